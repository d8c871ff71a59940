(** The covering argument (the Claim in docs/mathematics/constructions.md, and its like for three
    squares): the doubling turns squares for all of D(m) into squares for all of D(2m) and
    D(2m + 1). *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Doubling.
Import ListNotations.

(** A set of distances: a [few] small ones, and all from [least] to n². *)
Definition D (few : list nat) (least n d : nat) := In d few \/ least <= d <= n * n.

Section Covering.
  Variables (K : nat) (few : list nat) (least : nat).
  Hypothesis HK : 2 <= K.

  (** The intervals [k·step + least, k·step + reach], for the permitted k, leave no gap if they
      leave none between k = 0 and k = K. *)
  Lemma intervals_cover step reach most d :
    K <= most -> K * step + least <= reach + 1 -> least <= d <= most * step + reach ->
    exists k e, permitted K most k /\ least <= e <= reach /\ d = k * step + e.
  Proof.
    unfold permitted. intros Hmost no_gap. induction Hmost as [|most Hmost IH]; intros Hd.
    - destruct (le_dec d reach); [exists 0, d | exists K, (d - K * step)]; lia.
    - destruct (le_dec d (most * step + reach)).
      + destruct IH as (k & e & ?); [lia|]. exists k, e. lia.
      + assert (step <= K * step) by nia. exists (S most), (d - S most * step). lia.
  Qed.

  (** The order m is large enough for the choices of j to leave no gap. *)
  Definition large_enough (m : nat) := K <= m /\ K * (m + 1) + least <= m * m + 1.

  Lemma larger_is_large_enough m m' : large_enough m -> m <= m' -> large_enough m'.
  Proof. unfold large_enough. induction 2; lia. Qed.

  (** Every d in D(w) is k·w + j·u + e, with k and j permitted and e in D(m). *)
  Lemma covering m u d :
    large_enough m -> u = m \/ u = m + 1 -> D few least (m + u) d ->
    exists k j e,
      permitted K u k /\ permitted K m j /\ D few least m e /\ d = k * (m + u) + j * u + e.
  Proof.
    intros [Hm no_gap] halves [small | Hd].
    - exists 0, 0, d. unfold permitted, D. auto 8 with arith.
    - assert (K * m <= m * m) by now apply Nat.mul_le_mono_r.
      (* The choices of k cover [least, w²] with copies of [least, mw] ... *)
      destruct (intervals_cover (m + u) (m * (m + u)) u d) as (k & d' & Hk & Hd' & ->);
        [destruct halves as [-> | ->]; lia..|].
      (* ... and the choices of j cover [least, mw] with copies of [least, m²]. *)
      destruct (intervals_cover u (m * m) m d') as (j & e & Hj & He & ->);
        [destruct halves as [-> | ->]; lia..|].
      exists k, j, e. unfold D. auto 6 with arith.
  Qed.

  (** So the orders from [start] to 2·start - 1 give all larger ones, by induction. *)
  Theorem doubling_covers start :
    large_enough start ->
    (forall n d, start <= n < 2 * start -> D few least n d -> latin_apart K n d) ->
    forall n d, start <= n -> D few least n d -> latin_apart K n d.
  Proof.
    intros large basis n. induction n as [n IH] using lt_wf_ind. intros d Hn Hd.
    destruct (lt_dec n (2 * start)); [now apply basis|].
    assert (exists m u, n = m + u /\ (u = m \/ u = m + 1)) as (m & u & -> & halves).
    { destruct (Nat.Even_or_Odd n) as [[m ?] | [m ?]]; exists m, (n - m); lia. }
    apply covering in Hd as (k & j & e & Hk & Hj & He & ->);
      [|apply (larger_is_large_enough start); [exact large|lia]|exact halves].
    apply doubling; try assumption. destruct large. apply IH; [lia..|exact He].
  Qed.
End Covering.

(** For two squares, Υ(n) is {0, 4} ∪ [6, n²] as a set of distances, and order 5 is large enough. *)
Corollary upsilon_by_doubling :
  (forall n t, 5 <= n <= 9 -> upsilon n t -> I_latin n t) ->
  forall n t, 5 <= n -> upsilon n t -> I_latin n t.
Proof.
  unfold upsilon. intros basis n t Hn Ht. apply attained_apart. exists (n * n - t). split; [lia|].
  apply (doubling_covers 2 [0; 4] 6 (le_n 2) 5); unfold large_enough, D; cbn [In]; [lia| |lia..].
  intros m d Hm Hd. assert (25 <= m * m) by nia.
  assert (I_latin m (m * m - d)) as (e & ? & ?)%attained_apart by (apply basis; lia).
  now replace d with e by lia.
Qed.
