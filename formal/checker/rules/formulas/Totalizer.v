(** Counters, and the clauses that add them up, after Bailleux and Boufkhad. Set each variable of a
    counter to what it means, and every clause holds. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Cnf.
From Sudint.checker.rules.formulas Require Export Builder.

(** * Counters *)

(** For i below the width, the variable [more_than i] means "more than i". *)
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

(** A flag is a counter, of 0 or 1. *)
Definition single (flag : positive) := {| width := 1; more_than := fun _ => flag |}.

(** The counter shows the total, and is wide enough for it. *)
Definition counts a r total := shows a r total /\ total <= width r.

Lemma single_counts a flag : counts a (single flag) (N.b2n (a flag)).
Proof. split; [intros i ?; replace i with 0 by (cbn in *; lia)|]; cbn; now destruct (a flag). Qed.

(** * Totalizer(counters, cap) *)

(** The fuel is the number of counters. *)
Fixpoint add_halves (fuel : nat) (counters : list counter) (cap : N) : builder counter :=
  match fuel, counters with
  | S fuel, _ :: _ :: _ =>
      let half := Nat.div2 (length counters) in
      p <- add_halves fuel (firstn half counters) cap;;
      q <- add_halves fuel (skipn half counters) cap;;
      let wide := N.min (width p + width q) cap in
      v <- fresh wide;;
      let r := {| width := wide; more_than := v |} in write (adder p q r);; give r
  | _, _ => give (hd {| width := 0; more_than := new_variable |} counters)
  end.

Definition totalizer counters := add_halves (length counters) counters.

Section Adding.
Context {I : Type} (counter_of : I -> counter) (value : I -> N).

Definition all_count items a := forall i, In i items -> counts a (counter_of i) (value i).

(** Up to the cap, r is as wide as the counters together, and it shows the sum of their values. *)
Definition adds_up cap items r a := shows a r (sum value items) /\
  N.min (width r) cap = N.min (sum (fun i => width (counter_of i)) items) cap.

Lemma sum_fits items a : all_count items a ->
  sum value items <= sum (fun i => width (counter_of i)) items.
Proof. intros each. apply sum_le. now intros i []%each. Qed.

Lemma few_add_up cap items : (length items <= 1)%nat ->
  ensures (all_count items) (add_halves 0 (map counter_of items) cap) (adds_up cap items).
Proof.
  intros few. apply ensures_give. intros a each. unfold adds_up.
  destruct items as [|i [|]]; cbn in *; [split; [intros ?; cbn; lia | easy] | | lia].
  rewrite !N.add_0_r. split; [apply each; now left | easy].
Qed.

Lemma halves_add_up cap fuel : forall items, (length items <= fuel)%nat ->
  ensures (all_count items) (add_halves fuel (map counter_of items) cap) (adds_up cap items).
Proof.
  induction fuel as [|fuel IH]; intros items enough; [apply few_add_up; lia|].
  destruct items as [|i [|j others]]; [apply few_add_up; simpl; lia ..|].
  cbn [add_halves map]. change (counter_of i :: _) with (map counter_of (i :: j :: others)).
  set (items := i :: j :: others) in *. rewrite map_length, firstn_map, skipn_map.
  set (half := Nat.div2 (length items)).
  assert (0 < half < length items)%nat by (split; [|apply Nat.lt_div2]; apply Nat.lt_0_succ).
  pose proof (firstn_length half items). pose proof (skipn_length half items).
  set (left := firstn half items) in *. set (right := skipn half items) in *.
  rewrite <- (firstn_skipn half items). fold left right.
  assert (parts : forall a, all_count (left ++ right) a -> all_count left a /\ all_count right a).
  { unfold all_count. auto with datatypes. }
  apply ensures_then with (adds_up cap left).
  { eapply ensures_weaken; [apply (IH left); lia | apply parts | easy]. }
  intros p. apply ensures_then with (adds_up cap right).
  { eapply ensures_weaken; [apply (IH right); lia | now intros a [?%parts _] | easy]. }
  intros q.
  eapply ensures_then; [apply (ensures_fresh _ (fun i => i <? sum value (left ++ right)))|].
  intros v. unfold adds_up. rewrite !sum_app. eapply ensures_after.
  - apply ensures_write. intros a [[[[?%sum_fits ?%sum_fits]%parts [shows_p ?]] [shows_q ?]] ?].
    apply (adder_holds a p q _ _ _ shows_p shows_q); [easy | cbn [width]; lia ..].
  - apply ensures_give. intros a [[[_ [_ ?]] [_ ?]] ?]. split; [easy | cbn [width]; lia].
Qed.

Theorem totalizer_adds_up (known : assignment -> Prop) cap items :
  (forall a, known a -> all_count items a) ->
  ensures known (totalizer (map counter_of items) cap) (adds_up cap items).
Proof.
  intros each. eapply ensures_weaken; [apply halves_add_up | easy..]. now rewrite map_length.
Qed.

End Adding.

(** The flags of some items are added up. *)
Corollary totalizer_counts {I} (known : assignment -> Prop) flag test cap (items : list I) :
  (forall a i, known a -> In i items -> a (flag i) = test i) ->
  ensures known (totalizer (map single (map flag items)) cap)
    (fun r a => shows a r (count test items) /\ N.min (width r) cap = N.min (len items) cap).
Proof.
  intros meant. rewrite map_map. eapply ensures_weaken; [|intros a holds; exact holds|].
  - apply (totalizer_adds_up _ (fun i => N.b2n (test i))). intros a ? i ?.
    rewrite <- (meant a) by easy. apply single_counts.
  - intros r a _. unfold adds_up. cbn [width single]. now rewrite count_as_sum, sum_ones.
Qed.

(** * SumIs(counters, d) and Exactly(flags, d) *)

(** The counter shows at most this total. *)
Definition at_most r most : formula := if most <? width r then [fewer r (most + 1)] else [].

Lemma at_most_holds a r total most : shows a r total -> total <= most -> models a (at_most r most).
Proof.
  intros shown ?. unfold at_most. destruct (N.ltb_spec most (width r)); [|apply models_nil].
  apply models_one, (fewer_holds _ _ _ _ shown). lia.
Qed.

Definition sum_is (counters : list counter) (d : N) : builder unit :=
  r <- totalizer counters (d + 1);;
  write ((if 0 <? d then [more r (N.pred d)] else []) ++ at_most r d).

Theorem sum_is_extends {I} (known : assignment -> Prop) counter_of value (items : list I) :
  (forall a, known a -> all_count counter_of value items a) ->
  extends known (sum_is (map counter_of items) (sum value items)).
Proof.
  intros each. eapply ensures_then; [now apply (totalizer_adds_up _ value)|]. intros r.
  apply ensures_write. intros a [?%each%sum_fits [shown ?]]. apply models_app.
  split; [|now apply (at_most_holds _ _ _ _ shown)].
  destruct (N.ltb_spec 0 (sum value items)); [|apply models_nil].
  apply models_one, (more_holds _ _ _ _ shown); lia.
Qed.

Definition exactly (flags : list positive) (d made : N) : formula :=
  built made (sum_is (map single flags) d).
