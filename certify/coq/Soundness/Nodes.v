(** The structure of a block that passes its tests. It is one edge, or a tree of skeletons that meets the
    hypotheses of Sphere/Structure.v. Either way it is connected, and each vertex of a node has an edge. *)

From Edgepeel.Soundness Require Import Indices Shapes Rules Tree Owners.
From Edgepeel.Sphere Require Import Connectivity Cycles Skeleton Structure.
From Edgepeel.Program Require Import LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Nodes.
Variables (eps : bool) (ends : table (label * label)) (proof : proof) (b : label) (block : block).
Hypothesis tested : block_holds eps ends proof b block.
Variables (E : finType) (edge_number : E -> label) (tail : E * bool -> label).
Hypothesis edges : edges_of_block ends block edge_number tail.
Implicit Types (n m : node_index block).

Lemma tested_links : well_linked ends proof b block.
Proof. by case/andP: tested => /andP[]. Qed.

Lemma tested_hung : well_hung proof b block.
Proof. by case/andP: tested => /andP[]. Qed.

Notation links := tested_links.
Notation owner := (owner links edges).

Lemma root_holds_top n v : number n = N0 -> top block = Some v -> holds n v.
Proof.
  move=> is_root has_top; move: tested_hung; rewrite /well_hung has_top -is_root.
  by case/andP=> _ /existsb_exists[_ [/in_indices_number[i <-] /(ends_at_spec i)[s ->]]]; exists (i, s).
Qed.

(** * A loop or a bridge *)
Section OneEdge.
Hypothesis one_edge : is_one_edge block.

Lemma one_node n : number n = N0.
Proof. by move: one_edge (number_below n); rewrite /is_one_edge; clear; lia. Qed.

Lemma one_part n (i : part_in n) : number i = N0.
Proof.
  by move: (number_below i); move: (number i) one_edge; rewrite /is_one_edge /node_of one_node; clear; lia.
Qed.

