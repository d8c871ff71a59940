(** Trades that lie on a board, with no squares around them. Any trade can be laid on a latin board
    that is large enough, and some trade of its size there is at least each of its images. *)
From Sudint.checker.base Require Import Claims Symmetries.
From Sudint.checker.rules.formulas Require Import Lexical.
From Sudint.checker.rules.trade Require Import Axes Trades Bound NormalForm Clauses.
From Sudint.checker.rules.support Require Import UnitTable Images Pairs Keys.

(** * Renaming the cells of a trade *)

(** Cell x gets the name [new x], and [old] undoes that. *)
Definition renamed T (new old : N -> N) : trade := {|
  kept := map new (kept T);
  place a c := place T a (old c);
  symbol i c := symbol T i (old c) |}.

Lemma renamed_is_trade K pairwise D T new old : (forall x, In x (kept T) -> old (new x) = x) ->
  is_trade K pairwise D T -> is_trade K pairwise D (renamed T new old).
Proof.
  intros undoes [? one_cell varied once same]. unfold in_line in *. split; unfold in_line; simpl.
  - apply NoDup_map_iff. split; [easy|]. intros x y ? ? E%(f_equal old). now rewrite !undoes in E.
  - intros ? ? (x & <- & ?)%in_map_iff (y & <- & ?)%in_map_iff. rewrite !undoes by easy.
    auto using f_equal.
  - intros ? (x & <- & ?)%in_map_iff. rewrite undoes; auto.
  - intros axis i ? ? ? ? (x & <- & ?)%in_map_iff (y & <- & ?)%in_map_iff. rewrite !undoes by easy.
    intros. f_equal. now apply (once axis i).
  - intros axis i j ? ? ? ? (x & <- & ?)%in_map_iff.
    destruct (same axis i j x) as (y & ? & ?); try easy.
    exists (new y). rewrite !undoes; auto using in_map.
Qed.

Section OnBoard.
Context (b : board) (K : N) (pairwise : bool).
Hypothesis HK : 0 < K.
Let D := dimension (is_cube b).

(** T is a trade on d cells of the board, and has only the board's symbols. *)
Record lies_on d T : Prop := {
  is_trade_on : trade_on b K pairwise T;
  symbols_on : forall c, In c (kept T) -> symbol T 0 c < side b;
  cells_on : len (kept T) = d }.

Lemma lies_within d T : lies_on d T -> d <= cell_count b.
Proof. intros [HT _ <-]. apply pigeonhole; apply HT. Qed.

(** * Laying a trade on a latin board *)

(** Name each cell of the normal form by the cell of the board that has its places. *)
Theorem laid_on_board T : further b = [] -> is_trade K pairwise D T -> 0 < len (kept T) ->
  window_side K pairwise D (len (kept T)) <= side b -> exists T', lies_on (len (kept T)) T'.
Proof.
  intros latin HT nonempty room.
  destruct (normal_form_exists K pairwise b T) as (U & HU & normal & <-); try easy.
  pose proof (cell_of_on_board (N.to_nat K) b U) as on_board.
  pose proof (cell_of_injective (N.to_nat K) pairwise b U) as injective.
  pose proof (in_line_cell_of (N.to_nat K) b U) as in_unit. rewrite N2Nat.id in *.
  destruct (left_inverse (cell_of b U) (kept U)) as (old & undoes); [auto|].
  exists (renamed U (cell_of b U) old). split; [split|..]; cbn [renamed kept symbol].
  - now apply renamed_is_trade.
  - intros ? (x & <- & ?)%in_map_iff. auto.
  - intros u i c e (axis & ? & line)%unit_is_line ? Hc He; [|easy].
    intros (x & <- & ?)%in_map_iff (y & <- & ?)%in_map_iff. rewrite !undoes by easy.
    intros same. f_equal. apply (once_in_line _ _ _ _ HU axis i); try easy.
    now apply (in_unit normal axis u).
  - intros u i j c (axis & ? & line)%unit_is_line ? ? Hc (x & <- & ?)%in_map_iff; [|easy].
    destruct (same_in_line _ _ _ _ HU axis i j x) as (y & ? & ? & ?); try easy.
    exists (cell_of b U y). rewrite !undoes, (in_unit normal axis u x); auto using in_map.
  - intros ? (x & <- & ?)%in_map_iff. rewrite undoes by easy. now apply normal.
  - apply len_map.
Qed.

(** * The image of a trade *)

Lemma symbols_permuted d T name : permutes (side b) name -> lies_on d T ->
  lies_on d (renumbered T (fun _ p => p) name).
Proof.
  intros [stays apart] [HT below size]. pose proof (all_below T b K pairwise _ HT below).
  destruct HT as [? ? once same]. split; [split|..]; cbn [renumbered kept symbol]; auto.
  - apply renumbered_is_trade; auto. now destruct (is_cube b).
  - intros u i **. apply (once u i); auto.
  - intros u i j x **. destruct (same u i j x) as (y & ? & ? & <-); eauto.
Qed.

(** Cell c of the new trade has what cell [cell_to f c] of the old one has. *)
Lemma cells_moved d T f : keeps_board b f -> lies_on d T -> exists new,
  let T' := renamed T new (cell_to f) in
  lies_on d T' /\ forall c, c < cell_count b -> In c (kept T') <-> In (cell_to f c) (kept T).
