(** The key by which solutions are compared. Some solution is at least each of its images, and if
    those include the exchanges of neighbouring symbols, it trades only the first few symbols. *)
From Sudint.checker.base Require Import Claims Relabelling.
From Sudint.checker.rules.formulas Require Import Lexical.
From Sudint.checker.rules.trade Require Import Axes Trades Bound.
From Sudint.checker.rules.support Require Import UnitTable Images Pairs.

(** * The key *)

(** The size of each row, whether each cell differs, and whether each row trades each symbol, all as
    they are after the mapping. These may be variables or their values. *)
Definition key {V} b (size : list N -> list V) (differ : N -> V) (trades : list N -> N -> V) :=
  let rows := lines_of b 0 in let cells := cells b in let symbols := range (side b) in
  fun f : mapping =>
    flat_map (fun row => size (map (cell_to f) row)) rows ++
    map (fun c => differ (cell_to f c)) cells ++
    flat_map (fun row => let in_row := trades (map (cell_to f) row) in
      map (fun s => in_row (symbol_to f s)) symbols) rows.

Lemma map_key {V W} (value : V -> W) b size differ trades f size' differ' trades' f' :
  (forall c, c < cell_count b -> value (differ (cell_to f c)) = differ' (cell_to f' c)) ->
  (forall u, In u (units_of b) -> let row := map (cell_to f) u in let row' := map (cell_to f') u in
     map value (size row) = size' row' /\
     forall s, s < side b -> value (trades row (symbol_to f s)) = trades' row' (symbol_to f' s)) ->
  map value (key b size differ trades f) = key b size' differ' trades' f'.
Proof.
  intros in_cell in_row. unfold key.
  rewrite !map_app, !flat_map_concat_map, !concat_map, !map_map. f_equal; [|f_equal].
  - f_equal. apply map_ext_in. now intros u []%line_is_unit%in_row.
  - apply map_ext_in. intros c ?%in_cells. auto.
  - f_equal. apply map_ext_in. intros u []%line_is_unit%in_row; [|easy].
    rewrite map_map. apply map_ext_in. intros s ?%in_range. auto.
Qed.

(** The key of a trade, with m values for the size of a row. *)
Definition trade_key b m T : mapping -> list bool :=
  key b (fun row => map (fun i => i <? count (differs T) row) (range m)) (differs T) (traded T).

Lemma key_length b m T f f' : length (trade_key b m T f) = length (trade_key b m T f').
Proof.
  set (blank_key := key b (fun _ => map (fun _ => tt) (range m)) (fun _ => tt) (fun _ _ => tt) f).
  enough (same : forall g, length (trade_key b m T g) = length blank_key) by now rewrite !same.
  intros g. rewrite <- (map_length (fun _ => tt)). f_equal.
  apply map_key; [easy|]. intros u _. split; [apply map_map | easy].
Qed.

