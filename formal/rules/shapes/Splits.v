From Sudint.base Require Import Lists Masks Choices.
From Sudint.rules.shapes Require Import Triples Patterns.

Record spot := { spot_row : N; spot_column : N; spot_band : N; spot_stack : N }.

Definition share_a_unit x y :=
  (spot_column x =? spot_column y) ||| (spot_row x =? spot_row y) |||
  ((spot_band x =? spot_band y) &&& (spot_stack x =? spot_stack y)).

Section Board.
Context (n : N) (band stack : N -> N).

Definition spot_at r c :=
  {| spot_row := r; spot_column := c; spot_band := band r; spot_stack := stack c |}.

Definition mask_of_spots l := mask_of (map (fun x => spot_row x * n + spot_column x) l).

Definition transversals (options : list (list spot)) : list mask :=
  map mask_of_spots (choices (fun x y => negb (share_a_unit x y)) options).

Definition rows_met (p : list mask) := filter (fun r => negb (entry 0 p r =? 0)) (range n).
Definition spots_in_row (p : list mask) r := map (spot_at r) (members (entry 0 p r)).

Definition splits (p : list mask) : list (list mask) :=
  let parts := transversals (map (spots_in_row p) (rows_met p)) in
  choices disjoint [parts; parts; parts].

End Board.

Definition disjoint_splits (a b : list mask) := all (fun '(x, y) => disjoint x y) (combine a b).
Definition can_split := can_choose disjoint_splits.
