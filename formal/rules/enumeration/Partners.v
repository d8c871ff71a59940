(** The partners of a first square: the relabellings of a listed square that agree with it in a
    wanted number of cells. *)
From Sudint.base Require Import Claims Masks.
From Sudint.rules.enumeration Require Import SquareList.

(** * General facts *)

(** The same function, with its values at some arguments computed once. *)
Definition memoized {A} (f : N -> A) (arguments : list N) : N -> A :=
  let table := fold_right (fun i table => put table i (Some (f i))) blank arguments in
  fun i => match get None table i with Some value => value | None => f i end.

Lemma memoized_same {A} (f : N -> A) arguments i : memoized f arguments i = f i.
Proof.
  unfold memoized. induction arguments as [|j arguments IH]; cbn [fold_right].
  - now rewrite get_blank.
  - rewrite get_put. now destruct (N.eqb_spec j i) as [->|].
Qed.

(** Each member of a list, with the others. *)
Fixpoint picks {A} (l : list A) : list (A * list A) :=
  match l with
  | [] => []
  | a :: rest => (a, rest) :: map (fun '(b, others) => (b, a :: others)) (picks rest)
  end.

Lemma picks_complete {A} (l : list A) a rest :
  Permutation l (a :: rest) -> exists others, In (a, others) (picks l) /\ Permutation others rest.
Proof.
  intros same. destruct (Permutation_vs_cons_inv same) as (before & after & ->).
  exists (before ++ after).
  split; [|symmetry in same |- *; now apply Permutation_cons_app_inv in same].
  clear same. induction before as [|b before IH]; [now left|].
  right. apply in_map_iff. now exists (a, before ++ after).
Qed.

Definition total (l : list N) := fold_right N.add 0 l.

Lemma total_Permutation l m : Permutation l m -> total l = total m.
Proof. unfold total. induction 1; cbn [fold_right]; lia. Qed.

Lemma total_le {A} (f g : A -> N) l :
  (forall a, In a l -> f a <= g a) -> total (map f l) <= total (map g l).
Proof. intros bounded. induction l; [easy|]. apply N.add_le_mono; auto with datatypes. Qed.

(** * Agreement, symbol by symbol *)

(** The number of cells that two masks share. *)
Definition overlap (p q : mask) := N.of_nat (cardinal (N.land p q)).

Lemma overlap_cells_with b A B s : overlap (cells_with b A s) (cells_with b B s) =
  count (fun x => (A x =? s) && (B x =? s)) (cells b).
Proof.
  unfold overlap. rewrite (cardinal_count _ (cell_count b)).
  - apply count_ext. intros x Hx%in_range. apply eq_true_iff_eq.
    rewrite N.land_spec, !andb_true_iff, !has_cells_with, !N.eqb_eq. tauto.
  - intros x. rewrite N.land_spec, andb_true_iff, has_cells_with. tauto.
Qed.

Lemma count_by_symbols (A B : square) symbols l : NoDup symbols ->
  total (map (fun s => count (fun x => (A x =? s) && (B x =? s)) l) symbols) =
  count (fun x => member (A x) symbols && (A x =? B x)) l.
Proof.
  unfold total. induction 1 as [|s symbols fresh _ IH]; cbn [map fold_right]; [now induction l|].
  rewrite IH. clear IH. rewrite <- member_In, not_true_iff_false in fresh.
  induction l as [|x l IH]; [easy|]. rewrite !count_cons, <- IH.
  change (member (A x) (s :: symbols)) with ((A x =? s) || member (A x) symbols).
  destruct (N.eqb_spec (A x) s) as [->|]; rewrite ?fresh, ?(N.eqb_sym s); cbn [andb orb N.b2n]; lia.
Qed.

Lemma agreement_by_symbols b A B symbols : fills b A -> Permutation (range (side b)) symbols ->
  total (map (fun s => overlap (cells_with b A s) (cells_with b B s)) symbols) =
  count (fun x => A x =? B x) (cells b).
Proof.
  intros HA all_symbols. rewrite (map_ext _ _ (overlap_cells_with b A B)), count_by_symbols.
  - apply count_ext. intros x Hx%in_cells. replace (member (A x) symbols) with true; [easy|].
    symmetry. now apply member_In, (Permutation_in _ all_symbols), in_range, HA.
  - apply (Permutation_NoDup all_symbols), NoDup_range.
Qed.

(** * The search over relabellings *)

(** Each mask of the first square in turn is matched with an unused mask of the listed one, and
    [agreed] is the sum of the overlaps so far. An unused mask comes with a bound on its overlap.
    A branch ends as soon as no wanted value is within reach. *)
Fixpoint relabellings (wanted : list N) (first : masks) (unused : list (mask * N)) (agreed : N) :=
  let at_most := agreed + total (map snd unused) in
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
  In (agreed + total (map (fun s => overlap (p s) (q s)) symbols)) wanted ->
  In (map q symbols) (relabellings wanted (map p symbols) unused agreed).
Proof.
  induction symbols as [|s symbols IH]; intros bounded unused agreed same hit;
    cbn [map relabellings]; rewrite (total_Permutation _ _ (Permutation_map snd same)), map_map.
  (* In both cases, the agreement of the two squares is within reach. *)
  all: rewrite (proj2 (any_true _ _)) by (eexists; split; [exact hit|];
    rewrite both, !N.leb_le; split; [apply N.add_le_mono_l, total_le, bounded | lia]).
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
