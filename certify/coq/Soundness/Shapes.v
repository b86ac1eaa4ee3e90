(** A skeleton that passes the tests of Program/Shapes.v is a bond, or has the faces that it claims.

    [walk d]                the dart after [d] on its claimed face, as the hints give it
    [around_if_used node]   the spokes by vertex, or nothing in a P node
    [shape_passes node]     [well_shaped], on what [node_holds] gives it *)

From Edgepeel.Soundness Require Import Indices.
From Edgepeel.Sphere Require Import Cycles Polyhedra Whitney Bonds.
From Edgepeel.Program Require Import Shapes.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition around_if_used node := if is_parallel node then empty else spokes_by_vertex node.
Notation shape_passes node := (well_shaped node (all_spokes node) (around_if_used node)).

(** [agree] tries each pair in one of its two orders. *)
Lemma agree_either A key fine l (a b : A) : agree key fine l -> In a l -> In b l -> key a = key b ->
  a = b \/ fine a b || fine b a.
Proof.
  move=> + + + same_key.
  have pairs some : all_pairs key fine some -> In a some -> In b some -> a = b \/ fine a b || fine b a.
    elim: some => //= c some later /andP[with_first rest] [is_a|has_a] [is_b|has_b]; auto.
    - by left; rewrite -is_a.
    - by move: (forallb_in with_first has_b); rewrite is_a same_key N.eqb_refl /= => ->; right.
    - by move: (forallb_in with_first has_a); rewrite is_b same_key N.eqb_refl /= => ->; rewrite orbT; right.
  rewrite /agree; case: skipn => [|_ _ all has_a has_b]; first exact: pairs.
  have in_group : In a (get [::] (group_by key l) (key a)) by apply/in_group_by.
  by apply: pairs (all_groups all in_group) in_group _; apply/in_group_by.
Qed.

Lemma agree_same key l a b : agree key same_spoke l -> In a l -> In b l -> key a = key b ->
  its_arrow a = its_arrow b.
Proof. by move=> all has_a has_b /(agree_either all has_a has_b)[->|/orP[] /same_arrow_spec]. Qed.

