(** The stored proofs of the trade and window formulas leave only the distances of a set D. *)
From Coq Require Import Arith Bool Lia List.
From Sudint Require Import Claim Results.
From Sudint.squares Require Import Tables Splitting.
From Sudint.stored Require Import Names Checks Evidence.
Import ListNotations.

(** The small distances that are neither among the [few] nor refuted for this board. *)
Definition unrefuted (few : list nat) (least : nat) (stored : basis) (q : name) :=
  failing (fun d => member d (few ++ gaps stored q)) (seq 0 least).

Theorem only_usual {K few least stored q} n d :
  faults (squares_on K) stored = [] -> unrefuted few least stored q = [] -> 1 < K ->
  let b := boxed n (is_cube (named q)) [] in differ_in b K d -> D few least (size b) d.
Proof.
  intros accepted none HK b attained. destruct (le_lt_dec least d); [right; now destruct attained|].
  assert (In d (few ++ gaps stored q)) as [|gap]%in_app_or; [|now left|].
  - apply member_In, (none_failing id (fun d => member d _) (seq 0 least)); [|apply in_seq; lia].
    now rewrite map_id.
  - now destruct (gaps_at_every_order accepted q n d HK gap).
Qed.
