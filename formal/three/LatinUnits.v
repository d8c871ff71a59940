(** The checker's rules ask that every unit has n cells. The checker finds that out by counting,
    but the trade proofs must serve every order: so here it is proved for all latin boards. *)
From Sudint.base Require Import Classes Claims.
From Sudint.three Require Import Questions.

Section Latin.
  Variable order : nat.
  Let b := board_in (Latin order).
  Let n := side b.

  (** The rows, or the columns: [cell l i] is the i-th cell of line l, and [line r c] is the line
      through (r, c). *)
  Lemma lines_are_full (line cell : N -> N -> N) key :
    line = (fun r _ => r) /\ cell = (fun r c => cell_at n 0 r c) \/
    line = (fun _ c => c) /\ cell = (fun c r => cell_at n 0 r c) ->
    let unit := class_of (in_each_layer n 1 (fun r c => [line r c])) key (cells b) in
    unit <> [] -> len unit = n.
  Proof.
    intros direction unit nonempty.
    assert (members : forall x, In x unit <-> key < n /\ exists i, cell key i = x /\ i < n).
    { intros x. unfold unit. rewrite in_class_of, in_cells. cbn [in_each_layer map In]. split.
      - intros [(flat%N.lt_1_r & ? & ? & E)%coordinates [<-|[]]]. fold n in flat, E.
        rewrite flat, N.mul_1_r, N.add_0_r in *. destruct direction as [[-> ->]|[-> ->]]; eauto.
      - intros (? & i & <- & ?). destruct direction as [[-> ->]|[-> ->]];
          rewrite layer_of_cell_at, ?row_of_cell_at, ?column_of_cell_at by easy;
          (split; [now apply (cell_at_on_board b) | lia]). }
    assert (key < n) by (destruct unit as [|x ?]; [easy | apply (members x); now left]).
    rewrite <- (len_range n), <- (len_map (cell key) (range n)).
    apply (f_equal N.of_nat), Permutation_length, NoDup_Permutation.
    - apply NoDup_filter, NoDup_range.
    - apply NoDup_map_iff. split; [apply NoDup_range|].
      intros i j _ _. destruct direction as [[_ ->]|[_ ->]]; unfold cell_at; nia.
    - intros x. rewrite members, in_map_iff. setoid_rewrite in_range. tauto.
  Qed.

  Lemma latin_units_full : full_units b.
  Proof.
    intros u (k & [<-|[<-|[]]] & nonempty & key & ->)%in_units_of.
    - eapply (lines_are_full (fun r _ => r)); [now left | exact nonempty].
    - eapply (lines_are_full (fun _ c => c)); [now right | exact nonempty].
  Qed.

  Theorem latin_well_posed : (0 < order)%nat -> well_posed (three_on (Latin order)).
  Proof.
    intros. split; try exact latin_units_full; [unfold side; cbn; lia | cbn; lia | now left | easy].
  Qed.
End Latin.
