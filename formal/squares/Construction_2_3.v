(** Construction 2.3 (sudint_sat/constructions/products.py): Sudoku squares of type (h, w) from a
    latin square of order h and h² latin squares of order w. *)
From Coq Require Import Arith Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.

(** (L ◁ M)*, the product with its rows reordered. Cell (i, i') of the outer square L becomes the
    block [M i i'], on the bundle of symbols that the cell names. Row j of that block lands in row
    j·h + i, and its column j' in column i'·w + j'. The paper indexes a block by i and L(i, i'),
    which comes to the same, since L is latin. *)
Definition product (h w : nat) (L : square) (M : nat -> nat -> square) : square := fun r c =>
  L (r mod h) (c / w) * w + M (r mod h) (c / w) (r / h) (c mod w).

Theorem construction_2_3 h w L M :
  latin h L -> (forall i i', i < h -> i' < h -> latin w (M i i')) -> sudoku h w (product h w L M).
Proof.
  intros HL%latin_by_lines HM. setoid_rewrite latin_by_lines in HM.
  assert (rows : forall r, r < h * w -> r / h < w /\ r mod h < h /\ r = r / h * h + r mod h).
  { intros r Hr. apply index_parts. lia. }
  (* Two cells with one symbol that share a row, a column or a box are the same cell. *)
  assert (unique : no_repeat (h * w)
            (fun r c r' c' => (r = r' \/ c = c') \/ r / h = r' / h /\ c / w = c' / w)
            (product h w L M)).
  { intros r c r' c' (? & Hi & Er)%rows (Hi' & ? & Ec)%index_parts
      (? & ? & Er')%rows (? & ? & Ec')%index_parts related E.
    (* The symbol tells both its bundle and its place in the bundle. *)
    apply index_injective in E as [bundle place]; [|apply in_range; auto..].
    (* The cells lie in one row or column of L, which has each bundle once: so in one block. *)
    assert (r mod h = r' mod h /\ c / w = c' / w) as [Ei Ei'].
    { apply latin_by_lines in HL. apply HL; auto. intuition congruence. }
    (* They lie in one row or column of that block, which has each place once. *)
    rewrite <- Ei, <- Ei' in place.
    assert (r / h = r' / h /\ c mod w = c' mod w) as [Ej Ej'].
    { apply (proj2 (latin_by_lines _ _) (HM _ _ Hi Hi')); auto. intuition congruence. }
    split; congruence. }
  split; [split|]; [|red; auto..].
  intros r c (? & ? & _)%rows (? & ? & _)%index_parts. apply index_bound; apply in_range; auto.
Qed.

(** Two products with the same outer square agree just where their blocks do. *)
Lemma product_agrees h w L M N r c :
  product h w L M r c = product h w L N r c <->
  M (r mod h) (c / w) (r / h) (c mod w) = N (r mod h) (c / w) (r / h) (c mod w).
Proof. apply Nat.add_cancel_l. Qed.

Theorem product_distance h w L M N :
  distance (h * w) (product h w L M) (product h w L N) =
  sum h (fun i => sum h (fun i' => distance w (M i i') (N i i'))).
Proof.
  unfold distance. rewrite (Nat.mul_comm h w) at 1. rewrite sum_groups, sum_swap.
  apply sum_ext. intros i Hi.
  erewrite sum_ext by (intros; apply sum_groups). rewrite sum_swap.
  apply sum_ext. intros i' _. apply sum_ext. intros j _. apply sum_ext. intros j' Hj'.
  unfold product. rewrite !index_div, !index_mod by assumption. unfold differ. by_cases.
Qed.

(** t is a sum of [count] numbers from the set P. *)
Inductive sum_of (P : nat -> Prop) : nat -> nat -> Prop :=
| no_summand : sum_of P 0 0
| one_more count t s : sum_of P count t -> P s -> sum_of P (S count) (t + s).

(** [M b q] is block b of square q. *)
Lemma blocks_for_sum K w count d :
  sum_of (latin_apart K w) count d ->
  exists M : nat -> nat -> square,
    (forall b, b < count -> (forall q, q < K -> latin w (M b q)) /\ all_or_none K w (M b)) /\
    sum count (fun b => distance w (M b 0) (M b 1)) = d.
Proof.
  induction 1 as [|count d e _ (M & valid & <-) (last & ? & ? & <-)].
  - exists (fun _ _ => cyclic w). split; [lia|reflexivity].
  - exists (fun b => if b <? count then M b else last).
    split; [intros b _; destruct (Nat.ltb_spec b count); auto|].
    cbn [sum]. rewrite Nat.ltb_irrefl. f_equal. apply sum_ext. now intros b ->%Nat.ltb_lt.
Qed.

(** With one outer square for all K squares, the distances of the h² blocks add up. *)
Theorem sums_apart K h w d : sum_of (latin_apart K w) (h * h) d -> sudoku_apart K h w d.
Proof.
  intros (M & valid & <-)%blocks_for_sum.
  exists (fun q => product h w (cyclic h) (fun i i' => M (i * h + i') q)). split; [|split].
  - intros q Hq. apply construction_2_3; [apply cyclic_latin|].
    intros. apply valid; auto using index_bound.
  - intros q q' r c Hq Hr (? & ? & _)%index_parts. rewrite !product_agrees.
    destruct (index_parts w h r) as (? & ? & _); [lia|]. apply valid; auto using index_bound.
  - now rewrite product_distance, sum_groups.
Qed.

(** The sums that all the proofs use: q blocks take their whole [size], a few share the remainder r,
    and the rest take nothing. *)
Lemma sum_of_split (P : nat -> Prop) size count q few r :
  P size -> P 0 -> sum_of P few r -> q + few <= count -> sum_of P count (q * size + r).
Proof.
  intros full empty remainder room. induction room.
  - induction q as [|q IH]; [exact remainder|].
    replace (S q * size + r) with (q * size + r + size) by lia. now constructor.
  - rewrite <- Nat.add_0_r. now constructor.
Qed.

Lemma sum_of_one (P : nat -> Prop) a : P a -> sum_of P 1 a.
Proof. apply (one_more P 0 0), no_summand. Qed.

Lemma sum_of_two (P : nat -> Prop) a b : P a -> P b -> sum_of P 2 (a + b).
Proof. auto using one_more, sum_of_one. Qed.

(** * Two squares, in terms of agreeing cells *)

(** I(h, w) holds every sum of h² numbers from I(w). *)
Theorem sums_attained h w t : sum_of (I_latin w) (h * h) t -> I_sudoku h w t.
Proof.
  intros blocks. apply attained_apart.
  enough (exists d, t + d = h * h * (w * w) /\ sum_of (latin_apart 2 w) (h * h) d) as (d & ? & ?).
  { exists d. split; [lia|now apply sums_apart]. }
  induction blocks as [|count t s _ (d & ? & ?) (e & ? & ?)%attained_apart].
  - exists 0. split; constructor.
  - exists (d + e). split; [lia|now constructor].
Qed.

(** For w ≥ 5 and for Lemma 3.1: q blocks agree fully, a few share r, and the rest nowhere. *)
Corollary split_attained h w q few r :
  I_latin w (w * w) -> I_latin w 0 -> sum_of (I_latin w) few r -> q + few <= h * h ->
  I_sudoku h w (q * (w * w) + r).
Proof. eauto using sums_attained, sum_of_split. Qed.
