(** Small cases, which show that the definitions of Spec.v can be met and can fail. Nothing depends on them.

    [table]:  a function given by the list of its values.
    [theta]:  three parallel edges; [sphere] and [torus] are two of its rotation systems.
    [apart]:  a loop and a separate edge, with gaps in the names of the vertices. *)

From Coq Require Import Arith List Lia ZArith.
From Edgepeel Require Plane.Euler.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Degrees Plane.Winding.
From Edgepeel Require Import Plane.Peeling Paper.Theorems.
Import ListNotations.
Set Bullet Behavior "Strict Subproofs".

Definition table (values : list nat) d := nth d values 0.

Lemma dart_listed G d : dart G d <-> In d (seq 0 (2 * length G)).
Proof. rewrite in_seq; unfold dart; lia. Qed.

(** Tactics for finite cases: split on a member of a list, or on a dart; close a goal by computing. *)
Ltac each_of member := cbn in member; decompose [or False] member; clear member; subst.
Ltac each_dart := let d := fresh in let member := fresh in intros d member%dart_listed; each_of member.
Ltac a_dart := apply Nat.ltb_lt; reflexivity.
Ltac short_orbit := solve [now exists 0 | now exists 1 | now exists 2].
Ltac distinct := repeat constructor; cbn; intuition discriminate.

(** A rotation system can be checked dart by dart, and so can a list of its vertices or faces. *)
Ltac check_rotation :=
  split; [each_dart; a_dart|];
  intros d d' d_dart d'_dart; split;
  [ revert d' d'_dart; revert d d_dart; each_dart; each_dart; try discriminate; intros _; short_orbit
  | intros same_orbit; symmetry;
    eapply (orbit_invariant (dart _)); [| | exact d_dart | exact same_orbit]; each_dart; now try a_dart ].

Ltac check_orbits G key :=
  apply (one_of_each_by_key G _ (table key));
  [ distinct
  | let member := fresh in intros ? member; each_of member; now split; [a_dart|]
  | each_dart; (split; [cbn; tauto | short_orbit])
  | intros ? ?; apply (orbit_invariant (dart G)); each_dart; now try a_dart ].

