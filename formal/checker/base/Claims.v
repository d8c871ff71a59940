(** The claims that the rules can judge. Claim.v allows more, and the checker refuses the others.
    This file also exports the part of this folder that most rules use. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Export Lists Counts Permutations Maps.
From Sudint.checker.base Require Export Boards Units FullUnits Validity Solutions.

Definition same_board (a b : board) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition one_order k := if same_board (other k) (first k) then true else false.

Lemma one_order_true k : one_order k = true <-> other k = first k.
Proof. unfold one_order. now destruct (same_board _ _). Qed.

(** Two squares, of which the first lies over a corner of the second. *)
Record two_orders k : Prop := {
  first_is_flat : is_cube (first k) = false;
  other_is_flat : is_cube (other k) = false;
  first_is_smaller : side (first k) < side (other k);
  just_two : later k = 1%nat }.

(** What every rule may take for granted. *)
Record well_posed k : Prop := {
  side_positive : 0 < side (first k);
  later_positive : (0 < later k)%nat;
  first_full : full_units (first k);
  other_full : full_units (other k);
  orders : other k = first k \/ two_orders k;
  grid_fills : forall g, given_grid k = Some g -> len g = top k /\ fills (first k) (square_of g) }.

Definition check_two_orders k :=
  negb (is_cube (first k)) &&& negb (is_cube (other k)) &&&
  (side (first k) <? side (other k)) &&& Nat.eqb (later k) 1 &&& check_units (other k).

Definition check_claim k :=
  (0 <? side (first k)) &&& Nat.ltb 0 (later k) &&& check_units (first k) &&&
  (one_order k ||| check_two_orders k) &&&
  match given_grid k with Some g => check_square (first k) g | None => true end.

Theorem check_claim_sound k : check_claim k = true -> well_posed k.
Proof.
  unfold check_claim, check_two_orders.
  rewrite !both, either, !both, one_order_true, !negb_true_iff, !N.ltb_lt, Nat.ltb_lt, Nat.eqb_eq.
  intros [[[[? ?] ?%check_units_sound] boards] valid_grid]. split; try easy.
  - destruct boards as [->|]; [easy | now apply check_units_sound].
  - destruct boards; [now left | right; now split].
  - intros g E. rewrite E in valid_grid.
    split; [now apply check_square_size | now apply check_square_sound].
Qed.

Lemma side_le_other k : well_posed k -> side (first k) <= side (other k).
Proof. intros [->|[]]%orders; lia. Qed.

Lemma compared_on_board k x : well_posed k -> x < top k -> compared k x < cell_count (other k).
Proof.
  intros [same|[flat flat' ? _]]%orders Hx; [now rewrite compared_one_order, same|].
  apply coordinates in Hx.
  apply cell_at_on_board; unfold layer_count in *; rewrite ?flat, ?flat' in *; lia.
Qed.

Lemma compared_injective k x y : well_posed k -> x < top k -> y < top k ->
  compared k x = compared k y -> x = y.
Proof.
  intros ?%side_le_other (_ & ? & ? & Ex)%coordinates (_ & ? & ? & Ey)%coordinates.
  unfold compared, cell_at at 1 2. rewrite !digits_unique by lia. intros [[] ?]. congruence.
Qed.

Lemma symbols_below k A rest t x s : well_posed k -> solution k A rest t ->
  x < top k -> In s (symbols_at k A rest x) -> s < side (other k).
Proof.
  intros Hk [HA _ Hrest _ _ _] Hx [<-|(B & <- & HB)%in_map_iff].
  - pose proof (side_le_other k Hk). apply HA in Hx. lia.
  - now apply (Hrest B HB), compared_on_board.
Qed.
