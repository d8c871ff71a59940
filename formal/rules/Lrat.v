(** Proofs in LRAT, by the rules of the format's page. Every line keeps a satisfiable formula
    satisfiable, so the empty clause is reached only from an unsatisfiable one. *)
From Sudint.base Require Import Lists Maps.
From Sudint.base Require Export Cnf.

(** A group is a hint -i with the positive hints after it. They come in the order of the text. *)
Inductive line :=
  | Delete (numbers : list positive)
  | Add (number : positive) (lemma : clause) (hints : list positive)
        (groups : list (positive * list positive)).

(** * Literals, and sets of them *)

Definition negation l := match l with Yes v => No v | No v => Yes v end.

(** Each literal has its own number, for use as an index. *)
Definition code l : N := Npos match l with Yes v => v~0 | No v => v~1 end.
Definition same_literal l l' := code l =? code l'.

Lemma true_in_negation a l : true_in a (negation l) = negb (true_in a l).
Proof. destruct l; simpl; now rewrite ?negb_involutive. Qed.

Lemma same_literal_spec l l' : reflect (l = l') (same_literal l l').
Proof.
  apply iff_reflect. unfold same_literal. rewrite N.eqb_eq.
  destruct l, l'; cbv; split; congruence.
Qed.

Definition is_false (assumed : set) l := contains assumed (code l).
Definition assume_false (assumed : set) l := insert assumed (code l).

Definition falsifies a (assumed : set) :=
  forall l, is_false assumed l = true -> true_in a l = false.

Lemma falsifies_blank a : falsifies a blank.
Proof. intros l. unfold is_false. now rewrite contains_blank. Qed.

Lemma falsifies_literal a assumed l :
  falsifies a assumed -> true_in a l = false -> falsifies a (assume_false assumed l).
Proof.
  intros falsified ? l' [same%N.eqb_eq|]%contains_insert; [|now apply falsified].
  fold (same_literal l l') in same. destruct (same_literal_spec l l'); congruence.
Qed.

Lemma satisfies_or_falsifies a c : forall assumed,
  falsifies a assumed -> satisfies a c \/ falsifies a (fold_left assume_false c assumed).
Proof.
  unfold satisfies. induction c as [|l c IH]; intros assumed falsified; simpl; [auto|].
  destruct (true_in a l) eqn:value; auto using falsifies_literal.
Qed.

(** * The clauses in use

    An index finds the clauses that contain a literal. It is filled only when a RAT asks: until then
    a clause is pending. Other numbers may be there too, as a deletion leaves the index alone. *)

Record store := {
  clauses : array (option clause); pending : list positive; listed : array (list positive) }.

Definition clause_at s (i : positive) := get None (clauses s) (Npos i).
Definition listed_under s l := get [] (listed s) (code l).

Definition add s i c :=
  {| clauses := put (clauses s) (Npos i) (Some c); pending := i :: pending s; listed := listed s |}.

Definition delete s i :=
  {| clauses := put (clauses s) (Npos i) None; pending := pending s; listed := listed s |}.

Definition models_store a s := forall i c, clause_at s i = Some c -> satisfies a c.

Definition misses_none s := forall i c l,
  clause_at s i = Some c -> In l c -> In i (pending s) \/ In i (listed_under s l).

(** What every line preserves: the index is complete, and the clauses in use are satisfiable. *)
Definition has_model s := misses_none s /\ exists a, models_store a s.

Lemma clause_at_add s i c j :
  clause_at (add s i c) j = if (i =? j)%positive then Some c else clause_at s j.
Proof. apply get_put. Qed.

Lemma misses_none_add s i c : misses_none s -> misses_none (add s i c).
Proof.
  intros complete j c' l. rewrite clause_at_add. simpl. destruct (Pos.eqb_spec i j); [auto|].
  intros ? ?. destruct (complete j c' l); auto.
Qed.

Lemma models_store_add a s i c : models_store a s -> satisfies a c -> models_store a (add s i c).
Proof.
  intros model ? j c'. rewrite clause_at_add.
  destruct (i =? j)%positive; [congruence | apply model].
Qed.

Lemma has_model_delete s i : has_model s -> has_model (delete s i).
Proof.
  assert (kept : forall j c, clause_at (delete s i) j = Some c -> clause_at s j = Some c).
  { intros j c. unfold clause_at. simpl. rewrite get_put. now destruct (_ =? _). }
  intros (complete & a & model). split; [intros j c l ?%kept | exists a; intros j c ?%kept]; eauto.
Qed.

(** ** Looking up a literal *)

Definition literals_at s i := match clause_at s i with Some c => c | None => [] end.

Definition list_under (i : positive) (index : array (list positive)) l :=
  put index (code l) (i :: get [] index (code l)).

Definition list_clause s index i := fold_left (list_under i) (literals_at s i) index.

(** Lists the pending clauses, and leaves under l just the clauses in use that contain it. *)
Definition look_up s l :=
  let index := fold_left (list_clause s) (pending s) (listed s) in
  let found := filter (fun i => any (same_literal l) (literals_at s i)) (get [] index (code l)) in
  {| clauses := clauses s; pending := []; listed := put index (code l) found |}.

Lemma in_list_under i j l c : forall index,
  In j (get [] index (code l)) \/ (i = j /\ In l c) ->
  In j (get [] (fold_left (list_under i) c index) (code l)).
Proof.
  induction c as [|l' c IH]; intros index known; simpl in *; [tauto|]. apply IH.
  unfold list_under. rewrite get_put. fold (same_literal l' l).
  destruct (same_literal_spec l' l) as [->|]; simpl; tauto.
Qed.

Lemma in_list_clause s j l numbers : In l (literals_at s j) -> forall index,
  In j numbers \/ In j (get [] index (code l)) ->
  In j (get [] (fold_left (list_clause s) numbers index) (code l)).
Proof.
  intros occurs. induction numbers as [|i numbers IH]; intros index known; simpl in *; [tauto|].
  apply IH. destruct known as [[->|]|]; auto; right; apply in_list_under; auto.
Qed.

Lemma look_up_lists s l i c l' :
  misses_none s -> clause_at s i = Some c -> In l' c -> In i (listed_under (look_up s l) l').
Proof.
  intros complete in_use occurs. specialize (complete i c l' in_use occurs).
  assert (In l' (literals_at s i)) by (unfold literals_at; now rewrite in_use).
  unfold listed_under. cbn [look_up listed]. rewrite get_put. fold (same_literal l l').
  destruct (same_literal_spec l l') as [->|]; [|now apply in_list_clause].
  apply filter_In. split; [now apply in_list_clause|].
  apply any_true. exists l'. split; [easy | apply N.eqb_refl].
Qed.

Lemma misses_none_look_up s l : misses_none s -> misses_none (look_up s l).
Proof. intros complete i c l' ? ?. right. now apply (look_up_lists s l i c). Qed.

(** * Unit propagation *)

Inductive outcome := Conflict | No_conflict (assumed : set) | Bad_hint.

(** Each hint names a clause that has at most one literal not yet false, though perhaps repeated. *)
Fixpoint propagate s (assumed : set) (hints : list positive) : outcome :=
  match hints with
  | [] => No_conflict assumed
  | i :: hints =>
      match clause_at s i with
      | None => Bad_hint
      | Some c =>
          match filter (fun l => negb (is_false assumed l)) c with
          | [] => Conflict
          | l :: others =>
              if all (same_literal l) others
              then propagate s (assume_false assumed (negation l)) hints
              else Bad_hint
          end
      end
  end.

Lemma propagate_sound a s hints : models_store a s -> forall assumed, falsifies a assumed ->
  match propagate s assumed hints with
  | Conflict => False | No_conflict assumed' => falsifies a assumed' | Bad_hint => True end.
Proof.
  intros model. induction hints as [|i hints IH]; intros assumed falsified; [easy|].
  cbn [propagate].
  destruct (clause_at s i) as [c|] eqn:in_use; [|easy].
  apply model, any_true in in_use as (l & occurs & true_l).
  assert (open : In l (filter (fun l => negb (is_false assumed l)) c)).
  { apply filter_In. split; [easy|]. apply negb_true_iff, not_true_is_false.
    intros ?%falsified. congruence. }
  destruct (filter _ c) as [|unit others]; [easy|]. destruct (all _ others) eqn:alone; [|easy].
  assert (unit = l) as ->.
  { destruct open as [|again]; [easy|]. apply (proj1 (all_true _ _) alone) in again.
    now destruct (same_literal_spec unit l). }
  apply IH, falsifies_literal; [easy|]. now rewrite true_in_negation, true_l.
Qed.

(** * Resolution asymmetric tautologies *)

(** The clause [rest] is true once the assumed literals are false: the negation of one of its
    literals is among them, or else the hints reach a conflict. *)
Definition follows s assumed (rest : clause) hints :=
  any (fun l => is_false assumed (negation l)) rest |||
  match propagate s (fold_left assume_false rest assumed) hints with
  | Conflict => true
  | _ => false
  end.

Lemma follows_sound a s assumed rest hints :
  models_store a s -> falsifies a assumed ->
  follows s assumed rest hints = true -> satisfies a rest.
Proof.
  intros model falsified [(l & ? & value%falsified)%any_true|conflict]%either.
  - apply any_true. exists l. now rewrite true_in_negation, negb_false_iff in value.
  - destruct (satisfies_or_falsifies a rest assumed falsified) as [|wrong]; [easy|].
    apply (propagate_sound a s hints model) in wrong. now destruct (propagate _ _ _).
Qed.

Definition without l (c : clause) := filter (fun l' => negb (same_literal l l')) c.

(** Each clause that is listed under l follows without l. Of two groups for it, the last counts. *)
Definition all_follow s assumed l (groups : list (positive * list positive)) :=
  let hints := fold_left (fun table '(i, group) => put table (Npos i) group) groups blank in
  all (fun i => follows s assumed (without l (literals_at s i)) (get [] hints (Npos i)))
    (listed_under s l).

Definition make_true (a : assignment) p : assignment :=
  fun v => if same_literal p (Yes v) then true else if same_literal p (No v) then false else a v.

Lemma true_in_make_true a p l : l = p \/ (l <> negation p /\ true_in a l = true) ->
  true_in (make_true a p) l = true.
Proof.
  destruct l as [v|v]; simpl; unfold make_true;
    destruct (same_literal_spec p (Yes v)), (same_literal_spec p (No v)); subst;
    simpl; intuition congruence.
Qed.

(** A model that falsifies a RAT becomes a model of everything once its first literal is flipped. *)
Lemma flipped_model a s assumed p groups :
  misses_none s -> models_store a s -> falsifies a assumed ->
  all_follow (look_up s (negation p)) assumed (negation p) groups = true ->
  models_store (make_true a p) s.
Proof.
  intros complete model falsified checked i c in_use. apply any_true.
  enough (exists l, In l c /\ l <> negation p /\ true_in a l = true) as (l & ? & ?)
    by eauto using true_in_make_true.
  destruct (proj1 (any_true _ _) (model i c in_use)) as (l & occurs & ?).
  destruct (same_literal_spec l (negation p)) as [->|]; [|eauto].
  apply (look_up_lists s (negation p) i c _ complete in_use) in occurs.
  apply (proj1 (all_true _ _) checked) in occurs.
  apply (follows_sound a), any_true in occurs as (l & [occurs other]%filter_In & ?); [|easy..].
  change (In l (literals_at s i)) in occurs. unfold literals_at in occurs. rewrite in_use in occurs.
  exists l. destruct (same_literal_spec (negation p) l); [easy | auto].
Qed.

(** * Proofs *)

(** If the lemma follows by unit propagation, or is a RAT: the same clauses,
    perhaps better listed. *)
Definition check_lemma s (lemma : clause) hints groups : option store :=
  match propagate s (fold_left assume_false lemma blank) hints, lemma with
  | Conflict, _ => Some s
  | No_conflict assumed, p :: _ =>
      let s := look_up s (negation p) in
      if all_follow s assumed (negation p) groups then Some s else None
  | _, _ => None
  end.

Lemma check_lemma_sound s lemma hints groups s' : has_model s ->
  check_lemma s lemma hints groups = Some s' ->
  misses_none s' /\ exists a, models_store a s' /\ satisfies a lemma.
Proof.
  intros (complete & a & model). unfold check_lemma.
  pose proof (satisfies_or_falsifies a lemma blank (falsifies_blank a)) as cases.
  pose proof (propagate_sound a s hints model (fold_left assume_false lemma blank)) as propagated.
  destruct (propagate _ _ _) as [|assumed|]; [| |easy].
  - intros [= <-]. split; [easy|]. exists a. tauto.
  - destruct lemma as [|p others]; [easy|]. destruct (all_follow _ _ _ _) eqn:checked; [|easy].
    intros [= <-]. split; [now apply misses_none_look_up|].
    destruct cases as [|falsified%propagated]; [now exists a|]. exists (make_true a p). split.
    + now apply (flipped_model a s assumed p groups).
    + apply either. auto using true_in_make_true.
Qed.

Fixpoint check_lines s (proof : list line) : bool :=
  match proof with
  | [] => false
  | Delete numbers :: proof => check_lines (fold_left delete numbers s) proof
  | Add number lemma hints groups :: proof =>
      match clause_at s number with
      | Some _ => false
      | None =>
          match check_lemma s lemma hints groups with
          | Some s => is_empty lemma ||| check_lines (add s number lemma) proof
          | None => false
          end
      end
  end.

Lemma check_lines_sound proof : forall s, check_lines s proof = true -> ~ has_model s.
Proof.
  induction proof as [|[numbers|number lemma hints groups] proof IH]; intros s; cbn [check_lines].
  - easy.
  - intros refuted%IH model. apply refuted. clear refuted. revert s model.
    induction numbers; simpl; auto using has_model_delete.
  - destruct (clause_at s number); [easy|].
    destruct (check_lemma _ _ _ _) as [s'|] eqn:checked; [|easy].
    intros rest model. apply check_lemma_sound in checked as (? & a & ? & ?); [|easy].
    destruct lemma; [easy|]. apply (IH _ rest).
    split; [|exists a]; auto using misses_none_add, models_store_add.
Qed.

Fixpoint add_from s (number : positive) (f : formula) :=
  match f with [] => s | c :: rest => add_from (add s number c) (Pos.succ number) rest end.

Definition check_lrat (f : formula) (proof : list line) : bool :=
  check_lines (add_from {| clauses := blank; pending := []; listed := blank |} 1 f) proof.

Lemma has_model_add_from a f : models a f -> forall s number,
  misses_none s -> models_store a s -> has_model (add_from s number f).
Proof.
  induction 1; intros; simpl; [split; eauto | auto using misses_none_add, models_store_add].
Qed.

Theorem check_lrat_sound f proof : check_lrat f proof = true -> ~ satisfiable f.
Proof.
  intros refuted%check_lines_sound (a & model). apply refuted, (has_model_add_from a f model);
    intros i c; unfold clause_at; cbn [clauses]; now rewrite get_blank.
Qed.
