(** One node: a skeleton whose parts share out the edges of a block.

    The edges [I] of the skeleton are its parts, and [pole] gives their ends. [owner] sends each edge of the
    block to its part.

    [edges_in owner i]:           the edges of the part [i]. [edges_off owner i] are all the others.
    [divides tail pole owner]:    the parts meet each other, and the skeleton, only at their two poles.
    [are_banks ... owner bank]:   each part acts as an edge, and [bank] gives the faces on its two sides.
                                  So [pole] and [bank] are a map of the skeleton. *)

From Edgepeel.Sphere Require Import Maps Connectivity Split.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Skeleton.
Variables (E : finType) (tail face : E * bool -> label).
Variables (I : finType) (pole : I * bool -> label) (owner : E -> I).

Definition edges_in i : pred E := fun e => owner e == i.
Definition edges_off i : pred E := fun e => owner e != i.

Record divides : Prop := {
  part_no_loop : forall i, pole (i, false) <> pole (i, true);
  part_attached : forall i, attached_at tail (edges_in i) (pole (i, false)) (pole (i, true));
  skeleton_vertex_is_pole : forall d y, tail d = pole y -> exists b, tail d = pole (owner d.1, b) }.

Definition are_banks (bank : I * bool -> label) := forall i,
  acts_as_edge tail face (edges_in i) (pole (i, false)) (pole (i, true)) (bank (i, false)) (bank (i, true)).

Lemma sum_by_parts (a : E -> int) : \sum_e a e = \sum_i \sum_(e | owner e == i) a e.
Proof. exact: partition_big. Qed.

(** A flow in the skeleton is one in the block: send the amount of each part from its pole to its pole. *)
Lemma lift_flow (f : I -> int) :
  (forall i, f i <> 0 -> joins tail (edges_in i) (pole (i, false)) (pole (i, true))) ->
  exists2 lifted : E -> int, forall e, f (owner e) = 0 -> lifted e = 0 &
    forall i c, \sum_(e | owner e == i) lifted e * rise tail c e = f i * rise pole c i.
Proof.
  move=> joined; have /fin_all_exists[flow carries] : forall i, exists flow : E -> int, forall c,
      f i * (\sum_(e | owner e == i) flow e * rise tail c e) = f i * rise pole c i.
    move=> i; case: (f i =P 0) => [->|/joined[flow confined unit]].
      by exists (fun=> 0) => c; rewrite !mul0r.
    exists flow => c; rewrite [rise pole c i]/rise -unit big_mkcond; congr (_ * _); apply: eq_bigr => e _.
    by case: ifPn => // /confined ->; rewrite mul0r.
  exists (fun e => f (owner e) * flow (owner e) e) => [e ->|i c]; first by rewrite mul0r.
  by rewrite -carries mulr_sumr; apply: eq_bigr => e /eqP ->; rewrite mulrA.
Qed.

(** * The map of the skeleton *)
Section Banks.
Variable bank : I * bool -> label.
Hypothesis banks : are_banks bank.

(** The skeleton lies on the sphere as the block does. A circulation of it lifts to one of the block, whose
    potential, read on the banks, is the one that is wanted. *)
Theorem skeleton_sphere : sphere tail face -> sphere pole bank.
Proof.
  move=> is_sphere; split=> [h c|f circulates].
    by rewrite -[RHS](is_sphere.1 h c) sum_by_parts; apply: eq_bigr => i _; rewrite (flow_as_edge (banks i)).
  have [lifted _ carries] := @lift_flow f (fun i _ => acts_joins (banks i)).
  have [|h rises] := is_sphere.2 lifted.
    by move=> c; rewrite sum_by_parts -[RHS](circulates c); apply: eq_bigr => i _; apply: carries.
  exists h => i; rewrite /rise -(acts_arrival h (banks i)); under eq_bigr do rewrite rises.
  by rewrite carries /rise indicator_at (indicator_off (poles_differ (banks i))) mulr1.
Qed.

Lemma part_touches_bank y : exists2 d, owner d.1 = y.1 & face d = bank y.
Proof.
  case: y => i b; have [|d /eqP ? ?] := acts_touches_bank (f := bank (i, b)) (banks i); last by exists d.
  by case: b; auto.
Qed.

(** Potentials of the parts that agree with one numbering on their banks are one potential: parts have no
    other face in common. *)
Theorem glue_parts (numbers : label -> int) (of_part : I -> label -> int) :
  (forall y, of_part y.1 (bank y) = numbers (bank y)) ->
  exists h, (forall d, h (face d) = of_part (owner d.1) (face d)) /\ forall y, h (bank y) = numbers (bank y).
Proof.
  move=> on_banks; have on_shared d d' : owner d'.1 != owner d.1 -> face d = face d' ->
      of_part (owner d.1) (face d) = numbers (face d).
    by move=> other /(shared_is_bank (banks (owner d.1)) (eqxx _) other)[] ->; apply: (on_banks (_, _)).
  have [|h agrees] := @function_of_label _ xpredT face (fun d => of_part (owner d.1) (face d)).
    move=> d d' _ _ same; case: (owner d'.1 =P owner d.1) => [->|/eqP other]; first by rewrite same.
    by rewrite (on_shared d d' other same) (on_shared d' d _ (esym same)) 1?eq_sym ?same.
  exists h; split=> [d|y]; first exact: agrees.
  by have [d owned is_bank] := part_touches_bank y; rewrite -on_banks -is_bank agrees // owned.
