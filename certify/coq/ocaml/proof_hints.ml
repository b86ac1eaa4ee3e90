(** Untrusted: a certificate's optimality proof as the evidence of Program/Decomposition.v. *)

open Convert
open Proof_syntax
open Proof_sides

let in_coq : term -> Decomposition.term = function Part i -> Part (n i) | Vertex v -> Vertex (n v)

(* Made in the order in which the program visits them, so that they lie in that order in memory. *)
let in_order make items = array Fun.id (Array.map make items)

let claim_at side gap = Option.value (List.assoc_opt gap side.claimed) ~default:0

let known ~eps side gap =
  Int.max ((side.thickness + gap + eps) / 2) (Int.max (claim_at side 0) (claim_at side gap))

(** {1 Work} Each search is paid for before the first, and so is what each packing costs at the least. *)

let charge_searches node =
  let up = List.fold_left (fun sum (_, claims) -> sum + 3 + List.length claims) 0 node.up in
  let witnesses = List.length (Option.value node.cover ~default:[]) in
  if node.kind = R then charge (size node * (List.length node.down + up + (2 * witnesses)))

(** Each claim tries each kind of side as the middle, at each gap within its thickness. *)
let charge_packings skeleton order =
  let breadth = ref 0 in
  let side k = skeleton.sides.(order.(k)) in
  let same a b = a.thickness = b.thickness && a.claimed = b.claimed in
  for k = 0 to Array.length order - 1 do
    if k = 0 || not (same (side k) (side (k - 1))) then breadth := !breadth + (side k).thickness + 1
  done;
  List.iter (fun item -> charge (4 * !breadth * List.length item.claims)) skeleton.items

(** {1 Nodes} *)

(** The certificate's positions, in the order that the program wants: in a bond, by falling overhang. *)
let order ~eps skeleton =
  let positions = Array.init (size skeleton.node) Fun.id in
  if Option.is_none skeleton.faces then (
    let key side = (side.thickness - known ~eps side side.thickness, side.thickness, side.claimed) in
    let keys = Array.map key skeleton.sides in
    Array.stable_sort (fun i j -> compare keys.(i) keys.(j)) positions;
    charge_packings skeleton positions);
  positions

(** The inverse of an order. The position past the last stays there. *)
let inverse order =
  let moved = Array.make (Array.length order + 1) (Array.length order) in
  Array.iteri (fun now was -> moved.(was) <- now) order;
  moved

(** For each face, its distance from each set of darts' faces. *)
let distances skeleton (faces : Proof_faces.t) ?entry sources : Decomposition.distances =
 fun () ->
  let thickness = thicknesses skeleton in
  let search darts = Proof_faces.distances faces ~thickness ?entry (map (Array.get faces.face) darts) in
  let found = List.map search sources in
  init (Array.length faces.walks) (fun face -> List.map (fun distance -> z distance.(face)) found)

let item skeleton moved { entered_by = entry; claims; gives } : Decomposition.item =
  let terms claim =
    match claim.terms with
    | [ first; second ] -> Some (claim.gap, (in_coq first, in_coq second))
    | [ only ] -> Some (claim.gap, (in_coq only, in_coq only))
    | _ -> None
  in
  let entry_distances =
    match skeleton.faces with
    | Some faces ->
        let left = [ 2 * entry ] and right = [ (2 * entry) + 1 ] in
        distances skeleton faces ~entry (if claims = [] then [ left ] else [ left; right ])
    | None -> fun () -> Table.empty
  in
  let terms = sparse (List.filter_map terms claims) in
  { entered_by = n moved.(entry); gives = gives.in_coq; terms; entry_distances }

(* A batch is short, so its lists may be walked by recursion. *)
let batch_size = 32

(** A part whose [known] is the same at every gap needs one search, as a vertex does. *)
let batches ~eps skeleton faces terms : Decomposition.batch list =
  let leaving = Hashtbl.create 16 in
  List.iter (function Vertex v -> Hashtbl.replace leaving v [] | Part _ -> ()) terms;
  let note darts =
    let v = skeleton.node.tails.(List.hd darts) in
    if Hashtbl.mem leaving v then Hashtbl.replace leaving v darts
  in
  if Hashtbl.length leaving > 0 then List.iter note skeleton.node.rotation;
  if Hashtbl.fold (fun _ darts absent -> absent || darts = []) leaving false then
    malformed "a witness is a vertex of another node";
  let sources = function
    | Vertex v -> [ Hashtbl.find leaving v ]
    | Part i ->
        let side = skeleton.sides.(i) in
        let level = known ~eps side 0 in
        let is_low (_, least) = least <= level in
        if known ~eps side side.thickness = level && List.for_all is_low side.claimed
        then [ [ 2 * i; (2 * i) + 1 ] ]
        else [ [ 2 * i ]; [ (2 * i) + 1 ] ]
  in
  let add (next, all_sources) term =
    let own = sources term in
    let last = if List.length own = 1 then next else Datatypes.S next in
    let witness = { Decomposition.witness_term = in_coq term; first_source = next; second_source = last } in
    ((Datatypes.S last, all_sources @ own), witness)
  in
  let terms = Array.of_list terms in
  let batch k : Decomposition.batch =
    let start = k * batch_size in
    let some = Array.sub terms start (Int.min batch_size (Array.length terms - start)) in
    let (_, all_sources), witnesses = List.fold_left_map add (Datatypes.O, []) (Array.to_list some) in
    { witnesses; witness_distances = distances skeleton faces all_sources }
  in
  Array.to_list (Array.init ((Array.length terms + batch_size - 1) / batch_size) batch)

let kind skeleton : Decomposition.kind =
  match (skeleton.node.kind, skeleton.faces) with
  | _, None -> Parallel
  | R, Some _ -> Rigid
  | _, Some _ ->
      let first, least, second = thinnest skeleton in
      Series (n first, z least, z second)

(** {1 Blocks} [note] is told of each part, with its node and its new position. *)

let block ~eps ~note block : Decomposition.block =
  let all = skeletons block in
  let orders = Array.map (order ~eps) all in
  let moved = Array.map inverse orders in
  Array.iteri (fun index order -> Array.iteri (note index all.(index).node) order) orders;
  let node index : Decomposition.node =
    let ({ node; faces; _ } as here) = all.(index) in
    let corner =
      match faces with
      | Some faces -> Proof_faces.corners node faces
      | None -> fun dart -> { Decomposition.no_corner with vertex = n node.tails.(dart) }
    in
    let part i : Decomposition.part =
      let leads : Decomposition.link =
        match node.links.(i) with
        | Edge edge -> Real (n edge)
        | Node other ->
            let back = if other > index then all.(other).entry else here.in_parent in
            (* Where the links are wrong, any position will do: the program refuses them. *)
            let is_part = 0 <= back && back < size all.(other).node in
            Virtual (n other, n (if is_part then moved.(other).(back) else 0))
      in
      let beyond = here.sides.(i).in_coq and given_by = Option.map n here.given_by.(i) in
      { first_end = corner (2 * i); second_end = corner ((2 * i) + 1); leads; beyond; given_by }
    in
    {
      node_kind = kind here;
      parts = in_order part orders.(index);
      entry = n moved.(index).(here.entry);
      items = array (item here moved.(index)) (Array.of_list here.items);
      visited = node.cover <> None;
      cover =
        (match (faces, node.cover) with Some faces, Some terms -> batches ~eps here faces terms | _ -> []);
    }
  in
  let nodes = in_order node (Array.init (Array.length all) Fun.id) in
  { top = Option.map n block.top; bound = z block.bound; nodes }

let make ~vertex_count ~edges measure json : Decomposition.proof =
  let eps = if measure = Spec.Eop then 1 else 0 in
  let blocks = read ~vertex_count ~edges json in
  Array.iter (fun block -> Array.iter charge_searches block.nodes) blocks;
  let heaviest = Array.make vertex_count None in
  let weight v = match heaviest.(v) with Some b -> blocks.(b).bound | None -> 0 in
  let hang b { top; bound; _ } = Option.iter (fun v -> if bound > weight v then heaviest.(v) <- Some b) top in
  Array.iteri hang blocks;
  let absent = Decomposition.no_place in
  let edge_places = Array.make (Array.length edges) absent in
  let vertex_places = Array.make vertex_count absent in
  let translate b ({ top; bound; nodes } as given) =
    let is_heavy v = (if top = Some v then 0 else weight v) >= bound in
    if Array.exists (fun node -> Array.exists is_heavy node.tails) nodes && nodes.(0).cover <> None then
      malformed "block %d has a heavy vertex, so it must have no cover" b;
    if size nodes.(0) = 1 && nodes.(0).cover = None && not (Array.exists is_heavy nodes.(0).tails) then
      malformed "block %d must have a cover" b;
    let note index node position i =
      let place : Decomposition.place = { in_block = n b; in_node = n index; at_position = n position } in
      let first_at places key = if places.(key) == absent then places.(key) <- place in
      first_at vertex_places node.tails.(2 * i);
      first_at vertex_places node.tails.((2 * i) + 1);
      match node.links.(i) with Edge edge -> first_at edge_places edge | Node _ -> ()
    in
    block ~eps ~note given
  in
  let blocks = array Fun.id (Array.mapi translate blocks) in
  let hung = ref [] in
  Array.iteri (fun v -> Option.iter (fun b -> hung := (v, n b) :: !hung)) heaviest;
  let edge_places = table Fun.id edge_places and vertex_places = table Fun.id vertex_places in
  { blocks; edge_places; vertex_places; heaviest = sparse !hung }
