(** The normal form of the first square, when no grid is given. Its first row is 0, ..., n - 1.
    Where rows and columns are the only units of every square, so is its first column. *)
From Sudint.checker.base Require Import Claims Relabelling Symmetries.

(** * Permuting the rows of a latin square *)

(** Rows and columns are the only units. *)
Definition is_latin b := negb (is_cube b) &&& is_empty (further b).

Lemma latin_one_layer b : is_latin b = true -> layer_count b = 1.
Proof. unfold is_latin, layer_count. now destruct (is_cube b). Qed.

Lemma latin_together b x y : let n := side b in is_latin b = true ->
  together b x y -> row_of n x = row_of n y \/ column_of n x = column_of n y.
Proof.
  intros n [_ no_more]%both. unfold together, aligned. destruct (further b); [|easy].
  rewrite Exists_nil. tauto.
Qed.

(** The cell that takes the place of x, when the row [place r] takes that of each row r. *)
Definition by_rows n (place : N -> N) x := cell_at n 0 (place (row_of n x)) (column_of n x).

Lemma by_rows_cell_at n place l r c :
  r < n -> c < n -> by_rows n place (cell_at n l r c) = cell_at n 0 (place r) c.
Proof. intros. unfold by_rows. now rewrite row_of_cell_at, column_of_cell_at. Qed.

Lemma by_rows_permutes b place :
  is_latin b = true -> permutes (side b) place -> permutes (cell_count b) (by_rows (side b) place).
Proof.
  intros flat%latin_one_layer [below injective]. split.
  - intros x (_ & ? & ? & _)%coordinates. apply cell_at_on_board; auto. lia.
  - intros x y (? & ? & ? & is_x)%coordinates (? & ? & ? & is_y)%coordinates
      [same_row%injective ?]%digits_unique; try easy.
    rewrite is_x, is_y. f_equal; lia.
Qed.

Lemma by_rows_symmetry b place :
  is_latin b = true -> permutes (side b) place -> symmetry b (by_rows (side b) place).
Proof.
  intros latin Hplace. split; [now apply by_rows_permutes|].
  intros x y Hx%coordinates Hy%coordinates in_line%(latin_together _ _ _ latin).
  unfold together, aligned, by_rows.
  rewrite !layer_of_cell_at, !row_of_cell_at, !column_of_cell_at by now try apply Hplace.
  destruct in_line as [->| ->]; auto.
Qed.

(** The rows can be permuted in all the squares at once. *)
Lemma solution_by_rows k A rest t place : well_posed k -> given_grid k = None ->
  is_latin (first k) = true -> is_latin (other k) = true ->
  permutes (side (first k)) place -> permutes (side (other k)) place -> solution k A rest t ->
  solution k (moved (by_rows (side (first k)) place) A)
    (map (moved (by_rows (side (other k)) place)) rest) t.
Proof.
  intros larger%side_le_other no_grid latin latin' small large.
  apply solution_moved_alike; auto using by_rows_symmetry.
  intros x (_ & ? & ? & _)%coordinates. unfold compared. rewrite by_rows_cell_at by lia.
  unfold by_rows.
  now rewrite layer_of_cell_at, row_of_cell_at, column_of_cell_at by now try apply small.
Qed.

(** * The normal form *)

(** The first row is in order; and so is the first column, if all the squares are latin. *)
Definition in_normal_form n (all_latin : bool) (A : square) :=
  (forall c, c < n -> A c = c) /\ (all_latin = true -> forall r, r < n -> A (r * n) = r).

Theorem normal_form k t all_latin : well_posed k -> given_grid k = None ->
  (all_latin = true -> is_latin (first k) = true /\ is_latin (other k) = true) -> attainable k t ->
  exists A rest, solution k A rest t /\ in_normal_form (side (first k)) all_latin A.
Proof.
  intros Hk no_grid latin (A & rest & sol & sorted)%first_row_sorted; [|easy..].
  destruct all_latin; [destruct (latin eq_refl) | now exists A, rest].
  pose proof (side_positive k Hk) as nonzero. set (n := side (first k)) in *.
  destruct (permutes_wide_inverse n _ (first_column_permutes _ A (first_fills _ _ _ _ sol)))
    as (place & wide & inverse).
  assert (first_stays : place 0 = 0) by (rewrite <- (sorted 0 nonzero) at 1; now apply (inverse 0)).
  eexists _, _. split; [|split].
  - apply (solution_by_rows k A rest t place); try easy; apply wide;
      [easy | now apply side_le_other].
  - intros c ?. change c with (cell_at n 0 0 c) at 1. unfold moved.
    rewrite by_rows_cell_at, first_stays by easy. now apply sorted.
  - intros _ r ?. replace (r * n) with (cell_at n 0 r 0) by (unfold cell_at; lia). unfold moved.
    rewrite by_rows_cell_at by easy. unfold cell_at. rewrite N.add_0_r. now apply inverse.
Qed.
