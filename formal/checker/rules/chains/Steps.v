(** A step of a chain changes a few cells, and only those cells need a second look. *)
From Sudint.checker.base Require Import Classes Claims.
From Sudint.checker.rules.chains Require Import Piles Trading.

(** * Taking a step *)

(** Each square has a list of new symbols, one for each cell; or an empty list, and stays
    as it is. *)
Record step := { value_after : N; changed_cells : list N; new_symbols : list (list N) }.

Fixpoint overwritten (old : list N) (new : list (list N)) :=
  match old, new with
  | symbol :: old, symbols :: new => hd symbol symbols :: overwritten old new
  | _, _ => old
  end.

(** The pile after a step. Each cell in turn takes the first of the symbols that are left. *)
Fixpoint stepped (p : pile) (moved : list N) (new : list (list N)) :=
  match moved with
  | [] => p
  | x :: moved => stepped (put p x (overwritten (get [] p x) new)) moved (map (@tl N) new)
  end.

Lemma stepped_elsewhere x moved : forall p new,
  ~ In x moved -> get [] (stepped p moved new) x = get [] p x.
Proof.
  induction moved as [|y moved IH]; simpl; intros; [easy|].
  rewrite IH, get_put by tauto. destruct (N.eqb_spec y x); tauto.
Qed.

Lemma stepped_height x moved : forall p new,
  length (get [] (stepped p moved new) x) = length (get [] p x).
Proof.
  induction moved as [|y moved IH]; simpl; intros; [easy|].
  rewrite IH, get_put. destruct (N.eqb_spec y x) as [->|]; [|easy].
  revert new. induction (get [] p x); intros []; simpl; auto.
Qed.

Lemma stepped_first x moved : forall p new,
  hd [] new = [] -> square_in (stepped p moved new) 0 x = square_in p 0 x.
Proof.
  induction moved as [|y moved IH]; simpl; intros p new stays; [easy|].
  rewrite IH by now destruct new as [|[]]. unfold square_in. rewrite get_put.
  destruct (N.eqb_spec y x) as [->|]; [|easy]. now destruct (get [] p x), new as [|[]].
Qed.

(** * Checking it *)

Fixpoint increasing_below (bound : N) (l : list N) :=
  match l with [] => true | x :: rest => (x <? hd bound rest) &&& increasing_below bound rest end.

Lemma increasing_below_sound bound l : increasing_below bound l = true ->
  NoDup l /\ hd bound l <= bound /\ forall x, In x l -> hd bound l <= x < bound.
Proof.
  induction l as [|x l IH]; simpl; [now repeat constructor|].
  intros [?%N.ltb_lt (? & ? & between)%IH]%both.
  split; [|split; [lia | intros y [|?%between]; lia]].
  constructor; [intros ?%between; lia | easy].
Qed.

(** A cell, with the symbols of all the squares there before and after the step. *)
Record change := { changed_cell : N; before : list N; after : list N }.

(** In each of these squares, the cells only exchange their symbols. *)
Definition exchange_symbols (squares : list nat) (changes : list change) :=
  all (fun i => same_multiset (map (fun c => nth i (after c) 0) changes)
                           (map (fun c => nth i (before c) 0) changes)) squares.

(** [unit_kinds] and [size] are the board's, computed once. *)
Definition next_pile k (size : N) (unit_kinds : list kind) (p : pile) (t : N) (s : step) :=
  let p' := stepped p (changed_cells s) (new_symbols s) in
  let changes := map (fun x => Build_change x (get [] p x) (get [] p' x)) (changed_cells s) in
  let squares := seq 0 (S (later k)) in
  if increasing_below size (changed_cells s) &&&
     (if grid k then is_empty (hd [] (new_symbols s)) else true) &&&
     all (fun keys => all (exchange_symbols squares)
                          (classes (fun c => keys (changed_cell c)) changes)) unit_kinds &&&
     all (fun c => obeys_mode k (after c)) changes &&&
     (value_after s + count (fun c => all_equal (before c)) changes =?
      t + count (fun c => all_equal (after c)) changes)
  then Some p' else None.

Lemma exchanges_sound b (p p' : pile) moved squares i k key :
  (forall x, In x moved -> x < cell_count b) -> In k (kinds b) -> In i squares ->
  all (exchange_symbols squares)
      (classes (fun c => get [] (tabulate (cell_count b) k) (changed_cell c))
               (map (fun x => Build_change x (get [] p x) (get [] p' x)) moved)) = true ->
  Permutation (map (square_in p' i) (class_of k key moved))
    (map (square_in p i) (class_of k key moved)).
Proof.
  intros on_board Hk Hi exchanged.
  destruct (list_eq_dec N.eq_dec (class_of k key moved) []) as [->|nonempty]; [easy|].
  apply (all_classes k _ _ _ _ key) in exchanged; [| |easy].
  - apply all_true with (a := i), same_multiset_Permutation in exchanged; [|easy].
    now rewrite !map_map in exchanged.
  - intros x ?%on_board. split; [now apply get_tabulate | now apply (keys_differ b)].
Qed.

Theorem next_pile_sound k p t s p' : pile_attains k p t ->
  next_pile k (top k) (tabulated_kinds (first k)) p t s = Some p' ->
  pile_attains k p' (value_after s).
Proof.
  intros [height valid keeps mode <-]. destruct s as [t' moved new].
  rewrite tabulated_kinds_eq. unfold next_pile.
  cbn [value_after changed_cells new_symbols].
  destruct ((_ : bool) &&& (_ =? _)) eqn:checks; [intros [= <-] | easy].
  rewrite !both, !all_map, !count_map, !all_true, N.eqb_eq in checks. cbn [before after] in checks.
  destruct checks as [[[[increasing stays] exchanged] obeyed] total].
  apply increasing_below_sound in increasing as (each_once & _ & between).
  assert (on_board : forall x, In x moved -> x < top k) by apply between. split.
  - intros x. rewrite stepped_height. apply height.
  - intros i Hi. apply (trade_keeps_valid _ (square_in p i) _ moved); auto.
    + intros x ?. unfold square_in. now rewrite stepped_elsewhere.
    + intros keys key Hkeys. eapply exchanges_sound, exchanged; try easy. apply in_seq. lia.
  - intros g x has_grid. rewrite stepped_first; [now apply keeps|].
    unfold given_grid in has_grid. now destruct (grid k), (hd [] new).
  - intros x Hx. destruct (in_dec N.eq_dec x moved); [|rewrite stepped_elsewhere]; auto.
  - eapply N.add_cancel_r. rewrite total. apply count_changed; auto using NoDup_range.
    + intros x ?. apply in_range. auto.
    + intros x ?. now rewrite stepped_elsewhere.
Qed.
