(** A block that passes its tests costs at least its bound [x], with the weights [w] at its vertices.

    This file hands what Nodes.v, Claims.v and Covers.v have shown to the block lemma, [block_sound].

    [to_close i]   the part [i] must be closed: its node is visited, and it is not the entry *)

From Edgepeel.Soundness Require Import Indices Shapes Packing Rules Claims Covers Tree Owners Nodes.
From Edgepeel.Sphere Require Import Costs Claims Cover.
From Edgepeel.Program Require Import Rules LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Block.
Variables (eps : bool) (ends : table (label * label)) (proof : proof) (b : label) (block : block).
Hypothesis tested : block_holds eps ends proof b block.
Variables (E : finType) (edge_number : E -> label) (tail : E * bool -> label).
Hypothesis edges : edges_of_block ends block edge_number tail.
Implicit Types (n m : node_index block).

Notation links := (tested_links tested).
Notation owner := (owner links edges).
Notation w := (in_int (weight proof block)).
Notation x := (int_of_Z (bound block)).

(** * Heavy vertices *)

Lemma light_vertices d : is_light proof block -> w (tail d) < x.
Proof.
  have [n _ [y <-]] := home_holds links edges d; move/(all_below_number n) => all_light.
  move: (forallb_in all_light (spoke_listed y)).
  by rewrite -[spoke_vertex _]/(tails_in n y) /in_int; clear; lia.
Qed.

Lemma heavy_dart : ~~ is_light proof block -> exists d, x <= w (tail d).
Proof.
  move=> heavy; apply/existsP; apply: contraR heavy => /existsPn all_light.
  apply/all_below_spec => _ /N.ltb_lt/numbered[n <-]; apply/forallb_forall => _ /in_spokes[y <-].
  have [|d at_y] := vertex_has_dart tested edges (n := n) (v := tails_in n y); first by exists y.
  by move: (all_light d); rewrite at_y -[spoke_vertex _]/(tails_in n y) /in_int; clear; lia.
Qed.

Section Skeletons.
Hypothesis several : ~~ is_one_edge block.
Notation node_tested := (node_tested tested several).
Notation node_shaped := (node_shaped tested several).
Notation thicknesses := (fun n : node_index block => @thick_at (node_of n)).
Notation knowns := (fun n : node_index block => @known_at eps (node_of n)).

(** * Sides *)

(** Each side is plain, or an item of the node beyond gives it. *)
Lemma side_given n (i : part_in n) : beyond (part_of i) = plain \/
  exists m (j : part_in m) it,
    [/\ joined i j, beyond (part_of i) = gives it, item_passes eps (weight proof block) (node_of m) it &
        serves it j].
