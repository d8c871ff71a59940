(** The last step of the build: the theorems prove what Statement.v states, and assume nothing.
    Nothing is imported and all names are in full, so no other file can change what these lines
    mean. The build requires "Closed under the global context" twice, and no other output. *)
Require Sudint.Statement Sudint.Theorems.

Definition audited_1_1 : Sudint.Statement.Theorem_1_1 := Sudint.Theorems.theorem_1_1.
Definition audited_1_2 : Sudint.Statement.Theorem_1_2 := Sudint.Theorems.theorem_1_2.

Print Assumptions audited_1_1.
Print Assumptions audited_1_2.
