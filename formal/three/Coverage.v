(** The stored values are compared with those of ThreeStatement.v: the basis and Construction 2.3
    must give each value that it lists, and each exception must be among those that are refuted. *)
From Coq Require Import Arith Lia List NArith.
From Sudint Require Import Statement ThreeStatement.
From Sudint.squares Require Import Tables Squares Construction_2_3.
From Sudint.three Require Import Questions Bridge Sumsets Checks Evidence.
Import ListNotations.

Definition usual_list (n : nat) :=
  filter (fun d => d <=? n * n) [0; 9; 12] ++ seq 15 (n * n - 14).

Lemma usual_listed n d : usual n d -> In d (usual_list n).
Proof.
  intros [within [small | large]]; apply in_or_app; [left | right; apply in_seq; lia].
  apply filter_In. now rewrite Nat.leb_le.
Qed.

(** The boards and distances, among those [wanted], that are not [found]. *)
Definition lacking (boards : list question) (wanted : question -> list nat)
    (found : question -> nat -> bool) :=
  flat_map (fun q => let here := found q in
                     map (pair q) (filter (fun d => negb (here d)) (wanted q))) boards.

Lemma none_lacking boards wanted found q d :
  lacking boards wanted found = [] -> In q boards -> In d (wanted q) -> found q d = true.
Proof.
  intros none listed. apply (nothing_gathered _ _ _ none), map_eq_nil in listed.
  now apply nothing_filtered.
Qed.

Definition latin_orders := map Latin (seq 8 8).

(** The 21 types with 2 ≤ h ≤ w ≤ 7. *)
Definition small_types := flat_map (fun w => map (fun h => Sudoku h w) (seq 2 (w - 1))) (seq 2 6).

Lemma in_small_types h w : 2 <= h <= w -> w <= 7 -> In (Sudoku h w) small_types.
Proof.
  intros. apply in_flat_map. exists w. rewrite in_map_iff, in_seq. split; [lia|].
  exists h. rewrite in_seq. split; [reflexivity|lia].
Qed.

Definition exceptions_of (q : question) :=
  match q with Latin _ => [] | Sudoku h w => missed h w end.

(** * The values that are attained *)

Section Attained.
  Variables latin_basis sudoku_basis : basis.

  (** The bits of this number are the distances that are stored, or that are sums over h² blocks. *)
  Definition reached (q : question) : N :=
    match q with
    | Latin _ => bits_of (stored_distances latin_basis q)
    | Sudoku h w => N.lor (bits_of (stored_distances sudoku_basis q))
                          (sums (stored_distances latin_basis (Latin w)) (h * h))
    end.

  (** The boards and distances of facts B and C that are not reached. *)
  Definition missing_values :=
    lacking (latin_orders ++ small_types)
      (fun q => filter (fun d => negb (member d (exceptions_of q))) (usual_list (order_in q)))
      (fun q => let bits := reached q in fun d => N.testbit bits (N.of_nat d)).

  Hypothesis latin_sound : attains_its_values latin_basis.
  Hypothesis sudoku_sound : attains_its_values sudoku_basis.

  Lemma reached_sound q d : N.testbit (reached q) d = true -> three_apart q (N.to_nat d).
  Proof.
    destruct q as [n | h w]; unfold reached.
    - apply bits_of_sound, latin_sound.
    - rewrite N.lor_spec. intros [stored | blockwise]%Bool.orb_prop.
      + revert stored. apply bits_of_sound, sudoku_sound.
      + apply sums_apart. revert blockwise. apply sums_sound, (latin_sound (Latin w)).
  Qed.

  Theorem none_missing q d :
    missing_values = [] -> In q (latin_orders ++ small_types) ->
    usual (order_in q) d -> ~ In d (exceptions_of q) -> three_apart q d.
  Proof.
    intros none listed Hd%usual_listed ordinary. rewrite <- (Nat2N.id d).
    apply reached_sound, (none_lacking _ _ _ q d none listed), filter_In.
    now rewrite Bool.negb_true_iff, <- Bool.not_true_iff_false, member_In.
  Qed.
End Attained.

(** * The exceptions *)

(** The stored exceptions name t, and the statement names d. *)
Definition is_listed (refuted : list (question * N)) (q : question) (d : nat) :=
  let wanted := N.of_nat (cells_in q - d) in
  existsb (fun '(q', t) => if same_question q' q then N.eqb t wanted else false) refuted.

Definition unlisted_exceptions refuted := lacking small_types exceptions_of (is_listed refuted).

Theorem exceptions_not_attained refuted q d :
  unlisted_exceptions refuted = [] -> unrefuted_values refuted = [] ->
  In q small_types -> In d (exceptions_of q) -> ~ three_apart q d.
Proof.
  intros none searched small exception. apply (shapes_exclude _ _ _ searched).
  apply (none_lacking _ _ _ _ _ none small), existsb_exists in exception as ([q' t] & ? & same).
  destruct (same_question q' q) as [->|]; [|easy]. now apply N.eqb_eq in same as <-.
Qed.
