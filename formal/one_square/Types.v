(** Every type has one square with a partner for each value. So has every board with a core, if its
    blocks are large enough. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Splitting Covering Core.
From Sudint.one_square Require Import Constructions Facts.
Import ListNotations.

Lemma allowed_D2 n d : 5 <= n -> allowed n d <-> D2 (n * n) d.
Proof.
  intros Hn. assert (25 <= n * n) by nia. unfold allowed, D2, D. cbn [In].
  split; [intros (t & ? & Ht%spectrum_upsilon)|exists (n * n - d); rewrite spectrum_upsilon];
    unfold upsilon in *; lia.
Qed.

Lemma all_allowed n valid : 5 <= n -> one_square n valid (allowed n) <-> all_partners n valid.
Proof. split; apply one_square_weaken; auto; intros d; now apply allowed_D2. Qed.

Lemma latin_partners n : 1 <= n -> one_square n (latin n) (allowed n).
Proof.
  intros ?. destruct (le_dec n 9); [now apply small_orders|]. apply all_allowed; [lia|].
  apply (halving_induction 5 (fun n => all_partners n (latin n)));
    [lia| |exact doubled_partners|lia].
  intros m Hm. apply all_allowed, small_orders; lia.
Qed.

Definition complete (h w : nat) := one_square (h * w) (sudoku h w) (allowed (h * w)).

Lemma complete_transposed h w : complete h w -> complete w h.
Proof. unfold complete. rewrite (Nat.mul_comm w h) at 2. apply one_square_transposed. Qed.

Lemma complete_taller m g v : 1 <= m -> 5 <= g * v -> complete g v -> complete (m * g) v.
Proof. unfold complete. intros ? ?. rewrite !all_allowed by nia. now apply taller_partners. Qed.

Lemma complete_latin n : 1 <= n -> complete 1 n.
Proof.
  intros ?%latin_partners. unfold complete. rewrite Nat.mul_1_l.
  eapply one_square_weaken; [apply latin_sudoku|..]; eauto.
Qed.

Lemma upright_complete h w : 1 <= h <= w -> complete h w.
Proof.
  intros upright. destruct (le_dec 5 w).
  { rewrite <- (Nat.mul_1_r h). apply complete_taller, complete_latin; lia. }
  assert (h = 1 \/ In (h, w) small_types \/ h = 3 /\ w = 4 \/ h = 4 /\ w = 4) as cases.
  { cbn [In small_types]. rewrite !pair_equal_spec. lia. }
  destruct cases as [-> | [listed | [[-> ->] | [-> ->]]]].
  - now apply complete_latin.
  - apply stored_types; [exact listed|nia].
  - apply complete_transposed, (complete_taller 2 2), stored_types; simpl; auto with arith.
  - apply (complete_taller 2 2), stored_types; simpl; auto 9 with arith.
Qed.

Theorem every_type h w : 1 <= h -> 1 <= w -> complete h w.
Proof.
  intros. destruct (Nat.le_ge_cases h w); [|apply complete_transposed]; now apply upright_complete.
Qed.

Theorem every_board_with_a_core m g v shapes C :
  1 <= m -> 5 <= g * v -> Forall (fun '(h, w) => h * w = m) shapes -> respects m shapes C ->
  all_partners (m * (g * v)) (respects (m * (g * v)) (magnified g v shapes)).
Proof.
  intros Hm large full core.
  apply interleaved_partners with (C := C); auto using interleaved_respects.
  apply all_allowed, every_type; nia.
Qed.
