(** From blocks to a connected graph: a vertex that costs [x] by its weight gives an edge that costs [x].

    A branch [D] is a set of edges that is attached to the rest at one vertex, its top. Potentials of
    edge-disjoint subgraphs add up, so what a branch costs comes on top of the depth at which it hangs.

    [weighs B o x]: with [o] as the outer face, a Lipschitz potential of the subgraph [B] makes an edge or
                    a weighted vertex of [B] cost at least [x].
    [forces Z o x]: the same of the subgraph [Z], with an edge. *)

From Edgepeel.Sphere Require Import Maps Connectivity Costs Subgraphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Weights.
Variables (E : finType) (tail face : E * bool -> label) (eps : bool) (weight : label -> int).
Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Implicit Types (B D Z : pred E) (h : label -> int) (d : E * bool).

Definition weighs B o (x : int) := exists h, [/\ supported_in face B h, lipschitz_on face predT h, h o <= 0 &
  exists2 y, B y.1 & x <= edge_cost eps (h (face y)) (h (face (mate y))) \/
                     forall d, tail d = tail y -> x <= weight (tail y) + h (face d)].

Definition forces Z o (x : int) := exists h, [/\ supported_in face Z h, lipschitz_on face predT h, h o <= 0 &
  exists2 y, Z y.1 & x <= edge_cost eps (h (face y)) (h (face (mate y)))].

(** A bound on a block, as a map of its own, is one within the graph. *)
Theorem sub_weighs (Sub : finType) (included : Sub -> E) merged :
  injective included -> merges face (fun e => e \in codom included) merged -> forall o x,
  bounded (sub_tail tail included) (sub_face face included merged) eps weight (merged o) x ->
  weighs (fun e => e \in codom included) o x.
Proof.
  move=> one_to_one merging o x [h [steps at_outer costs]]; have supported := merged_supported h merging.
  exists (fun f => h (merged f)); split=> // [d _|].
    by case: (boolP (d.1 \in codom included)) => [/sub_dart[y ->]|/supported ->] //; apply: (steps y).
  case: costs => [[y _ costs]|[y costs]]; exists (included y.1, y.2); rewrite /= ?codom_f //; first by left.
  right=> d here; have [z same_tail <-] := sub_face_at_vertex is_sphere is_local one_to_one merging here.
  by have [] := costs z (etrans same_tail here).
Qed.

Hypothesis connected : forall a : E * bool -> bool,
  (forall d, a d -> a (mate d)) -> (forall d d', tail d = tail d' -> a d -> a d') -> forall d d', a d -> a d'.

(** A potential with no jump in a branch has there only values that it has at the top. *)
Lemma value_from_top D y h : attached_at tail D (tail y) (tail y) -> (forall d, D d.1 -> jump face h d = 0) ->
  forall d, D d.1 -> exists2 z, tail z = tail y & h (face z) = h (face d).
Proof.
  move=> attached flat; pose at_top value := [exists z, (tail z == tail y) && (h (face z) == value)].
  have top_dart d : tail d = tail y -> at_top (h (face d)).
    by move=> here; apply/existsP; exists d; rewrite here !eqxx.
  suff spreads d : D d.1 ==> at_top (h (face d)).
    by move=> d /(implyP (spreads d))/existsP[z /andP[/eqP ? /eqP ?]]; exists z.
  apply: (@connected (fun d => D d.1 ==> at_top (h (face d))) _ _ y); last by rewrite top_dart ?implybT.
    by move=> z /=; case: (boolP (D z.1)) => //= /flat/subr0_eq ->.
  move=> z z' same_tail; case: (tail z =P tail y) => [is_top _|not_top].
    by rewrite top_dart ?implybT // -same_tail.
  rewrite (same_side_of attached same_tail not_top not_top); case: (boolP (D z.1)) => //= inside.
  rewrite (@is_local h (tail z) _ z z') // => u here.
  by apply: flat; rewrite (same_side_of attached (esym here) not_top not_top).
Qed.

(** To a branch, every face outside it is one of its faces at the top: the rest of the graph is attached
    there too, and the branch's potentials do not jump in it. *)
Theorem outside_branch D y outer x : attached_at tail D (tail y) (tail y) -> ~~ D outer.1 ->
  (forall d, tail d = tail y -> forces D (face d) x) -> forces D (face outer) x.
Proof.
  move=> /(attached_complement (Y := fun e => ~~ D e) (fun=> erefl)) attached outside from_top.
  have [merged merging] := merge_faces face D.
  have [z /from_top[h [supported steps at_top costs]]] :=
    value_from_top attached (merged_supported (indicator (merged (face outer))) merging) outside.
  move/esym/indicator_equal => same_face; exists h; split=> //.
  by rewrite -(merging.2 h supported) -same_face merging.2.
Qed.

(** Weights are real. Let the costly thing in the block [B] be a vertex. If it has no weight, an edge at it
    costs as much. Otherwise add the potential of the branch that hangs there to that of [B], which is at
    least as great in the branch as it is at the vertex. The outer face must be outside that branch; it is,
    if the vertex costs more than its weight. *)
Theorem weights_real B Z outer x : (forall e, B e -> Z e) ->
  (forall y, B y.1 -> weight (tail y) <= 0 \/ exists D,
     [/\ attached_at tail D (tail y) (tail y), forall e, D e -> Z e && ~~ B e,
         ~~ D outer.1 \/ weight (tail y) < x & forall d, ~~ D d.1 -> forces D (face d) (weight (tail y))]) ->
  weighs B (face outer) x -> forces Z (face outer) x.
Proof.
  move=> included hangs [h [h_supported h_steps h_outer [y in_block costs]]].
  have in_Z : supported_in face Z h.
    by move=> d outside; apply: h_supported; apply: contra outside; apply: included.
  case: costs => [costs|vertex_costs]; first by exists h; split=> //; exists y; auto.
  case: (hangs y in_block) => [weightless|[D [attached apart not_within branch_costs]]].
    exists h; split=> //; exists y; auto; have [z /vertex_costs + far] := far_face_at_tail y is_sphere.1.
    rewrite far => far_deep; apply: edge_cost_least.
      by move: (vertex_costs y erefl) weightless; clear; lia.
    by move: far_deep weightless; clear; lia.
  have flat d : D d.1 -> jump face h d = 0 by case/apart/andP => _ /h_supported.
  have deep d : D d.1 -> x - weight (tail y) <= h (face d).
    by case/(value_from_top attached flat) => z /vertex_costs + <-; rewrite ler_subl_addl.
  have [|k [k_supported k_steps k_outer [z in_branch costs]]] := branch_costs outer.
    by case: not_within => // light; apply/negP => /deep; move: h_outer light; clear; lia.
  exists (fun f => h f + k f); split=> [d outside|d _||].
  - by rewrite jump_add in_Z // k_supported //; apply: contra outside => /apart/andP[].
  - by rewrite jump_add; case: (boolP (D d.1)) => [/flat ->|/k_supported ->]; rewrite ?add0r ?addr0; auto.
  - exact: (ler_add h_outer k_outer).
  exists z; first by case/apart/andP: in_branch.
  apply: le_trans (@edge_cost_deeper eps (k (face z)) (k (face (mate z))) _ _ (x - weight (tail y)) _ _).
  - by move: (edge_cost _ _ _) costs; clear; lia.
  - by rewrite addrC ler_add2r deep.
  - by rewrite addrC ler_add2r deep.
Qed.
End Weights.
