(** In each square a symbol takes one cell from every unit that its pattern meets. So a pattern
    splits into three transversals, and a trade is a choice of one split for each symbol, with no
    cell taken twice in a square. *)
From Sudint.checker.base Require Import Lists Masks Choices.
From Sudint.checker.rules.shapes Require Import Triples Patterns PatternList.

(** * Transversals *)

(** A spot is a cell with its band and its stack. *)
Record spot := { spot_row : N; spot_column : N; spot_band : N; spot_stack : N }.

Definition share_a_unit x y :=
  (spot_row x =? spot_row y) ||| (spot_column x =? spot_column y) |||
  ((spot_band x =? spot_band y) &&& (spot_stack x =? spot_stack y)).

Definition spot_at (band stack : N -> N) r c :=
  {| spot_row := r; spot_column := c; spot_band := band r; spot_stack := stack c |}.

Lemma share_a_unit_true band stack r c r' c' :
  share_a_unit (spot_at band stack r c) (spot_at band stack r' c') = true <->
  r = r' \/ c = c' \/ (band r = band r' /\ stack c = stack c').
Proof. unfold share_a_unit. rewrite !either, both, !N.eqb_eq. simpl. tauto. Qed.

(** The sets that have one spot from each list, and no two in a unit. In their masks, the cell
    (r, c) is bit r * n + c. *)
Definition transversals n (options : list (list spot)) : list mask :=
  map (fun chosen => mask_of (map (fun x => spot_row x * n + spot_column x) chosen))
    (choices (fun x y => negb (share_a_unit x y)) options).

(** The column where row r of a square has the symbol s, and the symbol's cells in some rows. *)
Definition symbol_column n (A : matrix) s r := snd (cell_holding A s (map (pair r) (range n))).
Definition symbol_cells n A s rows := mask_of (map (fun r => r * n + symbol_column n A s r) rows).

Lemma symbol_column_spec {n band stack A} s r : boxed n band stack A -> s < n -> r < n ->
  symbol_column n A s r < n /\ A r (symbol_column n A s r) = s.
Proof.
  intros HA Hs Hr. unfold symbol_column.
  destruct (proj1 (cell_holding_spec s _ HA (row_is_unit n band stack r Hr) Hs) eq_refl)
    as [(c & <- & ?%in_range)%in_map_iff ?]. easy.
Qed.

Lemma transversals_complete n band stack A s (wanted : N -> bool) options :
  let rows := filter wanted (range n) in boxed n band stack A -> s < n ->
  (forall r c, r < n -> c < n -> wanted r = true -> A r c = s ->
     In (spot_at band stack r c) (options r)) ->
  In (symbol_cells n A s rows) (transversals n (map options rows)).
Proof.
  intros rows HA Hs offered. apply in_map_iff.
  exists (map (fun r => spot_at band stack r (symbol_column n A s r)) rows).
  split; [now rewrite map_map|].
  apply choices_complete, is_choice_intro; [apply NoDup_filter, NoDup_range| |].
  - intros r [Hr%in_range ?]%filter_In. destruct (symbol_column_spec s r HA Hs Hr). auto.
  - intros r r' [Hr%in_range _]%filter_In [Hr'%in_range _]%filter_In different.
    destruct (symbol_column_spec s r HA Hs Hr), (symbol_column_spec s r' HA Hs Hr').
    apply negb_true_iff, not_true_is_false. intros aligned%share_a_unit_true.
    apply (once_in_unit _ _ _ _ HA) in aligned; easy || congruence.
Qed.

