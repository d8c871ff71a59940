(** The rule [list]. A proof shows that every square that could take part is in a list, and a search
    finds that no listed squares are as the claim asks. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Constraints.
From Sudint.checker.rules Require Import Lrat.
From Sudint.checker.rules.support Require Import Images.
From Sudint.checker.rules.constraints Require Import Implications Keeping Missing Matching.

Definition check_complete k symmetries (squares : list (list N)) (proof : list line) :=
  let b := first k in let implied := implications k in let mappings := map mapping_of symmetries in
  all (fits_board b) squares &&& check_keeping k implied symmetries &&&
  all (keeps_list b squares) mappings &&&
  check_lrat (missing_formula b (implied ++ required k) squares mappings) proof.

Definition check_list k values symmetries squares proof : bool :=
  one_order k &&& constraints_fit k &&& check_complete k symmetries squares proof &&&
  (is_empty squares |||
   (Nat.eqb (later k) 1 ||| distinct k) &&& negb (has_match k values squares)).

Lemma check_complete_sound k symmetries squares proof A rest t B :
  well_posed k -> other k = first k -> constraints_fit k = true ->
  check_complete k symmetries squares proof = true -> candidate k A rest t ->
  In B (A :: rest) -> is_listed (first k) squares B.
Proof.
  unfold check_complete. cbv zeta. rewrite !both, (all_true (keeps_list _ _)).
  intros Hk one_board fit [[[? checked] closed] refuted%check_lrat_sound] good HB.
  destruct (in_dec (list_eq_dec N.eq_dec) (map B (cells (first k))) squares); [easy|].
  destruct refuted. apply missing_formula_satisfiable with B; try easy.
  - apply Hk.
  - intros l [|]%in_app_or; auto using implications_fit, required_fit.
  - intros f Hf. pose proof (check_keeping_sound k _ f Hk checked Hf) as kept.
    split; [apply kept|]. split; [|auto]. intros l [|]%in_app_or; apply in_or_app.
    + left. now apply kept.
    + right. now apply required_kept.
  - apply (all_fill k A rest t); try easy. apply good.
  - intros l [|]%in_app_or; [now apply good | now apply (candidate_has_required k A rest t)].
Qed.

Theorem check_list_sound k values symmetries squares proof t : well_posed k ->
  check_list k values symmetries squares proof = true -> In t values -> ~ achievable k t.
Proof.
  unfold check_list. rewrite !both, either, both, either, one_order_true, Nat.eqb_eq, negb_true_iff.
  intros Hk [[[one_board fit] complete] searched] Ht (A & rest & good)%achievable_candidate;
    try easy.
  assert (listed : forall B, In B (A :: rest) -> is_listed (first k) squares B)
    by eauto using check_complete_sound.
  destruct searched as [|[mode none]].
  - destruct squares; [apply (listed A); now left | easy].
  - now rewrite (has_match_complete k A rest t) in none.
Qed.
