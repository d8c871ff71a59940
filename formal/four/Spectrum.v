(** Four squares on a type with a side of 12 or more attain just the distances of D₄(n). *)
From Coq Require Import Arith Lia List.
From Sudint.squares Require Import Squares Splitting Covering Construction_2_3.
From Sudint.four Require Import Facts.

(** The basis has the orders 12 to 23, and the doubling leaves no gap from m = 12 on. *)
Lemma latin_attained n : 12 <= n -> forall d, D4 (n * n) d -> latin_apart 4 n d.
Proof. apply doubling_covers; [lia|split; lia|]. intros m Hm d. now apply fact_B. Qed.

Lemma wide_attained h w :
  1 <= h -> 12 <= w -> forall d, D4 (h * w * (h * w)) d -> sudoku_apart 4 h w d.
Proof.
  intros Hh Hw. apply wide_boxes; [now left|repeat constructor|nia..|now apply latin_attained].
Qed.

Theorem four_spectrum h w d : 1 <= h -> 1 <= w -> 12 <= max h w ->
  sudoku_apart 4 h w d <-> D4 (h * w * (h * w)) d.
Proof.
  intros Hh Hw large. split; [now intros ?%sudoku_apart_latin%fact_A|].
  destruct (le_dec 12 w); [now apply wide_attained|].
  rewrite (Nat.mul_comm h w). intros Hd. apply sudoku_apart_transpose, wide_attained; easy || lia.
Qed.
