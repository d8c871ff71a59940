(** What the verified checker's rules are asked of the stored certificates. The check gives the
    list of what fails, so that a broken build can say what is wrong. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules Require Import Chains Trade.
From Sudint Require Import Checker.
From Sudint Require Results.
From Sudint.checker.program Require Import Input.
From Sudint.stored Require Import Names Numerals.

(** Proves [faults = []]. The kernel's virtual machine evaluates the list once; only if it is not
    empty is it evaluated again, for the message. *)
Tactic Notation "none" "or" "else" string(complaint) :=
  lazymatch goal with |- @eq (list ?A) ?faults [] =>
    first [ abstract vm_cast_no_check (@eq_refl (list A) [])
          | let found := eval vm_compute in faults in fail 1 complaint found ]
  end.

(** * Reading *)

Definition basis := list (name * evidence).

(** The lines of one certificate: its trade proofs, if it has any, and then the rest. *)
Definition evidence_of (lines : list (list numeral)) : evidence :=
  fold_left (fun e line => match message_of (tree_of line) with
                           | Proofs proofs => (proofs, snd e)
                           | Certificate _ rest => (fst e, rest)
                           end) lines ([], Build_parts [] []).

Definition basis_of : list (name * list (list numeral)) -> basis :=
  map (fun '(q, lines) => (q, evidence_of lines)).

(** Some values from each certificate for one board. *)
Definition gathered {A} (values : parts -> list A) (stored : basis) (q : name) :=
  flat_map (fun '(q', e) => if same_name q' q then values (snd e) else []) stored.

(** Two squares, of which the first is the one that the board's first chain begins with. *)
Definition first_square (stored : basis) q :=
  map N.to_nat (hd [] (gathered (fun e => flat_map first_squares (chains e)) stored q)).

Definition partners_on (stored : basis) q :=
  Results.question (named q) (named q) 2 (Some (first_square stored q)).

(** * Checking *)

(** Of the 2^bits numbers from [low] on, the first few pass. This is the next one. *)
Fixpoint bisect (passes : nat -> bool) (low bits : nat) : nat :=
  match bits with
  | O => low
  | S bits => let middle := (low + 2 ^ bits)%nat in
              bisect passes (if passes (middle - 1)%nat then middle else low) bits
  end.

(** Where a chain that is refused goes wrong. This is for the message alone. *)
Definition first_damaged (k : claim) (c : chain) :=
  let beginning i := Build_chain (first_value c) (first_squares c) (firstn i (steps c)) in
  let bits := Nat.log2_up (length (chain_values c)) in
  nth (bisect (fun i => check_chain k (beginning i)) 0 bits) (chain_values c) 0.

Inductive fault := Damaged (board : name) (t : N) | Unrefuted (board : name) (values : list N).

Definition failing {A} (test : A -> bool) := filter (fun a => negb (test a)).

(** [ask] gives the claim that a board's evidence is checked for. *)
Definition faults (ask : name -> claim) : basis -> list fault :=
  flat_map (fun '(q, (proofs, e)) =>
    let (k, refuted) := (ask q, refuted_cases proofs) in
    map (fun c => Damaged q (first_damaged k c)) (failing (check_chain k) (chains e)) ++
    map (fun r => Unrefuted q (excluded r))
        (failing (fun r => check_claim k &&& check_refutation refuted k r) (refutations e))).
