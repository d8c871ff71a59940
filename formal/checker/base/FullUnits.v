(** Boards on which every unit has n cells, and so holds every symbol. *)
From Sudint.checker.base Require Import Lists Counts Maps Classes Boards Units.

(** Claim.v allows any boxes and cages. Those of the format's page have n cells each. *)
Definition full_units b := forall u, In u (units_of b) -> len u = side b.

Theorem unit_arranged b A u :
  full_units b -> fills b A -> In u (units_of b) -> Permutation (map A u) (range (side b)).
Proof.
  intros full [below unique]%fills_units Hu. apply arrangement; [auto| |rewrite len_map; auto].
  intros s (x & <- & ?)%in_map_iff. eauto using unit_on_board.
Qed.

Corollary unit_has_symbol b A u s :
  full_units b -> fills b A -> In u (units_of b) -> s < side b -> exists x, In x u /\ A x = s.
Proof.
  intros full HA Hu Hs%in_range. rewrite <- (unit_arranged b A u) in Hs by easy.
  apply in_map_iff in Hs as (x & ? & ?). eauto.
Qed.

(** * Checking it. Only cages need to be counted. *)

Definition check_units b :=
  let n := side b in
  all (fun u =>
    match u with
    | Boxes h w => N.of_nat h * N.of_nat w =? n
    | Cages _ => let cages := by_cell n (in_each_layer (layer_count b) (further_keys n u)) in
                 all (fun cage => len cage =? n) (classes cages (cells b))
    | Diagonals => true
    end) (further b).

(** The places on the board that have this key are [place_at i] for i < n, each once:
    [index] is the inverse of [place_at]. *)
Lemma unit_listed b keys key (place_at : N -> place) (index : place -> N) : let n := side b in
  (forall i, i < n -> let '(l, r, c) := place_at i in
     (l < layer_count b /\ r < n /\ c < n) /\ In key (keys (l, r, c)) /\ index (l, r, c) = i) ->
  (forall l r c, l < layer_count b -> r < n -> c < n -> In key (keys (l, r, c)) ->
     index (l, r, c) < n /\ place_at (index (l, r, c)) = (l, r, c)) ->
  len (class_of (by_cell n keys) key (cells b)) = n.
Proof.
  intros n listed found. rewrite <- (len_map (fun x => index (place_of n x))).
  transitivity (len (range n)); [|apply len_range].
  assert (back : forall x, In x (class_of (by_cell n keys) key (cells b)) ->
    index (place_of n x) < n /\ place_at (index (place_of n x)) = place_of n x).
  { intros x [(? & ? & ? & _)%in_cells%coordinates ?]%in_class_of. now apply found. }
  apply len_Permutation, NoDup_Permutation; [|apply NoDup_range|].
  - apply NoDup_map_iff. split; [apply NoDup_filter, NoDup_range|]. intros x y Hx Hy E.
    assert (same : place_of n x = place_of n y) by (destruct (back x Hx), (back y Hy); congruence).
    apply in_class_of in Hx as [(_ & _ & _ & Ex)%in_cells%coordinates _].
    apply in_class_of in Hy as [(_ & _ & _ & Ey)%in_cells%coordinates _].
    unfold place_of, n in same. congruence.
  - intros i. rewrite in_map_iff, in_range. split; [now intros (x & <- & ?%back)|].
    intros Hi%listed. destruct (place_at i) as [[l r] c], Hi as ((? & ? & ?) & ? & ?).
    exists (cell_at n l r c). rewrite in_class_of, in_cells. unfold by_cell.
    rewrite place_of_cell_at by easy. repeat split; [easy | now apply cell_at_on_board | easy].
Qed.

(** In a layer, the unit with this key has the cells [(row i, column i)] for i < n, each once. *)
Definition has_n_cells n (keys : N -> N -> list N) key := exists row column index,
  (forall i, i < n -> (row i < n /\ column i < n) /\ In key (keys (row i) (column i)) /\
                      index (row i) (column i) = i) /\
  (forall r c, r < n -> c < n -> In key (keys r c) ->
     index r c < n /\ row (index r c) = r /\ column (index r c) = c).

Definition full_kind b (k : kind) :=
  forall x key, x < cell_count b -> In key (k x) -> len (class_of k key (cells b)) = side b.

Lemma layers_full b keys : let n := side b in
  (forall r c key, r < n -> c < n -> In key (keys r c) -> has_n_cells n keys key) ->
  full_kind b (by_cell n (in_each_layer (layer_count b) keys)).
Proof.
  intros n full x ? (Hl & Hr & Hc & _)%coordinates (key & <- & through)%in_map_iff.
  destruct (full _ _ key Hr Hc through) as (row & column & index & listed & found).
  apply (unit_listed b _ _ (fun i => (layer_of n x, row i, column i))
    (fun '(_, r, c) => index r c)).
  - intros i (? & ? & ?)%listed. repeat split; try easy. apply in_map_iff. eauto.
  - intros l r c ? ? ? (key' & [-> ->]%digits_unique & ?)%in_map_iff; [|easy..].
    now destruct (found r c) as (? & -> & ->).
Qed.

Lemma row_full n r : r < n -> has_n_cells n (fun r _ => [r]) r.
Proof. exists (fun _ => r), (fun i => i), (fun _ c => c). simpl. split; intros; lia. Qed.

Lemma column_full n c : c < n -> has_n_cells n (fun _ c => [c]) c.
Proof. exists (fun i => i), (fun _ => c), (fun r _ => r). simpl. split; intros; lia. Qed.

Lemma diagonal_full n r c key :
  In key (further_keys n Diagonals r c) -> has_n_cells n (further_keys n Diagonals) key.
Proof.
  assert (on : forall r c, In key (further_keys n Diagonals r c) <->
                           (key = 0 /\ r = c) \/ (key = 1 /\ r + c + 1 = n)).
  { intros i j. simpl. destruct (N.eqb_spec i j), (N.eqb_spec (i + j + 1) n); simpl; lia. }
  intros [[? _]|[? _]]%on;
    [exists (fun i => i), (fun i => i) | exists (fun i => i), (fun i => n - 1 - i)];
    exists (fun r _ => r); split; intros *; rewrite on; lia.
Qed.

Lemma box_full h w r c : let n := h * w in r < n -> c < n ->
  has_n_cells n (fun r c => [r / h * n + c / w]) (r / h * n + c / w).
Proof.
  intros n Hr Hc. assert (h <> 0 /\ w <> 0) as [Hh Hw] by lia.
  assert (stack : forall c, c < n -> c / w < h) by (intros; apply N.div_lt_upper_bound; lia).
  assert (band : r / h < w) by now apply N.div_lt_upper_bound.
  assert (below : forall q s m k, q < k -> s < m -> q * m + s < k * m) by nia.
  pose proof (fun a => N.mod_lt a h Hh). pose proof (fun a => N.mod_lt a w Hw).
  exists (fun i => r / h * h + i / w), (fun i => c / w * w + i mod w),
    (fun r c => r mod h * w + c mod w). split.
  - intros i ?%stack. rewrite !quotient_of, !remainder_of by easy. repeat split; [| |now left|].
    + unfold n. rewrite (N.mul_comm h w). now apply below.
    + apply below; auto.
    + now rewrite N.mul_comm, <- N.div_mod.
  - intros r' c' _ Hc' [[<- <-]%digits_unique|[]]; [|apply N.lt_le_trans with h; auto; nia..].
    rewrite quotient_of, remainder_of by easy. split; [now apply below|].
    now rewrite !(N.mul_comm (_ / _)), <- !N.div_mod.
Qed.

Lemma pillars_full b : is_cube b = true -> full_kind b (by_cell (side b) (pillars (side b))).
Proof.
  intros cube x ? (_ & Hr & Hc & _)%coordinates [<-|[]].
  apply (unit_listed b _ _ (fun l => (l, row_of (side b) x, column_of (side b) x))
    (fun '(l, _, _) => l)); unfold layer_count; rewrite cube; simpl; [tauto|].
  now intros l r c ? ? ? [[-> ->]%digits_unique|[]].
Qed.

Theorem check_units_sound b : check_units b = true -> full_units b.
Proof.
  unfold check_units. rewrite all_true. intros checked u (k & Hk & nonempty & key & ->)%in_units_of.
  assert (exists x, In x (class_of k key (cells b))) as (x & [Hx%in_cells through]%in_class_of).
  { destruct (class_of _ _ _); [easy | eauto with datatypes]. }
  pose proof Hk as (keys & <- & listed)%in_map_iff. unfold kinds_by_place in listed.
  rewrite !in_app_iff, in_map_iff in listed.
  destruct listed as [[<-|[<-|[]]]|[pillar|([h w|cage|] & <- & size%checked)]].
  - apply (layers_full b) with x; [|easy..]. intros r c ? ? ? [<-|[]]. now apply row_full.
  - apply (layers_full b) with x; [|easy..]. intros r c ? ? ? [<-|[]]. now apply column_full.
  - destruct (is_cube b) eqn:cube; [|easy]. destruct pillar as [<-|[]].
    now apply pillars_full with x.
  - apply (layers_full b) with x; [|easy..]. apply N.eqb_eq in size as <-.
    intros r c ? ? ? [<-|[]]. now apply box_full.
  - rewrite all_true in size. apply N.eqb_eq, size, in_classes; [|eauto].
    intros y ?%in_cells. now apply (keys_differ b).
  - apply (layers_full b) with x; [|easy..]. intros r c ? _ _. apply diagonal_full.
Qed.
