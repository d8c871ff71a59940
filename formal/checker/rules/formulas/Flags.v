(** Flags that say whether any of some variables are true, and how many there may be. *)
From Sudint.checker.base Require Import Lists Counts.
From Sudint.checker.rules.formulas Require Import Formulas.

(** * AnyIff(flag, list) and OneIff(flag, list) *)

(** One or more of the variables are true if the flag is, and otherwise none. *)
Definition any_iff (flag : literal) (variables : list positive) : formula :=
  (negation flag :: map Yes variables) :: map (fun v => [flag; No v]) variables.

Definition one_iff flag variables : formula := any_iff flag variables ++ at_most_one variables.

Theorem any_iff_holds {I} a flag (v : I -> positive) test items :
  (forall i, In i items -> a (v i) = test i) -> true_in a flag = any test items ->
  models a (any_iff flag (map v items)).
Proof.
  intros meant flagged. apply models_cons. rewrite !map_map, models_map. split.
  - rewrite satisfies_cons, satisfies_map, true_in_negation, flagged.
    destruct (any test items) eqn:some; [right | now left].
    apply any_true in some as (i & Hi & ?). exists i. simpl. now rewrite meant.
  - intros i Hi. rewrite !satisfies_cons, flagged, any_true. simpl. rewrite meant by easy.
    destruct (test i) eqn:?; eauto.
Qed.

Theorem one_iff_holds {I} a flag (v : I -> positive) test items : NoDup items ->
  (forall i, In i items -> a (v i) = test i) -> true_in a flag = any test items ->
  (forall i j, In i items -> In j items -> test i = true -> test j = true -> i = j) ->
  models a (one_iff flag (map v items)).
Proof.
  intros ? meant ? unique. apply models_app. split; [now apply any_iff_holds with test|].
  apply at_most_one_holds; [easy|]. intros i j ? ?. rewrite !meant; auto.
Qed.

(** * SeveralIff(flag, list, least, most) *)

(** From [least] to [most] of the variables are true if the flag is, and otherwise none. The result
    is their counter. *)
Definition several_iff (flag : positive) variables (least most : N) : builder counter :=
  write (any_iff (Yes flag) variables);;
  r <- totalizer (map single variables) (most + 1);;
  write ((No flag :: more r (N.pred least)) :: at_most r most);;
  give {| width := N.min (width r) most; more_than := more_than r |}.

Theorem several_iff_counts {I} (known : assignment -> Prop) flag v test (items : list I)
    least most :
  0 < least -> (forall a i, known a -> In i items -> a (v i) = test i) ->
  (forall a, known a -> a flag = any test items) ->
  (any test items = true -> least <= count test items <= most) ->
  ensures known (several_iff flag (map v items) least most)
    (fun r a => shows a r (count test items) /\ width r = N.min (len items) most).
Proof.
  intros ? meant flagged bounds. pose proof (count_le_len test items). eapply ensures_after.
  { apply ensures_write. intros a ?. apply any_iff_holds with test; simpl; auto. }
  eapply ensures_then; [now apply totalizer_counts with (test := test)|]. intros r.
  eapply ensures_after.
  - apply ensures_write. intros a (is_flagged%flagged & shown & ?).
    rewrite models_cons, satisfies_cons. simpl. rewrite is_flagged. rewrite any_count in *.
    destruct (N.ltb_spec 0 (count test items)).
    + split; [right; apply (more_holds _ _ _ _ shown) | apply (at_most_holds _ _ _ _ shown)]; lia.
    + split; [now left | apply (at_most_holds _ _ _ _ shown); lia].
  - apply ensures_give. intros a (_ & shown & ?). unfold shows. cbn [width more_than].
    split; [intros; apply shown|]; lia.
Qed.

(** * Counters that show the same *)

Definition same_count (p q : counter) : formula :=
  flat_map (fun i => let u := more_than p i in let v := more_than q i in
    [[No u; Yes v]; [Yes u; No v]]) (range (N.min (width p) (width q))).

Theorem same_count_holds a p q total :
  shows a p total -> shows a q total -> models a (same_count p q).
Proof.
  intros shows_p shows_q. apply models_flat_map. intros i ?%in_range.
  rewrite models_cons, models_one. unfold satisfies. simpl. rewrite shows_p, shows_q by lia.
  now destruct (i <? total).
Qed.
