(** The theorem on three squares, as ThreeStatement.v states it. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement ThreeStatement.
From Sudint.squares Require Import Squares Splitting Covering Construction_2_3.
From Sudint.three Require Import Facts.
Import ListNotations.

(** * The statement, in the words of the constructions *)

Lemma three_all_or_none n L :
  all_or_none 3 n L <->
  forall r c, r < n -> c < n ->
    (L 0 r c = L 1 r c /\ L 1 r c = L 2 r c) \/
    (L 0 r c <> L 1 r c /\ L 1 r c <> L 2 r c /\ L 0 r c <> L 2 r c).
Proof.
  split.
  - intros cells r c Hr Hc. pose proof (cells 0 2 r c). pose proof (cells 1 2 r c). lia.
  - intros cells i j r c ? Hr Hc. specialize (cells r c Hr Hc).
    destruct i as [|[|]], j as [|[|[|]]]; lia.
Qed.

Lemma differ_in_apart n valid d : differ_in n valid d <-> apart 3 n valid d.
Proof.
  split.
  - intros (A & B & C & HA & HB & HC & total & cells). exists (fun q => nth q [A; B] C).
    split; [now intros [|[|[|]]]|]. split; [now apply three_all_or_none|].
    pose proof (agreement_distance n A B). cbn [nth]. lia.
  - intros (L & HL & cells & <-). exists (L 0), (L 1), (L 2). do 3 (split; [auto|]).
    split; [apply agreement_distance|now apply three_all_or_none].
Qed.

Lemma usual_D3 n d : 4 <= n -> usual n d <-> D3 (n * n) d.
Proof. intros Hn. assert (16 <= n * n) by nia. unfold usual, D3, D. cbn [In]. lia. Qed.

Lemma missed_transpose h w : missed h w = missed w h.
Proof. unfold missed. now rewrite Nat.min_comm, Nat.max_comm. Qed.

Lemma large_types_miss_nothing h w : h <= w -> 8 <= w -> missed h w = [].
Proof.
  intros Hh Hw. unfold missed. rewrite min_l, max_r by exact Hh.
  replace w with (8 + (w - 8)) by lia. now do 8 (destruct h as [|h]; [reflexivity|]).
Qed.

(** * Latin squares *)

(** Every usual value is attained: by the basis up to order 15, and then by doubling. *)
Lemma latin_attained n : 8 <= n -> forall d, D3 (n * n) d -> latin_apart 3 n d.
Proof. apply doubling_covers; [lia|split; lia|]. intros m Hm d. apply fact_B. lia. Qed.

Theorem three_latin_squares : Three_latin_squares.
Proof.
  intros n d Hn. rewrite differ_in_apart, usual_D3 by lia.
  split; [apply fact_A|now apply latin_attained].
Qed.

(** * Sudoku squares *)

(** For h ≤ w there are two cases: w ≤ 7 and w ≥ 8. *)
Lemma upright_types h w d :
  2 <= h <= w -> sudoku_apart 3 h w d <-> usual (h * w) d /\ ~ In d (missed h w).
Proof.
  intros Hh. rewrite usual_D3 by nia.
  pose proof (fact_A (h * w) d) as only_usual. pose proof (sudoku_apart_latin 3 h w d).
  destruct (le_dec w 7) as [small | large].
  - pose proof (fact_C h w d Hh small). pose proof (fact_D h w d Hh small). tauto.
  - rewrite large_types_miss_nothing by lia. split; [auto|]. intros [Hd _].
    revert Hd. apply wide_boxes; [now left|repeat constructor|nia..|apply latin_attained; lia].
Qed.

Theorem three_sudoku_squares : Three_sudoku_squares.
Proof.
  intros h w d Hh Hw. rewrite differ_in_apart.
  destruct (Nat.le_ge_cases h w); [now apply upright_types|].
  transitivity (sudoku_apart 3 w h d); [split; apply sudoku_apart_transpose|].
  rewrite missed_transpose, (Nat.mul_comm h w). now apply upright_types.
Qed.
