(** Untrusted: a certificate's "optimality" as records. Reading refuses wrong forms and ranges. *)

open Convert

type kind = S | P | R
type term = Part of int | Vertex of int

(** At this gap the side costs at [least] so much. *)
type claim = { gap : int; least : int; terms : term list }

type link = Edge of int | Node of int

type node = {
  kind : kind;
  tails : int array;  (** part [i] joins [tails.(2i)] and [tails.(2i + 1)] *)
  links : link array;
  rotation : int list list;
  down : claim list;
  cover : term list option;  (** none, unless the node is visited *)
  up : (int list * claim list) list;  (** positions of children, and the claims for them *)
}

type block = { top : int option; bound : int; nodes : node array }

let size node = Array.length node.links

let record what ~needed ~optional : Yojson.Safe.t -> _ = function
  | `Assoc fields ->
      let require key = if not (List.mem_assoc key fields) then malformed "%s lacks '%s'" what key in
      List.iter require needed;
      if List.exists (fun (key, _) -> not (List.mem key needed || List.mem key optional)) fields then
        malformed "%s has a field that it may not have" what;
      fields
  | _ -> malformed "%s must be an object" what

let some_items what json = match items what json with [] -> malformed "%s must not be empty" what | l -> l

let distinct what l =
  if List.compare_lengths (List.sort_uniq compare l) l <> 0 then malformed "%s stands twice" what

let read_node ~vertex_count ~edges ~node_count index json =
  let edge_count = Array.length edges in
  let field name = match json with `Assoc fields -> List.assoc_opt name fields | _ -> None in
  let kind =
    match field "kind" with
    | Some (`String "S") -> S
    | Some (`String "P") -> P
    | Some (`String "R") -> R
    | _ -> malformed "a node must be an object of kind S, P or R"
  in
  let if_ condition name = if condition then [ name ] else [] in
  let fields =
    record "a node" json
      ~needed:("kind" :: "parts" :: if_ (kind = R) "rotation")
      ~optional:(("cover" :: if_ (index > 0) "down") @ if_ (field "cover" <> None) "up")
  in
  let parts = Array.of_list (some_items "parts" (List.assoc "parts" fields)) in
  let size = Array.length parts in
  let tails = Array.make (2 * size) 0 in
  let link i part =
    let (u, v), link =
      match part with
      | `List [ u; v; other ] ->
          let vertex = below "an end of a virtual edge" vertex_count in
          ((vertex u, vertex v), Node (below "a node" node_count other))
      | _ ->
          let edge = below "a real edge" edge_count part in
          (edges.(edge), Edge edge)
    in
    tails.(2 * i) <- u;
    tails.((2 * i) + 1) <- v;
    link
  in
  let links = Array.mapi link parts in
  let listed name read = match field name with None -> [] | Some json -> map read (items name json) in
  let position = below "a position" size in
  let term = function
    | `List [ `String "part"; i ] -> Part (position i)
    | `List [ `String "vertex"; v ] -> Vertex (below "a term's vertex" vertex_count v)
    | _ -> malformed "a term must name a part or a vertex"
  in
  let claim = function
    | `List (gap :: least :: terms) when List.length terms = match kind with P -> 0 | S -> 1 | R -> 2 ->
        let number what = below what (edge_count + 1) in
        { gap = number "a gap" gap; least = number "a claim's bound" least; terms = map term terms }
    | _ -> malformed "a claim must have a gap, a bound, and the terms that its node takes"
  in
  let up json =
    let fields = record "an item of up" json ~needed:[ "parts"; "claims" ] ~optional:[] in
    let positions = map position (some_items "the parts of an item of up" (List.assoc "parts" fields)) in
    if kind <> P && List.length positions > 1 then malformed "only in P may an item of up list several parts";
    (positions, map claim (items "claims" (List.assoc "claims" fields)))
  in
  let witnesses = listed "cover" term in
  distinct "a witness" witnesses;
  if kind <> R && witnesses <> [] then malformed "only an R node has witnesses";
  let darts json = map (below "a dart" (2 * size)) (some_items "a list of the rotation" json) in
  {
    kind;
    tails;
    links;
    rotation = listed "rotation" darts;
    down = listed "down" claim;
    cover = Option.map (fun _ -> witnesses) (field "cover");
    up = listed "up" up;
  }

let read_block ~vertex_count ~edges json =
  let fields = record "a block" json ~needed:[ "top"; "bound"; "nodes" ] ~optional:[] in
  let nodes = Array.of_list (some_items "nodes" (List.assoc "nodes" fields)) in
  {
    top = (match List.assoc "top" fields with `Null -> None | v -> Some (below "a top" vertex_count v));
    bound = below "a bound" (Array.length edges + 1) (List.assoc "bound" fields);
    nodes = Array.mapi (read_node ~vertex_count ~edges ~node_count:(Array.length nodes)) nodes;
  }

let read ~vertex_count ~edges json : block array =
  let fields = record "optimality" json ~needed:[ "blocks" ] ~optional:[] in
  Array.map (read_block ~vertex_count ~edges) (Array.of_list (items "blocks" (List.assoc "blocks" fields)))
