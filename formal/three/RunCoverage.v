(** The comparison of the stored values with ThreeStatement.v. It is quick, and it is the only
    computation that depends on that file. *)
From Coq Require Import List.
From Sudint.three Require Import Questions Checks Coverage LatinData SudokuData ShapesData.
Import ListNotations.

Lemma exceptions_listed : unlisted_exceptions stored_exceptions = [].
Proof. none or else "no stored certificate refutes the exception (board, d) =". Qed.

Lemma nothing_missing : missing_values latin_basis sudoku_basis = [].
Proof. none or else "neither the basis nor Construction 2.3 gives (board, d) =". Qed.
