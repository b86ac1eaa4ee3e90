(** Every thickness and every claim that the rules give is true, down and up alike.

    The step over one node turns a numbering of its skeleton into a potential of the block: fill each part
    between the numbers of its banks, and glue. Induction on the sides does the rest.

    [rule_thickness j T]: the node entered by its part [j] has the thickness [T], by the rule of its kind.
    [rule_claim j g x]:   the claim [[g, x]] on that node holds, by the rule of its kind.
    [sides_justified]:    each part has what is known of any edge, or what these give to the node beyond. *)

From Edgepeel.Sphere Require Import Maps Connectivity Whitney Split Skeleton Numberings Bonds.
From Edgepeel.Sphere Require Import Costs Sides Structure.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Claims.
Variables (E : finType) (tail face : E * bool -> label) (eps : bool) (weight : label -> int).
Notation costly := (costly tail face eps weight).
Notation reaches_cost := (reaches_cost tail face eps weight).
Notation true_side := (true_side tail face eps weight).

(** * The step over one node, whose parts in [J] are true sides *)
Section Step.
Variables (I : finType) (pole bank : I * bool -> label) (owner : E -> I).
Variables (thickness : I -> int) (known : I -> int -> int) (J : pred I).
Hypotheses (divided : divides tail pole owner) (banks : are_banks tail face pole owner bank).
Hypothesis parts_true :
  forall i, J i -> true_side (edges_in owner i) (bank (i, false)) (bank (i, true)) (thickness i) (known i).

Let union : pred E := fun e => J (owner e).
Let part_reaches (numbers : label -> int) i x := reaches_cost (edges_in owner i)
  (bank (i, false)) (bank (i, true)) (numbers (bank (i, false))) (numbers (bank (i, true))) x.

Lemma part_reaches_between numbers i : respects_thickness thickness J bank numbers -> J i ->
  part_reaches numbers i (between (known i) (numbers (bank (i, false))) (numbers (bank (i, true)))).
Proof.
  by move=> respects counted; apply: true_side_reaches (parts_true counted) (respects (i, true) counted).
Qed.

Lemma fill_and_glue numbers (value : I -> int) : respects_thickness thickness J bank numbers ->
  (forall i, J i -> part_reaches numbers i (value i)) ->
  exists h, [/\ lipschitz_on face union h, forall y, h (bank y) = numbers (bank y),
    forall i, J i -> costly union h (value i) &
    forall d, union d.1 ->
      Num.min (numbers (bank (owner d.1, false))) (numbers (bank (owner d.1, true))) <= h (face d)].
Proof.
  move=> respects reached; have /fin_all_exists[of_part filled] : forall i, exists h,
      (forall b, h (bank (i, b)) = numbers (bank (i, b))) /\
      (J i -> [/\ lipschitz_on face (edges_in owner i) h, costly (edges_in owner i) h (value i) &
                  forall f, Num.min (numbers (bank (i, false))) (numbers (bank (i, true))) <= h f]).
    move=> i; case counted : (J i); last by exists numbers.
    have [_ thick _] := parts_true counted.
    have [h [? ? ? ?] ?] := costly_filling thick (respects (i, true) counted) (reached _ counted).
    by exists h; split=> // -[].
  have [[i b]|h [agrees on_banks]] := glue_parts banks (numbers := numbers) (of_part := of_part).
    exact: (filled i).1.
  exists h; split=> // [d inside|i counted|d inside].
  - by rewrite /jump !agrees; have [+ _ _] := (filled _).2 inside; apply; apply: eqxx.
  - have [_ + _] := (filled _).2 counted; apply: costly_larger => [e /eqP owned|d /eqP <-].
      by rewrite /union owned.
    by rewrite agrees.
  - by rewrite agrees; have [_ _] := (filled _).2 inside.
Qed.

Theorem width_gives_potential numbers : respects_thickness thickness J bank numbers ->
  exists h, lipschitz_on face union h /\ forall y, h (bank y) = numbers (bank y).
Proof.
  move=> respects; have [h [? ? _ _]] := fill_and_glue respects (fun i => @part_reaches_between _ i respects).
  by exists h.
Qed.

(** The term of a numbering costs at least its value. *)
Theorem numbering_reaches y a b x : has_numbering pole weight thickness known J bank y a b x ->
  reaches_cost union (bank y) (bank (mate y)) a b x.
