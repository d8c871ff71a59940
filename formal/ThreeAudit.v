(** As Audit.v, for three squares: the theorems prove what ThreeStatement.v states, and assume
    nothing. *)
Require Sudint.ThreeStatement Sudint.ThreeTheorems.

Definition audited_latin : Sudint.ThreeStatement.Three_latin_squares :=
  Sudint.ThreeTheorems.three_latin_squares.
Definition audited_sudoku : Sudint.ThreeStatement.Three_sudoku_squares :=
  Sudint.ThreeTheorems.three_sudoku_squares.

Print Assumptions audited_latin.
Print Assumptions audited_sudoku.
