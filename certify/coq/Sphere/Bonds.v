(** The rule for P: if the parts of a bond have no packing, then every embedding of it has a costly part.

    On the sphere the parts stand in one cyclic order. Let the depths of the faces rise from both ends of that
    order and meet in the middle; if no part were costly, that would be a packing.

    [oriented pole s t from]: each part [i] joins [s] to [t], and its dart [(i, from i)] leaves [s].
    [bond pole]:              the skeleton has such an orientation, with distinct [s] and [t].
    [stack_height l]:         the total thickness of the parts [l].
    [stack K y l]:            the parts [l], stacked in that order from the depth [y], cost at most [K].
    [packing J g K]:          the parts [J] have a packing at gap [g] within [K], as docs/certificate.md says.
    [tent span y]:            the depth at the height [y], when it is 0 at the heights 0 and [span].
    [chain f l f']:           the parts [l] stand side by side, from the face [f] to the face [f']. *)

From Edgepeel.Sphere Require Import Maps Numberings.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition tent (span y : int) := Num.min y (span - y).

Lemma tent_rising span y : 2 * y <= span -> tent span y = y.
Proof. by move=> early; apply: min_l; lia. Qed.

Lemma tent_falling span y : span <= 2 * y -> tent span y = span - y.
Proof. by move=> late; apply: min_r; lia. Qed.

Lemma tent_step span y t : 0 <= t -> `|tent span (y + t) - tent span y| <= t.
Proof. by rewrite /tent ler_norml; lia. Qed.

Section Bonds.
Variable I : finType.
Notation dart := (I * bool)%type.
Variables (pole : dart -> label) (weight : label -> int) (thickness : I -> int) (known : I -> int -> int).
Implicit Types (J : pred I) (h : label -> int) (l : seq I).

Definition oriented s t (from : I -> bool) := forall i, pole (i, from i) = s /\ pole (i, ~~ from i) = t.
Definition bond := exists s t from, s <> t /\ oriented s t from.

(** By exchanging the poles, any dart can be made to leave [t]. *)
Lemma bond_from y : bond -> exists s t from, [/\ s <> t, oriented s t from & y = (y.1, ~~ from y.1)].
Proof.
  case: y => e b [s [t [from [distinct ends]]]] /=.
  case: (b =P ~~ from e) => [->|other]; first by exists s, t, from.
  exists t, s, (fun i => ~~ from i); split; first exact: nesym.
    by move=> i; rewrite negbK; case: (ends i).
  by case: b (from e) other => -[].
Qed.

(** * Packings *)

Definition stack_height l : int := \sum_(i <- l) thickness i.

Fixpoint stack (K y : int) l :=
  if l is i :: rest then (y + known i (thickness i) <= K) && stack K (y + thickness i) rest else true.

Definition packing J (g K : int) := exists l m r,
  [/\ perm_eq (l ++ m :: r) (enum J), stack K 0 l, stack K g r,
      `|stack_height l - (g + stack_height r)| <= thickness m &
      between (known m) (stack_height l) (g + stack_height r) <= K].

Lemma height_nil : stack_height [::] = 0.
Proof. exact: big_nil. Qed.

Lemma height_cons i l : stack_height (i :: l) = thickness i + stack_height l.
Proof. exact: big_cons. Qed.

Lemma height_cat l l' : stack_height (l ++ l') = stack_height l + stack_height l'.
Proof. exact: big_cat. Qed.

Lemma height_rev l : stack_height (rev l) = stack_height l.
Proof. by apply: perm_big; rewrite perm_rev. Qed.

Lemma height_of_all J l : perm_eq l (enum J) -> stack_height l = \sum_(i | J i) thickness i.
Proof. by move=> lists; rewrite /stack_height (perm_big _ lists) big_enum. Qed.

Let positive l := all (fun i => 0 <= thickness i) l.

Lemma height_positive l : positive l -> 0 <= stack_height l.
Proof. by move/allP => each; rewrite /stack_height big_seq sumr_ge0. Qed.

