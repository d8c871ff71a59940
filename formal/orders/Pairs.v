(** Latin squares of orders n and n + k (docs/mathematics/two-orders.md): the bound on their
    agreement, and the pairs for k ≥ n. The symbols below n are old, and the other k are new. *)
From Coq Require Import Arith Bool Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Sums Squares.
From Sudint.orders Require Import Ryser.

Definition can_agree (n k t : nat) :=
  exists S L, latin n S /\ latin (n + k) L /\ agreement n S L = t.

Definition bound (n k : nat) := n * n - k * (n - k).

Lemma by_corner n k S A : latin n S -> corner n k A -> can_agree n k (agreement n S A).
Proof.
  intros HS (L & HL & same)%ryser. exists S, L. do 2 (split; [easy|]).
  apply agreement_ext. intros. now rewrite same.
Qed.

Lemma agreement_by_rows n L M :
  agreement n L M = sum n (fun r => count n (fun c => L r c =? M r c)).
Proof. apply agreement_sum. Qed.

(** The top n rows hold nk new symbols, of which the last k columns hold at most k². *)
Theorem within_bound n k t : can_agree n k t -> t <= bound n k.
Proof.
  intros (S & L & [small _] & HL%latin_by_lines & <-). set (new s := negb (s <? n)).
  assert (line : forall f, permutes (n + k) f -> count (n + k) (fun i => new (f i)) = k).
  { intros f Hf. rewrite (count_permuted _ f new Hf). unfold new.
    rewrite count_others, count_below. lia. }
  set (inside := sum n (fun r => count n (fun c => new (L r c)))).
  set (outside := sum n (fun r => count k (fun c => new (L r (n + c))))).
  assert (inside + outside = n * k).
  { unfold inside, outside. rewrite <- sum_add. apply sum_const. intros r Hr.
    rewrite <- (line (L r)) at 2; [symmetry; apply sum_split|]. split; intros *; apply HL; lia. }
  assert (outside <= k * k).
  { rewrite <- (sum_const k (fun _ => k) k) by easy. unfold outside, count. rewrite sum_swap.
    apply sum_le. intros c Hc. rewrite <- (line (fun r => L r (n + c))).
    - unfold count. rewrite sum_split. lia.
    - split; intros; [apply HL|apply (in_column HL i j (n + c))]; lia. }
  assert (agreement n S L + inside <= n * n); [|unfold bound; nia].
  rewrite agreement_by_rows, <- (sum_const n (fun _ => n) n) by easy. unfold inside.
  rewrite <- sum_add. apply sum_le. intros r Hr. unfold new. rewrite count_others.
  assert (count n (fun c => S r c =? L r c) <= count n (fun c => L r c <? n)).
  { apply count_le. intros c Hc <-%Nat.eqb_eq. now apply Nat.ltb_lt, small. }
  pose proof (count_at_most n (fun c => L r c <? n)). lia.
Qed.

(** If k ≥ n, add n to the symbols in all but t cells. *)
Theorem shifted_symbols n k t : n <= k -> t <= n * n -> can_agree n k t.
Proof.
  intros ? ?. set (A r c := if r * n + c <? t then cyclic n r c else n + cyclic n r c).
  replace t with (agreement n (cyclic n) A).
  - apply by_corner; [apply cyclic_latin|]. split.
    + unfold A, cyclic. split; intros *; by_cases.
    + intros s _. exists (fun r => r). split; intros; lia.
  - rewrite <- (min_r (n * n) t), <- count_below, agreement_sum by easy. unfold count.
    rewrite sum_groups. apply sum_ext. intros r Hr. apply sum_ext. intros c _.
    unfold A, same, Nat.b2n. by_cases.
Qed.

(** * Rotations *)

(** Of n numbers, those from [start] on move round by one place. *)
Definition rotated (start n i : nat) :=
  if i <? start then i else if i + 1 <? n then i + 1 else start.

Lemma rotated_permutes start n : permutes n (rotated start n).
Proof. unfold rotated. split; intros *; by_cases. Qed.

Lemma latin_permuted n L rows columns symbols :
  latin n L -> permutes n rows -> permutes n columns -> permutes n symbols ->
  latin n (fun r c => symbols (L (rows r) (columns c))).
Proof.
  intros HL%latin_by_lines [? row] [? column] [? symbol]. pose proof (in_range HL).
  apply latin_by_lines. split; [auto|..].
  - intros r c c' ? ? ? ?%symbol%(in_row HL); auto.
  - intros r r' c ? ? ? ?%symbol%(in_column HL); auto.
Qed.

Lemma id_permutes n : permutes n id.
Proof. now split. Qed.
