(** Tests that a skeleton is what its kind says.

    [agree key fine l]       any two members of [l] with the same key are [fine] together
    [same_spoke], [opposite] two spokes are one arrow, or the two arrows of one part
    [no_longer l l']         [l] is at most as long as [l'], found in the time of the shorter
    [four_cycles_are_parts]  each four-cycle of vertices and faces runs [round_a_part]; see [wedges]
    [is_bond]                every part joins the same two distinct vertices
    [goes_on s]              the hints of a spoke fit those of the next one on its face, and of its reverse
    [face_starts]            the spokes at which faces start
    [has_cycles]             the claimed faces are cycles, and the skeleton is simple and connected
    [polyhedral]             two faces with two common vertices have a common edge between them
    [well_shaped]            a bond in P; cycles in S, two in all; cycles in R, and polyhedral *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Decomposition.
Import ListNotations.
Local Open Scope N_scope.

Section Agree.
  Context {A : Type} (key : A -> N) (fine : A -> A -> bool).

  Fixpoint all_pairs (l : list A) : bool :=
    match l with
    | [] => true
    | a :: later =>
        let own := key a in forallb (fun b => negb (own =? key b) || fine a b) later && all_pairs later
    end.

  (** A short list needs no table. *)
  Definition agree (l : list A) : bool :=
    match skipn 24 l with [] => all_pairs l | _ => all_entries (fun _ => all_pairs) (group_by key l) end.
End Agree.

Definition same_spoke (s s' : spoke) : bool := same_arrow (its_arrow s) (its_arrow s').
Definition opposite (s s' : spoke) : bool := same_arrow (reverse (its_arrow s)) (its_arrow s').

Fixpoint no_longer {A} (l l' : list A) : bool :=
  match l, l' with [], _ => true | _, [] => false | _ :: rest, _ :: rest' => no_longer rest rest' end.

(** * Four-cycles of vertices and faces

    Spokes have two labels, [p] and [q]: the vertex and the face, in either order. A wedge from a label [x]
    is a spoke [a] with [p a = x], and a spoke [d] with the same [q] and another [p]. Two wedges with the same
    far label make a four-cycle, which must run round one part. It is enough to look from the label of
    greatest degree in each cycle, and in a plane graph that takes linear time. *)
Section FourCycles.
  Variables (p q : spoke -> N) (by_p by_q : table (list spoke)) (lighter : list spoke -> list spoke -> bool).

  Definition wedges (x : N) (from : list spoke) : list (spoke * spoke) :=
    fold_left (fun found a =>
      let middle := get [] by_q (q a) in
      if lighter middle from then map_onto (pair a) (keep (fun d => negb (p d =? x)) middle) found else found)
      from [].

  Definition round_a_part (w w' : spoke * spoke) : bool :=
    same_spoke (fst w) (fst w') || opposite (fst w) (snd w') || opposite (fst w') (snd w).

  Definition four_cycles_are_parts : bool :=
    all_entries (fun x from => agree (fun w => p (snd w)) round_a_part (wedges x from)) by_p.
End FourCycles.

(** * The three kinds *)
Section Skeleton.
  (* [all] is the node's spokes, and [around] is those by vertex. *)
  Variables (node : node) (all : list spoke) (around : table (list spoke)).

  Definition is_bond : bool :=
    let s := vertex_at node (0, false) in
    let t := vertex_at node (0, true) in
    negb (s =? t)
    && all_below (part_count node) (fun i => let p := part_at node i in ends_at p s && ends_at p t).

  Definition goes_on (s : spoke) : bool :=
    let (d, here, back) := s in
    let next := corner_at node (after here) in
    (fst (after here) <? part_count node) && same_arrow (before next) d
    && (vertex next =? vertex back) && (face next =? face here) && negb (face back =? face here)
    && ((to_start here =? 0) || (to_start next <? to_start here))
    && (same_arrow d (0, false) || (to_first next <? to_first here) || (to_first back <? to_first here)).

  Definition face_starts : list spoke := keep (fun s => to_start (ahead s) =? 0) all.

  (** A face has one start. No two arrows from a vertex have the same face, or the same far end. *)
  Definition has_cycles : bool :=
    forallb goes_on all
    && agree spoke_face same_spoke face_starts
    && all_entries (fun _ leaving =>
         agree spoke_face same_spoke leaving && agree (fun s => vertex (behind s)) same_spoke leaving) around.

  Definition polyhedral : bool :=
    let along := group_by spoke_face all in
    four_cycles_are_parts spoke_vertex spoke_face around along no_longer
    && four_cycles_are_parts spoke_face spoke_vertex along around
         (fun at_vertex at_face => negb (no_longer at_face at_vertex)).

  Definition well_shaped : bool :=
    (1 <? part_count node)
    && match node_kind node with
       | Parallel => is_bond
       | Series _ _ _ => has_cycles && forallb (fun s => spoke_face s <? 2) all
       | Rigid => has_cycles && polyhedral
       end.
End Skeleton.
