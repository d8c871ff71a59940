(** Where a certificate fails. This is for the message alone, after [check] has refused it. *)
From Sudint.base Require Import Claims.
From Sudint.rules Require Import Chains Trade.
From Sudint Require Import Checker.

Inductive fault := InClaim | InValues | InChain (number : nat) | InRefutation (number : nat).

(** The position, counting from 1, of the first member that fails the test. *)
Fixpoint first_failure {A} (test : A -> bool) (l : list A) : option nat :=
  match l with
  | [] => None
  | a :: rest => if test a then option_map S (first_failure test rest) else Some 1%nat
  end.

Definition fault_in (proofs : trade_proofs) k (e : parts) :=
  if negb (check_claim k) then InClaim else
  match first_failure (check_chain k) (chains e) with
  | Some number => InChain number
  | None =>
      match first_failure (check_refutation (refuted_cases proofs) k) (refutations e) with
      | Some number => InRefutation number
      | None => InValues
      end
  end.
