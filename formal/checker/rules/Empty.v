(** The empty-board formula asks for one square in normal form. If there is none, no value is
    feasible, whatever the number of squares, the mode and the grid. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas FirstColumn SquaresFormula.
From Sudint.checker.rules Require Import Lrat.

Definition empty_formula b : formula := squares_formula b [] None.

Definition check_empty (k : claim) (proof : list line) : bool :=
  check_lrat (empty_formula (first k)) proof.

(** A square, taken twice, is a solution of this claim; so it can be put in normal form. *)
Definition any_two_squares b : claim :=
  {| first := b; other := b; later := 1; distinct := false; grid := None;
     identities := []; given := []; feasible := []; infeasible := [] |}.

Lemma square_with_clues b A : 0 < side b -> full_units b -> fills b A ->
  exists B, fills b B /\ has_clues b B (clues (side b) (all is_latin [b]) None).
Proof.
  intros ? ? ?. set (k := any_two_squares b).
  destruct (solution_with_clues k (count (agree_at k A [A]) (range (top k))) (all is_latin [b]))
    as (B & rest & [] & ?).
  - split; simpl; easy || auto.
  - now intros [? _]%both.
  - exists A, [A]. split; try easy. now intros ? [<-|[]].
  - now exists B.
Qed.

Theorem empty_formula_satisfiable b A :
  0 < side b -> full_units b -> fills b A -> satisfiable (empty_formula b).
Proof.
  intros ? ? (B & ? & ?)%square_with_clues; [|easy..].
  destruct (meaning_exists [b] (fun _ c s => B c =? s) (fun _ => false)) as (a & meant). exists a.
  apply (squares_formula_holds a b [] None (fun _ => B) (fun _ => false));
    [|easy | now apply meant].
  now intros j b' [<-|[]]%nth_error_In.
Qed.

Theorem check_empty_sound k proof t :
  well_posed k -> check_empty k proof = true -> ~ attainable k t.
Proof.
  intros [] refuted%check_lrat_sound (A & rest & []).
  now apply refuted, (empty_formula_satisfiable _ A).
Qed.
