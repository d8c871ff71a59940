(** Formulas in conjunctive normal form, numbered as in DIMACS. *)
From Sudint.checker.base Require Import Lists.

Inductive literal := Yes (v : positive) | No (v : positive).
Definition clause := list literal.
Definition formula := list clause.
Definition assignment := positive -> bool.

Definition negation l := match l with Yes v => No v | No v => Yes v end.

Definition true_in (a : assignment) (l : literal) :=
  match l with Yes v => a v | No v => negb (a v) end.
Definition satisfies (a : assignment) (c : clause) := any (true_in a) c = true.
Definition models (a : assignment) (f : formula) := Forall (satisfies a) f.
Definition satisfiable (f : formula) := exists a, models a f.

(** * Clauses and formulas, piece by piece *)

Lemma true_in_negation a l : true_in a (negation l) = negb (true_in a l).
Proof. destruct l; simpl; now rewrite ?negb_involutive. Qed.

Lemma satisfies_cons a l c : satisfies a (l :: c) <-> true_in a l = true \/ satisfies a c.
Proof. apply either. Qed.

Lemma satisfies_app a c c' : satisfies a (c ++ c') <-> satisfies a c \/ satisfies a c'.
Proof.
  unfold satisfies. change (@any literal) with (@existsb literal).
  now rewrite existsb_app, orb_true_iff.
Qed.

Lemma satisfies_map {I} a (l : I -> literal) items :
  satisfies a (map l items) <-> exists i, In i items /\ true_in a (l i) = true.
Proof.
  unfold satisfies. rewrite any_true. setoid_rewrite in_map_iff.
  split; [intros (? & (i & <- & ?) & ?) | intros (i & ? & ?)]; eauto.
Qed.

Lemma models_nil a : models a [].
Proof. constructor. Qed.

Lemma models_cons a c f : models a (c :: f) <-> satisfies a c /\ models a f.
Proof. apply Forall_cons_iff. Qed.

Lemma models_one a c : models a [c] <-> satisfies a c.
Proof. rewrite models_cons. pose proof (models_nil a). tauto. Qed.

Lemma models_app a f g : models a (f ++ g) <-> models a f /\ models a g.
Proof. apply Forall_app. Qed.

Lemma models_flat_map {I} a (f : I -> formula) items :
  models a (flat_map f items) <-> forall i, In i items -> models a (f i).
Proof. unfold models. now rewrite Forall_flat_map, Forall_forall. Qed.

Lemma models_map {I} a (c : I -> clause) items :
  models a (map c items) <-> forall i, In i items -> satisfies a (c i).
Proof. unfold models. now rewrite Forall_map, Forall_forall. Qed.
