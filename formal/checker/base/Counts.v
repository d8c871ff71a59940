(** Counting the members of a list that pass a test, and sums over a list. *)
From Coq Require Import BinInt Znat.
From Sudint.checker.base Require Import Lists.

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

(** A list of just the members that pass the test is as long as their count. *)
Lemma count_listed {A} test (l listed : list A) : NoDup l -> NoDup listed ->
  (forall a, In a listed <-> In a l /\ test a = true) -> count test l = len listed.
Proof.
  intros ? ? same. unfold count, len. f_equal.
  apply Permutation_length, NoDup_Permutation; auto using NoDup_filter.
  intros a. now rewrite filter_In, same.
Qed.

Lemma count_le_len {A} test (l : list A) : count test l <= len l.
Proof. rewrite <- (count_complement test). lia. Qed.

Lemma count_positive {A} test (l : list A) :
  0 < count test l <-> exists a, In a l /\ test a = true.
Proof.
  rewrite <- any_true. induction l as [|a l IH]; [easy|]. rewrite count_cons. cbn [any].
  destruct (test a); cbn [N.b2n]; [lia | exact IH].
Qed.

Lemma any_count {A} test (l : list A) : any test l = (0 <? count test l).
Proof. apply eq_true_iff_eq. now rewrite N.ltb_lt, count_positive, any_true. Qed.

Lemma count_filter {A} (f g : A -> bool) l : count f (filter g l) = count (fun a => f a && g a) l.
Proof.
  induction l as [|a l IH]; [easy|]. cbn [filter]. rewrite count_cons, <- IH.
  destruct (g a); rewrite ?count_cons; now destruct (f a).
Qed.

Lemma count_mono {A} (f g : A -> bool) l :
  (forall a, f a = true -> g a = true) -> count f l <= count g l.
Proof.
  intros implies. induction l as [|a l IH]; [easy|]. rewrite !count_cons. specialize (implies a).
  destruct (f a); [rewrite implies by easy|]; cbn [N.b2n]; lia.
Qed.

