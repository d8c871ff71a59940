(** The steps of the trade formula, as on the format's page. A trade in normal form satisfies
    all of them. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Boards Units.
From Sudint.checker.rules.formulas Require Import Formulas Flags.
From Sudint.checker.rules.trade Require Import Axes Trades NormalForm.

Section Clauses.

(** There are K squares on the board b. *)
Context (K : nat) (pairwise : bool) (b : board).
Context (x : nat -> N -> N -> positive) (differ : N -> positive).
Let m := side b.
Let D := dimension (is_cube b).
Let squares := seq 0 K.

(** * The clauses *)

(** If v is true, so is one of the others. *)
Definition implies_one (v : positive) (others : list positive) : clause := No v :: map Yes others.

(** Step 2: each square fills exactly the differing cells, and there the squares do differ. *)
Definition cell_clauses c : formula :=
  let flag := differ c in
  flat_map (fun k => one_iff (Yes flag) (map (x k c) (range m))) squares ++
  must_differ pairwise flag K m (fun k => x k c).

(** Step 3: a line holds the symbol s at most once, and in every square or in none. *)
Definition line_clauses (line : list N) s : formula :=
  let places k := map (fun c => x k c s) line in
  flat_map (fun k => at_most_one (places k)) squares ++
  flat_map (fun k => flat_map (fun l =>
    if Nat.eqb k l then []
    else let there := places l in map (fun v => implies_one v there) (places k))
    squares) squares.

(** The flags of the cells at position i of an axis, and the first of those cells. *)
Definition flags_at axis i := map differ (filter (fun c => position b axis c =? i) (cells b)).
Definition first_at axis i := cell_with b (fun a => if a =? axis then i else 0).

(** Step 5: along an axis, the differing cells in line with cell 0 come first, and unused positions
    last. These clauses compare position i + 1 with position i. *)
Definition axis_clauses axis i : formula :=
  let earlier := flags_at axis i in
  implies_one (differ (first_at axis (i + 1))) [differ (first_at axis i)] ::
  map (fun v => implies_one v earlier) (flags_at axis (i + 1)).

(** Step 6: in the first square, the symbol s + 1 stands in cell c only if s stands before it. *)
Definition symbol_clause c s := implies_one (x O c (s + 1)) (map (fun e => x O e s) (range c)).

(** Steps 2 to 6. *)
Definition trade_clauses : formula :=
  flat_map cell_clauses (cells b) ++
  flat_map (fun line => flat_map (line_clauses line) (range m)) (units_of b) ++
  [[Yes (differ 0)]] ++
  flat_map (fun axis => flat_map (axis_clauses axis) (range (m - 1))) (range D) ++
  flat_map (fun c => map (symbol_clause c) (range (m - 1))) (cells b).

(** * A trade in normal form, laid on the board *)

Context (T : trade).
Hypothesis HT : is_trade (N.of_nat K) pairwise D T.
Hypothesis normal : is_normal (N.of_nat K) D m (cell_with b) T.

Definition cell_of y := cell_with b (fun axis => place T axis y).

Lemma cell_of_on_board y : In y (kept T) -> cell_of y < cell_count b.
Proof. intros Hy. apply cell_with_on_board. intros. now apply normal. Qed.

Lemma position_cell_of axis y :
  axis < D -> In y (kept T) -> position b axis (cell_of y) = place T axis y.
Proof.
  intros Haxis Hy. unfold cell_of. rewrite position_cell_with; try easy. intros. now apply normal.
Qed.

Lemma cell_of_injective y z : In y (kept T) -> In z (kept T) -> cell_of y = cell_of z -> y = z.
Proof. intros Hy Hz same. apply HT; try easy. intros. now rewrite <- !position_cell_of, same. Qed.

Lemma in_line_cell_of axis u y z : is_line b axis u -> In y (kept T) -> In z (kept T) ->
  In (cell_of y) u -> In (cell_of z) u <-> in_line D (place T) axis y z.
Proof.
  intros line Hy Hz through. rewrite (line _ _ through). split.
  - intros [_ along] a ? ?. rewrite <- !position_cell_of; auto.
  - intros along. split; [now apply cell_of_on_board|]. intros a ? ?.
    rewrite !position_cell_of; auto.
Qed.

(** What differ[c] and x[k][c][s] are to mean. *)
Definition is_kept c := any (fun y => cell_of y =? c) (kept T).
Definition placed k c s :=
  any (fun y => (cell_of y =? c) &&& (symbol T (N.of_nat k) y =? s)) (kept T).

Lemma is_kept_true c : is_kept c = true <-> exists y, In y (kept T) /\ cell_of y = c.
Proof. unfold is_kept. rewrite any_true. now setoid_rewrite N.eqb_eq. Qed.

Lemma count_kept : count is_kept (cells b) = len (kept T).
Proof.
  rewrite <- (len_map cell_of). apply count_listed; [apply NoDup_range|..].
  - apply NoDup_map_iff. split; [apply HT | exact cell_of_injective].
  - intros c. rewrite in_map_iff, in_cells, is_kept_true.
    split; [intros (y & <- & ?) | intros (_ & y & ? & ?)]; eauto using cell_of_on_board.
Qed.

(** * It satisfies the clauses *)

Context (a : assignment).
Hypothesis x_meant : forall k c s,
  (k < K)%nat -> c < cell_count b -> s < m -> a (x k c s) = placed k c s.
Hypothesis differ_meant : forall c, c < cell_count b -> a (differ c) = is_kept c.

Lemma implies_one_holds {I} v (w : I -> positive) items :
  (a v = true -> exists i, In i items /\ a (w i) = true) ->
  satisfies a (implies_one v (map w items)).
Proof.
  intros implied. unfold implies_one. rewrite satisfies_cons, map_map, satisfies_map. simpl.
  destruct (a v); auto.
Qed.

Lemma implies_holds v w : (a v = true -> a w = true) -> satisfies a (implies_one v [w]).
Proof. intros implied. apply (implies_one_holds v id [w]). eauto with datatypes. Qed.

Lemma in_squares k : In k squares <-> (k < K)%nat.
Proof. unfold squares. rewrite in_seq. lia. Qed.

Lemma x_true k c s : (k < K)%nat -> c < cell_count b -> s < m ->
  a (x k c s) = true <-> exists y, In y (kept T) /\ cell_of y = c /\ symbol T (N.of_nat k) y = s.
Proof.
  intros. rewrite x_meant by easy. unfold placed. rewrite any_true.
  setoid_rewrite both. now setoid_rewrite N.eqb_eq.
Qed.

Lemma x_of_kept k y s : (k < K)%nat -> In y (kept T) -> s < m ->
  a (x k (cell_of y) s) = true <-> symbol T (N.of_nat k) y = s.
Proof.
  intros Hk Hy Hs. rewrite x_true by auto using cell_of_on_board.
  split; [|eauto]. now intros (z & ? & ->%cell_of_injective & ?).
Qed.

Lemma differ_true c :
  c < cell_count b -> a (differ c) = true <-> exists y, In y (kept T) /\ cell_of y = c.
Proof. intros. now rewrite differ_meant, is_kept_true. Qed.

Lemma differ_of_kept y : In y (kept T) -> a (differ (cell_of y)) = true.
Proof. intros. apply differ_true; eauto using cell_of_on_board. Qed.

Lemma must_differ_in_cell c :
  c < cell_count b -> models a (must_differ pairwise (differ c) K m (fun k => x k c)).
Proof.
  intros Hc. apply must_differ_holds. intros (y & Hy & <-)%differ_true s Hs; [|easy].
  pose proof (symbols_vary _ _ _ _ HT y Hy) as varied. unfold vary in varied.
  case_eq pairwise; intros mode; rewrite mode in varied.
  - intros k l Hk Hl. rewrite !x_of_kept by easy. intros ? ?. apply Nat2N.inj, varied; lia.
  - destruct varied as (i & Hi & different). rewrite <- (N2Nat.id i) in different.
    destruct (N.eq_dec (symbol T 0 y) s); [exists (N.to_nat i) | exists O];
      rewrite <- not_true_iff_false, x_of_kept by (easy || lia); cbn [N.of_nat]; lia.
Qed.

Lemma cell_clauses_hold c : c < cell_count b -> models a (cell_clauses c).
Proof.
  intros Hc. apply models_app. split; [|now apply must_differ_in_cell].
  apply models_flat_map. intros k Hk%in_squares.
  apply one_iff_holds with (fun s => a (x k c s)); [apply NoDup_range | easy | |].
  - apply eq_true_iff_eq. rewrite any_true. split.
    + intros (y & Hy & <-)%differ_true; [|easy].
      assert (symbol T (N.of_nat k) y < m) by (apply normal; easy || lia).
      exists (symbol T (N.of_nat k) y). now rewrite in_range, x_of_kept.
    + intros (s & ?%in_range & (y & Hy & <- & _)%x_true); simpl; auto using differ_of_kept.
  - now intros s s' ?%in_range ?%in_range (y & ? & <- & <-)%x_true ?%x_of_kept.
Qed.

Lemma line_clauses_hold u s :
  further b = [] -> In u (units_of b) -> s < m -> models a (line_clauses u s).
Proof.
  intros latin Hu Hs. destruct (unit_is_line b u latin Hu) as (axis & Haxis & line).
  pose proof (fun c => unit_on_board b u c Hu) as on_board.
  apply models_app. split; apply models_flat_map; intros k Hk%in_squares.
  - apply at_most_one_holds; [now apply (unit_NoDup b)|].
    intros c e Hc He (y & Hy & <- & ?)%x_true (z & Hz & <- & ?)%x_true; auto. f_equal.
    apply (once_in_line _ _ _ _ HT axis (N.of_nat k)); try easy; try lia.
    now apply (in_line_cell_of axis u).
  - apply models_flat_map. intros l Hl%in_squares. destruct (Nat.eqb k l); [apply models_nil|].
    cbv zeta. rewrite map_map. apply models_map. intros c Hc. apply implies_one_holds.
    intros (y & Hy & <- & <-)%x_true; auto.
    destruct (same_in_line _ _ _ _ HT axis (N.of_nat k) (N.of_nat l) y) as (z & ? & ? & ?);
      try easy; try lia.
    exists (cell_of z). now rewrite x_of_kept, (in_line_cell_of axis u y).
Qed.

Lemma origin_differs : a (differ 0) = true.
Proof.
  destruct (origin_kept _ _ _ _ _ normal) as (y & Hy & zero).
  rewrite <- (differ_of_kept y Hy). unfold cell_of, cell_with. rewrite !zero.
  now destruct (is_cube b).
Qed.

Lemma first_at_differs axis i : axis < D -> i < m -> a (differ (first_at axis i)) = true <->
  exists y, In y (kept T) /\ place T axis y = i /\ on_axis D T axis y.
Proof.
  intros Haxis Hi.
  assert (below : forall c, c < D -> (if c =? axis then i else 0) < m).
  { intros c _. case (c =? axis); lia. }
  rewrite differ_true by now apply cell_with_on_board. split; intros (y & Hy & there); exists y.
  - assert (places : forall c, c < D -> place T c y = if c =? axis then i else 0).
    { intros c Hc. rewrite <- position_cell_of, there by easy.
      now apply (position_cell_with b _ below). }
    rewrite places, N.eqb_refl by easy. repeat split; [easy|].
    intros c Hc other%N.eqb_neq. now rewrite places, other.
  - split; [easy|]. apply cell_with_ext. intros c Hc.
    destruct (N.eqb_spec c axis) as [->|]; now apply there.
Qed.

Lemma axis_clauses_hold axis i : axis < D -> i + 1 < m -> models a (axis_clauses axis i).
Proof.
  intros Haxis Hi. apply models_cons. split.
  - apply implies_holds. rewrite !first_at_differs by lia. intros (y & ? & ? & ?).
    apply (axis_comes_first _ _ _ _ _ normal axis y); easy || lia.
  - unfold flags_at. rewrite map_map. apply models_map.
    intros c [Hc%in_cells there%N.eqb_eq]%filter_In.
    apply implies_one_holds. intros (y & Hy & <-)%differ_true; [|easy].
    rewrite position_cell_of in there by easy.
    destruct (unused_come_last _ _ _ _ _ normal axis y i) as (z & ? & ?); [easy | lia |].
    exists (cell_of z). rewrite filter_In, in_cells, N.eqb_eq, position_cell_of by easy.
    auto using cell_of_on_board, differ_of_kept.
Qed.

Lemma symbol_clause_holds c s :
  (0 < K)%nat -> c < cell_count b -> s + 1 < m -> satisfies a (symbol_clause c s).
Proof.
  intros HK Hc Hs. apply implies_one_holds. intros (y & Hy & <- & next)%x_true; try easy.
  cbn [N.of_nat] in next.
  destruct (symbols_in_order _ _ _ _ _ normal y s) as (z & Hz & ? & no_later); [easy | lia |].
  exists (cell_of z). rewrite in_range, x_of_kept by (easy || lia). split; [|easy].
  apply N.le_neq. split; [exact no_later|]. intros ->%cell_of_injective; easy || lia.
Qed.

Theorem trade_clauses_hold : (0 < K)%nat -> further b = [] -> models a trade_clauses.
Proof.
  intros HK latin. unfold trade_clauses. rewrite !models_app, !models_flat_map. repeat split.
  - intros c ?%in_cells. now apply cell_clauses_hold.
  - intros u Hu. apply models_flat_map. intros s ?%in_range. now apply line_clauses_hold.
  - apply models_one, satisfies_cons. left. exact origin_differs.
  - intros axis ?%in_range. apply models_flat_map. intros i ?%in_range.
    apply axis_clauses_hold; lia.
  - intros c ?%in_cells. apply models_map. intros s ?%in_range. apply symbol_clause_holds; lia.
Qed.

End Clauses.
