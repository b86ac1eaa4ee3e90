(** Maps on the sphere, and their potentials. All of this folder is said in these terms.

    A dart is a pair [(e, b)] of an edge and a direction. A map is two labellings of the darts: [tail] by the
    vertex that a dart leaves, and [face] by the face along which it runs. There is no cyclic order. A
    potential is any function [h] from faces to integers, so sums, products and minima of potentials are
    potentials; that is what takes the place of the order.

    [indicator a]:           the function that is 1 at the label [a], and 0 elsewhere.
    [mate d]:                the other dart of the same edge. [flip b d] is the mate if [b], and else [d].
    [jump p h d]:            how much greater [h] is at the label of [mate d] than at that of [d]. The
                             labelling [p] may be by faces or by vertices.
    [rise p h e]:            the jump of the dart [(e, false)].
    [is_circulation tail f]: the flow [f] is orthogonal to the rises of every function of vertices.
    [balanced tail p]:       the rises of every function of the labels [p] are a circulation.
    [sphere tail face]:      the circulations are exactly the rises of potentials.
    [local tail face]:       a potential with no jump at a vertex is constant round it.
    [face_label next]:       the faces of the rotation system [next]. *)

From mathcomp Require Export all_ssreflect ssralg ssrnum ssrint zify.
Export Order.TTheory GRing.Theory Num.Theory.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Open Scope ring_scope.

Notation label := BinNums.N.

Definition indicator (a f : label) : int := if f == a then 1 else 0.

Lemma indicator_at a : indicator a a = 1.
Proof. by rewrite /indicator eqxx. Qed.

Lemma indicator_off a f : f <> a -> indicator a f = 0.
Proof. by rewrite /indicator; case: eqP. Qed.

Lemma indicator_equal a f : indicator a a = indicator a f -> f = a.
Proof. by rewrite indicator_at /indicator; case: eqP. Qed.

(** What depends only on the label is a function of the label. Most potentials are made in this way. *)
Lemma function_of_label (T : finType) (P : pred T) (p : T -> label) (a : T -> int) :
  (forall d d', P d -> P d' -> p d = p d' -> a d = a d') ->
  exists h : label -> int, forall d, P d -> h (p d) = a d.
