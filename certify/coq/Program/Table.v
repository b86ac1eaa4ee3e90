(** Tables and loops for the program. None of them needs a stack deeper than a number has bits.

    [table A]            a finite map from [N]; [empty] has no entry, and [set t i a] puts [a] at [i]
    [find t i]           the entry at [i], if any; [get default t i] gives [default] for none
    [all_entries f t]    [f i a] holds of each entry [a], at [i]; [all_nodes] walks the tree for it
    [array A]            a table with a [count]; its indices are the numbers below that
    [indices n]          the list 0, ..., n - 1
    [all_below n f]      [f i] holds for each [i < n]
    [map_onto f l rest]  the images of [l], in reverse order, before [rest]
    [keep f l]           the members of [l] that satisfy [f], in reverse order
    [group_by key l]     for each key, the members of [l] that have it *)

From Coq Require Import Bool List NArith FMapPositive.
Import ListNotations.
Local Open Scope N_scope.

Definition table := PositiveMap.t.

Section Tables.
  Context {A : Type}.

  Definition empty : table A := PositiveMap.Leaf A.
  Definition find (t : table A) (i : N) : option A := PositiveMap.find (N.succ_pos i) t.
  Definition get (default : A) (t : table A) (i : N) : A :=
    match find t i with Some a => a | None => default end.
  Definition set (t : table A) (i : N) (a : A) : table A := PositiveMap.add (N.succ_pos i) a t.

  Fixpoint all_nodes (f : positive -> A -> bool) (t : table A) : bool :=
    match t with
    | PositiveMap.Leaf _ => true
    | PositiveMap.Node l here r =>
        match here with Some a => f xH a | None => true end
        && all_nodes (fun p => f (xO p)) l && all_nodes (fun p => f (xI p)) r
    end.

  Definition all_entries (f : N -> A -> bool) : table A -> bool := all_nodes (fun p => f (Pos.pred_N p)).
End Tables.

Record array (A : Type) := { count : N; entries : table A }.
Arguments count {A}.
Arguments entries {A}.

Definition indices (n : N) : list N :=
  snd (N.iter n (fun '(i, later) => let i := N.pred i in (i, i :: later)) (n, [])).

Definition all_below (n : N) (f : N -> bool) : bool := forallb f (indices n).

Definition map_onto {A B} (f : A -> B) (l : list A) (rest : list B) : list B :=
  fold_left (fun done a => f a :: done) l rest.

Definition keep {A} (f : A -> bool) (l : list A) : list A :=
  fold_left (fun kept a => if f a then a :: kept else kept) l [].

Definition group_by {A} (key : A -> N) (l : list A) : table (list A) :=
  fold_left (fun groups a => set groups (key a) (a :: get [] groups (key a))) l empty.
