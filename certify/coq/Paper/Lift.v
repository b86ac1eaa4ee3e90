(** Section 5: from an embedding of G to one of H(G). Each marker hangs in a side of its edge that is
    reached in time, and its inside is one step further.

    [lift E even]: the embedding of H(G) that keeps the rotation and the outer faces of [E], and hangs the
                   marker of [e] beside the even dart if [even e], and beside the odd one if not. *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Peeling.
From Edgepeel Require Import Paper.Statements Paper.Gadget Paper.Expansion Paper.Faces.

Definition lift E (even : nat -> bool) : embedding :=
  {| next := by_arc (fun e => expanded_next E (even e) true e); outer := map first_half (outer E) |}.

Lemma hangs_even_lift E even e : hangs_even (lift E even) e = even e.
Proof.
  unfold hangs_even; cbn [next lift]; rewrite by_arc_gadget; cbn [expanded_next].
  rewrite gadget_eqb; now destruct (even e).
Qed.

Lemma forward_lift E even e : forward (lift E even) e = true.
Proof. unfold forward; cbn [next lift]; rewrite by_arc_gadget; apply Nat.eqb_refl. Qed.

Lemma lift_expands G E even : expands G E (lift E even).
Proof. intros e a _; rewrite hangs_even_lift, forward_lift; cbn [next lift]; now rewrite by_arc_gadget. Qed.

Lemma lift_outer E even : outer E = map (image (lift E even)) (outer (lift E even)).
Proof. cbn [outer lift]; now rewrite map_map, (map_ext _ _ (image_first_half _)), map_id. Qed.

Section Depths.
  Context {n : nat} {G E} (is_plane : plane G E).
  Notation H := (marked n G).

  (** No old face is deeper than it was: a path in the dual of G is one in the dual of H(G). *)
  Lemma within_lift even k x : dart H x -> inside (lift E even) x = false ->
    within E k (image (lift E even) x) -> within (lift E even) k x.
  Proof.
    pose proof (lift_expands G E even) as expansion; set (E' := lift E even) in *.
    assert (darts : forall j d, within E j d -> dart G d).
    { intros j d; apply within_dart; [now apply plane_rotation | apply is_plane]. }
    intros x_dart old near; apply (within_face _ _ _ _ (face_of_image expansion x x_dart old)).
    induction near as [j d start | j d near earlier | j d near earlier].
    - now apply within_start, in_map.
    - apply (within_face _ _ _ _ (face_first_half (n := n) expansion d (darts _ _ near)) earlier).
    - destruct (twin_first_half E' (twin d)) as [old' same_side]; rewrite twin_twin in same_side.
      apply within_twin, (within_face _ _ (first_half d)); [|assumption].
      rewrite <- same_side at 1; apply (face_of_image (n := n) expansion); eauto with darts.
  Qed.

  (** Every dart of a gadget is at most one step from the face in which the marker hangs. *)
  Lemma lift_depth even k : (forall e, e < length G -> within E k (marker_side (lift E even) e)) ->
    at_most H (lift E even) Depth (S k).
  Proof.
    intros hung x x_dart; set (E' := lift E even) in *.
    assert (within E k (image E' x) \/ inside E' x = false /\ within E k (twin (image E' x)))
      as [near | [old near]].
    { destruct (marked_dart x_dart) as (e & a & -> & edge); generalize (hung e edge).
      unfold inside; destruct a; evaluate; auto. }
    - destruct (inside E' x) eqn:marker.
      + destruct (inside_twin _ _ _ _ x_dart marker) as [old same_image].
        apply within_twin, within_lift; auto with darts. fold E'; now rewrite same_image.
      + apply (within_le _ k); [now apply within_lift | auto].
    - apply within_lift; auto using within_twin.
  Qed.

  (** By Lemma 3.2, an edge that goes in [k] rounds has a side of depth below [k]. Hang its marker there. *)
  Theorem lift_depth_at_most_eop k : at_most G E Eop k -> exists even, at_most H (lift E even) Depth k.
  Proof.
    intros peeled; destruct k as [|k].
    - exists (fun _ => true); intros x x_dart%(dart_image _ _ E). now apply peeled, gone_zero in x_dart.
    - destruct (finite_choice true (fun e (even : bool) => within E k (if even then 2 * e else 2 * e + 1))
                  (length G)) as [even shallow].
      { intros e edge; apply dart_even, peeled, gone_iff_within in edge; rewrite twin_even in edge.
        destruct edge; [exists true | exists false]; assumption. }
      exists even; apply lift_depth; intros e edge; rewrite marker_side_cases, hangs_even_lift; auto.
  Qed.
End Depths.
