(** Finite sums of natural numbers. All counting of cells is done with these. *)
From Coq Require Import Arith FinFun Lia.

(** [sum n f] is f(0) + ... + f(n - 1). *)
Fixpoint sum (n : nat) (f : nat -> nat) : nat :=
  match n with
  | 0 => 0
  | S k => sum k f + f k
  end.

Lemma sum_ext n f g : (forall i, i < n -> f i = g i) -> sum n f = sum n g.
Proof. induction n; intros H; simpl; [|rewrite IHn, H]; auto. Qed.

Lemma sum_le n f g : (forall i, i < n -> f i <= g i) -> sum n f <= sum n g.
Proof. induction n; intros H; simpl; [|apply Nat.add_le_mono]; auto. Qed.

Lemma sum_const n f a : (forall i, i < n -> f i = a) -> sum n f = n * a.
Proof. intros H. rewrite (sum_ext n f (fun _ => a) H). clear H. induction n; simpl; lia. Qed.

Lemma sum_add n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. induction n; simpl; lia. Qed.

Lemma sum_scale n a f : sum n (fun i => a * f i) = a * sum n f.
Proof. induction n; simpl; lia. Qed.

Lemma sum_swap m n f :
  sum m (fun i => sum n (fun j => f i j)) = sum n (fun j => sum m (fun i => f i j)).
Proof.
  induction m; simpl.
  - rewrite (sum_const n _ 0); auto.
  - now rewrite sum_add, IHm.
Qed.

(** The first m terms, then the other n. *)
Lemma sum_split m n f : sum (m + n) f = sum m f + sum n (fun i => f (m + i)).
Proof. rewrite (Nat.add_comm m n). induction n; simpl; [|rewrite IHn, (Nat.add_comm n m)]; lia. Qed.

(** m groups of n terms. *)
Lemma sum_groups m n f : sum (m * n) f = sum m (fun i => sum n (fun j => f (i * n + j))).
Proof. induction m; [reflexivity|]. now rewrite Nat.mul_succ_l, sum_split, IHm. Qed.

Lemma one_term_le_sum n f i : i < n -> f i <= sum n f.
Proof. induction n; simpl; [lia|]. destruct (Nat.eq_dec i n); subst; lia. Qed.

Lemma two_terms_le_sum n f i j : i < n -> j < n -> i <> j -> f i + f j <= sum n f.
Proof.
  induction n; simpl; [lia|].
  pose proof (one_term_le_sum n f i). pose proof (one_term_le_sum n f j).
  destruct (Nat.eq_dec i n), (Nat.eq_dec j n); subst; lia.
Qed.

Lemma positive_term n f : 0 < sum n f -> exists i, i < n /\ 0 < f i.
Proof.
  induction n; simpl; [lia|]. intros H. destruct (f n) eqn:E.
  - destruct IHn as (i & ? & ?); [lia|]. exists i. lia.
  - exists n. lia.
Qed.

Lemma only_term n f i : i < n -> (forall j, j < n -> j <> i -> f j = 0) -> sum n f = f i.
Proof.
  induction n; simpl; intros Hi others; [lia|]. destruct (Nat.eq_dec i n) as [->|].
  - rewrite (sum_const n f 0); [lia|]. intros. apply others; lia.
  - rewrite IHn, (others n); auto; lia.
Qed.

Lemma sum_lt n f g i : i < n -> f i < g i -> (forall j, j < n -> f j <= g j) -> sum n f < sum n g.
Proof.
  induction n; simpl; intros Hi less each; [lia|]. pose proof (each n).
  assert (earlier : forall j, j < n -> f j <= g j) by auto.
  destruct (Nat.eq_dec i n) as [->|]; [apply sum_le in earlier|apply IHn in earlier]; lia.
Qed.

(** * Counting *)

Definition count (n : nat) (test : nat -> bool) := sum n (fun i => Nat.b2n (test i)).

Lemma count_ext n f g : (forall i, i < n -> f i = g i) -> count n f = count n g.
Proof. intros same. apply sum_ext. intros. now rewrite same. Qed.

Lemma count_le n f g : (forall i, i < n -> f i = true -> g i = true) -> count n f <= count n g.
Proof.
  intros less. apply sum_le. intros i Hi. destruct (f i) eqn:E; [rewrite less|]; auto with arith.
Qed.

Lemma count_lt n f g i : i < n -> f i = false -> g i = true ->
  (forall j, j < n -> f j = true -> g j = true) -> count n f < count n g.
Proof.
  intros Hi fails passes less. apply (sum_lt n _ _ i Hi); [rewrite fails, passes; auto|].
  intros j Hj. destruct (f j) eqn:E; [rewrite less|]; auto with arith.
