(** Untrusted: from a certificate's fields to the evidence for its claim. It also refuses what the format forbids
    and the theorem has no need to: repeated names, for one. *)

open Spec

let distinct_names names =
  let is_name = function `String _ | `Int _ | `Intlit _ -> true | _ -> false in
  if not (List.for_all is_name names) then Convert.malformed "a vertex name must be a string or an integer";
  let order a b = match (a, b) with `Int i, `Int j -> Int.compare i j | _ -> compare a b in
  if List.compare_lengths (List.sort_uniq order names) names <> 0 then Convert.malformed "two vertices have one name"

let numbers what limit json = Convert.map (Convert.below ("an entry of " ^ what) limit) (Convert.items what json)

let gather claim fields : Check.evidence =
  let get name = List.assoc name fields in
  let names = Convert.items "vertices" (get "vertices") in
  distinct_names names;
  let vertex_count = List.length names in
  let edge json = match numbers "an edge" vertex_count json with [ u; v ] -> (u, v) | _ -> invalid_arg "edge" in
  let edges = Array.map edge (Array.of_list (Convert.items "edges" (get "edges"))) in
  let edge_count = Array.length edges in
  Limits.allow_work ~edge_count;
  let embedding () =
    let rotation = Convert.map (numbers "rotation" (2 * edge_count)) (Convert.items "rotation" (get "rotation")) in
    if List.length rotation <> vertex_count then Convert.malformed "rotation must have length %d" vertex_count;
    Embedding_hints.make ~edge_count ~rotation ~outer:(numbers "outer" (2 * edge_count) (get "outer"))
  in
  match claim with
  | Attains (measure, _) -> OfEmbedding (measure, embedding ())
  | Optimal (measure, _) ->
      OfOptimum (measure, embedding (), Proof_hints.make ~vertex_count ~edges measure (get "optimality"))
  | NotPlanar | Rejected ->
      let tails = Array.init (2 * edge_count) (fun dart -> (if dart land 1 = 0 then fst else snd) edges.(dart / 2)) in
      OfObstruction (Obstruction_hints.make ~tails ~kuratowski:(numbers "kuratowski" edge_count (get "kuratowski")))

(** Why [verdict] is not the [claim]. *)
let shortfall claim verdict =
  match (claim, verdict) with
  | (Attains (_, given) | Optimal (_, given)), (Attains (_, found) | Optimal (_, found)) when given <> found ->
      Printf.sprintf "the value is given as %d, but the embedding has %d" (Convert.of_n given) (Convert.of_n found)
  | Optimal _, Attains _ -> "the proof of optimality does not hold"
  | Optimal _, _ -> "the embedding or its proof of optimality does not hold"
  | Attains _, _ -> "the rotation and the outer darts are not a plane embedding"
  | (NotPlanar | Rejected), _ -> "the edges listed do not show that the graph is not planar"
