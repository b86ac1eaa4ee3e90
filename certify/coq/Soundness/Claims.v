(** An item that passes its test meets the rules of Sphere/Claims.v: in S and R it has numberings of the
    claimed faces, and in P there is no packing.

    [justified j s]   the rules give the side [s] to the node, entered by its part [j]
    [serves it j]     the item [it] is entered by [j] or, in a P node, by a part with the same side *)

From Edgepeel.Soundness Require Import Indices Shapes Packing Rules.
From Edgepeel.Sphere Require Import Numberings Claims.
From Edgepeel.Program Require Import Packing Rules.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Claims.
Variables (eps : bool) (weight : label -> Z) (node : node).
Notation around := (spokes_by_vertex node).
Notation tails := (tails node).
Notation faces := (faces node).
Notation respects_but j h := (respects_thickness (@thick_at node) (predC1 j) faces (in_int h)).
Notation term_but j :=
  (has_term tails (in_int weight) (@thick_at node) (@known_at eps node) (predC1 j) faces).
Notation numbering_but j :=
  (has_numbering tails (in_int weight) (@thick_at node) (@known_at eps node) (predC1 j) faces).
Notation thickness_rule := (@rule_thickness _ position Indices.tails (@thick_at) node).
Notation claim_rule :=
  (@rule_claim (in_int weight) _ position Indices.tails (@thick_at) (@known_at eps) node).
Implicit Types (i j : position node).

