(** Proofs in LRAT, by the rules of the format's page. Every line keeps a satisfiable formula
    satisfiable, so the empty clause is reached only from an unsatisfiable one. *)
From Sudint.checker.base Require Import Lists Maps.
From Sudint.checker.base Require Export Cnf.
From Sudint.checker.rules.lrat Require Import Literals Store.

(** A group is a hint -i with the positive hints after it. They come in the order of the text. *)
Inductive line :=
  | Delete (numbers : list positive)
  | Add (number : positive) (lemma : clause) (hints : list positive)
        (groups : list (positive * list positive)).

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

(** The same assignment, except that the literal p is true. *)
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

(** The clauses of the formula are numbered from 1, and the proof reaches the empty clause. *)
Definition check_lrat (f : formula) (proof : list line) : bool :=
  check_lines (add_from {| clauses := blank; pending := []; listed := blank |} 1 f) proof.

Theorem check_lrat_sound f proof : check_lrat f proof = true -> ~ satisfiable f.
Proof.
  intros refuted%check_lines_sound (a & model). apply refuted, (has_model_add_from a f model);
    intros i c; unfold clause_at; cbn [clauses]; now rewrite get_blank.
Qed.
