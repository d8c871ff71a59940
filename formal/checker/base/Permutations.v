(** Permutations: of the numbers 0, ..., n - 1, and of the members of a list. *)
From Coq Require Import Mergesort Orders.
From Sudint.checker.base Require Import Lists Counts.

(** * Permutations of 0, ..., n - 1 *)

(** On the numbers below n, the function is a permutation. *)
Record permutes (n : N) (f : N -> N) : Prop := {
  stays_below : forall i, i < n -> f i < n;
  one_to_one : forall i j, i < n -> j < n -> f i = f j -> i = j }.

Lemma permutes_range n f : permutes n f -> Permutation (map f (range n)) (range n).
Proof.
  intros [below injective]. apply arrangement.
  - apply NoDup_map_iff. split; [apply NoDup_range|]. intros i j ?%in_range ?%in_range. auto.
  - intros a (i & <- & ?%in_range)%in_map_iff. auto.
  - now rewrite len_map, len_range.
Qed.

Lemma permutes_onto n f j : permutes n f -> j < n -> exists i, i < n /\ f i = j.
Proof.
  intros same%permutes_range Hj%in_range. rewrite <- same in Hj.
  apply in_map_iff in Hj as (i & ? & ?%in_range). eauto.
Qed.

(** A function that is one to one on a list can be undone there. *)
Lemma left_inverse (f : N -> N) l : (forall x y, In x l -> In y l -> f x = f y -> x = y) ->
  exists g, forall x, In x l -> g (f x) = x.
Proof.
  intros injective. exists (fun v => hd 0 (filter (fun y => f y =? v) l)). intros x Hx.
  destruct (hd_filter 0 (fun y => f y =? f x) l x Hx (N.eqb_refl _)) as [? ?%N.eqb_eq]. auto.
Qed.

Lemma permutes_inverse n f : permutes n f ->
  exists g, permutes n g /\ forall i, i < n -> g (f i) = i /\ f (g i) = i.
Proof.
  intros Hf. destruct (left_inverse f (range n)) as (g & undoes).
  { intros i j ?%in_range ?%in_range. now apply Hf. }
  assert (Hg : forall j, j < n -> g j < n /\ f (g j) = j).
  { intros j (i & Hi & E)%(permutes_onto n f _ Hf).
    now rewrite <- E, undoes by now apply in_range. }
  exists g. repeat split.
  - apply Hg.
  - intros i j [_ ?]%Hg [_ ?]%Hg. congruence.
  - apply Hf; [apply Hg, Hf | | apply Hg, Hf]; easy.
  - now apply Hg.
Qed.

(** A permutation has an inverse that also permutes every longer range. *)
Lemma permutes_wide_inverse n f : permutes n f ->
  exists g, (forall m, n <= m -> permutes m g) /\ forall i, i < n -> g (f i) = i /\ f (g i) = i.
Proof.
  intros Hf. destruct (permutes_inverse n f Hf) as (g & [below injective] & inverse).
  exists (fun i => if i <? n then g i else i). split.
  - split; [intros i | intros i j; specialize (injective i j); pose proof (below j)];
      pose proof (below i); destruct (N.ltb_spec i n); try destruct (N.ltb_spec j n); lia.
  - intros i Hi. rewrite !(proj2 (N.ltb_lt _ n)); auto. now apply Hf.
Qed.

Lemma permutes_compose n f g : permutes n f -> permutes n g -> permutes n (fun i => f (g i)).
Proof. intros [] []. split; auto. Qed.

Lemma permutes_identity n : permutes n (fun i => i).
Proof. now split. Qed.

(** If g and f ∘ g are permutations, so is f. *)
Lemma permutes_cancel n f g h :
  permutes n g -> permutes n h -> (forall i, i < n -> h i = f (g i)) -> permutes n f.
Proof.
  intros Hg Hh composed. split.
  - intros ? (i & Hi & <-)%(permutes_onto n g _ Hg). rewrite <- composed by easy. now apply Hh.
  - intros ? ? (i & Hi & <-)%(permutes_onto n g _ Hg) (j & Hj & <-)%(permutes_onto n g _ Hg).
    rewrite <- !composed by easy. now intros ->%Hh.
Qed.

Lemma count_permuted test n f :
  permutes n f -> count (fun i => test (f i)) (range n) = count test (range n).
Proof. intros Hf. rewrite <- count_map. now apply count_Permutation, permutes_range. Qed.

(** * Exchanging two numbers *)

Definition swap (a b i : N) := if i =? a then b else if i =? b then a else i.

Lemma swap_cases a b i :
  (i = a /\ swap a b i = b) \/ (i = b /\ swap a b i = a) \/ (i <> a /\ i <> b /\ swap a b i = i).
Proof. unfold swap. destruct (N.eqb_spec i a), (N.eqb_spec i b); auto. Qed.

Lemma swap_injective a b i j : swap a b i = swap a b j <-> i = j.
Proof. pose proof (swap_cases a b i). pose proof (swap_cases a b j). split; [lia | congruence]. Qed.

Lemma swap_permutes n a b : a < n -> b < n -> permutes n (swap a b).
Proof.
  split; [intros i; pose proof (swap_cases a b i); lia | intros i j _ _; apply swap_injective].
Qed.

(** * Lists in another order *)

Module ByValue <: TotalLeBool.
  Definition t := N.
  Definition leb := N.leb.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !N.leb_le. lia. Qed.
End ByValue.

(** [Increasing.sort] sorts numbers into increasing order. *)
Module Increasing := Sort ByValue.

(** The list less one copy of a, if it has one. *)
Fixpoint take_out (a : N) (l : list N) : option (list N) :=
  match l with
  | [] => None
  | b :: rest => if a =? b then Some rest else option_map (cons b) (take_out a rest)
  end.

Fixpoint same_multiset (new old : list N) :=
  match new with
  | [] => is_empty old
  | a :: new => match take_out a old with Some old => same_multiset new old | None => false end
  end.

Lemma take_out_Permutation a l : forall rest, take_out a l = Some rest -> Permutation (a :: rest) l.
Proof.
  induction l as [|b l IH]; simpl; [easy|].
  destruct (N.eqb_spec a b) as [->|]; [now intros ? [= ->]|].
  destruct (take_out a l); [|easy]. intros ? [= <-]. now rewrite perm_swap, IH.
Qed.

Lemma same_multiset_Permutation new :
  forall old, same_multiset new old = true -> Permutation new old.
Proof.
  induction new as [|a new IH]; simpl; intros old; [now destruct old|].
  destruct (take_out a old) eqn:E; [|easy]. intros ->%IH. now apply take_out_Permutation.
Qed.

(** Each member of a list, with the others. *)
Fixpoint picks {A} (l : list A) : list (A * list A) :=
  match l with
  | [] => []
  | a :: rest => (a, rest) :: map (fun '(b, others) => (b, a :: others)) (picks rest)
  end.

Lemma picks_complete {A} (l : list A) a rest :
  Permutation l (a :: rest) -> exists others, In (a, others) (picks l) /\ Permutation others rest.
Proof.
  intros same. destruct (Permutation_vs_cons_inv same) as (before & after & ->).
  exists (before ++ after).
  split; [|symmetry in same |- *; now apply Permutation_cons_app_inv in same].
  clear same. induction before as [|b before IH]; [now left|].
  right. apply in_map_iff. now exists (a, before ++ after).
Qed.