Proof.
  move=> by_label; exists (fun f => if [pick d | P d && (p d == f)] is Some d then a d else 0) => d counted.
  by case: pickP => [d' /andP[? /eqP]|/(_ d)]; [apply: by_label | rewrite counted eqxx].
Qed.

Lemma nonzero_term (T : finType) (P : pred T) (a : T -> int) :
  \sum_(i | P i) a i <> 0 -> exists2 i, P i & a i <> 0.
Proof.
  case: (pickP (fun i => P i && (a i != 0))) => [i /andP[? /eqP ?]|none []]; first by exists i.
  by apply: big1 => i counted; move: (none i); rewrite counted => /negbFE/eqP.
Qed.

Section Map.
Variable E : finType.
Notation dart := (E * bool)%type.
Implicit Types (p : dart -> label) (h k : label -> int) (d : dart) (t : int).

(** * Darts and jumps *)

Definition mate d : dart := (d.1, ~~ d.2).
Definition flip (b : bool) d : dart := if b then mate d else d.
Definition jump p h d := h (p (mate d)) - h (p d).
Definition rise p h e := h (p (e, true)) - h (p (e, false)).

Lemma mate_mate : involutive mate.
Proof. by case=> e []. Qed.

Lemma mate_differs d : mate d <> d.
Proof. by case: d => e [] []. Qed.

Lemma jump_mate p h d : jump p h (mate d) = - jump p h d.
Proof. by rewrite /jump mate_mate opprB. Qed.

Lemma jump_by_rise p h d : jump p h d = if d.2 then - rise p h d.1 else rise p h d.1.
Proof. by case: d => e [] //=; rewrite opprB. Qed.

Lemma jump_add p h k d : jump p (fun f => h f + k f) d = jump p h d + jump p k d.
Proof. by rewrite /jump opprD addrACA. Qed.

(** A bound on a jump survives each of the following operations. *)
Lemma jump_constant p (a : int) d t : 0 <= t -> `|jump p (fun=> a) d| <= t.
Proof. by rewrite /jump subrr. Qed.

Lemma jump_indicator p a d : `|jump p (indicator a) d| <= 1.
Proof. by rewrite /jump /indicator; do 2!case: ifP. Qed.

Lemma jump_shifted p h (a : int) d t : `|jump p h d| <= t -> `|jump p (fun f => h f + a) d| <= t.
Proof. by rewrite /jump opprD addrACA subrr addr0. Qed.

Lemma jump_reflected p h (a : int) d t : `|jump p h d| <= t -> `|jump p (fun f => a - h f) d| <= t.
Proof. by rewrite /jump [in X in _ -> X]opprD addrACA subrr add0r -opprD normrN. Qed.

Lemma jump_abs p h d t : `|jump p h d| <= t -> `|jump p (fun f => `|h f|) d| <= t.
Proof. exact/le_trans/ler_dist_dist. Qed.

Lemma jump_min p h k d t :
  `|jump p h d| <= t -> `|jump p k d| <= t -> `|jump p (fun f => Num.min (h f) (k f)) d| <= t.
Proof. by rewrite /jump !ler_norml; lia. Qed.

Lemma jump_max p h k d t :
  `|jump p h d| <= t -> `|jump p k d| <= t -> `|jump p (fun f => Num.max (h f) (k f)) d| <= t.
Proof. by rewrite /jump !ler_norml; lia. Qed.

(** * Circulations *)

Variable tail : dart -> label.

Definition is_circulation (f : E -> int) := forall c, \sum_e f e * rise tail c e = 0.
Definition balanced p := forall h, is_circulation (rise p h).
Definition sphere face := balanced face /\ forall f, is_circulation f -> exists h, rise face h =1 f.
Definition local face := forall h v, (forall d, tail d = v -> jump face h d = 0) ->
  forall d d', tail d = v -> tail d' = v -> h (face d) = h (face d').

Lemma sum_over_darts p h c : \sum_d c (tail d) * jump p h d = - \sum_e rise p h e * rise tail c e.
Proof.
  rewrite (eq_bigr (fun d => c (tail (d.1, d.2)) * jump p h (d.1, d.2))); last by case.
  rewrite -(pair_bigA _ (fun e b => c (tail (e, b)) * jump p h (e, b))) -sumrN.
  by apply: eq_bigr => e _; rewrite big_bool /jump /rise /mate /=; lia.
Qed.

(** The jumps round a vertex add up to nothing. *)
Lemma kirchhoff p h v : balanced p -> \sum_(d | tail d == v) jump p h d = 0.
Proof.
  move=> is_balanced; rewrite -[RHS]oppr0 -[in RHS](is_balanced h (indicator v)) -sum_over_darts big_mkcond.
  by apply: eq_bigr => d _; rewrite /indicator; case: eqP; rewrite ?mul1r ?mul0r.
Qed.

Lemma no_lone_jump p h d : balanced p ->
  (forall x, tail x = tail d -> x <> d -> jump p h x = 0) -> jump p h d = 0.
Proof.
  move=> is_balanced others; rewrite -(kirchhoff h (tail d) is_balanced) (bigD1 d) //= big1 ?addr0 // => x.
  by case/andP=> /eqP ? /eqP ?; apply: others.
Qed.

Lemma two_jumps_cancel p h d d' : balanced p -> d' <> d -> tail d' = tail d ->
  (forall x, tail x = tail d -> x <> d -> x <> d' -> jump p h x = 0) -> jump p h d + jump p h d' = 0.
Proof.
  move=> is_balanced /eqP distinct same_tail others.
  rewrite -(kirchhoff h (tail d) is_balanced) (bigD1 d) //= (bigD1 d') /=; last by rewrite same_tail eqxx.
  by rewrite big1 ?addr0 // => x /andP[/andP[/eqP ? /eqP ?] /eqP ?]; apply: others.
Qed.

(** Both faces of an edge have a dart at each of its ends. Else the indicator of one would only jump up
    round that vertex. *)
Lemma far_face_at_tail p d : balanced p -> exists2 d', tail d' = tail d & p d' = p (mate d).
Proof.
  move=> is_balanced; set far := p (mate d).
  case: (pickP (fun y => (tail y == tail d) && (p y == far))) => [y /andP[/eqP ? /eqP ?]|none].
    by exists y.
  have only_up y : tail y == tail d -> jump p (indicator far) y = indicator far (p (mate y)).
    move=> here; rewrite /jump [X in _ - X]/indicator.
    by move: (none y); rewrite here /= => ->; rewrite subr0.
  suff : indicator far far = 0 by rewrite indicator_at.
  have := kirchhoff (indicator far) (tail d) is_balanced; rewrite (eq_bigr _ only_up) => /psumr_eq0P.
  by apply=> // y _; rewrite /indicator; case: ifP.
Qed.

(** * The map of a rotation system *)

Variable next : dart -> dart.
Hypothesis next_injective : injective next.

Lemma rotation_balanced p :
  (forall d, tail (next d) = tail d) -> (forall d, p (next d) = p (mate d)) -> balanced p.
Proof.
  move=> same_tail turns h c; apply: oppr_inj; rewrite -sum_over_darts oppr0.
  under eq_bigr do rewrite mulrBr.
  rewrite sumrB [X in _ - X](reindex_inj next_injective) /=.
  by under [X in _ - X]eq_bigr do rewrite same_tail turns; rewrite subrr.
Qed.

Let along d := next (mate d).
Definition face_label d : label := bin_of_nat (enum_rank (froot along d)).

Hypothesis orbits_are_vertices : forall d d', tail d = tail d' <-> fconnect next d d'.
Hypothesis winds : forall f, is_circulation f -> exists h : dart -> int,
  (forall d, h (next d) = h (mate d)) /\ forall e, h (e, true) - h (e, false) = f e.

(** A rotation system with the winding property of Plane/Winding.v is a local sphere map. *)
Theorem rotation_sphere : sphere face_label /\ local face_label.
Proof.
  have reversible : connect_sym (frel along).
    by apply: fconnect_sym => x y /next_injective/(inv_inj mate_mate).
  have same_tail d : tail (next d) = tail d by apply/esym/orbits_are_vertices/fconnect1.
  have turns d : face_label (next d) = face_label (mate d).
    by rewrite /face_label (rootP reversible (fconnect1 along (mate d))) /along mate_mate.
  split; [split; first exact: rotation_balanced|].
    (* The winding number is constant along each face, so it is a function of the face's label. *)
    move=> f /winds[h [on_faces rises]].
    have [|k agrees] := @function_of_label _ xpredT face_label h; last first.
      by exists k => e; rewrite /rise !agrees.
    move=> d d' _ _ /(can_inj bin_of_natK)/val_inj/enum_rank_inj/(rootP reversible)/iter_findex <-.
    by elim: (findex _ _ _) => //= n ->; rewrite /along on_faces mate_mate.
  (* Go round the vertex, crossing one edge at a time. *)
  move=> h v flat d d' at_v; rewrite -at_v => /esym/orbits_are_vertices/iter_findex <-.
  move: (findex _ _ _) => n.
  suff : tail (iter n next d) = v /\ h (face_label d) = h (face_label (iter n next d)) by case.
  by elim: n => //= n [still ->]; rewrite same_tail turns; split=> //; apply/esym/subr0_eq/flat.
Qed.
End Map.

Arguments mate {E} d.
Arguments mate_mate {E} x.
