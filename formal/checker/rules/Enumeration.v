(** Enumeration: list the board's squares, and find that no two of them, or no three
    distinct ones, agree in one of the values. *)
From Coq Require Import PeanoNat.
From Sudint.checker.base Require Import Claims Masks Symmetries.
From Sudint.checker.rules.enumeration Require Import
  SquareList Partners DistinctPairs Representatives.

(** * The check *)

(** No solution starts with this first square. *)
Definition check_first k (values : list N) (placed : list mask) (squares : list masks) first :=
  let partners_from := partners placed values first in
  if Nat.eqb (later k) 1 then all (fun listed => is_empty (partners_from listed)) squares
  else no_distinct_pair first (flat_map partners_from squares).

(** The format's page allows no larger board. *)
Definition largest_order := 7.
Definition most_cells := 64.

Definition can_enumerate k :=
  one_order k &&& (side (first k) <=? largest_order) &&& (top k <=? most_cells) &&&
  (Nat.eqb (later k) 1 ||| (Nat.eqb (later k) 2 &&& distinct k)).

(** A grid is the only first square. Otherwise one is tried from each orbit. *)
Definition check_enumeration (k : claim) (values : list N) (symmetries : list (list N)) : bool :=
  let b := first k in
  can_enumerate k &&&
  let placed := placements b in
  let squares := squares_from (side b) placed in
  let check := check_first k values placed squares in
  match given_grid k with
  | Some g => is_empty symmetries &&& check (masks_of b (square_of g))
  | None => all (check_symmetry b) symmetries &&&
            all check (one_of_each_orbit b placed symmetries squares)
  end.

(** * Soundness *)

Section FirstSquare.
Context (k : claim) (A : square) (symbols : list N).
Hypothesis one_board : other k = first k.
Hypothesis all_symbols : Permutation (range (side (first k))) symbols.

Let squares := squares_from (side (first k)) (placements (first k)).
Let in_order (B : square) : masks := map (cells_with (first k) B) symbols.

Lemma later_is_partner placed values rest t B :
  solution k A rest t -> later k = 1%nat \/ distinct k = true -> In t values -> In B rest ->
  exists listed, In listed squares /\ In (in_order B) (partners placed values (in_order A) listed).
Proof.
  intros sol mode Ht HB. destruct (every_square_listed (first k) B) as (listed & in_list & same).
  { rewrite <- one_board. now apply sol. }
  exists listed. split; [easy|]. apply partners_complete; [apply sol | easy..|].
  rewrite (count_ext _ (agree_at k A rest)); [now rewrite <- (agreement _ _ _ _ sol) in Ht|].
  intros x Hx%in_cells. apply eq_true_iff_eq. now rewrite N.eqb_eq, (agrees_with_all k A rest t B).
Qed.

Lemma agreeing_solution rest t B x : solution k A rest t -> distinct k = true -> In B rest ->
  has (agreeing (in_order A) (in_order B)) x = true <-> x < top k /\ agree_at k A rest x = true.
Proof.
  intros sol Hd HB. unfold in_order. rewrite has_agreeing, <- all_symbols, in_range.
  pose proof (agrees_with_all k A rest t B x one_board sol (or_intror Hd) HB).
  pose proof (symbol_below _ _ (first_fills _ _ _ _ sol) x). unfold top in *. tauto.
Qed.

Lemma later_squares_differ B C t : solution k A [B; C] t -> distinct k = true ->
  differ_outside (agreeing (in_order A) (in_order B)) (in_order B) (in_order C) = true.
Proof.
  intros sol Hd. apply differ_outside_complete. intros x Hx E.
  apply (agreeing_solution [B; C] t); auto with datatypes. split; [easy|].
  destruct (keeps_mode _ _ _ _ sol Hd x Hx) as [|[_ [[] _]%NoDup_cons_iff]%NoDup_cons_iff]; [easy|].
  rewrite compared_one_order by easy. now left.
Qed.

Lemma check_first_sound placed values rest t :
  later k = 1%nat \/ (later k = 2%nat /\ distinct k = true) -> In t values -> solution k A rest t ->
  check_first k values placed squares (in_order A) <> true.
Proof.
  intros mode Ht sol. unfold check_first.
  assert (is_partner := fun B => later_is_partner placed values rest t B sol ltac:(tauto) Ht).
  pose proof (later_count _ _ _ _ sol) as how_many. destruct mode as [two|[three Hd]].
  - rewrite two in how_many |- *. destruct rest as [|B ?]; [easy|]. cbn [Nat.eqb]. rewrite all_true.
    intros none. destruct (is_partner B) as (listed & empty%none & found); [now left|].
    now destruct (partners _ _ _ listed).
  - rewrite three in how_many |- *. destruct rest as [|B [|C [|]]]; try easy.
    apply (distinct_pair_found _ _ (in_order B) (in_order C)).
    + apply in_flat_map. auto with datatypes.
    + apply in_flat_map. auto with datatypes.
    + apply mask_ext. intros x. now rewrite !(agreeing_solution [B; C] t) by auto with datatypes.
    + now apply (later_squares_differ B C t).
Qed.

End FirstSquare.

Theorem check_enumeration_sound k values symmetries :
  well_posed k -> check_enumeration k values symmetries = true -> excludes k values.
Proof.
  unfold check_enumeration, can_enumerate.
  rewrite !both, either, both, !Nat.eqb_eq, one_order_true.
  intros _ [[[[one_board _] _] mode] checked] t Ht (A & rest & sol).
  destruct (given_grid k) as [g|] eqn:Hgrid; apply both in checked as [symmetric checked].
  - rewrite (masks_of_ext _ _ A) in checked.
    + now apply (check_first_sound k A _ one_board (Permutation_refl _) _ _ rest t) in checked.
    + intros x Hx. unfold square_of. rewrite get_array_of.
      symmetry. now apply (keeps_grid k A rest t).
  - rewrite all_true in symmetric, checked.
    set (starts_solution A := exists rest, solution k A rest t).
    apply (one_of_each_orbit_suffices (first k) symmetries starts_solution) with (A := A);
      [| |apply sol | now exists rest].
    + intros images Hto%symmetric%check_symmetry_sound. split; [apply Hto|].
      intros B [others ?]. eexists. now apply solution_moved with (rest := others).
    + intros ? B tried%checked (symbols & -> & all_symbols)%Permutation_map_inv [others ?].
      now apply (check_first_sound k B _ one_board all_symbols _ _ others t) in tried.
Qed.
