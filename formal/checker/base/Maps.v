(** Arrays and sets, with binary numbers as indices. An access costs one step for each bit. *)
From Coq Require Import FMapPositive.
From Sudint.checker.base Require Import Lists.

(** * Arrays *)

Definition array (A : Type) := PositiveMap.t A.
Definition blank {A} : array A := PositiveMap.empty A.

Definition get {A} (default : A) (a : array A) (i : N) :=
  match PositiveMap.find (N.succ_pos i) a with Some value => value | None => default end.

Definition put {A} (a : array A) (i : N) (value : A) : array A :=
  PositiveMap.add (N.succ_pos i) value a.

Lemma get_blank {A} (default : A) i : get default blank i = default.
Proof. unfold get, blank. now rewrite PositiveMap.gempty. Qed.

Lemma get_put {A} (default : A) a i value j :
  get default (put a i value) j = if i =? j then value else get default a j.
Proof.
  unfold get, put. destruct (N.eqb_spec i j) as [->|different]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; [easy|]. intros E%(f_equal Npos). rewrite !N.succ_pos_spec in E. lia.
Qed.

Fixpoint put_from {A} (a : array A) (start : N) (l : list A) :=
  match l with [] => a | value :: rest => put_from (put a start value) (N.succ start) rest end.

Definition array_of {A} (l : list A) := put_from blank 0 l.

Lemma get_put_from {A} (default : A) l i : forall a start,
  (forall j, start <= j -> get default a j = default) ->
  get default (put_from a start l) i =
  if i <? start then get default a i else entry default l (i - start).
Proof.
  unfold entry. induction l as [|value l IH]; intros a start unused; cbn [put_from].
  - destruct (N.ltb_spec i start), (N.to_nat (i - start)); simpl; auto.
  - rewrite IH.
    + rewrite get_put.
      destruct (N.ltb_spec i (N.succ start)), (N.ltb_spec i start), (N.eqb_spec start i); try easy;
        try lia.
      * now replace (i - start) with 0 by lia.
      * now replace (N.to_nat (i - start)) with (S (N.to_nat (i - N.succ start))) by lia.
    + intros j Hj. rewrite get_put, unused by lia. destruct (N.eqb_spec start j); [lia | easy].
Qed.

Lemma get_array_of {A} (default : A) l i : get default (array_of l) i = entry default l i.
Proof.
  unfold array_of. rewrite get_put_from by (intros; apply get_blank).
  destruct (N.ltb_spec i 0); [lia | now rewrite N.sub_0_r].
Qed.

(** The values of a function below n, computed once. *)
Definition tabulate {A} (n : N) (f : N -> A) := array_of (map f (range n)).

Lemma get_tabulate {A} (default : A) n f i : i < n -> get default (tabulate n f) i = f i.
Proof. unfold tabulate. rewrite get_array_of. apply entry_map_range. Qed.

(** The same function, with its values at some arguments computed once. *)
Definition memoized {A} (f : N -> A) (arguments : list N) : N -> A :=
  let table := fold_right (fun i table => put table i (Some (f i))) blank arguments in
  fun i => match get None table i with Some value => value | None => f i end.

Lemma memoized_same {A} (f : N -> A) arguments i : memoized f arguments i = f i.
Proof.
  unfold memoized. induction arguments as [|j arguments IH]; cbn [fold_right].
  - now rewrite get_blank.
  - rewrite get_put. now destruct (N.eqb_spec j i) as [->|].
Qed.

(** * Sets *)

Definition set := array bool.
Definition contains (s : set) := get false s.
Definition insert (s : set) (i : N) : set := put s i true.
Definition set_of (l : list N) : set := fold_left insert l blank.

Lemma contains_blank i : contains blank i = false.
Proof. apply get_blank. Qed.

Lemma contains_insert s i j : contains (insert s i) j = true <-> i = j \/ contains s j = true.
Proof. unfold contains, insert. rewrite get_put. destruct (N.eqb_spec i j); tauto. Qed.

Lemma contains_inserted l i : forall s,
  contains (fold_left insert l s) i = true <-> In i l \/ contains s i = true.
Proof. induction l as [|a l IH]; intros; simpl; rewrite ?IH, ?contains_insert; tauto. Qed.

Lemma contains_set_of l i : contains (set_of l) i = true <-> In i l.
Proof. unfold set_of. rewrite contains_inserted, contains_blank. intuition discriminate. Qed.

(** Every member of l is in m. *)
Definition included (l m : list N) := let s := set_of m in all (contains s) l.

Lemma included_incl l m : included l m = true <-> incl l m.
Proof. unfold included. rewrite all_true. now setoid_rewrite contains_set_of. Qed.

Fixpoint all_new (seen : set) (l : list N) :=
  match l with
  | [] => true
  | a :: rest => negb (contains seen a) &&& all_new (insert seen a) rest
  end.

(** As [all_different], but for long lists. *)
Definition no_repeats := all_new blank.

Lemma all_new_sound l : forall seen,
  all_new seen l = true -> NoDup l /\ forall a, In a l -> contains seen a <> true.
Proof.
  induction l as [|a l IH]; intros seen; simpl; [now repeat constructor|].
  intros [new%negb_true_iff [different unseen]%IH]%both. setoid_rewrite contains_insert in unseen.
  split; [constructor; firstorder|]. intros b [<-|?]; [congruence | firstorder].
Qed.

Lemma no_repeats_NoDup l : no_repeats l = true -> NoDup l.
Proof. apply all_new_sound. Qed.
