(** The construction with a core (docs/mathematics/partitions.md; [interleave] in
    sudint_sat/constructions/products.py). Each cell of a square of order m, the core, becomes a
    Sudoku square of type (g, v), a block. The core's boxes become g times as high and v as wide. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares Splitting.
Import ListNotations.

(** * Lines *)

(** m blocks take turns to give [g] lines each. So line r comes from the block [turn], and is its
    line [place]. This serves rows, columns and the layers of a cube. *)
Definition turn (m g r : nat) := (r / g) mod m.
Definition place (m g r : nat) := r / g / m * g + r mod g.

Lemma line_parts m g v r : r < m * (g * v) -> turn m g r < m /\ place m g r < g * v.
Proof.
  intros Hr. destruct (index_parts (v * m) g r) as ((? & ? & _)%index_parts & ? & _); [lia|].
  rewrite (Nat.mul_comm g v). unfold turn, place. auto using index_bound.
Qed.

Lemma line_injective m g v r r' :
  r < m * (g * v) -> turn m g r = turn m g r' -> place m g r = place m g r' -> r = r'.
Proof.
  unfold turn, place. intros Hr same_turn same_place. assert (g <> 0 /\ m <> 0) as [] by lia.
  apply index_injective in same_place as [? ?]; [|now apply Nat.mod_upper_bound..].
  rewrite (Nat.div_mod r g), (Nat.div_mod r' g), (Nat.div_mod (r / g) m), (Nat.div_mod (r' / g) m)
    by assumption. congruence.
Qed.

(** Lines of one band of height a·g come from one band of the core, and one band of the blocks. *)
Lemma one_band a b g r r' : a * b <> 0 -> g <> 0 -> r / (a * g) = r' / (a * g) ->
  turn (a * b) g r / a = turn (a * b) g r' / a /\ place (a * b) g r / g = place (a * b) g r' / g.
Proof.
  intros ? ?. assert (a <> 0 /\ b <> 0) as [] by lia. unfold turn, place.
  rewrite !Nat.mod_mul_r, (Nat.mul_comm a g), <- !Nat.div_div by assumption. intros ->.
  now rewrite !(Nat.add_comm _ (a * _)), (Nat.mul_comm a), !index_div
    by now apply Nat.mod_upper_bound.
Qed.

Lemma sum_lines m g v f :
  sum (m * (g * v)) (fun r => f (turn m g r) (place m g r)) = sum m (fun i => sum (g * v) (f i)).
Proof.
  replace (m * (g * v)) with (v * m * g) by lia. rewrite !sum_groups, sum_swap, (Nat.mul_comm g).
  apply sum_ext. intros i Hi. rewrite sum_groups.
  apply sum_ext. intros x _. apply sum_ext. intros p Hp.
  unfold turn, place. now rewrite !index_div, !index_mod.
Qed.

(** * Squares *)

