(** How the stored certificates get into Coq. They are nested lists of integers, as for
    checker/program/Input.v. Coq is slow to read long lists and quick to read long numerals, so each
    list is spelt out in hexadecimal digits: a opens a list, b closes it, c is a comma and d a minus
    sign. Nothing is proved of this, as whatever is read is then checked. *)
From Coq Require Import Hexadecimal List ZArith.
From Sudint.checker.program Require Import Input.
Import ListNotations.

(** A numeral that keeps its digits. *)
Inductive numeral := Numeral (digits : Number.uint).
Definition digits_of (x : numeral) := let (digits) := x in digits.

Declare Scope numeral_scope.
Number Notation numeral Numeral digits_of : numeral_scope.

(** The number that is being read, if any; and the lists that are still open, innermost first, each
    with its members so far in reverse. *)
Record reading := Reading { negative : bool; magnitude : option Z; open : list (list tree) }.

(** Between two numbers. *)
Definition between (open : list (list tree)) := Reading false None open.

Definition with_member (member : tree) (open : list (list tree)) :=
  match open with members :: outer => (member :: members) :: outer | [] => [] end.

Definition with_digit (digit : Z) (r : reading) :=
  let value := match magnitude r with Some tens => 10 * tens + digit | None => digit end%Z in
  Reading (negative r) (Some value) (open r).

Definition end_number (r : reading) :=
  match magnitude r with
  | Some value => with_member (Number (if negative r then Z.opp value else value)) (open r)
  | None => open r
  end.

Definition end_list (open : list (list tree)) :=
  match open with members :: outer => with_member (Nested (rev' members)) outer | [] => [] end.

Fixpoint read_digits (r : reading) (digits : Hexadecimal.uint) :=
  match digits with
  | D0 rest => read_digits (with_digit 0 r) rest | D1 rest => read_digits (with_digit 1 r) rest
  | D2 rest => read_digits (with_digit 2 r) rest | D3 rest => read_digits (with_digit 3 r) rest
  | D4 rest => read_digits (with_digit 4 r) rest | D5 rest => read_digits (with_digit 5 r) rest
  | D6 rest => read_digits (with_digit 6 r) rest | D7 rest => read_digits (with_digit 7 r) rest
  | D8 rest => read_digits (with_digit 8 r) rest | D9 rest => read_digits (with_digit 9 r) rest
  | Da rest => read_digits (between ([] :: open r)) rest
  | Db rest => read_digits (between (end_list (end_number r))) rest
  | Dc rest => read_digits (between (end_number r)) rest
  | Dd rest => read_digits (Reading true None (open r)) rest
  | _ => r
  end.

Definition read_numeral (r : reading) (x : numeral) :=
  match digits_of x with Number.UIntHexadecimal digits => read_digits r digits | _ => r end.

(** The text is cut into several numerals, at any places. *)
Definition tree_of (text : list numeral) : tree :=
  match open (fold_left read_numeral text (between [[]])) with [[t]] => t | _ => Nested [] end.

Local Open Scope numeral_scope.

Example minus_twelve_and_a_list :
  tree_of [0xad1; 0x2ca0c3bb] = Nested [Number (-12); Nested [Number 0; Number 3]].
Proof. reflexivity. Qed.
