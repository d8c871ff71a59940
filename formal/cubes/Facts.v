(** The finite facts for cubes (docs/mathematics/cubes.md). *)
From Coq Require Import Arith Lia List NArith.
From Sudint Require Import Statement Theorems.
From Sudint.squares Require Import Tables Squares Splitting Doubling Cubes Bridge.
From Sudint.stored Require Import Names Checks Evidence Sumsets Gaps.
From Sudint.cubes Require Import Subcubes Blocks.
From Sudint.made Require CubeTrades CubeLatin CubeSudoku.
Import ListNotations.

Definition stored_at n := stored_distances CubeLatin.stored (LatinCube n).

(** The distances of two latin squares, by Theorem 1.1. *)
Definition of_squares m := map (Nat.sub (m * m)) (spectrum_list m).

Definition doubled (m u : nat) := let n := m + u in
  plus_each (cycled 2 u (n * n)) (plus_each (cycled 2 m (u * n))
    (plus_each (map (fun b => b * u) (of_squares m)) (bits_of (stored_at m)))).

(** The distances that are stored, or that a construction makes of stored latin cubes. *)
Definition reached (q : name) :=
  match q with
  | LatinCube n => N.lor (bits_of (stored_at n)) (doubled (Nat.div2 n) (n - Nat.div2 n))
  | SudokuCube h w => N.lor (bits_of (stored_distances CubeSudoku.stored q))
                            (sums (stored_at w) (h * h * h))
  | _ => 0%N
  end.

Definition small_types := [(2, 3); (2, 4); (2, 5); (3, 3); (3, 5); (5, 5)].

Lemma gaps_refuted : unrefuted [0; 8; 12] 14 CubeTrades.stored (LatinCube 5) = [].
Proof. none or else "no stored proof refutes the trade formula of cubes for d =". Qed.

Lemma no_order_lacks :
  lacking (fun _ => usual [0; 8; 12] 14) reached (map LatinCube (seq 6 6)) = [].
Proof. none or else "neither the basis nor the doubling gives (board, d) =". Qed.

Lemma no_type_lacks :
  lacking (fun _ => usual [0; 8; 12] 14) reached
    (map (fun '(h, w) => SudokuCube h w) small_types) = [].
Proof. none or else "neither the basis nor Construction 2.3 gives (board, d) =". Qed.

(** No two latin cubes, of any order, differ in 1 to 7, 9 to 11 or 13 cells. *)
Theorem fact_A n d : latin_cubes_apart n d -> Dc (n * n * n) d.
Proof.
  rewrite <- differ_in_latin_cubes. apply (only_usual n d CubeTrades.accepted gaps_refuted). lia.
Qed.

Lemma stored_latin n d : In d (stored_at n) -> latin_cubes_apart n d.
Proof. now intros ?%(distances_attained CubeLatin.accepted)%differ_in_latin_cubes. Qed.

Lemma squares_apart m b : 1 <= m -> In b (of_squares m) -> latin_apart 2 m b.
Proof.
  intros Hm (t & <- & (e & ? & ?)%spectrum_listed%(theorem_1_1 m _ Hm)%attained_apart)%in_map_iff.
  now replace (m * m - t) with e by lia.
Qed.

Lemma doubled_sound m u d :
  1 <= m -> u = m \/ u = m + 1 -> has (doubled m u) d -> latin_cubes_apart (m + u) d.
Proof.
  intros Hm halves (? & ? & -> & (k & ? & ->)%in_cycled & rest)%in_plus_each.
  apply in_plus_each in rest as (? & ? & -> & (j & ? & ->)%in_cycled & rest).
  apply in_plus_each in rest as (? & e & -> & (b & <- & ?)%in_map_iff & ?%in_bits_of).
  rewrite !Nat.add_assoc. apply cube_doubling; auto using squares_apart, stored_latin.
Qed.

(** The latin orders 6 to 11 attain all of D(n). *)
Theorem fact_B n d : 6 <= n < 12 -> Dc (n * n * n) d -> latin_cubes_apart n d.
Proof.
  intros Hn Hd. assert (36 <= n * n) by nia. apply usual_D in Hd as []; [|repeat constructor; nia].
  assert (has (reached (LatinCube n)) d) as [?%in_bits_of | made]%has_either.
  - apply (none_lacking no_order_lacks); [apply in_map, in_seq; lia|easy..].
  - now apply stored_latin.
  - destruct (two_halves n) as (u & E & ?). replace (n - Nat.div2 n) with u in made by lia.
    rewrite E. apply doubled_sound; easy || lia.
Qed.

(** So do six small types. *)
Theorem fact_C h w d :
  In (h, w) small_types -> Dc (h * w * (h * w) * (h * w)) d -> sudoku_cubes_apart h w d.
Proof.
  intros listed Hd. assert (6 <= h * w).
  { revert listed. cbn [In small_types]. rewrite !pair_equal_spec. intuition (subst; lia). }
  assert (36 <= h * w * (h * w)) by nia. apply usual_D in Hd as []; [|repeat constructor; nia].
  assert (has (reached (SudokuCube h w)) d) as [stored%in_bits_of | blockwise]%has_either.
  - apply (none_lacking no_type_lacks); [|easy..]. apply in_map_iff. now exists (h, w).
  - now apply (distances_attained CubeSudoku.accepted), differ_in_sudoku_cubes in stored.
  - rewrite <- (Nat.mul_1_r h). apply sums_of_cubes. revert blockwise. apply in_sums.
    auto using latin_cubes_sudoku, stored_latin.
Qed.
