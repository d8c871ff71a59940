(** The support formula speaks of the cells in which the squares differ, on the claim's own board,
    and breaks the listed symmetries. Of all solutions, one with the greatest key gives a model. *)
From Sudint.checker.base Require Import Claims Symmetries.
From Sudint.checker.rules Require Import Lrat.
From Sudint.checker.rules.formulas Require Import Formulas.
From Sudint.checker.rules.trade Require Import Axes Trades Bound.
From Sudint.checker.rules.support Require Import Images Pairs Keys SupportFormula Model.

(** * The symbols that may be traded *)

(** Each exchange of two symbols s and s + 1 that moves no cell is listed. *)
Definition lists_exchanges b (symmetries : list listed_mapping) :=
  let cells := cells b in let symbols := range (side b) in
  all (fun s => let exchanged := map (swap s (s + 1)) symbols in
    any (fun '(to, names) => same_list names exchanged &&& same_list to cells) symmetries)
  (range (side b - 1)).

Lemma lists_exchanges_sound b symmetries :
  lists_exchanges b symmetries = true -> has_exchanges b (map mapping_of symmetries).
Proof.
  unfold lists_exchanges. rewrite all_range. intros each s Hs.
  assert (s < side b - 1) as ([to names] & listed & same)%each%any_true by lia.
  apply both in same as [->%same_list_eq ->%same_list_eq].
  eexists. split; [apply in_map, listed|]. unfold cells. rewrite <- (map_id (range (cell_count b))).
  split; intros; now apply get_tabulate.
Qed.

Definition squares_in k := N.of_nat (S (later k)).

(** With those exchanges, the greatest squares trade the first symbols, and only so many. *)
Definition symbol_count k d symmetries :=
  let b := first k in
  if lists_exchanges b symmetries
  then N.min (side b) (trade_side (squares_in k) (distinct k) (dimension (is_cube b)) d)
  else side b.

(** * The formula *)

Definition support_formula k t (symmetries : list listed_mapping) (whole : bool) : formula :=
  let d := top k - t in
  built 0 (add_support (first k) (squares_in k) (distinct k) (symbol_count k d symmetries) whole
    (option_map square_of (given_grid k)) d (map mapping_of symmetries)).

Theorem support_formula_satisfiable k t symmetries whole : well_posed k -> other k = first k ->
  (forall f, In f (map mapping_of symmetries) -> keeps_claim k f) ->
  attainable k t -> satisfiable (support_formula k t symmetries whole).
Proof.
  intros Hk one_board claim_kept attained. set (m := symbol_count k (top k - t) symmetries).
  destruct (greatest_solution k t m Hk one_board _ claim_kept attained) as (A & rest & sol & ?).
  pose proof (solution_is_trade_on k A rest t Hk one_board sol) as HT.
  pose proof (trade_of_size k A rest t sol) as size. set (T := trade_of k A rest) in *.
  assert (below : forall c, In c (kept T) -> symbol T 0 c < side (first k)).
  { intros c [? _]%in_kept. now apply sol. }
  edestruct @built_has_model as (a & _ & model); [|exists a; exact model].
  fold m. rewrite <- size. apply add_support_extends; try easy; try apply Hk.
  - unfold m, symbol_count. destruct (lists_exchanges _ _); lia.
  - intros c Hc. unfold m, symbol_count. destruct (lists_exchanges _ _) eqn:listed; [|auto].
    apply lists_exchanges_sound in listed. apply N.min_glb_lt; [auto|]. rewrite <- size.
    eapply N.lt_le_trans; [|apply window_side_le].
    now apply first_symbols_traded with m (map mapping_of symmetries).
  - intros _. apply sol.
  - destruct (given_grid k) as [g|] eqn:E; [|easy]. intros ? c [= <-] Hc.
    unfold square_of. rewrite get_array_of. now apply (keeps_grid _ _ _ _ sol).
  - now intros f []%claim_kept.
  Unshelve. exact (fun _ => false).
Qed.

(** * The rule *)

Definition check_support k t symmetries whole (proof : list line) : bool :=
  one_order k &&& (t <? top k) &&& all (check_mapping k) symmetries &&&
  check_lrat (support_formula k t symmetries whole) proof.

Theorem check_support_sound k t symmetries whole proof :
  well_posed k -> check_support k t symmetries whole proof = true -> ~ attainable k t.
Proof.
  unfold check_support. rewrite !both, one_order_true, all_true.
  intros Hk [[[? _] checked] refuted%check_lrat_sound] ?.
  apply refuted, support_formula_satisfiable; try easy.
  intros ? (listed & <- & ?)%in_map_iff. auto using check_mapping_sound.
Qed.
