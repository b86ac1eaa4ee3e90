(** The nodes of a well-linked block share out its edges.

    Each edge belongs, in each node, to the part through which the tree reaches it. The nodes that hold a vertex
    form a subtree, joined by virtual edges with that pole; so the parts of a node meet only at their ends.

    [node_of n]       a node of the block; [parent_node] is the tree
    [joined i j]      the parts [i] and [j] are the two copies of a virtual edge
    [stands i e]      the part [i] is the real edge [e]
    [through i k]     the tree reaches node [k] through the part [i]
    [holds n v]       [v] is a vertex of the skeleton [n]
    [owner n e]       the part of [n] beyond which the edge [e] lies *)

From Edgepeel.Soundness Require Import Indices Forest.
From Edgepeel.Sphere Require Import Skeleton Structure.
From Edgepeel.Program Require Import LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma has_ends_spec p u v : has_ends p u v -> forall b, vertex (end_of p b) = if b then v else u.
Proof. by case/andP=> /N.eqb_eq <- /N.eqb_eq <- []. Qed.

Lemma is_top_spec bl v : reflect (top bl = Some v) (is_top bl v).
Proof. by rewrite /is_top; case: (top bl) => [u|]; [case: N.eqb_spec|]; constructor; congruence. Qed.

Section Tree.
Variables (ends : table (label * label)) (pf : proof) (b : label) (bl : block).
Hypothesis linked_well : well_linked ends pf b bl.

Definition node_index : finType := below (count (nodes bl)).
Definition node_of (n : node_index) : node := node_at bl (number n).
Notation part_in n := (position (node_of n)).
Notation tails_in n := (tails (node_of n)).
Implicit Types (n m c : node_index).

Definition entry_part (k : label) : part := part_at (node_at bl k) (entry (node_at bl k)).
Definition parent_node (k : label) : label := if leads (entry_part k) is Virtual m _ then m else k.
Notation descends := (descends parent_node).

Definition is_entry n (i : part_in n) := number i = entry (node_of n).
Definition joined n (i : part_in n) m (j : part_in m) := leads (part_of i) = Virtual (number m) (number j).

Lemma root_node : {root : node_index | number root = N0}.
Proof. by apply: numbered; case/andP: linked_well. Qed.

Lemma part_tested n (i : part_in n) : is_paired ends pf b bl (number n) (node_of n) (number i) (part_of i) /\
  forall s, is_fresh_or_pole pf b bl (number n) (node_of n) (tails_in n (i, s)).
Proof.
have /andP[_ /(all_below_number n)/andP[_ /(all_below_number i)/andP[/andP[? ?] ?]]] := linked_well.
by split=> // -[].
Qed.

Lemma virtual_joined n (i : part_in n) k p : leads (part_of i) = Virtual k p -> exists m (j : part_in m), joined i j.
Proof.
move=> is_virtual; have [+ _] := part_tested i; rewrite /is_paired /joined is_virtual.
do 5!case/andP=> + _; case/andP=> /numbered[m <-] /numbered[j <-].
by exists m, j.
Qed.

