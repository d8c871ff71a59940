(** The normal form of the first square, when no grid is given. Its first row is 0, ..., n - 1.
    Where rows and columns are the only units of every square, so is its first column. *)
From Sudint.base Require Import Claims.

(** * General facts *)

(** A permutation has an inverse that also permutes every longer range. *)
Lemma permutes_wide_inverse n f : permutes n f ->
  exists g, (forall m, n <= m -> permutes m g) /\ forall i, i < n -> g (f i) = i /\ f (g i) = i.
Proof.
  intros Hf. destruct (permutes_inverse n f Hf) as (g & [below injective] & inverse).
  exists (fun i => if i <? n then g i else i). split.
  - split; [intros i | intros i j; specialize (injective i j); pose proof (below j)];
      pose proof (below i); destruct (N.ltb_spec i n); try destruct (N.ltb_spec j n); lia.
  - intros i Hi. rewrite !(proj2 (N.ltb_lt _ n)); auto. now apply Hf.
Qed.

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
Definition moved n (place : N -> N) x := cell_at n 0 (place (row_of n x)) (column_of n x).

Lemma moved_cell_at n place l r c :
  r < n -> c < n -> moved n place (cell_at n l r c) = cell_at n 0 (place r) c.
Proof. intros. unfold moved. now rewrite row_of_cell_at, column_of_cell_at. Qed.

Lemma moved_permutes b place :
  is_latin b = true -> permutes (side b) place -> permutes (cell_count b) (moved (side b) place).
Proof.
  intros flat%latin_one_layer [below injective]. split.
  - intros x (_ & ? & ? & _)%coordinates. apply cell_at_on_board; auto. lia.
  - intros x y (? & ? & ? & is_x)%coordinates (? & ? & ? & is_y)%coordinates
      [same_row%injective ?]%digits_unique; try easy.
    rewrite is_x, is_y. f_equal; lia.
Qed.

Lemma fills_moved b place A : is_latin b = true -> permutes (side b) place ->
  fills b A -> fills b (fun x => A (moved (side b) place x)).
Proof.
  intros latin Hplace [below unique].
  destruct (moved_permutes b place latin Hplace) as [on_board injective].
  split; [auto|]. intros x y Hx Hy in_line%(latin_together _ _ _ latin) same.
  apply injective, unique; auto. apply coordinates in Hx, Hy. unfold together, aligned, moved.
  rewrite !layer_of_cell_at, !row_of_cell_at, !column_of_cell_at by now try apply Hplace.
  destruct in_line as [->| ->]; auto.
Qed.

(** The rows can be permuted in all the squares at once. *)
Lemma solution_moved k A rest t place : well_posed k -> given k = None ->
  is_latin (first k) = true -> is_latin (other k) = true ->
  permutes (side (first k)) place -> permutes (side (other k)) place -> solution k A rest t ->
  solution k (fun x => A (moved (side (first k)) place x))
    (map (fun B x => B (moved (side (other k)) place x)) rest) t.
Proof.
  intros larger%side_le_other no_grid latin latin' small large [HA how_many Hrest _ mode <-].
  set (A' x := A _). set (rest' := map (fun B x => B (moved (side (other k)) place x)) rest).
  pose proof (moved_permutes _ _ latin small) as moves.
  assert (same : forall x, x < top k ->
    symbols_at k A' rest' x = symbols_at k A rest (moved (side (first k)) place x)).
  { intros x (_ & ? & ? & _)%coordinates. unfold symbols_at, rest', compared. f_equal.
    rewrite map_map. apply map_ext. intros B. rewrite moved_cell_at by lia. unfold moved.
    now rewrite layer_of_cell_at, row_of_cell_at, column_of_cell_at by now try apply small. }
  split.
  - now apply fills_moved.
  - unfold rest'. now rewrite map_length.
  - intros ? (B & <- & ?)%in_map_iff. apply fills_moved; auto.
  - congruence.
  - intros ? x ?. unfold agree_at. rewrite same by easy. now apply mode, moves.
  - rewrite <- (count_permuted (agree_at k A rest) (top k) _ moves). apply count_ext.
    intros x ?%in_range. unfold agree_at. now rewrite same.
Qed.

(** * The normal form *)

Lemma first_column_permutes b A : fills b A -> permutes (side b) (fun r => A (r * side b)).
Proof.
  intros HA.
  assert (0 < side b -> 0 < layer_count b) by (unfold layer_count; destruct (is_cube b); lia).
  assert (start : forall r, r * side b = cell_at (side b) 0 r 0) by (unfold cell_at; lia). split.
  - intros r ?. rewrite start. apply HA, cell_at_on_board; lia.
  - intros r r' ? ?. rewrite !start. intros same.
    apply (fills_at b A 0 r 0 0 r' 0); unfold aligned; auto; lia.
Qed.

Definition normal n (all_latin : bool) (A : square) :=
  (forall c, c < n -> A c = c) /\ (all_latin = true -> forall r, r < n -> A (r * n) = r).

Theorem normal_form k t all_latin : well_posed k -> given k = None ->
  (all_latin = true -> is_latin (first k) = true /\ is_latin (other k) = true) -> attainable k t ->
  exists A rest, solution k A rest t /\ normal (side (first k)) all_latin A.
Proof.
  intros Hk no_grid latin (A & rest & sol & sorted)%first_row_sorted; [|easy..].
  destruct all_latin; [destruct (latin eq_refl) | now exists A, rest].
  pose proof (side_positive k Hk) as nonzero. set (n := side (first k)) in *.
  destruct (permutes_wide_inverse n _ (first_column_permutes _ A (first_fills _ _ _ _ sol)))
    as (place & wide & inverse).
  assert (first_stays : place 0 = 0) by (rewrite <- (sorted 0 nonzero) at 1; now apply (inverse 0)).
  eexists _, _. split; [|split].
  - apply (solution_moved k A rest t place); try easy; apply wide; [easy | now apply side_le_other].
  - intros c ?. change c with (cell_at n 0 0 c) at 1. cbv beta.
    rewrite moved_cell_at, first_stays by easy. now apply sorted.
  - intros _ r ?. replace (r * n) with (cell_at n 0 r 0) by (unfold cell_at; lia). cbv beta.
    rewrite moved_cell_at by easy. unfold cell_at. rewrite N.add_0_r. now apply inverse.
Qed.
