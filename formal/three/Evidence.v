(** What the checks of Checks.v show if nothing fails, by the soundness of the checker's rules. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Constraints.
From Sudint.checker.rules Require Import Chains Trade Shapes.
From Sudint.three Require Import Questions Bridge Checks.

Lemma nothing_filtered {A} (test : A -> bool) l a :
  filter (fun a => negb (test a)) l = [] -> In a l -> test a = true.
Proof.
  intros none listed. destruct (test a) eqn:E; [reflexivity|].
  destruct (in_nil (a := a)). rewrite <- none. apply filter_In. now rewrite E.
Qed.

Lemma nothing_gathered {A B} (faults : A -> list B) l a :
  flat_map faults l = [] -> In a l -> faults a = [].
Proof.
  intros none listed. apply incl_l_nil. rewrite <- none. intros b ?. apply in_flat_map. eauto.
Qed.

(** If t cells agree, the squares differ in the others. *)
Definition distance_at (q : question) (t : N) := N.of_nat (cells_in q) - t.

Lemma attainable_apart q t :
  attainable (three_on q) t -> three_apart q (N.to_nat (distance_at q t)).
Proof.
  rewrite <- (N2Nat.id t) at 1.
  intros (d & total & apart)%(attains_attainable (three_on q) _ eq_refl)%bridge.
  unfold distance_at. now replace (N.to_nat _) with d by lia.
Qed.

Lemma apart_attainable q d :
  three_apart q d -> exists t, t + N.of_nat d = N.of_nat (cells_in q) /\ attainable (three_on q) t.
Proof.
  intros apart. assert (d <= cells_in q)%nat by exact (Squares.apart_at_most _ _ _ _ apart).
  exists (N.of_nat (cells_in q - d)). split; [lia|].
  apply (attains_attainable (three_on q) _ eq_refl), bridge. exists d. split; [lia|exact apart].
Qed.

(** * Chains *)

Definition stored_distances (stored : basis) q := map (distance_at q) (stored_values stored q).

(** Three squares attain every distance that is stored. *)
Definition attains_its_values (stored : basis) :=
  forall q d, In d (stored_distances stored q) -> three_apart q (N.to_nat d).

Theorem undamaged_attains stored : damaged stored = [] -> attains_its_values stored.
Proof.
  intros none q d (t & <- & ([q' chains] & listed & value)%in_flat_map)%in_map_iff.
  destruct (same_question q' q) as [->|]; [|easy]. apply in_flat_map in value as (c & Hc & Ht).
  apply (nothing_gathered _ _ _ none), map_eq_nil in listed.
  apply attainable_apart, achievable_attainable, (check_chain_sound _ c); [|exact Ht].
  exact (nothing_filtered _ _ _ listed Hc).
Qed.

(** * Trade proofs *)

Theorem refuted_sizes proofs n d :
  unrefuted_sizes proofs = [] -> In (N.of_nat d) twelve_sizes -> ~ three_apart (Latin n) d.
Proof.
  intros none size (t & total & attained)%apart_attainable.
  assert (positive : 0 < N.of_nat d) by (cbn [In twelve_sizes] in size; lia).
  apply (nothing_filtered _ _ _ none), any_true in size as (refuted & listed & refutes).
  apply (In_nth _ _ None) in listed as (position & _ & <-).
  assert (cells : top (three_on (Latin n)) = t + N.of_nat d).
  { unfold top. rewrite cell_count_size, total. f_equal. apply size_of_board. }
  revert attained. apply (check_trade_sound proofs _ _ (N.of_nat position)).
  - apply check_claim_sound. unfold check_claim. rewrite (proj2 (one_order_true _)) by easy.
    destruct n; [cbn in total; lia | easy].
  - unfold check_trade, entry, case_of. rewrite !both, one_order_true, N.ltb_lt, Nat2N.id, cells.
    replace (t + N.of_nat d - t) with (N.of_nat d) by lia. repeat split; [lia|exact refutes].
Qed.

(** * Shapes *)

Theorem shapes_exclude values q d :
  unrefuted_values values = [] -> In (q, N.of_nat (cells_in q - d)) values -> ~ three_apart q d.
Proof.
  intros none listed (t & total & attained)%apart_attainable.
  apply (nothing_filtered _ _ _ none), both in listed as [posed%check_claim_sound refuted].
  apply (check_shapes_sound _ _ posed refuted t); [left; lia|exact attained].
Qed.
