(** Permuting the rows and the columns of a shape, with its bands and stacks, and transposing it. *)
From Sudint.checker.base Require Import Lists Counts Permutations Masks.
From Sudint.checker.rules.shapes Require Import Triples.

(** * The first lines in another order *)

(** The list has each of 0, ..., k - 1 once. *)
Definition reorders (k : N) (order : list N) := Permutation order (range k).

Definition check_order k order :=
  (len order =? k) &&& all (fun i => i <? k) order &&& all_different order.

Lemma check_order_sound k order : check_order k order = true -> reorders k order.
Proof.
  unfold check_order. rewrite !both, N.eqb_eq, all_true, all_different_NoDup.
  setoid_rewrite N.ltb_lt. intros [[? ?] ?]. now apply arrangement.
Qed.

Lemma reorders_len k order : reorders k order -> len order = k.
Proof. intros ->%len_Permutation. apply len_range. Qed.

(** The line that comes to place i. Lines beyond the list stay where they are. *)
Definition line_at (order : list N) (i : N) := entry i order i.

Lemma line_at_listed order i : i < len order -> line_at order i = entry 0 order i.
Proof. unfold len. intros. apply nth_indep. lia. Qed.

Lemma map_line_at {A} (f : N -> A) k order :
  reorders k order -> map (fun i => f (line_at order i)) (range k) = map f order.
Proof.
  intros <-%reorders_len. rewrite <- (entries 0 order) at 2. rewrite map_map.
  apply map_ext_in. intros i ?%in_range. now rewrite line_at_listed.
Qed.

Lemma line_at_cases k order i : reorders k order ->
  (i < k /\ line_at order i < k) \/ (k <= i /\ line_at order i = i).
Proof.
  intros Horder. pose proof (reorders_len _ _ Horder).
  destruct (N.lt_ge_cases i k); [left | right]; (split; [easy|]); [|apply entry_beyond; lia].
  apply in_range, (Permutation_in _ Horder), entry_in. lia.
Qed.

Lemma line_at_permutes n k order : reorders k order -> k <= n -> permutes n (line_at order).
Proof.
  intros Horder Hk. pose proof (fun i => line_at_cases k order i Horder) as cases.
  split; [intros i; specialize (cases i); lia|]. intros i j _ _ E.
  destruct (cases i), (cases j); try lia.
  assert (different : NoDup (map (fun i => line_at order i) (range k))).
  { rewrite (map_line_at (fun i => i)), map_id by easy.
    apply (Permutation_NoDup (Permutation_sym Horder)), NoDup_range. }
  apply NoDup_map_iff in different as [_ injective]. now apply injective; rewrite ?in_range.
Qed.

(** A row, once the columns are put in this order. *)
Definition reordered (columns : list N) (row : mask) : mask := mask_on (has row) columns.

Lemma has_reordered width columns row c : reorders width columns -> row < 2 ^ width ->
  has (reordered columns row) c = has row (line_at columns c).
Proof.
  intros Hcolumns small. pose proof (reorders_len _ _ Hcolumns). unfold reordered.
  destruct (line_at_cases _ _ c Hcolumns) as [[? _]|[? ->]].
  - apply mask_on_entry. lia.
  - rewrite mask_on_beyond by lia.
    destruct (has row c) eqn:member; [|easy]. apply (has_below _ _ _ small) in member. lia.
Qed.

(** A shape, once its rows and its columns are put in these orders. *)
Definition reordered_shape (row_order columns : list N) (rows : list mask) :=
  map (fun r => reordered columns (entry 0 rows r)) row_order.

(** No cell lies beyond the first [width] columns. *)
Definition has_width (width : N) (rows : list mask) := forall row, In row rows -> row < 2 ^ width.

Lemma in_corner width rows r c :
  has_width width rows -> shape_of rows r c = true -> r < len rows /\ c < width.
Proof.
  unfold shape_of. intros narrow cell.
  destruct (N.lt_ge_cases r (len rows)); [|now rewrite entry_beyond in cell].
  eauto using has_below, entry_in.
Qed.

Lemma shape_of_reordered width rows row_order columns r c :
  has_width width rows -> reorders (len rows) row_order -> reorders width columns ->
  shape_of (reordered_shape row_order columns rows) r c =
  shape_of rows (line_at row_order r) (line_at columns c).
