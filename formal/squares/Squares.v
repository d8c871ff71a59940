(** First facts about the definitions of Statement.v: rows and columns, the cyclic square, boxes,
    agreement as a sum, any number of squares, transposition, and the set Υ(n). *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Tables.
Import ListNotations.

(** * Arithmetic of indices *)

(** The index q·n + r stands for the pair (q, r). *)
Lemma index_div n q r : r < n -> (q * n + r) / n = q.
Proof. intros. symmetry. apply Nat.div_unique with r; lia. Qed.

Lemma index_mod n q r : r < n -> (q * n + r) mod n = r.
Proof. intros. symmetry. apply Nat.mod_unique with q; lia. Qed.

Lemma index_injective n q r q' r' : r < n -> r' < n -> q * n + r = q' * n + r' -> q = q' /\ r = r'.
Proof. rewrite !(Nat.mul_comm _ n). apply Nat.div_mod_unique. Qed.

Lemma index_bound m n q r : q < m -> r < n -> q * n + r < m * n.
Proof. nia. Qed.

Lemma index_parts m n i : i < m * n -> i / n < m /\ i mod n < n /\ i = i / n * n + i mod n.
Proof.
  intros H. assert (Hn : n <> 0) by lia.
  pose proof (Nat.div_mod i n Hn). pose proof (Nat.mod_upper_bound i n Hn). nia.
Qed.

(** A sum of two residues wraps round at most once. *)
Lemma mod_cases a n : a < 2 * n -> a < n /\ a mod n = a \/ n <= a /\ a mod n + n = a.
Proof.
  intros H. destruct (lt_dec a n); [left; auto using Nat.mod_small|right].
  rewrite <- (Nat.mod_unique a n 1 (a - n)); lia.
Qed.

(** Decides a linear goal with comparisons and such residues in it, by trying every case. *)
Ltac by_cases :=
  repeat match goal with
  | |- context [?a <? ?b] => case (Nat.ltb_spec a b)
  | |- context [?a =? ?b] => case (Nat.eqb_spec a b)
  | |- context [?a mod ?n] => generalize (mod_cases a n); generalize (a mod n); intro
  end; lia.

(** * Latin squares *)

(** [latin], with rows and columns apart. *)
Record latin_lines (n : nat) (L : square) : Prop := {
  in_range : forall r c, r < n -> c < n -> L r c < n;
  in_row : forall r c c', r < n -> c < n -> c' < n -> L r c = L r c' -> c = c';
  in_column : forall r r' c, r < n -> r' < n -> c < n -> L r c = L r' c -> r = r'
}.
Arguments in_range {n L}.
Arguments in_row {n L}.
Arguments in_column {n L}.

Lemma latin_by_lines n L : latin n L <-> latin_lines n L.
Proof.
  split.
  - intros [range lines]. split; [exact range|..].
    + intros r c c' ? ? ? ?. apply (lines r c r c'); auto.
    + intros r r' c ? ? ? ?. apply (lines r c r' c); auto.
  - intros [range rows columns]. split; [exact range|].
    intros r c r' c' ? ? ? ? [<- | <-] ?; eauto.
Qed.

(** The addition table of the integers mod n. *)
Definition cyclic (n : nat) : square := fun r c => (r + c) mod n.

Lemma cyclic_latin n : latin n (cyclic n).
Proof. apply latin_by_lines. unfold cyclic. split; intros *; by_cases. Qed.

(** * Boxes *)

Definition one_box (h w r c r' c' : nat) := r / h = r' / h /\ c / w = c' / w.

