(** Squares and spectra as lists, which Coq can compute with. *)
From Coq Require Import Arith Lia List.
From Sudint Require Import Statement.
Import ListNotations.

(** A square, as the list of its rows. *)
Definition table := list (list nat).

Definition of_table (T : table) : square := fun r c => nth c (nth r T []) 0.

Definition to_table (n : nat) (L : square) : table :=
  map (fun r => map (L r) (seq 0 n)) (seq 0 n).

(** The standard library has these three, but under other names before Coq 8.20. *)
Lemma length_app {A} (l m : list A) : length (l ++ m) = length l + length m.
Proof. induction l; simpl; auto. Qed.

Lemma length_map {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; simpl; auto. Qed.

Lemma length_seq n start : length (seq start n) = n.
Proof. revert start. induction n; simpl; auto. Qed.

Lemma nth_tabulated {A} (f : nat -> A) n i default : i < n -> nth i (map f (seq 0 n)) default = f i.
Proof.
  intros H. rewrite (nth_indep _ default (f 0)) by now rewrite length_map, length_seq.
  now rewrite map_nth, seq_nth.
Qed.

Lemma of_to_table n L r c : r < n -> c < n -> of_table (to_table n L) r c = L r c.
Proof. intros. unfold of_table, to_table. now rewrite !nth_tabulated. Qed.

Definition member (a : nat) (l : list nat) := existsb (Nat.eqb a) l.

Lemma member_In a l : member a l = true <-> In a l.
Proof.
  unfold member. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq.
  split; [now intros (b & ? & ->) | eauto].
Qed.

Lemma none_failing {A B} (report : A -> B) test l a :
  map report (filter (fun a => negb (test a)) l) = [] -> In a l -> test a = true.
Proof.
  intros none%map_eq_nil listed. destruct (test a) eqn:E; [reflexivity|].
  destruct (in_nil (a := a)). rewrite <- none. apply filter_In. now rewrite E.
Qed.

Definition spectrum_list (n : nat) : list nat :=
  match n with
  | 1 => [1]
  | 2 => [0; 4]
  | 3 => [0; 3; 9]
  | 4 => [0; 1; 2; 3; 4; 6; 8; 9; 12; 16]
  | _ => seq 0 (n * n - 5) ++ [n * n - 4; n * n]
  end.

Lemma spectrum_listed n t : spectrum n t <-> In t (spectrum_list n).
Proof.
  do 5 (destruct n as [|n]; [simpl; lia|]).
  unfold spectrum, spectrum_list. rewrite in_app_iff, in_seq. cbn [In]. lia.
Qed.
