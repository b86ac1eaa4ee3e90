(** The split lemma, and the skeleton of a node as a sphere map. *)
From Edgepeel.Sphere Require Import Base.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Block.
Variables (E : finType) (tl fc : E * bool -> label).
Notation dart := (E * bool)%type.
Implicit Types (X Y Z : pred E) (d : dart) (h : label -> int).

Definition sep Z s t := forall d d', Z d.1 -> ~~ Z d'.1 -> tl d = tl d' -> tl d = s \/ tl d = t.
Definition tight Z := forall h, (forall e, Z e -> dif fc h e = 0) ->
  forall d d', Z d.1 -> Z d'.1 -> h (fc d) = h (fc d').
(** [Z] acts as one edge from [s] to [t] between the faces [L] and [R]. *)
Record acts Z s t L R : Prop := {
  a_st : s <> t;
  a_LR : L <> R;
  a_shared : forall d d', Z d.1 -> ~~ Z d'.1 -> fc d = fc d' -> fc d = L \/ fc d = R;
  a_form : forall h c, \sum_(e | Z e) dif fc h e * dif tl c e = (h R - h L) * (c t - c s) }.

Lemma sep_compl X Y s t : (forall e, Y e = ~~ X e) -> sep X s t -> sep Y s t.
Proof. by move=> C S d d'; rewrite !C negbK => A B K; rewrite K; apply: (S d' d). Qed.

Lemma flow_through Z s t f : s <> t -> sep Z s t -> circ tl f -> forall c,
  \sum_(e | Z e) f e * dif tl c e = (\sum_(e | Z e) f e * dif tl (ind t) e) * (c t - c s).
Proof.
move=> N S F c; pose c1 v := c v - c s - (c t - c s) * ind t v.
pose c2 v := if [exists d, Z d.1 && (tl d == v)] then c1 v else 0.
have In d : Z d.1 -> c2 (tl d) = c1 (tl d).
  by move=> Zd; rewrite /c2; case: existsP => // -[]; exists d; rewrite Zd eqxx.
have Out d : ~~ Z d.1 -> c2 (tl d) = 0.
  move=> Zd; rewrite /c2; case: existsP => // -[x /andP[Zx /eqP K]]; rewrite -K /c1.
  by case: (S x d) => // ->; rewrite ?ind1 ?ind0 //; lia.
