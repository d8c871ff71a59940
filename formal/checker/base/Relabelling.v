(** Renaming the symbols of all the squares at once keeps their agreement. *)
From Sudint.checker.base Require Import Claims.

Lemma all_equal_renamed n name symbols : permutes n name -> (forall s, In s symbols -> s < n) ->
  all_equal (map name symbols) = all_equal symbols.
Proof.
  intros permuted below. destruct symbols as [|s others]; [easy|]. simpl. apply eq_true_iff_eq.
  rewrite all_map, !all_true. setoid_rewrite N.eqb_eq.
  split; intros H s' ?; [apply permuted | f_equal]; auto with datatypes.
Qed.

(** Without a grid, the symbols can be renamed in all the squares at once. The symbols that only
    the larger board has must go to each other, so [name] permutes both ranges. *)
Theorem solution_relabelled k A rest t (name : N -> N) : well_posed k -> given_grid k = None ->
  permutes (side (first k)) name -> permutes (side (other k)) name -> solution k A rest t ->
  solution k (fun x => name (A x)) (map (fun B x => name (B x)) rest) t.
Proof.
  intros Hk no_grid small large sol.
  pose proof (fun x s => symbols_below k A rest t x s Hk sol) as below.
  destruct sol as [HA how_many Hrest _ mode <-].
  set (A' x := name (A x)). set (rest' := map (fun B x => name (B x)) rest).
  assert (renamed : forall x, symbols_at k A' rest' x = map name (symbols_at k A rest x)).
  { intros x. unfold symbols_at, rest'. simpl. now rewrite !map_map. }
  assert (same : forall x, x < top k -> agree_at k A' rest' x = agree_at k A rest x).
  { intros x Hx. unfold agree_at. rewrite renamed. apply (all_equal_renamed _ _ _ large). eauto. }
  split.
  - now apply (fills_relabelled _ A name).
  - unfold rest'. now rewrite map_length.
  - intros ? (B & <- & ?)%in_map_iff. apply (fills_relabelled _ B name); auto.
  - congruence.
  - intros Hd x Hx. rewrite same, renamed, NoDup_map_iff by easy.
    destruct (mode Hd x Hx); [auto|]. right. split; [easy|]. intros. apply large; eauto.
  - apply count_ext. intros x ?%in_range. auto.
Qed.

(** So the first square may be taken to have the first row 0, ..., n - 1. *)
Theorem first_row_sorted k t : well_posed k -> given_grid k = None -> attainable k t ->
  exists A rest, solution k A rest t /\ forall c, c < side (first k) -> A c = c.
Proof.
  intros Hk no_grid (A & rest & sol).
  destruct (permutes_wide_inverse (side (first k)) A) as (name & wide & inverse).
  { apply first_row_permutes, sol. }
  eexists _, _. split.
  - apply (solution_relabelled k A rest t name); auto using N.le_refl, side_le_other.
  - intros c Hc. now apply inverse.
Qed.
