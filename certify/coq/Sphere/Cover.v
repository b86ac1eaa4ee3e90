(** The block lemma: a block whose cover holds costs at least its bound [x], wherever the outer face is.

    The outer face is that of the dart [outer]; in a block with a top, that dart leaves the top. Go down from
    the first node, each time into the part that holds [outer]. The outer face turns out to be a face of a
    visited skeleton, or to lie inside a child that is closed in another way.

    [rule_own_faces n]: the rule that bounds the cost when a face of the skeleton [n] is the outer one.
    [rule_closing i]:   the part [i] is a real edge, or is closed in one of the five ways.
    [to_close]:         the parts that have to be closed: those of visited nodes, but for their entries.
    [holds_top n]:      if the block has a top, it is a vertex of the skeleton [n]. *)

From Edgepeel.Sphere Require Import Maps Cycles Whitney Split Skeleton Numberings Bonds.
From Edgepeel.Sphere Require Import Costs Sides Closing Structure Claims.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Cover.
Variables (E : finType) (tail face : E * bool -> label) (eps : bool) (weight : label -> int).
Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Variables (Node : Type) (part : Node -> finType) (is_parallel : Node -> bool).
Variables (pole : forall n, part n * bool -> label) (owner : forall n, E -> part n).
Variables (thickness : forall n, part n -> int) (known : forall n, part n -> int -> int).
Arguments pole : clear implicits.
Arguments thickness : clear implicits.
Arguments known : clear implicits.
Variables (outer : E * bool) (has_top : bool) (x : int) (to_close : forall n, part n -> Prop).

Notation numbering n := (has_numbering (pole n) weight (thickness n) (known n)).
Notation banks_of n := (are_banks tail face (pole n) (owner n)).
Notation is_real_edge := (is_real_edge tail pole owner).
Notation paired := (paired pole owner).
Notation costs_enough := (bounded tail face eps weight (face outer) x).

Definition rule_own_faces n :=
  (exists2 claim, claimed (pole n) claim & forall y,
     (has_top -> on_face (pole n) claim (claim y) (tail outer)) ->
     exists b, numbering n predT claim y 0 b x) \/
  bond (pole n) /\
  (~ packing (thickness n) (known n) predT 0 (x - 1) \/
   2 * x <= \sum_i thickness n i + eps%:Z /\
   forall i a, 0 <= a <= thickness n i -> thickness n i + a + eps%:Z <= 2 * known n i a + 1).

Inductive rule_closing n (i : part n) : Prop :=
  | Edge of is_real_edge i
  | Away of has_top & (forall b, tail outer <> pole n (i, b))
  | Path m (j : part m) claim along of
      paired i j & face_cycles (pole m) claim along & two_faces claim & (forall k, k != j -> is_real_edge k)
  | Witness claim of claimed (pole n) claim & numbering n (predC1 i) claim (i, false) 1 1 x
  | Beyond m (j : part m) of paired i j & deep_at_every_gap (thickness n i) (thickness m j) (known m j) x
  | Visited m (j : part m) of paired i j & rule_own_faces m & (forall k, k != j -> to_close k).

Definition holds_top n := has_top -> exists y, tail outer = pole n y.

Hypothesis divided : forall n, divides tail (pole n) (owner n).
Hypothesis not_empty : forall n (i : part n), exists e, owner n e = i.
Hypotheses (kinds : kinds_are_right is_parallel pole) (pairing : all_paired tail is_parallel pole owner).
Hypothesis justified : sides_justified eps weight pole owner thickness known.
Hypothesis all_closed : forall n (i : part n), to_close i -> rule_closing i.

Let banks_exist := all_banks is_sphere is_local divided not_empty kinds pairing.

Lemma part_true n bank : banks_of n bank -> forall i, true_side tail face eps weight
  (edges_in (owner n) i) (bank (i, false)) (bank (i, true)) (thickness n i) (known n i).
