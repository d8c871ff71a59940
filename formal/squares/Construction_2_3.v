(** Construction 2.3: Sudoku squares of type (h, w) from a latin square of order h and h² latin
    squares of order w. It is the construction with a core, for blocks of type (1, w). *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares Splitting Core.

(** (L ◁ M)*, the product with its rows reordered. The paper indexes a block by i and L(i, i'), and
    not by i and i', which comes to the same, since L is latin. *)
Definition product (h w : nat) := interleaved h 1 w.

Theorem construction_2_3 h w L M :
  latin h L -> (forall i i', i < h -> i' < h -> latin w (M i i')) -> sudoku h w (product h w L M).
Proof.
  intros outer blocks. rewrite <- (Nat.mul_1_r h) at 1.
  apply interleaved_taller; [|exact outer]. intros. now apply latin_sudoku, blocks.
Qed.

(** With one outer square for all K squares, the distances of the h² blocks add up. *)
Theorem sums_apart K h w d : sum_of (latin_apart K w) (h * h) d -> sudoku_apart K h w d.
Proof.
  intros (part & blocks & total). unfold sudoku_apart. rewrite <- (Nat.mul_1_l w) at 1.
  apply interleaved_apart with (C := cyclic h).
  - intros M HM. apply construction_2_3; [apply cyclic_latin|]. intros. now apply latin_sudoku, HM.
  - exists part. split; [|exact total]. auto using latin_apart_sudoku.
Qed.

(** So if the latin order w attains all of D, every type with a side of w does. *)
Theorem wide_boxes K few least h w :
  In 0 few -> Forall (fun d => d < least) few -> 0 < least -> 2 * least <= w * w -> 0 < h ->
  (forall e, D few least (w * w) e -> latin_apart K w e) ->
  forall d, D few least (h * w * (h * w)) d -> sudoku_apart K h w d.
Proof.
  intros ? ? ? ? ? blocks d Hd. apply sums_apart, (split_distance few least (w * w)); auto; [lia|].
  now replace (h * h * (w * w)) with (h * w * (h * w)) by lia.
Qed.

(** * Two squares, in terms of agreeing cells *)

(** I(h, w) holds every sum of h² numbers from I(w). *)
Theorem sums_attained h w t : sum_of (I_latin w) (h * h) t -> I_sudoku h w t.
Proof.
  intros (part & blocks & <-). setoid_rewrite attained_apart in blocks.
  apply (finite_choice 0) in blocks as [rest blocks].
  apply attained_apart. exists (sum (h * h) rest). split.
  - rewrite <- sum_add, (sum_const _ _ (w * w)); [lia|apply blocks].
  - apply sums_apart. exists rest. split; [apply blocks|reflexivity].
Qed.
