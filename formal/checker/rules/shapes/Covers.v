(** The search for a cover: a multiset of patterns that holds each cell of a shape three times.
    The patterns of the symbols of a trade are a cover, and the search meets it. *)
From Sudint.checker.base Require Import Lists Counts Masks.
From Sudint.checker.rules.shapes Require Import Triples Patterns Tallies PatternList.

(** * The search *)

Section Search.
Context {P : Type} (cells_of : P -> mask) (shape : mask) (accept : list P -> bool).

Definition cells_reached := fold_right (fun p => N.lor (cells_of p)) 0.

Lemma has_cells_reached p l i :
  In p l -> has (cells_of p) i = true -> has (cells_reached l) i = true.
Proof.
  induction l as [|q l IH]; [easy|]. cbn [cells_reached fold_right]. rewrite N.lor_spec.
  intros [->|?] ?; apply orb_true_iff; auto.
Qed.

(** Take the first cell that is held fewer than three times, and branch on the cover's earliest
    listed pattern through it. That pattern may come again, but those before it may not. Give up
    if some such cell is in no pattern that still fits. *)
Fixpoint cover_within (fuel : nat) (chosen : list P) (held : tally) (patterns : list P) :=
  let lacking := N.ldiff shape (thrice held) in
  match fuel, members lacking with
  | O, _ => true
  | _, [] => accept chosen
  | S fuel, first_cell :: _ =>
      let fitting := filter (fun p => disjoint (cells_of p) (thrice held)) patterns in
      is_subset lacking (cells_reached fitting) &&&
      let through p := has (cells_of p) first_cell in
      let others := filter (fun p => negb (through p)) fitting in
      any_onwards
        (fun p onwards =>
           cover_within fuel (p :: chosen) (one_more (cells_of p) held) (onwards ++ others))
        (filter through fitting)
  end.

(** Is some cover accepted? The fuel does not run out: a pattern has at least 9 cells, so a cover
    of d cells has at most d / 3 patterns. *)
Definition some_cover := cover_within (cardinal shape) [] (tally_of []).

(** The patterns of some symbols are a cover, which is accepted in whatever order it comes. *)
Section Cover.
Context (pattern_of : N -> P) (symbols : list N).

Let holders i := count (fun s => has (cells_of (pattern_of s)) i).
Let held chosen := tally_of (map cells_of (map pattern_of chosen)).

Context (is_cover : forall i, holders i symbols = if has shape i then 3 else 0)
  (nonempty : forall s, In s symbols -> cells_of (pattern_of s) <> 0)
  (accepted : forall l, Permutation l symbols -> accept (map pattern_of l) = true).

(** The cells that are still lacking are those of the patterns that are still to come. *)
Lemma lacking_cells chosen rest i : Permutation (chosen ++ rest) symbols ->
  has (N.ldiff shape (thrice (held chosen))) i = true <->
  exists s, In s rest /\ has (cells_of (pattern_of s)) i = true.
Proof.
  intros same. specialize (is_cover i). unfold holders in is_cover.
  rewrite <- (count_Permutation _ _ _ same), count_app in is_cover.
  rewrite <- count_positive, N.ldiff_spec. unfold held.
  destruct (tally_counts (map cells_of (map pattern_of chosen)) i) as (_ & _ & ->).
  unfold times_held. rewrite !count_map, andb_true_iff, negb_true_iff, N.leb_gt.
  destruct (has shape i); lia.
Qed.

Lemma cover_within_complete fuel : forall chosen rest patterns,
  Permutation (chosen ++ rest) symbols -> (forall s, In s rest -> In (pattern_of s) patterns) ->
  cover_within fuel (map pattern_of chosen) (held chosen) patterns = true.
