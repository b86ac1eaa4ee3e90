(** Section 6: from an embedding of H(G) back to one of G. Contracting the leaves of the dual raises no
    distance, and each marker's inside was one step beyond a side of its edge.

    Here [E] is any embedding of G that has the rotation and the outer darts of [projection E']. *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Peeling.
From Edgepeel Require Import Paper.Statements Paper.Gadget Paper.Expansion Paper.Faces.

Lemma marker_of_edge n G E' d : dart G d ->
  exists x, dart (marked n G) x /\ inside E' x = true /\ (image E' x = d \/ image E' x = twin d).
Proof.
  intros (e & edge & parity)%dart_even_or_odd; exists (gadget e (if forward E' e then TA else AT)).
  unfold inside; destruct parity as [-> | ->]; evaluate; auto with darts.
Qed.

Section Depths.
  Context {n G} {E E' : embedding} (is_plane : plane (marked n G) E').
  Context (expansion : expands G E E') (same_outer : outer E = map (image E') (outer E')).
  Notation H := (marked n G).

  (** A path in the dual of H(G) projects to one in the dual of G. If it ends inside a marker, its last step
      is saved, unless it began there. *)
  Theorem within_image k x : within E' k x -> within E (if inside E' x then k - 1 else k) (image E' x).
  Proof.
    assert (darts : forall j y, within E' j y -> dart H y).
    { intros j y; apply within_dart; [now apply plane_rotation | apply is_plane]. }
    induction 1 as [k x start | k x near earlier | k x near earlier].
    - apply within_start; rewrite same_outer; now apply in_map.
    - destruct (image_next_in_face expansion x (darts _ _ near)) as [-> [-> | ->]]; auto using within_along.
    - destruct (image_twin _ _ E' x (darts _ _ near)) as [(old & -> & ->) | [-> one_is_old]].
      + rewrite old in earlier; now apply within_across.
      + apply (within_le _ _ _ _ earlier). clear - one_is_old.
        destruct (inside E' x), (inside E' (twin x)); lia.
  Qed.

  (** The two sides of a triangle are different faces of one component, so not both are outer. *)
  Lemma marker_has_depth x : dart H x -> inside E' x = true -> within E' 0 x -> ~ within E' 0 (twin x).
  Proof.
    intros x_dart marker (c & c_outer & to_x)%within_zero (c' & c'_outer & to_twin)%within_zero.
    pose proof (plane_outer _ _ is_plane) as one_outer.
    assert (c = c') as <-.
    { apply (chosen_unique one_outer (twin x)); auto using dart_twin, connected_twin, face_connected. }
    assert (on_face : forall y, orbit (next_in_face E') c y -> inside E' y = inside E' c).
    { intros y; apply (face_invariant (plane_rotation _ _ is_plane)); [|now apply (chosen_dart one_outer)].
      apply (image_next_in_face expansion). }
    apply on_face in to_x, to_twin. destruct (inside_twin _ _ _ _ x_dart marker); congruence.
  Qed.

  (** Each marker is within depth [k], so a side of its edge is within [k - 1]; apply Lemma 3.2. *)
  Theorem projected_eop_at_most_depth k : at_most H E' Depth k -> at_most G E Eop k.
  Proof.
    intros shallow d (x & x_dart & marker & side)%(marker_of_edge n G E'); destruct k as [|k].
    - destruct (marker_has_depth x); auto; apply shallow; auto using dart_twin.
    - apply gone_iff_within. generalize (within_image _ _ (shallow x x_dart)).
      rewrite marker; cbn [Nat.sub]; rewrite Nat.sub_0_r. destruct side as [-> | ->]; auto.
  Qed.
End Depths.
