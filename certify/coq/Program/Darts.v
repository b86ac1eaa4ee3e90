(** Darts as binary numbers.

    [opposite d]     the other dart of the same edge: [twin] of Spec.v
    [origin ends d]  the vertex that [d] leaves, where [ends] is the table of the edges: [tail] of Spec.v *)

From Coq Require Import NArith.
From Edgepeel.Program Require Import Table.
Local Open Scope N_scope.

Definition opposite (d : N) : N := if N.even d then N.succ d else N.pred d.

Definition origin (ends : table (N * N)) (d : N) : N :=
  let (u, v) := get (0, 0) ends (N.div2 d) in if N.even d then u else v.