Proof.
  by move=> banks i; apply: (claims_true is_sphere is_local divided not_empty kinds pairing justified).
Qed.

Lemma top_is_pole n : holds_top n -> has_top -> exists b, tail outer = pole n (owner n outer.1, b).
Proof. by move=> holds /holds[y /(skeleton_vertex_is_pole (divided n))]. Qed.

(** * The outer face is a face of the skeleton *)

(** That face is allowed, mirrored or not: the top is a pole of the part that holds [outer]. *)
Lemma own_face_bounded n bank b : rule_own_faces n -> holds_top n -> banks_of n bank ->
  bank (owner n outer.1, b) = face outer -> costs_enough.
Proof.
  move=> by_rule /top_is_pole at_pole banks; set y := (_, b) => <-.
  have on_sphere := skeleton_sphere banks is_sphere.
  suff [c] : exists c, numbering n predT bank y 0 c x.
    by case/(numbering_reaches (divided n) banks (fun k _ => part_true banks k)) => h [? ? _ ?]; exists h.
  case: by_rule => [[claim is_claimed each_allowed]|[is_bond by_packing]].
    have [mirrored transfers] :=
      realised_numbering (pole n) weight (thickness n) (known n) (claimed_realises is_claimed on_sphere).
    have [/at_pole[b' ->]|c /transfers ?] := each_allowed (flip mirrored y); last by exists c.
    by have [along cycles _] := is_claimed; apply: (ends_on_faces cycles); case: (mirrored).
  have [s [t [from [distinct ends ->]]]] := bond_from y is_bond.
  apply: (bond_own_face weight on_sphere distinct ends) => [k|]; first by have [] := part_true banks k.
  by case: by_packing => // -[]; apply: thick_no_packing.
Qed.

(** * The outer face is inside a part *)

(** A real edge has no faces but its banks. *)
Lemma real_edge_faces n bank : is_real_edge (owner n outer.1) -> banks_of n bank ->
  exists b, bank (owner n outer.1, b) = face outer.
Proof.
  case=> edge only _ banks; have on_edge (d : E * bool) : owner n d.1 = owner n outer.1 -> d = (edge, d.2).
    by case: d => e b /= /eqP owned; move: (only e); rewrite /edges_in owned => /esym/eqP ->.
  have bank_is b : exists c, bank (owner n outer.1, b) = face (edge, c).
    by have [d /on_edge is_d <-] := part_touches_bank banks (owner n outer.1, b); exists d.2; rewrite -is_d.
  have [c on_left] := bank_is false; have [c' on_right] := bank_is true.
  have [is_c|is_c'] : outer.2 = c \/ outer.2 = c'.
  - move: (banks_differ (banks (owner n outer.1))); rewrite on_left on_right.
    by case: outer.2 (c) (c') => -[] []; auto.
  - by exists false; rewrite on_left -is_c -on_edge.
  - by exists true; rewrite on_right -is_c' -on_edge.
Qed.

Section Inside.
Variables (n : Node) (bank : part n * bool -> label).
Notation i := (owner n outer.1).
Hypotheses (banks : banks_of n bank) (inner : forall b, bank (i, b) <> face outer).

Lemma beyond_entry m (j : part m) : paired i j -> owner m outer.1 != j.
Proof. by case=> /(_ outer.1) same_edges _ _; rewrite -[_ != _]same_edges; apply: eqxx. Qed.

(** Path: a cycle has only two faces, and they are the banks of its entry. *)
Lemma path_has_no_inside m (j : part m) claim along : paired i j -> face_cycles (pole m) claim along ->
  two_faces claim -> ~ (forall k, k != j -> is_real_edge k).
Proof.
  move=> is_pair cycles two all_real; have [child_bank child_banks] := banks_exist m.
  have [is_left is_right] := paired_banks is_sphere is_pair child_banks (banks i).
  have [b is_outer] := real_edge_faces (all_real _ (beyond_entry is_pair)) child_banks.
  have [] := series_faces cycles (skeleton_sphere child_banks is_sphere)
    (d := (owner m outer.1, b)) (j, false) two.
  - by have differ := banks_differ (child_banks (owner m outer.1)); case: (b) => //; apply: nesym.
  - by rewrite is_outer -is_right => /esym/inner.
  - by rewrite is_outer /mate /= -is_left => /esym/inner.
Qed.

(** Witness: both banks are at depth 1, so it makes no difference whether the skeleton is mirrored. *)
Lemma witness_bounded claim :
  claimed (pole n) claim -> numbering n (predC1 i) claim (i, false) 1 1 x -> costs_enough.
Proof.
  move=> /claimed_realises/(_ (skeleton_sphere banks is_sphere)) realised witnessed.
  apply: (close_witness (banks i) (Z := edges_off (owner n) i) (fun=> erefl) (eqxx _) (@inner _) (@inner _)).
  apply: (numbering_reaches (divided n) banks (J := predC1 i) (fun k _ => part_true banks k)
    (y := (i, false))).
  have [mirrored transfers] := realised_numbering (pole n) weight (thickness n) (known n) realised.
  by apply: transfers; case: mirrored => //; case: witnessed => h [? ? ? ?]; exists h.
Qed.

(** Beyond: the side of the child's entry is all the rest of the block. *)
Lemma beyond_bounded m (j : part m) :
  paired i j -> deep_at_every_gap (thickness n i) (thickness m j) (known m j) x -> costs_enough.
Proof.
  move=> is_pair deep; have [child_bank child_banks] := banks_exist m.
  have [positive thick _] := part_true banks i; have := true_side_sym (part_true child_banks j).
  have [<- <-] := paired_banks is_sphere is_pair child_banks (banks i) => rest_true.
  apply: (close_beyond (banks i) _ (eqxx _) (@inner _) (@inner _) positive thick rest_true deep).
  by case: is_pair => same_edges _ _ e; rewrite same_edges negbK.
Qed.
End Inside.

Lemma closed_part_bounded n (i : part n) : to_close i -> holds_top n -> owner n outer.1 = i ->
  forall bank, banks_of n bank -> (forall b, bank (i, b) <> face outer) -> costs_enough.
Proof.
  move: n i; apply: (side_induction (pole := pole) not_empty) => n i + /all_closed + holds owned bank banks.
  rewrite -owned => deeper closed inner.
  case: closed => [is_edge|topped away|m j claim along is_pair cycles two|claim|m j|m j is_pair own children].
  - by have [b /inner] := real_edge_faces is_edge banks.
  - by have [b /away] := top_is_pole holds topped.
  - by case/(path_has_no_inside banks inner is_pair cycles two).
  - exact: (witness_bounded banks inner).
  - exact: (beyond_bounded banks inner).
  (* Visited: the top is a pole of the child, and the same two cases arise there. *)
  have [child_bank child_banks] := banks_exist m; have further := beyond_entry is_pair.
  have child_holds : holds_top m.
    by case/(top_is_pole holds) => b ->; exists (j, b); case: is_pair => _ ->.
  case: (pickP (fun b => child_bank (owner m outer.1, b) == face outer)) => [b /eqP|none].
    exact: own_face_bounded.
  apply: (deeper _ _ is_pair _ further (children _ further) child_holds erefl _ child_banks).
  by move=> b /eqP; rewrite none.
Qed.

Theorem block_sound root :
  rule_own_faces root -> (forall i : part root, to_close i) -> holds_top root -> costs_enough.
Proof.
  move=> own children holds; have [bank banks] := banks_exist root.
  case: (pickP (fun b => bank (owner root outer.1, b) == face outer)) => [b /eqP|none].
    exact: own_face_bounded.
  by apply: (closed_part_bounded (children _) holds erefl banks) => b /eqP; rewrite none.
Qed.
End Cover.
