(** The nodes of a well-linked block form a tree, and those that hold a vertex form a subtree of it.

    [node_index block]   the finite type of a block's nodes; [node_of n] is the node at [n]
    [part_in n], [tails_in n]   the parts of that node, and the vertices of its skeleton's darts
    [parent_node]        the tree: a node's entry leads to its parent
    [is_entry i]         the part [i] is its node's entry
    [joined i j]         the parts [i] and [j] are the two copies of a virtual edge
    [through i k]        from the node of [i], the tree reaches the node [k] through that part
    [holds n v]          [v] is a vertex of the skeleton [n] *)

From Edgepeel.Soundness Require Import Indices Forest.
From Edgepeel.Program Require Import LowerBound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition node_index block : finType := below (count (nodes block)).
Definition node_of block (n : node_index block) : node := node_at block (number n).
Notation part_in n := (position (node_of n)).
Notation tails_in n := (tails (node_of n)).

Lemma has_ends_spec p u v : has_ends p u v -> forall s, vertex (end_of p s) = if s then v else u.
Proof. by case/andP=> /N.eqb_eq <- /N.eqb_eq <- []. Qed.

Section Tree.
Variables (ends : table (label * label)) (proof : proof) (b : label) (block : block).
Hypothesis links : well_linked ends proof b block.
Implicit Types (n m c : node_index block).

Definition parent_node (k : label) : label :=
  if leads (part_at (node_at block k) (entry (node_at block k))) is Virtual m _ then m else k.
Notation descends := (descends parent_node).

Definition is_entry n (i : part_in n) := number i = entry (node_of n).
Definition joined n (i : part_in n) m (j : part_in m) := leads (part_of i) = Virtual (number m) (number j).

(** * What the test says of each part *)

Lemma root_node : {root : node_index block | number root = N0}.
Proof. by apply: numbered; case/andP: links. Qed.

Lemma parent_tested n : has_parent (number n) (node_of n).
Proof. by have /andP[_ /(all_below_number n)/andP[]] := links. Qed.

Lemma part_tested n (i : part_in n) :
  is_paired ends proof b block (number n) (node_of n) (number i) (part_of i) /\
  forall s, is_fresh_or_pole proof b block (number n) (node_of n) (tails_in n (i, s)).
Proof.
  have /andP[_ /(all_below_number n)/andP[_ /(all_below_number i)/andP[/andP[? ?] ?]]] := links.
  by split=> // -[].
Qed.

Lemma real_tested n (i : part_in n) k : leads (part_of i) = Real k ->
  find ends k = Some (tails_in n (i, false), tails_in n (i, true)) /\
  edge_place proof k = Build_place b (number n) (number i).
Proof.
  move=> is_real; have [+ _] := part_tested i; rewrite /is_paired is_real; case: (edge_place _ _) => ? ? ? /=.
  case/andP=> /andP[/andP[+ /N.eqb_eq ->] /N.eqb_eq ->] /N.eqb_eq ->.
  case: (find _ _) => // -[u v] /has_ends_spec same_ends.
  by rewrite -[u](same_ends false) -[v](same_ends true).
Qed.

Lemma virtual_joined n (i : part_in n) k p : leads (part_of i) = Virtual k p ->
  exists m (j : part_in m), joined i j.
Proof.
  move=> is_virtual; have [+ _] := part_tested i; rewrite /is_paired /joined is_virtual.
  by do 5!case/andP=> + _; case/andP=> /numbered[m <-] /numbered[j <-]; exists m, j.
Qed.

