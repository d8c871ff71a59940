(** Symmetries that keep the constraints too. Squares that follow the implications and meet the
    demands have preimages that do so as well. *)
From Coq Require Import Arith.
From Sudint.checker.base Require Import Claims Constraints ListSets Relabelling Symmetries.
From Sudint.checker.rules.support Require Import Images.
From Sudint.checker.rules.constraints Require Import Implications.

(** * Constraints that the formulas can state *)

Definition demand_fits k '((x, d) : N * demand) :=
  (x <? top k) &&& match d with Holds s => N.of_nat s <? side (first k) | _ => true end.

(** Claim.v allows more, and the rules [constrained] and [list] refuse the others. *)
Definition constraints_fit k :=
  (one_order k ||| is_empty (identities k)) &&& all (demand_fits k) (demands k).

Lemma fitting_demand k x d : constraints_fit k = true -> In (x, d) (demands k) ->
  x < top k /\ forall s, d = Holds s -> N.of_nat s < side (first k).
Proof.
  intros [_ fit]%both listed. rewrite all_true in fit.
  apply fit, both in listed as [?%N.ltb_lt symbol]. split; [easy|]. intros s ->.
  now apply N.ltb_lt.
Qed.

(** The rules need no more of the identities than that each square follows the implications. *)
Record candidate k (A : square) (rest : list square) (t : N) : Prop := {
  is_solution : solution k A rest t;
  all_follow : forall B, In B (A :: rest) -> follows_all (implications k) B;
  all_demands : meets_demands k A rest }.

Theorem achievable_candidate k t : well_posed k -> constraints_fit k = true -> achievable k t ->
  exists A rest, candidate k A rest t.
Proof.
  intros Hk [boards%either _]%both (A & rest & ? & obeyed & ?). exists A, rest. split; try easy.
  intros B HB. apply obeying_follows; [easy|]. intros i Hi.
  destruct boards as [same%one_order_true|]; [|now destruct (identities k)].
  destruct (obeyed i Hi) as [? later_obey]. rewrite same, Forall_forall in later_obey.
  destruct HB as [<-|]; auto.
Qed.

(** * Checking a symmetry *)

Definition map_entries f : entry_list -> entry_list :=
  map (fun e => (cell_to f (fst e), symbol_to f (snd e))).

Definition map_demand f '((x, d) : N * demand) :=
  (cell_to f x, match d with Holds s => Holds (N.to_nat (symbol_to f (N.of_nat s))) | _ => d end).

Definition keeps_implications f (implied : list entry_list) :=
  forall l, In l implied -> In (map_entries f l) implied.

Record keeps_constraints k f : Prop := {
  on_one_board : other k = first k;
  claim_is_kept : keeps_claim k f;
  implications_are_kept : keeps_implications f (implications k);
  demands_are_kept : forall d, In d (demands k) -> In (map_demand f d) (demands k) }.

