(** A symbol's pattern is the set of the shape's cells that hold it in some square. It has 0 or 3
    cells in each unit, and every cell of the shape is in exactly three patterns. *)
From Sudint.checker.base Require Import Lists Counts.
From Sudint.checker.rules.shapes Require Import Triples.

(** * Units *)

Definition at_cell {A} (f : N -> N -> A) (x : N * N) := f (fst x) (snd x).

(** n cells of the board, in which no square with these boxes repeats a symbol. *)
Record is_unit n (band stack : N -> N) (u : list (N * N)) : Prop := {
  unit_different : NoDup u;
  unit_size : len u = n;
  unit_inside : forall r c, In (r, c) u -> r < n /\ c < n;
  unit_aligned : forall r c r' c', In (r, c) u -> In (r', c') u ->
    r = r' \/ c = c' \/ (band r = band r' /\ stack c = stack c') }.

Lemma row_is_unit n band stack r : r < n -> is_unit n band stack (map (pair r) (range n)).
Proof.
  intros Hr. split.
  - apply NoDup_map_iff. split; [apply NoDup_range | congruence].
  - now rewrite len_map, len_range.
  - now intros ? ? (c & [= <- <-] & ?%in_range)%in_map_iff.
  - intros * (? & [= <- <-] & _)%in_map_iff (? & [= <- <-] & _)%in_map_iff. auto.
Qed.

Lemma column_is_unit n band stack c :
  c < n -> is_unit n band stack (map (fun r => (r, c)) (range n)).
Proof.
  intros Hc. split.
  - apply NoDup_map_iff. split; [apply NoDup_range | congruence].
  - now rewrite len_map, len_range.
  - now intros ? ? (r & [= <- <-] & ?%in_range)%in_map_iff.
  - intros * (? & [= <- <-] & _)%in_map_iff (? & [= <- <-] & _)%in_map_iff. auto.
Qed.

(** The cell of a unit where a square has the symbol s. *)
Definition cell_holding (A : matrix) s u := hd (0, 0) (filter (fun x => at_cell A x =? s) u).

Lemma cell_holding_spec {n band stack A u} s x : boxed n band stack A -> is_unit n band stack u ->
  s < n -> cell_holding A s u = x <-> In x u /\ at_cell A x = s.
Proof.
  intros [below no_repeat] [different size on_board aligned] Hs.
  assert (unique : forall x y, In x u -> In y u -> at_cell A x = at_cell A y -> x = y).
  { intros [r c] [r' c'] Hx Hy E. destruct (on_board r c Hx), (on_board r' c' Hy).
    apply pair_equal_spec, no_repeat; auto. }
  assert (all_symbols : Permutation (map (at_cell A) u) (range n)).
  { apply arrangement; [now apply NoDup_map_iff | | now rewrite len_map].
    intros ? ([r c] & <- & []%on_board)%in_map_iff. now apply below. }
  rewrite <- in_range, <- all_symbols, in_map_iff in Hs. destruct Hs as (y & Ey & Hy).
  assert (found : In (cell_holding A s u) u /\ at_cell A (cell_holding A s u) = s).
  { rewrite <- N.eqb_eq in Ey |- *. now apply (hd_filter _ (fun x => at_cell A x =? s) u y). }
  split; [now intros <- | intros []; apply unique; intuition congruence].
Qed.

(** * The patterns of three squares *)

(** The squares [A 0], [A 1] and [A 2] differ pairwise in the shape, and agree elsewhere. *)
Record is_triple n band stack (shape : N -> N -> bool) (A : N -> matrix) : Prop := {
  each_boxed : forall i, boxed n band stack (A i);
  differ_inside : forall i j r c, i < 3 -> j < 3 -> r < n -> c < n ->
    shape r c = true -> A i r c = A j r c -> i = j;
  agree_outside : forall i j r c, r < n -> c < n -> shape r c = false -> A i r c = A j r c }.

Lemma numbered_squares n band stack shape :
  bears_trade n band stack shape -> exists A, is_triple n band stack shape A.
Proof.
  intros (A & B & C & HA & HB & HC & differ).
  exists (fun i => if i =? 0 then A else if i =? 1 then B else C). split.
  - intros i. now destruct (i =? 0), (i =? 1).
  - intros i j r c Hi Hj Hr Hc inside. specialize (differ r c Hr Hc). rewrite inside in differ.
    destruct (N.eqb_spec i 0), (N.eqb_spec i 1), (N.eqb_spec j 0), (N.eqb_spec j 1); lia.
  - intros i j r c Hr Hc outside. specialize (differ r c Hr Hc). rewrite outside in differ.
    destruct (i =? 0), (i =? 1), (j =? 0), (j =? 1); lia.
Qed.

(** The cell (r, c) is in the pattern of the symbol s. *)
Definition in_pattern (shape : N -> N -> bool) (A : N -> matrix) s r c :=
  shape r c && any (fun i => A i r c =? s) (range 3).