Proof.
  induction fuel as [|fuel IH]; intros chosen rest patterns same listed; [easy|].
  pose proof (fun i => lacking_cells chosen rest i same) as lacks. cbn [cover_within].
  set (fitting := filter _ patterns).
  assert (fit : forall s, In s rest -> In (pattern_of s) fitting).
  { intros s Hs. apply filter_In. split; [auto|]. apply disjoint_true. intros i Hi full.
    specialize (lacks i). rewrite N.ldiff_spec, full, andb_false_r in lacks.
    apply diff_false_true, lacks. eauto. }
  destruct (members _) as [|first_cell ?] eqn:E.
  - destruct rest as [|s rest]; [apply accepted; now rewrite app_nil_r in same|].
    assert (Hs : In s symbols) by (rewrite <- same; apply in_elt).
    apply nonempty, N.bit_log2 in Hs. exfalso. eapply in_nil. rewrite <- E.
    apply in_members, lacks. eauto with datatypes.
  - apply both. split.
    { apply is_subset_intro. intros i (s & ? & ?)%lacks. eauto using has_cells_reached. }
    apply (any_onwards_earliest _ (fun p => In p (map pattern_of rest))).
    + destruct (proj1 (lacks first_cell)) as (s & ? & ?); [apply in_members; rewrite E; now left|].
      exists (pattern_of s). rewrite filter_In. auto using in_map.
    + intros ? onwards _ (s & <- & (before & after & ->)%in_split)%in_map_iff earliest.
      apply (IH (s :: chosen) (before ++ after)).
      * rewrite <- same, <- (Permutation_middle before). apply Permutation_middle.
      * intros t Ht.
        assert (In t (before ++ s :: after)) by (rewrite in_app_iff in *; simpl; tauto).
        apply in_or_app. destruct (has (cells_of (pattern_of t)) first_cell) eqn:through.
        -- left. apply earliest; [apply filter_In|]; auto using in_map.
        -- right. rewrite filter_In, through. auto.
Qed.

Theorem some_cover_complete patterns :
  (forall s, In s symbols -> In (pattern_of s) patterns) -> some_cover patterns = true.
Proof. now apply (cover_within_complete _ []). Qed.

End Cover.
End Search.

(** * The covers of a shape *)

Definition has_cover (rows : list mask) (patterns : list pattern) : bool :=
  some_cover pattern_cells (whole_shape rows) (fun _ => true) patterns.

Section Trade.
Context {n band stack rows A} (fit : fits n rows)
  (trade : is_triple n band stack (shape_of rows) A).

Lemma patterns_hold_thrice i :
  count (fun s => has (pattern_cells (symbol_pattern rows A s)) i) (range n) =
  if has (whole_shape rows) i then 3 else 0.
Proof.
  destruct (has (whole_shape rows) i) eqn:listed.
  - apply (has_mask_on (0, 0)) in listed as [Hi _].
    assert (cell : In (entry (0, 0) (shape_cells rows) i) (shape_cells rows))
      by (apply nth_In; unfold len in Hi; lia).
    apply in_flat_map in cell as (r & _ & (c & E & inside%in_members)%in_map_iff).
    destruct (fits_on_board n rows r c fit inside).
    rewrite <- (in_three_patterns trade r c) by easy. apply count_ext. intros s _.
    apply eq_true_iff_eq. cbn [symbol_pattern as_pattern pattern_cells].
    now rewrite (has_mask_on (0, 0)), <- E, <- shape_of_symbol_rows.
  - apply N.le_0_r, N.nlt_ge. intros (s & _ & [? _]%(has_mask_on (0, 0)))%count_positive.
    apply not_true_iff_false in listed. now apply listed, (has_mask_on (0, 0)).
Qed.

(** The search meets the trade, even if further data are attached to the patterns. *)
Theorem trade_is_cover {P} (cells_of : P -> mask) (attach : pattern -> P) accept patterns :
  (forall p, cells_of (attach p) = pattern_cells p) ->
  (forall s, s < n -> In (symbol_pattern rows A s) (patterns_in rows) ->
     In (attach (symbol_pattern rows A s)) patterns) ->
  (forall symbols, NoDup symbols -> (forall s, In s symbols -> s < n) ->
     accept (map (fun s => attach (symbol_pattern rows A s)) symbols) = true) ->
  some_cover cells_of (whole_shape rows) accept patterns = true.
Proof.
  intros same_cells kept accepted.
  apply (some_cover_complete _ _ _ (fun s => attach (symbol_pattern rows A s))
    (filter (fun s => has_cells (symbol_pattern rows A s)) (range n))).
  - intros i. rewrite <- patterns_hold_thrice.
    apply count_listed; auto using NoDup_filter, NoDup_range.
    intros s. rewrite !filter_In, same_cells. unfold has_cells.
    destruct (pattern_cells _); simpl; intuition.
  - intros s [_ ?%negb_true_iff%N.eqb_neq]%filter_In. now rewrite same_cells.
  - intros l same. apply accepted; [rewrite same; apply NoDup_filter, NoDup_range|].
    intros s. now rewrite same, filter_In, in_range.
  - intros s [Hs%in_range ?]%filter_In. apply kept, filter_In; [easy|].
    split; [now apply (in_map (as_pattern _)), (symbol_rows_listed fit trade) | easy].
Qed.

End Trade.

Theorem has_cover_complete n rows : fits n rows ->
  bears_latin_trade n (shape_of rows) -> has_cover rows (patterns_in rows) = true.
Proof.
  intros fit [A trade]%numbered_squares. now apply (trade_is_cover fit trade _ (fun p => p)).
Qed.
