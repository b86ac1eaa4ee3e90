(** Numberings of a skeleton's faces; the P lemma and packings. *)
From Edgepeel.Sphere Require Import Base Whitney.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition between (k : int -> int) (a b : int) := Num.min a b + k `|a - b|.
Lemma betweenC k a b : between k a b = between k b a.
Proof. by rewrite /between minC distrC. Qed.

Section Skel.
Variable I : finType.
Notation dart := (I * bool)%type.
Variables (en : dart -> label) (w : label -> int) (th : I -> int) (kn : I -> int -> int).
Implicit Types (J : pred I) (p : dart -> label) (N : label -> int) (y d : dart) (l : seq I).

Definition Lip J p N := forall d, J d.1 -> `|jump p N d| <= th d.1.
(** Some term, within the parts [J], has value at least [x] at depths no greater than [N]. *)
Definition Val J p N (x : int) :=
  (exists d a b, [/\ J d.1, a <= N (p d), b <= N (p (tw d)), `|a - b| <= th d.1 & x <= between (kn d.1) a b]) \/
  exists y, forall d, en d = en y -> J d.1 /\ x <= w (en y) + Num.min (N (p d)) (N (p (tw d))).
Definition Numb J p y a b x := exists N, [/\ Lip J p N, N (p y) <= a, N (p (tw y)) <= b & Val J p N x].
Definition Wide p e T := exists N, Lip (predC1 e) p N /\ T <= `|dif p N e|.

Lemma transfer cf fc : realises cf fc -> exists f,
  (forall J y a b x, Numb J cf (flip f y) a b x -> Numb J fc y a b x) /\
  forall e T, Wide cf e T -> Wide fc e T.
Proof.
case=> f R; exists f.
have TL J N H : (forall d, H (fc d) = N (cf (flip f d))) -> Lip J cf N -> Lip J fc H.
  move=> Q L d /L; rewrite /jump !Q; case: (f) => //=; by rewrite twK distrC.
split=> [J y a b x [N [L A B V]]|e T [N [L W]]]; have [H Q] := R N; exists H; last first.
  by split; [apply: TL L | rewrite /dif !Q; case: (f) => //=; rewrite distrC].
split; rewrite ?Q //; [exact: TL L | by case: (f) B |].
case: V => [[d [u [v [Jd U V G X]]]]|[z V]].
  by left; exists (flip f d), u, v; rewrite !Q; case: (f) => //=; rewrite !twK.
by right; exists z => d /V; rewrite !Q; case: (f) => //=; rewrite twK minC.
Qed.

(** The rule for R, with any two Lipschitz functions in place of the distances. *)
Lemma rigid_claim cf y dL dR g x : Lip (predC1 y.1) cf dL -> Lip (predC1 y.1) cf dR ->
  dL (cf y) = 0 -> dR (cf (tw y)) = 0 ->
  Val (predC1 y.1) cf (fun f => Num.min (dL f) (dR f + g)) x -> Numb (predC1 y.1) cf y 0 g x.
Proof.
move=> L R L0 R0 V; eexists; split; last exact: V; rewrite /= ?L0 ?R0; try by clear; lia.
by move=> d Jd; move: (L d Jd) (R d Jd); rewrite /jump; clear; lia.
Qed.

(** Searches may start from the term, as the checker's do: no symmetry of distances is needed. *)
Lemma from_part J p y z dA dB (a b c x : int) : J z.1 -> Lip J p dA -> Lip J p dB ->
  dA (p z) = 0 -> dB (p (tw z)) = 0 -> a <= dA (p y) -> b <= dB (p y) ->
  `|a - b| <= th z.1 -> x <= c + between (kn z.1) a b ->
  Numb J p y c (c + Num.max (a - dA (p (tw y))) (b - dB (p (tw y)))) x.
Proof.
move=> Jz LA LB A0 B0 A B G X; exists (fun f => c + Num.max (a - dA f) (b - dB f)); split=> //.
- by move=> d Jd; move: (LA d Jd) (LB d Jd); rewrite /jump; clear; lia.
- by move: A B; clear; lia.
left; exists z, (c + a), (c + b); rewrite A0 B0 /between (_ : c + a - (c + b) = a - b); last by clear; lia.
by move: X; rewrite /between; move: (kn _ _) => k X; split=> //; move: X; clear; lia.
Qed.

Definition total l : int := \sum_(i <- l) th i.
Fixpoint stack (K y : int) l :=
  if l is i :: l' then (y + kn i (th i) <= K) && stack K (y + th i) l' else true.
Definition packing J (g K : int) := exists l m r,
  [/\ perm_eq (l ++ m :: r) (enum J), stack K 0 l, stack K g r,
      `|total l - (g + total r)| <= th m & between (kn m) (total l) (g + total r) <= K].

Lemma total0 : total [::] = 0. Proof. exact: big_nil. Qed.
Lemma total1 i l : total (i :: l) = th i + total l. Proof. exact: big_cons. Qed.
Lemma total2 l l' : total (l ++ l') = total l + total l'. Proof. exact: big_cat. Qed.
Lemma total_rev l : total (rev l) = total l.
Proof. by apply: perm_big; rewrite perm_rev. Qed.

Lemma stackI K (y : int) l :
  (forall l1 i l2, l = l1 ++ i :: l2 -> y + total l1 + kn i (th i) <= K) -> stack K y l.
Proof.
elim: l y => //= i l IH y H; have := H [::] i l erefl; rewrite total0 addr0 => -> /=.
by apply: IH => l1 j l2 E; have := H (i :: l1) j l2; rewrite total1 E addrA; apply.
Qed.

Lemma middle l (S : int) : l <> [::] -> 0 <= S <= 2 * total l ->
  exists l1 m l2, l = l1 ++ m :: l2 /\ 2 * total l1 <= S <= 2 * (total l1 + th m).
Proof.
elim: l S => // i l IH S _; rewrite total1 => B; case: (lerP S (2 * th i)) => K.
  by exists [::], i, l; rewrite total0; split=> //; lia.
have [||l1 [m [l2 [-> M]]]] := IH (S - 2 * th i); [|lia|].
  by move=> E; move: B; rewrite E total0; lia.
by exists (i :: l1), m, l2; rewrite total1; split=> //; lia.
Qed.

Section Bond.
Variables (bk : dart -> label) (dir : I -> bool) (s t : label).
Hypotheses (Sp : sphere en bk) (st : s <> t).
Hypothesis ends : forall i, en (i, dir i) = s /\ en (i, ~~ dir i) = t.
Let lb i := bk (i, dir i).
Let rb i := bk (i, ~~ dir i).

Lemma bond_sum N : \sum_i (N (rb i) - N (lb i)) = 0.
Proof.
rewrite -[RHS](Sp.1 N (ind t)); apply: eq_bigr => i _; rewrite /dif /rb /lb.
by case: (dir i) (ends i) => /= -[-> ->]; rewrite ind1 ind0 //; clear; lia.
Qed.

Lemma bond_pot e (a : I -> int) : exists N, N (rb e) = 0 /\ forall i, i != e -> N (rb i) - N (lb i) = a i.
Proof.
pose f i := if i == e then - (\sum_(j | j != e) a j) else a i.
have [|N H] := Sp.2 (fun i => if dir i then - f i else f i).
  move=> c; rewrite (eq_bigr (fun i => f i * (c t - c s))) => [|i _]; last first.
    by rewrite /dif; case: (dir i) (ends i) => /= -[-> ->] //; rewrite mulNr -mulrN opprB.
  rewrite -mulr_suml (bigD1 e) //= {1}/f eqxx [X in _ + X](eq_bigr a) ?addNr ?mul0r // => i.
  by rewrite /f => /negbTE ->.
exists (fun v => N v - N (rb e)); split=> [|i /negbTE D]; first exact: subrr.
by move: (H i); rewrite /f D /dif /rb /lb; case: (dir i) => /=; clear; lia.
Qed.

Fixpoint chain f l f' := if l is i :: l' then lb i = f /\ chain (rb i) l' f' else f = f'.

Lemma euler l f f' : uniq l -> (forall N, \sum_(i <- l) (N (rb i) - N (lb i)) = N f' - N f) ->
  exists l', [/\ uniq l', {subset l' <= l} & chain f l' f'].
Proof.
have [n] := ubnP (size l); elim: n l f => // n IH l f Sz U H.
case: (f' =P f) => [->|D]; first by exists [::].
case: (boolP (has (fun i => lb i == f) l)) => [/hasP[i Il /eqP F]|/hasPn No]; last first.
  suff : 0 <= ind f f' - ind f f by rewrite ind1 ind0.
  by rewrite -H big_seq sumr_ge0 // => i /No/eqP ?; rewrite [ind f (lb i)]ind0 // /ind; case: ifP.
have [|||l' [U' S' C']] := IH (rem i l) (rb i).
- by rewrite size_rem //; case: (l) Il Sz.
- exact: rem_uniq.
- by move=> N; move: (H N); rewrite (big_rem i) //= F; move: (\sum_(_ <- _) _) => z; clear; lia.
exists (i :: l'); split=> //=.
  by rewrite U' andbT; apply/negP => /S'; rewrite mem_rem_uniq // inE eqxx.
by move=> j; rewrite inE => /predU1P[-> //|/S'/mem_rem].
Qed.

Lemma chain_sum N f l f' : chain f l f' -> \sum_(i <- l) (N (rb i) - N (lb i)) = N f' - N f.
Proof.
by elim: l f => [f ->|i l IH f [<- /IH K]]; rewrite ?big_nil ?subrr // big_cons K; clear; lia.
Qed.

(** The P lemma: the parts stand in one cyclic order. *)
Theorem parallel e : exists2 l, perm_eq l (enum (predC1 e)) & chain (rb e) l (lb e).
Proof.
have [|l [U S C]] := @euler (enum (predC1 e)) (rb e) (lb e) (enum_uniq _).
  move=> N; have := bond_sum N; rewrite (bigD1 e) //= big_enum /= => /eqP.
  by rewrite addrC addr_eq0 opprB => /eqP.
exists l => //; apply: uniq_perm; rewrite ?enum_uniq // => j; apply/idP/idP => [/S //|].
rewrite mem_enum inE => D; apply/negPn/negP => Out.
have [N [_ H]] := bond_pot e (fun i => if i == j then 1 else 0).
have Z : N (lb e) - N (rb e) = 0.
  rewrite -(chain_sum N C) big_seq big1 // => i Il; rewrite H; last by move/S: Il; rewrite mem_enum.
  by case: eqP => // K; rewrite -K Il in Out.
have := bond_sum N; rewrite (bigD1 e) //= -opprB Z (bigD1 j) //= H // eqxx big1 //.
by move=> i /andP[? /negbTE K]; rewrite H // K.
Qed.

Lemma heights e : exists l Y, [/\ perm_eq l (enum (predC1 e)), Y (rb e) = 0, Y (lb e) = total l &
  forall l1 i l2, l = l1 ++ i :: l2 -> Y (lb i) = total l1 /\ Y (rb i) = total l1 + th i].
Proof.
have [l Pl C] := parallel e; have [Y [Y0 H]] := bond_pot e th.
have Hl i : i \in l -> Y (rb i) - Y (lb i) = th i by rewrite (perm_mem Pl) mem_enum; apply: H.
have T l1 f : {subset l1 <= l} -> chain (rb e) l1 f -> Y f = total l1.
  by move=> S /(chain_sum Y); rewrite Y0 subr0 => <-; apply: eq_big_seq => i /S/Hl.
exists l, Y; split=> // [|l1 i l2 El]; first exact: T.
have K : Y (lb i) = total l1.
  apply: T => [j J|]; first by rewrite El mem_cat J.
  by move: C; rewrite El; elim: (l1) (rb e) => [f [->]|j r IH f [<- /IH]].
by rewrite -K -Hl ?El ?mem_cat ?inE ?eqxx ?orbT //; split=> //; rewrite addrC subrK.
Qed.

Variable eps : bool.

Lemma tent J l N (g x : int) : perm_eq l (enum J) -> l <> [::] -> 0 <= g <= total l ->
  (forall i, J i -> 0 <= th i) ->
  (forall l1 i l2, l = l1 ++ i :: l2 ->
    N (lb i) = Num.min (total l1) (g + total l - total l1) /\
    N (rb i) = Num.min (total l1 + th i) (g + total l - (total l1 + th i))) ->
  ~ packing J g (x - 1) \/
  (2 * x <= total l + g + eps%:Z /\
   forall i a, J i -> 0 <= a <= th i -> th i + a + eps%:Z <= 2 * kn i a + 1) ->
  Lip J bk N /\ Val J bk N x.
Proof.
move=> Pl Ne G Pos H Rule.
have Mem i : (i \in l) = J i by rewrite (perm_mem Pl) mem_enum.
have In l1 i l2 : l = l1 ++ i :: l2 -> J i by move=> El; rewrite -Mem El mem_cat inE eqxx orbT.
have Ps l1 l2 l3 : l = l1 ++ l2 ++ l3 -> 0 <= total l2.
  by move=> El; rewrite /total big_seq sumr_ge0 // => i K; rewrite Pos // -Mem El !mem_cat K orbT.
have LN : Lip J bk N.
  move=> [i b] /= Ji; have := Pos _ Ji; rewrite -Mem in Ji.
  have [l1 [l2 /H]] : exists l1 l2, l = l1 ++ i :: l2 by case/splitPr: Ji => l1 l2; exists l1, l2.
  by rewrite /jump /tw /lb /rb /=; case: b; case: (dir i) => /= -[-> ->]; clear; lia.
split=> //; pose v i := between (kn i) (N (lb i)) (N (rb i)).
case: (pickP (fun i => J i && (x <= v i))) => [i /andP[Ji V]|No].
  by left; exists (i, dir i), (N (lb i)), (N (rb i)); split=> //; rewrite distrC; apply: (LN (i, dir i)).
have V l1 i l2 : l = l1 ++ i :: l2 -> v i <= x - 1 by move/In => Ji; move: (No i); rewrite Ji; clear; lia.
have [|l1 [m [l2 [El M]]]] := @middle l (g + total l) Ne; first by move: G; clear; lia.
have T : total l = total l1 + th m + total l2 by rewrite El total2 total1 addrA.
have Pm := Pos _ (In _ _ _ El).
have Vm : between (kn m) (total l1) (g + total l2) <= x - 1.
  move: (V _ _ _ El); rewrite /v; have [-> ->] := H _ _ _ El.
  by congr (between _ _ _ <= _); move: T M; clear; lia.
have Gap : `|total l1 - (g + total l2)| <= th m by move: T M; clear; lia.
exfalso; case: Rule => [[]|[X K]]; last first.
  have := K m `|total l1 - (g + total l2)| (In _ _ _ El); rewrite normr_ge0 Gap => /(_ isT).
  by move: Vm X T; rewrite /between; move: (kn m _) => k; clear; lia.
exists l1, m, (rev l2); rewrite total_rev; split=> //.
- by apply: perm_trans Pl; rewrite El perm_cat2l perm_cons perm_rev.
- apply: stackI => a i b Ea; have E : l = a ++ i :: (b ++ m :: l2) by rewrite El Ea -catA.
  have Pb : 0 <= total b by apply: (Ps (rcons a i) b (m :: l2)); rewrite cat_rcons.
  have Pi := Pos _ (In _ _ _ E); move: (V _ _ _ E); rewrite /v /between; have [-> ->] := H _ _ _ E.
  rewrite Ea total2 total1 in M.
  by congr (_ + kn i _ <= _); move: M Pb Pi; clear; lia.
apply: stackI => a i b /(canRL revK); rewrite rev_cat rev_cons cat_rcons => Ea.
have E : l = (l1 ++ m :: rev b) ++ i :: rev a by rewrite El Ea -catA.
have Pb : 0 <= total (rev b) by apply: (Ps (rcons l1 m) _ (i :: rev a)); rewrite cat_rcons El Ea.
have Pi := Pos _ (In _ _ _ E); move: (V _ _ _ E); rewrite /v /between; have [-> ->] := H _ _ _ E.
rewrite Ea total2 total1 (total_rev a) in T; rewrite total2 total1.
by congr (_ + kn i _ <= _); move: M T Pb Pi; clear; lia.
Qed.

Lemma total_enum J l : perm_eq l (enum J) -> total l = \sum_(i | J i) th i.
Proof. by move=> Pl; rewrite /total (perm_big _ Pl) big_enum. Qed.

Theorem bond_wide e : (forall i, i != e -> 0 <= th i) -> Wide bk e (\sum_(i | i != e) th i).
Proof.
move=> Pos; have [N [_ H]] := bond_pot e th; exists N; split.
  move=> [i b] /= D; move: (H i D) (Pos i D); rewrite /jump /tw /lb /rb /=.
  by case: b; case: (dir i) => /=; clear; lia.
have := bond_sum N; rewrite (bigD1 e) //= (eq_bigr _ H) /dif /lb /rb.
by move: (\sum_(_ | _) _) => z; case: (dir e) => /=; clear; lia.
Qed.

Theorem bond_claim e (g x : int) : (exists i, i != e) -> (forall i, i != e -> 0 <= th i) ->
  0 <= g <= \sum_(i | i != e) th i -> ~ packing (predC1 e) g (x - 1) ->
  Numb (predC1 e) bk (e, ~~ dir e) 0 g x.
Proof.
move=> [i0 D0] Pos G No; have [l [Y [Pl Y0 Y1 H]]] := heights e; rewrite -(total_enum Pl) in G.
have [||L V] := @tent (predC1 e) l (fun f => Num.min (Y f) (g + total l - Y f)) g x Pl _ G Pos _ (or_introl No).
- by move=> E; move: (perm_mem Pl i0); rewrite E mem_enum inE D0.
- by move=> l1 i l2 /H[-> ->].
eexists; split; [exact: L| | |exact: V]; rewrite /tw /= ?negbK -/(rb e) -/(lb e) ?Y0 ?Y1; clear; lia.
Qed.

Theorem bond_own e (x : int) : (forall i, 0 <= th i) ->
  ~ packing predT 0 (x - 1) \/
  (2 * x <= \sum_i th i + eps%:Z /\ forall i a, 0 <= a <= th i -> th i + a + eps%:Z <= 2 * kn i a + 1) ->
  exists b, Numb predT bk (e, ~~ dir e) 0 b x.
Proof.
move=> Pos Rule; have [l [Y [Pl Y0 Y1 H]]] := heights e.
have Pe : perm_eq (rcons l e) (enum (@predT I)).
  rewrite perm_rcons; apply: uniq_perm; rewrite ?enum_uniq //=.
    by rewrite (perm_uniq Pl) enum_uniq (perm_mem Pl) mem_enum inE eqxx.
  by move=> i; rewrite inE (perm_mem Pl) !mem_enum !inE orbN.
have T : total (rcons l e) = total l + th e by rewrite -cats1 total2 total1 total0 addr0.
have T0 : 0 <= total (rcons l e) by apply: sumr_ge0.
have [|||||L V] := @tent predT _ (fun f => Num.min (Y f) (0 + total (rcons l e) - Y f)) 0 x Pe => //.
- by case: (l).
- move=> l1 i l2; case/lastP: l2 => [|l2 j].
    by rewrite cats1 => /rcons_inj[<- <-]; rewrite Y0 Y1; split=> //; move: T; clear; lia.
  by rewrite -rcons_cons -rcons_cat => /rcons_inj[/H[-> ->]].
- by case: Rule => [|[X K]]; [left | right; rewrite addr0 (total_enum Pe); split=> // i a _; apply: K].
do 2!eexists; split; [exact: L| |exact: lexx|exact: V].
by rewrite /= -/(rb e) Y0; clear; lia.
Qed.
End Bond.
End Skel.
