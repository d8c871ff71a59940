(** Moving the rows and the columns that a shape meets to the top left corner. *)
From Sudint.checker.base Require Import Lists Counts Masks.
From Sudint.checker.rules.shapes Require Import Triples Patterns Permuting ShapeList.

(** * The rows that a shape meets *)

Definition transposed (shape : N -> N -> bool) c r := shape r c.

(** The number of the shape's cells on a board of order n. *)
Definition volume n (shape : N -> N -> bool) := sum (fun r => count (shape r) (range n)) (range n).

Lemma volume_transposed n shape : volume n (transposed shape) = volume n shape.
Proof. apply double_counting. Qed.

Section Rows.
Context (n : N) (shape : N -> N -> bool).

Definition met_rows := filter (fun r => any (shape r) (range n)) (range n).
Definition missed_rows := filter (fun r => negb (any (shape r) (range n))) (range n).

Lemma met_first : reorders n (met_rows ++ missed_rows).
Proof. apply filters_Permutation. Qed.

Lemma in_met r : In r met_rows -> r < n /\ exists c, c < n /\ shape r c = true.
Proof. intros [?%in_range (c & ?%in_range & ?)%any_true]%filter_In. eauto. Qed.

Lemma in_missed r c : In r missed_rows -> c < n -> shape r c = false.
Proof.
  intros [_ none%negb_true_iff]%filter_In ?%in_range. apply not_true_is_false. intros cell.
  rewrite (proj2 (any_true _ _)) in none; [easy | eauto].
Qed.

Lemma sum_over_met f : (forall r, In r missed_rows -> f r = 0) -> sum f met_rows = sum f (range n).
Proof. intros ?%sum_zero. rewrite <- (sum_Permutation _ _ _ met_first), sum_app. lia. Qed.

Lemma column_within_met c :
  c < n -> count (transposed shape c) met_rows = count (transposed shape c) (range n).
Proof.
  intros. rewrite !count_as_sum. apply sum_over_met.
  intros. unfold transposed. now rewrite in_missed.
Qed.

Lemma volume_within_met : sum (fun r => count (shape r) (range n)) met_rows = volume n shape.
Proof.
  apply sum_over_met. intros r Hr. rewrite count_as_sum. apply sum_zero.
  intros c ?%in_range. now rewrite in_missed.
Qed.

Lemma line_met i : i < len met_rows -> line_at (met_rows ++ missed_rows) i = entry 0 met_rows i.
Proof.
  intros Hi. rewrite line_at_listed by (rewrite len_app; lia).
  apply app_nth1. unfold len in Hi. lia.
Qed.

Lemma line_missed i : len met_rows <= i < n -> In (line_at (met_rows ++ missed_rows) i) missed_rows.
Proof.
  rewrite <- (reorders_len _ _ met_first) at 1. rewrite len_app. unfold len, line_at, entry.
  intros Hi. rewrite app_nth2 by lia. apply nth_In. lia.
Qed.

Context (band stack : N -> N) (borne : bears_trade n band stack shape).

Lemma three_in_met r : In r met_rows -> 3 <= count (shape r) (range n).
Proof. intros (? & c & ? & ?)%in_met. now apply (three_in_a_row n band stack shape r c). Qed.

Lemma few_met : len met_rows <= N.min n (volume n shape / 3).
Proof.
  apply N.min_glb.
  - pose proof (reorders_len _ _ met_first) as total. rewrite len_app in total. lia.
  - apply N.div_le_lower_bound; [easy|]. rewrite <- volume_within_met.
    apply sum_at_least, three_in_met.
Qed.

End Rows.

(** * The shape without the lines that it misses *)

Definition corner n shape : list mask :=
  map (fun r => mask_on (shape r) (met_rows n (transposed shape))) (met_rows n shape).

Lemma shape_of_corner n shape r c :
  let p := line_at (met_rows n shape ++ missed_rows n shape) in
  let q := line_at (met_rows n (transposed shape) ++ missed_rows n (transposed shape)) in
  r < n -> c < n -> shape_of (corner n shape) r c = shape (p r) (q c).
Proof.
  intros p q Hr Hc.
  assert (p r < n /\ q c < n) as [? ?].
  { split; now apply (line_at_permutes n n _ (met_first _ _)). }
  unfold shape_of, corner. destruct (N.lt_ge_cases r (len (met_rows n shape))).
  - rewrite (entry_map _ 0) by easy.
    destruct (N.lt_ge_cases c (len (met_rows n (transposed shape)))).
    + unfold p, q. now rewrite (mask_on_entry 0), !line_met.
    + rewrite mask_on_beyond by easy.
      symmetry. apply (in_missed n (transposed shape)); [now apply line_missed | easy].
  - rewrite entry_beyond by now rewrite len_map.
    symmetry. apply (in_missed n shape); [now apply line_missed | easy].
Qed.

Lemma corner_is_shape n band stack shape : bears_trade n band stack shape ->
  is_shape (volume n shape) (len (met_rows n (transposed shape))) (corner n shape).
Proof.
  intros borne. set (columns := met_rows n (transposed shape)).
  assert (row_size : forall r, In r (met_rows n shape) ->
    cells_in (mask_on (shape r) columns) = count (shape r) (range n)).
  { intros r [? _]%in_met. unfold cells_in. rewrite cardinal_mask_on.
    now apply (column_within_met n (transposed shape)). }
  unfold corner. fold columns. split.
  - intros ? (r & <- & _)%in_map_iff. apply mask_on_below.
  - intros ? (r & <- & ?)%in_map_iff. rewrite row_size by easy.
    now apply (three_in_met _ _ band stack).
  - intros c Hc. unfold cells_in_column. pose proof (entry_in 0 _ _ Hc) as is_met.
    rewrite count_map, (count_ext _ (transposed shape (entry 0 columns c))).
    + rewrite column_within_met by apply (in_met _ _ _ is_met).
      apply (three_in_met _ _ stack band); [now apply bears_trade_transposed | easy].
    + intros r _. now apply mask_on_entry.
  - rewrite sum_map, <- volume_within_met. now apply sum_ext.
Qed.

(** The shape bears a trade of type (h, w) in some position of the boxes. *)
Definition bears_type h w (rows : list mask) :=
  exists band stack, trade_of_type h w (shape_of rows) band stack.

(** A trade of d cells fits in d / 3 rows and columns. *)
Theorem trade_in_corner h w shape band stack :
  let d := volume (h * w) shape in let window := N.min (h * w) (d / 3) in
  trade_of_type h w shape band stack ->
  exists width rows, width <= window /\ len rows <= window /\
                     is_shape d width rows /\ bears_type h w rows.
Proof.
  intros d window trade. pose proof (trade_borne _ _ _ _ _ trade) as borne.
  exists (len (met_rows (h * w) (transposed shape))), (corner (h * w) shape).
  split; [|split; [|split]].
  - unfold window, d. rewrite <- volume_transposed.
    now apply (few_met _ _ stack band), bears_trade_transposed.
  - unfold corner. rewrite len_map. now apply (few_met _ _ band stack).
  - now apply (corner_is_shape _ band stack).
  - eexists _, _. eapply (trade_permuted h w _ _ _ _ _ _ _ _ trade); [| |apply shape_of_corner| |].
    1, 2: now apply (line_at_permutes _ _ _ (met_first _ _)).
    all: apply same_groups_refl.
Qed.

Lemma bears_type_rearranged h w width rows rows' : has_width width rows ->
  len rows <= h * w -> width <= h * w -> rearranges width rows rows' ->
  bears_type h w rows -> bears_type h w rows'.
Proof.
  intros narrow ? ? (columns & ? & same) (band & stack & trade).
  rewrite <- (entries 0 rows), map_map in same at 1.
  apply Permutation_sym, Permutation_map_inv in same as (row_order & -> & ?%Permutation_sym).
  exists (fun r => band (line_at row_order r)), (fun c => stack (line_at columns c)).
  apply (trade_permuted h w (line_at row_order) (line_at columns) _ _ _ _ _ _ trade);
    eauto using line_at_permutes; try easy.
  intros r c _ _. now apply (shape_of_reordered width).
Qed.
