(** The search for a cover: a multiset of patterns that holds each cell of a shape three times. *)
From Sudint.base Require Import Lists Masks.

(** * Tallies *)

(** Of some sets: the members that are in at least one, at least two, and at least three. *)
Record tally := { once : mask; twice : mask; thrice : mask }.

Definition one_more (m : mask) (t : tally) :=
  {| once := N.lor (once t) m;
     twice := N.lor (twice t) (N.land (once t) m);
     thrice := N.lor (thrice t) (N.land (twice t) m) |}.

Definition tally_of := fold_right one_more {| once := 0; twice := 0; thrice := 0 |}.

(** * The search *)

(** Does some member pass the test, which also sees the list from that member on? *)
Definition any_onwards {A} (test : A -> list A -> bool) :=
  fix any l := match l with [] => false | a :: rest => test a l ||| any rest end.

Section Search.
Context {P : Type} (cells_of : P -> mask) (shape : mask) (accept : list P -> bool).

Definition union := fold_right (fun p => N.lor (cells_of p)) 0.

Fixpoint cover_within (fuel : nat) (chosen : list P) (held : tally) (patterns : list P) :=
  let lacking := N.ldiff shape (thrice held) in
  match fuel, members lacking with
  | O, _ => true
  | _, [] => accept chosen
  | S fuel, first_cell :: _ =>
      let fitting := filter (fun p => disjoint (cells_of p) (thrice held)) patterns in
      (N.ldiff lacking (union fitting) =? 0) &&&
      let (through, others) := partition (fun p => has (cells_of p) first_cell) fitting in
      any_onwards (fun p onwards =>
        cover_within fuel (p :: chosen) (one_more (cells_of p) held) (onwards ++ others)) through
  end.

Definition some_cover := cover_within (cardinal shape) [] (tally_of []).

End Search.