Proof.
  intros narrow Hrows Hcolumns. pose proof (reorders_len _ _ Hrows).
  unfold shape_of, reordered_shape.
  destruct (line_at_cases _ _ r Hrows) as [[? ?]|[? ->]].
  - rewrite (entry_map _ r) by lia. apply (has_reordered width); auto using entry_in.
  - rewrite !entry_beyond; rewrite ?len_map; try easy. lia.
Qed.

(** * Trades go with their shapes *)

(** Two labellings of n lines that make the same groups. *)
Definition same_groups (n : N) (group group' : N -> N) :=
  forall i j, i < n -> j < n -> group i = group j <-> group' i = group' j.

Lemma same_groups_refl n group : same_groups n group group.
Proof. easy. Qed.

Lemma groups_of_permuted n size group group' p : permutes n p ->
  same_groups n group' (fun i => group (p i)) -> groups_of n size group -> groups_of n size group'.
Proof.
  intros Hp same sizes i Hi. rewrite <- (sizes (p i)) by now apply Hp.
  symmetry. rewrite <- (count_permuted _ n p Hp). apply count_ext. intros j Hj%in_range.
  apply eq_true_iff_eq. rewrite !N.eqb_eq. symmetry. now apply same.
Qed.

Lemma boxed_permuted n band stack band' stack' p q A : permutes n p -> permutes n q ->
  same_groups n band' (fun r => band (p r)) -> same_groups n stack' (fun c => stack (q c)) ->
  boxed n band stack A -> boxed n band' stack' (fun r c => A (p r) (q c)).
Proof.
  intros [? ?] [? ?] bands stacks [below once]. split; [auto|]. intros r c r' c' ? ? ? ? in_unit E.
  rewrite (bands r r'), (stacks c c') in in_unit by easy.
  apply once in E as [? ?]; auto. destruct in_unit as [->|[->|]]; auto.
Qed.

Lemma bears_trade_transposed n band stack shape :
  bears_trade n band stack shape -> bears_trade n stack band (fun c r => shape r c).
Proof.
  assert (transposed : forall A, boxed n band stack A -> boxed n stack band (fun c r => A r c)).
  { intros A [below once]. split; [auto|]. intros. apply and_comm, once; tauto. }
  intros (A & B & C & ?%transposed & ?%transposed & ?%transposed & differ).
  exists (fun c r => A r c), (fun c r => B r c), (fun c r => C r c). repeat (split; [easy|]).
  intros c r ? ?. now apply differ.
Qed.

(** The bands have h rows and the stacks w columns, and with these boxes the shape bears a trade. *)
Record trade_of_type (h w : N) (shape : N -> N -> bool) (band stack : N -> N) : Prop := {
  band_sizes : groups_of (h * w) h band;
  stack_sizes : groups_of (h * w) w stack;
  trade_borne : bears_trade (h * w) band stack shape }.

Theorem trade_permuted h w p q shape band stack shape' band' stack' : let n := h * w in
  trade_of_type h w shape band stack -> permutes n p -> permutes n q ->
  (forall r c, r < n -> c < n -> shape' r c = shape (p r) (q c)) ->
  same_groups n band' (fun r => band (p r)) -> same_groups n stack' (fun c => stack (q c)) ->
  trade_of_type h w shape' band' stack'.
Proof.
  intros n [? ? (A & B & C & ? & ? & ? & differ)] Hp Hq same_shape ? ?.
  split; [now apply (groups_of_permuted _ _ band _ p) |
          now apply (groups_of_permuted _ _ stack _ q)|].
  exists (fun r c => A (p r) (q c)), (fun r c => B (p r) (q c)), (fun r c => C (p r) (q c)).
  repeat (split; [now apply (boxed_permuted _ band stack)|]).
  intros r c ? ?. rewrite same_shape by easy. apply differ; [now apply Hp | now apply Hq].
Qed.

(** A trade of any type is a latin trade. *)
Lemma trade_is_latin n band stack shape :
  bears_trade n band stack shape -> bears_latin_trade n shape.
Proof.
  assert (latin : forall A, boxed n band stack A -> boxed n (fun r => r) (fun c => c) A).
  { intros A [below once]. split; [easy|]. intros. apply once; tauto. }
  intros (A & B & C & ?%latin & ?%latin & ?%latin & ?). now exists A, B, C.
Qed.
