(** As Audit.v, for the five theorems that go beyond the paper: they prove what Results.v states,
    and assume nothing. *)
Require Sudint.Results Sudint.ResultTheorems.

Definition audited_four : Sudint.Results.Four_squares := Sudint.ResultTheorems.four_squares.
Definition audited_cubes : Sudint.Results.Cubes := Sudint.ResultTheorems.cubes.
Definition audited_one : Sudint.Results.One_square_for_all :=
  Sudint.ResultTheorems.one_square_for_all.
Definition audited_shapes : Sudint.Results.Several_shapes := Sudint.ResultTheorems.several_shapes.
Definition audited_orders : Sudint.Results.Two_orders := Sudint.ResultTheorems.two_orders.

Print Assumptions audited_four.
Print Assumptions audited_cubes.
Print Assumptions audited_one.
Print Assumptions audited_shapes.
Print Assumptions audited_orders.
