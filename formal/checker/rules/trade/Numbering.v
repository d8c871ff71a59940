(** Numbering the values of a function f in order of first appearance, if each member of a list
    appears at some [time]. *)
From Coq Require Import Sorted.
From Sudint.checker.base Require Import Lists Counts.

Section Numbering.
Context (time : N -> N).

Fixpoint insert_by_time x l :=
  match l with
  | [] => [x]
  | y :: rest => if time y <=? time x then x :: l else y :: insert_by_time x rest
  end.

Definition latest_first := fold_right insert_by_time [].

Lemma insert_by_time_Permutation x l : Permutation (insert_by_time x l) (x :: l).
Proof.
  induction l as [|y l IH]; simpl; [easy|]. destruct (_ <=? _); [easy|]. rewrite IH. constructor.
Qed.

Lemma latest_first_Permutation l : Permutation (latest_first l) l.
Proof. induction l; simpl; rewrite ?insert_by_time_Permutation; auto. Qed.

Lemma latest_first_sorted l : StronglySorted (fun x y => time y <= time x) (latest_first l).
Proof.
  induction l as [|x l IH]; simpl; [constructor|].
  induction IH as [|y rest sorted ? earlier]; simpl; [repeat constructor|].
  destruct (N.leb_spec (time y) (time x)); repeat constructor; try easy.
  - revert earlier. apply Forall_impl. lia.
  - rewrite insert_by_time_Permutation. constructor; [lia | easy].
Qed.

Context (f : N -> N).

(** How many values f takes before it first takes v, if the list is read from its end. *)
Fixpoint values_before l v :=
  match l with
  | [] => 0
  | _ :: rest => if in_dec N.eq_dec v (map f rest) then values_before rest v else len (image f rest)
  end.

Lemma len_image_cons x l : len (image f (x :: l)) =
  if in_dec N.eq_dec (f x) (map f l) then len (image f l) else len (image f l) + 1.
Proof. unfold image, len. cbn [map nodup]. destruct (in_dec _ _ _); cbn [length]; lia. Qed.

Lemma values_before_below l v : In v (map f l) -> values_before l v < len (image f l).
Proof.
  induction l as [|x l IH]; [easy|]. rewrite len_image_cons. cbn [values_before map In].
  destruct (in_dec _ v _), (in_dec _ (f x) _); intros [<-|?]; intuition lia.
Qed.

Lemma values_before_injective l v w :
  In v (map f l) -> In w (map f l) -> values_before l v = values_before l w -> v = w.
Proof.
  induction l as [|x l IH]; [easy|]. cbn [values_before map In].
  pose proof (values_before_below l v). pose proof (values_before_below l w).
  destruct (in_dec _ v _), (in_dec _ w _); intuition lia.
Qed.

Lemma values_before_cons x l y : In y l -> values_before (x :: l) (f y) = values_before l (f y).
Proof. intros ?%(in_map f). simpl. now destruct (in_dec _ _ _). Qed.

Lemma values_before_onto l i : i < len (image f l) -> exists y, In y l /\ values_before l (f y) = i.
Proof.
  induction l as [|x l IH]; [now destruct i|]. rewrite len_image_cons. intros below.
  destruct (N.lt_ge_cases i (len (image f l))) as [(y & ? & <-)%IH|].
  - exists y. auto using values_before_cons with datatypes.
  - exists x. split; [now left|]. simpl. destruct (in_dec _ _ _); lia.
Qed.

Lemma values_before_in_order l x i : StronglySorted (fun x y => time y <= time x) l ->
  In x l -> i < values_before l (f x) ->
  exists y, In y l /\ values_before l (f y) = i /\ time y <= time x.
Proof.
  induction 1 as [|z l _ IH earlier]; [easy|]. intros [->|Hx] below.
  - destruct (values_before_onto l i) as (y & Hy & <-).
    { simpl in below. destruct (in_dec _ _ _) as [?%values_before_below|]; lia. }
    rewrite Forall_forall in earlier. exists y. auto using values_before_cons with datatypes.
  - rewrite values_before_cons in below by easy. destruct (IH Hx below) as (y & ? & <- & ?).
    exists y. auto using values_before_cons with datatypes.
Qed.

(** The values of f on l are numbered from 0, each by the earliest member that has it. *)
Definition first_come l := values_before (latest_first l).

Lemma first_come_below l x : In x l -> first_come l (f x) < len (image f l).
Proof.
  intros Hx. replace (len (image f l)) with (len (image f (latest_first l))).
  - apply values_before_below, in_map. now rewrite latest_first_Permutation.
  - unfold len, image. f_equal. apply Permutation_length, NoDup_Permutation; try apply NoDup_nodup.
    intros v. now rewrite !nodup_In, latest_first_Permutation.
Qed.

Lemma first_come_injective l x y :
  In x l -> In y l -> first_come l (f x) = first_come l (f y) -> f x = f y.
Proof.
  intros Hx Hy. apply values_before_injective; apply in_map; now rewrite latest_first_Permutation.
Qed.

Lemma first_come_in_order l x i : In x l -> i < first_come l (f x) ->
  exists y, In y l /\ first_come l (f y) = i /\ time y <= time x.
Proof.
  setoid_rewrite <- (latest_first_Permutation l) at 1 3.
  apply values_before_in_order, latest_first_sorted.
Qed.

End Numbering.
