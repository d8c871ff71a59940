(** The boards and squares of Claim.v again, with binary numbers for cells and symbols. *)
From Coq Require Import Arith.
From Sudint Require Export Claim.
From Sudint.checker.base Require Import Lists Counts Permutations.

(** Numbers are binary from here on: the side is the order n. *)
Definition side (b : board) := N.of_nat (order b).
Definition layer_count b := if is_cube b then side b else 1.
Definition cell_count b := side b * side b * layer_count b.
Definition cells b := range (cell_count b).

Lemma cell_count_size b : cell_count b = N.of_nat (size b).
Proof. unfold cell_count, layer_count, side, size. destruct (is_cube b); lia. Qed.

Lemma in_cells b x : In x (cells b) <-> x < cell_count b.
Proof. apply in_range. Qed.

(** * Coordinates, on a board of order n *)

Definition layer_of n x := x / (n * n).
Definition row_of n x := (x / n) mod n.
Definition column_of n x := x mod n.
Definition cell_at n l r c := (l * n + r) * n + c.

Lemma quotient_of n q r : r < n -> (q * n + r) / n = q.
Proof. intros. symmetry. apply (N.div_unique _ _ _ r); lia. Qed.

Lemma remainder_of n q r : r < n -> (q * n + r) mod n = r.
Proof. intros. symmetry. apply (N.mod_unique _ _ q); lia. Qed.

Lemma digits_unique n q r q' r' : r < n -> r' < n -> q * n + r = q' * n + r' <-> q = q' /\ r = r'.
Proof. intros. split; [intros; apply (N.div_mod_unique n); lia | now intros [-> ->]]. Qed.

Lemma layer_of_cell_at n l r c : r < n -> c < n -> layer_of n (cell_at n l r c) = l.
Proof. intros. unfold layer_of, cell_at. now rewrite <- N.div_div, !quotient_of by lia. Qed.

Lemma row_of_cell_at n l r c : r < n -> c < n -> row_of n (cell_at n l r c) = r.
Proof. intros. unfold row_of, cell_at. now rewrite quotient_of, remainder_of. Qed.

Lemma column_of_cell_at n l r c : c < n -> column_of n (cell_at n l r c) = c.
Proof. apply remainder_of. Qed.

Lemma cell_at_on_board b l r c :
  l < layer_count b -> r < side b -> c < side b -> cell_at (side b) l r c < cell_count b.
Proof.
  intros. unfold cell_at, cell_count. assert (l * side b + r < layer_count b * side b) by nia. nia.
Qed.

Lemma first_row_on_board b c : c < side b -> c < cell_count b.
Proof. unfold cell_count, layer_count. destruct (is_cube b); nia. Qed.

Lemma coordinates b x : let n := side b in x < cell_count b ->
  layer_of n x < layer_count b /\ row_of n x < n /\ column_of n x < n /\
  x = cell_at n (layer_of n x) (row_of n x) (column_of n x).
Proof.
  unfold cell_count, cell_at, layer_of, row_of, column_of. set (n := side b). intros Hx.
  assert (n <> 0) by nia. repeat split; [apply N.div_lt_upper_bound; nia | now apply N.mod_lt ..|].
  now rewrite <- N.div_div, !(N.mul_comm _ n), <- !N.div_mod.
Qed.

(** A place is a layer, a row and a column. *)
Definition place : Type := N * N * N.
Definition place_of n x : place := (layer_of n x, row_of n x, column_of n x).

Lemma place_of_cell_at n l r c : r < n -> c < n -> place_of n (cell_at n l r c) = (l, r, c).
Proof.
  intros. unfold place_of. now rewrite layer_of_cell_at, row_of_cell_at, column_of_cell_at.
Qed.

(** The place of each cell in turn, found without dividing. *)
Definition places b : list place :=
  let lines := range (side b) in let layers := range (layer_count b) in
  flat_map (fun l => flat_map (fun r => map (fun c => (l, r, c)) lines) lines) layers.

Lemma places_of_cells b : places b = map (place_of (side b)) (cells b).
Proof.
  unfold places, cells, cell_count. set (n := side b).
  rewrite (N.mul_comm (n * n)), N.mul_assoc, !range_groups.
  induction (range (layer_count b)) as [|l layers IH]; [easy|].
  cbn [flat_map]. rewrite flat_map_app, map_app, <- IH. apply app_inv_tail_iff.
  rewrite !flat_map_concat_map, concat_map, !map_map. apply f_equal.
  apply map_ext_in. intros r ?%in_range. rewrite map_map.
  apply map_ext_in. intros c ?%in_range. symmetry. now apply place_of_cell_at.
Qed.

(** * Squares *)

(** In a layer of order n, the cells (r, c) and (r', c') lie in one of these further units. *)
Definition shares n r c r' c' (u : units) :=
  match u with
  | Boxes h w => r / N.of_nat h = r' / N.of_nat h /\ c / N.of_nat w = c' / N.of_nat w
  | Cages cage => entry O cage (r * n + c) = entry O cage (r' * n + c')
  | Diagonals => (r = c /\ r' = c') \/ (r + c + 1 = n /\ r' + c' + 1 = n)
  end.