Lemma joined_back n (i : part_in n) m (j : part_in m) : joined i j ->
  [/\ joined j i, forall s, tails_in m (j, s) = tails_in n (i, s), (2 < #|part_in m|)%N,
      ~~ (is_parallel (node_of n) && is_parallel (node_of m)) &
      (number m <? number n)%num /\ is_entry i \/ (number n <? number m)%num /\ is_entry j].
Proof.
move=> is_virtual; have [+ _] := part_tested i; rewrite /is_paired is_virtual.
case/andP=> /andP[/andP[/andP[/andP[_ three] back] /has_ends_spec same_ends] not_both] ordered; split=> //.
- by move: back; rewrite /joined /part_of /node_of; case: leads => // k p /andP[/N.eqb_eq -> /N.eqb_eq ->].
- by move=> s; rewrite [LHS]same_ends; case: s.
- by rewrite card_below; move: three; rewrite /node_of; clear; lia.
by case/orP: ordered => /andP[? /N.eqb_eq ?]; auto.
Qed.

Lemma joined_entry n (i : part_in n) m (j : part_in m) : joined i j -> is_entry i ->
  parent_node (number n) = number m /\ (number m <? number n)%num.
Proof.
move=> is_virtual enters; rewrite /parent_node /entry_part -enters is_virtual; split=> //.
have /andP[_ /(all_below_number n)/andP[+ _]] := linked_well; rewrite /has_parent -enters is_virtual.
by case: ifP => [_|_ /andP[]] //; have := number_below i; rewrite /node_of; clear; lia.
Qed.

Lemma entry_exists n : number n <> N0 -> exists (i : part_in n) m (j : part_in m), is_entry i /\ joined i j.
Proof.
have /andP[_ /(all_below_number n)/andP[+ _]] := linked_well; rewrite /has_parent.
case: N.eqb_spec => // _ /andP[/numbered[i enters]]; rewrite -enters; case is_virtual : leads => // _ _.
by have [m [j ?]] := virtual_joined is_virtual; exists i, m, j.
Qed.

Lemma root_no_entry n (i : part_in n) : number n = N0 -> ~ is_entry i.
Proof.
have /andP[_ /(all_below_number n)/andP[+ _]] := linked_well; rewrite /has_parent /is_entry.
by case: N.eqb_spec => // _; have := number_below i; rewrite /node_of; clear; lia.
Qed.

Lemma joined_child n (i : part_in n) m (j : part_in m) : joined i j -> ~ is_entry i ->
  [/\ is_entry j, parent_node (number m) = number n & (number n <? number m)%num].
Proof. by case/joined_back=> back _ _ _ [[]|[_ enters]] // _; have [] := joined_entry back enters. Qed.

Lemma descends_root n : descends N0 (number n).
Proof.
elim/(rank_ind (rank := @number (count (nodes bl)))): n => n IH.
case: (number n =P N0) => [->|/entry_exists[i [m [j [enters /joined_entry/(_ enters)[parent earlier]]]]]].
  exact: descends_self.
by apply: descends_child; rewrite parent //; apply: IH.
Qed.

(** * Where the tree leads *)
Definition through n (i : part_in n) (k : label) : bool :=
  if leads (part_of i) is Virtual m _
  then if (m <? number n)%num then ~~ descends (number n) k else descends m k else false.

Lemma through_entry n (i : part_in n) m (j : part_in m) k : joined i j -> is_entry i ->
  through i k = ~~ descends (number n) k /\ through j k = descends (number n) k.
Proof.
move=> is_virtual /(joined_entry is_virtual)[_ earlier]; have [back _ _ _ _] := joined_back is_virtual.
by rewrite /through is_virtual back earlier ifF //; move: earlier; clear; lia.
Qed.

Lemma through_joined n (i : part_in n) m (j : part_in m) k : joined i j -> through i k = ~~ through j k.
Proof.
move=> is_virtual; have [back _ _ _ [] [_ enters]] := joined_back is_virtual.
  by have [-> ->] := through_entry k is_virtual enters.
by have [-> ->] := through_entry k back enters; rewrite negbK.
Qed.

Lemma through_cases n (i : part_in n) k : through i k -> is_entry i /\ ~~ descends (number n) k \/
  exists m (j : part_in m), [/\ joined j i, is_entry j, descends (number m) k & descends (number n) k].
Proof.
move=> reached; have [m [j is_virtual]] : exists m (j : part_in m), joined i j.
  by move: reached; rewrite /through; case is_virtual : leads => // _; apply: virtual_joined is_virtual.
have [back _ _ _ [] [_ enters]] := joined_back is_virtual.
  by left; rewrite -(through_entry k is_virtual enters).1.
rewrite (through_entry k back enters).2 in reached; have [parent earlier] := joined_entry back enters.
by right; exists m, j; split=> //; rewrite -parent descends_parent ?parent.
Qed.

Lemma through_self n (i : part_in n) : through i (number n) = false.
Proof.
apply/negP => /through_cases[[_]|[m [j [back enters /descends_later]]]]; first by rewrite descends_self.
by have [_] := joined_entry back enters; clear; lia.
Qed.

Lemma through_unique n (i i' : part_in n) k : through i k -> through i' k -> i = i'.
Proof.
move=> /through_cases[[enters /negP outside]|[m [j [back enters under inside]]]].
  by case/through_cases=> [[enters' _]|[? [? []]]] //; apply: number_injective; rewrite enters.
case/through_cases=> [[_ /negP]|[m' [j' [back' enters' under' _]]]] //.
have [parent earlier] := joined_entry back enters; have [parent' earlier'] := joined_entry back' enters'.
have same : number m = number m' by apply: siblings_apart under under'; rewrite ?parent ?parent'.
apply: number_injective; move: back back'; rewrite /joined /part_of enters enters' /node_of same => -> [] //.
Qed.

Lemma through_exists n m : m <> n -> exists i : part_in n, through i (number m).
Proof.
move=> other; case under : (descends (number n) (number m)); last first.
  have [|i [m' [j [enters is_virtual]]]] := @entry_exists n; first by move=> is_root; rewrite is_root descends_root in under.
  by exists i; rewrite (through_entry _ is_virtual enters).1 under.
have [/number_injective //|k [parent later under_child]] := child_towards under.
have [|c is_k] := @numbered (count (nodes bl)) k; first by move: (descends_later under_child) (number_below m); clear; lia.
have [|j [n' [i [enters back]]]] := @entry_exists c; first by move: later is_k; clear; lia.
have /number_injective is_n : number n' = number n by rewrite -(joined_entry back enters).1 is_k.
by rewrite -is_n; exists i; rewrite (through_entry _ back enters).2 is_k.
Qed.

(** * Vertices *)
Definition holds n v := exists y, tails_in n y = v.

Lemma pole_in_parent n (i : part_in n) m (j : part_in m) v : joined i j -> ends_at (part_of i) v -> holds m v.
Proof. by case/joined_back=> _ same_ends _ _ _ /ends_at_spec[s ->]; exists (j, s). Qed.

(** Going up from a node that holds a vertex, one comes to the node where it is fresh. *)
Lemma fresh_above v (Q : node_index -> Prop) :
  (forall n, (if is_top bl v then number n = N0
              else in_block (vertex_place pf v) = b /\ in_node (vertex_place pf v) = number n) -> Q n) ->
  (forall n (i : part_in n) m (j : part_in m), joined i j -> is_entry i -> ends_at (part_of i) v -> Q m -> Q n) ->
  forall n, holds n v -> Q n.
Proof.
move=> at_fresh at_pole; apply: (@rank_ind _ (@number _)) => n IH [[i s] is_v].
have [_ /(_ s)] := part_tested i; rewrite is_v => /orP[/andP[/N.eqb_spec]|fresh].
  case/entry_exists=> e [m [j [enters is_virtual]]]; rewrite -enters => is_pole.
  apply: (at_pole _ _ _ _ is_virtual enters is_pole); apply: IH; last exact: pole_in_parent is_virtual is_pole.
  by have [] := joined_entry is_virtual enters.
by apply: at_fresh; case: is_top fresh => [/N.eqb_eq|/andP[/N.eqb_eq ? /N.eqb_eq ?]].
Qed.

Lemma top_or_fresh n v : holds n v -> is_top bl v \/ in_block (vertex_place pf v) = b.
Proof. by move: n; apply: fresh_above => // n; case: is_top => [|[]]; auto. Qed.

Lemma crosses_at_pole n (i : part_in n) m m' v : holds m v -> holds m' v ->
  through i (number m) -> ~~ through i (number m') -> exists s, v = tails_in n (i, s).
Proof.
have at_entry c (e : part_in c) : is_entry e -> ~~ ends_at (part_of e) v -> forall k, holds k v ->
    descends (number c) (number k) = descends (number c) (if is_top bl v then N0 else in_node (vertex_place pf v)).
  move=> enters no_pole; apply: fresh_above => [k|k e' k' j is_virtual enters' is_pole <-].
    by case: is_top => [|[_]] ->.
  have [parent earlier] := joined_entry is_virtual enters'; rewrite descends_step parent earlier.
  by case: eqP => // same; move: no_pole is_pole; rewrite /part_of enters enters' /node_of same => /negP.
move=> in_m in_m' reached; have [c [j is_virtual]] : exists c (j : part_in c), joined i j.
  by move: reached; rewrite /through; case is_virtual : leads => // _; apply: virtual_joined is_virtual.
move=> not_reached; apply/ends_at_spec; apply: contraNT not_reached => no_pole; move: reached.
have [back same_ends _ _ [] [_ enters]] := joined_back is_virtual.
  by rewrite !(through_entry _ is_virtual enters).1 !(at_entry _ _ enters no_pole).
have {}no_pole : ~~ ends_at (part_of j) v.
  by apply: contra no_pole => /ends_at_spec[s ->]; apply/ends_at_spec; exists s.
by rewrite !(through_entry _ back enters).2 !(at_entry _ _ enters no_pole).
Qed.

Lemma real_tested n (i : part_in n) k : leads (part_of i) = Real k ->
  find ends k = Some (tails_in n (i, false), tails_in n (i, true)) /\
  edge_place pf k = Build_place b (number n) (number i).
Proof.
move=> is_real; have [+ _] := part_tested i; rewrite /is_paired is_real; case: (edge_place _ _) => ? ? ? /=.
case/andP=> /andP[/andP[+ /N.eqb_eq ->] /N.eqb_eq ->] /N.eqb_eq ->.
by case: (find _ _) => // -[u v] /has_ends_spec same_ends; rewrite -[u](same_ends false) -[v](same_ends true).
Qed.

(** * The block's edges *)
Variables (E : finType) (edge_number : E -> label) (tl : E * bool -> label).

Definition stands n (i : part_in n) (e : E) := leads (part_of i) = Real (edge_number e).

(** [E] is the set of the block's real edges, and [tl] gives their ends. *)
Record edges_of_block : Prop := {
  edge_number_injective : injective edge_number;
  edge_stands : forall e, exists n (i : part_in n), stands i e;
  real_is_edge : forall n (i : part_in n) k, leads (part_of i) = Real k -> exists e, edge_number e = k;
  edge_ends : forall e u v, find ends (edge_number e) = Some (u, v) -> forall s, tl (e, s) = if s then v else u }.

Hypothesis edges : edges_of_block.

Lemma stands_ends n (i : part_in n) e s : stands i e -> tl (e, s) = tails_in n (i, s).
Proof. by case/real_tested=> /(edge_ends edges) -> _; case: s. Qed.

Lemma part_cases n (i : part_in n) : (exists e, stands i e) \/ exists m (j : part_in m), joined i j.
Proof.
case is_link : (leads (part_of i)) => [k|k p]; last by right; apply: virtual_joined is_link.
by have [e is_k] := real_is_edge edges is_link; left; exists e; rewrite /stands is_k.
Qed.

Definition home e : label := in_node (edge_place pf (edge_number e)).

Lemma stands_home n (i : part_in n) e : stands i e -> home e = number n.
Proof. by rewrite /home; case/real_tested=> _ ->. Qed.

Lemma home_holds d : exists2 m, home d.1 = number m & holds m (tl d).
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
have [m [j is_real]] := edge_stands edges e; case: (m =P n) => [<-|/through_exists[i reached]].
  by exists j; apply/owns_cases; left.
by exists i; apply/owns_cases; right; rewrite (stands_home is_real).
Qed.

Definition owner n e : part_in n := xchoose (owner_exists n e).

Lemma owner_spec n (i : part_in n) e : edges_in (owner n) i e = owns i e.
Proof.
have := xchooseP (owner_exists n e); rewrite /edges_in -/(owner n e) => owned.
apply/eqP/idP => [<- //|]; move/owns_cases: owned => + /owns_cases.
case=> [is_real|reached] [is_real'|reached'].
- by apply: number_injective; have [_] := real_tested is_real; have [_ -> []] := real_tested is_real'.
- by rewrite (stands_home is_real) through_self in reached'.
- by rewrite (stands_home is_real') through_self in reached.
exact: through_unique reached reached'.
Qed.

Notation is_real := (@is_real_edge E tl node_index (fun n => part_in n) (fun n => tails_in n) owner _).
Notation are_paired i j := (@paired E node_index (fun n => part_in n) (fun n => tails_in n) owner _ i _ j).

Lemma stands_real n (i : part_in n) e : stands i e -> is_real i.
Proof.
move=> is_edge; exists e => [e'|s]; last exact: stands_ends.
by rewrite owner_spec /owns is_edge (inj_eq (edge_number_injective edges)) eq_sym.
Qed.

Lemma joined_paired n (i : part_in n) m (j : part_in m) : joined i j -> are_paired i j.
Proof.
move=> is_virtual; have [back same_ends three _ _] := joined_back is_virtual; split=> // e.
by rewrite -[edges_off _ _ _]/(~~ edges_in (owner m) j e) !owner_spec /owns is_virtual back; apply: through_joined.
Qed.

Lemma parts_not_empty n (i : part_in n) : exists e, owner n e = i.
Proof.
have third m (j : part_in m) : (2 < #|part_in m|)%N -> exists2 k : part_in m, k != j & ~ is_entry k.
  rewrite (cardD1 j) inE ltnS => /card_gt1P[k [k' [/andP[other _] /andP[other' _]]]].
  by rewrite -number_eqb; case: (number k =P entry (node_of m)); [exists k' | exists k] => //; rewrite /is_entry; lia.
have beyond_pair n' (i' : part_in n') m (j : part_in m) : joined i' j ->
    (forall k : part_in m, ~ is_entry k -> exists e, owner m e = k) -> exists e, owner n' e = i'.
  case/joined_paired=> same _ /(third _ j)[k other inner] /(_ k inner)[e owned].
  by exists e; apply/eqP; rewrite [_ == _]same /edges_off owned.
have real_part n' (i' : part_in n') e : stands i' e -> exists e, owner n' e = i'.
  by case/stands_real=> e' same _; exists e'; apply/eqP; rewrite [_ == _]same /=.
have downwards m (k : part_in m) : ~ is_entry k -> exists e, owner m e = k.
  elim/(rank_ind (rank := fun m : node_index => (count (nodes bl) - number m)%num)): m k => m IH k inner.
  have [[e /real_part //]|[c [j is_virtual]]] := part_cases k; have [_ _ later] := joined_child is_virtual inner.
  by apply: (beyond_pair _ _ _ _ is_virtual); apply: IH; move: later (number_below c); clear; lia.
have [[e /real_part //]|[m [j is_virtual]]] := part_cases i.
exact: beyond_pair is_virtual (downwards m).
Qed.

Theorem node_divides n : (forall i, tails_in n (i, false) <> tails_in n (i, true)) -> divides tl (tails_in n) (owner n).
Proof.
move=> no_loop; split=> // [i [e s] d'|[e s] y at_y].
  rewrite !owner_spec => /owns_cases[/(stands_ends s) ->|reached] not_owned same_tail; first by case: (s); auto.
  have [m at_m in_m] := home_holds (e, s); have [m' at_m' in_m'] := home_holds d'; rewrite -same_tail in in_m'.
  have [||[] ->] := @crosses_at_pole n i _ _ _ in_m in_m'; rewrite -?at_m -?at_m'; auto.
  by apply: contra not_owned => reached'; apply/owns_cases; right.
have : edges_in (owner n) (owner n e) e := eqxx _.
rewrite owner_spec => /owns_cases[/(stands_ends s)|reached]; first by exists s.
have [m at_m in_m] := home_holds (e, s).
by apply: (@crosses_at_pole n _ m n _ in_m); rewrite ?through_self -?at_m //; exists y.
Qed.
End Tree.
