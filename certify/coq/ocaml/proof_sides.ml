(** Untrusted: how the nodes of a block are paired, and the side beyond each part. *)

open Convert
open Proof_syntax

(** [claimed] holds each gap with its bound, by rising gap. *)
type side = { thickness : int; claimed : (int * int) list; in_coq : Decomposition.side }

(** A node entered by one of its parts. *)
type item = { entered_by : int; claims : claim list; gives : side }

type skeleton = {
  node : node;
  faces : Proof_faces.t option;  (** none in a bond, or in a block of one edge *)
  entry : int;  (** the node's size, in the first node *)
  sides : side array;
  given_by : int option array;  (** the item of the node beyond *)
  mutable in_parent : int;  (** the position of the parent's edge to this node *)
  mutable items : item list;
}

let plain = { thickness = 1; claimed = []; in_coq = Decomposition.plain }
let thicknesses skeleton = Array.map (fun side -> side.thickness) skeleton.sides

(** A thinnest part, its thickness, and the least thickness of the others. *)
let thinnest skeleton =
  let first = ref 0 and least = ref max_int and second = ref max_int in
  let see i { thickness; _ } =
    second := Int.min !second (Int.max !least thickness);
    if thickness < !least then (first := i; least := thickness)
  in
  Array.iteri see skeleton.sides;
  (!first, !least, !second)

(** The thickness of a node by each entry. What all entries share is worked out once. *)
let thickness_by_entry skeleton : int -> int =
  match (skeleton.node.kind, skeleton.faces) with
  | R, Some faces ->
      let thickness = thicknesses skeleton in
      fun entry ->
        let left = faces.face.(2 * entry) and right = faces.face.((2 * entry) + 1) in
        (Proof_faces.distances faces ~thickness ~entry [ left ]).(right)
  | _, Some _ ->
      let first, least, second = thinnest skeleton in
      fun entry -> if entry = first then second else least
  | _, None ->
      let total = Array.fold_left (fun sum side -> sum + side.thickness) 0 skeleton.sides in
      fun entry -> total - skeleton.sides.(entry).thickness

let enter thickness_by entered_by claims =
  let thickness = thickness_by entered_by in
  let claimed = List.sort compare (map (fun claim -> (claim.gap, claim.least)) claims) in
  distinct "the gap of a claim" (map fst claimed);
  if List.exists (fun (gap, _) -> gap > thickness) claimed then
    malformed "a claim's gap exceeds the thickness";
  let in_coq : Decomposition.side =
    { thickness = z thickness; claims = sparse (map (fun (gap, least) -> (gap, z least)) claimed) }
  in
  { entered_by; claims; gives = { thickness; claimed; in_coq } }

(* A cycle of two parts is a bond, and the rules for the two give the same bound. *)
let skeleton index node =
  let size = size node and is_loop = node.tails.(0) = node.tails.(1) in
  if size = 1 && is_loop <> (node.kind = S) then malformed "a node of one part must be S for a loop, else P";
  let faces =
    match node.kind with
    | R -> Some (Proof_faces.of_rotation node)
    | S when size > 2 -> Some (Proof_faces.of_cycle node)
    | S | P -> None
  in
  let entry = ref size in
  Array.iteri (fun i -> function Node other when other < index -> entry := i | _ -> ()) node.links;
  if index > 0 && !entry = size then malformed "a node has no virtual edge back to an earlier one";
  let sides = Array.make size plain and given_by = Array.make size None in
  { node; faces; entry = !entry; sides; given_by; in_parent = -1; items = [] }

(** Sides are given downwards, children first, and then upwards, parents first.
    A node's item 0 is its [down]. In the first node, which has none, the items of [up] start there. *)
let skeletons block =
  let all = Array.mapi skeleton block.nodes in
  let child index position =
    match all.(index).node.links.(position) with Node other when other > index -> Some all.(other) | _ -> None
  in
  for index = Array.length all - 1 downto 0 do
    let here = all.(index) in
    for position = 0 to size here.node - 1 do
      match child index position with
      | None -> ()
      | Some below ->
          if below.in_parent >= 0 then malformed "two virtual edges lead to one node";
          below.in_parent <- position;
          here.sides.(position) <- (List.hd below.items).gives;
          here.given_by.(position) <- Some 0
    done;
    if index > 0 then here.items <- [ enter (thickness_by_entry here) here.entry here.node.down ]
  done;
  let go_up index here =
    if index > 0 && here.in_parent < 0 then malformed "no virtual edge leads to a node";
    if index > 0 && here.node.cover <> None && here.given_by.(here.entry) = None then
      malformed "a node is visited, but its parent does not list it in up";
    let thickness_by = lazy (thickness_by_entry here) in
    let add (number, items) (positions, claims) =
      let item = enter (Lazy.force thickness_by) (List.hd positions) claims in
      let give position =
        match child index position with
        | Some below when below.given_by.(below.entry) = None ->
            below.sides.(below.entry) <- item.gives;
            below.given_by.(below.entry) <- Some number
        | _ -> malformed "up lists a part twice, or one that leads to no child"
      in
      List.iter give positions;
      (number + 1, item :: items)
    in
    here.items <- List.rev (snd (List.fold_left add (List.length here.items, here.items) here.node.up))
  in
  Array.iteri go_up all;
  all
