(** The clauses that say "exactly d of these flags are true", after Bailleux and Boufkhad.
    If exactly d are, set each counter variable to what it means, and every clause holds. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Cnf.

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

(** * Counters *)

(** For i below the width, the variable [more_than i] means "more than i flags are true". *)
Record counter := { width : N; more_than : N -> positive }.

Definition shows (a : assignment) (r : counter) (total : N) :=
  forall i, i < width r -> a (more_than r i) = (i <? total).

(** The parts of a clause that say "fewer than i" and "more than i". The first is empty for i = 0,
    and the second past the end of the counter. *)
Definition fewer r i : clause := if i =? 0 then [] else [No (more_than r (N.pred i))].
Definition more r i : clause := if i <? width r then [Yes (more_than r i)] else [].

Lemma fewer_holds a r total i : shows a r total -> total < i <= width r -> satisfies a (fewer r i).
Proof.
  intros shown ?. unfold fewer. destruct (N.eqb_spec i 0); [lia|]. apply satisfies_cons. left.
  simpl. rewrite shown by lia. apply negb_true_iff, N.ltb_ge. lia.
Qed.

Lemma more_holds a r total i :
  shows a r total -> i < total -> i < width r -> satisfies a (more r i).
Proof.
  intros shown ? ?. unfold more. destruct (N.ltb_spec i (width r)); [|lia]. apply satisfies_cons.
  left. simpl. rewrite shown by easy. now apply N.ltb_lt.
Qed.

(** At least i and at least j make at least i + j. At most i and at most j make at most i + j. *)
Definition adder (p q r : counter) : formula :=
  let js := range (N.succ (width q)) in
  flat_map (fun i => flat_map (fun j => let sum := i + j in
    (if (0 <? sum) &&& (sum <=? width r)
     then [fewer p i ++ fewer q j ++ more r (N.pred sum)] else [])
    ++ (if sum <? width r then [more p i ++ more q j ++ fewer r (N.succ sum)] else []))
  js) (range (N.succ (width p))).

Lemma adder_holds a p q r x y : shows a p x -> shows a q y -> shows a r (x + y) ->
  N.min x (width r) <= width p -> N.min y (width r) <= width q -> models a (adder p q r).
Proof.
  intros shows_x shows_y shows_sum wide_p wide_q. apply models_flat_map. intros i ?%in_range.
  apply models_flat_map. intros j ?%in_range. apply models_app. split.
  - destruct (N.ltb_spec 0 (i + j)), (N.leb_spec (i + j) (width r)); try apply models_nil.
    rewrite models_one, !satisfies_app.
    destruct (N.lt_ge_cases x i); [left; apply (fewer_holds a p x); easy || lia | right].
    destruct (N.lt_ge_cases y j); [left; apply (fewer_holds a q y); easy || lia | right].
    apply (more_holds a r (x + y)); easy || lia.
  - destruct (N.ltb_spec (i + j) (width r)); [|apply models_nil].
    rewrite models_one, !satisfies_app.
    destruct (N.lt_ge_cases i x); [left; apply (more_holds a p x); easy || lia | right].
    destruct (N.lt_ge_cases j y); [left; apply (more_holds a q y); easy || lia | right].
    apply (fewer_holds a r (x + y)); easy || lia.
Qed.

(** * Totalizer(flags, cap) *)

(** Given the number of variables made so far: the counter, its clauses, and that number afterwards.
    The fuel is the number of flags. *)
Fixpoint totalizer (fuel : nat) (flags : list positive) (cap made : N) : counter * formula * N :=
  match fuel, flags with
  | S fuel, _ :: _ :: _ =>
      let half := Nat.div2 (length flags) in
      let '(p, f, made) := totalizer fuel (firstn half flags) cap made in
      let '(q, g, made) := totalizer fuel (skipn half flags) cap made in
      let r := {| width := N.min (width p + width q) cap;
                  more_than := fun i => new_variable (made + i) |} in
      (r, f ++ g ++ adder p q r, made + width r)
  | _, _ => ({| width := len flags; more_than := entry xH flags |}, [], made)
  end.

(** The new variables have values under which the clauses hold and the counter shows how many flags
    are true, whatever values the variables after them get. *)
Definition counts a flags cap made (result : counter * formula * N) :=
  let '(r, f, made') := result in
  made <= made' /\ width r = N.min (len flags) cap /\
  exists a', same_up_to made a a' /\
    forall b, same_up_to made' a' b -> models b f /\ shows b r (count a flags).

Lemma few_flags_count a flags cap made :
  0 < cap -> (length flags <= 1)%nat -> (forall v, In v flags -> Npos v <= made) ->
  counts a flags cap made ({| width := len flags; more_than := entry xH flags |}, [], made).
