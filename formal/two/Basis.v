(** The finite basis: the pairs that no construction gives. BasisData.v is made from the
    certificates in sudint_sat/data/ at build time, and is checked here by computation. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Tables.
From Sudint.two Require Import Lemma_3_1 BasisCheck BasisData.
Import ListNotations.

Definition latin_faults n := faults n (check_latin n) (latin_pairs n).
Definition sudoku_faults h w := faults (h * w) (check_sudoku h w) (sudoku_pairs h w).

(** Evaluates a goal [some_faults board wanted = []], and names the board if there are any. *)
Ltac no_faults :=
  lazymatch goal with |- ?board _ = [] =>
    vm_compute;
    lazymatch goal with
    | |- [] = [] => reflexivity
    | |- ?found = [] => fail "the stored basis is wrong:" board "=" found
    end
  end.

(** Latin orders 1 to 9, from which the doubling starts. *)
Theorem latin_basis n t : 1 <= n <= 9 -> spectrum n t -> I_latin n t.
Proof.
  intros Hn. rewrite spectrum_listed.
  apply (no_faults_attained n _ _ (latin_pairs n) _ (check_latin_sound n)). fold (latin_faults n).
  assert (orders : In n (seq 1 9)) by (apply in_seq; lia).
  repeat destruct orders as [<- | orders]; [no_faults..|destruct orders].
Qed.

Lemma stored_sudokus h w wanted t : sudoku_faults h w wanted = [] -> In t wanted -> I_sudoku h w t.
Proof. intros none. exact (no_faults_attained _ _ _ _ _ (check_sudoku_sound h w) none t). Qed.

(** The types (2, 2), (2, 3) and (3, 3), as at the end of Section 3. *)
Theorem small_types h w t : 2 <= h <= w -> w <= 3 -> spectrum (h * w) t -> I_sudoku h w t.
Proof.
  intros Hh Hw. rewrite spectrum_listed. apply stored_sudokus.
  assert (h = 2 /\ w = 2 \/ h = 2 /\ w = 3 \/ h = 3 /\ w = 3) as [[-> ->] | [[-> ->] | [-> ->]]]
    by lia; no_faults.
Qed.

(** Lemma 3.2: the values that Lemma 3.1 leaves out. *)
Theorem lemma_3_2 h t : 2 <= h <= 4 -> In t (exceptions (h * 4)) -> I_sudoku h 4 t.
Proof.
  intros Hh. apply stored_sudokus.
  assert (h = 2 \/ h = 3 \/ h = 4) as [-> | [-> | ->]] by lia; no_faults.
Qed.
