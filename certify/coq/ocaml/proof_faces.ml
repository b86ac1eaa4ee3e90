(** Untrusted: the faces of an S or R skeleton, and distances between them.
    Dart [2i] leaves part [i]'s first end. *)

open Convert
open Proof_syntax

type t = {
  after : int array;  (** the next dart of the face *)
  face : int array;
  walks : int array array;  (** the darts of each face, in order *)
}

(** The cycles of the permutation [after]. *)
let trace after =
  let face = Array.make (Array.length after) (-1) and walks = ref [] and count = ref 0 in
  let rec walk dart passed =
    if face.(dart) >= 0 then Array.of_list (List.rev passed)
    else (
      face.(dart) <- !count;
      walk after.(dart) (dart :: passed))
  in
  for dart = 0 to Array.length after - 1 do
    if face.(dart) < 0 then (
      walks := walk dart [] :: !walks;
      incr count)
  done;
  { after; face; walks = Array.of_list (List.rev !walks) }

(** One face runs through the parts in their order, and the other runs back. *)
let of_cycle node =
  let size = size node and at = ref node.tails.(0) in
  let onwards i =
    let dart = if node.tails.(2 * i) = !at then 2 * i else (2 * i) + 1 in
    at := node.tails.(dart lxor 1);
    dart
  in
  let forward = Array.init size onwards and after = Array.make (2 * size) 0 in
  let join i dart =
    let next = forward.((i + 1) mod size) in
    after.(dart) <- next;
    after.(next lxor 1) <- dart lxor 1
  in
  Array.iteri join forward;
  trace after

let of_rotation node =
  let after = Array.make (2 * size node) (-1) in
  let follow previous dart =
    if after.(previous lxor 1) >= 0 then malformed "a dart stands twice in a node's rotation";
    after.(previous lxor 1) <- dart;
    dart
  in
  let go_round darts =
    let first = List.hd darts in
    ignore (follow (List.fold_left follow first (List.tl darts)) first)
  in
  List.iter go_round node.rotation;
  if Array.mem (-1) after then malformed "a dart is missing from a node's rotation";
  let faces = trace after and vertex_count = List.length node.rotation in
  (* The format asks for these, though the theorem does without them. *)
  distinct "in a node's rotation, a vertex" (map (fun darts -> node.tails.(List.hd darts)) node.rotation);
  if vertex_count < 4 then malformed "an R node needs four vertices";
  if vertex_count - size node + Array.length faces.walks <> 2 then malformed "an R node is not plane";
  faces

(** For each dart, what [Shapes.goes_on] tests. *)
let corners node { after; face; walks } : int -> Decomposition.corner =
  let count = Array.length after in
  let before = Array.make count 0 and to_start = Array.make count 0 and to_first = Array.make count count in
  Array.iteri (fun dart next -> before.(next) <- dart) after;
  let count_down walk k dart = if k > 0 then to_start.(dart) <- Array.length walk - k in
  Array.iter (fun walk -> Array.iteri (count_down walk) walk) walks;
  let queue = Queue.create () in
  let reach steps dart =
    if to_first.(dart) = count then (
      to_first.(dart) <- steps;
      Queue.add dart queue)
  in
  reach 0 0;
  while not (Queue.is_empty queue) do
    let dart = Queue.take queue in
    reach (to_first.(dart) + 1) before.(dart);
    reach (to_first.(dart) + 1) (dart lxor 1)
  done;
  let arrow dart = (n (dart / 2), dart land 1 = 1) in
  fun dart ->
    {
      vertex = n node.tails.(dart);
      face = n face.(dart);
      after = arrow after.(dart);
      before = arrow before.(dart);
      to_start = n to_start.(dart);
      to_first = n to_first.(dart);
    }

module Waiting = Set.Make (struct
  type t = int * int

  let compare ((distance, face) : t) (distance', face') =
    if distance <> distance' then Int.compare distance distance' else Int.compare face face'
end)

(** Dijkstra's search from some faces, not crossing the part [entry].
    Steps of 1 stay in order in a plain queue. *)
let distances { face; walks; _ } ~(thickness : int array) ?(entry = -1) sources =
  let distance = Array.make (Array.length walks) max_int in
  let near = Queue.create () and far = ref Waiting.empty in
  let leave from =
    let cross dart =
      let step = thickness.(dart / 2) and other = face.(dart lxor 1) in
      if dart / 2 <> entry && distance.(from) + step < distance.(other) then (
        distance.(other) <- distance.(from) + step;
        if step = 1 then Queue.add other near else far := Waiting.add (distance.(other), other) !far)
    in
    Array.iter cross walks.(from)
  in
  let start source =
    if distance.(source) > 0 then Queue.add source near;
    distance.(source) <- 0
  in
  List.iter start sources;
  let rec search () =
    match Waiting.min_elt_opt !far with
    | Some ((due, next) as first) when Queue.is_empty near || due <= distance.(Queue.peek near) ->
        far := Waiting.remove first !far;
        if due = distance.(next) then leave next;
        search ()
    | _ when Queue.is_empty near -> ()
    | _ -> leave (Queue.take near); search ()
  in
  search ();
  if Array.exists (Int.equal max_int) distance then malformed "an R node's faces are not connected";
  distance
