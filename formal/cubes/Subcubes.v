(** Latin cubes of order m + u around any one of order m (docs/mathematics/cubes.md). *)
From Coq Require Import Arith Bool Lia List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares Splitting Doubling Covering Cubes.
Import ListNotations.

(** * Replacing a corner *)

Definition with_corner (m : nat) (E L : square) : square := fun r c =>
  if r <? m then if c <? m then E r c else L r c else L r c.

Definition with_subcube (m : nat) (E A : cube) : cube := fun z =>
  if z <? m then with_corner m (E z) (A z) else A z.

(** The lines through the corner hold no small symbol outside it. *)
Definition keeps_corner (m n : nat) (L : square) :=
  forall r c, r < n -> c < n -> r < m \/ c < m -> L r c < m <-> r < m /\ c < m.

Lemma with_corner_latin m n E L :
  m <= n -> latin m E -> latin n L -> keeps_corner m n L -> latin n (with_corner m E L).
Proof.
  intros ? HE%latin_by_lines HL%latin_by_lines kept.
  apply latin_by_lines. unfold with_corner. split.
  - intros r c. generalize (in_range HE r c) (in_range HL r c). by_cases.
  - intros r c c'. generalize (in_range HE r c) (in_range HE r c') (kept r c) (kept r c').
    generalize (in_row HE r c c') (in_row HL r c c'). by_cases.
  - intros r r' c. generalize (in_range HE r c) (in_range HE r' c) (kept r c) (kept r' c).
    generalize (in_column HE r r' c) (in_column HL r r' c). by_cases.
Qed.

Lemma with_corner_distance m u E E' L L' :
  distance (m + u) (with_corner m E L) (with_corner m E' L') + distance m L L' =
  distance (m + u) L L' + distance m E E'.
Proof.
  assert (outside : forall i, (m + i <? m) = false) by (intros; by_cases).
  unfold distance, with_corner. rewrite !sum_split, (Nat.add_shuffle0 _ _ (sum m _)). symmetry.
  rewrite Nat.add_shuffle0, <- !sum_add.
  f_equal; apply sum_ext; intros r Hr; [|now rewrite outside].
  apply Nat.ltb_lt in Hr as ->. rewrite !sum_split, Nat.add_shuffle0. symmetry.
  rewrite Nat.add_shuffle0, <- !sum_add.
  f_equal; apply sum_ext; intros c Hc; [|now rewrite outside].
  apply Nat.ltb_lt in Hc as ->. apply Nat.add_comm.
Qed.

(** A row of f only renames the symbols of g. *)
Lemma composed_distance n f g g' z :
  latin n f -> latin n g -> latin n g' -> z < n -> forall m, m <= n ->
  distance m (composed f g z) (composed f g' z) = distance m g g'.
Proof.
  intros Hf%latin_by_lines [Hg _] [Hg' _] Hz m ?. apply distance_ext. intros r c ? ?.
  unfold composed. split; [apply Hf; [|apply Hg|apply Hg']; lia|congruence].
Qed.

Theorem with_subcube_stacked m n f g E :
  m <= n -> latin n f -> latin n g -> keeps_corner m n f -> keeps_corner m n g ->
  stacked m m (latin m) E -> stacked n n (latin n) (with_subcube m E (composed f g)).
Proof.
  intros ? Hf Hg f_kept g_kept [inner inner_pillars].
  destruct (composed_stacked n f g Hf Hg) as [outer pillars]. destruct Hg as [range _].
  unfold with_subcube. split.
  - intros z Hz. destruct (Nat.ltb_spec z m); [apply with_corner_latin|]; auto.
    intros r c. generalize (range r c) (g_kept r c) (f_kept z (g r c)). unfold composed. lia.
  - intros z z' r c. generalize (pillars z z' r c) (inner_pillars z z' r c).
    assert (small : forall z, z < m -> r < m -> c < m -> E z r c < m) by (intros; now apply inner).
    generalize (small z) (small z') (range r c) (g_kept r c) (f_kept z (g r c)) (f_kept z' (g r c)).
    destruct (Nat.ltb_spec z m), (Nat.ltb_spec z' m); unfold with_corner, composed; by_cases.
Qed.

(** * The doubling *)

Lemma doubled_keeps_corner m u q k j C :
  latin m C -> keeps_corner m (m + u) (doubled_by m u q k j C).
Proof.
  intros [range _] r c _ _. generalize (range r c). unfold doubled_by, bottom, top_right.
  destruct (Nat.ltb_spec r m), (Nat.ltb_spec c m); lia.
Qed.

Theorem cube_doubling m u k j b e : let n := m + u in
  u = m \/ u = m + 1 -> permitted 2 u k -> permitted 2 m j ->
  latin_apart 2 m b -> latin_cubes_apart m e ->
  latin_cubes_apart n (k * (n * n) + j * (u * n) + b * u + e).
Proof.
  intros n halves Hk Hj (C & corners & _ & <-) (E & E' & HE & HE' & <-).
  set (g q := doubled_by m u q k j (C q)).
  assert (Hg : forall q, q < 2 -> latin n (g q)) by (intros; eapply doubled_latin; eauto).
  assert (kept : forall q, q < 2 -> keeps_corner m n (g q)).
  { intros. apply doubled_keeps_corner. auto. }
  exists (with_subcube m E (composed (g 0) (g 0))), (with_subcube m E' (composed (g 0) (g 1))).
  do 2 (split; [apply with_subcube_stacked; auto; lia|]).
  pose proof (doubled_distance m u halves 2 k j Hk Hj (C 0) (C 1) (le_n 2)) as whole.
  assert (corner : distance m (g 0) (g 1) = distance m (C 0) (C 1)).
  { apply distance_ext. unfold g, doubled_by. now intros r c ->%Nat.ltb_lt ->%Nat.ltb_lt. }
  fold (g 0) (g 1) n in whole. unfold cube_distance, with_subcube. unfold n at 1. rewrite sum_split.
  rewrite (sum_const u _ (distance n (g 0) (g 1))).
  - rewrite (sum_ext m _ (fun z => k * n + j * u + distance m (E z) (E' z))).
    { rewrite sum_add, (sum_const m _ (k * n + j * u)), whole by easy. unfold n. lia. }
    intros z Hz. rewrite (proj2 (Nat.ltb_lt z m) Hz).
    pose proof (with_corner_distance m u (E z) (E' z)
                  (composed (g 0) (g 0) z) (composed (g 0) (g 1) z)) as replaced.
    fold n in replaced. rewrite !(composed_distance n) in replaced by (auto; lia). lia.
  - intros z Hz. replace (m + z <? m) with false by by_cases.
    apply (composed_distance n); auto; lia.
Qed.

(** * It reaches every value *)

Definition Dc := D [0; 8; 12] 14.

Lemma cube_covering m u d : let n := m + u in
  6 <= m -> u = m \/ u = m + 1 -> Dc (n * n * n) d ->
  exists k j b e, permitted 2 u k /\ permitted 2 m j /\ D2 (m * m) b /\ Dc (m * m * m) e /\
    d = k * (n * n) + j * (u * n) + b * u + e.
Proof.
  intros n Hm halves [small | Hd].
  { exists 0, 0, 0, d. unfold permitted, D2, Dc, D. simpl In at 1. auto 9 with arith. }
  assert (6 * m <= m * m) by nia. assert (6 * (m * m) <= m * m * m) by nia. subst n.
  (* The choices of k, then of j, and then of b = 0 or b ≥ 6, each leave no gap. *)
  destruct (intervals_cover 2 14 ltac:(lia) ((m + u) * (m + u)) (m * (m + u) * (m + u)) u d)
    as (k & d' & Hk & Hd' & ->); [destruct halves as [-> | ->]; lia..|].
  destruct (intervals_cover 2 14 ltac:(lia) (u * (m + u)) (m * m * (m + u)) m d')
    as (j & d'' & Hj & Hd'' & ->); [destruct halves as [-> | ->]; lia..|].
  destruct (intervals_cover 6 14 ltac:(lia) u (m * m * m) (m * m) d'')
    as (b & e & Hb & He & ->); [destruct halves as [-> | ->]; lia..|].
  exists k, j, b, e. unfold permitted, D2, Dc, D in *. cbn [In]. lia.
Qed.
