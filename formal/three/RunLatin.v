(** The checker's rule for chains, run on the stored latin squares. *)
From Coq Require Import List NArith.
From Sudint.three Require Import Questions Checks LatinData.
Import ListNotations.

Lemma latin_undamaged : damaged latin_basis = [].
Proof. none or else "a stored triple is damaged, at (board, t) =". Qed.
