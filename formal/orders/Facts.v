(** Below order 20, the stored pairs give what the two constructions miss. One value is refuted. *)
From Coq Require Import Arith Bool Lia List NArith.
From Sudint Require Import Claim Results Statement.
From Sudint.squares Require Import Squares Bridge.
From Sudint.stored Require Import Names Checks Evidence Sumsets.
From Sudint.orders Require Import Pairs Diagonals Prolongation.
From Sudint.made Require Orders.
Import ListNotations.

Lemma attains_can_agree n k t :
  attains (question (Results.latin n) (Results.latin (n + k)) 2 None) t <-> can_agree n k t.
Proof.
  unfold Results.latin. rewrite attains_flat_pair by lia. setoid_rewrite respects_none.
  split; [intros (S & L & ? & ? & _ & ?)|intros (S & L & ? & ? & ?)]; now exists S, L.
Qed.

Definition up_to (most : nat) := seq 0 (S most).

Lemma in_up_to most i : In i (up_to most) -> i <= most.
Proof. intros ?%in_seq. lia. Qed.

Definition diagonal_values n k :=
  map (Nat.add (n * (n - k) + k)) (up_to (k * (k - 1))) ++
  flat_map (fun rows => map (Nat.add (rows * (n - k))) (up_to (k * min rows (k - 1))))
    (seq 0 (n - 1)) ++
  seq 0 (min (n - k) (n - 3)).

Lemma in_diagonal_values n k t : In t (diagonal_values n k) -> by_diagonals n k t.
Proof.
  unfold diagonal_values, by_diagonals. rewrite !in_app_iff, in_flat_map, in_seq.
  intros [(kept & <- & ?%in_up_to)%in_map_iff |
          [(rows & ?%in_seq & (kept & <- & ?%in_up_to)%in_map_iff) |]]; [eauto| |right; right; lia].
  right. left. exists rows, kept. lia.
Qed.

Definition prolonged_values n k := let b := odd_part n k in let p := n - b in
  if p <? 3 then 0%N else
  plus_each (map (fun x => x * (n - k)) (b :: seq 0 (b - 1)))
    (plus_each (map (fun y => y * b) (up_to p)) (bits_of (up_to (bound p k)))).

Lemma in_prolonged_values n k t : has (prolonged_values n k) t -> by_prolongation n k t.
Proof.
  unfold prolonged_values, by_prolongation. set (b := odd_part n k).
  destruct (Nat.ltb_spec (n - b) 3); [easy|].
  intros (? & ? & -> & (x & <- & Hx)%in_map_iff & rest)%in_plus_each.
  apply in_plus_each in rest
    as (? & e & -> & (y & <- & ?%in_up_to)%in_map_iff & ?%in_bits_of%in_up_to).
  split; [easy|]. exists x, y, e. destruct Hx as [|?%in_seq]; lia.
Qed.

(** The values up to the bound, but for t = 2 at the orders 2 and 3. *)
Definition expected (q : name) (t : nat) :=
  match q with
  | TwoOrders n m => (t <=? bound n (m - n)) && negb ((n =? 2) && (t =? 2))
  | _ => false
  end.

Definition reached (q : name) :=
  match q with
  | TwoOrders n m => N.lor (bits_of (attained_values Orders.stored q))
                       (N.lor (bits_of (diagonal_values n (m - n))) (prolonged_values n (m - n)))
  | _ => 0%N
  end.

Definition small_boards := flat_map (fun n => map (TwoOrders n) (seq (S n) (n - 1))) (seq 0 20).

Lemma nothing_missing : lacking expected reached small_boards = [].
Proof. none or else "neither the basis nor a construction gives (board, t) =". Qed.

Lemma exception_listed :
  failing (fun t => Tables.member t (excluded_values Orders.stored (TwoOrders 2 3))) [2] = [].
Proof. none or else "no stored proof refutes, for the orders 2 and 3, t =". Qed.

Theorem the_exception : ~ can_agree 2 1 2.
Proof.
  rewrite <- attains_can_agree. apply (values_excluded Orders.accepted (TwoOrders 2 3)).
  apply Tables.member_In, (Tables.none_failing id _ _ 2 (f_equal _ exception_listed)). now left.
Qed.

Theorem small_orders n k t : 0 < k < n -> n < 20 -> t <= bound n k -> (n, k, t) <> (2, 1, 2) ->
  can_agree n k t \/ by_diagonals n k t \/ by_prolongation n k t.
Proof.
  intros Hk Hn Ht ordinary. assert (E : n + k - n = k) by lia.
  assert (found : has (reached (TwoOrders n (n + k))) t).
  - apply (none_lacking nothing_missing).
    + apply in_flat_map. exists n. split; [|apply in_map]; apply in_seq; lia.
    + setoid_rewrite flat_size. unfold bound in Ht. lia.
    + cbn [expected]. rewrite E, (proj2 (Nat.leb_le _ _) Ht). rewrite !pair_equal_spec in ordinary.
      destruct (Nat.eqb_spec n 2), (Nat.eqb_spec t 2); easy || lia.
  - cbn [reached] in found. rewrite E in found.
    apply has_either in found as [stored%in_bits_of | [?%in_bits_of|]%has_either];
      auto using in_diagonal_values, in_prolonged_values.
    left. apply attains_can_agree. exact (values_attained Orders.accepted _ _ stored).
Qed.
