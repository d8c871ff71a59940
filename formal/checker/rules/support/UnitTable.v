(** The rows and columns of a board, and finding a unit from its set of cells. *)
From Sudint.checker.base Require Import Claims Classes.
From Sudint.checker.rules.trade Require Import Axes.

(** * Rows and columns *)

(** The rows, for axis 0, or the columns, for axis 1, of all the layers. *)
Definition lines_of b axis := classes (lines_along b axis) (cells b).

Lemma flat_axis b axis : axis < 2 -> axis < dimension (is_cube b).
Proof. destruct (is_cube b); simpl; lia. Qed.

Lemma line_is_unit b axis u : axis < 2 -> In u (lines_of b axis) -> In u (units_of b).
Proof. intros [? _]%(flat_axis b)%lines_along_kind ?. apply in_flat_map. eauto. Qed.

Lemma count_by_lines b axis test :
  axis < 2 -> sum (count test) (lines_of b axis) = count test (cells b).
Proof. intros [_ ?]%(flat_axis b)%lines_along_kind. now apply count_by_classes. Qed.

Lemma in_some_line b axis x :
  axis < 2 -> x < cell_count b -> exists u, In u (lines_of b axis) /\ In x u.
Proof.
  intros [listed one]%(flat_axis b)%lines_along_kind Hx. destruct (one x) as (key & E).
  assert (through : In x (class_of (lines_along b axis) key (cells b))).
  { rewrite in_class_of, in_cells, E. auto with datatypes. }
  eexists. split; [|exact through]. apply in_classes.
  - intros y ?%in_cells. now apply (keys_differ b).
  - split; [|eauto]. intros empty. now rewrite empty in through.
Qed.

(** * Looking up a unit *)

(** These are the cells of a unit, in some order. *)
Definition is_unit b (cells : list N) := exists u, In u (units_of b) /\ Permutation cells u.

Lemma unit_is_unit b u : In u (units_of b) -> is_unit b u.
Proof. now exists u. Qed.

Lemma fills_unit b cells u : full_units b -> In u (units_of b) ->
  NoDup cells -> len cells = side b -> incl cells u -> Permutation cells u.
Proof.
  intros full ?%full ? ? ?. apply NoDup_Permutation_bis; [easy | unfold len in *; lia | easy].
Qed.

(** Given a value for each unit: that of the last unit that has all of some cells. Apply it to the
    values once, and it lists the units through each cell once. *)
Definition value_of_unit {V} (default : V) (values : list (list N * V)) : list N -> V :=
  let with_sets := map (fun entry => (entry, set_of (fst entry))) values in
  let through := snd (fold_left (file (fun '(u, _, _) => u)) with_sets ([], blank)) in
  fun cells =>
    match find (fun '(_, set) => all (contains set) cells) (get [] through (hd 0 cells)) with
    | Some (_, value, _) => value
    | None => default
    end.

Theorem value_of_unit_found {V} b (default : V) values cells :
  full_units b -> 0 < side b -> map fst values = units_of b -> is_unit b cells ->
  exists u, In (u, value_of_unit default values cells) values /\ Permutation cells u.
Proof.
  intros full ? listed (u & Hu & same). unfold value_of_unit.
  assert (units : forall u value, In (u, value) values -> In u (units_of b)).
  { intros ? ? ?%(in_map fst). now rewrite <- listed. }
  assert (size : len cells = side b) by (rewrite (len_Permutation _ _ same); auto).
  rewrite get_file by (intros ? ([] & <- & ?%units)%in_map_iff; now apply (unit_NoDup b)).
  cbn [snd]. rewrite get_blank, app_nil_r. destruct (find _ _) as [[[u' value] set]|] eqn:found.
  - apply find_some in found
      as [[(? & [= -> <-] & Hu')%in_map_iff _]%in_rev%in_class_of inside%included_incl].
    exists u'. split; [easy|]. apply (fills_unit b); eauto. rewrite same. now apply (unit_NoDup b).
  - rewrite <- listed in Hu. apply in_map_iff in Hu as ([? value] & [= ->] & Hu).
    assert (inside : incl cells u) by (intros x; now rewrite same).
    apply find_none with (x := (u, value, set_of u)) in found.
    + apply included_incl in inside. unfold included in inside. congruence.
    + rewrite <- in_rev, in_class_of, in_map_iff. split; [now exists (u, value)|]. apply inside.
      destruct cells; [cbn in size; lia | now left].
Qed.
