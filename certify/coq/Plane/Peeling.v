(** Peeling a fixed embedding: rounds are distances between faces.

    Spec.v defines the process ([outside], [gone]) and the distance ([within]) apart. This file joins them
    (Lemma 3.2 of the paper), and bounds the distance from below by a potential. *)

From Coq Require Import Arith List Lia ZArith.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation.

Scheme outside_minimal := Minimality for outside Sort Prop
  with gone_minimal := Minimality for gone Sort Prop.
Combined Scheme peeling_ind from outside_minimal, gone_minimal.

Section Peeling.
  Variable E : embedding.

  Lemma within_le k k' d : within E k d -> k <= k' -> within E k' d.
  Proof.
    intros near; revert k'; induction near as [k d start | k d _ earlier | k d _ earlier]; intros k' larger.
    - now apply within_start.
    - apply within_along; auto.
    - destruct k'; [lia|]. apply within_across, earlier; lia.
  Qed.

  Lemma within_face k d d' : orbit (next_in_face E) d d' -> within E k d -> within E k d'.
  Proof. intros same_face near; revert d' same_face; apply orbit_ind; auto using within_along. Qed.

  Lemma within_twin k d : within E k (twin d) -> within E (S k) d.
  Proof. intros near%within_across; now rewrite twin_twin in near. Qed.

  Lemma within_zero d : within E 0 d -> exists c, In c (outer E) /\ orbit (next_in_face E) c d.
  Proof.
    remember 0 as k eqn:zero; induction 1 as [| k d _ earlier |]; [eauto using orbit_refl | | discriminate].
    destruct (earlier zero) as (c & is_outer & same_face); eauto using orbit_step.
  Qed.

  Lemma gone_zero d : ~ gone E 0 d.
  Proof. inversion 1. Qed.

  Lemma peeling_keeps :
    (forall r d, outside E r d -> outside E (S r) d) /\ (forall r d, gone E r d -> gone E (S r) d).
  Proof.
    apply peeling_ind; auto using outside_start, outside_along, outside_across, gone_left, gone_right.
  Qed.

  Lemma peeling_reaches :
    (forall r d, outside E r d -> within E r d) /\
    (forall r d, gone E r d -> exists k, r = S k /\ (within E k d \/ within E k (twin d))).
  Proof.
    apply peeling_ind; eauto using within_start, within_along.
    intros r d _ _ _ (k & -> & [near | near]); [now apply within_across | eapply within_le; eauto].
  Qed.

  (** After [r] rounds the unbounded region is made of the faces within distance [r]: a round deletes just
      the edges of those faces, and so opens the way to their neighbours and to no others. *)
  Theorem outside_iff_within r d : outside E r d <-> within E r d.
  Proof.
    split; [apply peeling_reaches|]. induction 1; auto using outside_start, outside_along.
    apply outside_across; [now apply peeling_keeps | now apply gone_left].
  Qed.

  (** Lemma 3.2, as a bound: an edge goes one round after the nearer of its two faces is reached. *)
  Theorem gone_iff_within r d : gone E (S r) d <-> within E r d \/ within E r (twin d).
  Proof.
    rewrite <- !outside_iff_within. split; [inversion 1; auto|].
    intros [near | near]; auto using gone_left, gone_right.
  Qed.

  Lemma gone_le r r' d : gone E r d -> r <= r' -> gone E r' d.
  Proof. intros deleted; induction 1; [assumption | now apply peeling_keeps]. Qed.

  Lemma at_most_le G m k k' : at_most G E m k -> k <= k' -> at_most G E m k'.
  Proof. intros bound larger d d_dart%bound; destruct m; eauto using gone_le, within_le. Qed.
End Peeling.

Lemma within_dart G E k d : rotation G E -> Forall (dart G) (outer E) -> within E k d -> dart G d.
Proof.
  rewrite Forall_forall; intros rotates outer_darts.
  induction 1; auto using dart_twin, (dart_next_in_face rotates).
Qed.

(** A function of faces that is at most 0 outside, and rises by at most 1 across an edge, is at most the
    distance. Every lower bound is of this kind. *)
Theorem potential_bounds_within G E (h : nat -> Z) : plane G E ->
  (forall d, dart G d -> h (next_in_face E d) = h d) ->
  (forall d, In d (outer E) -> (h d <= 0)%Z) ->
  (forall d, dart G d -> (h (twin d) <= h d + 1)%Z) ->
  forall k d, within E k d -> (h d <= Z.of_nat k)%Z.
Proof.
  intros is_plane on_faces on_outer across.
  assert (darts : forall k d, within E k d -> dart G d)
    by (intros k d; apply within_dart; [now apply plane_rotation | apply is_plane]).
  induction 1 as [k d start | k d near | k d near].
  - apply on_outer in start; lia.
  - rewrite on_faces; eauto.
  - specialize (across d (darts _ _ near)); lia.
Qed.

(** Each dart is connected to an outer one, so peeling ends. *)
Theorem peeling_ends G E m : plane G E -> exists k, at_most G E m k.
Proof.
  intros is_plane; pose proof (plane_outer _ _ is_plane) as one_outer.
  assert (reached : forall d, dart G d -> exists k, within E k d).
  { intros d (c & is_outer & path)%(chosen_exists one_outer).
    revert d path; apply (connected_ind (plane_rotation _ _ is_plane)).
    - now apply (chosen_dart one_outer).
    - exists 0; now apply within_start.
    - intros x _ [k near]; eauto using within_across.
    - intros x _ [k near]; rewrite <- next_in_face_twin; eauto using within_across, within_along. }
  assert (all_reached : forall n, n <= 2 * length G -> exists k, forall d, d < n -> within E k d).
  { intros n; induction n as [|n earlier]; intros n_dart; [exists 0; lia|].
    destruct earlier as [k others], (reached n n_dart) as [j last]; try lia.
    exists (k + j); intros d below.
    destruct (Nat.eq_dec d n) as [-> |]; eapply within_le; [exact last | | apply others |]; lia. }
  destruct (all_reached _ (le_n _)) as [k near]. destruct m; [exists (S k) | exists k]; intros d d_dart; auto.
  apply gone_iff_within; auto.
Qed.
