(** The five theorems that go beyond the paper, as Results.v states them. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement Theorems Claim Results.
From Sudint.squares Require Import Tables Squares Splitting Covering Core Bridge.
From Sudint.two Require Import FourGaps.
From Sudint.four Require Import Facts Spectrum.
From Sudint.cubes Require Import Subcubes Spectrum.
From Sudint.one_square Require Import Facts Types.
Import ListNotations.

(** The proof needs only a side of 12, where the statement asks for 16. *)
Theorem four_squares_from_12 h w d : 1 <= h -> 1 <= w -> 12 <= max h w ->
  differ_in (sudoku h w) 4 d <->
  d <= size (sudoku h w) /\ (In d [0; 16; 20; 23; 24; 25] \/ 27 <= d).
Proof.
  intros Hh Hw large. assert (12 <= h * w) by nia. assert (144 <= h * w * (h * w)) by nia.
  rewrite differ_in_sudoku, four_spectrum by lia. unfold sudoku, D4, D, few. rewrite flat_size.
  cbn [In]. lia.
Qed.

Theorem four_squares : Four_squares.
Proof. intros h w d Hh Hw large. apply four_squares_from_12; lia. Qed.

Theorem cubes : Cubes.
Proof.
  intros h w d large b. unfold b. rewrite differ_in_sudoku_cubes, cube_spectrum by assumption.
  assert (36 <= h * w * (h * w)) by nia. assert (216 <= h * w * (h * w) * (h * w)) by nia.
  unfold Dc, D, size. cbn [In order is_cube boxed]. lia.
Qed.

Theorem one_square_for_all : One_square_for_all.
Proof.
  intros h w Hh Hw b. destruct (every_type h w Hh Hw) as (A & HA%respects_one & partners).
  unfold b, sudoku. set (n := h * w) in *.
  exists (map (fun x => A (x / n) (x mod n)) (seq 0 (n * n))). intros t.
  rewrite !attains_flat_pair by easy. intros (L & M & [HL _] & [HM _] & _ & <-).
  pose proof (agreement_distance n L M) as total.
  destruct (partners (distance n L M)) as (B & HB%respects_one & ?).
  { exists (agreement n L M). split; [easy|]. apply theorem_1_1; [nia|]. now exists L, M. }
  exists A, B. do 2 (split; [easy|]). split; [|pose proof (agreement_distance n A B); lia].
  intros l r c [= <-] Hr Hc.
  now rewrite nth_tabulated, index_div, index_mod by auto using index_bound.
Qed.
