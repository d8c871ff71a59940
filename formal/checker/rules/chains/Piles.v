(** The squares of a chain, kept as one pile: for each cell, the symbols that they have there. *)
From Sudint.checker.base Require Import Claims.

Definition pile := array (list N).
Definition square_in (p : pile) (i : nat) : square := fun x => nth i (get [] p x) 0.
Definition later_in k (p : pile) : list square := map (square_in p) (seq 1 (later k)).

(** In mode distinct, the symbols of a cell are all equal or all different. *)
Definition obeys_mode k (symbols : list N) :=
  negb (distinct k) ||| all_equal symbols ||| all_different symbols.

Lemma obeys_mode_true k symbols :
  obeys_mode k symbols = true <-> (distinct k = true -> all_equal symbols = true \/ NoDup symbols).
Proof.
  unfold obeys_mode. rewrite !either, all_different_NoDup. destruct (distinct k); intuition.
Qed.

(** The squares of the pile are a solution with the value t. *)
Record pile_attains k (p : pile) (t : N) : Prop := {
  pile_height : forall x, x < top k -> length (get [] p x) = S (later k);
  pile_fills : forall i, (i <= later k)%nat -> fills (first k) (square_in p i);
  pile_grid : forall g x, given_grid k = Some g -> x < top k -> square_in p 0 x = entry 0 g x;
  pile_mode : forall x, x < top k -> obeys_mode k (get [] p x) = true;
  pile_agreement : count (fun x => all_equal (get [] p x)) (range (top k)) = t }.

Lemma solution_of_pile k p t : other k = first k -> pile_attains k p t ->
  solution k (square_in p 0) (later_in k p) t.
Proof.
  intros same [height valid grid mode <-]. unfold later_in.
  set (rest := map (square_in p) (seq 1 (later k))).
  assert (symbols : forall x, x < top k -> symbols_at k (square_in p 0) rest x = get [] p x).
  { intros x Hx. rewrite <- (map_nth_seq 0 (get [] p x)), height by easy.
    unfold symbols_at, rest. now rewrite compared_one_order, map_map. }
  split; unfold agree_at.
  - apply valid. lia.
  - unfold rest. now rewrite map_length, seq_length.
  - intros B (i & <- & ?%in_seq)%in_map_iff. rewrite same. apply valid. lia.
  - easy.
  - intros ? x Hx. rewrite symbols by easy. apply (obeys_mode_true k); auto.
  - apply count_ext. intros x ?%in_range. now rewrite symbols.
Qed.

Lemma pile_of_solution k A rest t : other k = first k -> solution k A rest t ->
  pile_attains k (tabulate (top k) (symbols_at k A rest)) t.
Proof.
  intros same [HA how_many Hrest grid mode <-]. split; unfold square_in.
  - intros x Hx. rewrite get_tabulate by easy. simpl. now rewrite map_length, <- how_many.
  - intros i Hi. apply (fills_ext _ (nth i (A :: rest) (fun _ => 0))).
    + intros x Hx. rewrite get_tabulate by easy. unfold symbols_at.
      rewrite compared_one_order by easy. symmetry.
      apply (map_nth (fun B : square => B x) (A :: rest) (fun _ => 0)).
    + destruct i; [easy|]. rewrite <- same. apply Hrest, (nth_In rest). lia.
  - intros g x ? Hx. rewrite get_tabulate by easy. now apply grid.
  - intros x Hx. rewrite get_tabulate, obeys_mode_true by easy. intros. now apply mode.
  - apply count_ext. intros x ?%in_range. now rewrite get_tabulate.
Qed.