(** The cells (l, r, c) and (l', r', c') lie in one unit. *)
Definition aligned b (l r c l' r' c' : N) :=
  (r = r' /\ c = c') \/
  (l = l' /\ (r = r' \/ c = c' \/ Exists (shares (side b) r c r' c') (further b))).

(** The cells with the numbers x and y lie in one unit. *)
Definition together b x y := let n := side b in
  aligned b (layer_of n x) (row_of n x) (column_of n x) (layer_of n y) (row_of n y) (column_of n y).

(** A square gives each cell a symbol. *)
Notation square := (N -> N) (only parsing).

(** A is a valid square on the board b. *)
Record fills b (A : square) : Prop := {
  symbol_below : forall x, x < cell_count b -> A x < side b;
  no_repeat : forall x y, x < cell_count b -> y < cell_count b ->
    together b x y -> A x = A y -> x = y }.

Lemma fills_ext b A B : (forall x, x < cell_count b -> A x = B x) -> fills b A -> fills b B.
Proof.
  intros same [below unique]. split; intros *; intros until 1; [|intros ?]; rewrite <- !same; auto.
Qed.

Lemma fills_at b A l r c l' r' c' : let n := side b in fills b A ->
  l < layer_count b -> r < n -> c < n -> l' < layer_count b -> r' < n -> c' < n ->
  aligned b l r c l' r' c' -> A (cell_at n l r c) = A (cell_at n l' r' c') ->
  l = l' /\ r = r' /\ c = c'.
Proof.
  intros n HA ? ? ? ? ? ? in_unit E. apply (no_repeat b A HA) in E; try now apply cell_at_on_board.
  - unfold cell_at in E. rewrite !digits_unique in E; tauto.
  - unfold together. now rewrite !layer_of_cell_at, !row_of_cell_at, !column_of_cell_at.
Qed.

(** Row r of the whole board, where the rows are counted through all the layers. *)
Lemma row_permutes b A r : fills b A -> r < layer_count b * side b ->
  permutes (side b) (fun c => A (r * side b + c)).
Proof.
  intros HA Hr. assert (side b <> 0) by lia.
  assert (r / side b < layer_count b) by (apply N.div_lt_upper_bound; lia).
  assert (r mod side b < side b) by now apply N.mod_lt.
  rewrite (N.div_mod' r (side b)), (N.mul_comm (side b)). split.
  - intros c Hc. now apply HA, cell_at_on_board.
  - intros c c' Hc Hc' E. apply (fills_at b A) in E; unfold aligned; tauto.
Qed.

Lemma first_row_permutes b A : fills b A -> permutes (side b) A.
Proof.
  intros HA. destruct (N.eq_0_gt_0_cases (side b)) as [->|]; [split; lia|].
  apply (row_permutes b A 0 HA). unfold layer_count. destruct (is_cube b); lia.
Qed.

Lemma first_column_permutes b A : fills b A -> permutes (side b) (fun r => A (r * side b)).
Proof.
  intros HA.
  assert (0 < side b -> 0 < layer_count b) by (unfold layer_count; destruct (is_cube b); lia).
  assert (start : forall r, r * side b = cell_at (side b) 0 r 0) by (unfold cell_at; lia). split.
  - intros r ?. rewrite start. apply HA, cell_at_on_board; lia.
  - intros r r' ? ?. rewrite !start. intros same.
    apply (fills_at b A 0 r 0 0 r' 0); unfold aligned; auto; lia.
Qed.

Lemma fills_relabelled b A (name : N -> N) :
  permutes (side b) name -> fills b A -> fills b (fun x => name (A x)).
Proof. intros [] []. split; auto 6. Qed.

(** * They are the valid squares of Claim.v *)

Lemma coordinates_of_nat b x :
  layer_of (side b) (N.of_nat x) = N.of_nat (layer b x) /\
  row_of (side b) (N.of_nat x) = N.of_nat (row b x) /\
  column_of (side b) (N.of_nat x) = N.of_nat (column b x).
Proof. unfold layer, row, column. now rewrite !Nat2N.inj_mod, !Nat2N.inj_div, Nat2N.inj_mul. Qed.

Lemma together_of_nat b x y : together b (N.of_nat x) (N.of_nat y) <-> in_one_unit b x y.
Proof.
  unfold together, aligned, in_one_unit.
  destruct (coordinates_of_nat b x) as (-> & -> & ->), (coordinates_of_nat b y) as (-> & -> & ->).
  rewrite !Nat2N.inj_iff, !Exists_exists.
  enough (same : forall u, shares (side b) (N.of_nat (row b x)) (N.of_nat (column b x))
    (N.of_nat (row b y)) (N.of_nat (column b y)) u <-> share b x y u) by now setoid_rewrite same.
  intros [h w|cage|]; unfold shares, share, side, entry.
  - now rewrite <- !Nat2N.inj_div, !Nat2N.inj_iff.
  - now rewrite <- !Nat2N.inj_mul, <- !Nat2N.inj_add, !Nat2N.id.
  - lia.
Qed.

Definition same_square (S : filling) (A : square) := forall x, A (N.of_nat x) = N.of_nat (S x).

Lemma fills_valid b S A : same_square S A -> fills b A <-> valid b S.
Proof.
  intros same. pose proof (cell_count_size b) as count. split; intros [below unique]; split.
  - intros x Hx. specialize (below (N.of_nat x)). rewrite same in below. unfold side in below. lia.
  - intros x y Hx Hy ?%together_of_nat E. apply Nat2N.inj, unique; rewrite ?same; easy || lia.
  - intros x Hx. specialize (below (N.to_nat x)). rewrite <- (N2Nat.id x), same. unfold side. lia.
  - intros x y. rewrite <- (N2Nat.id x), <- (N2Nat.id y), !same, together_of_nat, !Nat2N.inj_iff.
    intros Hx Hy. apply unique; lia.
Qed.
