(** The boards on which three squares are compared, as claims for the verified checker. *)
From Coq Require Import List.
From Sudint Require Import Claim.
Import ListNotations.

(** A latin order, or a Sudoku type. *)
Inductive question := Latin (n : nat) | Sudoku (h w : nat).

Definition same_question (a b : question) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition order_in (q : question) := match q with Latin n => n | Sudoku h w => h * w end.
Definition cells_in (q : question) := order_in q * order_in q.

Definition board_in (q : question) : board := {|
  order := order_in q;
  is_cube := false;
  further := match q with Latin _ => [] | Sudoku h w => [Boxes h w] end |}.

(** Three squares, which in each cell all agree or differ pairwise. No value is claimed yet. *)
Definition three_on (q : question) : claim := {|
  first := board_in q; other := board_in q; later := 2; distinct := true; grid := None;
  identities := []; given := []; feasible := []; infeasible := [] |}.
