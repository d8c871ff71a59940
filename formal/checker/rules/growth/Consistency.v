(** A search from one move of a square S meets S: a state that is consistent with S is followed by
    another, until the moves are all of S's. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Counts Maps.
From Sudint.checker.rules.growth Require Import Search.

(** * The moves of a square *)

Definition differs (G S : N -> N) x := negb (S x =? G x).
Definition distance cells G S := count (differs G S) cells.

Lemma differs_true G S x : differs G S x = true <-> S x <> G x.
Proof. unfold differs. now rewrite negb_true_iff, N.eqb_neq. Qed.

(** All that the search needs to know of a move of S. *)
Record is_move_of (cells : list N) (G S : N -> N) (m : move) : Prop := {
  peers_differ : forall x, contains (peers m) x = true -> S x <> S (cell m);
  evicted_once : NoDup (evicted m);
  evicted_differ : forall y, In y (evicted m) ->
    In y cells /\ differs G S y = true /\ G y = S (cell m) }.

Section Consistency.
Context (cells : list N) (moves_of : N -> list move) (distances : list N) (most : nat).
Context (G S : N -> N).

Let offers_move_of_S := Exists (is_move_of cells G S).

Hypothesis cells_once : NoDup cells.
Hypothesis moves_offered :
  forall y, In y cells -> differs G S y = true -> offers_move_of_S (moves_of y).
Hypothesis wanted : In (distance cells G S) distances.
Hypothesis near : distance cells G S <= N.of_nat most.

(** * Consistent states *)

Definition is_free (known : array status) y :=
  match get Free known y with Free => true | _ => false end.

(** A cell that differs in S, and is not marked yet. *)
Definition missed known y := differs G S y && is_free known y.

(** What the status of cell y says of a square, as far as the search relies on it. *)
Definition true_of_S y (s : status) :=
  match s with
  | Free => True
  | Marked evictors => forall x, In x evictors -> S x = G y
  | Barred => differs G S y = false
  end.

(** The second condition says that as many cells are marked as differ in S and are not missed. *)
Record consistent (st : state) : Prop := {
  statuses_true : forall y, true_of_S y (get Free (statuses st) y);
  marks_counted :
    N.of_nat (spare st) + distance cells G S = N.of_nat most + count (missed (statuses st)) cells;
  moves_wait : Forall offers_move_of_S (waiting st) }.

Lemma missed_put known y new x : new <> Free ->
  missed (put known y new) x = if y =? x then false else missed known x.
Proof.
  intros not_free. unfold missed, is_free. rewrite get_put.
  destruct (y =? x); [|easy]. destruct new; now rewrite ?andb_false_r.
Qed.

Lemma true_of_S_put st y new : consistent st -> true_of_S y new ->
  forall x, true_of_S x (get Free (put (statuses st) y new) x).
Proof. intros [] ? x. rewrite get_put. now destruct (N.eqb_spec y x) as [<-|]. Qed.

Lemma mark_consistent st y evictors : consistent st -> In y cells ->
  missed (statuses st) y = true -> true_of_S y (Marked evictors) ->
  consistent (mark moves_of y evictors st).
Proof.
  intros Hst Hy is_missed Hevictors. split; cbn [mark statuses spare waiting].
  - now apply true_of_S_put.
  - pose proof (marks_counted st Hst) as counted.
    rewrite (count_all_but_one _ (missed (put (statuses st) y (Marked evictors))) _ y) in counted;
      try easy; [lia | now rewrite missed_put, N.eqb_refl |].
    intros x different%N.eqb_neq. now rewrite missed_put, different.
  - apply andb_true_iff in is_missed as [? _]. constructor; [auto | apply Hst].
Qed.

Lemma set_status_consistent st y new : consistent st -> new <> Free ->
  missed (statuses st) y = false -> true_of_S y new -> consistent (set_status y new st).
Proof.
  intros Hst not_free not_missed Hnew. split; cbn [set_status statuses spare waiting].
  - now apply true_of_S_put.
  - rewrite (marks_counted st Hst). f_equal. apply count_ext. intros x _.
    rewrite missed_put by easy. now destruct (N.eqb_spec y x) as [<-|].
  - apply Hst.
Qed.

(** * The move of S is tried, and leads to a consistent state *)

Lemma evict_consistent x st y : consistent st ->
  In y cells /\ differs G S y = true /\ G y = S x -> consistent (evict moves_of x st y).
Proof.
  intros Hst (Hy & changes & taken). pose proof (statuses_true st Hst y) as known. unfold evict.
  destruct (get Free (statuses st) y) eqn:E; simpl in known; [| |congruence].
  - apply mark_consistent; try easy; [|now intros ? [<-|[]]].
    unfold missed, is_free. now rewrite E, changes.
  - apply set_status_consistent; try easy; [|intros ? [<-|?]; auto].
    unfold missed, is_free. now rewrite E, changes.
Qed.

Lemma make_consistent m st :
  is_move_of cells G S m -> consistent st -> consistent (make moves_of m st).
Proof.
  intros [_ _ Hevicted]. unfold make. revert st.
  induction (evicted m); simpl; auto 6 using evict_consistent with datatypes.
Qed.

Lemma can_evict_true st m : consistent st -> is_move_of cells G S m ->
  forall l allowed, incl l (evicted m) -> count (is_free (statuses st)) l <= N.of_nat allowed ->
  can_evict (statuses st) (peers m) allowed l = true.
Proof.
  intros Hst Hm. induction l as [|y l IH]; intros allowed; [easy|].
  intros [(_ & changes & taken)%(evicted_differ _ _ _ _ Hm) inside]%incl_cons_inv.
  pose proof (statuses_true st Hst y) as known. rewrite count_cons. unfold is_free at 1.
  cbn [can_evict]. destruct (get Free (statuses st) y); simpl in known; cbn [N.b2n]; intros few.
  - destruct allowed; [lia|]. apply IH; [easy | lia].
  - destruct (any _ _) eqn:E; [|now apply IH].
    apply any_true in E as (x & ?%known & ?%(peers_differ _ _ _ _ Hm)). congruence.
  - congruence.
Qed.

Lemma move_possible st m : consistent st -> is_move_of cells G S m -> possible st m = true.
Proof.
  intros Hst Hm. apply can_evict_true; try easy.
  transitivity (count (missed (statuses st)) cells); [|pose proof (marks_counted st Hst); lia].
  apply count_le_incl; [apply Hm|]. intros y (? & changes & _)%(evicted_differ _ _ _ _ Hm) free.
  unfold missed. now rewrite changes, free.
Qed.

Lemma still_offered st moves :
  consistent st -> offers_move_of_S moves -> offers_move_of_S (filter (possible st) moves).
Proof.
  intros Hst (m & ? & ?)%Exists_exists. apply Exists_exists. exists m.
  rewrite filter_In. auto using move_possible.
Qed.

Lemma narrow_offers st rest : consistent st -> Forall offers_move_of_S rest ->
  forall fewest others, offers_move_of_S fewest -> Forall offers_move_of_S others ->
  let (fewest, others) := narrow st fewest others rest in
  offers_move_of_S fewest /\ Forall offers_move_of_S others.
Proof.
  intros Hst. induction 1 as [|next rest ? _ IH]; intros [|m fewest] others ? ?; try easy.
  cbn [narrow]. destruct (shorter _ _); apply IH; auto using still_offered.
Qed.

(** * If S has more moves, one branch marks the first free cell that differs in S *)

Lemma no_cell_missed go_on : (forall st, consistent st -> go_on st <> true) ->
  forall untried st, consistent st -> incl untried cells ->
  each_free_cell moves_of go_on st untried = true -> count (missed (statuses st)) untried = 0.
Proof.
  intros fails. induction untried as [|y rest IH]; intros st Hst; [easy|].
  intros [Hy inside]%incl_cons_inv. rewrite count_cons. cbn [each_free_cell].
  destruct (missed (statuses st) y) eqn:is_missed; pose proof is_missed as E;
    unfold missed, is_free in E; destruct (get Free (statuses st) y);
    rewrite ?andb_true_r, ?andb_false_r in E; try discriminate; try now apply IH.
  - intros [[]%fails _]%both. now apply mark_consistent.
  - intros [_ <-%IH]%both; [|now apply set_status_consistent | easy].
    apply count_ext. intros x _. cbn [set_status statuses]. rewrite missed_put by easy.
    now destruct (N.eqb_spec y x) as [<-|].
Qed.

(** * So the search does not accept *)

Lemma search_meets fuel :
  forall st, consistent st -> search cells moves_of distances most fuel st <> true.
Proof.
  induction fuel as [|fuel IH]; intros st Hst; [easy|]. cbn [search].
  pose proof Hst as [known counted offered]. destruct offered as [|next rest Hnext Hrest].
  - intros [not_wanted%negb_true_iff complete%either]%both.
    assert (count (missed (statuses st)) cells = 0).
    { destruct complete as [?%Nat.eqb_eq|complete]; [lia|].
      now apply (no_cell_missed _ IH) in complete. }
    replace (N.of_nat _) with (distance cells G S) in not_wanted by lia.
    apply member_In in wanted. congruence.
  - pose proof (narrow_offers st rest Hst Hrest _ [] (still_offered st next Hst Hnext)) as narrowed.
    destruct (narrow _ _ _ _) as [fewest others].
    destruct narrowed as [(m & tried & Hm)%Exists_exists Hothers]; [easy|].
    rewrite all_true. intros accepted. apply accepted, IH in tried; [easy|].
    now apply make_consistent.
Qed.

Theorem search_from_meets first : is_move_of cells G S first -> In (cell first) cells ->
  differs G S (cell first) = true -> search_from cells moves_of distances most first <> true.
Proof.
  intros Hfirst on_board changes. apply search_meets.
  assert (all_missed : forall y, missed blank y = differs G S y).
  { intros y. unfold missed, is_free. now rewrite get_blank, andb_true_r. }
  assert (start : consistent {| statuses := blank; spare := most; waiting := [] |}).
  { split; cbn [statuses spare waiting]; [intros y; now rewrite get_blank | | easy].
    f_equal. now apply count_ext. }
  destruct (mark_consistent _ (cell first) [] start) as [known counted _]; try easy.
  - now rewrite all_missed.
  - split; try easy. constructor; now constructor.
Qed.

End Consistency.
