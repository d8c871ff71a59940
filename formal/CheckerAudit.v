(** As Audit.v, for the checker: [check] is sound in the sense of Claim.v, and assumes nothing. *)
Require Sudint.Claim Sudint.Checker.

Definition audited : Sudint.Claim.Sound Sudint.Checker.check := Sudint.Checker.check_sound.

(** The program calls [check_sharing], so as to check each trade proof once. That is [check]. *)
Definition audited_sharing : forall proofs k e,
  Sudint.Checker.check_sharing proofs k e = Sudint.Checker.check k (proofs, e) :=
  fun _ _ _ => eq_refl.

Print Assumptions audited.
