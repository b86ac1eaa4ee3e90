(** Maps as two labellings of darts: by vertices and by faces. *)
From mathcomp Require Export all_ssreflect ssralg ssrnum ssrint zify.
Export Order.TTheory GRing.Theory Num.Theory.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Open Scope ring_scope.

Notation label := BinNums.N.

Definition ind (a f : label) : int := if f == a then 1 else 0.
Lemma ind1 a : ind a a = 1. Proof. by rewrite /ind eqxx. Qed.
Lemma ind0 a f : f <> a -> ind a f = 0. Proof. by rewrite /ind; case: eqP. Qed.

Lemma factor (T : finType) (P : pred T) (p : T -> label) (a : T -> int) :
  (forall d d', P d -> P d' -> p d = p d' -> a d = a d') ->
  exists h : label -> int, forall d, P d -> h (p d) = a d.
Proof.
move=> H; exists (fun f => if [pick d | P d && (p d == f)] is Some d then a d else 0) => d Pd.
by case: pickP => [x /andP[Px /eqP]|/(_ d)]; [apply: H | rewrite Pd eqxx].
Qed.

Lemma sum_nz (T : finType) (P : pred T) (a : T -> int) :
  \sum_(i | P i) a i <> 0 -> exists2 i, P i & a i <> 0.
Proof.
case: (pickP (fun i => P i && (a i != 0))) => [i /andP[? /eqP ?]|H []]; first by exists i.
by apply: big1 => i Pi; move: (H i); rewrite Pi => /negbFE/eqP.
Qed.

Section Map.
Variable E : finType.
Notation dart := (E * bool)%type.
Implicit Types (p : dart -> label) (h c : label -> int) (d : dart).

Definition tw d : dart := (d.1, ~~ d.2).
Definition flip (b : bool) d : dart := if b then tw d else d.
Lemma twK : involutive tw. Proof. by case=> e []. Qed.
Lemma tw_neq d : tw d <> d. Proof. by case: d => e [] []. Qed.
Definition jump p h d := h (p (tw d)) - h (p d).
Definition dif p h e := h (p (e, true)) - h (p (e, false)).
Lemma jump_tw p h d : jump p h (tw d) = - jump p h d.
Proof. by rewrite /jump twK opprB. Qed.
Lemma jumpE p h d : jump p h d = if d.2 then - dif p h d.1 else dif p h d.1.
Proof. by case: d => e [] //=; rewrite opprB. Qed.

