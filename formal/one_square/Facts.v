(** The basis has one square with all its partners, on the latin orders up to 9 and four types. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Claim Results Statement.
From Sudint.squares Require Import Tables Squares Bridge.
From Sudint.stored Require Import Names Checks Evidence Sumsets.
From Sudint.one_square Require Import Constructions.
From Sudint.made Require Partners.
Import ListNotations.

(** The distances that Theorems 1.1 and 1.2 allow. *)
Definition allowed (n d : nat) := exists t, t + d = n * n /\ spectrum n t.

Definition small_types := [(2, 2); (2, 3); (3, 3); (2, 4)].
Definition boards := map Latin (seq 1 9) ++ map (fun '(h, w) => Sudoku h w) small_types.

Lemma nothing_missing :
  lacking (fun q t => member t (spectrum_list (order (named q))))
    (fun q => bits_of (attained_values Partners.stored q)) boards = [].
Proof. none or else "the basis has no partner for (board, t) =". Qed.

Lemma stored_partners q n shapes : In q boards -> named q = boxed n false shapes -> 1 <= n ->
  one_square n (respects n shapes) (allowed n).
Proof.
  intros listed board Hn. set (g := first_square Partners.stored q).
  assert (pairs : forall t, t <= n * n -> spectrum n t ->
    attains (question (named q) (named q) 2 (Some g)) t).
  { intros t ? ?. apply (values_attained Partners.accepted), in_bits_of.
    apply (none_lacking nothing_missing); rewrite ?board, ?flat_size; try easy.
    now apply member_In, spectrum_listed. }
  clearbody g. rewrite board in pairs. setoid_rewrite attains_flat_pair in pairs; [|easy].
  destruct (pairs (n * n)) as (A & _ & HA & _ & given & _);
    [easy|do 5 (destruct n as [|n]; [simpl; lia|]); now right; right|].
  exists A. split; [exact HA|]. intros d (t & total & Ht).
  destruct (pairs t) as (A' & B & _ & HB & given' & <-); [lia|exact Ht|].
  exists B. split; [exact HB|].
  rewrite (distance_ext n A B A' B); [pose proof (agreement_distance n A' B); lia|].
  intros r c Hr Hc. now rewrite <- (given g), <- (given' g).
Qed.

Theorem small_orders n : 1 <= n <= 9 -> one_square n (latin n) (allowed n).
Proof.
  intros Hn. eapply one_square_weaken, (stored_partners (Latin n));
    [apply respects_none|easy| |easy|lia].
  apply in_or_app. left. apply in_map, in_seq. lia.
Qed.

Theorem stored_types h w :
  In (h, w) small_types -> 1 <= h * w -> one_square (h * w) (sudoku h w) (allowed (h * w)).
Proof.
  intros listed ?.
  eapply one_square_weaken, (stored_partners (Sudoku h w)); [apply respects_one|easy| |easy..].
  apply in_or_app. right. apply in_map_iff. now exists (h, w).
Qed.