Proof.
  intros [[Hto _] to_unit _] [[HT on_board once same] below size]. set (to := cell_to f) in *.
  destruct (permutes_inverse _ _ Hto) as (new & [stays _] & inverse). exists new. intros T'.
  assert (is_kept : forall c, In c (kept T') <-> c < cell_count b /\ In (to c) (kept T)).
  { intros c. cbn [T' renamed kept]. rewrite in_map_iff. split.
    - intros (x & <- & ?). destruct (inverse x) as [_ ->]; auto.
    - intros [[? _]%inverse ?]. eauto. }
  split; [split; [split|..] | intros c; rewrite is_kept; tauto].
  - apply renamed_is_trade; [|easy]. now intros x ?%on_board%inverse.
  - now intros c []%is_kept.
  - intros u i x y (u' & ? & image)%to_unit ? ? ? []%is_kept []%is_kept ?.
    apply Hto, (once u' i); rewrite <- ?image; auto using in_map.
  - intros u i j x Hu ? ? ? []%is_kept. destruct (to_unit u Hu) as (u' & ? & image).
    destruct (same u' i j (to x)) as (z & Hz & ? & ?); rewrite <- ?image; auto using in_map.
    rewrite <- image in Hz. apply in_map_iff in Hz as (y & <- & ?).
    exists y. rewrite is_kept. eauto 6 using unit_on_board.
  - intros c []%is_kept. now apply below.
  - rewrite <- size. apply len_map.
Qed.

Lemma key_of_trade_image m d T f : keeps_board b f -> lies_on d T ->
  exists T', lies_on d T' /\ trade_key b m T' unmoved = trade_key b m T f.
Proof.
  intros Hf HT. destruct (cells_moved d T f Hf HT) as (new & moved & same_cells).
  destruct (permutes_inverse _ _ (renames _ _ Hf)) as (old_name & Hold & inverse).
  eexists. split; [exact (symbols_permuted _ _ old_name Hold moved)|]. symmetry. apply same_keys.
  - intros c Hc. apply eq_true_iff_eq. unfold differs. rewrite !member_In. symmetry. auto.
  - intros c s _ [? _]%inverse [_ ?]%member_In%(symbols_on d T HT)%inverse.
    apply eq_true_iff_eq. rewrite !N.eqb_eq. simpl. split; congruence.
Qed.

(** * The greatest trade *)

Theorem greatest_trade m d T mappings : (forall f, In f mappings -> keeps_board b f) ->
  lies_on d T -> exists T', lies_on d T' /\ is_greatest b m T' mappings.
Proof.
  intros board_kept.
  apply (greatest_exists (lies_on d) (fun T => trade_key b m T unmoved) (trade_key b m)).
  intros U f HU Hf%board_kept. split; [apply key_length | now apply key_of_trade_image].
Qed.

End OnBoard.
