(** What it means for a thickness and a claim to be true of a side [Z], between its banks [L] and [R].

    All is said of the one embedding at hand, and each fact is shown by a potential, Lipschitz on [Z].

    [has_thickness Z L R T]:    some such potential differs by at least [T] between the banks.
    [reaches_cost Z L R a b x]: some such potential is at most [a] on [L] and [b] on [R], and under it an
                                edge or inner vertex of [Z] costs at least [x].
    [true_side Z L R T known]:  the side has the thickness [T], and for each gap [g] up to that it reaches
                                [known g] at the depths 0 and [g], either way round.
    [fills Z L R a b h]:        [h] is such a potential, exactly [a] and [b] on the banks and nowhere less
                                than both. Potentials of this kind can be glued along their banks. *)

From Edgepeel.Sphere Require Import Maps Split Numberings Costs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Sides.
Variables (E : finType) (tail face : E * bool -> label) (eps : bool) (weight : label -> int).
Implicit Types (Z : pred E) (h : label -> int) (a b g x T : int).
Notation lipschitz_on := (lipschitz_on face).
Notation costly := (costly tail face eps weight).
Notation acts_as_edge := (acts_as_edge tail face).

Definition has_thickness Z L R T := exists h, lipschitz_on Z h /\ T <= `|h R - h L|.

Definition reaches_cost Z L R a b x := exists h, [/\ lipschitz_on Z h, h L <= a, h R <= b & costly Z h x].

Definition true_side Z L R T (known : int -> int) := [/\ 0 <= T, has_thickness Z L R T &
  forall g, 0 <= g <= T -> reaches_cost Z L R 0 g (known g) /\ reaches_cost Z L R g 0 (known g)].

Definition fills Z L R a b h := [/\ lipschitz_on Z h, h L = a, h R = b & forall f, Num.min a b <= h f].

Lemma thickness_sym Z L R T : has_thickness Z L R T -> has_thickness Z R L T.
Proof. by case=> h []; exists h; rewrite distrC. Qed.

Lemma reaches_sym Z L R a b x : reaches_cost Z L R a b x -> reaches_cost Z R L b a x.
Proof. by case=> h []; exists h. Qed.

Lemma true_side_sym Z L R T known : true_side Z L R T known -> true_side Z R L T known.
Proof. by case=> ? /thickness_sym ? claims; split=> // g /claims[/reaches_sym ? /reaches_sym ?]. Qed.

Lemma reaches_ext Z Z' L R a b x : Z =1 Z' -> reaches_cost Z' L R a b x -> reaches_cost Z L R a b x.
Proof.
  move=> same [h [steps ? ? costs]]; exists h; split=> //; first by move=> d; rewrite same; apply: steps.
  by apply: costly_larger costs => // e; rewrite same.
Qed.

(** * The cost never falls when a bank gets deeper, and rises with both *)

Lemma reaches_weaker Z L R a b x a' b' x' :
  reaches_cost Z L R a b x -> a <= a' -> b <= b' -> x' <= x -> reaches_cost Z L R a' b' x'.
Proof.
  case=> h [steps on_left on_right costs] /(le_trans on_left) ? /(le_trans on_right) ? less.
  by exists h; split=> //; apply: (costly_deeper (c := 0)) costs => // [d _|]; rewrite addr0.
Qed.

Lemma reaches_shifted Z L R a b x c : reaches_cost Z L R a b x -> reaches_cost Z L R (c + a) (c + b) (c + x).
Proof.
  case=> h [steps ? ? costs]; exists (fun f => h f + c); rewrite ![c + _]addrC !ler_add2r; split=> //.
    by move=> d /steps; apply: jump_shifted.
  exact: (costly_deeper (c := c)) costs.
Qed.

Lemma true_side_reaches Z L R T known a b :
  true_side Z L R T known -> `|a - b| <= T -> reaches_cost Z L R a b (between known a b).
Proof.
  wlog ordered : L R a b / a <= b => [in_order is_true gap|[_ _ claims]].
    case/orP: (le_total a b) => ordered; first exact: in_order.
    by rewrite between_sym; apply/reaches_sym/in_order; [| apply: true_side_sym | rewrite distrC].
  rewrite -subr_ge0 in ordered; rewrite distrC ger0_norm // => gap.
  have [|/(reaches_shifted a)] := claims (b - a); first by rewrite ordered.
  by rewrite addr0 -(between_gap known a ordered) addrC subrK.
Qed.

(** * Filling a side between given depths *)

