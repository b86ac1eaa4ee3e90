(** The test that a graph is not planar.

    Two closed walks in the plane cross an even number of times. Where they meet at a vertex, whether they
    cross there depends on the rotation. But a subdivision of K5 has three pairs of cycles, and one of K3,3
    has two, whose crossings have an odd total under every rotation. The hints are these pairs, as flows, and
    the test is of that property alone: it need not know what a subdivision is.

    [arm]                a dart that some walk uses, with its edge's entry in the hints
    [star]               the arms that leave one vertex
    [flow side i x]      what the first ([fst]) or second ([snd]) walk of pair [i] carries along [x]
    [total f l]          the sum of [f] over [l]
    [meetings x y]       how often the first walk of a pair takes [x] while the second takes [y]
    [is_balanced]        as much of each flow enters the vertex as leaves it
    [ignores_order]      exchanging two arms in the rotation keeps the parity of the crossings
    [crossings_at y]     the crossings counted at [y], if each vertex had its darts in numerical order
    [refutes_planarity]  each star passes both tests, and the crossings are odd *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Lists.
Import ListNotations.
Local Open Scope Z_scope.

(** [carried] has, for each used edge and each pair, what the two walks carry along the even dart. *)
Record obstruction_hints := { pair_count : N; carried : table (table (Z * Z)) }.

Record arm := { arm_dart : N; arm_origin : N; amounts : table (Z * Z) }.

Definition flow (side : Z * Z -> Z) (i : N) (x : arm) : Z :=
  let amount := side (get (0, 0) (amounts x) i) in if N.even (arm_dart x) then amount else - amount.

Definition total {A} (f : A -> Z) (l : list A) : Z := fold_left (fun sum a => sum + f a) l 0.

Section Star.
  Variables (pairs : list N) (star : list arm).

  Definition meetings (x y : arm) : Z := total (fun i => flow fst i x * flow snd i y) pairs.

  Definition is_balanced : bool :=
    forallb (fun i => (total (flow fst i) star =? 0) && (total (flow snd i) star =? 0)) pairs.

  Definition ignores_order : bool :=
    forallb (fun x => forallb (fun y => Z.even (meetings x y - meetings y x)) star) star.

  (** Along a shared edge the second walk keeps to one side of the first: it comes after it at the even
      dart, and so before it at the odd one. *)
  Definition crossings_at (y : arm) : Z :=
    let comes_first d d' := (d <? d')%N || (d =? d')%N && N.even d in
    total (fun x => if comes_first (arm_dart x) (arm_dart y) then meetings x y else 0) star.
End Star.

Definition arms (hints : obstruction_hints) (edges : list (N * N)) : list arm :=
  let add_edge found e ends :=
    match find (carried hints) e with
    | Some t => Build_arm (2 * e + 1) (snd ends) t :: Build_arm (2 * e) (fst ends) t :: found
    | None => found
    end in
  fold_numbered add_edge edges [].

Definition refutes_planarity (hints : obstruction_hints) (edges : list (N * N)) : bool :=
  let pairs := indices (pair_count hints) in
  let used := arms hints edges in
  let stars := group_by arm_origin used in
  all_entries (fun _ star => is_balanced pairs star && ignores_order pairs star) stars
  && Z.odd (total (fun y => crossings_at pairs (get [] stars (arm_origin y)) y) used).
