(** A set of numbers as the bits of one number: the sums that a construction reaches, and the
    values that are still lacking. *)
From Coq Require Import Arith Bool Lia List NArith.
From Sudint Require Import Claim.
From Sudint.squares Require Import Tables Splitting Doubling.
From Sudint.stored Require Import Names.
Import ListNotations.

Definition has (bits : N) (d : nat) := N.testbit bits (N.of_nat d) = true.

Lemma has_either a b d : has (N.lor a b) d -> has a d \/ has b d.
Proof. unfold has. rewrite N.lor_spec. apply orb_prop. Qed.

(** * Sums *)

(** Each member of the set [bits], plus each of the summands. *)
Definition plus_each (summands : list nat) (bits : N) :=
  fold_right (fun s others => N.lor (N.shiftl bits (N.of_nat s)) others) 0%N summands.

Lemma in_plus_each summands bits d :
  has (plus_each summands bits) d -> exists s e, d = s + e /\ In s summands /\ has bits e.
Proof.
  induction summands as [|s summands IH]; cbn [plus_each fold_right In]; [now destruct d|].
  intros [shifted | (s' & e & ? & ? & ?)%IH]%has_either; [|eauto 6].
  exists s, (d - s). unfold has in *. destruct (le_lt_dec s d).
  - rewrite N.shiftl_spec_high', <- Nat2N.inj_sub in shifted by lia. split; [lia|auto].
  - now rewrite N.shiftl_spec_low in shifted by lia.
Qed.

(** The number 1 is the set {0}. *)
Definition bits_of (members : list nat) := plus_each members 1.

Lemma in_bits_of members d : has (bits_of members) d -> In d members.
Proof. intros (s & [|] & -> & ? & ?)%in_plus_each; [now rewrite Nat.add_0_r|discriminate]. Qed.

(** All the sums of so many numbers from a list. *)
Definition sums (summands : list nat) (count : nat) := Nat.iter count (plus_each summands) 1%N.

Theorem in_sums (P : nat -> Prop) summands count :
  (forall s, In s summands -> P s) -> forall d, has (sums summands count) d -> sum_of P count d.
Proof.
  intros allowed. induction count as [|count IH]; intros d.
  - destruct d; [intros _; apply no_summand|discriminate].
  - intros (s & e & -> & ? & ?)%in_plus_each. rewrite Nat.add_comm. auto using one_more.
Qed.

(** The cells that K squares change by cycling up to [most] lines, of [step] cells each. *)
Definition cycled (K most step : nat) := map (fun k => k * step) (0 :: seq K (S most - K)).

Lemma in_cycled K most step d :
  In d (cycled K most step) -> exists k, permitted K most k /\ d = k * step.
Proof.
  intros (k & <- & listed)%in_map_iff. exists k. unfold permitted.
  cbn [In] in listed. rewrite in_seq in listed. lia.
Qed.

(** * What is lacking *)

(** Bit 0 stands for the number [low] here. *)
Fixpoint absent (bits : N) (low count : nat) :=
  match count with
  | O => []
  | S count => (if N.odd bits then [] else [low]) ++ absent (N.div2 bits) (S low) count
  end.

Lemma absent_or_not count : forall bits low i,
  i < count -> has bits i \/ In (low + i) (absent bits low count).
Proof.
  unfold has. induction count as [|count IH]; intros bits low [|i] Hi; try lia;
    cbn [absent]; rewrite in_app_iff.
  - rewrite N.bit0_odd, Nat.add_0_r. destruct (N.odd bits); simpl; auto.
  - rewrite Nat2N.inj_succ, N.testbit_succ_r_div2, <- Nat.add_succ_comm by lia.
    destruct (IH (N.div2 bits) (S low) i); auto; lia.
Qed.

(** The boards and numbers of cells, among those [wanted], that are not [found]. *)
Definition lacking (wanted : name -> nat -> bool) (found : name -> N) :=
  flat_map (fun q => map (pair q) (filter (wanted q) (absent (found q) 0 (S (size (named q)))))).

Theorem none_lacking {wanted found boards} (none : lacking wanted found boards = []) q d :
  In q boards -> d <= size (named q) -> wanted q d = true -> has (found q) d.
Proof.
  intros ? ? ?. destruct (absent_or_not (S (size (named q))) (found q) 0 d); [lia|easy|].
  destruct (in_nil (a := (q, d))). rewrite <- none. apply in_flat_map. exists q.
  split; [easy|]. now apply in_map, filter_In.
Qed.

(** Whether a distance is in the set D, if the board has room for it. *)
Definition usual (few : list nat) (least d : nat) := member d few || (least <=? d).

Lemma usual_D few least cells d : Forall (fun e => e <= cells) few ->
  D few least cells d <-> d <= cells /\ usual few least d = true.
Proof.
  unfold D, usual. rewrite Forall_forall, orb_true_iff, member_In, Nat.leb_le. intuition.
Qed.
