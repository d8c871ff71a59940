(** Every square of a board, up to relabelling: all the ways to place one symbol, and then all the
    ways to choose one placement for each symbol without overlap. *)
From Sudint.checker.base Require Import Claims Masks Choices.

(** * A square as the mask of the cells of each symbol *)

Definition masks := list mask.

(** The cells where A has the symbol s. *)
Definition cells_with b (A : square) (s : N) := mask_of (filter (fun x => A x =? s) (cells b)).

Definition masks_of b (A : square) : masks := map (cells_with b A) (range (side b)).

(** These are the masks of A in some order: they are A up to relabelling. *)
Definition stands_for b (listed : masks) (A : square) := Permutation listed (masks_of b A).

Lemma has_cells_with b A s x : has (cells_with b A s) x = true <-> x < cell_count b /\ A x = s.
Proof. unfold cells_with. now rewrite has_mask_of, filter_In, in_cells, N.eqb_eq. Qed.

Lemma masks_of_ext b A B : (forall x, x < cell_count b -> A x = B x) -> masks_of b A = masks_of b B.
Proof.
  intros same. apply map_ext. intros s. unfold cells_with. f_equal.
  apply filter_ext_in. intros x ?%in_cells. now rewrite same.
Qed.

(** * Placements *)

(** The positions, in a list of units, of those that have cell x. *)
Definition units_through (units : list (list N)) (x : N) : mask :=
  mask_of (filter (fun i => member x (entry [] units i)) (range (len units))).

Lemma share_no_unit b x y : x < cell_count b -> y < cell_count b -> ~ together b x y ->
  disjoint (units_through (units_of b) x) (units_through (units_of b) y) = true.
Proof.
  intros Hx Hy apart. apply disjoint_true. intros i. unfold units_through.
  rewrite !has_mask_of, !filter_In, !member_In, in_range. intros [Hi in_x] [_ in_y].
  apply apart, together_in_unit; [easy..|]. exists (entry [] (units_of b) i).
  split; [|easy]. apply nth_In. unfold len in Hi. lia.
Qed.

(** A placement has a cell in each row, and no two in a unit. *)
Definition placements b : list mask :=
  let n := side b in let units := units_of b in
  let with_units x := (x, units_through units x) in
  let row r := map (fun c => with_units (r * n + c)) (range n) in
  map (fun chosen => mask_of (map fst chosen))
      (choices (fun x y => disjoint (snd x) (snd y)) (map row (range (layer_count b * n)))).

Section Placement.
Context (b : board) (A : square) (s : N).
Hypotheses (HA : fills b A) (Hs : s < side b).

Let rows := layer_count b * side b.
Let column r := hd 0 (filter (fun c => A (r * side b + c) =? s) (range (side b))).
Let cell r := r * side b + column r.

Lemma symbol_in_row r : r < rows -> column r < side b /\ cell r < cell_count b /\ A (cell r) = s.
Proof.
  intros Hr. destruct (permutes_onto _ _ s (row_permutes b A r HA Hr) Hs) as (c & Hc & E).
  destruct (hd_filter 0 (fun c => A (r * side b + c) =? s) (range (side b)) c)
    as [below%in_range holds%N.eqb_eq]; [now apply in_range | now apply N.eqb_eq|].
  fold (column r) in below.
  repeat split; [easy| |easy]. unfold cell, cell_count, rows in *. nia.
Qed.

Lemma cells_with_by_rows : cells_with b A s = mask_of (map cell (range rows)).
Proof.
  apply mask_ext. intros x. rewrite has_cells_with, has_mask_of, in_map_iff. split.
  - intros [(Hl & Hr & Hc & ->)%coordinates E].
    set (r := layer_of (side b) x * side b + row_of (side b) x).
    assert (on_board : r < rows) by (unfold r, rows; nia).
    destruct (symbol_in_row r on_board) as (? & _ & E'). exists r. split; [|now apply in_range].
    unfold cell, cell_at. f_equal. apply (row_permutes b A r HA on_board); [easy..|].
    now transitivity s.
  - now intros (r & <- & ?%in_range%symbol_in_row).
Qed.

Theorem placements_complete : In (cells_with b A s) (placements b).
Proof.
  apply in_map_iff.
  exists (map (fun r => (cell r, units_through (units_of b) (cell r))) (range rows)).
  split; [now rewrite map_map, cells_with_by_rows|].
  apply choices_complete, is_choice_intro; [apply NoDup_range|..].
  - intros r [?%in_range _]%in_range%symbol_in_row. apply in_map_iff. now exists (column r).
  - intros r r' (? & ? & ?)%in_range%symbol_in_row (? & ? & ?)%in_range%symbol_in_row different.
    apply share_no_unit; [easy..|]. intros same_cell%(no_repeat b A HA); try congruence.
    now apply digits_unique in same_cell.
Qed.

End Placement.

(** * Squares *)

(** The squares with first row 0, ..., n - 1: the placement of symbol s has cell s. *)
Definition squares_from (n : N) (placed : list mask) : list masks :=
  choices disjoint (map (fun s => filter (fun p => has p s) placed) (range n)).

Theorem every_square_listed b A : fills b A ->
  exists listed, In listed (squares_from (side b) (placements b)) /\ stands_for b listed A.
Proof.
  intros HA. pose proof (first_row_permutes b A HA) as first_row.
  exists (map (fun c => cells_with b A (A c)) (range (side b))). split.
  - apply choices_complete, is_choice_intro; [apply NoDup_range|..].
    + intros c Hc%in_range. apply filter_In. split; [now apply placements_complete, first_row|].
      apply has_cells_with. auto using first_row_on_board.
    + intros c c' ?%in_range ?%in_range different. apply disjoint_true.
      intros x [_ ?]%has_cells_with [_ ?]%has_cells_with. apply different, first_row; congruence.
  - rewrite <- map_map. now apply Permutation_map, permutes_range.
Qed.

Lemma stands_for_placements b listed A :
  fills b A -> stands_for b listed A -> incl listed (placements b).
Proof.
  intros HA same p (s & <- & ?%in_range)%(Permutation_in _ same)%in_map_iff.
  now apply placements_complete.
Qed.
