(** The search that grows trades in a grid, from one move. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Lists Maps.

(** A move gives a cell a symbol other than the grid's. In each unit through the cell, it evicts
    that symbol from where the grid has it. The peers are the other cells of those units.
    Moves are numbered, so that they can be struck out. *)
Record move := { number : N; cell : N; peers : set; evicted : list N }.

(** A marked cell must change, and a barred one must not. The cells whose moves have evicted the
    symbol of a marked cell now hold that symbol. *)
Inductive status := Free | Marked (evictors : list N) | Barred.

(** So many more cells may be marked. For each marked cell that has no move yet, there waits the
    list of the moves that it may still have. *)
Record state := { statuses : array status; spare : nat; waiting : list (list move) }.

Section Search.

(** The search looks for squares at these distances from the grid, of which [most] is the largest.
    It may use only [moves_of y] at cell y. *)
Context (cells : list N) (moves_of : N -> list move) (distances : list N) (most : nat).

Definition mark (y : N) (evictors : list N) (st : state) :=
  {| statuses := put (statuses st) y (Marked evictors); spare := pred (spare st);
     waiting := moves_of y :: waiting st |}.

Definition set_status (y : N) (new : status) (st : state) :=
  {| statuses := put (statuses st) y new; spare := spare st; waiting := waiting st |}.

(** The move at cell x takes the symbol of cell y. *)
Definition evict (x : N) (st : state) (y : N) :=
  match get Free (statuses st) y with
  | Marked evictors => set_status y (Marked (x :: evictors)) st
  | _ => mark y [x] st
  end.

Definition make (m : move) (st : state) := fold_left (evict (cell m)) (evicted m) st.

(** It counts down the cells that may be marked, as it goes through the evicted ones. *)
Fixpoint can_evict (known : array status) (peers : set) (spare : nat) (evicted : list N) :=
  match evicted with
  | [] => true
  | y :: rest =>
      match get Free known y, spare with
      | Free, S fewer => can_evict known peers fewer rest
      | Marked evictors, _ =>
          if any (contains peers) evictors then false else can_evict known peers spare rest
      | _, _ => false
      end
  end.

(** The move repeats no symbol in a unit, evicts no barred cell, and marks not too many. *)
Definition possible (st : state) (m : move) :=
  can_evict (statuses st) (peers m) (spare st) (evicted m).

Fixpoint shorter {A} (l m : list A) :=
  match l, m with _, [] => false | [], _ => true | _ :: l, _ :: m => shorter l m end.

(** Keeps the possible moves of each list, and sets a shortest list apart from the others.
    It stops as soon as one is empty. *)
Fixpoint narrow (st : state) (fewest : list move) (others rest : list (list move)) :=
  match rest, fewest with
  | next :: rest, _ :: _ =>
      let next := filter (possible st) next in
      if shorter next fewest then narrow st next (fewest :: others) rest
      else narrow st fewest (next :: others) rest
  | _, _ => (fewest, others)
  end.

(** Goes on with each free cell in turn, and bars it afterwards. *)
Fixpoint each_free_cell (go_on : state -> bool) (st : state) (untried : list N) :=
  match untried with
  | [] => true
  | y :: rest =>
      match get Free (statuses st) y with
      | Free => go_on (mark y [] st) &&& each_free_cell go_on (set_status y Barred st) rest
      | _ => each_free_cell go_on st rest
      end
  end.

(** True if the search from this state meets no square at one of the distances. When every marked
    cell has its move, it has met a square; a larger one may have further trades. *)
Fixpoint search (fuel : nat) (st : state) : bool :=
  match fuel, waiting st with
  | O, _ => false
  | S fuel, [] =>
      negb (member (N.of_nat (most - spare st)) distances) &&&
      (Nat.eqb (spare st) 0 ||| each_free_cell (search fuel) st cells)
  | S fuel, next :: rest =>
      let (fewest, others) := narrow st (filter (possible st) next) [] rest in
      let st := {| statuses := statuses st; spare := spare st; waiting := others |} in
      all (fun m => search fuel (make m st)) fewest
  end.

(** Each cell takes one step for its move, and at most one for its mark. *)
Definition search_from (first : move) :=
  search (2 * most + 1)
    {| statuses := put blank (cell first) (Marked []); spare := pred most; waiting := [[first]] |}.

End Search.
