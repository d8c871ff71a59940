(** The direct formula says that the squares agree in exactly t cells. Any such squares give a
    model: put the first in normal form, and set each variable to what it means. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas FirstColumn SquaresFormula Comparing.
From Sudint.checker.rules Require Import Lrat.

Definition direct_formula k (t : N) : formula :=
  comparing_formula k (given_grid k) ++ differ_in_exactly (boards_of k) (top k - t).

Definition check_direct (k : claim) (t : N) (proof : list line) : bool :=
  (t <=? top k) &&& check_lrat (direct_formula k t) proof.

Theorem direct_formula_satisfiable k t :
  well_posed k -> attainable k t -> satisfiable (direct_formula k t).
Proof.
  intros Hk attained.
  destruct (solution_with_clues k t (all is_latin (boards_of k))) as (A & rest & ? & ?); try easy.
  - pose proof (later_positive k Hk). unfold boards_of, later_boards.
    destruct (later k); [lia|]. now intros [? [? _]%both]%both.
  - apply (satisfiable_with_exactly _ (placed_in A rest) (differs_in k A rest)).
    + intros a. now apply comparing_formula_holds with t.
    + symmetry. now apply N.add_sub_eq_r, differing_count.
Qed.

Theorem check_direct_sound k t proof :
  well_posed k -> check_direct k t proof = true -> ~ attainable k t.
Proof.
  intros Hk [_ refuted%check_lrat_sound]%both ?.
  now apply refuted, direct_formula_satisfiable.
Qed.
