(** Lists, with binary numbers for their lengths and positions. *)
From Coq Require Export Bool Lia List NArith Permutation.
Export ListNotations.
#[global] Open Scope lazy_bool_scope.
#[global] Open Scope N_scope.

(** * Tests that stop early

    [vm_compute] evaluates both sides of [&&] and [||], and so all of [forallb] and [existsb].
    The checker uses [&&&], [|||], [all] and [any], which do not. *)

Definition all {A} (test : A -> bool) :=
  fix all l := match l with [] => true | a :: rest => test a &&& all rest end.

Definition any {A} (test : A -> bool) :=
  fix any l := match l with [] => false | a :: rest => test a ||| any rest end.

Lemma both (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma either (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

Lemma all_true {A} test (l : list A) : all test l = true <-> forall a, In a l -> test a = true.
Proof. apply forallb_forall. Qed.

Lemma any_true {A} test (l : list A) : any test l = true <-> exists a, In a l /\ test a = true.
Proof. apply existsb_exists. Qed.

Lemma all_map {A B} (f : A -> B) test l : all test (map f l) = all (fun a => test (f a)) l.
Proof. induction l as [|a l IH]; simpl; now rewrite ?IH. Qed.

Definition is_empty {A} (l : list A) := match l with [] => true | _ => false end.

Definition member (a : N) := any (N.eqb a).

Lemma member_In a l : member a l = true <-> In a l.
Proof.
  unfold member. rewrite any_true. setoid_rewrite N.eqb_eq. split; [now intros (b & ? & ->) | eauto].
Qed.

(** For short lists: it compares all pairs. *)
Fixpoint all_different (l : list N) :=
  match l with [] => true | a :: rest => negb (member a rest) &&& all_different rest end.

Lemma all_different_NoDup l : all_different l = true <-> NoDup l.
Proof.
  induction l as [|a l IH]; simpl; [split; constructor|].
  now rewrite both, NoDup_cons_iff, IH, negb_true_iff, <- member_In, not_true_iff_false.
Qed.

(** * Lengths, positions and ranges *)

Definition len {A} (l : list A) := N.of_nat (length l).

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Definition entry {A} (default : A) (l : list A) (i : N) := nth (N.to_nat i) l default.

Fixpoint count_up (start : N) (how_many : nat) :=
  match how_many with O => [] | S k => start :: count_up (N.succ start) k end.

(** 0, 1, ..., n - 1. *)
Definition range n := count_up 0 (N.to_nat n).

Lemma count_up_seq k start : count_up start k = map N.of_nat (seq (N.to_nat start) k).
Proof.
  revert start. induction k as [|k IH]; intros; simpl; [easy|].
  now rewrite IH, N2Nat.id, N2Nat.inj_succ.
Qed.

Lemma range_seq n : range n = map N.of_nat (seq 0 (N.to_nat n)).
Proof. apply count_up_seq. Qed.

Lemma in_count_up i k start : In i (count_up start k) <-> start <= i < start + N.of_nat k.
Proof. revert start. induction k as [|k IH]; intros; cbn [count_up In]; rewrite ?IH; lia. Qed.

Lemma in_range i n : In i (range n) <-> i < n.
Proof. unfold range. rewrite in_count_up. lia. Qed.

Lemma range_succ n : range (N.succ n) = range n ++ [n].
Proof. rewrite !range_seq, N2Nat.inj_succ, seq_S, map_app. simpl. now rewrite N2Nat.id. Qed.

Lemma length_range n : length (range n) = N.to_nat n.
Proof. now rewrite range_seq, map_length, seq_length. Qed.

Lemma len_range n : len (range n) = n.
Proof. unfold len. rewrite length_range. lia. Qed.

Lemma entry_map_range {A} default (f : N -> A) n i : i < n -> entry default (map f (range n)) i = f i.
Proof.
  intros Hi. unfold entry. rewrite (nth_indep _ _ (f (N.of_nat 0))).
  - rewrite range_seq, !map_nth, seq_nth by lia. f_equal. lia.
  - rewrite map_length, length_range. lia.
Qed.

Lemma all_range test n : all test (range n) = true <-> forall i, i < n -> test i = true.
Proof. rewrite all_true. now setoid_rewrite in_range. Qed.

(** * Lists without repetition *)

Lemma NoDup_map_iff {A B} (f : A -> B) l :
  NoDup (map f l) <-> NoDup l /\ forall a b, In a l -> In b l -> f a = f b -> a = b.
Proof.
  induction l as [|x l IH]; simpl; [split; [now repeat constructor | constructor]|].
  rewrite !NoDup_cons_iff, IH, in_map_iff. split.
  - intros (fresh & ? & injective). split; [split; eauto|].
    intros a b [<-|Ha] [<-|Hb] E; auto; destruct fresh; eauto.
  - intros ((fresh & ?) & injective). split; [|auto].
    intros (a & E & Ha). apply fresh. now rewrite <- (injective a x) by auto.
Qed.

Lemma NoDup_range n : NoDup (range n).
Proof. rewrite range_seq. apply NoDup_map_iff. split; [apply seq_NoDup | lia]. Qed.

Lemma pigeonhole l n : NoDup l -> (forall a, In a l -> a < n) -> len l <= n.
Proof.
  intros different below. apply (NoDup_incl_length (l' := range n)) in different.
  - rewrite length_range in different. unfold len. lia.
  - intros a Ha. apply in_range. auto.
Qed.

(** n different numbers below n are all of them. *)
Lemma arrangement l n : NoDup l -> (forall a, In a l -> a < n) -> len l = n -> Permutation l (range n).
Proof.
  intros different below size. apply NoDup_Permutation_bis; [easy| |].
  - rewrite length_range. unfold len in size. lia.
  - intros a Ha. apply in_range. auto.
Qed.

(** * Permutations of 0, ..., n - 1 *)

Record permutes (n : N) (f : N -> N) : Prop := {
  stays_below : forall i, i < n -> f i < n;
  one_to_one : forall i j, i < n -> j < n -> f i = f j -> i = j }.

Lemma permutes_range n f : permutes n f -> Permutation (map f (range n)) (range n).
Proof.
  intros [below injective]. apply arrangement.
  - apply NoDup_map_iff. split; [apply NoDup_range|]. intros i j ?%in_range ?%in_range. auto.
  - intros a (i & <- & ?%in_range)%in_map_iff. auto.
  - now rewrite len_map, len_range.
Qed.

Lemma permutes_onto n f j : permutes n f -> j < n -> exists i, i < n /\ f i = j.
Proof.
  intros same%permutes_range Hj%in_range. rewrite <- same in Hj.
  apply in_map_iff in Hj as (i & ? & ?%in_range). eauto.
Qed.

Lemma permutes_inverse n f : permutes n f ->
  exists g, permutes n g /\ forall i, i < n -> g (f i) = i /\ f (g i) = i.
Proof.
  intros Hf. set (g j := hd 0 (filter (fun i => f i =? j) (range n))).
  assert (Hg : forall j, j < n -> g j < n /\ f (g j) = j).
  { intros j (i & Hi & E)%(permutes_onto n f _ Hf). rewrite <- in_range, <- N.eqb_eq.
    apply (filter_In (fun i => f i =? j)). unfold g.
    assert (In i (filter (fun i => f i =? j) (range n))) by now rewrite filter_In, in_range, N.eqb_eq.
    destruct (filter _ _); [easy | now left]. }
  exists g. repeat split.
  - apply Hg.
  - intros i j [_ ?]%Hg [_ ?]%Hg. congruence.
  - apply Hf; [apply Hg, Hf | | apply Hg, Hf]; easy.
  - now apply Hg.
Qed.

Lemma permutes_compose n f g : permutes n f -> permutes n g -> permutes n (fun i => f (g i)).
Proof. intros [] []. split; auto. Qed.

(** * Counting *)

Definition count {A} (test : A -> bool) l := len (filter test l).

Lemma count_cons {A} test (a : A) l : count test (a :: l) = N.b2n (test a) + count test l.
Proof. unfold count, len. cbn [filter]. destruct (test a); cbn [length N.b2n]; lia. Qed.

Lemma count_app {A} test (l m : list A) : count test (l ++ m) = count test l + count test m.
Proof. unfold count, len. rewrite filter_app, app_length. lia. Qed.

Lemma count_ext {A} f g (l : list A) : (forall a, In a l -> f a = g a) -> count f l = count g l.
Proof. intros same. unfold count. now rewrite (filter_ext_in f g). Qed.

Lemma count_map {A B} (f : A -> B) test l : count test (map f l) = count (fun a => test (f a)) l.
Proof. induction l as [|a l IH]; [easy|]. cbn [map]. now rewrite !count_cons, IH. Qed.

Lemma count_Permutation {A} test (l m : list A) : Permutation l m -> count test l = count test m.
Proof. induction 1; rewrite ?count_cons; lia. Qed.

Lemma count_complement {A} test (l : list A) :
  count test l + count (fun a => negb (test a)) l = len l.
Proof.
  unfold len. induction l as [|a l IH]; [easy|].
  rewrite !count_cons. destruct (test a); cbn [length negb N.b2n]; lia.
Qed.

Lemma count_permuted test n f :
  permutes n f -> count (fun i => test (f i)) (range n) = count test (range n).
Proof. intros Hf. rewrite <- count_map. now apply count_Permutation, permutes_range. Qed.

(** A list of just the members that pass the test is as long as their count. *)
Lemma count_listed {A} test (l listed : list A) : NoDup l -> NoDup listed ->
  (forall a, In a listed <-> In a l /\ test a = true) -> count test l = len listed.
Proof.
  intros ? ? same. unfold count, len. f_equal.
  apply Permutation_length, NoDup_Permutation; auto using NoDup_filter.
  intros a. now rewrite filter_In, same.
Qed.
