(** From order 20 on, the two constructions reach every value up to the bound. *)
From Coq Require Import Arith Lia.
From Sudint.squares Require Import Squares.
From Sudint.orders Require Import Pairs Diagonals Prolongation Facts.

(** Take as many steps as fit into t, but no more than [most]. *)
Lemma greedy step most t :
  0 < step -> exists x rest, x <= most /\ t = x * step + rest /\ (rest < step \/ x = most).
Proof.
  intros ?. destruct (le_lt_dec (most * step) t) as [|(? & ? & ?)%index_parts].
  - exists most, (t - most * step). lia.
  - exists (t / step), (t mod step). lia.
Qed.

Lemma highest_values n k t : 0 < k < n -> n * (n - k) + k <= t <= bound n k -> by_diagonals n k t.
Proof. unfold bound. intros. left. exists (t - (n * (n - k) + k)). nia. Qed.

Lemma many_new_symbols n k t :
  5 <= k < n -> n <= 2 * k + 1 -> t < n * (n - k) + k -> by_diagonals n k t.
Proof.
  intros Hk Hn Ht. right. destruct (lt_dec t (n - k)); [right; lia|left].
  destruct (greedy (n - k) (n - 2) t) as (rows & kept & ? & -> & [| ->]); [lia|..].
  - exists rows, kept. assert (1 <= min rows (k - 1)) by (destruct rows; lia). nia.
  - exists (n - 2), kept. rewrite min_r by lia. assert (kept < 2 * (n - k) + k) by nia. nia.
Qed.

Lemma few_new_symbols n k t :
  20 <= n -> 0 < k -> 2 * k + 1 < n -> t < n * (n - k) + k -> by_prolongation n k t.
Proof.
  intros Hn Hk few Ht. pose proof (odd_part_range n k) as range. unfold by_prolongation.
  assert (5 <= n - odd_part n k) by (unfold odd_part in *; lia).
  set (b := odd_part n k) in *. set (p := n - b) in *. assert (n = b + p) as E by lia.
  clearbody b p. subst n. split; [lia|]. assert (k <= 2 * p + 1) by lia.
  assert (blocks : b <= bound p k + 1) by (unfold bound; destruct (le_dec p k); nia).
  assert (exists x rest, (x + 2 <= b \/ x = b) /\ t = x * (b + p - k) + rest /\
                         rest <= p * b + bound p k) as (x & rest & ? & -> & ?).
  { destruct (le_dec (b * (b + p - k)) t).
    - exists b, (t - b * (b + p - k)). unfold bound. destruct (le_dec p k); nia.
    - destruct (greedy (b + p - k) (b - 2) t) as (x & rest & ? & -> & [| ->]); [lia|..];
        [exists x, rest|exists (b - 2), rest; assert (rest < 2 * (b + p - k)) by nia]; nia. }
  destruct (greedy b p rest) as (y & e & ? & -> & [| ->]); [lia|exists x, y, e|exists x, p, e]; lia.
Qed.

Lemma up_to_the_bound k : 0 < k ->
  forall n t, t <= bound n k -> (n, k, t) <> (2, 1, 2) -> can_agree n k t.
Proof.
  intros Hk n. induction n as [n IH] using lt_wf_ind. intros t Ht ordinary.
  destruct (le_lt_dec n k); [apply shifted_symbols; unfold bound in Ht; lia|].
  enough (can_agree n k t \/ by_diagonals n k t \/ by_prolongation n k t) as [|[|prolonged]].
  - assumption.
  - now apply diagonals_agree.
  - revert prolonged. apply prolongation_agrees; [easy|]. intros p e ? ?.
    apply IH; [lia|easy|intros [= ->]; lia].
  - destruct (lt_dec n 20); [now apply small_orders|right].
    destruct (le_lt_dec (n * (n - k) + k) t); [left; now apply highest_values|].
    destruct (le_lt_dec n (2 * k + 1));
      [left; apply many_new_symbols|right; apply few_new_symbols]; lia.
Qed.

Theorem two_order_spectrum n k t :
  0 < k -> can_agree n k t <-> t <= bound n k /\ (n, k, t) <> (2, 1, 2).
Proof.
  intros Hk. split; [|intros []; now apply up_to_the_bound].
  intros attained. split; [now apply within_bound|]. intros [= -> -> ->]. now apply the_exception.
Qed.