Lemma same_keys b m T f T' f' :
  (forall c, c < cell_count b -> differs T (cell_to f c) = differs T' (cell_to f' c)) ->
  (forall c s, c < cell_count b -> s < side b -> differs T (cell_to f c) = true ->
     (symbol T 0 (cell_to f c) =? symbol_to f s) =
     (symbol T' 0 (cell_to f' c) =? symbol_to f' s)) ->
  trade_key b m T f = trade_key b m T' f'.
Proof.
  intros same_cells same_symbols. rewrite <- (map_id (trade_key b m T f)). apply map_key; [easy|].
  intros u Hu. pose proof (fun c => unit_on_board b u c Hu). split.
  - rewrite map_id, !count_map. apply map_ext. intros i. f_equal. apply count_ext. auto.
  - intros s ?. unfold traded, placed. rewrite !any_count, !count_map. f_equal.
    apply count_ext. intros c ?. rewrite <- same_cells by auto.
    destruct (differs T (cell_to f c)) eqn:?; simpl; auto.
Qed.

(** * The greatest solution *)

Definition is_greatest b m T (mappings : list mapping) :=
  forall f, In f mappings -> no_less (trade_key b m T unmoved) (trade_key b m T f) = true.

Lemma differs_in_solution k A rest c :
  c < top k -> differs (trade_of k A rest) c = negb (agree_at k A rest c).
Proof.
  intros ?. apply eq_true_iff_eq. unfold differs. rewrite member_In, in_kept, negb_true_iff. tauto.
Qed.

Section Solutions.
Context (k : claim) (t m : N).
Hypotheses (Hk : well_posed k) (one_board : other k = first k).
Let key_of A rest := trade_key (first k) m (trade_of k A rest).

Lemma key_of_image f A rest : keeps_claim k f -> solution k A rest t ->
  exists A' rest', solution k A' rest' t /\ key_of A' rest' unmoved = key_of A rest f.
Proof.
  intros Hf sol. destruct (image_exists k f A rest t) as (A' & rest' & sol' & image); try easy.
  exists A', rest'. split; [easy|]. destruct Hf as [[[Hto _] _ Hname] _]. apply same_keys.
  - intros c Hc. cbn [cell_to unmoved]. rewrite !differs_in_solution by now try apply Hto.
    unfold agree_at. rewrite <- image, (all_equal_renamed _ _ _ Hname); try easy.
    intros s. rewrite <- one_board. now apply (symbols_below k A' rest' t).
  - intros c s Hc Hs _. injection (image c Hc) as renamed _.
    change ((A' c =? s) = (A (cell_to f c) =? symbol_to f s)). rewrite <- renamed.
    apply eq_true_iff_eq. rewrite !N.eqb_eq. split; [congruence|].
    apply Hname; [now apply sol' | easy].
Qed.

Theorem greatest_solution mappings : (forall f, In f mappings -> keeps_claim k f) ->
  attainable k t ->
  exists A rest, solution k A rest t /\ is_greatest (first k) m (trade_of k A rest) mappings.
Proof.
  intros kept (A & rest & sol).
  destruct (greatest_exists (fun '(A, rest) => solution k A rest t)
    (fun '(A, rest) => key_of A rest unmoved) (fun '(A, rest) => key_of A rest) mappings)
    with (x := (A, rest)) as ([A' rest'] & ?); [|easy|eauto].
  intros [B others] f sol' Hf%kept. split; [apply key_length|].
  destruct (key_of_image f B others Hf sol') as (B' & others' & ?). now exists (B', others').
Qed.

End Solutions.

(** * The symbols that it trades *)

Definition exchange s := {| cell_to := fun x => x; symbol_to := swap s (s + 1) |}.

Definition has_exchanges b (mappings : list mapping) := forall s, s + 1 < side b ->
  exists f, In f mappings /\ (forall c, c < cell_count b -> cell_to f c = c) /\
    forall r, r < side b -> symbol_to f r = swap s (s + 1) r.

(** If s + 1 is traded and s is not, then exchanging them makes the key greater. *)
Lemma exchange_is_greater b m T s c : s + 1 < side b -> c < cell_count b ->
  In c (kept T) -> symbol T 0 c = s + 1 -> ~ In s (image (symbol T 0) (kept T)) ->
  no_less (trade_key b m T unmoved) (trade_key b m T (exchange s)) = false.
Proof.
  intros Hs Hc ? ? unused. unfold trade_key, key. cbn [cell_to symbol_to unmoved exchange].
  assert (never : forall row, traded T row s = false).
  { intros row. apply not_true_is_false. intros (e & _ & ? & ?)%traded_true.
    apply unused, in_image. eauto. }
  rewrite !no_less_after_same. apply less_by_blocks with (fun row => traded T row (s + 1)).
  - destruct (in_some_line b 0 c) as (row & ? & ?); try easy.
    apply any_true. exists row. rewrite traded_true. eauto.
  - intros row _. rewrite map_id. destruct (traded T row (s + 1)) eqn:next.
    + intros l l'. destruct (range_through s (side b)) as (later & ->); [lia|].
      rewrite !map_app, <- !app_assoc.
      rewrite (map_ext_in (fun r => traded T row (swap _ _ r)) (traded T row)).
      * rewrite no_less_after_same. simpl. unfold swap at 1. now rewrite N.eqb_refl, never, next.
      * intros r ?%in_range. f_equal. pose proof (swap_cases s (s + 1) r). lia.
    + apply map_ext. intros r.
      destruct (swap_cases s (s + 1) r) as [[-> ->]|[[-> ->]|(_ & _ & ->)]]; now rewrite ?never.
Qed.

Theorem first_symbols_traded b K pairwise m T mappings : 0 < K -> trade_on b K pairwise T ->
  (forall c, In c (kept T) -> symbol T 0 c < side b) ->
  has_exchanges b mappings -> is_greatest b m T mappings -> forall c, In c (kept T) ->
  symbol T 0 c < window_side K pairwise (dimension (is_cube b)) (len (kept T)).
Proof.
  intros HK HT below exchanges greatest. set (used := image (symbol T 0) (kept T)).
  assert (previous : forall s, In (s + 1) used -> In s used).
  { intros s (c & E & Hc)%in_image. destruct (in_dec N.eq_dec s used) as [|unused]; [easy|].
    assert (Hs : s + 1 < side b) by (rewrite <- E; auto).
    destruct (exchanges s Hs) as (f & no_greater%greatest & cells_stay & exchanged).
    rewrite (same_keys b m T f T (exchange s)), (exchange_is_greater b m T s c) in no_greater;
      try easy; [now apply HT | |]; intros; now rewrite cells_stay, ?exchanged. }
  assert (earlier : forall s, In s used -> incl (range (N.succ s)) used).
  { induction s as [|s IH] using N.peano_ind; intros Hs; rewrite range_succ;
      apply incl_app; auto using incl_cons, incl_nil_l.
    - easy.
    - apply IH, previous. now rewrite N.add_1_r. }
  intros c Hc.
  eapply N.lt_le_trans; [|apply symbols_fit; [apply HT | easy | now destruct (is_cube b)]].
  assert (In (symbol T 0 c) used) as few%earlier%NoDup_incl_length by (apply in_image; eauto).
  - rewrite length_range in few. fold used. unfold len. lia.
  - apply NoDup_range.
Qed.
