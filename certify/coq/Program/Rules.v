(** The rules for claims and covers, as docs/certificate.md states them.

    A distance is never computed here. A hint that is 0 at its source, and changes across each part by at most
    that part's thickness, is no greater than the distance, and that is all that a lower bound needs.

    [term_reaches]  a term has a value of at least [x], at given depths of the faces
    [item_holds]    the thickness and the claims of a node entered by one part
    [is_given]      the side beyond a part is plain, or an item of the other node gives it
    [cover_holds]   a visited node bounds its own faces, and closes the parts that lead on *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Decomposition Shapes Packing.
Import ListNotations.
Local Open Scope Z_scope.

Section Node.
  Variables (eps : bool) (weight : N -> Z) (bl : block) (nd : node).
  (* Made once for each node: [listed_parts nd], [arrows_by_vertex nd], and in P [kinds_of listed]. *)
  Variables (listed : list (N * part)) (around : table (list arrow)) (sides : kinds).

  Definition lipschitz (except : N) (depth : N -> Z) : bool :=
    forallb (fun '(i, p) =>
      (Z.abs (depth (face (second_end p)) - depth (face (first_end p))) <=? thickness (beyond p))
      || (i =? except)%N) listed.

  Definition part_reaches (s : side) (a b x : Z) : bool :=
    (Z.abs (a - b) <=? thickness s) && (x <=? known_between eps s a b).

  (** [v] is a vertex of the skeleton, and [f] holds of each arrow that leaves it. *)
  Definition all_round (v : N) (f : arrow -> bool) : bool :=
    match get [] around v with [] => false | leaving => forallb f leaving end.

  Definition term_reaches (except : N) (depth : N -> Z) (x : Z) (t : term) : bool :=
    match t with
    | Part i =>
        (i <? part_count nd)%N && negb (i =? except)%N
        && part_reaches (beyond (part_at nd i)) (depth (face_at nd (i, false))) (depth (face_at nd (i, true))) x
    | Vertex v =>
        all_round v (fun d => negb (fst d =? except)%N
          && (x <=? weight v + Z.min (depth (face_at nd d)) (depth (face_at nd (reverse d)))))
    end.

  (** * Claims *)

  (** In S and R, given lower bounds on the distances from the entry's two faces. *)
  Definition claims_by_faces (it : item) (left right : N -> Z) : bool :=
    let j := entered_by it in
    (left (face_at nd (j, false)) =? 0) && (right (face_at nd (j, true)) =? 0)
    && (thickness (gives it) <=? left (face_at nd (j, true)))
    && all_entries (fun gap x =>
         let '(first, second) := get (Part 0, Part 0) (terms it) gap in
         term_reaches j (fun f => Z.min (left f) (right f + Z.of_N gap)) x first
         && term_reaches j (fun f => Z.min (right f) (left f + Z.of_N gap)) x second) (claims (gives it)).

  Definition claims_by_packing (it : item) : bool :=
    let entered := beyond (part_at nd (entered_by it)) in
    let t := thickness (gives it) in
    (t + thickness entered =? total_thickness sides)
    && all_entries (fun gap x => (Z.of_N gap <=? t) && no_packing eps (Z.of_N gap) (x - 1) (without entered sides))
         (claims (gives it)).

  Definition item_holds (it : item) : bool :=
    let j := entered_by it in
    let t := thickness (gives it) in
    (0 <=? t)
    && match node_kind nd with
       | Series thinnest least others_least =>
           let from second := let own := face_at nd (j, second) in fun f => if (f =? own)%N then 0 else t in
           (t <=? if (j =? thinnest)%N then others_least else least) && claims_by_faces it (from false) (from true)
       | Parallel => claims_by_packing it
       | Rigid _ _ =>
           let '(left_table, right_table) := entry_distances it tt in
           lipschitz j (get 0 left_table) && lipschitz j (get 0 right_table)
           && claims_by_faces it (get 0 left_table) (get 0 right_table)
       end.

  Definition least_thicknesses_hold : bool :=
    match node_kind nd with
    | Series thinnest least others_least =>
        (0 <=? least) && forallb (fun '(i, p) =>
          let t := thickness (beyond p) in (least <=? t) && ((i =? thinnest)%N || (others_least <=? t))) listed
    | _ => true
    end.

  (** In P, an item serves for every entry whose own side is the same. *)
  Definition is_given (p : part) : bool :=
    match given_by p, leads p with
    | None, _ => same_side (beyond p) plain
    | Some number, Virtual m j =>
        let other := node_at bl m in
        let it := item_at other number in
        (number <? count (items other))%N && same_side (beyond p) (gives it)
        && ((j =? entered_by it)%N
            || is_parallel other && same_side (beyond (part_at other j)) (beyond (part_at other (entered_by it))))
    | Some _, Real _ => false
    end.

  Definition claims_hold : bool :=
    least_thicknesses_hold && forallb (fun '(_, p) => is_given p) listed
    && all_below (count (items nd)) (fun number => item_holds (item_at nd number)).

  (** * Closing a part, by each rule but "witness" *)

  Definition is_away (p : part) : bool :=
    match top bl with Some v => negb (ends_at p v) | None => false end.

  Definition is_path (child : node) : bool :=
    match node_kind child with
    | Series _ _ _ => all_below (part_count child) (fun k =>
        (k =? entry child)%N || match leads (part_at child k) with Real _ => true | _ => false end)
    | _ => false
    end.

  Definition deep_beyond (outside inside : side) : bool :=
    all_below (Z.to_N (Z.min (thickness outside) (thickness inside) + 1)) (fun gap =>
      let gap := Z.of_N gap in
      let near := if gap =? thickness outside then 1 else Z.max 1 (Z.div2 (thickness inside - gap + 1)) in
      bound bl <=? near + known eps outside gap).

  Definition closed_directly (p : part) : bool :=
    match leads p with
    | Real _ => true
    | Virtual m j =>
        let child := node_at bl m in
        let back := part_at child j in
        visited child || is_away p || is_path child
        || match given_by back with Some _ => deep_beyond (beyond back) (beyond p) | None => false end
    end.

  (** * Witnesses. Their searches start at the term, and serve for all faces. *)

  Definition starts_at (t : term) (first second : N -> Z) : bool :=
    match t with
    | Part i => (i <? part_count nd)%N && (first (face_at nd (i, false)) =? 0) && (second (face_at nd (i, true)) =? 0)
    | Vertex v => all_round v (fun d => (first (face_at nd d) =? 0) && (first (face_at nd (reverse d)) =? 0))
    end.

  Definition nearer (distance : N -> Z) (f g : N) : Z :=
    if (f =? g)%N then distance f else Z.min (distance f) (distance g).

  (** The term has a value of at least [x], when depths are distances from the nearer of two faces. *)
  Definition reaches_from (t : term) (first second : N -> Z) (f g : N) (x : Z) : bool :=
    match t with
    | Part i => part_reaches (beyond (part_at nd i)) (nearer first f g) (nearer second f g) x
    | Vertex v => x <=? weight v + nearer first f g
    end.

  Definition touches (t : term) (i : N) (p : part) : bool :=
    match t with Part k => (k =? i)%N | Vertex v => ends_at p v end.

  (** The faces and the parts that are still open, after one more witness. *)
  Definition use_witness (open : list N * list (N * part)) (w : witness) : list N * list (N * part) :=
    let t := witness_term w in
    let '(first_table, other_table) := witness_distances w tt in
    let first := get 0 first_table in
    let second := match other_table with Some other => get 0 other | None => first end in
    if starts_at t first second && lipschitz (part_count nd) first
       && match other_table with Some _ => lipschitz (part_count nd) second | None => true end
    then (keep (fun f => negb (reaches_from t first second f f (bound bl))) (fst open),
          keep (fun '(i, p) => touches t i p
            || negb (reaches_from t first second (face (first_end p)) (face (second_end p)) (bound bl - 1)))
            (snd open))
    else open.

  Definition allowed_faces : list N :=
    map_onto (face_at nd) (match top bl with Some v => get [] around v | None => face_starts nd end) [].

  Definition is_nil {A} (l : list A) : bool := match l with [] => true | _ => false end.

  Definition cover_holds : bool :=
    let open := keep (fun '(i, p) => negb ((i =? entry nd)%N || closed_directly p)) listed in
    match node_kind nd with
    | Series _ least _ => is_nil open && existsb (fun '(_, p) => bound bl <=? known eps (beyond p) least) listed
    | Parallel =>
        is_nil open
        && ((2 * bound bl <=? total_thickness sides + Z.b2z eps) || no_packing eps 0 (bound bl - 1) sides)
    | Rigid _ _ =>
        let '(faces, open) := fold_left use_witness (witnesses nd) (allowed_faces, open) in
        is_nil faces && is_nil open
    end.
End Node.

Definition node_holds (eps : bool) (weight : N -> Z) (bl : block) (nd : node) : bool :=
  let listed := listed_parts nd in
  let around := if is_parallel nd then empty else arrows_by_vertex nd in
  let sides := if is_parallel nd then kinds_of listed else [] in
  well_shaped nd around && claims_hold eps weight bl nd listed around sides
  && (negb (visited nd) || cover_holds eps weight bl nd listed around sides).
