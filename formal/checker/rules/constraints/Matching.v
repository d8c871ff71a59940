(** The search of the rule [list], for listed squares that are as the claim asks. The partners of a
    first square are grouped by the cells where they agree with it. *)
From Sudint.checker.base Require Import Claims Constraints Choices Classes Masks.
From Sudint.checker.rules.constraints Require Import Keeping Missing.

(** * Comparing squares that are lists of symbols *)

Fixpoint equal_cells (A B : list N) : mask :=
  match A, B with
  | a :: A, b :: B => (if a =? b then N.succ_double else N.double) (equal_cells A B)
  | _, _ => 0
  end.

(** Wherever B and C agree, A agrees with them. *)
Fixpoint apart_beside (A B C : list N) :=
  match A, B, C with
  | a :: A, b :: B, c :: C => (negb (b =? c) ||| (a =? b)) &&& apart_beside A B C
  | _, _, _ => true
  end.

Lemma equal_cells_mask (A B : square) test l : (forall x, In x l -> test x = (A x =? B x)) ->
  equal_cells (map A l) (map B l) = mask_on test l.
Proof.
  induction l as [|x l IH]; intros same; [easy|]. cbn [map equal_cells mask_on fold_right].
  rewrite IH, same by auto with datatypes. now destruct (_ =? _).
Qed.

Lemma apart_beside_intro (A B C : square) l : (forall x, In x l -> B x = C x -> A x = B x) ->
  apart_beside (map A l) (map B l) (map C l) = true.
Proof.
  induction l as [|x l IH]; intros apart; [easy|]. apply both. split; [|auto with datatypes].
  destruct (N.eqb_spec (B x) (C x)); [apply N.eqb_eq|]; auto with datatypes.
Qed.

Lemma all_apart (A : square) (rest : list square) l :
  (forall x, In x l -> (forall B, In B rest -> A x = B x) \/ NoDup (map (fun B => B x) rest)) ->
  ForallOrdPairs (fun B C => apart_beside (map A l) (map B l) (map C l) = true) rest.
Proof.
  induction rest as [|B others IH]; intros cell; constructor.
  - apply Forall_forall. intros C HC. apply apart_beside_intro. intros x Hx same.
    destruct (cell x Hx) as [|[[] _]%NoDup_cons_iff]; [auto with datatypes|].
    rewrite same. now apply (in_map (fun B => B x)).
  - apply IH. intros x [|[_ ?]%NoDup_cons_iff]%cell; auto with datatypes.
Qed.

(** * The search *)

Definition cells_demanding k (test : demand -> bool) :=
  mask_of (map fst (filter (fun d => test (snd d)) (demands k))).

(** May the squares agree in just these cells? Apply it to the claim and the values once. *)
Definition is_wanted k (values : list N) :=
  let wanted := set_of values in
  let agreeing := cells_demanding k (fun d => match d with Agrees => true | _ => false end) in
  let differing := cells_demanding k (fun d => match d with Differs => true | _ => false end) in
  fun agreed : mask => contains wanted (N.of_nat (cardinal agreed)) &&&
    disjoint differing agreed &&& is_subset agreeing agreed.

Definition has_match k values (squares : list (list N)) :=
  let wanted := is_wanted k values in
  any (fun A => let partners := filter (fun B => wanted (equal_cells A B)) squares in
    any (fun group => can_choose (apart_beside A) (repeat group (later k)))
      (classes (fun B => [equal_cells A B]) partners))
  match given_grid k with Some g => [g] | None => squares end.

(** * It misses nothing *)

Section Complete.
Context (k : claim) (A : square) (rest : list square) (t : N).
Hypotheses (Hk : well_posed k) (one_board : other k = first k) (fit : constraints_fit k = true).
Hypotheses (mode : later k = 1%nat \/ distinct k = true) (good : candidate k A rest t).

