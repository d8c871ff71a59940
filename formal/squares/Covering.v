(** The covering argument (docs/mathematics/constructions.md): the doubling turns squares for all
    of D(m) into squares for all of D(2m) and D(2m + 1). *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Splitting Doubling.
Import ListNotations.

(** The orders from [start] to 2·start - 1 give all larger ones. *)
Lemma halving_induction start (P : nat -> Prop) :
  0 < start -> (forall n, start <= n < 2 * start -> P n) ->
  (forall m u, start <= m -> u = m \/ u = m + 1 -> P m -> P (m + u)) ->
  forall n, start <= n -> P n.
Proof.
  intros ? basis step n. induction n as [n IH] using lt_wf_ind. intros Hn.
  destruct (lt_dec n (2 * start)); [now apply basis|].
  destruct (two_halves n) as (u & E & ?). rewrite E. apply step, IH; lia.
Qed.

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
    large_enough m -> u = m \/ u = m + 1 -> D few least ((m + u) * (m + u)) d ->
    exists k j e,
      permitted K u k /\ permitted K m j /\ D few least (m * m) e /\ d = k * (m + u) + j * u + e.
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

  Theorem doubling_covers start :
    large_enough start ->
    (forall n, start <= n < 2 * start -> forall d, D few least (n * n) d -> latin_apart K n d) ->
    forall n, start <= n -> forall d, D few least (n * n) d -> latin_apart K n d.
  Proof.
    intros large basis. apply (halving_induction start _ (ltac:(destruct large; lia)) basis).
    intros m u Hm halves IH d (k & j & e & ? & ? & ? & ->)%covering;
      eauto using doubling, larger_is_large_enough.
  Qed.
End Covering.

(** For two squares, Υ(n) is {0, 4} ∪ [6, n²] as a set of distances. *)
Definition D2 := D [0; 4] 6.

Lemma upsilon_as_distances n valid : 5 <= n ->
  (forall t, upsilon n t -> attained n valid t) <-> (forall d, D2 (n * n) d -> apart 2 n valid d).
Proof.
  unfold upsilon, D2, D. cbn [In]. intros Hn. assert (25 <= n * n) by nia. split.
  - intros all d Hd. destruct (proj1 (attained_apart n valid _) (all (n * n - d) ltac:(lia)))
      as (e & ? & ?). now replace d with e by lia.
  - intros all t Ht. apply attained_apart. exists (n * n - t). split; [|apply all]; lia.
Qed.

(** Order 5 is large enough. *)
Corollary upsilon_by_doubling :
  (forall n t, 5 <= n <= 9 -> upsilon n t -> I_latin n t) ->
  forall n, 5 <= n -> forall t, upsilon n t -> I_latin n t.
Proof.
  intros basis n Hn. apply (upsilon_as_distances n _ Hn).
  apply (doubling_covers 2 [0; 4] 6 (le_n 2) 5); [split; lia| |exact Hn].
  intros m Hm. apply upsilon_as_distances; [|intros t; apply basis]; lia.
Qed.
