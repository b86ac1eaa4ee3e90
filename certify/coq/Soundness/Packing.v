(** When [no_packing] answers yes, there is no packing.

    [thick_of s], [known_of eps s]   a side's thickness and [known], in the integers of the theory
    [covers l y]                     the depth [y] lies in one of the ranges [l]
    [expand ks]                      the sides of some kinds, each as often as it occurs
    [spanned l]                      the total thickness of some sides
    [fits y l]                       the sides [l] can be stacked in that order, from depth [y] *)

From Edgepeel.Soundness Require Import Indices.
From Edgepeel.Sphere Require Import Numberings Bonds.
From Edgepeel.Program Require Import Packing.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition thick_of (s : side) : int := int_of_Z (thickness s).
Definition known_of eps (s : side) (gap : int) : int := int_of_Z (known eps s (Z_of_int gap)).

Lemma known_of_between eps s a b :
  between (known_of eps s) (int_of_Z a) (int_of_Z b) = int_of_Z (known_between eps s a b).
Proof.
rewrite /between /known_of /known_between (_ : Z_of_int _ = Z.abs (a - b)); last by lia.
by move: (known _ _ _) => k; lia.
Qed.

Lemma div2_bounds z : (2 * Z.div2 z <= z <= 2 * Z.div2 z + 1)%coqZ.
Proof. by have := Z.div2_odd z; case: Z.odd; move: (Z.div2 z) => half; rewrite /Z.b2z; lia. Qed.

(** * Sets of depths. Only one inclusion matters: no depth is lost. *)
Definition inside (y : int) (r : range) := int_of_Z r.1 <= y <= int_of_Z r.2.
Definition covers l y := has (inside y) l.

Lemma add_range_covers rising new y : inside y new || covers rising y -> covers (add_range rising new) y.
Proof.
case: rising => [|[low high] rest] //=; case: ifP => //= _.
by rewrite /inside /=; case: covers; rewrite ?orbT //; lia.
Qed.

Lemma unite_covers these those rising y :
  [|| covers these y, covers those y | covers rising y] -> covers (unite these those rising) y.
Proof.
have add_all l done : covers l y || covers done y -> covers (fold_left add_range l done) y.
  elim: l done => //= r l IH done covered; apply: IH.
  by case: (covers l y) covered => //=; rewrite orbF; apply: add_range_covers.
elim: these those rising => [|this these IH] those; first by case: those => // that those ?; apply: add_all.
elim: those => [|that those IH_those] rising covered; first exact: add_all.
rewrite /=; case: ifP => _; [apply: IH | apply: IH_those]; move: covered;
  [move: (@add_range_covers rising this y) | move: (@add_range_covers rising that y)]; rewrite /=;
  by case: (inside y this) (inside y that) (covers these y) (covers those y) => -[] [] [].
Qed.

Lemma trim_covers change l y y' : covers l y -> (forall r, inside y r -> inside y' (change r)) ->
  covers (trim change l) y'.
Proof.
move=> covered moves; elim/rev_ind: l covered => // r l IH.
rewrite /trim fold_left_app /covers has_cat /= orbF => /orP[/IH earlier|/moves moved].
  by case: ifP => //= _; apply/orP; right.
by rewrite ifT /= ?moved //; move: moved; rewrite /inside; lia.
Qed.

