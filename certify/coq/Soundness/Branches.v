(** From blocks to the whole subgraph that a proof describes: weights are real, and the conclusion follows.

    [host v]         the first block that has the vertex [v]
    [parent_block]   the block on which a block hangs. Those at the first block's top hang on none.
    [branch c]       the edges of block [c], and of all the blocks that hang on it away from its top *)

From Edgepeel.Soundness Require Import Indices Forest Rules Tree Block.
From Edgepeel.Sphere Require Import Connectivity Costs Subgraphs Weights.
From Edgepeel.Program Require Import LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition block_of pf (b : below (count (blocks pf))) : block := block_at pf (number b).

(** The edge [k] is a part of some node. *)
Definition is_used pf (k : label) : bool :=
  [exists b, exists n : node_index (@block_of pf b), exists i : position (node_of n),
     if leads (part_of i) is Real k' then k' == k else false].

Lemma is_used_spec pf k :
  reflect (exists b (n : node_index (@block_of pf b)) (i : position (node_of n)), leads (part_of i) = Real k) (is_used pf k).
Proof.
apply: (iffP existsP) => [[b /existsP[n /existsP[i found]]]|[b [n [i is_real]]]]; exists b.
  by exists n, i; case: leads found => // _ /eqP ->.
by apply/existsP; exists n; apply/existsP; exists i; rewrite is_real.
Qed.

Section Branches.
Variables (eps : bool) (ends : table (label * label)) (pf : proof) (k : Z).
Hypothesis tested : proves eps ends pf k.
Notation block_index := (below (count (blocks pf))).
Implicit Types (b c m : block_index).

Lemma block_tested b : block_holds eps ends pf (number b) (block_of b).
Proof. by case/andP: tested => _ /(all_below_number b). Qed.

(** [H] is the set of the edges that the proof uses. *)
Variables (H : finType) (edge_number : H -> label) (tl : H * bool -> label).
Hypothesis numbers_differ : injective edge_number.
Hypothesis all_used : forall j, is_used pf j <-> exists e, edge_number e = j.
Hypothesis true_ends :
  forall e u v, find ends (edge_number e) = Some (u, v) -> forall s, tl (e, s) = if s then v else u.

Definition block_number e : label := in_block (edge_place pf (edge_number e)).

Lemma edge_in_block e : exists b (n : node_index (block_of b)) (i : position (node_of n)),
  block_number e = number b /\ leads (part_of i) = Real (edge_number e).
Proof.
have /is_used_spec[b [n [i is_real]]] : is_used pf (edge_number e) by apply/all_used; exists e.
by exists b, n, i; rewrite /block_number (real_tested (tested_links (block_tested b)) is_real).2.
Qed.

Definition edges_of b : finType := [finType of {e : H | block_number e == number b}].
Definition included b (e : edges_of b) : H := val e.
Arguments included : clear implicits.

Lemma in_block_edges b e : (e \in codom (included b)) = (block_number e == number b).
Proof. by apply/codomP/idP => [[[? ?] ->]|inside] //; exists (exist _ e inside). Qed.

Lemma block_edges b : edges_of_block ends (block_of b) (edge_number \o included b) (sub_tail tl (included b)).
Proof.
split=> [e e' /numbers_differ/val_inj //|[e inside]|n i j is_real|e u v /true_ends //].
  have [b' [n [i [in_b' is_real]]]] := edge_in_block e.
  have same : b' = b by apply: number_injective; rewrite -in_b'; apply/eqP.
  by rewrite /stands /=; move: (edge_number e) is_real => j; rewrite -same; exists n, i.
have /all_used[e is_j] : is_used pf j by apply/is_used_spec; exists b, n, i.
have inside : block_number e == number b.
  by rewrite /block_number is_j (real_tested (tested_links (block_tested b)) is_real).2.
by exists (exist _ e inside).
Qed.

(** * How blocks meet *)
Definition host (v : label) : label := in_block (vertex_place pf v).
Definition on_block b v := exists d, sub_tail tl (included b) d = v.

