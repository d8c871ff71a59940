(** Literals, and the sets of them that unit propagation assumes to be false. *)
From Sudint.checker.base Require Import Lists Maps Cnf.

(** Each literal has its own number, for use as an index. *)
Definition literal_code l : N := Npos match l with Yes v => v~0 | No v => v~1 end.
Definition same_literal l l' := literal_code l =? literal_code l'.

Lemma same_literal_spec l l' : reflect (l = l') (same_literal l l').
Proof.
  apply iff_reflect. unfold same_literal. rewrite N.eqb_eq.
  destruct l, l'; cbv; split; congruence.
Qed.

Definition is_false (assumed : set) l := contains assumed (literal_code l).
Definition assume_false (assumed : set) l := insert assumed (literal_code l).

(** Under the assignment, every assumed literal is false. *)
Definition falsifies a (assumed : set) :=
  forall l, is_false assumed l = true -> true_in a l = false.

Lemma falsifies_blank a : falsifies a blank.
Proof. intros l. unfold is_false. now rewrite contains_blank. Qed.

Lemma falsifies_literal a assumed l :
  falsifies a assumed -> true_in a l = false -> falsifies a (assume_false assumed l).
Proof.
  intros falsified ? l' [same%N.eqb_eq|]%contains_insert; [|now apply falsified].
  fold (same_literal l l') in same. destruct (same_literal_spec l l'); congruence.
Qed.

Lemma satisfies_or_falsifies a c : forall assumed,
  falsifies a assumed -> satisfies a c \/ falsifies a (fold_left assume_false c assumed).
Proof.
  unfold satisfies. induction c as [|l c IH]; intros assumed falsified; simpl; [auto|].
  destruct (true_in a l) eqn:value; auto using falsifies_literal.
Qed.
