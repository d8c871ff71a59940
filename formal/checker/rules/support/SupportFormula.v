(** The support formula, step by step as on the format's page. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas Flags Lexical.
From Sudint.checker.rules.trade Require Import Bound.
From Sudint.checker.rules.support Require Import UnitTable Images Keys.

(** The variables of the cells:
    - x[i][c][s]: the squares differ in cell c, and square i has the symbol s there;
    - differ[c]: they differ in cell c;
    - support[c][s]: x[i][c][s] holds for some i;
    - agreed[c][s]: every square has s in c. These are made only for a formula that is whole. *)
Record cell_variables := {
  x : N -> N -> N -> positive; differ : N -> positive;
  support : N -> N -> positive; agreed : N -> N -> positive }.

(** The variables of a unit: whether it trades each symbol, and how many of its cells differ. *)
Record unit_variables := { trades : N -> positive; size_of : counter }.

Section Clauses.

(** There are K squares on the board b, which trade only the first m symbols. *)
Context (b : board) (K : N) (pairwise : bool) (m : N) (whole : bool).

Definition new_cell_variables : builder cell_variables :=
  let size := cell_count b in
  x <- fresh_table (K * size) m;;
  differ <- fresh size;;
  support <- fresh_table size m;;
  agreed <- fresh_table (if whole then size else 0) (side b);;
  give {| x := fun i => let start := i * size in fun c => x (start + c);
          differ := differ; support := support; agreed := agreed |}.

Context (v : cell_variables).

(** * Cells and units *)

Definition add_cell c : builder unit :=
  let flag := differ v c in let symbols := range m in let squares := range K in
  several_iff flag (map (support v c) symbols) (mu K pairwise) K;;
  write (flat_map (fun i => one_iff (Yes flag) (map (x v i c) symbols)) squares);;
  write (flat_map (fun s => (if pairwise then one_iff else any_iff)
    (Yes (support v c s)) (map (fun i => x v i c s) squares)) symbols);;
  write (if whole then one_iff (No flag) (map (agreed v c) (range (side b))) else []).

(** The flag says that the unit u trades the symbol s. *)
Definition add_symbol (u : list N) flag s : builder unit :=
  (if s <? m then
     several_iff flag (map (fun c => support v c s) u) (mu K pairwise) K;;
     write (map (fun i => let x := x v i in No flag :: map (fun c => Yes (x c s)) u) (range K))
   else write [[No flag]]);;
  write (if whole then one_iff (No flag) (map (fun c => agreed v c s) u) else []).

Definition add_unit (u : list N) : builder unit_variables :=
  is_met <- fresh 1;;
  trades <- fresh (side b);;
  for_each (range (side b)) (fun s => add_symbol u (trades s) s);;
  size <- several_iff (is_met 0) (map (differ v) u) (mu K pairwise) m;;
  symbols <- totalizer (map single (map trades (range m))) m;;
  write (same_count size symbols);;
  give {| trades := trades; size_of := size |}.

(** * The whole board *)

(** In a cell that differs, the first square has no other symbol than the grid's. *)
Definition grid_clauses (grid : option square) : formula :=
  match grid with
  | None => []
  | Some G => flat_map (fun c => let held := G c in
      flat_map (fun s => if s =? held then [] else [[No (x v 0 c s)]]) (range m)) (cells b)
  end.

(** The variables of a unit are found from its cells. Of two units with the same cells, the last
    counts. The default is never used. *)
Definition variables_of : list (list N * unit_variables) -> list N -> unit_variables :=
  value_of_unit {| trades := new_variable; size_of := single xH |}.

Context (of_unit : list N -> unit_variables).

(** The rows, or the columns, have d differing cells in all. *)
Definition add_total d axis : builder unit :=
  sum_is (map (fun u => size_of (of_unit u)) (lines_of b axis)) d.

Definition key_variables : mapping -> list positive :=
  key b (fun row => let size := size_of (of_unit row) in map (more_than size) (range (width size)))
    (differ v) (fun row => trades (of_unit row)).

Definition add_order (mappings : list mapping) :=
  let key_after := key_variables in let own := key_after unmoved in
  for_each mappings (fun f => at_least_lexically own (key_after f)).

End Clauses.

(** The squares differ in exactly d cells, and none of the mappings makes them greater. *)
Definition add_support b K pairwise m whole grid d mappings :=
  v <- new_cell_variables b K m whole;;
  for_each (cells b) (add_cell b K pairwise m whole v);;
  units <- for_each (units_of b) (add_unit b K pairwise m whole v);;
  let of_unit := variables_of units in
  write (grid_clauses b m v grid);;
  for_each [0; 1] (add_total b of_unit d);;
  add_order b v of_unit mappings.
