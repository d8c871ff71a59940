(** Automorphisms of a grid G: symmetries of the board that keep G, after a renaming of symbols. *)
From Sudint.checker.base Require Import Claims Symmetries.
From Sudint.checker.rules.growth Require Import Consistency.

(** Moving the cells by [to] has the same effect on G as renaming its symbols by [name]. *)
Record automorphism b (G : square) (to name : N -> N) : Prop := {
  is_symmetry : symmetry b to;
  permutes_symbols : permutes (side b) name;
  keeps_the_grid : forall x, x < cell_count b -> G (to x) = name (G x) }.

(** The renaming can be read from the first row, which has every symbol. *)
Definition renaming n (G : square) (to : N -> N) : N -> N :=
  get 0 (fold_left (fun names c => put names (G c) (G (to c))) (range n) blank).

Definition check_automorphism b (G : square) :=
  let is_symmetry := check_symmetry b in
  fun images => let to := image_under images in let name := renaming (side b) G to in
    is_symmetry images &&& all (fun x => G (to x) =? name (G x)) (cells b).

Theorem check_automorphism_sound b G images : let to := image_under images in
  fills b G -> check_automorphism b G images = true -> automorphism b G to (renaming (side b) G to).
Proof.
  intros to HG [Hto%check_symmetry_sound kept]%both. unfold cells in kept.
  rewrite all_range in kept. setoid_rewrite N.eqb_eq in kept. split; try easy.
  apply (permutes_cancel _ _ G (moved to G)); auto using first_row_permutes, fills_moved.
  intros c Hc. now apply kept, first_row_on_board.
Qed.

(** Each square S is the image of a square at the same distance from G. *)
Theorem preimage_exists b G to name S : fills b G -> automorphism b G to name -> fills b S ->
  exists S', fills b S' /\ distance (cells b) G S' = distance (cells b) G S /\
    forall x s, s < side b -> S (to x) = name s -> S' x = s.
Proof.
  intros HG [Hto Hname kept] HS.
  destruct (permutes_inverse _ _ Hname) as (old_name & Hold & inverse).
  exists (fun x => old_name (moved to S x)). split; [|split].
  - now apply (fills_relabelled b (moved to S)), fills_moved.
  - unfold distance, cells. rewrite <- (count_permuted (differs G S) _ to) by apply Hto.
    apply count_ext. intros x Hx%in_range. unfold differs, moved. f_equal.
    apply eq_true_iff_eq. rewrite !N.eqb_eq, kept by easy.
    split; [intros <-; symmetry; apply inverse, HS, Hto, Hx | intros ->; apply inverse, HG, Hx].
  - unfold moved. intros x s Hs ->. now apply inverse.
Qed.
