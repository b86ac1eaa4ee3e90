(** The test of a whole optimality proof, on the graph in which each edge has the given [ends].

    [counts_edges]      the [eps] of a measure
    [is_fresh_or_pole]  a vertex of a node is an end of its entry, or stands in no earlier node
    [is_paired]         a real edge has its true ends and one place; a virtual edge has its other copy
    [has_parent]        the first node has no entry, and that of any other leads to an earlier node
    [well_linked]       these three hold throughout a block, so that its nodes form a tree
    [well_hung]         a block's top is in its first node, and in an earlier block
    [weight]            what hangs at a vertex of a block; in a block that [is_light], less than its bound
    [is_one_edge]       the block is a loop or a bridge, and costs [one_edge_cost]
    [block_holds]       the block's structure, its claims and its bound are right
    [concludes]         one of the three conclusions gives [k]
    [proves]            every block holds, and the proof concludes *)

From Coq Require Import Bool List ZArith.
From Edgepeel Require Spec.
From Edgepeel.Program Require Import Table Decomposition Rules.
Local Open Scope N_scope.

Definition counts_edges (m : Spec.measure) : bool := match m with Spec.Eop => true | Spec.Depth => false end.

Section Proof.
  Variables (eps : bool) (ends : table (N * N)) (proof : proof).

  Section Block.
    Variables (b : N) (block : block).  (* [block] is [block_at proof b] *)

    Definition all_nodes_of (f : N -> node -> bool) : bool :=
      all_below (count (nodes block)) (fun n => f n (node_at block n)).

    Definition is_fresh_or_pole (n : N) (node : node) (v : N) : bool :=
      negb (n =? 0) && ends_at (part_at node (entry node)) v
      || if is_top block v then n =? 0
         else let first := vertex_place proof v in (in_block first =? b) && (in_node first =? n).

    Definition has_ends (p : part) (u v : N) : bool :=
      (vertex (first_end p) =? u) && (vertex (second_end p) =? v).

    Definition is_paired (n : N) (node : node) (i : N) (p : part) : bool :=
      match leads p with
      | Real e =>
          let only := edge_place proof e in
          match find ends e with Some (u, v) => has_ends p u v | None => false end
          && (in_block only =? b) && (in_node only =? n) && (at_position only =? i)
      | Virtual m j =>
          let other := node_at block m in
          let back := part_at other j in
          (m <? count (nodes block)) && (j <? part_count other) && (2 <? part_count other)
          && match leads back with Virtual n' i' => (n' =? n) && (i' =? i) | Real _ => false end
          && has_ends back (vertex (first_end p)) (vertex (second_end p))
          && negb (is_parallel node && is_parallel other)
          && ((m <? n) && (i =? entry node) || (n <? m) && (j =? entry other))
      end.

    Definition has_parent (n : N) (node : node) : bool :=
      if n =? 0 then part_count node <=? entry node
      else (entry node <? part_count node)
           && match leads (part_at node (entry node)) with Virtual m _ => m <? n | Real _ => false end.

    Definition well_linked : bool :=
      (0 <? count (nodes block))
      && all_nodes_of (fun n node => has_parent n node && all_below (part_count node) (fun i =>
           let p := part_at node i in
           is_paired n node i p
           && is_fresh_or_pole n node (vertex (first_end p))
           && is_fresh_or_pole n node (vertex (second_end p)))).

    (** The first block's top has no earlier block to stand in, and [N.pred 0] is 0. *)
    Definition well_hung : bool :=
      match top block with
      | None => b =? 0
      | Some v =>
          let first := vertex_place proof v in
          let host := block_at proof (in_block first) in
          let holder := node_at host (in_node first) in
          (in_block first <=? N.pred b) && (in_node first <? count (nodes host))
          && (at_position first <? part_count holder) && ends_at (part_at holder (at_position first)) v
          && existsb (fun i => ends_at (part_at (node_at block 0) i) v)
               (indices (part_count (node_at block 0)))
      end.

    Definition weight (v : N) : Z :=
      match find (heaviest proof) v with
      | Some c =>
          let hung := block_at proof c in
          if negb (is_top block v) && (c <? count (blocks proof)) && is_top hung v then bound hung else 0%Z
      | None => 0%Z
      end.

    Definition is_light : bool :=
      all_nodes_of (fun _ node =>
        forallb (fun s => (weight (spoke_vertex s) <? bound block)%Z) (spokes (listed_parts node))).

    Definition is_one_edge : bool := (count (nodes block) =? 1) && (part_count (node_at block 0) =? 1).

    (** A loop costs 1 in both measures, and a bridge only in eop. *)
    Definition one_edge_cost : Z :=
      let node := node_at block 0 in Z.b2z (eps || (vertex_at node (0, false) =? vertex_at node (0, true))).

    Definition block_holds : bool :=
      well_linked && well_hung
      && if is_one_edge then (bound block <=? one_edge_cost)%Z || negb is_light
         else all_nodes_of (fun _ node => node_holds eps weight block node)
              && (visited (node_at block 0) || negb is_light).
  End Block.

  Definition concludes (k : Z) : bool :=
    let first := block_at proof 0 in
    let second := block_at proof 1 in
    if count (blocks proof) =? 0 then (k <=? 0)%Z
    else (k <=? bound first)%Z
         && match top first with
            | None => is_light first
            | Some v => (1 <? count (blocks proof)) && is_top second v && (k <=? bound second)%Z
            end.

  Definition proves (k : Z) : bool :=
    concludes k && all_below (count (blocks proof)) (fun b => block_holds b (block_at proof b)).
End Proof.
