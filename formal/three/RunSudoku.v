(** The checker's rule for chains, run on the stored Sudoku squares. *)
From Coq Require Import List NArith.
From Sudint.three Require Import Questions Checks SudokuData.
Import ListNotations.

Lemma sudoku_undamaged : damaged sudoku_basis = [].
Proof. none or else "a stored triple is damaged, at (board, t) =". Qed.
