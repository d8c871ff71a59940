(** The trade formula. If squares of one order agree in all but d cells, the formula for d has a
    model, whatever their board, further units and given grid. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims.
From Sudint.checker.base Require Export Cnf.
From Sudint.checker.rules Require Import Lrat.
From Sudint.checker.rules.formulas Require Import Formulas.
From Sudint.checker.rules.trade Require Import Axes Trades Bound NormalForm Clauses.

(** All that the formula depends on: K, the mode, the dimension and d. *)
Record trade_case := { square_count : N; pairwise : bool; in_cube : bool; differing : N }.

(** The case whose refutation excludes t. *)
Definition case_of (k : claim) (t : N) : trade_case := {|
  square_count := N.of_nat (S (later k));
  pairwise := distinct k;
  in_cube := is_cube (first k);
  differing := top k - t |}.

(** The board latin:m, or cube:m. *)
Definition plain_board cube m : board := {| order := N.to_nat m; is_cube := cube; further := [] |}.

Lemma plain_board_side cube m : side (plain_board cube m) = m.
Proof. apply N2Nat.id. Qed.

Definition trade_board (c : trade_case) : board :=
  plain_board (in_cube c)
    (trade_side (square_count c) (pairwise c) (dimension (in_cube c)) (differing c)).

Definition trade_formula (c : trade_case) : formula :=
  let K := N.to_nat (square_count c) in
  let b := trade_board c in
  let boards := repeat b K in
  trade_clauses K (pairwise c) b (x_variable boards) (differ_variable boards) ++
  differ_in_exactly boards (differing c).

Lemma normal_trade_satisfies K mode b T :
  let D := dimension (is_cube b) in let boards := repeat b K in
  (0 < K)%nat -> further b = [] ->
  is_trade (N.of_nat K) mode D T -> is_normal (N.of_nat K) D (side b) (cell_with b) T ->
  satisfiable (trade_clauses K mode b (x_variable boards) (differ_variable boards) ++
               differ_in_exactly boards (len (kept T))).
Proof.
  intros D boards HK latin HT normal.
  assert (flags : differ_count boards = cell_count b) by now destruct K.
  apply (satisfiable_with_exactly boards (placed b T) (is_kept b T)).
  - intros a [x_meant differ_meant]. rewrite flags in differ_meant.
    apply trade_clauses_hold with T; try easy. intros k c s Hk. now apply x_meant, nth_error_repeat.
  - rewrite flags. now apply (count_kept K mode).
Qed.

(** The formula has a model if there is a latin trade on d ≥ 1 cells. *)
Theorem satisfiable_of_trade c T :
  0 < square_count c -> 0 < differing c -> len (kept T) = differing c ->
  is_trade (square_count c) (pairwise c) (dimension (in_cube c)) T -> satisfiable (trade_formula c).
Proof.
  intros HK Hd size HT.
  destruct (normal_form_exists _ _ (trade_board c) T HT) as (T' & ? & ? & same_cells);
    rewrite ?size; try easy.
  - unfold trade_board. rewrite plain_board_side. apply window_side_le.
  - unfold trade_formula. rewrite <- size, <- same_cells.
    apply normal_trade_satisfies; rewrite ?N2Nat.id; easy || lia.
Qed.

Theorem trade_formula_satisfiable k t : well_posed k -> other k = first k -> t < top k ->
  attainable k t -> satisfiable (trade_formula (case_of k t)).
Proof.
  intros Hk one_board below (A & rest & sol). apply (satisfiable_of_trade _ (trade_of k A rest)).
  - easy.
  - cbn [differing case_of]. lia.
  - now apply trade_of_size.
  - now apply (solution_is_trade k A rest t).
Qed.

(** * The rule *)

(** A trade proof serves every board, so the proofs are listed apart, and named by position. *)
Definition trade_proofs := list (trade_case * list line).

(** For each proof, the case that it refutes, or [None] if it is not valid. *)
Definition refuted_cases : trade_proofs -> list (option trade_case) :=
  map (fun '(case, proof) => if check_lrat (trade_formula case) proof then Some case else None).

Definition same_case (a b : trade_case) : {a = b} + {a <> b}.
Proof. decide equality; auto using N.eq_dec, bool_dec. Defined.

(** The refuted case is the one that excludes t. *)
Definition check_trade k t (refuted : option trade_case) :=
  one_order k &&& (t <? top k) &&&
  match refuted with
  | Some case => if same_case case (case_of k t) then true else false
  | None => false
  end.

Theorem check_trade_sound proofs k t position : well_posed k ->
  check_trade k t (entry None (refuted_cases proofs) position) = true -> ~ attainable k t.
Proof.
  unfold check_trade, entry. rewrite !both, one_order_true, N.ltb_lt. intros posed [[? ?] named].
  destruct (nth_in_or_default (N.to_nat position) (refuted_cases proofs) None) as [listed|E];
    [|now rewrite E in named].
  apply in_map_iff in listed as ([case proof] & E & _). rewrite <- E in named.
  destruct (check_lrat _ _) eqn:refutes, (same_case case (case_of k t)) as [->|]; try easy.
  intros attained. now apply (check_lrat_sound _ _ refutes), trade_formula_satisfiable.
Qed.
