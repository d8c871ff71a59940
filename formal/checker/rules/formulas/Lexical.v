(** The lexical order on lists of truth values, and the clauses that say that one list is at least
    another. *)
From Sudint.checker.base Require Import Lists Maps Cnf.
From Sudint.checker.rules.formulas Require Import Builder.

(** * The order *)

(** Where the lists first differ, the first has [true]. *)
Fixpoint no_less (l m : list bool) :=
  match l, m with
  | x :: l, y :: m => if eqb x y then no_less l m else x
  | _, _ => true
  end.

Lemma no_less_after_same start l m : no_less (start ++ l) (start ++ m) = no_less l m.
Proof. induction start as [|x start IH]; [easy|]. simpl. now rewrite eqb_reflx. Qed.

(** A list is less than another if each of its blocks is equal or less, and some block is less. *)
Lemma less_by_blocks {I} (f g : I -> list bool) (less : I -> bool) items : any less items = true ->
  (forall i, In i items ->
     if less i then forall l m, no_less (f i ++ l) (g i ++ m) = false else f i = g i) ->
  no_less (flat_map f items) (flat_map g items) = false.
Proof.
  induction items as [|i items IH]; [easy|]. cbn [any flat_map]. intros some blocks.
  pose proof (blocks i (or_introl eq_refl)) as block. destruct (less i); [apply block|].
  rewrite block, no_less_after_same. apply IH; [easy|]. intros j ?. apply blocks. now right.
Qed.

(** How far a list is below the greatest of its length, as a binary number. *)
Fixpoint shortfall (l : list bool) :=
  match l with [] => 0 | x :: l => (if x then 0 else 2 ^ len l) + shortfall l end.

Lemma shortfall_below l : shortfall l < 2 ^ len l.
Proof.
  induction l as [|x l IH]; [easy|]. rewrite len_cons, N.pow_succ_r'. cbn [shortfall].
  destruct x; lia.
Qed.

Lemma less_falls_shorter l : forall m,
  length l = length m -> no_less l m = false -> shortfall m < shortfall l.
Proof.
  induction l as [|x l IH]; intros [|y m]; try easy. intros [= same]. specialize (IH m same).
  pose proof (shortfall_below m). cbn [no_less shortfall]. unfold len in *. rewrite same.
  destruct x, y, (no_less l m); cbn [eqb]; lia.
Qed.

(** Suppose that each rival key of a good thing is the key of another good thing. Then some good
    thing has a key that is at least each of its rivals. *)
Theorem greatest_exists {X I} (good : X -> Prop) key (rival : X -> I -> list bool) items :
  (forall x i, good x -> In i items ->
     length (key x) = length (rival x i) /\ exists y, good y /\ key y = rival x i) ->
  forall x, good x ->
  exists y, good y /\ forall i, In i items -> no_less (key y) (rival y i) = true.
Proof.
  intros closed x. remember (shortfall (key x)) as gap eqn:E. revert x E.
  induction gap as [gap IH] using (well_founded_ind N.lt_wf_0). intros x -> Hx.
  destruct (any (fun i => negb (no_less (key x) (rival x i))) items) eqn:beaten.
  - apply any_true in beaten as (i & Hi & less%negb_true_iff).
    destruct (closed x i Hx Hi) as (? & y & Hy & same).
    apply (IH (shortfall (key y))) with y; [|easy..]. rewrite same. now apply less_falls_shorter.
  - exists x. split; [easy|]. intros i Hi. apply not_false_is_true. intros less.
    contradict beaten. apply not_false_iff_true, any_true. exists i. now rewrite less.
Qed.

(** * AtLeastLexically(first, second) *)

(** For each variable of the first list, those of the second that it was compared with. *)
Definition comparisons := array (list N).
Definition was_compared (done : comparisons) u v := member (Npos v) (get [] done (Npos u)).

(** The clause [decided] is true once the lists have differed. A pair needs no clauses if its
    variables must be equal until then. *)
Fixpoint compare_from (done : comparisons) (decided : clause) (first second : list positive) :=
  match first, second with
  | u :: first, v :: second =>
      if (u =? v)%positive ||| was_compared done v u then compare_from done decided first second
      else
        new <- fresh 1;;
        let tied := new 0 in
        write [Yes u :: No v :: decided; Yes u :: Yes tied :: decided;
               No v :: Yes tied :: decided];;
        compare_from (put done (Npos u) (Npos v :: get [] done (Npos u))) [No tied] first second
  | _, _ => give tt
  end.

Definition at_least_lexically := compare_from blank [].

(** The lists have the values l and m from here on, and [tied] says if they were equal so far. *)
Definition comparing done decided first second (tied : bool) l m (a : assignment) :=
  map a first = l /\ map a second = m /\
  if tied then no_less l m = true /\ forall u v, was_compared done u v = true -> a u = a v
  else satisfies a decided.

Lemma compare_from_extends first : forall second done decided tied l m,
  extends (comparing done decided first second tied l m) (compare_from done decided first second).
Proof.
  induction first as [|u first IH]; intros [|v second] done decided tied l m;
    try now apply ensures_give.
  cbn [compare_from]. destruct ((u =? v)%positive ||| _) eqn:skipped.
  { eapply ensures_weaken; [apply (IH _ _ _ tied (tl l) (tl m)) | | easy].
    intros a (<- & <- & so_far). repeat split. destruct tied; [|easy].
    destruct so_far as [ordered equal]. simpl in ordered.
    replace (a v) with (a u) in ordered; [now rewrite eqb_reflx in ordered|].
    now apply either in skipped as [->%Pos.eqb_eq | ->%equal]. }
  set (still := tied && eqb (hd false l) (hd false m)).
  eapply ensures_then; [apply (ensures_fresh _ (fun _ => still))|]. intros new.
  eapply ensures_after.
  - apply ensures_write. intros a [(<- & <- & so_far) meant].
    rewrite !models_cons, !satisfies_cons. pose proof (models_nil a). destruct tied; [|tauto].
    destruct so_far as [ordered _]. simpl in *. rewrite meant by easy. subst still.
    destruct (a u), (a v); simpl; easy || tauto.
  - eapply ensures_weaken; [apply (IH _ _ _ still (tl l) (tl m)) | | easy].
    intros a [(<- & <- & so_far) meant]. repeat split. destruct still eqn:equal.
    + apply andb_true_iff in equal as [-> equal]. simpl in equal, so_far. rewrite equal in so_far.
      split; [easy|]. intros u' v'. unfold was_compared. rewrite get_put.
      destruct (N.eqb_spec (Npos u) (Npos u')) as [[= <-]|]; [|apply so_far].
      intros [[= ->]%N.eqb_eq|]%either; [now apply eqb_prop | now apply so_far].
    + apply satisfies_cons. left. simpl. now rewrite meant.
Qed.

Theorem at_least_lexically_extends (known : assignment -> Prop) first second l m :
  (forall a, known a -> map a first = l /\ map a second = m) -> no_less l m = true ->
  extends known (at_least_lexically first second).
Proof.
  intros meant ordered.
  eapply ensures_weaken; [apply (compare_from_extends _ _ _ _ true l m) | | easy].
  intros a []%meant. repeat split; try easy. intros u v. unfold was_compared. now rewrite get_blank.
Qed.