Qed.
End Banks.

(** * Connectivity passes from the parts other than [entry] to their union *)

Hypothesis divided : divides.
Variable entry : I.
Let s := pole (entry, false).
Let t := pole (entry, true).
Hypothesis parts_linked : forall i, i != entry -> linked tail (edges_in i) (pole (i, false)) (pole (i, true)).

(** Go round the rest of a cycle through the entry. *)
Lemma rest_joins f : is_circulation pole f -> f entry = 1 -> joins tail (edges_off entry) s t.
Proof.
  move=> circulates through.
  have [|lifted confined carries] := @lift_flow (fun i => if i == entry then 0 else - f i).
    by move=> i; case: ifPn => // /parts_linked[].
  exists lifted => [e /negPn in_entry|c]; first by rewrite confined // in_entry.
  rewrite sum_by_parts (bigD1 entry) //= carries eqxx mul0r add0r.
  have /eqP := circulates c; rewrite (bigD1 entry) //= through mul1r addr_eq0.
  rewrite -[c t - _]/(rise pole c entry) => /eqP ->.
  by rewrite -sumrN; apply: eq_bigr => i /negbTE other; rewrite carries other mulNr.
Qed.

Lemma piece_joins c e : owner e != entry -> constant_on_pieces tail (edges_off entry) s t c ->
  joins tail (fun e' => edges_in (owner e) e' && (c e' == c e))
    (pole (owner e, false)) (pole (owner e, true)).
Proof.
  move=> other on_pieces; apply: (parts_linked other).2 (eqxx _) => d d' /eqP owned /eqP owned' same_tail ? ?.
  apply: on_pieces; rewrite /edges_off ?owned ?owned' //;
    by case/(skeleton_vertex_is_pole divided) => -[]; rewrite owned.
Qed.

(** Each piece of a part reaches both poles of the part. One of them is no pole of the entry, so all the
    pieces of the part lie in one piece of the rest; the skeleton then connects the parts. *)
Theorem rest_solid : (forall i, i != entry -> exists b, pole (i, b) <> s /\ pole (i, b) <> t) ->
  solid pole (predC1 entry) s t -> solid tail (edges_off entry) s t.
Proof.
  move=> free_pole skeleton_solid c on_pieces.
  have reaches_pole e b : owner e != entry ->
      exists d, [/\ owner d.1 = owner e, c d.1 = c e & tail d = pole (owner e, b)].
    move/piece_joins/(_ on_pieces) => joined.
    have := joins_either_pole (pole := fun b => pole (owner e, b)) b (part_no_loop divided (i := _)) joined.
    by case=> d /andP[/eqP ? /eqP ?] ?; exists d.
  have meet e e' b b' : owner e != entry -> owner e' != entry -> pole (owner e, b) = pole (owner e', b') ->
      pole (owner e, b) <> s -> pole (owner e, b) <> t -> c e = c e'.
    move=> other other' same_pole not_s not_t.
    have [d [owned <- at_pole]] := reaches_pole e b other.
    have [d' [owned' <- at_pole']] := reaches_pole e' b' other'.
    by apply: on_pieces; rewrite /edges_off ?owned ?owned' ?at_pole ?at_pole'.
  pose of_part i := if [pick e | owner e == i] is Some e then c e else 0.
  have by_part e : owner e != entry -> of_part (owner e) = c e.
    move=> other; rewrite /of_part; case: pickP => [e' /eqP owned|/(_ e)]; last by rewrite eqxx.
    by have [b [? ?]] := free_pole _ other; apply: (meet _ _ b b); rewrite ?owned.
  move=> e e' ? ?; rewrite -!by_part //; apply: skeleton_solid => // -[i b] [j b'] /= i_other j_other.
  have [x /eqP in_i _] := joins_dart (part_no_loop divided (i := i)) (parts_linked i_other).1.
  have [y /eqP in_j _] := joins_dart (part_no_loop divided (i := j)) (parts_linked j_other).1.
  by rewrite -in_i -in_j in i_other j_other *; rewrite !by_part //; apply: meet.
Qed.

(** In a bond, each piece of the rest is a piece of a part, with the same poles. *)
Theorem rest_linked : (forall i, exists b, pole (i, b) = s /\ pole (i, ~~ b) = t) ->
  (exists i, i != entry) -> linked tail (edges_off entry) s t.
Proof.
  move=> is_bond [some other].
  have same_poles i Z : joins tail Z (pole (i, false)) (pole (i, true)) -> joins tail Z s t.
    by have [[] /= [-> ->]] := is_bond i => // /joins_sym.
  split=> [|c on_pieces e inside].
    by apply: joins_larger (same_poles _ _ (parts_linked other).1) => e /eqP owned; rewrite /edges_off owned.
  apply: joins_larger (same_poles _ _ (piece_joins inside on_pieces)) => e' /andP[/eqP owned ->].
  by rewrite /edges_off owned andbT.
Qed.
End Skeleton.
