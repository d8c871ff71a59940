(** Building a formula step by step, with new variables on the way. To show that it has a model,
    say what each new variable means, and show that each clause then holds. *)
From Sudint.checker.base Require Import Lists Boards Cnf.

(** * New variables *)

(** The variable that is made when [made] others have been. *)
Definition new_variable (made : N) : positive := N.succ_pos made.

Lemma new_variable_number made : Npos (new_variable made) = made + 1.
Proof. unfold new_variable. rewrite N.succ_pos_spec. lia. Qed.

(** Two assignments give the same values to the variables 1, ..., made. *)
Definition same_up_to (made : N) (a a' : assignment) := forall v, Npos v <= made -> a' v = a v.

Lemma same_up_to_trans made made' a a' a'' :
  made <= made' -> same_up_to made a a' -> same_up_to made' a' a'' -> same_up_to made a a''.
Proof. intros ? one two v ?. rewrite two, one by lia. easy. Qed.

(** The variables that are made next can be given any values. *)
Lemma extension made a (value : N -> bool) :
  exists a', same_up_to made a a' /\ forall i, a' (new_variable (made + i)) = value i.
Proof.
  exists (fun v => if Npos v <=? made then a v else value (Npos v - made - 1)). split.
  - now intros v ->%N.leb_le.
  - intros i. rewrite new_variable_number.
    destruct (N.leb_spec (made + i + 1) made); [|f_equal]; lia.
Qed.

(** * Builders *)

(** The number of variables so far, and the clauses so far, latest first. *)
Record draft := { variable_count : N; written : formula }.
Definition builder (R : Type) := draft -> R * draft.

Definition give {R} (result : R) : builder R := fun d => (result, d).

Definition and_then {R S} (step : builder R) (next : R -> builder S) : builder S :=
  fun d => let (result, d) := step d in next result d.

Notation "result <- step ;; next" := (and_then step (fun result => next))
  (at level 61, step at next level, right associativity).
Notation "step ;; next" := (and_then step (fun _ => next)) (at level 61, right associativity).

Definition write (f : formula) : builder unit :=
  fun d => (tt, {| variable_count := variable_count d; written := rev_append f (written d) |}).

(** So many new variables, by their positions from 0. *)
Definition fresh (how_many : N) : builder (N -> positive) :=
  fun d => let made := variable_count d in
    (fun i => new_variable (made + i),
     {| variable_count := made + how_many; written := written d |}).

Definition fresh_table (rows columns : N) : builder (N -> N -> positive) :=
  v <- fresh (rows * columns);; give (fun r => let start := r * columns in fun c => v (start + c)).

(** Takes a step for each item, and gives each item with its result. *)
Fixpoint for_each {I R} (items : list I) (step : I -> builder R) : builder (list (I * R)) :=
  match items with
  | [] => give []
  | i :: others =>
      result <- step i;; results <- for_each others step;; give ((i, result) :: results)
  end.

(** The clauses that are written, if [made] variables are there at the start. *)
Definition built {R} (made : N) (steps : builder R) : formula :=
  rev' (written (snd (steps {| variable_count := made; written := [] |}))).

(** * Extending an assignment *)

(** The step's new variables can be given values so that, whatever values later ones get: if
    [known] holds, then so do its clauses, and [shown] holds of its result. *)
Definition ensures {R} (known : assignment -> Prop) (step : builder R)
    (shown : R -> assignment -> Prop) :=
  forall d a, let (result, d') := step d in
    variable_count d <= variable_count d' /\
    exists a', same_up_to (variable_count d) a a' /\
      forall b, same_up_to (variable_count d') a' b -> known b -> models b (written d) ->
        models b (written d') /\ shown result b.

(** The same, where nothing is said of the result. *)
Notation extends known step := (ensures known step (fun _ _ => True)).

Section Rules.
Context {R S : Type} (known : assignment -> Prop).

Lemma ensures_give (result : R) (shown : R -> assignment -> Prop) :
  (forall a, known a -> shown result a) -> ensures known (give result) shown.
Proof. intros ? d a. split; [easy|]. exists a. split; [easy | auto]. Qed.

Lemma ensures_then step (next : R -> builder S) between shown : ensures known step between ->
  (forall result, ensures (fun a => known a /\ between result a) (next result) shown) ->
  ensures known (and_then step next) shown.
Proof.
  intros one two d a. unfold and_then. specialize (one d a).
  destruct (step d) as [result d1], one as (? & a1 & ? & good1). specialize (two result d1 a1).
  destruct (next result d1) as [last d2], two as (? & a2 & ? & good2). split; [lia|].
  exists a2. split; [eauto using same_up_to_trans|]. intros b ? ? ?.
  destruct (good1 b); eauto using same_up_to_trans.
Qed.

Lemma ensures_weaken (step : builder R) known' shown' (shown : R -> assignment -> Prop) :
  ensures known' step shown' -> (forall a, known a -> known' a) ->
  (forall result a, known a -> shown' result a -> shown result a) -> ensures known step shown.
Proof.
  intros given ? ? d a. specialize (given d a).
  destruct (step d), given as (? & a' & ? & good). split; [easy|]. exists a'. split; [easy|].
  intros b ? ? ?. destruct (good b); auto.
Qed.

Lemma ensures_write f : (forall a, known a -> models a f) -> extends known (write f).
Proof.
  intros holds d a. split; [easy|]. exists a. split; [easy|]. intros b _ ?%holds ?.
  cbn [written]. rewrite rev_append_rev, models_app. now repeat split; [apply Forall_rev|].
Qed.

Lemma ensures_fresh (value : N -> bool) how_many :
  ensures known (fresh how_many) (fun v a => forall i, i < how_many -> a (v i) = value i).
Proof.
  intros d a. cbn. split; [lia|]. destruct (extension (variable_count d) a value) as (a' & ? & set).
  exists a'. split; [easy|]. intros b same _ ?. split; [easy|]. intros i ?.
  rewrite same; [apply set | rewrite new_variable_number; lia].
Qed.

End Rules.

Lemma ensures_after {R S} known (step : builder R) (next : builder S) between shown :
  ensures known step between -> ensures known next shown -> ensures known (step;; next) shown.
Proof.
  intros one two. apply (ensures_then _ _ _ _ _ one). intros ?.
  now apply (ensures_weaken _ _ _ _ _ two).
Qed.

Lemma ensures_fresh_table known (value : N -> N -> bool) rows columns :
  ensures known (fresh_table rows columns)
    (fun v a => forall r c, r < rows -> c < columns -> a (v r c) = value r c).
Proof.
  eapply ensures_then; [apply (ensures_fresh _ (fun i => value (i / columns) (i mod columns)))|].
  intros v. apply ensures_give. intros a [_ meant] r c ? ?. cbv beta zeta.
  now rewrite meant, quotient_of, remainder_of by (easy || nia).
Qed.

Lemma ensures_each {I R} known (step : I -> builder R) shown items :
  (forall i, In i items -> ensures known (step i) (shown i)) ->
  ensures known (for_each items step) (fun results a =>
    map fst results = items /\ forall i result, In (i, result) results -> shown i result a).
Proof.
  induction items as [|i items IH]; intros each; [now apply ensures_give|].
  eapply ensures_then; [apply each; now left|]. intros result. eapply ensures_then.
  - eapply ensures_weaken; [apply IH; auto with datatypes | easy | intros ? ? _ all; exact all].
  - intros results. apply ensures_give. intros a [[_ ?] [<- ?]]. split; [easy|].
    intros ? ? [[= <- <-]|]; auto.
Qed.

Corollary extends_each {I R} known (step : I -> builder R) items :
  (forall i, In i items -> extends known (step i)) -> extends known (for_each items step).
Proof. intros each%ensures_each. now apply (ensures_weaken _ _ _ _ _ each). Qed.

Theorem built_has_model {R} made a (steps : builder R) : extends (same_up_to made a) steps ->
  exists a', same_up_to made a a' /\ models a' (built made steps).
Proof.
  intros given. specialize (given {| variable_count := made; written := [] |} a). unfold built.
  destruct (steps _), given as (_ & a' & ? & good). exists a'. split; [easy|].
  unfold rev'. rewrite <- rev_alt. apply Forall_rev, good; easy || apply models_nil.
Qed.
