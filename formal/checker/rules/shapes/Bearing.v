(** May a given shape, with given boxes, bear a placeable three-way trade? If three squares differ
    in it, the answer is yes. *)
From Sudint.checker.base Require Import Lists Counts Masks.
From Sudint.checker.rules.shapes Require Import Triples Patterns PatternList Covers Splits Placing.

(** * Boxes *)

(** From the label of each line: the lines of each band, or of each stack. *)
Definition line_groups (labels : list N) : list mask :=
  map (fun k => mask_on (N.eqb k) labels) (without_repeats labels).

Lemma in_line_groups n size labels group : len labels = n -> groups_of n size (entry 0 labels) ->
  In group (line_groups labels) ->
  len (members group) = size /\
  exists label, forall i, In i (members group) -> i < n /\ entry 0 labels i = label.
Proof.
  intros <- sizes (label & <- & used%(in_without_repeats label labels))%in_map_iff.
  assert (lines : forall i, In i (members (mask_on (N.eqb label) labels)) <->
                            i < len labels /\ entry 0 labels i = label).
  { intros i. rewrite in_members, (has_mask_on 0), N.eqb_eq. intuition. }
  split; [|exists label; apply lines].
  rewrite <- (entries 0 labels) in used. apply in_map_iff in used as (j & <- & Hj%in_range).
  rewrite <- (sizes j Hj). symmetry. apply count_listed; [apply NoDup_range | apply NoDup_members|].
  intros i. now rewrite lines, in_range, N.eqb_eq.
Qed.

Lemma box_is_unit h w bands stacks band stack : let n := h * w in
  len bands = n -> len stacks = n ->
  groups_of n h (entry 0 bands) -> groups_of n w (entry 0 stacks) ->
  In band (line_groups bands) -> In stack (line_groups stacks) ->
  is_unit n (entry 0 bands) (entry 0 stacks) (list_prod (members band) (members stack)).
Proof.
  intros n ? ? ? ? (height & b & in_band)%(in_line_groups n h)
    (width & k & in_stack)%(in_line_groups n w); try easy. split.
  - apply NoDup_list_prod; apply NoDup_members.
  - unfold len in *. rewrite prod_length. lia.
  - now intros r c [?%in_band ?%in_stack]%in_prod_iff.
  - intros * [?%in_band ?%in_stack]%in_prod_iff [?%in_band ?%in_stack]%in_prod_iff. lia.
Qed.

(** How many cells a shape, or a pattern, has in the rows [band] and the columns [stack]. *)
Definition cells_in_box (rows : list mask) (band : list N) (stack : mask) : nat :=
  fold_right (fun r => Nat.add (cardinal (N.land (entry 0 rows r) stack))) O band.

Lemma cells_in_box_count rows band stack :
  N.of_nat (cells_in_box rows band stack) =
  count (at_cell (shape_of rows)) (list_prod band (members stack)).
Proof.
  induction band as [|r band IH]; [easy|]. cbn [cells_in_box fold_right list_prod].
  rewrite count_app, count_map, <- IH, Nat2N.inj_add, cardinal_members. f_equal. symmetry.
  apply count_listed; try apply NoDup_members.
  intros c. now rewrite !in_members, N.land_spec, andb_true_iff.
Qed.

Definition in_each_box (test : nat -> bool) (bands : list (list N)) (stacks : list mask) rows :=
  all (fun band => all (fun stack => test (cells_in_box rows band stack)) stacks) bands.

Definition is_0_or_3 k := match k with 0 | 3 => true | _ => false end%nat.
Definition not_1_or_2 k := match k with 1 | 2 => false | _ => true end%nat.