Variable tl : dart -> label.
Definition circ (f : E -> int) := forall c, \sum_e f e * dif tl c e = 0.
Definition balanced p := forall h, circ (dif p h).
Definition sphere fc := balanced fc /\ forall f, circ f -> exists h, dif fc h =1 f.
Definition local fc := forall h v, (forall d, tl d = v -> jump fc h d = 0) ->
  forall d d', tl d = v -> tl d' = v -> h (fc d) = h (fc d').

Lemma sum_darts (a : dart -> int) : \sum_d a d = \sum_e (a (e, true) + a (e, false)).
Proof.
rewrite (eq_bigr (fun d => a (d.1, d.2))); last by case.
by rewrite -(pair_bigA _ (fun e b => a (e, b))); apply: eq_bigr => e _; rewrite big_bool.
Qed.

Lemma dart_sum p h c : \sum_d c (tl d) * jump p h d = - \sum_e dif p h e * dif tl c e.
Proof. by rewrite sum_darts -sumrN; apply: eq_bigr => e _; rewrite /jump /dif /tw /=; lia. Qed.

Lemma kirchhoff p h v : balanced p -> \sum_(d | tl d == v) jump p h d = 0.
Proof.
move=> B; rewrite -[RHS]oppr0 -[in RHS](B h (ind v)) -dart_sum big_mkcond.
by apply: eq_bigr => d _; rewrite /ind; case: eqP; rewrite ?mul1r ?mul0r.
Qed.

Lemma rotation_balanced p (nx : dart -> dart) : injective nx ->
  (forall d, tl (nx d) = tl d) -> (forall d, p (nx d) = p (tw d)) -> balanced p.
Proof.
move=> inj Ht Hp h c; apply: oppr_inj; rewrite -dart_sum oppr0.
under eq_bigr do rewrite mulrBr.
rewrite sumrB [X in _ - X](reindex_inj inj) /=.
by under [X in _ - X]eq_bigr do rewrite Ht Hp; rewrite subrr.
Qed.

Lemma one_term p h d : balanced p ->
  (forall x, tl x = tl d -> x <> d -> jump p h x = 0) -> jump p h d = 0.
Proof.
move=> B H; rewrite -(kirchhoff h (tl d) B) (bigD1 d) //= big1 ?addr0 // => x.
by case/andP=> /eqP ? /eqP ?; apply: H.
Qed.

Lemma two_terms p h d d' : balanced p -> d' <> d -> tl d' = tl d ->
  (forall x, tl x = tl d -> x <> d -> x <> d' -> jump p h x = 0) ->
  jump p h d + jump p h d' = 0.
Proof.
move=> B /eqP N T H; rewrite -(kirchhoff h (tl d) B) (bigD1 d) //= (bigD1 d') /=; last by rewrite T eqxx.
by rewrite big1 ?addr0 // => x /andP[/andP[/eqP ? /eqP ?] /eqP ?]; apply: H.
Qed.

(** Connectivity of an edge set without the poles, said by functions. *)
Definition locc (Z : pred E) s t (c : E -> int) := forall d d', Z d.1 -> Z d'.1 ->
  tl d = tl d' -> tl d <> s -> tl d <> t -> c d.1 = c d'.1.
Definition solid (Z : pred E) s t := forall c : E -> int, locc Z s t c ->
  forall e e', Z e -> Z e' -> c e = c e'.
(** [Z] carries a unit flow from [s] to [t]. *)
Definition joins (Z : pred E) s t := exists2 u : E -> int,
  forall e, ~~ Z e -> u e = 0 & forall c, \sum_e u e * dif tl c e = c t - c s.
(** Every piece of [Z] without the poles joins them. *)
Definition linked (Z : pred E) s t := joins Z s t /\ forall c : E -> int, locc Z s t c ->
  forall e, Z e -> joins (fun e' => Z e' && (c e' == c e)) s t.

Lemma joins_sub (Z Z' : pred E) s t : (forall e, Z e -> Z' e) -> joins Z s t -> joins Z' s t.
Proof. by move=> S [u U0 U]; exists u => // e N; apply: U0; apply: contra N; apply: S. Qed.

Lemma joins_sym Z s t : joins Z s t -> joins Z t s.
Proof.
case=> u U0 U; exists (fun e => - u e) => [e /U0 -> //|c].
by under eq_bigr do rewrite mulNr; rewrite sumrN U opprB.
Qed.

Lemma joins_dart Z s t : s <> t -> joins Z s t -> exists2 d : dart, Z d.1 & tl d = t.
Proof.
move=> N [u U0 /(_ (ind t))]; rewrite ind1 ind0 // => U.
have [|e _ H] := @sum_nz _ xpredT (fun e => u e * dif tl (ind t) e); first by rewrite U.
have Ze : Z e by apply/negPn/negP => /U0 K; apply: H; rewrite K mul0r.
move: H; rewrite /dif /ind; case: eqP => [? _|_]; first by exists (e, true).
by case: eqP => [? _|_]; [exists (e, false) | rewrite subrr mulr0].
Qed.

Lemma solid_linked Z s t : solid Z s t -> joins Z s t -> linked Z s t.
Proof.
move=> S J; split=> // c L e Ze; apply: joins_sub J => e' Ze'.
by rewrite Ze' (S c L e' e) ?eqxx.
Qed.
End Map.
Arguments tw {E} d.
Arguments twK {E} x.
