(** The construction with a core, for cubes: each layer interleaves one layer of the core and one
    layer of each of the blocks in it. Here the core is cyclic, and makes the boxes taller. *)
From Coq Require Import Arith Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares Splitting Core Cubes.

Section Blocks.
  Variables m g v : nat.
  Let p := g * v.
  Let core := composed (cyclic m) (cyclic m).

  (** [B y i j] is the block in layer y, row i and column j of the core. *)
  Definition interleaved_cube (B : nat -> nat -> nat -> cube) : cube := fun z =>
    interleaved m g v (core (z / p)) (fun i j => B (z / p) i j (z mod p)).

  Theorem interleaved_stacked B :
    (forall y i j, y < m -> i < m -> j < m -> stacked p p (sudoku g v) (B y i j)) ->
    stacked (m * p) (m * p) (sudoku (m * g) v) (interleaved_cube B).
  Proof.
    intros blocks.
    destruct (composed_stacked m _ _ (cyclic_latin m) (cyclic_latin m)) as [layers pillars]. split.
    - intros z (? & ? & _)%index_parts. apply interleaved_taller; [|now apply layers].
      intros. now apply blocks.
    - intros z z' r c (? & ? & E)%index_parts (? & ? & E')%index_parts
        []%row_parts []%column_parts same.
      apply index_injective in same as [bundle%pillars within]; try easy; try now apply blocks.
      rewrite <- bundle in within. apply blocks in within; [congruence|easy..].
  Qed.

  (** So the distances of the m³ blocks add up. *)
  Theorem sums_of_cubes d :
    sum_of (sudoku_cubes_apart g v) (m * m * m) d -> sudoku_cubes_apart (m * g) v d.
  Proof.
    intros (part & [A [B blocks]%(finite_choice core)]%(finite_choice core) & <-).
    unfold sudoku_cubes_apart. rewrite <- Nat.mul_assoc. fold p.
    exists (interleaved_cube (fun y i j => A ((y * m + i) * m + j))),
           (interleaved_cube (fun y i j => B ((y * m + i) * m + j))).
    do 2 (split; [apply interleaved_stacked; intros; apply blocks; auto using index_bound|]).
    unfold cube_distance. rewrite (sum_groups m p), (sum_groups (m * m)), (sum_groups m m).
    apply sum_ext. intros y Hy. erewrite sum_ext.
    2: { intros z Hz. unfold interleaved_cube. rewrite index_div, index_mod by assumption.
         apply interleaved_distance. }
    rewrite sum_swap. apply sum_ext. intros i Hi. rewrite sum_swap. apply sum_ext. intros j Hj.
    apply blocks. auto using index_bound.
  Qed.
End Blocks.
