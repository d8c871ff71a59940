(** A distance, split among the blocks of a construction ([split_main_proof] in
    sudint_sat/constructions/splitting.py, and the end of Section 2 of the paper). *)
From Coq Require Import Arith Lia List.
From Sudint.squares Require Import Sums Squares.

(** d is a sum of [count] numbers from the set P. *)
Definition sum_of (P : nat -> Prop) (count d : nat) :=
  exists part, (forall b, b < count -> P (part b)) /\ sum count part = d.

Lemma no_summand P : sum_of P 0 0.
Proof. now exists id. Qed.

Lemma one_more (P : nat -> Prop) count d e : sum_of P count d -> P e -> sum_of P (S count) (d + e).
Proof.
  intros (part & ? & <-) ?. exists (fun b => if b <? count then part b else e). split.
  - intros b _. destruct (Nat.ltb_spec b count); auto.
  - cbn [sum]. rewrite Nat.ltb_irrefl. f_equal. apply sum_ext. now intros b ->%Nat.ltb_lt.
Qed.

Lemma sum_of_one (P : nat -> Prop) a : P a -> sum_of P 1 a.
Proof. apply (one_more P 0 0), no_summand. Qed.

Lemma sum_of_two (P : nat -> Prop) a b : P a -> P b -> sum_of P 2 (a + b).
Proof. auto using one_more, sum_of_one. Qed.

(** q blocks take their whole [size], a few share the remainder r, and the rest take nothing. *)
Lemma sum_of_split (P : nat -> Prop) size count q few r :
  P size -> P 0 -> sum_of P few r -> q + few <= count -> sum_of P count (q * size + r).
Proof.
  intros full empty remainder room. induction room.
  - induction q as [|q IH]; [exact remainder|].
    replace (S q * size + r) with (q * size + r + size) by lia. now apply one_more.
  - rewrite <- Nat.add_0_r. now apply one_more.
Qed.

(** A set of distances: a [few] small ones, and all from [least] to the number of cells. *)
Definition D (few : list nat) (least cells d : nat) := In d few \/ least <= d <= cells.

(** If a block attains all of D, then so do any number of blocks together. *)
Theorem split_distance few least size count (P : nat -> Prop) :
  In 0 few -> Forall (fun d => d < least) few -> 0 < least -> 2 * least <= size -> 0 < count ->
  (forall e, D few least size e -> P e) ->
  forall d, D few least (count * size) d -> sum_of P count d.
Proof.
  unfold D. rewrite Forall_forall. intros zero small ? ? ? blocks d Hd.
  assert (shared : forall q k r, sum_of P k r -> q + k <= count -> sum_of P count (q * size + r)).
  { intros q k r. apply sum_of_split; apply blocks; [right; lia|now left]. }
  destruct Hd as [|Hd]; [apply (shared 0 1); auto using sum_of_one|].
  (* Write d = q·size + r, and let q blocks differ everywhere. *)
  destruct (index_parts (S count) size d) as (Hq & Hr & E); [lia|].
  set (q := d / size) in *. set (r := d mod size) in *. clearbody q r. subst d.
  destruct (Nat.eq_dec r 0) as [-> | remainder]; [apply (shared q 0); [apply no_summand|lia]|].
  assert (room : q < count) by nia. destruct (le_dec least r).
  - (* One more block takes r. *)
    apply (shared q 1); [apply sum_of_one, blocks|]; lia.
  - (* One of the full blocks takes size + r - least instead, and one more takes least. *)
    destruct q as [|q]; [lia|].
    replace (S q * size + r) with (q * size + (size + r - least + least)) by lia.
    apply (shared q 2); [apply sum_of_two; apply blocks|]; lia.
Qed.
