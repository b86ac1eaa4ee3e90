(** What claims and covers share: the small tests of Program/Rules.v, in the words of Sphere/Numberings.v.
    Nothing here looks beyond one skeleton.

    [thick_at i], [known_at eps i]   the thickness and [known] of the side beyond the part [i]
    [in_int f]                       a function of the program, in the integers of the theory
    [source k rows]                  the hinted distance of each face from the source [k]
    [kinds_if_used node]             the kinds of a P node's sides, and none in another node
    [least_passes], [item_passes], [claims_pass], [cover_passes]
                                     the program's tests, on what [node_holds] gives them *)

From Edgepeel.Soundness Require Import Indices Shapes Packing.
From Edgepeel.Sphere Require Import Numberings.
From Edgepeel.Program Require Import Packing Rules.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition thick_at node (i : position node) : int := thick_of (beyond (part_of i)).
Definition known_at eps node (i : position node) : int -> int := known_of eps (beyond (part_of i)).
Definition in_int (f : label -> Z) (v : label) : int := int_of_Z (f v).
Definition kinds_if_used node : kinds := if is_parallel node then kinds_of (listed_parts node) else [::].

Notation source k rows := (fun f : label => from_source k (rows f)).
Notation least_passes node := (least_thicknesses_hold node (listed_parts node)).
Notation item_passes eps weight node :=
  (item_holds eps weight node (listed_parts node) (around_if_used node) (kinds_if_used node)).
Notation claims_pass eps weight block node :=
  (claims_hold eps weight block node (listed_parts node) (around_if_used node) (kinds_if_used node)).
Notation cover_passes eps weight block node := (cover_holds eps weight block node
  (listed_parts node) (all_spokes node) (around_if_used node) (kinds_if_used node)).

(** * [known] is the thickness bound, or a claim at a gap that is no greater *)

Lemma thickness_bound (eps : bool) s (gap : int) :
  let half := int_of_Z (Z.div2 (thickness s + Z_of_int gap + Z.b2z eps)) in
  2 * half <= thick_of s + gap + eps%:Z <= 2 * half + 1.
Proof.
  have := div2_bounds (thickness s + Z_of_int gap + Z.b2z eps); rewrite /thick_of.
  by move: (Z.div2 _); case: eps; rewrite /Z.b2z; cbv zeta; lia.
Qed.

Lemma known_at_least (eps : bool) s (gap : int) : thick_of s + gap + eps%:Z <= 2 * known_of eps s gap + 1.
Proof.
  have /andP[_] := thickness_bound eps s gap; rewrite /known_of /known.
  by move: (Z.div2 _) (Z.max (get _ _ _) _) (thick_of s + _ + _); lia.
Qed.

Lemma known_cases (eps : bool) s (gap : int) : 0 <= thick_of s -> 0 <= gap ->
  2 * known_of eps s gap <= thick_of s + gap + eps%:Z \/
  exists g x, [/\ find (claims s) g = Some x, int_of_Z (Z.of_N g) <= gap & known_of eps s gap = int_of_Z x].
Proof.
  move=> thick wide; have /andP[+ _] := thickness_bound eps s gap.
  rewrite /known_of /known; move: (Z.div2 _) => half bounded; set claim := get Z0 (claims s).
  have [g small ->] : exists2 g, int_of_Z (Z.of_N g) <= gap &
      Z.max (claim N0) (claim (Z.to_N (Z_of_int gap))) = claim g.
    have [[_ ->]|[_ ->]] := Z.max_spec (claim N0) (claim (Z.to_N (Z_of_int gap))); last by exists N0.
    by eexists; last reflexivity; move: wide; clear; lia.
  have [[_ ->]|[_ ->]] := Z.max_spec half (claim g); last by left.
  rewrite /claim /get; case found : (find _ g) => [x|]; first by right; exists g, x.
  by left; rewrite mulr0 !addr_ge0.
Qed.

Lemma all_within_source k t row row' : all_within t row row' ->
  (Z.abs (from_source k row' - from_source k row) <=? t)%coqZ.
Proof.
  by elim: row row' k => [|a row later] [|b row'] [|k] //= /andP[near /later]; rewrite /from_source /=.
Qed.

Section Node.
Variables (eps : bool) (node : node).
Notation listed := (listed_parts node).
Notation tails := (tails node).
Notation respects J h := (respects_thickness (@thick_at node) J (faces node) (in_int h)).
Implicit Types (i j : position node) (J : pred (position node)).

(** * Hinted distances, and the values of terms *)

Lemma tested_lipschitz except rows k J : lipschitz listed except rows ->
  (forall i, J i -> number i <> except) -> respects J (source k rows).
Proof.
  move=> all_steps not_excepted [i b] /not_excepted/N.eqb_spec/negbTE counted.
  have /= := forallb_in all_steps (part_listed i); rewrite counted orbF => /(all_within_source k).
  rewrite /jump /in_int /thick_at /thick_of /faces /face_at /corner_at /part_of.
  by case: (b) => /=; clear; lia.
Qed.

Lemma lipschitz_but j rows k : lipschitz listed (number j) rows -> respects (predC1 j) (source k rows).
Proof. by move/tested_lipschitz; apply=> i /eqP other /number_injective. Qed.

Lemma lipschitz_all J rows k : lipschitz listed (part_count node) rows -> respects J (source k rows).
Proof. by move/tested_lipschitz; apply=> i _; apply/N.lt_neq/N.ltb_lt/number_below. Qed.

Lemma tested_part i a b x : part_reaches eps (beyond (part_of i)) a b x ->
  `|int_of_Z a - int_of_Z b| <= thick_at i /\
  int_of_Z x <= between (known_at eps i) (int_of_Z a) (int_of_Z b).
Proof.
  by rewrite /part_reaches known_of_between /thick_at /thick_of; move: (known_between _ _ _ _); lia.
Qed.

Lemma tested_round v f : all_round (spokes_by_vertex node) v f ->
  (exists y, tails y = v) /\ forall d, tails d = v -> f (spoke_of d).
Proof.
  rewrite /all_round => tested; split=> [|d at_v].
    by case: (get _ _ _) tested (@in_around node v) => // a l _ /(_ a)[[|y]]; [left | exists y].
  by have := spoke_around d; rewrite at_v; case: (get _ _ _) tested => // a l; apply: forallb_in.
Qed.

(** * The least thicknesses of an S node, and the kinds of a P node *)

Lemma series_least thinnest least others i : least_passes node ->
  node_kind node = Series thinnest least others ->
  0 <= int_of_Z least <= thick_at i /\ (number i <> thinnest -> int_of_Z others <= thick_at i).
Proof.
  move=> + is_series; rewrite /least_thicknesses_hold is_series => /andP[positive all_thicker].
  by move: positive (forallb_in all_thicker (part_listed i)); rewrite /thick_at /thick_of; clear; lia.
Qed.

Lemma all_kinds : perm_eq [seq beyond (part_of i) | i <- enum (position node)] (expand (kinds_of listed)).
Proof.
  rewrite kinds_of_expand /listed_parts map_onto_rev app_nil_r indices_enum.
  rewrite rev_alt -[rev_append _ _]/(seq.rev _) -[List.map _ _]/(seq.map _ _) map_rev revK.
  by rewrite -!map_comp.
Qed.

Lemma total_kinds : int_of_Z (total_thickness (kinds_of listed)) = \sum_(i : position node) thick_at i.
Proof. by rewrite total_thickness_spanned /spanned -(perm_big _ all_kinds) big_map big_enum. Qed.

Lemma other_kinds j : perm_eq [seq beyond (part_of i) | i <- enum (predC1 j)]
  (expand (without (beyond (part_of j)) (kinds_of listed))).
Proof.
  have occurs : beyond (part_of j) \in expand (kinds_of listed).
    by rewrite -(perm_mem all_kinds); apply/mapP; exists j; rewrite ?mem_enum.
  rewrite -(perm_cons (beyond (part_of j))) -(permPr (without_one occurs)) -(permPr all_kinds).
  apply: (@perm_map _ _ (fun i => beyond (part_of i)) (j :: _)); apply: uniq_perm => [||i];
    by rewrite /= ?enum_uniq ?inE ?mem_enum ?inE ?eqxx ?orbN.
Qed.
End Node.
