From Sudint.base Require Import Lists Masks Choices.
From Sudint.rules.shapes Require Import Triples Patterns Splits.

Section Board.
Context (n : N) (band stack : N -> N) (shape : N -> N -> bool).

Definition rows_missed (p : list mask) := filter (fun r => entry 0 p r =? 0) (range n).

Definition free_spots (taken : list spot) r :=
  filter (fun x => negb (any (share_a_unit x) taken))
    (map (spot_at band stack r) (filter (fun c => negb (shape r c)) (range n))).

Definition placings (p : list mask) : list mask :=
  let taken := flat_map (spots_in_row band stack p) (rows_met n p) in
  transversals n (map (free_spots taken) (rows_missed p)).

End Board.

Definition can_place_in (region : mask) (options : list (list mask)) :=
  can_choose disjoint (map (fun l => nodup N.eq_dec (map (N.land region) l)) options).

Definition can_place (boxes : list mask) (options : list (list mask)) :=
  all (fun box => can_place_in box options) boxes &&& can_choose disjoint options.
