(** A trade that is at least each of its images gives a model of the support formula: set each
    variable to what it means. *)
From Sudint.checker.base Require Import Claims.
From Sudint.checker.rules.formulas Require Import Formulas Flags Lexical.
From Sudint.checker.rules.trade Require Import Trades Bound.
From Sudint.checker.rules.support Require Import UnitTable Images Pairs Keys SupportFormula.

Section Model.
Context (b : board) (K : N) (pairwise : bool) (m : N) (whole : bool) (T : trade).
Hypotheses (full : full_units b) (Hn : 0 < side b) (HK : 0 < K) (Hm : m <= side b).
Hypothesis HT : trade_on b K pairwise T.
Hypothesis first_below : forall c, In c (kept T) -> symbol T 0 c < m.
Hypothesis first_is_whole : whole = true -> fills b (symbol T 0).

(** * What the variables mean *)

Record cells_mean v (a : assignment) : Prop := {
  x_meant : forall i c s, i < K -> c < cell_count b -> s < m -> a (x v i c s) = placed T i c s;
  differ_meant : forall c, c < cell_count b -> a (differ v c) = differs T c;
  support_meant : forall c s, c < cell_count b -> s < m -> a (support v c s) = supported T K c s;
  agreed_meant : forall c s, whole = true -> c < cell_count b -> s < side b ->
    a (agreed v c s) = agreed_on T c s }.

Record unit_means (u : list N) w (a : assignment) : Prop := {
  trades_meant : forall s, s < side b -> a (trades w s) = traded T u s;
  size_meant : counts a (size_of w) (count (differs T) u);
  size_width : width (size_of w) = m }.

Lemma new_variables_mean known : ensures known (new_cell_variables b K m whole) cells_mean.
Proof.
  eapply ensures_then.
  { apply (ensures_fresh_table _ (fun r => placed T (r / cell_count b) (r mod cell_count b))). }
  intros x. eapply ensures_then; [apply (ensures_fresh _ (differs T))|].
  intros differ. eapply ensures_then; [apply (ensures_fresh_table _ (supported T K))|].
  intros support. eapply ensures_then; [apply (ensures_fresh_table _ (agreed_on T))|].
  intros agreed. apply ensures_give. intros a [[[[_ meant] ?] ?] ?]. split; cbn; auto.
  - intros i c s ? ? ?. now rewrite meant, quotient_of, remainder_of by (easy || nia).
  - intros c s E. rewrite E in *. auto.
Qed.

Lemma mu_positive : 0 < mu K pairwise.
Proof. unfold mu. now destruct pairwise. Qed.

(** * Cells *)

Section Steps.
Context (v : cell_variables) (known : assignment -> Prop).
Hypothesis meant : forall a, known a -> cells_mean v a.

Lemma support_clauses_hold a c s : cells_mean v a -> c < cell_count b -> s < m ->
  models a ((if pairwise then one_iff else any_iff)
    (Yes (support v c s)) (map (fun i => x v i c s) (range K))).
Proof.
  intros [] ? ?. pose proof (symbols_vary _ _ _ _ (in_lines _ _ _ _ HT) c) as varied.
  assert (forall i, In i (range K) -> a (x v i c s) = placed T i c s).
  { intros i ?%in_range. auto. }
  assert (true_in a (Yes (support v c s)) = supported T K c s) by (simpl; auto).
  clear HT. destruct pairwise; [|now apply any_iff_holds with (fun i => placed T i c s)].
  apply one_iff_holds with (fun i => placed T i c s); [apply NoDup_range | easy | easy |].
  intros i j ?%in_range ?%in_range []%placed_true []%placed_true. apply varied; congruence.
Qed.

Lemma agreed_in_cell_holds a c : cells_mean v a -> whole = true -> c < cell_count b ->
  models a (one_iff (No (differ v c)) (map (agreed v c) (range (side b)))).
Proof.
  intros [_ differ_is _ ?] is_whole Hc. apply one_iff_holds with (agreed_on T c).
  - apply NoDup_range.
  - intros s ?%in_range. auto.
  - simpl. rewrite differ_is by easy. apply eq_true_iff_eq. rewrite any_true. unfold agreed_on.
    split; [intros -> | now intros (s & _ & []%andb_true_iff)].
    exists (symbol T 0 c). rewrite in_range, N.eqb_refl. split; [now apply first_is_whole | easy].
  - now intros s s' _ _ [_ <-]%agreed_on_true [_ <-]%agreed_on_true.
