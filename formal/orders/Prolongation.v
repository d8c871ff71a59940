(** Prolongation: the cyclic square of an odd order b gains p rows and columns, which take the
    symbols of its first p diagonals. *)
From Coq Require Import Arith Bool Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.
From Sudint.orders Require Import Ryser Pairs.

Section Prolongation.
  Variables b half p : nat.
  Hypothesis odd : b = 2 * half + 1.

  Definition minus (c r : nat) := (c + b - r) mod b.

  (** The symbol that diagonal d has in row r, and in column c. *)
  Definition by_row (d r : nat) := cyclic b r (cyclic b r d).
  Definition by_column (d c : nat) := cyclic b (minus c d) c.

  (** The first p + k diagonals are overwritten, each with its [name]. *)
  Definition prolonged (k : nat) (name : nat -> nat) (block : square) : square := fun r c =>
    if r <? b then
      if c <? b then if minus c r <? p + k then b + name (minus c r) else cyclic b r c
      else by_row (c - b) r
    else if c <? b then by_column (r - b) c else b + block (r - b) (c - b).

  Ltac inspect := unfold by_row, by_column, minus, cyclic; by_cases.

  Lemma minus_permutes r : r < b -> permutes b (fun c => minus c r).
  Proof. split; intros *; inspect. Qed.

  (** As b is odd, each diagonal is a transversal. *)
  Lemma by_row_permutes d : d < b -> permutes b (by_row d).
  Proof. split; intros *; inspect. Qed.

  Lemma by_column_permutes d : d < b -> permutes b (by_column d).
  Proof. split; intros *; inspect. Qed.

  Section Corner.
    Variables (k : nat) (name : nat -> nat) (block : square).
    Hypotheses (room : p + k <= b) (names : permutes (p + k) name).

    Lemma prolonged_rectangle :
      rectangle (p + k) p p block -> rectangle (b + p + k) (b + p) (b + p) (prolonged k name block).
    Proof.
      intros HB. destruct names as [range different]. unfold prolonged. split.
      - intros r c. generalize (range (minus c r)) (below HB (r - b) (c - b)). inspect.
      - intros r c c' ? ? ?. destruct (Nat.ltb_spec r b).
        + destruct (Nat.ltb_spec c b), (Nat.ltb_spec c' b);
            [generalize (different (minus c r) (minus c' r))|..]; inspect.
        + destruct (Nat.ltb_spec c b), (Nat.ltb_spec c' b);
            [..|generalize (along HB (r - b) (c - b) (c' - b))]; inspect.
      - intros r r' c ? ? ?. destruct (Nat.ltb_spec c b).
        + destruct (Nat.ltb_spec r b), (Nat.ltb_spec r' b);
            [generalize (different (minus c r) (minus c r'))|..]; inspect.
        + destruct (Nat.ltb_spec r b), (Nat.ltb_spec r' b);
            [..|generalize (down HB (r - b) (r' - b) (c - b))]; inspect.
    Qed.

    Lemma prolonged_corner : corner p k block -> corner (b + p) k (prolonged k name block).
    Proof.
      intros [HB seldom]. split; [now apply prolonged_rectangle|]. intros s Hs.
      destruct (lt_dec s b) as [small|].
      - (* It is lost only on the k diagonals that move nowhere. *)
        set (d r := minus (minus s r) r).
        assert (found : forall r, r < b -> d r < b /\ by_row (d r) r = s)
          by (intros r; unfold d; inspect).
        clearbody d. exists (fun r => if r <? b then if d r <? p then k else d r - p else k). split.
        + intros r Hr. unfold prolonged. destruct (Nat.ltb_spec r b) as [top|].
          * destruct (found r top) as [? E], (Nat.ltb_spec (d r) p); intros ?.
            -- exists (b + d r). replace (b + d r - b) with (d r) by lia. by_cases.
            -- exists (cyclic b r (d r)). rewrite <- E. inspect.
          * destruct (permutes_onto b (by_column (r - b)) s) as (c & ? & ?);
              [apply by_column_permutes; lia|easy|]. exists c. by_cases.
        + intros r r' _ _ lost same. assert (r < b /\ r' < b /\ d r = d r') as (Hr & Hr' & E).
          { revert lost same. by_cases. }
          destruct (found r Hr), (found r' Hr'). apply (by_row_permutes (d r)); congruence.
      - (* It is on a whole diagonal, and is lost only in the block. *)
        destruct (seldom (s - b)) as (label & present & different); [lia|].
        exists (fun r => if r <? b then k else label (r - b)).
        split; [|intros r r'; generalize (different (r - b) (r' - b)); by_cases].
        intros r Hr. unfold prolonged. destruct (Nat.ltb_spec r b) as [top|].
        + destruct (permutes_onto _ _ (s - b) names) as (d & ? & ?); [lia|].
          destruct (permutes_onto _ _ d (minus_permutes r top)) as (c & ? & <-); [lia|].
          exists c. by_cases.
        + intros (c & ? & ?)%present; [|lia]. exists (b + c). replace (b + c - b) with c by lia.
          by_cases.
    Qed.
  End Corner.

  (** The small square keeps x of the symbols below b, and the corner keeps y of the names. *)
  Variables k x y : nat.
  Hypotheses (Hk : 0 < k) (room : p + k <= b) (Hx : x + 2 <= b \/ x = b) (Hy : y <= p).

  Definition renamed (s : nat) := if s <? b then rotated x b s else s.
  Definition small (S : square) : square := fun r c => renamed (prolonged 0 id S r c).
  Definition large := prolonged k (rotated y (p + k)).

  Lemma small_latin S : latin p S -> latin (b + p) (small S).
  Proof.
    intros HS%rectangle_latin.
    apply (latin_permuted _ (prolonged 0 id S) id id renamed); try apply id_permutes.
    - apply rectangle_latin. rewrite <- (Nat.add_0_r (b + p)) at 1.
      apply prolonged_rectangle; rewrite ?Nat.add_0_r; [lia|apply id_permutes|easy].
    - unfold renamed, rotated. split; intros *; by_cases.
  Qed.

  Lemma stays s : s < b -> same (renamed s) s = Nat.b2n (s <? x).
  Proof. unfold same, renamed, rotated, Nat.b2n. by_cases. Qed.

  Lemma transversal_stays f : permutes b f -> sum b (fun i => same (renamed (f i)) (f i)) = x.
  Proof.
    intros Hf. rewrite (sum_permuted b f (fun s => same (renamed s) s) Hf), (sum_ext _ _ _ stays).
    fold (count b (fun s => s <? x)). rewrite count_below. lia.
  Qed.

  Lemma top_left_agreement S L :
    sum b (fun r => sum b (fun c => same (small S r c) (large L r c))) = y * b + (b - (p + k)) * x.
  Proof.
    set (F r d := Nat.b2n (d <? y) +
                  Nat.b2n (negb (d <? p + k)) * same (renamed (by_row d r)) (by_row d r)).
    transitivity (sum b (fun r => sum b (F r))).
    - apply sum_ext. intros r Hr. rewrite <- (sum_permuted b _ (F r) (minus_permutes r Hr)).
      apply sum_ext. intros c Hc. unfold F.
      replace (by_row (minus c r) r) with (cyclic b r c) by inspect.
      assert (cyclic b r c < b) by inspect. unfold small, large, prolonged.
      rewrite (proj2 (Nat.ltb_lt r b) Hr), (proj2 (Nat.ltb_lt c b) Hc).
      unfold same, renamed, rotated, id, Nat.b2n, negb. by_cases.
    - rewrite sum_swap,
        (sum_ext b _ (fun d => b * Nat.b2n (d <? y) + x * Nat.b2n (negb (d <? p + k)))).
      + rewrite sum_add, !sum_scale. fold (count b (fun d => d <? y)).
        fold (count b (fun d => negb (d <? p + k))).
        rewrite count_others, !count_below, !min_r; lia.
      + intros d Hd. unfold F.
        rewrite sum_add, sum_scale, transversal_stays by now apply by_row_permutes.
        rewrite (sum_const b _ (Nat.b2n (d <? y))) by easy. lia.
  Qed.

  Lemma prolonged_agreement S L :
    agreement (b + p) (small S) (large L) = x * (b + p - k) + y * b + agreement p S L.
  Proof.
    assert (outside : forall i, (b + i <? b) = false) by (intros; by_cases).
    assert (offset : forall i, b + i - b = i) by lia.
    rewrite !agreement_sum. erewrite sum_ext by (intros; apply sum_split).
    rewrite sum_add, !sum_split, top_left_agreement, (sum_swap b p).
    rewrite (sum_const p _ x); [rewrite (sum_const p _ x)|].
    - rewrite (sum_ext p _ (fun r => sum p (fun c => same (S r c) (L r c)))); [nia|].
      intros r _. apply sum_ext. intros c _. unfold small, large, prolonged, renamed.
      rewrite !outside, !offset. unfold same. by_cases.
    - intros d Hd. rewrite <- (transversal_stays (by_row d)) by (apply by_row_permutes; lia).
      apply sum_ext. unfold small, large, prolonged.
      intros r ->%Nat.ltb_lt. now rewrite outside, offset.
    - intros d Hd. rewrite <- (transversal_stays (by_column d)) by (apply by_column_permutes; lia).
      apply sum_ext. unfold small, large, prolonged.
      intros c ->%Nat.ltb_lt. now rewrite outside, offset.
  Qed.

  Theorem prolongation e : can_agree p k e -> can_agree (b + p) k (x * (b + p - k) + y * b + e).
  Proof.
    intros (S & L & ?%small_latin & ?%latin_corner & <-). rewrite <- prolonged_agreement.
    apply by_corner, prolonged_corner; auto using rotated_permutes.
  Qed.
End Prolongation.

(** The least odd b with 2b ≥ n + k. *)
Definition odd_part (n k : nat) := 2 * ((n + k + 1) / 4) + 1.

Lemma odd_part_range n k : n + k <= 2 * odd_part n k <= n + k + 3.
Proof.
  unfold odd_part. destruct (index_parts (n + k + 1) 4 (n + k + 1)) as (_ & ? & ?); lia.
Qed.

(** From p = 3 on, the blocks can agree in every number up to their bound. *)
Definition by_prolongation (n k t : nat) := let b := odd_part n k in let p := n - b in
  3 <= p /\ exists x y e,
    (x + 2 <= b \/ x = b) /\ y <= p /\ e <= bound p k /\ t = x * (n - k) + y * b + e.

Theorem prolongation_agrees n k t : 0 < k ->
  (forall p e, 3 <= p < n -> e <= bound p k -> can_agree p k e) ->
  by_prolongation n k t -> can_agree n k t.
Proof.
  intros Hk smaller (Hp & x & y & e & ? & ? & ? & ->). pose proof (odd_part_range n k).
  set (b := odd_part n k) in *. replace n with (b + (n - b)) by lia.
  apply (prolongation b ((n + k + 1) / 4)), smaller; easy || lia.
Qed.
