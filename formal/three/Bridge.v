(** The checker's squares (Claim.v) number their cells row by row, and those of Statement.v have a
    row and a column. For three squares on a latin or Sudoku board, the two say the same. *)
From Coq Require Import Arith Bool Lia List.
From Sudint Require Import Claim Statement.
From Sudint.squares Require Import Sums Tables Squares.
From Sudint.three Require Import Questions.
Import ListNotations.

Definition valid_in (q : question) : square -> Prop :=
  match q with Latin n => latin n | Sudoku h w => sudoku h w end.

(** Three squares on this board can differ in d cells. *)
Definition three_apart (q : question) (d : nat) := apart 3 (order_in q) (valid_in q) d.

Lemma three_all_or_none n L :
  all_or_none 3 n L <->
  forall r c, r < n -> c < n ->
    (L 0 r c = L 1 r c /\ L 1 r c = L 2 r c) \/
    (L 0 r c <> L 1 r c /\ L 1 r c <> L 2 r c /\ L 0 r c <> L 2 r c).
Proof.
  split.
  - intros cells r c Hr Hc. pose proof (cells 0 2 r c). pose proof (cells 1 2 r c). lia.
  - intros cells i j r c ? Hr Hc. specialize (cells r c Hr Hc).
    destruct i as [|[|]], j as [|[|[|]]]; lia.
Qed.

Lemma count_as_sum test n :
  length (filter test (seq 0 n)) = sum n (fun x => if test x then 1 else 0).
Proof.
  induction n as [|n IH]; [reflexivity|]. rewrite seq_S, filter_app, length_app, IH.
  simpl. now destruct (test n).
Qed.

(** * One square *)

(** The same square, in the two forms. *)
Definition alike (n : nat) (F : filling) (L : square) :=
  forall r c, r < n -> c < n -> F (r * n + c) = L r c.

Definition in_rows (n : nat) (F : filling) : square := fun r c => F (r * n + c).
Definition numbered (n : nat) (L : square) : filling := fun x => L (x / n) (x mod n).

Lemma in_rows_alike n F : alike n F (in_rows n F).
Proof. easy. Qed.

Lemma numbered_alike n L : alike n (numbered n L) L.
Proof. intros r c _ Hc. unfold numbered. now rewrite index_div, index_mod. Qed.

