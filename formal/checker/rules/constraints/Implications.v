(** The identities of a claim as implications between entries, and their clauses. A square that
    obeys the identities follows the implications. *)
From Sudint.checker.base Require Import Claims Constraints.
From Sudint.checker.rules.formulas Require Import Formulas SquaresFormula.
From Sudint.checker.rules.constraints Require Import Instances.

(** * Entries *)

(** Each entry is a cell with a symbol. *)
Notation entry_list := (list (N * N)) (only parsing).

Definition has_entries (A : square) : entry_list -> Prop := Forall (fun e => A (fst e) = snd e).

Definition entries_fit b : entry_list -> Prop :=
  Forall (fun e => fst e < cell_count b /\ snd e < side b).

(** If the square has all but the last entry, it has the last too. *)
Definition follows A (implication : entry_list) :=
  has_entries A (removelast implication) -> has_entries A implication.

Definition follows_all (implied : list entry_list) A := forall l, In l implied -> follows A l.

Lemma has_all_but_last A l : has_entries A l -> has_entries A (removelast l).
Proof.
  destruct l as [|e l _] using rev_ind; [easy|]. rewrite removelast_last. now intros []%Forall_app.
Qed.

(** * Evaluations *)

(** Each way to evaluate a term: the entries that a square must have for it, and the value. *)
Fixpoint evaluations n (v : nat -> N) (e : term) : list (entry_list * N) :=
  match e with
  | Var i => [([], v i)]
  | Times l r =>
      let rights := evaluations n v r in let symbols := range n in
      flat_map (fun '(P, a) => flat_map (fun '(Q, b) =>
        let factors := P ++ Q in let cell := a * n + b in
        map (fun s => (factors ++ [(cell, s)], s)) symbols) rights) (evaluations n v l)
  end.

Lemma evaluation_of_product n v l r R s : In (R, s) (evaluations n v (Times l r)) ->
  exists P a Q b, In (P, a) (evaluations n v l) /\ In (Q, b) (evaluations n v r) /\
    s < n /\ R = (P ++ Q) ++ [(a * n + b, s)].
Proof.
  intros ([P a] & ? & ([Q b] & ? & listed)%in_flat_map)%in_flat_map.
  apply in_map_iff in listed as (? & [= <- ->] & ?%in_range). now exists P, a, Q, b.
Qed.

Lemma evaluation_fits b v e : (forall i, v i < side b) ->
  forall R s, In (R, s) (evaluations (side b) v e) -> entries_fit b R /\ s < side b.
Proof.
  intros below. induction e as [i|l IHl r IHr]; intros R s.
  - intros [[= <- <-]|[]]. split; [constructor | easy].
  - intros (P & x & Q & y & []%IHl & []%IHr & ? & ->)%evaluation_of_product. split; [|easy].
    unfold entries_fit. rewrite !Forall_app. repeat constructor; try easy.
    apply (cell_at_on_board b 0 x y); try easy. unfold layer_count. destruct (is_cube b); lia.
Qed.

(** Given the other entries, the last says that the term has this value. *)
Lemma evaluation_means n A v e : forall R s, In (R, s) (evaluations n v e) ->
  has_entries A (removelast R) -> has_entries A R <-> evaluate n A v e = s.
Proof.
  induction e as [i|l IHl r IHr]; intros R s; [now intros [[= <- <-]|[]]|].
  intros (P & a & Q & b & left & right & _ & ->)%evaluation_of_product.
  rewrite removelast_last. intros factors. pose proof factors as [has_P has_Q]%Forall_app.
  cbn [evaluate]. rewrite (proj1 (IHl P a left (has_all_but_last A P has_P)) has_P).
  rewrite (proj1 (IHr Q b right (has_all_but_last A Q has_Q)) has_Q).
  unfold has_entries. rewrite Forall_app, Forall_cons_iff. intuition.
Qed.

(** * Implications *)

Definition implications_of n (identity : term * term) : list entry_list :=
  flat_map (fun v => let rights := evaluations n v (snd identity) in
    flat_map (fun '(P, a) => map (fun right => P ++ fst right)
      (filter (fun right => a =? snd right) rights)) (evaluations n v (fst identity)))
  (instances n identity).

Definition implications k := flat_map (implications_of (side (first k))) (identities k).

Lemma in_implications k R : let n := side (first k) in 0 < n -> In R (implications k) ->
  exists i v P Q s, In i (identities k) /\ (forall letter, v letter < n) /\
    In (P, s) (evaluations n v (fst i)) /\ In (Q, s) (evaluations n v (snd i)) /\ R = P ++ Q.
Proof.
  intros n ? (i & ? & (v & ? & ([P s] & ? & listed)%in_flat_map)%in_flat_map)%in_flat_map.
  apply in_map_iff in listed as ([Q s'] & <- & [? same%N.eqb_eq]%filter_In). cbn in same. subst s'.
  exists i, v, P, Q, s. eauto 7 using instance_below.
Qed.

Theorem implications_fit k R : well_posed k -> In R (implications k) -> entries_fit (first k) R.
Proof.
  intros Hk (i & v & P & Q & s & _ & below & left & right & ->)%in_implications; [|apply Hk].
  apply (evaluation_fits _ _ _ below) in left, right. now apply Forall_app.
Qed.

Theorem obeying_follows k A : well_posed k ->
  (forall i, In i (identities k) -> obeys_identity (first k) A i) -> follows_all (implications k) A.
Proof.
  intros Hk obeyed R (i & v & P & Q & s & Hi & below & left & right & ->)%in_implications;
    [|apply Hk].
  pose proof (evaluation_means _ A _ _ _ _ left) as left_means.
  pose proof (evaluation_means _ A _ _ _ _ right) as right_means.
  rewrite (obeyed i Hi v below) in left_means. unfold follows. destruct Q as [|e Q].
  - rewrite app_nil_r. intros ?. apply left_means, right_means; easy || constructor.
  - rewrite removelast_app by easy. intros [has_P ?]%Forall_app. apply Forall_app. split; [easy|].
    apply right_means, left_means; auto using has_all_but_last.
Qed.

(** * Obey *)

Fixpoint implication_clause (x : N -> N -> positive) (implication : entry_list) : clause :=
  match implication with
  | [] => []
  | [(c, s)] => [Yes (x c s)]
  | (c, s) :: later => No (x c s) :: implication_clause x later
  end.

(** Only an identity with no product has an empty implication, and that gets no clause. *)
Definition obey_formula (implied : list entry_list) x : formula :=
  flat_map (fun l => if is_empty l then [] else [implication_clause x l]) implied.

Lemma implication_clause_holds a b x A l : describes a b x A ->
  l <> [] -> entries_fit b l -> follows A l -> satisfies a (implication_clause x l).
Proof.
  intros described. induction l as [|[c s] [|next l] IH]; [easy|..];
    intros _ [[Hc Hs] fit]%Forall_cons_iff followed; apply satisfies_cons; cbn [true_in];
    rewrite described by easy.
  - left. apply N.eqb_eq, (Forall_inv (followed (Forall_nil _))).
  - destruct (N.eqb_spec (A c) s); [right | now left]. apply IH; try easy.
    intros ?. now apply (Forall_inv_tail (a := (c, s))), followed, Forall_cons.
Qed.

Theorem obey_formula_holds a b x A implied : describes a b x A ->
  (forall l, In l implied -> entries_fit b l) -> follows_all implied A ->
  models a (obey_formula implied x).
Proof.
  intros ? ? ?. apply models_flat_map. intros [|e l] ?; [apply models_nil|].
  apply models_one, (implication_clause_holds a b x A); auto. easy.
Qed.
