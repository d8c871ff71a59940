(** Theorems 1.1 and 1.2, as Statement.v states them. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Covering Construction_2_3.
From Sudint.two Require Import FourGaps Enumeration Lemma_3_1 Basis.

(** No other value is attained: by enumeration below order 5, and by the four gaps from there on. *)
Lemma only_listed n t : 1 <= n -> I_latin n t -> spectrum n t.
Proof.
  intros Hn Ht. destruct (le_dec n 4); [now apply small_gaps|].
  apply spectrum_upsilon; [lia|]. now apply four_gaps.
Qed.

(** Every listed value is attained: by the basis up to order 9, and then by doubling. *)
Lemma latin_attained n : 1 <= n -> forall t, spectrum n t -> I_latin n t.
Proof.
  intros Hn t. destruct (le_dec n 9); [now apply latin_basis|].
  rewrite spectrum_upsilon by lia. apply upsilon_by_doubling; [|lia].
  intros m s Hm Hs. apply latin_basis; [lia|]. now apply spectrum_upsilon.
Qed.

Theorem theorem_1_1 : Theorem_1_1.
Proof. intros n t Hn. split; [now apply only_listed|now apply latin_attained]. Qed.

(** For h ≤ w there are three cases: w ≤ 3, w = 4 and w ≥ 5. *)
Lemma sudoku_attained h w t : 2 <= h <= w -> spectrum (h * w) t -> I_sudoku h w t.
Proof.
  intros Hh Ht. assert (w <= 3 \/ w = 4 \/ 5 <= w) as [Hw | [-> | Hw]] by lia.
  - now apply small_types.
  - destruct (in_dec Nat.eq_dec t (exceptions (h * 4))) as [exceptional | ordinary].
    + now apply lemma_3_2.
    + apply lemma_3_1; [apply latin_attained; lia| |exact ordinary].
      apply spectrum_upsilon; [lia|exact Ht].
  - apply spectrum_upsilon in Ht; [revert t Ht|nia]. apply upsilon_as_distances; [nia|].
    apply wide_boxes; [now left|repeat constructor|nia..|]. apply upsilon_as_distances; [exact Hw|].
    intros s Hs. apply latin_attained; [lia|]. now apply spectrum_upsilon.
Qed.

Theorem theorem_1_2 : Theorem_1_2.
Proof.
  intros h w t Hh Hw. split; intros Ht.
  - (* A Sudoku square is a latin square. *)
    apply only_listed; [nia|]. now apply I_sudoku_latin.
  - destruct (Nat.le_ge_cases h w); [now apply sudoku_attained|].
    rewrite Nat.mul_comm in Ht. now apply I_sudoku_transpose, sudoku_attained.
Qed.
