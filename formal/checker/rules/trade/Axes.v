(** Squares and cubes alike: a cell has a position on each axis, and a line runs along one axis.
    Rows run along axis 0, columns along axis 1 and pillars along axis 2. *)
From Sudint.checker.base Require Import Lists Classes Boards Units.

Definition dimension (cube : bool) := if cube then 3 else 2.

(** Cells x and y have the same place on each of the D axes, except perhaps on this one. *)
Definition in_line (D : N) (place : N -> N -> N) axis x y :=
  forall a, a < D -> a <> axis -> place a x = place a y.

Section Board.
Context (b : board).
Let n := side b.
Let D := dimension (is_cube b).

(** * Positions *)

Definition position axis x := (x / n ^ axis) mod n.

(** The cell that has position [p a] on each axis a. *)
Definition cell_with (p : N -> N) := cell_at n (if is_cube b then p 2 else 0) (p 1) (p 0).

Lemma each_axis (P : N -> Prop) :
  (forall a, a < D -> P a) <-> P 0 /\ P 1 /\ (is_cube b = true -> P 2).
Proof.
  unfold D, dimension. split.
  - intros each. repeat split; intros; apply each; now destruct (is_cube b).
  - intros (? & ? & ?) a below. assert (a = 0 \/ a = 1 \/ a = 2 /\ is_cube b = true)
      as [->|[->|[-> ?]]] by (destruct (is_cube b); lia); auto.
Qed.

Lemma position_coordinates x : x < cell_count b ->
  position 0 x = column_of n x /\ position 1 x = row_of n x /\
  layer_of n x = if is_cube b then position 2 x else 0.
Proof.
  intros [layer_below _]%coordinates. unfold position, layer_count in *. fold n in layer_below.
  rewrite N.pow_0_r, N.div_1_r, N.pow_1_r, N.pow_2_r. repeat split.
  destruct (is_cube b); [symmetry; now apply N.mod_small | lia].
Qed.

Lemma cell_with_position x : x < cell_count b -> cell_with (fun a => position a x) = x.
Proof.
  intros Hx. unfold cell_with. destruct (position_coordinates x Hx) as (-> & -> & <-).
  symmetry. now apply coordinates.
Qed.

Lemma cell_with_ext p q : (forall a, a < D -> p a = q a) -> cell_with p = cell_with q.
Proof.
  unfold cell_with. intros (-> & -> & same_layer)%each_axis.
  destruct (is_cube b); now rewrite ?same_layer.
Qed.

Lemma same_positions x y : x < cell_count b -> y < cell_count b ->
  (forall a, a < D -> position a x = position a y) -> x = y.
Proof. intros Hx Hy same%cell_with_ext. now rewrite !cell_with_position in same. Qed.

Lemma cell_with_on_board p : (forall a, a < D -> p a < n) -> cell_with p < cell_count b.
Proof.
  intros (? & ? & ?)%each_axis. apply cell_at_on_board; try easy.
  unfold layer_count. destruct (is_cube b); [auto | easy].
Qed.

Lemma position_cell_with p : (forall a, a < D -> p a < n) ->
  forall a, a < D -> position a (cell_with p) = p a.
Proof.
  intros below. apply each_axis.
  destruct (position_coordinates _ (cell_with_on_board p below)) as (-> & -> & in_layer).
  apply each_axis in below as (? & ? & _). revert in_layer. unfold cell_with.
  rewrite column_of_cell_at, row_of_cell_at, layer_of_cell_at by easy. now destruct (is_cube b).
Qed.

(** * Lines *)

(** The kinds of unit begin with the lines along each axis. *)
Definition lines_along axis : kind := entry (fun _ => []) (kinds b) axis.

Lemma lines_along_kind : forall axis, axis < D ->
  In (lines_along axis) (kinds b) /\ forall x, exists key, lines_along axis x = [key].
Proof.
  apply each_axis. unfold lines_along, kinds, kinds_by_place.
  refine (conj _ (conj _ _)); [| |intros ->]; (split; [simpl; auto | now eexists]).
Qed.

Lemma meets_along x y : x < cell_count b -> y < cell_count b ->
  forall axis, axis < D -> meets (lines_along axis) x y <-> in_line D position axis x y.
Proof.
  intros Hx Hy. apply each_axis. unfold in_line. rewrite !each_axis.
  destruct (position_coordinates x Hx) as (-> & -> & layer_x).
  destruct (position_coordinates y Hy) as (-> & -> & layer_y).
  unfold lines_along, kinds, kinds_by_place. refine (conj _ (conj _ _)).
  1, 2: etransitivity; [now apply meets_in_each_layer|]; rewrite common_key; fold n.
  1, 2: destruct (is_cube b); lia.
  intros ->. etransitivity; [apply common_key|].
  rewrite digits_unique by now apply coordinates. fold n. lia.
Qed.

Definition is_line axis (u : list N) := forall x y, In x u ->
  In y u <-> y < cell_count b /\ in_line D position axis x y.

Lemma class_is_line axis key : axis < D -> is_line axis (class_of (lines_along axis) key (cells b)).
Proof.
  intros Haxis x y. rewrite !in_class_of, !in_cells. intros [Hx has_key].
  enough (y < cell_count b -> In key (lines_along axis y) <-> in_line D position axis x y) by tauto.
  intros Hy. rewrite <- meets_along by easy. unfold meets.
  destruct (proj2 (lines_along_kind axis Haxis) x) as (only & E). rewrite E in *.
  destruct has_key as [->|[]]. split; [eauto with datatypes | now intros (? & [<-|[]] & ?)].
Qed.

(** On every board the lines are units. *)
Theorem line_through axis x : axis < D -> x < cell_count b ->
  exists u, In u (units_of b) /\ In x u /\ is_line axis u.
Proof.
  intros Haxis Hx. destruct (lines_along_kind axis Haxis) as (listed & keys).
  destruct (keys x) as (key & E). set (u := class_of (lines_along axis) key (cells b)).
  assert (through : In x u) by (apply in_class_of; rewrite in_cells, E; auto with datatypes).
  exists u. refine (conj _ (conj through (class_is_line axis key Haxis))).
  apply in_units_of. exists (lines_along axis). repeat split; [easy| |now exists key].
  intros empty. now rewrite empty in through.
Qed.

(** A latin square or cube has no other units. *)
Theorem unit_is_line u :
  further b = [] -> In u (units_of b) -> exists axis, axis < D /\ is_line axis u.
Proof.
  intros latin (k & listed & _ & key & ->)%in_units_of.
  apply (In_nth _ _ (fun _ => [])) in listed as (i & below & <-).
  assert (N.of_nat i < D).
  { unfold kinds, kinds_by_place, D in *. rewrite latin in below.
    destruct (is_cube b); simpl in *; lia. }
  exists (N.of_nat i). split; [easy|]. rewrite <- (Nat2N.id i) at 2. now apply class_is_line.
Qed.

End Board.
