(** The case w ≥ 5 of Theorem 1.2 (the end of Section 2 of the paper; [split_main_proof] in
    sudint_sat/constructions/splitting.py): each t in Υ(hw) is a sum of h² numbers from Υ(w). *)
From Coq Require Import Arith Lia.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Construction_2_3.

Theorem wide_boxes h w :
  5 <= w -> (forall s, upsilon w s -> I_latin w s) ->
  forall t, upsilon (h * w) t -> I_sudoku h w t.
Proof.
  unfold upsilon. intros Hw blocks t Ht. assert (25 <= w * w) by nia.
  (* Write t = q·w² + r. *)
  destruct (index_parts (S (h * h)) (w * w) t) as (Hq & Hr & E); [lia|].
  set (q := t / (w * w)) in *. set (r := t mod (w * w)) in *. clearbody q r. subst t.
  replace (h * w * (h * w)) with (h * h * (w * w)) in Ht by lia.
  assert (h * h = q \/ h * h = q + 1 \/ q + 2 <= h * h) as [E | [E | room]] by lia.
  - (* Every block agrees fully. *)
    rewrite E in Ht. replace r with 0 by lia.
    apply split_attained with (few := 0); [apply blocks; lia..|constructor|lia].
  - (* One block is left, and r is in Υ(w) because t is in Υ(hw). *)
    rewrite E in Ht.
    apply split_attained with (few := 1); [apply blocks; lia..| |lia].
    apply sum_of_one, blocks. lia.
  - (* Two blocks are left: r = r + 0 if r ≤ w² - 6, and otherwise r = (w² - 6) + s with s ≤ 5. *)
    apply split_attained with (few := 2); [apply blocks; lia..| |exact room].
    replace r with (min r (w * w - 6) + (r - (w * w - 6))) by lia.
    apply sum_of_two; apply blocks; lia.
Qed.
