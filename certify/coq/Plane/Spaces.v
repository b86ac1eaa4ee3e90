(** Linear algebra on the darts of a graph. A rational function of darts is a row vector, and a matrix
    stands for the space of its rows: [(u <= S)%MS] says that [u] is in [S].

    [entry u d]:        the value of [u] at the dart [d]; [vector g] has the values [g d].
    [pullback k l f]:   the matrix that takes [u] to [u] after [f].
    [difference f]:     the matrix that takes [u] to d |-> u (f d) - u d.
    [Invariant f]:      its kernel, the functions that [f] leaves unchanged.
    [constants S same]: [S] is the space of the functions that are constant on each class of [same].
    [orthogonal u S]:   the sum over all darts of [u] times [w] is 0, for each [w] in [S].

    The two uses: the dimension of [constants] counts the classes, and to be orthogonal to them is to sum
    to zero on each class. *)

Set Warnings "-notation-overridden,-ambiguous-paths".
From Coq Require Import PeanoNat List.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat fintype bigop.
From mathcomp Require Import ssralg ssrnum rat zmodp matrix mxalgebra.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Permutations.
Set Bullet Behavior "Strict Subproofs".
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition entry k (u : 'rV[rat]_k) (d : nat) : rat := if insub d is Some i then u 0 i else 0.

Lemma entry_ordinal k (u : 'rV_k) (i : 'I_k) : entry u i = u 0 i.
Proof. by rewrite /entry valK. Qed.

Definition pullback k l (f : nat -> nat) : 'M[rat]_(k, l) := \matrix_(i, j) (f j == i)%:R.

Lemma sum_indicator k (g : nat -> rat) (j : 'I_k) : \sum_(i < k) g i * (j == i :> nat)%:R = g j.
Proof.
  rewrite (bigD1 j) //= eqxx mulr1 big1 ?addr0 // => i other.
  by rewrite val_eqE eq_sym (negPf other) mulr0.
Qed.

Lemma mul_pullback k l f (u : 'rV_k) (j : 'I_l) : (u *m pullback k l f) 0 j = entry u (f j).
Proof.
  rewrite mxE; under eq_bigr do rewrite mxE -entry_ordinal.
  case: (ltnP (f j) k) => [below | beyond]; first exact: (sum_indicator (entry u) (Ordinal below)).
  rewrite [RHS]/entry insubN -?leqNgt // big1 // => i _.
  by rewrite gtn_eqF ?mulr0 // (leq_trans _ beyond).
Qed.

Section Spaces.
  Variable G : graph.
  Local Notation n := (dart_count G).
  Implicit Types (u w : 'rV[rat]_n) (S : 'M[rat]_n).
  Local Hint Resolve ordinal_dart dart_twin : core.

  Definition vector (g : nat -> rat) : 'rV_n := \row_i g i.

  Lemma entry_vector g d : dart G d -> entry (vector g) d = g d.
  Proof. by case/dart_ordinal=> i ->; rewrite entry_ordinal mxE. Qed.

  Definition difference f : 'M_n := pullback n n f - 1%:M.

  Lemma entry_difference f u d : dart G d -> entry (u *m difference f) d = entry u (f d) - entry u d.
  Proof. by case/dart_ordinal=> i ->; rewrite !entry_ordinal mulmxBr mulmx1 mxE mul_pullback mxE. Qed.

  Definition Invariant f : 'M_n := kermx (difference f).

  Lemma InvariantP f u : (u <= Invariant f)%MS <-> forall d, dart G d -> entry u (f d) = entry u d.
  Proof.
    split=> [/sub_kermxP vanishes d d_dart | unchanged].
    - apply: subr0_eq; rewrite -entry_difference // vanishes.
      by case/dart_ordinal: d_dart => i ->; rewrite entry_ordinal mxE.
    - by apply/sub_kermxP/rowP=> i; rewrite -entry_ordinal entry_difference // unchanged // subrr mxE.
  Qed.

  (** * Dimensions count classes *)

  Definition constants S (same : nat -> nat -> Prop) := forall u,
    (u <= S)%MS <-> forall d d', dart G d -> dart G d' -> same d d' -> entry u d' = entry u d.

  Lemma constants_orbit f : closed G f -> constants (Invariant f) (orbit f).
  Proof.
    move=> stays u; split=> [/InvariantP unchanged d d' d_dart _ same_orbit | constant].
    - by case: (orbit_invariant _ _ _ stays unchanged _ _ d_dart same_orbit).
    - by apply/InvariantP=> d d_dart; apply: constant; auto; exists 1%N.
  Qed.

  Lemma constants_edge : constants (Invariant twin) (fun d d' => Nat.div d 2 = Nat.div d' 2).
  Proof.
    move=> u; split=> [/InvariantP unchanged d d' d_dart _ /same_edge[] -> | constant]; auto.
    by apply/InvariantP=> d d_dart; apply: constant; auto; apply/same_edge; right.
  Qed.

  (** If [key] numbers the classes from 0 to [k - 1], their indicator functions are a basis. *)
  Lemma rank_numbered S k (key member : nat -> nat) :
    (forall d, dart G d -> lt (key d) k) -> (forall i, lt i k -> dart G (member i) /\ key (member i) = i) ->
    constants S (fun d d' => key d = key d') -> \rank S = k.
  Proof.
    move=> key_below has_member in_space; pose basis := pullback k n key.
    have combination (x : 'rV_k) d : dart G d -> entry (x *m basis) d = entry x (key d).
      by case/dart_ordinal=> i ->; rewrite entry_ordinal mul_pullback.
    have /eqP <- : row_free basis.
      apply/row_freeP; exists (pullback n k member); apply/row_matrixP=> i; rewrite !rowE mulmxA mulmx1.
      apply/rowP=> j; have [member_dart its_key] := has_member j (ltP (ltn_ord j)).
      by rewrite mul_pullback combination // its_key entry_ordinal.
    apply/eqmx_rank/andP; split; apply/rV_subP=> u.
    - move/in_space=> constant; apply/submxP; exists (u *m pullback n k member); apply/rowP=> i.
      have below := key_below i (ordinal_dart i); have [member_dart its_key] := has_member _ below.
      rewrite mul_pullback (entry_ordinal _ (Ordinal (introT ltP below))) mul_pullback -entry_ordinal.
      exact: constant.
    - by case/submxP=> x ->; apply/in_space=> d d' d_dart d'_dart same_key; rewrite !combination // same_key.
  Qed.

  Theorem rank_classes S (same : nat -> nat -> Prop) chosen :
    (forall d, same d d) -> (forall a b c, same a b -> same b c -> same a c) ->
    one_of_each G same chosen -> constants S same -> \rank S = length chosen.
  Proof.
    move=> refl trans each in_space; pose member i := List.nth i chosen O.
    have member_dart i : lt i (length chosen) -> dart G (member i).
      by move=> below; apply/(chosen_dart each)/nth_In.
    have [key key_spec] :
        exists key, forall d, dart G d -> lt (key d) (length chosen) /\ same (member (key d)) d.
      apply: (finite_choice O (fun d i => lt i (length chosen) /\ same (member i) d)).
      by move=> d /(chosen_exists each)[_ [/(In_nth _ _ O)[i [below <-]] related]]; exists i.
    have key_unique i d : lt i (length chosen) -> dart G d -> same (member i) d -> key d = i.
      move=> below d_dart related; have [key_below key_related] := key_spec d d_dart.
      apply: (proj1 (NoDup_nth chosen O) (proj1 each)) => //.
      by apply: (chosen_unique each d) => //; apply: nth_In.
    apply: (@rank_numbered S _ key member) => [d /key_spec[] // | i below | u]; first by split; auto.
    split=> [/in_space constant d d' d_dart d'_dart same_key | constant].
    - have at_member c : dart G c -> entry u c = entry u (member (key c)).
        by move=> c_dart; have [below related] := key_spec c c_dart; apply: constant; auto.
      by rewrite (at_member d) // (at_member d') // same_key.
    - apply/in_space=> d d' d_dart d'_dart related; have [below key_related] := key_spec d d_dart.
      by apply: constant => //; symmetry; apply: key_unique => //; apply: trans related.
  Qed.

  Lemma rank_orbits f chosen :
    closed G f -> one_of_each G (orbit f) chosen -> \rank (Invariant f) = length chosen.
  Proof.
    by move=> /constants_orbit in_space each; apply: rank_classes (orbit_refl f) (orbit_trans f) each _.
  Qed.

  Lemma rank_edges : \rank (Invariant twin) = length G.
  Proof.
    apply: (@rank_numbered _ _ _ (Nat.mul 2) _ _ constants_edge) => [d | e edge].
    - exact: Nat.div_lt_upper_bound.
    - by split; [apply: dart_even | apply: half_even].
  Qed.

  (** * Orthogonality *)

  Definition orthogonal u S := forall w, (w <= S)%MS -> \sum_(i < n) entry u i * entry w i = 0.

  Lemma orthogonalP u S : (u <= kermx S^T)%MS <-> orthogonal u S.
  Proof.
    have product w : \sum_(i < n) entry u i * entry w i = (u *m w^T) 0 0.
      by rewrite mxE; apply: eq_bigr => i _; rewrite !entry_ordinal mxE.
    split=> [/sub_kermxP vanishes _ /submxP[x ->] | perpendicular].
    - by rewrite product trmx_mul mulmxA vanishes mul0mx mxE.
    - apply/sub_kermxP/rowP=> j; rewrite [RHS]mxE -[RHS](perpendicular _ (row_sub j S)) product !mxE.
      by apply: eq_bigr => i _; rewrite !mxE.
  Qed.

  Lemma orthogonal_adds u S S' : orthogonal u (S + S')%MS <-> orthogonal u S /\ orthogonal u S'.
  Proof.
    split=> [both | [first second] _ /sub_addsmxP[[x y] /= ->]].
    - by split=> w member; apply/both/(submx_trans member); rewrite ?addsmxSl ?addsmxSr.
    - under eq_bigr do rewrite [X in _ * X]entry_ordinal mxE -!entry_ordinal mulrDr.
      by rewrite big_split /= first ?second ?addr0 ?submxMl.
  Qed.

  Theorem orthogonal_constants S (key : nat -> nat) u : constants S (fun d d' => key d = key d') ->
    orthogonal u S <-> forall v, \sum_(i < n | key i == v) entry u i = 0.
  Proof.
    move=> in_space; split=> [perpendicular v | sums_vanish w /in_space constant].
    - rewrite -[RHS](perpendicular (vector (fun d => (key d == v)%:R))); last first.
        by apply/in_space=> d d' d_dart d'_dart same_key; rewrite !entry_vector // same_key.
      by rewrite big_mkcond; apply: eq_bigr => i _; rewrite entry_vector //; case: eqP; rewrite ?mulr1 ?mulr0.
    - pose top := \max_(i < n) key i.
      have below (i : 'I_n) : (key i < top.+1)%N by rewrite ltnS; apply: leq_bigmax.
      rewrite (partition_big (fun i => Ordinal (below i)) xpredT) //= big1 // => v _.
      rewrite (eq_bigl (fun i : 'I_n => key i == v)) //.
      case: (pickP (fun i : 'I_n => key i == v)) => [j /eqP key_j | empty]; last by rewrite big_pred0.
      rewrite (eq_bigr (fun i : 'I_n => entry u i * entry w j)).
        by rewrite -mulr_suml sums_vanish mul0r.
      by move=> i /eqP key_i; rewrite (constant j i) // key_i key_j.
  Qed.

  Lemma sum_permuted f (g : nat -> rat) :
    closed G f -> one_to_one G f -> \sum_(i < n) g (f i) = \sum_(i < n) g i.
  Proof. by move=> stays injects; rewrite [RHS](reindex_inj (on_ordinals_injective stays injects)). Qed.

  Theorem orthogonal_edges u :
    orthogonal u (Invariant twin) <-> forall d, dart G d -> entry u (twin d) = - entry u d.
  Proof.
    split=> [perpendicular d d_dart | reversed w /InvariantP unchanged].
    - have select c : dart G c -> entry u c = \sum_(i < n) entry u i * (c == i)%:R.
        by case/dart_ordinal=> j ->; rewrite sum_indicator.
      apply/eqP; rewrite -addr_eq0 (select d) // (select (twin d)); auto; apply/eqP.
      rewrite -big_split -[RHS](perpendicular (vector (fun x => (twin d == x)%:R + (d == x)%:R))).
        by apply: eq_bigr => i _; rewrite entry_vector // mulrDr.
      apply/InvariantP=> x x_dart; rewrite !entry_vector; auto.
      by rewrite (can_eq twin_twin) -(can2_eq twin_twin twin_twin) addrC.
    - apply/eqP; rewrite -eqNr; apply/eqP.
      rewrite -[RHS](sum_permuted (fun d => entry u d * entry w d) (dart_twin G)); last first.
        by move=> d d' _ _ /twin_injective.
      by rewrite -sumrN; apply: eq_bigr => i _; rewrite reversed // unchanged // mulNr.
  Qed.
End Spaces.
