(** Squares(boards, grid), with which the empty-board and direct formulas begin: there is a square
    on each board, and the first one is the grid or else in normal form. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas FirstColumn.

(** * One square *)

Definition exactly_one (variables : list positive) : formula :=
  map Yes variables :: at_most_one variables.

Lemma exactly_one_holds {I} a (v : I -> positive) items chosen : NoDup items -> In chosen items ->
  (forall i, In i items -> a (v i) = true <-> i = chosen) -> models a (exactly_one (map v items)).
Proof.
  intros different offered just_it. apply models_cons. split.
  - rewrite map_map. apply satisfies_map. exists chosen. split; [easy | now apply just_it].
  - apply at_most_one_holds; [easy|]. intros i j ? ?. rewrite !just_it by easy. congruence.
Qed.

(** Each cell has one symbol, and each unit has each symbol once. *)
Definition square_formula b (x : N -> N -> positive) : formula :=
  let symbols := range (side b) in
  flat_map (fun c => exactly_one (map (x c) symbols)) (cells b) ++
  flat_map (fun u => flat_map (fun s => exactly_one (map (fun c => x c s) u)) symbols) (units_of b).

(** The variables x[c][s] are true just where the square A has the symbol s in the cell c. *)
Definition describes (a : assignment) b (x : N -> N -> positive) (A : square) :=
  forall c s, c < cell_count b -> s < side b -> a (x c s) = (A c =? s).

Lemma square_formula_holds a b x A :
  full_units b -> fills b A -> describes a b x A -> models a (square_formula b x).
Proof.
  intros full HA described. unfold square_formula. rewrite models_app, !models_flat_map. split.
  - intros c ?%in_cells.
    apply (exactly_one_holds _ _ _ (A c)); [apply NoDup_range | now apply in_range, HA|].
    intros s ?%in_range. now rewrite described, N.eqb_eq.
  - intros u Hu. apply models_flat_map. intros s Hs%in_range.
    destruct (unit_has_symbol b A u s full HA Hu Hs) as (c & ? & <-).
    apply (exactly_one_holds _ _ _ c); [now apply (unit_NoDup b) | easy|].
    intros c' ?. rewrite described, N.eqb_eq by eauto using unit_on_board. split; [|congruence].
    apply fills_units in HA as [_ unique]. apply unique, NoDup_map_iff in Hu as [_ ?]. auto.
Qed.

(** * The unit clauses about the first square *)

(** The pairs (cell, symbol) that the formula fixes, on a board of order n. *)
Definition clues n (all_latin : bool) (grid : option (list N)) : list (N * N) :=
  match grid with
  | Some g => let A := square_of g in map (fun c => (c, A c)) (range (len g))
  | None => map (fun c => (c, c)) (range n) ++
            if all_latin then map (fun r => (r * n, r)) (tl (range n)) else []
  end.

Definition has_clues b (A : square) (fixed : list (N * N)) :=
  forall c s, In (c, s) fixed -> c < cell_count b /\ A c = s.

Lemma normal_has_clues b all_latin A :
  in_normal_form (side b) all_latin A -> has_clues b A (clues (side b) all_latin None).
Proof.
  assert (side b * side b <= cell_count b).
  { unfold cell_count, layer_count. destruct (is_cube b); nia. }
  intros [first_row first_column] c s [in_row|in_column]%in_app_iff.
  - apply in_map_iff in in_row as (? & [= -> <-] & ?%in_range). split; [nia | auto].
  - destruct all_latin; [|easy]. apply in_map_iff in in_column as (? & [= <- ->] & later_row).
    assert (s < side b) by (apply in_range; destruct (range _); [easy | now right]).
    split; [nia | auto].
Qed.

Lemma grid_has_clues k A rest t all_latin g : well_posed k -> solution k A rest t ->
  given_grid k = Some g -> has_clues (first k) A (clues (side (first k)) all_latin (Some g)).
Proof.
  intros Hk sol Hg c s (? & [= -> <-] & Hc%in_range)%in_map_iff.
  destruct (grid_fills k Hk g Hg) as [size _]. rewrite size in Hc.
  unfold square_of. rewrite get_array_of. split; [easy | now apply (keeps_grid k A rest t)].
Qed.

(** Nothing is lost by the clues. *)
Theorem solution_with_clues k t all_latin : well_posed k ->
  (all_latin = true -> is_latin (first k) = true /\ is_latin (other k) = true) -> attainable k t ->
  exists A rest, solution k A rest t /\
    has_clues (first k) A (clues (side (first k)) all_latin (given_grid k)).
Proof.
  intros Hk latin attained. destruct (given_grid k) as [g|] eqn:Hg.
  - destruct attained as (A & rest & sol). eauto using grid_has_clues.
  - destruct (normal_form k t all_latin) as (A & rest & ? & ?); eauto using normal_has_clues.
Qed.

(** * All the squares *)

(** The first square is on b, and there is one more on each of [others]. *)
Definition squares_formula b (others : list board) (grid : option (list N)) : formula :=
  let boards := b :: others in let x := x_variable boards in
  flat_map (fun j => square_formula (nth j boards b) (x j)) (seq 0 (length boards)) ++
  map (fun '(c, s) => [Yes (x O c s)]) (clues (side b) (all is_latin boards) grid).

Theorem squares_formula_holds a b others grid (squares : nat -> square) differs :
  let boards := b :: others in
  (forall j b', nth_error boards j = Some b' -> full_units b' /\ fills b' (squares j)) ->
  has_clues b (squares O) (clues (side b) (all is_latin boards) grid) ->
  means boards (fun j c s => squares j c =? s) differs a ->
  models a (squares_formula b others grid).
Proof.
  intros boards filled clued [meant _]. unfold squares_formula. fold boards.
  rewrite models_app, models_flat_map, models_map. split.
  - intros j [_ on_board%(nth_error_nth' boards b)]%in_seq. destruct (filled _ _ on_board).
    apply (square_formula_holds _ _ _ (squares j)); try easy. intros c s. now apply meant.
  - intros [c s] [? <-]%clued. apply satisfies_cons. left. cbn [true_in].
    rewrite (meant O b); [apply N.eqb_refl | easy.. | now apply (filled O b)].
Qed.
