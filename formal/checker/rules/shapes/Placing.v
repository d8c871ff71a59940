(** Outside the shape, a symbol of a trade takes one cell from each unit that its pattern misses,
    and none from the others. The common part of the three squares gives such a set for each
    symbol, and these sets are disjoint. *)
From Sudint.checker.base Require Import Lists Masks Choices.
From Sudint.checker.rules.shapes Require Import Triples Patterns PatternList Splits.

(** The rows in which a pattern has no cell. *)
Definition rows_missed n (p : list mask) := filter (fun r => entry 0 p r =? 0) (range n).

(** The spots of row r that are outside the shape, and share no unit with one that is taken. *)
Definition free_spots n band stack (shape : N -> N -> bool) (taken : list spot) r :=
  filter (fun x => negb (any (share_a_unit x) taken))
    (map (spot_at band stack r) (filter (fun c => negb (shape r c)) (range n))).

(** The ways to place, outside the shape, a symbol whose pattern has the rows p. *)
Definition placings n band stack shape (p : list mask) : list mask :=
  let taken := flat_map (spots_in_row band stack p) (rows_met n p) in
  transversals n (map (free_spots n band stack shape taken) (rows_missed n p)).

(** Given the placings of each symbol: can they be chosen with no two in a cell of this region? *)
Definition can_place_in (region : mask) (options : list (list mask)) :=
  can_choose disjoint (map (fun l => without_repeats (map (N.land region) l)) options).

(** A single box shows most failures, and soon. The whole board comes last. *)
Definition can_place (boxes : list mask) (options : list (list mask)) :=
  all (fun box => can_place_in box options) boxes &&& can_choose disjoint options.

Lemma can_place_intro boxes options (pick : N -> mask) symbols : NoDup symbols ->
  (forall s, In s symbols -> In (pick s) (options s)) ->
  (forall s t, In s symbols -> In t symbols -> s <> t -> disjoint (pick s) (pick t) = true) ->
  can_place boxes (map options symbols) = true.
Proof.
  intros different offered apart. apply both.
  split; [|now apply (can_choose_complete _ pick), is_choice_intro].
  apply all_true. intros box _. unfold can_place_in. rewrite map_map.
  apply (can_choose_complete _ (fun s => N.land box (pick s))), is_choice_intro; [easy| |].
  - intros s Hs. apply in_without_repeats, in_map. auto.
  - intros s t Hs Ht unequal. specialize (apart s t Hs Ht unequal). rewrite disjoint_true in *.
    intros i. rewrite !N.land_spec, !andb_true_iff. specialize (apart i). tauto.
Qed.

Section Trade.
Context {n band stack rows A} (fit : fits n rows)
  (trade : is_triple n band stack (shape_of rows) A).

Definition symbol_placing s := symbol_cells n (A 0) s (rows_missed n (symbol_rows rows A s)).

Lemma placings_complete s : s < n ->
  In (symbol_placing s) (placings n band stack (shape_of rows) (symbol_rows rows A s)).
Proof.
  intros Hs. apply (transversals_complete n band stack); [apply trade | easy |].
  intros r c Hr Hc missed%N.eqb_eq E.
  assert (outside : shape_of rows r c = false).
  { apply not_true_is_false. intros inside.
    enough (met : shape_of (symbol_rows rows A s) r c = true)
      by (unfold shape_of in met; now rewrite missed in met).
    rewrite shape_of_symbol_rows, in_pattern_true. split; [easy|]. now exists 0. }
  apply filter_In. split; [apply in_map; now rewrite filter_In, in_range, outside|].
  apply negb_true_iff, not_true_is_false. intros (x & taken & aligned)%any_true.
  apply in_flat_map in taken as (r' & _ & (c' & <- & met%in_members)%in_map_iff).
  change (shape_of (symbol_rows rows A s) r' c' = true) in met. rewrite shape_of_symbol_rows in met.
  destruct (pattern_on_board fit s r' c' met). apply share_a_unit_true in aligned.
  rewrite (stays_inside trade s r' c' 0 r c) in outside; easy || lia.
Qed.

Theorem can_place_complete boxes symbols : NoDup symbols -> (forall s, In s symbols -> s < n) ->
  can_place boxes
    (map (fun s => placings n band stack (shape_of rows) (symbol_rows rows A s)) symbols) = true.
Proof.
  intros different below. apply (can_place_intro _ _ symbol_placing); auto using placings_complete.
  intros s t Hs%below Ht%below apart.
  apply (symbol_cells_disjoint n band stack); try (apply trade || easy). congruence.
Qed.

End Trade.
