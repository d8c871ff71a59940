(** Below order 5 there are more gaps than the four: t = 1, 2, 5 at order 3, and t = 5, 7, 10 at
    order 4. Here every latin square of these orders is listed, and the pairs are compared.
    Relabelling both squares alike keeps their agreement, so the first may begin 0, ..., n - 1.
    At order 4 that leaves 24 × 576 pairs. *)
From Coq Require Import Arith FinFun Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Tables.
Import ListNotations.

(** All lists of k options in which each is [compatible] with every later one. *)
Fixpoint choices {A} (compatible : A -> A -> bool) (options : list A) (k : nat) : list (list A) :=
  match k with
  | 0 => [[]]
  | S k =>
      let fitting rest := filter (fun a => forallb (compatible a) rest) options in
      flat_map (fun rest => map (fun a => a :: rest) (fitting rest)) (choices compatible options k)
  end.

Lemma choices_complete {A} compatible options (f : nat -> A) n :
  (forall i, i < n -> In (f i) options) ->
  (forall i j, i < j < n -> compatible (f i) (f j) = true) ->
  In (map f (seq 0 n)) (choices compatible options n).
Proof.
  intros listed fit.
  enough (suffix : forall k i, i + k = n -> In (map f (seq i k)) (choices compatible options k))
    by now apply suffix.
  induction k as [|k IH]; intros i E; [now left|].
  apply in_flat_map. exists (map f (seq (S i) k)). split; [apply IH; lia|].
  apply in_map_iff. exists (f i). split; [reflexivity|].
  apply filter_In. split; [apply listed; lia|].
  apply forallb_forall. intros a (j & <- & ?%in_seq)%in_map_iff. apply fit. lia.
Qed.

Definition unequal (a b : nat) := negb (a =? b).

Fixpoint unequal_everywhere (row row' : list nat) :=
  match row, row' with
  | a :: rest, b :: rest' => if a =? b then false else unequal_everywhere rest rest'
  | _, _ => true
  end.

(** A row is n unequal symbols. A square is n rows, any two of them unequal in every column. *)
Definition all_squares (n : nat) : list table :=
  choices unequal_everywhere (choices unequal (seq 0 n) n) n.

Theorem all_squares_complete n L : latin n L -> In (to_table n L) (all_squares n).
Proof.
  intros [range rows columns]%latin_by_lines. apply choices_complete.
  - intros r Hr. apply choices_complete.
    + intros c Hc. apply in_seq. specialize (range r c). lia.
    + intros c c' ?. specialize (rows r c c'). unfold unequal. by_cases.
  - intros r r' ?. assert (inside : forall c, In c (seq 0 n) -> c < n) by now intros c ?%in_seq.
    induction (seq 0 n) as [|c rest IH]; [reflexivity|]. simpl in *. rewrite IH by auto.
    specialize (inside c). specialize (columns r r' c). by_cases.
Qed.

Definition relabel (g : nat -> nat) (L : square) : square := fun r c => g (L r c).

(** Any value of I(n) is attained with a first square whose first row is in order. *)
Lemma first_row_in_order n t :
  1 <= n -> I_latin n t ->
  exists L M, latin n L /\ latin n M /\ agreement n L M = t /\ forall c, c < n -> L 0 c = c.
Proof.
  intros Hn (L & M & HL%latin_by_lines & HM%latin_by_lines & <-).
  assert (into : bFun n (L 0)) by (intros c; now apply in_range).
  destruct (bSurjective_bBijective into) as (g & range & inverse).
  { apply (bInjective_bSurjective into). intros c c'. now apply in_row. }
  assert (injective : forall a b, a < n -> b < n -> g a = g b -> a = b).
  { intros a b [_ Ea]%inverse [_ Eb]%inverse E. congruence. }
  assert (relabelled : forall K, latin_lines n K -> latin n (relabel g K)).
  { intros K [symbols rows columns]. apply latin_by_lines. split; unfold relabel.
    - intros r c ? ?. now apply range, symbols.
    - intros r c c' ? ? ? E. apply (rows r), injective; auto.
    - intros r r' c ? ? ? E. apply (columns r r' c), injective; auto. }
  exists (relabel g L), (relabel g M). do 2 (split; [auto|]). split; [|apply inverse].
  apply agreement_ext. intros r c Hr Hc. unfold relabel.
  split; [apply injective; now apply in_range|congruence].
Qed.

Definition begins_in_order (n : nat) (T : table) :=
  forallb (fun c => of_table T 0 c =? c) (seq 0 n).

Definition all_pairs_in_spectrum (n : nat) :=
  let squares := all_squares n in
  forallb (fun A =>
    forallb (fun B => member (agreement n (of_table A) (of_table B)) (spectrum_list n)) squares)
    (filter (begins_in_order n) squares).

Lemma all_pairs_sound n t : 1 <= n -> all_pairs_in_spectrum n = true -> I_latin n t -> spectrum n t.
Proof.
  intros Hn checked (L & M & HL & HM & <- & ordered)%first_row_in_order; [|exact Hn].
  rewrite (agreement_ext n L M (of_table (to_table n L)) (of_table (to_table n M)))
    by (intros; now rewrite !of_to_table).
  apply spectrum_listed, member_In.
  apply all_squares_complete in HM. revert HM. generalize (to_table n M). apply forallb_forall.
  apply (proj1 (forallb_forall _ _) checked), filter_In. split; [now apply all_squares_complete|].
  apply forallb_forall. intros c ?%in_seq. rewrite of_to_table, ordered by lia. apply Nat.eqb_refl.
Qed.

Theorem small_gaps n t : 1 <= n <= 4 -> I_latin n t -> spectrum n t.
Proof.
  intros Hn. apply all_pairs_sound; [lia|].
  assert (n = 1 \/ n = 2 \/ n = 3 \/ n = 4) as [-> | [-> | [-> | ->]]] by lia;
    vm_compute; reflexivity.
Qed.
