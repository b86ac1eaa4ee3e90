(** A block that passes its tests is connected, and costs at least its bound.

    This file only hands what [Tree] and [Rules] have shown to the block lemma, [block_sound]. *)

From Edgepeel.Soundness Require Import Indices Shapes Packing Rules Tree.
From Edgepeel.Sphere Require Import Connectivity Cycles Whitney Skeleton Bonds Costs Structure Cover.
From Edgepeel.Program Require Import Shapes Packing Rules LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Block.
Variables (eps : bool) (ends : table (label * label)) (pf : proof) (b : label) (bl : block).
Hypothesis tested : block_holds eps ends pf b bl.
Variables (E : finType) (edge_number : E -> label) (tl : E * bool -> label).
Hypothesis edges : edges_of_block ends bl edge_number tl.

Notation part_in n := (position (node_of n)).
Notation tails_in n := (tails (node_of n)).
Notation w := (in_int (weight pf bl)).
Notation x := (int_of_Z (bound bl)).
Implicit Types (n m : node_index bl).

Lemma tested_links : well_linked ends pf b bl.
Proof. by case/andP: tested => /andP[]. Qed.

Notation owner := (owner tested_links edges).

Lemma root_holds_top n v : number n = N0 -> top bl = Some v -> holds n v.
Proof.
move=> is_root has_top; case/andP: tested => /andP[_ +] _; rewrite /well_hung has_top -is_root.
by case/andP=> _ /existsb_exists[_ [/in_indices_number[i <-] /(ends_at_spec i)[s ->]]]; exists (i, s).
Qed.

(** * A loop or a bridge *)
Section OneEdge.
Hypothesis one_edge : is_one_edge bl.

Lemma one_node n : number n = N0.
Proof. by move: one_edge (number_below n); rewrite /is_one_edge; clear; lia. Qed.

Lemma one_part n (i : part_in n) : number i = N0.
Proof.
by move: (number_below i); move: (number i) one_edge; rewrite /is_one_edge /node_of one_node; clear; lia.
Qed.

