(** What it means to attain a value, with binary numbers, if the claim's identities and given cells
    are ignored. Most rules are proved in these terms. Constraints.v adds the rest. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Boards.

(** The number of cells that are compared, and the given grid if there is one. *)
Definition top k := cell_count (first k).
Definition given_grid k : option (list N) := option_map (map N.of_nat) (grid k).

(** The cell of the later squares that is compared with cell x of the first. *)
Definition compared k :=
  let n := side (first k) in let m := side (other k) in
  fun x => cell_at m (layer_of n x) (row_of n x) (column_of n x).

(** The symbols that the squares have at cell x, or at the cell that is compared with it. *)
Definition symbols_at k (A : square) (rest : list square) x :=
  A x :: map (fun B => B (compared k x)) rest.

Definition all_equal (symbols : list N) :=
  match symbols with [] => true | s :: others => all (N.eqb s) others end.

Definition agree_at k A rest x := all_equal (symbols_at k A rest x).

(** The first square A and the later ones are as the claim asks, and agree in just t cells. *)
Record solution k (A : square) (rest : list square) (t : N) : Prop := {
  first_fills : fills (first k) A;
  later_count : length rest = later k;
  later_fill : forall B, In B rest -> fills (other k) B;
  keeps_grid : forall g x, given_grid k = Some g -> x < top k -> A x = entry 0 g x;
  keeps_mode : distinct k = true -> forall x, x < top k ->
    agree_at k A rest x = true \/ NoDup (symbols_at k A rest x);
  agreement : count (agree_at k A rest) (range (top k)) = t }.

Definition attainable k t := exists A rest, solution k A rest t.
Definition excludes k (values : list N) := forall t, In t values -> ~ attainable k t.

Lemma agree_at_true k A rest x :
  agree_at k A rest x = true <-> forall B, In B rest -> A x = B (compared k x).
Proof. unfold agree_at. simpl. rewrite all_map, all_true. now setoid_rewrite N.eqb_eq. Qed.

Lemma all_equal_nth symbols j :
  all_equal symbols = true -> (j < length symbols)%nat -> nth j symbols 0 = nth 0 symbols 0.
Proof.
  destruct symbols as [|s others]; [easy|]. intros equal [<-|same]%(nth_In _ 0); [easy|].
  symmetry. now apply N.eqb_eq, (proj1 (all_true _ _) equal).
Qed.

Lemma not_all_equal symbols s : all_equal symbols = false -> exists s', In s' symbols /\ s' <> s.
Proof.
  destruct symbols as [|s' others]; [easy|]. simpl. destruct (N.eq_dec s' s) as [->|]; [|eauto].
  induction others as [|s' others IH]; [easy|]. simpl.
  destruct (N.eqb_spec s s'); [intros (? & [|] & ?)%IH|]; eauto 6.
Qed.

Lemma differing_count k A rest t : solution k A rest t ->
  count (fun x => negb (agree_at k A rest x)) (range (top k)) + t = top k.
Proof. intros <-%agreement. now rewrite N.add_comm, count_complement, len_range. Qed.

Lemma compared_one_order k x : other k = first k -> x < top k -> compared k x = x.
Proof. unfold compared. now intros -> (_ & _ & _ & <-)%coordinates. Qed.

(** With two squares, or distinct ones, a later square has the first one's symbol just where
    all of them agree. *)
Lemma agrees_with_all k A rest t B x : other k = first k -> solution k A rest t ->
  later k = 1%nat \/ distinct k = true -> In B rest -> x < top k ->
  agree_at k A rest x = true <-> A x = B x.
Proof.
  intros one_board sol mode HB Hx. pose proof (compared_one_order k x one_board Hx) as same_cell.
  split; [rewrite agree_at_true, same_cell; auto|]. intros E. destruct mode as [two|pairwise].
  - rewrite <- (later_count _ _ _ _ sol) in two. destruct rest as [|? [|]]; try easy.
    destruct HB as [->|[]]. apply agree_at_true. rewrite same_cell. now intros ? [<-|[]].
  - destruct (keeps_mode _ _ _ _ sol pairwise x Hx) as [|[[] _]%NoDup_cons_iff]; [easy|].
    rewrite same_cell, E. now apply (in_map (fun B => B x)).
Qed.

(** * Each condition is as Claim.v says *)

Section Conversion.
Context (k : claim) (S : filling) (A : square) (later_fillings : list filling) (rest : list square).
Hypotheses (same_first : same_square S A) (same_rest : Forall2 same_square later_fillings rest).

Lemma symbols_at_of_nat x :
  symbols_at k A rest (N.of_nat x) = map N.of_nat (S x :: beneath k later_fillings x).
Proof.
  unfold symbols_at, beneath, compared. destruct (coordinates_of_nat (first k) x) as (-> & -> & ->).
  cbn [map]. f_equal; [apply same_first|].
  induction same_rest as [|T B ? ? same]; cbn [map]; f_equal; [|auto].
  rewrite <- same. f_equal. unfold cell_at, side. lia.
Qed.

Lemma agree_at_of_nat x : agree_at k A rest (N.of_nat x) = all_agree k S later_fillings x.
Proof.
  unfold agree_at, all_agree. rewrite symbols_at_of_nat. simpl. rewrite all_map.
  apply eq_true_iff_eq. rewrite all_true, forallb_forall.
  setoid_rewrite N.eqb_eq. setoid_rewrite Nat.eqb_eq. now setoid_rewrite Nat2N.inj_iff.
Qed.

Lemma agreement_of_nat : count (agree_at k A rest) (range (top k)) =
  N.of_nat (length (filter (all_agree k S later_fillings) (seq 0 (size (first k))))).
Proof.
  unfold top. rewrite cell_count_size, range_seq, Nat2N.id, count_map.
  apply count_ext. intros x _. apply agree_at_of_nat.
Qed.

Lemma later_of_nat :
  length rest = length later_fillings /\
  ((forall B, In B rest -> fills (other k) B) <-> Forall (valid (other k)) later_fillings).
Proof.
  rewrite <- Forall_forall. induction same_rest as [|T B ? ? same ? IH]; [easy|].
  rewrite !Forall_cons_iff, (fills_valid _ T B same). simpl. intuition.
Qed.

Lemma below_top (P : N -> Prop) :
  (forall x, x < top k -> P x) <-> forall x, (x < size (first k))%nat -> P (N.of_nat x).
Proof.
  unfold top. rewrite cell_count_size.
  split; intros H x Hx; [|rewrite <- (N2Nat.id x)]; apply H; lia.
Qed.

Lemma grid_of_nat : (forall g x, given_grid k = Some g -> x < top k -> A x = entry 0 g x) <->
  (forall g x, grid k = Some g -> (x < size (first k))%nat -> S x = nth x g O).
Proof.
  assert (E : forall g x,
    A (N.of_nat x) = entry 0 (map N.of_nat g) (N.of_nat x) <-> S x = nth x g O).
  { intros. unfold entry. rewrite same_first, Nat2N.id, (map_nth N.of_nat g O). lia. }
  unfold given_grid. destruct (grid k) as [g|]; [|easy]. split; intros H ? x [= <-].
  - rewrite <- E. revert x. apply (below_top (fun x => A x = entry 0 _ x)). auto.
  - revert x. apply below_top. intros. apply E. auto.
Qed.

Lemma mode_of_nat :
  (forall x, x < top k -> agree_at k A rest x = true \/ NoDup (symbols_at k A rest x)) <->
  (forall x, (x < size (first k))%nat ->
     all_agree k S later_fillings x = true \/ NoDup (S x :: beneath k later_fillings x)).
Proof.
  assert (E : forall l, NoDup (map N.of_nat l) <-> NoDup l).
  { intros l. rewrite NoDup_map_iff. intuition lia. }
  rewrite below_top. setoid_rewrite agree_at_of_nat. setoid_rewrite symbols_at_of_nat.
  now setoid_rewrite E.
Qed.

End Conversion.