Definition justified j s := [/\ 0 <= thick_of s, thickness_rule j (thick_of s) &
  forall g, 0 <= g <= thick_of s -> 2 * known_of eps s g <= thick_of s + g + eps%:Z \/
    exists2 g', 0 <= g' <= g & claim_rule j g' (known_of eps s g)].

Definition serves it j :=
  entered_by it = number j \/ is_parallel node /\ beyond (part_of j) = beyond (part_at node (entered_by it)).

Lemma justified_by_claims j s : 0 <= thick_of s -> thickness_rule j (thick_of s) ->
  (forall g x, find (claims s) g = Some x -> claim_rule j (int_of_Z (Z.of_N g)) (int_of_Z x)) ->
  justified j s.
Proof.
  move=> thick by_rule all_claims; split=> // gap /andP[wide _].
  have [|[g [x [/all_claims claimed small ->]]]] := known_cases eps thick wide; first by left.
  by right; exists (int_of_Z (Z.of_N g)) => //; rewrite small; case: (g).
Qed.

Hypotheses (not_negative : forall i, 0 <= thick_at i) (shaped : shape_passes node).

(** * S and R *)

Lemma tested_term j depth numbers x t : term_reaches eps weight node around (number j) depth x t ->
  numbers =1 in_int depth -> term_but j numbers (int_of_Z x).
Proof.
  case: t => [k /andP[/andP[/numbered[i <-]]]|v /tested_round[[y <-] all_deep] same].
    rewrite number_eqb => other /tested_part[gap reaches] same; left.
    by exists (i, false), (numbers (faces (i, false))), (numbers (faces (i, true))); split; rewrite // !same.
  right; exists y => d /all_deep/andP[]; rewrite number_eqb !same /in_int => other deep; split=> //.
  by move: deep; rewrite -[face (ahead _)]/(faces d) -[face (behind _)]/(faces (mate d)); clear; lia.
Qed.

(** The search from the entry's first face shows the thickness. For a claim, the lesser of one search and
    the other plus the gap is a numbering; there is one for each flip, with its own term. *)
Theorem tested_claims_by_faces it j from_left from_right : ~~ is_parallel node -> entered_by it = number j ->
  0 <= thick_of (gives it) -> claims_by_faces eps weight node (around_if_used node) it from_left from_right ->
  respects_but j from_left -> respects_but j from_right -> justified j (gives it).
Proof.
  move=> not_parallel enters thick; rewrite /around_if_used (negbTE not_parallel) /claims_by_faces enters.
  case/andP=> /andP[/andP[/Z.eqb_eq left_zero /Z.eqb_eq right_zero] wide] all_claims left_steps right_steps.
  have is_claimed := shaped_claimed shaped not_parallel.
  apply: justified_by_claims => // [|g x /(all_entries_find _ _ _ _ all_claims) claim];
    left; exists faces => //.
    exists (in_int from_left); split=> //; move: wide.
    by rewrite /rise /in_int /thick_of /Indices.faces /arrow_of /= left_zero; clear; lia.
  have flip near far t : respects_but j near -> respects_but j far ->
      term_reaches eps weight node around (number j) (fun f => Z.min (near f) (far f + Z.of_N g)) x t ->
      forall b, near (faces (j, b)) = Z0 -> far (faces (j, ~~ b)) = Z0 ->
      numbering_but j (j, b) 0 (int_of_Z (Z.of_N g)) (int_of_Z x).
    move=> near_steps far_steps reaches b near_zero far_zero.
    apply: (numbering_from_entry (y := (j, b)) near_steps far_steps); rewrite /in_int ?near_zero //.
      by rewrite [far _]far_zero.
    by apply: tested_term reaches _ => f; rewrite /in_int; clear; lia.
  case: (get _ _ _) claim => first second /andP[first_reaches second_reaches] [].
    exact: (flip _ _ _ right_steps left_steps second_reaches).
  exact: (flip _ _ _ left_steps right_steps first_reaches).
Qed.

(** * P *)

Theorem tested_claims_by_packing it j : is_parallel node -> serves it j -> 0 <= thick_of (gives it) ->
  claims_by_packing eps node (kinds_if_used node) it -> justified j (gives it).
Proof.
  move=> parallel served thick; have is_bond := parallel_bond shaped parallel.
  rewrite /claims_by_packing /kinds_if_used parallel.
  have <- : beyond (part_of j) = beyond (part_at node (entered_by it)) by case: served => [->|[]].
  case/andP=> sum all_claims; have {}sum : thick_of (gives it) = \sum_(i | i != j) thick_at i.
    move: sum (total_kinds node); rewrite (bigD1 j) //= {1}/thick_at /thick_of.
    by move: (total_thickness _) (\sum_(_ | _) _); clear; lia.
  apply: justified_by_claims => // [|g x /(all_entries_find _ _ _ _ all_claims)/andP[small none]].
    by right.
  right; split=> //; first by rewrite -sum; move: small; rewrite /thick_of; clear; lia.
  rewrite (_ : int_of_Z x - 1 = int_of_Z (x - 1)); last by clear; lia.
  exact: (no_packing_sound not_negative (other_kinds j) none).
Qed.

(** * Any node. In S no search is hinted: one face has the number 0, and the other has the thickness. *)

Theorem tested_item it j : least_passes node -> item_passes eps weight node it -> serves it j ->
  justified j (gives it).
Proof.
  move=> least_tested /andP[thick +] served.
  have {}thick : 0 <= thick_of (gives it) by move: thick; rewrite /thick_of; clear; lia.
  have by_faces := @tested_claims_by_faces it j; have by_packing := @tested_claims_by_packing it j.
  move: (served) by_faces by_packing; rewrite {1}/serves /is_parallel.
  case is_kind : (node_kind node) => [thinnest least others||]; last 2 first.
  - by move=> _ _; apply.
  - case=> [enters|[//]] by_faces _ /andP[steps tested]; rewrite enters in steps.
    by apply: by_faces tested _ _ => //; apply: lipschitz_but.
  case=> [enters|[//]] by_faces _ /andP[thin tested]; rewrite enters in thin.
  have thinner i : i != j -> thick_of (gives it) <= thick_at i.
    move: thin (series_least i least_tested is_kind); rewrite -number_eqb /thick_of.
    by case: N.eqb_spec; clear; lia.
  have two_values own : respects_but j (fun f => if (f =? own)%num then Z0 else thickness (gives it)).
    move=> d /thinner; apply: le_trans; rewrite /jump /in_int -/(thick_of _).
    by do 2!case: N.eqb; rewrite ?subrr ?subr0 ?sub0r ?normrN ?ger0_norm.
  exact: by_faces tested (two_values _) (two_values _).
Qed.
End Claims.