Lemma one_edge_real n (i : part_in n) : exists e, stands edge_number i e.
Proof.
have [//|[m [j /(joined_back tested_links)[_ _ _ _]]]] := part_cases tested_links edges i.
by rewrite !one_node; case; case.
Qed.

Lemma one_edge_ends e s : tl (e, s) = vertex_at (node_at bl N0) (N0, s).
Proof.
have [n [i /(stands_ends tested_links edges s) ->]] := edge_stands edges e.
by rewrite /tails /arrow_of one_part [_.2]/= /node_of one_node.
Qed.
End OneEdge.

(** * A tree of skeletons *)
Section Skeletons.
Hypothesis several : ~~ is_one_edge bl.

Lemma node_tested n (nd := node_of n) : [/\ well_shaped nd (all_spokes nd) (around_if_used nd),
  claims_hold eps (weight pf bl) bl nd (listed_parts nd) (around_if_used nd) (kinds_if_used nd) &
  visited nd -> cover_holds eps (weight pf bl) bl nd (listed_parts nd) (all_spokes nd) (around_if_used nd) (kinds_if_used nd)].
Proof.
case/andP: tested => _; rewrite (negbTE several) => /andP[/(all_below_number n) /andP[/andP[? ?]]].
by rewrite -implybE => /implyP.
Qed.

Lemma node_shaped n : well_shaped (node_of n) (all_spokes (node_of n)) (around_if_used (node_of n)).
Proof. by have [] := node_tested n. Qed.

Lemma node_shape n : if is_parallel (node_of n) then bond (tails_in n) /\ (1 < #|part_in n|)%N
  else simple (tails_in n) /\ exists cf, claimed (tails_in n) cf.
Proof.
have shaped := node_shaped n; case: ifPn => kind; first by split; [apply: parallel_bond | apply: shaped_two_parts].
by split; [apply/tested_simple/shaped_has_cycles | exists (faces (node_of n)); apply: shaped_claimed].
Qed.

Lemma nodes_divide n : divides tl (tails_in n) (owner n).
Proof.
apply: node_divides => i; case: is_parallel (node_shape n) => [[[s [t [dir [distinct joins_poles]]]] _]|[is_simple _]].
  by case: (dir i) (joins_poles i) => -[-> ->]; auto.
exact: (simple_no_loop is_simple (d := (i, true))).
Qed.

Notation is_real := (@is_real_edge E tl _ (fun n => part_in n) (fun n => tails_in n) owner _).
Notation are_paired i j := (@paired E _ (fun n => part_in n) (fun n => tails_in n) owner _ i _ j).

Lemma parts_paired n (i : part_in n) : is_real i \/
  exists m (j : part_in m), are_paired i j /\ ~~ (is_parallel (node_of n) && is_parallel (node_of m)).
Proof.
have [[e is_edge]|[m [j is_virtual]]] := part_cases tested_links edges i; first by left; apply: stands_real is_edge.
by right; exists m, j; split; [apply: joined_paired | have [] := joined_back tested_links is_virtual].
Qed.

Lemma part_joins n (i : part_in n) : joins tl (edges_in (owner n) i) (tails_in n (i, false)) (tails_in n (i, true)).
Proof. by have [] := all_linked nodes_divide (@parts_not_empty _ _ _ _ tested_links _ _ _ edges) node_shape parts_paired i. Qed.

(** Each side is plain, or an item of the node beyond gives it. *)
Lemma side_given n (i : part_in n) : beyond (part_of i) = plain \/
  exists m (j : part_in m) it, [/\ joined i j, beyond (part_of i) = gives it,
    item_holds eps (weight pf bl) (node_of m) (listed_parts (node_of m)) (around_if_used (node_of m))
      (kinds_if_used (node_of m)) it &
    entered_by it = number j \/
    is_parallel (node_of m) /\ beyond (part_of j) = beyond (part_at (node_of m) (entered_by it))].
Proof.
have [_ /andP[/andP[_ all_given] _] _] := node_tested n.
have := forallb_in all_given (part_listed i); rewrite /= /is_given; case: given_by => [k|/same_side_spec]; last by left.
have [[e ->] //|[m [j is_virtual]]] := part_cases tested_links edges i.
rewrite is_virtual => /andP[/andP[listed /same_side_spec same] serves]; right; exists m, j, (item_at (node_of m) k).
have [_ /andP[_ all_items] _] := node_tested m; split=> //; first exact: all_below_at all_items listed.
by case/orP: serves => [/N.eqb_eq|/andP[? /same_side_spec]]; auto.
Qed.

Lemma thick_not_negative n (i : part_in n) : 0 <= thick_at i.
Proof.
rewrite /thick_at /thick_of; have [-> //|[m [j [it [_ -> /andP[+ _] _]]]]] := side_given i.
by clear; lia.
Qed.

Lemma node_least n : least_thicknesses_hold (node_of n) (listed_parts (node_of n)).
Proof. by have [_ /andP[/andP[]]] := node_tested n. Qed.

Variables (fc : E * bool -> label) (d0 : E * bool).
Hypotheses (is_sphere : sphere tl fc) (is_local : local tl fc) (at_top : forall v, top bl = Some v -> tl d0 = v).

Notation th := (fun n => @thick_at (node_of n)).
Notation kn := (fun n => @known_at eps (node_of n)).
Notation has_top := (isSome (top bl)).
Definition to_close n (i : part_in n) := visited (node_of n) /\ ~ is_entry i.

Lemma visited_own n : visited (node_of n) ->
  @rule_own_faces E tl eps w _ (fun n => part_in n) (fun n => tails_in n) th kn d0 has_top x n.
Proof.
have [shaped _ covered] := node_tested n; move/covered.
case/(tested_cover (@thick_not_negative n) shaped (node_least n)) => -[[is_claimed own]|[is_bond own]] _.
  left; exists (faces (node_of n)) => // y on_top; apply: own => v is_top.
  by rewrite -(at_top is_top); apply: on_top; rewrite is_top.
right; split=> //; case: own; [by left | right; split=> // i gap _].
exact: known_at_least.
Qed.

Lemma visited_closes n (i : part_in n) : to_close i ->
  @rule_closing E tl eps w _ (fun n => part_in n) (fun n => tails_in n) owner th kn d0 has_top x to_close n i.
Proof.
case=> is_visited inner; have [shaped _ /(_ is_visited)] := node_tested n.
case/(tested_cover (@thick_not_negative n) shaped (node_least n)) => _ /(_ i inner)[|[is_claimed by_witness]];
  last by eapply Witness; [apply: is_claimed | apply: by_witness].
have [[e is_edge] _|[m [j is_virtual]]] := part_cases tested_links edges i; first exact/Edge/stands_real/is_edge.
have [enters _ _] := joined_child tested_links is_virtual inner.
have other_inner k : k != j -> ~ is_entry k by rewrite /is_entry -enters => /eqP other /number_injective.
have is_pair := joined_paired tested_links edges is_virtual.
rewrite /closed_directly is_virtual -/(node_of m) => /orP[/orP[/orP[child_visited|away]|path]|].
- by apply: (Visited is_pair (visited_own child_visited)) => k /other_inner.
- move: away at_top; rewrite /is_away; case: (top bl) => // v /ends_at_spec no_end /(_ v erefl) is_v.
  by apply: Away => // s; rewrite is_v => is_end; apply: no_end; exists s.
- move: path; rewrite /is_path; case is_series : node_kind => // all_real.
  have [is_cycle two] := series_two_faces (node_shaped m) is_series.
  eapply Path; [apply: is_pair | apply: is_cycle | apply: two |]; move=> k /other_inner/N.eqb_spec/negbTE not_entry.
  have [[e /stands_real //]|[c [l goes_on]]] := part_cases tested_links edges k.
  by move: (all_below_number k all_real); rewrite not_entry goes_on.
by case: given_by => // _ /tested_beyond; apply: Beyond is_pair.
Qed.

Lemma skeletons_bounded : visited (node_at bl N0) -> bounded tl fc eps w (fc d0) x.
Proof.
have [root is_root] := root_node tested_links; rewrite -is_root => is_visited.
apply: (block_sound is_sphere is_local nodes_divide (@parts_not_empty _ _ _ _ tested_links _ _ _ edges)
  node_shape parts_paired _ visited_closes (visited_own is_visited)).
- move=> n i; rewrite /thick_at /known_at; have [->|[m [j [it [is_virtual -> item_tested serves]]]]] := side_given i.
    left; split=> // gap /andP[wide _]; have [//|[g [y []]]] := known_cases eps (s := plain) isT wide.
    by rewrite find_empty.
  have [] := tested_item (@thick_not_negative m) (node_shaped m) (node_least m) item_tested serves.
  by right; exists m, j; split=> //; apply: joined_paired.
- by move=> i; split=> //; apply: (root_no_entry tested_links).
rewrite /holds_top; case is_top : (top bl) => [v|] // _.
by have [y] := root_holds_top is_root is_top; exists y; rewrite (at_top is_top).
Qed.
End Skeletons.

(** * Either kind *)
Lemma vertex_has_dart n v : holds n v -> exists d, tl d = v.
Proof.
case=> -[i s] <-; case: (boolP (is_one_edge bl)) => [/one_edge_real/(_ n i)[e is_edge]|several].
  by exists (e, s); apply: (stands_ends tested_links edges).
have distinct := @part_no_loop _ _ _ _ _ (nodes_divide several n) i; have joined := part_joins several i.
by case: s; [case: (joins_dart distinct joined) | case: (joins_dart (nesym distinct) (joins_sym joined))] => d; exists d.
Qed.

Lemma block_has_dart : exists d : E * bool, True.
Proof.
have [root is_root] := root_node tested_links.
have [|i _] := @numbered (part_count (node_of root)) N0; last by have [|d _] := @vertex_has_dart root (tails_in root (i, false)); [eexists | exists d].
case: (boolP (is_one_edge bl)) => [|/node_shaped/(_ root)/andP[+ _]]; last by clear; lia.
by rewrite /is_one_edge /node_of is_root; clear; lia.
Qed.

Theorem block_connected (c : label -> int) : (forall e, rise tl c e = 0) -> forall d d', c (tl d) = c (tl d').
Proof.
move=> flat; case: (boolP (is_one_edge bl)) => [one_edge [e s] [e' s']|several].
  by move/subr0_eq: (flat e); rewrite !(one_edge_ends one_edge); case: s s' => -[].
have across n y : c (tails_in n (mate y)) = c (tails_in n y).
  case: y => i s; have [flow _ /(_ c)] := part_joins several i; rewrite big1 => [|e _]; last by rewrite flat mulr0.
  by move/esym/subr0_eq; case: s.
have in_node n y y' : c (tails_in n y) = c (tails_in n y').
  case: is_parallel (node_shape several n) => [[[s [t [dir [_ ends_are]]]] _]|[_ [cf [next is_cycles _]]]].
    suff at_s z : c (tails_in n z) = c s by rewrite !at_s.
    by case: z => i r; have [<- _] := ends_are i; case: r (dir i) => -[] //; rewrite -across.
  by apply: (skeleton_connected is_cycles (a := fun y => c (tails_in n y))) => z; rewrite ?(tail_along is_cycles).
have [root is_root] := root_node tested_links.
have to_root n y : exists y', c (tails_in n y) = c (tails_in root y').
  elim/(rank_ind (rank := @number (count (nodes bl)))): n y => n IH y.
  case: (number n =P N0) => [|/(entry_exists tested_links)[i [m [j [enters is_virtual]]]]].
    by rewrite -is_root => /number_injective <-; exists y.
  have [_ same_ends _ _ _] := joined_back tested_links is_virtual; rewrite (in_node n y (i, false)) -same_ends.
  by apply: IH; have [] := joined_entry tested_links is_virtual enters.
move=> d d'; have [n _ [y <-]] := home_holds tested_links edges d; have [n' _ [y' <-]] := home_holds tested_links edges d'.
by have [z ->] := to_root n y; have [z' ->] := to_root n' y'; apply: in_node.
Qed.

Lemma light_vertices d : is_light pf bl -> w (tl d) < x.
Proof.
have [n _ [y <-]] := home_holds tested_links edges d; move/(all_below_number n) => all_light.
by move: (forallb_in all_light (spoke_listed y)); rewrite -[spoke_vertex _]/(tails_in n y) /in_int; clear; lia.
Qed.

Lemma heavy_dart : ~~ is_light pf bl -> exists d, x <= w (tl d).
Proof.
move=> heavy; apply/existsP; apply: contraR heavy => /existsPn all_light.
apply/all_below_spec => _ /N.ltb_lt/numbered[n <-]; apply/forallb_forall => _ /in_spokes[y <-].
have [|d at_y] := @vertex_has_dart n (tails_in n y); first by exists y.
by move: (all_light d); rewrite at_y -[spoke_vertex _]/(tails_in n y) /in_int; clear; lia.
Qed.

Theorem block_bounded fc d0 : sphere tl fc -> local tl fc -> (forall v, top bl = Some v -> tl d0 = v) ->
  bounded tl fc eps w (fc d0) x.
Proof.
move=> is_sphere is_local at_top; case: (boolP (is_light pf bl)) => [light|/heavy_dart[d]]; last exact: heavy_vertex.
case/andP: (tested) => _; rewrite light !orbF; case: ifPn => [one_edge|several /andP[_]]; last exact: skeletons_bounded.
rewrite /one_edge_cost; case: N.eqb_spec => [is_loop|_] small; last first.
  by apply: (bridge_block _ _ _ _ d0); move: small; case: (eps); rewrite /Z.b2z /=; clear; lia.
apply: loop_block => // [[e s]|]; last by move: small; rewrite orbT /Z.b2z; clear; lia.
by case: (d0) => e' s'; rewrite !(one_edge_ends one_edge); case: s s' => -[].
Qed.
End Block.