apply: subr0_eq; rewrite mulr_suml -sumrB -[RHS](F c2) big_mkcond; apply: eq_bigr => e _.
by case: ifPn => Ze; rewrite /dif; [rewrite !In // /c1; clear; lia | rewrite !Out // subrr mulr0].
Qed.

Lemma acts_nz Z s t L R h : acts Z s t L R -> h R <> h L -> exists2 e, Z e & dif fc h e <> 0.
Proof.
move=> A N; have [|e Ze K] := @sum_nz _ Z (fun e => dif fc h e * dif tl (ind t) e).
  by rewrite (a_form A) ind1 ind0; [lia | apply: (a_st A)].
by exists e => // K'; apply: K; rewrite K' mul0r.
Qed.

Lemma acts_touch Z s t L R f : acts Z s t L R -> f = L \/ f = R -> exists2 d, Z d.1 & fc d = f.
Proof.
move=> A F; have [|e Ze] := @acts_nz _ _ _ _ _ (ind f) A.
  by have N := a_LR A; case: F => ->; rewrite ind1 ind0 //; apply: nesym.
rewrite /dif /ind; case: eqP => [? _|_]; first by exists (e, true).
by case: eqP => // ? _; exists (e, false).
Qed.

Lemma acts_joins Z s t L R : acts Z s t L R -> joins tl Z s t.
Proof.
move=> A; exists (fun e => if Z e then dif fc (ind R) e else 0) => [e /negbTE -> //|c].
have := a_form A (ind R) c; rewrite ind1 ind0 ?subr0 ?mul1r => [<-|]; last exact: (a_LR A).
by rewrite [RHS]big_mkcond; apply: eq_bigr => e _; case: ifP; rewrite ?mul0r.
Qed.

Hypotheses (Sp : sphere tl fc) (Lo : local tl fc).

Lemma acts_compl X Y s t L R : (forall e, Y e = ~~ X e) -> acts X s t L R -> acts Y s t R L.
Proof.
move=> C [N1 N2 S F]; split=> //; first exact: nesym.
  by move=> d d'; rewrite !C negbK => A B K; rewrite K; case: (S d' d); auto.
move=> h c; have := Sp.1 h c; rewrite (bigID X) /= F (eq_bigl _ _ C).
by move: (\sum_(_ | _) _) => z; clear; lia.
Qed.

Lemma flat_dart h d : dif fc h d.1 = 0 -> h (fc d) = h (fc (d.1, false)).
Proof. by case: d => e [] // /subr0_eq. Qed.

Lemma flat_locc Z s t h : sep Z s t -> (forall e, Z e -> dif fc h e = 0) ->
  locc tl Z s t (fun e => h (fc (e, false))).
Proof.
move=> S H d d' Zd Zd' K Ns Nt; rewrite -!flat_dart ?H //; apply: (@Lo h (tl d)) => // x T.
rewrite jumpE H; first by case: ifP.
by apply/negPn/negP => /(S d x Zd)[].
Qed.

Lemma solid_tight Z s t : sep Z s t -> solid tl Z s t -> tight Z.
Proof.
move=> S So h H d d' Zd Zd'; rewrite flat_dart ?H // [RHS]flat_dart ?H //.
exact: (So _ (flat_locc S H)).
Qed.

Lemma two_flows u1 u2 s t : (forall c, \sum_e u1 e * dif tl c e = c t - c s) ->
  (forall c, \sum_e u2 e * dif tl c e = c t - c s) -> exists m, forall e, dif fc m e = u1 e - u2 e.
Proof.
move=> U1 U2; apply: Sp.2 => c; under eq_bigr do rewrite mulrBl.
by rewrite sumrB U1 U2 subrr.
Qed.

(** No interleaving: the product of two potentials is a potential. *)
Lemma linked_tight X Y s t : (forall e, Y e = ~~ X e) -> s <> t -> sep Y s t ->
  joins tl X s t -> tight X -> linked tl Y s t -> tight Y.
Proof.
move=> C N S /(joins_dart N)[x Xx _] TX [_ Li] h H d d' Yd Yd'.
rewrite flat_dart ?H // [RHS]flat_dart ?H //.
have [u1 Z1 U1] := Li _ (flat_locc S H) _ Yd; have [u2 Z2 U2] := Li _ (flat_locc S H) _ Yd'.
move: (h (fc (d.1, false))) (h (fc (d'.1, false))) Z1 Z2 => a b Z1 Z2.
have [m M] := two_flows U1 U2.
have MX y : X y.1 -> m (fc y) = m (fc x).
  by move=> Xy; apply: TX => // e Xe; rewrite M Z1 ?Z2 // C Xe.
have Q e : dif fc (fun f => h f * (m f - m (fc x))) e = a * u1 e - b * u2 e.
  case Ye : (Y e); last first.
    have Xe : X e by rewrite -[X e]negbK -C Ye.
    by rewrite Z1 ?Z2 ?Ye // /dif (MX (e, true)) // (MX (e, false)) // !subrr !mulr0.
  have -> : a * u1 e = h (fc (e, false)) * u1 e.
    by case: (h (fc (e, false)) =P a) => [->|/eqP K] //; rewrite Z1 ?mulr0 // Ye.
  have -> : b * u2 e = h (fc (e, false)) * u2 e.
    by case: (h (fc (e, false)) =P b) => [->|/eqP K] //; rewrite Z2 ?mulr0 // Ye.
  by rewrite -mulrBr -M /dif (@flat_dart h (e, true)) ?H //=; clear; lia.
have := Sp.1 (fun f => h f * (m f - m (fc x))) (ind t).
under eq_bigr do rewrite Q mulrBl -!mulrA.
by rewrite sumrB -!mulr_sumr U1 U2 ind1 ind0 //; clear; lia.
Qed.

Lemma tight_acts X Y s t : (forall e, Y e = ~~ X e) -> s <> t -> sep X s t ->
  joins tl X s t -> joins tl Y s t -> tight X -> tight Y -> exists L R, acts X s t L R.
Proof.
move=> C N S [u Zu U] [v Zv V] TX TY; have [m M] := two_flows U V.
have MX e : X e -> dif fc m e = u e by move=> Xe; rewrite M Zv ?subr0 // C Xe.
pose fl h := \sum_(e | X e) dif fc h e * dif tl (ind t) e.
pose sh d := X d.1 && [exists d', ~~ X d'.1 && (fc d' == fc d)].
have shI d d' : X d.1 -> ~~ X d'.1 -> fc d = fc d' -> sh d.
  by move=> A B K; rewrite /sh A; apply/existsP; exists d'; rewrite B K eqxx.
have key h x y : sh x -> sh y -> h (fc x) - h (fc y) = fl h * (m (fc x) - m (fc y)).
  case/andP=> Xx /existsP[x' /andP[Yx /eqP Fx]] /andP[Xy /existsP[y' /andP[Yy /eqP Fy]]].
  have [|k K] := Sp.2 (fun e => (if X e then dif fc h e else 0) - fl h * u e).
    move=> c; under eq_bigr do rewrite mulrBl -mulrA.
    rewrite sumrB -mulr_sumr U -(flow_through N S (Sp.1 h)); apply/eqP; rewrite subr_eq0; apply/eqP.
    by rewrite [RHS]big_mkcond; apply: eq_bigr => e _; case: ifP; rewrite ?mul0r.
  have : k (fc x') = k (fc y').
    by apply: TY; rewrite ?C // => e; rewrite C K => Ye; rewrite (negbTE Ye) Zu // mulr0.
  have := TX (fun f => h f - fl h * m f - k f) _ x y Xx Xy; rewrite Fx Fy => T.
  have /T : forall e, X e -> dif fc (fun f => h f - fl h * m f - k f) e = 0.
    by move=> e Xe; move: (K e); rewrite Xe -MX // /dif; move: (fl h) => g; clear; lia.
  by move: (fl h) => g; clear; lia.
have [x [y [Sx Sy D]]] : exists x y, [/\ sh x, sh y & m (fc x) <> m (fc y)].
  pose m0 := if [pick d | sh d] is Some d then m (fc d) else 0.
  case: (pickP (fun d => sh d && (m (fc d) != m0))) => [x /andP[Sx /eqP]|No].
    by rewrite /m0; case: pickP => [y Sy D|/(_ x)]; [exists x, y | rewrite Sx].
  have Sh d d' : X d.1 -> ~~ X d'.1 -> fc d = fc d' -> m (fc d) = m0.
    by move=> A B K; move: (No d); rewrite (shI d d') // => /negbFE/eqP.
  have [|q Q] := @factor _ xpredT fc (fun d => if X d.1 then m (fc d) else m0).
    move=> d d' _ _ K; case: ifPn => A; case: ifPn => B //; first by rewrite K.
      exact: Sh K.
    by rewrite (Sh d' d).
  have := Sp.1 q (ind t); rewrite (eq_bigr (fun e => u e * dif tl (ind t) e)).
    by rewrite U ind1 ind0.
  move=> e _; congr (_ * _); rewrite /dif !Q //=.
  by case: ifPn => Xe; [apply: MX | rewrite Zu ?subrr].
have F : fc y <> fc x by move=> K; apply: D; rewrite K.
wlog {D} D : x y Sx Sy F {D} / m (fc x) - m (fc y) = 1.
  move=> W; have := key (ind (fc x)) x y Sx Sy; rewrite ind1 ind0 // => K.
  have [D1|D1] : m (fc x) - m (fc y) = 1 \/ m (fc y) - m (fc x) = 1.
  - move: K; rewrite -[m (fc y) - _]opprB; move: (fl _) (m _ - _) => a b; clear => K.
    have /eqP : absz (a * b) = 1%N by rewrite -K.
    by rewrite abszM muln_eq1; clear; lia.
  - exact: (W x y).
  - by apply: (W y x) => //; apply: nesym.
have Fl h : fl h = h (fc x) - h (fc y) by rewrite (key h) // D mulr1.
exists (fc y), (fc x); split=> // [d d' A B K|h c]; last first.
  by rewrite (flow_through N S (Sp.1 h)) -Fl.
case: (fc y =P fc d) => [|N1]; first by left.
case: (fc x =P fc d) => [|N2]; first by right.
by have := key (ind (fc d)) d y (shI _ _ A B K) Sy; rewrite Fl ind1 !ind0 // subrr mul0r.
Qed.

Theorem split X Y s t : (forall e, Y e = ~~ X e) -> s <> t -> sep X s t ->
  linked tl X s t -> linked tl Y s t -> solid tl X s t \/ solid tl Y s t ->
  exists L R, acts X s t L R.
Proof.
move=> C N S LX LY So; have S' := sep_compl C S.
have C' e : X e = ~~ Y e by rewrite C negbK.
have [TX TY] : tight X /\ tight Y.
  case: So => [/(solid_tight S)|/(solid_tight S')] T; split=> //.
    exact: linked_tight C N S' LX.1 T LY.
  exact: linked_tight C' N S LY.1 T LX.
exact: tight_acts C N S LX.1 LY.1 TX TY.
Qed.

Lemma glue2 Z s t L R h k : acts Z s t L R -> h L = k L -> h R = k R ->
  exists q : label -> int, forall d, q (fc d) = if Z d.1 then h (fc d) else k (fc d).
Proof.
move=> A HL HR.
have [|q Q] := @factor _ xpredT fc (fun d => if Z d.1 then h (fc d) else k (fc d)).
  move=> d d' _ _ K; case: ifPn => D; case: ifPn => D'; rewrite -K //.
    by case: (a_shared A D D' K) => ->.
  by rewrite K; case: (a_shared A D' D (esym K)) => ->.
by exists q => d; apply: Q.
Qed.

(** A node: [own] shares the edges of the block among the parts, whose ends are [en]. *)
Section Node.
Variables (I : finType) (en : I * bool -> label) (own : E -> I).
Definition edges_in i : pred E := fun e => own e == i.
Definition edges_off i : pred E := fun e => own e != i.
Record divides : Prop := {
  n_loop : forall i, en (i, false) <> en (i, true);
  n_sep : forall i, sep (edges_in i) (en (i, false)) (en (i, true));
  n_fresh : forall d y, tl d = en y -> exists b, tl d = en (own d.1, b) }.
Definition banks (bk : I * bool -> label) :=
  forall i, acts (edges_in i) (en (i, false)) (en (i, true)) (bk (i, false)) (bk (i, true)).

Lemma lift (f : I -> int) : (forall i, f i <> 0 -> joins tl (edges_in i) (en (i, false)) (en (i, true))) ->
  exists2 F : E -> int, forall e, f (own e) = 0 -> F e = 0 &
    forall i c, \sum_(e | own e == i) F e * dif tl c e = f i * dif en c i.
Proof.
move=> J; have /fin_all_exists[u U] : forall i, exists u : E -> int, forall c,
    f i * (\sum_(e | own e == i) u e * dif tl c e) = f i * dif en c i.
  move=> i; case: (f i =P 0) => [->|/J[u Zu U]]; first by exists (fun=> 0) => c; rewrite !mul0r.
  exists u => c; rewrite [dif en c i]/dif -U big_mkcond; congr (_ * _); apply: eq_bigr => e _.
  by case: ifPn => // /Zu ->; rewrite mul0r.
exists (fun e => f (own e) * u (own e) e) => [e ->|i c]; first by rewrite mul0r.
by rewrite -U mulr_sumr; apply: eq_bigr => e /eqP ->; rewrite mulrA.
Qed.

Lemma by_parts (a : E -> int) : \sum_e a e = \sum_i \sum_(e | own e == i) a e.
Proof. exact: partition_big. Qed.

Theorem skeleton_sphere bk : banks bk -> sphere en bk.
Proof.
move=> B; split=> [h c|f Cf].
  by rewrite -[RHS](Sp.1 h c) by_parts; apply: eq_bigr => i _; rewrite (a_form (B i)).
have [F _ HF] := @lift f (fun i _ => acts_joins (B i)).
have [|h H] := Sp.2 F; first by move=> c; rewrite by_parts -[RHS](Cf c); apply: eq_bigr.
exists h => i; have := a_form (B i) h (ind (en (i, true))).
under eq_bigr do rewrite H.
by rewrite HF /dif ind1 ind0 ?subr0 ?mulr1 //; apply: (a_st (B i)).
Qed.

Lemma bank_shared bk d d' : banks bk -> own d'.1 != own d.1 -> fc d = fc d' ->
  exists b, fc d = bk (own d.1, b).
Proof. by move=> B N K; case: (a_shared (B (own d.1)) (eqxx _) N K) => ->; eexists. Qed.

Lemma bank_touch bk y : banks bk -> exists2 d, own d.1 = y.1 & fc d = bk y.
Proof.
case: y => i b B; have [|d /eqP ? ?] := @acts_touch _ _ _ _ _ (bk (i, b)) (B i); last by exists d.
by case: b; auto.
Qed.

Theorem glue bk (H : label -> int) (k : I -> label -> int) : banks bk ->
  (forall y, k y.1 (bk y) = H (bk y)) ->
  exists h, (forall d, h (fc d) = k (own d.1) (fc d)) /\ forall y, h (bk y) = H (bk y).
Proof.
move=> B K; have [|h Hh] := @factor _ xpredT fc (fun d => k (own d.1) (fc d)).
  move=> d d' _ _ F; case: (own d'.1 =P own d.1) => [->|/eqP N]; first by rewrite F.
  have [b Eb] := bank_shared B N F; rewrite eq_sym in N; have [b' Eb'] := bank_shared B N (esym F).
  by rewrite Eb Eb' (K (_, b)) (K (_, b')) -Eb -Eb' F.
exists h; split=> [d|y]; first exact: Hh.
by have [d O F] := bank_touch y B; rewrite -K -F Hh // O.
Qed.

(** Connectivity passes from the parts to their union. *)
Hypothesis Nd : divides.
Variable e : I.
Let s := en (e, false).
Let t := en (e, true).
Hypothesis Li : forall i, i != e -> linked tl (edges_in i) (en (i, false)) (en (i, true)).

Lemma rest_joins f : circ en f -> f e = 1 -> joins tl (edges_off e) s t.
Proof.
move=> Cf Fe; have [|F F0 HF] := @lift (fun i => if i == e then 0 else - f i).
  by move=> i; case: ifPn => // /Li[].
exists F => [a /negPn K|c]; first by rewrite F0 // K.
rewrite by_parts (bigD1 e) //= HF eqxx mul0r add0r.
move: (Cf c); rewrite (bigD1 e) //= Fe mul1r => /eqP; rewrite addr_eq0 -[c t - _]/(dif en c e) => /eqP ->.
by rewrite -sumrN; apply: eq_bigr => i /negbTE N; rewrite HF N mulNr.
Qed.

Lemma part_locc c i : i != e -> locc tl (edges_off e) s t c -> locc tl (edges_in i) (en (i, false)) (en (i, true)) c.
Proof.
move=> N L d d' /eqP O /eqP O' K N1 N2; apply: L; rewrite /edges_off ?O ?O' //;
by case/(n_fresh Nd) => -[]; rewrite O.
Qed.

Lemma part_reach c a b : own a != e -> locc tl (edges_off e) s t c ->
  exists d, [/\ own d.1 = own a, c d.1 = c a & tl d = en (own a, b)].
Proof.
move=> N L; have J := (Li N).2 c (part_locc N L) a (eqxx _); have D := @n_loop Nd (own a).
case: b; [case: (joins_dart D J) | case: (joins_dart (nesym D) (joins_sym J))];
by move=> d /andP[/eqP ? /eqP ?] ?; exists d.
Qed.

Lemma rest_solid : (forall i, i != e -> exists b, en (i, b) <> s /\ en (i, b) <> t) ->
  solid en (predC1 e) s t -> solid tl (edges_off e) s t.
Proof.
move=> Free So c L.
have M a a' b b' : own a != e -> own a' != e -> en (own a, b) = en (own a', b') ->
    en (own a, b) <> s -> en (own a, b) <> t -> c a = c a'.
  move=> N N' K Ns Nt; have [d [O <- T]] := part_reach b N L; have [d' [O' <- T']] := part_reach b' N' L.
  by apply: L; rewrite /edges_off ?O ?O' ?T ?T'.
pose cs i := if [pick a | own a == i] is Some a then c a else 0.
have Cs a : own a != e -> cs (own a) = c a.
  move=> N; rewrite /cs; case: pickP => [a' /eqP O|/(_ a)]; last by rewrite eqxx.
  by have [b [Ns Nt]] := Free _ N; apply: (M _ _ b b); rewrite ?O.
move=> a a' N N'; rewrite -!Cs //; apply: So => // -[i b] [j b'] /= Ni Nj.
have [x /eqP Ox _] := joins_dart (@n_loop Nd i) (Li Ni).1.
have [y /eqP Oy _] := joins_dart (@n_loop Nd j) (Li Nj).1.
by rewrite -Ox -Oy in Ni Nj *; rewrite !Cs //; apply: M.
Qed.

Lemma rest_linked : (forall i, exists b, en (i, b) = s /\ en (i, ~~ b) = t) ->
  (exists i, i != e) -> linked tl (edges_off e) s t.
Proof.
move=> Bo [i0 N0].
have Or i Z : joins tl Z (en (i, false)) (en (i, true)) -> joins tl Z s t.
  by have [[] /= [-> ->]] := Bo i => // /joins_sym.
split=> [|c L a N]; first by apply: joins_sub (Or _ _ (Li N0).1) => a /eqP O; rewrite /edges_off O.
apply: joins_sub (Or _ _ ((Li N).2 c (part_locc N L) a (eqxx _))) => a' /andP[/eqP O ->].
by rewrite /edges_off O andbT.
Qed.
End Node.
End Block.
