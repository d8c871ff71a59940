(** Finite sums of natural numbers. All counting of cells is done with these. *)
From Coq Require Import Arith Lia.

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
