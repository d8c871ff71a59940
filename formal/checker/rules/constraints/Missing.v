(** The formula of the rule [list], which says that a square is missing. The missing squares are
    closed under taking preimages, and the greatest of them gives a model. *)
From Sudint.checker.base Require Import Claims Constraints ListSets Symmetries.
From Sudint.checker.rules.formulas Require Import Formulas SquaresFormula.
From Sudint.checker.rules.support Require Import Images.
From Sudint.checker.rules.constraints Require Import Implications Keeping Greatest.

(** * The entries that every square must have *)

(** Each is an implication with no premise. *)
Definition required k : list entry_list :=
  let grid := option_map square_of (given_grid k) in
  flat_map (fun '(c, d) =>
    match d, grid with
    | Holds s, _ => [[(c, N.of_nat s)]]
    | Agrees, Some G => [[(c, G c)]]
    | _, _ => []
    end) (demands k).

Lemma in_required k l : In l (required k) <->
  (exists c s, In (c, Holds s) (demands k) /\ l = [(c, N.of_nat s)]) \/
  (exists c g, In (c, Agrees) (demands k) /\ given_grid k = Some g /\ l = [(c, square_of g c)]).
Proof.
  unfold required. rewrite in_flat_map. split.
  - intros ([c [s| |]] & ? & listed); [|destruct (given_grid k)|]; try easy;
      destruct listed as [<-|[]]; eauto 6.
  - intros [(c & s & listed & ->)|(c & g & listed & -> & ->)]; eexists; (split; [exact listed|]);
      now left.
Qed.

Lemma required_fit k l : well_posed k -> constraints_fit k = true ->
  In l (required k) -> entries_fit (first k) l.
Proof.
  intros Hk fit [(c & s & listed & ->)|(c & g & listed & grid & ->)]%in_required;
    apply (fitting_demand k _ _ fit) in listed as []; repeat constructor; cbn [fst snd]; auto.
  now apply (grid_fills k Hk g grid).
Qed.

Lemma required_kept k f :
  constraints_fit k = true -> keeps_constraints k f -> keeps_implications f (required k).
Proof.
  intros fit [_ [_ grid_kept] _ kept] l
    [(c & s & listed & ->)|(c & g & listed & grid & ->)]%in_required; apply in_required.
  - left. eexists _, _. split; [apply (kept _ listed)|]. now rewrite N2Nat.id.
  - right. exists (cell_to f c), g. split; [apply (kept _ listed)|]. split; [easy|].
    unfold square_of. rewrite !get_array_of, (grid_kept g); try easy.
    now apply (fitting_demand k c Agrees).
Qed.

Lemma candidate_has_required k A rest t B : other k = first k -> constraints_fit k = true ->
  candidate k A rest t -> In B (A :: rest) -> follows_all (required k) B.
Proof.
  intros one_board fit [sol _ met] HB.
  assert (same : forall c, c < top k -> agree_at k A rest c = true -> B c = A c).
  { intros c Hc. rewrite agree_at_true, compared_one_order by easy.
    destruct HB as [->|]; [easy | symmetry; auto]. }
  intros l [(c & s & listed & ->)|(c & g & listed & grid & ->)]%in_required _;
    destruct (fitting_demand k _ _ fit listed) as [Hc _]; apply met in listed;
    repeat constructor; cbn [fst snd].
  - apply both in listed as [? ?%N.eqb_eq]. now rewrite same.
  - unfold square_of. rewrite same, get_array_of by easy. now apply (keeps_grid k A rest t).
Qed.

(** * The list *)

Definition is_listed b (squares : list (list N)) (A : square) := In (map A (cells b)) squares.

(** It gives each cell a symbol, and need not be valid. *)
Definition fits_board b :=
  let size := cell_count b in let n := side b in
  fun symbols : list N => (len symbols =? size) &&& all (fun s => s <? n) symbols.

(** For each listed square, another has its symbols, renamed, in the images of their cells. *)
Definition keeps_list b (squares : list (list N)) :=
  let tables := map square_of squares in let cells := cells b in
  fun f => let images := map (cell_to f) cells in
    let known := list_set_of (map (fun B => map B images) tables) in
    all (fun symbols => contains_list known (map (symbol_to f) symbols)) squares.

