(** Latin trades. Squares of one order, cut down to the cells in which they differ, form one. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.trade Require Import Axes.

(** The kept cells have names, which say nothing of where they are: cell x is at [place a x] on
    axis a, and square i has [symbol i x] there. *)
Record trade := { kept : list N; place : N -> N -> N; symbol : N -> N -> N }.

(** The K symbols [f i] are pairwise different or, in the other mode, not all the same. *)
Definition vary (K : N) (pairwise : bool) (f : N -> N) :=
  if pairwise then forall i j, i < K -> j < K -> f i = f j -> i = j
  else exists i, i < K /\ f i <> f 0.

(** T is a latin trade of K squares in D dimensions. *)
Record is_trade (K : N) (pairwise : bool) (D : N) (T : trade) : Prop := {
  kept_once : NoDup (kept T);
  one_to_a_place : forall x y, In x (kept T) -> In y (kept T) ->
    (forall a, a < D -> place T a x = place T a y) -> x = y;
  symbols_vary : forall x, In x (kept T) -> vary K pairwise (fun i => symbol T i x);
  once_in_line : forall axis i x y, axis < D -> i < K -> In x (kept T) -> In y (kept T) ->
    in_line D (place T) axis x y -> symbol T i x = symbol T i y -> x = y;
  same_in_line : forall axis i j x, axis < D -> i < K -> j < K -> In x (kept T) ->
    exists y, In y (kept T) /\ in_line D (place T) axis x y /\ symbol T j y = symbol T i x }.

Lemma symbol_of_first K pairwise D T i x : is_trade K pairwise D T -> 0 < D -> i < K ->
  In x (kept T) -> exists y, In y (kept T) /\ symbol T 0 y = symbol T i x.
Proof.
  intros HT HD Hi Hx. destruct (same_in_line _ _ _ _ HT 0 i 0 x) as (y & ? & _ & ?); eauto. lia.
Qed.

Lemma line_has_no_repeat b axis A x y : let D := dimension (is_cube b) in
  axis < D -> fills b A -> x < cell_count b -> y < cell_count b ->
  in_line D (position b) axis x y -> A x = A y -> x = y.
Proof.
  intros D Haxis HA Hx Hy along. destruct (line_through b axis x) as (u & ? & ? & line); try easy.
  apply (unit_has_no_repeat b A u); try easy. now apply (line x y).
Qed.

(** * The trade of a solution *)

Section Solution.
Context (k : claim) (A : square) (rest : list square) (t : N).
Hypotheses (Hk : well_posed k) (one_board : other k = first k) (sol : solution k A rest t).
Let K := N.of_nat (S (later k)).

Definition trade_of : trade := {|
  kept := filter (fun x => negb (agree_at k A rest x)) (range (top k));
  place := position (first k);
  symbol := entry A (A :: rest) |}.

Lemma in_kept x : In x (kept trade_of) <-> x < top k /\ agree_at k A rest x = false.
Proof. cbn [kept trade_of]. now rewrite filter_In, in_range, negb_true_iff. Qed.

Lemma square_listed i : i < K -> In (symbol trade_of i) (A :: rest).
Proof. intros Hi. apply nth_In. simpl. rewrite (later_count _ _ _ _ sol). lia. Qed.

Lemma square_fills i : i < K -> fills (first k) (symbol trade_of i).
Proof. intros [<-|listed]%square_listed; [|rewrite <- one_board]; now apply sol. Qed.

Lemma symbols_at_listed x : x < top k -> symbols_at k A rest x = map (fun B => B x) (A :: rest).
Proof. intros Hx. unfold symbols_at. now rewrite compared_one_order. Qed.

Lemma agreeing_symbol x i : x < top k -> agree_at k A rest x = true -> i < K ->
  symbol trade_of i x = A x.
Proof.
  rewrite agree_at_true. intros Hx agree [<-|listed%agree]%square_listed; [easy|].
  now rewrite compared_one_order in listed.
Qed.

Lemma kept_symbols_vary x :
  In x (kept trade_of) -> vary K (distinct k) (fun i => symbol trade_of i x).
Proof.
  intros [Hx differ]%in_kept. pose proof (later_count _ _ _ _ sol) as how_many.
  unfold vary. destruct (distinct k) eqn:mode.
  - destruct (keeps_mode _ _ _ _ sol mode x Hx) as [|different]; [congruence|].
    rewrite symbols_at_listed, (NoDup_nth _ (A x)), map_length in different by easy.
    intros i j Hi Hj same. apply N2Nat.inj, different; [simpl; lia..|].
    now rewrite !(map_nth (fun B => B x)).
  - destruct (any (fun i => negb (symbol trade_of i x =? A x)) (range K)) eqn:some.
    + apply any_true in some as (i & ?%in_range & ?%negb_true_iff%N.eqb_neq). eauto.
    + contradict differ. apply not_false_iff_true, agree_at_true.
      intros B (i & Hi & <-)%(In_nth _ _ A). rewrite compared_one_order by easy.
      apply N.eq_dne. intros different. contradict some. apply not_false_iff_true, any_true.
      exists (N.of_nat (S i)). rewrite in_range, negb_true_iff, N.eqb_neq.
      cbn [symbol trade_of]. unfold entry. rewrite Nat2N.id. split; [lia | auto].
Qed.

(** Square j has the symbol somewhere in the unit. If all agreed there, square i had it twice. *)
Lemma kept_same_in_unit u i j x :
  In u (units_of (first k)) -> i < K -> j < K -> In x u -> In x (kept trade_of) ->
  exists y, In y u /\ In y (kept trade_of) /\ symbol trade_of j y = symbol trade_of i x.
Proof.
  intros Hu Hi Hj through [Hx differ]%in_kept.
  destruct (unit_has_symbol (first k) (symbol trade_of j) u (symbol trade_of i x))
    as (y & Hy & same); [apply Hk | now apply square_fills | easy | now apply square_fills|].
  pose proof (unit_on_board _ u y Hu Hy).
  exists y. rewrite in_kept. repeat split; try easy. apply not_true_is_false. intros agree.
  enough (x = y) by congruence.
  apply (unit_has_no_repeat (first k) (symbol trade_of i) u); auto using square_fills.
  now rewrite <- same, !agreeing_symbol.
Qed.

Theorem solution_is_trade : is_trade K (distinct k) (dimension (is_cube (first k))) trade_of.
Proof.
  split.
  - apply NoDup_filter, NoDup_range.
  - intros x y [? _]%in_kept [? _]%in_kept. now apply same_positions.
  - exact kept_symbols_vary.
  - intros axis i x y ? ? [? _]%in_kept [? _]%in_kept.
    apply (line_has_no_repeat (first k)); auto using square_fills.
  - intros axis i j x ? ? ? Hx. pose proof Hx as [? _]%in_kept.
    destruct (line_through (first k) axis x) as (u & ? & through & line); try easy.
    destruct (kept_same_in_unit u i j x) as (y & []%(line x) & ? & ?); eauto.
Qed.

Lemma trade_of_size : len (kept trade_of) = top k - t.
Proof. rewrite <- (differing_count _ _ _ _ sol). symmetry. apply N.add_sub. Qed.

End Solution.
