(** The test of a whole optimality proof.

    [counts_edges]  the [eps] of a measure
    [well_linked]   the nodes of a block form a tree, in which vertices are fresh and no edge stands twice
    [well_hung]     a block's top is in its first node, and in an earlier block
    [weight]        what hangs at a vertex of a block
    [block_holds]   the block's structure, its claims and its bound
    [proves]        every block holds, and the conclusion gives [k] *)

From Coq Require Import Bool List ZArith.
From Edgepeel Require Spec.
From Edgepeel.Program Require Import Table Decomposition Rules.
Local Open Scope N_scope.

Definition counts_edges (m : Spec.measure) : bool := match m with Spec.Eop => true | Spec.Depth => false end.

Section Proof.
  Variables (eps : bool) (ends : table (N * N)) (pf : proof).

  Section Block.
    Variables (b : N) (bl : block).  (* [bl] is [block_at pf b] *)

    Definition all_nodes_of (f : N -> node -> bool) : bool :=
      all_below (count (nodes bl)) (fun n => f n (node_at bl n)).

    Definition is_fresh_or_pole (n : N) (nd : node) (v : N) : bool :=
      negb (n =? 0) && ends_at (part_at nd (entry nd)) v
      || if is_top bl v then n =? 0
         else let first := vertex_place pf v in (in_block first =? b) && (in_node first =? n).

    Definition has_ends (p : part) (u v : N) : bool := (vertex (first_end p) =? u) && (vertex (second_end p) =? v).

    Definition is_paired (n : N) (nd : node) (i : N) (p : part) : bool :=
      match leads p with
      | Real e =>
          let only := edge_place pf e in
          match find ends e with Some (u, v) => has_ends p u v | None => false end
          && (in_block only =? b) && (in_node only =? n) && (at_position only =? i)
      | Virtual m j =>
          let other := node_at bl m in
          let back := part_at other j in
          (m <? count (nodes bl)) && (j <? part_count other) && (2 <? part_count other)
          && match leads back with Virtual n' i' => (n' =? n) && (i' =? i) | Real _ => false end
          && has_ends back (vertex (first_end p)) (vertex (second_end p))
          && negb (is_parallel nd && is_parallel other)
          && ((m <? n) && (i =? entry nd) || (n <? m) && (j =? entry other))
      end.

    Definition has_parent (n : N) (nd : node) : bool :=
      if n =? 0 then part_count nd <=? entry nd
      else (entry nd <? part_count nd)
           && match leads (part_at nd (entry nd)) with Virtual m _ => m <? n | Real _ => false end.

    Definition well_linked : bool :=
      (0 <? count (nodes bl))
      && all_nodes_of (fun n nd => has_parent n nd && all_below (part_count nd) (fun i =>
           let p := part_at nd i in
           is_paired n nd i p
           && is_fresh_or_pole n nd (vertex (first_end p)) && is_fresh_or_pole n nd (vertex (second_end p)))).

    (** The first block's top has no earlier block to stand in, and [N.pred 0] is 0. *)
    Definition well_hung : bool :=
      match top bl with
      | None => b =? 0
      | Some v =>
          let first := vertex_place pf v in
          let host := block_at pf (in_block first) in
          let holder := node_at host (in_node first) in
          (in_block first <=? N.pred b) && (in_node first <? count (nodes host))
          && (at_position first <? part_count holder) && ends_at (part_at holder (at_position first)) v
          && existsb (fun i => ends_at (part_at (node_at bl 0) i) v) (indices (part_count (node_at bl 0)))
      end.

    Definition weight (v : N) : Z :=
      match find (heaviest pf) v with
      | Some c =>
          let hung := block_at pf c in
          if negb (is_top bl v) && (c <? count (blocks pf)) && is_top hung v then bound hung else 0%Z
      | None => 0%Z
      end.

    Definition is_light : bool :=
      all_nodes_of (fun _ nd => forallb (fun s => (weight (spoke_vertex s) <? bound bl)%Z) (spokes (listed_parts nd))).

    Definition is_one_edge : bool := (count (nodes bl) =? 1) && (part_count (node_at bl 0) =? 1).

    (** A loop costs 1 in both measures, and a bridge only in eop. *)
    Definition one_edge_cost : Z :=
      let nd := node_at bl 0 in Z.b2z (eps || (vertex_at nd (0, false) =? vertex_at nd (0, true))).

    Definition block_holds : bool :=
      well_linked && well_hung
      && if is_one_edge then (bound bl <=? one_edge_cost)%Z || negb is_light
         else all_nodes_of (fun _ nd => node_holds eps weight bl nd) && (visited (node_at bl 0) || negb is_light).
  End Block.

  Definition concludes (k : Z) : bool :=
    let first := block_at pf 0 in
    let second := block_at pf 1 in
    if count (blocks pf) =? 0 then (k <=? 0)%Z
    else (k <=? bound first)%Z
         && match top first with
            | None => is_light first
            | Some v => (1 <? count (blocks pf)) && is_top second v && (k <=? bound second)%Z
            end.

  Definition proves (k : Z) : bool :=
    concludes k && all_below (count (blocks pf)) (fun b => block_holds b (block_at pf b)).
End Proof.
