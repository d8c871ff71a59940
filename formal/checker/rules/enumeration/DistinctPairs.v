(** Three distinct squares: two partners of the first square that agree with it in the same cells,
    and differ from each other in all the rest. *)
From Sudint.checker.base Require Import Claims Masks Classes.
From Sudint.checker.rules.enumeration Require Import SquareList.

(** The cells where two squares have the same symbol. *)
Fixpoint agreeing (one another : masks) : mask :=
  match one, another with
  | p :: one, q :: another => N.lor (N.land p q) (agreeing one another)
  | _, _ => 0
  end.

Lemma has_agreeing b A B symbols x :
  has (agreeing (map (cells_with b A) symbols) (map (cells_with b B) symbols)) x = true <->
  x < cell_count b /\ In (A x) symbols /\ A x = B x.
Proof.
  induction symbols as [|s symbols IH]; cbn [map agreeing In]; [now rewrite N.bits_0|].
  rewrite N.lor_spec, N.land_spec, orb_true_iff, andb_true_iff, !has_cells_with, IH.
  intuition congruence.
Qed.

(** The two squares differ in every cell that is not in this set. *)
Fixpoint differ_outside (agreed : mask) (one another : masks) :=
  match one, another with
  | p :: one, q :: another => disjoint (N.ldiff p agreed) q &&& differ_outside agreed one another
  | _, _ => true
  end.

Lemma differ_outside_complete b agreed B C symbols :
  (forall x, x < cell_count b -> B x = C x -> has agreed x = true) ->
  differ_outside agreed (map (cells_with b B) symbols) (map (cells_with b C) symbols) = true.
Proof.
  intros inside. induction symbols as [|s symbols IH]; [easy|]. apply both. split; [|easy].
  apply disjoint_true. intros x. rewrite N.ldiff_spec, andb_true_iff, !has_cells_with.
  intros [[Hx <-] outside] [_ E]. now rewrite inside in outside.
Qed.

(** The partners are grouped by the cells where they agree with the first square. No two of one
    group may differ in all the other cells. *)
Definition no_distinct_pair (first : masks) (found : list masks) :=
  all (fun group => all (fun second =>
         let agreed := agreeing first second in
         negb (any (differ_outside agreed second) group)) group)
      (classes (fun partner => [agreeing first partner]) found).

Lemma distinct_pair_found first found second third : In second found -> In third found ->
  agreeing first second = agreeing first third ->
  differ_outside (agreeing first second) second third = true ->
  no_distinct_pair first found <> true.
Proof.
  intros found_second found_third same differ.
  unfold no_distinct_pair. rewrite all_true. intros none.
  set (keys := fun partner => [agreeing first partner]) in none.
  set (group := class_of keys (agreeing first second) found).
  assert (In second group /\ In third group) as [in_second in_third].
  { split; apply in_class_of; simpl; auto. }
  assert (is_group : In group (classes keys found)).
  { apply in_classes; [now repeat constructor|]. split; [now destruct group | now eexists]. }
  apply none in is_group. rewrite all_true in is_group.
  apply is_group, negb_true_iff, not_true_iff_false in in_second. apply in_second, any_true. eauto.
Qed.
