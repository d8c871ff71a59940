(** Backtracking: one member from each of some lists, all compatible with each other. *)
From Sudint.checker.base Require Import Lists.

Section Choices.
Context {A : Type} (compatible : A -> A -> bool).

Definition narrowed (chosen : A) := map (filter (compatible chosen)).

(** The fuel is the number of lists. A branch ends as soon as any list is empty. *)
Fixpoint choices_within (fuel : nat) (options : list (list A)) : list (list A) :=
  match fuel, options with
  | S fuel, next :: others =>
      if any is_empty others then []
      else flat_map (fun a => map (cons a) (choices_within fuel (narrowed a others))) next
  | _, _ => [[]]
  end.

Fixpoint can_choose_within (fuel : nat) (options : list (list A)) : bool :=
  match fuel, options with
  | S fuel, next :: others =>
      negb (any is_empty others) &&& any (fun a => can_choose_within fuel (narrowed a others)) next
  | _, _ => true
  end.

(** All the choices, and whether there is one. *)
Definition choices options := choices_within (length options) options.
Definition can_choose options := can_choose_within (length options) options.

(** [pick] takes a member of [options i] for each i of a list, and these are compatible. *)
Definition is_choice {I} (options : I -> list A) (pick : I -> A) (items : list I) :=
  (forall i, In i items -> In (pick i) (options i)) /\
  ForallOrdPairs (fun i j => compatible (pick i) (pick j) = true) items.

Lemma is_choice_intro {I} options pick (items : list I) : NoDup items ->
  (forall i, In i items -> In (pick i) (options i)) ->
  (forall i j, In i items -> In j items -> i <> j -> compatible (pick i) (pick j) = true) ->
  is_choice options pick items.
Proof.
  intros different offered fit. split; [easy|]. clear offered.
  induction different; constructor; [|auto with datatypes].
  apply Forall_forall. intros j Hj. apply fit; auto with datatypes. congruence.
Qed.

Lemma is_choice_cons {I} options pick (i : I) items : is_choice options pick (i :: items) ->
  In (pick i) (options i) /\ any is_empty (map options items) = false /\
  is_choice (fun j => filter (compatible (pick i)) (options j)) pick items.
Proof.
  intros [offered fit]. inversion_clear fit as [|? ? with_first ?].
  rewrite Forall_forall in with_first.
  repeat split; auto with datatypes.
  - apply not_true_is_false. intros (l & (j & <- & Hj)%in_map_iff & empty)%any_true.
    specialize (offered j (or_intror Hj)). now destruct (options j).
  - intros j Hj. apply filter_In. auto with datatypes.
Qed.

Theorem choices_complete {I} pick (items : list I) options :
  is_choice options pick items -> In (map pick items) (choices (map options items)).
Proof.
  unfold choices. rewrite map_length. revert options.
  induction items as [|i items IH]; intros options; simpl; [auto|].
  intros (offered & -> & rest%IH)%is_choice_cons. apply in_flat_map. exists (pick i).
  unfold narrowed. rewrite map_map. auto using in_map.
Qed.

Theorem can_choose_complete {I} pick (items : list I) options :
  is_choice options pick items -> can_choose (map options items) = true.
Proof.
  unfold can_choose. rewrite map_length. revert options.
  induction items as [|i items IH]; intros options; simpl; [auto|].
  intros (offered & -> & rest%IH)%is_choice_cons. apply any_true. exists (pick i).
  unfold narrowed. now rewrite map_map.
Qed.

End Choices.