(** Climb from the shallower bank, and stop at the depth of the deeper. *)
Lemma thickness_fills Z L R T a b : has_thickness Z L R T -> `|a - b| <= T -> exists h, fills Z L R a b h.
Proof.
  wlog ordered : L R a b / a <= b => [in_order thick gap|[h [steps thick]] gap].
    case/orP: (le_total a b) => ordered; first exact: in_order.
    have [|h [? ? ? ?]] := in_order R L b a ordered (thickness_sym thick); first by rewrite distrC.
    by exists h; split; rewrite // minC.
  exists (fun f => Num.min b (`|h f - h L| + a)); split=> [d /steps step|||f].
  - by apply: jump_min; [apply: jump_constant | apply/jump_shifted/jump_abs/jump_shifted].
  - by rewrite subrr add0r min_r.
  - by rewrite min_l // -ler_subl_addr (le_trans _ (le_trans gap thick)) // distrC ler_norm.
  - by rewrite (min_l ordered) le_minr ordered ler_addr normr_ge0.
Qed.

(** The greater of a filling and a costly potential is both. *)
Lemma costly_filling Z L R T a b x : has_thickness Z L R T -> `|a - b| <= T -> reaches_cost Z L R a b x ->
  exists2 h, fills Z L R a b h & costly Z h x.
Proof.
  move=> thick /(thickness_fills thick)[h [h_steps h_left h_right h_deep]] [k [k_steps k_left k_right costs]].
  exists (fun f => Num.max (h f) (k f)); last first.
    by apply: costly_larger costs => // d _; rewrite le_maxr lexx orbT.
  split=> [d inside|||f].
  - by apply: jump_max; [apply: h_steps | apply: k_steps].
  - by rewrite h_left max_l.
  - by rewrite h_right max_l.
  - by rewrite le_maxr h_deep.
Qed.

(** * What is known without a claim *)

Lemma thickness_one Z s t L R : acts_as_edge Z s t L R -> has_thickness Z L R 1.
Proof.
  move=> acts; exists (indicator R); rewrite indicator_at (indicator_off (banks_differ acts)).
  by split=> // d _; apply: jump_indicator.
Qed.

(** On the way from bank to bank, a potential passes each level at some edge of the side. *)
Lemma level_crossed Z s t L R h x : acts_as_edge Z s t L R -> lipschitz_on Z h -> h L < x <= h R ->
  exists2 d, Z d.1 & h (face d) = x - 1 /\ h (face (mate d)) = x.
Proof.
  move=> acts steps /andP[below above].
  have [|e inside crosses] := acts_has_rise (h := fun f => if x <= h f then 1 else 0) acts.
    by rewrite above leNgt below.
  have [b /andP[]] : exists b : bool, h (face (e, b)) < x <= h (face (mate (e, b))).
    move: crosses; rewrite /rise; case: ifPn => far; case: ifPn => near // _.
      by exists false; rewrite ltNge near.
    by exists true; rewrite ltNge far.
  move=> low high; exists (e, b) => //.
  by move: low high (steps (e, b) inside); rewrite /jump ler_norml; clear; lia.
Qed.

(** The thickness bound. Fill the side from 0 to [T], and fold the far end down to [g]. The edge that
    crosses the level [x] is at the fold or before it. *)
Theorem thickness_bound Z s t L R T g x : acts_as_edge Z s t L R -> has_thickness Z L R T -> 0 <= g <= T ->
  2 * x <= T + g + eps%:Z -> reaches_cost Z L R 0 g x.
Proof.
  move=> acts thick gap small; case: (lerP x 0) => sign.
    have [d inside _] := acts_touches_bank acts (or_introl erefl).
    exists (fun=> 0); split=> //; first by case/andP: gap.
    by left; exists d => //; apply: edge_cost_least; move: sign; clear; lia.
  have [|h [steps on_left on_right _]] := thickness_fills (a := 0) (b := T) thick.
    by move: gap; clear; lia.
  have [|d inside [before after]] := level_crossed (x := x) acts steps.
    by rewrite on_left on_right; move: sign small gap; clear; lia.
  exists (fun f => Num.min (h f) (g + T - h f)); split.
  - by move=> y /steps step; apply: jump_min; last apply: jump_reflected.
  - by rewrite on_left le_minl lexx.
  - by rewrite on_right addrK le_minl lexx orbT.
  by left; exists d => //; apply: edge_cost_least; rewrite ?before ?after le_minr; move: small; clear; lia.
Qed.

(** So a side is true if each [known g] is within the thickness bound, or is reached at a gap up to [g]. *)
Theorem known_is_true Z s t L R T known : acts_as_edge Z s t L R -> 0 <= T -> has_thickness Z L R T ->
  (forall g, 0 <= g <= T -> 2 * known g <= T + g + eps%:Z \/
     exists2 g', 0 <= g' <= g & reaches_cost Z L R 0 g' (known g) /\ reaches_cost Z L R g' 0 (known g)) ->
  true_side Z L R T known.
Proof.
  move=> acts positive thick reasons; split=> // g gap.
  case: (reasons g gap) => [small|[g' /andP[_ less] [one_way other_way]]].
    split; first exact: thickness_bound acts thick gap small.
    exact/reaches_sym/(thickness_bound (acts_reversed acts) (thickness_sym thick) gap small).
  by split; [apply: (reaches_weaker one_way) | apply: (reaches_weaker other_way)].
Qed.
End Sides.
