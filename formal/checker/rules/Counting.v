(** Counting: two squares of orders n < m agree only in corner cells where the larger one has one of
    the first n symbols. Each unit has n such cells, so weights on the units give a bound. *)
From Coq Require Import ZArith.
From Sudint.checker.base Require Import Claims.
Local Open Scope Z_scope.

(** For each cell, the sum of the weights of the units through it. *)
Definition pay (paid : array Z) (weighted : Z * list N) :=
  fold_left (fun paid x => put paid x (get 0 paid x + fst weighted)) (snd weighted) paid.

Definition payments (weighted : list (Z * list N)) :=
  fold_right (fun w paid => pay paid w) blank weighted.

(** n times the weights, and for each cell whatever it could add beyond what it has paid. *)
Definition counting_bound k (weights : list Z) :=
  let weighted := combine weights (units_of (other k)) in
  let paid := payments weighted in
  let corner := set_of (map (compared k) (range (top k))) in
  let gain x := Z.b2z (contains corner x) - get 0 paid x in
  Z.of_N (side (first k)) * zsum fst weighted + zsum (fun x => Z.max 0 (gain x)) (cells (other k)).

Definition check_count k (values : list N) (weights : list Z) :=
  negb (one_order k) &&& Nat.eqb (length weights) (length (units_of (other k))) &&&
  let bound := counting_bound k weights in all (fun t => bound <? Z.of_N t) values.

Lemma get_pay w u y : NoDup u -> forall paid,
  get 0 (pay paid (w, u)) y = get 0 paid y + if member y u then w else 0.
Proof.
  unfold pay. cbn [fst snd]. induction 1 as [|x u fresh _ IH]; intros paid; simpl; [lia|].
  rewrite IH, get_put, (N.eqb_sym y). fold (member y u).
  destruct (N.eqb_spec x y) as [->|]; [|easy].
  rewrite <- member_In in fresh. destruct (member y u); [easy | lia].
Qed.

Section Bound.
Context (k : claim) (B : square).
Hypotheses (posed : well_posed k) (valid : fills (other k) B).

(** The cells of the larger square that hold one of the smaller one's symbols. *)
Definition low_cells := filter (fun x => (B x <? side (first k))%N) (cells (other k)).

Lemma low_cells_in_unit u :
  In u (units_of (other k)) -> count (fun x => member x u) low_cells = side (first k).
Proof.
  intros Hu. set (is_low s := (s <? side (first k))%N).
  transitivity (count (fun x => is_low (B x)) u).
  - apply count_listed; try apply NoDup_filter;
      [apply NoDup_range | now apply (unit_NoDup (other k))|].
    intros x. unfold low_cells. rewrite !filter_In, member_In, in_cells.
    pose proof (unit_on_board _ u x Hu). tauto.
  - rewrite <- count_map,
      (count_Permutation _ _ _ (unit_arranged _ B u (other_full k posed) valid Hu)).
    rewrite <- len_range. apply count_listed; try apply NoDup_range.
    intros s. unfold is_low. rewrite !in_range, N.ltb_lt. pose proof (side_le_other k posed). lia.
Qed.

Lemma low_cells_pay weighted : (forall w u, In (w, u) weighted -> In u (units_of (other k))) ->
  zsum (get 0 (payments weighted)) low_cells <= Z.of_N (side (first k)) * zsum fst weighted.
Proof.
  induction weighted as [|[w u] weighted IH]; intros are_units.
  - induction low_cells; simpl in *; rewrite ?get_blank; lia.
  - assert (Hu : In u (units_of (other k))) by eauto with datatypes.
    rewrite (zsum_le _ (fun x => get 0 (payments weighted) x + if member x u then w else 0)).
    + rewrite zsum_add, zsum_count, low_cells_in_unit by easy.
      change (zsum fst (_ :: _)) with (w + zsum fst weighted).
      lapply IH; [lia | eauto with datatypes].
    + intros x _. simpl. now rewrite get_pay by now apply (unit_NoDup (other k)).
Qed.

Lemma low_cells_in_corner weights :
  Z.of_N (count (contains (set_of (map (compared k) (range (top k))))) low_cells) <=
  counting_bound k weights.
Proof.
  unfold counting_bound. set (weighted := combine _ _). set (corner := set_of _).
  set (surplus x := Z.max 0 (Z.b2z (contains corner x) - get 0 (payments weighted) x)).
  transitivity (zsum (get 0 (payments weighted)) low_cells + zsum surplus low_cells).
  - rewrite <- zsum_add, <- (Z.mul_1_l (Z.of_N _)), <- zsum_count. apply zsum_le.
    intros x _. unfold surplus. destruct (contains corner x); cbn [Z.b2z]; lia.
  - apply Z.add_le_mono; [apply low_cells_pay; intros w u; apply in_combine_r|].
    unfold low_cells. induction (cells (other k)) as [|x l]; simpl; [easy|].
    assert (0 <= surplus x) by apply Z.le_max_l. destruct (_ <? _)%N; simpl; lia.
Qed.

End Bound.

Theorem check_count_sound k values weights :
  well_posed k -> check_count k values weights = true -> excludes k values.
Proof.
  intros posed [_ above]%both t Ht (A & rest & sol).
  apply all_true with (a := t), Z.ltb_lt in above; [|easy].
  destruct sol as [HA how_many Hrest _ _ <-], rest as [|B rest].
  { pose proof (later_positive k posed). simpl in how_many. lia. }
  assert (HB : fills (other k) B) by auto with datatypes.
  apply (Z.le_lt_trans _ _ _ (low_cells_in_corner k B posed HB _)), N2Z.inj_lt in above.
  revert above. apply N.le_ngt. unfold count at 1. rewrite <- (len_map (compared k)).
  unfold count, len.
  enough (forall m n, (m <= n)%nat -> (N.of_nat m <= N.of_nat n)%N) as in_binary; [|lia].
  apply in_binary, NoDup_incl_length.
  - apply NoDup_map_iff. split; [apply NoDup_filter, NoDup_range|].
    intros x y [?%in_range _]%filter_In [?%in_range _]%filter_In. now apply compared_injective.
  - intros ? (x & <- & [Hx agree]%filter_In)%in_map_iff. unfold low_cells.
    rewrite !filter_In, contains_set_of, in_cells, N.ltb_lt. split; [|now apply in_map].
    apply in_range in Hx. rewrite agree_at_true in agree. rewrite <- agree by now left.
    split; [now apply compared_on_board | now apply HA].
Qed.
