(** Formulas in conjunctive normal form, numbered as in DIMACS. *)
From Sudint.base Require Import Lists.

Inductive literal := Yes (v : positive) | No (v : positive).
Definition clause := list literal.
Definition formula := list clause.
Definition assignment := positive -> bool.

Definition true_in (a : assignment) (l : literal) := match l with Yes v => a v | No v => negb (a v) end.
Definition satisfies (a : assignment) (c : clause) := any (true_in a) c = true.
Definition models (a : assignment) (f : formula) := Forall (satisfies a) f.
Definition satisfiable (f : formula) := exists a, models a f.
