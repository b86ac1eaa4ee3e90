(** The results of the paper, under its numbers. Statements.v and Spec.v say what they mean.

    The files, in reading order: Gadget (the darts of H(G)), Expansion (its rotations), Faces (its dual),
    Circulations (its planarity), Lift (Section 5), Projection (Section 6), Values (least bounds exist). *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Plane.Euler.
From Edgepeel Require Import Spec Plane.Darts Plane.Rotation Plane.Peeling Paper.Statements Paper.Gadget.
From Edgepeel Require Import Paper.Expansion Paper.Faces Paper.Circulations Paper.Lift Paper.Projection.
From Edgepeel Require Import Paper.Values.
Set Bullet Behavior "Strict Subproofs".

Section Reduction.
  Context {n G} (below : vertices_below n G).
  Notation H := (marked n G).

  Lemma plane_lift E even : plane G E -> plane H (lift E even).
  Proof.
    intros (rotates & one_outer & winds)%Euler.plane_iff_winding; apply Euler.plane_iff_winding.
    pose proof (lift_expands G E even) as expansion. split; [|split].
    - exact (rotation_expanded below expansion rotates).
    - exact (components_lifted below expansion rotates _ one_outer).
    - exact (winding_lifted below expansion winds).
  Qed.

  Lemma plane_projection E' : plane H E' -> plane G (projection E').
  Proof.
    intros (rotates' & one_outer & winds)%Euler.plane_iff_winding; apply Euler.plane_iff_winding.
    pose proof (expands_projection below rotates') as expansion.
    pose proof (rotation_projection below rotates') as rotates. split; [|split].
    - exact rotates.
    - exact (components_projected below expansion rotates _ one_outer).
    - exact (winding_projected below expansion rotates winds).
  Qed.

  Lemma projection_bound E' k : plane H E' -> at_most H E' Depth k -> at_most G (projection E') Eop k.
  Proof.
    intros is_plane; apply (projected_eop_at_most_depth is_plane); [|reflexivity].
    now apply (expands_projection below), plane_rotation.
  Qed.

  (** Section 4: H(G) is planar if G is, and only then. *)
  Theorem marked_planar : planar G <-> planar H.
  Proof.
    split; intros [E is_plane]; [exists (lift E (fun _ => true)) | exists (projection E)];
      auto using plane_lift, plane_projection.
  Qed.

  (** Lift one way and project the other. *)
  Theorem same_bounds k :
    (exists E, plane G E /\ at_most G E Eop k) <-> (exists E', plane H E' /\ at_most H E' Depth k).
  Proof.
    split; intros (E & is_plane & bound).
    - destruct (lift_depth_at_most_eop (n := n) is_plane k bound) as [even shallow]; eauto using plane_lift.
    - eauto using plane_projection, projection_bound.
  Qed.
End Reduction.

Theorem lemma_3_2 : layer_formula.
Proof.
  intros G E d is_plane d_dart.
  destruct (face_depth_exists is_plane d d_dart) as [a left_side].
  destruct (face_depth_exists is_plane _ (dart_twin G d d_dart)) as [b right_side].
  exists a, b; do 2 (split; [assumption|]); split.
  - apply gone_iff_within, Nat.min_case; [left; apply left_side | right; apply right_side].
  - intros [|r]; [now intros ?%gone_zero|].
    intros [near%left_side | near%right_side]%gone_iff_within; lia.
Qed.

(** The lift is no deeper than the eop. Nor is it shallower, as it projects back to the same embedding. *)
Theorem lemma_5_1 : eop_lifts_to_depth.
Proof.
  intros n G E below is_plane. destruct (value_exists is_plane Eop) as [k eop].
  destruct (lift_depth_at_most_eop (n := n) is_plane k (proj1 eop)) as [even shallow].
  pose proof (plane_lift below E even is_plane) as lift_plane.
  exists (lift E even), k; do 3 (split; [assumption|]). intros j bound.
  apply eop, (projected_eop_at_most_depth lift_plane (lift_expands G E even) (lift_outer E even)), bound.
Qed.

Theorem lemma_6_1 : projection_deepens_no_face.
Proof.
  intros n G E' x below is_plane x_dart; pose proof (plane_rotation _ _ is_plane) as rotates.
  pose proof (expands_projection below rotates) as expansion. split.
  - intros y; now apply (image_face below expansion (rotation_projection below rotates)).
  - destruct (face_depth_exists (plane_projection below E' is_plane) _ (dart_image n G E' x x_dart))
      as [j after], (face_depth_exists is_plane x x_dart) as [k before].
    exists j, k; do 2 (split; [assumption|]).
    apply after, (within_le _ _ _ _ (within_image is_plane expansion eq_refl k x (proj1 before))).
    destruct inside; auto using Nat.le_sub_l.
Qed.

Theorem lemma_6_2 : depth_bounds_projected_eop.
Proof.
  intros n G E' below is_plane; pose proof (plane_projection below E' is_plane) as projected.
  destruct (value_exists projected Eop) as [j eop], (value_exists is_plane Depth) as [k depth].
  split; [assumption|]. exists j, k; do 2 (split; [assumption|]).
  now apply eop, (projection_bound below), depth.
Qed.

Theorem theorem_6_3 : equality_of_optima.
Proof.
  intros n G k below; pose proof (same_bounds below) as same.
  split; intros [attained%same none_better]; (split; [assumption|]); intros E j is_plane bound.
  - destruct (proj2 (same j)) as (other & other_plane & other_bound); eauto.
  - destruct (proj1 (same j)) as (other & other_plane & other_bound); eauto.
Qed.

(** The projection's eop is at most the least depth of H(G), which by Theorem 6.3 is the least eop of G. *)
Theorem optimal_projection : projection_keeps_optimality.
Proof.
  intros n G E' below (is_plane & k & [bound _] & best%(theorem_6_3 n G k below)).
  pose proof (plane_projection below E' is_plane) as projected.
  split; [assumption|]. exists k; split; [split | assumption].
  - now apply (projection_bound below).
  - intros j; now apply best.
Qed.
