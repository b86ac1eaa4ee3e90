(** Untrusted: the labels that Program/Embedding.v tests. It judges the embedding, and nothing here does:
    a faulty rotation gets labels that fail. *)

(** For each dart: its vertex, its position there, and the next dart. *)
let read_rotation count rotation =
  let origin = Array.make count 0 and place = Array.make count 0 and after = Array.make count 0 in
  let read_row vertex row =
    let read i dart =
      origin.(dart) <- vertex;
      place.(dart) <- i;
      after.(dart) <- row.((i + 1) mod Array.length row)
    in
    Array.iteri read row
  in
  List.iteri (fun vertex row -> read_row vertex (Array.of_list row)) rotation;
  (origin, place, after)

type face = { leader : int; depth : int; component : int }

let unreached = { leader = 0; depth = 0; component = 0 }

(** For each dart: its face, found breadth first from the outer darts, and its distance from the leader. *)
let trace_faces after outer =
  let face_of = Array.make (Array.length after) unreached and steps = Array.make (Array.length after) 0 in
  let entrances = Queue.create () in
  let rec walk face taken dart =
    if face_of.(dart) == unreached then (
      face_of.(dart) <- face;
      steps.(dart) <- taken;
      Queue.add { face with leader = dart lxor 1; depth = face.depth + 1 } entrances;
      walk face (taken + 1) after.(dart lxor 1))
  in
  let explore component start =
    Queue.add { leader = start; depth = 0; component } entrances;
    while not (Queue.is_empty entrances) do
      let face = Queue.pop entrances in
      walk face 0 face.leader
    done
  in
  List.iteri explore outer;
  (face_of, steps)

(** Each dart of [rotation] and [outer] must be at least 0 and below [2 * edge_count]. *)
let make ~edge_count ~(rotation : int list list) ~(outer : int list) : Embedding.embedding_hints =
  let origin, place, after = read_rotation (2 * edge_count) rotation in
  let face_of, steps = trace_faces after outer in
  let label dart : Embedding.label =
    let n = Convert.n and face = face_of.(dart) in
    {
      origin = n origin.(dart);
      place = n place.(dart);
      leader = n face.leader;
      steps = n steps.(dart);
      depth = n face.depth;
      component = n face.component;
    }
  in
  Convert.init edge_count (fun edge -> (label (2 * edge), label ((2 * edge) + 1)))
