(** Lists by position, on a short stack.

    [size l]            the length of [l]
    [all_numbered f l]  [f i a] holds of each member [a] of [l], at position [i]
    [table_of l]        the members of [l] by position
    [flatten rows]      the rows, one after another
    [firsts rows]       the first member of each row that has one, in reverse order *)

From Coq Require Import Bool List NArith.
From Edgepeel.Program Require Import Table.
Import ListNotations.
Local Open Scope N_scope.

Section Lists.
  Context {A : Type}.

  Definition size (l : list A) : N := fold_left (fun n _ => N.succ n) l 0.

  Fixpoint all_from (f : N -> A -> bool) (i : N) (l : list A) : bool :=
    match l with [] => true | a :: rest => f i a && all_from f (N.succ i) rest end.

  Definition all_numbered (f : N -> A -> bool) : list A -> bool := all_from f 0.

  Definition table_of (l : list A) : table A :=
    snd (fold_left (fun '(i, earlier) a => (N.succ i, set earlier i a)) l (0, empty)).

  Definition flatten (rows : list (list A)) : list A :=
    rev_append (fold_left (fun done row => rev_append row done) rows []) [].

  Definition firsts (rows : list (list A)) : list A :=
    fold_left (fun found row => match row with [] => found | a :: _ => a :: found end) rows [].
End Lists.
