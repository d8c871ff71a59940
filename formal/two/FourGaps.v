(** The four gaps (Section 1 of the paper): two latin squares never differ in exactly
    1, 2, 3 or 5 cells. So I(n) is a subset of Υ(n) at every order.

    Say that they differ in d cells, which lie in a rows and b columns. A line with one differing
    cell has two, so 2a ≤ d and 2b ≤ d. Also d ≤ ab. No d in {1, 2, 3, 5} allows all three. *)
From Coq Require Import Arith Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.

Definition row_distance (n : nat) (L M : square) (r : nat) :=
  sum n (fun c => differ (L r c) (M r c)).

(** The number of rows with a differing cell. For columns, transpose. *)
Definition rows_met (n : nat) (L M : square) := sum n (fun r => min 1 (row_distance n L M r)).

(** If the squares differ at (r, c), then L has M's symbol elsewhere in row r, and they differ
    there too. *)
Lemma never_one_in_a_row n L M r :
  latin n L -> latin n M -> r < n -> 0 < row_distance n L M r -> 2 <= row_distance n L M r.
Proof.
  intros HL%latin_by_lines HM%latin_by_lines Hr (c & Hc & differs)%positive_term.
  destruct (permutes_onto n (L r) (M r c)) as (c' & Hc' & E); [|now apply HM|].
  { split; intros *; now apply HL. }
  assert (other : c <> c') by (intros <-; revert differs; unfold differ; by_cases).
  pose proof (in_row HM r c c' Hr Hc Hc').
  unfold row_distance. rewrite <- (two_terms_le_sum n _ c c' Hc Hc' other).
  revert differs. unfold differ. by_cases.
Qed.

(** 2a ≤ d. *)
Lemma distance_at_least n L M : latin n L -> latin n M -> 2 * rows_met n L M <= distance n L M.
Proof.
  intros HL HM. unfold rows_met. rewrite <- sum_scale. apply sum_le. intros r Hr.
  fold (row_distance n L M r). pose proof (never_one_in_a_row n L M r HL HM Hr). lia.
Qed.

(** d ≤ ab. *)
Lemma distance_at_most n L M :
  distance n L M <= rows_met n (transpose L) (transpose M) * rows_met n L M.
Proof.
  unfold rows_met at 2. rewrite <- sum_scale. apply sum_le. intros r Hr.
  unfold rows_met. rewrite Nat.mul_comm, <- sum_scale. apply sum_le. intros c Hc.
  assert (differ (L r c) (M r c) <= min 1 (row_distance n L M r)).
  { apply Nat.min_glb; [unfold differ; by_cases|].
    exact (one_term_le_sum n (fun c => differ (L r c) (M r c)) c Hc). }
  assert (differ (L r c) (M r c) <= row_distance n (transpose L) (transpose M) c).
  { exact (one_term_le_sum n (fun r => differ (L r c) (M r c)) r Hr). }
  nia.
Qed.

Theorem four_gaps n t : I_latin n t -> upsilon n t.
Proof.
  intros (L & M & HL & HM & <-).
  pose proof (distance_at_least n L M HL HM) as rows.
  pose proof (distance_at_least n _ _ (transpose_latin n L HL) (transpose_latin n M HM)) as columns.
  pose proof (distance_at_most n L M) as product.
  rewrite transpose_distance in columns.
  unfold upsilon. rewrite <- (agreement_distance n L M).
  destruct (rows_met n L M) as [|[|[|a]]]; lia.
Qed.