Lemma symbol_cells_disjoint n band stack A B s t (wanted wanted' : N -> bool) :
  boxed n band stack A -> boxed n band stack B -> s < n -> t < n ->
  (forall r c, r < n -> c < n -> wanted r = true -> A r c = s -> B r c = t -> False) ->
  disjoint (symbol_cells n A s (filter wanted (range n)))
           (symbol_cells n B t (filter wanted' (range n))) = true.
Proof.
  intros HA HB Hs Ht apart. apply disjoint_true.
  intros ? (r & <- & [Hr%in_range ?]%filter_In)%has_mask_of%in_map_iff
    (r' & E & [Hr'%in_range _]%filter_In)%has_mask_of%in_map_iff.
  destruct (symbol_column_spec s r HA Hs Hr), (symbol_column_spec t r' HB Ht Hr').
  rewrite !(N.mul_comm _ n) in E. apply N.div_mod_unique in E as [-> E]; [|easy..].
  apply (apart r (symbol_column n A s r)); congruence || easy.
Qed.

(** * Splits *)

(** Here a pattern is given by its rows. *)
Definition rows_met n (p : list mask) := filter (fun r => negb (entry 0 p r =? 0)) (range n).
Definition spots_in_row band stack (p : list mask) r :=
  map (spot_at band stack r) (members (entry 0 p r)).

(** A split lists the symbol's cells in each of the three squares. *)
Definition splits n band stack (p : list mask) : list (list mask) :=
  let parts := transversals n (map (spots_in_row band stack p) (rows_met n p)) in
  choices disjoint [parts; parts; parts].

Definition disjoint_splits (a b : list mask) := all (fun '(x, y) => disjoint x y) (combine a b).

(** Given the splits of each pattern of a cover: is there a trade? *)
Definition can_split := can_choose disjoint_splits.

Section Trade.
Context {n band stack rows A} (fit : fits n rows)
  (trade : is_triple n band stack (shape_of rows) A).

Let boxes := each_boxed _ _ _ _ _ trade.

(** In a row that its pattern meets, a symbol stands inside the shape. *)
Lemma met_inside s i r c : r < n -> c < n -> negb (entry 0 (symbol_rows rows A s) r =? 0) = true ->
  A i r c = s -> shape_of rows r c = true.
Proof.
  intros Hr Hc met%negb_true_iff%N.eqb_neq%N.bit_log2. set (c' := N.log2 _) in met.
  change (shape_of (symbol_rows rows A s) r c' = true) in met. rewrite shape_of_symbol_rows in met.
  destruct (pattern_on_board fit s r c' met). apply (stays_inside trade s r c'); auto.
Qed.

Definition symbol_split s :=
  map (fun i => symbol_cells n (A i) s (rows_met n (symbol_rows rows A s))) (range 3).

Lemma splits_complete s : s < n -> In (symbol_split s) (splits n band stack (symbol_rows rows A s)).
Proof.
  intros Hs. apply (choices_complete disjoint _ (range 3) (fun _ => transversals n _)).
  apply is_choice_intro; [apply NoDup_range| |].
  - intros i Hi%in_range. apply (transversals_complete n band stack); [apply boxes | easy |].
    intros r c Hr Hc met E. apply in_map, in_members.
    change (shape_of (symbol_rows rows A s) r c = true).
    rewrite shape_of_symbol_rows, in_pattern_true. eauto using met_inside.
  - intros i j Hi%in_range Hj%in_range different.
    apply (symbol_cells_disjoint n band stack); try (apply boxes || easy).
    intros r c Hr Hc met Ei Ej. apply different, (differ_inside _ _ _ _ _ trade i j r c);
      eauto using met_inside. congruence.
Qed.

Theorem can_split_complete symbols : NoDup symbols -> (forall s, In s symbols -> s < n) ->
  can_split (map (fun s => splits n band stack (symbol_rows rows A s)) symbols) = true.
Proof.
  intros different below. apply (can_choose_complete _ symbol_split), is_choice_intro;
    auto using splits_complete.
  intros s t Hs%below Ht%below apart. unfold symbol_split, disjoint_splits.
  induction (range 3) as [|i squares IH]; [easy|]. apply both. split; [|exact IH].
  apply (symbol_cells_disjoint n band stack); try (apply boxes || easy). congruence.
Qed.

End Trade.
