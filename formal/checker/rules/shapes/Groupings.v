(** The partitions of n lines into groups of one size, up to exchanging lines that miss the shape.
    A partition is the list of the labels of its lines. A group is labelled by its first line. *)
From Sudint.checker.base Require Import Lists Counts Permutations.
From Sudint.checker.rules.shapes Require Import Triples Permuting.

Section Groupings.
(** The lines from [used] on miss the shape. *)
Context (n size used : N).

(** * The list *)

(** The groups that have been begun and are not yet full. *)
Definition with_room (labels : list N) :=
  filter (fun label => count (fun other => other =? label) labels <? size) (without_repeats labels).

(** The next line joins a group that has room, or begins one. A line that misses the shape just
    fills the room that is left. *)
Definition next_labels (labels : list N) :=
  let options := with_room labels ++ [len labels] in
  if len labels <? used then options else firstn 1 options.

(** The ways to label the first few lines. *)
Definition labellings (lines : N) :=
  let one_line_more labels := map (fun next => labels ++ [next]) (next_labels labels) in
  N.iter lines (flat_map one_line_more) [[]].

(** In the end every group must be full. *)
Definition groupings := filter (fun labels => is_empty (with_room labels)) (labellings n).

(** * It is complete *)

(** The same groups, after some permutation of the lines that miss the shape. *)
Definition equivalent (group group' : N -> N) := exists p,
  permutes n p /\ (forall i, p i = i \/ used <= i /\ used <= p i) /\
  same_groups n group' (fun i => group (p i)).

Lemma equivalent_same group group' : same_groups n group' group -> equivalent group group'.
Proof. exists (fun i => i). auto using permutes_identity. Qed.

Lemma equivalent_trans f g h : equivalent f g -> equivalent g h -> equivalent f h.
Proof.
  intros (p & Hp & p_moves & fg) (q & Hq & q_moves & gh). exists (fun i => p (q i)).
  split; [now apply permutes_compose|]. split.
  - intros i. specialize (p_moves (q i)). specialize (q_moves i). lia.
  - intros i j Hi Hj. rewrite (gh i j Hi Hj). apply fg; now apply Hq.
Qed.

Lemma equivalent_sizes group group' :
  equivalent group group' -> groups_of n size group -> groups_of n size group'.
Proof. intros (p & ? & _ & ?). now apply (groups_of_permuted _ _ _ _ p). Qed.

Lemma in_with_room group i label : groups_of n size group -> i <= n ->
  In label (with_room (map group (range i))) <->
  In label (map group (range i)) /\ exists j, i <= j < n /\ group j = label.
Proof.
  intros sizes Hi. unfold with_room. rewrite filter_In, in_without_repeats, N.ltb_lt, count_map.
  split; intros [met room]; (split; [easy|]);
    apply in_map_iff in met as (first & <- & ?%in_range); revert room;
    rewrite <- (sizes first), count_grows by lia; now setoid_rewrite N.eqb_eq.
Qed.

(** The labelling can be changed from line i on, so that line i has this label. *)
Definition can_label (group : N -> N) (i label : N) := exists group',
  equivalent group group' /\ group' i = label /\ forall j, j < i -> group' j = group j.

Lemma can_begin group i : (forall j, j < i -> group j < i) ->
  ~ In (group i) (map group (range i)) -> can_label group i i.
Proof.
  intros small new. exists (fun j => swap (group i) i (group j)). split; [|split].
  - apply equivalent_same. intros j j' _ _. apply swap_injective.
  - pose proof (swap_cases (group i) i (group i)). lia.
  - intros j Hj. destruct (swap_cases (group i) i (group j)) as [[E _]|]; [|apply small in Hj; lia].
    destruct new. rewrite <- E. now apply in_map, in_range.
Qed.

Lemma can_exchange group i j : used <= i -> i <= j < n -> can_label group i (group j).
Proof.
  intros unused Hj. pose proof (swap_cases i j) as cases.
  exists (fun k => group (swap i j k)). split; [|split].
  - exists (swap i j). split; [apply swap_permutes; lia|]. split; [|easy].
    intros k. specialize (cases k). lia.
  - f_equal. specialize (cases i). lia.
  - intros k Hk. f_equal. specialize (cases k). lia.
Qed.

Lemma next_labels_complete group i : groups_of n size group -> i < n ->
  (forall j, j < i -> group j < i) ->
  exists label, In label (next_labels (map group (range i))) /\
                label <= i /\ can_label group i label.
Proof.
  intros sizes Hi small. unfold next_labels. rewrite len_map, len_range.
  pose proof (fun label => in_with_room group i label sizes (N.lt_le_incl _ _ Hi)) as room.
  set (labels := map group (range i)) in *.
  assert (old : forall label, In label labels -> label <= i).
  { intros ? (j & <- & ?%in_range%small)%in_map_iff. lia. }
  assert (joins : In (group i) labels -> In (group i) (with_room labels)).
  { intros. apply room. split; [easy|]. now exists i. }
  destruct (N.ltb_spec i used); [destruct (in_dec N.eq_dec (group i) labels)|].
  - exists (group i). repeat split; auto with datatypes. exists group. split; [|easy].
    now apply equivalent_same.
  - exists i. repeat split; auto using can_begin, N.le_refl with datatypes.
  - destruct (with_room labels) as [|label others].
    + exists i. repeat split; [now left | easy | now apply can_begin].
    + destruct (proj1 (room label)) as (? & j & ? & <-); [now left|].
      exists (group j). repeat split; [now left | auto | now apply can_exchange].
Qed.

Lemma labellings_complete group lines : groups_of n size group -> lines <= n ->
  exists group', equivalent group group' /\ In (map group' (range lines)) (labellings lines) /\
                 forall j, j < lines -> group' j < lines.
Proof.
  intros sizes. induction lines as [|i IH] using N.peano_ind; intros Hi.
  { exists group. split; [now apply equivalent_same|]. split; [now left | lia]. }
  destruct IH as (before & ? & listed & small); [lia|].
  destruct (next_labels_complete before i) as (label & next & ? & after & ? & <- & kept);
    [now apply (equivalent_sizes group) | lia | easy |].
  exists after. split; [now apply (equivalent_trans _ before)|]. split.
  - unfold labellings. rewrite N.iter_succ.
    apply in_flat_map. exists (map before (range i)). split; [easy|].
    rewrite range_succ, map_app, (map_ext_in after before (range i)).
    + apply in_map_iff. now exists (after i).
    + intros j ?%in_range. auto.
  - intros j Hj. destruct (N.eq_dec j i) as [->|]; [lia|].
    rewrite kept by lia. specialize (small j). lia.
Qed.

Theorem groupings_complete group : groups_of n size group ->
  exists labels, In labels groupings /\ len labels = n /\ equivalent group (entry 0 labels).
Proof.
  intros sizes.
  destruct (labellings_complete group n sizes) as (group' & same & listed & _); [easy|].
  exists (map group' (range n)). split; [|split].
  - apply filter_In. split; [easy|]. destruct (with_room _) as [|label others] eqn:E; [easy|].
    assert (room : In label (with_room (map group' (range n)))) by (rewrite E; now left).
    apply in_with_room in room as (_ & j & ? & _);
      [lia | now apply (equivalent_sizes group) | easy].
  - now rewrite len_map, len_range.
  - apply (equivalent_trans _ group'), equivalent_same; [easy|]. intros i j ? ?.
    now rewrite !entry_map_range.
Qed.

End Groupings.
