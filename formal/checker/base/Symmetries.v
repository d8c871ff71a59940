(** Symmetries of a board: permutations of the cells that keep the set of units. *)
From Sudint.checker.base Require Import Claims Classes.

Record symmetry b (to : N -> N) : Prop := {
  permutes_cells : permutes (cell_count b) to;
  keeps_units : forall x y, x < cell_count b -> y < cell_count b ->
    together b x y -> together b (to x) (to y) }.

(** * Checking a symmetry that is given as the list of the images of the cells *)

Definition image_under (images : list N) : N -> N := get 0 (array_of images).

Definition check_permutation n (images : list N) :=
  (len images =? n) &&& all (fun x => x <? n) images &&& no_repeats images.

(** Some unit through the first of these cells has them all. *)
Definition within_one_unit (kinds : list kind) (cells : list N) :=
  any (fun keys : kind =>
    any (fun key => all (fun x => member key (keys x)) cells) (keys (hd 0 cells))) kinds.

(** A permutation that takes each unit into a unit maps the set of units onto itself, as they all
    have n cells. Apply this to the board once, and it lists the units once. *)
Definition check_symmetry b :=
  let units := units_of b in let kinds := tabulated_kinds b in let count := cell_count b in
  fun images => let to := image_under images in
    check_permutation count images &&& all (fun u => within_one_unit kinds (map to u)) units.

Lemma check_permutation_sound n images :
  check_permutation n images = true -> permutes n (image_under images).
Proof.
  unfold check_permutation, len, image_under. rewrite !both, all_true, N.eqb_eq.
  intros [[<- below] different%no_repeats_NoDup]. split.
  - intros x Hx. rewrite get_array_of. apply N.ltb_lt, below, nth_In. lia.
  - intros x y Hx Hy. rewrite !get_array_of. intros E. apply NoDup_nth in E; easy || lia.
Qed.

Lemma check_permutation_Permutation n images :
  check_permutation n images = true -> Permutation images (range n).
Proof.
  unfold check_permutation. rewrite !both, all_true, N.eqb_eq. setoid_rewrite N.ltb_lt.
  intros [[? ?] ?%no_repeats_NoDup]. now apply arrangement.
Qed.

Lemma within_one_unit_sound b some : within_one_unit (tabulated_kinds b) some = true ->
  some <> [] -> incl some (cells b) -> exists u, In u (units_of b) /\ incl some u.
Proof.
  rewrite tabulated_kinds_eq.
  intros (? & (keys & <- & Hkeys)%in_map_iff & (key & _ & has_key)%any_true)%any_true ? on_board.
  assert (inside : incl some (class_of keys key (cells b))).
  { intros x Hx. rewrite all_true in has_key. specialize (has_key x Hx). apply filter_In.
    rewrite get_tabulate in has_key by now apply in_cells, on_board. auto. }
  eexists. split; [|exact inside]. apply in_units_of. exists keys. repeat split; eauto.
  intros empty. rewrite empty in inside. now apply incl_l_nil in inside.
Qed.

Theorem check_symmetry_units b images u : check_symmetry b images = true -> In u (units_of b) ->
  exists u', In u' (units_of b) /\ incl (map (image_under images) u) u'.
Proof.
  intros [permuted%check_permutation_sound into_units]%both Hu. rewrite all_true in into_units.
  apply within_one_unit_sound; [auto | |].
  - intros ->%map_eq_nil. now apply in_units_of in Hu as (_ & _ & ? & _).
  - intros ? (x & <- & ?)%in_map_iff. now apply in_cells, permuted, (unit_on_board b u).
Qed.

Theorem check_symmetry_sound b images :
  check_symmetry b images = true -> symmetry b (image_under images).
Proof.
  intros checked. pose proof checked as [permuted%check_permutation_sound _]%both. split; [easy|].
  intros x y Hx Hy (u & Hu & ? & ?)%together_in_unit; [|easy..].
  destruct (check_symmetry_units b images u checked Hu) as (u' & ? & inside).
  apply together_in_unit; [now apply permuted ..|]. exists u'. auto using in_map.
Qed.

(** * Moving the cells of squares *)

(** Cell x of the new square has what cell [to x] of the old one has. *)
Definition moved (to : N -> N) (A : square) : square := fun x => A (to x).

Theorem fills_moved b to A : symmetry b to -> fills b A -> fills b (moved to A).
Proof. unfold moved. intros [[] ?] []. split; auto 7. Qed.

(** Moving the cells of all the squares alike keeps their agreement. The later squares are moved
    by a symmetry of their own board. *)
Theorem solution_moved_alike k to to' A rest t :
  given_grid k = None -> symmetry (first k) to -> symmetry (other k) to' ->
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

Corollary solution_moved k to A rest t : other k = first k -> given_grid k = None ->
  symmetry (first k) to -> solution k A rest t -> solution k (moved to A) (map (moved to) rest) t.
Proof.
  intros one_board no_grid Hto. apply solution_moved_alike; rewrite ?one_board; try easy.
  intros x Hx. now rewrite !compared_one_order by now try apply Hto.
Qed.
