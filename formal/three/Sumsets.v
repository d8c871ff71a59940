(** A set of numbers as the bits of one number, and all the sums of so many numbers from a list. *)
From Coq Require Import Bool List NArith.
From Sudint.squares Require Import Construction_2_3.
Local Open Scope N_scope.

(** Each member of the set [bits], plus each of the summands. *)
Definition plus_each (bits : N) (summands : list N) :=
  fold_right (fun s others => N.lor (N.shiftl bits s) others) 0 summands.

(** The number 1 is the set {0}. *)
Definition bits_of := plus_each 1.

Fixpoint sums (summands : list N) (count : nat) : N :=
  match count with
  | O => 1
  | S count => plus_each (sums summands count) summands
  end.

Lemma in_plus_each bits summands d :
  N.testbit (plus_each bits summands) d = true ->
  exists e s, d = e + s /\ N.testbit bits e = true /\ In s summands.
Proof.
  induction summands as [|s summands IH]; cbn [plus_each fold_right In]; [now rewrite N.bits_0|].
  rewrite N.lor_spec. intros [shifted | (e & s' & ? & ? & ?)%IH]%orb_prop; [|eauto 6].
  exists (d - s), s. destruct (N.le_gt_cases s d).
  - rewrite N.shiftl_spec_high' in shifted by assumption. rewrite N.sub_add; auto.
  - now rewrite N.shiftl_spec_low in shifted.
Qed.

Lemma bits_of_sound (P : nat -> Prop) members :
  (forall s, In s members -> P (N.to_nat s)) ->
  forall d, N.testbit (bits_of members) d = true -> P (N.to_nat d).
Proof. intros allowed d ([|] & s & -> & ? & ?)%in_plus_each; [now apply allowed|discriminate]. Qed.

Theorem sums_sound (P : nat -> Prop) summands count :
  (forall s, In s summands -> P (N.to_nat s)) ->
  forall d, N.testbit (sums summands count) d = true -> sum_of P count (N.to_nat d).
Proof.
  intros allowed. induction count as [|count IH]; intros d.
  - destruct d; [constructor|discriminate].
  - intros (e & s & -> & ? & ?)%in_plus_each. rewrite N2Nat.inj_add. constructor; auto.
Qed.