(** * Lots. The stacks stand at [y] and [y']; [left] sides go to the one and [right] to the other. *)
Definition reached (now : state) (y y' : int) := covers now.1 y /\ int_of_Z now.2 = y + y'.

Lemma lot_on_left deadline lot now y y' : reached now y y' -> y + int_of_Z lot <= int_of_Z deadline ->
  reached (stack_lot deadline lot now) (y + int_of_Z lot) y'.
Proof.
case=> covered both early; split; last by rewrite /=; lia.
by apply: unite_covers; rewrite (trim_covers covered) // => r; rewrite /inside /=; lia.
Qed.

Lemma lot_on_right deadline lot now y y' : reached now y y' -> y' + int_of_Z lot <= int_of_Z deadline ->
  reached (stack_lot deadline lot now) y (y' + int_of_Z lot).
Proof.
case=> covered both early; split; last by rewrite /=; lia.
by apply: unite_covers; rewrite orbCA (trim_covers covered) // => r; rewrite /inside /=; lia.
Qed.

Definition in_time (deadline t y n : int) := 0 <= n /\ (0 < n -> y + n * t <= deadline).

Lemma lots_reach deadline t n now y y' on_left on_right : 0 <= int_of_Z t -> reached now y y' ->
  on_left + on_right = int_of_Z (Zpos n) ->
  in_time (int_of_Z deadline) (int_of_Z t) y on_left -> in_time (int_of_Z deadline) (int_of_Z t) y' on_right ->
  reached (stack_lots deadline t n now) (y + on_left * int_of_Z t) (y' + on_right * int_of_Z t).
Proof.
move=> not_negative.
have take_lot lot z m : 0 < int_of_Z lot <= m -> in_time (int_of_Z deadline) (int_of_Z t) z m ->
    [/\ z + int_of_Z (lot * t) <= int_of_Z deadline,
        in_time (int_of_Z deadline) (int_of_Z t) (z + int_of_Z (lot * t)) (m - int_of_Z lot) &
        z + m * int_of_Z t = z + int_of_Z (lot * t) + (m - int_of_Z lot) * int_of_Z t].
  by rewrite /in_time; split; nia.
elim: n now y y' on_left on_right => [half IH|half IH|] now y y' a b start shares fits_a fits_b; last first.
- have [[is_a is_b]|[is_a is_b]] : a = 1 /\ b = 0 \/ a = 0 /\ b = 1 by move: fits_a.1 fits_b.1 shares; clear; lia.
    by move: fits_a.2; rewrite is_a is_b mul0r addr0 mul1r => early; apply/lot_on_left/early.
  by move: fits_b.2; rewrite is_a is_b mul0r addr0 mul1r => early; apply/lot_on_right/early.
all: cbn [stack_lots]; set lot := (X in stack_lot _ (X * t)%coqZ).
all: have /orP[/take_lot/(_ fits_a)|/take_lot/(_ fits_b)] : (0 < int_of_Z lot <= a) || (0 < int_of_Z lot <= b)
       by move: shares; rewrite /lot; clear; lia.
all: case=> early fits_rest ->; apply: IH => //; try by move: shares; rewrite /lot; clear; lia.
all: by [apply: lot_on_left | apply: lot_on_right].
Qed.

(** * Kinds *)
Fixpoint expand (ks : kinds) : seq side := if ks is (s, n) :: rest then nseq (N.to_nat n) s ++ expand rest else [::].
Definition spanned (l : seq side) : int := \sum_(s <- l) thick_of s.

Lemma kinds_of_expand listed : expand (kinds_of listed) = seq.rev [seq beyond ip.2 | ip <- listed].
Proof.
elim/rev_ind: listed => // ip listed IH; rewrite /kinds_of fold_left_app map_cat rev_cat -IH /= -/(kinds_of _).
by case: (kinds_of _) => // -[s n] rest /=; case: same_side_spec => //= ->; rewrite N2Nat.inj_succ.
Qed.

Lemma total_thickness_spanned ks : int_of_Z (total_thickness ks) = spanned (expand ks).
Proof.
rewrite -[RHS]add0r -[0]/(int_of_Z Z0) /total_thickness.
elim: ks Z0 => [|[s n] rest IH] sum; first by rewrite /spanned big_nil addr0.
rewrite /= IH /spanned big_cat big_nseq iter_addr_0 /= addrA; congr (_ + _).
by rewrite -mulr_natl natz /thick_of; lia.
Qed.

Lemma without_one s ks : s \in expand ks -> perm_eq (expand ks) (s :: expand (without s ks)).
Proof.
have appended a passed rest :
    seq.count a (expand (rev_append passed rest)) = (seq.count a (expand passed) + seq.count a (expand rest))%N.
  by elim: passed rest => //= -[s' n] passed IH rest; rewrite IH /= !count_cat addnA [(_ + seq.count a (nseq _ _))%N]addnC.
move=> occurs; apply/permP => a; rewrite /without -[LHS]/(seq.count a (expand [::]) + _)%N.
elim: ks [::] occurs => // -[s' n] rest IH passed /=; rewrite mem_cat mem_nseq count_cat.
case: ifP => [/andP[some /same_side_spec <-] _|absent].
  rewrite appended /= count_cat (_ : N.to_nat n = (N.to_nat (N.pred n)).+1) /=; last by lia.
  by rewrite -addnA addnCA.
rewrite -[same_side s s']/(s == s') in absent; rewrite (_ : _ && _ = false); last by case: eqP absent; lia.
by move/(IH ((s', n) :: passed)) => /= <-; rewrite count_cat addnCA addnA.
Qed.

Section Stacks.
Variables (eps : bool) (most : Z).
Notation overhang_of s := (int_of_Z (overhang eps s)).

Fixpoint fits (y : int) l :=
  if l is s :: rest then (y + thick_of s + overhang_of s <= int_of_Z most) && fits (y + thick_of s) rest else true.

Definition stacks_after s s' := (0 <= thick_of s') && (overhang_of s' <= overhang_of s).

(** A side of greatest overhang may go first: it then ends earlier, and those that it passes end no later
    than it did, under a looser limit. *)
Lemma greatest_first s y l : s \in l -> all (stacks_after s) l -> fits y l -> fits y (s :: rem s l).
Proof.
elim: l y => // s' l IH y; rewrite inE eq_sym /=; case: eqP => [->|_] //= occurs.
case/andP=> later all_later /andP[_ /(IH _ occurs all_later)/andP[early rest_fits]].
rewrite -/fits in rest_fits; rewrite [y + _ + thick_of s']addrAC rest_fits andbT; move: later early; rewrite /stacks_after.
by move: (overhang_of s) (overhang_of s') (thick_of s) (thick_of s'); clear; lia.
Qed.

(** So all the sides of the first kind may go first, some on the left and some on the right. *)
Lemma kind_first s n rest l r y y' : all (stacks_after s) (nseq n s ++ rest) ->
  perm_eq (l ++ r) (nseq n s ++ rest) -> fits y l -> fits y' r ->
  exists (a b : int) l' r', [/\ a + b = n%:Z, perm_eq (l' ++ r') rest, spanned l = a * thick_of s + spanned l',
    fits (y + a * thick_of s) l' /\ fits (y' + b * thick_of s) r' &
    in_time (int_of_Z (most - overhang eps s)) (thick_of s) y a
    /\ in_time (int_of_Z (most - overhang eps s)) (thick_of s) y' b].
Proof.
elim: n l r y y' => [|n IH] l r y y' later shared fits_l fits_r.
  by exists 0, 0, l, r; rewrite !mul0r !addr0 add0r.
have := later; rewrite -(perm_all _ shared) all_cat => /andP[later_l later_r].
have one_more (z m : int) : z + thick_of s + overhang_of s <= int_of_Z most ->
    in_time (int_of_Z (most - overhang eps s)) (thick_of s) (z + thick_of s) m ->
    in_time (int_of_Z (most - overhang eps s)) (thick_of s) z (1 + m).
  rewrite /in_time mulrDl mul1r; move: (overhang _ _) (thick_of s) => h t.
  by case: (m =P 0) => [->|]; clear; lia.
case/andP: later => _ later; have : s \in l ++ r by rewrite (perm_mem shared) mem_head.
rewrite mem_cat => /orP[] occurs.
  have /andP[early fits_rest] := greatest_first occurs later_l fits_l.
  have [|a [b [l' [r' [sum ? spans ? [? ?]]]]]] := IH _ _ _ _ later _ fits_rest fits_r.
    by rewrite -(perm_cons s) -(permPr shared) -cat_cons perm_cat2r perm_sym perm_to_rem.
  exists (1 + a), b, l', r'; rewrite mulrDl mul1r addrA; split; auto; first by move: sum; clear; lia.
  by rewrite -addrA -spans /spanned (big_rem s).
have /andP[early fits_rest] := greatest_first occurs later_r fits_r.
have [|a [b [l' [r' [sum ? spans ? [? ?]]]]]] := IH _ _ _ _ later _ fits_l fits_rest.
  by rewrite -(perm_cons s) -(permPr shared) -cat1s perm_catCA perm_cat2l perm_sym perm_to_rem.
by exists a, (1 + b), l', r'; rewrite mulrDl mul1r [y' + _]addrA; split; auto; move: sum; clear; lia.
Qed.

Lemma falling_overhang s n rest : falling eps ((s, n) :: rest) ->
  falling eps rest /\ all (fun s' => overhang_of s' <= overhang_of s) (expand ((s, n) :: rest)).
Proof.
elim: rest s n => [|[s' n'] rest IH] s n; rewrite [expand _]/= all_cat all_nseq lexx orbT //.
case/andP=> less rest_falls; split=> //; apply: sub_all (IH _ _ rest_falls).2 => s''.
by move: less => /=; move: (overhang _ _) (overhang _ _) (overhang _ _); clear; lia.
Qed.

Lemma stacks_reach ks now l r y y' : falling eps ks -> all (fun s => 0 <= thick_of s) (expand ks) ->
  perm_eq (l ++ r) (expand ks) -> fits y l -> fits y' r -> reached now y y' ->
  covers (fold_left (stack_kind eps most) ks now).1 (y + spanned l).
Proof.
elim: ks now l r y y' => [|[s n] rest IH] now l r y y'.
  by move=> _ _ /perm_nilP; case: l => // _ _ _ []; rewrite /spanned big_nil addr0.
case/falling_overhang=> rest_falls less thick shared fits_l fits_r start.
have later : all (stacks_after s) (expand ((s, n) :: rest)) by rewrite [all _ _]all_predI thick.
move: thick; rewrite [expand _]/= all_cat all_nseq => /andP[thick_s thick].
case: n {less} thick_s later shared => [|n] thick_s later shared; first exact: IH shared fits_l fits_r start.
have [a [b [l' [r' [sum shared' -> [fits_l' fits_r'] [? ?]]]]]] := kind_first later shared fits_l fits_r.
rewrite addrA; apply: IH shared' fits_l' fits_r' _ => //; apply: lots_reach => //.
by move: thick_s; rewrite /thick_of [_.1]/=; clear; lia.
Qed.

Lemma never_fits_at middle both r a b : never_fits eps most middle both r -> inside a r ->
  a + b = int_of_Z both -> `|a - b| <= thick_of middle -> int_of_Z most < between (known_of eps middle) a b.
Proof.
rewrite /never_fits /inside /thick_of; set low := Z.max _ _; set high := Z.min _ _ => none within sum gap.
have in_range : (low <= Z_of_int a <= high)%coqZ.
  move: (div2_bounds (both - thickness middle + 1)) (div2_bounds (both + thickness middle)) within sum gap.
  by rewrite /low /high; move: (Z.div2 _) (Z.div2 _); clear; lia.
clearbody low high; have /(all_below_at none) : (Z.to_N (Z_of_int a - low) <? Z.to_N (high - low + 1))%num.
  by move: in_range; clear; lia.
rewrite /= (_ : (low + _)%coqZ = Z_of_int a); last by move: in_range; clear; lia.
rewrite (_ : (both - _)%coqZ = Z_of_int b); last by move: sum; clear; lia.
by rewrite -{2}[a]Z_of_intK -{2}[b]Z_of_intK known_of_between; move: (known_between _ _ _ _); clear; lia.
Qed.

Variables (I : finType) (side_of : I -> side).
Notation th := (fun i => thick_of (side_of i)).
Notation kn := (fun i => known_of eps (side_of i)).
Hypothesis not_negative : forall i, 0 <= thick_of (side_of i).

Lemma stack_fits y l : stack th kn (int_of_Z most) y l -> fits y [seq side_of i | i <- l].
Proof.
elim: l y => //= i l IH y /andP[+ /IH ->]; rewrite andbT /known_of /thick_of int_of_ZK /overhang.
by move: (known _ _ _); clear; lia.
Qed.

Theorem no_packing_sound (J : pred I) gap ks : perm_eq [seq side_of i | i <- enum J] (expand ks) ->
  no_packing eps gap most ks -> ~ packing th kn J (int_of_Z gap) (int_of_Z most).
Proof.
move=> same_sides none [l [m [r [shared /stack_fits fits_l /stack_fits fits_r gap_fits]]]].
have {}shared : perm_eq (side_of m :: [seq side_of i | i <- l] ++ [seq side_of i | i <- r]) (expand ks).
  by rewrite -(permPr same_sides) -(permPr (perm_map side_of shared)) map_cat -cat1s perm_catCA.
have occurs : side_of m \in expand ks by rewrite -(perm_mem shared) mem_head.
have [n listed some] : exists2 n, In (side_of m, n) ks & (n =? 0)%num = false.
  elim: (ks) occurs => // -[s n] rest IH; rewrite mem_cat mem_nseq => /orP[/andP[some /eqP ->]|/IH[n' ? ?]].
    by exists n; [left | move: some; clear; lia].
  by exists n'; first right.
have spans l' : spanned [seq side_of i | i <- l'] = stack_height th l' by apply: big_map.
have sum : stack_height th l + (int_of_Z gap + stack_height th r) = int_of_Z (gap + total_thickness ks - thickness (side_of m)).
  have := total_thickness_spanned ks; rewrite /spanned -(perm_big _ shared) big_cons big_cat /= -!/(spanned _) !spans.
  by move: (stack_height _ l) (stack_height _ r) (total_thickness ks); rewrite /thick_of; clear; lia.
apply/negP; rewrite -ltNge; have := forallb_in none listed; rewrite /= some => /orP[/= misses|/andP[falls misses]].
  apply: (never_fits_at misses) => //; have positive l' : 0 <= stack_height th l' by apply: sumr_ge0.
  by move: sum (positive l) (positive r); rewrite /inside /=; move: (stack_height _ l) (stack_height _ r); clear; lia.
rewrite (permPr (without_one occurs)) perm_cons in shared.
have : covers (left_depths eps gap most (without (side_of m) ks)) (stack_height th l).
  rewrite -spans -[spanned _]add0r; apply: stacks_reach (shared) fits_l fits_r _ => //; last by split; rewrite ?add0r.
  by rewrite -(perm_all _ shared) -map_cat all_map; apply/allP => i _; apply: not_negative.
elim: (left_depths _ _ _ _) misses => //= range ranges IH /andP[misses /IH later] /orP[within|//].
exact: never_fits_at misses within sum gap_fits.
Qed.
End Stacks.
