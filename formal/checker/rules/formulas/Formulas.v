(** The variables of the reference formulas and their building blocks, numbered as on the format's
    page. Each block comes with a condition under which it holds. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Boards.
From Sudint.checker.base Require Export Cnf.
From Sudint.checker.rules.formulas Require Export Totalizer.

(** * The variables *)

(** The number of the variables x[k][c][s], for one square on each of these boards. *)
Fixpoint x_count (boards : list board) : N :=
  match boards with [] => 0 | b :: others => cell_count b * side b + x_count others end.

(** x[k][c][s]: square k has symbol s in cell c. Apply it to k once, and it counts the variables of
    the earlier squares once. *)
Definition x_variable boards (k : nat) : N -> N -> positive :=
  let earlier := x_count (firstn k boards) in let n := nth k (map side boards) 0 in
  fun c s => new_variable (earlier + (c * n + s)).

(** differ[c]: not all the squares agree in the cell c of the first. *)
Definition differ_variable boards : N -> positive :=
  let earlier := x_count boards in fun c => new_variable (earlier + c).

Definition differ_count boards := match boards with [] => 0 | b :: _ => cell_count b end.

(** The assignment gives x[k][c][s] the value [placed k c s],
    and differ[c] the value [differs c]. *)
Record means boards (placed : nat -> N -> N -> bool) (differs : N -> bool) (a : assignment) := {
  x_means : forall k b c s, nth_error boards k = Some b -> c < cell_count b -> s < side b ->
    a (x_variable boards k c s) = placed k c s;
  differ_means : forall c, c < differ_count boards -> a (differ_variable boards c) = differs c }.

(** The value that is meant for the variable that comes after i others. *)
Fixpoint meaning boards (placed : nat -> N -> N -> bool) (differs : N -> bool) (i : N) :=
  match boards with
  | [] => differs i
  | b :: others =>
      if i <? cell_count b * side b then placed O (i / side b) (i mod side b)
      else meaning others (fun k => placed (S k)) differs (i - cell_count b * side b)
  end.

Lemma meaning_later b others placed differs i :
  meaning (b :: others) placed differs (cell_count b * side b + i) =
  meaning others (fun k => placed (S k)) differs i.
Proof. cbn [meaning]. rewrite (proj2 (N.ltb_ge _ _)) by lia. f_equal. lia. Qed.

Lemma meaning_of_x differs b c s : c < cell_count b -> s < side b -> forall k boards placed,
  nth_error boards k = Some b ->
  let i := x_count (firstn k boards) + (c * nth k (map side boards) 0 + s) in
  i < x_count boards /\ meaning boards placed differs i = placed k c s.
Proof.
  intros Hc Hs. induction k as [|k IH]; intros [|b' others] placed; try easy;
    cbn [nth_error firstn x_count map nth].
  - intros [= ->]. assert (c * side b + s < cell_count b * side b) by nia. split; [lia|].
    cbn [meaning N.add]. now rewrite (proj2 (N.ltb_lt _ _)), quotient_of, remainder_of.
  - intros [? ?]%(IH _ (fun k => placed (S k))). split; [lia|].
    now rewrite <- N.add_assoc, meaning_later.
Qed.

Lemma meaning_of_differ differs c boards : forall placed,
  meaning boards placed differs (x_count boards + c) = differs c.
Proof.
  induction boards as [|b others IH]; intros; [easy|]. cbn [x_count].
  now rewrite <- N.add_assoc, meaning_later.
Qed.

(** Any meaning can be given, and the values of later variables do not disturb it. *)
Theorem meaning_exists boards placed differs : exists a, forall a',
  same_up_to (x_count boards + differ_count boards) a a' -> means boards placed differs a'.
Proof.
  destruct (extension 0 (fun _ => false) (meaning boards placed differs)) as (a & _ & value).
  cbn [N.add] in value. exists a. intros a' same. unfold same_up_to in same. split.
  - intros k b c s Hb Hc Hs. destruct (meaning_of_x differs b c s Hc Hs k boards placed Hb).
    unfold x_variable. rewrite same, value; [easy | rewrite new_variable_number; lia].
  - intros c Hc. unfold differ_variable.
    rewrite same, value; [apply meaning_of_differ | rewrite new_variable_number; lia].
Qed.

(** A formula in these variables may go on with steps that make new ones. *)
Theorem satisfiable_with_steps {R} boards placed differs f (steps : builder R) :
  (forall a, means boards placed differs a -> models a f) ->
  extends (means boards placed differs) steps ->
  satisfiable (f ++ built (x_count boards + differ_count boards) steps).
Proof.
  intros holds extended. destruct (meaning_exists boards placed differs) as (a & meant).
  destruct (built_has_model (x_count boards + differ_count boards) a steps) as (a' & ? & ?).
  - now apply (ensures_weaken _ _ _ _ _ extended).
  - exists a'. apply models_app. auto.
Qed.

(** * AtMostOne(list) *)

(** For each pair u, v of the list: (¬u ∨ ¬v), with the literals [unless] added. *)
Fixpoint no_two (unless : clause) (variables : list positive) : formula :=
  match variables with
  | [] => []
  | u :: others =>
      let rest := No u :: unless in
      map (fun v => No v :: rest) others ++ no_two unless others
  end.

Definition at_most_one := no_two [].

Lemma no_two_holds {I} a unless (v : I -> positive) items : NoDup items ->
  (forall i j, In i items -> In j items -> a (v i) = true -> a (v j) = true ->
     i = j \/ satisfies a unless) ->
  models a (no_two unless (map v items)).
Proof.
  induction 1 as [|i items fresh _ IH]; intros unique; [apply models_nil|].
  cbn [map no_two]. rewrite models_app, map_map, models_map. split; [|auto with datatypes].
  intros j Hj. rewrite !satisfies_cons. simpl.
  destruct (a (v i)) eqn:true_i, (a (v j)) eqn:true_j; auto.
  destruct (unique i j) as [->|]; auto with datatypes.
Qed.

Theorem at_most_one_holds {I} a (v : I -> positive) items : NoDup items ->
  (forall i j, In i items -> In j items -> a (v i) = true -> a (v j) = true -> i = j) ->
  models a (at_most_one (map v items)).
Proof. intros. apply no_two_holds; auto. Qed.

(** * MustDiffer(flag, position) *)

(** There are K squares, the first has n symbols, and [v k s] is the variable of square k for the
    symbol s at the position. *)
Definition must_differ (distinct : bool) flag (K : nat) (n : N) (v : nat -> N -> positive)
  : formula :=
  flat_map (fun s => let same := map (fun k => v k s) (seq 0 K) in
    if distinct then no_two [No flag] same else [No flag :: map No same]) (range n).

Theorem must_differ_holds a (distinct : bool) flag K n v :
  (a flag = true -> forall s, s < n ->
   if distinct
   then forall k l, (k < K)%nat -> (l < K)%nat -> a (v k s) = true -> a (v l s) = true -> k = l
   else exists k, (k < K)%nat /\ a (v k s) = false) ->
  models a (must_differ distinct flag K n v).
Proof.
  intros differ. apply models_flat_map. intros s Hs%in_range. destruct distinct.
  - apply no_two_holds; [apply seq_NoDup|]. intros k l [_ ?]%in_seq [_ ?]%in_seq ? ?.
    rewrite satisfies_cons. simpl. destruct (a flag); eauto.
  - rewrite models_one, satisfies_cons, map_map, satisfies_map. simpl. destruct (a flag); [|auto].
    destruct (differ eq_refl s Hs) as (k & ? & absent). right. exists k.
    rewrite in_seq, absent. split; [lia | easy].
Qed.

(** * Exactly(differ, d), which ends a formula *)

Definition differ_in_exactly boards d : formula :=
  let cells := differ_count boards in
  exactly (map (differ_variable boards) (range cells)) d (x_count boards + cells).

Theorem satisfiable_with_exactly boards placed differs f d :
  (forall a, means boards placed differs a -> models a f) ->
  count differs (range (differ_count boards)) = d -> satisfiable (f ++ differ_in_exactly boards d).
Proof.
  intros holds <-. apply (satisfiable_with_steps _ placed differs); [easy|].
  rewrite count_as_sum, map_map. apply sum_is_extends. intros a meant c ?%in_range.
  rewrite <- (differ_means _ _ _ _ meant) by easy. apply single_counts.
Qed.
