(** The patterns that a shape may have: its sets of cells that have 0 or 3 in each row and column.
    They are listed row by row, and the pattern of each symbol of a trade is among them. *)
From Sudint.checker.base Require Import Lists Counts Masks.
From Sudint.checker.rules.shapes Require Import Triples Patterns Tallies.

(** * Row by row *)

(** The sets of this size, of the members of a list. *)
Fixpoint subsets (size : nat) (l : list N) {struct l} : list mask :=
  match size, l with
  | O, _ => [0]
  | _, [] => []
  | S smaller, a :: rest => map (fun m => N.setbit m a) (subsets smaller rest) ++ subsets size rest
  end.

Lemma subsets_complete test l :
  In (mask_of (filter test l)) (subsets (length (filter test l)) l).
Proof.
  induction l as [|a l IH]; [now left|]. cbn [filter]. destruct (test a).
  - apply in_or_app. left. now apply (in_map (fun m => N.setbit m a)).
  - destruct (filter test l); [now left|]. apply in_or_app. now right.
Qed.

(** For each row of a shape: the ways to take no cell or three, and a tally of the later rows. *)
Fixpoint row_options (rows : list mask) : list (list mask * tally) :=
  match rows with
  | [] => []
  | row :: later => (0 :: subsets 3 (members row), tally_of later) :: row_options later
  end.

(** A choice is refused if it gives a column a fourth cell, or leaves it too few later rows to
    reach three. *)
Definition may_take (taken later : tally) :=
  let has_one := N.ldiff (once taken) (twice taken) in
  let has_two := N.ldiff (twice taken) (thrice taken) in
  let required := N.lor (N.ldiff has_one (twice later)) (N.ldiff has_two (once later)) in
  let allowed := N.ldiff (N.lor (once taken) (twice later)) (thrice taken) in
  fun columns => is_subset columns allowed &&& is_subset required columns.

Lemma may_take_complete earlier columns later :
  (forall c, exists k, k <= times_held c later /\
     let total := times_held c earlier + N.b2n (has columns c) + k in total = 0 \/ total = 3) ->
  may_take (tally_of earlier) (tally_of later) columns = true.
Proof.
  intros ends_well. apply both. split; apply is_subset_intro; intros c.
  all: destruct (ends_well c) as (k & available & total); cbv zeta in total.
  all: repeat rewrite ?N.ldiff_spec, ?N.lor_spec.
  all: destruct (tally_counts earlier c) as (-> & two & ->).
  all: destruct (tally_counts later c) as (one & -> & _).
  all: rewrite ?one, ?two; destruct (has columns c); cbn [N.b2n] in total; try easy.
  all: repeat rewrite ?andb_true_iff, ?orb_true_iff; rewrite !negb_true_iff, !N.leb_le, !N.leb_gt.
  all: lia.
Qed.

(** The ways to go on, if the earlier rows have taken the tallied columns. *)
Fixpoint row_by_row (options : list (list mask * tally)) (taken : tally) : list (list mask) :=
  match options with
  | [] => [[]]
  | (parts, later) :: options =>
      flat_map (fun part => map (cons part) (row_by_row options (one_more part taken)))
        (filter (may_take taken later) parts)
  end.

Theorem row_by_row_complete (row : N -> mask) (keep : N -> N -> bool) lines :
  let part r := mask_of (filter (keep r) (members (row r))) in
  (forall r, In r lines -> let k := count (keep r) (members (row r)) in k = 0 \/ k = 3) ->
  forall earlier,
  (forall c, let k := times_held c earlier + times_held c (map part lines) in k = 0 \/ k = 3) ->
  In (map part lines) (row_by_row (row_options (map row lines)) (tally_of earlier)).
Proof.
  intros part. induction lines as [|r lines IH]; intros in_rows earlier in_columns; [now left|].
  cbn [map row_options row_by_row] in *. unfold times_held in in_columns.
  setoid_rewrite count_cons in in_columns.
  apply in_flat_map. exists (part r). rewrite filter_In. repeat split.
  - pose proof (subsets_complete (keep r) (members (row r))) as listed. unfold part.
    destruct (in_rows r (or_introl eq_refl)) as [none|three]; unfold count, len in *.
    + left. now destruct (filter (keep r) _).
    + right. now replace (length _) with 3%nat in listed by lia.
  - apply may_take_complete. intros c. exists (times_held c (map part lines)). split.
    + unfold times_held. rewrite !count_map. apply count_mono.
      now intros ? [?%in_members _]%has_mask_of%filter_In.
    + rewrite <- N.add_assoc. apply in_columns.
  - apply in_map, (IH (fun r Hr => in_rows r (or_intror Hr)) (part r :: earlier)). intros c.
    specialize (in_columns c). unfold times_held. rewrite count_cons. cbv zeta in *. lia.