Qed.

Lemma add_cell_extends c : c < cell_count b -> extends known (add_cell b K pairwise m whole v c).
Proof.
  intros Hc. eapply ensures_after.
  { apply several_iff_counts with (test := supported T K c);
      rewrite ?(some_supported T K m HK first_below).
    - apply mu_positive.
    - intros a s []%meant ?%in_range. auto.
    - intros a []%meant. auto.
    - now apply (pairs_in_cell T b). }
  repeat eapply ensures_after; apply ensures_write; intros a means%meant.
  - apply models_flat_map. intros i ?%in_range. apply one_iff_holds with (placed T i c).
    + apply NoDup_range.
    + intros s ?%in_range. now apply means.
    + rewrite (some_placed T b K pairwise) by easy. now apply means.
    + now intros s s' _ _ [_ <-]%placed_true [_ <-]%placed_true.
  - apply models_flat_map. intros s ?%in_range. now apply support_clauses_hold.
  - pose proof (agreed_in_cell_holds a c means). clear means meant.
    destruct whole; auto using models_nil.
Qed.

(** * Units *)

Lemma in_each_square_holds a u flag s i : cells_mean v a -> In u (units_of b) -> s < m -> i < K ->
  a flag = traded T u s -> satisfies a (No flag :: map (fun c => Yes (x v i c s)) u).
Proof.
  intros [x_is] Hu ? ? flagged. rewrite satisfies_cons, satisfies_map. simpl. rewrite flagged.
  destruct (traded T u s) eqn:is_traded; [right | now left].
  apply (traded_in_each T b K pairwise HT HK u Hu i) in is_traded as (c & ? & ?); [|easy].
  exists c. now rewrite x_is, placed_true by eauto using unit_on_board.
Qed.

Lemma agreed_in_unit_holds a u flag s : cells_mean v a -> whole = true -> In u (units_of b) ->
  s < side b -> a flag = traded T u s ->
  models a (one_iff (No flag) (map (fun c => agreed v c s) u)).
Proof.
  intros [] is_whole Hu ? flagged. apply one_iff_holds with (fun c => agreed_on T c s).
  - now apply (unit_NoDup b).
  - eauto using unit_on_board.
  - rewrite (some_agreed_in_unit T b), <- flagged; auto.
  - intros c e ? ? [_ ?]%agreed_on_true [_ ?]%agreed_on_true.
    apply (unit_has_no_repeat b (symbol T 0) u); auto. congruence.
Qed.

Lemma add_symbol_extends u flag s : In u (units_of b) -> s < side b ->
  (forall a, known a -> a flag = traded T u s) ->
  extends known (add_symbol K pairwise m whole v u flag s).
Proof.
  intros Hu Hs flagged. apply ensures_after with (between := fun _ _ => True).
  - destruct (N.ltb_spec s m); [eapply ensures_after|].
    + apply several_iff_counts with (test := fun c => supported T K c s);
        rewrite ?(some_supported_in_unit T b K pairwise HT HK u Hu).
      * apply mu_positive.
      * intros a c []%meant ?. eauto using unit_on_board.
      * easy.
      * now apply (pairs_in_unit T b).
    + apply ensures_write. intros a ?. apply models_map. intros i ?%in_range.
      apply in_each_square_holds; auto.
    + apply ensures_write. intros a ?. apply models_one, satisfies_cons. left. simpl.
      now rewrite flagged, (traded_below T m).
  - apply ensures_write. intros a Ha. pose proof (agreed_in_unit_holds a u flag s (meant a Ha)).
    clear meant. destruct whole; auto using models_nil.
Qed.

End Steps.

Lemma add_unit_means v (known : assignment -> Prop) u : (forall a, known a -> cells_mean v a) ->
  In u (units_of b) -> ensures known (add_unit b K pairwise m whole v u) (unit_means u).
