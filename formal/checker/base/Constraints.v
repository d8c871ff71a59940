(** The constraints of a claim, which are its identities and given cells, with binary numbers.
    A solution that meets them is just what Claim.v asks for. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Boards Solutions.

(** * Identities *)

(** The value of a term in the square A of order n, where letter i stands for the symbol [v i]. *)
Fixpoint evaluate n (A : square) (v : nat -> N) (e : term) :=
  match e with Var i => v i | Times l r => A (evaluate n A v l * n + evaluate n A v r) end.

Definition obeys_identity b (A : square) (identity : term * term) :=
  forall v, (forall i, v i < side b) ->
    evaluate (side b) A v (fst identity) = evaluate (side b) A v (snd identity).

(** * Given cells *)

Definition demands k : list (N * demand) := map (fun '(x, d) => (N.of_nat x, d)) (given k).

(** The symbols that the squares have in a cell are as demanded. *)
Definition as_demanded (symbols : list N) (d : demand) :=
  match d with
  | Holds s => all_equal symbols &&& (hd 0 symbols =? N.of_nat s)
  | Agrees => all_equal symbols
  | Differs => negb (all_equal symbols)
  end.

Definition meets_demands k A rest :=
  forall x d, In (x, d) (demands k) -> as_demanded (symbols_at k A rest x) d = true.

(** * Solutions that meet the constraints *)

Definition meets_constraints k (A : square) (rest : list square) :=
  (forall i, In i (identities k) ->
     obeys_identity (first k) A i /\ Forall (fun B => obeys_identity (other k) B i) rest) /\
  meets_demands k A rest.

Definition achievable k t := exists A rest, solution k A rest t /\ meets_constraints k A rest.

(** Constraints only remove solutions, so a refutation may ignore them. *)
Lemma achievable_attainable k t : achievable k t -> attainable k t.
Proof. intros (A & rest & ? & _). now exists A, rest. Qed.

Definition unconstrained k := is_empty (identities k) &&& is_empty (given k).

Lemma unconstrained_meets k A rest : unconstrained k = true -> meets_constraints k A rest.
Proof.
  unfold unconstrained, meets_constraints, meets_demands, demands.
  now destruct (identities k), (given k).
Qed.

(** * It is what Claim.v says *)

Lemma evaluate_of_nat b S A v w e : same_square S A -> (forall i, w i = N.of_nat (v i)) ->
  evaluate (side b) A w e = N.of_nat (value b S v e).
Proof.
  intros same letters. induction e as [i|l IHl r IHr]; cbn [evaluate value]; [easy|].
  rewrite IHl, IHr, <- same. f_equal. unfold side. lia.
Qed.

Lemma obeys_of_nat b S A identity :
  same_square S A -> obeys_identity b A identity <-> obeys b S identity.
Proof.
  intros same. split; intros obeyed v below.
  - apply Nat2N.inj. rewrite <- !(evaluate_of_nat b S A v (fun i => N.of_nat (v i))) by easy.
    apply obeyed. intros i. specialize (below i). unfold side. lia.
  - rewrite !(evaluate_of_nat b S A (fun i => N.to_nat (v i)) v) by (easy || lia).
    f_equal. apply obeyed. intros i. specialize (below i). unfold side in below. lia.
Qed.

Section Conversion.
Context (k : claim) (S : filling) (A : square) (later_fillings : list filling) (rest : list square).
Hypotheses (same_first : same_square S A) (same_rest : Forall2 same_square later_fillings rest).

Lemma demand_of_nat x d :
  as_demanded (symbols_at k A rest (N.of_nat x)) d = true <-> meets k S later_fillings x d.
Proof.
  unfold as_demanded, meets. rewrite <- (agree_at_of_nat k S A _ rest) by easy.
  destruct d; [|easy | apply negb_true_iff].
  cbn [symbols_at hd]. now rewrite both, N.eqb_eq, same_first, Nat2N.inj_iff.
Qed.

Lemma constraints_of_nat : meets_constraints k A rest <->
  (forall i, In i (identities k) ->
     obeys (first k) S i /\ Forall (fun T => obeys (other k) T i) later_fillings) /\
  (forall x d, In (x, d) (given k) -> meets k S later_fillings x d).
Proof.
  assert (later_obey : forall i, Forall (fun B => obeys_identity (other k) B i) rest <->
    Forall (fun T => obeys (other k) T i) later_fillings).
  { intros i. induction same_rest as [|T B ? ? same ? IH]; [easy|].
    now rewrite !Forall_cons_iff, (obeys_of_nat _ T B i same), IH. }
  unfold meets_constraints. setoid_rewrite later_obey.
  setoid_rewrite (fun i => obeys_of_nat (first k) S A i same_first).
  apply and_iff_compat_l. split; intros met x d.
  - intros listed. apply demand_of_nat, met, in_map_iff. now exists (x, d).
  - intros ([] & [= <- <-] & ?)%in_map_iff. apply demand_of_nat. auto.
Qed.

End Conversion.

Theorem attains_achievable k t : attains k t <-> achievable k (N.of_nat t).
Proof.
  split.
  - intros (S & fillings & ? & ? & ? & ? & ? & ? & ? & <-).
    set (binary (S : filling) x := N.of_nat (S (N.to_nat x))).
    assert (same : forall S, same_square S (binary S))
      by (intros T x; unfold binary; now rewrite Nat2N.id).
    assert (same_rest : Forall2 same_square fillings (map binary fillings)).
    { clear - same. induction fillings; simpl; auto. }
    destruct (later_of_nat k _ _ same_rest) as [? later_valid].
    exists (binary S), (map binary fillings). split; [split|].
    + now apply (fills_valid _ S).
    + congruence.
    + now apply later_valid.
    + now apply (grid_of_nat k S).
    + intros ?. apply (mode_of_nat k S _ fillings); auto.
    + now apply agreement_of_nat.
    + now apply (constraints_of_nat k S _ fillings).
  - intros (A & rest & [] & met).
    set (unary (A : square) x := N.to_nat (A (N.of_nat x))).
    assert (same : forall A, same_square (unary A) A)
      by (intros B x; unfold unary; now rewrite N2Nat.id).
    assert (same_rest : Forall2 same_square (map unary rest) rest).
    { clear - same. induction rest; simpl; auto. }
    destruct (later_of_nat k _ _ same_rest) as [? later_valid].
    destruct (proj1 (constraints_of_nat k _ A _ rest (same A) same_rest) met) as [obeyed demanded].
    exists (unary A), (map unary rest).
    refine (conj _ (conj _ (conj _ (conj _ (conj obeyed (conj demanded (conj _ _))))))).
    + now apply (fills_valid _ _ A).
    + congruence.
    + now apply later_valid.
    + now apply (grid_of_nat k _ A).
    + intros ?. apply (mode_of_nat k _ A _ rest); auto.
    + apply Nat2N.inj. now rewrite <- (agreement_of_nat k _ A _ rest).
Qed.

Corollary attains_attainable k t :
  unconstrained k = true -> attains k t <-> attainable k (N.of_nat t).
Proof.
  intros free. rewrite attains_achievable. split; [apply achievable_attainable|].
  intros (A & rest & ?). exists A, rest. auto using unconstrained_meets.
Qed.
