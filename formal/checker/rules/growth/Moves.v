(** The moves of a grid G on a board. *)
From Sudint.checker.base Require Import Claims Classes.
From Sudint.checker.rules.growth Require Import Search Consistency.

(** * The peers of a cell: the other cells of the units through it *)

Definition peers_in b : N -> list N :=
  let units_through := snd (fold_left (file (fun u => u)) (units_of b) ([], blank)) in
  fun x => remove N.eq_dec x (concat (get [] units_through x)).

Lemma peer_in_unit b x y :
  In y (peers_in b x) -> y <> x /\ exists u, In u (units_of b) /\ In x u /\ In y u.
Proof.
  unfold peers_in. rewrite get_file by apply unit_NoDup. cbn [snd]. rewrite get_blank, app_nil_r.
  intros [(u & [? ?]%in_rev%in_class_of & ?)%in_concat ?]%in_remove. eauto.
Qed.

Lemma peer_differs b S x y :
  fills b S -> In y (peers_in b x) -> y < cell_count b /\ S y <> S x.
Proof.
  intros [_ unique]%fills_units (other & u & Hu & Hx & Hy)%peer_in_unit.
  split; [now apply (unit_on_board b u)|]. apply unique, NoDup_map_iff in Hu as [_ injective]. auto.
Qed.

(** * Moves *)

Definition move_number n (cell_and_symbol : N * N) := let (x, s) := cell_and_symbol in x * n + s.

(** The move that gives symbol s to cell x, which has these peers. Apply it to the cell once. *)
Definition move_at n (G : square) (x : N) (near : list N) : N -> move :=
  let peers := set_of near in
  let held := map (fun y => (y, G y)) near in
  fun s => {| number := move_number n (x, s); cell := x; peers := peers;
              evicted := nodup N.eq_dec (map fst (filter (fun '(_, s') => s' =? s) held)) |}.

(** The moves at each cell. Apply it to the board and the grid once, and it lists them once. *)
Definition all_moves b (G : square) : N -> list move :=
  let n := side b in let near := peers_in b in
  let moves_at x := map (move_at n G x (near x)) (remove N.eq_dec (G x) (range n)) in
  let table := tabulate (cell_count b) moves_at in get [] table.

Lemma move_listed b G x s : x < cell_count b -> s < side b -> s <> G x ->
  In (move_at (side b) G x (peers_in b x) s) (all_moves b G x).
Proof.
  intros Hx Hs changes. unfold all_moves. rewrite get_tabulate by easy.
  now apply in_map, in_in_remove, in_range.
Qed.

(** Each cell that a move of S evicts has lost its symbol to another cell of a unit. *)
Theorem move_at_is_move b G S x :
  fills b S -> is_move_of (cells b) G S (move_at (side b) G x (peers_in b x) (S x)).
Proof.
  intros HS. split; cbn [move_at cell peers evicted].
  - now intros y ?%contains_set_of%(peer_differs b S).
  - apply NoDup_nodup.
  - intros ? ([y s] & <- & [Hy ->%N.eqb_eq]%filter_In)%nodup_In%in_map_iff.
    apply in_map_iff in Hy as (? & [= -> taken] & [? ?]%(peer_differs b S)); [|easy].
    cbn [fst]. now rewrite in_cells, differs_true, taken.
Qed.
