(** Skeletons with claimed faces: S and R. *)
From Edgepeel.Sphere Require Import Base.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Claimed.
Variable I : finType.
Notation dart := (I * bool)%type.
Variables (en cf : dart -> label) (ph : dart -> dart).
Implicit Types (d x y : dart).

(** [ph] walks round the claimed faces, which [cf] numbers; they are simple cycles. *)
Record cycles : Prop := {
  ph_inj : injective ph;
  ph_en : forall d, en (ph d) = en (tw d);
  ph_cf : forall d, cf (ph d) = cf d;
  ph_orbit : forall d d', cf d = cf d' -> exists n, iter n ph d = d';
  once : forall d d', cf d = cf d' -> en d = en d' -> d = d';
  sides : forall d, cf (tw d) <> cf d;
  conn : forall a : dart -> int, (forall d, a (tw d) = a d) -> (forall d, a (ph d) = a d) ->
    forall d d', a d = a d' }.
Definition on F v := [exists d, (cf d == F) && (en d == v)].
Definition simple := forall d d', en d = en d' -> en (tw d) = en (tw d') -> d = d'.
Definition proper := forall F F', F <> F' ->
  (forall u v, on F u -> on F' u -> on F v -> on F' v -> u = v) \/
  exists y, [/\ cf y = F, cf (tw y) = F' & forall v, on F v -> on F' v -> v = en y \/ v = en (tw y)].
Definition two_faces := forall d x, cf d = cf x \/ cf d = cf (tw x).
Definition chordless := forall F x, on F (en x) -> on F (en (tw x)) -> F = cf x \/ F = cf (tw x).
(** Every numbering of the claimed faces is one of the true faces, perhaps mirrored. *)
Definition realises (fc : dart -> label) := exists b, forall N : label -> int,
  exists H : label -> int, forall d, H (fc d) = N (cf (flip b d)).

Hypothesis C : cycles.

Lemma on1 d : on (cf d) (en d). Proof. by apply/existsP; exists d; rewrite !eqxx. Qed.
Lemma on2 d : on (cf d) (en (tw d)). Proof. by rewrite -(ph_en C) -(ph_cf C) on1. Qed.
Lemma on3 d : on (cf (tw d)) (en d). Proof. by rewrite -{2}[d]twK on2. Qed.

Lemma cf_balanced : balanced en cf.
Proof.
apply: (@rotation_balanced _ _ _ (fun d => ph (tw d))) => [x y /(ph_inj C)/(inv_inj twK)|d|d] //.
  by rewrite (ph_en C) twK.
by rewrite (ph_cf C).
Qed.

Lemma step p h d : balanced en p ->
  (forall x, en x = en (tw d) -> cf x <> cf d -> cf (tw x) <> cf d -> jump p h x = 0) ->
  jump p h (ph d) = jump p h d.
Proof.
move=> B H; suff: jump p h (tw d) + jump p h (ph d) = 0 by rewrite jump_tw; lia.
apply: (two_terms B) => [K||x T N1 N2]; first by case: (@sides C d); rewrite -K (ph_cf C).
  exact: (ph_en C).
apply: H => // K; first by apply: N2; apply: (once C); rewrite ?(ph_cf C) ?(ph_en C).
apply: N1; rewrite -[x]twK; congr tw; apply: (ph_inj C); apply: (once C).
  by rewrite !(ph_cf C).
by rewrite !(ph_en C) twK.
Qed.

Lemma walk (a : dart -> int) y : (forall d, cf d = cf y -> ph d <> y -> a (ph d) = a d) ->
  forall d, cf d = cf y -> a d = a y.
Proof.
move=> H d /esym/(ph_orbit C)[n <-]; suff: cf (iter n ph y) = cf y /\ a (iter n ph y) = a y by case.
elim: n => //= n [F A]; rewrite (ph_cf C); split=> //.
by case: (ph (iter n ph y) =P y) => [->|N] //; rewrite H.
Qed.

(** A function that is constant at the vertices off [W] is constant along a face that meets [W] properly. *)
Lemma spread (W : pred label) (A : pred I) (c : I -> int) F :
  (forall d, ~~ W (en (tw d)) -> c (ph d).1 = c d.1) ->
  (forall u v, on F u -> W u -> on F v -> W v -> u = v) \/
  (exists y, [/\ cf y = F, A y.1 & forall v, on F v -> W v -> v = en y \/ v = en (tw y)]) ->
  forall d d', cf d = F -> cf d' = F -> ~~ A d.1 -> ~~ A d'.1 -> c d.1 = c d'.1.
Proof.
move=> L [U|[y [Fy Ay U]]] d d' Fd Fd' Ad Ad'.
  have [y Fy Y] : exists2 y, cf y = F & forall x, cf x = F -> W (en x) -> x = y.
    case: (pickP (fun y => (cf y == F) && W (en y))) => [y /andP[/eqP Fy Wy]|N].
      exists y => // x Fx Wx; apply: (once C); first by rewrite Fx.
      by apply: U => //; [rewrite -Fx | rewrite -Fy]; apply: on1.
    by exists d => // x Fx Wx; move: (N x); rewrite Fx eqxx Wx.
  suff K x : cf x = F -> c x.1 = c y.1 by rewrite (K d) ?(K d').
  rewrite -Fy; apply: (@walk (fun x => c x.1)) => {}x Fx N; apply: L; apply/negP => Wx.
  by apply: N; apply: Y; rewrite ?(ph_cf C) ?(ph_en C) ?Fx.
pose a x := if x == y then c (ph y).1 else c x.1.
have Ea x : ~~ A x.1 -> c x.1 = a x by rewrite /a; case: eqP => // ->; rewrite Ay.
suff K x : cf x = F -> a x = a y by rewrite !Ea // (K d) ?(K d').
rewrite -Fy; apply: walk => {}x Fx N; rewrite /a; case: eqP => // _; case: eqP => [->|N'] //.
apply: L; apply/negP => /U[]; first by rewrite -Fy -Fx on2.
  by move=> K; apply: N; apply: (once C); rewrite ?(ph_cf C) ?(ph_en C).
by move=> K; apply: N'; apply: (ph_inj C); apply: (once C); rewrite ?(ph_cf C) ?(ph_en C).
Qed.

Lemma flat_cf (N : label -> int) : (forall d, jump cf N d = 0) -> forall d d', N (cf d) = N (cf d').
Proof.
move=> H; apply: (@conn C (fun d => N (cf d))) => d; last by rewrite (ph_cf C).
by move: (H d); rewrite /jump; lia.
Qed.

Lemma noloop : simple -> forall d, en (tw d) <> en d.
Proof. by move=> S d K; apply: (@tw_neq _ d); apply: S; rewrite ?twK. Qed.

Lemma same_ends x y : simple -> en x = en y \/ en x = en (tw y) ->
  en (tw x) = en y \/ en (tw x) = en (tw y) -> x = y \/ x = tw y.
Proof.
move=> S [] A [] B; try by case: (@noloop S x); rewrite A B.
  by left; apply: S.
by right; apply: S; rewrite ?twK.
Qed.

Lemma proper_chordless : simple -> proper -> chordless.
Proof.
move=> S P F x O1 O2; case: (F =P cf x) => [|/P[U|[y [Fy _ U]]]]; first by left.
  by case: (@noloop S x); apply: U; rewrite ?on1 ?on2.
by case: (same_ends S (U _ O1 (on1 x)) (U _ O2 (on2 x))) => ->; rewrite ?twK; auto.
Qed.

Lemma two_chordless : two_faces -> chordless.
Proof. by move=> T F x /existsP[d /andP[/eqP <- _]] _; apply: T. Qed.

(** Without an edge and its ends, the skeleton is connected. *)
Lemma skeleton_solid e : simple -> chordless -> solid en (predC1 e) (en (e, false)) (en (e, true)).
Proof.
move=> S Ch c L; pose x : dart := (e, false); pose W := pred2 (en x) (en (tw x)).
have WE d : ~~ W (en d) -> d.1 != e.
  by apply: contra; case: d => i [] /= /eqP ->; rewrite eqxx ?orbT.
have [N HN] : exists N : label -> int, forall d, d.1 != e -> N (cf d) = c d.1.
  apply: factor => d d' Ad Ad' K; apply: (@spread W (pred1 e) c (cf d)) => //.
    move=> y Wy; have /norP[/eqP ? /eqP ?] := Wy.
    by apply: (L (ph y) (tw y)); rewrite ?(ph_en C) //; apply: WE; rewrite ?(ph_en C).
  case: (boolP (on (cf d) (en x) && on (cf d) (en (tw x)))) => [/andP[O1 O2]|O].
    right; case: (Ch _ _ O1 O2) => ->; [exists x | exists (tw x)];
    by split=> //= v _ /pred2P[]; auto.
  by left=> u v + /pred2P[] Eu + /pred2P[] Ev; rewrite Eu Ev // => O1 O2; rewrite O1 O2 in O.
have J d : d.1 != e -> jump cf N d = 0 by move=> D; rewrite /jump !HN // subrr.
have Jx : jump cf N x = 0.
  apply: (one_term cf_balanced) => -[i b] T D; apply: J; apply/eqP => /= K.
  by move: T D; rewrite K; case: b => // /(@noloop S x).
move=> i j Di Dj; rewrite -(HN (i, false)) // -(HN (j, false)) //; apply: flat_cf => -[k b].
case: (k =P e) => [->|/eqP ?]; last exact: J.
by case: b => //; rewrite -[(e, true)]/(tw x) jump_tw Jx.
Qed.

Lemma skeleton_cycle e : exists2 f, circ en f & f e = 1.
Proof.
exists (dif cf (ind (cf (e, true)))); first exact: cf_balanced.
by rewrite /dif ind1 ind0 //; apply: (@sides C (e, true)).
Qed.

Variable fc : dart -> label.
Hypothesis Sp : sphere en fc.

Lemma face_pot N : exists h, forall d, jump fc h d = jump cf N d.
Proof. by have [h H] := Sp.2 _ (cf_balanced N); exists h => d; rewrite !jumpE H. Qed.

Lemma ind_in d : jump cf (ind (cf d)) d = -1.
Proof. by rewrite /jump ind1 ind0 //; apply: (sides C). Qed.
Lemma ind_off F d : cf d <> F -> cf (tw d) <> F -> jump cf (ind F) d = 0.
Proof. by move=> ? ?; rewrite /jump !ind0. Qed.

(** The potential of a claimed face is constant along it. *)
Lemma square_step h d : (forall x, jump fc h x = jump cf (ind (cf d)) x) -> h (fc (ph d)) = h (fc d).
Proof.
move=> H; have := @step fc (fun f => h f * h f) d Sp.1.
have := H d; have := H (ph d); rewrite ind_in -{1}(ph_cf C) ind_in => A B K.
have /K : forall x, en x = en (tw d) -> cf x <> cf d -> cf (tw x) <> cf d -> jump fc (fun f => h f * h f) x = 0.
  by move=> x _ N1 N2; move: (H x); rewrite ind_off // /jump => /subr0_eq ->; rewrite subrr.
by move: A B; rewrite /jump; clear; nia.
Qed.

Lemma realise b : (forall d d', fc d = fc d' -> cf (flip b d) = cf (flip b d')) -> realises fc.
Proof.
move=> H; exists b => N.
have [|h Hh] := @factor _ xpredT fc (fun d => N (cf (flip b d))); first by move=> d d' _ _ /H ->.
by exists h => d; apply: Hh.
Qed.

Theorem series : two_faces -> realises fc.
Proof.
move=> T; apply: (@realise false) => d d' K /=; case: (T d' d) => // F.
have [h H] := face_pot (ind (cf d)).
have W : h (fc (tw d')) = h (fc d).
  apply: (@walk (fun x => h (fc x))) => [x Fx _|]; first by apply: square_step; rewrite Fx.
  by case: (T (tw d') d) => //; rewrite -F => /(sides C).
move: (H d'); rewrite /jump W K subrr (@ind0 _ (cf d')); last by rewrite F; apply: (sides C).
by case: (T (tw d') d) => [->|]; [rewrite ind1 | rewrite -F => /(sides C)].
Qed.

Lemma flat_step h d : (forall x, en x = en (tw d) -> jump fc h x = 0) -> h (fc (ph d)) = h (fc d).
Proof.
move=> H; have [m M] := face_pot (ind (cf d)).
have P x : en x = en (tw d) -> jump fc (fun f => h f * m f) x = h (fc x) * jump cf (ind (cf d)) x.
  by move/H; rewrite -M /jump => /subr0_eq ->; rewrite mulrBr.
have : jump fc (fun f => h f * m f) (ph d) = jump fc (fun f => h f * m f) d.
  by apply: (step Sp.1) => x T N1 N2; rewrite P // ind_off // mulr0.
rewrite P ?(ph_en C) // -{1}(ph_cf C d) ind_in -[X in _ = jump _ _ X]twK jump_tw P // jump_tw ind_in.
by move: (H (tw d) erefl); rewrite /jump twK; lia.
Qed.

Hypotheses (S : simple) (P : proper).

Definition peripheral F h := (forall d, jump fc h d = jump cf (ind F) d) /\
  forall d, cf d <> F -> cf (tw d) <> F -> h (fc d) = 0.

Lemma peripheral_ex y : exists h, peripheral (cf y) h.
Proof.
set F := cf y; have [h H] := face_pot (ind F).
pose A i := (cf (i, false) == F) || (cf (i, true) == F); pose c i := h (fc (i, false)).
have AP d : reflect (cf d <> F /\ cf (tw d) <> F) (~~ A d.1).
  by rewrite /A /tw; case: d => i [] /=; do 2!case: eqP => ?; constructor; tauto.
have Hc d : ~~ A d.1 -> c d.1 = h (fc d).
  by case/AP=> N1 N2; move: (H d); rewrite ind_off // /jump; case: d {N1 N2} => i [] // /subr0_eq.
have OA d : ~~ on F (en d) -> ~~ A d.1.
  by move=> O; apply/AP; split=> K; move: O; rewrite -K ?on1 ?on3.
have [N HN] : exists N : label -> int, forall d, ~~ A d.1 -> N (cf d) = c d.1.
  apply: factor => d d' Ad Ad' K; apply: (@spread (on F) A c (cf d)) => //.
    move=> x O; rewrite !Hc; [|exact: (OA (tw x))|by apply: OA; rewrite (ph_en C)].
    by apply: flat_step => z T; have /AP[? ?] : ~~ A z.1 by [apply: OA; rewrite T]; rewrite H ind_off.
  case/AP: Ad => /P[U|[z [F1 F2 U]]] _; [by left | right; exists z; split=> //].
  by apply/negPn/negP => /AP[].
have J d : cf d <> F -> cf (tw d) <> F -> jump cf N d = 0.
  by move=> N1 N2; rewrite /jump !HN ?subrr //; apply/(AP d).
have Al d : cf d = F -> N (cf (tw d)) = N (cf (tw y)).
  move=> Fd; suff: jump cf N d = jump cf N y by rewrite /jump Fd -/F; lia.
  by apply: walk Fd => x Fx _; apply: (step cf_balanced) => z _; rewrite Fx; apply: J.
pose N' f := if f == F then N (cf (tw y)) else N f.
have /flat_cf K : forall d, jump cf N' d = 0.
  move=> d; rewrite /jump /N'; case: eqP => F1; case: eqP => F2; rewrite ?subrr //.
  - by rewrite -(Al _ F1) twK subrr.
  - by rewrite Al ?subrr.
  - exact: J.
exists (fun f => h f - N' F); split=> [d|d N1 N2]; first by rewrite -H /jump; lia.
have Ad : ~~ A d.1 by apply/AP.
by rewrite (K y d) -Hc // -HN // /N'; case: eqP => // _; rewrite subrr.
Qed.

Lemma edge_sign d h k : peripheral (cf d) h -> peripheral (cf (tw d)) k ->
  k (fc (tw d)) = h (fc d) /\ (h (fc d) = 0 \/ h (fc d) = 1).
Proof.
move=> [H H0] [K K0].
have U x : cf x = cf d -> cf (tw x) = cf (tw d) -> x = d.
  move=> F1 F2; have [U|[y [Y1 Y2 U]]] := P (nesym (@sides C d)).
    by case: (@noloop S d); apply: U; rewrite ?on1 ?on2 ?on3.
  suff V z : cf z = cf d -> cf (tw z) = cf (tw d) -> z = y by rewrite (V x) // (V d).
  move=> Z1 Z2; rewrite -Z1 -Z2 in U.
  case: (same_ends S (U _ (on1 z) (on3 z)) (U _ (on2 z) (on1 _))) => // E.
  by case: (@sides C d); rewrite -Y2 -E.
have Op (op : int -> int -> int) : (forall a, op 0 a = 0) -> (forall a, op a 0 = 0) ->
    jump fc (fun f => op (h f) (k f)) d = 0.
  move=> O1 O2; apply: (one_term Sp.1) => x T D; rewrite /jump.
  case: (boolP ((cf x == cf d) || (cf (tw x) == cf d))) => [A|/norP[/eqP ? /eqP ?]]; last first.
    by rewrite !H0 ?twK // !O1.
  case: (boolP ((cf x == cf (tw d)) || (cf (tw x) == cf (tw d)))) => [B|/norP[/eqP ? /eqP ?]]; last first.
    by rewrite !K0 ?twK // !O2.
  exfalso; case/orP: A => /eqP A; case/orP: B => /eqP B; try by apply: (@sides C d); rewrite -A -B.
    by apply: D; apply: U.
  by apply: (@noloop S x); rewrite (U (tw x)) ?twK.
have := H d; have := K (tw d); rewrite !ind_in.
have := Op (fun a b => a * b) (@mul0r _) (@mulr0 _).
have : jump fc (fun f => h f * h f * k f) d = 0.
  by apply: (Op (fun a b => a * a * b)) => a; rewrite ?mul0r ?mulr0.
rewrite /jump twK; move: (h (fc d)) (h (fc (tw d))) (k (fc d)) (k (fc (tw d))) => a a' b' b; clear => Q1 Q2 Q3 Q4.
have Ea : a' = a - 1 by lia.
have Eb : b' = b - 1 by lia.
have E : b = a by move: Q2; rewrite Ea Eb; clear; lia.
by split=> //; move: Q1; rewrite Ea Eb E; clear; nia.
Qed.

Theorem whitney : realises fc.
Proof.
case: (pickP (@predT dart)) => [y _|N]; last by apply: (@realise false) => d; move: (N d).
have [H HH] : exists H, forall d, peripheral (cf d) (H (cf d)).
  have [g G] := fin_all_exists peripheral_ex.
  exists (fun F => g (odflt y [pick d | cf d == F])) => d.
  by case: pickP => [x /eqP <-|/(_ d)]; rewrite ?eqxx //=.
pose a d := H (cf d) (fc d).
have A : forall d d', a d = a d'.
  apply: (conn C) => d; first exact: (edge_sign (HH d) (HH (tw d))).1.
  by rewrite /a (ph_cf C); apply: square_step; apply: (HH d).1.
have V x d : H (cf x) (fc d) = a y * ind (cf x) (cf d) + (a y - 1) * ind (cf x) (cf (tw d)).
  case: (cf d =P cf x) => [<-|N1].
    by rewrite ind1 ind0 -/(a d) ?(A d y); [lia | apply: (sides C)].
  case: (cf (tw d) =P cf x) => [F|N2]; last by rewrite (HH x).2 // !ind0 // !mulr0.
  have := (HH (tw d)).1 (tw d); rewrite ind_in /jump twK -/(a (tw d)) (A _ y) F ind1 ind0 //.
  by clear; lia.
case: (edge_sign (HH y) (HH (tw y))).2; rewrite -/(a y) => Ay.
  apply: (@realise true) => d d' K /=; have := V (tw d) d; rewrite K V Ay ind1 !mul0r /ind.
  by case: eqP.
apply: (@realise false) => d d' K /=; have := V d d; rewrite K V Ay ind1 subrr !mul0r /ind.
by case: eqP.
Qed.
End Claimed.
