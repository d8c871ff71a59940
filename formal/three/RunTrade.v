(** The checker's rule for LRAT, run on the twelve stored proofs of the trade formula. *)
From Coq Require Import List NArith.
From Sudint.three Require Import Questions Checks TradeData.
Import ListNotations.

Lemma sizes_refuted : unrefuted_sizes stored_proofs = [].
Proof. none or else "no stored proof refutes the trade formula for d =". Qed.
