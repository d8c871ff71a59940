(** As Audit.v, for the five further theorems: they prove what Results.v states,
    and assume nothing. *)
Require Sudint.Results Sudint.ResultTheorems.

Definition audited_four : Sudint.Results.Four_squares := Sudint.ResultTheorems.four_squares.
Definition audited_cubes : Sudint.Results.Cubes := Sudint.ResultTheorems.cubes.
Definition audited_one : Sudint.Results.One_square_for_all :=
  Sudint.ResultTheorems.one_square_for_all.
Definition audited_shapes : Sudint.Results.Several_shapes := Sudint.ResultTheorems.several_shapes.
Definition audited_orders : Sudint.Results.Two_orders := Sudint.ResultTheorems.two_orders.

(** The theorem on four squares holds from a side of 12 on, where Results.v asks for 16. *)
Import Coq.Lists.List ListNotations Sudint.Claim Sudint.Results.
Definition audited_twelve : forall h w d, 1 <= h -> 1 <= w -> 12 <= max h w ->
  (differ_in (sudoku h w) 4 d <->
   d <= size (sudoku h w) /\ (In d [0; 16; 20; 23; 24; 25] \/ 27 <= d)) :=
  Sudint.ResultTheorems.four_squares_from_12.

Print Assumptions audited_four.
Print Assumptions audited_cubes.
Print Assumptions audited_one.
Print Assumptions audited_shapes.
Print Assumptions audited_orders.
Print Assumptions audited_twelve.
