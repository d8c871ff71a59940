(** The finite facts for four squares (docs/mathematics/four-squares.md). *)
From Coq Require Import Arith Lia List NArith.
From Sudint.squares Require Import Squares Splitting Doubling Bridge.
From Sudint.stored Require Import Names Checks Evidence Sumsets Gaps.
From Sudint.made Require FourWindows FourLatin.
Import ListNotations.

Definition few := [0; 16; 20; 23; 24; 25].
Definition D4 := D few 27.

Definition stored_at n := stored_distances FourLatin.stored (Latin n).

(** The distances that are stored, or that the doubling makes of stored ones. *)
Definition reached (n : nat) :=
  let m := Nat.div2 n in let u := n - m in
  N.lor (bits_of (stored_at n))
        (plus_each (cycled 4 u n) (plus_each (cycled 4 m u) (bits_of (stored_at m)))).

Lemma gaps_refuted : unrefuted few 27 FourWindows.stored (Latin 6) = [].
Proof. none or else "no stored proof refutes the window formula for d =". Qed.

Lemma nothing_missing :
  lacking (fun _ => usual few 27) (fun q => reached (Claim.order (named q))) (map Latin (seq 12 12))
  = [].
Proof. none or else "neither the basis nor the doubling gives (board, d) =". Qed.

(** No four latin squares, of any order, differ in a number of cells outside D₄(n). *)
Theorem fact_A n d : latin_apart 4 n d -> D4 (n * n) d.
Proof.
  rewrite <- differ_in_latin, <- (flat_size n []) by lia.
  apply (only_usual n d FourWindows.accepted gaps_refuted). lia.
Qed.

Lemma stored_latin n d : has (bits_of (stored_at n)) d -> latin_apart 4 n d.
Proof.
  intros ?%in_bits_of%(distances_attained FourLatin.accepted); [apply differ_in_latin|]; auto.
Qed.

Lemma reached_sound n d : has (reached n) d -> latin_apart 4 n d.
Proof.
  intros [| doubled]%has_either; [now apply stored_latin|].
  apply in_plus_each in doubled as (? & ? & -> & (k & ? & ->)%in_cycled & doubled).
  apply in_plus_each in doubled as (? & e & -> & (j & ? & ->)%in_cycled & ?%stored_latin).
  destruct (two_halves n) as (u & E & ?). set (m := Nat.div2 n) in *. clearbody m. subst n.
  replace (m + u - m) with u in * by lia. rewrite Nat.add_assoc. apply doubling; auto.
Qed.

(** The latin orders 12 to 23 attain all of D₄(n). *)
Theorem fact_B n d : 12 <= n < 24 -> D4 (n * n) d -> latin_apart 4 n d.
Proof.
  intros Hn [? wanted]%usual_D; [|repeat constructor; nia].
  apply reached_sound, (none_lacking nothing_missing (Latin n));
    [|now setoid_rewrite flat_size|easy].
  apply in_map, in_seq. lia.
Qed.
