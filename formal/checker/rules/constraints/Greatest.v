(** Greatest(cells): no listed symmetry makes the squares greater. Among squares that are closed
    under taking preimages, the greatest satisfy it. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas Lexical SquaresFormula.
From Sudint.checker.rules.support Require Import Images.
From Sudint.checker.rules.constraints Require Import Keeping.

Section Order.

(** The cells are compared in this order. The formula may have no flags for them. *)
Context (b : board) (ordered : list N) (flagged : bool).

(** Whether each cell differs, and then whether the first square has each symbol there, all as they
    are after the mapping. These may be variables or their values. *)
Definition order_key {V} (differ : N -> V) (has : N -> N -> V) (f : mapping) :=
  let cells := map (cell_to f) ordered in let symbols := map (symbol_to f) (range (side b)) in
  (if flagged then map differ cells else []) ++ flat_map (fun c => map (has c) symbols) cells.

Definition add_greatest differ x (mappings : list mapping) :=
  let own := order_key differ x unmoved in
  for_each mappings (fun f => at_least_lexically own (order_key differ x f)).

Definition squares_key (differs : N -> bool) (A : square) :=
  order_key differs (fun c s => A c =? s).

Definition none_greater differs A (mappings : list mapping) := forall f, In f mappings ->
  no_less (squares_key differs A unmoved) (squares_key differs A f) = true.

Hypothesis on_board : forall c, In c ordered -> c < cell_count b.

Lemma map_order_key {V W} (value : V -> W) differ has f differ' has' f' :
  (flagged = true -> forall c, c < cell_count b ->
     value (differ (cell_to f c)) = differ' (cell_to f' c)) ->
  (forall c s, c < cell_count b -> s < side b ->
     value (has (cell_to f c) (symbol_to f s)) = has' (cell_to f' c) (symbol_to f' s)) ->
  map value (order_key differ has f) = order_key differ' has' f'.
Proof.
  intros flags symbols. unfold order_key. rewrite map_app. f_equal.
  - destruct flagged; [|easy]. rewrite !map_map. apply map_ext_in. auto.
  - rewrite !flat_map_concat_map, concat_map, !map_map. f_equal. apply map_ext_in. intros c ?.
    rewrite !map_map. apply map_ext_in. intros s ?%in_range. auto.
Qed.

Lemma squares_key_length differs A f f' :
  length (squares_key differs A f) = length (squares_key differs A f').
Proof.
  set (blank_key := order_key (fun _ => tt) (fun _ _ => tt) f).
  enough (same : forall g, length (squares_key differs A g) = length blank_key)
    by now rewrite !same.
  intros g. rewrite <- (map_length (fun _ => tt)). f_equal. now apply map_order_key.
Qed.

Theorem greatest_squares {X} (good : X -> Prop) differs (first_of : X -> square) mappings :
  (forall f, In f mappings -> keeps_board b f) ->
  (forall x f, good x -> In f mappings -> exists y, good y /\
     is_preimage b f (first_of y) (first_of x) /\
     forall c, c < cell_count b -> differs y c = differs x (cell_to f c)) ->
  forall x, good x -> exists y, good y /\ none_greater (differs y) (first_of y) mappings.
Proof.
  intros kept closed. apply (greatest_exists good
    (fun x => squares_key (differs x) (first_of x) unmoved)
    (fun x => squares_key (differs x) (first_of x))).
  intros x f Hx Hf. split; [apply squares_key_length|].
  destruct (closed x f Hx Hf) as (y & ? & ? & ?). exists y. split; [easy|].
  rewrite <- (map_id (squares_key _ _ unmoved)). apply map_order_key; [easy|].
  intros c s ? ?. apply eq_true_iff_eq. rewrite !N.eqb_eq. symmetry. apply (preimage_has b); auto.
Qed.

Theorem add_greatest_extends (known : assignment -> Prop) differ x differs A mappings :
  (forall f, In f mappings -> keeps_board b f) -> none_greater differs A mappings ->
  (forall a, known a -> describes a b x A) ->
  (flagged = true -> forall a c, known a -> c < cell_count b -> a (differ c) = differs c) ->
  extends known (add_greatest differ x mappings).
Proof.
  intros kept greatest described flags.
  assert (meant : forall a f, known a -> keeps_board b f ->
    map a (order_key differ x f) = squares_key differs A f).
  { intros a f ? [[[? _] _] _ [? _]]. apply map_order_key; intros; [|apply described]; auto. }
  apply extends_each. intros f Hf. eapply at_least_lexically_extends, greatest, Hf.
  auto 6 using unmoved_keeps_board.
Qed.

End Order.
