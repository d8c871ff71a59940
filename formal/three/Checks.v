(** What the verified checker's rules are asked of the stored certificates. Each check gives the
    list of what fails, so that a broken build can say what is wrong. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules Require Import Chains Trade Shapes.
From Sudint Require Import Checker.
From Sudint.checker.program Require Import Input.
From Sudint.three Require Import Questions Numerals.

(** Proves [faults = []]. The kernel's virtual machine evaluates the list once; only if it is not
    empty is it evaluated again, for the message. *)
Tactic Notation "none" "or" "else" string(complaint) :=
  lazymatch goal with |- @eq (list ?A) ?faults [] =>
    first [ abstract vm_cast_no_check (@eq_refl (list A) [])
          | let found := eval vm_compute in faults in fail 1 complaint found ]
  end.

(** * Chains *)

Definition basis := list (question * list chain).

Definition basis_of : list (question * list numeral) -> basis :=
  map (fun '(q, text) =>
    (q, match message_of (tree_of text) with Certificate _ e => chains e | Proofs _ => [] end)).

(** The values t that the chains for this board claim. *)
Definition stored_values (stored : basis) (q : question) :=
  flat_map (fun '(q', chains) => if same_question q' q then flat_map chain_values chains else [])
    stored.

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

(** For each chain that is refused, its board and the value t at which it goes wrong. *)
Definition damaged : basis -> list (question * N) :=
  flat_map (fun '(q, chains) =>
    map (fun c => (q, first_damaged (three_on q) c))
        (filter (fun c => negb (check_chain (three_on q) c)) chains)).

(** * Trade proofs *)

(** The numbers of cells that no trade of three latin squares has. *)
Definition twelve_sizes := [1; 2; 3; 4; 5; 6; 7; 8; 10; 11; 13; 14].

Definition proofs_of (text : list numeral) : trade_proofs :=
  match message_of (tree_of text) with Proofs proofs => proofs | Certificate _ _ => [] end.

Definition refutes_size (d : N) (refuted : option trade_case) :=
  let wanted := {| square_count := 3; pairwise := true; in_cube := false; differing := d |} in
  match refuted with Some case => if same_case case wanted then true else false | None => false end.

Definition unrefuted_sizes (proofs : trade_proofs) :=
  let refuted := refuted_cases proofs in
  filter (fun d => negb (any (refutes_size d) refuted)) twelve_sizes.

(** * Shapes *)

Definition refuted_by_shapes '((q, t) : question * N) :=
  check_claim (three_on q) &&& check_shapes (three_on q) [t].

Definition unrefuted_values := filter (fun value => negb (refuted_by_shapes value)).
