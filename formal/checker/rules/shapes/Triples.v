(** Three squares that differ in a shape, on a board whose lines may have been permuted. *)
From Sudint.checker.base Require Import Lists Counts Masks.

Definition matrix := N -> N -> N.

(** Row r lies in band [band r], and column c in stack [stack c]. A box is where a band meets a
    stack. The lines of a band, or of a stack, need not be neighbours. *)
Record boxed (n : N) (band stack : N -> N) (A : matrix) : Prop := {
  entry_below : forall r c, r < n -> c < n -> A r c < n;
  once_in_unit : forall r c r' c', r < n -> c < n -> r' < n -> c' < n ->
    r = r' \/ c = c' \/ (band r = band r' /\ stack c = stack c') ->
    A r c = A r' c' -> r = r' /\ c = c' }.

(** Each of the n lines lies in a group of this size. *)
Definition groups_of (n size : N) (group : N -> N) :=
  forall i, i < n -> count (fun j => group j =? group i) (range n) = size.

(** The three squares differ pairwise in each cell of the shape, and agree elsewhere. *)
Definition differ_in (n : N) (shape : N -> N -> bool) (A B C : matrix) :=
  forall r c, r < n -> c < n ->
    if shape r c then A r c <> B r c /\ B r c <> C r c /\ A r c <> C r c
    else A r c = B r c /\ B r c = C r c.

(** The shape is where some three squares with these boxes differ. *)
Definition bears_trade n band stack shape := exists A B C,
  boxed n band stack A /\ boxed n band stack B /\ boxed n band stack C /\ differ_in n shape A B C.

(** With every line in a group of its own, a box is one cell, and the squares are just latin. *)
Definition bears_latin_trade n := bears_trade n (fun r => r) (fun c => c).

(** A shape in the top left corner, as the mask of the columns of each of its rows. *)
Definition shape_of (rows : list mask) r c := has (entry 0 rows r) c.

(** The shape lies on a board of order n. *)
Definition fits (n : N) (rows : list mask) :=
  len rows <= n /\ forall r c, shape_of rows r c = true -> c < n.

Lemma in_some_row rows r c : shape_of rows r c = true -> r < len rows.
Proof.
  unfold shape_of. intros inside. apply N.nle_gt. intros ?. now rewrite entry_beyond in inside.
Qed.

Lemma fits_on_board n rows r c : fits n rows -> shape_of rows r c = true -> r < n /\ c < n.
Proof. intros [? narrow] inside. pose proof (in_some_row _ _ _ inside). split; [lia | eauto]. Qed.
