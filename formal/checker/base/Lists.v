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

(** Does some member pass the test, which also sees the list from that member on? *)
Definition any_onwards {A} (test : A -> list A -> bool) :=
  fix any l := match l with [] => false | a :: rest => test a l ||| any rest end.

(** It is enough that the earliest of some wanted members passes. *)
Lemma any_onwards_earliest {A} test (wanted : A -> Prop) l : (exists a, In a l /\ wanted a) ->
  (forall a onwards, In a l -> wanted a -> (forall b, In b l -> wanted b -> In b onwards) ->
     test a onwards = true) ->
  any_onwards test l = true.
Proof.
  induction l as [|a l IH]; intros (b & Hb & wants_b) passes; [easy|].
  cbn [any_onwards]. destruct (test a (a :: l)) eqn:failed; [easy|].
  assert (later : forall b, In b (a :: l) -> wanted b -> In b l).
  { intros ? [<-|?] ?; [|easy]. rewrite passes in failed; auto with datatypes. discriminate. }
  apply IH; [eauto | auto 6 with datatypes].
Qed.

Definition is_empty {A} (l : list A) := match l with [] => true | _ => false end.

Definition member (a : N) := any (N.eqb a).

Lemma member_In a l : member a l = true <-> In a l.
Proof.
  unfold member. rewrite any_true. setoid_rewrite N.eqb_eq.
  split; [now intros (b & ? & ->) | eauto].
Qed.

(** For short lists: it compares all pairs. *)
Fixpoint all_different (l : list N) :=
  match l with [] => true | a :: rest => negb (member a rest) &&& all_different rest end.

Lemma all_different_NoDup l : all_different l = true <-> NoDup l.
Proof.
  induction l as [|a l IH]; simpl; [split; constructor|].
  now rewrite both, NoDup_cons_iff, IH, negb_true_iff, <- member_In, not_true_iff_false.
Qed.

(** The next two do the work of [nodup] and [list_eq_dec]. Those build proofs as they go, which is
    slow under [vm_compute]. *)
Fixpoint without_repeats (l : list N) :=
  match l with
  | [] => []
  | a :: rest => if member a rest then without_repeats rest else a :: without_repeats rest
  end.

Fixpoint same_list (l m : list N) :=
  match l, m with
  | [], [] => true
  | a :: l, b :: m => (a =? b) &&& same_list l m
  | _, _ => false
  end.

Lemma without_repeats_nodup l : without_repeats l = nodup N.eq_dec l.
Proof.
  induction l as [|a l IH]; [easy|]. cbn [without_repeats nodup]. rewrite IH.
  pose proof (member_In a l). destruct (member a l), (in_dec _ a l); intuition congruence.
Qed.

Lemma in_without_repeats a l : In a (without_repeats l) <-> In a l.
Proof. rewrite without_repeats_nodup. apply nodup_In. Qed.

Lemma same_list_eq l : forall m, same_list l m = true -> l = m.
Proof.
  induction l as [|a l IH]; intros [|b m]; try easy. now intros [->%N.eqb_eq ->%IH]%both.
Qed.

(** * Filters *)

Lemma hd_filter {A} (default : A) test l a : In a l -> test a = true ->
  let found := hd default (filter test l) in In found l /\ test found = true.
Proof.
  intros listed passes. apply filter_In. assert (In a (filter test l)) by now apply filter_In.
  destruct (filter test l); [easy | now left].
Qed.

Lemma filters_Permutation {A} test (l : list A) :
  Permutation (filter test l ++ filter (fun a => negb (test a)) l) l.
Proof.
  induction l as [|a l IH]; [easy|]. simpl.
  destruct (test a); simpl; rewrite <- ?Permutation_middle; auto.
Qed.

(** * Lengths and positions *)

Definition len {A} (l : list A) := N.of_nat (length l).

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma len_cons {A} (a : A) l : len (a :: l) = N.succ (len l).
Proof. apply Nat2N.inj_succ. Qed.

Lemma len_app {A} (l m : list A) : len (l ++ m) = len l + len m.
Proof. unfold len. rewrite app_length. lia. Qed.

Lemma len_Permutation {A} (l m : list A) : Permutation l m -> len l = len m.
Proof. unfold len. now intros ->%Permutation_length. Qed.

Lemma len_positive {A} (a : A) l : In a l -> 1 <= len l.
Proof. destruct l; [easy|]. unfold len. cbn [length]. lia. Qed.

(** Entry i of a list, counting from 0. Past the end it is the default. *)
Definition entry {A} (default : A) (l : list A) (i : N) := nth (N.to_nat i) l default.

Lemma entry_in {A} (default : A) l i : i < len l -> In (entry default l i) l.
Proof. unfold len. intros. apply nth_In. lia. Qed.

Lemma entry_beyond {A} (default : A) l i : len l <= i -> entry default l i = default.
Proof. intros beyond. apply nth_overflow. unfold len in beyond. lia. Qed.

Lemma entry_map {A B} (f : A -> B) a b l i : i < len l -> entry b (map f l) i = f (entry a l i).
Proof.
  unfold len, entry. intros. rewrite <- (map_nth f). apply nth_indep. rewrite map_length. lia.
Qed.

