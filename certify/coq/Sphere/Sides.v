(** True sides, the step over one node, and the rules that close a child. *)
From Edgepeel.Sphere Require Import Base Split Skel.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Sides.
Variables (E : finType) (tl fc : E * bool -> label) (eps : bool) (w : label -> int).
Notation dart := (E * bool)%type.
Implicit Types (Z : pred E) (d : dart) (h k : label -> int) (a b g x T : int).

Definition cost a b := if eps then 1 + Num.min a b else Num.max a b.
Definition lip Z h := forall d, Z d.1 -> `|jump fc h d| <= 1.
Definition costly Z h x :=
  (exists2 d, Z d.1 & x <= cost (h (fc d)) (h (fc (tw d)))) \/
  exists y, forall d, tl d = tl y -> Z d.1 /\ x <= w (tl y) + h (fc d).
Definition thick Z L R T := exists h, lip Z h /\ T <= `|h R - h L|.
Definition reach Z L R a b x := exists h, [/\ lip Z h, h L <= a, h R <= b & costly Z h x].
Definition good Z L R T (kn : int -> int) := [/\ 0 <= T, thick Z L R T &
  forall g, 0 <= g <= T -> reach Z L R 0 g (kn g) /\ reach Z L R g 0 (kn g)].
(** The block costs at least [x] when [o] is the outer face. *)
Definition bounded (o : label) x := exists h, [/\ lip predT h, h o <= 0 & costly predT h x].

Lemma costly_mono Z Z' h k x x' c : (forall e, Z e -> Z' e) -> (forall d, Z d.1 -> h (fc d) + c <= k (fc d)) ->
  x' <= x + c -> costly Z h x -> costly Z' k x'.
Proof.
move=> S H X [[d Zd C]|[y C]]; [left; exists d; first exact: S | right; exists y => d /C[Zd {}C]].
  by move: (H d Zd) (H (tw d) Zd) C X; rewrite /cost; case: eps; clear; lia.
by split; [apply: S | move: (H d Zd) C X; clear; lia].
Qed.

Lemma reach_sym Z L R a b x : reach Z L R a b x -> reach Z R L b a x.
Proof. by case=> h []; exists h. Qed.
Lemma thick_sym Z L R T : thick Z L R T -> thick Z R L T.
Proof. by case=> h []; exists h; rewrite distrC. Qed.
Lemma good_sym Z L R T kn : good Z L R T kn -> good Z R L T kn.
Proof. by case=> P /thick_sym H K; split=> // g /K[/reach_sym ? /reach_sym ?]. Qed.

Lemma reach_mono Z L R a b x a' b' x' c : reach Z L R a b x ->
  a + c <= a' -> b + c <= b' -> x' <= x + c -> reach Z L R a' b' x'.
Proof.
case=> h [Li A B C] A' B' X; exists (fun f => h f + c); split; [|move: A A'; clear; lia|move: B B'; clear; lia|].
  by move=> d /Li; rewrite /jump; clear; lia.
exact: costly_mono X C.
Qed.

Lemma fill Z L R T a b : thick Z L R T -> `|a - b| <= T ->
  exists h, [/\ lip Z h, h L = a, h R = b & forall f, Num.min a b <= h f].
Proof.
case=> h [Li W] G; exists (fun f => Num.max (Num.min a b)
  (if a <= b then Num.min b (a + `|h f - h L|) else a - `|h f - h L|)).
by split=> [d /Li|||f]; rewrite /jump; case: ifP; move: W G; clear; lia.
Qed.

Lemma exact_banks Z L R T a b x : thick Z L R T -> `|a - b| <= T -> reach Z L R a b x ->
  exists h, [/\ lip Z h, h L = a, h R = b, forall f, Num.min a b <= h f & costly Z h x].
