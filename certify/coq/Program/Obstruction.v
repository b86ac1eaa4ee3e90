(** The test that a graph is not planar.

    Two closed walks in the plane cross an even number of times. Where they meet at a vertex, whether they
    cross there depends on the rotation. But a subdivision of K5 has three pairs of cycles, and one of K3,3
    has two, whose crossings have an odd total under every rotation. The hints are these pairs, as flows, and
    the test is of that property alone: it need not know what a subdivision is.

    [flow t d]           what flows along dart [d], where [t] gives it for the even dart of each edge
    [total f l]          the sum of [f] over [l]
    [meetings d d']      how often the first walk of a pair takes [d] while the second takes [d']
    [is_balanced]        at a vertex, as much of each flow comes in as goes out
    [ignores_order]      at a vertex, exchanging two darts in the rotation keeps the parity of the crossings
    [crossings_at d']    the crossings counted at [d'], when each vertex has its darts in numerical order
    [refutes_planarity]  all vertices pass both tests, and the crossings are odd *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Lists Darts.
Import ListNotations.
Local Open Scope Z_scope.

Definition obstruction_hints := list (table Z * table Z).

Definition flow (t : table Z) (d : N) : Z := let x := get 0 t (N.div2 d) in if N.even d then x else - x.

Definition total {A} (f : A -> Z) (l : list A) : Z := fold_left (fun sum a => sum + f a) l 0.

Section Obstruction.
  Variable pairs : obstruction_hints.

  Definition is_used (d : N) : bool :=
    negb (forallb (fun '(s, t) => (flow s d =? 0) && (flow t d =? 0)) pairs).

  Definition meetings (d d' : N) : Z := total (fun '(s, t) => flow s d * flow t d') pairs.

  (** A [star] lists the used darts that leave one vertex. *)
  Definition is_balanced (star : list N) : bool :=
    forallb (fun '(s, t) => (total (flow s) star =? 0) && (total (flow t) star =? 0)) pairs.

  Definition ignores_order (star : list N) : bool :=
    forallb (fun d => forallb (fun d' => (d' <=? d)%N || Z.even (meetings d d' - meetings d' d)) star) star.

  (** Along a shared edge the second walk keeps to one side of the first: it comes after it at the even
      dart, and so before it at the odd one. *)
  Definition crossings_at (star : list N) (d' : N) : Z :=
    total (fun d => if (d <? d')%N || (d =? d')%N && N.even d then meetings d d' else 0) star.

  Definition refutes_planarity (edges : list (N * N)) : bool :=
    let ends := table_of edges in
    let used := keep is_used (indices (2 * size edges)) in
    let stars := group_by (origin ends) used in
    all_entries (fun _ star => is_balanced star && ignores_order star) stars
    && Z.odd (total (fun d => crossings_at (get [] stars (origin ends d)) d) used).
End Obstruction.
