(** The test of an embedding: it is plane, and has a certain value.

    Nothing is searched for. A label on each dart says where it stands in the rotation, on its face and in the
    peeling. The labels are hints, and each is tested against those of the twin and the next dart.

    [view]              a dart with its label and its twin's. Tables are slow, so each dart is looked up once.
    [is_rotation]       row [v] holds each dart that leaves [v], once, and no other
    [continues_face]    the labels agree along a face, and each dart is reached from its face's leader
    [fits_across]       the labels agree across an edge
    [is_entered]        a leader is an outer dart, or lies across from a shallower face
    [obeys_euler]       vertices + faces = edges + 2 * components
    [cost m x]          the round in which the edge of [x] goes, or the depth of its face
    [embedding_value]   the greatest cost, if all the tests pass *)

From Coq Require Import Bool List NArith.
From Edgepeel Require Import Spec Program.Table Program.Lists.
Import ListNotations.
Local Open Scope N_scope.

Record label := {
  origin : N;    (* the vertex that the dart leaves *)
  place : N;     (* its position in that vertex's row *)
  leader : N;    (* the dart at which the walk round its face begins *)
  steps : N;     (* how far that walk has come *)
  depth : N;     (* the depth of its face *)
  component : N  (* the position of its component's outer dart *)
}.

(** For each edge, the labels of its even and its odd dart. *)
Definition embedding_hints := table (label * label).

Record view := { number : N; near : label; far : label }.

Definition labels_of (hints : embedding_hints) (e : N) : label * label :=
  let blank := Build_label 0 0 0 0 0 0 in get (blank, blank) hints e.

Definition view_of (hints : embedding_hints) (d : N) : view :=
  let (even, odd) := labels_of hints (N.div2 d) in
  if N.even d then Build_view d even odd else Build_view d odd even.

Definition is_leader (x : view) : bool := leader (near x) =? number x.

(** If [y] is next to [x] round a vertex, it follows the twin of [x] on a face. *)
Definition continues_face (x y : view) : bool :=
  let (before, here) := (far x, near y) in
  (leader here =? leader before) && (depth here =? depth before) && (component here =? component before)
  && ((steps before <? steps here) || is_leader y).

Definition fits_across (x : view) : bool :=
  (component (far x) =? component (near x)) && (depth (far x) <=? 1 + depth (near x)).

Definition is_entered (outer_of : table N) (x : view) : bool :=
  (depth (far x) <? depth (near x))
  || match find outer_of (component (near x)) with Some d => d =? number x | None => false end.

Definition cost (m : measure) (x : view) : N :=
  match m with Eop => 1 + N.min (depth (near x)) (depth (far x)) | Depth => depth (near x) end.

Section Embedding.
  Variables (edges : list (N * N)) (rotation : list (list N)) (outer_darts : list N).
  Variable hints : embedding_hints.

  Definition has_origins (e : N) (ends : N * N) : bool :=
    let (even, odd) := labels_of hints e in (origin even =? fst ends) && (origin odd =? snd ends).

  Definition is_rotation (rows : list (list view)) (darts : list view) : bool :=
    let n := 2 * size edges in
    let stands v i x := (number x <? n) && (origin (near x) =? v) && (place (near x) =? i) in
    all_numbered has_origins edges && all_numbered (fun v => all_numbered (stands v)) rows
    && (size darts =? n).

  Definition are_outer : bool :=
    let n := 2 * size edges in
    let is_outer i d := let l := near (view_of hints d) in (d <? n) && (component l =? i) && (depth l =? 0) in
    all_numbered is_outer outer_darts.

  (** A vertex with an edge is counted at its first dart. *)
  Definition obeys_euler (darts leaders : list view) : bool :=
    size (keep (fun x => place (near x) =? 0) darts) + size leaders =? size edges + 2 * size outer_darts.

  Definition embedding_value (m : measure) : option N :=
    let rows := map_in_order (map_in_order (view_of hints)) rotation in
    let darts := flatten rows in
    let leaders := keep is_leader darts in
    if is_rotation rows darts && forallb (all_cyclic continues_face) rows && forallb fits_across darts
       && are_outer && forallb (is_entered (table_of outer_darts)) leaders && obeys_euler darts leaders
    then Some (fold_left (fun k x => N.max k (cost m x)) darts 0)
    else None.
End Embedding.
