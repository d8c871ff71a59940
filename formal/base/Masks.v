(** Small sets as masks: the number that has bit i set for each member i.
    Then [N.lor] is union, [N.land] is intersection, and [N.ldiff] is difference. *)
From Sudint.base Require Import Lists.

Definition mask := N.
Notation has := N.testbit (only parsing).

Definition mask_of (l : list N) : mask := fold_right (fun i m => N.setbit m i) 0 l.

Lemma has_mask_of l i : has (mask_of l) i = true <-> In i l.
Proof.
  induction l as [|a l IH]; cbn [mask_of fold_right In]; [now rewrite N.bits_0|].
  now rewrite N.setbit_iff, <- IH.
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
  induction p as [p IH|p IH|]; intros [q|q|]; simpl; rewrite ?IH; try easy; now destruct (Pos.land p q).
Qed.

Lemma disjoint_true a b : disjoint a b = true <-> forall i, has a i = true -> has b i = true -> False.
Proof.
  rewrite disjoint_land, N.eqb_eq, <- N.bits_inj_iff. unfold N.eqf.
  setoid_rewrite N.land_spec. setoid_rewrite N.bits_0.
  split; intros H i; specialize (H i); destruct (has a i), (has b i); simpl in *; intuition congruence.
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

Fixpoint ones (p : positive) : nat := match p with xH => 1 | xO p => ones p | xI p => S (ones p) end.

Definition cardinal (m : mask) : nat := match m with 0 => O | Npos p => ones p end.

Lemma cardinal_members m : cardinal m = length (members m).
Proof. destruct m as [|p]; simpl; [easy|]. generalize 0. induction p; intros; simpl; auto. Qed.

Lemma cardinal_count m n :
  (forall i, has m i = true -> i < n) -> N.of_nat (cardinal m) = count (has m) (range n).
Proof.
  intros below. rewrite cardinal_members. symmetry.
  apply count_listed; [apply NoDup_range | apply NoDup_members|].
  intros i. rewrite in_members, in_range. intuition.
Qed.