Qed.

(** * The patterns in a shape *)

(** A pattern is kept twice: as the columns of each of its rows, and as a set of positions in the
    list of the shape's cells. *)
Record pattern := { pattern_rows : list mask; pattern_cells : mask }.

Definition shape_cells (rows : list mask) :=
  flat_map (fun r => map (pair r) (members (entry 0 rows r))) (range (len rows)).

Definition whole_shape rows := mask_on (fun _ => true) (shape_cells rows).

Definition as_pattern (cells : list (N * N)) (parts : list mask) :=
  {| pattern_rows := parts; pattern_cells := mask_on (at_cell (shape_of parts)) cells |}.

Definition has_cells p := negb (pattern_cells p =? 0).

(** The nonempty sets of a shape's cells that have 0 or 3 cells in each row and column. *)
Definition patterns_in (rows : list mask) : list pattern :=
  filter has_cells
    (map (as_pattern (shape_cells rows)) (row_by_row (row_options rows) (tally_of []))).

(** * Those of a trade *)

(** The pattern of the symbol s, row by row. *)
Definition symbol_rows (rows : list mask) (A : N -> matrix) s : list mask :=
  map (fun r => mask_of (filter (in_pattern (shape_of rows) A s r) (members (entry 0 rows r))))
    (range (len rows)).

Definition symbol_pattern rows A s := as_pattern (shape_cells rows) (symbol_rows rows A s).

Lemma shape_of_symbol_rows rows A s r c :
  shape_of (symbol_rows rows A s) r c = in_pattern (shape_of rows) A s r c.
Proof.
  unfold shape_of at 1, symbol_rows. destruct (N.lt_ge_cases r (len rows)).
  - apply eq_true_iff_eq. rewrite entry_map_range, has_mask_of, filter_In, in_members by easy.
    rewrite in_pattern_true. tauto.
  - unfold in_pattern, shape_of. now rewrite !entry_beyond by now rewrite ?len_map, ?len_range.
Qed.

Section Trade.
Context {n band stack rows A} (fit : fits n rows)
  (trade : is_triple n band stack (shape_of rows) A).

Lemma pattern_on_board s r c : in_pattern (shape_of rows) A s r c = true -> r < n /\ c < n.
Proof. intros [inside _]%in_pattern_true. now apply (fits_on_board n rows). Qed.

Lemma symbol_rows_listed s : s < n ->
  In (symbol_rows rows A s) (row_by_row (row_options rows) (tally_of [])).
Proof.
  intros Hs. rewrite <- (entries 0 rows) at 2. apply row_by_row_complete.
  - intros r Hr%in_range. pose proof (N.lt_le_trans _ _ _ Hr (proj1 fit)) as on_board.
    rewrite (count_restricted _ _ (range n)); [| apply NoDup_members | apply NoDup_range |].
    + pose proof (none_or_three trade s _ Hs (row_is_unit n band stack r on_board)) as size.
      now rewrite count_map in size.
    + intros c Hc. rewrite in_members, in_range.
      split; [now apply in_pattern_true in Hc | now apply pattern_on_board in Hc].
  - intros c. change (let k := times_held c (symbol_rows rows A s) in k = 0 \/ k = 3).
    replace (times_held c _) with (count (fun r => in_pattern (shape_of rows) A s r c) (range n)).
    + destruct (N.eq_0_gt_0_cases (count (fun r => in_pattern (shape_of rows) A s r c) (range n)))
        as [|(? & _ & [_ Hc]%pattern_on_board)%count_positive]; [now left|].
      pose proof (none_or_three trade s _ Hs (column_is_unit n band stack c Hc)) as size.
      now rewrite count_map in size.
    + rewrite <- (entries 0 (symbol_rows rows A s)). unfold times_held. rewrite count_map.
      rewrite (count_ext _ _ _ (fun r _ => shape_of_symbol_rows rows A s r c)).
      apply count_restricted; try apply NoDup_range. intros r Hr. rewrite !in_range.
      split; [now apply pattern_on_board in Hr|]. apply (in_some_row _ r c).
      now rewrite shape_of_symbol_rows.
Qed.

End Trade.
