(** The test of an embedding: it is plane, and has a certain value.

    Nothing is searched for. The faces, their depths and the components come as hints, and are tested.

    [are_cycles]        some rows hold each dart once, and each row is a cycle of a given step
    [is_rotation]       the rotation's rows are the cycles of [after], one for each vertex
    [are_components]    the darts that an outer dart reaches bear its position in the list
    [are_depths]        the depths are the distances from the outer faces
    [obeys_euler]       vertices + faces = edges + 2 * components
    [cost m d]          the round in which the edge of [d] goes, or the depth of its face
    [embedding_value]   the greatest cost, if all these tests pass *)

From Coq Require Import Bool List NArith.
From Edgepeel Require Import Spec Program.Table Program.Lists Program.Darts.
Import ListNotations.
Local Open Scope N_scope.

(** Each table is indexed by dart. *)
Record embedding_hints := {
  successors : table N;       (* the next dart round the vertex *)
  rotation_places : table N;  (* the position in [flatten rotation] *)
  face_walks : list (list N); (* each begins with its outer dart, or with one across from a shallower face *)
  face_places : table N;      (* the position in [flatten face_walks] *)
  components : table N;       (* the position of the component's outer dart *)
  depths : table N            (* the depth of the face *)
}.

(** [step] leads from [d] through [rest] to [goal]. *)
Fixpoint leads_through (step : N -> N) (d : N) (rest : list N) (goal : N) : bool :=
  match rest with
  | [] => step d =? goal
  | d' :: later => (step d =? d') && leads_through step d' later goal
  end.

Definition is_cycle (step : N -> N) (row : list N) : bool :=
  match row with [] => true | d :: rest => leads_through step d rest d end.

Definition are_cycles (dart_count : N) (step : N -> N) (places : table N) (rows : list (list N)) : bool :=
  let darts := flatten rows in
  (size darts =? dart_count)
  && all_numbered (fun i d => (d <? dart_count) && (get 0 places d =? i)) darts
  && forallb (is_cycle step) rows.

Section Embedding.
  Variables (edges : list (N * N)) (rotation : list (list N)) (outer_darts : list N).
  Variable hints : embedding_hints.

  Definition dart_count : N := 2 * size edges.
  Definition after (d : N) : N := get 0 (successors hints) d.
  Definition after_in_face (d : N) : N := after (opposite d).
  Definition component (d : N) : N := get 0 (components hints) d.
  Definition depth (d : N) : N := get 0 (depths hints) d.

  Definition is_rotation : bool :=
    let ends := table_of edges in
    are_cycles dart_count after (rotation_places hints) rotation
    && all_numbered (fun v => forallb (fun d => origin ends d =? v)) rotation.

  Definition are_faces : bool := are_cycles dart_count after_in_face (face_places hints) (face_walks hints).

  Definition are_components : bool :=
    let n := dart_count in
    all_numbered (fun i d => (d <? n) && (component d =? i)) outer_darts
    && all_below n
         (fun d => let i := component d in (component (opposite d) =? i) && (component (after d) =? i)).

  (** The first two tests keep the depths from being too great, and the last from being too small. *)
  Definition are_depths : bool :=
    let outer_of := table_of outer_darts in
    let is_outer d := match find outer_of (component d) with Some c => c =? d | None => false end in
    forallb (fun d => depth d =? 0) outer_darts
    && all_below dart_count
         (fun d => let k := depth d in (depth (after_in_face d) =? k) && (depth (opposite d) <=? k + 1))
    && forallb (fun d => (depth (opposite d) <? depth d) || is_outer d) (firsts (face_walks hints)).

  Definition obeys_euler : bool :=
    size (firsts rotation) + size (firsts (face_walks hints)) =? size edges + 2 * size outer_darts.

  Definition cost (m : measure) (d : N) : N :=
    match m with Eop => 1 + N.min (depth d) (depth (opposite d)) | Depth => depth d end.

  Definition embedding_value (m : measure) : option N :=
    if is_rotation && are_faces && are_components && are_depths && obeys_euler
    then Some (fold_left (fun k d => N.max k (cost m d)) (indices dart_count) 0)
    else None.
End Embedding.
