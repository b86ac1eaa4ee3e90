(** From blocks to the subgraph [H] that a proof describes: weights are real, and the conclusion follows.

    [block_of b]         the block at [b]
    [is_used proof k]    the edge [k] is a part of some node
    [block_number e]     the block of an edge of [H]
    [edges_of b]         the edges of a block, as a finite type; [included b] puts them into [H]
    [on_block b v]       [v] is an end of one of them
    [host v]             the first block that has the vertex [v]
    [parent_block]       the block on which a block hangs. Those at the first block's top hang on none.
    [branch c]           the edges of the block [c], and of all the blocks that hang on it away from its top
    [branch_costs c]     that branch costs its block's bound whenever the outer face has a dart off it *)

From Edgepeel.Soundness Require Import Indices Forest Rules Tree Owners Nodes Block.
From Edgepeel.Sphere Require Import Connectivity Costs Subgraphs Weights.
From Edgepeel.Program Require Import LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition block_of proof (b : below (count (blocks proof))) : block := block_at proof (number b).

Definition is_used proof (k : label) : bool :=
  [exists b, exists n : node_index (@block_of proof b), exists i : part_in n,
     if leads (part_of i) is Real k' then k' == k else false].

Lemma is_used_spec proof k : reflect
  (exists b (n : node_index (@block_of proof b)) (i : part_in n), leads (part_of i) = Real k)
  (is_used proof k).
Proof.
  apply: (iffP existsP) => [[b /existsP[n /existsP[i found]]]|[b [n [i is_real]]]]; exists b.
    by exists n, i; case: leads found => // _ /eqP ->.
  by apply/existsP; exists n; apply/existsP; exists i; rewrite is_real.
Qed.

Section Branches.
Variables (eps : bool) (ends : table (label * label)) (proof : proof) (k : Z).
Hypothesis tested : proves eps ends proof k.
Notation block_index := (below (count (blocks proof))).
Implicit Types (b c m : block_index).

Lemma block_tested b : block_holds eps ends proof (number b) (block_of b).
Proof. by case/andP: tested => _ /(all_below_number b). Qed.

Notation links b := (tested_links (block_tested b)).

(** * The edges that the proof uses, block by block *)

Variables (H : finType) (edge_number : H -> label) (tail : H * bool -> label).
Hypothesis numbers_differ : injective edge_number.
Hypothesis all_used : forall j, is_used proof j <-> exists e, edge_number e = j.
Hypothesis true_ends :
  forall e u v, find ends (edge_number e) = Some (u, v) -> forall s, tail (e, s) = if s then v else u.

Definition block_number e : label := in_block (edge_place proof (edge_number e)).

Lemma edge_in_block e : exists b (n : node_index (block_of b)) (i : part_in n),
  block_number e = number b /\ leads (part_of i) = Real (edge_number e).
Proof.
  have /is_used_spec[b [n [i is_real]]] : is_used proof (edge_number e) by apply/all_used; exists e.
  by exists b, n, i; rewrite /block_number (real_tested (links b) is_real).2.
Qed.

Definition edges_of b : finType := [finType of {e : H | block_number e == number b}].
Definition included b (e : edges_of b) : H := val e.
Arguments included : clear implicits.
Notation block_tail b := (sub_tail tail (included b)).

Lemma in_block_edges b e : (e \in codom (included b)) = (block_number e == number b).
Proof. by apply/codomP/idP => [[[? ?] ->]|inside] //; exists (exist _ e inside). Qed.

Lemma block_edges b : edges_of_block ends (block_of b) (edge_number \o included b) (block_tail b).
Proof.
  split=> [e e' /numbers_differ/val_inj //|[e inside]|n i j is_real|e u v /true_ends //].
    have [b' [n [i [in_b' is_real]]]] := edge_in_block e.
    have same : b' = b by apply: number_injective; rewrite -in_b'; apply/eqP.
    by rewrite /stands /=; move: (edge_number e) is_real => j; rewrite -same; exists n, i.
  have /all_used[e is_j] : is_used proof j by apply/is_used_spec; exists b, n, i.
  have inside : block_number e == number b by rewrite /block_number is_j (real_tested (links b) is_real).2.
  by exists (exist _ e inside).
Qed.

