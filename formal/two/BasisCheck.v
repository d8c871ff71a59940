(** Boolean checks of stored squares, and the proofs that they are sound. *)
From Coq Require Import Arith Bool Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Tables.
Import ListNotations.

Definition all_below (n : nat) (test : nat -> bool) := forallb test (seq 0 n).

Lemma all_below_sound n test : all_below n test = true -> forall i, i < n -> test i = true.
Proof. intros H i Hi. apply (proj1 (forallb_forall _ _) H), in_seq. lia. Qed.

Fixpoint all_different (l : list nat) :=
  match l with
  | [] => true
  | a :: rest => negb (member a rest) && all_different rest
  end.

Lemma all_different_sound l : all_different l = true -> NoDup l.
Proof.
  induction l as [|a rest IH]; [constructor|]. intros [fresh%negb_true_iff ?]%andb_prop.
  constructor; [|auto]. rewrite <- member_In. congruence.
Qed.

(** A row, column or box, whose i-th cell holds [symbol i], repeats no symbol. *)
Definition check_unit (n : nat) (symbol : nat -> nat) := all_different (map symbol (seq 0 n)).

Lemma check_unit_sound n symbol :
  check_unit n symbol = true -> forall i j, i < n -> j < n -> symbol i = symbol j -> i = j.
Proof.
  intros H%all_different_sound i j Hi Hj E.
  apply (proj1 (NoDup_nth _ 0) H); rewrite ?length_map, ?length_seq, ?nth_tabulated; assumption.
Qed.

Definition check_latin (n : nat) (L : square) :=
  all_below n (fun r => all_below n (fun c => L r c <? n)) &&
  all_below n (fun r => check_unit n (fun c => L r c)) &&
  all_below n (fun c => check_unit n (fun r => L r c)).

Theorem check_latin_sound n L : check_latin n L = true -> latin n L.
Proof.
  intros [[range rows]%andb_prop columns]%andb_prop. apply latin_by_lines. split.
  - intros r c Hr Hc.
    apply Nat.ltb_lt, (all_below_sound _ _ (all_below_sound _ _ range r Hr) c Hc).
  - intros r c c' Hr. apply (check_unit_sound _ _ (all_below_sound _ _ rows r Hr)).
  - intros r r' c Hr Hr' Hc. now apply (check_unit_sound _ _ (all_below_sound _ _ columns c Hc)).
Qed.

(** There are w bands of h rows, and h stacks of w columns. *)
Definition check_sudoku (h w : nat) (L : square) :=
  check_latin (h * w) L &&
  all_below w (fun band => all_below h (fun stack =>
    check_unit (h * w) (fun i => L (band * h + i / w) (stack * w + i mod w)))).

Theorem check_sudoku_sound h w L : check_sudoku h w L = true -> sudoku h w L.
Proof.
  intros [HL%check_latin_sound boxes]%andb_prop. split; [exact HL|].
  intros r c r' c' Hr Hc Hr' Hc' [band stack] E. rewrite Nat.mul_comm in Hr, Hr'.
  apply index_parts in Hr as (Hband & ? & Er), Hr' as (_ & ? & Er').
  apply index_parts in Hc as (Hstack & ? & Ec), Hc' as (_ & ? & Ec').
  pose proof (all_below_sound _ _ (all_below_sound _ _ boxes _ Hband) _ Hstack) as box.
  assert (place : r mod h * w + c mod w = r' mod h * w + c' mod w).
  { apply (check_unit_sound _ _ box); [now apply index_bound..|].
    rewrite !index_div, !index_mod by assumption. congruence. }
  apply index_injective in place as [? ?]; [split; congruence|assumption..].
Qed.

(** Two squares, and the number of cells in which they are said to agree. *)
Record pair := Pair { stated : nat; first : table; second : table }.

Definition check_pair (n : nat) (check : square -> bool) (p : pair) :=
  let L := of_table (first p) in
  let M := of_table (second p) in
  check L && check M && (agreement n L M =? stated p).

(** What can be wrong with a list of pairs. If the basis is damaged, Coq's error shows these. *)
Inductive fault := Damaged (t : nat) | Missing (t : nat).

Definition faults (n : nat) (check : square -> bool) (pairs : list pair) (wanted : list nat) :=
  map (fun p => Damaged (stated p)) (filter (fun p => negb (check_pair n check p)) pairs) ++
  map Missing (filter (fun t => negb (member t (map stated pairs))) wanted).

Theorem no_faults_attained n check (valid : square -> Prop) pairs wanted :
  (forall L, check L = true -> valid L) -> faults n check pairs wanted = [] ->
  forall t, In t wanted -> attained n valid t.
Proof.
  intros sound [undamaged complete]%app_eq_nil t Ht.
  apply (none_failing _ _ _ _ complete), member_In, in_map_iff in Ht as (p & <- & Hp).
  apply (none_failing _ _ _ _ undamaged), andb_prop in Hp as [[? ?]%andb_prop ?%Nat.eqb_eq].
  exists (of_table (first p)), (of_table (second p)). auto.
Qed.
