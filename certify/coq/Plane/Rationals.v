(** From the integers, in which circulations are stated, to the rationals, over which spaces have ranks.

    [to_rat z]: the integer [z] as a rational. *)

Set Warnings "-notation-overridden,-ambiguous-paths".
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat fintype bigop.
From mathcomp Require Import ssralg ssrnum ssrint rat ssrZ.
From Edgepeel Require Import Plane.Sums.
Set Bullet Behavior "Strict Subproofs".
Import GRing.Theory.
Local Open Scope ring_scope.

Definition to_rat (z : Z) : rat := (int_of_Z z)%:~R.

Lemma to_rat_add a b : to_rat (Z.add a b) = to_rat a + to_rat b.
Proof. by rewrite /to_rat -rmorphD -(rmorphD [rmorphism of int_of_Z]). Qed.

Lemma to_rat_opp a : to_rat (Z.opp a) = - to_rat a.
Proof. by rewrite /to_rat -rmorphN -(rmorphN [rmorphism of int_of_Z]). Qed.

Lemma to_rat_sub a b : to_rat (Z.sub a b) = to_rat a - to_rat b.
Proof. by rewrite -to_rat_opp -to_rat_add. Qed.

Lemma to_rat_mul a b : to_rat (Z.mul a b) = to_rat a * to_rat b.
Proof. by rewrite /to_rat -rmorphM -(rmorphM [rmorphism of int_of_Z]). Qed.

Lemma to_rat_injective : injective to_rat.
Proof. by move=> a b /intr_inj /(can_inj int_of_ZK). Qed.

Lemma to_rat_sum k f : to_rat (sum k f) = \sum_(i < k) to_rat (f i).
Proof. by elim: k => [|k shorter]; rewrite ?big_ord0 // big_ord_recr /= to_rat_add shorter. Qed.

(** Finitely many rationals have a common denominator. *)
Lemma clear_denominators k (g : nat -> rat) :
  exists scale z, to_rat scale != 0 /\ forall i, lt i k -> to_rat (z i) = g i * to_rat scale.
Proof.
  elim: k => [|k [scale [z [nonzero cleared]]]].
    by exists (Zpos xH), (fun _ => Z0); split=> // i /ltP.
  pose num := Z_of_int (numq (g k)); pose den := Z_of_int (denq (g k)).
  exists (Z.mul den scale), (fun i => if i == k then Z.mul num scale else Z.mul (z i) den); split.
    by rewrite to_rat_mul mulf_neq0 // /to_rat Z_of_intK intr_eq0 denq_neq0.
  move=> i /ltP; rewrite ltnS leq_eqVlt; case: eqP => [-> _ | _ /ltP earlier]; rewrite !to_rat_mul.
  - by rewrite mulrA /to_rat !Z_of_intK numqE.
  - by rewrite cleared // mulrAC mulrA.
Qed.