Let sol := is_solution _ _ _ _ good.
Let listing (B : square) := map B (cells (first k)).
Let agreed := mask_on (agree_at k A rest) (cells (first k)).

Lemma partner_agrees B : In B rest -> equal_cells (listing A) (listing B) = agreed.
Proof.
  intros HB. apply equal_cells_mask. intros x ?%in_cells. apply eq_true_iff_eq. rewrite N.eqb_eq.
  now apply (agrees_with_all k A rest t).
Qed.

Lemma demand_in_mask test x : has (cells_demanding k test) x = true -> exists d,
  test d = true /\ as_demanded (symbols_at k A rest x) d = true /\
  has agreed x = agree_at k A rest x.
Proof.
  intros ([y d] & <- & [listed ?]%filter_In)%has_mask_of%in_map_iff. exists d.
  destruct (fitting_demand k y d fit listed) as [Hy _]. repeat split; [easy | now apply good|].
  unfold agreed, cells. rewrite (mask_on_entry 0) by now rewrite len_range.
  now rewrite <- (map_id (range _)), entry_map_range.
Qed.

Lemma agreed_is_wanted values : In t values -> is_wanted k values agreed = true.
Proof.
  intros Ht. unfold is_wanted. rewrite !both. repeat split.
  - apply contains_set_of. unfold agreed. rewrite cardinal_mask_on.
    now rewrite <- (agreement _ _ _ _ sol) in Ht.
  - apply disjoint_true. intros x ([] & ? & differ & ->)%demand_in_mask; try easy.
    now apply not_true_iff_false, negb_true_iff.
  - apply is_subset_intro. now intros x ([] & ? & ? & ->)%demand_in_mask.
Qed.

Lemma partners_apart :
  ForallOrdPairs (fun B C => apart_beside (listing A) (listing B) (listing C) = true) rest.
Proof.
  pose proof (later_count _ _ _ _ sol) as how_many. destruct mode as [two|pairwise].
  { rewrite two in how_many. clear - how_many. destruct rest as [|? [|]]; now repeat constructor. }
  apply all_apart. intros x Hx%in_cells.
  pose proof (keeps_mode _ _ _ _ sol pairwise x Hx) as either_way.
  rewrite agree_at_true in either_way. unfold symbols_at in either_way.
  rewrite compared_one_order, NoDup_cons_iff in either_way by easy. tauto.
Qed.

Theorem has_match_complete values squares : In t values ->
  (forall B, In B (A :: rest) -> is_listed (first k) squares B) ->
  has_match k values squares = true.
Proof.
  intros Ht listed. apply any_true. exists (listing A). split.
  { destruct (given_grid k) as [g|] eqn:grid; [left | apply listed; now left].
    destruct (grid_fills k Hk g grid) as [size _]. rewrite <- (entries 0 g), size.
    apply map_ext_in. intros x ?%in_range. symmetry. now apply (keeps_grid k A rest t). }
  cbv zeta. set (partners := filter _ squares). set (keys := fun B => [equal_cells (listing A) B]).
  set (group := class_of keys agreed partners).
  assert (in_group : forall B, In B rest -> In (listing B) group).
  { intros B HB. apply in_class_of. unfold partners, keys.
    rewrite filter_In, partner_agrees by easy.
    repeat split; [apply listed; now right | now apply agreed_is_wanted | now left]. }
  pose proof (later_count _ _ _ _ sol) as how_many. apply any_true. exists group. split.
  - apply in_classes; [now repeat constructor|]. split; [|now exists agreed].
    pose proof (later_positive k Hk). intros empty. rewrite empty in in_group.
    apply (in_group (nth 0 rest A)), nth_In. lia.
  - replace (repeat group (later k)) with (map (fun _ => group) rest).
    + apply (can_choose_complete _ listing). split; [easy | apply partners_apart].
    + rewrite <- how_many. generalize group. clear. induction rest; intros; simpl; now f_equal.
Qed.

End Complete.