Lemma one_edge_real n (i : part_in n) : exists e, stands edge_number i e.
Proof.
  have [//|[m [j /(joined_back links)[_ _ _ _]]]] := part_cases links edges i.
  by rewrite !one_node; case; case.
Qed.

Lemma one_edge_ends e s : tail (e, s) = vertex_at (node_at block N0) (N0, s).
Proof.
  have [n [i /(stands_ends links edges s) ->]] := edge_stands edges e.
  by rewrite /tails /arrow_of one_part [_.2]/= /node_of one_node.
Qed.
End OneEdge.

(** * A tree of skeletons *)
Section Skeletons.
Hypothesis several : ~~ is_one_edge block.

Lemma node_tested n :
  [/\ shape_passes (node_of n), claims_pass eps (weight proof block) block (node_of n) &
      visited (node_of n) -> cover_passes eps (weight proof block) block (node_of n)].
Proof.
  case/andP: tested => _; rewrite (negbTE several) => /andP[/(all_below_number n) /andP[/andP[? ?]]].
  by rewrite -implybE => /implyP.
Qed.

Lemma node_shaped n : shape_passes (node_of n).
Proof. by have [] := node_tested n. Qed.

Lemma node_shape :
  kinds_are_right (part := parts_in block) (fun n => is_parallel (node_of n)) (poles_in block).
Proof.
  move=> n; have shaped := node_shaped n; case: ifPn => kind.
    by split; [apply: parallel_bond | apply: shaped_two_parts].
  by split; [apply/tested_simple/shaped_has_cycles | exists (faces (node_of n)); apply: shaped_claimed].
Qed.

Lemma nodes_divide n : divides tail (tails_in n) (owner n).
Proof.
  apply: node_divides => i; case: is_parallel (node_shape n) => [[is_bond _]|[is_simple _]].
    by have [s [t [from [distinct /(_ i)]]]] := is_bond; case: (from i) => -[-> ->]; auto.
  exact: (simple_no_loop is_simple (d := (i, true))).
Qed.

Lemma parts_paired :
  all_paired (part := parts_in block) tail (fun n => is_parallel (node_of n)) (poles_in block) owner.
Proof.
  move=> n i; have [[e is_edge]|[m [j is_virtual]]] := part_cases links edges i.
    by left; apply: stands_real is_edge.
  by right; exists m, j; split; [apply: joined_paired | have [] := joined_back links is_virtual].
Qed.

Lemma part_joins n (i : part_in n) :
  joins tail (edges_in (owner n) i) (tails_in n (i, false)) (tails_in n (i, true)).
Proof. by have [] := all_linked nodes_divide (parts_not_empty links edges) node_shape parts_paired i. Qed.

(** A colouring [c] of the vertices that changes along no edge changes along no part, and so in no node. *)
Lemma node_connected (c : label -> int) n y y' : (forall e, rise tail c e = 0) ->
  c (tails_in n y) = c (tails_in n y').
Proof.
  move=> flat; have across z : c (tails_in n (mate z)) = c (tails_in n z).
    case: z => i s; have [flow _ /(_ c)] := part_joins i; rewrite big1 => [|e _]; last by rewrite flat mulr0.
    by move/esym/subr0_eq; case: s.
  case: is_parallel (node_shape n) => [[[s [t [from [_ ends_are]]]] _]|[_ [claim [along cycles _]]]].
    suff at_s z : c (tails_in n z) = c s by rewrite !at_s.
    by case: z => i r; have [<- _] := ends_are i; case: r (from i) => -[] //; rewrite -across.
  by apply: (skeleton_connected cycles (a := fun z => c (tails_in n z))) => z; rewrite ?(tail_along cycles).
Qed.
End Skeletons.

(** * Either kind *)

Lemma vertex_has_dart n v : holds n v -> exists d, tail d = v.
Proof.
  case=> -[i s] <-; case: (boolP (is_one_edge block)) => [/one_edge_real/(_ n i)[e is_edge]|several].
    by exists (e, s); apply: (stands_ends links edges).
  have distinct := part_no_loop (nodes_divide several n) (i := i); have joined := part_joins several i.
  case: s; first by have [d] := joins_dart distinct joined; exists d.
  by have [d] := joins_dart (nesym distinct) (joins_sym joined); exists d.
Qed.

Lemma block_has_dart : inhabited (E * bool).
Proof.
  have [root is_root] := root_node links; have [|i _] := @numbered (part_count (node_of root)) N0.
    case: (boolP (is_one_edge block)) => [|/node_shaped/(_ root)/andP[+ _]]; last by clear; lia.
    by rewrite /is_one_edge /node_of is_root => /andP[_ /N.eqb_eq ->].
  by have [|d _] := @vertex_has_dart root (tails_in root (i, false)); [eexists | exists].
Qed.

(** Each node is connected, and shares its poles with its parent. So the colour is that of the first node. *)
Theorem block_connected (c : label -> int) : (forall e, rise tail c e = 0) ->
  forall d d', c (tail d) = c (tail d').
Proof.
  move=> flat; case: (boolP (is_one_edge block)) => [one_edge [e s] [e' s']|several].
    by move/subr0_eq: (flat e); rewrite !(one_edge_ends one_edge); case: s s' => -[].
  have in_node n y y' := @node_connected several c n y y' flat; have [root is_root] := root_node links.
  have to_root n y : exists y', c (tails_in n y) = c (tails_in root y').
    elim/earlier_first: n y => n above y.
    case: (number n =P N0) => [|/(entry_exists links)[i [m [j [enters is_virtual]]]]].
      by rewrite -is_root => /number_injective <-; exists y.
    have [_ same_ends _ _ _] := joined_back links is_virtual; rewrite (in_node n y (i, false)) -same_ends.
    by apply: above; have [] := joined_entry links is_virtual enters.
  move=> d d'; have [n _ [y <-]] := home_holds links edges d; have [z ->] := to_root n y.
  by have [n' _ [y' <-]] := home_holds links edges d'; have [z' ->] := to_root n' y'; apply: in_node.
Qed.
End Nodes.
