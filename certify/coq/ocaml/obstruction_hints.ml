(** Untrusted: the pairs of cycles that Program/Obstruction.v tests. A spanning tree of the branch vertices
    closes each other path to a cycle, and two such cycles make a pair when their paths have no common end. *)

type path = { source : int; target : int; darts : int list }

(** The darts of the listed edges, by the vertex that they leave. *)
let darts_by_vertex tails listed =
  let leaving = Array.make (Array.fold_left max 0 tails + 1) [] in
  let add_dart dart = leaving.(tails.(dart)) <- dart :: leaving.(tails.(dart)) in
  let is_listed = Array.make (Array.length tails / 2) false in
  let add edge =
    if is_listed.(edge) then Convert.malformed "kuratowski: edge %d is listed twice" edge;
    is_listed.(edge) <- true;
    add_dart (2 * edge);
    add_dart ((2 * edge) + 1)
  in
  List.iter add listed;
  leaving

let branch_vertices leaving =
  let found = ref [] in
  Array.iteri (fun vertex -> function [] | [ _; _ ] -> () | _ -> found := vertex :: !found) leaving;
  match Convert.map (fun vertex -> List.length leaving.(vertex)) !found with
  | [ 4; 4; 4; 4; 4 ] | [ 3; 3; 3; 3; 3; 3 ] -> !found
  | _ -> Convert.malformed "kuratowski: the degrees other than 2 are not five 4s or six 3s"

(** The paths between branch vertices, each in both directions. *)
let paths_between tails leaving branches =
  let rec follow source passed dart =
    let target = tails.(dart lxor 1) and darts = dart :: passed in
    match leaving.(target) with
    | [ one; other ] -> follow source darts (if one = dart lxor 1 then other else one)
    | _ -> { source; target; darts }
  in
  List.concat_map (fun source -> List.map (follow source []) leaving.(source)) branches

(** For each vertex, the paths of a breadth-first tree that lead to it from [root], last first. *)
let routes_from root paths =
  let extend routes (vertex, route) =
    let step routes path =
      if path.source <> vertex || List.mem_assoc path.target routes then routes
      else (path.target, path :: route) :: routes
    in
    List.fold_left step routes paths
  in
  let grow routes = List.fold_left extend routes routes in
  (* No branch vertex is more than two paths away. *)
  let routes = grow (grow [ (root, []) ]) in
  fun vertex -> Option.value (List.assoc_opt vertex routes) ~default:[]

(** The pairs of paths outside the tree that have no common end. *)
let disjoint_chords route paths =
  let is_parent u v = match route v with last :: _ -> last.source = u | [] -> false in
  let is_chord { source = u; target = v; _ } = u < v && not (is_parent u v || is_parent v u) in
  let chords = List.filter is_chord paths in
  let pair p q =
    if p.source < q.source && p.target <> q.source && p.target <> q.target then Some (p, q) else None
  in
  List.concat_map (fun p -> List.filter_map (pair p) chords) chords

(** What flows along [path] in the cycle that goes out along the tree, through [chord], and back. *)
let in_cycle route chord path =
  let joins u v p = Bool.to_int (p.source = u && p.target = v) in
  let add sum p = sum + joins path.source path.target p - joins path.target path.source p in
  let along = List.fold_left add 0 in
  along (chord :: route chord.source) - along (route chord.target)

(** [tails] has the vertex that each dart leaves, and [kuratowski] indices of edges. Only what does not fall
    into paths is refused here: whether the paths make a planar graph is for the proved test to say. *)
let make ~(tails : int array) ~(kuratowski : int list) : Obstruction.obstruction_hints =
  let leaving = darts_by_vertex tails kuratowski in
  let branches = branch_vertices leaving in
  let paths = paths_between tails leaving branches in
  if List.fold_left (fun sum path -> sum + List.length path.darts) 0 paths < 2 * List.length kuratowski then
    Convert.malformed "kuratowski: an edge lies on no path between branch vertices";
  let route = routes_from (List.hd branches) paths in
  let pairs = Array.of_list (disjoint_chords route paths) in
  let add_path carried path =
    let amount chord = Convert.z (in_cycle route chord path) in
    let amounts = Convert.table (fun (p, q) -> (amount p, amount q)) pairs in
    let add carried dart = if dart land 1 = 0 then (dart / 2, amounts) :: carried else carried in
    List.fold_left add carried path.darts
  in
  { pair_count = Convert.n (Array.length pairs); carried = Convert.sparse (List.fold_left add_path [] paths) }
