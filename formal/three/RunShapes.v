(** The checker's search of shapes, run for each exception that the table has. *)
From Coq Require Import List NArith.
From Sudint.three Require Import Questions Checks ShapesData.
Import ListNotations.

Lemma exceptions_refuted : unrefuted_values stored_exceptions = [].
Proof. none or else "the search of shapes does not refute (board, t) =". Qed.
