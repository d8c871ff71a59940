(** The constructions keep one first square for every value, if their parts do
    (docs/mathematics/constructions.md and partitions.md). *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares Splitting Doubling Covering Core.
Import ListNotations.

(** One valid square has a valid partner at each distance that is [wanted]. *)
Definition one_square (n : nat) (valid : square -> Prop) (wanted : nat -> Prop) :=
  exists A, valid A /\ forall d, wanted d -> exists B, valid B /\ distance n A B = d.

Definition all_partners n valid := one_square n valid (D2 (n * n)).

Lemma one_square_weaken n (valid valid' : square -> Prop) (wanted wanted' : nat -> Prop) :
  (forall L, valid L -> valid' L) -> (forall d, wanted' d -> wanted d) ->
  one_square n valid wanted -> one_square n valid' wanted'.
Proof.
  intros ? fewer (A & ? & partners). exists A. split; [auto|].
  intros d (B & ? & ?)%fewer%partners. eauto.
Qed.

Lemma one_square_transposed h w wanted :
  one_square (h * w) (sudoku h w) wanted -> one_square (w * h) (sudoku w h) wanted.
Proof.
  intros (A & ? & partners). exists (transpose A). split; [now apply transpose_sudoku|].
  intros d (B & ? & <-)%partners. exists (transpose B). rewrite (Nat.mul_comm w h).
  auto using transpose_sudoku, transpose_distance.
Qed.

(** All three changes of the doubling are made in the second square. *)
Theorem doubled_partners m u : 5 <= m -> u = m \/ u = m + 1 ->
  all_partners m (latin m) -> all_partners (m + u) (latin (m + u)).
Proof.
  intros Hm halves (C & HC & partners).
  assert (none : forall most, permitted 2 most 0) by (unfold permitted; lia).
  exists (doubled_by m u 0 0 0 C). split; [apply (doubled_latin m u halves 2); auto|].
  intros d (k & j & e & Hk & Hj & (C' & ? & <-)%partners & ->)%(covering 2 [0; 4] 6 (le_n 2));
    [|split; nia|exact halves].
  exists (doubled_by m u 1 k j C'). split; [apply (doubled_latin m u halves 2); auto|].
  rewrite <- (doubled_distance m u halves 2 k j Hk Hj) by easy.
  apply distance_ext. intros r c _ _. unfold doubled_by. now rewrite !cycle_by_none.
Qed.

(** Every block of the first square is the one that has all partners. *)
Theorem interleaved_partners m g v (valid : square -> Prop) C : 1 <= m -> 5 <= g * v ->
  (forall B, (forall i j, i < m -> j < m -> sudoku g v (B i j)) -> valid (interleaved m g v C B)) ->
  all_partners (g * v) (sudoku g v) -> all_partners (m * (g * v)) valid.
Proof.
  intros Hm large all_valid (A & HA & partners).
  exists (interleaved m g v C (fun _ _ => A)). split; [auto|]. intros d Hd.
  replace (m * (g * v) * _) with (m * m * (g * v * (g * v))) in Hd by ring.
  apply (split_distance _ _ _ _ _) with (6 := partners) in Hd; [|now left|repeat constructor|nia..].
  destruct Hd as (part & [B blocks]%(finite_choice A) & <-).
  exists (interleaved m g v C (fun i j => B (i * m + j))). split.
  - apply all_valid. intros. now apply blocks, index_bound.
  - rewrite interleaved_distance, sum_groups. apply sum_ext. intros i Hi.
    apply sum_ext. intros j Hj. now apply blocks, index_bound.
Qed.

Corollary taller_partners m g v : 1 <= m -> 5 <= g * v ->
  all_partners (g * v) (sudoku g v) -> all_partners (m * g * v) (sudoku (m * g) v).
Proof.
  intros Hm large. rewrite <- Nat.mul_assoc. apply interleaved_partners with (C := cyclic m); auto.
  auto using interleaved_taller, cyclic_latin.
Qed.
