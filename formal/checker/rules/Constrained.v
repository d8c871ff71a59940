(** The rule [constrained]. Its formula says that the squares meet the constraints, and agree in
    one of some values. Of all such squares, the greatest give a model. *)
From Sudint.checker.base Require Import Claims Constraints Symmetries.
From Sudint.checker.rules Require Import Lrat.
From Sudint.checker.rules.formulas Require Import Formulas SquaresFormula Comparing.
From Sudint.checker.rules.support Require Import Images.
From Sudint.checker.rules.constraints Require Import Implications Keeping Greatest.

(** * The formula *)

(** An empty grid fixes nothing. *)
Definition grid_or_empty k := Some match given_grid k with Some g => g | None => [] end.

Definition demand_clauses (x : N -> N -> positive) (differ : N -> positive)
    '((c, d) : N * demand) : formula :=
  match d with
  | Holds s => [[Yes (x c (N.of_nat s))]; [No (differ c)]]
  | Agrees => [[No (differ c)]]
  | Differs => [[Yes (differ c)]]
  end.

(** The flags that are not set are as many as one of the values. *)
Definition add_values size (values : list N) (flags : list positive) : builder unit :=
  r <- totalizer (map single flags) (size - fold_right N.min size values + 1);;
  write (map (fun d => fewer r d ++ more r d)
    (filter (fun d => negb (member (size - d) values)) (range (N.succ (width r))))).

Definition constrained_formula k implied values (mappings : list mapping) ordered : formula :=
  let boards := boards_of k in
  let x := x_variable boards in let differ := differ_variable boards in
  (comparing_formula k (grid_or_empty k) ++
   flat_map (fun j => obey_formula implied (x j)) (seq 0 (S (later k))) ++
   flat_map (demand_clauses (x O) differ) (demands k)) ++
  built (x_count boards + differ_count boards)
    (add_values (top k) values (map differ ordered);;
     add_greatest (first k) ordered true differ (x O) mappings).

Definition check_constrained k values symmetries (ordered : list N) (proof : list line) : bool :=
  negb (is_empty values) &&& constraints_fit k &&& check_permutation (top k) ordered &&&
  let implied := implications k in
  check_keeping k implied symmetries &&&
  check_lrat (constrained_formula k implied values (map mapping_of symmetries) ordered) proof.

(** * The greatest squares give a model *)

Lemma least_value size values t : In t values -> fold_right N.min size values <= t.
Proof. induction values as [|u values IH]; [easy|]. cbn [fold_right]. intros [|?%IH]; lia. Qed.

Lemma add_values_extends (known : assignment -> Prop) size values t flag test (items : list N) :
  (forall a c, known a -> In c items -> a (flag c) = test c) ->
  In t values -> count test items + t = size ->
  extends known (add_values size values (map flag items)).
Proof.
  intros meant Ht total. eapply ensures_then; [now apply totalizer_counts with (test := test)|].
  intros r. apply ensures_write. intros a (_ & shown & wide). apply models_map.
  intros d [?%in_range unwanted%negb_true_iff]%filter_In. apply satisfies_app.
  pose proof (least_value size values t Ht). pose proof (count_le_len test items).
  destruct (N.lt_trichotomy (count test items) d) as [|[|]].
  - left. apply (fewer_holds _ _ _ _ shown). lia.
  - apply member_In in Ht. replace (size - d) with t in unwanted by lia. congruence.
  - right. apply (more_holds _ _ _ _ shown); lia.
Qed.

Section Model.
Context (k : claim) (A : square) (rest : list square) (t : N).
Hypotheses (Hk : well_posed k) (fit : constraints_fit k = true) (good : candidate k A rest t).

Let meant := means (boards_of k) (placed_in A rest) (differs_in k A rest).
Let x := x_variable (boards_of k).
Let differ := differ_variable (boards_of k).

Lemma first_described a : meant a -> describes a (first k) (x O) A.
Proof. intros [placed _] c s. now apply (placed O). Qed.

Lemma all_obey a j : meant a -> (j < S (later k))%nat ->
  models a (obey_formula (implications k) (x j)).
