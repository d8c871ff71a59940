(** For k < n, the new symbols are written over k partial transversals of the cyclic square. *)
From Coq Require Import Arith Bool Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares Doubling.
From Sudint.orders Require Import Ryser Pairs.

Section Diagonals.
  (** The first [kept] places, row by row, keep their old symbols. *)
  Variables n k kept : nat.
  Hypotheses (Hk : 0 < k < n) (few_kept : kept <= k * (k - 1)).

  (** Place (r, d) is in column [start r] + d. At an even order, the lower rows start one later. *)
  Definition start (r : nat) :=
    if n =? 2 * Nat.div2 n then if r <? Nat.div2 n then r else r + 1 else r.
  Definition diagonal (r c : nat) := (c + n - start r) mod n.

  Definition overwritten : square := fun r c =>
    if r + 1 <? n then if diagonal r c <? k then
      if r * k + diagonal r c <? kept then cyclic n r c else n + diagonal r c
    else cyclic n r c else cyclic n r c.

  Lemma diagonal_cases r c : r < n -> c < n ->
    diagonal r c < n /\ (start r + diagonal r c = c \/ start r + diagonal r c = c + n).
  Proof. unfold diagonal, start. by_cases. Qed.

  (** The places with one d differ in column, and in symbol. *)
  Lemma partial_transversal r r' c c' :
    r + 1 < n -> r' + 1 < n -> c < n -> c' < n -> diagonal r c = diagonal r' c' ->
    c = c' \/ cyclic n r c = cyclic n r' c' -> r = r'.
  Proof.
    intros Hr Hr' Hc Hc' E. destruct (two_halves n) as (u & ? & ?).
    destruct (diagonal_cases r c) as [_ here], (diagonal_cases r' c') as [_ there]; try lia.
    revert here there. rewrite E. generalize (diagonal r' c'). clear E. intros d.
    unfold start, cyclic. by_cases.
  Qed.

  Lemma overwritten_cases r c :
    overwritten r c = cyclic n r c \/
    r + 1 < n /\ diagonal r c < k /\ overwritten r c = n + diagonal r c.
  Proof. unfold overwritten. by_cases. Qed.

  Lemma diagonal_permutes r : r < n -> permutes n (diagonal r).
  Proof.
    split; [intros; now apply diagonal_cases|].
    intros c c'. generalize (diagonal_cases r c) (diagonal_cases r c'). lia.
  Qed.

  Lemma overwritten_corner : corner n k overwritten.
  Proof.
    pose proof (proj1 (latin_by_lines _ _) (cyclic_latin n)) as old. split; [split|].
    - intros r c. generalize (overwritten_cases r c) (in_range old r c). lia.
    - intros r c c' Hr Hc Hc'. generalize (overwritten_cases r c) (overwritten_cases r c').
      generalize (in_range old r c Hr Hc) (in_range old r c' Hr Hc') (in_row old r c c' Hr Hc Hc').
      generalize (proj2 (diagonal_permutes r Hr) c c' Hc Hc'). lia.
    - intros r r' c Hr Hr' Hc. generalize (overwritten_cases r c) (overwritten_cases r' c).
      generalize (in_range old r c Hr Hc) (in_range old r' c Hr' Hc)
        (in_column old r r' c Hr Hr' Hc).
      generalize (partial_transversal r r' c c). lia.
    - intros s Hs. destruct (lt_dec s n).
      + (* An old symbol is lost at most once on each partial transversal. *)
        set (column r := (s + n - r) mod n).
        assert (found : forall r, r < n -> column r < n /\ cyclic n r (column r) = s).
        { intros r. unfold column, cyclic. by_cases. }
        clearbody column. exists (fun r => if r + 1 <? n then diagonal r (column r) else k). split.
        * intros r []%found free. exists (column r). revert free. unfold overwritten. by_cases.
        * intros r r' []%found []%found.
          generalize (partial_transversal r r' (column r) (column r')). by_cases.
      + (* A new one is in every row but the first k - 1 and the last. *)
        exists (fun r => if r + 1 <? k then r else if r + 1 <? n then k else k - 1).
        split; [|intros r r'; by_cases]. intros r Hr free.
        assert (k <= r + 1 < n) by (revert free; by_cases). assert (kept <= r * k) by nia.
        destruct (permutes_onto n _ (s - n) (diagonal_permutes r Hr)) as (c & ? & ?); [lia|].
        exists c. unfold overwritten. by_cases.
  Qed.

  Definition in_place (r : nat) := count n (fun c => cyclic n r c =? overwritten r c).

  Lemma in_place_row r : r + 1 < n -> in_place r = min k (kept - r * k) + (n - k).
  Proof.
    intros Hr. set (stays d := if d <? k then d <? kept - r * k else true).
    transitivity (count n (fun c => stays (diagonal r c))).
    { apply count_ext. intros c Hc. unfold stays, overwritten, cyclic.
      apply Nat.b2n_inj. unfold Nat.b2n. by_cases. }
    rewrite count_permuted by (apply diagonal_permutes; lia).
    replace n with (k + (n - k)) at 1 by lia. rewrite <- count_below. unfold count, stays.
    rewrite sum_split, (sum_const (n - k) _ 1) by (intros; unfold Nat.b2n; by_cases).
    f_equal; [|lia]. apply sum_ext. now intros d ->%Nat.ltb_lt.
  Qed.

  Lemma in_place_rows rows : rows < n -> sum rows in_place = rows * (n - k) + min (rows * k) kept.
  Proof. induction rows; intros; cbn [sum]; [|rewrite IHrows, in_place_row]; lia. Qed.

  Theorem cyclic_unmoved : can_agree n k (n * (n - k) + k + kept).
  Proof.
    replace (_ + kept) with (agreement n (cyclic n) overwritten);
      [apply by_corner; [apply cyclic_latin|apply overwritten_corner]|].
    rewrite agreement_by_rows. fold in_place. replace n with (S (n - 1)) at 1 by lia. cbn [sum].
    rewrite in_place_rows by lia. replace (in_place (n - 1)) with (n * 1); [nia|].
    symmetry. apply sum_const. intros c _. unfold overwritten, Nat.b2n. by_cases.
  Qed.

  (** All but the first [rows] rows of the small square are rotated, and so agree nowhere. *)
  Theorem rows_rotated rows :
    rows + 2 <= n -> kept <= rows * k -> can_agree n k (rows * (n - k) + kept).
  Proof.
    intros ? ?. set (S r c := cyclic n (rotated rows n r) c).
    replace (_ + kept) with (agreement n S overwritten).
    { apply by_corner, overwritten_corner.
      apply (latin_permuted n (cyclic n) (rotated rows n) id id);
        auto using cyclic_latin, rotated_permutes, id_permutes. }
    rewrite agreement_by_rows. replace n with (rows + (n - rows)) at 1 by lia.
    rewrite sum_split, (sum_ext rows _ in_place), in_place_rows, (sum_const (n - rows) _ 0);
      [lia| |lia|].
    - intros r Hr. unfold count. rewrite (sum_const n _ 0); [lia|]. intros c Hc.
      unfold S, rotated, overwritten, cyclic, Nat.b2n. by_cases.
    - intros r Hr. unfold S, rotated. now rewrite (proj2 (Nat.ltb_lt _ _) Hr).
  Qed.

  (** All but one row, and all but the last t columns, are rotated. *)
  Theorem columns_rotated t : t + k < n -> t + 4 <= n -> can_agree n k t.
  Proof.
    intros ? ?. set (S r c := cyclic n (rotated 1 n r) (cycle 1 (n - t) c)).
    replace t with (agreement n S overwritten) at 1.
    { apply by_corner, overwritten_corner.
      apply (latin_permuted n (cyclic n) (rotated 1 n) (cycle 1 (n - t)) id);
        auto using cyclic_latin, rotated_permutes, id_permutes.
      unfold cycle. split; intros *; by_cases. }
    rewrite agreement_by_rows, (only_term n _ 0); [|lia|].
    - transitivity (count n (fun c => negb (c <? n - t)));
        [|rewrite count_others, count_below; lia].
      apply count_ext. intros c Hc. apply Nat.b2n_inj. generalize (diagonal_cases 0 c).
      assert (start 0 = 0) by (unfold start; by_cases).
      unfold S, rotated, cycle, overwritten, cyclic, Nat.b2n, negb. by_cases.
    - intros r Hr ?. unfold count. rewrite (sum_const n _ 0); [lia|]. intros c Hc.
      unfold S, rotated, cycle, overwritten, cyclic, Nat.b2n. by_cases.
  Qed.
End Diagonals.

Definition by_diagonals (n k t : nat) :=
  (exists kept, kept <= k * (k - 1) /\ t = n * (n - k) + k + kept) \/
  (exists rows kept, rows + 2 <= n /\ kept <= k * min rows (k - 1) /\ t = rows * (n - k) + kept) \/
  t + k < n /\ t + 4 <= n.

Theorem diagonals_agree n k t : 0 < k < n -> by_diagonals n k t -> can_agree n k t.
Proof.
  intros Hk [(kept & ? & ->) | [(rows & kept & ? & ? & ->) | []]].
  - now apply cyclic_unmoved.
  - apply rows_rotated; nia.
  - apply (columns_rotated n k 0); lia.
Qed.