Lemma in_pattern_true shape A s r c :
  in_pattern shape A s r c = true <-> shape r c = true /\ exists i, i < 3 /\ A i r c = s.
Proof.
  unfold in_pattern. rewrite andb_true_iff, any_true.
  setoid_rewrite in_range. now setoid_rewrite N.eqb_eq.
Qed.

Section Trade.
Context {n band stack shape A} (trade : is_triple n band stack shape A).

(** If a unit has a symbol inside the shape in one square, it does in all three. *)
Lemma stays_inside s r c j r' c' : r < n -> c < n -> r' < n -> c' < n ->
  r = r' \/ c = c' \/ (band r = band r' /\ stack c = stack c') ->
  in_pattern shape A s r c = true -> A j r' c' = s -> shape r' c' = true.
Proof.
  intros Hr Hc Hr' Hc' aligned (inside & i & _ & <-)%in_pattern_true E.
  destruct (shape r' c') eqn:outside; [easy|]. destruct trade as [boxes _ agree].
  rewrite (agree j i) in E by easy.
  destruct (once_in_unit _ _ _ _ (boxes i) r c r' c'); congruence || easy.
Qed.

(** And it has the symbol in three different cells. *)
Lemma none_or_three s u : s < n -> is_unit n band stack u ->
  let k := count (at_cell (in_pattern shape A s)) u in k = 0 \/ k = 3.
Proof.
  intros Hs Hu k. destruct (N.eq_0_gt_0_cases k) as [|met]; [now left | right].
  apply count_positive in met as ([r c] & Hx & met).
  pose proof (fun i x => cell_holding_spec s x (each_boxed _ _ _ _ _ trade i) Hu Hs) as placed.
  destruct Hu as [different _ on_board aligned], (on_board r c Hx).
  assert (inside : forall i r' c', cell_holding (A i) s u = (r', c') -> shape r' c' = true).
  { intros i r' c' [Hy E]%placed. destruct (on_board r' c' Hy).
    apply (stays_inside s r c i); auto. }
  apply (count_listed _ u (map (fun i => cell_holding (A i) s u) (range 3))); [easy| |].
  - apply NoDup_map_iff. split; [apply NoDup_range|]. intros i j ?%in_range ?%in_range Ei.
    destruct (cell_holding (A j) s u) as [r' c'] eqn:Ej. pose proof (inside j r' c' Ej).
    apply placed in Ei as [[]%on_board <-], Ej as [_ Ej].
    now apply (differ_inside _ _ _ _ _ trade i j r' c').
  - intros [r' c']. rewrite in_map_iff. unfold at_cell. rewrite in_pattern_true. split.
    + intros (i & E & ?%in_range). pose proof (inside i r' c' E). apply placed in E as []. eauto 6.
    + intros (? & _ & i & ? & ?). exists i. now rewrite placed, in_range.
Qed.

(** So the shape has at least 3 cells in each unit that it meets. *)
Lemma none_or_at_least_three u : is_unit n band stack u ->
  let k := count (at_cell shape) u in k = 0 \/ 3 <= k.
Proof.
  intros Hu k. destruct (N.eq_0_gt_0_cases k) as [|met]; [now left | right].
  apply count_positive in met as ([r c] & Hx & inside). set (s := A 0 r c).
  assert (Hs : s < n) by (apply trade; now apply Hu in Hx).
  assert (0 < count (at_cell (in_pattern shape A s)) u).
  { apply count_positive. exists (r, c). split; [easy|]. apply in_pattern_true. split; [easy|].
    now exists 0. }
  assert (count (at_cell (in_pattern shape A s)) u <= k).
  { apply count_mono. now intros x []%in_pattern_true. }
  destruct (none_or_three s u Hs Hu); lia.
Qed.

Lemma in_three_patterns r c : r < n -> c < n -> shape r c = true ->
  count (fun s => in_pattern shape A s r c) (range n) = 3.
Proof.
  intros Hr Hc inside. destruct trade as [boxes differ _].
  apply (count_listed _ _ (map (fun i => A i r c) (range 3))); [apply NoDup_range| |].
  - apply NoDup_map_iff. split; [apply NoDup_range|]. intros i j ?%in_range ?%in_range. eauto.
  - intros s. rewrite in_map_iff, in_range, in_pattern_true. split.
    + intros (i & <- & ?%in_range). split; [now apply (boxes i) | eauto].
    + intros (_ & _ & i & ?%in_range & ?). eauto.
Qed.

End Trade.

Theorem three_in_a_row n band stack shape r c : bears_trade n band stack shape ->
  r < n -> c < n -> shape r c = true -> 3 <= count (shape r) (range n).
Proof.
  intros [A trade]%numbered_squares Hr Hc inside.
  pose proof (none_or_at_least_three trade _ (row_is_unit n band stack r Hr)) as size.
  rewrite count_map in size. change (fun c => at_cell shape (r, c)) with (shape r) in size.
  enough (0 < count (shape r) (range n)) by (cbv zeta in size; lia).
  apply count_positive. exists c. now rewrite in_range.
Qed.