Proof.
  intros ? few old. split; [easy|]. split; [unfold len; simpl; lia|]. exists a. split; [easy|].
  intros b same. split; [apply models_nil|]. intros i. unfold len. cbn [width more_than].
  destruct flags as [|v [|]]; cbn [length] in *; [lia| |lia]. intros ?. replace i with 0 by lia.
  cbn. rewrite same by auto with datatypes. unfold count. simpl. now destruct (a v).
Qed.

Lemma halves_count a left right cap made p f made_p q g made_q :
  (forall v, In v right -> Npos v <= made) ->
  counts a left cap made (p, f, made_p) ->
  (made <= made_p -> forall a', counts a' right cap made_p (q, g, made_q)) ->
  let r := {| width := N.min (width p + width q) cap;
              more_than := fun i => new_variable (made_q + i) |} in
  counts a (left ++ right) cap made (r, f ++ g ++ adder p q r, made_q + width r).
Proof.
  intros old (later_p & width_p & a_p & same_p & good_p) right_counts r.
  destruct (right_counts later_p a_p) as (later_q & width_q & a_q & same_q & good_q).
  rewrite (count_ext a_p a) in good_q by auto.
  destruct (extension made_q a_q (fun i => i <? count a (left ++ right))) as (a_r & same_r & value).
  split; [lia|]. split; [unfold len in *; rewrite app_length; cbn [r width]; lia|].
  exists a_r. split; [eauto using same_up_to_trans|]. intros b same.
  assert (keeps_q : same_up_to made_q a_q b) by (eapply same_up_to_trans; [|eauto..]; lia).
  destruct (good_p b) as [? shows_left], (good_q b) as [? shows_right];
    eauto using same_up_to_trans.
  assert (shows_all : shows b r (count a (left ++ right))).
  { intros i ?. cbn [r more_than]. rewrite same; [apply value | rewrite new_variable_number; lia]. }
  rewrite !models_app. repeat split; try easy. rewrite count_app in shows_all.
  pose proof (count_le_len a left). pose proof (count_le_len a right).
  apply (adder_holds b p q r _ _ shows_left shows_right shows_all); cbn [r width]; lia.
Qed.

Theorem totalizer_counts cap : 0 < cap -> forall fuel flags made a,
  (length flags <= fuel)%nat -> (forall v, In v flags -> Npos v <= made) ->
  counts a flags cap made (totalizer fuel flags cap made).
Proof.
  intros positive_cap. induction fuel as [|fuel IH]; intros flags made a enough old.
  { apply few_flags_count; auto. }
  destruct flags as [|u [|v others]]; [apply few_flags_count; simpl; auto ..|].
  cbn [totalizer]. set (flags := u :: v :: others) in *. set (half := Nat.div2 (length flags)).
  assert (0 < half < length flags)%nat by (split; [|apply Nat.lt_div2]; apply Nat.lt_0_succ).
  pose proof (firstn_length half flags). pose proof (skipn_length half flags).
  rewrite <- (firstn_skipn half flags) in old. rewrite <- (firstn_skipn half flags) at 1.
  destruct (totalizer fuel (firstn _ _) _ _) as [[p f] made_p] eqn:left_half.
  destruct (totalizer fuel (skipn _ _) _ _) as [[q g] made_q] eqn:right_half.
  apply halves_count with (made_p := made_p); [auto with datatypes| |].
  - rewrite <- left_half. apply IH; [lia | auto with datatypes].
  - intros ? a'. rewrite <- right_half. apply IH; [lia|].
    intros w ?. transitivity made; auto with datatypes.
Qed.

(** * Exactly(flags, d) *)

Definition exactly (flags : list positive) (d made : N) : formula :=
  let '(r, f, _) := totalizer (length flags) flags (d + 1) made in
  f ++ (if 0 <? d then [more r (N.pred d)] else [])
    ++ (if d <? width r then [fewer r (d + 1)] else []).

Theorem exactly_holds a flags d made :
  (forall v, In v flags -> Npos v <= made) -> count a flags = d ->
  exists a', same_up_to made a a' /\ models a' (exactly flags d made).
Proof.
  intros old total. unfold exactly. pose proof (count_le_len a flags).
  assert (counted : counts a flags (d + 1) made (totalizer (length flags) flags (d + 1) made)).
  { apply totalizer_counts; auto. lia. }
  destruct (totalizer _ _ _ _) as [[r f] made'], counted as (_ & wide & a' & same & good).
  destruct (good a') as [? shown]; [easy|]. exists a'. rewrite !models_app. repeat split; try easy.
  - destruct (N.ltb_spec 0 d); [|apply models_nil].
    apply models_one, (more_holds _ _ _ _ shown); lia.
  - destruct (N.ltb_spec d (width r)); [|apply models_nil].
    apply models_one, (fewer_holds _ _ _ _ shown). lia.
Qed.
