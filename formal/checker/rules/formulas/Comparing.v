(** The first three steps of the direct formula: there is a square on each board, and a flag for
    each cell says whether they differ there. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas FirstColumn SquaresFormula.

(** * One position *)

(** Unless the flag is set, each square has the first one's symbol; if it is, they must differ.
    As in [must_differ], [v j s] is the variable of square j for the symbol s at this position. *)
Definition position_formula distinct flag (later : nat) n (v : nat -> N -> positive) : formula :=
  flat_map (fun j => flat_map (fun s => let a := v O s in let b := v j s in
    [[Yes flag; No a; Yes b]; [Yes flag; Yes a; No b]]) (range n)) (seq 1 later) ++
  must_differ distinct flag (S later) n v.

Lemma position_formula_holds a distinct flag later n v symbols : length symbols = S later ->
  (forall j s, (j < S later)%nat -> s < n -> a (v j s) = (nth j symbols 0 =? s)) ->
  a flag = negb (all_equal symbols) ->
  (distinct = true -> all_equal symbols = true \/ NoDup symbols) ->
  models a (position_formula distinct flag later n v).
Proof.
  intros how_many meant flagged mode. apply models_app. split.
  - apply models_flat_map. intros j ?%in_seq. apply models_flat_map. intros s ?%in_range.
    rewrite models_cons, models_one. unfold satisfies. simpl. rewrite flagged, !meant by lia.
    destruct (all_equal symbols) eqn:equal; [|easy].
    rewrite (all_equal_nth symbols j equal) by lia. now destruct (_ =? s).
  - apply must_differ_holds. rewrite flagged, negb_true_iff. intros unequal s Hs. destruct distinct.
    + destruct mode as [|different]; [easy | congruence|]. intros i j ? ?.
      rewrite !meant, !N.eqb_eq by easy. intros ? ?.
      apply (proj1 (NoDup_nth symbols 0) different); lia.
    + destruct (not_all_equal symbols s unequal) as (? & (j & ? & <-)%(In_nth _ _ 0) & ?).
      exists j. rewrite meant, N.eqb_neq; lia.
Qed.

(** * The formula *)

Definition later_boards k := repeat (other k) (later k).
Definition boards_of k := first k :: later_boards k.

(** The variables of square j at the cell that is compared with the cell c of the first. *)
Definition variables_at k c : nat -> N -> positive :=
  let x := x_variable (boards_of k) in let c' := compared k c in
  fun j => x j match j with O => c | S _ => c' end.

Definition comparing_formula k (grid : option (list N)) : formula :=
  let differ := differ_variable (boards_of k) in let n := side (first k) in
  squares_formula (first k) (later_boards k) grid ++
  flat_map (fun c => position_formula (distinct k) (differ c) (later k) n (variables_at k c))
    (range (top k)).

(** * A solution gives a model *)

Section Model.
Context (k : claim) (A : square) (rest : list square) (t : N).
Hypotheses (Hk : well_posed k) (sol : solution k A rest t).

Let squares j := nth j (A :: rest) A.

(** What the variables x[j][c][s] and differ[c] mean. *)
Definition placed_in j c s := squares j c =? s.
Definition differs_in c := negb (agree_at k A rest c).

Lemma squares_fill j b : nth_error (boards_of k) j = Some b -> full_units b /\ fills b (squares j).
Proof.
  destruct j as [|j]; simpl; [intros [= <-]; split; [apply Hk | apply sol]|]. intros on_board.
  rewrite (repeat_spec _ _ _ (nth_error_In _ _ on_board)).
  split; [apply Hk | apply sol, (nth_In rest)].
  rewrite (later_count _ _ _ _ sol), <- (repeat_length (other k) (later k)).
  apply nth_error_Some. unfold later_boards in on_board. congruence.
Qed.

Lemma variables_at_mean a c j s : means (boards_of k) placed_in differs_in a ->
  c < top k -> (j < S (later k))%nat -> s < side (first k) ->
  a (variables_at k c j s) = (nth j (symbols_at k A rest c) 0 =? s).
Proof.
  intros [meant _] Hc Hj Hs. unfold variables_at.
  destruct j as [|j]; [now apply (meant O (first k))|].
  pose proof (side_le_other k Hk). pose proof (later_count _ _ _ _ sol).
  rewrite (meant _ (other k)).
  - simpl. rewrite (nth_indep (map _ _) 0 (A (compared k c))).
    + now rewrite (map_nth (fun B => B (compared k c))).
    + rewrite map_length. lia.
  - apply nth_error_repeat. lia.
  - now apply compared_on_board.
  - lia.
Qed.

Theorem comparing_formula_holds a grid :
  has_clues (first k) A (clues (side (first k)) (all is_latin (boards_of k)) grid) ->
  means (boards_of k) placed_in differs_in a -> models a (comparing_formula k grid).
Proof.
  intros clued meant. apply models_app. split.
  - apply (squares_formula_holds a _ _ _ squares differs_in squares_fill clued meant).
  - apply models_flat_map. intros c ?%in_range.
    apply position_formula_holds with (symbols := symbols_at k A rest c).
    + simpl. rewrite map_length. f_equal. apply sol.
    + intros j s. now apply variables_at_mean.
    + now apply (differ_means _ _ _ _ meant).
    + intros ?. now apply sol.
Qed.

End Model.
