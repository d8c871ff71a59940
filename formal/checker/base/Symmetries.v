(** Symmetries of a board: permutations of the cells that keep the set of units. *)
From Sudint.checker.base Require Import Claims.

Record symmetry b (to : N -> N) : Prop := {
  permutes_cells : permutes (cell_count b) to;
  keeps_units : forall x y, x < cell_count b -> y < cell_count b ->
    together b x y -> together b (to x) (to y) }.

(** * Checking a symmetry that is given as the list of the images of the cells *)

Definition image_under (images : list N) : N -> N := get 0 (array_of images).

(** Some unit through the first of these cells has them all. *)
Definition within_one_unit (kinds : list kind) (cells : list N) :=
  any (fun keys : kind =>
    any (fun key => all (fun x => member key (keys x)) cells) (keys (hd 0 cells))) kinds.

(** A permutation that takes each unit into a unit maps the set of units onto itself, as they all
    have n cells. Apply this to the board once, and it lists the units once. *)
Definition check_symmetry b :=
  let units := units_of b in let kinds := tabulated_kinds b in let count := cell_count b in
  fun images => let to := image_under images in
    (len images =? count) &&& all (fun x => x <? count) images &&& no_repeats images &&&
    all (fun u => within_one_unit kinds (map to u)) units.

Lemma within_one_unit_together b cells x y : within_one_unit (tabulated_kinds b) cells = true ->
  x < cell_count b -> y < cell_count b -> In x cells -> In y cells -> together b x y.
Proof.
  rewrite tabulated_kinds_eq.
  intros (? & (keys & <- & Hkeys)%in_map_iff & (key & _ & has_key)%any_true)%any_true.
  intros Hx Hy in_x in_y. rewrite all_true in has_key. apply has_key, member_In in in_x, in_y.
  rewrite get_tabulate in in_x, in_y by easy.
  apply together_meets, Exists_exists; [easy..|]. unfold meets. eauto.
Qed.

Lemma image_under_permutes n images : len images = n -> (forall x, In x images -> x < n) ->
  NoDup images -> permutes n (image_under images).
Proof.
  unfold len, image_under. intros <- below different. split.
  - intros x Hx. rewrite get_array_of. apply below, nth_In. lia.
  - intros x y Hx Hy. rewrite !get_array_of. intros E. apply NoDup_nth in E; easy || lia.
Qed.

Theorem check_symmetry_sound b images :
  check_symmetry b images = true -> symmetry b (image_under images).
Proof.
  unfold check_symmetry. rewrite !both, !all_true, N.eqb_eq. setoid_rewrite N.ltb_lt.
  intros [[[size below] different%no_repeats_NoDup] into_units].
  pose proof (image_under_permutes _ _ size below different) as permuted. split; [easy|].
  intros x y Hx Hy (u & Hu%into_units & ? & ?)%together_in_unit; [|easy..].
  apply (within_one_unit_together _ _ _ _ Hu); now apply permuted || apply in_map.
Qed.

(** * Moving the cells of squares *)

(** Cell x of the new square has what cell [to x] of the old one has. *)
Definition moved (to : N -> N) (A : square) : square := fun x => A (to x).

Theorem fills_moved b to A : symmetry b to -> fills b A -> fills b (moved to A).
Proof. unfold moved. intros [[] ?] []. split; auto 7. Qed.

(** Moving the cells of all the squares alike keeps their agreement. The later squares are moved
    by a symmetry of their own board. *)
Theorem solution_moved_alike k to to' A rest t :
  given k = None -> symmetry (first k) to -> symmetry (other k) to' ->
  (forall x, x < top k -> to' (compared k x) = compared k (to x)) ->
  solution k A rest t -> solution k (moved to A) (map (moved to') rest) t.
Proof.
  intros no_grid Hto Hto' alike [HA how_many Hrest _ mode <-].
  assert (same : forall x, x < top k ->
    symbols_at k (moved to A) (map (moved to') rest) x = symbols_at k A rest (to x)).
  { intros x Hx. unfold symbols_at. now rewrite map_map, <- alike. }
  split.
  - now apply fills_moved.
  - now rewrite map_length.
  - intros ? (B & <- & ?)%in_map_iff. apply fills_moved; auto.
  - congruence.
  - intros pairwise x Hx. unfold agree_at. rewrite same by easy. now apply mode, Hto.
  - rewrite <- (count_permuted (agree_at k A rest) _ to) by apply Hto.
    apply count_ext. intros x Hx%in_range. unfold agree_at. now rewrite same.
Qed.

Corollary solution_moved k to A rest t : other k = first k -> given k = None ->
  symmetry (first k) to -> solution k A rest t -> solution k (moved to A) (map (moved to) rest) t.
Proof.
  intros one_board no_grid Hto. apply solution_moved_alike; rewrite ?one_board; try easy.
  intros x Hx. now rewrite !compared_one_order by now try apply Hto.
Qed.
