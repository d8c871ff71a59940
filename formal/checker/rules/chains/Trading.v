(** A square stays valid if, in each unit, the cells that change only exchange their symbols. *)
From Sudint.checker.base Require Import Classes Claims.

Section Trade.
Context (b : board) (A B : square) (moved : list N).
Hypotheses (valid_before : fills b A) (each_once : NoDup moved).
Hypothesis on_board : forall x, In x moved -> x < cell_count b.
Hypothesis others_stay : forall x, ~ In x moved -> B x = A x.
Hypothesis exchanged : forall k key, In k (kinds b) ->
  Permutation (map B (class_of k key moved)) (map A (class_of k key moved)).

Lemma meeting_cells_differ k key x y : In k (kinds b) -> x < cell_count b -> y < cell_count b ->
  In key (k x) -> In key (k y) -> A x = A y -> x = y.
Proof.
  intros Hk Hx Hy ? ?. apply valid_before, together_meets, Exists_exists; unfold meets; eauto.
Qed.

Lemma comes_from_unit k key x : In k (kinds b) -> In x moved -> In key (k x) ->
  exists z, A z = B x /\ In z moved /\ In key (k z).
Proof.
  intros Hk ? ?. setoid_rewrite <- in_class_of. apply in_map_iff. rewrite <- exchanged by easy.
  now apply in_map, in_class_of.
Qed.

Lemma moved_cell_differs k key x y : In k (kinds b) -> In x moved -> y < cell_count b ->
  In key (k x) -> In key (k y) -> B x = B y -> x = y.
Proof.
  intros Hk Hx Hy key_x key_y E. destruct (in_dec N.eq_dec y moved) as [moves|stays].
  - enough (different : NoDup (map B (class_of k key moved))).
    { apply NoDup_map_iff in different. apply different; now rewrite ?in_class_of. }
    rewrite exchanged by easy. apply NoDup_map_iff. split; [now apply NoDup_filter|].
    intros z z' []%in_class_of []%in_class_of. apply (meeting_cells_differ k key); auto.
  - destruct (comes_from_unit k key x) as (z & from & Hz & key_z); try easy.
    rewrite E, others_stay in from by easy.
    apply (meeting_cells_differ k key) in from; auto. congruence.
Qed.

Theorem trade_keeps_valid : fills b B.
Proof.
  split.
  - intros x Hx.
    destruct (in_dec N.eq_dec x moved); [|rewrite others_stay; now try apply valid_before].
    assert (with_itself : together b x x) by now left.
    apply together_meets, Exists_exists in with_itself as (k & Hk & key & ? & _); try easy.
    destruct (comes_from_unit k key x) as (z & <- & ? & _); try easy. apply valid_before. auto.
  - intros x y Hx Hy (k & Hk & key & ? & ?)%together_meets%Exists_exists E; try easy.
    destruct (in_dec N.eq_dec x moved); [now apply (moved_cell_differs k key)|].
    destruct (in_dec N.eq_dec y moved); [symmetry; now apply (moved_cell_differs k key)|].
    rewrite !others_stay in E by easy. now apply (meeting_cells_differ k key).
Qed.

End Trade.