(** The cells of each box, numbered as in a placing. *)
Definition box_masks n (bands : list (list N)) (stacks : list mask) : list mask :=
  map (fun '(band, stack) => fold_right (fun r => N.lor (N.shiftl stack (r * n))) 0 band)
    (list_prod bands stacks).

(** * The search *)

(** Above this order nothing is placed: any trade counts. *)
Definition largest_placing_order := 9.

(** A pattern with its splits and its placings, which serve all the covers that it is in. *)
Record candidate := { its_cells : mask; its_splits : list (list mask); its_placings : list mask }.

Definition candidate_of n band stack shape (p : pattern) :=
  {| its_cells := pattern_cells p;
     its_splits := splits n band stack (pattern_rows p);
     its_placings :=
       if n <=? largest_placing_order then placings n band stack shape (pattern_rows p) else [] |}.

(** The patterns of a cover can be split among three squares, and placed on the board. *)
Definition gives_trade n boxes (cover : list candidate) :=
  can_split (map its_splits cover) &&&
  if n <=? largest_placing_order then can_place boxes (map its_placings cover) else true.

(** [bands] and [stacks] give the label of each line. Patterns with other than 0 or 3 cells in a
    box are dropped. Most often no cover is left, and then no splits or placings are listed. *)
Definition may_bear_trade (n : N) (rows : list mask) (patterns : list pattern)
    (bands stacks : list N) : bool :=
  let band_rows := map members (line_groups bands) in
  let stack_columns := line_groups stacks in
  in_each_box not_1_or_2 band_rows stack_columns rows &&&
  let kept :=
    filter (fun p => in_each_box is_0_or_3 band_rows stack_columns (pattern_rows p)) patterns in
  has_cover rows kept &&&
  some_cover its_cells (whole_shape rows) (gives_trade n (box_masks n band_rows stack_columns))
    (map (candidate_of n (entry 0 bands) (entry 0 stacks) (shape_of rows)) kept).

Lemma gives_trade_complete n band stack rows A boxes symbols :
  fits n rows -> is_triple n band stack (shape_of rows) A ->
  NoDup symbols -> (forall s, In s symbols -> s < n) ->
  gives_trade n boxes
    (map (fun s => candidate_of n band stack (shape_of rows) (symbol_pattern rows A s)) symbols)
  = true.
Proof.
  intros fit trade different below. unfold gives_trade, candidate_of. rewrite !map_map.
  apply both. split; [now apply (can_split_complete fit trade)|].
  destruct (n <=? largest_placing_order); [now apply (can_place_complete fit trade) | easy].
Qed.

Theorem may_bear_trade_complete h w rows bands stacks : let n := h * w in
  fits n rows -> len bands = n -> len stacks = n ->
  groups_of n h (entry 0 bands) -> groups_of n w (entry 0 stacks) ->
  bears_trade n (entry 0 bands) (entry 0 stacks) (shape_of rows) ->
  may_bear_trade n rows (patterns_in rows) bands stacks = true.
Proof.
  intros n fit ? ? ? ? [A trade]%numbered_squares. unfold may_bear_trade.
  assert (each_box : forall test p,
    (forall u k, is_unit n (entry 0 bands) (entry 0 stacks) u ->
       N.of_nat k = count (at_cell (shape_of p)) u -> test k = true) ->
    in_each_box test (map members (line_groups bands)) (line_groups stacks) p = true).
  { intros test p passes. apply all_true. intros ? (band & <- & ?)%in_map_iff.
    apply all_true. intros stack ?. eapply passes, cells_in_box_count. now apply box_is_unit. }
  set (kept := filter _ (patterns_in rows)).
  assert (survives : forall s, s < n ->
    In (symbol_pattern rows A s) (patterns_in rows) -> In (symbol_pattern rows A s) kept).
  { intros s Hs listed. apply filter_In. split; [easy|]. apply each_box.
    intros u k size%(none_or_three trade s _ Hs) E.
    rewrite (count_ext _ (at_cell (in_pattern (shape_of rows) A s))) in E
      by (intros; apply shape_of_symbol_rows).
    now assert (k = 0 \/ k = 3)%nat as [-> | ->] by lia. }
  rewrite !both. repeat split.
  - apply each_box. intros u k size%(none_or_at_least_three trade) E.
    destruct k as [|[|[|]]]; easy || lia.
  - now apply (trade_is_cover fit trade _ (fun p => p)).
  - eapply (trade_is_cover fit trade _ (candidate_of n _ _ _)); [easy | auto using in_map|].
    intros. now apply gives_trade_complete.
Qed.
