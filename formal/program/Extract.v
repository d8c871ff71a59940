(** Writes verified.ml and verified.mli. Only booleans, options, pairs and lists become OCaml's own:
    every number stays the inductive type that the proofs speak of. *)
Require Import ExtrOcamlBasic.
Require Sudint.Checker Sudint.program.Input Sudint.program.Faults.

Extraction "verified" Checker.check Checker.check_sharing Input.message_of Faults.fault_in.
