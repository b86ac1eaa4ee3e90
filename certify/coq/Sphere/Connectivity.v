(** Connectivity of a set of edges [Z] between two poles [s] and [t], said by functions and flows.

    The pieces of [Z] are the components that are left when the poles are cut out of it.

    [constant_on_pieces Z s t c]: [c] is equal on any two edges of [Z] that meet away from the poles.
    [solid Z s t]:                [Z] is one piece.
    [joins Z s t]:                [Z] carries a unit flow from [s] to [t].
    [linked Z s t]:               [Z] joins the poles, and so does each of its pieces.
    [attached_at Z s t]:          [Z] meets the other edges only at the poles. *)

From Edgepeel.Sphere Require Import Maps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Connectivity.
Variables (E : finType) (tail : E * bool -> label).
Implicit Types (X Y Z : pred E) (d : E * bool).

Definition constant_on_pieces Z s t (c : E -> int) :=
  forall d d', Z d.1 -> Z d'.1 -> tail d = tail d' -> tail d <> s -> tail d <> t -> c d.1 = c d'.1.

Definition solid Z s t := forall c, constant_on_pieces Z s t c -> forall e e', Z e -> Z e' -> c e = c e'.

Definition joins Z s t := exists2 flow : E -> int,
  forall e, ~~ Z e -> flow e = 0 & forall c, \sum_e flow e * rise tail c e = c t - c s.

Definition linked Z s t := joins Z s t /\
  forall c, constant_on_pieces Z s t c -> forall e, Z e -> joins (fun e' => Z e' && (c e' == c e)) s t.

Definition attached_at Z s t :=
  forall d d', Z d.1 -> ~~ Z d'.1 -> tail d = tail d' -> tail d = s \/ tail d = t.

Lemma joins_larger Z Z' s t : (forall e, Z e -> Z' e) -> joins Z s t -> joins Z' s t.
Proof.
  move=> included [flow confined unit]; exists flow => // e outside.
  by apply: confined; apply: contra outside; apply: included.
Qed.

Lemma joins_sym Z s t : joins Z s t -> joins Z t s.
Proof.
  case=> flow confined unit; exists (fun e => - flow e) => [e /confined -> //|c].
  by under eq_bigr do rewrite mulNr; rewrite sumrN unit opprB.
Qed.

(** The flow has to arrive by some edge. *)
Lemma joins_dart Z s t : s <> t -> joins Z s t -> exists2 d, Z d.1 & tail d = t.
Proof.
  move=> distinct [flow confined /(_ (indicator t))]; rewrite indicator_at indicator_off // => unit.
  have [|e _ arrives] := @nonzero_term _ xpredT (fun e => flow e * rise tail (indicator t) e).
    by rewrite unit.
  have inside : Z e by apply/negPn/negP => /confined idle; apply: arrives; rewrite idle mul0r.
  move: arrives; rewrite /rise /indicator; case: eqP => [? _|_]; first by exists (e, true).
  by case: eqP => [? _|_]; [exists (e, false) | rewrite subrr mulr0].
Qed.

Lemma joins_either_pole Z (pole : bool -> label) b :
  pole false <> pole true -> joins Z (pole false) (pole true) -> exists2 d, Z d.1 & tail d = pole b.
Proof. by case: b => [|/nesym distinct /joins_sym]; apply: joins_dart. Qed.

Lemma solid_linked Z s t : solid Z s t -> joins Z s t -> linked Z s t.
Proof.
  move=> one_piece joined; split=> // c on_pieces e inside; apply: joins_larger joined => e' inside'.
  by rewrite inside' (one_piece c on_pieces e' e) ?eqxx.
Qed.

Lemma solid_ext Z Z' s t : Z =1 Z' -> solid Z' s t -> solid Z s t.
Proof.
  move=> same one_piece c on_pieces e e'; rewrite !same.
  by apply: one_piece => d d'; rewrite -!same; apply: on_pieces.
Qed.

Lemma linked_ext Z Z' s t : Z =1 Z' -> linked Z' s t -> linked Z s t.
Proof.
  move=> same [joined pieces]; split=> [|c on_pieces e].
    by apply: joins_larger joined => e; rewrite same.
  rewrite same => /(pieces c) piece; apply: joins_larger (piece _) => [e'|d d']; first by rewrite same.
  by rewrite -!same; apply: on_pieces.
Qed.

Lemma attached_complement X Y s t : (forall e, Y e = ~~ X e) -> attached_at X s t -> attached_at Y s t.
Proof.
  move=> complement attached d d'; rewrite !complement negbK => outside inside same_tail.
  by rewrite same_tail; apply: (attached d' d).
Qed.

(** Away from the poles, the edges at a vertex are all in [Z] or all outside it. *)
Lemma same_side_of Z s t d d' :
  attached_at Z s t -> tail d = tail d' -> tail d <> s -> tail d <> t -> Z d'.1 = Z d.1.
Proof.
  move=> attached same_tail not_s not_t; apply/idP/idP => inside; apply/negPn/negP => outside.
    by case: (attached d' d); rewrite -?same_tail.
  by case: (attached d d').
Qed.

(** Within [Z], a circulation is a flow from pole to pole, of the amount that arrives at [t]. To see it,
    change the test function [c] so that it vanishes at both poles, and then cut it off outside [Z]. *)
Lemma flow_through Z s t f : s <> t -> attached_at Z s t -> is_circulation tail f -> forall c,
  \sum_(e | Z e) f e * rise tail c e = (\sum_(e | Z e) f e * rise tail (indicator t) e) * (c t - c s).
Proof.
  move=> distinct attached circulates c; pose levelled v := c v - c s - (c t - c s) * indicator t v.
  pose cut v := if [exists d, Z d.1 && (tail d == v)] then levelled v else 0.
  have kept d : Z d.1 -> cut (tail d) = levelled (tail d).
    by move=> inside; rewrite /cut; case: existsP => // -[]; exists d; rewrite inside eqxx.
  have dropped d : ~~ Z d.1 -> cut (tail d) = 0.
    move=> outside; rewrite /cut; case: existsP => // -[x /andP[inside /eqP same_tail]].
    rewrite -same_tail /levelled; case: (attached x d inside outside same_tail) => ->.
      by rewrite indicator_off // mulr0 !subrr.
    by rewrite indicator_at mulr1 subrr.
  apply: subr0_eq; rewrite mulr_suml -sumrB -[RHS](circulates cut) big_mkcond; apply: eq_bigr => e _.
  case: ifPn => side; rewrite /rise; last by rewrite !dropped // subrr mulr0.
  by rewrite !kept // /levelled; clear; lia.
Qed.
End Connectivity.
