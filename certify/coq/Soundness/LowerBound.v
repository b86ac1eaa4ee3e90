(** An optimality proof that passes its tests bounds the value of every plane embedding.

    Restrict the embedding to the edges that the proof uses. They are connected, so they lie in one component;
    take its outer face. [proof_forces] gives a potential of the subgraph, and that is one of the graph. *)

From Edgepeel.Soundness Require Import Indices Tree Block Branches PlaneMap.
From Edgepeel.Sphere Require Import Costs Subgraphs.
From Edgepeel.Program Require Import LowerBound.
From Edgepeel Require Import Spec Plane.Darts.
From Edgepeel Require Program.Lists Soundness.Lists.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section LowerBound.
Variables (edges : list (label * label)) (m : measure) (pf : proof) (k : Z).
Let G : graph := List.map (fun '(u, v) => (N.to_nat u, N.to_nat v)) edges.
Let ends := Program.Lists.table_of edges.
Hypothesis tested : proves (counts_edges m) ends pf k.

Let used : finType := [finType of {e : edge_of G | is_used pf (N.of_nat e)}].
Let included (e : used) : edge_of G := val e.
Let edge_number (e : used) : label := N.of_nat (included e).
Let used_tail := sub_tail (@map_tail G) included.

Lemma used_numbers_differ : injective edge_number.
Proof. by move=> e e' /Nat2N.inj/ord_inj/val_inj. Qed.

Lemma used_numbers j : is_used pf j <-> exists e, edge_number e = j.
Proof.
split=> [is_part|[e <-]]; last exact: valP e.
have /is_used_spec[b [n [i /(real_tested (tested_links (block_tested tested b)))[found _]]]] := is_part.
have /ssrnat.ltP small : lt (N.to_nat j) (length G).
  by rewrite map_length; apply/nth_error_Some; rewrite (Lists.table_of_nth _ _ _ found).
by rewrite -(N2Nat.id j) in is_part *; exists (exist _ (Ordinal small) is_part).
Qed.

Lemma used_ends e u v : find ends (edge_number e) = Some (u, v) -> forall s, used_tail (e, s) = if s then v else u.
Proof.
move=> found s; have := Lists.table_of_nth _ _ _ found; rewrite Nat2N.id => {}found.
have is_edge := nth_error_nth _ _ (O, O) (map_nth_error (fun '(u, v) => (N.to_nat u, N.to_nat v)) _ _ found).
rewrite /used_tail /sub_tail /map_tail /code.
by case: s; rewrite /fst /snd ?tail_odd ?tail_even is_edge N2Nat.id.
Qed.

Lemma used_or_trivial : (k <= 0)%coqZ \/ exists d : used * bool, True.
Proof.
case: (count (blocks pf) =P N0) => [none|some].
  by left; case/andP: tested; rewrite /concludes none => /Z.leb_le.
have [|b _] := @numbered (count (blocks pf)) N0; first by move: some; clear; lia.
have [[e s] _] := block_has_dart (block_tested tested b) (block_edges tested used_numbers_differ used_numbers used_ends b).
by right; exists (val e, s).
Qed.

Theorem lower_bound_sound E j : plane G E -> at_most G E m j -> (k <= Z.of_nat j)%coqZ.
Proof.
move=> is_plane value; have [|[some _]] := used_or_trivial; first by clear; lia.
have [is_sphere is_local] := plane_sphere is_plane; have [outer_of [across round on_outer]] := outer_darts is_plane.
pose fc := @map_face G E; pose whole (d : used * bool) := (included d.1, d.2); pose o := outer_of (whole some).
have [mu merged] := merge_faces fc (fun e => e \in codom included).
have [sub_is_sphere sub_is_local] := sub_sphere is_sphere is_local (val_inj : injective included) merged.
have [h [steps outer_zero [y costly]]] : exists h, [/\ lipschitz_on (sub_face fc included mu) predT h, h (mu (fc o)) <= 0 &
    exists y, int_of_Z k <= edge_cost (counts_edges m) (h (sub_face fc included mu y)) (h (sub_face fc included mu (mate y)))].
  case: (pickP (fun z => sub_face fc included mu z == mu (fc o))) => [z /eqP <-|none].
    have [? [x [enough [h [_ ? ? [y _ costly]]]]]] :=
      proof_forces tested used_numbers_differ used_numbers used_ends sub_is_sphere sub_is_local z.
    by exists h; split=> //; exists y; apply: le_trans costly.
  exists (fun f => if f == mu (fc o) then 0 else int_of_Z k); rewrite eqxx; split=> //.
    by move=> d _; rewrite /jump !none subrr.
  by exists some; rewrite !none /edge_cost; case: counts_edges; clear; lia.
have same_component d : outer_of (whole d) == o.
  apply: (used_connected tested used_numbers_differ used_numbers used_ends (a := fun d => outer_of (whole d) == o) _ _ (d := some)) => //.
    by move=> z; rewrite -across.
  by move=> z z' /round ->.
pose depth d := if outer_of d == o then h (mu (fc d)) else 0.
suff : edge_cost (counts_edges m) (depth (whole y)) (depth (mate (whole y))) <= j%:Z.
  by rewrite /depth across same_component => /(le_trans costly); clear; lia.
apply: (potential_bounds_value is_plane) => // d; rewrite /depth.
- rewrite /fc map_face_next // (round _ (mate d)) ?across //.
  by apply/esym/(map_vertices is_plane)/fconnect1.
- by move/on_outer ->; case: eqP => // ->.
rewrite across; case: ifP => // _; suff : `|jump fc (fun f => h (mu f)) d| <= 1 by rewrite /jump; clear; lia.
by case: (boolP (d.1 \in codom included)) => [/sub_dart[z ->]|/(merged_supported h merged) ->] //; apply: (steps z).
Qed.
End LowerBound.