(** * How blocks meet *)

Definition host (v : label) : label := in_block (vertex_place proof v).
Definition on_block b v := exists d, block_tail b d = v.

Lemma dart_on_block d : exists2 b, block_number d.1 = number b & on_block b (tail d).
Proof.
  case: d => e s; have [b [_ [_ [inside _]]]] := edge_in_block e.
  by exists b => //; exists (exist _ e (introT eqP inside), s).
Qed.

Lemma holds_on_block b (n : node_index (block_of b)) v : holds n v -> on_block b v.
Proof. exact: (vertex_has_dart (block_tested b) (block_edges b)). Qed.

Lemma top_or_hosted b v : on_block b v -> is_top (block_of b) v \/ host v = number b.
Proof. by case=> d <-; have [n _ /(top_or_fresh (links b))] := home_holds (links b) (block_edges b) d. Qed.

Lemma top_on_block b v : top (block_of b) = Some v -> on_block b v.
Proof.
  have [root is_root] := root_node (links b).
  by move/(root_holds_top (block_tested b) is_root)/holds_on_block.
Qed.

Lemma top_hung b v : top (block_of b) = Some v ->
  exists p : block_index, [/\ host v = number p, (number p <=? N.pred (number b))%num & on_block p v].
Proof.
  move=> has_top; move: (tested_hung (block_tested b)); rewrite /well_hung has_top -/(host v).
  case/andP=> /andP[/andP[/andP[earlier +] +] +] _.
  have [|p is_p] := @numbered_before _ b (host v); first by move: earlier; clear; lia.
  rewrite -is_p in earlier *; case/numbered=> n <- /numbered[i <-] /(ends_at_spec i)[s is_end].
  by exists p; split=> //; apply: (@holds_on_block p n); exists (i, s).
Qed.

Lemma no_top_first b : top (block_of b) = None -> number b = N0.
Proof. by move=> no_top; move: (tested_hung (block_tested b)); rewrite /well_hung no_top => /N.eqb_eq. Qed.

Notation first_top := (is_top (block_at proof N0)).

Definition parent_block (c : label) : label :=
  if top (block_at proof c) is Some v then if first_top v then c else host v else c.
Definition branch c : pred H := fun e => descends parent_block (number c) (block_number e).

Lemma hangs_on_host c v : top (block_of c) = Some v -> ~~ first_top v ->
  parent_block (number c) = host v /\ (host v <? number c)%num.
Proof.
  move=> has_top not_first; rewrite /parent_block has_top (negbTE not_first); split=> //.
  have [p [-> earlier _]] := top_hung has_top; suff : number c <> N0 by move: earlier; clear; lia.
  by move=> is_first; case/is_top_spec: not_first; rewrite -is_first.
Qed.

Lemma hosted_not_first_top b v : on_block b v -> ~~ is_top (block_of b) v ->
  host v = number b /\ ~~ first_top v.
