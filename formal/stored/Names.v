(** The boards of the stored certificates, by short names that an error can show. *)
From Coq Require Import List.
From Sudint Require Import Claim Results.
Import ListNotations.

Inductive name :=
  | Latin (n : nat) | Sudoku (h w : nat)
  | LatinCube (n : nat) | SudokuCube (h w : nat)
  | TwoOrders (n m : nat).

Definition same_name (a b : name) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

(** The board of the first square, and that of the others. *)
Definition named (q : name) : board :=
  match q with
  | Latin n | TwoOrders n _ => latin n
  | Sudoku h w => sudoku h w
  | LatinCube n => boxed n true []
  | SudokuCube h w => boxed (h * w) true [(h, w)]
  end.

Definition other_named (q : name) := match q with TwoOrders _ m => latin m | _ => named q end.

(** K squares, which in each cell all agree or differ pairwise. No value is claimed yet. *)
Definition squares_on (K : nat) (q : name) : claim := question (named q) (other_named q) K None.
