(** Small sets as masks: the number that has bit i set for each member i.
    Then [N.lor] is union, [N.land] is intersection, and [N.ldiff] is difference. *)
From Sudint.checker.base Require Import Lists Counts.

Notation mask := N (only parsing).
Notation has := N.testbit (only parsing).

Definition mask_of (l : list N) : mask := fold_right (fun i m => N.setbit m i) 0 l.

Lemma has_mask_of l i : has (mask_of l) i = true <-> In i l.
Proof.
  induction l as [|a l IH]; cbn [mask_of fold_right In]; [now rewrite N.bits_0|].
  now rewrite N.setbit_iff, <- IH.
Qed.

Lemma mask_ext (a b : mask) : (forall i, has a i = true <-> has b i = true) -> a = b.
Proof. intros same. apply N.bits_inj. intros i. apply eq_true_iff_eq, same. Qed.

Lemma has_below m width i : m < 2 ^ width -> has m i = true -> i < width.
Proof.
  intros small member. apply N.nle_gt. intros beyond.
  now rewrite <- (N.mod_small _ _ small), N.mod_pow2_bits_high in member.
Qed.

Definition is_subset (a b : mask) := N.ldiff a b =? 0.

Lemma is_subset_intro a b : (forall i, has a i = true -> has b i = true) -> is_subset a b = true.
Proof.
  intros inside. apply N.eqb_eq, N.bits_inj_0. intros i. rewrite N.ldiff_spec.
  specialize (inside i). destruct (has a i); [now rewrite inside | easy].
Qed.

(** * Disjointness, without building the intersection *)

Fixpoint no_common_bit (p q : positive) :=
  match p, q with
  | xO p, (xO q | xI q) | xI p, xO q => no_common_bit p q
  | xH, xO _ | xO _, xH => true
  | _, _ => false
  end.

Definition disjoint (a b : mask) :=
  match a, b with Npos p, Npos q => no_common_bit p q | _, _ => true end.

Lemma disjoint_land a b : disjoint a b = (N.land a b =? 0).
Proof.
  destruct a as [|p], b as [|q]; try easy. simpl. revert q.
  induction p as [p IH|p IH|]; intros [q|q|]; simpl; rewrite ?IH; try easy;
    now destruct (Pos.land p q).
Qed.

Lemma disjoint_true a b :
  disjoint a b = true <-> forall i, has a i = true -> has b i = true -> False.
Proof.
  rewrite disjoint_land, N.eqb_eq, <- N.bits_inj_iff. unfold N.eqf.
  setoid_rewrite N.land_spec. setoid_rewrite N.bits_0.
  split; intros H i; specialize (H i); destruct (has a i), (has b i); simpl in *;
    intuition congruence.
Qed.

(** * The members, lowest first, and their number *)

Fixpoint bits_from (start : N) (p : positive) :=
  match p with
  | xH => [start]
  | xO p => bits_from (N.succ start) p
  | xI p => start :: bits_from (N.succ start) p
  end.

Definition members (m : mask) := match m with 0 => [] | Npos p => bits_from 0 p end.

Lemma in_bits_from p i : forall start,
  In i (bits_from start p) <-> start <= i /\ Pos.testbit p (i - start) = true.
Proof.
  induction p as [p IH|p IH|]; intros start; cbn [bits_from In Pos.testbit];
    rewrite ?IH, ?N.sub_succ_r; destruct (i - start) eqn:E; cbn [N.pred]; intuition lia.
Qed.

Lemma in_members m i : In i (members m) <-> has m i = true.
Proof. destruct m as [|p]; simpl; [easy|]. rewrite in_bits_from, N.sub_0_r. intuition lia. Qed.

Lemma NoDup_members m : NoDup (members m).
Proof.
  destruct m as [|p]; simpl; [constructor|]. generalize 0.
  induction p; intros start; simpl; auto; constructor; auto using NoDup_nil.
  rewrite in_bits_from. lia.
Qed.

Fixpoint bit_count (p : positive) : nat :=
  match p with xH => 1 | xO p => bit_count p | xI p => S (bit_count p) end.

Definition cardinal (m : mask) : nat := match m with 0 => O | Npos p => bit_count p end.

Lemma cardinal_members m : cardinal m = length (members m).
Proof. destruct m as [|p]; simpl; [easy|]. generalize 0. induction p; intros; simpl; auto. Qed.

Lemma cardinal_count m n :
  (forall i, has m i = true -> i < n) -> N.of_nat (cardinal m) = count (has m) (range n).
Proof.
  intros below. rewrite cardinal_members. symmetry.
  apply count_listed; [apply NoDup_range | apply NoDup_members|].
  intros i. rewrite in_members, in_range. intuition.
Qed.

(** * The mask of a test on a list *)

(** The positions in a list whose members pass the test. *)
Definition mask_on {A} (test : A -> bool) : list A -> mask :=
  fold_right (fun a m => if test a then N.succ_double m else N.double m) 0.

Lemma mask_on_cons {A} test (a : A) l : mask_on test (a :: l) = 2 * mask_on test l + N.b2n (test a).
Proof. cbn [mask_on fold_right]. fold (mask_on test l). destruct (test a); cbn [N.b2n]; lia. Qed.

Lemma has_mask_on {A} (default : A) test l : forall i,
  has (mask_on test l) i = true <-> i < len l /\ test (entry default l i) = true.
Proof.
  unfold len, entry. induction l as [|a l IH]; intros i; [simpl; lia|].
  rewrite mask_on_cons. destruct i as [|i _] using N.peano_ind; cbn [length].
  - rewrite N.testbit_0_r. intuition lia.
  - rewrite N.testbit_succ_r, IH, N2Nat.inj_succ. intuition lia.
Qed.

Lemma mask_on_entry {A} (default : A) test l i :
  i < len l -> has (mask_on test l) i = test (entry default l i).
Proof. intros. apply eq_true_iff_eq. rewrite (has_mask_on default). tauto. Qed.

Lemma mask_on_beyond test (l : list N) i : len l <= i -> has (mask_on test l) i = false.
Proof. intros. apply not_true_is_false. rewrite (has_mask_on 0). lia. Qed.

Lemma mask_on_below {A} test (l : list A) : mask_on test l < 2 ^ len l.
Proof.
  induction l as [|a l IH]; [easy|]. rewrite mask_on_cons, len_cons, N.pow_succ_r'.
  destruct (test a); cbn [N.b2n]; lia.
Qed.

Lemma cardinal_mask_on {A} test (l : list A) : N.of_nat (cardinal (mask_on test l)) = count test l.
Proof.
  induction l as [|a l IH]; [easy|]. rewrite count_cons, <- IH.
  cbn [mask_on fold_right]. fold (mask_on test l).
  destruct (test a), (mask_on test l); cbn [N.succ_double N.double cardinal bit_count N.b2n]; lia.
Qed.
