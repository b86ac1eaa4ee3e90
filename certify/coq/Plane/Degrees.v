(** A vertex whose darts are known: its outflow, and its rotations if it has two darts or three.

    [darts_at G v darts]: [darts] lists the darts that leave [v], once each and in any order. *)

From Coq Require Import Arith List Lia ZArith.
From Edgepeel Require Import Spec Plane.Orbits Plane.Rotation Plane.Sums Plane.Winding.
Import ListNotations.

Definition darts_at G v (darts : list nat) : Prop :=
  NoDup darts /\ forall d, In d darts <-> dart G d /\ tail G d = v.

Lemma outflow_listed G f v darts : darts_at G v darts -> outflow G f v = fold_right Z.add 0%Z (map f darts).
Proof.
  intros [distinct listed].
  rewrite <- (sum_listed (2 * length G)); [|assumption | now intros d []%listed].
  apply sum_ext; intros d d_dart. specialize (listed d).
  destruct (Nat.eqb_spec (tail G d) v), in_dec; tauto.
Qed.

Section Rotation.
  Context {G E} (rotates : rotation G E).

  Lemma next_listed v darts d : darts_at G v darts -> In d darts -> In (next E d) darts.
  Proof.
    intros [_ listed] [d_dart <-]%listed. apply listed; auto using (dart_next rotates), (tail_next rotates).
  Qed.

  Lemma next_moves v darts d d' : darts_at G v darts -> In d darts -> In d' darts -> d <> d' -> next E d <> d.
  Proof.
    intros [_ listed] [d_dart <-]%listed [d'_dart same_tail]%listed different fixed.
    apply different, (orbit_ind (next E) d (eq d)); [congruence .. | now apply rotates].
  Qed.

  Lemma degree_two v a b : darts_at G v [a; b] -> next E a = b /\ next E b = a.
  Proof.
    intros at_v. assert (a <> b) by (destruct at_v as [[new _]%NoDup_cons_iff _]; simpl in new; auto).
    assert (next E a <> a) by (apply (next_moves _ _ a b at_v); simpl; auto).
    assert (next E b <> b) by (apply (next_moves _ _ b a at_v); simpl; auto).
    destruct (next_listed _ _ a at_v) as [| [| []]], (next_listed _ _ b at_v) as [| [| []]];
      simpl; auto; congruence.
  Qed.

  (** [next] permutes the three darts and fixes none. *)
  Lemma degree_three v a b c : darts_at G v [a; b; c] ->
    next E a = b /\ next E b = c /\ next E c = a \/ next E a = c /\ next E c = b /\ next E b = a.
  Proof.
    intros at_v.
    assert (a <> b /\ a <> c /\ b <> c) as (a_not_b & a_not_c & b_not_c).
    { destruct at_v as [[a_new [b_new _]%NoDup_cons_iff]%NoDup_cons_iff _].
      simpl in *; repeat split; auto. }
    assert (In a [a; b; c] /\ In b [a; b; c] /\ In c [a; b; c]) as (has_a & has_b & has_c) by (simpl; auto 6).
    assert (apart : forall d d', In d [a; b; c] -> In d' [a; b; c] -> d <> d' ->
                                 next E d <> d /\ next E d' <> d' /\ next E d <> next E d').
    { intros d d' has_d has_d' different; repeat split; eauto using next_moves.
      contradict different; apply (next_injective rotates); auto; now apply at_v. }
    destruct (apart a b) as (? & ? & ?), (apart a c) as (_ & ? & ?), (apart b c) as (_ & _ & ?); trivial.
    destruct (next_listed _ _ a at_v has_a) as [| [| [| []]]]; try congruence;
      destruct (next_listed _ _ b at_v has_b) as [| [| [| []]]]; try congruence;
      destruct (next_listed _ _ c at_v has_c) as [| [| [| []]]]; try congruence; auto.
  Qed.
End Rotation.
