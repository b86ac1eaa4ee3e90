(** The SPQR theorem, as far as it is needed: however a block is embedded, each part acts as an edge.

    No tree is mentioned. Each part is one edge, or all that lies outside a part of another node; induction is
    on the number of edges in a part. The node [n] has the parts [part n], and [pole n] and [owner n] are as
    in Skeleton.v.

    [is_real_edge i]:  the part [i] is one edge of the block, with the same ends.
    [paired i j]:      [i] and [j] are the two copies of a virtual edge: [i] holds the edges outside [j], and
                       the node of [j] has at least three parts.
    [kinds_are_right]: a P node is a bond of two parts or more; any other node is simple, with claimed faces.
    [all_paired]:      each part is a real edge or is paired, and no two P nodes are adjacent. *)

From Edgepeel.Sphere Require Import Maps Connectivity Cycles Whitney Split Skeleton Bonds.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma another_exists (T : finType) (e : T) : (1 < #|T|)%N -> exists i, i != e.
Proof. by rewrite (cardD1 e) inE ltnS => /card_gt0P[i /andP[? _]]; exists i. Qed.

Section Structure.
Variables (E : finType) (tail face : E * bool -> label).
Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Variables (Node : Type) (part : Node -> finType) (is_parallel : Node -> bool).
Variables (pole : forall n, part n * bool -> label) (owner : forall n, E -> part n).
Arguments pole : clear implicits.
Notation side n i := (edges_in (owner n) i).
Notation rest n i := (edges_off (owner n) i).
Notation source n i := (pole n (i, false)).
Notation sink n i := (pole n (i, true)).

Definition is_real_edge n (i : part n) :=
  exists2 e, side n i =1 pred1 e & forall b, tail (e, b) = pole n (i, b).

Definition paired n (i : part n) m (j : part m) :=
  [/\ side n i =1 rest m j, forall b, pole m (j, b) = pole n (i, b) & (2 < #|part m|)%N].

Definition kinds_are_right := forall n,
  if is_parallel n then bond (pole n) /\ (1 < #|part n|)%N
  else simple (pole n) /\ exists claim, claimed (pole n) claim.

Definition all_paired := forall n (i : part n),
  is_real_edge i \/ exists m (j : part m), paired i j /\ ~~ (is_parallel n && is_parallel m).

(** Seen from its other copy, a virtual edge has the same banks, exchanged. *)
Lemma paired_banks n (i : part n) m (j : part m) bank L R : paired i j ->
  are_banks tail face (pole m) (owner m) bank ->
  acts_as_edge tail face (side n i) (source n i) (sink n i) L R ->
  L = bank (j, true) /\ R = bank (j, false).
Proof.
  case=> same_edges same_poles _ banks acts; apply: banks_unique same_edges acts _; rewrite -!same_poles.
  exact: (acts_complement is_sphere _ (banks j)).
Qed.

Hypothesis divided : forall n, divides tail (pole n) (owner n).
Hypothesis not_empty : forall n (i : part n), exists e, owner n e = i.
Hypotheses (kinds : kinds_are_right) (pairing : all_paired).

(** To prove something of a part, assume it of the parts of the node beyond. Each of those has fewer edges,
    because that node has a third part. *)
Lemma side_induction (Q : forall n, part n -> Prop) :
  (forall n i, (forall m (j : part m), paired i j -> forall k, k != j -> Q m k) -> Q n i) ->
  forall n i, Q n i.
Proof.
  move=> step n i; have [size] := ubnP #|side n i|; elim: size n i => // size smaller n i small.
  apply: step => m j [same_edges _ three] k other; apply: smaller; apply: leq_trans (small : _ <= size)%N.
  move: three; rewrite (cardD1 j) (cardD1 k) !inE other !ltnS => /card_gt0P[third /and3P[? ? _]].
  rewrite (@eq_card _ (side n i) (rest m j) same_edges); apply/proper_card/properP; split.
    by apply/subsetP => e; rewrite -!topredE /= /edges_off => /eqP ->.
  by have [e owned] := not_empty third; exists e; rewrite -topredE /= /edges_off /edges_in owned.
Qed.

(** * Connectivity *)

Lemma real_edge_solid n (i : part n) s t : is_real_edge i -> solid tail (side n i) s t.
Proof. by case=> edge only _ c _ e e'; rewrite !only => /eqP -> /eqP ->. Qed.

Lemma real_edge_joins n (i : part n) : is_real_edge i -> joins tail (side n i) (source n i) (sink n i).
Proof.
  case=> edge only ends; exists (fun e => if e == edge then 1 else 0) => [e|c].
    by rewrite only => /negbTE /= ->.
  by rewrite (bigD1 edge) //= eqxx big1 ?addr0 ?mul1r /rise ?ends // => e /negbTE ->; rewrite mul0r.
Qed.

Section Entered.
Variables (m : Node) (j : part m).
Hypothesis others_linked : forall k, k != j -> linked tail (side m k) (source m k) (sink m k).

(** As the skeleton is simple, each other part has a pole that is no pole of [j]. *)
Lemma node_rest_solid : ~~ is_parallel m -> solid tail (rest m j) (source m j) (sink m j).
Proof.
  case: (is_parallel m) (kinds m) => // -[is_simple [claim [along cycles shape]]] _.
  apply: (rest_solid (divided m) others_linked); last first.
    apply: (skeleton_solid cycles is_simple).
    by case: shape => [/two_faces_chordless|[_ /(proper_chordless cycles is_simple)]].
  move=> i other; pose is_end := pred2 (source m j) (sink m j).
  case: (pickP (fun b => ~~ is_end (pole m (i, b)))) => [b /norP[/eqP ? /eqP ?]|none]; first by exists b.
  have both b := pred2P (negbFE (none b)).
  by case: (same_ends_same_edge (x := (i, false)) (y := (j, false)) is_simple (both false) (both true));
    case=> is_j; rewrite is_j eqxx in other.
Qed.

Lemma node_rest_linked : linked tail (rest m j) (source m j) (sink m j).
Proof.
  case: (is_parallel m) (kinds m) node_rest_solid => [[is_bond two] _|[_ [claim [along cycles _]]] /(_ isT)].
    apply: (rest_linked (divided m) others_linked); last exact: another_exists.
    have [s [t [from [_ ends [from_j]]]]] := bond_from (j, true) is_bond => i; exists (from i).
    by have [-> ->] := ends i; have [] := ends j; rewrite -from_j; case: (from j) from_j.
  move/solid_linked; apply.
  by have [f circulates through] := edge_on_cycle cycles j; apply: rest_joins circulates through.
Qed.
End Entered.

Theorem all_linked n (i : part n) : linked tail (side n i) (source n i) (sink n i).
Proof.
  move: n i; apply: side_induction => n i beyond; case: (pairing i) => [is_edge|[m [j [is_pair _]]]].
    by apply: solid_linked; [apply: real_edge_solid | apply: real_edge_joins].
  have := node_rest_linked (beyond _ _ is_pair); case: is_pair => same_edges same_poles _.
  by rewrite -!same_poles; apply: linked_ext.
Qed.

(** The split lemma applies to each part. One of its two sides is solid, as it is a real edge or at least one
    of the two nodes is not a bond. *)
Theorem all_banks n : exists bank, are_banks tail face (pole n) (owner n) bank.
Proof.
  suff /fin_all_exists[bank acts] : forall i : part n, exists bank : bool -> label,
      acts_as_edge tail face (side n i) (source n i) (sink n i) (bank false) (bank true).
    by exists (fun y => bank y.1 y.2).
  have others m (j k : part m) (_ : k != j) := all_linked k.
  move=> i; have one_solid :
      solid tail (side n i) (source n i) (sink n i) \/ solid tail (rest n i) (source n i) (sink n i).
    case: (pairing i) => [/real_edge_solid|[m [j [[same_edges same_poles _]]]]]; first by left.
    case/nandP=> [/(node_rest_solid (others n i))|/(node_rest_solid (others m j))]; first by right.
    by rewrite !same_poles => /(solid_ext same_edges); left.
  have [L [R acts]] := split_lemma is_sphere is_local (fun=> erefl) (part_no_loop (divided n) (i := i))
    (part_attached (divided n) (i := i)) (all_linked i) (node_rest_linked (others n i)) one_solid.
  by exists (fun b => if b then R else L).
Qed.
End Structure.
