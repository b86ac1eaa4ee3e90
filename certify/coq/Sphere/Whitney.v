(** Whitney's theorem: on any sphere map of an S or an R skeleton, the faces are those that it claims.

    [face] labels the darts with their true faces. The boundary of a claimed face is a circulation, so it has
    a potential on the true faces; squares and products of those potentials do the rest.

    [realises claim face]: every numbering of the claimed faces is a potential of the true ones, with all
                           faces as claimed, or all mirrored.
    [peripheral F h]:      [h] is a potential of the boundary of [F], and 0 on both sides of every other edge.
    [claimed tail claim]:  the skeleton is a cycle with two faces, or simple with faces that meet properly. *)

From Edgepeel.Sphere Require Import Maps Cycles.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Whitney.
Variable I : finType.
Notation dart := (I * bool)%type.
Variables (tail claim : dart -> label) (along : dart -> dart) (face : dart -> label).
Implicit Types (d x y : dart) (h k : label -> int).

Definition realises := exists mirrored, forall numbers : label -> int,
  exists h, forall d, h (face d) = numbers (claim (flip mirrored d)).

Lemma refines_realises mirrored :
  (forall d d', face d = face d' -> claim (flip mirrored d) = claim (flip mirrored d')) -> realises.
Proof.
  move=> refines; exists mirrored => numbers.
  have [|h agrees] := @function_of_label _ xpredT face (fun d => numbers (claim (flip mirrored d))).
    by move=> d d' _ _ /refines ->.
  by exists h => d; apply: agrees.
Qed.

Hypotheses (cycles : face_cycles tail claim along) (is_sphere : sphere tail face).
Let sides_differ d : claim (mate d) <> claim d := two_sided cycles (d := d).

Lemma boundary_potential F : exists h, forall d, jump face h d = jump claim (indicator F) d.
Proof.
  have [h rises] := is_sphere.2 _ (claim_balanced cycles (indicator F)).
  by exists h => d; rewrite !jump_by_rise rises.
Qed.

(** The potential of a claimed face is constant along it. It falls by 1 across each of the face's edges, and
    its square, which jumps across those edges only, falls by the same amount across each. *)
Lemma boundary_potential_along h d :
  (forall x, jump face h x = jump claim (indicator (claim d)) x) -> h (face (along d)) = h (face d).
Proof.
  move=> bounds; have : jump face (fun f => h f * h f) (along d) = jump face (fun f => h f * h f) d.
    apply: (jump_along cycles is_sphere.1) => x _ ? ?.
    by move: (bounds x); rewrite jump_off_face // /jump => /subr0_eq ->; rewrite subrr.
  move: (bounds d) (bounds (along d)); rewrite (jump_out_of_face cycles) -(claim_along cycles d).
  by rewrite (jump_out_of_face cycles) /jump => /(canRL (subrK _)) -> /(canRL (subrK _)) ->; clear; lia.
Qed.

(** * Cycles *)

(** The potential of one claimed face has one value along it, and another along the other. *)
Theorem series_realises : two_faces claim -> realises.
Proof.
  move=> two; apply: (@refines_realises false) => d d' same_face /=; case: (two d' d) => // far.
  have near : claim (mate d') = claim d by case: (two (mate d') d) => //; rewrite -far => /sides_differ.
  have [h bounds] := boundary_potential (claim d).
  have level : h (face (mate d')) = h (face d).
    apply: (constant_on_face cycles (a := fun x => h (face x))) near => x of_x _.
    by apply: boundary_potential_along; rewrite of_x.
  by move: (bounds d'); rewrite /jump level same_face subrr near indicator_at far indicator_off.
Qed.

(** The converse, which the rule "path" needs: a cycle has only two true faces. The indicator of a third
    would not jump across [y], and so not across any edge of the cycle. *)
Theorem series_faces d y :
  two_faces claim -> face (mate d) <> face d -> face d = face y \/ face d = face (mate y).
Proof.
  move=> two not_bridge; case: (face y =P face d) => [|not_near]; first by left.
  case: (face (mate y) =P face d) => [|not_far]; first by right.
  have flat z : claim z = claim y -> jump face (indicator (face d)) z = 0.
    move/(constant_on_face cycles (a := jump face (indicator (face d)))) => ->.
      by rewrite /jump !indicator_off.
    by move=> v _ _; apply: (jump_along cycles is_sphere.1) => u _ ? ?; case: (two v u) => /esym.
  by case: (two y d) => /esym/flat; rewrite /jump ?mate_mate indicator_at indicator_off.
Qed.

(** * Polyhedra *)

(** A potential with no jump at a vertex has one value on the two darts by which a claimed face passes it.
    Multiply it by the potential of that face: the product jumps across the face's two edges only. *)
Lemma flat_vertex_along h d :
  (forall x, tail x = tail (mate d) -> jump face h x = 0) -> h (face (along d)) = h (face d).
Proof.
  move=> flat; have [k bounds] := boundary_potential (claim d).
  have product x : tail x = tail (mate d) ->
      jump face (fun f => h f * k f) x = h (face x) * jump claim (indicator (claim d)) x.
    by move/flat; rewrite -bounds /jump => /subr0_eq ->; rewrite mulrBr.
  have : jump face (fun f => h f * k f) (along d) = - jump face (fun f => h f * k f) (mate d).
    rewrite jump_mate opprK; apply: (jump_along cycles is_sphere.1) => x ? ? ?.
    by rewrite product // jump_off_face // mulr0.
  rewrite !product ?(tail_along cycles) // jump_mate -{1}(claim_along cycles d) !(jump_out_of_face cycles).
  rewrite opprK mulrN1 mulr1 => /oppr_inj ->.
  by move/subr0_eq: (flat (mate d) erefl); rewrite mate_mate.
Qed.

Hypotheses (is_simple : simple tail) (proper : meet_properly tail claim).

Definition peripheral F h := (forall d, jump face h d = jump claim (indicator F) d) /\
  forall d, claim d <> F -> claim (mate d) <> F -> h (face d) = 0.

(** Off its own edges, the potential of [F] depends only on the claimed face: every other face stays
    connected when [F] is cut out of it. *)
Lemma boundary_potential_off F h : (forall d, jump face h d = jump claim (indicator F) d) ->
  exists numbers : label -> int,
    forall d, claim d <> F -> claim (mate d) <> F -> numbers (claim d) = h (face d).
Proof.
  move=> bounds; pose of_F i := (claim (i, false) == F) || (claim (i, true) == F).
  have off_spec d : reflect (claim d <> F /\ claim (mate d) <> F) (~~ of_F d.1).
    have -> : of_F d.1 = (claim d == F) || (claim (mate d) == F) by case: d => i [] //; apply: orbC.
    by apply: (iffP norP) => -[/eqP ? /eqP ?].
  pose value i := h (face (i, false)).
  have both_sides d : ~~ of_F d.1 -> value d.1 = h (face d).
    by case/off_spec=> /jump_off_face flat /flat; rewrite -bounds /jump; case: d {flat} => i [] // /subr0_eq.
  have off_vertex d : ~~ on_face tail claim F (tail d) -> ~~ of_F d.1.
    move=> away; apply/off_spec; split=> is_F; move: away;
      by rewrite -is_F ?tail_on_face ?(tail_on_far_face cycles).
  have [|numbers agrees] :=
    @function_of_label _ (fun d => ~~ of_F d.1) claim (fun d => value d.1); last first.
    by exists numbers => d near far; have /off_spec off := conj near far; rewrite agrees // both_sides.
  move=> d d' off off' same_face.
  apply: (constant_on_cut_face cycles (cut := on_face tail claim F) (skipped := of_F) (F := claim d)) => //.
    move=> x away; rewrite !both_sides; last 2 first.
    - exact: (off_vertex (mate x)).
    - by apply: off_vertex; rewrite (tail_along cycles).
    apply: flat_vertex_along => z here; rewrite -here in away; have /off_spec[? ?] := off_vertex _ away.
    by rewrite bounds jump_off_face.
  case/off_spec: off => /proper[one_vertex|[z [near far one_edge]]] _; first by left.
  by right; exists z; split=> //; apply/negPn/negP => /off_spec[].
Qed.

(** A claimed face does not separate. A numbering that jumps only at [F] has one value on all the neighbours
    of [F]; with that value given to [F] too it jumps nowhere, and so is constant. *)
Lemma face_does_not_separate y (numbers : label -> int) :
  (forall d, claim d <> claim y -> claim (mate d) <> claim y -> jump claim numbers d = 0) ->
  forall d, claim d <> claim y -> numbers (claim d) = numbers (claim (mate y)).
Proof.
  move=> flat; have neighbours d : claim d = claim y -> numbers (claim (mate d)) = numbers (claim (mate y)).
    move=> of_y; suff : jump claim numbers d = jump claim numbers y by rewrite /jump of_y => /addIr.
    apply: (constant_on_face cycles) of_y => x of_x _.
    by apply: (jump_along cycles (claim_balanced cycles)) => z _; rewrite of_x; apply: flat.
  pose filled f := if f == claim y then numbers (claim (mate y)) else numbers f.
  suff /(no_jump_constant cycles) constant : forall d, jump claim filled d = 0.
    by move=> d /eqP/negbTE other; move: (constant d y); rewrite /filled other eqxx.
  move=> d; rewrite /jump /filled; case: eqP => far; case: eqP => near.
  - exact: subrr.
  - by rewrite -(neighbours _ far) mate_mate subrr.
  - by rewrite (neighbours _ near) subrr.
  - exact: flat.
Qed.

Lemma peripheral_exists y : exists h, peripheral (claim y) h.
Proof.
  have [h bounds] := boundary_potential (claim y); have [numbers agrees] := boundary_potential_off bounds.
  exists (fun f => h f - numbers (claim (mate y))); split=> [d|d near far].
    by rewrite -bounds /jump opprB subrKA.
  rewrite -(agrees d near far) (@face_does_not_separate y _ _ d near) ?subrr // => x x_near x_far.
  rewrite /jump (agrees x x_near x_far) (agrees (mate x) x_far) ?mate_mate //.
  by rewrite -[LHS]/(jump face h x) bounds jump_off_face.
Qed.

Lemma one_common_edge d x : claim x = claim d -> claim (mate x) = claim (mate d) -> x = d.
Proof.
  move=> near far; have [one_vertex|[y [y_near y_far one_edge]]] := proper (nesym (@sides_differ d)).
    case: (simple_no_loop is_simple (d := d)).
    by apply: one_vertex; rewrite ?tail_on_face ?(head_on_face cycles) ?(tail_on_far_face cycles).
  suff is_y z : claim z = claim d -> claim (mate z) = claim (mate d) -> z = y by rewrite (is_y x) // (is_y d).
  move=> z_near z_far; rewrite -z_near -z_far in one_edge.
  have [//|reversed] := same_ends_same_edge is_simple
    (one_edge _ (tail_on_face _ _ z) (tail_on_far_face cycles z))
    (one_edge _ (head_on_face cycles z) (tail_on_face _ _ _)).
  by case: (@sides_differ d); rewrite -y_far -reversed.
Qed.

(** Beside any other edge at the tail of [d], the potential of one of the two faces of [d] vanishes. So their
    product could jump there only across [d], and hence does not. *)
Lemma product_has_no_jump d h k (scale : int -> int) :
  peripheral (claim d) h -> peripheral (claim (mate d)) k -> scale 0 = 0 ->
  jump face (fun f => scale (h f) * k f) d = 0.
Proof.
  move=> [_ h_vanishes] [_ k_vanishes] at_zero; apply: (no_lone_jump is_sphere.1) => x same_tail other.
  have beside F : claim x <> F /\ claim (mate x) <> F \/ claim x = F \/ claim (mate x) = F.
    by case: (claim x =P F); case: (claim (mate x) =P F); auto.
  rewrite /jump; have [[near far]|by_h] := beside (claim d).
    by rewrite (h_vanishes x near far) (h_vanishes (mate x) far) ?mate_mate // at_zero !mul0r.
  have [[near far]|by_k] := beside (claim (mate d)).
    by rewrite (k_vanishes x near far) (k_vanishes (mate x) far) ?mate_mate // !mulr0.
  exfalso; case: by_h by_k => by_h [] by_k; try by apply: (@sides_differ d); rewrite -by_h -by_k.
    exact/other/one_common_edge.
  by apply: (simple_no_loop is_simple (d := x)); rewrite (one_common_edge by_h) ?mate_mate.
Qed.

(** The sign of a dart is the value there of the potential of its claimed face. It is 1 if that face lies as
    claimed, and 0 if it is mirrored; the two darts of an edge have the same sign. *)
Lemma edge_sign d h k : peripheral (claim d) h -> peripheral (claim (mate d)) k ->
  k (face (mate d)) = h (face d) /\ (h (face d) = 0 \/ h (face d) = 1).
Proof.
  move=> of_near of_far; move: (of_near.1 d) (of_far.1 (mate d)); rewrite !(jump_out_of_face cycles).
  move: (product_has_no_jump (scale := id) of_near of_far erefl).
  move: (product_has_no_jump (scale := fun a => a * a) of_near of_far erefl).
  rewrite /jump mate_mate => + + /(canRL (subrK _)) h_falls /(canRL (subrK _)) k_falls.
  rewrite h_falls k_falls; move: (h (face d)) (k (face (mate d))) => a b; clear => cubic quadratic.
  have same : b = a by clear cubic; lia.
  by split=> //; move: cubic; rewrite same; clear; nia.
Qed.

(** The sign is kept along faces and across edges, so it is the same everywhere. Each peripheral potential
    is then the indicator of its face, or minus that of the mirrored face. *)
Theorem whitney : realises.
Proof.
  case: (pickP (@predT dart)) => [y _|no_dart]; last first.
    by apply: (@refines_realises false) => d; move: (no_dart d).
  have [potential is_peripheral] : exists potential, forall d, peripheral (claim d) (potential (claim d)).
    have [of_dart chosen] := fin_all_exists peripheral_exists.
    exists (fun F => of_dart (odflt y [pick d | claim d == F])) => d.
    by case: pickP => [x /eqP <-|/(_ d)]; rewrite ?eqxx //=.
  pose sign d := potential (claim d) (face d).
  have one_sign : forall d d', sign d = sign d'.
    apply: (skeleton_connected cycles) => d; first exact: (edge_sign (is_peripheral d) (is_peripheral _)).1.
    by rewrite /sign (claim_along cycles); apply/boundary_potential_along/(is_peripheral d).1.
  have values x d : potential (claim x) (face d) =
      sign y * indicator (claim x) (claim d) + (sign y - 1) * indicator (claim x) (claim (mate d)).
    case: (claim d =P claim x) => [<-|not_near].
      by rewrite indicator_at indicator_off // mulr1 mulr0 addr0; apply: one_sign.
    case: (claim (mate d) =P claim x) => [<-|not_far]; last first.
      by rewrite (is_peripheral x).2 // !indicator_off // !mulr0.
    have := (is_peripheral (mate d)).1 (mate d); rewrite (jump_out_of_face cycles) /jump mate_mate.
    rewrite -/(sign (mate d)) (one_sign _ y) indicator_at (indicator_off (nesym (@sides_differ d))).
    by move: (sign y); clear; lia.
  have [_ []] := edge_sign (is_peripheral y) (is_peripheral (mate y)); rewrite -/(sign y) => is_sign.
    apply: (@refines_realises true) => d d' same_face /=; have := values (mate d) d.
    by rewrite same_face values is_sign indicator_at !mul0r /indicator; case: eqP.
  apply: (@refines_realises false) => d d' same_face /=; have := values d d.
  by rewrite same_face values is_sign indicator_at subrr !mul0r /indicator; case: eqP.
Qed.
End Whitney.

Definition claimed (I : finType) (tail claim : I * bool -> label) :=
  exists2 along, face_cycles tail claim along & two_faces claim \/ simple tail /\ meet_properly tail claim.

Theorem claimed_realises (I : finType) (tail claim face : I * bool -> label) :
  claimed tail claim -> sphere tail face -> realises claim face.
Proof.
  case=> along cycles [two|[is_simple proper]] is_sphere; first exact: series_realises cycles is_sphere two.
  exact: whitney cycles is_sphere is_simple proper.
Qed.
