(** The symmetries of a claim: a map of the cells and a map of the symbols, which together take
    each solution to another. *)
From Sudint.checker.base Require Import Claims Relabelling Symmetries.
From Sudint.checker.rules.support Require Import UnitTable.

Record mapping := { cell_to : N -> N; symbol_to : N -> N }.

Definition unmoved := {| cell_to := fun x => x; symbol_to := fun s => s |}.

Record keeps_board b (f : mapping) : Prop := {
  moves_cells : symmetry b (cell_to f);
  moves_units : forall u, In u (units_of b) -> is_unit b (map (cell_to f) u);
  renames : permutes (side b) (symbol_to f) }.

Lemma unmoved_keeps_board b : keeps_board b unmoved.
Proof. repeat split; try easy. intros u. cbn. rewrite map_id. apply unit_is_unit. Qed.

Record keeps_claim k (f : mapping) : Prop := {
  board_is_kept : keeps_board (first k) f;
  grid_is_kept : forall g x, given_grid k = Some g -> x < top k ->
    entry 0 g (cell_to f x) = symbol_to f (entry 0 g x) }.

(** * Checking a symmetry that is given as the images of the cells and of the symbols *)

Definition listed_mapping : Type := list N * list N.

Definition mapping_of (listed : listed_mapping) :=
  {| cell_to := image_under (fst listed); symbol_to := image_under (snd listed) |}.

(** Apply it to the board once, and it lists the units once. *)
Definition check_board_mapping b :=
  let is_symmetry := check_symmetry b in
  fun listed : listed_mapping =>
    is_symmetry (fst listed) &&& check_permutation (side b) (snd listed).

Theorem check_board_mapping_sound b listed :
  full_units b -> check_board_mapping b listed = true -> keeps_board b (mapping_of listed).
Proof.
  intros full [checked ?%check_permutation_sound]%both.
  pose proof (check_symmetry_sound _ _ checked) as Hto. split; try easy.
  intros u Hu. destruct (check_symmetry_units _ _ u checked Hu) as (u' & ? & ?).
  exists u'. split; [easy|]. apply (fills_unit b); rewrite ?len_map; auto.
  apply NoDup_map_iff. split; [now apply (unit_NoDup b)|].
  intros x y ? ?. apply Hto; now apply (unit_on_board _ u).
Qed.

(** It keeps any grid too. Likewise, apply this to the claim once. *)
Definition check_mapping k :=
  let b := first k in let keeps_the_board := check_board_mapping b in
  let grid := option_map square_of (given_grid k) in
  fun listed : listed_mapping => let f := mapping_of listed in
    keeps_the_board listed &&&
    match grid with
    | Some G => all (fun x => G (cell_to f x) =? symbol_to f (G x)) (cells b)
    | None => true
    end.

Theorem check_mapping_sound k listed :
  well_posed k -> check_mapping k listed = true -> keeps_claim k (mapping_of listed).
Proof.
  intros full%first_full [checked grid]%both. split.
  - now apply check_board_mapping_sound.
  - intros g x E Hx. rewrite E in grid. apply all_range with (i := x), N.eqb_eq in grid; [|easy].
    unfold square_of in grid. now rewrite !get_array_of in grid.
Qed.

(** * The image of a solution *)

(** The claim's boards and mode alone. Any symmetry of the board keeps its solutions. *)
Definition bare k := {|
  first := first k; other := other k; later := later k; distinct := distinct k; grid := None;
  identities := []; given := []; feasible := []; infeasible := [] |}.

Lemma bare_well_posed k : well_posed k -> well_posed (bare k).
Proof.
  intros [? ? ? ? boards _]. split; try easy. destruct boards as [|[]]; [left | right]; easy.
Qed.

Lemma solution_bare k A rest t : solution k A rest t <->
  solution (bare k) A rest t /\ forall g x, given_grid k = Some g -> x < top k -> A x = entry 0 g x.
Proof. split; [intros [] | intros [[] ?]]; now repeat (assumption || split). Qed.

(** At x, the image has the symbols that are renamed to those at [cell_to f x]. *)
Theorem image_exists k f A rest t : well_posed k -> other k = first k -> keeps_claim k f ->
  solution k A rest t ->
  exists A' rest', solution k A' rest' t /\ forall x, x < top k ->
    map (symbol_to f) (symbols_at k A' rest' x) = symbols_at k A rest (cell_to f x).
Proof.
  intros Hk one_board [[Hto _ Hname] grid_kept] sol. set (to := cell_to f) in *.
  destruct (permutes_inverse _ _ Hname) as (old_name & Hold & inverse).
  exists (fun x => old_name (moved to A x)),
    (map (fun B x => old_name (B x)) (map (moved to) rest)).
  split.
  - apply solution_bare. split.
    + apply solution_relabelled; [now apply bare_well_posed | easy | easy | |].
      * cbn [bare other]. now rewrite one_board.
      * apply solution_moved; try easy. now apply (solution_bare k).
    + intros g x E Hx. unfold moved.
      rewrite (keeps_grid _ _ _ _ sol g), (grid_kept g), <- (keeps_grid _ _ _ _ sol g);
        try easy; [now apply inverse, sol | now apply Hto].
  - intros x Hx. assert (to x < top k) by now apply Hto.
    unfold symbols_at. rewrite !compared_one_order by easy. cbn [map]. rewrite !map_map. f_equal.
    + now apply inverse, sol.
    + apply map_ext_in. intros B HB%(later_fill _ _ _ _ sol). rewrite one_board in HB.
      now apply inverse, HB.
Qed.
