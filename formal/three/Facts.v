(** The finite facts A to D of docs/mathematics/constructions.md, from the computations in the
    files Run*.v. *)
From Coq Require Import Arith Lia List NArith.
From Sudint Require Import ThreeStatement.
From Sudint.squares Require Import Squares.
From Sudint.three Require Import Questions Checks Evidence Coverage.
From Sudint.three Require Import RunTrade RunLatin RunSudoku RunShapes RunCoverage.
Import ListNotations.

(** No three latin squares, of any order, differ in 1 to 8, 10, 11, 13 or 14 cells. *)
Theorem fact_A n d : latin_apart 3 n d -> usual n d.
Proof.
  intros apart. split; [exact (apart_at_most _ _ _ _ apart)|].
  destruct (in_dec N.eq_dec (N.of_nat d) twelve_sizes) as [size | other].
  - destruct (refuted_sizes _ n d sizes_refuted size apart).
  - cbn [In twelve_sizes] in *. lia.
Qed.

(** The stored squares are valid, and no value is missing. *)
Definition basis_suffices q d :=
  none_missing _ _ (undamaged_attains _ latin_undamaged) (undamaged_attains _ sudoku_undamaged)
    q d nothing_missing.

(** The latin orders 8 to 15 attain all of D₃(n). *)
Theorem fact_B n d : 8 <= n <= 15 -> usual n d -> latin_apart 3 n d.
Proof.
  intros Hn Hd. apply (basis_suffices (Latin n)); [|exact Hd|easy].
  apply in_or_app. left. apply in_map, in_seq. lia.
Qed.

(** The types with 2 ≤ h ≤ w ≤ 7 attain all of D₃(n), apart from the exceptions. *)
Theorem fact_C h w d :
  2 <= h <= w -> w <= 7 -> usual (h * w) d -> ~ In d (missed h w) -> sudoku_apart 3 h w d.
Proof. intros Hh Hw. apply (basis_suffices (Sudoku h w)), in_or_app. auto using in_small_types. Qed.

(** The exceptions are not attained. *)
Theorem fact_D h w d : 2 <= h <= w -> w <= 7 -> In d (missed h w) -> ~ sudoku_apart 3 h w d.
Proof.
  intros Hh Hw.
  apply (exceptions_not_attained _ (Sudoku h w) d exceptions_listed exceptions_refuted).
  now apply in_small_types.
Qed.
