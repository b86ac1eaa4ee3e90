(** Each node of a well-linked block shares out the block's edges among its parts, as Sphere/Skeleton.v asks.

    An edge belongs, in each node, to the part through which the tree reaches it. A vertex passes a virtual
    edge only as its pole, so the parts of a node meet only at their ends.

    [parts_in block], [poles_in block]   [part_in] and [tails_in], for all the nodes of a block
    [edges_of_block]   [E] is the set of the block's real edges, and [tail] gives their ends
    [stands i e]       the part [i] is the real edge [e]
    [home e]           the node in which the edge [e] stands
    [owns i e]         the edge [e] is the part [i], or lies beyond it; [owner n e] is that part of [n] *)

From Edgepeel.Soundness Require Import Indices Tree.
From Edgepeel.Sphere Require Import Skeleton Structure.
From Edgepeel.Program Require Import LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Notation parts_in block := (fun n : node_index block => part_in n).
Notation poles_in block := (fun n : node_index block => tails_in n).

Section Owners.
Variables (ends : table (label * label)) (proof : proof) (b : label) (block : block).
Hypothesis links : well_linked ends proof b block.
Variables (E : finType) (edge_number : E -> label) (tail : E * bool -> label).
Implicit Types (n m : node_index block).

Definition stands n (i : part_in n) (e : E) := leads (part_of i) = Real (edge_number e).

Record edges_of_block : Prop := {
  edge_number_injective : injective edge_number;
  edge_stands : forall e, exists n (i : part_in n), stands i e;
  real_is_edge : forall n (i : part_in n) k, leads (part_of i) = Real k -> exists e, edge_number e = k;
  edge_ends : forall e u v, find ends (edge_number e) = Some (u, v) ->
    forall s, tail (e, s) = if s then v else u }.

Hypothesis edges : edges_of_block.

Lemma stands_ends n (i : part_in n) e s : stands i e -> tail (e, s) = tails_in n (i, s).
Proof. by case/(real_tested links) => /(edge_ends edges) -> _; case: s. Qed.

Lemma part_cases n (i : part_in n) : (exists e, stands i e) \/ exists m (j : part_in m), joined i j.
Proof.
  case is_link : (leads (part_of i)) => [k|k p]; last by right; apply: (virtual_joined links is_link).
  by have [e is_k] := real_is_edge edges is_link; left; exists e; rewrite /stands is_k.
Qed.

(** * The owner of an edge *)

Definition home e : label := in_node (edge_place proof (edge_number e)).

Lemma stands_home n (i : part_in n) e : stands i e -> home e = number n.
Proof. by rewrite /home; case/(real_tested links) => _ ->. Qed.

Lemma home_holds d : exists2 m : node_index block, home d.1 = number m & holds m (tail d).
Proof.
  case: d => e s; have [m [j is_real]] := edge_stands edges e.
  by exists m; [apply: stands_home is_real | exists (j, s); rewrite (stands_ends s is_real)].
Qed.

Definition owns n (i : part_in n) e : bool :=
  if leads (part_of i) is Real k then k == edge_number e else through i (home e).

Lemma owns_cases n (i : part_in n) e : owns i e <-> stands i e \/ through i (home e).
Proof.
  rewrite /owns /stands /through; case: leads => [k|k p]; last by split=> [|[]]; auto.
  by split=> [/eqP ->|[[->]|]]; auto.
Qed.

Lemma owner_exists n e : exists i : part_in n, owns i e.
Proof.
  have [m [j is_real]] := edge_stands edges e; case: (m =P n) => [<-|/(through_exists links)[i reached]].
    by exists j; apply/owns_cases; left.
  by exists i; apply/owns_cases; right; rewrite (stands_home is_real).
Qed.

Definition owner n e : part_in n := xchoose (owner_exists n e).

