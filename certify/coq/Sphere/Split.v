(** The split lemma: the two sides of a separating pair of vertices each behave as one edge.

    [acts_as_edge Z s t L R]: the edges [Z] are like one edge from the pole [s] to the pole [t], between the
                              faces [L] and [R], its banks. Only the banks touch both [Z] and the rest; and
                              any potential sends as much through [Z] as it would through that edge.
    [tight Z]:                a potential with no jump in [Z] has one value on all the faces that [Z] touches.
                              So the rest of the graph does not come between two pieces of [Z]. *)

From Edgepeel.Sphere Require Import Maps Connectivity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Split.
Variables (E : finType) (tail face : E * bool -> label).
Implicit Types (X Y Z : pred E) (d : E * bool) (h k : label -> int).

Record acts_as_edge Z s t L R : Prop := {
  poles_differ : s <> t;
  banks_differ : L <> R;
  shared_is_bank : forall d d', Z d.1 -> ~~ Z d'.1 -> face d = face d' -> face d = L \/ face d = R;
  flow_as_edge : forall h c, \sum_(e | Z e) rise face h e * rise tail c e = (h R - h L) * (c t - c s) }.

Definition tight Z := forall h, (forall e, Z e -> rise face h e = 0) ->
  forall d d', Z d.1 -> Z d'.1 -> h (face d) = h (face d').

(** * What follows from acting as an edge *)

Lemma acts_reversed Z s t L R : acts_as_edge Z s t L R -> acts_as_edge Z t s R L.
Proof.
  case=> /nesym ? /nesym ? shared flows; split=> // [d d' inside outside|h c].
    by case/(shared d d' inside outside); auto.
  by rewrite flows -mulrNN !opprB.
Qed.

Lemma acts_arrival Z s t L R h :
  acts_as_edge Z s t L R -> \sum_(e | Z e) rise face h e * rise tail (indicator t) e = h R - h L.
Proof.
  by move=> acts; rewrite (flow_as_edge acts) indicator_at (indicator_off (poles_differ acts)) mulr1.
Qed.

Lemma acts_has_rise Z s t L R h : acts_as_edge Z s t L R -> h R <> h L -> exists2 e, Z e & rise face h e <> 0.
Proof.
  move=> acts unequal.
  have [|e inside carries] := @nonzero_term _ Z (fun e => rise face h e * rise tail (indicator t) e).
    by rewrite (acts_arrival _ acts) => /subr0_eq.
  by exists e => // flat; apply: carries; rewrite flat mul0r.
Qed.

Lemma acts_touches_bank Z s t L R f :
  acts_as_edge Z s t L R -> f = L \/ f = R -> exists2 d, Z d.1 & face d = f.
Proof.
  move=> acts is_bank; have [|e inside] := acts_has_rise (h := indicator f) acts.
    have distinct := banks_differ acts.
    by case: is_bank => ->; rewrite indicator_at indicator_off //; apply: nesym.
  rewrite /rise /indicator; case: eqP => [? _|_]; first by exists (e, true).
  by case: eqP => // ? _; exists (e, false).
Qed.

(** The boundary of a bank is a flow from pole to pole. *)
Lemma acts_joins Z s t L R : acts_as_edge Z s t L R -> joins tail Z s t.
Proof.
  move=> acts; exists (fun e => if Z e then rise face (indicator R) e else 0) => [e /negbTE -> //|c].
  have := flow_as_edge acts (indicator R) c.
  rewrite indicator_at (indicator_off (banks_differ acts)) mul1r => <-.
  by rewrite [RHS]big_mkcond; apply: eq_bigr => e _; case: ifP; rewrite ?mul0r.
Qed.

Lemma banks_unique Z Z' s t L R L' R' :
  Z =1 Z' -> acts_as_edge Z s t L R -> acts_as_edge Z' s t L' R' -> L = L' /\ R = R'.
Proof.
  move=> same acts acts'; have same_gap h : h R - h L = h R' - h L'.
    by rewrite -(acts_arrival h acts) -(acts_arrival h acts'); apply: eq_bigl.
  have distinct := banks_differ acts; move: (same_gap (indicator L)) (same_gap (indicator R)).
  rewrite !indicator_at (indicator_off distinct) (indicator_off (nesym distinct)) /indicator.
  by do 4!case: eqP => //.
Qed.

(** Potentials of the two sides that agree on the banks are one potential. *)
Lemma glue_sides Z s t L R h k : acts_as_edge Z s t L R -> h L = k L -> h R = k R ->
  exists glued : label -> int, forall d, glued (face d) = if Z d.1 then h (face d) else k (face d).
Proof.
  move=> acts on_left on_right.
  have [|glued agrees] :=
    @function_of_label _ xpredT face (fun d => if Z d.1 then h (face d) else k (face d)).
    move=> d d' _ _ same_face; case: ifPn => side; case: ifPn => side'; rewrite -same_face //.
      by case: (shared_is_bank acts side side' same_face) => ->.
    by rewrite same_face; case: (shared_is_bank acts side' side (esym same_face)) => ->.
  by exists glued => d; apply: agrees.
Qed.

Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).

Lemma acts_complement X Y s t L R :
  (forall e, Y e = ~~ X e) -> acts_as_edge X s t L R -> acts_as_edge Y s t R L.
Proof.
  move=> complement [? /nesym ? shared flows]; split=> // [d d'|h c].
    by rewrite !complement negbK => ? ? same_face; rewrite same_face; case: (shared d' d); auto.
  have /eqP := is_sphere.1 h c; rewrite (bigID X) /= flows (eq_bigl _ _ complement) addrC addr_eq0 => /eqP ->.
  by rewrite -mulNr opprB.
Qed.

(** * Both sides are tight *)

Let edge_value h e := h (face (e, false)).

Lemma flat_edge_value h d : rise face h d.1 = 0 -> h (face d) = edge_value h d.1.
Proof. by case: d => e [] // /subr0_eq. Qed.

Lemma flat_on_pieces Z s t h : attached_at tail Z s t -> (forall e, Z e -> rise face h e = 0) ->
  constant_on_pieces tail Z s t (edge_value h).
Proof.
  move=> attached flat d d' inside inside' same_tail not_s not_t; rewrite -!flat_edge_value ?flat //.
  apply: (@is_local h (tail d)) => // x here; rewrite jump_by_rise flat; first by case: ifP.
  by rewrite (same_side_of attached (esym here)).
Qed.

Lemma solid_tight Z s t : attached_at tail Z s t -> solid tail Z s t -> tight Z.
Proof.
  move=> attached one_piece h flat d d' inside inside'.
  rewrite flat_edge_value ?flat // [RHS]flat_edge_value ?flat //.
  exact: (one_piece _ (flat_on_pieces attached flat)).
Qed.

(** Two unit flows between the same poles make a closed curve, which has a winding number. *)
Lemma winding_of_flows u v s t : (forall c, \sum_e u e * rise tail c e = c t - c s) ->
  (forall c, \sum_e v e * rise tail c e = c t - c s) ->
  exists winding, forall e, rise face winding e = u e - v e.
Proof.
  move=> u_unit v_unit; apply: is_sphere.2 => c; under eq_bigr do rewrite mulrBl.
  by rewrite sumrB u_unit v_unit subrr.
Qed.

(** The pieces of [Y] do not interleave with a tight [X]. Let [h] be [a] on one piece and [b] on another.
    Flows [u] and [v] through the two make a closed curve, whose winding number may be taken as 0 on [X].
    Its product with [h] is a potential with the rises [a u - b v], and that circulates only if [a = b]. *)
Lemma linked_tight X Y s t : (forall e, Y e = ~~ X e) -> s <> t -> attached_at tail Y s t ->
  joins tail X s t -> tight X -> linked tail Y s t -> tight Y.
Proof.
  move=> complement distinct attached /(joins_dart distinct)[x in_X _] X_tight [_ pieces].
  move=> h flat d d' inside inside'.
  rewrite flat_edge_value ?flat // [RHS]flat_edge_value ?flat //.
  have [u u_confined u_unit] := pieces _ (flat_on_pieces attached flat) _ inside.
  have [v v_confined v_unit] := pieces _ (flat_on_pieces attached flat) _ inside'.
  move: (edge_value h d.1) (edge_value h d'.1) u_confined v_confined => a b u_confined v_confined.
  have [winding winds] := winding_of_flows u_unit v_unit.
  have idle e : X e -> u e = 0 /\ v e = 0 by move=> side; rewrite u_confined ?v_confined ?complement ?side.
  have level y : X y.1 -> winding (face y) = winding (face x).
    by move=> side; apply: X_tight side in_X => e /idle[]; rewrite winds => -> ->.
  pose product f := h f * (winding f - winding (face x)).
  have product_rises e : rise face product e = a * u e - b * v e.
    case side : (X e).
      have [-> ->] := idle e side.
      by rewrite /rise /product (level (e, true) side) (level (e, false) side) !subrr !mulr0.
    have in_Y : Y e by rewrite complement side.
    have on_piece (value : int) flow : (~~ (Y e && (edge_value h e == value)) -> flow = 0) ->
        value * flow = edge_value h e * flow.
      by rewrite in_Y; case: eqP => [->|_ /(_ isT) ->] //; rewrite !mulr0.
    rewrite (on_piece _ _ (u_confined e)) (on_piece _ _ (v_confined e)) -mulrBr -winds /rise /product.
    by rewrite (@flat_edge_value h (e, true) (flat _ in_Y)) -mulrBr opprB subrKA.
  have := is_sphere.1 product (indicator t); under eq_bigr do rewrite product_rises mulrBl -!mulrA.
  by rewrite sumrB -!mulr_sumr u_unit v_unit indicator_at (indicator_off distinct) !mulr1 => /subr0_eq.
Qed.

(** * Tight sides act as edges

    A flow [u] through [X] and a flow back through [Y] make a closed curve. The banks are the two faces that
    touch both sides, one inside that curve and one outside. *)
Section TightSides.
Variables (X Y : pred E) (s t : label) (u : E -> int) (winding : label -> int).
Hypotheses (complement : forall e, Y e = ~~ X e) (distinct : s <> t) (attached : attached_at tail X s t).
Hypotheses (X_tight : tight X) (Y_tight : tight Y).
Hypothesis u_confined : forall e, ~~ X e -> u e = 0.
Hypothesis u_unit : forall c, \sum_e u e * rise tail c e = c t - c s.
Hypothesis winds : forall e, X e -> rise face winding e = u e.

Let arrival h := \sum_(e | X e) rise face h e * rise tail (indicator t) e.
Let shared d := X d.1 && [exists d', ~~ X d'.1 && (face d' == face d)].

Lemma face_is_shared d d' : X d.1 -> ~~ X d'.1 -> face d = face d' -> shared d.
Proof.
  move=> inside outside same; rewrite /shared inside.
  by apply/existsP; exists d'; rewrite outside same eqxx.
Qed.

(** Within [X], the rises of [h] are a multiple of [u] and a circulation. The potential of that circulation
    has no jump in [Y], so it has one value on all the shared faces. *)
Lemma shared_difference h x y : shared x -> shared y ->
  h (face x) - h (face y) = arrival h * (winding (face x) - winding (face y)).
Proof.
  case/andP=> x_inside /existsP[x' /andP[x'_outside /eqP x_face]].
  case/andP=> y_inside /existsP[y' /andP[y'_outside /eqP y_face]].
  have := flow_through distinct attached (is_sphere.1 h); rewrite -/(arrival h).
  move: (arrival h) => amount through.
  have [|k rises] := is_sphere.2 (fun e => (if X e then rise face h e else 0) - amount * u e).
    move=> c; under eq_bigr do rewrite mulrBl -mulrA.
    rewrite sumrB -mulr_sumr u_unit -through; apply/eqP; rewrite subr_eq0; apply/eqP.
    by rewrite [RHS]big_mkcond; apply: eq_bigr => e _; case: ifP; rewrite ?mul0r.
  have : k (face x) = k (face y).
    rewrite -x_face -y_face; apply: Y_tight; rewrite ?complement // => e.
    by rewrite complement rises => outside; rewrite (negbTE outside) u_confined // mulr0.
  pose rest f := h f - amount * winding f - k f.
  suff : rest (face x) = rest (face y) by rewrite /rest; clear; lia.
  apply: X_tight x_inside y_inside => e inside.
  by move: (rises e); rewrite inside -(winds inside) /rise /rest; clear; lia.
Qed.

(** Else the winding number on [X], made constant on [Y], would be a potential with the rises [u]. *)
Lemma shared_windings_differ : exists x y, [/\ shared x, shared y & winding (face x) <> winding (face y)].
Proof.
  pose common := if [pick d | shared d] is Some d then winding (face d) else 0.
  case: (pickP (fun d => shared d && (winding (face d) != common))) => [x /andP[x_shared /eqP]|none].
    by rewrite /common; case: pickP => [y ? ?|/(_ x)]; [exists x, y | rewrite x_shared].
  have is_common d d' : X d.1 -> ~~ X d'.1 -> face d = face d' -> winding (face d) = common.
    move=> inside outside same; move: (none d).
    by rewrite (face_is_shared inside outside same) => /negbFE/eqP.
  have [|h agrees] := @function_of_label _ xpredT face (fun d => if X d.1 then winding (face d) else common).
    move=> d d' _ _ same; case: ifPn => side; case: ifPn => side' //; first by rewrite same.
      exact: is_common same.
    by rewrite (is_common d' d).
  have := is_sphere.1 h (indicator t); rewrite (eq_bigr (fun e => u e * rise tail (indicator t) e)).
    by rewrite u_unit indicator_at indicator_off.
  move=> e _; congr (_ * _); rewrite /rise !agrees //=.
  by case: ifPn => side; [apply: winds | rewrite u_confined ?subrr].
Qed.

(** Their difference divides that of an indicator, so it is 1 or -1. *)
Lemma shared_windings_step : exists x y, [/\ shared x, shared y & winding (face x) - winding (face y) = 1].
Proof.
  have [x [y [x_shared y_shared differ]]] := shared_windings_differ.
  have := shared_difference (indicator (face x)) x_shared y_shared.
  rewrite indicator_at indicator_off => [/(congr1 absz)/esym/eqP|same]; last by apply: differ; rewrite same.
  rewrite abszM muln_eq1 => /andP[_ one].
  have [] : winding (face x) - winding (face y) = 1 \/ winding (face y) - winding (face x) = 1.
  - by move: one; clear; lia.
  - by exists x, y.
  - by exists y, x.
Qed.

Lemma tight_sides_act : exists L R, acts_as_edge X s t L R.
Proof.
  have [x [y [x_shared y_shared step]]] := shared_windings_step.
  have arrives h : arrival h = h (face x) - h (face y) by rewrite (shared_difference h) // step mulr1.
  exists (face y), (face x); split=> // [same|d d' inside outside same|h c].
  - by move: step; rewrite same subrr.
  - (* The indicator of a third shared face would send nothing through [X], and yet differ on shared faces. *)
    case: (face y =P face d) => [|not_left]; first by left.
    case: (face x =P face d) => [|not_right]; first by right.
    have := shared_difference (indicator (face d)) (face_is_shared inside outside same) y_shared.
    by rewrite arrives indicator_at (indicator_off not_left) (indicator_off not_right) mul0r.
  - by rewrite (flow_through distinct attached (is_sphere.1 h)) -arrives.
Qed.
End TightSides.

(** Two linked sides that share only their poles act as edges, if one of them is a single piece. That one is
    tight, and then so is the other. *)
Theorem split_lemma X Y s t : (forall e, Y e = ~~ X e) -> s <> t -> attached_at tail X s t ->
  linked tail X s t -> linked tail Y s t -> solid tail X s t \/ solid tail Y s t ->
  exists L R, acts_as_edge X s t L R.
Proof.
  move=> complement distinct X_attached X_linked Y_linked one_solid.
  have Y_attached := attached_complement complement X_attached.
  have [X_tight Y_tight] : tight X /\ tight Y.
    case: one_solid => [/(solid_tight X_attached)|/(solid_tight Y_attached)] is_tight; split=> //.
      exact: linked_tight complement distinct Y_attached X_linked.1 is_tight Y_linked.
    by apply: linked_tight distinct X_attached Y_linked.1 is_tight X_linked => e; rewrite complement negbK.
  have [[u u_confined u_unit] _] := X_linked; have [[v v_confined v_unit] _] := Y_linked.
  have [winding winds] := winding_of_flows u_unit v_unit.
  apply: (tight_sides_act (winding := winding) complement distinct X_attached
    X_tight Y_tight u_confined u_unit).
  by move=> e inside; rewrite winds v_confined ?subr0 // complement inside.
Qed.
End Split.