(** The two copies of a virtual edge agree, and the one in the later node is that node's entry. *)
Lemma joined_back n (i : part_in n) m (j : part_in m) : joined i j ->
  [/\ joined j i, forall s, tails_in m (j, s) = tails_in n (i, s), (2 < #|part_in m|)%N,
      ~~ (is_parallel (node_of n) && is_parallel (node_of m)) &
      (number m <? number n)%num /\ is_entry i \/ (number n <? number m)%num /\ is_entry j].
Proof.
  move=> is_virtual; have [+ _] := part_tested i; rewrite /is_paired is_virtual.
  case/andP=> /andP[/andP[/andP[/andP[_ three] back] /has_ends_spec same_ends] not_both] ordered; split=> //.
  - move: back; rewrite /joined /part_of /node_of.
    by case: leads => // k p /andP[/N.eqb_eq -> /N.eqb_eq ->].
  - by move=> s; rewrite [LHS]same_ends; case: s.
  - by rewrite card_below; move: three; rewrite /node_of; clear; lia.
  - by case/orP: ordered => /andP[? /N.eqb_eq ?]; auto.
Qed.

(** * Parents *)

Lemma root_no_entry n (i : part_in n) : number n = N0 -> ~ is_entry i.
Proof.
  have := parent_tested n; rewrite /has_parent /is_entry; case: N.eqb_spec => // _.
  by have := number_below i; clear; lia.
Qed.

Lemma joined_entry n (i : part_in n) m (j : part_in m) : joined i j -> is_entry i ->
  parent_node (number n) = number m /\ (number m <? number n)%num.
Proof.
  move=> is_virtual enters; rewrite /parent_node -enters is_virtual; split=> //.
  have := parent_tested n; rewrite /has_parent -enters is_virtual.
  by case: N.eqb_spec => [/(root_no_entry (i := i))|_ /andP[]].
Qed.

Lemma entry_exists n : number n <> N0 -> exists (i : part_in n) m (j : part_in m), is_entry i /\ joined i j.
Proof.
  have := parent_tested n; rewrite /has_parent; case: N.eqb_spec => // _ /andP[/numbered[i enters]].
  rewrite -enters; case is_virtual : leads => // _ _.
  by have [m [j ?]] := virtual_joined is_virtual; exists i, m, j.
Qed.

Lemma joined_child n (i : part_in n) m (j : part_in m) : joined i j -> ~ is_entry i ->
  is_entry j /\ (number n <? number m)%num.
Proof. by case/joined_back=> _ _ _ _ [] []. Qed.

Lemma descends_root n : descends N0 (number n).
Proof.
  elim/earlier_first: n => n above; case: (number n =P N0) => [->|]; first exact: descends_self.
  case/entry_exists=> i [m [j [enters /joined_entry/(_ enters)[parent earlier]]]].
  by apply: descends_child; rewrite parent //; apply: above.
Qed.

(** * Each other node is reached through exactly one part *)

Definition through n (i : part_in n) (k : label) : bool :=
  if leads (part_of i) is Virtual m _
  then if (m <? number n)%num then ~~ descends (number n) k else descends m k else false.

Lemma through_virtual n (i : part_in n) k : through i k -> exists m (j : part_in m), joined i j.
Proof. by rewrite /through; case is_virtual : leads => // _; apply: virtual_joined is_virtual. Qed.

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

(** The way goes up through the entry, or down to a child [m]. *)
Lemma through_cases n (i : part_in n) k : through i k -> is_entry i /\ ~~ descends (number n) k \/
  exists m (j : part_in m), [/\ joined j i, is_entry j, descends (number m) k & descends (number n) k].
Proof.
  move=> reached; have [m [j is_virtual]] := through_virtual reached.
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
  apply: number_injective; move: back back'.
  by rewrite /joined /part_of enters enters' /node_of same => -> [].
Qed.

Lemma through_exists n m : m <> n -> exists i : part_in n, through i (number m).
Proof.
  move=> other; case under : (descends (number n) (number m)); last first.
    have [is_root|i [m' [j [enters is_virtual]]]] := @entry_exists n.
      by rewrite is_root descends_root in under.
    by exists i; rewrite (through_entry _ is_virtual enters).1 under.
  have [/number_injective //|k [parent later under_child]] := child_towards under.
  have [c is_k] := numbered_before (descends_later under_child).
  have [|j [n' [i [enters back]]]] := @entry_exists c; first by move: later is_k; clear; lia.
  have /number_injective is_n : number n' = number n by rewrite -(joined_entry back enters).1 is_k.
  by rewrite -is_n; exists i; rewrite (through_entry _ back enters).2 is_k.
Qed.

(** * Vertices *)

Definition holds n v := exists y, tails_in n y = v.

Lemma pole_in_both n (i : part_in n) m (j : part_in m) v : joined i j -> ends_at (part_of i) v -> holds m v.
Proof. by case/joined_back=> _ same_ends _ _ _ /ends_at_spec[s ->]; exists (j, s). Qed.

(** Going up from a node that holds a vertex, one comes to the node where it is fresh. *)
Lemma fresh_above v (Q : node_index block -> Prop) :
  (forall n, (if is_top block v then number n = N0
              else in_block (vertex_place proof v) = b /\ in_node (vertex_place proof v) = number n) ->
     Q n) ->
  (forall n (i : part_in n) m (j : part_in m),
     joined i j -> is_entry i -> ends_at (part_of i) v -> Q m -> Q n) ->
  forall n, holds n v -> Q n.
Proof.
  move=> at_fresh at_pole; apply: earlier_first => n above [[i s] is_v].
  have [_ /(_ s)] := part_tested i; rewrite is_v => /orP[/andP[/N.eqb_spec]|fresh].
    case/entry_exists=> e [m [j [enters is_virtual]]]; rewrite -enters => is_pole.
    apply: (at_pole _ _ _ _ is_virtual enters is_pole); apply: above (pole_in_both is_virtual is_pole).
    by have [] := joined_entry is_virtual enters.
  by apply: at_fresh; case: is_top fresh => [/N.eqb_eq|/andP[/N.eqb_eq ? /N.eqb_eq ?]].
Qed.

Lemma top_or_fresh n v : holds n v -> is_top block v \/ in_block (vertex_place proof v) = b.
Proof. by move: n; apply: fresh_above => // n; case: is_top => [|[]]; auto. Qed.

(** A vertex on both sides of a virtual edge is one of its poles. Otherwise the way up from any node that
    holds it never crosses that edge, so all of them lie on the side where the vertex is fresh. *)
Theorem crosses_at_pole n (i : part_in n) m m' v : holds m v -> holds m' v ->
  through i (number m) -> ~~ through i (number m') -> exists s, v = tails_in n (i, s).
Proof.
  pose fresh_in := if is_top block v then N0 else in_node (vertex_place proof v).
  have at_entry c (e : part_in c) : is_entry e -> ~~ ends_at (part_of e) v ->
      forall k, holds k v -> descends (number c) (number k) = descends (number c) fresh_in.
    move=> enters no_pole; apply: fresh_above => [k|k e' k' j is_virtual enters' is_pole <-].
      by rewrite /fresh_in; case: is_top => [|[_]] ->.
    have [parent earlier] := joined_entry is_virtual enters'; rewrite descends_step parent earlier.
    by case: eqP => // same; move: no_pole is_pole; rewrite /part_of enters enters' /node_of same => /negP.
  move=> in_m in_m' reached not_reached; have [c [j is_virtual]] := through_virtual reached.
  apply/ends_at_spec; apply: contraNT not_reached => no_pole; move: reached.
  have [back same_ends _ _ [] [_ enters]] := joined_back is_virtual.
    by rewrite !(through_entry _ is_virtual enters).1 !(at_entry _ _ enters no_pole).
  have {}no_pole : ~~ ends_at (part_of j) v.
    by apply: contra no_pole => /ends_at_spec[s ->]; apply/ends_at_spec; exists s.
  by rewrite !(through_entry _ back enters).2 !(at_entry _ _ enters no_pole).
Qed.
End Tree.
