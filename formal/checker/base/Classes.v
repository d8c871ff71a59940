(** Sorting the members of a list into classes by their keys. A member may have several keys. *)
From Sudint.checker.base Require Import Lists Counts Maps.

Section Classes.
Context {A : Type} (keys : A -> list N).

(** The keys met so far, and the members of each, both latest first. *)
Definition sorting : Type := list N * array (list A).

Definition file_under (a : A) (s : sorting) (key : N) : sorting :=
  let (met, filed) := s in
  let class := get [] filed key in
  (if is_empty class then key :: met else met, put filed key (a :: class)).

Definition file (s : sorting) (a : A) := fold_left (file_under a) (keys a) s.

(** The classes come in the order of their first members, and keep the order of the list. *)
Definition classes (l : list A) : list (list A) :=
  let (met, filed) := fold_left file l ([], blank) in
  map (fun key => rev' (get [] filed key)) (rev' met).

(** The members of a list that have this key. *)
Definition class_of (key : N) := filter (fun a => member key (keys a)).

Definition lists_its_keys (s : sorting) :=
  NoDup (fst s) /\ forall key, In key (fst s) <-> get [] (snd s) key <> [].

Lemma file_under_lists a s key : lists_its_keys s -> lists_its_keys (file_under a s key).
Proof.
  destruct s as [met filed]. intros [once listed]. split; simpl in *.
  - destruct (get [] filed key) eqn:E; [|easy]. constructor; [now rewrite listed | easy].
  - intros other. specialize (listed other). rewrite get_put.
    destruct (N.eqb_spec key other) as [->|];
      destruct (get [] filed _) eqn:E at 1; simpl; intuition congruence.
Qed.

Lemma file_lists l : forall s, lists_its_keys s -> lists_its_keys (fold_left file l s).
Proof.
  induction l as [|a l IH]; intros s listed; [easy|]. apply IH. unfold file. revert s listed.
  induction (keys a); simpl; auto using file_under_lists.
Qed.

Lemma get_file_under a key l : NoDup l -> forall s,
  get [] (snd (fold_left (file_under a) l s)) key =
  (if member key l then [a] else []) ++ get [] (snd s) key.
Proof.
  induction 1 as [|k l fresh _ IH]; intros [met filed]; [easy|].
  cbn [fold_left]. rewrite IH. simpl. rewrite get_put, (N.eqb_sym key). fold (member key l).
  destruct (N.eqb_spec k key) as [->|]; [|easy].
  rewrite <- member_In in fresh. now destruct (member key l).
Qed.

Lemma get_file key l : (forall a, In a l -> NoDup (keys a)) -> forall s,
  get [] (snd (fold_left file l s)) key = rev (class_of key l) ++ get [] (snd s) key.
Proof.
  induction l as [|a l IH]; intros different s; [easy|]. simpl.
  rewrite IH by auto with datatypes. unfold file. rewrite get_file_under by auto with datatypes.
  destruct (member key (keys a)); simpl; now rewrite <- ?app_assoc.
Qed.

(** There is one class for each key that some member has. *)
Lemma classes_by_key l : (forall a, In a l -> NoDup (keys a)) -> exists met,
  classes l = map (fun key => class_of key l) met /\ NoDup met /\
  forall key, In key met <-> class_of key l <> [].
Proof.
  intros different. unfold classes.
  assert (lists_its_keys (fold_left file l ([], blank))) as [once listed].
  { apply file_lists. split; [constructor|]. intros key. simpl. now rewrite get_blank. }
  pose proof (fun key => get_file key l different ([], blank)) as filed_right.
  destruct (fold_left _ _ _) as [met filed]. cbn [fst snd] in *.
  assert (E : forall key, rev' (get [] filed key) = class_of key l).
  { intros key. unfold rev'.
    now rewrite <- rev_alt, filed_right, get_blank, app_nil_r, rev_involutive. }
  exists (rev' met). split; [now apply map_ext|]. unfold rev' at 1 2. rewrite <- rev_alt.
  split; [now apply NoDup_rev|]. intros key. rewrite <- E. unfold rev'.
  now rewrite <- rev_alt, <- in_rev, listed, <- !length_zero_iff_nil, rev_length.
Qed.

Theorem in_classes l class : (forall a, In a l -> NoDup (keys a)) ->
  In class (classes l) <-> class <> [] /\ exists key, class = class_of key l.
Proof.
  intros (met & -> & _ & listed)%classes_by_key. rewrite in_map_iff. setoid_rewrite listed.
  split; [intros (key & <- & ?) | intros (? & key & ->)]; eauto.
Qed.

Lemma in_class_of key l a : In a (class_of key l) <-> In a l /\ In key (keys a).
Proof. unfold class_of. now rewrite filter_In, member_In. Qed.

(** If each member has just one key, it is counted in just one class. *)
Theorem count_by_classes test l : (forall a, exists key, keys a = [key]) ->
  sum (count test) (classes l) = count test l.
Proof.
  intros one. destruct (classes_by_key l) as (met & -> & once & listed).
  { intros a _. destruct (one a) as (key & ->). now repeat constructor. }
  unfold count at 2. rewrite sum_map, <- (count_by_values (fun a => hd 0 (keys a)) _ met once).
  - apply sum_ext. intros key _. unfold class_of. rewrite !count_filter. apply count_ext.
    intros a _. destruct (one a) as (only & ->). simpl. rewrite N.eqb_sym, andb_comm.
    now destruct (_ =? _).
  - intros a [? _]%filter_In. apply listed. intros empty. apply (in_nil (a := a)).
    rewrite <- empty, in_class_of. destruct (one a) as (key & ->). simpl. auto.
Qed.

End Classes.

(** The members may carry more data, as long as their keys stay the same. *)
Theorem all_classes {A B} (keys : A -> list N) (keys' : B -> list N) (tag : A -> B) test l key :
  (forall a, In a l -> keys' (tag a) = keys a /\ NoDup (keys a)) -> class_of keys key l <> [] ->
  all test (classes keys' (map tag l)) = true -> test (map tag (class_of keys key l)) = true.
Proof.
  intros same nonempty passed. rewrite all_true in passed. apply passed, in_classes.
  - now intros ? (a & <- & [-> ?]%same)%in_map_iff.
  - split; [now intros ?%map_eq_nil|]. exists key. clear - same.
    induction l as [|a l IH]; [easy|]. simpl. destruct (same a) as [-> _]; [now left|].
    destruct (member key (keys a)); simpl; rewrite IH; auto with datatypes.
Qed.
