(** Lists by position, on a short stack.

    [size l]              the length of [l]
    [map_in_order f l]    the images of [l]
    [flatten rows]        the rows, one after another
    [fold_numbered f l]   a fold from the left, in which [f] also sees the position
    [table_of l]          the members of [l] by position
    [all_numbered f l]    [f i a] holds of each member [a] of [l], at position [i]
    [all_cyclic f l]      [f a b] holds whenever [b] follows [a] in [l]; the first follows the last *)

From Coq Require Import Bool List NArith.
From Edgepeel.Program Require Import Table.
Import ListNotations.
Local Open Scope N_scope.

Definition size {A} (l : list A) : N := fold_left (fun n _ => N.succ n) l 0.

Definition map_in_order {A B} (f : A -> B) (l : list A) : list B := rev_append (map_onto f l []) [].

Definition flatten {A} (rows : list (list A)) : list A :=
  rev_append (fold_left (fun done row => rev_append row done) rows []) [].

Definition fold_numbered {A B} (f : B -> N -> A -> B) (l : list A) (start : B) : B :=
  snd (fold_left (fun '(i, b) a => (N.succ i, f b i a)) l (0, start)).

Definition table_of {A} (l : list A) : table A := fold_numbered set l empty.

Definition all_numbered {A} (f : N -> A -> bool) (l : list A) : bool :=
  fold_numbered (fun so_far i a => so_far && f i a) l true.

Fixpoint all_steps {A} (f : A -> A -> bool) (a : A) (between : list A) (last : A) : bool :=
  match between with [] => f a last | b :: later => f a b && all_steps f b later last end.

Definition all_cyclic {A} (f : A -> A -> bool) (l : list A) : bool :=
  match l with [] => true | a :: rest => all_steps f a rest a end.