Proof.
  case/top_or_hosted=> [-> //|hosted not_top]; split=> //; apply: contra not_top => is_first.
  have [first first_number] := numbered_first b.
  have [|p [is_p earlier _]] := @top_hung first v; first by apply/is_top_spec; rewrite /block_of first_number.
  by rewrite /block_of (_ : number b = N0) //; move: hosted is_p earlier first_number; clear; lia.
Qed.

(** A branch meets the rest only in its top. At any other vertex, an edge is in the branch just when the
    vertex's host is, so all the edges there are on the same side. *)
Theorem branch_separate c v : top (block_of c) = Some v -> attached_at tail (branch c) v v.
Proof.
  move=> has_top; suff by_vertex d : tail d <> v ->
      branch c d.1 = ~~ first_top (tail d) && descends parent_block (number c) (host (tail d)).
    move=> d d' inside outside same; case: (tail d =P v) => [|other]; first by left.
    by case/negP: outside; rewrite by_vertex -same // -by_vertex.
  move=> other; rewrite /branch; have [m -> on_m] := dart_on_block d.
  case: (boolP (is_top (block_of m) (tail d))) => [/is_top_spec is_top|]; last first.
    by case/(hosted_not_first_top on_m) => -> ->.
  rewrite descends_step (_ : _ == _ = false); last first.
    by apply/eqP => /number_injective same; apply: other; move: has_top; rewrite -same is_top => -[].
  case: (boolP (first_top (tail d))) => [is_first|/(hangs_on_host is_top)[-> ->]] //.
  by rewrite {1}/parent_block is_top is_first N.ltb_irrefl.
Qed.

(** [H] is connected: each block is, and each but the first has its top in an earlier one. *)
Theorem used_connected (a : H * bool -> bool) : (forall d, a d -> a (mate d)) ->
  (forall d d', tail d = tail d' -> a d -> a d') -> forall d d', a d -> a d'.
Proof.
  move=> across round; pose colour v : int := if [exists d, (tail d == v) && a d] then 1 else 0.
  have coloured d : colour (tail d) = if a d then 1 else 0.
    rewrite /colour; case: existsP => [[d' /andP[/eqP same /(round _ _ same) ->]] //|none].
    by case: ifP => // marked; case: none; exists d; rewrite eqxx.
  have in_block b u v : on_block b u -> on_block b v -> colour u = colour v.
    case=> d <- [d' <-]; apply: (block_connected (block_tested b) (block_edges b)) => e.
    rewrite /rise !coloured (_ : a (_, true) = a (included b e, false)) ?subrr //.
    by apply/idP/idP => /across.
  have to_first b u : on_block b u ->
      exists first v, [/\ number first = N0, on_block first v & colour u = colour v].
    elim/earlier_first: b u => b above u on_b; case: (number b =P N0) => [|later]; first by exists b, u.
    case has_top : (top (block_of b)) => [v|]; last by case/later: (no_top_first has_top).
    rewrite (in_block _ _ _ on_b (top_on_block has_top)); have [p [_ earlier]] := top_hung has_top.
    by apply: above; move: earlier later; clear; lia.
  move=> d d' marked; suff : colour (tail d) = colour (tail d') by rewrite !coloured marked; case: (a d').
  have [b _ /to_first[first [v [is_first on_first ->]]]] := dart_on_block d.
  have [b' _ /to_first[first' [v' [+ on_first' ->]]]] := dart_on_block d'.
  by rewrite -is_first => /number_injective same; apply: in_block on_first _; rewrite -same.
Qed.

(** * Weights, in an embedding of [H]. The face of the dart [outer] is the outer one. *)

Variable face : H * bool -> label.
Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Notation bound_of b := (int_of_Z (bound (block_of b))).
Notation weight_in b := (in_int (weight proof (block_of b))).

(** Delete the other blocks, and apply [block_bounded] at the face into which the outer one is merged. *)
Lemma block_weighs b outer : (forall v, top (block_of b) = Some v -> tail outer = v) ->
  weighs tail face eps (weight_in b) (fun e => e \in codom (included b)) (face outer) (bound_of b).
Proof.
  move=> at_top; have [merge merged] := merge_faces face (fun e => e \in codom (included b)).
  have distinct : injective (included b) := val_inj.
  have [sub_is_sphere sub_is_local] := sub_sphere is_sphere is_local distinct merged.
  apply: (sub_weighs is_sphere is_local distinct merged).
  have bounded_at z := block_bounded (block_tested b) (block_edges b) (outer := z) sub_is_sphere sub_is_local.
  case has_top : (top (block_of b)) => [v|].
    have [y at_v] := top_on_block has_top; rewrite -(at_top _ has_top) in at_v.
    have [z at_outer <-] := sub_face_at_vertex is_sphere is_local distinct merged (esym at_v).
    by apply: bounded_at => u /at_top <-.
  case: (pickP (fun z => sub_face face (included b) merge z == merge (face outer))) => [z /eqP <-|none].
    by apply: bounded_at; rewrite has_top.
  have [y] := block_has_dart (block_tested b) (block_edges b).
  by apply: (untouched _ _ _ y) => z /eqP; rewrite none.
Qed.

Lemma weight_cases b v : weight_in b v = 0 \/
  ~~ is_top (block_of b) v /\ exists2 c : block_index, top (block_of c) = Some v & weight_in b v = bound_of c.
Proof.
  rewrite /in_int /weight; case: (find _ _) => [j|]; last by left.
  by case: ifP => [/andP[/andP[? /numbered[c <-]] /is_top_spec ?]|]; [right; split=> //; exists c | left].
Qed.

Definition branch_costs c := forall v outer, top (block_of c) = Some v -> ~~ branch c outer.1 ->
  forces face eps (branch c) (face outer) (bound_of c).

(** Each weight is 0, or the cost of a later branch. That branch does not hold the outer face if the block's
    top is on that face; without a top it may, but then its weight is too small to matter. *)
Lemma block_forces b outer : (forall c, (number b <? number c)%num -> branch_costs c) ->
  top (block_of b) = Some (tail outer) \/ top (block_of b) = None /\ is_light proof (block_of b) ->
  forces face eps (branch b) (face outer) (bound_of b).
Proof.
  move=> later_cost placed; apply: (weights_real is_sphere is_local used_connected _ _ (block_weighs _)).
  - by move=> e; rewrite in_block_edges /branch => /eqP ->; apply: descends_self.
  2: by case: placed => [->|[-> _]] // v [].
  move=> _ /sub_dart[y ->]; rewrite -/(block_tail b y); set v := sub_tail _ _ y.
  have [->|[not_top [c has_top is_bound]]] := weight_cases b v; [by left | right; exists (branch c)].
  have [|hosted not_first] := hosted_not_first_top _ not_top; first by exists y.
  have [parent earlier] := hangs_on_host has_top not_first; rewrite hosted in parent earlier.
  have not_b e : branch c e -> block_number e != number b by move/descends_later; move: earlier; clear; lia.
  split=> [|e inside||d]; first exact: branch_separate.
  - by rewrite in_block_edges not_b // andbT /branch -parent descends_parent ?parent.
  - case: placed => [at_top|[_ light]]; last first.
      by right; apply: (light_vertices (block_tested b) (block_edges b)).
    left; apply: contra not_top => inside; have [[z s] at_outer] := top_on_block at_top.
    have outside : ~~ branch c (included b z) by apply: contraL (valP z) => /not_b.
    by apply/is_top_spec; case: (branch_separate has_top inside (d' := (_, s)) outside (esym at_outer)) => <-.
  - by rewrite is_bound; apply: later_cost has_top.
Qed.

(** By induction from the last block. Seen from a branch, a face outside it is one at its top. *)
Theorem all_branches_cost c : branch_costs c.
Proof.
  elim/later_first: c => c later_cost v d has_top outside.
  have [y at_v] := top_on_block has_top; rewrite -at_v in has_top.
  apply: (outside_branch is_local used_connected (branch_separate has_top) outside) => outer at_top.
  by apply: block_forces later_cost _; left; rewrite at_top.
Qed.

(** * The conclusion

    Without a top, the first block forces its bound wherever the outer face is. With one, the first two
    blocks have disjoint branches, and the dart [outer] is off at least one of them. *)
Theorem proof_forces outer : exists some x, int_of_Z k <= x /\ forces face eps some (face outer) x.
Proof.
  have enough b : (k <=? bound (block_of b))%coqZ -> forces face eps (branch b) (face outer) (bound_of b) ->
      exists some x, int_of_Z k <= x /\ forces face eps some (face outer) x.
    by move=> reaches; exists (branch b), (bound_of b); split=> //; move: reaches; clear; lia.
  have [b _ _] := dart_on_block outer; have [first is_first] := numbered_first b.
  case/andP: tested => + _; rewrite /concludes ifF; last by move: (number_below b); clear; lia.
  rewrite -is_first -/(block_of first) => /andP[/enough by_first].
  case has_top : (top _) => [v|] => [|light]; last first.
    by apply/by_first/block_forces; [move=> c _; apply: all_branches_cost | right].
  case/andP=> /andP[/numbered[second is_second]]; rewrite -is_second -/(block_of second).
  move=> /is_top_spec same_top /enough by_second.
  case: (boolP (branch first outer.1)) => [inside|/(all_branches_cost has_top) //].
  apply/by_second/(all_branches_cost same_top)/negP => /(descends_chain inside).
  have /is_top_spec is_first_top := has_top; rewrite /block_of is_first in is_first_top.
  rewrite descends_step {1}/parent_block same_top is_first_top N.ltb_irrefl is_first is_second /=.
  by move/descends_later.
Qed.
End Branches.
