(** Where a certificate fails. This is for the message alone, after [check] has refused it. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules Require Import Chains Trade.
From Sudint Require Import Checker.

Inductive fault := InClaim | InValues | InChain (number : nat) | InRefutation (number : nat).

(** How many members pass the test before the first that fails. *)
Fixpoint passing {A} (test : A -> bool) (l : list A) : nat :=
  match l with [] => O | a :: rest => if test a then S (passing test rest) else O end.

(** The parts are tried in the order of [check], so this takes no longer than that did.
    If all else passes, the fault is in the last refutation, which need not be run again. *)
Definition fault_in (proofs : trade_proofs) k (e : parts) :=
  if negb (check_claim k) then InClaim else
  if negb (check_values k e) then InValues else
  let valid_chains := passing (check_chain k) (chains e) in
  if Nat.ltb valid_chains (length (chains e)) then InChain (S valid_chains) else
  let earlier := removelast (refutations e) in
  InRefutation (S (passing (check_refutation (refuted_cases proofs) k) earlier)).
