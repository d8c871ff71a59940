(** The claims that the format's page allows. Claim.v allows more; the checker refuses those. *)
From Coq Require Import Arith.
From Sudint.base Require Export Lists Maps Boards Units Solutions.

Definition same_board (a b : board) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition one_order k := if same_board (other k) (first k) then true else false.

Lemma one_order_true k : one_order k = true <-> other k = first k.
Proof. unfold one_order. now destruct (same_board _ _). Qed.

Record two_orders k : Prop := {
  first_is_flat : is_cube (first k) = false;
  other_is_flat : is_cube (other k) = false;
  first_is_smaller : side (first k) < side (other k);
  just_two : later k = 1%nat }.

Record well_posed k : Prop := {
  side_positive : 0 < side (first k);
  later_positive : (0 < later k)%nat;
  first_full : full_units (first k);
  other_full : full_units (other k);
  orders : other k = first k \/ two_orders k;
  grid_fills : forall g, given k = Some g -> len g = top k /\ fills (first k) (square_of g) }.

Definition check_units b := let n := side b in all (fun u => len u =? n) (units_of b).

Lemma check_units_sound b : check_units b = true -> full_units b.
Proof. unfold check_units. rewrite all_true. now setoid_rewrite N.eqb_eq. Qed.

Definition check_two_orders k :=
  negb (is_cube (first k)) &&& negb (is_cube (other k)) &&&
  (side (first k) <? side (other k)) &&& Nat.eqb (later k) 1 &&& check_units (other k).

Definition check_claim k :=
  (0 <? side (first k)) &&& Nat.ltb 0 (later k) &&& check_units (first k) &&&
  (one_order k ||| check_two_orders k) &&&
  match given k with Some g => check_square (first k) g | None => true end.

Theorem check_claim_sound k : check_claim k = true -> well_posed k.
Proof.
  unfold check_claim, check_two_orders.
  rewrite !both, either, !both, one_order_true, !negb_true_iff, !N.ltb_lt, Nat.ltb_lt, Nat.eqb_eq.
  intros [[[[? ?] ?%check_units_sound] boards] valid_grid]. split; try easy.
  - destruct boards as [->|]; [easy | now apply check_units_sound].
  - destruct boards; [now left | right; now split].
  - intros g E. rewrite E in valid_grid. split; [|now apply check_square_sound].
    now apply both in valid_grid as [[?%N.eqb_eq _]%both _].
Qed.

Lemma side_le_other k : well_posed k -> side (first k) <= side (other k).
Proof. intros [->|[]]%orders; lia. Qed.

Lemma compared_on_board k x : well_posed k -> x < top k -> compared k x < cell_count (other k).
Proof.
  intros [same|[flat flat' ? _]]%orders Hx; [now rewrite compared_one_order, same|].
  apply coordinates in Hx. apply cell_at_on_board; unfold layer_count in *; rewrite ?flat, ?flat' in *; lia.
Qed.

(** Without a grid, the symbols can be renamed in all the squares at once. The symbols that only
    the larger board has must go to each other, so [name] permutes both ranges. *)
Theorem solution_relabelled k A rest t (name : N -> N) : well_posed k -> given k = None ->
  permutes (side (first k)) name -> permutes (side (other k)) name -> solution k A rest t ->
  solution k (fun x => name (A x)) (map (fun B x => name (B x)) rest) t.
Proof.
  intros Hk no_grid small large [HA how_many Hrest _ mode <-].
  set (A' x := name (A x)). set (rest' := map (fun B x => name (B x)) rest).
  assert (below : forall x s, x < top k -> In s (symbols_at k A rest x) -> s < side (other k)).
  { intros x s Hx [<-|(B & <- & HB)%in_map_iff].
    - pose proof (side_le_other k Hk). apply HA in Hx. lia.
    - now apply (Hrest B HB), compared_on_board. }
  assert (renamed : forall x, symbols_at k A' rest' x = map name (symbols_at k A rest x)).
  { intros x. unfold symbols_at, rest'. simpl. now rewrite !map_map. }
  assert (same : forall x, x < top k -> agree_at k A' rest' x = agree_at k A rest x).
  { intros x Hx. unfold agree_at. rewrite renamed. specialize (fun s => below x s Hx).
    destruct (symbols_at k A rest x) as [|s others]; [easy|]. simpl. apply eq_true_iff_eq.
    rewrite all_map, !all_true. setoid_rewrite N.eqb_eq.
    split; intros H s' ?; [apply large | f_equal]; auto with datatypes. }
  split.
  - now apply (fills_relabelled _ A name).
  - unfold rest'. now rewrite map_length.
  - intros ? (B & <- & ?)%in_map_iff. apply (fills_relabelled _ B name); auto.
  - congruence.
  - intros Hd x Hx. rewrite same, renamed, NoDup_map_iff by easy.
    destruct (mode Hd x Hx); [auto|]. right. split; [easy|]. intros. apply large; eauto.
  - apply count_ext. intros x ?%in_range. auto.
Qed.

(** So the first square may be taken to have the first row 0, ..., n - 1. *)
Theorem first_row_sorted k t : well_posed k -> given k = None -> attainable k t ->
  exists A rest, solution k A rest t /\ forall c, c < side (first k) -> A c = c.
Proof.
  intros Hk no_grid (A & rest & sol). set (n := side (first k)).
  destruct (permutes_inverse n A) as (place & [below injective] & inverse).
  { apply first_row_permutes, sol. }
  set (name s := if s <? n then place s else s).
  assert (extended : forall m, n <= m -> permutes m name).
  { unfold name. split; [intros i | intros i j; specialize (injective i j); pose proof (below j)];
      pose proof (below i); destruct (N.ltb_spec i n); try destruct (N.ltb_spec j n); lia. }
  eexists _, _. split.
  - apply (solution_relabelled k A rest t name); try easy; apply extended; [easy|]. now apply side_le_other.
  - intros c Hc. unfold name. destruct (N.ltb_spec (A c) n); [now apply inverse|].
    apply (first_row_permutes _ A (first_fills _ _ _ _ sol)) in Hc. lia.
Qed.
