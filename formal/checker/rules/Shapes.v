(** Shapes: no three squares differ, pairwise, in just d cells, because no shape of
    d cells bears a trade, wherever the boxes lie. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.shapes Require Import
  Triples PatternList Covers Bearing Permuting ShapeList Corner Groupings BoxPositions.

(** * The search *)

(** If not, no three Sudoku squares of type (h, w) differ, pairwise, in exactly d cells.
    A shape with no cover even before the boxes are drawn is dropped at once. *)
Definition has_trade (h w d : N) :=
  let n := h * w in
  let window := N.min n (d / 3) in
  let bandings := tabulate (N.succ window) (groupings n h) in
  any (fun width =>
    let stackings := groupings n w width in
    any (fun rows =>
      let patterns := patterns_in rows in
      has_cover rows patterns &&&
      any_position width rows (get [] bandings (len rows)) stackings
        (may_bear_trade n rows patterns))
      (shapes_of window d width))
    (range (N.succ window)).

(** A latin board is taken as type (1, n), whose boxes are its rows. *)
Definition type_of (b : board) : option (N * N) :=
  match is_cube b, further b with
  | false, [] => Some (1, side b)
  | false, [Boxes h w] => Some (N.of_nat h, N.of_nat w)
  | _, _ => None
  end.

Definition check_shapes (k : claim) (values : list N) : bool :=
  match type_of (first k) with
  | Some (h, w) =>
      let top := top k in
      one_order k &&& Nat.eqb (later k) 2 &&& distinct k &&& (h * w =? side (first k)) &&&
      all (fun t => (t <? top) &&& negb (has_trade h w (top - t))) values
  | None => false
  end.

(** * It meets every trade, or an image of it *)

Theorem has_trade_complete h w shape band stack :
  trade_of_type h w shape band stack -> has_trade h w (volume (h * w) shape) = true.
Proof.
  intros (width & cornered & ? & ? & ? & ?)%trade_in_corner. unfold has_trade.
  set (d := volume _ _) in *. set (window := N.min _ _) in *.
  assert (window <= h * w) by apply N.le_min_l. clearbody window.
  destruct (shapes_of_complete window d width (bears_type h w)) with cornered
    as (rows & listed & [narrow _ _ _] & ? & band' & stack' & trade); try easy.
  { intros rows rows' ? ?. apply bears_type_rearranged; [easy | lia..]. }
  assert (fits (h * w) rows).
  { split; [lia|]. intros r c [_ ?]%(in_corner _ _ _ _ narrow). lia. }
  apply any_true. exists width. split; [apply in_range; lia|].
  apply any_true. exists rows. split; [easy|]. apply both. split.
  - now apply (has_cover_complete (h * w)), (trade_is_latin _ band' stack'), trade.
  - rewrite get_tabulate by lia. apply any_position_complete with band' stack'; try easy; try lia.
    intros bands stacks ? ? []. now apply may_bear_trade_complete.
Qed.

(** * Three squares give a trade *)

Definition matrix_of n (A : square) : matrix := fun r c => A (cell_at n 0 r c).

Lemma neighbours_grouped n size groups : n = groups * size -> groups_of n size (fun i => i / size).
Proof.
  intros -> i Hi. assert (size <> 0) by lia.
  assert (i / size < groups) by (apply N.div_lt_upper_bound; lia).
  rewrite (count_listed _ _ (map (fun j => i / size * size + j) (range size))).
  - now rewrite len_map, len_range.
  - apply NoDup_range.
  - apply NoDup_map_iff. split; [apply NoDup_range|]. intros a b _ _. apply N.add_cancel_l.
  - intros j. rewrite in_map_iff, in_range, N.eqb_eq. split.
    + intros (offset & <- & ?%in_range). split; [nia | now apply quotient_of].
    + intros [_ <-]. exists (j mod size). rewrite in_range, N.mul_comm, <- N.div_mod by easy.
      auto using N.mod_lt.
Qed.

Lemma type_of_flat b type : type_of b = Some type -> layer_count b = 1.
Proof. unfold type_of, layer_count. now destruct (is_cube b). Qed.

Lemma square_is_boxed b h w A : type_of b = Some (h, w) -> fills b A ->
  boxed (side b) (fun r => r / h) (fun c => c / w) (matrix_of (side b) A).
Proof.
  intros type HA. pose proof (type_of_flat _ _ type). split.
  - intros r c ? ?. apply HA, cell_at_on_board; lia.
  - intros r c r' c' ? ? ? ? in_unit E. apply (fills_at b A 0 r c 0 r' c') in E; try easy; try lia.
    right. split; [easy|]. destruct in_unit as [|[|in_box]]; auto. unfold type_of in type.
    destruct (is_cube b), (further b) as [|[] []]; try easy; injection type as <- <-.
    + rewrite !N.div_1_r in in_box. tauto.
    + right. right. now constructor.
Qed.

Theorem solution_gives_trade k h w A B C t :
  type_of (first k) = Some (h, w) -> h * w = side (first k) -> other k = first k ->
  distinct k = true -> solution k A [B; C] t ->
  exists shape, trade_of_type h w shape (fun r => r / h) (fun c => c / w) /\
                volume (h * w) shape + t = top k.
Proof.
  intros type order same_board mode sol. pose proof (type_of_flat _ _ type) as flat.
  set (n := side (first k)) in *.
  exists (fun r c => negb (agree_at k A [B; C] (cell_at n 0 r c))). split; [split|].
  - now apply (neighbours_grouped _ _ w), N.mul_comm.
  - now apply (neighbours_grouped _ _ h).
  - rewrite order. destruct sol as [HA _ Hrest _ keeps _]. rewrite same_board in Hrest.
    exists (matrix_of n A), (matrix_of n B), (matrix_of n C).
    repeat (split; [apply square_is_boxed; auto with datatypes|]).
    intros r c ? ?. unfold matrix_of. set (x := cell_at n 0 r c).
    assert (Hx : x < top k) by (apply cell_at_on_board; lia).
    specialize (keeps mode x Hx). rewrite <- all_different_NoDup in keeps. revert keeps.
    unfold agree_at, symbols_at. rewrite compared_one_order by easy. simpl.
    destruct (N.eqb_spec (A x) (B x)), (N.eqb_spec (A x) (C x)), (N.eqb_spec (B x) (C x));
      simpl; intuition congruence.
  - rewrite <- (differing_count _ _ _ _ sol), order. unfold top, cell_count.
    now rewrite flat, N.mul_1_r, count_by_rows.
Qed.

Theorem check_shapes_sound k values :
  well_posed k -> check_shapes k values = true -> excludes k values.
Proof.
  intros _. unfold check_shapes. destruct (type_of (first k)) as [[h w]|] eqn:type; [|easy].
  rewrite !both, one_order_true, PeanoNat.Nat.eqb_eq, N.eqb_eq, all_true.
  intros [[[[? three] ?] ?] refuted] t [_ no_trade]%refuted%both (A & rest & sol).
  rewrite <- (later_count _ _ _ _ sol) in three. destruct rest as [|B [|C []]]; try easy.
  destruct (solution_gives_trade k h w A B C t) as (shape & found%has_trade_complete & size);
    try easy.
  now rewrite <- size, N.add_sub, found in no_trade.
Qed.
