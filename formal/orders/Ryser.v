(** Ryser's theorem: which n × n arrays are the corner of a latin square of order n + k. *)
From Coq Require Import Arith Bool Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.
From Sudint.orders Require Import Hall.

(** An array on m symbols, with no repeat in a row or column. *)
Record rectangle (m rows columns : nat) (A : square) : Prop := {
  below : forall r c, r < rows -> c < columns -> A r c < m;
  along : forall r c c', r < rows -> c < columns -> c' < columns -> A r c = A r c' -> c = c';
  down : forall r r' c, r < rows -> r' < rows -> c < columns -> A r c = A r' c -> r = r' }.
Arguments below {m rows columns A}.
Arguments along {m rows columns A}.
Arguments down {m rows columns A}.

Lemma rectangle_latin n A : rectangle n n n A <-> latin n A.
Proof. rewrite latin_by_lines. now split; intros []; split. Qed.

Lemma rectangle_transposed m rows columns A :
  rectangle m rows columns A -> rectangle m columns rows (transpose A).
Proof.
  intros HA. split; intros.
  - now apply HA.
  - now apply (down HA c c' r).
  - now apply (along HA c r r').
Qed.

(** * Adding columns *)

Definition times_in_row columns (A : square) r s := count columns (fun c => A r c =? s).
Definition lacks columns A r s := times_in_row columns A r s =? 0.
Definition rows_without rows columns A s := count rows (fun r => lacks columns A r s).

Lemma lacks_true columns A r s : lacks columns A r s = true <-> forall c, c < columns -> A r c <> s.
Proof.
  unfold lacks, times_in_row. rewrite Nat.eqb_eq. split.
  - intros none c ? E%Nat.eqb_eq.
    enough (0 < count columns (fun c => A r c =? s)) by lia. apply count_positive. eauto.
  - intros other. unfold count. rewrite (sum_const _ _ 0); [lia|].
    now intros c ->%other%Nat.eqb_neq.
Qed.

Lemma lacks_or_once m rows columns A r s : rectangle m rows columns A -> r < rows ->
  Nat.b2n (lacks columns A r s) + times_in_row columns A r s = 1.
Proof.
  intros HA Hr. unfold lacks.
  enough (times_in_row columns A r s <= 1) by now destruct times_in_row as [|[|]]; [..|lia].
  apply count_at_most_one. intros c c' ? ? ?%Nat.eqb_eq ?%Nat.eqb_eq.
  apply (along HA r); congruence.
Qed.

Lemma symbols_lacked m rows columns A r : rectangle m rows columns A -> r < rows ->
  count m (lacks columns A r) = m - columns.
Proof.
  intros HA Hr.
  assert (total : count m (lacks columns A r) + sum m (times_in_row columns A r) = m * 1).
  { unfold count. rewrite <- sum_add. apply sum_const. eauto using lacks_or_once. }
  unfold times_in_row, count at 2 in total.
  rewrite sum_swap, (sum_const columns _ 1) in total; [lia|].
  intros c Hc. rewrite (only_term m _ (A r c)), Nat.eqb_refl; [easy|now apply HA|].
  now intros s _ ->%not_eq_sym%Nat.eqb_neq.
Qed.

(** Each symbol can still get into the rows that lack it, by the [left] columns that are to come. *)
Definition extendable m rows columns left A :=
  rectangle m rows columns A /\ forall s, s < m -> rows_without rows columns A s <= left.

(** The next column must have each symbol that has no column to spare. The other symbols that it
    leaves out are matched with m - rows further rows. *)
Lemma next_column m rows columns left A :
  rows <= m -> m = columns + S left -> extendable m rows columns (S left) A ->
  exists f, permutes m f /\ forall r, r < m ->
    if r <? rows then lacks columns A r (f r) = true else rows_without rows columns A (f r) <= left.
Proof.
  intros ? Em [HA room]. set (scale := max 1 (m - rows)).
  set (spare s := S left - rows_without rows columns A s).
  set (W r s := if r <? rows then scale * Nat.b2n (lacks columns A r s) else spare s).
  assert (lacked : forall r, r < rows -> count m (lacks columns A r) = S left).
  { intros r Hr. rewrite (symbols_lacked m rows) by assumption. lia. }
  destruct (positive_diagonal m (scale * S left) W) as (f & ? & positive); [lia|..].
  - intros r Hr. unfold W. destruct (Nat.ltb_spec r rows) as [<-%lacked|]; [now rewrite sum_scale|].
    assert (total : sum m spare + sum m (rows_without rows columns A) = m * S left).
    { rewrite <- sum_add. apply sum_const. intros s ?%room. unfold spare. lia. }
    unfold rows_without, count in total.
    rewrite sum_swap, (sum_const rows _ (S left)) in total by exact lacked.
    change (scale * S left <= sum m spare). replace scale with (m - rows) by lia. nia.
  - intros s ?%room. replace m with (rows + (m - rows)) by lia. unfold W.
    rewrite sum_split, (sum_const (m - rows) _ (spare s)) by (intros; by_cases).
    rewrite (sum_ext rows _ (fun r => scale * Nat.b2n (lacks columns A r s))) by (intros; by_cases).
    rewrite sum_scale. change (sum rows _) with (rows_without rows columns A s). unfold spare.
    assert (m - rows <= scale) by lia. clearbody scale. nia.
  - exists f. split; [easy|]. intros r weight%positive. unfold W, spare in weight.
    destruct (r <? rows); [destruct lacks; simpl in weight|]; easy || lia.
Qed.

Lemma add_column m rows columns left A :
  rows <= m -> m = columns + S left -> extendable m rows columns (S left) A ->
  exists B, extendable m rows (S columns) left B /\ forall r c, c < columns -> B r c = A r c.
Proof.
  intros ? Em HA. destruct (next_column m rows columns left A) as (f & Hf & chosen); [easy..|].
  destruct HA as [HA room]. set (B r c := if c <? columns then A r c else f r).
  assert (fresh : forall r c, r < rows -> c < columns -> A r c <> f r).
  { intros r c Hr. apply lacks_true. specialize (chosen r).
    rewrite (proj2 (Nat.ltb_lt _ _) Hr) in chosen. apply chosen. lia. }
  assert (kept : forall r c, c < columns -> B r c = A r c) by (unfold B; intros; by_cases).
  exists B. split; [split; [unfold B; split|]|exact kept].
  - intros r c. generalize (below HA r c) (proj1 Hf r). by_cases.
  - intros r c c'. generalize (along HA r c c') (fresh r c) (fresh r c'). by_cases.
  - intros r r' c. generalize (down HA r r' c) (proj2 Hf r r'). by_cases.
  - intros s Hs. specialize (room s Hs). destruct (permutes_onto m f s Hf Hs) as (r & Hr & <-).
    assert (fewer : forall i, i < rows -> lacks (S columns) B i (f r) = true ->
                              lacks columns A i (f r) = true).
    { intros i _. rewrite !lacks_true. intros other c ?. rewrite <- kept; auto. }
    specialize (chosen r Hr). destruct (Nat.ltb_spec r rows).
    + apply le_S_n. rewrite <- room. apply (count_lt rows _ _ r); try easy.
      apply not_true_iff_false. rewrite lacks_true. intros other. apply (other columns); [lia|].
      unfold B. now rewrite Nat.ltb_irrefl.
    + rewrite <- chosen. now apply count_le.
Qed.

Lemma add_columns m rows left : forall columns A,
  rows <= m -> m = columns + left -> extendable m rows columns left A ->
  exists B, rectangle m rows m B /\ forall r c, c < columns -> B r c = A r c.
Proof.
  induction left as [|left IH]; intros columns A ? Em HA.
  - exists A. rewrite Nat.add_0_r in Em. subst columns. now destruct HA.
  - apply add_column in HA as (B & (C & ? & later)%IH & earlier); try lia.
    exists C. split; [easy|]. intros. rewrite later; auto.
Qed.

(** A rectangle of whole rows has each symbol in as many columns as it has rows. *)
Lemma whole_rows_extendable n k A :
  rectangle (n + k) n (n + k) A -> extendable (n + k) (n + k) n k (transpose A).
Proof.
  intros HA. pose proof (rectangle_transposed _ _ _ _ HA) as turned. split; [easy|]. intros s Hs.
  assert (rows_without (n + k) n (transpose A) s +
          sum (n + k) (fun c => times_in_row n (transpose A) c s) = (n + k) * 1).
  { unfold rows_without, count. rewrite <- sum_add. apply sum_const. eauto using lacks_or_once. }
  enough (sum n (fun _ => 1) <= sum (n + k) (fun c => times_in_row n (transpose A) c s)) as present.
  { rewrite (sum_const n _ 1) in present by easy. lia. }
  unfold times_in_row, count. rewrite sum_swap. apply sum_le. intros r Hr.
  destruct (permutes_onto (n + k) (A r) s) as (c & ? & ?%Nat.eqb_eq); [|easy|].
  - split; intros *; now apply HA.
  - apply count_positive. eauto.
Qed.

(** * Corners *)

(** At most k rows lack the symbol s, as they can be given different labels below k. *)
Definition seldom_lacking (n k : nat) (A : square) (s : nat) := exists label : nat -> nat,
  (forall r, r < n -> k <= label r -> exists c, c < n /\ A r c = s) /\
  (forall r r', r < n -> r' < n -> label r < k -> label r = label r' -> r = r').

Definition corner (n k : nat) (A : square) :=
  rectangle (n + k) n n A /\ forall s, s < n + k -> seldom_lacking n k A s.

Lemma seldom_lacking_count n k A s : seldom_lacking n k A s -> rows_without n n A s <= k.
Proof.
  intros (label & present & different).
  transitivity (sum k (fun i => count n (fun r => label r =? i))).
  - unfold count. rewrite sum_swap. apply sum_le. intros r Hr.
    destruct (lacks n A r s) eqn:E; [|apply Nat.le_0_l]. rewrite lacks_true in E.
    apply count_positive. exists (label r). rewrite Nat.eqb_refl.
    destruct (le_lt_dec k (label r)) as [(c & ? & ?)%present|]; [now destruct (E c)|easy..].
  - transitivity (sum k (fun _ => 1)); [|rewrite (sum_const k _ 1); easy || lia].
    apply sum_le. intros i Hi. apply count_at_most_one.
    intros r r' ? ? ?%Nat.eqb_eq ?%Nat.eqb_eq. apply different; lia.
Qed.

Theorem ryser n k A :
  corner n k A -> exists L, latin (n + k) L /\ forall r c, r < n -> c < n -> L r c = A r c.
Proof.
  intros [HA seldom]. destruct (add_columns (n + k) n k n A) as (B & HB & wider); [lia..| |].
  { split; auto using seldom_lacking_count. }
  apply whole_rows_extendable, add_columns in HB as (C & ?%rectangle_latin & higher); [|lia..].
  exists (transpose C). split; [now apply transpose_latin|].
  intros r c ? ?. unfold transpose. rewrite higher by easy. now apply wider.
Qed.

(** Conversely, a row lacks a symbol only if that stands in one of the last k columns. *)
Theorem latin_corner n k L : latin (n + k) L -> corner n k L.
Proof.
  intros HL%rectangle_latin. split.
  { split; intros *; [generalize (below HL r c)|generalize (along HL r c c')|
                      generalize (down HL r r' c)]; lia. }
  intros s Hs. destruct (finite_choice 0 n (fun r c => c < n + k /\ L r c = s)) as [at_ found].
  { intros r Hr. apply permutes_onto; [|easy]. split; intros *; apply HL; lia. }
  exists (fun r => if at_ r <? n then k else at_ r - n). split.
  - intros r []%found outside. exists (at_ r). revert outside. by_cases.
  - intros r r' Hr Hr'. destruct (found r Hr) as [? E], (found r' Hr') as [? E']. intros lost same.
    apply (down HL r r' (at_ r)); try lia. rewrite E, <- E'. f_equal. revert lost same. by_cases.
Qed.
