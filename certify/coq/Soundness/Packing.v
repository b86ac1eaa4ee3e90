(** When [no_packing] answers yes, there is no packing.

    Take any packing. Its stacks can be sorted by falling overhang, and then the sides of each kind can be
    split into the program's lots. So the program reaches the depth at which the left stack ends, and there
    it finds that the middle part does not fit.

    [thick_of s], [known_of eps s]   a side's thickness and [known], in the integers of the theory
    [inside y r], [covers l y]       the depth [y] lies in the range [r], or in one of the ranges [l]
    [reached now y y']               in the state [now], the two stacks may stand at [y] and [y']
    [in_time deadline t y n]         [n] sides of thickness [t], stacked from [y], end by the deadline
    [expand ks]                      the sides of some kinds, each as often as it occurs
    [spanned l]                      the total thickness of some sides
    [fits y l]                       the sides [l] can be stacked in that order, from the depth [y]
    [stacks_after s s']              [s'] has no greater overhang than [s], and no negative thickness *)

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
    elim: l done => //= r l shorter done covered; apply: shorter.
    by case: (covers l y) covered => //=; rewrite orbF; apply: add_range_covers.
  elim: these those rising => [|this these after_this] those.
    by case: those => // that those ?; apply: add_all.
  elim: those => [|that those after_that] rising covered; first exact: add_all.
  rewrite /=; case: ifP => _; [apply: after_this | apply: after_that]; move: covered;
    [move: (@add_range_covers rising this y) | move: (@add_range_covers rising that y)]; rewrite /=;
    by case: (inside y this) (inside y that) (covers these y) (covers those y) => -[] [] [].
Qed.

Lemma trim_covers change l y y' : covers l y -> (forall r, inside y r -> inside y' (change r)) ->
  covers (trim change l) y'.
Proof.
  move=> covered moves; elim/rev_ind: l covered => // r l shorter.
  rewrite /trim fold_left_app /covers has_cat /= orbF => /orP[/shorter earlier|/moves moved].
    by case: ifP => //= _; apply/orP; right.
  by rewrite ifT /= ?moved //; move: moved; rewrite /inside; clear; lia.
Qed.

(** * Lots *)

