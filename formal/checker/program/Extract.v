(** Writes an OCaml module for each Coq file, so that the driver's [Checker.check_sharing] can be no
    other file's function. Only booleans, options, pairs and lists become OCaml's own: every number
    stays the inductive type that the proofs speak of. No other file may steer the extraction. *)
Require Import ExtrOcamlBasic.
Require Sudint.Checker Sudint.checker.program.Input Sudint.checker.program.Faults.

Extraction Blacklist List String. (* module names that OCaml's own library has *)
Separate Extraction Sudint.Checker.check_sharing Input.message_of Faults.fault_in.