Definition entries_code : entry_list -> list N := flat_map (fun '(c, s) => [c; s]).

Definition demand_code '((x, d) : N * demand) :=
  x :: match d with Holds s => [0; N.of_nat s] | Agrees => [1] | Differs => [2] end.

Lemma entries_code_injective l : forall m, entries_code l = entries_code m -> l = m.
Proof. induction l as [|[] l IH]; intros [|[] m]; try easy. now intros [= -> -> ->%IH]. Qed.

Lemma demand_code_injective a b : demand_code a = demand_code b -> a = b.
Proof. destruct a as [? []], b as [? []]; intros [=]; repeat f_equal; lia. Qed.

(** [implied] is the list of the implications, computed once. *)
Definition check_keeping k (implied : list entry_list) (symmetries : list listed_mapping) :=
  is_empty symmetries |||
  one_order k &&& all (check_mapping k) symmetries &&&
  let keeps_implied := closed_under entries_code implied in
  let keeps_demands := closed_under demand_code (demands k) in
  all (fun f => keeps_demands (map_demand f) &&& keeps_implied (map_entries f))
    (map mapping_of symmetries).

Theorem check_keeping_sound k symmetries f : well_posed k ->
  check_keeping k (implications k) symmetries = true -> In f (map mapping_of symmetries) ->
  keeps_constraints k f.
Proof.
  intros Hk [|checked]%either Hf; [now destruct symmetries|]. cbv zeta in checked.
  rewrite !both, one_order_true, !all_true in checked. destruct checked as [[? ?] closed].
  pose proof (closed f Hf) as [? ?]%both. apply in_map_iff in Hf as (listed & <- & ?). split.
  - easy.
  - auto using check_mapping_sound.
  - intros l. now apply (closed_under_sound entries_code _ _ _ entries_code_injective).
  - intros d. now apply (closed_under_sound demand_code _ _ _ demand_code_injective).
Qed.

(** * Preimages *)

(** The mapping takes A' to A. *)
Definition is_preimage b f (A' A : square) :=
  forall x, x < cell_count b -> A' x < side b /\ symbol_to f (A' x) = A (cell_to f x).

Lemma preimage_exists b f A : keeps_board b f -> fills b A ->
  exists A', fills b A' /\ is_preimage b f A' A.
Proof.
  intros [Hto _ (old_name & ? & inverse)%permutes_inverse] HA%(fills_moved _ _ _ Hto).
  exists (fun x => old_name (moved (cell_to f) A x)). split; [now apply fills_relabelled|].
  intros x ?%HA. split; [now apply stays_below | now apply inverse].
Qed.

Lemma preimage_has b f A' A c s : keeps_board b f -> is_preimage b f A' A ->
  c < cell_count b -> s < side b -> A (cell_to f c) = symbol_to f s <-> A' c = s.
Proof.
  intros [_ _ names] preimage [? <-]%preimage ?. split; [now apply names | congruence].
Qed.

Theorem preimage_follows b f A' A implied : keeps_board b f -> is_preimage b f A' A ->
  (forall l, In l implied -> entries_fit b l) -> keeps_implications f implied ->
  follows_all implied A -> follows_all implied A'.
Proof.
  intros Hf preimage fit kept followed l Hl.
  assert (same : forall m, entries_fit b m -> has_entries A (map_entries f m) <-> has_entries A' m).
  { unfold has_entries. induction 1 as [|e m [] _ IH]; [split; constructor|]. cbn [map_entries map].
    rewrite !Forall_cons_iff, <- IH. cbn [fst snd]. now rewrite (preimage_has b f A' A). }
  specialize (followed _ (kept l Hl)). apply fit in Hl. unfold follows in *.
  destruct l as [|e l _] using rev_ind; [constructor|]. unfold map_entries at 1 in followed.
  rewrite map_app in followed. cbn [map] in followed. rewrite removelast_last in *.
  rewrite <- !same; try easy. now apply Forall_app in Hl.
Qed.

Lemma symbols_on_one_board k A rest x : other k = first k -> x < top k ->
  symbols_at k A rest x = map (fun B => B x) (A :: rest).
Proof. intros. unfold symbols_at. now rewrite compared_one_order. Qed.

Lemma all_fill k A rest t B : other k = first k -> solution k A rest t ->
  In B (A :: rest) -> fills (first k) B.
Proof. intros same sol [<-|]; [|rewrite <- same]; now apply sol. Qed.

Theorem candidate_preimage k f A rest t : well_posed k -> constraints_fit k = true ->
  keeps_constraints k f -> candidate k A rest t ->
  exists A' rest', candidate k A' rest' t /\ is_preimage (first k) f A' A /\
    forall x, x < top k -> agree_at k A' rest' x = agree_at k A rest (cell_to f x).
Proof.
  intros Hk fit [one_board Hf implied demanded] [sol followed met].
  destruct (image_exists k f A rest t) as (A' & rest' & sol' & image); try easy.
  destruct Hf as [Hf _]. pose proof Hf as [[[on_board _] _] _ names].
  assert (each : forall j, (j < length (A' :: rest'))%nat ->
    is_preimage (first k) f (nth j (A' :: rest') A') (nth j (A :: rest) A)).
  { intros j Hj x Hx. split; [now apply (all_fill k A' rest' t); auto using nth_In|].
    rewrite <- (map_nth (fun B => B (cell_to f x))), <- (map_nth (fun B => B x)).
    rewrite <- !(symbols_on_one_board k), <- image by auto.
    injection (image x Hx) as <- _. symmetry. apply map_nth. }
  assert (agreeing : forall x, x < top k ->
    agree_at k A' rest' x = agree_at k A rest (cell_to f x)).
  { intros x Hx. unfold agree_at. rewrite <- image, (all_equal_renamed _ _ _ names); try easy.
    intros s. rewrite <- one_board. now apply (symbols_below k A' rest' t). }
  pose proof (each O (Nat.lt_0_succ _)) as preimage. exists A', rest'. split; [split|]; try easy.
  - intros ? (j & Hj & <-)%(In_nth _ _ A').
    apply (preimage_follows _ f _ _ _ Hf (each j Hj)); auto using implications_fit.
    apply followed, nth_In. cbn [length] in *.
    now rewrite (later_count _ _ _ _ sol), <- (later_count _ _ _ _ sol').
  - intros x d listed. destruct (fitting_demand k x d fit listed) as [Hx symbol].
    apply demanded, met in listed. specialize (agreeing x Hx). unfold agree_at in agreeing.
    destruct d as [s| |]; cbn [as_demanded] in *; rewrite agreeing; try easy.
    rewrite both, N.eqb_eq, ?N2Nat.id in *. split; [easy|].
    apply (preimage_has _ f A' A _ _ Hf preimage); auto. apply listed.
Qed.
