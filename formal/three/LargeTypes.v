(** The two constructions for three squares (docs/mathematics/constructions.md): the latin orders
    from 16 on, and the types with a side of 8 or more, attain all of D₃(n). *)
From Coq Require Import Arith Lia List.
From Sudint.squares Require Import Squares Covering Construction_2_3.
Import ListNotations.

(** D₃(n) = {0, 9, 12} ∪ [15, n²], for n ≥ 4. *)
Definition D3 := D [0; 9; 12] 15.

(** The doubling leaves no gap from m = 8 on. *)
Theorem large_orders :
  (forall n d, 8 <= n <= 15 -> D3 n d -> latin_apart 3 n d) ->
  forall n d, 8 <= n -> D3 n d -> latin_apart 3 n d.
Proof.
  intros basis. apply doubling_covers; [lia|split; lia|]. intros n d Hn. apply basis. lia.
Qed.

(** Each d in D₃(hw) is a sum of h² numbers from D₃(w). *)
Theorem large_types h w :
  1 <= h -> 8 <= w -> (forall e, D3 w e -> latin_apart 3 w e) ->
  forall d, D3 (h * w) d -> sudoku_apart 3 h w d.
Proof.
  unfold D3, D. cbn [In]. intros Hh Hw blocks d Hd. apply sums_apart.
  assert (64 <= w * w) by nia. assert (1 <= h * h) by nia.
  assert (shared : forall q few r, sum_of (latin_apart 3 w) few r -> q + few <= h * h ->
                                   sum_of (latin_apart 3 w) (h * h) (q * (w * w) + r)).
  { intros q few r. apply sum_of_split; apply blocks; lia. }
  (* Write d = q·w² + r, and let q blocks differ everywhere. *)
  destruct (index_parts (S (h * h)) (w * w) d) as (Hq & Hr & E); [lia|].
  set (q := d / (w * w)) in *. set (r := d mod (w * w)) in *. clearbody q r. subst d.
  destruct (Nat.eq_dec r 0) as [-> | remainder]; [apply (shared q 0); [constructor|lia]|].
  assert (room : q < h * h) by nia.
  destruct (le_dec 15 r); [|destruct q as [|q]].
  - (* One more block takes r. *)
    apply (shared q 1); [apply sum_of_one, blocks|]; lia.
  - (* So it does if r is d itself. *)
    apply (shared 0 1); [apply sum_of_one, blocks|]; lia.
  - (* One of the full blocks takes w² + r - 15 instead, and one more takes 15. *)
    replace (S q * (w * w) + r) with (q * (w * w) + (w * w + r - 15 + 15)) by lia.
    apply (shared q 2); [apply sum_of_two; apply blocks|]; lia.
Qed.
