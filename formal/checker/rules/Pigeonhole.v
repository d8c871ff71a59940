(** Pigeonhole: more squares than symbols cannot differ pairwise in a cell, so they agree in all. *)
From Sudint.checker.base Require Import Claims.

(** The rule needs mode distinct, more squares than symbols, and values other than top. *)
Definition check_pigeonhole k (values : list N) :=
  distinct k &&& (side (other k) <=? N.of_nat (later k)) &&& negb (member (top k) values).

Theorem check_pigeonhole_sound k values :
  well_posed k -> check_pigeonhole k values = true -> excludes k values.
Proof.
  unfold check_pigeonhole. rewrite !both, N.leb_le, negb_true_iff, <- not_true_iff_false, member_In.
  intros Hk [[pairwise crowded] below_top] t Ht (A & rest & sol).
  enough (top k = t) by congruence. rewrite <- (agreement _ _ _ _ sol). symmetry.
  rewrite <- (len_range (top k)) at 2. apply count_listed; try apply NoDup_range.
  intros x. split; [intros Hx; split; [easy|] | easy]. apply in_range in Hx.
  destruct (keeps_mode _ _ _ _ sol pairwise x Hx) as [|different]; [easy|].
  apply (pigeonhole _ (side (other k))) in different;
    [|intros s; now apply (symbols_below k A rest t)].
  unfold len, symbols_at in different. cbn [length] in different.
  rewrite map_length in different. pose proof (later_count _ _ _ _ sol). lia.
Qed.