Lemma count_le_incl {A} (test test' : A -> bool) l m : NoDup l ->
  (forall a, In a l -> test a = true -> In a m /\ test' a = true) -> count test l <= count test' m.
Proof.
  intros different inside. unfold count, len.
  enough (length (filter test l) <= length (filter test' m))%nat by lia.
  apply NoDup_incl_length; [now apply NoDup_filter|]. intros a [? ?]%filter_In.
  apply filter_In. auto.
Qed.

Lemma count_restricted {A} test (l m : list A) : NoDup l -> NoDup m ->
  (forall a, test a = true -> In a l /\ In a m) -> count test l = count test m.
Proof.
  intros ? ? in_both. apply count_listed; auto using NoDup_filter.
  intros a. rewrite filter_In. specialize (in_both a). tauto.
Qed.

(** Two tests that differ only on some of the members of a list. *)
Lemma count_changed (f g : N -> bool) some l : NoDup some -> NoDup l -> incl some l ->
  (forall x, ~ In x some -> f x = g x) -> count f l + count g some = count g l + count f some.
Proof.
  intros ? ? part same. set (others := filter (fun x => negb (member x some)) l).
  assert (outside : forall x, In x others <-> In x l /\ ~ In x some).
  { intros x. unfold others.
    now rewrite filter_In, negb_true_iff, <- not_true_iff_false, member_In. }
  assert (split : Permutation l (some ++ others)).
  { transitivity (filter (fun x => member x some) l ++ others).
    - symmetry. apply filters_Permutation.
    - apply Permutation_app_tail, NoDup_Permutation; auto using NoDup_filter.
      intros x. rewrite filter_In, member_In. intuition. }
  rewrite !(count_Permutation _ _ _ split), !count_app, (count_ext f g others); [lia|].
  intros x [_ ?]%outside. auto.
Qed.

Corollary count_all_but_one (f g : N -> bool) l y : NoDup l -> In y l ->
  f y = true -> g y = false -> (forall x, y <> x -> g x = f x) -> count f l = count g l + 1.
Proof.
  intros different listed passes fails same.
  assert (changed : count g l + count f [y] = count f l + count g [y]).
  { apply count_changed; auto using NoDup_cons, NoDup_nil, incl_cons, incl_nil_l.
    intros x other. apply same. intros ->. apply other. now left. }
  rewrite !count_cons, passes, fails in changed. cbn in changed. lia.
Qed.

Lemma count_grows test i n : i <= n ->
  count test (range i) < count test (range n) <-> exists j, i <= j < n /\ test j = true.
Proof.
  intros Hi. set (later := count_up i (N.to_nat (n - i))).
  replace (range n) with (range i ++ later).
  - rewrite count_app. transitivity (0 < count test later); [lia|].
    rewrite count_positive. unfold later. setoid_rewrite in_count_up.
    split; intros (j & ? & ?); exists j; (split; [lia | easy]).
  - unfold later. rewrite count_up_seq, !range_seq, <- map_app, <- seq_app. do 2 f_equal. lia.
Qed.

(** * Sums *)

(** The sum of [f a] over the members a of a list. *)
Definition sum {A} (f : A -> N) := fold_right (fun a total => f a + total) 0.

Lemma sum_cons {A} f (a : A) l : sum f (a :: l) = f a + sum f l.
Proof. easy. Qed.

Lemma sum_app {A} f (l m : list A) : sum f (l ++ m) = sum f l + sum f m.
Proof. induction l as [|a l IH]; [easy|]. cbn [app]. rewrite !sum_cons. lia. Qed.

Lemma sum_ext {A} f g (l : list A) : (forall a, In a l -> f a = g a) -> sum f l = sum g l.
Proof.
  induction l as [|a l IH]; intros same; [easy|]. rewrite !sum_cons, same, IH; auto with datatypes.
Qed.

Lemma sum_map {A B} (f : A -> B) g l : sum g (map f l) = sum (fun a => g (f a)) l.
Proof. induction l as [|a l IH]; simpl; congruence. Qed.

Lemma sum_Permutation {A} f (l m : list A) : Permutation l m -> sum f l = sum f m.
Proof. induction 1; rewrite ?sum_cons; lia. Qed.

Lemma sum_zero {A} f (l : list A) : (forall a, In a l -> f a = 0) -> sum f l = 0.
Proof. rewrite <- Forall_forall. induction 1; [easy|]. rewrite sum_cons. lia. Qed.

Lemma sum_add {A} f g (l : list A) : sum (fun a => f a + g a) l = sum f l + sum g l.
Proof. induction l as [|a l IH]; [easy|]. rewrite !sum_cons. lia. Qed.

Lemma sum_le {A} f g (l : list A) : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof. rewrite <- Forall_forall. induction 1; [easy|]. rewrite !sum_cons. lia. Qed.

Lemma sum_at_least {A} f least (l : list A) :
  (forall a, In a l -> least <= f a) -> least * len l <= sum f l.
Proof.
  rewrite <- Forall_forall. induction 1; [cbn; lia|]. rewrite sum_cons, len_cons. lia.
Qed.

Lemma sum_ones {A} (l : list A) : sum (fun _ => 1) l = len l.
Proof. induction l as [|a l IH]; [easy|]. rewrite sum_cons, len_cons. lia. Qed.

Lemma count_as_sum {A} test (l : list A) : count test l = sum (fun a => N.b2n (test a)) l.
Proof. induction l as [|a l IH]; [easy|]. now rewrite count_cons, IH. Qed.

Lemma double_counting {A B} (related : A -> B -> bool) l m :
  sum (fun a => count (related a) m) l = sum (fun b => count (fun a => related a b) l) m.
Proof.
  induction l as [|a l IH]; [symmetry; now apply sum_zero|].
  rewrite sum_cons, IH, count_as_sum, <- sum_add. apply sum_ext. intros. now rewrite count_cons.
Qed.

Lemma count_by_rows test n rows :
  count test (range (rows * n)) =
  sum (fun r => count (fun c => test (r * n + c)) (range n)) (range rows).
Proof.
  rewrite range_groups. induction (range rows) as [|r l IH]; [easy|].
  cbn [flat_map]. now rewrite count_app, count_map, sum_cons, IH.
Qed.

(** Each member is counted once, under the value that f takes at it. *)
Lemma count_by_values {A} (f : A -> N) l values : NoDup values ->
  (forall a, In a l -> In (f a) values) ->
  sum (fun v => count (fun a => f a =? v) l) values = len l.
Proof.
  intros different listed. rewrite double_counting. apply Forall_forall in listed.
  induction listed as [|a l Ha _ IH]; [easy|].
  rewrite sum_cons, len_cons, IH, (count_listed _ _ [f a]); [apply N.add_1_l | easy | |].
  - now repeat constructor.
  - intros v. rewrite N.eqb_eq. simpl. intuition congruence.
Qed.

(** * Images and fibres *)

(** The different values that f takes on a list, and the members at which it takes the value v. *)
Definition image (f : N -> N) l := nodup N.eq_dec (map f l).
Definition fibre (f : N -> N) v := filter (fun x => f x =? v).

Lemma in_image f l v : In v (image f l) <-> exists x, f x = v /\ In x l.
Proof. unfold image. now rewrite nodup_In, in_map_iff. Qed.

Lemma in_fibre f v l x : In x (fibre f v l) <-> In x l /\ f x = v.
Proof. unfold fibre. now rewrite filter_In, N.eqb_eq. Qed.

(** If each value that is taken at all is taken often, there are few values. *)
Lemma large_fibres f l least :
  (forall x, In x l -> least <= len (fibre f (f x) l)) -> len (image f l) * least <= len l.
Proof.
  intros large. rewrite N.mul_comm, <- (count_by_values f l (image f l)).
  - apply sum_at_least. intros v (x & <- & Hx)%in_image. now apply large.
  - apply NoDup_nodup.
  - intros x Hx. apply in_image. eauto.
Qed.

(** * Sums of integers, which may be negative *)

Local Open Scope Z_scope.

Definition zsum {A} (f : A -> Z) (l : list A) := fold_right (fun a sum => f a + sum) 0 l.

Lemma zsum_le {A} f g (l : list A) : (forall a, In a l -> f a <= g a) -> zsum f l <= zsum g l.
Proof. induction l; simpl; intros; [easy|]. apply Z.add_le_mono; auto. Qed.

Lemma zsum_add {A} f g (l : list A) : zsum (fun a => f a + g a) l = zsum f l + zsum g l.
Proof. induction l; simpl; lia. Qed.

Lemma zsum_count {A} (test : A -> bool) w l :
  zsum (fun a => if test a then w else 0) l = w * Z.of_N (count test l).
Proof.
  induction l as [|a l IH]; [cbn; lia|]. rewrite count_cons. cbn [zsum fold_right].
  fold (zsum (fun a => if test a then w else 0) l). destruct (test a); cbn [N.b2n]; lia.
Qed.
