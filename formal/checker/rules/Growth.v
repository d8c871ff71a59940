(** Growth: no square is at one of some distances from the grid. The checker searches
    from one move of each orbit under the automorphisms, and then strikes out that orbit. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Symmetries Orbits.
From Sudint.checker.rules.growth Require Import Search Consistency Moves Automorphisms.

(** * The check *)

(** What an automorphism does to a cell and a symbol. *)
Definition action n (G : square) (images : list N) : N * N -> N * N :=
  let to := image_under images in let name := renaming n G to in fun '(x, s) => (to x, name s).

Definition remaining (struck : set) := filter (fun m => negb (contains struck (number m))).

(** Tests each of these changes, unless it is struck out by then. *)
Fixpoint test_each n (actions : list (N * N -> N * N)) (test : set -> N * N -> bool)
    (struck : set) (changes : list (N * N)) :=
  match changes with
  | [] => true
  | change :: rest =>
      if contains struck (move_number n change) then test_each n actions test struck rest
      else test struck change &&&
           test_each n actions test (add_orbit (move_number n) actions struck change) rest
  end.

(** The search from one move, with the moves that are not struck out. Apply it to the board, the
    grid and the distances once. *)
Definition grow b (G : square) (distances : list N) : set -> N * N -> bool :=
  let n := side b in let cells := cells b in let near := peers_in b in
  let moves := all_moves b G in let most := list_max (map N.to_nat distances) in
  fun struck '(x, s) =>
    search_from cells (fun y => remaining struck (moves y)) distances most
      (move_at n G x (near x) s).

(** Each cell with each symbol other than the grid's. *)
Definition all_changes b (G : square) : list (N * N) :=
  let symbols := range (side b) in
  flat_map (fun x => map (pair x) (remove N.eq_dec (G x) symbols)) (cells b).

Definition none_at_distances b (G : square) (distances : list N) (automorphisms : list (list N)) :=
  let n := side b in
  all (check_automorphism b G) automorphisms &&&
  test_each n (map (action n G) automorphisms) (grow b G distances) blank (all_changes b G).

(** The rule needs a grid, one order, two squares or mode distinct, and values below top. *)
Definition check_growth (k : claim) (values : list N) (automorphisms : list (list N)) : bool :=
  match given_grid k with
  | None => false
  | Some g => let top := top k in
      one_order k &&& (Nat.eqb (later k) 1 ||| distinct k) &&& all (fun t => t <? top) values &&&
      none_at_distances (first k) (square_of g) (map (N.sub top) values) automorphisms
  end.

(** * No square at one of the distances has a move that is struck out *)

Section Soundness.
Context (b : board) (G : square) (distances : list N) (automorphisms : list (list N)).
Hypothesis grid_valid : fills b G.
Hypothesis all_checked : all (check_automorphism b G) automorphisms = true.

Let n := side b.
Let actions := map (action n G) automorphisms.

(** A square that would make the refutation false. *)
Definition sought S := fills b S /\ In (distance (cells b) G S) distances.

(** No square that is sought has symbol s in cell x. *)
Definition ruled_out (cell_and_symbol : N * N) := let (x, s) := cell_and_symbol in
  x < cell_count b /\ s < n /\ forall S, sought S -> S x <> s.

Let rightly_struck := holds_throughout (move_number n) ruled_out.

(** Automorphisms lose nothing. *)
Lemma image_ruled_out act change : In act actions -> ruled_out change -> ruled_out (act change).
Proof.
  rewrite all_true in all_checked. destruct change as [x s].
  intros (images & <- & Hauto%all_checked%check_automorphism_sound)%in_map_iff; [|easy].
  intros (Hx & Hs & none). split; [|split]; [now apply Hauto..|]. intros S [HS wanted] has_image.
  destruct (preimage_exists _ _ _ _ S grid_valid Hauto HS) as (S' & HS' & same & has_move).
  apply (none S'); [|now apply has_move]. split; congruence.
Qed.

Lemma not_struck struck S x : rightly_struck struck -> sought S -> x < cell_count b ->
  contains struck (move_number n (x, S x)) = false.
Proof.
  intros Hstruck HS Hx. apply not_true_is_false. intros ([x' s] & E & _ & Hs & none)%Hstruck.
  apply digits_unique in E as [-> ->]; [now apply (none S) | easy | now apply HS].
Qed.

Lemma in_all_changes x s : In (x, s) (all_changes b G) <-> x < cell_count b /\ s < n /\ s <> G x.
Proof.
  unfold all_changes. rewrite in_flat_map, <- in_cells, <- in_range. split.
  - now intros (? & ? & (? & [= -> ->] & ?%in_remove)%in_map_iff).
  - intros (? & ? & ?). eauto using in_map, in_in_remove.
Qed.

(** A square that is sought has no move that is struck out, so the search would meet it. *)
Lemma grow_sound struck change : rightly_struck struck -> In change (all_changes b G) ->
  grow b G distances struck change = true -> ruled_out change.
Proof.
  destruct change as [x s]. intros Hstruck (Hx & Hs & new)%in_all_changes accepted.
  repeat split; try easy. intros S HS <-. revert accepted. pose proof HS as [valid wanted].
  apply (search_from_meets _ _ _ _ G S).
  - apply NoDup_range.
  - intros y Hy%in_cells changed%differs_true. apply Exists_exists. eexists.
    split; [apply filter_In; split | now apply (move_at_is_move b G S y)].
    + apply move_listed; [easy | now apply valid | easy].
    + now apply negb_true_iff, not_struck.
  - easy.
  - apply (in_map N.to_nat), le_list_max in wanted. lia.
  - now apply move_at_is_move.
  - now apply in_cells.
  - now apply differs_true.
Qed.

Lemma test_each_sound S x : sought S -> x < cell_count b ->
  forall changes struck, rightly_struck struck -> incl changes (all_changes b G) ->
  test_each n actions (grow b G distances) struck changes = true -> ~ In (x, S x) changes.
Proof.
  intros HS Hx. induction changes as [|change rest IH]; intros struck Hstruck; [easy|].
  intros [is_change inside]%incl_cons_inv. cbn [test_each].
  destruct (contains struck (move_number n change)) eqn:E.
  - intros accepted [->|]; [now rewrite not_struck in E | now apply (IH struck)].
  - intros [none%grow_sound accepted]%both; [|easy..]. intros [->|]; [now apply none in HS|].
    apply IH in accepted; try easy. now apply add_orbit_sound; [apply image_ruled_out|..].
Qed.

End Soundness.

Theorem none_at_distances_sound b G distances automorphisms S : fills b G -> fills b S ->
  none_at_distances b G distances automorphisms = true ->
  0 < distance (cells b) G S -> ~ In (distance (cells b) G S) distances.
Proof.
  intros HG HS [checked accepted]%both (x & Hx%in_cells & changed%differs_true)%count_positive.
  intros wanted. apply (test_each_sound b G distances _ HG checked S x) in accepted; try easy.
  - apply accepted, in_all_changes. now repeat split; [|apply HS|].
  - apply holds_throughout_blank.
Qed.

(** * The rule *)

Theorem check_growth_sound k values automorphisms :
  well_posed k -> check_growth k values automorphisms = true -> excludes k values.
Proof.
  intros Hk. unfold check_growth. destruct (given_grid k) as [g|] eqn:Hg; [|easy].
  rewrite !both, either, one_order_true, Nat.eqb_eq, all_true.
  intros [[[one_board mode] below_top] accepted] t Ht (A & [|S rest] & sol).
  { pose proof (later_positive k Hk). apply later_count in sol. simpl in sol. lia. }
  assert (apart : distance (cells (first k)) (square_of g) S = top k - t).
  { rewrite <- (differing_count _ _ _ _ sol), N.add_sub. apply count_ext. intros x Hx%in_cells.
    unfold differs, square_of. rewrite get_array_of, <- (keeps_grid _ _ _ _ sol g) by easy.
    f_equal. apply eq_true_iff_eq.
    now rewrite N.eqb_eq, (agrees_with_all k A _ t S) by auto with datatypes. }
  apply (none_at_distances_sound _ _ _ _ S) in accepted.
  - apply accepted. rewrite apart. now apply in_map.
  - now apply Hk.
  - rewrite <- one_board. apply sol. now left.
  - apply below_top, N.ltb_lt in Ht. lia.
Qed.