(** A latin square with boxes of all these shapes at once. *)
Definition respects (n : nat) (shapes : list (nat * nat)) (L : square) :=
  latin n L /\ Forall (fun '(h, w) => no_repeat n (one_box h w) L) shapes.

Lemma respects_none n L : respects n [] L <-> latin n L.
Proof. split; [now intros []|now split]. Qed.

Lemma respects_one h w L : respects (h * w) [(h, w)] L <-> sudoku h w L.
Proof.
  unfold respects. rewrite Forall_cons_iff. split; intros []; now repeat (split; try easy).
Qed.

(** A box with a side of 1 lies in a row or a column. *)
Lemma thin_boxes h w L : h = 1 \/ w = 1 -> sudoku h w L <-> latin (h * w) L.
Proof.
  intros thin. split; [now intros []|]. intros HL. split; [exact HL|].
  intros r c r' c' ? ? ? ? box. apply HL; try assumption.
  destruct thin as [-> | ->]; rewrite !Nat.div_1_r in box; tauto.
Qed.

Lemma latin_sudoku n L : sudoku 1 n L <-> latin n L.
Proof. rewrite thin_boxes, Nat.mul_1_l; auto with *. Qed.

(** * Agreement and distance *)

Definition same (a b : nat) := if a =? b then 1 else 0.
Definition differ (a b : nat) := if a =? b then 0 else 1.

(** The number of cells in which two squares differ. *)
Definition distance (n : nat) (L M : square) :=
  sum n (fun r => sum n (fun c => differ (L r c) (M r c))).

Lemma agreement_sum n L M :
  agreement n L M = sum n (fun r => sum n (fun c => same (L r c) (M r c))).
Proof.
  unfold agreement. generalize n at 1 3 as rows.
  induction rows; [reflexivity|]. cbn [sum]. rewrite <- IHrows, seq_S. clear IHrows.
  induction (seq 0 rows) as [|r earlier IH]; simpl.
  - rewrite app_nil_r. induction n; [reflexivity|].
    rewrite seq_S, map_app, filter_app, length_app, IHn. simpl. unfold same.
    now destruct (L rows n =? M rows n).
  - rewrite !filter_app, !length_app, <- Nat.add_assoc. f_equal. exact IH.
Qed.

Lemma agreement_distance n L M : agreement n L M + distance n L M = n * n.
Proof.
  unfold distance. rewrite agreement_sum, <- sum_add. apply sum_const. intros r _.
  rewrite <- sum_add, (sum_const n _ 1); [lia|]. intros c _. unfold same, differ. by_cases.
Qed.

(** Only the set of agreeing cells matters. *)
Lemma agreement_ext n L M L' M' :
  (forall r c, r < n -> c < n -> L r c = M r c <-> L' r c = M' r c) ->
  agreement n L M = agreement n L' M'.
Proof.
  intros H. rewrite !agreement_sum. apply sum_ext. intros r Hr. apply sum_ext. intros c Hc.
  specialize (H r c Hr Hc). unfold same. by_cases.
Qed.

Lemma distance_ext n L M L' M' :
  (forall r c, r < n -> c < n -> L r c = M r c <-> L' r c = M' r c) ->
  distance n L M = distance n L' M'.
Proof.
  intros ?%agreement_ext. generalize (agreement_distance n L M) (agreement_distance n L' M'). lia.
Qed.

(** * Any number of squares

    The constructions are proved once, for K squares. *)

(** In each cell, the squares L 0, ..., L (K - 1) all agree or differ pairwise. *)
Definition all_or_none (K n : nat) (L : nat -> square) :=
  forall q q' r c, q < q' < K -> r < n -> c < n -> L q r c = L q' r c <-> L 0 r c = L 1 r c.

(** Some K valid squares differ pairwise in d cells, and all agree in the others. *)
Definition apart (K n : nat) (valid : square -> Prop) (d : nat) :=
  exists L, (forall q, q < K -> valid (L q)) /\ all_or_none K n L /\ distance n (L 0) (L 1) = d.

Definition latin_apart (K n d : nat) := apart K n (latin n) d.
Definition sudoku_apart (K h w d : nat) := apart K (h * w) (sudoku h w) d.

Lemma apart_at_most K n valid d : apart K n valid d -> d <= n * n.
Proof. intros (L & _ & _ & <-). pose proof (agreement_distance n (L 0) (L 1)). lia. Qed.

Lemma apart_weaken K n (valid valid' : square -> Prop) d :
  (forall L, valid L -> valid' L) -> apart K n valid d -> apart K n valid' d.
Proof. intros weaker (L & ? & ?). exists L. auto. Qed.

Lemma sudoku_apart_latin K h w d : sudoku_apart K h w d -> latin_apart K (h * w) d.
Proof. apply apart_weaken. now intros L []. Qed.

Lemma latin_apart_sudoku K n d : latin_apart K n d -> sudoku_apart K 1 n d.
Proof. unfold sudoku_apart. rewrite Nat.mul_1_l. apply apart_weaken, latin_sudoku. Qed.

Lemma two_all_or_none n L : all_or_none 2 n L.
Proof. intros q q' r c ? _ _. now replace q with 0 by lia; replace q' with 1 by lia. Qed.

Lemma attained_apart n valid t :
  attained n valid t <-> exists d, t + d = n * n /\ apart 2 n valid d.
Proof.
  split.
  - intros (L & M & HL & HM & <-). exists (distance n L M). split; [apply agreement_distance|].
    exists (fun q => if q =? 0 then L else M). split; [now intros []|].
    split; [apply two_all_or_none|reflexivity].
  - intros (d & total & L & HL & _ & <-). exists (L 0), (L 1). do 2 (split; [auto|]).
    pose proof (agreement_distance n (L 0) (L 1)). lia.
Qed.

(** * Transposition *)

Definition transpose (L : square) : square := fun r c => L c r.

Lemma transpose_latin n L : latin n L -> latin n (transpose L).
Proof. rewrite !latin_by_lines. unfold transpose. intros [? ? ?]. split; eauto. Qed.

Lemma transpose_sudoku h w L : sudoku h w L -> sudoku w h (transpose L).
Proof.
  intros [HL boxes]. split; rewrite (Nat.mul_comm w h); [now apply transpose_latin|].
  intros r c r' c' ? ? ? ? [? ?] ?. apply and_comm, (boxes c r c' r'); auto.
Qed.

Lemma transpose_distance n L M : distance n (transpose L) (transpose M) = distance n L M.
Proof. apply sum_swap. Qed.

Lemma sudoku_apart_transpose K h w d : sudoku_apart K h w d -> sudoku_apart K w h d.
Proof.
  intros (L & valid & cells & <-). exists (fun q => transpose (L q)). rewrite (Nat.mul_comm w h).
  split; [auto using transpose_sudoku|]. split; [|apply transpose_distance].
  intros q q' r c ? ? ?. now apply cells.
Qed.

(** * The spectra *)

(** t is in I(n), and t is in I(h, w), in the paper's notation. *)
Definition I_latin (n t : nat) := attained n (latin n) t.
Definition I_sudoku (h w t : nat) := attained (h * w) (sudoku h w) t.

Lemma I_sudoku_latin h w t : I_sudoku h w t -> I_latin (h * w) t.
Proof. intros (L & M & [HL _] & [HM _] & E). now exists L, M. Qed.

Lemma I_sudoku_transpose h w t : I_sudoku h w t -> I_sudoku w h t.
Proof.
  intros (d & ? & ?%sudoku_apart_transpose)%attained_apart. apply attained_apart.
  exists d. split; [lia|assumption].
Qed.

(** t is in Υ(n). *)
Definition upsilon (n t : nat) := t + 6 <= n * n \/ t + 4 = n * n \/ t = n * n.

Lemma spectrum_upsilon n t : 5 <= n -> spectrum n t <-> upsilon n t.
Proof. intros H. do 5 (destruct n as [|n]; [lia|]). reflexivity. Qed.