Proof.
  case=> numbers [respects near far term]; have plain i := @part_reaches_between _ i respects.
  case: term => [[[i c] [u [v [/= counted u_less v_less gap value]]]]|[z value]].
    (* A part: fill it so as to reach [x], and the others anyhow. *)
    have costs : part_reaches numbers i x.
      case: c u_less v_less => u_less v_less.
        exact/reaches_sym/(reaches_weaker (true_side_reaches (true_side_sym (parts_true counted)) gap)).
      exact: (reaches_weaker (true_side_reaches (parts_true counted) gap)).
    pose values j :=
      if j == i then x else between (known j) (numbers (bank (j, false))) (numbers (bank (j, true))).
    have [j|h [steps on_banks /(_ i counted) + _]] := fill_and_glue (value := values) respects.
      by rewrite /values; case: eqP => [-> //|_]; apply: plain.
    by rewrite /values eqxx; exists h; rewrite !on_banks.
  (* A vertex: each face at it lies in a part at it, and is no shallower than both banks of that part. *)
  have [h [steps on_banks _ deep]] := fill_and_glue respects plain; exists h; rewrite !on_banks; split=> //.
  have [leaving _] := joins_either_pole (pole := fun c => pole (z.1, c)) z.2
    (poles_differ (banks z.1)) (acts_joins (banks z.1)).
  rewrite -surjective_pairing => at_z; right; exists leaving; rewrite at_z => d here.
  have [c is_pole] := skeleton_vertex_is_pole divided here.
  have [/= counted costs] := value (owner d.1, c) (etrans (esym is_pole) here); split; first exact: counted.
  apply: le_trans costs _; rewrite ler_add2l; apply: le_trans (deep _ counted).
  by case: (c); [rewrite minC |]; apply: lexx.
Qed.
End Step.

(** * All the nodes of a block *)

Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Variables (Node : Type) (part : Node -> finType) (is_parallel : Node -> bool).
Variables (pole : forall n, part n * bool -> label) (owner : forall n, E -> part n).
Variables (thickness : forall n, part n -> int) (known : forall n, part n -> int -> int).
Arguments pole : clear implicits.
Arguments thickness : clear implicits.
Arguments known : clear implicits.
Notation numbering m := (has_numbering (pole m) weight (thickness m) (known m)).

Definition rule_thickness m (j : part m) (T : int) :=
  (exists2 claim, claimed (pole m) claim & has_width (thickness m) claim j T) \/
  bond (pole m) /\ T = \sum_(i | i != j) thickness m i.

Definition rule_claim m (j : part m) (g x : int) :=
  (exists2 claim, claimed (pole m) claim & forall b, numbering m (predC1 j) claim (j, b) 0 g x) \/
  [/\ bond (pole m), g <= \sum_(i | i != j) thickness m i &
      ~ packing (thickness m) (known m) (predC1 j) g (x - 1)].

Definition sides_justified := forall n (i : part n),
  (thickness n i = 1 /\ forall g, 0 <= g <= 1 -> 2 * known n i g <= 1 + g + eps%:Z) \/
  exists m (j : part m), [/\ paired pole owner i j, 0 <= thickness n i, rule_thickness j (thickness n i) &
    forall g, 0 <= g <= thickness n i -> 2 * known n i g <= thickness n i + g + eps%:Z \/
      exists2 g', 0 <= g' <= g & rule_claim j g' (known n i g)].

(** The rules speak of claimed faces or of packings; in any embedding they give numberings of true faces. *)
Lemma rule_gives_width m (j : part m) bank T : sphere (pole m) bank ->
  (forall k, k != j -> 0 <= thickness m k) -> rule_thickness j T -> has_width (thickness m) bank j T.
Proof.
  move=> on_sphere positive [[claim /claimed_realises/(_ on_sphere)]|[[s [t [from [distinct ends]]]] ->]].
    exact: realised_width.
  exact: (bond_width on_sphere distinct ends).
Qed.

Lemma rule_gives_numbering m (j : part m) bank g x b : sphere (pole m) bank -> (1 < #|part m|)%N ->
  (forall k, k != j -> 0 <= thickness m k) -> 0 <= g -> rule_claim j g x ->
  numbering m (predC1 j) bank (j, b) 0 g x.
Proof.
  move=> on_sphere /(another_exists j) another positive wide.
  case=> [[claim /claimed_realises/(_ on_sphere) realised both_ways]|[is_bond narrow no_packing]].
    have [mirrored transfers] := realised_numbering (pole m) weight (thickness m) (known m) realised.
    by apply: transfers; case: mirrored; apply: both_ways.
  have [s [t [from [distinct ends ->]]]] := bond_from (j, b) is_bond.
  by apply: (bond_claim weight on_sphere distinct ends another positive _ no_packing); rewrite wide.
Qed.

Hypothesis divided : forall n, divides tail (pole n) (owner n).
Hypothesis not_empty : forall n (i : part n), exists e, owner n e = i.
Hypotheses (kinds : kinds_are_right is_parallel pole) (pairing : all_paired tail is_parallel pole owner).
Hypothesis justified : sides_justified.

Theorem claims_true n (i : part n) L R :
  acts_as_edge tail face (edges_in (owner n) i) (pole n (i, false)) (pole n (i, true)) L R ->
  true_side (edges_in (owner n) i) L R (thickness n i) (known n i).
Proof.
  move: n i L R; apply: (side_induction (pole := pole) not_empty) => n i beyond L R acts.
  case: (justified i) => [[-> small]|[m [j [is_pair positive by_thickness by_claims]]]].
    by apply: (known_is_true acts) => //; [apply: thickness_one acts | move=> g /small; left].
  (* The side is the node [m] without its entry [j], and the other parts of that node are true. *)
  have [bank banks] := all_banks is_sphere is_local divided not_empty kinds pairing m.
  have on_sphere := skeleton_sphere banks is_sphere.
  have [is_L is_R] := paired_banks is_sphere is_pair banks acts.
  have parts_true k (other : predC1 j k) := beyond _ _ is_pair k other _ _ (banks k).
  have parts_positive k : k != j -> 0 <= thickness m k by case/parts_true.
  case: is_pair => same_edges _ /ltnW two; apply: (known_is_true acts positive) => [|g].
    have [numbers [respects wide]] := rule_gives_width on_sphere parts_positive by_thickness.
    have [h [steps on_banks]] := width_gives_potential banks parts_true respects.
    by exists h; split; [move=> d; rewrite same_edges; apply: steps | rewrite is_L is_R !on_banks distrC].
  case/by_claims=> [|[g' less by_claim]]; [by left | right; exists g' => //]; case/andP: less => wide _.
  have reached b := numbering_reaches (divided m) banks parts_true
    (rule_gives_numbering b on_sphere two parts_positive wide by_claim).
  rewrite is_L is_R; split; [|apply: reaches_sym]; apply: reaches_ext same_edges _.
    exact: (reached true).
  exact: (reached false).
Qed.
End Claims.
