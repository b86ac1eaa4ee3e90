(** Round the hard part: from a rotation to a sphere map, subgraphs, and weights (section 5). *)
From Edgepeel.Sphere Require Import Base Split Skel Sides.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Rotation.
Variables (E : finType) (tl : E * bool -> label) (nx : E * bool -> E * bool).
Hypotheses (Inj : injective nx) (Orb : forall d d', tl d = tl d' <-> fconnect nx d d').
Hypothesis W : forall f, circ tl f -> exists h : E * bool -> int,
  (forall d, h (nx d) = h (tw d)) /\ forall e, h (e, true) - h (e, false) = f e.
Let ph d := nx (tw d).
Definition face_label d : label := bin_of_nat (enum_rank (froot ph d)).

Theorem rotation_sphere : sphere tl face_label /\ local tl face_label.
Proof.
have Sym : connect_sym (frel ph) by apply: fconnect_sym => x y /Inj/(inv_inj twK).
have T d : tl (nx d) = tl d by apply/esym/Orb/fconnect1.
have F d : face_label (nx d) = face_label (tw d).
  by rewrite /face_label (rootP Sym (fconnect1 ph (tw d))) /ph twK.
split; [split; first exact: rotation_balanced Inj T F|].
  move=> f /W[h [H D]]; have [|k K] := @factor _ xpredT face_label h; last by exists k => e; rewrite /dif !K.
  move=> d d' _ _ /(can_inj bin_of_natK)/val_inj/enum_rank_inj/(rootP Sym)/iter_findex <-.
  by elim: (findex _ _ _) => //= n ->; rewrite /ph H twK.
move=> h v H d d' Td; rewrite -Td => /esym/Orb/iter_findex <-; move: (findex _ _ _) => n.
suff : tl (iter n nx d) = v /\ h (face_label d) = h (face_label (iter n nx d)) by case.
by elim: n => //= n [Tn ->]; rewrite T F; split=> //; apply/esym/subr0_eq/H.
Qed.
End Rotation.

Section Map.
Variables (E : finType) (tl fc : E * bool -> label).
Hypotheses (Sp : sphere tl fc) (Lo : local tl fc).
Implicit Types (B D Z : pred E) (h : label -> int) (d : E * bool).

Definition supp Z h := forall d, ~~ Z d.1 -> jump fc h d = 0.
(** [mu] names the faces of the subgraph [Z]. *)
Definition merges Z (mu : label -> label) :=
  (forall d, ~~ Z d.1 -> mu (fc (tw d)) = mu (fc d)) /\ forall h, supp Z h -> forall f, h (mu f) = h f.

Lemma merge_faces Z : exists mu, merges Z mu.
Proof.
suff /(_ (enum (fun d => ~~ Z d.1))) [|mu [A B]] : forall l, all (fun d => ~~ Z d.1) l -> exists mu : label -> label,
    (forall d, d \in l -> mu (fc (tw d)) = mu (fc d)) /\ forall h, supp Z h -> forall f, h (mu f) = h f.
- by apply/allP => d; rewrite mem_enum.
- by exists mu; split=> // d D; apply: A; rewrite mem_enum.
elim=> [|y l IH /andP[Zy /IH[mu [A B]]]]; first by exists id.
exists (fun f => if mu f == mu (fc (tw y)) then mu (fc y) else mu f); split=> [d|h S f].
  by rewrite inE => /predU1P[->|/A ->] //; rewrite eqxx; case: ifP.
by case: eqP => [K|_]; rewrite B // -(B h S f) K B //; apply/esym/subr0_eq/S.
Qed.

Lemma merges_supp Z mu h : merges Z mu -> supp Z (fun f => h (mu f)).
Proof. by case=> A _ d /A; rewrite /jump => ->; rewrite subrr. Qed.

Lemma face_at d : exists2 d', tl d' = tl d & fc d' = fc (tw d).
Proof.
case: (pickP (fun y => (tl y == tl d) && (fc y == fc (tw d)))) => [y /andP[/eqP ? /eqP ?]|No]; first by exists y.
have J y : tl y == tl d -> jump fc (ind (fc (tw d))) y = ind (fc (tw d)) (fc (tw y)).
  by move=> T; rewrite /jump [X in _ - X]/ind; move: (No y); rewrite T /= => ->; rewrite subr0.
have := kirchhoff (ind (fc (tw d))) (tl d) Sp.1; rewrite (eq_bigr _ J) => /psumr_eq0P K.
by have := K _ d (eqxx _); rewrite ind1 => K'; suff : 1 = 0 :> int by []; apply: K' => y _; rewrite /ind; case: ifP.
Qed.

(** Every corner at a vertex of the subgraph lies in one of the subgraph's corners there. *)
Lemma corner Z mu y d : merges Z mu -> Z y.1 -> tl d = tl y ->
  exists z, [/\ Z z.1, tl z = tl y & mu (fc z) = mu (fc d) \/ mu (fc (tw z)) = mu (fc d)].
Proof.
move=> M Zy T; pose f := mu (fc d).
case: (pickP (fun z => [&& Z z.1, tl z == tl y & (mu (fc z) == f) || (mu (fc (tw z)) == f)])).
  by move=> z /and3P[? /eqP ? /orP[]/eqP ?]; exists z; split; auto.
move=> No; have N z : Z z.1 -> tl z = tl y -> ind f (mu (fc z)) = 0 /\ ind f (mu (fc (tw z))) = 0.
  by move=> Zz Tz; move: (No z); rewrite Zz Tz eqxx /ind /=; do 2!case: eqP.
suff : ind f (mu (fc d)) = ind f (mu (fc y)) by rewrite ind1 (N y Zy erefl).1.
apply: (@Lo (fun g => ind f (mu g)) (tl y)) => // z Tz.
by case: (boolP (Z z.1)) => [/N/(_ Tz)[A B]|/(merges_supp (ind f) M)] //; rewrite /jump A B.
Qed.

Variables (eps : bool) (w : label -> int).

(** Some potential of [B] has an edge or a weighted vertex of cost [x]. *)
Definition weighs B o (x : int) := exists h, [/\ supp B h, lip fc predT h, h o <= 0 &
  exists2 y, B y.1 & x <= cost eps (h (fc y)) (h (fc (tw y))) \/
    forall d, tl d = tl y -> x <= w (tl y) + h (fc d)].
Definition forces Z o (x : int) := exists h, [/\ supp Z h, lip fc predT h, h o <= 0 &
  exists2 y, Z y.1 & x <= cost eps (h (fc y)) (h (fc (tw y)))].

Section Sub.
Variables (E' : finType) (em : E' -> E) (mu : label -> label).
Let B : pred E := fun e => e \in codom em.
Hypotheses (Inj : injective em) (M : merges B mu).
Let up (d : E' * bool) := (em d.1, d.2).
Definition sub_tl (d : E' * bool) := tl (up d).
Definition sub_fc (d : E' * bool) := mu (fc (up d)).

Lemma sub_dart d : B d.1 -> exists y, d = up y.
Proof. by case: d => e b /= /codomP[a ->]; exists (a, b). Qed.

Lemma sub_sum (a : E -> int) : (forall e, ~~ B e -> a e = 0) -> \sum_e a e = \sum_e a (em e).
Proof.
move=> H; rewrite (bigID B) /= [X in _ + X]big1 // addr0 -big_uniq /=; first by rewrite big_image.
by rewrite map_inj_uniq // enum_uniq.
Qed.

Theorem sub_sphere : sphere sub_tl sub_fc /\ local sub_tl sub_fc.
Proof.
split; first split.
- move=> h c; rewrite -[RHS](Sp.1 (fun f => h (mu f)) c) [RHS]sub_sum // => e N.
  by rewrite [dif _ _ _](merges_supp h M (d := (e, false))) // mul0r.
- move=> f Cf; pose F e := if [pick a | em a == e] is Some a then f a else 0.
  have F1 a : F (em a) = f a by rewrite /F; case: pickP => [a' /eqP/Inj -> //|/(_ a)]; rewrite eqxx.
  have F0 e : ~~ B e -> F e = 0 by rewrite /F; case: pickP => // a /eqP <-; rewrite /B codom_f.
  have [|h H] := Sp.2 F.
    move=> c; rewrite sub_sum => [|e /F0 ->]; last exact: mul0r.
    by rewrite -[RHS](Cf c); apply: eq_bigr => a _; rewrite F1.
  have S : supp B h by move=> d /F0; rewrite jumpE H => ->; case: ifP.
  by exists h => a; rewrite -F1 -H /dif /sub_fc !M.2.
move=> h v H d d'; apply: (@Lo (fun f => h (mu f)) v) => z.
by case: (boolP (B z.1)) => [/sub_dart[y ->]|/(merges_supp h M)] //; apply: H.
Qed.

Lemma sub_corner y d : tl d = sub_tl y -> exists2 z, sub_tl z = sub_tl y & 
  sub_fc z = mu (fc d) \/ sub_fc (tw z) = mu (fc d).
Proof. by case/(@corner B mu (up y) d M (codom_f _ _)) => z [/sub_dart[z' ->] ? ?]; exists z'. Qed.
End Sub.
End Map.

Section Weights.
Variables (E : finType) (tl fc : E * bool -> label) (eps : bool) (w : label -> int).
Hypotheses (Sp : sphere tl fc) (Lo : local tl fc).
Implicit Types (B D Z : pred E) (h : label -> int) (d : E * bool).

Section Lift.
Variables (E' : finType) (em : E' -> E) (mu : label -> label).
Hypotheses (Inj : injective em) (M : merges fc (fun e => e \in codom em) mu).

Lemma sub_face y d : tl d = sub_tl tl em y -> exists2 z, sub_tl tl em z = tl d & sub_fc fc em mu z = mu (fc d).
Proof.
move=> T; rewrite T; have [z <- [<-|<-]] := sub_corner Lo M T; first by exists z.
exact: (face_at (sub_sphere Sp Lo Inj M).1).
Qed.

Theorem sub_weighs o x : bounded (sub_tl tl em) (sub_fc fc em mu) eps w (mu o) x ->
  weighs tl fc eps w (fun e => e \in codom em) o x.
Proof.
case=> h [Li O Co]; exists (fun f => h (mu f)); split=> //; first exact: merges_supp M.
  move=> d _; case: (boolP (d.1 \in codom em)) => [/sub_dart[y ->]|/(merges_supp h M) ->] //.
  exact: (Li y).
case: Co => [[y _ X]|[y X]]; exists (em y.1, y.2); rewrite /= ?codom_f //; [by left | right=> d T].
by have [z Tz <-] := sub_face T; have [] := X z (etrans Tz T).
Qed.
End Lift.

Hypothesis Conn : forall a : E * bool -> bool, (forall d, a d -> a (tw d)) ->
  (forall d d', tl d = tl d' -> a d -> a d') -> forall d d', a d -> a d'.

Lemma same_side D v d d' : sep tl D v v -> tl d = tl d' -> tl d <> v -> D d'.1 = D d.1.
Proof.
move=> S T N; apply/idP/idP => K; apply/negPn/negP => K'; first by case: (S d' d); rewrite -?T.
by case: (S d d').
Qed.

(** To a branch, every face outside it is one of its faces at the top. *)
Theorem outside_branch D y d0 x : sep tl D (tl y) (tl y) -> ~~ D d0.1 ->
  (forall d, tl d = tl y -> forces fc eps D (fc d) x) -> forces fc eps D (fc d0) x.
Proof.
move=> S Out H; have [mu M] := merge_faces fc D.
pose near f := [exists z, (tl z == tl y) && (mu (fc z) == f)].
have At d : tl d = tl y -> near (mu (fc d)) by move=> T; apply/existsP; exists d; rewrite T !eqxx.
have : D d0.1 || near (mu (fc d0)).
  apply: (@Conn (fun d => D d.1 || near (mu (fc d))) _ _ y); last by rewrite At ?orbT.
    by move=> d /=; case: (boolP (D d.1)) => //= /M.1 ->.
  move=> d d' T; case: (tl d =P tl y) => [K _|N]; first by rewrite At ?orbT // -T.
  rewrite (same_side S T N); case: (boolP (D d.1)) => //= Dd.
  suff : ind (mu (fc d)) (mu (fc d)) = ind (mu (fc d)) (mu (fc d')) by rewrite ind1 /ind; case: eqP => // ->.
  apply: (@Lo (fun f => ind (mu (fc d)) (mu f)) (tl d)) => // z Tz.
  by apply: (merges_supp _ M); rewrite (same_side S (esym Tz) N).
rewrite (negbTE Out) => /existsP[z /andP[/eqP/H[h [Su Li O Co]] /eqP F]].
by exists h; split=> //; rewrite -(M.2 h Su) -F M.2.
Qed.

(** Lemmas 9 and 10, and conclusion 2. *)
Theorem weights_real B Z d0 x : (forall e, B e -> Z e) ->
  (forall y, B y.1 -> w (tl y) <= 0 \/ exists D, [/\ sep tl D (tl y) (tl y), forall e, D e -> Z e && ~~ B e,
     ~~ D d0.1 \/ w (tl y) < x & forall d, ~~ D d.1 -> forces fc eps D (fc d) (w (tl y))]) ->
  weighs tl fc eps w B (fc d0) x -> forces fc eps Z (fc d0) x.
Proof.
move=> BZ Br [h [Su Li O [y By Co]]]; have SZ : supp fc Z h by move=> d N; apply: Su; apply: contra N; apply: BZ.
case: Co => [Co|V]; first by exists h; split=> //; exists y; auto.
case: (Br y By) => [W|[D [S Dz Out Fo]]].
  exists h; split=> //; exists y; auto; have [z /V + F] := face_at Sp y; rewrite F.
  by move: (V y erefl) W; rewrite /cost; case: eps; clear; lia.
pose m := x - w (tl y); have Vm d : tl d = tl y -> m <= h (fc d) by move/V; rewrite /m; clear; lia.
have Fl d : D d.1 -> jump fc h d = 0 by case/Dz/andP => _ /Su.
have Deep d : D d.1 -> m <= h (fc d).
  apply/implyP; apply: (@Conn (fun d => D d.1 ==> (m <= h (fc d))) _ _ y); last by rewrite Vm ?implybT.
    by move=> z /=; case: (boolP (D z.1)) => //= /Fl/subr0_eq ->.
  move=> z z' T; case: (tl z =P tl y) => [K _|N]; first by rewrite Vm ?implybT // -T.
  rewrite (same_side S T N); case: (boolP (D z.1)) => //= Dz'; rewrite (@Lo h (tl z) _ z z') // => u Tu.
  by apply: Fl; rewrite (same_side S (esym Tu) N).
have [|k [Sk Lk Ok [z Dd Co]]] := Fo d0.
  by case: Out => // W; apply/negP => /Deep; rewrite /m; move: O W; clear; lia.
have Add d : jump fc (fun f => h f + k f) d = jump fc h d + jump fc k d by rewrite /jump; clear; lia.
exists (fun f => h f + k f); split.
- by move=> d N; rewrite Add SZ // Sk //; apply: contra N => /Dz/andP[].
- by move=> d _; rewrite Add; case: (boolP (D d.1)) => [/Fl ->|/Sk ->]; rewrite ?add0r ?addr0; auto.
- by move: O Ok; clear; lia.
exists z; first by case/Dz/andP: Dd.
by move: (Deep z Dd) (Deep (tw z) Dd) Co; rewrite /m /cost; case: eps; clear; lia.
Qed.
End Weights.
