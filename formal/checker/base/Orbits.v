(** Orbits under some generators. Members with the same [code] count as one. *)
From Sudint.checker.base Require Import Lists Maps.

Section Orbits.
Context {A : Type} (code : A -> N) (generators : list (A -> A)).

(** The members that are yet to be visited, and the codes of those that have been. *)
Definition tour : Type := list A * set.

Definition visit (a : A) (pending : list A) (seen : set) : tour :=
  let i := code a in
  if contains seen i then (pending, seen)
  else (map (fun g => g a) generators ++ pending, insert seen i).

(** Up to 2 ^ depth visits. It stops as soon as nothing is pending. *)
Fixpoint visits (depth : nat) (state : tour) : tour :=
  match state, depth with
  | ([], _), _ => state
  | (a :: pending, seen), O => visit a pending seen
  | _, S depth => visits depth (visits depth state)
  end.

(** No run is as long as 2 ^ 64 visits; and a part of an orbit would be sound too. *)
Definition ample_depth := 64%nat.

(** Adds the codes of a member and of all its images under products of the generators. *)
Definition add_orbit (seen : set) (a : A) : set := snd (visits ample_depth ([a], seen)).

Fixpoint unseen_orbits (seen : set) (chosen members : list A) :=
  match members with
  | [] => rev' chosen
  | a :: rest => if contains seen (code a) then unseen_orbits seen chosen rest
                 else unseen_orbits (add_orbit seen a) (a :: chosen) rest
  end.

(** The first member of each orbit. *)
Definition representatives := unseen_orbits blank [].

(** * A property that each generator keeps holds throughout an orbit *)

Context (P : A -> Prop).
Hypothesis kept : forall g a, In g generators -> P a -> P (g a).

(** Each number in the set is the code of a member that has the property. *)
Definition holds_throughout (seen : set) :=
  forall i, contains seen i = true -> exists a, code a = i /\ P a.

Lemma holds_throughout_blank : holds_throughout blank.
Proof. intros i. now rewrite contains_blank. Qed.

Definition holds_on_tour (state : tour) := Forall P (fst state) /\ holds_throughout (snd state).

Lemma visit_sound a pending seen :
  holds_on_tour (a :: pending, seen) -> holds_on_tour (visit a pending seen).
Proof.
  intros [[Ha Hpending]%Forall_cons_iff Hseen]. unfold visit.
  destruct (contains seen (code a)); [easy|]. split.
  - apply Forall_app. rewrite Forall_map, Forall_forall. auto.
  - intros i [<-|?]%contains_insert; eauto.
Qed.

Lemma visits_sound depth : forall state, holds_on_tour state -> holds_on_tour (visits depth state).
Proof. induction depth; intros [[|a pending] seen]; cbn [visits]; auto using visit_sound. Qed.

Theorem add_orbit_sound seen a :
  holds_throughout seen -> P a -> holds_throughout (add_orbit seen a).
Proof. intros Hseen Ha. apply visits_sound. split; [now repeat constructor | easy]. Qed.

Lemma chosen_stay members : forall seen chosen, incl chosen (unseen_orbits seen chosen members).
Proof.
  induction members as [|a rest IH]; intros seen chosen r Hr; cbn [unseen_orbits].
  - unfold rev'. now rewrite <- rev_alt, <- in_rev.
  - destruct (contains seen (code a)); apply IH; auto with datatypes.
Qed.

Lemma unseen_orbits_sound members : forall seen chosen, holds_throughout seen ->
  (forall r, In r (unseen_orbits seen chosen members) -> P r) ->
  forall a, In a members -> exists a', code a' = code a /\ P a'.
Proof.
  induction members as [|a rest IH]; intros seen chosen Hseen; [easy|]. cbn [unseen_orbits].
  destruct (contains seen (code a)) eqn:E; intros Hchosen.
  - intros ? [<-|?]; eauto.
  - assert (P a) by now apply Hchosen, chosen_stay; left.
    intros ? [<-|?]; [eauto|].
    apply (IH (add_orbit seen a) (a :: chosen)); auto using add_orbit_sound.
Qed.

Theorem representatives_sound members : (forall r, In r (representatives members) -> P r) ->
  forall a, In a members -> exists a', code a' = code a /\ P a'.
Proof. apply unseen_orbits_sound, holds_throughout_blank. Qed.

End Orbits.
