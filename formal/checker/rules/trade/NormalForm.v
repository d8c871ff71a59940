(** The places and symbols of a trade can be renumbered, so symmetry breaking loses nothing. *)
From Sudint.checker.base Require Import Lists Boards.
From Sudint.checker.rules.trade Require Import Axes Trades Bound Numbering.

(** * Renumbering a trade *)

Definition renumbered T (new_place : N -> N -> N) (new_symbol : N -> N) : trade := {|
  kept := kept T;
  place a x := new_place a (place T a x);
  symbol i x := new_symbol (symbol T i x) |}.

Lemma renumbered_is_trade K pairwise D T new_place new_symbol :
  is_trade K pairwise D T -> 0 < K -> 0 < D ->
  (forall a x y, In x (kept T) -> In y (kept T) ->
     new_place a (place T a x) = new_place a (place T a y) -> place T a x = place T a y) ->
  (forall x y, In x (kept T) -> In y (kept T) ->
     new_symbol (symbol T 0 x) = new_symbol (symbol T 0 y) -> symbol T 0 x = symbol T 0 y) ->
  is_trade K pairwise D (renumbered T new_place new_symbol).
Proof.
  intros HT HK HD places_apart first_apart.
  assert (symbols_apart : forall i j x y, i < K -> j < K -> In x (kept T) -> In y (kept T) ->
    new_symbol (symbol T i x) = new_symbol (symbol T j y) -> symbol T i x = symbol T j y).
  { intros i j x y Hi Hj Hx Hy. destruct (symbol_of_first _ _ _ _ i x HT) as (? & ? & <-); try easy.
    destruct (symbol_of_first _ _ _ _ j y HT) as (? & ? & <-); auto. }
  destruct HT as [? one_cell varied once same]. unfold in_line in *.
  split; unfold in_line; simpl; auto.
  - intros x Hx. specialize (varied x Hx). destruct pairwise; simpl in *; [auto|].
    destruct varied as (i & ? & ?). exists i. auto.
  - intros axis i x y **. apply (once axis i); auto.
  - intros axis i j x **. destruct (same axis i j x) as (y & ? & ? & ?); try easy.
    exists y. auto using f_equal.
Qed.

(** * The normal form *)

Section NormalForm.

(** [cell_number p] numbers the cell that has the place [p a] on each axis a. *)
Context (K : N) (pairwise : bool) (D m : N) (cell_number : (N -> N) -> N).

(** Cell x is in the line that runs along this axis through cell 0. *)
Definition on_axis T axis x := forall a, a < D -> a <> axis -> place T a x = 0.

Record is_normal T : Prop := {
  new_places_below : forall a x, a < D -> In x (kept T) -> place T a x < m;
  new_symbols_below : forall i x, i < K -> In x (kept T) -> symbol T i x < m;
  origin_kept : exists x, In x (kept T) /\ forall a, place T a x = 0;
  axis_comes_first : forall axis x p, In x (kept T) -> on_axis T axis x -> p < place T axis x ->
    exists y, In y (kept T) /\ place T axis y = p /\ on_axis T axis y;
  unused_come_last : forall axis x p, In x (kept T) -> p < place T axis x ->
    exists y, In y (kept T) /\ place T axis y = p;
  symbols_in_order : forall x s, In x (kept T) -> s < symbol T 0 x ->
    exists y, In y (kept T) /\ symbol T 0 y = s /\
      cell_number (fun a => place T a y) <= cell_number (fun a => place T a x) }.

(** The origin is the kept cell that is moved to cell 0. *)
Context (T : trade) (origin : N).
Hypothesis Horigin : In origin (kept T).

(** The origin has the first turn, then the cells in line with it, then the others. *)
Definition turn axis x :=
  if x =? origin then 0
  else if all (fun a => place T a x =? place T a origin) (other_axes D axis) then 1 else 2.

Lemma turn_in_line axis x : turn axis x <= 1 <-> in_line D (place T) axis x origin.
Proof.
  unfold turn. destruct (N.eqb_spec x origin) as [->|_]; [easy|].
  transitivity (all (fun a => place T a x =? place T a origin) (other_axes D axis) = true).
  - destruct (all _ _); lia.
  - rewrite all_true. setoid_rewrite in_other_axes. setoid_rewrite N.eqb_eq. firstorder.
Qed.

Definition new_place axis := first_come (turn axis) (place T axis) (kept T).

Definition new_symbol :=
  first_come (fun x => cell_number (fun a => new_place a (place T a x))) (symbol T 0) (kept T).

Definition normalised := renumbered T new_place new_symbol.

Lemma origin_moved axis : new_place axis (place T axis origin) = 0.
Proof.
  destruct (N.eq_0_gt_0_cases (new_place axis (place T axis origin))) as [|positive]; [easy|].
  apply first_come_in_order in positive as (y & _ & zero & no_later); [|easy].
  unfold turn in no_later. rewrite N.eqb_refl in no_later.
  destruct (N.eqb_spec y origin) as [<-|]; [easy | now destruct (all _ _)].
Qed.

Lemma on_axis_turn axis x : In x (kept T) -> on_axis normalised axis x <-> turn axis x <= 1.
Proof.
  intros Hx. rewrite turn_in_line. split; intros same a Ha other; specialize (same a Ha other).
  - rewrite <- (origin_moved a) in same. now apply first_come_injective in same.
  - simpl. rewrite same. apply origin_moved.
Qed.

Hypotheses (HT : is_trade K pairwise D T) (HK : 0 < K) (HD : 0 < D).

Lemma normalised_is_trade : is_trade K pairwise D normalised.
Proof. apply renumbered_is_trade; try easy; intros *; apply first_come_injective. Qed.

Lemma normalised_is_normal : window_side K pairwise D (len (kept T)) <= m -> is_normal normalised.
Proof.
  intros room. split; cbn [normalised renumbered kept place symbol].
  - intros a x Ha Hx. eapply N.lt_le_trans; [|exact room].
    eapply N.lt_le_trans; [now apply first_come_below | now apply places_fit].
  - intros i x Hi Hx. destruct (symbol_of_first _ _ _ _ i x HT) as (y & ? & <-); try easy.
    eapply N.lt_le_trans; [|exact room].
    eapply N.lt_le_trans; [now apply first_come_below | now apply symbols_fit].
  - eauto using origin_moved.
  - intros axis x p Hx early%on_axis_turn (y & ? & ? & ?)%first_come_in_order; try easy.
    exists y. rewrite on_axis_turn by easy. repeat split; easy || lia.
  - intros axis x p Hx (y & ? & ? & _)%first_come_in_order; eauto.
  - intros x s. apply first_come_in_order.
Qed.

End NormalForm.

(** A trade on d ≥ 1 cells has a normal form on any board of order [window_side d] or more. *)
Theorem normal_form_exists K pairwise b T : let D := dimension (is_cube b) in
  is_trade K pairwise D T -> 0 < K -> 0 < len (kept T) ->
  window_side K pairwise D (len (kept T)) <= side b ->
  exists T', is_trade K pairwise D T' /\ is_normal K D (side b) (cell_with b) T' /\
    kept T' = kept T.
Proof.
  intros D HT HK nonempty room. assert (HD : 0 < D) by (unfold D; now destruct (is_cube b)).
  assert (exists origin, In origin (kept T)) as (origin & Horigin).
  { destruct (kept T); [easy | eauto with datatypes]. }
  exists (normalised D (cell_with b) T origin).
  eauto using normalised_is_trade, normalised_is_normal.
Qed.
