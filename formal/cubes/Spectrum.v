(** From order 6 on, two latin or Sudoku cubes attain just the distances of D(n). *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement Theorems.
From Sudint.squares Require Import Squares Splitting Covering Cubes.
From Sudint.cubes Require Import Subcubes Blocks Facts.
Import ListNotations.

Lemma latin_cubes_attained n : 6 <= n -> forall d, Dc (n * n * n) d -> latin_cubes_apart n d.
Proof.
  apply (halving_induction 6 (fun n => forall d, Dc (n * n * n) d -> latin_cubes_apart n d));
    [lia|auto using fact_B|].
  intros m u Hm halves IH d (k & j & b & e & ? & ? & Hb & ? & ->)%cube_covering; [|easy..].
  apply cube_doubling; auto. revert b Hb. apply upsilon_as_distances; [lia|].
  intros t Ht. apply theorem_1_1, spectrum_upsilon; easy || lia.
Qed.

Definition complete (h w : nat) :=
  forall d, Dc (h * w * (h * w) * (h * w)) d -> sudoku_cubes_apart h w d.

Lemma complete_transposed h w : complete h w -> complete w h.
Proof. unfold complete. rewrite (Nat.mul_comm w h). auto using sudoku_cubes_transpose. Qed.

Lemma complete_taller m g v : 1 <= m -> 6 <= g * v -> complete g v -> complete (m * g) v.
Proof.
  intros Hm large blocks d Hd. assert (36 <= g * v * (g * v)) by nia. assert (1 <= m * m) by nia.
  apply sums_of_cubes, (split_distance [0; 8; 12] 14 (g * v * (g * v) * (g * v)));
    [now left|repeat constructor|nia..|exact blocks|].
  now replace (m * m * m * _) with (m * g * v * (m * g * v) * (m * g * v)) by ring.
Qed.

Lemma upright_complete h w : h <= w -> 6 <= h * w -> complete h w.
Proof.
  intros upright large. destruct (le_dec 6 w).
  { rewrite <- (Nat.mul_1_r h). apply complete_taller; [nia..|]. intros d.
    rewrite Nat.mul_1_l. auto using latin_cubes_sudoku, latin_cubes_attained. }
  assert (small : forall h w, In (h, w) small_types -> complete h w)
    by (intros; red; auto using fact_C).
  assert (four : forall w, In w [3; 4; 5] -> complete 4 w).
  { intros ? [<- | [<- | [<- | []]]]; apply (complete_taller 2 2), small; simpl; auto with arith. }
  assert (h = 2 /\ w = 3 \/ h = 2 /\ w = 4 \/ h = 2 /\ w = 5 \/ h = 3 /\ w = 3 \/ h = 3 /\ w = 5 \/
          h = 5 /\ w = 5 \/ h = 3 /\ w = 4 \/ h = 4 /\ (w = 4 \/ w = 5)) as cases.
  { do 6 (destruct h as [|h]; [lia|]). lia. }
  repeat (destruct cases as [[-> ->] | cases]; [try solve [apply small; simpl; auto 7]|]).
  - apply complete_transposed, four. simpl. auto.
  - destruct cases as [-> ?]. apply four. simpl. lia.
Qed.

Theorem cube_spectrum h w d :
  6 <= h * w -> sudoku_cubes_apart h w d <-> Dc (h * w * (h * w) * (h * w)) d.
Proof.
  intros large. split.
  - intros attained. apply fact_A. revert attained. apply cubes_apart_weaken. now intros L [].
  - destruct (Nat.le_ge_cases h w); [|apply complete_transposed]; apply upright_complete; lia.
Qed.
