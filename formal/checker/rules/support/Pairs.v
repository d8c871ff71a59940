(** The support of a trade: the pairs of a kept cell and a symbol that some square has there.
    A cell, or a unit with one symbol, has none of these pairs or from [mu] to K of them. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.trade Require Import Axes Trades Bound.

(** The kept cells of T are cells of the board b, and T is a trade in each of its units. *)
Record trade_on b (K : N) (pairwise : bool) (T : trade) : Prop := {
  in_lines : is_trade K pairwise (dimension (is_cube b)) T;
  kept_on_board : forall x, In x (kept T) -> x < cell_count b;
  once_in_unit : forall u i x y, In u (units_of b) -> i < K -> In x u -> In y u ->
    In x (kept T) -> In y (kept T) -> symbol T i x = symbol T i y -> x = y;
  same_in_unit : forall u i j x, In u (units_of b) -> i < K -> j < K -> In x u -> In x (kept T) ->
    exists y, In y u /\ In y (kept T) /\ symbol T j y = symbol T i x }.

Theorem solution_is_trade_on k A rest t :
  well_posed k -> other k = first k -> solution k A rest t ->
  trade_on (first k) (N.of_nat (S (later k))) (distinct k) (trade_of k A rest).
Proof.
  intros Hk one_board sol. split.
  - now apply (solution_is_trade k A rest t).
  - now intros x []%in_kept.
  - intros u i x y ? ? ? ? _ _. apply (unit_has_no_repeat (first k) _ u); try easy.
    now apply (square_fills k A rest t).
  - now apply (kept_same_in_unit k A rest t).
Qed.

Section Pairs.
Context (T : trade).

(** * What the variables mean *)

Definition differs c := member c (kept T).
Definition placed i c s := differs c && (symbol T i c =? s).
Definition supported K c s := any (fun i => placed i c s) (range K).
Definition traded (u : list N) s := any (fun c => placed 0 c s) u.
Definition agreed_on c s := negb (differs c) && (symbol T 0 c =? s).

Lemma placed_true i c s : placed i c s = true <-> In c (kept T) /\ symbol T i c = s.
Proof. unfold placed, differs. now rewrite andb_true_iff, member_In, N.eqb_eq. Qed.

Lemma supported_true K c s :
  supported K c s = true <-> exists i, i < K /\ In c (kept T) /\ symbol T i c = s.
Proof.
  unfold supported. rewrite any_true. setoid_rewrite in_range. now setoid_rewrite placed_true.
Qed.

Lemma traded_true u s : traded u s = true <-> exists c, In c u /\ In c (kept T) /\ symbol T 0 c = s.
Proof. unfold traded. rewrite any_true. now setoid_rewrite placed_true. Qed.

Lemma agreed_on_true c s : agreed_on c s = true <-> ~ In c (kept T) /\ symbol T 0 c = s.
Proof.
  unfold agreed_on, differs.
  now rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, member_In, N.eqb_eq.
Qed.

Lemma traded_Permutation u u' s : Permutation u u' -> traded u s = traded u' s.
Proof. intros same. unfold traded. now rewrite !any_count, (count_Permutation _ _ _ same). Qed.

(** * One cell *)

Context (b : board) (K : N) (pairwise : bool) (m : N).
Hypotheses (HT : trade_on b K pairwise T) (HK : 0 < K).
Hypothesis first_below : forall c, In c (kept T) -> symbol T 0 c < m.

Lemma kept_count : count differs (cells b) = len (kept T).
Proof.
  apply count_listed; [apply NoDup_range | apply HT|]. intros c. unfold differs.
  rewrite member_In, in_cells. pose proof (kept_on_board _ _ _ _ HT c). tauto.
Qed.

Lemma all_below i c : i < K -> In c (kept T) -> symbol T i c < m.
Proof.
  intros Hi Hc. destruct (symbol_of_first _ _ _ _ i c (in_lines _ _ _ _ HT)) as (y & ? & <-); auto.
  now destruct (is_cube b).
Qed.

Lemma some_placed i c : i < K -> any (placed i c) (range m) = differs c.
Proof.
  intros Hi. apply eq_true_iff_eq. unfold differs at 1. rewrite any_true, member_In.
  setoid_rewrite placed_true. setoid_rewrite in_range.
  split; [now intros (s & _ & ? & _) | eauto using all_below].
Qed.

Lemma some_supported c : any (supported K c) (range m) = differs c.
Proof.
  apply eq_true_iff_eq. unfold differs. rewrite any_true, member_In.
  setoid_rewrite supported_true. setoid_rewrite in_range.
  split; [now intros (s & _ & i & _ & ? & _) | eauto 7].
Qed.

Lemma pairs_in_cell c : differs c = true -> mu K pairwise <= count (supported K c) (range m) <= K.
Proof.
  intros Hc%member_In. split.
  - apply (one_for_each_square _ _ _ _ (in_lines _ _ _ _ HT) HK)
      with (fun i s => symbol T i c = s) c.
    + now destruct (is_cube b).
    + easy.
    + intros i Hi. exists (symbol T i c). rewrite filter_In, in_range, supported_true.
      eauto 7 using all_below.
    + intros i j s _ _ ? ?. exists c. now subst.
  - rewrite <- (len_range K) at 2.
    apply (injection_len (fun s i => symbol T i c = s)); [apply NoDup_filter, NoDup_range | |].
    + intros s [_ (i & ?%in_range & _ & ?)%supported_true]%filter_In. eauto.
    + congruence.
Qed.

(** * One unit *)

Context (u : list N).
Hypothesis Hu : In u (units_of b).

Lemma traded_in_each i s :
  i < K -> traded u s = true <-> exists c, In c u /\ In c (kept T) /\ symbol T i c = s.
Proof. intros Hi. rewrite traded_true. split; intros (c & ? & ? & <-); now apply HT. Qed.

Lemma traded_below s : m <= s -> traded u s = false.
Proof.
  intros ?%N.le_ngt. apply not_true_is_false. now intros (c & _ & ?%first_below & <-)%traded_true.
Qed.

Lemma some_supported_in_unit s : any (fun c => supported K c s) u = traded u s.
Proof.
  apply eq_true_iff_eq. rewrite any_true. setoid_rewrite supported_true. split.
  - intros (c & ? & i & Hi & ?). apply (traded_in_each i); eauto.
  - intros (c & ? & ?)%traded_true. eauto.
Qed.

Lemma pairs_in_unit s :
  traded u s = true -> mu K pairwise <= count (fun c => supported K c s) u <= K.
Proof.
  intros is_traded. pose proof is_traded as (x & ? & ? & ?)%traded_true.
  set (holds i c := In c u /\ In c (kept T) /\ symbol T i c = s).
  assert (unique : forall i c e, i < K -> holds i c -> holds i e -> c = e).
  { intros i c e Hi (? & ? & ?) (? & ? & ?). apply (once_in_unit _ _ _ _ HT u i); congruence. }
  split.
  - apply (one_for_each_square _ _ _ _ (in_lines _ _ _ _ HT) HK) with holds x.
    + now destruct (is_cube b).
    + easy.
    + intros i Hi. apply (traded_in_each i s Hi) in is_traded as (c & ? & ?). exists c.
      rewrite filter_In, supported_true. unfold holds. eauto 6.
    + intros i j c _ _ (? & ? & ?) held. exists c. repeat split; [easy | destruct held; lia|].
      intros ->. now apply (unique 0).
  - rewrite <- (len_range K) at 1.
    apply (injection_len (fun c i => i < K /\ holds i c));
      [now apply NoDup_filter, (unit_NoDup b) | |].
    + intros c [? (i & ? & ?)%supported_true]%filter_In. exists i. now rewrite in_range.
    + intros c e i _ _ [] []. eauto.
Qed.

(** As many symbols are traded as cells differ. *)
Lemma traded_count : count (traded u) (range m) = count differs u.
Proof.
  unfold count at 2. rewrite <- (len_map (symbol T 0)). apply count_listed; [apply NoDup_range | |].
  - apply NoDup_map_iff. split; [now apply NoDup_filter, (unit_NoDup b)|].
    intros c e [? ?%member_In]%filter_In [? ?%member_In]%filter_In.
    now apply (once_in_unit _ _ _ _ HT u).
  - intros s. rewrite in_map_iff, in_range, traded_true. setoid_rewrite filter_In. split.
    + intros (c & <- & ? & ?%member_In). eauto 6.
    + intros (_ & c & ? & ?%member_In & ?). eauto.
Qed.

Lemma cells_in_unit : any differs u = true -> mu K pairwise <= count differs u <= m.
Proof.
  intros (c & ? & ?%member_In)%any_true. split.
  - etransitivity; [apply (pairs_in_unit (symbol T 0 c)), traded_true; eauto|].
    apply count_mono. intros e (_ & _ & ? & _)%supported_true. now apply member_In.
  - rewrite <- traded_count. rewrite <- (len_range m) at 2. apply count_le_len.
Qed.

(** * If the first square of the trade fills the whole board *)

Lemma some_agreed_in_unit s : full_units b -> fills b (symbol T 0) -> s < side b ->
  any (fun c => agreed_on c s) u = negb (traded u s).
Proof.
  intros full whole Hs. apply eq_true_iff_eq.
  rewrite negb_true_iff, <- not_true_iff_false, any_true, traded_true.
  setoid_rewrite agreed_on_true. split.
  - intros (c & ? & ? & ?) (e & ? & ? & ?). enough (c = e) by congruence.
    apply (unit_has_no_repeat b (symbol T 0) u); congruence.
  - intros not_traded. destruct (unit_has_symbol b _ u s full whole Hu Hs) as (c & ? & ?).
    exists c. repeat split; eauto 6.
Qed.

End Pairs.