Proof.
  have [_ /andP[/andP[_ all_given] _] _] := node_tested n; have := forallb_in all_given (part_listed i).
  rewrite /= /is_given; case: given_by => [k|/same_side_spec]; last by left.
  have [[e ->] //|[m [j is_virtual]]] := part_cases links edges i.
  rewrite is_virtual => /andP[/andP[listed /same_side_spec same] served].
  right; exists m, j, (item_at (node_of m) k); have [_ /andP[_ all_items] _] := node_tested m.
  split=> //; first exact: all_below_at all_items listed.
  by case/orP: served => [/N.eqb_eq|/andP[? /same_side_spec]]; [left | right].
Qed.

Lemma thick_not_negative n (i : part_in n) : 0 <= thick_at i.
Proof.
  rewrite /thick_at /thick_of; have [-> //|[m [j [it [_ -> /andP[+ _] _]]]]] := side_given i.
  by clear; lia.
Qed.

Lemma node_least n : least_passes (node_of n).
Proof. by have [_ /andP[/andP[]]] := node_tested n. Qed.

Lemma all_justified :
  sides_justified (part := parts_in block) eps w (poles_in block) owner thicknesses knowns.
Proof.
  move=> n i; rewrite /thick_at /known_at.
  have [->|[m [j [it [is_virtual -> item_tested served]]]]] := side_given i.
    left; split=> // gap /andP[wide _]; have [//|[g [y []]]] := known_cases eps (s := plain) isT wide.
    by rewrite find_empty.
  have [] := tested_item (@thick_not_negative m) (node_shaped m) (node_least m) item_tested served.
  by right; exists m, j; split=> //; apply: joined_paired.
Qed.

(** * Covers. The face of the dart [outer] is the outer one. *)

Variables (face : E * bool -> label) (outer : E * bool).
Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Hypothesis at_top : forall v, top block = Some v -> tail outer = v.

Definition to_close n (i : part_in n) := visited (node_of n) /\ ~ is_entry i.

Notation has_top := (isSome (top block)).
Notation own_faces_rule :=
  (@rule_own_faces E tail eps w _ (parts_in block) (poles_in block) thicknesses knowns outer has_top x).
Notation closing_rule := (@rule_closing E tail eps w _ (parts_in block) (poles_in block) owner
  thicknesses knowns outer has_top x to_close _).

Lemma cover_tested n : visited (node_of n) -> own_faces_bounded eps (weight proof block) block (node_of n) /\
  forall i : part_in n, ~ is_entry i -> closed_directly eps block (part_of i) \/
    Whitney.claimed (tails_in n) (faces (node_of n)) /\ witnessed eps (weight proof block) block i.
Proof.
  have [shaped _ covered] := node_tested n.
  by move/covered/(tested_cover (@thick_not_negative n) shaped (node_least n)).
Qed.

Lemma visited_own n : visited (node_of n) -> own_faces_rule n.
Proof.
  case/cover_tested=> -[[is_claimed own]|[is_bond own]] _.
    left; exists (faces (node_of n)) => // y on_top; apply: own => v is_top.
    by rewrite -(at_top is_top); apply: on_top; rewrite is_top.
  right; split=> //; case: own; [by left | right; split=> // i gap _].
  exact: known_at_least.
Qed.

(** Each way in which the program closes a part is one of the theory's. *)
Lemma visited_closes n (i : part_in n) : to_close i -> closing_rule i.
Proof.
  case=> /cover_tested[_ closed] inner; case: (closed i inner) => [|[is_claimed by_witness]]; last first.
    by eapply Witness; [apply: is_claimed | apply: by_witness].
  have [[e is_edge] _|[m [j is_virtual]]] := part_cases links edges i; first exact/Edge/stands_real/is_edge.
  have [enters _] := joined_child links is_virtual inner.
  have other_inner k : k != j -> ~ is_entry k by rewrite /is_entry -enters => /eqP other /number_injective.
  have is_pair := joined_paired links edges is_virtual.
  rewrite /closed_directly is_virtual -/(node_of m) => /orP[/orP[/orP[child_visited|away]|path]|].
  - by apply: (Visited is_pair (visited_own child_visited)) => k /other_inner.
  - move: away at_top; rewrite /is_away; case: (top block) => // v /ends_at_spec no_end /(_ v erefl) is_v.
    by apply: Away => // s; rewrite is_v => is_end; apply: no_end; exists s.
  - move: path; rewrite /is_path; case is_series : node_kind => // all_real.
    have [is_cycle two] := series_two_faces (node_shaped m) is_series.
    eapply Path; [apply: is_pair | apply: is_cycle | apply: two |].
    move=> k /other_inner/N.eqb_spec/negbTE not_entry.
    have [[e /stands_real //]|[c [l goes_on]]] := part_cases links edges k.
    by move: (all_below_number k all_real); rewrite not_entry goes_on.
  - by case: given_by => // _ /tested_beyond; apply: Beyond is_pair.
Qed.

Lemma skeletons_bounded : visited (node_at block N0) -> bounded tail face eps w (face outer) x.
Proof.
  have [root is_root] := root_node links; rewrite -is_root => is_visited.
  apply: (block_sound is_sphere is_local (nodes_divide tested edges several) (parts_not_empty links edges)
    (node_shape tested several) (parts_paired tested edges) all_justified visited_closes
    (visited_own is_visited)).
    by move=> i; split=> //; apply: (root_no_entry links).
  rewrite /holds_top; case is_top : (top block) => [v|] // _.
  by have [y] := root_holds_top tested is_root is_top; exists y; rewrite (at_top is_top).
Qed.
End Skeletons.

(** The block has a heavy vertex, or its first node is visited, or it is a bridge or a loop. *)
Theorem block_bounded face outer : sphere tail face -> local tail face ->
  (forall v, top block = Some v -> tail outer = v) -> bounded tail face eps w (face outer) x.
Proof.
  move=> is_sphere is_local at_top.
  case: (boolP (is_light proof block)) => [light|/heavy_dart[d]]; last exact: heavy_vertex.
  case/andP: (tested) => _; rewrite light !orbF.
  case: ifPn => [one_edge|several /andP[_]]; last exact: skeletons_bounded.
  rewrite /one_edge_cost; case: N.eqb_spec => [is_loop|_] small; last first.
    by apply: (bridge_block _ _ _ _ outer); move: small; case: (eps); rewrite /Z.b2z /=; clear; lia.
  apply: loop_block => // [[e s]|]; last by move: small; rewrite orbT /Z.b2z; clear; lia.
  by case: (outer) => e' s'; rewrite !(one_edge_ends tested edges one_edge); case: s s' => -[].
Qed.
End Block.