Qed.

Lemma count_union n f g :
  count n (fun i => orb (f i) (g i)) + count n (fun i => andb (f i) (g i)) = count n f + count n g.
Proof. unfold count. rewrite <- !sum_add. apply sum_ext. intros i _. now destruct (f i), (g i). Qed.

Lemma count_at_most n test : count n test <= n.
Proof. unfold count. induction n; simpl; [|destruct (test n); simpl]; lia. Qed.

Lemma count_below n bound : count n (fun i => i <? bound) = min n bound.
Proof.
  unfold count. induction n; [easy|]. cbn [sum].
  destruct (Nat.ltb_spec n bound); cbn [Nat.b2n]; lia.
Qed.

Lemma count_others n test : count n (fun i => negb (test i)) = n - count n test.
Proof.
  enough (count n (fun i => negb (test i)) + count n test = n * 1) by lia.
  unfold count. rewrite <- sum_add. apply sum_const. intros i _. now destruct (test i).
Qed.

Lemma count_positive n test : 0 < count n test <-> exists i, i < n /\ test i = true.
Proof.
  split.
  - intros (i & ? & passes)%positive_term. exists i. now destruct (test i).
  - intros (i & Hi & passes). unfold count, lt.
    rewrite <- (one_term_le_sum _ _ i Hi), passes. auto.
Qed.

Lemma some_or_none n test :
  (exists i, i < n /\ test i = true) \/ forall i, i < n -> test i = false.
Proof.
  rewrite <- count_positive. destruct (lt_dec 0 (count n test)) as [|none]; [now left|right].
  intros i Hi. destruct (test i) eqn:E; [destruct none; apply count_positive; eauto|easy].
Qed.

Lemma two_passing n test :
  1 < count n test -> exists i j, i < n /\ j < n /\ i <> j /\ test i = true /\ test j = true.
Proof.
  induction n as [|n IH]; [easy|]. change (count (S n) test) with (count n test + Nat.b2n (test n)).
  destruct (test n) eqn:E; simpl; intros several.
  - destruct (proj1 (count_positive n test)) as (i & ? & ?); [lia|]. exists i, n. intuition lia.
  - destruct IH as (i & j & ?); [lia|]. exists i, j. intuition lia.
Qed.

Lemma count_at_most_one n test :
  (forall i j, i < n -> j < n -> test i = true -> test j = true -> i = j) -> count n test <= 1.
Proof.
  intros unique. apply Nat.nlt_ge. intros (i & j & ? & ? & different & ? & ?)%two_passing. auto.
Qed.

(** * Permutations and choices *)

Definition permutes (n : nat) (f : nat -> nat) :=
  (forall i, i < n -> f i < n) /\ (forall i j, i < n -> j < n -> f i = f j -> i = j).

Lemma permutes_onto n f j : permutes n f -> j < n -> exists i, i < n /\ f i = j.
Proof. intros [range injective]. now apply (bInjective_bSurjective range). Qed.

Lemma sum_permuted n f g : permutes n f -> sum n (fun i => g (f i)) = sum n g.
Proof.
  intros Hf. transitivity (sum n (fun i => sum n (fun j => if f i =? j then g j else 0))).
  - apply sum_ext. intros i Hi. rewrite (only_term n _ (f i)), Nat.eqb_refl; [easy|now apply Hf|].
    intros j _ ?. now destruct (Nat.eqb_spec (f i) j); subst.
  - rewrite sum_swap. apply sum_ext. intros j (i & Hi & <-)%(permutes_onto n f _ Hf).
    rewrite (only_term n _ i Hi), Nat.eqb_refl; [easy|].
    intros j Hj ?. now destruct (Nat.eqb_spec (f j) (f i)) as [?%Hf|].
Qed.

Lemma count_permuted n f test : permutes n f -> count n (fun i => test (f i)) = count n test.
Proof. apply (sum_permuted n f (fun i => Nat.b2n (test i))). Qed.

(** Finitely many choices need no axiom. *)
Lemma finite_choice {A} (default : A) n (P : nat -> A -> Prop) :
  (forall i, i < n -> exists a, P i a) -> exists f, forall i, i < n -> P i (f i).
Proof.
  induction n as [|n IH]; intros each; [now exists (fun _ => default)|].
  destruct IH as [f ?], (each n) as [last ?]; auto.
  exists (fun i => if i =? n then last else f i). intros i Hi.
  destruct (Nat.eqb_spec i n) as [->|]; [easy|]. assert (i < n) by lia. auto.
Qed.
