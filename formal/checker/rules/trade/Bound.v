(** A trade on d cells uses few places and symbols, so it fits in the formula's board. *)
From Sudint.checker.base Require Import Lists Counts.
From Sudint.checker.rules.trade Require Import Axes Trades.

(** * Cells that branch along several axes *)

Section Branching.
Context (place : N -> N -> N) (mu : N).

(** The cells that share their places with x on the other axes of the list take at least mu places
    on this one: any list that has them all is so long. *)
Definition branches_at (cells axes : list N) axis x := forall places,
  (forall y, In y cells -> (forall a, In a axes -> a <> axis -> place a x = place a y) ->
     In (place axis y) places) ->
  mu <= len places.

Lemma branching_count axes : NoDup axes -> forall cells x, In x cells ->
  (forall axis y, In axis axes -> In y cells -> branches_at cells axes axis y) ->
  mu ^ len axes <= len cells.
Proof.
  induction 1 as [|axis axes fresh _ IH]; intros cells x Hx branches; [now apply (len_positive x)|].
  unfold len at 1. cbn [length]. rewrite Nat2N.inj_succ, N.pow_succ_r'.
  transitivity (len (image (place axis) cells) * mu ^ len axes).
  - apply N.mul_le_mono_r, (branches axis x); auto with datatypes. intros y Hy _. apply in_image.
    eauto.
  - apply large_fibres. intros y Hy. apply (IH _ y); [now apply in_fibre|].
    intros a z Ha [Hz level]%in_fibre places listed. apply (branches a z); auto with datatypes.
    intros w Hw same. apply listed; [|auto with datatypes].
    apply in_fibre. rewrite <- same; auto with datatypes. congruence.
Qed.

End Branching.

(** * The bound *)

Section Bound.
Context (K : N) (pairwise : bool) (D : N).

(** A kept cell holds at least so many different symbols, across the squares. *)
Definition mu := if pairwise then K else 2.

(** A place or a symbol that the trade uses at all has at least so many of its cells. *)
Definition least := mu ^ (D - 1).

(** A trade on d cells uses at most so many symbols, and places on each axis. *)
Definition window_side d := d / least.

(** The order of the trade formula's board, for a trade on d cells. *)
Definition trade_side d := if d <=? 5 then d else N.max 1 (window_side d).

Lemma window_side_le d : window_side d <= trade_side d.
Proof.
  unfold trade_side. destruct (d <=? 5); [|lia]. unfold window_side.
  destruct least; [now destruct d | apply N.div_le_upper_bound; nia].
Qed.

Context (T : trade).
Hypotheses (HT : is_trade K pairwise D T) (HK : 0 < K) (HD : 0 < D).

(** To find mu things, find one for each square. It is enough that two squares have the same thing
    only if they agree in some kept cell, and the first with another only if they agree in x. *)
Lemma one_for_each_square (R : N -> N -> Prop) x things : In x (kept T) ->
  (forall i, i < K -> exists v, In v things /\ R i v) ->
  (forall i j v, i < K -> j < K -> R i v -> R j v ->
     exists y, In y (kept T) /\ symbol T i y = symbol T j y /\ (j = 0 -> y = x)) ->
  mu <= len things.
Proof.
  intros Hx total shared. pose proof (symbols_vary _ _ _ _ HT) as varied.
  unfold mu, vary in *. destruct pairwise.
  - rewrite <- (len_range K). apply (injection_len R _ (NoDup_range K)).
    + intros i ?%in_range. auto.
    + intros i j v ?%in_range ?%in_range ? ?. destruct (shared i j v) as (y & ? & ? & _); eauto.
  - destruct (varied x Hx) as (i & Hi & different).
    destruct (total i Hi) as (v & ? & ?), (total 0 HK) as (w & ? & ?).
    assert (v <> w).
    { intros <-. destruct (shared i 0 v) as (y & _ & same & at_x); try easy.
      now rewrite at_x in same. }
    enough (2 <= length things)%nat by (unfold len; lia).
    apply (NoDup_incl_length (l := [v; w])); [|auto using incl_cons, incl_nil_l].
    repeat constructor; simpl; intuition.
Qed.

Lemma same_cell_of_line axis x y z : In y (kept T) -> In z (kept T) ->
  in_line D (place T) axis x y -> in_line D (place T) axis x z ->
  place T axis y = place T axis z -> y = z.
Proof.
  intros Hy Hz xy xz same. apply HT; try easy. intros a Ha.
  destruct (N.eq_dec a axis) as [->|]; [easy | now rewrite <- xy, xz].
Qed.

(** In a line, the symbol that the first square has at x stands in mu places across the squares. *)
Lemma symbol_moves axis x places : axis < D -> In x (kept T) ->
  (forall i y, i < K -> In y (kept T) -> in_line D (place T) axis x y ->
     symbol T i y = symbol T 0 x -> In (place T axis y) places) ->
  mu <= len places.
Proof.
  intros Haxis Hx listed. apply (one_for_each_square (fun i v => exists y, In y (kept T) /\
    in_line D (place T) axis x y /\ symbol T i y = symbol T 0 x /\ place T axis y = v) x);
    [easy|..].
  - intros i Hi. destruct (same_in_line _ _ _ _ HT axis 0 i x) as (y & ? & ? & ?); eauto 8.
  - intros i j v Hi Hj (y & Hy & xy & ? & <-) (z & Hz & xz & ? & ?).
    assert (z = y) as -> by now apply (same_cell_of_line axis x).
    exists y. repeat split; [easy | congruence |]. intros ->. symmetry.
    now apply (once_in_line _ _ _ _ HT axis 0).
Qed.

Definition other_axes axis := filter (fun a => negb (a =? axis)) (range D).

Lemma in_other_axes axis a : In a (other_axes axis) <-> a < D /\ a <> axis.
Proof. unfold other_axes. now rewrite filter_In, in_range, negb_true_iff, N.eqb_neq. Qed.

Lemma len_other_axes axis : axis < D -> len (other_axes axis) = D - 1.
Proof.
  intros Haxis. pose proof (count_complement (fun a => a =? axis) (range D)) as sum.
  rewrite len_range, (count_listed _ _ [axis]) in sum.
  - change (1 + len (other_axes axis) = D) in sum. lia.
  - apply NoDup_range.
  - now repeat constructor.
  - intros a. rewrite in_range, N.eqb_eq. simpl. lia.
Qed.

Lemma least_in_fibre f axis x : axis < D -> In x (kept T) ->
  (forall a y, a < D -> a <> axis -> In y (kept T) ->
     branches_at (place T) mu (fibre f (f y) (kept T)) (other_axes axis) a y) ->
  least <= len (fibre f (f x) (kept T)).
Proof.
  intros Haxis Hx branches. unfold least. rewrite <- (len_other_axes axis Haxis).
  apply (branching_count (place T)) with x; [apply NoDup_filter, NoDup_range | now apply in_fibre|].
  intros a y []%in_other_axes [Hy <-]%in_fibre. auto.
Qed.

(** A line of a square, or a plane of a cube, that meets the trade has [least] of its cells. *)
Lemma least_at_place axis x : axis < D -> In x (kept T) ->
  least <= len (fibre (place T axis) (place T axis x) (kept T)).
Proof.
  intros Haxis Hx. apply (least_in_fibre _ axis); try easy. intros a y Ha other Hy places listed.
  apply (symbol_moves a y); try easy. intros i z Hi Hz along _. apply listed.
  - apply in_fibre. rewrite along; auto.
  - intros c []%in_other_axes. auto.
Qed.

(** Wherever another square has the symbol, the first square has it in the same row. *)
Lemma least_with_symbol x :
  In x (kept T) -> least <= len (fibre (symbol T 0) (symbol T 0 x) (kept T)).
Proof.
  intros Hx. apply (least_in_fibre _ 0); try easy. intros a y Ha other Hy places listed.
  apply (symbol_moves a y); try easy. intros i z Hi Hz along same.
  destruct (same_in_line _ _ _ _ HT 0 i 0 z) as (w & Hw & in_row & ?); try easy.
  rewrite in_row by easy. apply listed.
  - apply in_fibre. split; congruence.
  - intros c []%in_other_axes ?. rewrite along; auto.
Qed.

Lemma image_fits f : (forall x, In x (kept T) -> least <= len (fibre f (f x) (kept T))) ->
  len (image f (kept T)) <= window_side (len (kept T)).
Proof.
  intros large%large_fibres.
  assert (least <> 0) by (apply N.pow_nonzero; unfold mu; destruct pairwise; lia).
  apply N.div_le_lower_bound; lia.
Qed.

Theorem places_fit axis :
  axis < D -> len (image (place T axis) (kept T)) <= window_side (len (kept T)).
Proof. auto using image_fits, least_at_place. Qed.

Theorem symbols_fit : len (image (symbol T 0) (kept T)) <= window_side (len (kept T)).
Proof. auto using image_fits, least_with_symbol. Qed.

End Bound.