Lemma dart_on_block d : exists2 b, block_number d.1 = number b & on_block b (tl d).
Proof.
case: d => e s; have [b [_ [_ [inside _]]]] := edge_in_block e.
by exists b => //; exists (exist _ e (introT eqP inside), s).
Qed.

Lemma top_or_hosted b v : on_block b v -> is_top (block_of b) v \/ host v = number b.
Proof.
case=> d <-; have links := tested_links (block_tested b).
by have [n _] := home_holds links (block_edges b) d; apply: top_or_fresh links _ _.
Qed.

Lemma top_hung b v : top (block_of b) = Some v ->
  on_block b v /\ exists p : block_index, [/\ host v = number p, (number p <=? N.pred (number b))%num & on_block p v].
Proof.
move=> has_top; have [root is_root] := root_node (tested_links (block_tested b)); split.
  exact: (vertex_has_dart (block_tested b) (block_edges b) (root_holds_top (block_tested b) is_root has_top)).
case/andP: (block_tested b) => /andP[_ +] _; rewrite /well_hung has_top -/(host v).
case/andP=> /andP[/andP[/andP[earlier +] +] +] _.
have [|p is_p] := @numbered (count (blocks pf)) (host v); first by move: earlier (number_below b); clear; lia.
rewrite -is_p in earlier *; case/numbered=> n <- /numbered[i <-] /(ends_at_spec i)[s is_end]; exists p; split=> //.
by apply: (vertex_has_dart (block_tested p) (block_edges p) (n := n)); exists (i, s).
Qed.

Lemma no_top_first b : top (block_of b) = None -> number b = N0.
Proof. by case/andP: (block_tested b) => /andP[_ +] _ no_top; rewrite /well_hung no_top => /N.eqb_eq. Qed.

Notation first_top := (is_top (block_at pf N0)).

Definition parent_block (c : label) : label :=
  if top (block_at pf c) is Some v then if first_top v then c else host v else c.
Definition branch c : pred H := fun e => descends parent_block (number c) (block_number e).

Lemma hangs_on_host c v : top (block_of c) = Some v -> ~~ first_top v ->
  parent_block (number c) = host v /\ (host v <? number c)%num.
Proof.
move=> has_top not_first; rewrite /parent_block has_top (negbTE not_first); split=> //.
have [_ [p [-> earlier _]]] := top_hung has_top; suff : number c <> N0 by move: earlier; clear; lia.
by move=> is_first; case/is_top_spec: not_first; rewrite -is_first.
Qed.

