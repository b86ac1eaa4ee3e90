(** Closing a child: the rules "witness" and "beyond".

    The outer face lies strictly inside the child's side [Y], so both banks have a depth of at least 1. The
    costly edge or vertex is found in the other side, [Z].

    [deep_at_every_gap tY tA known x]: the condition of "beyond", where [Y] has the thickness [tY] and [Z] has
                                       [tA]. Its [n] ranges over the numbers that are at least [near g]. *)

From Edgepeel.Sphere Require Import Maps Split Numberings Costs Sides.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition deep_at_every_gap (tY tA : int) (known : int -> int) (x : int) :=
  forall g n : int, 0 <= g <= Num.min tA tY -> 1 <= n -> g = tA \/ tY <= 2 * n + g -> x <= n + known g.

(** Capping two depths at [t] beyond the smaller keeps the smaller, and cuts their gap to [t]. *)
Lemma capped_depths (a b t : int) (cap := Num.min a b + t) : 0 <= t ->
  Num.min (Num.min a cap) (Num.min b cap) = Num.min a b /\
  `|Num.min a cap - Num.min b cap| = Num.min t `|a - b|.
Proof.
  rewrite {}/cap => positive; wlog ordered : a b / a <= b => [in_order|].
    case/orP: (le_total a b) => /in_order //.
    by rewrite (minC b a) (distrC b a) (minC (Num.min b _)) (distrC (Num.min b _)).
  have below_cap : a <= a + t by rewrite ler_addl.
  rewrite (min_l ordered) (min_l below_cap); split; first by rewrite min_l // le_minr ordered.
  by move: positive ordered; clear; lia.
Qed.

Section Closing.
Variables (E : finType) (tail face : E * bool -> label) (eps : bool) (weight : label -> int).
Variables (Y Z : pred E) (s t L R : label) (outer : E * bool).
Hypotheses (acts : acts_as_edge tail face Y s t L R) (complement : forall e, Z e = ~~ Y e).
Hypotheses (in_child : Y outer.1) (left_inner : L <> face outer) (right_inner : R <> face outer).
Notation o := (face outer).
Notation bounded := (bounded tail face eps weight o).

Lemma close_by_gluing h k x : lipschitz_on face Y h -> h o <= 0 -> lipschitz_on face Z k ->
  h L = k L -> h R = k R -> costly tail face eps weight Z k x -> bounded x.
Proof.
  move=> h_steps at_outer k_steps on_left on_right costs.
  have [glued agrees] := glue_sides acts on_left on_right.
  exists glued; split=> [d _||].
  - by rewrite /jump !agrees /=; case: ifPn => side; [apply: h_steps | apply: k_steps; rewrite complement].
  - by rewrite agrees in_child.
  - by apply: costly_larger costs => // d; rewrite complement agrees => /negbTE ->.
Qed.

(** In [Y], give every face but the outer one the depth 1. *)
Theorem close_witness x : reaches_cost tail face eps weight Z L R 1 1 x -> bounded x.
Proof.
  case=> k [steps on_left on_right costs].
  apply: (@close_by_gluing (fun f => 1 - indicator o f) (fun f => Num.max 1 (k f)))
    => [d _||d /steps step|||].
  - exact/jump_reflected/jump_indicator.
  - by rewrite indicator_at.
  - by apply: jump_max; first apply: jump_constant.
  - by rewrite (indicator_off left_inner) (max_l on_left).
  - by rewrite (indicator_off right_inner) (max_l on_right).
  - by apply: costly_larger costs => // d _; rewrite le_maxr lexx orbT.
Qed.

(** Depths within [Y] alone. The ways from the outer face to the two banks cross [Y] between them. *)
Lemma depths_in_child tY : 0 <= tY -> has_thickness face Y L R tY -> exists depth,
  [/\ lipschitz_on face Y depth, depth o = 0 &
      [/\ 1 <= depth L, 1 <= depth R, tY <= depth L + depth R & `|depth L - depth R| <= tY]].
Proof.
  move=> positive thick; have [|h [steps on_left on_right _]] := thickness_fills (a := 0) (b := tY) thick.
    by rewrite sub0r normrN ger0_norm.
  exists (fun f => Num.max `|h f - h o| (1 - indicator o f)); split=> [d /steps step||].
  - by apply: jump_max; [apply/jump_abs/jump_shifted | apply/jump_reflected/jump_indicator].
  - by rewrite indicator_at !subrr.
  rewrite on_left on_right (indicator_off left_inner) (indicator_off right_inner) subr0 !le_maxr lexx !orbT.
  by move: (h o) positive; clear => level positive; rewrite ler_norml; split=> //; lia.
Qed.

(** The deeper bank may be nearer by way of [Z], so cap the depths at [tA] beyond the shallower bank. Either
    the gap is then [tA], or the cap has changed neither bank, and they are still as deep as [Y] is thick. *)
Theorem close_beyond tY tA known x : 0 <= tY -> has_thickness face Y L R tY ->
  true_side tail face eps weight Z L R tA known -> deep_at_every_gap tY tA known x -> bounded x.
Proof.
  move=> /depths_in_child/[apply][[depth [steps at_outer [left_deep right_deep crosses narrow]]]].
  move=> is_true deep; have [positive thick _] := is_true.
  pose capped f := Num.min (depth f) (Num.min (depth L) (depth R) + tA).
  have [shallower gap] := capped_depths (depth L) (depth R) positive.
  have fits : `|capped L - capped R| <= tA by rewrite gap le_minl lexx.
  have [k [k_steps on_left on_right _] costs] := costly_filling thick fits (true_side_reaches is_true fits).
  apply: (@close_by_gluing capped k _ _ _ k_steps (esym on_left) (esym on_right)) => [d /steps step||].
  - by apply: jump_min; last apply: jump_constant.
  - by rewrite le_minl at_outer lexx.
  apply: (costly_deeper (c := 0)) costs => // [d _|]; rewrite addr0 //.
  rewrite /between shallower gap; apply: deep.
  - by rewrite !le_minr !le_minl positive normr_ge0 narrow lexx orbT.
  - by rewrite le_minr left_deep.
  - by case: (lerP tA `|depth L - depth R|) => _; [left | right; move: crosses; clear; lia].
Qed.
End Closing.
