(** Tests that a skeleton is what its kind says.

    [is_bond]      every part joins the same two distinct vertices
    [has_cycles]   the claimed faces are cycles, and the skeleton is simple and connected
    [polyhedral]   two faces with two common vertices have a common edge between them
    [well_shaped]  a bond in P; cycles in S, two in all; cycles in R, and polyhedral *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Decomposition.
Import ListNotations.
Local Open Scope N_scope.

(** [fine a b] holds for any two members of [l] that have the same key. *)
Definition agree {A} (key : A -> N) (fine : A -> A -> bool) (l : list A) : bool :=
  let groups := group_by key l in forallb (fun a => forallb (fine a) (get [] groups (key a))) l.

(** * Four-cycles of vertices and faces

    Arrows have two labels, [p] and [q]: the vertex and the face, in either order. A wedge from a label [x] is an
    arrow [a] with [p a = x], and an arrow [d] with the same [q] and another [p]. Two wedges with the same far
    label make a four-cycle, which must run round one part. It is enough to look from the label of greatest
    degree in each cycle, and in a plane graph that takes linear time. *)
Section FourCycles.
  Variables (p q : arrow -> N) (by_p by_q : table (list arrow)) (lighter : N -> N -> bool).

  Definition wedges (x : N) (from : list arrow) : list (arrow * arrow) :=
    fold_left (fun found a =>
      let middle := q a in
      if lighter middle x
      then map_onto (pair a) (keep (fun d => negb (p d =? x)) (get [] by_q middle)) found
      else found) from [].

  Definition round_a_part (w w' : arrow * arrow) : bool :=
    same_arrow (fst w) (fst w') || same_arrow (reverse (fst w)) (snd w') || same_arrow (reverse (fst w')) (snd w).

  Definition four_cycles_are_parts : bool :=
    all_entries (fun x from => agree (fun w => p (snd w)) round_a_part (wedges x from)) by_p.
End FourCycles.

Section Skeleton.
  Variables (nd : node) (around : table (list arrow)).  (* [around] is [arrows_by_vertex nd] *)

  Definition is_bond : bool :=
    let s := vertex_at nd (0, false) in
    let t := vertex_at nd (0, true) in
    negb (s =? t) && all_below (part_count nd) (fun i => let p := part_at nd i in ends_at p s && ends_at p t).

  Definition goes_on (d : arrow) : bool :=
    let p := part_at nd (fst d) in
    let here := end_of p (snd d) in
    let back := end_of p (negb (snd d)) in
    let next := corner_at nd (after here) in
    (fst (after here) <? part_count nd) && same_arrow (before next) d
    && (vertex next =? vertex back) && (face next =? face here) && negb (face back =? face here)
    && ((to_start here =? 0) || (to_start next <? to_start here))
    && (same_arrow d (0, false) || (to_first next <? to_first here) || (to_first back <? to_first here)).

  Definition face_starts : list arrow := keep (fun d => to_start (corner_at nd d) =? 0) (arrows nd).

  Definition has_cycles : bool :=
    forallb goes_on (arrows nd)
    && agree (face_at nd) same_arrow face_starts
    && all_entries (fun _ leaving =>
         agree (face_at nd) same_arrow leaving && agree (fun d => vertex_at nd (reverse d)) same_arrow leaving)
       around.

  Definition polyhedral (vertex_degree face_degree : N -> N) : bool :=
    let along := group_by (face_at nd) (arrows nd) in
    four_cycles_are_parts (vertex_at nd) (face_at nd) around along (fun f v => face_degree f <=? vertex_degree v)
    && four_cycles_are_parts (face_at nd) (vertex_at nd) along around (fun v f => vertex_degree v <? face_degree f).

  Definition well_shaped : bool :=
    (1 <? part_count nd)
    && match node_kind nd with
       | Parallel => is_bond
       | Series _ _ _ => has_cycles && forallb (fun d => face_at nd d <? 2) (arrows nd)
       | Rigid of_vertices of_faces => has_cycles && polyhedral (get 0 of_vertices) (get 0 of_faces)
       end.
End Skeleton.