(** Where a number first stands in a list. It is the length if the number is not there. *)
Fixpoint index_in (l : list N) (a : N) :=
  match l with [] => 0 | b :: rest => if a =? b then 0 else N.succ (index_in rest a) end.

Lemma index_in_le l a : index_in l a <= len l.
Proof. unfold len. induction l as [|b l IH]; cbn [index_in length]; [|destruct (a =? b)]; lia. Qed.

Lemma index_in_injective l a b : In b l -> index_in l a = index_in l b -> a = b.
Proof.
  induction l as [|c l IH]; [easy|]. cbn [index_in In].
  destruct (N.eqb_spec a c), (N.eqb_spec b c); intros [|] ?; try lia. apply IH; [easy | lia].
Qed.

Lemma map_nth_seq {A} (default : A) l : map (fun i => nth i l default) (seq 0 (length l)) = l.
Proof. induction l as [|a l IH]; [easy|]. simpl. now rewrite <- seq_shift, map_map, IH. Qed.

Lemma le_list_max a l : In a l -> (a <= list_max l)%nat.
Proof. revert a. now apply Forall_forall, list_max_le. Qed.

(** * Ranges *)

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

Lemma range_through i n : i < n -> exists later, range n = range i ++ i :: later.
Proof.
  intros Hi. exists (count_up (N.succ i) (N.to_nat (n - i - 1))).
  change (i :: _) with (count_up i (S (N.to_nat (n - i - 1)))).
  rewrite count_up_seq, !range_seq, <- map_app, <- seq_app. do 2 f_equal. lia.
Qed.

(** The numbers below m * n, in m groups of n. *)
Lemma range_groups m n :
  range (m * n) = flat_map (fun q => map (fun r => q * n + r) (range n)) (range m).
Proof.
  induction m as [|m IH] using N.peano_ind; [easy|].
  rewrite range_succ, flat_map_app, <- IH, N.mul_succ_l. simpl. rewrite app_nil_r. clear IH.
  generalize (m * n). intros start. induction n as [|n IH] using N.peano_ind.
  - now rewrite N.add_0_r, app_nil_r.
  - now rewrite N.add_succ_r, !range_succ, IH, map_app, app_assoc.
Qed.

Lemma length_range n : length (range n) = N.to_nat n.
Proof. now rewrite range_seq, map_length, seq_length. Qed.

Lemma len_range n : len (range n) = n.
Proof. unfold len. rewrite length_range. lia. Qed.

Lemma entry_map_range {A} default (f : N -> A) n i :
  i < n -> entry default (map f (range n)) i = f i.
Proof.
  intros Hi. unfold entry. rewrite (nth_indep _ _ (f (N.of_nat 0))).
  - rewrite range_seq, !map_nth, seq_nth by lia. f_equal. lia.
  - rewrite map_length, length_range. lia.
Qed.

Lemma entries {A} (default : A) l : map (entry default l) (range (len l)) = l.
Proof.
  unfold len, entry. rewrite range_seq, map_map, Nat2N.id.
  rewrite <- (map_nth_seq default l) at 2. apply map_ext. intros i. now rewrite Nat2N.id.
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

Lemma NoDup_list_prod {A B} (l : list A) (m : list B) :
  NoDup l -> NoDup m -> NoDup (list_prod l m).
Proof.
  intros Hl Hm. induction Hl as [|a l fresh _ IH]; [constructor|]. cbn [list_prod].
  enough (forall m', NoDup m' -> NoDup (map (pair a) m' ++ list_prod l m)) by auto.
  induction 1; [easy|]. constructor; [|easy].
  now intros [(? & [= ->] & ?)%in_map_iff|[]%in_prod_iff]%in_app_or.
Qed.

(** Each member of l is related to a member of m, and no two to the same one. *)
Lemma injection_len (R : N -> N -> Prop) l : NoDup l -> forall m,
  (forall i, In i l -> exists v, In v m /\ R i v) ->
  (forall i j v, In i l -> In j l -> R i v -> R j v -> i = j) -> len l <= len m.
Proof.
  induction 1 as [|i l fresh _ IH]; intros m total injective; [apply N.le_0_l|].
  destruct (total i) as (v & (before & after & ->)%in_split & related); [now left|].
  enough (len l <= len (before ++ after)).
  { unfold len in *. rewrite app_length in *. simpl length. lia. }
  apply IH; [|eauto with datatypes].
  intros j Hj. destruct (total j) as (w & [<-|?]%in_elt_inv & ?); eauto with datatypes.
  destruct fresh. rewrite (injective i j w); auto with datatypes.
Qed.

Lemma pigeonhole l n : NoDup l -> (forall a, In a l -> a < n) -> len l <= n.
Proof.
  intros different below. apply (NoDup_incl_length (l' := range n)) in different.
  - rewrite length_range in different. unfold len. lia.
  - intros a Ha. apply in_range. auto.
Qed.

(** n different numbers below n are all of them. *)
Lemma arrangement l n :
  NoDup l -> (forall a, In a l -> a < n) -> len l = n -> Permutation l (range n).
Proof.
  intros different below size. apply NoDup_Permutation_bis; [easy| |].
  - rewrite length_range. unfold len in size. lia.
  - intros a Ha. apply in_range. auto.
Qed.