Proof.
  intros meant Hu. pose proof (traded_count T b K pairwise m HT HK first_below u Hu) as as_many.
  eapply ensures_then; [apply (ensures_fresh _ (fun _ => any (differs T) u))|]. intros is_met.
  eapply ensures_then; [apply (ensures_fresh _ (traded T u))|]. intros trades.
  eapply ensures_after.
  { apply extends_each. intros s ?%in_range.
    apply add_symbol_extends; try easy; intros a [[? _] ?]; auto. }
  eapply ensures_then.
  { apply several_iff_counts with (test := differs T).
    - apply mu_positive.
    - intros a c [[[]%meant _] _] ?. eauto using unit_on_board.
    - intros a [[_ met] _]. now apply met.
    - now apply (cells_in_unit T b). }
  intros size. eapply ensures_then.
  { apply totalizer_counts with (test := traded T u).
    intros a s [[_ trades_is] _] ?%in_range. apply trades_is. lia. }
  intros symbols. rewrite as_many, (full u Hu). eapply ensures_after.
  - apply ensures_write. intros a [[_ [? _]] [? _]]. eapply same_count_holds; eassumption.
  - apply ensures_give. intros a [[[_ ?] [? ?]] _].
    pose proof (count_le_len (traded T u) (range m)) as few. rewrite len_range in few.
    split; cbn; [easy | split; [easy | lia] | lia].
Qed.

(** * The whole board *)

Definition units_mean (of_unit : list N -> unit_variables) a :=
  forall u, is_unit b u -> unit_means u (of_unit u) a.

Lemma variables_of_mean units a : map fst units = units_of b ->
  (forall u w, In (u, w) units -> unit_means u w a) -> units_mean (variables_of units) a.
Proof.
  intros listed each cells is_one. unfold variables_of.
  edestruct (value_of_unit_found (V := unit_variables)) as (u & []%each & same); try eassumption.
  split; [intros s; rewrite (traded_Permutation _ _ _ _ same)|..];
    rewrite ?(count_Permutation _ _ _ same); eauto.
Qed.

Lemma grid_clauses_hold v grid a : cells_mean v a ->
  (forall G c, grid = Some G -> c < cell_count b -> symbol T 0 c = G c) ->
  models a (grid_clauses b m v grid).
Proof.
  intros [x_is] same. destruct grid as [G|]; [|apply models_nil].
  apply models_flat_map. intros c ?%in_cells. apply models_flat_map. intros s ?%in_range.
  destruct (N.eqb_spec s (G c)); [apply models_nil|]. apply models_one, satisfies_cons. left.
  simpl. rewrite x_is, negb_true_iff, <- not_true_iff_false, placed_true, (same G) by easy. lia.
Qed.

Lemma key_variables_mean v of_unit f a : cells_mean v a -> units_mean of_unit a ->
  keeps_board b f -> map a (key_variables b v of_unit f) = trade_key b m T f.
Proof.
  intros [] meant [[Hto _] to_unit Hname]. apply map_key.
  - intros c ?%Hto. auto.
  - intros u [? [shown _] wide]%to_unit%meant. split; [|intros s ?%Hname; auto].
    rewrite map_map, <- wide. apply map_ext_in. intros i ?%in_range. auto.
Qed.

Theorem add_support_extends known grid mappings :
  (forall G c, grid = Some G -> c < cell_count b -> symbol T 0 c = G c) ->
  (forall f, In f mappings -> keeps_board b f) -> is_greatest b m T mappings ->
  extends known (add_support b K pairwise m whole grid (len (kept T)) mappings).
Proof.
  intros on_grid board_kept greatest. eapply ensures_then; [apply new_variables_mean|]. intros v.
  eapply ensures_after; [apply extends_each; intros c ?%in_cells; now apply add_cell_extends|].
  eapply ensures_then; [apply ensures_each; intros u ?; now apply add_unit_means|]. intros units.
  apply ensures_weaken with (fun a => cells_mean v a /\ units_mean (variables_of units) a)
    (fun _ _ => True); [|intros a [[_ ?] []]; auto using variables_of_mean | easy].
  eapply ensures_after; [apply ensures_write; intros a []; now apply grid_clauses_hold|].
  eapply ensures_after; apply extends_each.
  - intros axis listed. assert (axis < 2) by (simpl in listed; lia).
    rewrite <- (kept_count T b K pairwise), <- (count_by_lines b axis) by easy.
    apply sum_is_extends.
    intros a [_ meant] u ?%line_is_unit%unit_is_unit; [now apply meant | easy].
  - intros f Hf. eapply at_least_lexically_extends; [|apply greatest, Hf].
    intros a []. auto using key_variables_mean, unmoved_keeps_board.
Qed.

End Model.