Section Core.
  Variables m g v : nat.

  (** Block [B i j] stands on the bundle of g·v symbols that the cell [C i j] of the core names. *)
  Definition interleaved (C : square) (B : nat -> nat -> square) : square := fun r c =>
    let (i, j) := (turn m g r, turn m v c) in
    C i j * (g * v) + B i j (place m g r) (place m v c).

  Definition magnified := map (fun '(h, w) => (h * g, w * v)).

  Lemma row_parts r : r < m * (g * v) -> turn m g r < m /\ place m g r < g * v.
  Proof. apply line_parts. Qed.

  Lemma column_parts c : c < m * (g * v) -> turn m v c < m /\ place m v c < g * v.
  Proof. rewrite (Nat.mul_comm g v). apply line_parts. Qed.

  Section Valid.
    Variables (C : square) (B : nat -> nat -> square).
    Hypothesis blocks : forall i j, i < m -> j < m -> sudoku g v (B i j).

    (** A symbol tells both its bundle and its place in the bundle. So a unit has no repeat if it
        is made from one unit of the core, and one unit of each block there. *)
    Lemma interleaved_no_repeat (related in_core in_block : nat -> nat -> nat -> nat -> Prop) :
      no_repeat m in_core C ->
      (forall i j, i < m -> j < m -> no_repeat (g * v) in_block (B i j)) ->
      (forall r c r' c', 0 < m * (g * v) -> related r c r' c' ->
         in_core (turn m g r) (turn m v c) (turn m g r') (turn m v c') /\
         in_block (place m g r) (place m v c) (place m g r') (place m v c')) ->
      no_repeat (m * (g * v)) related (interleaved C B).
    Proof.
      intros core_unique block_unique made_of r c r' c' Hr Hc Hr' Hc' together E.
      destruct (row_parts r Hr), (row_parts r' Hr'), (column_parts c Hc), (column_parts c' Hc').
      apply made_of in together as [? ?]; [|lia].
      apply index_injective in E as [bundle within]; [|now apply blocks..].
      apply core_unique in bundle as [Ei Ej]; [|easy..]. rewrite <- Ei, <- Ej in within.
      apply block_unique in within as [? ?]; [|easy..].
      split; [apply (line_injective m g v)|apply (line_injective m v g)]; lia.
    Qed.

    Theorem interleaved_respects shapes :
      Forall (fun '(h, w) => h * w = m) shapes -> respects m shapes C ->
      respects (m * (g * v)) (magnified shapes) (interleaved C B).
    Proof.
      intros full [[range lines] boxes]. split; [split|].
      - intros r c []%row_parts []%column_parts. apply index_bound; [now apply range|].
        now apply blocks.
      - apply (interleaved_no_repeat _ _ (fun r c r' c' => r = r' \/ c = c') lines);
          [apply blocks|].
        intros * _ [<- | <-]; auto.
      - apply Forall_map. rewrite Forall_forall in *. intros [h w] listed.
        eapply interleaved_no_repeat; [exact (boxes _ listed)|apply blocks|].
        apply full in listed as <-. intros r c r' c' ? [rows columns].
        apply (one_band h w) in rows; [|lia..]. apply (one_band w h) in columns; [|lia..].
        rewrite (Nat.mul_comm w h) in columns. unfold one_box. tauto.
    Qed.

    (** The rows and columns of any latin core are boxes of it, so it makes the blocks taller. *)
    Corollary interleaved_taller : latin m C -> sudoku (m * g) v (interleaved C B).
    Proof.
      intros core. apply respects_one. replace (m * g * v) with (m * (g * v)) by lia.
      rewrite <- (Nat.mul_1_l v) at 2.
      apply (interleaved_respects [(m, 1)]); [repeat constructor; lia|].
      rewrite <- (Nat.mul_1_r m) in core |- * at 1. apply respects_one, thin_boxes; auto.
    Qed.
  End Valid.

  (** Two squares with one core agree just where their blocks do. *)
  Theorem interleaved_distance C B B' :
    distance (m * (g * v)) (interleaved C B) (interleaved C B') =
    sum m (fun i => sum m (fun j => distance (g * v) (B i j) (B' i j))).
  Proof.
    set (F i p j q := differ (B i j p q) (B' i j p q)).
    transitivity (sum m (fun i => sum (g * v) (fun p => sum m (fun j => sum (g * v) (F i p j))))).
    - rewrite <- sum_lines. apply sum_ext. intros r _.
      rewrite (Nat.mul_comm g v), <- sum_lines. apply sum_ext. intros c _.
      unfold interleaved, F, differ. by_cases.
    - apply sum_ext. intros i _. apply sum_swap.
  Qed.

  (** So the distances of the m² blocks add up, for any number of squares. *)
  Theorem interleaved_apart K (valid : square -> Prop) C d :
    (forall B, (forall i j, i < m -> j < m -> sudoku g v (B i j)) -> valid (interleaved C B)) ->
    sum_of (sudoku_apart K g v) (m * m) d -> apart K (m * (g * v)) valid d.
  Proof.
    intros all_valid (part & [B blocks]%(finite_choice (fun _ => C)) & <-).
    exists (fun q => interleaved C (fun i j => B (i * m + j) q)). split; [|split].
    - intros q Hq. apply all_valid. intros. apply blocks; auto using index_bound.
    - intros q q' r c Hq []%row_parts []%column_parts. unfold interleaved.
      rewrite !Nat.add_cancel_l. apply blocks; auto using index_bound.
    - rewrite interleaved_distance, sum_groups. apply sum_ext. intros i Hi.
      apply sum_ext. intros j Hj. now apply blocks, index_bound.
  Qed.
End Core.