Proof.
move=> /fill H /H[h [Lh HL HR M]] [k [Lk A B C]]; exists (fun f => Num.max (h f) (k f)); split.
- by move=> d Zd; move: (Lh d Zd) (Lk d Zd); rewrite /jump; clear; lia.
- by move: HL A; clear; lia.
- by move: HR B; clear; lia.
- by move=> f; move: (M f); clear; lia.
by apply: (@costly_mono Z Z k _ x x 0) C => // [d _|]; clear; lia.
Qed.

Lemma good_reach Z L R T kn a b : good Z L R T kn -> `|a - b| <= T -> reach Z L R a b (between kn a b).
Proof.
case=> _ Th K G; have [|K1 K2] := K `|a - b|; first by rewrite normr_ge0.
rewrite /between; move: (kn _) K1 K2 => z K1 K2.
by case: (lerP a b) => O; [apply: (reach_mono (c := a) K1) | apply: (reach_mono (c := b) K2)]; move: O; clear; lia.
Qed.

Lemma good_between Z L R T kn a b : good Z L R T kn -> `|a - b| <= T ->
  exists h, [/\ lip Z h, h L = a, h R = b, forall f, Num.min a b <= h f & costly Z h (between kn a b)].
Proof. by move=> G D; have [_ Th _] := G; apply: exact_banks Th D (good_reach G D). Qed.

(** Lemma 6 of the notes. *)
Lemma thick_reach Z s t L R T g x : acts tl fc Z s t L R -> thick Z L R T -> 0 <= g <= T ->
  2 * x <= T + g + eps%:Z -> reach Z L R 0 g x.
Proof.
move=> A Th G X; case: (lerP x 0) => X0.
  have [d Zd _] := acts_touch A (or_introl erefl).
  exists (fun=> 0); split=> //; first by case/andP: G.
  by left; exists d => //; rewrite /cost; case: eps; move: X0; clear; lia.
have [|h [Li HL HR _]] := @fill _ _ _ _ 0 T Th; first by move: G; clear; lia.
have [|e Ze D] := @acts_nz _ _ _ _ _ _ _ _ (fun f => if x <= h f then 1 else 0) A.
  by rewrite HL HR; do 2!case: ifP => //; move: X X0 G; case: eps; clear; lia.
exists (fun f => Num.min (h f) (g + T - h f)); split.
- by move=> d /Li; rewrite /jump; clear; lia.
- by rewrite HL; clear; lia.
- by rewrite HR; clear; lia.
left; exists (e, false) => //; move: (Li (e, false) Ze) D X; rewrite /jump /dif /cost /tw /=.
by case: eps; do 2!case: ifP => //; clear; lia.
Qed.

(** [known] is the greatest of the thickness bound, the claim at gap 0 and the claim at gap [g]. *)
Lemma known_good Z s t L R T kn : acts tl fc Z s t L R -> 0 <= T -> thick Z L R T ->
  (forall g, 0 <= g <= T -> 2 * kn g <= T + g + eps%:Z \/
    exists2 g', 0 <= g' <= g & reach Z L R 0 g' (kn g) /\ reach Z L R g' 0 (kn g)) ->
  good Z L R T kn.
Proof.
move=> A P Th K; split=> // g G; case: (K g G) => [X|[g' G' [K1 K2]]]; last first.
  by split; [apply: (reach_mono (c := 0) K1) | apply: (reach_mono (c := 0) K2)]; move: G'; clear; lia.
split; first exact: thick_reach A Th G X.
apply: reach_sym; apply: (@thick_reach Z t s _ _ T _ _ _ (thick_sym Th) G X).
case: A => N1 N2 S F; split; try exact: nesym; first by move=> d d' D D' /(S d d' D D')[]; auto.
by move=> h c; rewrite F -mulrNN !opprB.
Qed.

Lemma side_thick Z s t L R : acts tl fc Z s t L R -> thick Z L R 1.
Proof.
move=> A; exists (ind R); split; last by rewrite ind1 ind0 //; apply: (a_LR A).
by move=> d _; rewrite /jump /ind; do 2!case: ifP.
Qed.

(** Closing a child [Y], when the outer face is inner to it; [Z] is the side beyond. *)
Section Close.
Variables (Y Z : pred E) (s t L R o : label).
Hypotheses (A : acts tl fc Y s t L R) (C : forall e, Z e = ~~ Y e).
Hypotheses (oL : L <> o) (oR : R <> o).
Variable d0 : dart.
Hypotheses (Y0 : Y d0.1) (F0 : fc d0 = o).

Lemma close_with h k x : lip Y h -> h o <= 0 -> lip Z k -> h L = k L -> h R = k R ->
  costly Z k x -> bounded o x.
Proof.
move=> Lh O Lk EL ER Co; have [q Q] := glue2 A EL ER; exists q; split.
- by move=> d _; rewrite /jump !Q /=; case: ifPn => K; [apply: Lh | apply: Lk; rewrite C].
- by rewrite -F0 Q Y0 F0.
by apply: (@costly_mono Z _ k _ x x 0) Co; rewrite ?addr0 // => d; rewrite C Q addr0 => /negbTE ->.
Qed.

Theorem close_witness x : reach Z L R 1 1 x -> bounded o x.
Proof.
case=> k [Lk KL KR Co]; apply: (@close_with (fun f => 1 - ind o f) (fun f => Num.max 1 (k f))).
- by move=> d _; rewrite /jump /ind; do 2!case: ifP.
- by rewrite ind1.
- by move=> d /Lk; rewrite /jump; clear; lia.
- by rewrite ind0 //; move: KL; clear; lia.
- by rewrite ind0 //; move: KR; clear; lia.
by apply: (@costly_mono Z _ k _ x x 0) Co => // [d _|]; clear; lia.
Qed.

(** [n] stands for any number that is at least [near g]. *)
Definition deep_at_every_gap tY tA (kn : int -> int) x := forall g n, 0 <= g <= Num.min tA tY -> 1 <= n ->
  g = tA \/ tY <= 2 * n + g -> x <= n + kn g.

Theorem close_beyond tY tA kn x : 0 <= tY -> thick Y L R tY -> good Z L R tA kn ->
  deep_at_every_gap tY tA kn x -> bounded o x.
Proof.
move=> P Th G B; have [|h [Lh HL HR _]] := @fill _ _ _ _ 0 tY Th; first by move: P; clear; lia.
have PA : 0 <= tA by case: G.
pose k f := Num.max `|h f - h o| (1 - ind o f).
have Lk : lip Y k by move=> d /Lh; rewrite /jump /k /ind; do 2!case: ifP; clear; lia.
have K0 : k o = 0 by rewrite /k ind1; clear; lia.
have [K1 K2 K3 K4] : [/\ 1 <= k L, 1 <= k R, tY <= k L + k R & `|k L - k R| <= tY].
  by rewrite /k HL HR !ind0 //; move: P; clear; split; lia.
clearbody k; pose q f := Num.min (k f) (Num.min (k L) (k R) + tA).
have [|r [Lr RL RR _ Co]] := @good_between _ _ _ _ _ (q L) (q R) G; first by rewrite /q; move: PA; clear; lia.
apply: (@close_with q r) => //.
- by move=> d /Lk; rewrite /jump /q; clear; lia.
- by rewrite /q K0; clear; lia.
apply: (@costly_mono Z _ r _ _ x 0) Co => // [d _|]; rewrite addr0 //.
by apply: B; rewrite /q; move: K1 K2 K3 K4 PA; clear; lia.
Qed.
End Close.

(** True sides on the parts [J], and a Lipschitz numbering of the skeleton, give a potential. *)
Section Step.
Variables (I : finType) (en bk : I * bool -> label) (own : E -> I).
Variables (th : I -> int) (kn : I -> int -> int) (J : pred I).
Hypotheses (Nd : divides tl en own) (B : banks tl fc en own bk).
Hypothesis G : forall i, J i -> good (edges_in own i) (bk (i, false)) (bk (i, true)) (th i) (kn i).

Let bank N i (b : bool) : int := N (bk (i, b)).

Lemma node_glue N (v : I -> int) : Lip th J bk N ->
  (forall i, J i -> reach (edges_in own i) (bk (i, false)) (bk (i, true)) (bank N i false) (bank N i true) (v i)) ->
  exists h, [/\ lip (fun e => J (own e)) h, forall y, h (bk y) = N (bk y),
    forall i, J i -> costly (fun e => J (own e)) h (v i) &
    forall d, J (own d.1) -> Num.min (bank N (own d.1) false) (bank N (own d.1) true) <= h (fc d)].
Proof.
move=> LN Re; have /fin_all_exists[k K] : forall i, exists k, (forall b : bool, k (bk (i, b)) = bank N i b) /\
    (J i -> [/\ lip (edges_in own i) k, forall f, Num.min (bank N i false) (bank N i true) <= k f &
      costly (edges_in own i) k (v i)]).
  move=> i; case Ji : (J i); last by exists N.
  have [_ Th _] := G Ji; have [k [? ? ? ? ?]] := exact_banks Th (LN (i, true) Ji) (Re _ Ji).
  by exists k; split=> // -[].
have [|h [H HB]] := @glue _ _ _ _ _ _ _ N k B; first by case=> i b; apply: (K i).1.
exists h; split=> // [d Jd|i Ji|d Jd].
- by rewrite /jump !H; have [+ _ _] := (K _).2 Jd; apply; apply: eqxx.
- have [_ _] := (K _).2 Ji; apply: (costly_mono (c := 0)) => [e /eqP -> //|d /eqP <-|];
  by rewrite ?H addr0.
by rewrite H; have [] := (K _).2 Jd.
Qed.

Theorem step_thick N : Lip th J bk N ->
  exists h, lip (fun e => J (own e)) h /\ forall y, h (bk y) = N (bk y).
Proof.
by move=> LN; have [h [? ? _ _]] := node_glue LN (fun i Ji => good_reach (G Ji) (LN (i, true) Ji)); exists h.
Qed.

Theorem step_reach y a b x : Numb en w th kn J bk y a b x ->
  reach (fun e => J (own e)) (bk y) (bk (tw y)) a b x.
Proof.
case=> N [LN Na Nb V]; have Re i (Ji : J i) := good_reach (G Ji) (LN (i, true) Ji).
case: V => [[[i c] [u [v [/= Ji U V D X]]]]|[z V]].
  have [|h [Li H Co _]] := @node_glue N
    (fun j => if j == i then x else between (kn j) (bank N j false) (bank N j true)) LN; last first.
    by exists h; rewrite !H; split=> //; have := Co _ Ji; rewrite eqxx.
  move=> j Jj; case: eqP => [->|_]; last exact: Re.
  case: c U V => U V; last by apply: (reach_mono (c := 0) (good_reach (G Ji) D)); rewrite addr0.
  by apply: reach_sym; apply: (reach_mono (c := 0) (good_reach (good_sym (G Ji)) D)); rewrite addr0.
have [h [Li H _ M]] := node_glue LN Re; exists h; rewrite !H; split=> //.
have [d0 D0] : exists d0, tl d0 = en z.
  case: z {V} => i c; have N0 := a_st (B i); have J0 := acts_joins (B i).
  by case: c; [case: (joins_dart N0 J0) | case: (joins_dart (nesym N0) (joins_sym J0))] => d; exists d.
right; exists d0; rewrite D0 => d T; have [c Ec] := n_fresh Nd T.
have [/= Jd X] := V (own d.1, c) (etrans (esym Ec) T); split=> //.
by move: (M _ Jd) X; rewrite /bank /tw /=; case: (c) => /=; clear; lia.
Qed.
End Step.
End Sides.
