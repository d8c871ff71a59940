(** Five further theorems, as Results.v states them. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement Theorems Claim Results.
From Sudint.squares Require Import Tables Squares Splitting Covering Core Bridge.
From Sudint.two Require Import FourGaps.
From Sudint.four Require Import Facts Spectrum.
From Sudint.cubes Require Import Subcubes Spectrum.
From Sudint.one_square Require Import Facts Types.
From Sudint.orders Require Import Pairs Facts Spectrum.
Import ListNotations.

(** The proof needs only a side of 12, where the statement asks for 16. *)
Theorem four_squares_from_12 h w d : 1 <= h -> 1 <= w -> 12 <= max h w ->
  differ_in (sudoku h w) 4 d <->
  d <= size (sudoku h w) /\ (In d [0; 16; 20; 23; 24; 25] \/ 27 <= d).
Proof.
  intros Hh Hw large. assert (12 <= h * w) by nia. assert (144 <= h * w * (h * w)) by nia.
  rewrite differ_in_sudoku, four_spectrum by lia. unfold sudoku, D4, D, few. rewrite flat_size.
  cbn [In]. lia.
Qed.

Theorem four_squares : Four_squares.
Proof. intros h w d Hh Hw large. apply four_squares_from_12; lia. Qed.

Theorem cubes : Cubes.
Proof.
  intros h w d large b. unfold b. rewrite differ_in_sudoku_cubes, cube_spectrum by assumption.
  assert (36 <= h * w * (h * w)) by nia. assert (216 <= h * w * (h * w) * (h * w)) by nia.
  unfold Dc, D, size. cbn [In order is_cube boxed]. lia.
Qed.

Theorem one_square_for_all : One_square_for_all.
Proof.
  intros h w Hh Hw b. destruct (every_type h w Hh Hw) as (A & HA%respects_one & partners).
  unfold b, sudoku. set (n := h * w) in *.
  exists (map (fun x => A (x / n) (x mod n)) (seq 0 (n * n))). intros t.
  rewrite !attains_flat_pair by easy. intros (L & M & [HL _] & [HM _] & _ & <-).
  pose proof (agreement_distance n L M) as total.
  destruct (partners (distance n L M)) as (B & HB%respects_one & ?).
  { exists (agreement n L M). split; [easy|]. apply theorem_1_1; [nia|]. now exists L, M. }
  exists A, B. do 2 (split; [easy|]). split; [|pose proof (agreement_distance n A B); lia].
  intros l r c [= <-] Hr Hc.
  now rewrite nth_tabulated, index_div, index_mod by auto using index_bound.
Qed.

Theorem several_shapes : Several_shapes.
Proof.
  intros m g v shapes core d Hm large full valid_core b. unfold b.
  apply (valid_alike _ _ _ _ (in_layers m core)), fits_flat in valid_core; [|easy].
  rewrite differ_in_apart, flat_size, <- Nat.mul_assoc by easy. fold (magnified g v shapes).
  destruct (every_board_with_a_core m g v shapes _ Hm large full valid_core) as (A & HA & partners).
  set (n := m * (g * v)) in *. assert (5 <= n) by nia. assert (25 <= n * n) by nia.
  unfold D2, D in partners. cbn [In] in *. split.
  - intros attained%(apart_weaken _ _ _ (Statement.latin n)); [|now intros L []].
    pose proof (apart_at_most _ _ _ _ attained).
    enough (upsilon n (n * n - d)) as listed by (unfold upsilon in listed; lia).
    apply four_gaps, attained_apart. exists d. split; [lia|exact attained].
  - intros Hd. destruct (partners d) as (B & HB & <-); [lia|].
    exists (fun q => if q =? 0 then A else B). split; [now intros []|].
    split; [apply two_all_or_none|reflexivity].
Qed.

Theorem two_orders : Two_orders.
Proof.
  intros n m t Hn. assert (exists k, 0 < k /\ m = n + k) as (k & Hk & ->) by (exists (m - n); lia).
  rewrite attains_can_agree, two_order_spectrum, !pair_equal_spec by assumption. unfold bound.
  replace (n + k - n) with k by lia. replace (2 * n - (n + k)) with (n - k) by lia. lia.
Qed.