Section Board.
  Variable q : question.
  Let n := order_in q.
  Let b := board_in q.

  Lemma size_of_board : size b = n * n.
  Proof. apply Nat.mul_1_r. Qed.

  Lemma every_cell (P : nat -> Prop) :
    (forall x, x < size b -> P x) <-> forall r c, r < n -> c < n -> P (r * n + c).
  Proof.
    rewrite size_of_board. split; [auto using index_bound|].
    intros cells x (? & ? & ->)%index_parts. auto.
  Qed.

  Lemma cell_coordinates r c :
    r < n -> c < n ->
    layer b (r * n + c) = 0 /\ row b (r * n + c) = r /\ column b (r * n + c) = c.
  Proof.
    intros Hr Hc. unfold layer, row, column. change (order b) with n.
    rewrite index_div, index_mod, Nat.mod_small by assumption.
    auto using Nat.div_small, index_bound.
  Qed.

  (** Two cells share a row, a column or a box. *)
  Definition related (r c r' c' : nat) :=
    (r = r' \/ c = c') \/
    match q with Latin _ => False | Sudoku h w => r / h = r' / h /\ c / w = c' / w end.

  Lemma in_one_unit_related r c r' c' :
    r < n -> c < n -> r' < n -> c' < n ->
    in_one_unit b (r * n + c) (r' * n + c') <-> related r c r' c'.
  Proof.
    intros Hr Hc Hr' Hc'. pose proof (cell_coordinates r c Hr Hc) as here.
    pose proof (cell_coordinates r' c' Hr' Hc') as there. unfold in_one_unit, related.
    change (further b) with (further (board_in q)). clearbody n b.
    destruct q; cbn [further board_in]; rewrite ?Exists_cons, Exists_nil; cbn [share];
      destruct here as (-> & -> & ->), there as (-> & -> & ->); tauto.
  Qed.

  Lemma valid_in_related L :
    valid_in q L <-> (forall r c, r < n -> c < n -> L r c < n) /\ no_repeat n related L.
  Proof.
    unfold related, n. destruct q; cbn [valid_in order_in]; unfold sudoku, latin, no_repeat.
    - split; intros [range unique]; (split; [exact range|]); intros; apply unique; tauto.
    - split; [intros [[range lines] boxes]|intros [range unique]; auto 8].
      split; [exact range|]. intros r c r' c' ? ? ? ? [|]; auto.
  Qed.

  Lemma valid_alike F L : alike n F L -> valid b F <-> valid_in q L.
  Proof.
    intros same. rewrite valid_in_related. unfold valid. rewrite every_cell, size_of_board.
    split; intros [range unique]; split.
    - intros r c Hr Hc. rewrite <- same by assumption. now apply range.
    - intros r c r' c' ? ? ? ? together E. apply (index_injective n); try assumption.
      apply unique; rewrite ?in_one_unit_related, ?same; auto using index_bound.
    - intros r c Hr Hc. rewrite same by assumption. now apply range.
    - intros x y (? & ? & ->)%index_parts (? & ? & ->)%index_parts.
      rewrite in_one_unit_related, !same by assumption. intros together E.
      now apply unique in E as [-> ->].
  Qed.

  (** * Three squares *)

  Section Three.
    Variables (F : nat -> filling) (L : nat -> square).
    Hypothesis same : forall i, alike n (F i) (L i).
    Let agree := all_agree (three_on q) (F 0) [F 1; F 2].

    Lemma beneath_cell r c :
      r < n -> c < n -> beneath (three_on q) [F 1; F 2] (r * n + c) = [L 1 r c; L 2 r c].
    Proof.
      intros Hr Hc. unfold beneath. cbn [first other three_on]. fold b.
      destruct (cell_coordinates r c Hr Hc) as (-> & -> & ->). now rewrite <- !same.
    Qed.

    Lemma agree_cell r c :
      r < n -> c < n -> agree (r * n + c) = true <-> L 0 r c = L 1 r c /\ L 0 r c = L 2 r c.
    Proof.
      intros Hr Hc. unfold agree, all_agree. rewrite beneath_cell, same by assumption.
      cbn [forallb]. now rewrite andb_true_r, andb_true_iff, !Nat.eqb_eq.
    Qed.

    Lemma distinct_all_or_none :
      (forall x, x < size b ->
         agree x = true \/ NoDup (F 0 x :: beneath (three_on q) [F 1; F 2] x)) <->
      all_or_none 3 n L.
    Proof.
      rewrite every_cell, three_all_or_none.
      split; intros cells r c Hr Hc; specialize (cells r c Hr Hc); revert cells;
        rewrite agree_cell, beneath_cell, same, !NoDup_cons_iff by assumption;
        cbn [In]; intuition (congruence || auto 6 using NoDup_nil).
    Qed.

    Lemma count_agreeing :
      all_or_none 3 n L ->
      length (filter agree (seq 0 (size b))) + distance n (L 0) (L 1) = n * n.
    Proof.
      intros cells. rewrite <- (agreement_distance n (L 0) (L 1)). f_equal.
      rewrite count_as_sum, size_of_board, sum_groups, agreement_sum.
      apply sum_ext. intros r Hr. apply sum_ext. intros c Hc.
      unfold Squares.same. replace (agree (r * n + c)) with (L 0 r c =? L 1 r c); [reflexivity|].
      apply eq_true_iff_eq. rewrite agree_cell, (cells 0 2), Nat.eqb_eq by auto. tauto.
    Qed.
  End Three.

  Theorem bridge t : attains (three_on q) t <-> exists d, t + d = cells_in q /\ three_apart q d.
  Proof.
    split.
    - intros (A & [|B [|C []]] & HA & two & others & _ & _ & _ & distinct & <-);
        try discriminate two.
      set (F i := nth i [A; B; C] A). set (L i := in_rows n (F i)).
      assert (same : forall i, alike n (F i) (L i)) by (intros; apply in_rows_alike).
      assert (cells : all_or_none 3 n L) by now apply (distinct_all_or_none F L same), distinct.
      exists (distance n (L 0) (L 1)). split.
      + exact (count_agreeing F L same cells).
      + exists L. split; [|easy]. intros i Hi. apply (valid_alike (F i)); [apply same|].
        apply Forall_nth; [now constructor|exact Hi].
    - intros (d & total & L & valid & cells & <-). set (F i := numbered n (L i)).
      assert (same : forall i, alike n (F i) (L i)) by (intros; apply numbered_alike).
      assert (fills : forall i, i < 3 -> Claim.valid b (F i)).
      { intros i Hi. apply (valid_alike _ (L i)); auto. }
      exists (F 0), [F 1; F 2]. do 6 (split; [easy || auto 8|]). split.
      + intros _. now apply (distinct_all_or_none F L same).
      + apply (Nat.add_cancel_r _ _ (distance n (L 0) (L 1))).
        exact (eq_trans (count_agreeing F L same cells) (eq_sym total)).
  Qed.
End Board.
