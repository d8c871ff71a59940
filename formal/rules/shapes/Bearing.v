From Sudint.base Require Import Lists Masks Choices.
From Sudint.rules.shapes Require Export Triples Patterns.
From Sudint.rules.shapes Require Import Covers Splits Placing.

Definition line_groups (labels : list N) : list mask :=
  map (fun k => mask_on (N.eqb k) labels) (nodup N.eq_dec labels).

Definition cells_in_box (rows : list mask) (band : list N) (stack : mask) : nat :=
  fold_right (fun r => Nat.add (cardinal (N.land (entry 0 rows r) stack))) O band.

Definition in_each_box (test : nat -> bool) (bands : list (list N)) (stacks : list mask) rows :=
  all (fun band => all (fun stack => test (cells_in_box rows band stack)) stacks) bands.

Definition box_masks n (bands : list (list N)) (stacks : list mask) : list mask :=
  map (fun '(band, stack) => fold_right (fun r => N.lor (N.shiftl stack (r * n))) 0 band)
    (list_prod bands stacks).

Definition largest_placing_order := 9.

Record candidate := { its_cells : mask; its_splits : list (list mask); its_placings : list mask }.

Definition candidate_of n band stack shape (p : pattern) :=
  {| its_cells := pattern_cells p;
     its_splits := splits n band stack (pattern_rows p);
     its_placings :=
       if n <=? largest_placing_order then placings n band stack shape (pattern_rows p) else [] |}.

Definition gives_trade n boxes (cover : list candidate) :=
  can_split (map its_splits cover) &&&
  if n <=? largest_placing_order then can_place boxes (map its_placings cover) else true.

Definition may_bear_trade (n : N) (rows : list mask) (patterns : list pattern)
    (bands stacks : list N) : bool :=
  let band_rows := map members (line_groups bands) in
  let stack_columns := line_groups stacks in
  in_each_box (fun k => Nat.eqb k 0 ||| Nat.leb 3 k) band_rows stack_columns rows &&&
  let kept := filter (fun p => in_each_box (fun k => Nat.eqb k 0 ||| Nat.eqb k 3) band_rows stack_columns (pattern_rows p)) patterns in
  has_cover rows kept &&&
  some_cover its_cells (whole_shape rows) (gives_trade n (box_masks n band_rows stack_columns))
    (map (candidate_of n (entry 0 bands) (entry 0 stacks) (shape_of rows)) kept).
