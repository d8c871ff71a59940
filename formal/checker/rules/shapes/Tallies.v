(** Tallies: how many of some sets hold each member, counted up to three. *)
From Sudint.checker.base Require Import Lists Counts Masks.

(** Of some sets: the members that are in at least one, at least two, and at least three. *)
Record tally := { once : mask; twice : mask; thrice : mask }.

Definition one_more (m : mask) (t : tally) :=
  {| once := N.lor (once t) m;
     twice := N.lor (twice t) (N.land (once t) m);
     thrice := N.lor (thrice t) (N.land (twice t) m) |}.

Definition tally_of := fold_right one_more {| once := 0; twice := 0; thrice := 0 |}.

Definition times_held i := count (fun m : mask => has m i).

Lemma tally_counts l i :
  has (once (tally_of l)) i = (1 <=? times_held i l) /\
  has (twice (tally_of l)) i = (2 <=? times_held i l) /\
  has (thrice (tally_of l)) i = (3 <=? times_held i l).
Proof.
  unfold times_held. induction l as [|m l (one & two & three)]; [easy|].
  cbn [tally_of fold_right one_more once twice thrice]. fold (tally_of l).
  rewrite count_cons, !N.lor_spec, !N.land_spec, one, two, three.
  destruct (has m i); cbn [N.b2n]; repeat split; apply eq_true_iff_eq;
    rewrite orb_true_iff, ?andb_true_iff, !N.leb_le; lia.
Qed.