Example no_edge m : optimum m [] 0.
Proof.
  assert (none : forall same, one_of_each [] same []) by (repeat split; try constructor; each_dart).
  split; [|lia]. exists {| next := id; outer := [] |}; split; [|each_dart].
  split; [each_dart|]. split; [intros d d'; revert d; each_dart|]. split; [apply none | now exists [], []].
Qed.

(** * Three parallel edges *)

Definition theta : graph := [(0, 1); (0, 1); (0, 1)].
Definition sphere := {| next := table [2; 5; 4; 1; 0; 3]; outer := [0] |}.
Definition torus := {| next := table [2; 3; 4; 5; 0; 1]; outer := [0] |}.

Lemma theta_connected E : rotation theta E -> forall d, dart theta d -> connected E 0 d.
Proof.
  intros rotates d (e & edge & parity)%dart_even_or_odd.
  assert (connected E 0 (2 * e)).
  { apply vertex_connected, rotates; [a_dart | now apply dart_even |].
    rewrite tail_even; now destruct e as [|[|[|[|]]]]. }
  destruct parity as [-> | ->]; [|rewrite <- twin_even]; auto using connected_twin.
Qed.

Example sphere_plane : plane theta sphere.
Proof.
  assert (rotates : rotation theta sphere) by check_rotation. do 2 (split; [apply rotates|]). split.
  - apply (one_of_each_by_key _ _ (fun _ => 0)); cbn; auto using theta_connected; [distinct|].
    intros c [<- | []]; now split; [a_dart|].
  - exists [0; 1], [0; 1; 3]; split; [|split; [|reflexivity]].
    + check_orbits theta [0; 1; 0; 1; 0; 1].
    + check_orbits theta [0; 1; 1; 3; 3; 0].
Qed.

(** One unit along each of two edges, and two back along the third. *)
Definition flow (d : nat) : Z := nth d [1; -1; 1; -1; -2; 2]%Z 0%Z.

Lemma flow_circulates : circulation theta flow.
Proof. split; [now each_dart | now intros [|[|v]]]. Qed.

Example torus_not_plane : rotation theta torus /\ ~ plane theta torus.
Proof.
  split; [check_rotation | intros is_plane].
  destruct (Euler.plane_winding is_plane flow_circulates) as [h is_potential].
  assert (one_face : h 1 = h 0).
  { apply (face_invariant (plane_rotation _ _ is_plane)); [apply is_potential | a_dart | now exists 3]. }
  destruct (is_potential 0) as [_ rise]; [a_dart | cbn in rise; lia].
Qed.

(** In every embedding the potential of [flow] takes three values, so some edge misses the outer face. *)
Lemma theta_inner_edge E : plane theta E -> exists d, dart theta d /\ ~ within E 0 d /\ ~ within E 0 (twin d).
Proof.
  intros is_plane; pose proof (plane_rotation _ _ is_plane) as rotates.
  pose proof (plane_outer _ _ is_plane) as one_outer.
  destruct (Euler.plane_winding is_plane flow_circulates) as [h is_potential].
  destruct (chosen_exists one_outer 0) as (c & c_outer & c_connected); [a_dart|].
  assert (on_outer : forall d, within E 0 d -> h d = h c).
  { intros d (c' & c'_outer & same_face)%within_zero; pose proof (chosen_dart one_outer c' c'_outer).
    replace c with c'; [apply (face_invariant rotates); auto; apply is_potential|].
    apply (chosen_unique one_outer 0); auto; [a_dart|].
    apply (connected_sym rotates); [a_dart | now apply theta_connected]. }
  assert (turn : forall d, dart theta d -> h (twin d) = h (next E d) /\ h (twin d) = (h d + flow d)%Z).
  { intros d d_dart; rewrite <- next_in_face_twin.
    destruct (is_potential d), (is_potential (twin d)); auto using dart_twin; lia. }
  assert (at_first : darts_at theta 0 [0; 2; 4]).
  { split; [distinct | intros d; split; [intros member; each_of member; now split; [a_dart|]|]].
    intros [d_dart at_zero]; revert d d_dart at_zero; each_dart; cbn; auto; discriminate. }
  enough (Exists (fun d => h d <> h c /\ h (twin d) <> h c) [0; 2; 4]) as (d & member & ? & ?)%Exists_exists.
  { exists d; split; [now apply at_first | auto]. }
  generalize (turn 0 ltac:(a_dart)), (turn 2 ltac:(a_dart)), (turn 4 ltac:(a_dart)).
  rewrite !Exists_cons; destruct (degree_three rotates _ _ _ _ at_first) as [(-> & -> & ->) | (-> & -> & ->)];
    clear; cbn; lia.
Qed.

Lemma sphere_depth : at_most theta sphere Depth 1.
Proof.
  assert (outer_face : forall k, within sphere k 0) by (intros; now apply within_start; left).
  assert (within sphere 1 1 /\ within sphere 1 4) as [near near'].
  { split; apply within_twin; [apply outer_face | exact (within_along _ _ _ (outer_face 0))]. }
  each_dart; trivial.
  - exact (within_along _ _ _ near).
  - exact (within_along _ _ _ near').
  - exact (within_along _ _ _ (outer_face 1)).
Qed.

Example theta_depth : optimum Depth theta 1.
Proof.
  split; [exists sphere; auto using sphere_plane, sphere_depth|].
  intros E [|j] (d & d_dart & inner & _)%theta_inner_edge bound; [now apply bound in d_dart | lia].
Qed.

Lemma sphere_eop : at_most theta sphere Eop 2.
Proof. intros d d_dart; apply gone_iff_within; left; now apply sphere_depth. Qed.

Example theta_eop : optimum Eop theta 2.
Proof.
  split; [exists sphere; auto using sphere_plane, sphere_eop|].
  intros E j (d & d_dart & inner & inner')%theta_inner_edge bound; apply bound in d_dart.
  destruct j as [|[|j]]; [now apply gone_zero in d_dart | apply gone_iff_within in d_dart; tauto | lia].
Qed.

Example marked_theta_depth : optimum Depth (marked 2 theta) 2.
Proof. apply theorem_6_3; [repeat constructor | apply theta_eop]. Qed.

Example sphere_attains : attains theta [[0; 2; 4]; [1; 5; 3]] [0] Eop 2.
Proof.
  exists sphere; split; [split; [distinct|] |].
  - each_dart; [exists [0; 2; 4], 0 | exists [1; 5; 3], 0 | exists [0; 2; 4], 1
               | exists [1; 5; 3], 2 | exists [0; 2; 4], 2 | exists [1; 5; 3], 1]; cbn; auto.
  - auto using sphere_plane, sphere_eop, (proj2 theta_eop sphere).
Qed.

(** * A loop, and two components *)

Definition apart : graph := [(7, 7); (0, 3)].

Example apart_eop : optimum Eop apart 1.
Proof.
  set (E := {| next := table [1; 0; 2; 3]; outer := [0; 2] |}).
  assert (rotates : rotation apart E) by check_rotation. split; [exists E; split|].
  - do 2 (split; [apply rotates|]). split.
    + apply (one_of_each_by_key _ _ (table [0; 0; 2; 2])); [distinct | | |].
      * intros c member; each_of member; now split; [a_dart|].
      * each_dart; (split; [cbn; tauto|]);
          apply connected_refl || exact (connected_twin _ _ (connected_refl _)).
      * intros c d c_dart; revert d; apply (connected_ind rotates); auto; now each_dart.
    + exists [0; 2; 3], [0; 1; 2]; split; [|split; [|reflexivity]].
      * check_orbits apart [0; 0; 2; 3].
      * check_orbits apart [0; 1; 2; 2].
  - each_dart; apply gone_iff_within; [left | right | left | right]; apply within_start; cbn; auto.
  - intros other [|j] _ bound; [|lia]. destruct (gone_zero other 0); apply bound; a_dart.
Qed.
