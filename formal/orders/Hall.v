(** Hall's theorem on matchings, by Rado's proof, for a bipartite graph with n vertices on each
    side. *)
From Coq Require Import Arith Bool FinFun Lia.
From Sudint.squares Require Import Sums.

Section Hall.
  Variable n : nat.
  Implicit Types (G : nat -> nat -> bool) (S : nat -> bool).

  Definition neighbours G S y := 0 <? count n (fun x => S x && G x y).
  Definition has_matching G := exists f, permutes n f /\ forall x, x < n -> G x (f x) = true.
  Definition deficient G S := count n (neighbours G S) < count n S.

  Lemma is_neighbour G S y :
    neighbours G S y = true <-> exists x, x < n /\ S x = true /\ G x y = true.
  Proof.
    unfold neighbours. rewrite Nat.ltb_lt, count_positive. now setoid_rewrite andb_true_iff.
  Qed.

  (** If no vertex has two edges, then the edges are a matching, or miss a vertex. *)
  Lemma single_edges G :
    (forall x y y', x < n -> y < n -> y' < n -> G x y = true -> G x y' = true -> y = y') ->
    has_matching G \/ deficient G (fun _ => true).
  Proof.
    intros single. destruct (some_or_none n (fun y => negb (neighbours G (fun _ => true) y)))
      as [(y & ? & ?%negb_true_iff) | covered].
    { right. now apply (count_lt n _ _ y). }
    assert (exists back, forall y, y < n -> back y < n /\ G (back y) y = true) as [back edge].
    { apply (finite_choice 0 n (fun y x => x < n /\ G x y = true)).
      intros y (x & ? & _ & ?)%covered%negb_false_iff%is_neighbour. eauto. }
    assert (permutes n back) as Hback.
    { split; [apply edge|]. intros y y' Hy Hy' E. apply (single (back y)); try now try apply edge.
      rewrite E. now apply edge. }
    destruct (finite_choice 0 n _ (fun x => permutes_onto n back x Hback)) as [f inverse].
    left. exists f. split; [split; [apply inverse|]|].
    - intros x x' [_ E]%inverse [_ E']%inverse. congruence.
    - intros x [? E]%inverse. rewrite <- E at 1. now apply edge.
  Qed.

  Definition without G x y := fun a b => G a b && negb ((a =? x) && (b =? y)).

  Lemma in_without G x y a b : without G x y a b = true <-> G a b = true /\ (a <> x \/ b <> y).
  Proof.
    unfold without. now rewrite andb_true_iff, negb_true_iff, andb_false_iff, !Nat.eqb_neq.
  Qed.

  Lemma deficient_elsewhere G x y S : S x = false -> deficient (without G x y) S -> deficient G S.
  Proof.
    intros ?. apply Nat.le_lt_trans, count_le. intros b _ (a & ? & ? & ?)%is_neighbour.
    apply is_neighbour. exists a. rewrite in_without. intuition congruence.
  Qed.

  (** If a set is deficient without one edge at x, and another set without another edge, then so is
      their union, or else their intersection less x, with both edges. *)
  Lemma deficient_with_both G x y y' S S' : x < n -> y <> y' -> S x = true -> S' x = true ->
    deficient (without G x y) S -> deficient (without G x y') S' -> exists T, deficient G T.
  Proof.
    intros Hx different Sx S'x short short'.
    set (union a := S a || S' a). set (both a := S a && S' a && negb (a =? x)).
    enough (deficient G union \/ deficient G both) as [|] by eauto. unfold deficient in *.
    set (N := neighbours (without G x y) S) in *. set (N' := neighbours (without G x y') S') in *.
    assert (count n (neighbours G union) <= count n (fun b => N b || N' b)).
    { apply count_le. intros b _ (a & ? & inside%orb_prop & ?)%is_neighbour.
      unfold N, N'. rewrite orb_true_iff, !is_neighbour. setoid_rewrite in_without.
      destruct (Nat.eq_dec a x) as [->|]; [destruct (Nat.eq_dec b y) as [->|]|destruct inside];
        eauto 7. }
    assert (count n (neighbours G both) <= count n (fun b => N b && N' b)).
    { apply count_le. intros b _ (a & ? & [[]%andb_prop ?%negb_true_iff%Nat.eqb_neq]%andb_prop & ?)
        %is_neighbour.
      unfold N, N'. rewrite andb_true_iff, !is_neighbour. setoid_rewrite in_without. eauto 12. }
    assert (count n (fun a => S a && S' a) <= count n (fun a => both a || (a =? x))).
    { apply count_le. unfold both. intros a _ ->. apply orb_negb_l. }
    assert (count n (fun a => a =? x) <= 1).
    { apply count_at_most_one. now intros a a' _ _ ->%Nat.eqb_eq ->%Nat.eqb_eq. }
    pose proof (count_union n both (fun a => a =? x)).
    pose proof (count_union n N N'). pose proof (count_union n S S').
    subst union. cbn beta in *. lia.
  Qed.

  Definition edges G := sum n (fun x => count n (G x)).

  Lemma fewer_edges G x y : x < n -> y < n -> G x y = true -> edges (without G x y) < edges G.
  Proof.
    intros Hx Hy edge. apply (sum_lt n _ _ x Hx).
    - apply (count_lt n _ _ y); [easy| |easy|now intros b _ []%in_without].
      unfold without. now rewrite !Nat.eqb_refl, andb_false_r.
    - intros a _. apply count_le. now intros b _ []%in_without.
  Qed.

  Theorem hall G : has_matching G \/ exists S, deficient G S.
  Proof.
    induction G as [G IH] using (well_founded_ind (well_founded_ltof _ edges)).
    destruct (some_or_none n (fun x => 1 <? count n (G x))) as [(x & Hx & several) | single].
    - apply Nat.ltb_lt, two_passing in several as (y & y' & ? & ? & different & ? & ?).
      assert (smaller : forall b, b < n -> G x b = true ->
        (has_matching G \/ exists S, deficient G S) \/
        exists S, S x = true /\ deficient (without G x b) S).
      { intros b ? ?. destruct (IH (without G x b)) as [(f & ? & edge) | [S ?]].
        - now apply fewer_edges.
        - left. left. exists f. split; [easy|]. now intros a []%edge%in_without.
        - destruct (S x) eqn:?; eauto using deficient_elsewhere. }
      destruct (smaller y) as [|(S & ? & ?)], (smaller y') as [|(S' & ? & ?)]; try easy.
      right. now apply (deficient_with_both G x y y' S S').
    - destruct (single_edges G); eauto. intros x y y' ?%single%Nat.ltb_ge Hy Hy' E E'.
      destruct (Nat.eq_dec y y') as [|other]; [easy|].
      pose proof (two_terms_le_sum n (fun y => Nat.b2n (G x y)) y y' Hy Hy' other) as two.
      cbn beta in two. rewrite E, E' in two. unfold count in *. simpl in two. lia.
  Qed.

  (** If each row of a matrix adds up to at least c > 0, and each column to at most c, then some
      permutation meets only positive entries. *)
  Corollary positive_diagonal c (W : nat -> nat -> nat) : 0 < c ->
    (forall x, x < n -> c <= sum n (W x)) -> (forall y, y < n -> sum n (fun x => W x y) <= c) ->
    exists f, permutes n f /\ forall x, x < n -> 0 < W x (f x).
  Proof.
    intros ? rows columns. set (G x y := 0 <? W x y).
    destruct (hall G) as [(f & ? & edge) | [S short]].
    { exists f. split; [easy|]. now intros x ?%edge%Nat.ltb_lt. }
    enough (c * count n S <= c * count n (neighbours G S)) by (unfold deficient in short; nia).
    unfold count at 1 2. rewrite <- !sum_scale.
    transitivity (sum n (fun x => sum n (fun y => Nat.b2n (S x) * W x y))).
    - apply sum_le. intros x ?%rows. rewrite sum_scale. nia.
    - rewrite sum_swap. apply sum_le. intros y Hy. destruct (neighbours G S y) eqn:E; simpl.
      + rewrite Nat.mul_1_r, <- (columns y Hy). apply sum_le.
        intros x _. destruct (S x); simpl; lia.
      + rewrite (sum_const n _ 0); [lia|]. intros x Hx.
        destruct (S x) eqn:?, (G x y) eqn:edge; [|apply Nat.ltb_ge in edge; lia|easy..].
        rewrite (proj2 (is_neighbour G S y)) in E; [easy|eauto].
  Qed.
End Hall.
