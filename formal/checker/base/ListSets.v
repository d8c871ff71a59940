(** Sets whose members are lists of numbers. A lookup costs one step for each bit of the list. *)
From Sudint.checker.base Require Import Lists Maps.

(** The bits of p but its highest, and then those of q. *)
Fixpoint join_bits (p q : positive) :=
  match p with xH => q | xO p => xO (join_bits p q) | xI p => xI (join_bits p q) end.

(** Where a list is filed. Different lists may be filed in one place. *)
Definition place_for (l : list N) := Npos (fold_right (fun a => join_bits (N.succ_pos a)) xH l).

Definition list_set := array (list (list N)).

Definition insert_list (s : list_set) (l : list N) : list_set :=
  let place := place_for l in put s place (l :: get [] s place).

Definition list_set_of (lists : list (list N)) := fold_left insert_list lists blank.

Definition contains_list (s : list_set) (l : list N) := any (same_list l) (get [] s (place_for l)).

Theorem contains_list_In lists l : contains_list (list_set_of lists) l = true -> In l lists.
Proof.
  intros (? & filed & <-%same_list_eq)%any_true. revert filed. generalize (place_for l).
  unfold list_set_of. induction lists as [|last lists IH] using rev_ind; intros place.
  - cbn [fold_left]. now rewrite get_blank.
  - rewrite fold_left_app, in_app_iff. cbn [fold_left]. unfold insert_list at 1. rewrite get_put.
    destruct (_ =? place); [intros [->|]|]; eauto with datatypes.
Qed.

(** * Lists that a map takes into themselves *)

(** The members are compared by their codes. Apply it to the list once, and it files them once. *)
Definition closed_under {A} (code : A -> list N) (members : list A) :=
  let known := list_set_of (map code members) in
  fun f : A -> A => all (fun a => contains_list known (code (f a))) members.

Theorem closed_under_sound {A} (code : A -> list N) members f a :
  (forall a b, code a = code b -> a = b) ->
  closed_under code members f = true -> In a members -> In (f a) members.
Proof.
  unfold closed_under. rewrite all_true.
  now intros injective closed (? & ->%injective & ?)%closed%contains_list_In%in_map_iff.
Qed.
