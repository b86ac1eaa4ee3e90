(** The evidence for a lower bound: a certificate's blocks and nodes, with hints. None of it is trusted.

    The words are those of docs/certificate.md. Fields marked "hint" are not in a certificate. They spare the
    program every search: it only tests them.

    [arrow]      a dart of a skeleton: a position, and whether it leaves that part's second end
    [side]       a thickness, and the bound claimed at each gap; [known] and [known_between] give its cost
    [corner]     what belongs to one arrow: its vertex, and its place on a face
    [part]       an edge of a skeleton, with the side beyond it; its [link] is a real edge or another part
    [term]       a part or a vertex, on whose value a claim or a cover rests
    [distances]  hinted distances between the faces of a skeleton
    [item]       the claims on a node entered by one of its parts: its [down], or one item of its [up]
    [witness]    a term of an R node's cover; a [batch] is some witnesses with their distances
    [kind], [node], [block], [proof]   as in a certificate
    [place]      a block, a node of it, and a position in that
    [spoke]      an arrow with what belongs to it and to its reverse, so that it is looked up once *)

From Coq Require Import Bool List ZArith FMapPositive.
From Edgepeel.Program Require Import Table.
Import ListNotations.
Local Open Scope Z_scope.

(** * Arrows and sides *)

Definition arrow : Type := N * bool.
Definition reverse (d : arrow) : arrow := (fst d, negb (snd d)).
Definition same_arrow (d d' : arrow) : bool := (fst d =? fst d')%N && Bool.eqb (snd d) (snd d').

Record side := { thickness : Z; claims : table Z }.

(** The side beyond a real edge. Every side is at least as good. *)
Definition plain : side := {| thickness := 1; claims := empty |}.

Fixpoint same_claims (t t' : table Z) : bool :=
  match t, t' with
  | PositiveMap.Leaf _, PositiveMap.Leaf _ => true
  | PositiveMap.Node l here r, PositiveMap.Node l' here' r' =>
      match here, here' with Some x, Some x' => x =? x' | None, None => true | _, _ => false end
      && same_claims l l' && same_claims r r'
  | _, _ => false
  end.

Definition same_side (s s' : side) : bool :=
  (thickness s =? thickness s') && same_claims (claims s) (claims s').

(** [eps] is true for eop, and false for depth. *)
Definition known (eps : bool) (s : side) (gap : Z) : Z :=
  Z.max (Z.div2 (thickness s + gap + Z.b2z eps))
        (Z.max (get 0 (claims s) 0%N) (get 0 (claims s) (Z.to_N gap))).

Definition known_between (eps : bool) (s : side) (a b : Z) : Z := Z.min a b + known eps s (Z.abs (a - b)).

(** * Nodes and blocks *)

(** All but [vertex] are hints, which a P node ignores. *)
Record corner := {
  vertex : N;
  face : N;
  after : arrow;   (* the next arrow of that face *)
  before : arrow;
  to_start : N;    (* steps along the face to its one arrow with 0 *)
  to_first : N }.  (* steps along faces and across parts to the arrow [(0, false)] *)

Inductive link := Real (edge : N) | Virtual (node position : N).

Record part := {
  first_end : corner;
  second_end : corner;
  leads : link;
  beyond : side;
  given_by : option N }.  (* hint: the item of the other node that gives [beyond], unless it is [plain] *)

Inductive term := Part (position : N) | Vertex (v : N).

(** For each face, its distance from each of a few sources. A lookup costs far more than a step along a list.
    They are made only when they are asked for, so that one such table is in memory at a time. *)
Definition distances := unit -> table (list Z).

Record item := {
  entered_by : N;
  gives : side;
  terms : table (term * term);     (* by gap; in S the two are the same *)
  entry_distances : distances }.   (* hint, in R: from the entry's two faces *)

(** Hints: which of the batch's sources are a part's two faces. One source may be all the faces of a term. *)
Record witness := { witness_term : term; first_source : nat; second_source : nat }.

Record batch := { witnesses : list witness; witness_distances : distances }.

Inductive kind :=
  | Series (thinnest : N) (least others_least : Z)   (* hints: a thinnest part, and two least thicknesses *)
  | Parallel                                         (* equal sides stand together, by falling overhang *)
  | Rigid.

Record node := {
  node_kind : kind;
  parts : array part;
  entry : N;  (* the position of the edge to the parent; past the last, in a block's first node *)
  items : array item;
  visited : bool;
  cover : list batch }.

Record block := { top : option N; bound : Z; nodes : array node }.

Record place := { in_block : N; in_node : N; at_position : N }.

Record proof := {
  blocks : array block;
  edge_places : table place;    (* hint: the part that an edge is *)
  vertex_places : table place;  (* hint: a part at a vertex, in the first node that has it *)
  heaviest : table N }.         (* hint: the block of greatest bound that has a vertex as its top *)

(** * Looking things up. What stands in for a missing entry is tested like any other. *)

Definition no_corner : corner := Build_corner 0 0 (0%N, false) (0%N, false) 0 0.
Definition no_part : part := Build_part no_corner no_corner (Real 0) plain None.
Definition no_item : item := Build_item 0 plain empty (fun _ => empty).
Definition no_node : node := Build_node Parallel (Build_array _ 0 empty) 0 (Build_array _ 0 empty) false [].
Definition no_block : block := Build_block None 0 (Build_array _ 0 empty).
Definition no_place : place := Build_place 0 0 0.

Definition block_at (proof : proof) : N -> block := get no_block (entries (blocks proof)).
Definition node_at (block : block) : N -> node := get no_node (entries (nodes block)).
Definition part_at (node : node) : N -> part := get no_part (entries (parts node)).
Definition item_at (node : node) : N -> item := get no_item (entries (items node)).
Definition edge_place (proof : proof) : N -> place := get no_place (edge_places proof).
Definition vertex_place (proof : proof) : N -> place := get no_place (vertex_places proof).

Definition part_count (node : node) : N := count (parts node).
Definition end_of (p : part) (second : bool) : corner := if second then second_end p else first_end p.
Definition corner_at (node : node) (d : arrow) : corner := end_of (part_at node (fst d)) (snd d).
Definition vertex_at (node : node) (d : arrow) : N := vertex (corner_at node d).
Definition face_at (node : node) (d : arrow) : N := face (corner_at node d).
Definition ends_at (p : part) (v : N) : bool :=
  (v =? vertex (first_end p))%N || (v =? vertex (second_end p))%N.
Definition is_top (block : block) (v : N) : bool :=
  match top block with Some u => (v =? u)%N | None => false end.
Definition is_parallel (node : node) : bool := match node_kind node with Parallel => true | _ => false end.

(** * A node's parts with their positions, and its spokes *)

Definition listed_parts (node : node) : list (N * part) :=
  map_onto (fun i => (i, part_at node i)) (indices (part_count node)) [].

Record spoke := { its_arrow : arrow; ahead : corner; behind : corner }.

Definition spoke_vertex (s : spoke) : N := vertex (ahead s).
Definition spoke_face (s : spoke) : N := face (ahead s).

Definition spokes (listed : list (N * part)) : list spoke :=
  let from second placed :=
    Build_spoke (fst placed, second) (end_of (snd placed) second) (end_of (snd placed) (negb second)) in
  map_onto (from false) listed (map_onto (from true) listed []).
