(** Sections 2 to 4 for a whole block: structure, claims, cover. All inductions are on the size of a side. *)
From Edgepeel.Sphere Require Import Base Whitney Split Skel Sides.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Shapes.
Variables (I : finType) (en : I * bool -> label).
Definition bond := exists s t dir, s <> t /\ forall i, en (i, dir i) = s /\ en (i, ~~ dir i) = t.
Definition claimed cf := exists2 ph, cycles en cf ph & two_faces cf \/ simple en /\ proper en cf.

Lemma claimed_realises cf bk : claimed cf -> sphere en bk -> realises cf bk.
Proof. by case=> ph C [T|[S P]] Sp; [apply: (series C Sp) | apply: (whitney C Sp)]. Qed.

Lemma bond_at y : bond -> exists s t dir,
  [/\ s <> t, forall i, en (i, dir i) = s /\ en (i, ~~ dir i) = t & y = (y.1, ~~ dir y.1)].
Proof.
case: y => e b [s [t [dir [N H]]]] /=; case: (b =P ~~ dir e) => [->|D]; first by exists s, t, dir.
exists t, s, (fun i => ~~ dir i); split; first exact: nesym.
  by move=> i; rewrite negbK; case: (H i).
by case: b (dir e) D => -[].
Qed.

(** A cycle has no more than two true faces. *)
Lemma series_faces cf ph bk d y : cycles en cf ph -> two_faces cf -> balanced en bk ->
  bk (tw d) <> bk d -> bk d = bk y \/ bk d = bk (tw y).
Proof.
move=> C T B N; case: (bk y =P bk d) => [|N1]; first by left.
case: (bk (tw y) =P bk d) => [|N2]; first by right.
have W z : cf z = cf y -> jump bk (ind (bk d)) z = 0.
  move/(@walk _ _ _ _ C (jump bk (ind (bk d)))) => ->; first by rewrite /jump !ind0.
  by move=> v _ _; apply: (step C B) => u _ U1 U2; case: (T v u) => /esym.
case: (T y d) => /esym/W; rewrite /jump ?twK ind1 ind0 //.
Qed.
End Shapes.

Section Block.
Variables (E : finType) (tl fc : E * bool -> label) (eps : bool) (w : label -> int).
Hypotheses (Sp : sphere tl fc) (Lo : local tl fc).
Implicit Types (Z : pred E).

Lemma solid_ext Z Z' s t : Z =1 Z' -> solid tl Z' s t -> solid tl Z s t.
Proof. by move=> X S c L a a'; rewrite !X; apply: S => d d'; rewrite -!X; apply: L. Qed.
Lemma linked_ext Z Z' s t : Z =1 Z' -> linked tl Z' s t -> linked tl Z s t.
Proof.
move=> X [J S]; split=> [|c L a]; first by apply: joins_sub J => a; rewrite X.
rewrite X => /(S c) K; apply: joins_sub (K _) => [a'|d d']; first by rewrite X.
by rewrite -!X; apply: L.
Qed.
Lemma reach_ext Z Z' L R a b x : Z =1 Z' -> reach tl fc eps w Z' L R a b x -> reach tl fc eps w Z L R a b x.
Proof.
move=> X [h [Li A B C]]; exists h; split=> //; first by move=> d; rewrite X; apply: Li.
by apply: (costly_mono (c := 0)) C => *; rewrite ?X ?addr0.
Qed.
Lemma acts_unique Z Z' s t L R L' R' : Z =1 Z' -> acts tl fc Z s t L R -> acts tl fc Z' s t L' R' ->
  L = L' /\ R = R'.
