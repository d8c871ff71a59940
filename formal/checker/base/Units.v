(** The units of a board as lists of cells, in the order of the format's page. *)
From Sudint.checker.base Require Import Lists Counts Maps Classes Boards.

(** A kind of unit is given by the keys of its units through a cell: one key, or up to two
    diagonals. *)
Definition kind := N -> list N.

(** Some unit of this kind has both cells. *)
Definition meets (units_through : kind) x y :=
  exists key, In key (units_through x) /\ In key (units_through y).

(** Within a layer, the keys of the further units through row r and column c. *)
Definition further_keys (n : N) (u : units) : N -> N -> list N :=
  match u with
  | Boxes h w => let h := N.of_nat h in let w := N.of_nat w in fun r c => [r / h * n + c / w]
  | Cages cage => let cage := array_of (map N.of_nat cage) in fun r c => [get 0 cage (r * n + c)]
  | Diagonals => fun r c => (if r =? c then [0] else []) ++ (if r + c + 1 =? n then [1] else [])
  end.

(** The same units in every layer. Their keys tell the layers apart. *)
Definition in_each_layer (layers : N) (keys : N -> N -> list N) : place -> list N :=
  fun '(l, r, c) => map (fun key => key * layers + l) (keys r c).

Definition pillars (n : N) : place -> list N := fun '(_, r, c) => [r * n + c].

(** The rows, the columns, any pillars, and the further units. *)
Definition kinds_by_place b :=
  let layered := in_each_layer (layer_count b) in
  [layered (fun r _ => [r]); layered (fun _ c => [c])] ++
  (if is_cube b then [pillars (side b)] else []) ++
  map (fun u => layered (further_keys (side b) u)) (further b).

Definition by_cell (n : N) (keys : place -> list N) : kind := fun x => keys (place_of n x).
Definition kinds b : list kind := map (by_cell (side b)) (kinds_by_place b).

Definition units_of b : list (list N) := flat_map (fun k => classes k (cells b)) (kinds b).

(** The kinds of unit, with the keys of each cell computed once. *)
Definition tabulated_kinds b : list kind :=
  let places := places b in
  map (fun keys => let table := array_of (map keys places) in get [] table) (kinds_by_place b).

Lemma tabulated_kinds_eq b :
  tabulated_kinds b = map (fun keys => get [] (tabulate (cell_count b) keys)) (kinds b).
Proof.
  unfold tabulated_kinds, kinds. rewrite map_map. apply map_ext. intros keys.
  now rewrite places_of_cells, map_map.
Qed.

(** * Two cells are together exactly if they have a key in common *)

Lemma common_key (a b : N) : (exists key, In key [a] /\ In key [b]) <-> a = b.
Proof. simpl. split; [intros (key & ?); lia | intros ->; eauto]. Qed.

Lemma further_keys_shared n u r c r' c' : c < n -> c' < n ->
  (exists key, In key (further_keys n u r c) /\ In key (further_keys n u r' c')) <->
  shares n r c r' c' u.
Proof.
  intros Hc Hc'. destruct u as [h w|cage|]; unfold further_keys, shares.
  - assert (forall c, c < n -> c / N.of_nat w < n).
    { intros column ?. destruct w; [destruct column; cbn; lia|]. apply N.div_lt_upper_bound; nia. }
    rewrite common_key, digits_unique by auto. easy.
  - rewrite common_key, !get_array_of. unfold entry.
    rewrite !(map_nth N.of_nat cage O). lia.
  - destruct (N.eqb_spec r c), (N.eqb_spec r' c'), (N.eqb_spec (r + c + 1) n),
      (N.eqb_spec (r' + c' + 1) n);
      simpl; (split; [intros (key & ?) | intros [|]; [exists 0 | exists 1]]); lia.
Qed.

Lemma meets_in_each_layer b keys x y : let n := side b in x < cell_count b -> y < cell_count b ->
  meets (by_cell n (in_each_layer (layer_count b) keys)) x y <-> layer_of n x = layer_of n y /\
  exists key, In key (keys (row_of n x) (column_of n x)) /\
    In key (keys (row_of n y) (column_of n y)).
Proof.
  intros n [Hx _]%coordinates [Hy _]%coordinates. unfold meets, by_cell, place_of, in_each_layer.
  setoid_rewrite in_map_iff. split.
  - intros (? & (key & <- & ?) & key' & [-> ?]%digits_unique & ?); eauto.
  - intros (-> & key & ? & ?). eexists. split; eauto.
Qed.

Theorem together_meets b x y : x < cell_count b -> y < cell_count b ->
  together b x y <-> Exists (fun k => meets k x y) (kinds b).
Proof.
  intros Hx Hy. unfold kinds, kinds_by_place, together, aligned. rewrite Exists_map.
  destruct (coordinates b x Hx) as (layer_x & _ & ? & _),
    (coordinates b y Hy) as (layer_y & _ & ? & _).
  rewrite !Exists_app, !Exists_cons, Exists_nil, Exists_map, !(Exists_exists _ (further b)).
  setoid_rewrite (meets_in_each_layer b _ x y Hx Hy). rewrite !common_key.
  setoid_rewrite further_keys_shared; [|easy..].
  unfold layer_count in layer_x, layer_y. destruct (is_cube b); rewrite ?Exists_cons, Exists_nil.
  - unfold meets, by_cell, place_of, pillars. rewrite common_key, digits_unique by easy. firstorder.
  - assert (layer_of (side b) x = layer_of (side b) y) by lia. firstorder.
Qed.

Lemma keys_differ b k x : In k (kinds b) -> x < cell_count b -> NoDup (k x).
Proof.
  assert (one : forall key : N, NoDup [key]) by now repeat constructor.
  intros (keys & <- & Hk)%in_map_iff [Hx _]%coordinates. unfold kinds_by_place in Hk.
  rewrite !in_app_iff, in_map_iff in Hk.
  destruct Hk as [[<-|[<-|[]]]|[Hk|([h w|cage|] & <- & _)]]; try apply one.
  - destruct (is_cube b); [destruct Hk as [<-|[]]; apply one | easy].
  - unfold by_cell, place_of, in_each_layer, further_keys. apply NoDup_map_iff. split.
    + apply all_different_NoDup. now destruct (_ =? _), (_ =? _).
    + now intros ? ? _ _ [? _]%digits_unique.
Qed.

(** * The list of units *)

Lemma in_units_of b u :
  In u (units_of b) <->
  exists k, In k (kinds b) /\ u <> [] /\ exists key, u = class_of k key (cells b).
Proof.
  unfold units_of. rewrite in_flat_map.
  split; intros (k & Hk & Hu); exists k; (split; [easy|]); apply (in_classes k (cells b)); try easy;
    intros x ?%in_cells; now apply (keys_differ b).
Qed.

Lemma unit_NoDup b u : In u (units_of b) -> NoDup u.
Proof. intros (k & _ & _ & key & ->)%in_units_of. apply NoDup_filter, NoDup_range. Qed.

Lemma unit_on_board b u x : In u (units_of b) -> In x u -> x < cell_count b.
Proof. now intros (k & _ & _ & key & ->)%in_units_of [?%in_cells _]%in_class_of. Qed.

Theorem together_in_unit b x y : x < cell_count b -> y < cell_count b ->
  together b x y <-> exists u, In u (units_of b) /\ In x u /\ In y u.
Proof.
  intros Hx Hy. rewrite together_meets, Exists_exists by easy. split.
  - intros (k & Hk & key & ? & ?). exists (class_of k key (cells b)).
    assert (through : In x (class_of k key (cells b))) by now rewrite in_class_of, in_cells.
    split; [|now rewrite !in_class_of, !in_cells].
    apply in_units_of. exists k. repeat split; eauto. intros E. now rewrite E in through.
  - intros (u & (k & ? & _ & key & ->)%in_units_of & [_ ?]%in_class_of & [_ ?]%in_class_of).
    unfold meets. eauto.
Qed.

Theorem fills_units b A : fills b A <->
  (forall x, x < cell_count b -> A x < side b) /\ forall u, In u (units_of b) -> NoDup (map A u).
Proof.
  split; intros [below unique]; split; try easy.
  - intros u Hu. apply NoDup_map_iff. split; [now apply (unit_NoDup b)|].
    intros x y Hx Hy. pose proof (unit_on_board b u). apply unique, together_in_unit; eauto.
  - intros x y Hx Hy (u & [_ ?]%unique%NoDup_map_iff & ? & ?)%together_in_unit; auto.
Qed.

Corollary unit_has_no_repeat b A u x y :
  fills b A -> In u (units_of b) -> In x u -> In y u -> A x = A y -> x = y.
Proof. intros [_ different]%fills_units [_ ?]%different%NoDup_map_iff. auto. Qed.
