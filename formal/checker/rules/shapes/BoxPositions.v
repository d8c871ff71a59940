(** Every position of the boxes round a shape is tried, up to the symmetries of the shape.

    Partitions are ranked. Of the positions in which the shape bears a trade, take one whose stacks
    have the least rank, and whose bands then have. No symmetry lowers the first, or keeps the first
    and lowers the second. So a position is skipped if some symmetry does. *)
From Sudint.checker.base Require Import Lists Masks Choices.
From Sudint.checker.rules.shapes Require Import Triples Permuting Groupings.

(** * Symmetries *)

(** An order of the rows, and one of the columns. *)
Definition shape_symmetry : Type := list N * list N.

(** Where one line goes. Moves agree if they are one to one, and keep the cell where they cross. *)
Inductive line_move := Row (from to : N) | Column (from to : N).

Definition moves_agree (rows : list mask) (a b : line_move) :=
  match a, b with
  | Row _ i, Row _ j | Column _ i, Column _ j => negb (i =? j)
  | Row r r', Column c c' | Column c c', Row r r' => eqb (shape_of rows r c) (shape_of rows r' c')
  end.

(** These are only proposals, which must pass [keeps_shape]. *)
Definition proposed_symmetries (width : N) (rows : list mask) : list shape_symmetry :=
  let moves line k := map (fun from => map (line from) (range k)) (range k) in
  map (fun chosen =>
         let orders := map (fun '(Row _ to | Column _ to) => to) chosen in
         (firstn (length rows) orders, skipn (length rows) orders))
      (choices (moves_agree rows) (moves Row (len rows) ++ moves Column width)).

Definition keeps_shape width rows (s : shape_symmetry) :=
  check_order (len rows) (fst s) &&& check_order width (snd s) &&&
  same_list (reordered_shape (fst s) (snd s) rows) rows.

Definition symmetries width rows :=
  filter (keeps_shape width rows) (proposed_symmetries width rows).

Lemma in_symmetries width rows s : In s (symmetries width rows) ->
  reorders (len rows) (fst s) /\ reorders width (snd s) /\
  reordered_shape (fst s) (snd s) rows = rows.
Proof.
  now intros [_ [[?%check_order_sound ?%check_order_sound]%both ?%same_list_eq]%both]%filter_In.
Qed.

(** * Ranks *)

(** A number that tells which of these lines lie in one group. *)
Definition rank (group : N -> N) (lines : list N) : N :=
  let labels := map group lines in
  mask_on (fun together => together) (flat_map (fun a => map (N.eqb a) labels) labels).

Lemma rank_equivalent n used group group' : used <= n ->
  equivalent n used group group' -> rank group' (range used) = rank group (range used).
Proof.
  intros Hused (p & _ & moves & same). unfold rank. rewrite !flat_map_concat_map, !map_map.
  do 2 f_equal. apply map_ext_in. intros i ?%in_range. rewrite !map_map.
  apply map_ext_in. intros j ?%in_range. apply eq_true_iff_eq. rewrite !N.eqb_eq, (same i j) by lia.
  destruct (moves i) as [->|], (moves j) as [->|]; lia.
Qed.

Lemma rank_reordered group k order :
  reorders k order -> rank (fun i => group (line_at order i)) (range k) = rank group order.
Proof. intros Horder. unfold rank. now rewrite (map_line_at group k). Qed.

(** Does one of the orders of the first [used] lines give these labels a lower rank? *)
Definition can_lower (used : N) (orders : list (list N)) (labels : list N) :=
  let own := rank (entry 0 labels) (range used) in
  any (fun order => rank (entry 0 labels) order <? own) orders.

(** * The positions *)

(** Does the test hold of some bands and stacks that no symmetry improves? *)
Definition any_position (width : N) (rows : list mask) (bandings stackings : list (list N))
    (test : list N -> list N -> bool) :=
  let symmetries := symmetries width rows in
  let column_orders := map snd symmetries in
  any (fun stacks =>
    negb (can_lower width column_orders stacks) &&&
    let own := rank (entry 0 stacks) (range width) in
    let row_orders := map fst (filter (fun s => rank (entry 0 stacks) (snd s) =? own) symmetries) in
    any (fun bands => negb (can_lower (len rows) row_orders bands) &&& test bands stacks) bandings)
    stackings.

Section Positions.
Context (h w width : N) (rows : list mask) (test : list N -> list N -> bool).
Let n := h * w.
Let trade := trade_of_type h w (shape_of rows).
Hypotheses (narrow : has_width width rows) (rows_fit : len rows <= n) (columns_fit : width <= n).

Lemma trade_equivalent band stack band' stack' : trade band stack ->
  equivalent n (len rows) band band' -> equivalent n width stack stack' -> trade band' stack'.
Proof.
  intros borne (p & ? & p_moves & ?) (q & ? & q_moves & ?).
  apply (trade_permuted h w p q _ _ _ _ _ _ borne); try easy. intros r c _ _.
  apply eq_true_iff_eq. specialize (p_moves r). specialize (q_moves c).
  split; intros cell; pose proof (in_corner _ _ _ _ narrow cell); rewrite <- cell; f_equal; lia.
Qed.

Lemma trade_symmetric band stack s : trade band stack -> In s (symmetries width rows) ->
  exists band' stack', trade band' stack' /\
    rank band' (range (len rows)) = rank band (fst s) /\
    rank stack' (range width) = rank stack (snd s).
Proof.
  intros borne (? & ? & kept)%in_symmetries.
  exists (fun r => band (line_at (fst s) r)), (fun c => stack (line_at (snd s) c)).
  split; [|now rewrite !rank_reordered].
  apply (trade_permuted h w (line_at (fst s)) (line_at (snd s)) _ _ _ _ _ _ borne);
    eauto using line_at_permutes; try easy.
  intros r c _ _. now rewrite <- (shape_of_reordered width), kept.
Qed.

Hypothesis test_complete : forall bands stacks, len bands = n -> len stacks = n ->
  trade (entry 0 bands) (entry 0 stacks) -> test bands stacks = true.

Theorem any_position_complete band stack : trade band stack ->
  any_position width rows (groupings n h (len rows)) (groupings n w width) test = true.
Proof.
  remember (rank stack (range width)) as stack_rank eqn:Estack. revert band stack Estack.
  induction stack_rank as [stack_rank by_stacks] using (well_founded_ind N.lt_wf_0). intros band.
  remember (rank band (range (len rows))) as band_rank eqn:Eband. revert band Eband.
  induction band_rank as [band_rank by_bands] using (well_founded_ind N.lt_wf_0).
  intros band Eband stack Estack given.
  destruct (groupings_complete n h (len rows) band) as (bands & ? & ? & same_bands); [apply given|].
  destruct (groupings_complete n w width stack) as (stacks & ? & ? & same_stacks); [apply given|].
  pose proof (trade_equivalent _ _ _ _ given same_bands same_stacks) as borne.
  rewrite <- (rank_equivalent _ _ _ _ rows_fit same_bands) in Eband.
  rewrite <- (rank_equivalent _ _ _ _ columns_fit same_stacks) in Estack.
  destruct (can_lower width (map snd (symmetries width rows)) stacks) eqn:stacks_lower.
  { apply any_true in stacks_lower as (? & (s & <- & Hs)%in_map_iff & lower%N.ltb_lt).
    destruct (trade_symmetric _ _ s borne Hs) as (band' & stack' & ? & _ & ?).
    apply (by_stacks (rank stack' (range width))) with band' stack'; congruence. }
  set (keeping :=
    filter (fun s => rank (entry 0 stacks) (snd s) =? stack_rank) (symmetries width rows)).
  destruct (can_lower (len rows) (map fst keeping) bands) eqn:bands_lower.
  { apply any_true in bands_lower as (? & (s & <- & Hs)%in_map_iff & lower%N.ltb_lt).
    apply filter_In in Hs as [Hs ?%N.eqb_eq].
    destruct (trade_symmetric _ _ s borne Hs) as (band' & stack' & ? & ? & ?).
    apply (by_bands (rank band' (range (len rows)))) with band' stack'; congruence. }
  apply any_true. exists stacks. split; [easy|]. rewrite stacks_lower, <- Estack.
  apply any_true. exists bands. split; [easy|]. fold keeping. rewrite bands_lower.
  now apply test_complete.
Qed.

End Positions.
