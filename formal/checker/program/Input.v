(** From nested lists of numbers, as sudint_sat/verified/translate.py writes them, to claims and
    evidence. Nothing is proved of this, and nothing needs to be: the program prints the claim as it
    was read. *)
From Coq Require Import BinInt.
From Sudint.checker.base Require Import Claims Cnf.
From Sudint.checker.rules Require Import Chains Lrat Trade.
From Sudint Require Import Checker.

Inductive tree := Number (number : Z) | Nested (children : list tree).

Definition list_of {A} (read : tree -> A) t :=
  match t with Nested l => map read l | Number _ => [] end.
Definition field (i : nat) t := match t with Nested l => nth i l t | Number _ => t end.
Definition integer t := match t with Number z => z | Nested _ => 0%Z end.
Definition binary t := Z.to_N (integer t).
Definition unary t := Z.to_nat (integer t).
Definition flag t := 0 <? binary t.
Definition numbers := list_of binary.

(** Equal numbers of the list share their memory, as a large grid would not fit otherwise. *)
Definition unary_numbers t :=
  let l := numbers t in map (get O (array_of (seq 0 (S (N.to_nat (fold_left N.max l 0)))))) l.

Definition board_of t := {|
  order := unary (field 0 t);
  is_cube := flag (field 1 t);
  further := list_of (fun box => Boxes (unary (field 0 box)) (unary (field 1 box))) (field 2 t) ++
             list_of (fun cages => Cages (unary_numbers cages)) (field 3 t) ++
             if flag (field 4 t) then [Diagonals] else [] |}.

(** Runs increase, so each number is built on the one before, and shares its memory. *)
Fixpoint runs_after (last : N) (as_unary : nat) (runs : list tree) :=
  match runs with
  | [] => []
  | run :: runs =>
      let (low, high) := (binary (field 0 run), binary (field 1 run)) in
      let unary_low := (N.to_nat (low - last) + as_unary)%nat in
      let unary_high := (N.to_nat (high - low) + unary_low)%nat in
      (unary_low, unary_high) :: runs_after high unary_high runs
  end.

Definition runs_of t := runs_after 0 O (list_of id t).

(** A letter is its number, and a product is the list of its factors. *)
Fixpoint term_of t :=
  match t with Nested [l; r] => Times (term_of l) (term_of r) | _ => Var (unary t) end.

Definition identity_of t := (term_of (field 0 t), term_of (field 1 t)).

Definition demand_of t :=
  match integer t with (-1)%Z => Agrees | (-2)%Z => Differs | _ => Holds (unary t) end.

(** The cells, and then their demands. *)
Definition given_of t := combine (unary_numbers (field 0 t)) (list_of demand_of (field 1 t)).

Definition claim_of t := {|
  first := board_of (field 0 t);
  other := board_of (field 1 t);
  later := unary (field 2 t);
  distinct := flag (field 3 t);
  grid := hd_error (list_of unary_numbers (field 4 t));
  identities := list_of identity_of (field 5 t);
  given := given_of (field 6 t);
  feasible := runs_of (field 7 t);
  infeasible := runs_of (field 8 t) |}.

Fixpoint running_sums (start : N) (gaps : list N) :=
  match gaps with [] => [] | gap :: gaps => let x := start + gap in x :: running_sums x gaps end.

Definition step_of t := {|
  value_after := binary (field 0 t);
  changed_cells := running_sums 0 (numbers (field 1 t));
  new_symbols := list_of numbers (field 2 t) |}.

Definition chain_of t := {|
  first_value := binary (field 0 t);
  first_squares := list_of numbers (field 1 t);
  steps := list_of step_of (field 2 t) |}.

Definition clause_number t := Z.to_pos (integer t).
Definition clause_numbers := list_of clause_number.
Definition literal_of t := match integer t with Zneg v => No v | z => Yes (Z.to_pos z) end.

(** A deletion has one field, and an added clause has four. *)
Definition line_of t :=
  match t with
  | Nested [deleted] => Delete (clause_numbers deleted)
  | _ => Add (clause_number (field 0 t)) (list_of literal_of (field 1 t))
           (clause_numbers (field 2 t))
           (list_of (fun group => (clause_number (field 0 group), clause_numbers (field 1 group)))
                    (field 3 t))
  end.

Definition symmetry_of t := (numbers (field 0 t), numbers (field 1 t)).

(** The rules are numbered as in the table of the format's page. *)
Definition reason_of (rule : N) t :=
  match rule with
  | 0 => ByDirect (list_of line_of t)
  | 1 => ByTrade (binary t)
  | 2 => ByEmpty (list_of line_of t)
  | 3 => BySupport (list_of symmetry_of (field 0 t)) (flag (field 1 t))
           (list_of line_of (field 2 t))
  | 4 => ByWindow (list_of symmetry_of (field 0 t)) (list_of line_of (field 1 t))
  | 5 => ByConstrained (list_of symmetry_of (field 0 t)) (numbers (field 1 t))
           (list_of line_of (field 2 t))
  | 6 => ByList (list_of symmetry_of (field 0 t)) (list_of numbers (field 1 t))
           (list_of line_of (field 2 t))
  | 7 => ByEnumeration (list_of numbers t)
  | 8 => ByGrowth (list_of numbers t)
  | 9 => ByShapes
  | 10 => ByCount (list_of integer t)
  | _ => ByPigeonhole
  end.

Definition refutation_of t :=
  {| excluded := numbers (field 0 t); by_rule := reason_of (binary (field 1 t)) (field 2 t) |}.

Definition trade_proof_of t := ({|
  square_count := binary (field 0 t);
  pairwise := flag (field 1 t);
  in_cube := flag (field 2 t);
  differing := binary (field 3 t) |}, list_of line_of (field 4 t)).

Inductive message := Proofs (proofs : trade_proofs) | Certificate (k : claim) (e : parts).

(** The trade proofs for the certificates that follow have one field, and a certificate
    has three. *)
Definition message_of t :=
  match t with
  | Nested [proofs] => Proofs (list_of trade_proof_of proofs)
  | _ => Certificate (claim_of (field 0 t))
           {| chains := list_of chain_of (field 1 t);
              refutations := list_of refutation_of (field 2 t) |}
  end.
