(** An optimality proof that passes its tests bounds the value of every plane embedding.

    Restrict the embedding to the edges that the proof uses. They are connected, so they lie in one component;
    take its outer face. [proof_forces] gives a potential of the subgraph, and that is one of the graph.

    [used]       the edges that the proof uses, as a finite type; [included] puts them into the graph
    [whole d]    a dart of one of them, in the graph *)

From Edgepeel.Soundness Require Import Indices Tree Nodes Branches PlaneMap.
From Edgepeel.Sphere Require Import Costs Subgraphs.
From Edgepeel.Program Require Import LowerBound.
From Edgepeel Require Import Spec Plane.Darts.
From Edgepeel Require Program.Lists Soundness.Lists.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section LowerBound.
Variables (edges : list (label * label)) (m : measure) (proof : proof) (k : Z).
Let G : graph := List.map (fun '(u, v) => (N.to_nat u, N.to_nat v)) edges.
Let ends := Program.Lists.table_of edges.
Hypothesis tested : proves (counts_edges m) ends proof k.

Let used : finType := [finType of {e : edge_of G | is_used proof (N.of_nat e)}].
Let included (e : used) : edge_of G := val e.
Let whole (d : used * bool) := (included d.1, d.2).
Let edge_number (e : used) : label := N.of_nat (included e).
Let used_tail := sub_tail (@map_tail G) included.

(** * The used edges meet the hypotheses of Branches.v *)

Lemma used_numbers_differ : injective edge_number.
Proof. by move=> e e' /Nat2N.inj/ord_inj/val_inj. Qed.

Lemma used_numbers j : is_used proof j <-> exists e, edge_number e = j.
Proof.
  split=> [is_part|[e <-]]; last exact: valP e.
  have /is_used_spec[b [n [i /(real_tested (tested_links (block_tested tested b)))[found _]]]] := is_part.
  have /ssrnat.ltP small : lt (N.to_nat j) (length G).
    by rewrite map_length; apply/nth_error_Some; rewrite (Lists.table_of_nth _ _ _ found).
  by rewrite -(N2Nat.id j) in is_part *; exists (exist _ (Ordinal small) is_part).
Qed.

Lemma used_ends e u v : find ends (edge_number e) = Some (u, v) ->
  forall s, used_tail (e, s) = if s then v else u.
Proof.
  move=> found s; have := Lists.table_of_nth _ _ _ found; rewrite Nat2N.id.
  move/(map_nth_error (fun '(u, v) => (N.to_nat u, N.to_nat v)))/(nth_error_nth _ _ (O, O)) => is_edge.
  rewrite /used_tail /sub_tail /map_tail /code.
  by case: s; rewrite /fst /snd ?tail_odd ?tail_even is_edge N2Nat.id.
Qed.

Lemma used_or_trivial : (k <= 0)%coqZ \/ inhabited (used * bool).
Proof.
  case: (count (blocks proof) =P N0) => [none|some].
    by left; case/andP: tested; rewrite /concludes none => /Z.leb_le.
  have [|b _] := @numbered (count (blocks proof)) N0; first by move: some; clear; lia.
  have its_edges := block_edges tested used_numbers_differ used_numbers used_ends b.
  have [[e s]] := block_has_dart (block_tested tested b) its_edges.
  by right; exists; apply: (val e, s).
Qed.

(** * The bound *)

(** In an embedding of the used edges, some edge costs [k] under a potential that is 0 on the face [outer].
    If no dart has that label, the potential may be [k] on all faces. *)
Lemma used_costly face outer (some : used * bool) : sphere used_tail face -> local used_tail face ->
  exists h y, [/\ lipschitz_on face predT h, h outer <= 0 &
                  int_of_Z k <= edge_cost (counts_edges m) (h (face y)) (h (face (mate y)))].
Proof.
  move=> is_sphere is_local; case: (pickP (fun z => face z == outer)) => [z /eqP <-|none].
    have [? [x [enough [h [_ ? ? [y _ costly]]]]]] :=
      proof_forces tested used_numbers_differ used_numbers used_ends is_sphere is_local z.
    by exists h, y; split=> //; apply: le_trans costly.
  exists (fun f => if f == outer then 0 else int_of_Z k), some; rewrite eqxx; split=> //.
    by move=> d _; rewrite /jump !none subrr.
  by rewrite !none /edge_cost; case: counts_edges; clear; lia.
Qed.

(** A potential of the subgraph does not change across an unused edge. Make it 0 on the other components. *)
Theorem lower_bound_sound E j : plane G E -> at_most G E m j -> (k <= Z.of_nat j)%coqZ.
Proof.
  move=> is_plane value; have [|[some]] := used_or_trivial; first by clear; lia.
  have [is_sphere is_local] := plane_sphere is_plane.
  have [outer_of [across round on_outer]] := outer_darts is_plane.
  pose face := @map_face G E; pose outer := outer_of (whole some).
  have [merge merged] := merge_faces face (fun e => e \in codom included).
  have [sub_is_sphere sub_is_local] := sub_sphere is_sphere is_local (val_inj : injective included) merged.
  have [h [y [steps outer_zero costly]]] := used_costly (merge (face outer)) some sub_is_sphere sub_is_local.
  have same_component d : outer_of (whole d) == outer.
    apply: (used_connected tested used_numbers_differ used_numbers used_ends
      (a := fun d => outer_of (whole d) == outer) _ _ (d := some)) => //.
      by move=> z; rewrite -across.
    by move=> z z' /round ->.
  pose depth d := if outer_of d == outer then h (merge (face d)) else 0.
  suff : edge_cost (counts_edges m) (depth (whole y)) (depth (mate (whole y))) <= j%:Z.
    by rewrite /depth across same_component => /(le_trans costly); clear; lia.
  apply: (potential_bounds_value is_plane) => // d; rewrite /depth.
  - rewrite /face map_face_next // (round _ (mate d)) ?across //.
    by apply/esym/(map_vertices is_plane)/fconnect1.
  - by move/on_outer ->; case: eqP => // ->.
  rewrite across; case: ifP => // _.
  suff : `|jump face (fun f => h (merge f)) d| <= 1 by rewrite /jump; clear; lia.
  case: (boolP (d.1 \in codom included)) => [/sub_dart[z ->]|/(merged_supported h merged) -> //].
  exact: (steps z).
Qed.
End LowerBound.
