(** The window formula is the support formula on a latin board, the window, that has room for any
    trade on d cells. So the claim's order, further units and given grid play no part. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules Require Import Lrat Trade.
From Sudint.checker.rules.formulas Require Import Formulas.
From Sudint.checker.rules.trade Require Import Axes Trades Bound.
From Sudint.checker.rules.support Require Import Images SupportFormula Model.
From Sudint.checker.rules.window Require Import OnBoard.

(** * The formula *)

Definition window (c : trade_case) : board :=
  plain_board (in_cube c)
    (window_side (square_count c) (pairwise c) (dimension (in_cube c)) (differing c)).

Lemma window_full c : full_units (window c).
Proof. now apply check_units_sound. Qed.

Definition has_room c := differing c <=? cell_count (window c).

Definition window_formula c (mappings : list mapping) : formula :=
  let b := window c in
  if has_room c
  then built 0
    (add_support b (square_count c) (pairwise c) (side b) false None (differing c) mappings)
  else [[]].

(** The formula has a model if there is a latin trade on d ≥ 1 cells. *)
Theorem window_formula_satisfiable c mappings T :
  0 < square_count c -> 0 < differing c -> len (kept T) = differing c ->
  is_trade (square_count c) (pairwise c) (dimension (in_cube c)) T ->
  (forall f, In f mappings -> keeps_board (window c) f) -> satisfiable (window_formula c mappings).
Proof.
  intros HK Hd size HT board_kept. set (b := window c) in *.
  destruct (laid_on_board b _ (pairwise c) HK T) as (U & laid); rewrite ?size in *; try easy.
  { unfold b, window. now rewrite plain_board_side. }
  pose proof (lies_within _ _ _ _ _ laid) as room.
  assert (0 < side b) by (unfold cell_count in room; lia).
  unfold window_formula, has_room. fold b. rewrite (proj2 (N.leb_le _ _) room).
  destruct (greatest_trade _ _ _ HK (side b) _ U mappings board_kept laid) as (G & [? ? <-] & ?).
  edestruct @built_has_model as (a & _ & model); [|exists a; exact model].
  apply add_support_extends; try easy. apply window_full.
  Unshelve. exact (fun _ => false).
Qed.

(** * The rule *)

Definition check_window k t (symmetries : list listed_mapping) (proof : list line) : bool :=
  let c := case_of k t in
  one_order k &&& (t <? top k) &&& (has_room c ||| is_empty symmetries) &&&
  all (check_board_mapping (window c)) symmetries &&&
  check_lrat (window_formula c (map mapping_of symmetries)) proof.

Theorem check_window_sound k t symmetries proof :
  well_posed k -> check_window k t symmetries proof = true -> ~ attainable k t.
Proof.
  unfold check_window. rewrite !both, one_order_true, N.ltb_lt, all_true.
  intros Hk [[[[? ?] _] checked] refuted%check_lrat_sound] (A & rest & sol).
  apply refuted, window_formula_satisfiable with (trade_of k A rest).
  - easy.
  - cbn [differing case_of]. lia.
  - now apply trade_of_size.
  - now apply (solution_is_trade k A rest t).
  - intros ? (listed & <- & ?)%in_map_iff. auto using check_board_mapping_sound, window_full.
Qed.
