(** Checking that squares meet the constraints. An identity is tried on each of its instances: the
    ways to give symbols to its letters. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Constraints.

(** * Instances *)

(** The lists of so many symbols below n. The last symbol changes fastest. *)
Fixpoint tuples (n : N) (how_many : nat) : list (list N) :=
  match how_many with
  | O => [[]]
  | S fewer => let tails := tuples n fewer in flat_map (fun s => map (cons s) tails) (range n)
  end.

Lemma in_tuples n how_many : forall symbols,
  In symbols (tuples n how_many) <-> length symbols = how_many /\ Forall (fun s => s < n) symbols.
Proof.
  induction how_many as [|fewer IH]; intros symbols; cbn [tuples].
  - split; [now intros [<-|[]] | intros [->%length_zero_iff_nil _]; now left].
  - rewrite in_flat_map. split.
    + intros (s & ?%in_range & (tail & <- & [<- ?]%IH)%in_map_iff). auto.
    + destruct symbols as [|s tail]; [easy|]. intros [[= ?] [? ?]%Forall_cons_iff].
      exists s. split; [now apply in_range | now apply in_map, IH].
Qed.

(** One more than the highest letter. *)
Fixpoint letters_in (e : term) : nat :=
  match e with Var i => S i | Times l r => Nat.max (letters_in l) (letters_in r) end.

Definition instances n (identity : term * term) : list (nat -> N) :=
  map (fun symbols i => nth i symbols 0)
    (tuples n (Nat.max (letters_in (fst identity)) (letters_in (snd identity)))).

Lemma instance_below n identity v i : 0 < n -> In v (instances n identity) -> v i < n.
Proof.
  intros ? (symbols & <- & [_ below]%in_tuples)%in_map_iff. rewrite Forall_forall in below.
  destruct (nth_in_or_default i symbols 0) as [| ->]; auto.
Qed.

Lemma evaluate_ext n A v w e :
  (forall i, (i < letters_in e)%nat -> v i = w i) -> evaluate n A v e = evaluate n A w e.
Proof.
  induction e as [i|l IHl r IHr]; cbn [letters_in evaluate]; intros same; [auto|].
  rewrite IHl, IHr; [easy|..]; intros; apply same; lia.
Qed.

Lemma instances_suffice b A identity : let n := side b in
  (forall v, In v (instances n identity) ->
     evaluate n A v (fst identity) = evaluate n A v (snd identity)) ->
  obeys_identity b A identity.
Proof.
  unfold instances. set (letters := Nat.max _ _). intros tried v below.
  set (symbols := map v (seq 0 letters)).
  assert (same : forall i, (i < letters)%nat -> v i = nth i symbols 0).
  { intros i ?. unfold symbols. rewrite (nth_indep _ 0 (v O)), map_nth, seq_nth; try easy.
    now rewrite map_length, seq_length. }
  rewrite !(evaluate_ext _ A v (fun i => nth i symbols 0)) by (intros; apply same; lia).
  apply tried, (in_map (fun symbols i => nth i symbols 0)), in_tuples. unfold symbols.
  now rewrite map_length, seq_length, Forall_map, Forall_forall.
Qed.

(** * The check *)

(** Apply it to the board and the identities once, and it lists the instances once. *)
Definition check_identities b (identities : list (term * term)) :=
  let n := side b in let tests := map (fun i => (i, instances n i)) identities in
  fun A : square =>
    all (fun '((l, r), ways) => all (fun v => evaluate n A v l =? evaluate n A v r) ways) tests.

Lemma check_identities_sound b identities A i :
  check_identities b identities A = true -> In i identities -> obeys_identity b A i.
Proof.
  unfold check_identities. rewrite all_map, all_true. intros each passed%each.
  destruct i. rewrite all_true in passed. apply instances_suffice. now intros v ?%passed%N.eqb_eq.
Qed.

(** This too may be applied to the claim once. *)
Definition check_constraints k :=
  let first_obeys := check_identities (first k) (identities k) in
  let other_obeys := check_identities (other k) (identities k) in
  let demanded := demands k in
  fun (A : square) (rest : list square) =>
    first_obeys A &&& all other_obeys rest &&&
    all (fun '(x, d) => as_demanded (symbols_at k A rest x) d) demanded.

Theorem check_constraints_sound k A rest :
  check_constraints k A rest = true -> meets_constraints k A rest.
Proof.
  unfold check_constraints. rewrite !both, !all_true. intros [[? ?] met]. split.
  - intros i ?. rewrite Forall_forall. eauto using check_identities_sound.
  - intros x d. apply (met (x, d)).
Qed.
