(** The verdict: [check] accepts a claim only if it holds. Each rule has its file in
    checker/rules/. *)
From Sudint.checker.base Require Import Claims Constraints.
From Sudint.checker.rules Require Import
  Chains Empty Direct Trade Lrat Support Window Constrained Listed Enumeration Growth Shapes
  Counting Pigeonhole.
From Coq Require Import BinInt.

(** * Evidence *)

Inductive reason :=
  | ByDirect (proof : list line)
  | ByTrade (position : N)
  | ByEmpty (proof : list line)
  | BySupport (symmetries : list (list N * list N)) (whole : bool) (proof : list line)
  | ByWindow (symmetries : list (list N * list N)) (proof : list line)
  | ByConstrained (symmetries : list (list N * list N)) (ordered : list N) (proof : list line)
  | ByList (symmetries : list (list N * list N)) (squares : list (list N)) (proof : list line)
  | ByEnumeration (symmetries : list (list N))
  | ByGrowth (automorphisms : list (list N))
  | ByShapes
  | ByCount (weights : list Z)
  | ByPigeonhole.

Record refutation := { excluded : list N; by_rule : reason }.
Record parts := { chains : list chain; refutations : list refutation }.
Definition evidence : Type := trade_proofs * parts.

(** * The check *)

Definition one_value (values : list N) (test : N -> bool) :=
  match values with [t] => test t | _ => false end.

Definition check_refutation (refuted : list (option trade_case)) k (r : refutation) :=
  let values := excluded r in
  match by_rule r with
  | ByDirect proof => one_value values (fun t => check_direct k t proof)
  | ByTrade position => one_value values (fun t => check_trade k t (entry None refuted position))
  | ByEmpty proof => check_empty k proof
  | BySupport symmetries whole proof =>
      one_value values (fun t => check_support k t symmetries whole proof)
  | ByWindow symmetries proof => one_value values (fun t => check_window k t symmetries proof)
  | ByConstrained symmetries ordered proof => check_constrained k values symmetries ordered proof
  | ByList symmetries squares proof => check_list k values symmetries squares proof
  | ByEnumeration symmetries => check_enumeration k values symmetries
  | ByGrowth automorphisms => check_growth k values automorphisms
  | ByShapes => check_shapes k values
  | ByCount weights => check_count k values weights
  | ByPigeonhole => check_pigeonhole k values
  end.

Definition values_in (runs : list (nat * nat)) :=
  flat_map (fun '(low, high) => count_up (N.of_nat low) (S high - low)) runs.

Definition same_values (runs : list (nat * nat)) (shown : list N) :=
  let claimed := values_in runs in included claimed shown &&& included shown claimed.

(** The evidence speaks of just the values that are claimed. *)
Definition check_values k (e : parts) :=
  same_values (feasible k) (flat_map chain_values (chains e)) &&&
  same_values (infeasible k) (flat_map excluded (refutations e)).

(** Apply it to the proofs once, and they are checked once for any number of claims. *)
Definition check_sharing (proofs : trade_proofs) :=
  let refuted := refuted_cases proofs in
  fun k (e : parts) =>
    check_claim k &&& check_values k e &&&
    all (check_chain k) (chains e) &&& all (check_refutation refuted k) (refutations e).

Definition check (k : claim) (e : evidence) := check_sharing (fst e) k (snd e).

(** * Its soundness *)

Lemma one_value_true values test t : one_value values test = true -> In t values -> test t = true.
Proof. destruct values as [|? []]; try easy. now intros ? [<-|[]]. Qed.

(** All but two of the rules ignore the constraints. *)
Lemma excluded_anyway k values t : excludes k values -> In t values -> ~ achievable k t.
Proof. intros none Ht ?%achievable_attainable. now apply (none t). Qed.

Lemma check_refutation_sound proofs k r t : well_posed k ->
  check_refutation (refuted_cases proofs) k r = true -> In t (excluded r) -> ~ achievable k t.
Proof.
  unfold check_refutation. intros posed accepted. destruct (by_rule r).
  - apply excluded_anyway. intros u Hu.
    eapply check_direct_sound, (one_value_true _ _ u accepted); easy.
  - apply excluded_anyway. intros u Hu.
    eapply check_trade_sound, (one_value_true _ _ u accepted); easy.
  - apply excluded_anyway. intros u _. eapply check_empty_sound; eassumption.
  - apply excluded_anyway. intros u Hu.
    eapply check_support_sound, (one_value_true _ _ u accepted); easy.
  - apply excluded_anyway. intros u Hu.
    eapply check_window_sound, (one_value_true _ _ u accepted); easy.
  - eapply check_constrained_sound; eassumption.
  - eapply check_list_sound; eassumption.
  - eapply excluded_anyway, check_enumeration_sound; eassumption.
  - eapply excluded_anyway, check_growth_sound; eassumption.
  - now apply excluded_anyway, check_shapes_sound.
  - eapply excluded_anyway, check_count_sound; eassumption.
  - now apply excluded_anyway, check_pigeonhole_sound.
Qed.

Lemma same_values_sound runs shown t :
  same_values runs shown = true -> among runs t -> In (N.of_nat t) shown.
Proof.
  intros [all_shown%included_incl _]%both ([low high] & listed & between)%Exists_exists.
  apply all_shown, in_flat_map. exists (low, high). rewrite in_count_up. split; [easy | lia].
Qed.

Theorem check_sound : Claim.Sound check.
Proof.
  intros k [proofs e]. unfold check, check_sharing, check_values. cbn [fst snd].
  rewrite !both, !all_true.
  intros [[[posed [feasible_shown infeasible_shown]] chains_valid] refutations_valid] t.
  apply check_claim_sound in posed. rewrite attains_achievable. split.
  - intros (c & listed & attained)%(same_values_sound _ _ _ feasible_shown)%in_flat_map.
    apply (check_chain_sound k c); auto.
  - intros (r & listed & refuted)%(same_values_sound _ _ _ infeasible_shown)%in_flat_map.
    apply (check_refutation_sound proofs k r); auto.
Qed.
