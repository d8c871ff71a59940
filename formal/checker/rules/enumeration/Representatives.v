(** One listed square from each orbit under some symmetries and relabelling. *)
From Sudint.checker.base Require Import Claims Masks Symmetries Orbits.
From Sudint.checker.rules.enumeration Require Import SquareList.

(** * A number for each square up to relabelling *)

(** The number with these digits, lowest first, and then a leading 1. *)
Definition numeral (base : N) := fold_right (fun digit higher => higher * base + digit) 1.

Lemma numeral_injective base l m : 1 < base -> Forall (fun d => d < base) l ->
  Forall (fun d => d < base) m -> numeral base l = numeral base m -> l = m.
Proof.
  intros Hbase Hl. revert m.
  assert (positive : forall l, 0 < numeral base l) by (intros l'; induction l'; simpl; nia).
  induction Hl as [|d l Hd _ IH]; intros ? [|e m He Hm];
    cbn [numeral fold_right]; fold (numeral base).
  - easy.
  - specialize (positive m). nia.
  - specialize (positive l). nia.
  - intros [->%IH ->]%digits_unique; easy.
Qed.

(** Its digits are the positions of the square's masks among the placements, in increasing order. *)
Definition square_code (placed : list mask) : masks -> N :=
  let digit := memoized (index_in placed) placed in let base := len placed + 2 in
  fun listed => numeral base (Increasing.sort (map digit listed)).

Lemma same_code placed l m :
  incl m placed -> square_code placed l = square_code placed m -> Permutation l m.
Proof.
  unfold square_code. rewrite !(map_ext _ _ (memoized_same (index_in placed) placed)).
  intros known E.
  assert (digits : forall l,
    Forall (fun d => d < len placed + 2) (Increasing.sort (map (index_in placed) l))).
  { intros l'. rewrite <- Increasing.Permuted_sort, Forall_map, Forall_forall.
    intros p _. pose proof (index_in_le placed p). lia. }
  apply numeral_injective in E; [|lia | apply digits..].
  assert (same : Permutation (map (index_in placed) l) (map (index_in placed) m)).
  { now rewrite Increasing.Permuted_sort, E, <- Increasing.Permuted_sort. }
  apply Permutation_map_inv in same as (m' & same & reordered).
  enough (l = m') as -> by easy. apply Permutation_sym in reordered.
  assert (among_placed : incl m' placed) by (intros p ?%(Permutation_in _ reordered); auto).
  clear - same among_placed. revert m' same among_placed.
  induction l as [|p l IH]; intros [|q m] [=]; [easy|]. intros [? ?]%incl_cons_inv.
  f_equal; [now apply (index_in_injective placed) | now apply IH].
Qed.

(** * Moving a square by a symmetry *)

(** The images of the cells of a mask. Any that are off the board stay where they are. *)
Definition moved_mask (size : N) (to : N -> N) (p : mask) : mask :=
  mask_of (map (fun x => if x <? size then to x else x) (members p)).

Lemma moved_mask_cells_with b to p A s : permutes (cell_count b) to ->
  moved_mask (cell_count b) to p = cells_with b A s -> p = cells_with b (moved to A) s.
Proof.
  intros [below injective] E. apply mask_ext. intros x.
  assert (image : forall y, y < cell_count b /\ A y = s <->
    exists x, (if x <? cell_count b then to x else x) = y /\ In x (members p)).
  { intros y. rewrite <- has_cells_with, <- E.
    unfold moved_mask. now rewrite has_mask_of, in_map_iff. }
  rewrite has_cells_with, <- in_members. split.
  - intros Hx. destruct (proj2 (image _) (ex_intro _ x (conj eq_refl Hx))).
    destruct (N.ltb_spec x (cell_count b)); [easy | lia].
  - intros [Hx holds_s]. destruct (proj1 (image (to x))) as (x' & same & Hx'); [auto|].
    specialize (below x Hx). destruct (N.ltb_spec x' (cell_count b)); [|lia].
    now rewrite <- (injective x' x).
Qed.

Lemma stands_for_moved b to listed A : permutes (cell_count b) to ->
  stands_for b (map (moved_mask (cell_count b) to) listed) A -> stands_for b listed (moved to A).
Proof.
  intros Hto (symbols & E & all_symbols)%Permutation_map_inv.
  unfold stands_for, masks_of. rewrite all_symbols. apply Permutation_refl'.
  clear all_symbols. revert symbols E.
  induction listed as [|p listed IH]; intros [|s symbols] [=]; [easy|].
  cbn [map]. f_equal; [now apply moved_mask_cells_with | now apply IH].
Qed.

(** * The first squares that need to be tried *)

(** Apply it to the list of squares. The image of each placement is computed once. *)
Definition one_of_each_orbit b (placed : list mask) (symmetries : list (list N)) :=
  let size := cell_count b in
  let move images := map (memoized (moved_mask size (image_under images)) placed) in
  representatives (square_code placed) (map move symmetries).

(** If no representative stands for a square with some property that the symmetries keep, then no
    valid square has that property. *)
Theorem one_of_each_orbit_suffices b symmetries (P : square -> Prop) :
  let squares := squares_from (side b) (placements b) in
  (forall images, In images symmetries ->
     permutes (cell_count b) (image_under images) /\
     forall A, P A -> P (moved (image_under images) A)) ->
  (forall first A, In first (one_of_each_orbit b (placements b) symmetries squares) ->
     stands_for b first A -> ~ P A) ->
  forall A, fills b A -> ~ P A.
Proof.
  intros squares kept tried A HA.
  destruct (every_square_listed b A HA) as (listed & in_list & same).
  eapply representatives_sound with (P := fun l => forall A, stands_for b l A -> ~ P A)
    in in_list as (equivalent & E & excluded); [| |intros first Hfirst B; apply tried, Hfirst].
  - apply excluded. unfold stands_for. rewrite <- same.
    apply (same_code (placements b)); [now apply (stands_for_placements b _ A) | easy].
  - intros ? l (images & <- & [permuted keeps]%kept)%in_map_iff excluded B.
    rewrite (map_ext _ _ (memoized_same _ _)). intros ?%stands_for_moved ?%keeps; [|easy].
    now apply (excluded (moved (image_under images) B)).
Qed.
