(** The store of the clauses that are in use, by their numbers.

    An index finds the clauses that contain a literal. It is filled only when a RAT asks: until then
    a clause is pending. Other numbers may be there too, as a deletion leaves the index alone. *)
From Sudint.checker.base Require Import Lists Maps Cnf.
From Sudint.checker.rules.lrat Require Import Literals.

(** * Adding and deleting *)

Record store := {
  clauses : array (option clause); pending : list positive; listed : array (list positive) }.

Definition clause_at s (i : positive) := get None (clauses s) (Npos i).
Definition listed_under s l := get [] (listed s) (literal_code l).

Definition add s i c :=
  {| clauses := put (clauses s) (Npos i) (Some c); pending := i :: pending s; listed := listed s |}.

Definition delete s i :=
  {| clauses := put (clauses s) (Npos i) None; pending := pending s; listed := listed s |}.

Definition models_store a s := forall i c, clause_at s i = Some c -> satisfies a c.

(** Each clause in use is pending, or listed under each of its literals. *)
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

Fixpoint add_from s (number : positive) (f : formula) :=
  match f with [] => s | c :: rest => add_from (add s number c) (Pos.succ number) rest end.

Lemma has_model_add_from a f : models a f -> forall s number,
  misses_none s -> models_store a s -> has_model (add_from s number f).
Proof.
  induction 1; intros; simpl; [split; eauto | auto using misses_none_add, models_store_add].
Qed.

(** * Looking up a literal *)

Definition literals_at s i := match clause_at s i with Some c => c | None => [] end.

Definition list_under (i : positive) (index : array (list positive)) l :=
  put index (literal_code l) (i :: get [] index (literal_code l)).

Definition list_clause s index i := fold_left (list_under i) (literals_at s i) index.

(** Lists the pending clauses, and leaves under l just the clauses in use that contain it. *)
Definition look_up s l :=
  let index := fold_left (list_clause s) (pending s) (listed s) in
  let found :=
    filter (fun i => any (same_literal l) (literals_at s i)) (get [] index (literal_code l)) in
  {| clauses := clauses s; pending := []; listed := put index (literal_code l) found |}.

Lemma in_list_under i j l c : forall index,
  In j (get [] index (literal_code l)) \/ (i = j /\ In l c) ->
  In j (get [] (fold_left (list_under i) c index) (literal_code l)).
Proof.
  induction c as [|l' c IH]; intros index known; simpl in *; [tauto|]. apply IH.
  unfold list_under. rewrite get_put. fold (same_literal l' l).
  destruct (same_literal_spec l' l) as [->|]; simpl; tauto.
Qed.

Lemma in_list_clause s j l numbers : In l (literals_at s j) -> forall index,
  In j numbers \/ In j (get [] index (literal_code l)) ->
  In j (get [] (fold_left (list_clause s) numbers index) (literal_code l)).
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
