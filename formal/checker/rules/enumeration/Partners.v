(** The partners of a first square: the relabellings of a listed square that agree with it in a
    wanted number of cells. *)
From Sudint.checker.base Require Import Claims Masks.
From Sudint.checker.rules.enumeration Require Import SquareList.

(** * Agreement, symbol by symbol *)

(** The number of cells that two masks share. *)
Definition overlap (p q : mask) := N.of_nat (cardinal (N.land p q)).

Lemma overlap_cells_with b A B s : overlap (cells_with b A s) (cells_with b B s) =
  count (fun x => A x =? s) (filter (fun x => A x =? B x) (cells b)).
Proof.
  unfold overlap. rewrite cardinal_members. symmetry.
  apply count_listed; [apply NoDup_filter, NoDup_range | apply NoDup_members|]. intros x.
  rewrite in_members, N.land_spec, andb_true_iff, !has_cells_with, filter_In, in_cells, !N.eqb_eq.
  lia.
Qed.

Lemma agreement_by_symbols b A B symbols : fills b A -> Permutation (range (side b)) symbols ->
  sum (fun s => overlap (cells_with b A s) (cells_with b B s)) symbols =
  count (fun x => A x =? B x) (cells b).
Proof.
  intros HA all_symbols. rewrite (sum_ext _ _ _ (fun s _ => overlap_cells_with b A B s)).
  apply count_by_values; [apply (Permutation_NoDup all_symbols), NoDup_range|].
  intros x [Hx%in_cells _]%filter_In. now apply (Permutation_in _ all_symbols), in_range, HA.
Qed.

(** * The search over relabellings *)

(** Each mask of the first square in turn is matched with an unused mask of the listed one, and
    [agreed] is the sum of the overlaps so far. An unused mask comes with a bound on its overlap.
    A branch ends as soon as no wanted value is within reach. *)
Fixpoint relabellings (wanted : list N) (first : masks) (unused : list (mask * N)) (agreed : N) :=
  let at_most := agreed + sum snd unused in
  if any (fun t => (t <=? at_most) &&& (agreed <=? t)) wanted then
    match first with
    | [] => [[]]
    | p :: first =>
        flat_map (fun '((q, _), others) =>
          map (cons q) (relabellings wanted first others (agreed + overlap p q))) (picks unused)
    end
  else [].

Lemma relabellings_complete wanted (p q : N -> mask) (bound : N -> N) symbols :
  (forall s, In s symbols -> overlap (p s) (q s) <= bound s) ->
  forall unused agreed, Permutation unused (map (fun s => (q s, bound s)) symbols) ->
  In (agreed + sum (fun s => overlap (p s) (q s)) symbols) wanted ->
  In (map q symbols) (relabellings wanted (map p symbols) unused agreed).
Proof.
  induction symbols as [|s symbols IH]; intros bounded unused agreed same hit;
    cbn [map relabellings]; rewrite (sum_Permutation _ _ _ same), sum_map.
  (* In both cases, the agreement of the two squares is within reach. *)
  all: rewrite (proj2 (any_true _ _)) by (eexists; split; [exact hit|];
    rewrite both, !N.leb_le; split; [apply N.add_le_mono_l, sum_le, bounded | lia]).
  - now left.
  - apply picks_complete in same as (others & picked & same). apply in_flat_map.
    exists (q s, bound s, others). split; [easy|].
    apply in_map, IH; auto with datatypes. now rewrite <- N.add_assoc.
Qed.

(** The most cells that a placement shares with any one symbol of the first square. *)
Definition best_overlap (first : masks) (q : mask) :=
  fold_right (fun p best => N.max (overlap p q) best) 0 first.

(** Apply it to the first square once, and it finds the best overlap of each placement once. *)
Definition partners (placed : list mask) (wanted : list N) (first : masks) : masks -> list masks :=
  let best := memoized (best_overlap first) placed in
  fun listed => relabellings wanted first (map (fun q => (q, best q)) listed) 0.

Lemma overlap_le_best first p q : In p first -> overlap p q <= best_overlap first q.
Proof.
  unfold best_overlap. induction first as [|p' first IH]; [easy|].
  cbn [fold_right]. intros [->|?%IH]; lia.
Qed.

(** The first square may list its symbols in any order, and then the partner lists them alike. *)
Theorem partners_complete b placed wanted A B symbols listed :
  fills b A -> Permutation (range (side b)) symbols -> stands_for b listed B ->
  In (count (fun x => A x =? B x) (cells b)) wanted ->
  In (map (cells_with b B) symbols) (partners placed wanted (map (cells_with b A) symbols) listed).
Proof.
  intros HA all_symbols same hit. unfold partners. set (first := map (cells_with b A) symbols).
  set (best := memoized (best_overlap first) placed).
  apply relabellings_complete with (bound := fun s => best (cells_with b B s)).
  - intros s Hs. unfold best. rewrite memoized_same. now apply overlap_le_best, in_map.
  - rewrite <- (map_map (cells_with b B) (fun q => (q, best q))). apply Permutation_map.
    now rewrite <- all_symbols.
  - now rewrite agreement_by_symbols.
Qed.
