(** Chains: squares that attain a value, and then steps, each of which attains a value too. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Constraints.
From Sudint.checker.rules.constraints Require Import Instances.
From Sudint.checker.rules.chains Require Export Piles Steps.

(** Each square is the list of its symbols. The first value is their agreement. *)
Record chain := { first_value : N; first_squares : list (list N); steps : list step }.

Definition chain_values (c : chain) := first_value c :: map value_after (steps c).

Definition is_given k (symbols : list N) :=
  match given_grid k with Some g => same_list symbols g | None => true end.

(** After each step, the squares must also pass the test [meet]. *)
Fixpoint check_steps k size unit_kinds (meet : square -> list square -> bool)
    (p : pile) (t : N) (l : list step) :=
  match l with
  | [] => true
  | s :: l =>
      match next_pile k size unit_kinds p t s with
      | Some p => meet (square_in p 0) (later_in k p) &&&
                  check_steps k size unit_kinds meet p (value_after s) l
      | None => false
      end
  end.

(** A later square's symbols, at the cells that are compared with the first square's. *)
Definition corner k (symbols : list N) :=
  if one_order k then symbols
  else let B := square_of symbols in let cell := compared k in
       map (fun x => B (cell x)) (range (top k)).

(** For each cell of the first square, the symbols that all the squares have there. *)
Fixpoint stacked (A : list N) (rest : list (list N)) :=
  match A with [] => [] | s :: A => (s :: map (hd 0) rest) :: stacked A (map (@tl N) rest) end.

Definition check_chain k (c : chain) :=
  match first_squares c with
  | [] => false
  | A :: rest =>
      check_square (first k) A &&& Nat.eqb (length rest) (later k) &&&
      all (check_square (other k)) rest &&& is_given k A &&&
      let symbols := stacked A (map (corner k) rest) in
      all (obeys_mode k) symbols &&& (count all_equal symbols =? first_value c) &&&
      let meet := check_constraints k in
      (unconstrained k ||| meet (square_of A) (map square_of rest)) &&&
      (is_empty (steps c) |||
       one_order k &&& check_steps k (top k) (tabulated_kinds (first k)) meet
                         (array_of symbols) (first_value c) (steps c))
  end.

Lemma corner_listed k B : check_square (other k) B = true ->
  corner k B = map (fun x => square_of B (compared k x)) (range (top k)).
Proof.
  unfold corner. destruct (one_order k) eqn:same; [apply one_order_true in same | easy].
  intros size%check_square_size. rewrite <- (symbols_listed B) at 1. rewrite size, same.
  apply map_ext_in. intros x ?%in_range. now rewrite compared_one_order.
Qed.

Lemma stacked_listed k A rest :
  check_square (first k) A = true -> all (check_square (other k)) rest = true ->
  stacked A (map (corner k) rest) =
  map (symbols_at k (square_of A) (map square_of rest)) (range (top k)).
Proof.
  rewrite all_true. intros size%check_square_size valid.
  rewrite <- (symbols_listed A) at 1. rewrite size.
  rewrite (map_ext_in _ _ rest (fun B HB => corner_listed k B (valid B HB))).
  unfold symbols_at, top.
  induction (range _) as [|x l IH]; [easy|]. cbn [map stacked]. now rewrite !map_map, <- IH.
Qed.

Lemma check_steps_sound k l : other k = first k -> forall p t, pile_attains k p t ->
  check_steps k (top k) (tabulated_kinds (first k)) (check_constraints k) p t l = true ->
  forall t, In t (map value_after l) -> achievable k t.
Proof.
  intros same. induction l as [|s l IH]; cbn [check_steps map]; intros p t Hp; [easy|].
  destruct (next_pile _ _ _ _ _ _) as [p'|] eqn:E; [|easy]. apply next_pile_sound in E; [|easy].
  intros [met%check_constraints_sound rest]%both t' [<-|]; [|eauto].
  eexists _, _. split; [now apply solution_of_pile, E | exact met].
Qed.

Theorem check_chain_sound k c t : check_chain k c = true -> In t (chain_values c) -> achievable k t.
Proof.
  unfold check_chain, chain_values. destruct (first_squares c) as [|A rest]; [easy|].
  rewrite !both, !either, both, Nat.eqb_eq, N.eqb_eq, one_order_true.
  intros [[[[HA how_many] Hrest] grid] [[mode total] [met later_steps]]].
  rewrite stacked_listed in mode, total, later_steps by easy.
  rewrite all_map, all_range in mode. rewrite count_map in total. rewrite all_true in Hrest.
  assert (start : solution k (square_of A) (map square_of rest) (first_value c)).
  { split.
    - now apply check_square_sound.
    - now rewrite map_length.
    - intros ? (B & <- & HB)%in_map_iff. apply check_square_sound. auto.
    - intros g x E _. unfold is_given in grid. rewrite E in grid.
      apply same_list_eq in grid as ->. apply get_array_of.
    - intros ? x Hx. apply (obeys_mode_true k); auto.
    - exact total. }
  intros [<-|Ht].
  { exists (square_of A), (map square_of rest).
    destruct met; auto using unconstrained_meets, check_constraints_sound. }
  destruct later_steps as [|[same accepted]]; [now destruct (steps c)|].
  eapply check_steps_sound; [easy | apply pile_of_solution; eauto | exact accepted | easy].
Qed.