(** When [known] is at least the thickness bound, the middle part gives that bound for the whole bond. *)
Lemma thick_no_packing J (eps : bool) (x : int) : 2 * x <= \sum_(i | J i) thickness i + eps%:Z ->
  (forall i a, 0 <= a <= thickness i -> thickness i + a + eps%:Z <= 2 * known i a + 1) ->
  ~ packing J 0 (x - 1).
Proof.
  move=> + least [l [m [r [lists _ _]]]].
  rewrite -(height_of_all lists) height_cat height_cons add0r /between.
  move: (stack_height l) (stack_height r) => a b + gap; move: (least m `|a - b|).
  by rewrite normr_ge0 gap => /(_ isT); move: (known m _) (thickness m) (eps%:Z); clear; lia.
Qed.

Lemma stack_each K (y : int) l :
  (forall below i above, l = below ++ i :: above -> y + stack_height below + known i (thickness i) <= K) ->
  stack K y l.
Proof.
  elim: l y => //= i l shorter y each; have := each [::] i l erefl; rewrite height_nil addr0 => -> /=.
  apply: shorter => below j above splits.
  by have := each (i :: below) j above; rewrite height_cons splits addrA; apply.
Qed.

Lemma middle_part l (span : int) : l <> [::] -> 0 <= span <= 2 * stack_height l -> exists below m above,
  l = below ++ m :: above /\ 2 * stack_height below <= span <= 2 * (stack_height below + thickness m).
Proof.
  elim: l span => // i l shorter span _; rewrite height_cons => within.
  case: (lerP span (2 * thickness i)) => here.
    by exists [::], i, l; rewrite height_nil; split=> //; move: within here; clear; lia.
  have [is_nil||below [m [above [-> middle]]]] := shorter (span - 2 * thickness i).
  - by move: within here; rewrite is_nil height_nil; clear; lia.
  - by move: within here; clear; lia.
  by exists (i :: below), m, above; rewrite height_cons; split=> //; move: middle; clear; lia.
Qed.

(** Stand the parts side by side under a tent. If none costs more than [K], take the one under the ridge as
    the middle: those before it are the left stack, and those after it, last first, are the right. *)
Lemma cheap_tent_packs J l (g K : int) (span := g + stack_height l) :
  perm_eq l (enum J) -> l <> [::] -> positive l -> 0 <= g <= stack_height l ->
  (forall below i above, l = below ++ i :: above ->
     between (known i) (tent span (stack_height below))
                       (tent span (stack_height below + thickness i)) <= K) ->
  packing J g K.
Proof.
  move=> lists some all_positive gap cheap.
  have [|before [m [after [splits /andP[early late]]]]] := @middle_part l span some.
    by move: gap; rewrite /span; clear; lia.
  have is_span : span = stack_height before + thickness m + (g + stack_height after).
    by rewrite /span splits height_cat height_cons; clear; lia.
  clearbody span; have [before_positive after_positive] : positive before /\ positive after.
    by move: all_positive; rewrite splits /positive all_cat => /and3P[].
  exists before, m, (rev after); rewrite height_rev; split.
  - by apply: perm_trans lists; rewrite splits perm_cat2l perm_cons perm_rev.
  - apply: stack_each => below i above is_before.
    move: before_positive early (cheap below i (above ++ m :: after)).
    rewrite splits is_before -catA /positive all_cat height_cat height_cons.
    case/and3P=> _ thick /height_positive rest early.
    rewrite !tent_rising; try by move: thick rest early; clear; lia.
    by rewrite (between_gap _ _ thick) add0r; apply.
  - apply: stack_each => below i above /(canRL revK); rewrite rev_cat rev_cons cat_rcons => is_after.
    move: after_positive is_span (cheap (before ++ m :: rev above) i (rev below)).
    rewrite splits is_after -catA /positive all_cat !(height_cat, height_cons) (height_rev below).
    case/and3P=> /height_positive rest thick _ is_span /(_ erefl).
    rewrite !tent_falling; try by move: thick rest late; clear; lia.
    rewrite between_sym -(between_gap (known i) _ thick).
    by congr (between _ _ _ <= _); move: is_span; clear; lia.
  - by move: is_span early late; rewrite ler_norml; clear; lia.
  - move: (cheap _ _ _ splits); rewrite (tent_rising early) (tent_falling late) is_span.
    by rewrite [_ + (g + _)]addrC addrK.
Qed.

(** * The order of the parts on the sphere *)

Variables (bank : dart -> label) (from : I -> bool) (s t : label).
Hypotheses (is_sphere : sphere pole bank) (distinct : s <> t) (ends : oriented s t from).
Let left_bank i := bank (i, from i).
Let right_bank i := bank (i, ~~ from i).
Let across h i := h (right_bank i) - h (left_bank i).

Lemma jump_across h d : `|jump bank h d| = `|across h d.1|.
Proof.
  by case: d => i b; rewrite /across /left_bank /right_bank /=; case: b (from i) => -[] //; apply: distrC.
Qed.

(** Round the whole bond a potential comes back to where it was, and that is the only condition on it. *)
Lemma across_others h e : \sum_(i | i != e) across h i = h (left_bank e) - h (right_bank e).
Proof.
  suff /eqP : \sum_i across h i = 0 by rewrite (bigD1 e) //= addrC addr_eq0 opprB => /eqP.
  rewrite -[RHS](is_sphere.1 h (indicator t)); apply: eq_bigr => i _.
  rewrite /rise /across /right_bank /left_bank; case: (from i) (ends i) => /= -[-> ->];
    by rewrite indicator_at (indicator_off distinct) ?mulr1 ?mulrN1 ?opprB.
Qed.

Lemma bond_potential e (amount : I -> int) :
  exists h, h (right_bank e) = 0 /\ forall i, i != e -> across h i = amount i.
Proof.
  pose flow i := if i == e then - (\sum_(j | j != e) amount j) else amount i.
  have [|h rises] := is_sphere.2 (fun i => if from i then - flow i else flow i).
    move=> c; rewrite (eq_bigr (fun i => flow i * (c t - c s))) => [|i _]; last first.
      by rewrite /rise; case: (from i) (ends i) => /= -[-> ->] //; rewrite mulNr -mulrN opprB.
    rewrite -mulr_suml (bigD1 e) //= {1}/flow eqxx [X in _ + X](eq_bigr amount) ?addNr ?mul0r // => i.
    by rewrite /flow => /negbTE ->.
  exists (fun f => h f - h (right_bank e)); split=> [|i /negbTE other]; first exact: subrr.
  move: (rises i); rewrite /flow other /rise /across opprB subrKA /right_bank /left_bank.
  by case: (from i) => //= /(congr1 -%R); rewrite opprB opprK.
Qed.

Fixpoint chain f l f' := if l is i :: rest then left_bank i = f /\ chain (right_bank i) rest f' else f = f'.

Lemma across_chain h f l f' : chain f l f' -> \sum_(i <- l) across h i = h f' - h f.
Proof.
  elim: l f => [f ->|i l shorter f [<- /shorter rest]]; first by rewrite big_nil subrr.
  by rewrite big_cons rest addrC subrKA.
Qed.

(** Parts whose banks cancel but for [f] and [f'] hold a chain from the one to the other. Some part starts at
    [f], or the indicator of [f] could not fall; take it, and go on from its other bank. *)
Lemma chain_within l f f' : uniq l -> (forall h, \sum_(i <- l) across h i = h f' - h f) ->
  exists l', [/\ uniq l', {subset l' <= l} & chain f l' f'].
Proof.
  have [n] := ubnP (size l); elim: n l f => // n shorter l f small no_repeat cancels.
  case: (f' =P f) => [->|apart]; first by exists [::].
  case: (boolP (has (fun i => left_bank i == f) l)) => [/hasP[i listed /eqP starts]|/hasPn none]; last first.
    suff : 0 <= indicator f f' - indicator f f by rewrite indicator_at indicator_off.
    rewrite -cancels big_seq sumr_ge0 // => i /none/eqP other.
    by rewrite /across (indicator_off other) /indicator; case: ifP.
  have [||h|l' [no_repeat' included chained]] := shorter (rem i l) (right_bank i).
  - by rewrite size_rem //; case: (l) listed small.
  - exact: rem_uniq.
  - by move: (cancels h); rewrite (big_rem i) //= {1}/across starts; move: (\sum_(_ <- _) _); clear; lia.
  exists (i :: l'); split=> //= [|j]; last by rewrite inE => /predU1P[-> //|/included/mem_rem].
  by rewrite no_repeat' andbT; apply/negP => /included; rewrite mem_rem_uniq // inE eqxx.
Qed.

(** The other parts stand in one chain between the banks of [e]. If a chain missed the part [j], a potential
    that changes across [j] and [e] alone would not change along it. *)
Theorem bond_is_chain e : exists2 l, perm_eq l (enum (predC1 e)) & chain (right_bank e) l (left_bank e).
Proof.
  have [h|l [no_repeat included chained]] :=
    @chain_within _ (right_bank e) (left_bank e) (enum_uniq (predC1 e)).
    by rewrite big_enum; apply: across_others.
  exists l; last exact: chained.
  apply: (uniq_perm no_repeat (enum_uniq _)) => j; apply/idP/idP => [/included //|].
  rewrite mem_enum inE => other; apply/negPn/negP => missed.
  have [h [_ changes]] := bond_potential e (fun i => if i == j then 1 else 0).
  have := across_others h e; rewrite -(across_chain h chained) (bigD1 j) //= changes // eqxx big_seq !big1 //.
    move=> i listed; rewrite changes; last by move/included: listed; rewrite mem_enum.
    by case: eqP => // is_j; rewrite -is_j listed in missed.
  by move=> i /andP[not_e /negbTE not_j]; rewrite (changes _ not_e) not_j.
Qed.

(** So a potential gives each face its height in that chain. *)
Lemma chain_heights e : exists l height,
  [/\ perm_eq l (enum (predC1 e)), height (right_bank e) = 0, height (left_bank e) = stack_height l &
      forall below i above, l = below ++ i :: above ->
        height (left_bank i) = stack_height below /\
        height (right_bank i) = stack_height below + thickness i].
Proof.
  have [l lists chained] := bond_is_chain e; have [height [starts changes]] := bond_potential e thickness.
  have {}changes i : i \in l -> across height i = thickness i.
    by rewrite (perm_mem lists) mem_enum; apply: changes.
  have after below f : {subset below <= l} -> chain (right_bank e) below f -> height f = stack_height below.
    move=> included /(across_chain height); rewrite starts subr0 => <-.
    by apply: eq_big_seq => i /included/changes.
  exists l, height; split=> // [|below i above splits]; first exact: after.
  have <- : height (left_bank i) = stack_height below.
    apply: after => [j listed|]; first by rewrite splits mem_cat listed.
    by move: chained; rewrite splits; elim: (below) (right_bank e) => [f [->]|j r shorter f [<- /shorter]].
  by rewrite -changes 1?addrC ?subrK // splits mem_cat mem_head orbT.
Qed.

(** * The rules *)

Notation respects := (respects_thickness thickness).
Notation numbering := (has_numbering pole weight thickness known).

Lemma tent_numbering J l h (g x : int) (span := g + stack_height l) :
  perm_eq l (enum J) -> l <> [::] -> (forall i, J i -> 0 <= thickness i) -> 0 <= g <= stack_height l ->
  (forall below i above, l = below ++ i :: above ->
     h (left_bank i) = tent span (stack_height below) /\
     h (right_bank i) = tent span (stack_height below + thickness i)) ->
  ~ packing J g (x - 1) -> respects J bank h /\ has_term pole weight thickness known J bank h x.
Proof.
  move=> lists some thick gap under_tent no_packing.
  have listed i : (i \in l) = J i by rewrite (perm_mem lists) mem_enum.
  have steps : respects J bank h.
    move=> d counted; rewrite jump_across /across; move: (thick _ counted); rewrite -listed in counted.
    have [below [above /under_tent[-> ->]]] : exists below above, l = below ++ d.1 :: above.
      by case/splitPr: counted => below above; exists below, above.
    exact: tent_step.
  split=> //; pose value i := between (known i) (h (left_bank i)) (h (right_bank i)).
  case: (pickP (fun i => J i && (x <= value i))) => [i /andP[counted costly]|none].
    left; exists (i, from i), (h (left_bank i)), (h (right_bank i)); rewrite distrC !lexx.
    by split; [| | |apply: (steps (i, from i))|].
  case: no_packing; apply: (cheap_tent_packs lists some _ gap) => [|below i above splits].
    by apply/allP => i; rewrite listed; apply: thick.
  have [<- <-] := under_tent _ _ _ splits; move: (none i).
  by rewrite -listed splits mem_cat mem_head orbT -/(value i); move: (value i); clear; lia.
Qed.

(** The thickness of a P side is the sum of those of its parts. *)
Theorem bond_width e :
  (forall i, i != e -> 0 <= thickness i) -> has_width thickness bank e (\sum_(i | i != e) thickness i).
Proof.
  move=> thick; have [h [_ changes]] := bond_potential e thickness; exists h; split=> [d other|].
    by rewrite jump_across (changes _ other) ger0_norm ?lexx //; apply: thick.
  by rewrite -(eq_bigr _ changes) across_others (jump_across h (e, false)) distrC ler_norm.
Qed.

(** A claim: the tent stands on the two faces of the entry [e], at the depths 0 and [g]. *)
Theorem bond_claim e (g x : int) : (exists i, i != e) -> (forall i, i != e -> 0 <= thickness i) ->
  0 <= g <= \sum_(i | i != e) thickness i -> ~ packing (predC1 e) g (x - 1) ->
  numbering (predC1 e) bank (e, ~~ from e) 0 g x.
Proof.
  move=> [i other] thick gap no_packing; have [l [height [lists starts finishes heights]]] := chain_heights e.
  rewrite -(height_of_all lists) in gap; pose h f := tent (g + stack_height l) (height f).
  have [is_nil|below j above|steps term] := @tent_numbering _ l h g x lists _ thick gap _ no_packing.
  - by move: (perm_mem lists i); rewrite is_nil mem_enum inE other.
  - by rewrite /h => /heights[-> ->].
  exists h; split; [exact: steps | | | exact: term]; rewrite /h /mate /= ?negbK le_minl.
    by rewrite [height _]starts lexx.
  by rewrite [height _]finishes addrK lexx orbT.
Qed.

(** The bond's own faces: cut the outer one in two, and the tent stands on its halves. *)
Theorem bond_own_face e (x : int) : (forall i, 0 <= thickness i) -> ~ packing predT 0 (x - 1) ->
  exists b, numbering predT bank (e, ~~ from e) 0 b x.
Proof.
  move=> thick no_packing; have [l [height [lists starts finishes heights]]] := chain_heights e.
  have lists_all : perm_eq (rcons l e) (enum (@predT I)).
    rewrite perm_rcons; apply: uniq_perm; rewrite ?enum_uniq //=.
      by rewrite (perm_uniq lists) enum_uniq (perm_mem lists) mem_enum inE eqxx.
    by move=> i; rewrite inE (perm_mem lists) !mem_enum !inE orbN.
  have whole : stack_height (rcons l e) = stack_height l + thickness e.
    by rewrite -cats1 height_cat height_cons height_nil addr0.
  pose h f := tent (0 + stack_height (rcons l e)) (height f).
  have [||below i above|steps term] :=
    @tent_numbering _ _ h 0 x lists_all _ (fun i _ => thick i) _ _ no_packing.
  - by case: (l).
  - exact: sumr_ge0.
  - case/lastP: above => [|above j]; last by rewrite -rcons_cons -rcons_cat /h => /rcons_inj[/heights[-> ->]].
    rewrite cats1 => /rcons_inj[<- <-].
    by rewrite /h starts finishes -whole /tent add0r subr0 subrr [Num.min 0 _]minC.
  exists (h (bank (mate (e, ~~ from e)))), h; split; [exact: steps | | exact: lexx | exact: term].
  by rewrite /h [height _]starts le_minl lexx.
Qed.
End Bonds.
