(** What the stored certificates show if they have no fault, by the soundness of the checker's
    rules. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Constraints.
From Sudint.checker.rules Require Import Chains Trade Window.
From Sudint Require Import Checker Results.
From Sudint.squares Require Tables.
From Sudint.stored Require Import Names Checks.

Lemma nothing_gathered {A B} (faults : A -> list B) l a :
  flat_map faults l = [] -> In a l -> faults a = [].
Proof.
  intros none listed. apply incl_l_nil. rewrite <- none. intros b ?. apply in_flat_map. eauto.
Qed.

Lemma in_gathered {A} (values : parts -> list A) stored q a :
  In a (gathered values stored q) -> exists proofs e, In (q, (proofs, e)) stored /\ In a (values e).
Proof.
  intros ([q' [proofs e]] & ? & ?)%in_flat_map. destruct (same_name q' q) as [->|]; [eauto|easy].
Qed.

(** * Values *)

Definition attained_values stored q :=
  map N.to_nat (gathered (fun e => flat_map chain_values (chains e)) stored q).

Definition excluded_values stored q :=
  map N.to_nat (flat_map excluded (gathered refutations stored q)).

Section Accepted.
  Context {ask : name -> claim} {stored : basis} (accepted : faults ask stored = []).

  Theorem values_attained q t : In t (attained_values stored q) -> attains (ask q) t.
  Proof.
    intros (s & <- & (proofs & e & listed & (c & Hc & Hs)%in_flat_map)%in_gathered)%in_map_iff.
    apply (nothing_gathered _ _ _ accepted), app_eq_nil in listed as [none _].
    rewrite attains_achievable, N2Nat.id.
    exact (check_chain_sound _ c s (Tables.none_failing _ _ _ _ none Hc) Hs).
  Qed.

  Lemma refutation_checked q r : In r (gathered refutations stored q) ->
    well_posed (ask q) /\ exists proofs, check_refutation (refuted_cases proofs) (ask q) r = true.
  Proof.
    intros (proofs & e & listed & Hr)%in_gathered.
    apply (nothing_gathered _ _ _ accepted), app_eq_nil in listed as [_ none].
    apply (Tables.none_failing _ _ _ _ none), both in Hr as [?%check_claim_sound ?]. eauto.
  Qed.

  Theorem values_excluded q t : In t (excluded_values stored q) -> ~ attains (ask q) t.
  Proof.
    intros (s & <- & (r & (? & ? & ?)%refutation_checked & ?)%in_flat_map)%in_map_iff.
    rewrite attains_achievable, N2Nat.id. eapply check_refutation_sound; eassumption.
  Qed.
End Accepted.

(** * Distances *)

Definition as_distances q := map (Nat.sub (size (named q))).
Definition stored_distances stored q := as_distances q (attained_values stored q).
Definition excluded_distances stored q :=
  as_distances q (filter (fun t => Nat.leb t (size (named q))) (excluded_values stored q)).

Lemma attains_at_most k t : attains k t -> (t <= size (first k))%nat.
Proof.
  intros (A & rest & ?%differing_count)%attains_achievable%achievable_attainable.
  unfold top in *. rewrite cell_count_size in *. lia.
Qed.

(** The rules [trade] and [window] refute a distance at every order. *)
Definition at_every_order (r : refutation) :=
  match by_rule r with ByTrade _ | ByWindow _ _ => excluded r | _ => [] end.

Definition gaps stored q :=
  as_distances q (map N.to_nat (flat_map at_every_order (gathered refutations stored q))).

Lemma refuted_at_every_order proofs k r t : In t (at_every_order r) ->
  check_refutation (refuted_cases proofs) k r = true ->
  t < top k /\ forall k' t', well_posed k' -> other k' = first k' -> t' < top k' ->
                             case_of k' t' = case_of k t -> ~ attainable k' t'.
Proof.
  unfold at_every_order, check_refutation.
  destruct (by_rule r) as [|position| | |symmetries proof| | | | | | |]; try easy;
    intros Ht checked; apply (one_value_true _ _ t) in checked; try assumption.
  - unfold check_trade in checked. rewrite !both, N.ltb_lt in checked. split; [easy|].
    intros k' t' posed ? ? same. apply (check_trade_sound proofs _ _ position posed).
    unfold check_trade. now rewrite !both, one_order_true, N.ltb_lt, same.
  - unfold check_window in checked. rewrite !both, N.ltb_lt in checked. split; [easy|].
    intros k' t' posed ? ? same. apply (check_window_sound _ _ symmetries proof posed).
    unfold check_window. now rewrite !both, one_order_true, N.ltb_lt, same.
Qed.

Section Distances.
  Context {K : nat} {stored : basis} (accepted : faults (squares_on K) stored = []).

  Theorem distances_attained q d :
    other_named q = named q -> In d (stored_distances stored q) -> differ_in (named q) K d.
  Proof.
    intros one_board (t & <- & attained%(values_attained accepted))%in_map_iff.
    pose proof (attains_at_most _ _ attained) as at_most.
    cbn [first squares_on question] in at_most.
    unfold squares_on in attained. rewrite one_board in attained. split; [lia|].
    now replace (_ - (_ - t))%nat with t by lia.
  Qed.

  Theorem distances_excluded q d : other_named q = named q ->
    In d (excluded_distances stored q) -> ~ differ_in (named q) K d.
  Proof.
    intros one_board (t & <- & [listed ?%Nat.leb_le]%filter_In)%in_map_iff [_ attained].
    apply (values_excluded accepted q t listed). unfold squares_on. rewrite one_board.
    now replace (_ - (_ - t))%nat with t in attained by lia.
  Qed.

  Theorem gaps_at_every_order q n d : (1 < K)%nat ->
    In d (gaps stored q) -> ~ differ_in (boxed n (is_cube (named q)) []) K d.
  Proof.
    intros HK (? & <- & (t & <- & (r & listed & Ht)%in_flat_map)%in_map_iff)%in_map_iff.
    destruct (refutation_checked accepted q r listed) as (_ & proofs & checked).
    destruct (refuted_at_every_order proofs _ r t Ht checked) as [below refuted].
    intros [at_most attained%attains_achievable%achievable_attainable]. revert attained.
    unfold top in below. rewrite cell_count_size in below. cbn [first squares_on question] in below.
    apply refuted; unfold case_of, top; rewrite ?cell_count_size;
      cbn [first later distinct squares_on question]; [|easy|lia|f_equal; lia].
    apply check_claim_sound. unfold check_claim. rewrite (proj2 (one_order_true _)) by easy.
    destruct n; [cbn in at_most; lia|]. now destruct K as [|[|]]; [lia..|].
  Qed.
End Distances.