Lemma no_longer_length A (l l' : list A) : no_longer l l' = (length l <= length l')%N.
Proof. by elim: l l' => [|a l shorter] [|a' l'] //=; apply: shorter. Qed.

(** * Four-cycles. The labels [p] and [q] are the vertex and the face, in either order. *)

Lemma round_a_part_either w w' : w = w' \/ round_a_part w w' || round_a_part w' w -> round_a_part w w'.
Proof.
  rewrite /round_a_part /same_spoke; case: same_arrow_spec => // differ.
  case=> [same|]; first by case: differ; rewrite same.
  by case: same_arrow_spec => [/esym //|_]; case: opposite; case: opposite.
Qed.

Section FourCycles.
Variables (p q : spoke -> label) (by_p by_q : table (list spoke)) (l : list spoke).
Variable lighter : list spoke -> list spoke -> bool.
Hypotheses (p_groups : groups p l by_p) (q_groups : groups q l by_q).

Lemma wedge_found x from a d : In a from -> In d l -> lighter (get [::] by_q (q a)) from -> q d = q a ->
  p d <> x -> In (a, d) (wedges p q by_q lighter x from).
Proof.
  move=> has_a has_d light same_middle far; rewrite /wedges; set add := fun found a => _.
  suff : forall some, In a some -> In (a, d) (fold_left add some [::]) by apply.
  elim/rev_ind=> // a' some shorter; rewrite fold_left_app /= {1}/add => /in_app_iff[/shorter found|[->|//]].
    by case: ifP => // _; apply/in_map_onto; right.
  rewrite light; apply/in_map_onto; left; apply/in_map/in_keep.
  by split; [apply/q_groups | case: N.eqb_spec].
Qed.

(** From a label that is heavier than both its neighbours on the cycle, both wedges are found and compared. *)
Lemma four_cycle_is_part a b c d : four_cycles_are_parts p q by_p by_q lighter ->
  In a l -> In b l -> In c l -> In d l -> p b = p a -> q c = q b -> p c = p d -> q d = q a -> p d <> p a ->
  lighter (get [::] by_q (q a)) (get [::] by_p (p a)) ->
  lighter (get [::] by_q (q b)) (get [::] by_p (p a)) -> round_a_part (a, d) (b, c).
Proof.
  move=> tested has_a has_b has_c has_d ab bc cd da far light_a light_b.
  have from_a : In a (get [::] by_p (p a)) by apply/p_groups.
  have from_b : In b (get [::] by_p (p a)) by apply/p_groups.
  apply/round_a_part_either/(agree_either (all_groups tested from_a)) => //;
    by apply: wedge_found; rewrite ?cd.
Qed.
End FourCycles.

(** * What each test shows *)
Section Skeleton.
Variable node : node.
Notation dart := (position node * bool)%type.
Notation spokes := (all_spokes node).
Notation around := (spokes_by_vertex node).
Notation corner_of d := (corner_at node (arrow_of d)).
Notation tails := (tails node).
Notation faces := (faces node).

Lemma tested_bond : is_bond node -> bond tails.
Proof.
  case/andP; set s := vertex_at _ _; set t := vertex_at _ _ => /N.eqb_spec distinct all_join.
  exists s, t, (fun i => tails (i, true) == s); split=> // i.
  have /andP[/ends_at_spec[b at_s] /ends_at_spec[c at_t]] := all_below_number i all_join.
  move: distinct; rewrite at_s at_t; case: b c {at_s at_t} => -[] // /eqP distinct; first by rewrite eqxx.
  by rewrite eq_sym (negbTE distinct).
Qed.

Definition walk (d : dart) : dart := odflt d [pick d' | same_arrow (arrow_of d') (after (corner_of d))].

Hypothesis tested : has_cycles node spokes around.

Lemma walk_goes_on d :
  [/\ before (corner_of (walk d)) = arrow_of d,
      [/\ tails (walk d) = tails (mate d), faces (walk d) = faces d & faces (mate d) <> faces d],
      to_start (corner_of d) = 0%num \/ (to_start (corner_of (walk d)) <? to_start (corner_of d))%num &
      [\/ arrow_of d = (0%num, false), (to_first (corner_of (walk d)) <? to_first (corner_of d))%num
        | (to_first (corner_of (mate d)) <? to_first (corner_of d))%num]].
Proof.
  have /andP[/andP[all_go_on _] _] := tested; case/andP: (forallb_in all_go_on (spoke_listed d)).
  case/andP=> /andP[/andP[/andP[/andP[in_range back] same_tail] same_face] two_sides] start first.
  have goes_to : arrow_of (walk d) = after (corner_of d).
    rewrite /walk; case: pickP => [d' /same_arrow_spec //|none]; have [i is_i] := numbered in_range.
    by case/same_arrow_spec: (none (i, (after (corner_of d)).2)); rewrite /arrow_of is_i -surjective_pairing.
  rewrite /Indices.tails /Indices.faces goes_to; split; first exact/same_arrow_spec.
  - by split; apply/N.eqb_spec.
  - by case/orP: start => [/N.eqb_eq|]; auto.
  - by case/orP: first => [/orP[/same_arrow_spec|]|]; [apply: Or31 | apply: Or32 | apply: Or33].
Qed.

Lemma walk_injective : injective walk.
Proof.
  move=> d d' same; apply: arrow_of_injective.
  by have [<- _ _ _] := walk_goes_on d; have [<- _ _ _] := walk_goes_on d'; rewrite same.
Qed.

Lemma face_has_start d :
  exists2 start, fconnect walk d start & faces start = faces d /\ In (spoke_of start) (face_starts spokes).
Proof.
  elim/(rank_ind (rank := fun d : dart => to_start (corner_of d))): d => d nearer.
  have [_ [_ same_face _] [is_start|/nearer[start reached found]] _] := walk_goes_on d.
    by exists d => //; split=> //; apply/in_keep; split; [apply: spoke_listed | apply/N.eqb_eq].
  by rewrite -same_face; exists start => //; apply: connect_trans (fconnect1 _ _) reached.
Qed.

(** Each dart leads to a start, and a face has only one. *)
Lemma face_is_one_walk d d' : faces d = faces d' -> fconnect walk d d'.
Proof.
  have [s to_s [face_s has_s]] := face_has_start d; have [s' to_s' [face_s' has_s']] := face_has_start d'.
  move=> same_face; apply: connect_trans to_s _; rewrite (fconnect_sym walk_injective).
  suff -> : s = s' by [].
  have /andP[/andP[_ one_start] _] := tested.
  apply/arrow_of_injective/(agree_same one_start has_s has_s').
  by rewrite -[LHS]/(faces s) face_s same_face -face_s'.
Qed.

Lemma distinct_round_vertex d d' : tails d = tails d' ->
  faces d = faces d' \/ tails (mate d) = tails (mate d') -> d = d'.
Proof.
  move=> same_tail same; apply: arrow_of_injective; have /andP[_ all_distinct] := tested.
  have /andP[by_face by_head] := all_groups all_distinct (spoke_around d).
  have has_d' := spoke_around d'; rewrite -same_tail in has_d'.
  case: same => same; first exact: (agree_same by_face (spoke_around d) has_d' same).
  exact: (agree_same by_head (spoke_around d) has_d' same).
Qed.

Lemma tested_simple : simple tails.
Proof. by move=> d d' same_tail same_head; apply: distinct_round_vertex; auto. Qed.

(** The skeleton is connected because [to_first] falls all the way to one dart. *)
Theorem tested_cycles : face_cycles tails faces walk.
Proof.
  split; try by move=> d; have [_ []] := walk_goes_on d.
  - exact: walk_injective.
  - by move=> d d' /face_is_one_walk reached; exists (findex walk d d'); apply: iter_findex.
  - by move=> d d' same_face same_tail; apply: distinct_round_vertex; auto.
  move=> a across along.
  have reaches_first d : exists2 first, arrow_of first = (0%num, false) & a first = a d.
    elim/(rank_ind (rank := fun d : dart => to_first (corner_of d))): d => d nearer.
    by have [_ _ _ [is_first|/nearer|/nearer]] := walk_goes_on d; rewrite ?along ?across //; exists d.
  move=> d d'; have [first is_first <-] := reaches_first d; have [first' is_first' <-] := reaches_first d'.
  by congr a; apply: arrow_of_injective; rewrite is_first.
Qed.

Lemma tested_two_faces : forallb (fun s => (spoke_face s <? 2)%num) spokes -> two_faces faces.
Proof.
  move=> all_small d x; have small y : (faces y <? 2)%num := forallb_in all_small (spoke_listed y).
  by move: (small d) (small x) (small (mate x)) (@two_sided _ _ _ _ tested_cycles x); clear; lia.
Qed.

Lemma round_a_part_mates (a b c d : dart) : round_a_part (spoke_of a, spoke_of d) (spoke_of b, spoke_of c) ->
  [\/ a = b, mate a = c /\ mate c = a | mate b = d /\ mate d = b].
Proof.
  case/orP=> [/orP[]|] /same_arrow_spec; first by move/arrow_of_injective; apply: Or31.
    by move/(@arrow_of_injective node (mate a)) <-; apply: Or32; rewrite mate_mate.
  by move/(@arrow_of_injective node (mate b)) <-; apply: Or33; rewrite mate_mate.
Qed.

(** Let the faces [F] and [F'] share the vertices [u] and [v], at the darts [a], [b] from [u] and [d], [c]
    from [v]. Of these four labels, one has a greatest degree, and the program looks from there. *)
Theorem tested_pairwise : polyhedral spokes around -> neighbours_share_edge tails faces.
Proof.
  case/andP=> from_vertices from_faces F F' u v faces_differ vertices_differ.
  case/existsP=> a /andP[/eqP face_a /eqP tail_a] /existsP[b /andP[/eqP face_b /eqP tail_b]].
  case/existsP=> d /andP[/eqP face_d /eqP tail_d] /existsP[c /andP[/eqP face_c /eqP tail_c]].
  suff [is_c|is_b] : mate a = c \/ mate d = b.
  - by exists a; rewrite is_c; split; auto.
  - by exists d; rewrite is_b; split; auto.
  have a_b : a <> b by move=> same; apply: faces_differ; rewrite -face_a same.
  have d_c : d <> c by move=> same; apply: faces_differ; rewrite -face_d same.
  have a_d : a <> d by move=> same; apply: vertices_differ; rewrite -tail_a same.
  have b_c : b <> c by move=> same; apply: vertices_differ; rewrite -tail_b same.
  have by_vertex := @group_by_groups _ spoke_vertex spokes.
  have by_face := @group_by_groups _ spoke_face spokes.
  have look_vertex (w x y z : dart) := four_cycle_is_part by_vertex by_face from_vertices
    (spoke_listed w) (spoke_listed x) (spoke_listed y) (spoke_listed z).
  have look_face (w x y z : dart) := four_cycle_is_part by_face by_vertex from_faces
    (spoke_listed w) (spoke_listed x) (spoke_listed y) (spoke_listed z).
  pose outweighs w f := (length (get [::] (group_by spoke_face spokes) f) <= length (get [::] around w))%N.
  have /or4P[] : [|| outweighs u F && outweighs u F', outweighs v F && outweighs v F',
      ~~ outweighs u F && ~~ outweighs v F | ~~ outweighs u F' && ~~ outweighs v F'].
    rewrite /outweighs; move: (length (get _ around u)) (length (get _ around v)) => at_u at_v.
    by move: (length (get _ _ F)) (length (get _ _ F')); clear; lia.
  all: case/andP=> light light'.
  4: case: (round_a_part_mates (look_face b c d a _ _ _ _ _ _ _)).
  3: case: (round_a_part_mates (look_face a d c b _ _ _ _ _ _ _)).
  2: case: (round_a_part_mates (look_vertex d c b a _ _ _ _ _ _ _)).
  1: case: (round_a_part_mates (look_vertex a b c d _ _ _ _ _ _ _)).
  all: clear look_vertex look_face by_vertex by_face from_vertices from_faces tested.
  all: rewrite ?no_longer_length -?[spoke_face _]/(faces _) -?[spoke_vertex _]/(tails _).
  all: by rewrite ?face_a ?face_b ?face_c ?face_d ?tail_a ?tail_b ?tail_c ?tail_d //; tauto || auto.
Qed.
End Skeleton.

(** * The three kinds *)
Section Kinds.
Variable node : node.
Hypothesis shaped : shape_passes node.

Lemma shaped_two_parts : (1 < #|position node|)%N.
Proof. by rewrite card_below; case/andP: shaped => + _; clear; lia. Qed.

Lemma parallel_bond : is_parallel node -> bond (tails node).
Proof. by case/andP: shaped => _; rewrite /is_parallel; case: node_kind => // /tested_bond. Qed.

Lemma shaped_has_cycles : ~~ is_parallel node -> has_cycles node (all_spokes node) (spokes_by_vertex node).
Proof.
  by case/andP: shaped => _; rewrite /around_if_used /is_parallel; case: node_kind => // [? ? ?|] /andP[].
Qed.

Lemma series_two_faces thinnest least others : node_kind node = Series thinnest least others ->
  face_cycles (tails node) (faces node) (@walk node) /\ two_faces (faces node).
Proof.
  case/andP: shaped => _ + is_series; rewrite /around_if_used /is_parallel is_series => /andP[tested two].
  by split; [apply: tested_cycles | apply: tested_two_faces].
Qed.

(** An S or R node meets the hypotheses of Whitney's theorem: in any embedding, it has its claimed faces. *)
Theorem shaped_claimed : ~~ is_parallel node -> claimed (tails node) (faces node).
Proof.
  move=> not_parallel; have tested := shaped_has_cycles not_parallel.
  exists (@walk node); first exact: tested_cycles.
  case/andP: shaped not_parallel => _; rewrite /around_if_used /is_parallel.
  case: node_kind => // [? ? ?|] /andP[_ tested_kind] _; first by left; apply: tested_two_faces.
  have is_simple := tested_simple tested.
  by case: (shared_edges_proper (tested_cycles tested) is_simple (tested_pairwise tested_kind)); auto.
Qed.
End Kinds.
