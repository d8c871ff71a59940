(** Every shape is listed, up to permuting its rows and its columns.

    Of all the arrangements of a shape, take the one whose list of rows comes first in dictionary
    order. No permutation makes its first few rows come earlier, as it would do so to the whole.
    So shapes are built row by row, and a partial one is abandoned if some permutation does. *)
From Sudint.checker.base Require Import Lists Counts Permutations Masks.
From Sudint.checker.rules.shapes Require Import Permuting.

(** Dictionary order, on lists of one length. *)
Fixpoint earlier (l m : list N) :=
  match l, m with
  | a :: l, b :: m => if a =? b then earlier l m else a <? b
  | _, _ => false
  end.

Lemma earlier_app l' m' l : forall m, earlier l m = true -> earlier (l ++ l') (m ++ m') = true.
Proof. induction l as [|a l IH]; intros [|b m]; simpl; try easy. destruct (a =? b); auto. Qed.

Lemma earlier_induction k : forall P : list N -> Prop,
  (forall m, length m = k -> (forall l, length l = k -> earlier l m = true -> P l) -> P m) ->
  forall m, length m = k -> P m.
Proof.
  induction k as [|k by_tail]; intros P step [|b m] size; try easy.
  { apply step; [|intros []]; easy. }
  injection size as size. revert m size.
  induction b as [b by_head] using (well_founded_ind N.lt_wf_0).
  apply (by_tail (fun m => P (b :: m))). intros m size smaller_tail.
  apply step; [simpl; lia|]. intros [|a l]; [easy|]. intros [= size']. simpl.
  destruct (N.eqb_spec a b) as [->|]; rewrite ?N.ltb_lt; auto.
Qed.

(** * Looking for an earlier arrangement *)

(** With the columns in this order, and then the rows sorted, the shape comes earlier. *)
Definition improves (width : N) (rows : list mask) (columns : list N) :=
  check_order width columns &&& earlier (Increasing.sort (map (reordered columns) rows)) rows.

(** The columns lie in blocks, within which the rows so far are constant. A further row is least
    if, in each block, its cells come first. *)
Definition split_by (row : mask) : list (list N) -> list (list N) :=
  flat_map (fun block =>
    let (inside, outside) := partition (has row) block in
    if is_empty inside ||| is_empty outside then [block] else [inside; outside]).

(** The rows, less one copy of this row. *)
Fixpoint less_one_copy (row : mask) (rows : list mask) :=
  match rows with
  | [] => []
  | next :: later => if next =? row then later else next :: less_one_copy row later
  end.

(** Put each unused row in the place of the first of [rows], and go on while they are equal.
    The orders that this finds are only proposals, which must pass the test. *)
Fixpoint propose (test : list N -> bool) (rows unused : list mask) (blocks : list (list N)) :=
  match rows with
  | [] => false
  | row :: later =>
      any (fun rival =>
        let blocks := split_by rival blocks in
        let columns := concat blocks in
        match reordered columns rival ?= row with
        | Lt => test columns
        | Eq => propose test later (less_one_copy rival unused) blocks
        | Gt => false
        end) unused
  end.

Lemma proposal_passes test rows : forall unused blocks,
  propose test rows unused blocks = true -> exists columns, test columns = true.
Proof.
  induction rows as [|row later IH]; intros unused blocks; [easy|].
  intros (rival & _ & found)%any_true. cbv zeta in found. destruct (_ ?= _); now eauto.
Qed.

Definition improvable width rows := propose (improves width rows) rows rows [range width].

(** Permuting the columns, and then the rows, takes the one shape to the other. *)
Definition rearranges (width : N) (rows rows' : list mask) :=
  exists columns, reorders width columns /\ Permutation (map (reordered columns) rows) rows'.

Lemma rearranges_length width rows rows' :
  rearranges width rows rows' -> length rows' = length rows.
Proof. intros (columns & _ & <-%Permutation_length). apply map_length. Qed.

Lemma improvable_sound width start rest : improvable width start = true ->
  exists rows, rearranges width (start ++ rest) rows /\ earlier rows (start ++ rest) = true.
Proof.
  intros (columns & [?%check_order_sound ?]%both)%proposal_passes.
  exists (Increasing.sort (map (reordered columns) start) ++ map (reordered columns) rest).
  split; [|now apply earlier_app]. exists columns. split; [easy|].
  rewrite map_app. apply Permutation_app_tail, Increasing.Permuted_sort.
Qed.

(** * The list *)

Definition cells_in (row : mask) := N.of_nat (cardinal row).
Definition cells_in_column (rows : list mask) (c : N) := count (fun row => has row c) rows.

(** A shape of d cells and [width] columns, with at least 3 cells in each row and column. *)
Record is_shape (d width : N) (rows : list mask) : Prop := {
  narrow_rows : has_width width rows;
  three_in_rows : forall row, In row rows -> 3 <= cells_in row;
  three_in_columns : forall c, c < width -> 3 <= cells_in_column rows c;
  cell_total : sum cells_in rows = d }.

Lemma cells_in_reordered width columns row :
  reorders width columns -> row < 2 ^ width -> cells_in (reordered columns row) = cells_in row.
Proof.
  intros Hcolumns small. unfold cells_in, reordered.
  rewrite cardinal_mask_on, (cardinal_count row width) by eauto using has_below.
  now apply count_Permutation.
Qed.

Lemma is_shape_rearranged d width rows rows' :
  rearranges width rows rows' -> is_shape d width rows -> is_shape d width rows'.
Proof.
  intros (columns & Hcolumns & same) [narrow in_rows in_columns <-]. split.
  - intros ? (row & <- & _)%(Permutation_in _ (Permutation_sym same))%in_map_iff.
    rewrite <- (reorders_len _ _ Hcolumns). apply mask_on_below.
  - intros ? (row & <- & ?)%(Permutation_in _ (Permutation_sym same))%in_map_iff.
    rewrite (cells_in_reordered width); auto.
  - intros c Hc. unfold cells_in_column. rewrite <- (count_Permutation _ _ _ same), count_map.
    rewrite (count_ext _ (fun row => has row (line_at columns c))) by eauto using has_reordered.
    apply in_columns. destruct (line_at_cases _ _ c Hcolumns); lia.
  - rewrite <- (sum_Permutation _ _ _ same), sum_map. apply sum_ext. eauto using cells_in_reordered.
Qed.

(** The remaining cells make enough rows to bring every column up to three. *)
Definition can_fill (width : N) (start : list mask) (remaining : N) :=
  let most_rows := remaining / 3 in
  (3 <=? most_rows) ||| all (fun c => 3 <=? cells_in_column start c + most_rows) (range width).

Lemma can_fill_complete d width start rest :
  is_shape d width (start ++ rest) -> can_fill width start (sum cells_in rest) = true.
Proof.
  intros [_ in_rows in_columns _]. apply either. right. apply all_range. intros c three%in_columns.
  assert (len rest <= sum cells_in rest / 3).
  { apply N.div_le_lower_bound, sum_at_least; [easy | auto with datatypes]. }
  unfold cells_in_column in *. rewrite count_app in three. apply N.leb_le.
  pose proof (count_le_len (fun row => has row c) rest). lia.
Qed.

(** The shapes that go on from [start] with the remaining cells, in at most [room] more rows. *)
Fixpoint extensions width (candidates : list mask) (room : nat) (start : list mask) remaining :=
  if remaining =? 0 then [start] else
  match room with
  | O => []
  | S room =>
      flat_map (fun row =>
        if remaining <? cells_in row then [] else
        let longer := start ++ [row] in
        let remaining := remaining - cells_in row in
        if can_fill width longer remaining &&& negb (improvable width longer)
        then extensions width candidates room longer remaining else []) candidates
  end.

Definition possible_rows width := filter (fun row => 3 <=? cells_in row) (range (2 ^ width)).

(** The shapes of d cells, with [width] columns and at most n rows. *)
Definition shapes_of (n d width : N) := extensions width (possible_rows width) (N.to_nat n) [] d.

Lemma listed_or_improvable d width rows rest : is_shape d width rows -> forall start room,
  rows = start ++ rest -> (length rest <= room)%nat ->
  In rows (extensions width (possible_rows width) room start (sum cells_in rest)) \/
  exists rows', rearranges width rows rows' /\ earlier rows' rows = true.
Proof.
  intros shape. induction rest as [|row rest IH]; intros start room E short.
  { left. rewrite E, app_nil_r. destruct room; now left. }
  destruct room as [|room]; [easy|]. change (rows = start ++ [row] ++ rest) in E.
  assert (Hrow : In row rows) by (rewrite E; apply in_elt). rewrite app_assoc in E.
  destruct (improvable width (start ++ [row])) eqn:improved.
  { right. rewrite E. now apply improvable_sound. }
  destruct (IH _ room E) as [listed|]; [now apply le_S_n | left | now right].
  pose proof (three_in_rows _ _ _ shape row Hrow). rewrite sum_cons. cbn [extensions].
  rewrite (proj2 (N.eqb_neq _ 0)) by lia. apply in_flat_map. exists row. split.
  - apply filter_In. rewrite in_range, N.leb_le. split; [now apply shape | easy].
  - rewrite (proj2 (N.ltb_ge _ _)), N.add_comm, N.add_sub, improved by lia.
    now rewrite (can_fill_complete d) by now rewrite <- E.
Qed.

(** Whatever holds of some shape, and is kept by permuting lines, holds of a listed shape. *)
Theorem shapes_of_complete n d width (P : list mask -> Prop) :
  (forall rows rows', has_width width rows -> len rows <= n ->
     rearranges width rows rows' -> P rows -> P rows') ->
  forall rows, is_shape d width rows -> len rows <= n -> P rows ->
  exists rows', In rows' (shapes_of n d width) /\
                is_shape d width rows' /\ len rows' <= n /\ P rows'.
Proof.
  intros kept rows. pattern rows. apply (earlier_induction (length rows)); [|easy].
  intros least size IH shape short HP. unfold len in *.
  destruct (listed_or_improvable d width least least shape [] (N.to_nat n))
    as [listed | (rows' & rearranged & ?)]; [easy | lia | |].
  - exists least. now rewrite (cell_total _ _ _ shape) in listed.
  - pose proof (rearranges_length _ _ _ rearranged).
    apply (IH rows'); [lia | easy | now apply (is_shape_rearranged _ _ least) | lia |].
    apply (kept least); try easy. apply shape.
Qed.
