(** Claim.v numbers the cells, and the constructions give each a layer, a row and a column. For the
    questions of Results.v, the two say the same. *)
From Coq Require Import Arith Bool Lia List.
From Sudint Require Import Claim Results Statement.
From Sudint.checker.base Require Lists.
From Sudint.squares Require Import Sums Tables Squares Cubes.
Import ListNotations.

Lemma length_filter_seq test n : length (filter test (seq 0 n)) = count n test.
Proof.
  unfold count. induction n as [|n IH]; [reflexivity|]. rewrite seq_S, filter_app, length_app, IH.
  simpl. now destruct (test n).
Qed.

(** * One square or cube *)

Section Board.
  Variables (n : nat) (is_cube : bool) (shapes : list (nat * nat)).
  Let b := boxed n is_cube shapes.

  Definition depth := if is_cube then n else 1.
  Definition cell (z r c : nat) := (z * n + r) * n + c.
  Definition fits := stacked depth n (respects n shapes).

  Lemma size_of_board : size b = depth * n * n.
  Proof. unfold size, depth. simpl. lia. Qed.

  Lemma every_cell (P : nat -> Prop) :
    (forall x, x < size b -> P x) <-> forall z r c, z < depth -> r < n -> c < n -> P (cell z r c).
  Proof.
    rewrite size_of_board. unfold cell. split; [auto using index_bound|].
    intros cells x ((? & ? & E)%index_parts & ? & ->)%index_parts. rewrite E. auto.
  Qed.

  Lemma coordinates z r c : r < n -> c < n ->
    layer b (cell z r c) = z /\ row b (cell z r c) = r /\ column b (cell z r c) = c.
  Proof.
    intros Hr Hc. unfold layer, row, column, cell. cbn [order b boxed].
    now rewrite <- Nat.div_div, !index_div, !index_mod by lia.
  Qed.

  Lemma in_one_unit_cells z r c z' r' c' : r < n -> c < n -> r' < n -> c' < n ->
    in_one_unit b (cell z r c) (cell z' r' c') <->
    r = r' /\ c = c' \/
    z = z' /\ (r = r' \/ c = c' \/ exists h w, In (h, w) shapes /\ one_box h w r c r' c').
  Proof.
    intros Hr Hc Hr' Hc'. unfold in_one_unit.
    destruct (coordinates z r c Hr Hc) as (-> & R & C).
    destruct (coordinates z' r' c' Hr' Hc') as (-> & R' & C').
    enough (Exists (share b (cell z r c) (cell z' r' c')) (further b) <->
            exists h w, In (h, w) shapes /\ one_box h w r c r' c') as ->
              by now rewrite R, C, R', C'.
    cbn [further b boxed]. rewrite Exists_map, Exists_exists. fold b.
    split; [intros ([h w] & box); exists h, w|intros (h & w & box); exists (h, w)];
      revert box; cbn [share]; now rewrite R, C, R', C'.
  Qed.

  (** The same array, in the two forms. *)
  Definition alike (F : filling) (A : cube) :=
    forall z r c, z < depth -> r < n -> c < n -> F (cell z r c) = A z r c.

  Definition in_layers (F : filling) : cube := fun z r c => F (cell z r c).
  Definition numbered (A : cube) : filling := fun x => A (layer b x) (row b x) (column b x).

  Lemma numbered_alike A : alike (numbered A) A.
  Proof.
    intros z r c _ Hr Hc. unfold numbered. now destruct (coordinates z r c) as (-> & -> & ->).
  Qed.

  Lemma valid_alike F A : alike F A -> valid b F <-> fits A.
  Proof.
    intros same. unfold valid. rewrite every_cell. split.
    - intros [range unique].
      assert (apart : forall z r c z' r' c', z < depth -> r < n -> c < n ->
                z' < depth -> r' < n -> c' < n -> in_one_unit b (cell z r c) (cell z' r' c') ->
                A z r c = A z' r' c' -> z = z' /\ r = r' /\ c = c').
      { intros z r c z' r' c' ? ? ? ? ? ? together E. rewrite <- !same in E by assumption.
        apply unique in E; [|rewrite size_of_board; unfold cell; auto using index_bound..|easy].
        apply index_injective in E as [[]%index_injective]; easy. }
      split; [intros z Hz; split; [split|apply Forall_forall; intros [h w] ?]|].
      + intros. rewrite <- same by assumption. now apply range.
      + intros r c r' c' ? ? ? ? ?. intros E%apart; rewrite ?in_one_unit_cells; tauto.
      + intros r c r' c' ? ? ? ? ?. intros E%apart; rewrite ?in_one_unit_cells; eauto 8; tauto.
      + intros z z' r c ? ? ? ?. intros E%apart; rewrite ?in_one_unit_cells; tauto.
    - intros [layers pillars]. split.
      { intros. rewrite same by assumption. now apply layers. }
      intros x y Hx. revert y. pattern x. revert x Hx. apply every_cell. intros z r c Hz Hr Hc.
      apply (every_cell (fun y => in_one_unit b _ y -> _ = F y -> _ = y)). intros z' r' c' ? ? ?.
      rewrite in_one_unit_cells, !same by assumption.
      intros [[<- <-] | [<- together]] E; [now apply pillars in E as ->|].
      enough (r = r' /\ c = c') as [-> ->] by reflexivity.
      destruct (layers z Hz) as [[_ lines] boxes]. rewrite Forall_forall in boxes.
      destruct together as [|[|(h & w & box%boxes & ?)]]; [apply lines..|apply box]; auto.
  Qed.
End Board.

(** * Several of them *)

(** The squares all agree or differ pairwise, said of the list of their symbols in one cell. *)
Lemma symbols_all_or_none (s : nat -> nat) later : 0 < later ->
  forallb (Nat.eqb (s 0)) (map s (seq 1 later)) = true \/ NoDup (map s (seq 0 (S later))) <->
  forall q q', q < q' < S later -> s q = s q' <-> s 0 = s 1.
Proof.
  intros ?. rewrite forallb_forall, <- Forall_forall, Forall_map, Forall_forall, (NoDup_nth _ 0).
  rewrite length_map, length_seq. setoid_rewrite in_seq. setoid_rewrite Nat.eqb_eq. split.
  - intros [equal | different] q q' ?.
    + pose proof (equal 1). pose proof (equal q). pose proof (equal q'). destruct q; lia.
    + pose proof (different 0 1) as first_two. specialize (different q q').
      rewrite !nth_tabulated in first_two, different by lia. lia.
  - intros pairs. destruct (Nat.eq_dec (s 0) (s 1)); [left; intros q ?; apply pairs; lia|right].
    intros q q' ? ?. rewrite !nth_tabulated by assumption.
    pose proof (pairs q q'). pose proof (pairs q' q). lia.
Qed.

Section Question.
  Variables (n m : nat) (is_cube : bool) (shapes shapes' : list (nat * nat)).
  Variables (later : nat) (g : option (list nat)).
  Hypotheses (smaller : n <= m) (several : 0 < later).
  Let small := boxed n is_cube shapes.
  Let large := boxed m is_cube shapes'.
  Let k := question small large (S later) g.
  Let layers := depth n is_cube.

  Definition each_layer_all_or_none (A : nat -> cube) :=
    forall z, z < layers -> all_or_none (S later) n (fun q => A q z).

  Section Alike.
    Variables (F : nat -> filling) (A : nat -> cube).
    Hypothesis same_first : alike n is_cube (F 0) (A 0).
    Hypothesis same_later : forall q, 0 < q -> alike m is_cube (F q) (A q).
    Let rest := map F (seq 1 later).

    Lemma beneath_cell z r c : z < layers -> r < n -> c < n ->
      beneath k rest (cell n z r c) = map (fun q => A q z r c) (seq 1 later).
    Proof.
      intros Hz Hr Hc. unfold beneath, rest. cbn [first other k question]. unfold small.
      destruct (coordinates n is_cube shapes z r c Hr Hc) as (-> & -> & ->).
      rewrite map_map. apply map_ext_in. intros q ?%in_seq.
      apply same_later; unfold layers, depth in *; destruct is_cube; lia.
    Qed.

    Lemma distinct_alike :
      (forall x, x < size small ->
         all_agree k (F 0) rest x = true \/ NoDup (F 0 x :: beneath k rest x)) <->
      each_layer_all_or_none A.
    Proof.
      unfold small, all_agree. rewrite every_cell. split.
      - intros cells z Hz q q' r c Hq Hr Hc. specialize (cells z r c Hz Hr Hc).
        rewrite beneath_cell, same_first in cells by assumption.
        now apply (symbols_all_or_none (fun q => A q z r c) later).
      - intros cells z r c Hz Hr Hc. rewrite beneath_cell, same_first by assumption.
        apply (symbols_all_or_none (fun q => A q z r c) later several). intros. now apply cells.
    Qed.

    Lemma agreement_alike : each_layer_all_or_none A ->
      length (filter (all_agree k (F 0) rest) (seq 0 (size small))) =
      sum layers (fun z => agreement n (A 0 z) (A 1 z)).
    Proof.
      intros cells. unfold small. rewrite length_filter_seq, size_of_board. unfold count.
      rewrite !sum_groups. apply sum_ext. intros z Hz. rewrite agreement_sum.
      apply sum_ext. intros r Hr. apply sum_ext. intros c Hc. apply (f_equal Nat.b2n).
      unfold all_agree. fold (cell n z r c). rewrite beneath_cell, same_first by assumption.
      apply eq_true_iff_eq. rewrite forallb_forall, <- Forall_forall, Forall_map, Forall_forall.
      setoid_rewrite in_seq. setoid_rewrite Nat.eqb_eq.
      split; [intros all; apply all; lia|]. intros ? q ?. apply (cells z); auto; lia.
    Qed.
  End Alike.

  Theorem bridge t : attains k t <-> exists A : nat -> cube,
    fits n is_cube shapes (A 0) /\ (forall q, 0 < q <= later -> fits m is_cube shapes' (A q)) /\
    (forall l, g = Some l -> alike n is_cube (fun x => nth x l 0) (A 0)) /\
    each_layer_all_or_none A /\ sum layers (fun z => agreement n (A 0 z) (A 1 z)) = t.
  Proof.
    unfold attains. cbn [first other Claim.later distinct grid identities given k question].
    fold k. replace (S later - 1) with later by lia. split.
    - intros (F0 & rest & first_valid & how_many & later_valid & given & _ & _ & pairwise & <-).
      set (F q := nth q (F0 :: rest) F0).
      assert (E : rest = map F (seq 1 later)).
      { rewrite <- how_many, <- seq_shift, map_map. symmetry. apply Lists.map_nth_seq. }
      change F0 with (F 0) in first_valid, given, pairwise |- *. clearbody F. subst rest.
      set (A q := in_layers (if q =? 0 then n else m) (F q)).
      assert (same_first : alike n is_cube (F 0) (A 0)) by easy.
      assert (same_later : forall q, 0 < q -> alike m is_cube (F q) (A q)) by now intros [].
      assert (cells : each_layer_all_or_none A) by now apply (distinct_alike F), pairwise.
      exists A. split; [now apply (valid_alike _ _ _ (F 0))|]. split; [|split; [|split]].
      + intros q Hq. apply (valid_alike _ _ _ (F q)); [now apply same_later|].
        rewrite Forall_forall in later_valid. apply later_valid, in_map, in_seq. lia.
      + intros l E. unfold alike. apply (every_cell n is_cube shapes (fun x => _ x l 0 = F 0 x)).
        intros x ?. symmetry. now apply given.
      + exact cells.
      + symmetry. now apply agreement_alike.
    - intros (A & first_fits & later_fit & given & cells & <-).
      set (F q := numbered (if q =? 0 then n else m) is_cube shapes (A q)).
      assert (same_first : alike n is_cube (F 0) (A 0)) by apply numbered_alike.
      assert (same_later : forall q, 0 < q -> alike m is_cube (F q) (A q)).
      { intros [] ?; [easy|apply numbered_alike]. }
      exists (F 0), (map F (seq 1 later)). split; [now apply (valid_alike _ _ _ _ (A 0))|].
      split; [now rewrite length_map, length_seq|]. split; [|split].
      + apply Forall_map, Forall_forall. intros q ?%in_seq.
        apply (valid_alike _ _ _ _ (A q)); [apply same_later|apply later_fit]; lia.
      + intros l x E. revert x. apply every_cell. intros. now rewrite same_first, (given l E).
      + do 2 (split; [easy|]). split; [intros _; now apply (distinct_alike F A)|].
        now apply agreement_alike.
  Qed.
End Question.

(** * The cases that the theorems use *)

Lemma flat_size n shapes : size (boxed n false shapes) = n * n.
Proof. apply Nat.mul_1_r. Qed.

Lemma fits_flat n shapes A : fits n false shapes A <-> respects n shapes (A 0).
Proof. split; [intros []; auto|]. split; [intros []|]; simpl; easy || lia. Qed.

Theorem differ_in_apart n shapes K d :
  2 <= K -> differ_in (boxed n false shapes) K d <-> apart K n (respects n shapes) d.
Proof.
  intros HK. destruct K as [|later]; [lia|]. unfold differ_in.
  rewrite bridge, size_of_board by lia. unfold each_layer_all_or_none. setoid_rewrite fits_flat.
  cbn [depth sum]. split.
  - intros (? & A & ? & ? & _ & cells & total). exists (fun q => A q 0).
    split; [intros []; auto with arith|]. split; [auto|].
    pose proof (agreement_distance n (A 0 0) (A 1 0)). lia.
  - intros (L & valid & cells & <-). pose proof (agreement_distance n (L 0) (L 1)). split; [lia|].
    exists (fun q _ => L q). do 2 (split; [intros; apply valid; lia|]). do 2 (split; [easy|]). lia.
Qed.

Corollary differ_in_latin n K d : 2 <= K -> differ_in (Results.latin n) K d <-> latin_apart K n d.
Proof.
  intros. unfold Results.latin. rewrite differ_in_apart by assumption.
  split; apply apart_weaken, respects_none.
Qed.

Corollary differ_in_sudoku h w K d :
  2 <= K -> differ_in (Results.sudoku h w) K d <-> sudoku_apart K h w d.
Proof.
  intros. unfold Results.sudoku. rewrite differ_in_apart by assumption.
  split; apply apart_weaken, respects_one.
Qed.

(** Two squares or cubes, of one order or two, with the first one given or not. *)
Theorem attains_pair n m is_cube shapes shapes' g t : n <= m ->
  attains (question (boxed n is_cube shapes) (boxed m is_cube shapes') 2 g) t <->
  exists A B, fits n is_cube shapes A /\ fits m is_cube shapes' B /\
    (forall l, g = Some l -> alike n is_cube (fun x => nth x l 0) A) /\
    sum (depth n is_cube) (fun z => agreement n (A z) (B z)) = t.
Proof.
  intros ?. rewrite bridge by lia. split.
  - intros (A & ? & ? & ? & _ & ?). exists (A 0), (A 1). auto 6.
  - intros (A & B & ? & ? & ? & ?). exists (fun q => if q =? 0 then A else B).
    split; [easy|]. split; [now intros []|]. split; [easy|].
    split; [|easy]. intros z _. apply two_all_or_none.
Qed.

Corollary attains_flat_pair n m shapes shapes' g t : n <= m ->
  attains (question (boxed n false shapes) (boxed m false shapes') 2 g) t <->
  exists L M, respects n shapes L /\ respects m shapes' M /\
    (forall l r c, g = Some l -> r < n -> c < n -> nth (r * n + c) l 0 = L r c) /\
    agreement n L M = t.
Proof.
  intros ?. rewrite attains_pair by assumption. setoid_rewrite fits_flat. split.
  - intros (A & B & ? & ? & given & ?). exists (A 0), (B 0). do 2 (split; [easy|]).
    split; [|easy]. intros l r c E. apply (given l E 0). auto.
  - intros (L & M & ? & ? & given & ?). exists (fun _ => L), (fun _ => M).
    do 2 (split; [easy|]). split; [|easy].
    intros l E [] r c; simpl; [now intros _; apply given|lia].
Qed.

Corollary differ_in_cubes n shapes d :
  differ_in (boxed n true shapes) 2 d <-> cubes_apart n (respects n shapes) d.
Proof.
  assert (total : forall A B, sum n (fun z => agreement n (A z) (B z)) + cube_distance n A B =
                              n * (n * n)).
  { intros. unfold cube_distance. rewrite <- sum_add. apply sum_const.
    intros. apply agreement_distance. }
  unfold differ_in. rewrite attains_pair, size_of_board by easy. cbn [depth]. split.
  - intros (? & A & B & ? & ? & _ & ?). exists A, B.
    specialize (total A B). do 2 (split; [easy|]). lia.
  - intros (A & B & ? & ? & <-). specialize (total A B). split; [lia|].
    exists A, B. do 3 (split; [easy|]). lia.
Qed.

Corollary differ_in_latin_cubes n d : differ_in (boxed n true []) 2 d <-> latin_cubes_apart n d.
Proof. rewrite differ_in_cubes. split; apply cubes_apart_weaken, respects_none. Qed.

Corollary differ_in_sudoku_cubes h w d :
  differ_in (boxed (h * w) true [(h, w)]) 2 d <-> sudoku_cubes_apart h w d.
Proof. rewrite differ_in_cubes. split; apply cubes_apart_weaken, respects_one. Qed.
