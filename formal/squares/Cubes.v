(** Cubes, as stacks of squares, and two cubes that differ in d cells. *)
From Coq Require Import Arith Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.

(** [A z] is layer z. *)
Definition cube := nat -> square.

(** So many valid layers, with no repeat in a pillar. One square is a stack of one layer. *)
Definition stacked (layers n : nat) (valid : square -> Prop) (A : cube) :=
  (forall z, z < layers -> valid (A z)) /\
  (forall z z' r c, z < layers -> z' < layers -> r < n -> c < n -> A z r c = A z' r c -> z = z').

Definition cube_distance (n : nat) (A B : cube) := sum n (fun z => distance n (A z) (B z)).

Definition cubes_apart (n : nat) (valid : square -> Prop) (d : nat) :=
  exists A B, stacked n n valid A /\ stacked n n valid B /\ cube_distance n A B = d.

Definition latin_cubes_apart (n d : nat) := cubes_apart n (latin n) d.
Definition sudoku_cubes_apart (h w d : nat) := cubes_apart (h * w) (sudoku h w) d.

Lemma stacked_weaken layers n (valid valid' : square -> Prop) A :
  (forall L, valid L -> valid' L) -> stacked layers n valid A -> stacked layers n valid' A.
Proof. intros weaker []. split; auto. Qed.

Lemma cubes_apart_weaken n (valid valid' : square -> Prop) d :
  (forall L, valid L -> valid' L) -> cubes_apart n valid d -> cubes_apart n valid' d.
Proof. intros weaker (A & B & ? & ? & ?). exists A, B. eauto using stacked_weaken. Qed.

Lemma latin_cubes_sudoku n d : latin_cubes_apart n d -> sudoku_cubes_apart 1 n d.
Proof. unfold sudoku_cubes_apart. rewrite Nat.mul_1_l. apply cubes_apart_weaken, latin_sudoku. Qed.

(** Transposing each layer exchanges the types (h, w) and (w, h). *)
Lemma sudoku_cubes_transpose h w d : sudoku_cubes_apart h w d -> sudoku_cubes_apart w h d.
Proof.
  assert (turned : forall A, stacked (h * w) (h * w) (sudoku h w) A ->
                             stacked (h * w) (h * w) (sudoku w h) (fun z => transpose (A z))).
  { intros A [layers pillars]. split; [auto using transpose_sudoku|]. intros z z' r c ? ? ? ?.
    now apply pillars. }
  unfold sudoku_cubes_apart. rewrite (Nat.mul_comm w h). intros (A & B & ? & ? & <-).
  exists (fun z => transpose (A z)), (fun z => transpose (B z)). do 2 (split; [auto|]).
  apply sum_ext. intros. apply transpose_distance.
Qed.

(** Two latin squares compose a latin cube. *)
Definition composed (f g : square) : cube := fun z r c => f z (g r c).

Lemma composed_stacked n f g : latin n f -> latin n g -> stacked n n (latin n) (composed f g).
Proof.
  intros Hf%latin_by_lines Hg%latin_by_lines. pose proof (in_range Hg). unfold composed. split.
  - intros z Hz. apply latin_by_lines. split.
    + intros. apply Hf; auto.
    + intros r c c' ? ? ? ?%(in_row Hf); auto. now apply (in_row Hg r).
    + intros r r' c ? ? ? ?%(in_row Hf); auto. now apply (in_column Hg r r' c).
  - intros z z' r c ? ? ? ?. apply Hf; auto.
Qed.