(** No other part owns it: the edge stands in one place only, and the tree has one way there. *)
Lemma owner_spec n (i : part_in n) e : edges_in (owner n) i e = owns i e.
Proof.
  have := xchooseP (owner_exists n e); rewrite /edges_in -/(owner n e) => owned.
  apply/eqP/idP => [<- //|]; move/owns_cases: owned => + /owns_cases.
  case=> [is_real|reached] [is_real'|reached'].
  - apply: number_injective.
    by have [_] := real_tested links is_real; have [_ -> []] := real_tested links is_real'.
  - by rewrite (stands_home is_real) (through_self links) in reached'.
  - by rewrite (stands_home is_real') (through_self links) in reached.
  - exact: (through_unique links reached reached').
Qed.

(** * The hypotheses of Sphere/Structure.v *)

Lemma stands_real n (i : part_in n) e : stands i e ->
  is_real_edge (part := parts_in block) tail (poles_in block) owner i.
Proof.
  move=> is_edge; exists e => [e'|s]; last exact: stands_ends.
  by rewrite owner_spec /owns is_edge (inj_eq (edge_number_injective edges)) eq_sym.
Qed.

Lemma joined_paired n (i : part_in n) m (j : part_in m) : joined i j ->
  paired (part := parts_in block) (poles_in block) owner i j.
Proof.
  move=> is_virtual; have [back same_ends three _ _] := joined_back links is_virtual; split=> // e.
  rewrite -[edges_off _ _ _]/(~~ edges_in (owner m) j e) !owner_spec /owns is_virtual back.
  exact: (through_joined links).
Qed.

Lemma third_part m (j : part_in m) : (2 < #|part_in m|)%N -> exists2 k : part_in m, k != j & ~ is_entry k.
Proof.
  rewrite (cardD1 j) inE ltnS => /card_gt1P[k [k' [/andP[other _] /andP[other' _] /eqP differ]]].
  case: (number k =P entry (node_of m)) => [enters|]; last by exists k.
  by exists k' => //; rewrite /is_entry -enters => /number_injective/esym.
Qed.

(** The node beyond a virtual edge has a further part that is not its entry. Go down by such parts until one
    is a real edge. *)
Lemma parts_not_empty n (i : part_in n) : exists e, owner n e = i.
Proof.
  have beyond_pair n' (i' : part_in n') m (j : part_in m) : joined i' j ->
      (forall k : part_in m, ~ is_entry k -> exists e, owner m e = k) -> exists e, owner n' e = i'.
    case/joined_paired=> same _ /(third_part j)[k other inner] /(_ k inner)[e owned].
    by exists e; apply/eqP; rewrite [_ == _]same /edges_off owned.
  have real_part n' (i' : part_in n') e : stands i' e -> exists e, owner n' e = i'.
    by case/stands_real=> e' same _; exists e'; apply/eqP; rewrite [_ == _]same /=.
  have downwards m (k : part_in m) : ~ is_entry k -> exists e, owner m e = k.
    elim/later_first: m k => m lower k inner; have [[e /real_part //]|[c [j is_virtual]]] := part_cases k.
    by have [_ /lower] := joined_child links is_virtual inner; apply: beyond_pair is_virtual.
  have [[e /real_part //]|[m [j is_virtual]]] := part_cases i.
  exact: beyond_pair is_virtual (downwards m).
Qed.

(** A vertex that a part shares with another part, or with the skeleton, is held on both sides of it. So it
    is one of that part's ends. *)
Theorem node_divides n : (forall i, tails_in n (i, false) <> tails_in n (i, true)) ->
  divides tail (tails_in n) (owner n).
Proof.
  move=> no_loop; split=> // [i [e s] d'|[e s] y at_y].
    rewrite !owner_spec => /owns_cases[/(stands_ends s) ->|reached] not_owned same_tail.
      by case: (s); auto.
    have [m at_m in_m] := home_holds (e, s); have [m' at_m' in_m'] := home_holds d'.
    rewrite -same_tail in in_m'.
    have [||[] ->] := crosses_at_pole links (i := i) in_m in_m'; rewrite -?at_m -?at_m'; auto.
    by apply: contra not_owned => reached'; apply/owns_cases; right.
  have : edges_in (owner n) (owner n e) e := eqxx _.
  rewrite owner_spec => /owns_cases[/(stands_ends s)|reached]; first by exists s.
  have [m at_m in_m] := home_holds (e, s).
  by apply: (crosses_at_pole links (m' := n) in_m); rewrite ?(through_self links) -?at_m //; exists y.
Qed.
End Owners.
