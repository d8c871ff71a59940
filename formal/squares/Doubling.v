(** The doubling (docs/mathematics/constructions.md; [Doubling] in
    sudint_sat/constructions/doubling.py): a latin square of order w = m + u around any one of
    order m, where u is m or m + 1.

    The symbols below m are small, and the other u are large. Everything counts from 0 here. *)
From Coq Require Import Arith Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.

(** The row that stands in place r once the first k rows are cycled by q places. *)
Definition cycle (q k r : nat) := if r <? k then (r + q) mod k else r.

(** K squares cannot differ pairwise by cycling fewer than K rows, so k is 0 or at least K. *)
Definition permitted (K most k : nat) := k <= most /\ (k = 0 \/ K <= k).

Lemma cycle_by_none k r : cycle 0 k r = r.
Proof. unfold cycle. by_cases. Qed.

Lemma cycle_range K n q k r : permitted K n k -> q < K -> r < n -> cycle q k r < n.
Proof. unfold permitted, cycle. by_cases. Qed.

Lemma cycle_injective K n q k r r' :
  permitted K n k -> q < K -> cycle q k r = cycle q k r' -> r = r'.
Proof. unfold permitted, cycle. by_cases. Qed.

(** Cycling k of n rows, any two of which differ in all their [width] cells. *)
Section Cycling.
  Variables (K n width k : nat) (rows : nat -> nat -> nat).
  Hypothesis columns :
    forall r r' c, r < n -> r' < n -> c < width -> rows r c = rows r' c -> r = r'.
  Hypothesis Hk : permitted K n k.

  (** Any two of the K results agree in just the rows that were not cycled. *)
  Lemma cycle_agrees q q' r c :
    q < q' < K -> r < n -> c < width -> rows (cycle q k r) c = rows (cycle q' k r) c <-> k <= r.
  Proof.
    intros Hq Hr Hc. transitivity (cycle q k r = cycle q' k r).
    - split; [|congruence]. apply columns; [apply (cycle_range K); auto; lia..|exact Hc].
    - revert Hk. unfold permitted, cycle. by_cases.
  Qed.

  Lemma cycle_distance :
    2 <= K ->
    sum n (fun r => sum width (fun c => differ (rows (cycle 0 k r) c) (rows (cycle 1 k r) c))) =
    k * width.
  Proof.
    intros HK. pose proof (proj1 Hk) as room. replace n with (k + (n - k)) by lia.
    rewrite sum_split, (sum_const k _ width), (sum_const (n - k) _ 0); [lia|..]; intros r Hr.
    - rewrite (sum_const width _ 0); [lia|]. intros c Hc.
      pose proof (cycle_agrees 0 1 (k + r) c). unfold differ. by_cases.
    - rewrite (sum_const width _ 1); [lia|]. intros c Hc.
      pose proof (cycle_agrees 0 1 r c). unfold differ. by_cases.
  Qed.
End Cycling.

Lemma two_halves n : exists u, n = Nat.div2 n + u /\ (u = Nat.div2 n \/ u = Nat.div2 n + 1).
Proof.
  exists (n - Nat.div2 n). pose proof (Nat.div2_odd n). destruct (Nat.odd n); simpl in *; lia.
Qed.

Section Doubling.
  Variables m u : nat.
  Hypothesis halves : u = m \/ u = m + 1.

  (** The top right block, of m rows and u columns: large symbols, cyclically. If w is odd, the
      one that column c lacks is m + c. *)
  Definition top_right (r c : nat) := m + (r + (u - m) + c) mod u.

  (** The bottom right block, of order u: small symbols, cyclically. If w is odd, the diagonal
      takes the large symbols that were lacking. *)
  Definition bottom_right (r c : nat) :=
    if u =? m then (r + u - c) mod u else if r =? c then m + r else (r + u - c) mod u - 1.

  (** The u bottom rows. Their left-hand block is the transpose of the top right one. *)
  Definition bottom (r c : nat) := if c <? m then top_right c r else bottom_right r (c - m).

  (** The square with corner C, once k bottom rows and the right-hand parts of j top rows are
      cycled by q places. *)
  Definition doubled_by (q k j : nat) (C : square) : square := fun r c =>
    if r <? m
    then if c <? m then C r c else top_right (cycle q j r) (c - m)
    else bottom (cycle q k (r - m)) c.

  (** The second square of a pair; with k = j = 0 it is the first. *)
  Definition doubled := doubled_by 1.

  (** Facts about these blocks are linear arithmetic, once even and odd w are taken apart. *)
  Ltac inspect := unfold bottom, bottom_right, top_right; destruct halves as [-> | ->];
    rewrite ?Nat.sub_diag, ?(Nat.add_comm m 1), ?Nat.add_sub; by_cases.

  Lemma top_right_large r c : r < m -> c < u -> m <= top_right r c < m + u.
  Proof. inspect. Qed.

  Lemma top_right_row r c c' :
    r < m -> c < u -> c' < u -> top_right r c = top_right r c' -> c = c'.
  Proof. inspect. Qed.

  Lemma top_right_column r r' c :
    r < m -> r' < m -> c < u -> top_right r c = top_right r' c -> r = r'.
  Proof. inspect. Qed.

  Lemma bottom_right_row r c c' :
    r < u -> c < u -> c' < u -> bottom_right r c = bottom_right r c' -> c = c'.
  Proof. inspect. Qed.

  Lemma bottom_right_column r r' c :
    r < u -> r' < u -> c < u -> bottom_right r c = bottom_right r' c -> r = r'.
  Proof. inspect. Qed.

  (** The two parts of a bottom row share no symbol. *)
  Lemma left_apart_from_right r c c' :
    r < u -> c < m -> c' < u -> top_right c r <> bottom_right r c'.
  Proof. inspect. Qed.

  Lemma bottom_range r c : r < u -> c < m + u -> bottom r c < m + u.
  Proof. inspect. Qed.

  Lemma bottom_row r c c' :
    r < u -> c < m + u -> c' < m + u -> bottom r c = bottom r c' -> c = c'.
  Proof.
    intros Hr Hc Hc'. unfold bottom. destruct (Nat.ltb_spec c m), (Nat.ltb_spec c' m); intros E.
    - now apply top_right_column in E.
    - apply left_apart_from_right in E; lia.
    - apply eq_sym, left_apart_from_right in E; lia.
    - apply bottom_right_row in E; lia.
  Qed.

  Lemma bottom_column r r' c :
    r < u -> r' < u -> c < m + u -> bottom r c = bottom r' c -> r = r'.
  Proof.
    intros Hr Hr' Hc. unfold bottom. destruct (Nat.ltb_spec c m).
    - now apply top_right_row.
    - apply bottom_right_column; lia.
  Qed.

  (** No column has a symbol both in a top row and in a bottom row. *)
  Lemma top_apart_from_bottom (C : square) r i r' c :
    latin_lines m C -> r < m -> i < m -> r' < u -> c < m + u ->
    (if c <? m then C r c else top_right i (c - m)) <> bottom r' c.
  Proof. intros HC. pose proof (in_range HC r c). inspect. Qed.

  Variables K k j : nat.
  Hypotheses (Hk : permitted K u k) (Hj : permitted K m j).

  Theorem doubled_latin q C : q < K -> latin m C -> latin (m + u) (doubled_by q k j C).
  Proof.
    intros Hq HC%latin_by_lines. apply latin_by_lines.
    assert (upper : forall r, r < m -> cycle q j r < m) by eauto using cycle_range.
    assert (lower : forall r, r < m + u -> m <= r -> cycle q k (r - m) < u).
    { intros. apply (cycle_range K); auto; lia. }
    unfold doubled_by. split.
    - intros r c Hr Hc. destruct (Nat.ltb_spec r m); [|auto using bottom_range].
      pose proof (in_range HC r c). pose proof (top_right_large (cycle q j r) (c - m)).
      specialize (upper r). by_cases.
    - (* A top row has small symbols on the left, and large ones on the right. *)
      intros r c c' Hr Hc Hc'. destruct (Nat.ltb_spec r m) as [top|]; [|apply bottom_row; auto].
      destruct (Nat.ltb_spec c m), (Nat.ltb_spec c' m); intros E.
      + now apply (in_row HC r).
      + pose proof (in_range HC r c). unfold top_right in E. lia.
      + pose proof (in_range HC r c'). unfold top_right in E. lia.
      + apply top_right_row in E; auto; lia.
    - (* Cycling moves symbols only within the top part of a column, or within its bottom part. *)
      intros r r' c Hr Hr' Hc. destruct (Nat.ltb_spec r m), (Nat.ltb_spec r' m); intros E.
      + destruct (Nat.ltb_spec c m); [now apply (in_column HC r r' c)|].
        apply (cycle_injective K m q j), (top_right_column _ _ (c - m)); auto; lia.
      + apply top_apart_from_bottom in E; auto; easy.
      + apply eq_sym, top_apart_from_bottom in E; auto; easy.
      + apply bottom_column, (cycle_injective K u) in E; auto; lia.
  Qed.

  (** Outside the corner, the squares differ pairwise in the cycled cells, and agree elsewhere. *)
  Theorem doubled_all_or_none C :
    all_or_none K m C -> all_or_none K (m + u) (fun q => doubled_by q k j (C q)).
  Proof.
    intros corner q q' r c Hq Hr Hc. unfold doubled_by.
    destruct (Nat.ltb_spec r m); [destruct (Nat.ltb_spec c m)|].
    - now apply corner.
    - now rewrite !(cycle_agrees K m u j top_right top_right_column Hj) by lia.
    - now rewrite !(cycle_agrees K u (m + u) k bottom bottom_column Hk) by lia.
  Qed.

  (** The three changes touch different cells, so their sizes add up. *)
  Theorem doubled_distance C C' :
    2 <= K ->
    distance (m + u) (doubled_by 0 k j C) (doubled_by 1 k j C') =
    k * (m + u) + j * u + distance m C C'.
  Proof.
    intros HK.
    assert (inside : forall i, i < m -> (i <? m) = true) by apply (fun i => Nat.ltb_lt i m).
    assert (outside : forall i, (m + i <? m) = false) by (intros; by_cases).
    assert (offset : forall i, m + i - m = i) by lia.
    rewrite <- (cycle_distance K u (m + u) k bottom bottom_column Hk HK).
    rewrite <- (cycle_distance K m u j top_right top_right_column Hj HK).
    unfold distance, doubled_by. rewrite sum_split, <- Nat.add_assoc, <- sum_add, Nat.add_comm.
    f_equal; apply sum_ext; intros r Hr.
    - now rewrite outside, offset.
    - rewrite (inside r Hr), sum_split, Nat.add_comm. f_equal; apply sum_ext; intros c Hc.
      + now rewrite outside, offset.
      + now rewrite (inside c Hc).
  Qed.

  Corollary doubling e :
    2 <= K -> latin_apart K m e -> latin_apart K (m + u) (k * (m + u) + j * u + e).
  Proof.
    intros HK (C & valid & cells & <-). exists (fun q => doubled_by q k j (C q)).
    auto using doubled_latin, doubled_all_or_none, doubled_distance.
  Qed.
End Doubling.