Lemma image_is_listed b squares f A' A : all (fits_board b) squares = true ->
  keeps_board b f -> keeps_list b squares f = true -> is_preimage b f A' A ->
  is_listed b squares A' -> is_listed b squares A.
Proof.
  unfold keeps_list, is_listed. cbv zeta. rewrite !all_true, map_map.
  intros fit [[to _] _ _] closed preimage
    (image & same & listed)%closed%contains_list_In%in_map_iff.
  pose proof (fit _ listed) as [size%N.eqb_eq _]%both.
  rewrite !map_map, map_ext_in_iff in same. rewrite <- (symbols_listed image), size in listed.
  rewrite (map_ext_in A (square_of image)); [easy|].
  intros ? (x & Hx & <-)%in_cells%(permutes_onto _ _ _ to).
  rewrite same by now apply in_cells. symmetry. now apply preimage.
Qed.

(** * The formula *)

(** Some cell from [c] on has another symbol. *)
Fixpoint other_than (x : N -> N -> positive) (c : N) (symbols : list N) : clause :=
  match symbols with [] => [] | s :: later => No (x c s) :: other_than x (N.succ c) later end.

Lemma other_than_holds a b x A symbols : describes a b x A -> forall c,
  c + len symbols <= cell_count b -> all (fun s => s <? side b) symbols = true ->
  map A (count_up c (length symbols)) <> symbols -> satisfies a (other_than x c symbols).
Proof.
  intros described. induction symbols as [|s later IH]; intros c; [easy|].
  rewrite len_cons. intros ? [?%N.ltb_lt ?]%both different. apply satisfies_cons. cbn [true_in].
  rewrite described by lia. destruct (N.eqb_spec (A c) s); [right | now left].
  apply IH; [lia | easy | cbn in different; congruence].
Qed.

Definition missing_formula b implied squares (mappings : list mapping) : formula :=
  built 0 (
    x <- fresh_table (cell_count b) (side b);;
    write (square_formula b x ++ obey_formula implied x ++ map (other_than x 0) squares);;
    add_greatest b (cells b) false new_variable x mappings).

Theorem missing_formula_satisfiable b implied squares mappings A : full_units b ->
  (forall l, In l implied -> entries_fit b l) -> all (fits_board b) squares = true ->
  (forall f, In f mappings ->
     keeps_board b f /\ keeps_implications f implied /\ keeps_list b squares f = true) ->
  fills b A -> follows_all implied A -> ~ is_listed b squares A ->
  satisfiable (missing_formula b implied squares mappings).
Proof.
  intros full fit listed_fit kept ? ? ?.
  assert (on_board : forall c, In c (cells b) -> c < cell_count b) by apply in_cells.
  destruct (greatest_squares b (cells b) false on_board
    (fun B => fills b B /\ follows_all implied B /\ ~ is_listed b squares B)
    (fun _ _ => false) (fun B => B) mappings) with (x := A)
    as (B & (? & ? & missing) & ?); [apply kept | | easy |].
  { intros B f (? & ? & ?) (? & ? & ?)%kept.
    destruct (preimage_exists b f B) as (B' & ? & ?); try easy.
    exists B'. split; [|easy]. eauto 7 using preimage_follows, image_is_listed. }
  edestruct @built_has_model with (a := fun _ : positive => false) as (a & _ & model);
    [|exists a; exact model].
  eapply ensures_then; [apply (ensures_fresh_table _ (fun c s => B c =? s))|]. intros x.
  eapply ensures_after.
  - apply ensures_write. intros a [_ described]. rewrite !models_app, models_map. repeat split.
    + now apply (square_formula_holds a b x B).
    + now apply (obey_formula_holds a b x B).
    + intros symbols listed. rewrite all_true in listed_fit.
      pose proof (listed_fit _ listed) as [size%N.eqb_eq ?]%both.
      apply (other_than_holds a b x B); [easy | lia | easy|]. contradict missing.
      unfold is_listed, cells, range. rewrite <- size. unfold len. now rewrite Nat2N.id, missing.
  - apply add_greatest_extends with (fun _ => false) B; try easy. apply kept.
Qed.
