(** Labels on the darts of a rotation system that fit locally give its faces, components and depths.

    [leader d]     the dart at which the walk round the face of [d] begins
    [steps d]      how far that walk has come at [d]
    [depth d]      the depth of the face
    [component d]  the position of the component's outer dart
    [labels_fit]   what is tested of them
    [cost_of m d]  the round in which the edge of [d] goes, or the depth of its face *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Peeling.

Section Labels.
  Variables (G : graph) (E : embedding) (leader steps depth component : nat -> nat).

  Record labels_fit : Prop := {
    along_face : forall d, dart G d -> let d' := next_in_face E d in
      leader d' = leader d /\ depth d' = depth d /\ component d' = component d /\
      (steps d < steps d' \/ leader d' = d');
    across_edge : forall d, dart G d -> component (twin d) = component d /\ depth (twin d) <= 1 + depth d;
    at_outer : forall i d, nth_error (outer E) i = Some d -> dart G d /\ component d = i /\ depth d = 0;
    at_leader : forall d, dart G d -> leader d = d -> depth (twin d) < depth d \/ In d (outer E)
  }.

  Hypotheses (rotates : rotation G E) (fit : labels_fit).

  Lemma previous_in_face d : dart G d -> exists p, dart G p /\ next_in_face E p = d.
  Proof.
    intros d_dart; generalize (next_returns rotates d d_dart).
    apply (orbit_ind _ _ (fun x => exists p, dart G p /\ next_in_face E p = x)).
    - exists (twin d); auto using dart_twin, next_in_face_twin.
    - intros x (p & p_dart & <-); exists (twin (next_in_face E p)).
      auto using dart_twin, next_in_face_twin, (dart_next_in_face rotates).
  Qed.

  Lemma outer_labels d : In d (outer E) -> dart G d /\ depth d = 0.
  Proof. intros [i found]%In_nth_error; now destruct (at_outer fit i d found) as (? & _ & ?). Qed.

  (** Going back along a face lowers [steps] until the leader is met. *)
  Lemma leader_leads d : dart G d -> dart G (leader d) /\ orbit (next_in_face E) (leader d) d.
  Proof.
    induction d as [d earlier] using (induction_ltof1 _ steps); intros d_dart.
    destruct (previous_in_face d d_dart) as (p & p_dart & <-).
    destruct (along_face fit p p_dart) as (same_leader & _ & _ & [rises | ->]); [|auto using orbit_refl].
    rewrite same_leader. destruct (earlier p rises p_dart); auto using orbit_step.
  Qed.

  Lemma same_face_leader d d' : dart G d -> orbit (next_in_face E) d d' -> leader d' = leader d.
  Proof. apply (face_invariant rotates), fit. Qed.

  Lemma leader_leader d : dart G d -> leader (leader d) = leader d.
  Proof. intros [leader_dart same_face]%leader_leads; symmetry; now apply same_face_leader. Qed.

  Theorem leaders_faces darts : NoDup darts -> (forall d, In d darts <-> dart G d) ->
    one_of_each G (orbit (next_in_face E)) (filter (fun d => leader d =? d) darts).
  Proof.
    intros distinct all_darts.
    assert (chosen : forall c, In c (filter (fun d => leader d =? d) darts) <-> dart G c /\ leader c = c)
      by (intros c; now rewrite filter_In, all_darts, Nat.eqb_eq).
    apply (one_of_each_by_key _ _ leader); [now apply NoDup_filter | apply chosen | | apply same_face_leader].
    intros d d_dart; rewrite chosen. destruct (leader_leads d d_dart); auto using leader_leader.
  Qed.

  (** Each face is outer, or is entered at its leader from a shallower one. *)
  Lemma within_depth d : dart G d -> within E (depth d) d.
  Proof.
    induction d as [d shallower] using (induction_ltof1 _ depth); intros d_dart.
    destruct (leader_leads d d_dart) as [leader_dart same_face].
    assert (same_depth : depth d = depth (leader d)) by (apply (face_invariant rotates); auto; apply fit).
    apply (within_face _ _ _ _ same_face).
    destruct (at_leader fit _ leader_dart (leader_leader d d_dart)) as [entered | is_outer].
    - rewrite <- same_depth in entered. eapply within_le; [apply within_twin, shallower | exact entered];
        auto using dart_twin.
    - now apply within_start.
  Qed.

  Lemma depth_least k d : within E k d -> dart G d /\ depth d <= k.
  Proof.
    induction 1 as [k d is_outer | k d _ [d_dart bound] | k d _ [d_dart bound]].
    - destruct (outer_labels d is_outer); split; [easy | lia].
    - destruct (along_face fit d d_dart) as (_ & -> & _); auto using (dart_next_in_face rotates).
    - destruct (across_edge fit d d_dart); split; [now apply dart_twin | lia].
  Qed.

  Theorem within_iff_depth k d : dart G d -> within E k d <-> depth d <= k.
  Proof. intros d_dart; split; [apply depth_least | now apply within_le, within_depth]. Qed.

  Lemma connected_component d d' : dart G d -> connected E d d' -> component d' = component d.
  Proof.
    intros d_dart; revert d'; apply (connected_ind rotates); auto; intros x x_dart <-; [now apply fit|].
    destruct (along_face fit (twin x) (dart_twin _ _ x_dart)) as (_ & _ & same & _).
    rewrite <- next_in_face_twin, same. now apply fit.
  Qed.

  (** Each dart has a depth, so an outer dart reaches it. No two do, as they bear different labels. *)
  Theorem outer_components : one_of_each G (connected E) (outer E).
  Proof.
    assert (reached : forall k d, within E k d -> exists c, In c (outer E) /\ connected E c d).
    { induction 1 as [| k d _ (c & is_outer & path) | k d _ (c & is_outer & path)];
        unfold next_in_face; eauto 6 using connected_refl, connected_next, connected_twin. }
    split; [|split; [apply Forall_forall, outer_labels|]].
    - apply NoDup_nth_error; intros i j inside%nth_error_Some same.
      destruct (nth_error (outer E) i) as [d|] eqn:at_i; [|easy].
      destruct (at_outer fit i d at_i) as (_ & <- & _). now apply fit.
    - intros d (c & is_outer & path)%within_depth%reached; exists c; split; [easy|].
      intros c' [[j at_j]%In_nth_error path']. apply In_nth_error in is_outer as [i at_i].
      destruct (at_outer fit i c at_i) as (c_dart & <- & _), (at_outer fit j c' at_j) as (c'_dart & <- & _).
      apply connected_component in path, path'; congruence.
  Qed.

  Definition cost_of (m : measure) (d : nat) : nat :=
    match m with Eop => 1 + min (depth d) (depth (twin d)) | Depth => depth d end.

  (** For [Eop] this is Lemma 3.2. *)
  Theorem at_most_iff_costs m k : at_most G E m k <-> forall d, dart G d -> cost_of m d <= k.
  Proof.
    enough (each : forall d, dart G d ->
      match m with Eop => gone E k d | Depth => within E k d end <-> cost_of m d <= k)
      by (split; intros bound d d_dart; apply each; auto; now apply bound).
    intros d d_dart; destruct m; simpl; [|now apply within_iff_depth].
    destruct k as [|k]; [split; [now intros deleted%gone_zero | lia]|].
    rewrite gone_iff_within, !within_iff_depth by auto using dart_twin. lia.
  Qed.
End Labels.
