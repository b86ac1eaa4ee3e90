(** The test that the parts of a P node have no packing at a [gap] within the bound [most].

    [range]        the depths from a least to a greatest; a set of depths is a list of ranges, in order
    [unite], [trim]   the union of two such sets, and a set with each range changed
    [state]        the depths at which the left stack can stand, and the sum of both stacks' depths
    [stack_lot]    put one lot on either stack, to end by a deadline; [stack_lots] does so for [n] equal sides
    [kinds]        sides with how often each occurs; [kinds_of] counts them, and [without] takes one away
    [overhang]     how far a stacked part's cost lies beyond the depth at which it ends
    [falling]      the kinds stand by falling overhang
    [left_depths]  the depths at which the left stack can end
    [never_fits]   the middle part fits at no left depth of a range
    [no_packing]   whichever part is in the middle, it fits at none of the [left_depths] *)

From Coq Require Import Bool List ZArith.
From Edgepeel.Program Require Import Table Decomposition.
Import ListNotations.
Local Open Scope Z_scope.

(** * Sets of depths *)

Definition range : Type := Z * Z.

Definition add_range (rising : list range) (new : range) : list range :=
  match rising with
  | (low, high) :: rest =>
      if low <=? snd new + 1 then (Z.min low (fst new), Z.max high (snd new)) :: rest else new :: rising
  | [] => [new]
  end.

(** The union of two falling lists, added to a rising one. *)
Fixpoint unite (these : list range) : list range -> list range -> list range :=
  fix with_these (those rising : list range) :=
    match these, those with
    | [], rest | rest, [] => fold_left add_range rest rising
    | this :: these', that :: those' =>
        if snd that <=? snd this then unite these' those (add_range rising this)
        else with_these those' (add_range rising that)
    end.

(** The ranges that [change] leaves non-empty, in reverse order. *)
Definition trim (change : range -> range) (l : list range) : list range :=
  fold_left (fun kept r => let r := change r in if fst r <=? snd r then r :: kept else kept) l [].

(** * Lots *)

Definition state : Type := list range * Z.

Definition stack_lot (deadline lot : Z) (now : state) : state :=
  let both := snd now + lot in
  (unite (trim (fun r => (fst r + lot, Z.min (snd r + lot) deadline)) (fst now))
         (trim (fun r => (Z.max (fst r) (both - deadline), snd r)) (fst now)) [], both).

(** The larger half is a lot, and so on: each number up to [n] is the sum of some lots. *)
Fixpoint stack_lots (deadline t : Z) (n : positive) (now : state) : state :=
  match n with
  | xH => stack_lot deadline t now
  | xO half => stack_lots deadline t half (stack_lot deadline (Zpos half * t) now)
  | xI half => stack_lots deadline t half (stack_lot deadline ((Zpos half + 1) * t) now)
  end.

(** * Kinds. Equal sides are counted together where they stand together. *)

Definition kinds := list (side * N).

Definition add_side (ks : kinds) (s : side) : kinds :=
  match ks with
  | (s', n) :: rest => if same_side s s' then (s', N.succ n) :: rest else (s, 1%N) :: ks
  | [] => [(s, 1%N)]
  end.

Definition kinds_of (listed : list (N * part)) : kinds :=
  fold_left (fun ks placed => add_side ks (beyond (snd placed))) listed [].

Definition total_thickness (ks : kinds) : Z :=
  fold_left (fun sum k => sum + Z.of_N (snd k) * thickness (fst k)) ks 0.

Fixpoint without_after (passed : kinds) (s : side) (ks : kinds) : kinds :=
  match ks with
  | [] => rev_append passed []
  | (s', n) :: rest =>
      if (0 <? n)%N && same_side s s' then rev_append passed ((s', N.pred n) :: rest)
      else without_after ((s', n) :: passed) s rest
  end.

Definition without : side -> kinds -> kinds := without_after [].

(** * Packings *)
Section Packing.
  Variables (eps : bool) (gap most : Z).

  Definition overhang (s : side) : Z := known eps s (thickness s) - thickness s.

  Fixpoint falling (ks : kinds) : bool :=
    match ks with
    | k :: (k' :: _) as rest => (overhang (fst k') <=? overhang (fst k)) && falling rest
    | _ => true
    end.

  Definition stack_kind (now : state) (k : side * N) : state :=
    match snd k with
    | N0 => now
    | Npos n => stack_lots (most - overhang (fst k)) (thickness (fst k)) n now
    end.

  Definition left_depths (ks : kinds) : list range := fst (fold_left stack_kind ks ([(0, 0)], gap)).

  (** The stacks end at [a] and [both - a]. Only gaps within the middle part's thickness are tried. *)
  Definition never_fits (middle : side) (both : Z) (r : range) : bool :=
    let low := Z.max (fst r) (Z.div2 (both - thickness middle + 1)) in
    let high := Z.min (snd r) (Z.div2 (both + thickness middle)) in
    all_below (Z.to_N (high - low + 1))
      (fun i => let a := low + Z.of_N i in most <? known_between eps middle a (both - a)).

  (** A part that fits at no depth at all spares the stacking. *)
  Definition no_packing (ks : kinds) : bool :=
    let span := gap + total_thickness ks in
    forallb (fun '(middle, n) =>
      let both := span - thickness middle in
      (n =? 0)%N || never_fits middle both (0, both - gap)
      || (let stacked := without middle ks in
          falling stacked && forallb (never_fits middle both) (left_depths stacked))) ks.
End Packing.
