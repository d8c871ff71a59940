(** Checking a square that is given as the list of its symbols. *)
From Sudint.checker.base Require Import Lists Maps Classes Boards Units.

Definition square_of (symbols : list N) : square := get 0 (array_of symbols).

Lemma symbols_listed symbols : map (square_of symbols) (range (len symbols)) = symbols.
Proof. rewrite <- (entries 0 symbols) at 3. apply map_ext, get_array_of. Qed.

(** The symbols are sorted into the units of each kind, and none may repeat there. *)
Definition check_square b (symbols : list N) :=
  let n := side b in
  (len symbols =? cell_count b) &&& all (fun s => s <? n) symbols &&&
  let placed := combine (places b) symbols in
  all (fun keys => all (fun u => no_repeats (map snd u)) (classes (fun e => keys (fst e)) placed))
    (kinds_by_place b).

Lemma check_square_size b symbols : check_square b symbols = true -> len symbols = cell_count b.
Proof. now intros [[?%N.eqb_eq _]%both _]%both. Qed.

Theorem check_square_sound b symbols : check_square b symbols = true -> fills b (square_of symbols).
Proof.
  unfold check_square. rewrite !both, !all_true, N.eqb_eq. intros [[count below] unique].
  set (tag x := (place_of (side b) x, square_of symbols x)).
  replace (combine (places b) symbols) with (map tag (cells b)) in unique.
  - apply fills_units. split.
    + intros x Hx. unfold square_of. rewrite get_array_of. apply N.ltb_lt, below, entry_in. lia.
    + intros u (k & Hk & nonempty & key & ->)%in_units_of.
      pose proof Hk as (keys & <- & passed%unique)%in_map_iff.
      apply (all_classes (by_cell (side b) keys) _ _ _ _ key) in passed; [|split|easy].
      * apply no_repeats_NoDup in passed. now rewrite map_map in passed.
      * reflexivity.
      * now apply (keys_differ b), in_cells.
  - rewrite <- (symbols_listed symbols), places_of_cells, count. unfold cells.
    induction (range (cell_count b)); simpl; now f_equal.
Qed.
