(** The rules for claims and covers, as docs/certificate.md states them.

    A distance is never computed here. A hint that is 0 at its source, and changes across each part by at most
    that part's thickness, is no greater than the distance, and that is all that a lower bound needs.

    [lipschitz except rows]  the hints change in that way across each part, but for the one at [except]
    [term_reaches]     a term has a value of at least [x], at given depths of the faces
    [item_holds]       the thickness and the claims of a node entered by one part are right:
                       [claims_by_faces] in S and R, and [claims_by_packing] in P
    [is_given]         the side beyond a part is plain, or an item of the other node gives it
    [claims_hold]      each side of a node is given, and each of its items holds
    [closed_directly]  a part is a real edge, or is closed by "visited", "away", "path" or "beyond"
    [covers_face], [closes_part]   some witness reaches the bound, from that face or from within that part
    [use_batch]        the faces and the parts that are still open, after one more batch of witnesses
    [cover_holds]      a visited node bounds its [allowed_faces], and closes the parts that lead on
    [node_holds]       the node has its shape, its claims hold, and so does its cover if it is visited *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Decomposition Shapes Packing.
Import ListNotations.
Local Open Scope Z_scope.

(** The distance from one source, given those from all. *)
Definition from_source (k : nat) (row : list Z) : Z := nth k row 0.

Fixpoint all_within (t : Z) (row row' : list Z) : bool :=
  match row, row' with
  | a :: rest, b :: rest' => (Z.abs (b - a) <=? t) && all_within t rest rest'
  | [], [] => 0 <=? t
  | _, _ => false
  end.

Section Node.
  Variables (eps : bool) (weight : N -> Z) (block : block) (node : node).
  (* Made once for each node, in [node_holds]. *)
  Variables (listed : list (N * part)) (all : list spoke) (around : table (list spoke)) (sides : kinds).

  (** * The values of terms *)

  Definition lipschitz (except : N) (rows : N -> list Z) : bool :=
    forallb (fun '(i, p) =>
      all_within (thickness (beyond p)) (rows (face (first_end p))) (rows (face (second_end p)))
      || (i =? except)%N) listed.

  Definition part_reaches (s : side) (a b x : Z) : bool :=
    (Z.abs (a - b) <=? thickness s) && (x <=? known_between eps s a b).

  (** [v] is a vertex of the skeleton, and [f] holds of each spoke that leaves it. *)
  Definition all_round (v : N) (f : spoke -> bool) : bool :=
    match get [] around v with [] => false | leaving => forallb f leaving end.

  Definition term_reaches (except : N) (depth : N -> Z) (x : Z) (t : term) : bool :=
    match t with
    | Part i =>
        (i <? part_count node)%N && negb (i =? except)%N
        && part_reaches (beyond (part_at node i))
             (depth (face_at node (i, false))) (depth (face_at node (i, true))) x
    | Vertex v =>
        all_round v (fun s => negb (fst (its_arrow s) =? except)%N
          && (x <=? weight v + Z.min (depth (face (ahead s))) (depth (face (behind s)))))
    end.

  (** * Claims *)

  (** In S and R, given lower bounds on the distances from the entry's two faces. *)
  Definition claims_by_faces (it : item) (left right : N -> Z) : bool :=
    let j := entered_by it in
    (left (face_at node (j, false)) =? 0) && (right (face_at node (j, true)) =? 0)
    && (thickness (gives it) <=? left (face_at node (j, true)))
    && all_entries (fun gap x =>
         let '(first, second) := get (Part 0, Part 0) (terms it) gap in
         term_reaches j (fun f => Z.min (left f) (right f + Z.of_N gap)) x first
         && term_reaches j (fun f => Z.min (right f) (left f + Z.of_N gap)) x second) (claims (gives it)).

  Definition claims_by_packing (it : item) : bool :=
    let entered := beyond (part_at node (entered_by it)) in
    let t := thickness (gives it) in
    (t + thickness entered =? total_thickness sides)
    && all_entries (fun gap x =>
         (Z.of_N gap <=? t) && no_packing eps (Z.of_N gap) (x - 1) (without entered sides))
         (claims (gives it)).

  Definition item_holds (it : item) : bool :=
    let j := entered_by it in
    let t := thickness (gives it) in
    (0 <=? t)
    && match node_kind node with
       | Series thinnest least others_least =>
           let from second := let own := face_at node (j, second) in fun f => if (f =? own)%N then 0 else t in
           (t <=? if (j =? thinnest)%N then others_least else least)
           && claims_by_faces it (from false) (from true)
       | Parallel => claims_by_packing it
       | Rigid =>
           let rows := get [] (entry_distances it tt) in
           lipschitz j rows
           && claims_by_faces it (fun f => from_source 0 (rows f)) (fun f => from_source 1 (rows f))
       end.

  Definition least_thicknesses_hold : bool :=
    match node_kind node with
    | Series thinnest least others_least =>
        (0 <=? least) && forallb (fun '(i, p) =>
          let t := thickness (beyond p) in
          (least <=? t) && ((i =? thinnest)%N || (others_least <=? t))) listed
    | _ => true
    end.

  (** In P, an item serves for every entry whose own side is the same. *)
  Definition is_given (p : part) : bool :=
    match given_by p, leads p with
    | None, _ => same_side (beyond p) plain
    | Some number, Virtual m j =>
        let other := node_at block m in
        let it := item_at other number in
        (number <? count (items other))%N && same_side (beyond p) (gives it)
        && ((j =? entered_by it)%N
            || is_parallel other
               && same_side (beyond (part_at other j)) (beyond (part_at other (entered_by it))))
    | Some _, Real _ => false
    end.

  Definition claims_hold : bool :=
    least_thicknesses_hold && forallb (fun '(_, p) => is_given p) listed
    && all_below (count (items node)) (fun number => item_holds (item_at node number)).

  (** * Closing a part, by each rule but "witness" *)

  Definition is_away (p : part) : bool :=
    match top block with Some v => negb (ends_at p v) | None => false end.

  Definition is_path child : bool :=
    match node_kind child with
    | Series _ _ _ => all_below (part_count child) (fun k =>
        (k =? entry child)%N || match leads (part_at child k) with Real _ => true | _ => false end)
    | _ => false
    end.

  Definition deep_beyond (outside inside : side) : bool :=
    all_below (Z.to_N (Z.min (thickness outside) (thickness inside) + 1)) (fun gap =>
      let gap := Z.of_N gap in
      let near := if gap =? thickness outside then 1 else Z.max 1 (Z.div2 (thickness inside - gap + 1)) in
      bound block <=? near + known eps outside gap).

  Definition closed_directly (p : part) : bool :=
    match leads p with
    | Real _ => true
    | Virtual m j =>
        let child := node_at block m in
        let back := part_at child j in
        visited child || is_away p || is_path child
        || match given_by back with Some _ => deep_beyond (beyond back) (beyond p) | None => false end
    end.

  (** * Witnesses. Their searches start at the term, and serve for all faces. *)

  Definition starts_at_term (rows : N -> list Z) (w : witness) : bool :=
    let is_source k f := from_source k (rows f) =? 0 in
    match witness_term w with
    | Part i =>
        (i <? part_count node)%N
        && is_source (first_source w) (face_at node (i, false))
        && is_source (second_source w) (face_at node (i, true))
    | Vertex v =>
        all_round v (fun s =>
          is_source (first_source w) (face (ahead s)) && is_source (first_source w) (face (behind s)))
    end.

  (** The witness has a value of at least [x], when depths are distances from the nearer of two faces. *)
  Definition reaches_from (row row' : list Z) (x : Z) (w : witness) : bool :=
    let nearer k := Z.min (from_source k row) (from_source k row') in
    match witness_term w with
    | Part i => part_reaches (beyond (part_at node i)) (nearer (first_source w)) (nearer (second_source w)) x
    | Vertex v => x <=? weight v + nearer (first_source w)
    end.

  Definition touches (t : term) (i : N) (p : part) : bool :=
    match t with Part k => (k =? i)%N | Vertex v => ends_at p v end.

  Definition covers_face (rows : N -> list Z) (some : list witness) (f : N) : bool :=
    let row := rows f in existsb (reaches_from row row (bound block)) some.

  Definition closes_part (rows : N -> list Z) (some : list witness) (placed : N * part) : bool :=
    let (i, p) := placed in
    let (row, row') := (rows (face (first_end p)), rows (face (second_end p))) in
    existsb (fun w => negb (touches (witness_term w) i p) && reaches_from row row' (bound block - 1) w) some.

  (** A batch whose hints fail closes nothing. *)
  Definition use_batch (open : list N * list (N * part)) (next : batch) : list N * list (N * part) :=
    let rows := get [] (witness_distances next tt) in
    let some := witnesses next in
    if lipschitz (part_count node) rows && forallb (starts_at_term rows) some
    then (keep (fun f => negb (covers_face rows some f)) (fst open),
          keep (fun placed => negb (closes_part rows some placed)) (snd open))
    else open.

  (** * Covers *)

  Definition allowed_faces : list N :=
    map_onto spoke_face (match top block with Some v => get [] around v | None => face_starts all end) [].

  Definition is_nil {A} (l : list A) : bool := match l with [] => true | _ => false end.

  Definition cover_holds : bool :=
    let open := keep (fun '(i, p) => negb ((i =? entry node)%N || closed_directly p)) listed in
    match node_kind node with
    | Series _ least _ =>
        is_nil open && existsb (fun '(_, p) => bound block <=? known eps (beyond p) least) listed
    | Parallel =>
        is_nil open
        && ((2 * bound block <=? total_thickness sides + Z.b2z eps)
            || no_packing eps 0 (bound block - 1) sides)
    | Rigid =>
        let '(faces, open) := fold_left use_batch (cover node) (allowed_faces, open) in
        is_nil faces && is_nil open
    end.
End Node.

Definition node_holds (eps : bool) (weight : N -> Z) (block : block) (node : node) : bool :=
  let listed := listed_parts node in
  let all := spokes listed in
  let around := if is_parallel node then empty else group_by spoke_vertex all in
  let sides := if is_parallel node then kinds_of listed else [] in
  well_shaped node all around && claims_hold eps weight block node listed around sides
  && (negb (visited node) || cover_holds eps weight block node listed all around sides).