Proof.
  intros [placed _] Hj. pose proof fit as [[same%one_order_true|none]%either _]%both.
  - apply (obey_formula_holds a (first k) _ (nth j (A :: rest) A)); auto using implications_fit.
    + intros c s. apply placed. unfold boards_of, later_boards. rewrite same.
      now apply (nth_error_repeat _ Hj).
    + apply good, nth_In. cbn [length]. now rewrite (later_count k A rest t) by apply good.
  - unfold implications. destruct (identities k); [apply models_nil | easy].
Qed.

Lemma demand_clauses_hold a c d : meant a -> In (c, d) (demands k) ->
  models a (demand_clauses (x O) differ (c, d)).
Proof.
  intros Ha listed. destruct (fitting_demand k c d fit listed) as [Hc symbol].
  apply good in listed. pose proof (differ_means _ _ _ _ Ha c Hc) as flag.
  unfold differs_in, agree_at in flag. fold differ in flag.
  destruct d as [s| |]; cbn [demand_clauses as_demanded] in *; repeat constructor;
    apply satisfies_cons; left; cbn [true_in]; rewrite ?flag, ?negb_involutive; try easy;
    apply both in listed as []; [rewrite (first_described a Ha)|]; auto.
Qed.

Theorem greatest_satisfies values mappings ordered : In t values ->
  Permutation ordered (range (top k)) -> (forall f, In f mappings -> keeps_board (first k) f) ->
  none_greater (first k) ordered true (differs_in k A rest) A mappings ->
  satisfiable (constrained_formula k (implications k) values mappings ordered).
Proof.
  intros Ht each_once kept greatest. pose proof (is_solution _ _ _ _ good) as sol.
  assert (on_board : forall c, In c ordered -> c < top k).
  { intros c. now rewrite each_once, in_range. }
  apply (satisfiable_with_steps _ (placed_in A rest) (differs_in k A rest)).
  - intros a Ha. rewrite !models_app, !models_flat_map. repeat split.
    + apply (comparing_formula_holds k A rest t); try easy. unfold grid_or_empty.
      destruct (given_grid k) eqn:?; [eauto using grid_has_clues | easy].
    + intros j [_ ?]%in_seq. now apply all_obey.
    + intros [c d]. now apply demand_clauses_hold.
  - eapply ensures_after.
    + apply (add_values_extends _ _ _ t _ (differs_in k A rest)); [|easy|].
      * intros a c Ha ?%on_board. now apply Ha.
      * rewrite (count_Permutation _ _ _ each_once). now apply differing_count.
    + apply add_greatest_extends with (differs_in k A rest) A; auto using first_described.
      intros _ a c Ha. apply Ha.
Qed.

End Model.

Theorem check_constrained_sound k values symmetries ordered proof t : well_posed k ->
  check_constrained k values symmetries ordered proof = true -> In t values -> ~ achievable k t.
Proof.
  unfold check_constrained. cbv zeta. rewrite !both.
  intros Hk [[[_ fit] each_once%check_permutation_Permutation] [checked refuted%check_lrat_sound]].
  intros Ht (A & rest & good)%achievable_candidate; try easy.
  pose proof (fun f => check_keeping_sound k symmetries f Hk checked) as kept.
  assert (boards : forall f, In f (map mapping_of symmetries) -> keeps_board (first k) f).
  { now intros f [_ [] _ _]%kept. }
  destruct (greatest_squares (first k) ordered true) with
    (good := fun s => candidate k (fst s) (snd s) t) (first_of := @fst square (list square))
    (differs := fun s => differs_in k (fst s) (snd s)) (mappings := map mapping_of symmetries)
    (x := (A, rest)) as ([B others] & ? & ?); try easy.
  - intros c. now rewrite each_once, in_range.
  - intros [B others] f HB Hf%kept.
    destruct (candidate_preimage k f B others t) as (B' & others' & ? & ? & same); try easy.
    exists (B', others'). do 2 (split; [easy|]). intros c Hc. apply (f_equal negb), same, Hc.
  - now apply refuted, (greatest_satisfies k B others t).
Qed.