Proof.
move=> X A A'; have K (h : label -> int) : h R - h L = h R' - h L'.
  have := a_form A h (ind t); rewrite (eq_bigl _ _ X) (a_form A') ind1 ind0 ?subr0 ?mulr1 //.
  exact: (a_st A).
have N := a_LR A; have := K (ind L); have := K (ind R); rewrite !ind1 (ind0 N) (ind0 (nesym N)) /ind.
by do 4!case: eqP => //.
Qed.

Variables (Nd : Type) (I : Nd -> finType) (isP : Nd -> bool).
Variables (en : forall n, I n * bool -> label) (own : forall n, E -> I n).
Arguments en : clear implicits.
Notation P n i := (edges_in (own n) i).

Definition real n (i : I n) := exists2 a, P n i =1 pred1 a & forall b, tl (a, b) = en n (i, b).
Definition paired n (i : I n) m (j : I m) :=
  [/\ P n i =1 edges_off (own m) j, forall b, en m (j, b) = en n (i, b) & (2 < #|I m|)%N].

Hypothesis nodes : forall n, divides tl (en n) (own n).
Hypothesis nonempty : forall n (i : I n), exists a, own n a = i.
Hypothesis shape : forall n, if isP n then bond (en n) /\ (1 < #|I n|)%N
  else simple (en n) /\ exists cf, claimed (en n) cf.
Hypothesis pairing : forall n (i : I n), real i \/ exists m (j : I m), paired i j /\ ~~ (isP n && isP m).

Lemma other (T : finType) (e : T) : (1 < #|T|)%N -> exists i, i != e.
Proof. by rewrite (cardD1 e) inE ltnS => /card_gt0P[i /andP[? _]]; exists i. Qed.

Lemma side_ind (Q : forall n, I n -> Prop) :
  (forall n i, (forall m (j : I m), paired i j -> forall k, k != j -> Q m k) -> Q n i) -> forall n i, Q n i.
Proof.
move=> H n i; have [z] := ubnP #|P n i|; elim: z n i => // z IH n i Sz.
apply: H => m j [X _ Three] k D; apply: IH; apply: leq_trans (Sz : _ <= z)%N.
move: Three; rewrite (cardD1 j) (cardD1 k) !inE D !ltnS => /card_gt0P[l /and3P[D1 D2 _]].
rewrite (@eq_card _ (P n i) (edges_off (own m) j) X); apply/proper_card/properP; split.
  by apply/subsetP => a; rewrite -!topredE /= /edges_off => /eqP ->.
by have [a O] := nonempty l; exists a; rewrite -topredE /= /edges_off /edges_in O.
Qed.

Lemma real_solid n (i : I n) s t : real i -> solid tl (P n i) s t.
Proof. by case=> a X _ c _ e e'; rewrite !X => /eqP -> /eqP ->. Qed.

Lemma rest_ok m (j : I m) : (forall k, k != j -> linked tl (P m k) (en m (k, false)) (en m (k, true))) ->
  linked tl (edges_off (own m) j) (en m (j, false)) (en m (j, true)) /\
  (~~ isP m -> solid tl (edges_off (own m) j) (en m (j, false)) (en m (j, true))).
Proof.
move=> Li; case: (isP m) (shape m) => [[Bo Two]|[Si [cf [ph C K]]]].
  split=> //; apply: (rest_linked (nodes m) Li); last exact: other.
  have [s [t [dir [_ H [D]]]]] := bond_at (j, true) Bo => i; exists (dir i).
  by have [-> ->] := H i; have [] := H j; rewrite -D; case: (dir j) D.
have So : solid tl (edges_off (own m) j) (en m (j, false)) (en m (j, true)).
  apply: (rest_solid (nodes m) Li); last first.
    by apply: (skeleton_solid C Si); case: K => [/two_chordless|[_ /(proper_chordless C Si)]].
  move=> i D; pose W := pred2 (en m (j, false)) (en m (j, true)).
  case: (pickP (fun b => ~~ W (en m (i, b)))) => [b /norP[/eqP ? /eqP ?]|No]; first by exists b.
  have [] := @same_ends _ _ (i, false) (j, false) Si; try by case=> K'; rewrite K' eqxx in D.
    by apply/pred2P/negbFE/(No false).
  by apply/pred2P/negbFE/(No true).
split=> //; apply: solid_linked So _.
by have [f Cf Fe] := skeleton_cycle C j; apply: rest_joins Cf Fe.
Qed.

Lemma all_linked n (i : I n) : linked tl (P n i) (en n (i, false)) (en n (i, true)).
Proof.
move: n i; apply: side_ind => n i IH; case: (pairing i) => [R|[m [j [Pa _]]]].
  apply: solid_linked; first exact: real_solid.
  case: R => a X T; exists (fun e => if e == a then 1 else 0) => [e|c]; first by rewrite X => /negbTE /= ->.
  by rewrite (bigD1 a) //= eqxx big1 ?addr0 ?mul1r /dif ?T // => e /negbTE ->; rewrite mul0r.
by have [K _] := rest_ok (IH _ _ Pa); case: Pa => X En _; rewrite -!En; apply: linked_ext K.
Qed.

(** The SPQR theorem, as far as it is needed. *)
Theorem all_banks n : exists bk, banks tl fc (en n) (own n) bk.
Proof.
suff /fin_all_exists[f F] : forall i : I n, exists f : bool -> label,
    acts tl fc (P n i) (en n (i, false)) (en n (i, true)) (f false) (f true).
  by exists (fun y => f y.1 y.2).
move=> i; have [Li So] := @rest_ok n i (fun k _ => all_linked k).
have [|L [R A]] := split Sp Lo (fun=> erefl) (@n_loop _ _ _ _ _ (nodes n) i) (@n_sep _ _ _ _ _ (nodes n) i) (all_linked i) Li.
  case: (pairing i) => [/real_solid|[m [j [[X En _]]]]]; first by left.
  rewrite negb_and => /orP[/So|K]; [by right | left; rewrite -!En; apply: solid_ext X _].
  exact: (@rest_ok m j (fun k _ => all_linked k)).2.
by exists (fun b => if b then R else L).
Qed.

Lemma paired_banks n (i : I n) m (j : I m) bk L R : paired i j -> banks tl fc (en m) (own m) bk ->
  acts tl fc (P n i) (en n (i, false)) (en n (i, true)) L R -> L = bk (j, true) /\ R = bk (j, false).
Proof. by case=> X En _ B A; apply: acts_unique X A _; rewrite -!En; apply: (acts_compl Sp _ (B j)). Qed.

(** Claims. *)
Variables (th : forall n, I n -> int) (kn : forall n, I n -> int -> int).
Arguments th : clear implicits.
Arguments kn : clear implicits.
Notation numb m := (Numb (en m) w (th m) (kn m)).

Definition rule_thick m (j : I m) (T : int) :=
  (exists2 cf, claimed (en m) cf & Wide (th m) cf j T) \/ bond (en m) /\ T = \sum_(i | i != j) th m i.
Definition rule_claim m (j : I m) (g x : int) :=
  (exists2 cf, claimed (en m) cf & forall b, numb m (predC1 j) cf (j, b) 0 g x) \/
  [/\ bond (en m), g <= \sum_(i | i != j) th m i & ~ packing (th m) (kn m) (predC1 j) g (x - 1)].
Hypothesis claims : forall n (i : I n),
  (th n i = 1 /\ forall g, 0 <= g <= 1 -> 2 * kn n i g <= 1 + g + eps%:Z) \/
  exists m (j : I m), [/\ paired i j, 0 <= th n i, rule_thick j (th n i) &
    forall g, 0 <= g <= th n i -> 2 * kn n i g <= th n i + g + eps%:Z \/
      exists2 g', 0 <= g' <= g & rule_claim j g' (kn n i g)].

Theorem claims_true n (i : I n)  L R :
  acts tl fc (P n i) (en n (i, false)) (en n (i, true)) L R -> good tl fc eps w (P n i) L R (th n i) (kn n i).
Proof.
move: n i L R; apply: side_ind => n i IH L R A; case: (claims i) => [[-> K]|[m [j [Pa Pos Th K]]]].
  by apply: (known_good A) => //; [apply: side_thick A | move=> g /K; left].
have [bk B] := all_banks m; have Sk := skeleton_sphere Sp B; have [EL ER] := paired_banks Pa B A.
have G k : predC1 j k -> good tl fc eps w (P m k) (bk (k, false)) (bk (k, true)) (th m k) (kn m k).
  by move=> D; apply: (IH _ _ Pa _ D).
have Ps k : k != j -> 0 <= th m k by case/G.
case: Pa => X _ Three; apply: (known_good A) => // [|g /K[|[g' G' Cl]]]; [|by left|].
  have [N [/(step_thick B G)[h [Li H]] W]] : Wide (th m) bk j (th n i).
    case: Th => [[cf /claimed_realises/(_ Sk)/(transfer (en m) w (th m) (kn m))[f [_]]]|[[s [t [dir [D H]]]] ->]].
      by apply.
    exact: (bond_wide Sk D H).
  by exists h; split; [move=> d; rewrite X; apply: Li | rewrite EL ER !H distrC].
right; exists g' => //; suff Nu b : numb m (predC1 j) bk (j, b) 0 g' (kn n i g).
  rewrite EL ER; split; [|apply: reach_sym]; apply: reach_ext X _.
    exact: (step_reach (nodes m) B G (Nu true)).
  exact: (step_reach (nodes m) B G (Nu false)).
case: Cl => [[cf /claimed_realises/(_ Sk)/(transfer (en m) w (th m) (kn m))[f [T _]] Nu]|[Bo Le No]].
  by apply: T; case: f; apply: Nu.
have [s [t [dir [D H ->]]]] := bond_at (j, b) Bo; apply: (bond_claim w Sk D H eps) => //.
  by apply: other; apply: ltnW.
by case/andP: G' => ->.
Qed.

(** Cover. The outer face is that of [d0]; if the block has a top, [d0] leaves it. *)
Variables (d0 : E * bool) (top : bool) (x : int) (closed : forall n, I n -> Prop).

Definition rule_own m :=
  ((exists2 cf, claimed (en m) cf &
     forall y, (top -> on (en m) cf (cf y) (tl d0)) -> exists b, numb m predT cf y 0 b x) \/
   bond (en m) /\ (~ packing (th m) (kn m) predT 0 (x - 1) \/
     2 * x <= \sum_i th m i + eps%:Z /\
     forall i a, 0 <= a <= th m i -> th m i + a + eps%:Z <= 2 * kn m i a + 1)).

Inductive rule_close n (i : I n) : Prop :=
  | Edge of real i
  | Away of top & (forall b, tl d0 <> en n (i, b))
  | Path m (j : I m) cf ph of paired i j & cycles (en m) cf ph & two_faces cf & (forall k, k != j -> real k)
  | Witness cf of claimed (en n) cf & numb n (predC1 i) cf (i, false) 1 1 x
  | Beyond m (j : I m) of paired i j & deep_at_every_gap (th n i) (th m j) (kn m j) x
  | Visited m (j : I m) of paired i j & rule_own m & (forall k, k != j -> closed k).
Hypothesis cover : forall n (i : I n), closed i -> rule_close i.

Definition pinned n := top -> exists y, tl d0 = en n y.
Notation goal := (bounded tl fc eps w (fc d0) x).

Lemma own_faces m bk b : rule_own m -> pinned m -> banks tl fc (en m) (own m) bk ->
  bk (own m d0.1, b) = fc d0 -> goal.
Proof.
move=> Ru Pi B; set y := (_, b) => <-; have Sk := skeleton_sphere Sp B.
have G k : predT k -> good tl fc eps w (P m k) (bk (k, false)) (bk (k, true)) (th m k) (kn m k).
  by move=> _; apply: claims_true.
suff [c /(step_reach (nodes m) B G)[h [? ? _ ?]]] : exists c, numb m predT bk y 0 c x by exists h.
case: Ru => [[cf Cl Nu]|[Bo Ru]].
  have [f [T _]] := transfer (en m) w (th m) (kn m) (claimed_realises Cl Sk).
  have [|c /T ?] := Nu (flip f y); last by exists c.
  case/Pi => z /(n_fresh (nodes m))[b' ->]; case: Cl => ph C _; rewrite /y.
  by case: (f) (b) b' => -[] []; first [exact: on1 | exact: (on2 C (_, true)) | exact: (on2 C (_, false))].
have [s [t [dir [D H ->]]]] := bond_at y Bo; apply: (bond_own w Sk D H _ _ Ru).
by move=> k; case: (G k).
Qed.

Lemma real_faces n (i : I n) bk : real i -> banks tl fc (en n) (own n) bk -> own n d0.1 = i ->
  exists b, bk (i, b) = fc d0.
Proof.
case=> a X _ B O; have Q (d : E * bool) : own n d.1 = i -> d = (a, d.2).
  by case: d => e b /= /eqP K; move: (X e); rewrite /edges_in K => /esym/eqP ->.
have [d1 /Q E1 F1] := bank_touch (i, false) B; have [d2 /Q E2 F2] := bank_touch (i, true) B.
have := a_LR (B i); move: F1 F2; rewrite (Q d0 O) E1 E2.
by case: d0.2 d1.2 d2.2 => -[] [] F1 F2 N; try (by case: N; rewrite -F1 -F2); eexists; eauto.
Qed.

Lemma closed_true n (i : I n) : closed i -> pinned n -> own n d0.1 = i -> forall bk,
  banks tl fc (en n) (own n) bk -> (forall b, bk (i, b) <> fc d0) -> goal.
Proof.
move: n i; apply: side_ind => n i IH /cover Ru Pi O bk B In.
have Y0 : P n i d0.1 by apply/eqP.
case: Ru => [R|T Aw|m j cf ph Pa C Two R|cf Cl Nu|m j Pa Be|m j Pa Ow Cl].
- by have [b /In] := real_faces R B O.
- by have [y /(n_fresh (nodes n))[b]] := Pi T; rewrite O => /Aw.
- have [bm Bm] := all_banks m; have [EL ER] := paired_banks Pa Bm (B i).
  case: Pa => X _ _; rewrite X in Y0; have [b F] := real_faces (R _ Y0) Bm erefl.
  have [] := @series_faces _ _ _ _ bm (own m d0.1, b) (j, false) C Two (skeleton_sphere Sp Bm).1.
  + by have N := a_LR (Bm (own m d0.1)); case: (b) => //; apply: nesym.
  + by rewrite F -ER => /esym/In.
  + by rewrite F /tw /= -EL => /esym/In.
- apply: (close_witness (B i) (Z := edges_off (own n) i) (fun=> erefl) (In _) (In _) Y0 erefl).
  have G k : predC1 i k -> good tl fc eps w (P n k) (bk (k, false)) (bk (k, true)) (th n k) (kn n k).
    by move=> _; apply: claims_true.
  apply: (step_reach (nodes n) B G (y := (i, false))).
  have [f [T _]] := transfer (en n) w (th n) (kn n) (claimed_realises Cl (skeleton_sphere Sp B)).
  by apply: T; case: f => //; case: Nu => N [? ? ? ?]; exists N.
- have [bm Bm] := all_banks m; have [EL ER] := paired_banks Pa Bm (B i).
  have [Pos Th _] := claims_true (B i); have := good_sym (claims_true (Bm j)); rewrite -EL -ER => G.
  apply: (close_beyond (B i) _ (In _) (In _) Y0 erefl Pos Th G Be).
  by case: Pa => X _ _ e; rewrite X negbK.
have [bm Bm] := all_banks m; have [X En _] := Pa.
have Pm : pinned m by case/Pi => y /(n_fresh (nodes n))[b ->]; exists (j, b); rewrite En O.
case: (pickP (fun b => bm (own m d0.1, b) == fc d0)) => [b /eqP|No]; first exact: own_faces.
by rewrite X in Y0; apply: (IH _ _ Pa _ Y0 (Cl _ Y0) Pm erefl _ Bm) => b /eqP; rewrite No.
Qed.

(** Lemma 8 of the notes. *)
Theorem block_sound root : rule_own root -> (forall i : I root, closed i) -> pinned root -> goal.
Proof.
move=> Ow Cl Pi; have [bk B] := all_banks root.
case: (pickP (fun b => bk (own root d0.1, b) == fc d0)) => [b /eqP|No]; first exact: own_faces.
by apply: (closed_true (Cl _) Pi erefl B) => b /eqP; rewrite No.
Qed.
End Block.
