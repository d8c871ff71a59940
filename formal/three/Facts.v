(** The finite facts for three squares (docs/mathematics/constructions.md): the stored values are
    compared with those of ThreeStatement.v. *)
From Coq Require Import Arith Bool Lia List NArith.
From Sudint Require Import ThreeStatement.
From Sudint.squares Require Import Tables Squares Splitting Construction_2_3 Bridge.
From Sudint.stored Require Import Names Checks Evidence Sumsets Gaps.
From Sudint.made Require ThreeTrades ThreeLatin ThreeSudoku ThreeShapes.
Import ListNotations.

Definition D3 := D [0; 9; 12] 15.

(** The 21 types with 2 ≤ h ≤ w ≤ 7. *)
Definition small_types := flat_map (fun w => map (fun h => Sudoku h w) (seq 2 (w - 1))) (seq 2 6).

Lemma in_small_types h w : 2 <= h <= w -> w <= 7 -> In (Sudoku h w) small_types.
Proof.
  intros. apply in_flat_map. exists w. rewrite in_map_iff, in_seq. split; [lia|].
  exists h. rewrite in_seq. split; [reflexivity|lia].
Qed.

Definition is_exception q d := match q with Sudoku h w => member d (missed h w) | _ => false end.

(** The distances that are stored, or that are sums over h² blocks. *)
Definition reached (q : name) :=
  match q with
  | Sudoku h w => N.lor (bits_of (stored_distances ThreeSudoku.stored q))
                        (sums (stored_distances ThreeLatin.stored (Latin w)) (h * h))
  | _ => bits_of (stored_distances ThreeLatin.stored q)
  end.

Lemma gaps_refuted : unrefuted [0; 9; 12] 15 ThreeTrades.stored (Latin 5) = [].
Proof. none or else "no stored proof refutes the trade formula for d =". Qed.

Lemma exceptions_listed :
  lacking is_exception
    (fun q => bits_of (excluded_distances ThreeShapes.stored q)) small_types = [].
Proof. none or else "no stored certificate refutes the exception (board, d) =". Qed.

Lemma nothing_missing :
  lacking (fun q d => usual [0; 9; 12] 15 d && negb (is_exception q d)) reached
    (map Latin (seq 8 8) ++ small_types) = [].
Proof. none or else "neither the basis nor Construction 2.3 gives (board, d) =". Qed.

Lemma stored_latin n d : In d (stored_distances ThreeLatin.stored (Latin n)) -> latin_apart 3 n d.
Proof. intros ?%(distances_attained ThreeLatin.accepted); [apply differ_in_latin|]; auto. Qed.

(** No three latin squares, of any order, differ in 1 to 8, 10, 11, 13 or 14 cells. *)
Theorem fact_A n d : latin_apart 3 n d -> D3 (n * n) d.
Proof.
  rewrite <- differ_in_latin, <- (flat_size n []) by lia.
  apply (only_usual n d ThreeTrades.accepted gaps_refuted). lia.
Qed.

(** The latin orders 8 to 15 attain all of D₃(n). *)
Theorem fact_B n d : 8 <= n <= 15 -> D3 (n * n) d -> latin_apart 3 n d.
Proof.
  intros Hn [? wanted]%usual_D; [|repeat constructor; nia].
  apply stored_latin, in_bits_of, (none_lacking nothing_missing (Latin n)).
  - apply in_or_app. left. apply in_map, in_seq. lia.
  - now setoid_rewrite flat_size.
  - now rewrite wanted.
Qed.

(** The types with 2 ≤ h ≤ w ≤ 7 attain all of D₃(n), apart from the exceptions. *)
Theorem fact_C h w d : 2 <= h <= w -> w <= 7 ->
  D3 (h * w * (h * w)) d -> ~ In d (missed h w) -> sudoku_apart 3 h w d.
Proof.
  intros Hh Hw Hd ordinary. assert (4 <= h * w) by nia.
  apply usual_D in Hd as [? wanted]; [|repeat constructor; nia].
  assert (has (reached (Sudoku h w)) d) as [stored%in_bits_of | blockwise]%has_either.
  - apply (none_lacking nothing_missing).
    + auto using in_or_app, in_small_types.
    + now setoid_rewrite flat_size.
    + rewrite <- member_In, not_true_iff_false in ordinary.
      cbn [is_exception]. now rewrite wanted, ordinary.
  - apply differ_in_sudoku; [lia|]. now apply (distances_attained ThreeSudoku.accepted) in stored.
  - apply sums_apart. revert blockwise. apply in_sums, stored_latin.
Qed.

(** The exceptions are not attained. *)
Theorem fact_D h w d : 2 <= h <= w -> w <= 7 -> In d (missed h w) -> ~ sudoku_apart 3 h w d.
Proof.
  intros Hh Hw exception attained%differ_in_sudoku; [|lia].
  apply (distances_excluded ThreeShapes.accepted (Sudoku h w) d); [easy| |exact attained].
  apply in_bits_of, (none_lacking exceptions_listed); [now apply in_small_types|apply attained|].
  now apply member_In.
Qed.