Definition reached (now : state) (y y' : int) := covers now.1 y /\ int_of_Z now.2 = y + y'.

Lemma lot_on_left deadline lot now y y' : reached now y y' -> y + int_of_Z lot <= int_of_Z deadline ->
  reached (stack_lot deadline lot now) (y + int_of_Z lot) y'.
Proof.
  case=> covered both early; split; last by move: both => /=; clear; lia.
  by apply: unite_covers; rewrite (trim_covers covered) // => r; move: early; rewrite /inside /=; clear; lia.
Qed.

Lemma lot_on_right deadline lot now y y' : reached now y y' -> y' + int_of_Z lot <= int_of_Z deadline ->
  reached (stack_lot deadline lot now) y (y' + int_of_Z lot).
Proof.
  case=> covered both early; split; last by move: both => /=; clear; lia.
  apply: unite_covers; rewrite orbCA (trim_covers covered) // => r.
  by move: both early; rewrite /inside /=; clear; lia.
Qed.

Definition in_time (deadline t : Z) (y n : int) :=
  0 <= n /\ (0 < n -> y + n * int_of_Z t <= int_of_Z deadline).

Lemma take_lot deadline t lot y n : 0 <= int_of_Z t -> in_time deadline t y n -> 0 < int_of_Z lot <= n ->
  let after := y + int_of_Z (lot * t) in
  [/\ after <= int_of_Z deadline, in_time deadline t after (n - int_of_Z lot) &
      y + n * int_of_Z t = after + (n - int_of_Z lot) * int_of_Z t].
Proof.
  move=> thick [_ early] /andP[some enough] after.
  have ends : y + n * int_of_Z t = after + (n - int_of_Z lot) * int_of_Z t.
    by rewrite /after; clear; lia.
  have {}early := early (lt_le_trans some enough); rewrite ends in early; rewrite -subr_ge0 in enough.
  by split=> //; apply: le_trans early; rewrite ler_addl mulr_ge0.
Qed.

(** However [n] equal sides are shared between the stacks, the lots reach that end. The first lot is the
    larger half, and the stack that takes more of the sides takes at least that many. *)
Theorem lots_reach deadline t n now y y' on_left on_right : 0 <= int_of_Z t -> reached now y y' ->
  on_left + on_right = int_of_Z (Zpos n) -> in_time deadline t y on_left -> in_time deadline t y' on_right ->
  reached (stack_lots deadline t n now) (y + on_left * int_of_Z t) (y' + on_right * int_of_Z t).
Proof.
  move=> thick; elim: n now y y' on_left on_right => [half others|half others|] now y y' a b start shares
    fits_a fits_b; last first.
  - have [[is_a is_b]|[is_a is_b]] : a = 1 /\ b = 0 \/ a = 0 /\ b = 1.
    + by move: fits_a.1 fits_b.1 shares; clear; lia.
    + by move: fits_a.2; rewrite is_a is_b mul0r addr0 mul1r => early; apply/lot_on_left/early.
    + by move: fits_b.2; rewrite is_a is_b mul0r addr0 mul1r => early; apply/lot_on_right/early.
  all: cbn [stack_lots]; set lot := (X in stack_lot _ (X * t)%coqZ).
  all: have [larger rest] : ((0 < int_of_Z lot <= a) || (0 < int_of_Z lot <= b)) /\
         a + b - int_of_Z lot = int_of_Z (Zpos half) by move: shares; rewrite /lot; clear; lia.
  all: case/orP: larger => [/(take_lot thick fits_a)|/(take_lot thick fits_b)] [early fits_rest ->].
  1,3: by apply: (others _ _ _ _ _ (lot_on_left start early) _ fits_rest fits_b); rewrite addrAC.
  all: by apply: (others _ _ _ _ _ (lot_on_right start early) _ fits_a fits_rest); rewrite addrA.
Qed.

(** * Kinds *)

Fixpoint expand (ks : kinds) : seq side :=
  if ks is (s, n) :: rest then nseq (N.to_nat n) s ++ expand rest else [::].
Definition spanned (l : seq side) : int := \sum_(s <- l) thick_of s.

Lemma expand_occurs s ks : s \in expand ks -> exists2 n, In (s, n) ks & (n =? 0)%num = false.
Proof.
  elim: ks => // -[s' n] rest later; rewrite mem_cat mem_nseq => /orP[/andP[some /eqP ->]|/later[n' ? ?]].
    by exists n; [left | case: n some].
  by exists n'; first right.
Qed.

Lemma kinds_of_expand listed : expand (kinds_of listed) = seq.rev [seq beyond p.2 | p <- listed].
Proof.
  elim/rev_ind: listed => // p listed shorter.
  rewrite /kinds_of fold_left_app map_cat rev_cat -shorter /= -/(kinds_of _).
  by case: (kinds_of _) => // -[s n] rest /=; case: same_side_spec => //= ->; rewrite N2Nat.inj_succ.
Qed.

Lemma total_thickness_spanned ks : int_of_Z (total_thickness ks) = spanned (expand ks).
Proof.
  rewrite -[RHS]add0r -[0]/(int_of_Z Z0) /total_thickness.
  elim: ks Z0 => [|[s n] rest later] sum; first by rewrite /spanned big_nil addr0.
  rewrite /= later /spanned big_cat big_nseq iter_addr_0 /= addrA; congr (_ + _).
  by rewrite -mulr_natl natz /thick_of; clear; lia.
Qed.

Lemma without_one s ks : s \in expand ks -> perm_eq (expand ks) (s :: expand (without s ks)).
Proof.
  have appended a passed rest : seq.count a (expand (rev_append passed rest)) =
      (seq.count a (expand passed) + seq.count a (expand rest))%N.
    elim: passed rest => //= -[s' n] passed shorter rest.
    by rewrite shorter /= !count_cat addnA [(_ + seq.count a (nseq _ _))%N]addnC.
  move=> occurs; apply/permP => a; rewrite /without -[LHS]/(seq.count a (expand [::]) + _)%N.
  elim: ks [::] occurs => // -[s' n] rest later passed /=; rewrite mem_cat mem_nseq count_cat.
  have -> : (0 < N.to_nat n)%N = (0 <? n)%num by clear; lia.
  rewrite -[s == s']/(same_side s s'); case: ifP => [/andP[some /same_side_spec <-] _|_].
    rewrite appended /= count_cat (_ : N.to_nat n = (N.to_nat (N.pred n)).+1) /=.
      by rewrite -addnA addnCA.
    by move: some; clear; lia.
  by move/(later ((s', n) :: passed)) => /= <-; rewrite count_cat addnCA addnA.
Qed.

(** * Stacks within the bound [most] *)
Section Stacks.
Variables (eps : bool) (most : Z).
Notation overhang_of s := (int_of_Z (overhang eps s)).
Notation kind_in_time s := (in_time (most - overhang eps s) (thickness s)).

Fixpoint fits (y : int) l :=
  if l is s :: rest then (y + thick_of s + overhang_of s <= int_of_Z most) && fits (y + thick_of s) rest
  else true.

Definition stacks_after s s' := (0 <= thick_of s') && (overhang_of s' <= overhang_of s).

(** A side of greatest overhang may go first: it then ends earlier, and those that it passes end no later
    than it did, under a looser limit. *)
Theorem greatest_first s y l : s \in l -> all (stacks_after s) l -> fits y l -> fits y (s :: rem s l).
Proof.
  elim: l y => // s' l shorter y; rewrite inE eq_sym /=; case: eqP => [->|_] //= occurs.
  case/andP=> later all_later /andP[_ /(shorter _ occurs all_later)/andP[early rest_fits]].
  rewrite -/fits in rest_fits; rewrite [y + _ + thick_of s']addrAC rest_fits andbT; move: later early.
  by rewrite /stacks_after; move: (overhang_of s) (overhang_of s') (thick_of s) (thick_of s'); clear; lia.
Qed.

Lemma one_more_in_time s y n : y + thick_of s + overhang_of s <= int_of_Z most ->
  kind_in_time s (y + thick_of s) n -> kind_in_time s y (1 + n).
Proof.
  rewrite /in_time mulrDl mul1r -/(thick_of s); move: (overhang _ _) (thick_of s) => h t.
  by case: (n =P 0) => [->|]; clear; lia.
Qed.

(** So all the sides of the first kind may go first: [a] on the left and [b] on the right. *)
Lemma kind_first s n rest l r y y' : all (stacks_after s) (nseq n s ++ rest) ->
  perm_eq (l ++ r) (nseq n s ++ rest) -> fits y l -> fits y' r ->
  exists (a b : int) l' r',
    [/\ a + b = n%:Z, perm_eq (l' ++ r') rest, spanned l = a * thick_of s + spanned l',
        fits (y + a * thick_of s) l' /\ fits (y' + b * thick_of s) r' &
        kind_in_time s y a /\ kind_in_time s y' b].
Proof.
  elim: n l r y y' => [|n fewer] l r y y' later shared fits_l fits_r.
    by exists 0, 0, l, r; rewrite !mul0r !addr0 add0r.
  have := later; rewrite -(perm_all _ shared) all_cat => /andP[later_l later_r].
  case/andP: later => _ later; have : s \in l ++ r by rewrite (perm_mem shared) mem_head.
  rewrite mem_cat intS => /orP[] occurs.
    have /andP[early fits_rest] := greatest_first occurs later_l fits_l.
    have [|a [b [l' [r' [<- ? spans ? [/(one_more_in_time early) ? ?]]]]]] :=
      fewer _ _ _ _ later _ fits_rest fits_r.
      by rewrite -(perm_cons s) -(permPr shared) -cat_cons perm_cat2r perm_sym perm_to_rem.
    exists (1 + a), b, l', r'; rewrite mulrDl mul1r !addrA; split=> //.
    by rewrite -addrA -spans /spanned (big_rem s).
  have /andP[early fits_rest] := greatest_first occurs later_r fits_r.
  have [|a [b [l' [r' [<- ? spans ? [? /(one_more_in_time early) ?]]]]]] :=
    fewer _ _ _ _ later _ fits_l fits_rest.
    by rewrite -(perm_cons s) -(permPr shared) -cat1s perm_catCA perm_cat2l perm_sym perm_to_rem.
  by exists a, (1 + b), l', r'; rewrite mulrDl mul1r [y' + _]addrA addrCA.
Qed.

Lemma falling_overhang s n rest : falling eps ((s, n) :: rest) ->
  falling eps rest /\ all (fun s' => overhang_of s' <= overhang_of s) (expand ((s, n) :: rest)).
Proof.
  elim: rest s n => [|[s' n'] rest later] s n; rewrite [expand _]/= all_cat all_nseq lexx orbT //.
  case/andP=> less rest_falls; split=> //; apply: sub_all (later _ _ rest_falls).2 => s''.
  by move: less => /=; move: (overhang _ _) (overhang _ _) (overhang _ _); clear; lia.
Qed.

(** Kind by kind, the program reaches the depth at which any left stack [l] ends. *)
Lemma stacks_reach ks now l r y y' : falling eps ks -> all (fun s => 0 <= thick_of s) (expand ks) ->
  perm_eq (l ++ r) (expand ks) -> fits y l -> fits y' r -> reached now y y' ->
  covers (fold_left (stack_kind eps most) ks now).1 (y + spanned l).
Proof.
  elim: ks now l r y y' => [|[s n] rest others] now l r y y'.
    by move=> _ _ /perm_nilP; case: l => // _ _ _ []; rewrite /spanned big_nil addr0.
  case/falling_overhang=> rest_falls less thick shared fits_l fits_r start.
  have later : all (stacks_after s) (expand ((s, n) :: rest)) by rewrite [all _ _]all_predI thick.
  move: thick; rewrite [expand _]/= all_cat all_nseq => /andP[thick_s thick].
  case: n {less} thick_s later shared => [|n] thick_s later shared.
    exact: others shared fits_l fits_r start.
  have [a [b [l' [r' [sum shared' -> [fits_l' fits_r'] [? ?]]]]]] := kind_first later shared fits_l fits_r.
  rewrite addrA; apply: others shared' fits_l' fits_r' _ => //; apply: lots_reach => //.
  by move: thick_s; rewrite /thick_of [_.1]/=; clear; lia.
Qed.

(** * The middle part. [never_fits] tries every depth that leaves a gap within its thickness. *)
Lemma never_fits_at middle both r a b : never_fits eps most middle both r -> inside a r ->
  a + b = int_of_Z both -> `|a - b| <= thick_of middle -> int_of_Z most < between (known_of eps middle) a b.
Proof.
  rewrite -[a]Z_of_intK -[b]Z_of_intK known_of_between; move: (Z_of_int a) (Z_of_int b) => {}a {}b.
  rewrite /never_fits /inside /thick_of; set low := Z.max _ _; set high := Z.min _ _ => none within sum gap.
  have [in_range ->] : (low <= a <= high /\ b = both - a)%coqZ.
    move: (div2_bounds (both - thickness middle + 1)) (div2_bounds (both + thickness middle)) within sum gap.
    by rewrite /low /high; move: (Z.div2 _) (Z.div2 _); clear; lia.
  clearbody low high; have [tried is_a] :
      (Z.to_N (a - low) <? Z.to_N (high - low + 1))%num /\ (low + Z.of_N (Z.to_N (a - low)) = a)%coqZ.
    by move: in_range; clear; lia.
  by have /= := all_below_at none tried; rewrite is_a; move: (known_between _ _ _ _); clear; lia.
Qed.

(** * The parts [J] of a bond *)
Variables (I : finType) (side_of : I -> side).
Notation part_thickness := (fun i => thick_of (side_of i)).
Notation part_known := (fun i => known_of eps (side_of i)).
Notation sides l := [seq side_of i | i <- l].
Notation height := (stack_height part_thickness).
Hypothesis not_negative : forall i, 0 <= thick_of (side_of i).

Lemma stack_fits y l : stack part_thickness part_known (int_of_Z most) y l -> fits y (sides l).
Proof.
  elim: l y => //= i l later y /andP[+ /later ->]; rewrite andbT /known_of /thick_of int_of_ZK /overhang.
  by move: (known _ _ _); clear; lia.
Qed.

(** The packing's middle part is of some kind. Either that kind fits at no depth at all, or it fits at none
    that the other sides reach. *)
Theorem no_packing_sound (J : pred I) gap ks : perm_eq (sides (enum J)) (expand ks) ->
  no_packing eps gap most ks -> ~ packing part_thickness part_known J (int_of_Z gap) (int_of_Z most).
Proof.
  move=> same_sides none [l [m [r [shared /stack_fits fits_l /stack_fits fits_r gap_fits]]]].
  have {}shared : perm_eq (side_of m :: sides l ++ sides r) (expand ks).
    by rewrite -(permPr same_sides) -(permPr (perm_map side_of shared)) map_cat -cat1s perm_catCA.
  have occurs : side_of m \in expand ks by rewrite -(perm_mem shared) mem_head.
  have spans l' : spanned (sides l') = height l' by apply: big_map.
  have sum :
      height l + (int_of_Z gap + height r) = int_of_Z (gap + total_thickness ks - thickness (side_of m)).
    have := total_thickness_spanned ks; rewrite /spanned -(perm_big _ shared) big_cons big_cat /=.
    rewrite -!/(spanned _) !spans; move: (height l) (height r) (total_thickness ks).
    by rewrite /thick_of; clear; lia.
  apply/negP; rewrite -ltNge; have [n /(forallb_in none) + some] := expand_occurs occurs.
  rewrite /= some => /orP[/= misses|/andP[falls misses]].
    apply: (never_fits_at misses) => //; have positive l' : 0 <= height l' by apply: sumr_ge0.
    by move: sum (positive l) (positive r); rewrite /inside /=; move: (height l) (height r); clear; lia.
  rewrite (permPr (without_one occurs)) perm_cons in shared.
  have : covers (left_depths eps gap most (without (side_of m) ks)) (height l).
    rewrite -spans -[spanned _]add0r; apply: stacks_reach (shared) fits_l fits_r _ => //.
      by rewrite -(perm_all _ shared) -map_cat all_map; apply/allP => i _; apply: not_negative.
    by split; rewrite ?add0r.
  elim: (left_depths _ _ _ _) misses => //= range ranges others /andP[misses /others later] /orP[within|//].
  exact: never_fits_at misses within sum gap_fits.
Qed.
End Stacks.