Lemma hosted_not_first_top b v : on_block b v -> ~~ is_top (block_of b) v -> host v = number b /\ ~~ first_top v.
Proof.
case/top_or_hosted=> [-> //|hosted not_top]; split=> //; apply: contra not_top => is_first.
have [|first first_number] := @numbered (count (blocks pf)) N0; first by move: (number_below b); clear; lia.
have [|_ [p [is_p earlier _]]] := @top_hung first v; first by apply/is_top_spec; rewrite /block_of first_number.
by rewrite /block_of (_ : number b = N0) //; move: hosted is_p earlier first_number; clear; lia.
Qed.

(** A branch meets the rest only in its top. *)
Lemma branch_separate c v : top (block_of c) = Some v -> attached_at tl (branch c) v v.
Proof.
move=> has_top; suff by_vertex d : tl d <> v ->
    branch c d.1 = ~~ first_top (tl d) && descends parent_block (number c) (host (tl d)).
  move=> d d' inside outside same; case: (tl d =P v) => [|other]; first by left.
  by case/negP: outside; rewrite by_vertex -same // -by_vertex.
move=> other; rewrite /branch; have [m -> on_m] := dart_on_block d.
case: (boolP (is_top (block_of m) (tl d))) => [/is_top_spec is_top|/(hosted_not_first_top on_m)[-> ->]] //.
rewrite descends_step (_ : _ == _ = false); last first.
  by apply/eqP => /number_injective same; apply: other; move: has_top; rewrite -same is_top => -[].
case: (boolP (first_top (tl d))) => [is_first|/(hangs_on_host is_top)[-> ->]] //.
by rewrite {1}/parent_block is_top is_first N.ltb_irrefl.
Qed.

Theorem used_connected (a : H * bool -> bool) : (forall d, a d -> a (mate d)) ->
  (forall d d', tl d = tl d' -> a d -> a d') -> forall d d', a d -> a d'.
Proof.
move=> across round; pose colour v : int := if [exists d, (tl d == v) && a d] then 1 else 0.
have coloured d : colour (tl d) = if a d then 1 else 0.
  rewrite /colour; case: existsP => [[d' /andP[/eqP same /(round _ _ same) ->]] //|none].
  by case: ifP => // marked; case: none; exists d; rewrite eqxx.
have in_block b u v : on_block b u -> on_block b v -> colour u = colour v.
  case=> d <- [d' <-]; apply: (block_connected (block_tested b) (block_edges b)) => e.
  by rewrite /rise !coloured (_ : a (_, true) = a (included b e, false)) ?subrr //; apply/idP/idP => /across.
have to_first b u : on_block b u -> exists first v, [/\ number first = N0, on_block first v & colour u = colour v].
  elim/(rank_ind (rank := @number (count (blocks pf)))): b u => b IH u on_b.
  case: (number b =P N0) => [|later]; first by exists b, u.
  case has_top : (top (block_of b)) => [v|]; last by case/later: (no_top_first has_top).
  have [/(in_block _ _ _ on_b) -> [p [_ earlier]]] := top_hung has_top.
  by apply: IH; move: earlier later; clear; lia.
move=> d d' marked; suff : colour (tl d) = colour (tl d') by rewrite !coloured marked; case: (a d').
have [b _ /to_first[first [v [is_first on_first ->]]]] := dart_on_block d.
have [b' _ /to_first[first' [v' [+ on_first' ->]]]] := dart_on_block d'.
by rewrite -is_first => /number_injective same; apply: in_block on_first _; rewrite -same.
Qed.

(** * Weights *)
Variable fc : H * bool -> label.
Hypotheses (is_sphere : sphere tl fc) (is_local : local tl fc).
Notation bound_of b := (int_of_Z (bound (block_of b))).
Notation weight_in b := (in_int (weight pf (block_of b))).

Lemma block_weighs b d0 : (forall v, top (block_of b) = Some v -> tl d0 = v) ->
  weighs tl fc eps (weight_in b) (fun e => e \in codom (included b)) (fc d0) (bound_of b).
Proof.
move=> at_top; have [mu merged] := merge_faces fc (fun e => e \in codom (included b)).
have distinct : injective (included b) := val_inj.
have [sub_is_sphere sub_is_local] := sub_sphere is_sphere is_local distinct merged.
apply: (sub_weighs is_sphere is_local distinct merged).
have bounded_at z := block_bounded (block_tested b) (block_edges b) (d0 := z) sub_is_sphere sub_is_local.
case has_top : (top (block_of b)) => [v|].
  have [[y at_v] _] := top_hung has_top; rewrite -(at_top _ has_top) in at_v.
  have [z at_d0 <-] := sub_face_at_vertex is_sphere is_local distinct merged (esym at_v).
  by apply: bounded_at => u /at_top <-.
case: (pickP (fun z => sub_face fc (included b) mu z == mu (fc d0))) => [z /eqP <-|none].
  by apply: bounded_at; rewrite has_top.
have [y _] := block_has_dart (block_tested b) (block_edges b).
by apply: (untouched _ _ _ y) => z /eqP; rewrite none.
Qed.

Lemma weight_cases b v : weight_in b v = 0 \/
  ~~ is_top (block_of b) v /\ exists2 c : block_index, top (block_of c) = Some v & weight_in b v = bound_of c.
Proof.
rewrite /in_int /weight; case: (find _ _) => [j|]; last by left.
by case: ifP => [/andP[/andP[? /numbered[c <-]] /is_top_spec ?]|]; [right; split=> //; exists c | left].
Qed.

(** A branch costs its block's bound whenever the outer face is not strictly within it. *)
Definition branch_costs c := forall v d, top (block_of c) = Some v -> ~~ branch c d.1 ->
  forces fc eps (branch c) (fc d) (bound_of c).

Lemma block_forces b d0 : (forall c, (number b <? number c)%num -> branch_costs c) ->
  top (block_of b) = Some (tl d0) \/ top (block_of b) = None /\ is_light pf (block_of b) ->
  forces fc eps (branch b) (fc d0) (bound_of b).
Proof.
move=> later_cost outer.
apply: (weights_real is_sphere is_local used_connected _ _ (block_weighs _)); last by case: outer => [->|[-> _]] // v [].
  by move=> e; rewrite in_block_edges /branch => /eqP ->; apply: descends_self.
move=> _ /sub_dart[y ->]; rewrite -/(sub_tail tl (included b) y); set v := sub_tail _ _ y.
have [->|[not_top [c has_top is_bound]]] := weight_cases b v; [by left | right; exists (branch c)].
have [|hosted not_first] := hosted_not_first_top _ not_top; first by exists y.
have [parent earlier] := hangs_on_host has_top not_first; rewrite hosted in parent earlier.
have not_b e : branch c e -> block_number e != number b by move/descends_later; move: earlier; clear; lia.
split=> [|e inside||d]; first exact: branch_separate.
- by rewrite in_block_edges not_b // andbT /branch -parent descends_parent ?parent.
- case: outer => [at_top|[_ light]]; last by right; apply: (light_vertices (block_tested b) (block_edges b)).
  left; apply: contra not_top => inside; have [[[z s] at_d0] _] := top_hung at_top.
  have outside : ~~ branch c (included b z) by apply: contraL (valP z) => /not_b.
  by apply/is_top_spec; case: (branch_separate has_top inside (d' := (_, s)) outside (esym at_d0)) => <-.
by rewrite is_bound; apply: later_cost has_top.
Qed.

Lemma all_branches_cost c : branch_costs c.
Proof.
elim/(rank_ind (rank := fun c : block_index => (count (blocks pf) - number c)%num)): c => c IH v d has_top outside.
have [[y at_v] _] := top_hung has_top; rewrite -at_v in has_top.
apply: (outside_branch is_local used_connected (branch_separate has_top) outside) => d0 at_top.
apply: block_forces => [c' later|]; last by left; rewrite at_top.
by apply: IH; move: later (number_below c'); clear; lia.
Qed.

(** * The conclusion *)
Theorem proof_forces d0 : exists Z x, int_of_Z k <= x /\ forces fc eps Z (fc d0) x.
Proof.
have [b _ _] := dart_on_block d0; have some := number_below b.
have [|first is_first] := @numbered (count (blocks pf)) N0; first by move: some; clear; lia.
case/andP: tested => + _; rewrite /concludes ifF; last by move: some; clear; lia.
rewrite -is_first -/(block_of first) => /andP[reaches]; case has_top : (top _) => [v|] => [|light]; last first.
  exists (branch first), (bound_of first); split; first by move: reaches; clear; lia.
  by apply: block_forces; [move=> c _; apply: all_branches_cost | right].
case/andP=> /andP[/numbered[second is_second]]; rewrite -is_second -/(block_of second) => /is_top_spec same_top reaches'.
case: (boolP (branch first d0.1)) => [inside|outside]; last first.
  exists (branch first), (bound_of first); split; last exact: all_branches_cost has_top outside.
  by move: reaches; clear; lia.
exists (branch second), (bound_of second); split; first by move: reaches'; clear; lia.
apply: all_branches_cost (same_top) _; apply/negP => /(descends_chain inside).
have /is_top_spec is_first_top := has_top; rewrite /block_of is_first in is_first_top.
rewrite descends_step {1}/parent_block same_top is_first_top N.ltb_irrefl is_first is_second /=.
by move/descends_later.
Qed.
End Branches.
