(** Lemma 3.1: with n = 4h, I(h, 4) holds all of Υ(n) but perhaps n² - 6, n² - 9 and n² - 11.

    The paper takes the summands from Υ(4), and needs them in I(4), which is [spectrum 4]. Its
    argument holds for every h, though only h = 2, 3, 4 are used. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Splitting Construction_2_3.
Import ListNotations.

(** The three values that the lemma leaves out. *)
Definition exceptions (n : nat) := [n * n - 6; n * n - 9; n * n - 11].

(** At order 4 they are 10, 7 and 5: just what I(4) lacks of Υ(4). *)
Lemma spectrum_4 r : upsilon 4 r -> ~ In r (exceptions 4) -> spectrum 4 r.
Proof.
  unfold upsilon. simpl. intros Hr ordinary.
  do 17 (destruct r as [|r]; [solve [auto 12 | exfalso; lia]|]). exfalso. lia.
Qed.

(** The paper's table: every r < 16 is k + l, with k and l in I(4). *)
Lemma two_summands r : r < 16 -> exists k l, r = k + l /\ spectrum 4 k /\ spectrum 4 l.
Proof.
  intros Hr. assert (spectrum 4 r \/ In r [5; 7; 10; 11; 13; 14; 15]) as [H | H].
  - do 16 (destruct r as [|r]; [simpl; auto 12|]). lia.
  - exists r, 0. split; [lia|]. split; [exact H|now left].
  - destruct H as [<- | [<- | [<- | [<- | [<- | [<- | [<- | []]]]]]]];
      [exists 3, 2 | exists 4, 3 | exists 6, 4 | exists 8, 3 | exists 9, 4 | exists 8, 6
      | exists 9, 6]; simpl; tauto.
Qed.

Theorem lemma_3_1 h :
  (forall s, spectrum 4 s -> I_latin 4 s) ->
  forall t, upsilon (h * 4) t -> ~ In t (exceptions (h * 4)) -> I_sudoku h 4 t.
Proof.
  unfold upsilon, exceptions. cbn [In]. intros blocks t Ht ordinary. apply sums_attained.
  assert (I_latin 4 (4 * 4) /\ I_latin 4 0) as [full empty] by (split; apply blocks; simpl; tauto).
  (* Write t = 16q + r. *)
  destruct (index_parts (S (h * h)) (4 * 4) t) as (Hq & Hr & E); [lia|].
  set (q := t / (4 * 4)) in *. set (r := t mod (4 * 4)) in *. clearbody q r. subst t.
  assert (h * h = q \/ h * h = q + 1 \/ q + 2 <= h * h) as [E | [E | room]] by lia.
  - (* Every block agrees fully. *)
    replace r with 0 by lia. apply (sum_of_split _ _ _ q 0 0 full empty); [apply no_summand|lia].
  - (* One block is left. As t is in Υ(n) and no exception, the same goes for r at order 4. *)
    apply (sum_of_split _ _ _ q 1 r full empty); [|lia].
    apply sum_of_one, blocks, spectrum_4; unfold upsilon; simpl; lia.
  - (* Two blocks are left, and the table splits r. *)
    apply (sum_of_split _ _ _ q 2 r full empty); [|exact room].
    destruct (two_summands r Hr) as (k & l & -> & ? & ?). auto using sum_of_two.
Qed.
