(** Rotation systems, plane or not, and their connected components.

    [rotation G E]: [next E] runs through the darts of each vertex in one cycle. These are the first two
                    clauses of [plane]. *)

From Coq Require Import Arith List Relations.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits.

Definition rotation G E : Prop :=
  (forall d, dart G d -> dart G (next E d)) /\
  (forall d d', dart G d -> dart G d' -> tail G d = tail G d' <-> orbit (next E) d d').

Lemma plane_rotation G E : plane G E -> rotation G E.
Proof. intros (stays & cycles & _); now split. Qed.

Lemma plane_outer G E : plane G E -> one_of_each G (connected E) (outer E).
Proof. intros is_plane; apply is_plane. Qed.

Lemma next_in_face_twin E d : next_in_face E (twin d) = next E d.
Proof. unfold next_in_face; now rewrite twin_twin. Qed.

Section Connected.
  Context {E : embedding}.

  Lemma connected_refl d : connected E d d.
  Proof. apply rt_refl. Qed.

  Lemma connected_trans a b c : connected E a b -> connected E b c -> connected E a c.
  Proof. apply rt_trans. Qed.

  Lemma connected_twin d d' : connected E d d' -> connected E d (twin d').
  Proof. intros path; apply (connected_trans _ _ _ path), rt_step; auto. Qed.

  Lemma connected_next d d' : connected E d d' -> connected E d (next E d').
  Proof. intros path; apply (connected_trans _ _ _ path), rt_step; auto. Qed.

  Lemma vertex_connected d d' : orbit (next E) d d' -> connected E d d'.
  Proof. apply orbit_ind; [apply connected_refl | apply connected_next]. Qed.

  Lemma face_connected d d' : orbit (next_in_face E) d d' -> connected E d d'.
  Proof. apply orbit_ind; [apply connected_refl | intros; now apply connected_next, connected_twin]. Qed.
End Connected.

Section Rotation.
  Context {G E} (rotates : rotation G E).

  Lemma dart_next d : dart G d -> dart G (next E d).
  Proof. apply rotates. Qed.

  Lemma dart_next_in_face d : dart G d -> dart G (next_in_face E d).
  Proof. intros; now apply dart_next, dart_twin. Qed.

  Lemma tail_next d : dart G d -> tail G (next E d) = tail G d.
  Proof. intros d_dart; symmetry; apply rotates; auto using dart_next. now exists 1. Qed.

  Lemma next_returns d : dart G d -> orbit (next E) (next E d) d.
  Proof. intros d_dart; apply rotates; auto using dart_next, tail_next. Qed.

  (** The number of turns that leads from [next d] back to [d] does the same for each dart of the vertex. *)
  Lemma next_injective d d' : dart G d -> dart G d' -> next E d = next E d' -> d = d'.
  Proof.
    intros d_dart d'_dart same_next. destruct (next_returns d d_dart) as [i back].
    assert (commute : forall j x, Nat.iter j (next E) (next E x) = next E (Nat.iter j (next E) x))
      by (intros j x; induction j; simpl; congruence).
    assert (same_vertex : orbit (next E) d d').
    { apply rotates; auto. now rewrite <- (tail_next d), same_next, tail_next. }
    enough (Nat.iter i (next E) (next E d') = d') by congruence.
    clear d'_dart same_next; revert d' same_vertex; apply orbit_ind; auto.
    intros x x_back. now rewrite commute, x_back.
  Qed.

  Lemma next_in_face_injective d d' :
    dart G d -> dart G d' -> next_in_face E d = next_in_face E d' -> d = d'.
  Proof. intros d_dart d'_dart same_next; apply twin_injective, next_injective; auto using dart_twin. Qed.

  (** A function that no step along a face changes is constant on each face. *)
  Lemma face_invariant {A} (h : nat -> A) : (forall d, dart G d -> h (next_in_face E d) = h d) ->
    forall d d', dart G d -> orbit (next_in_face E) d d' -> h d' = h d.
  Proof. intros preserved d d'; apply (orbit_invariant (dart G)); auto using dart_next_in_face. Qed.

  Lemma connected_ind d (P : nat -> Prop) : dart G d -> P d ->
    (forall x, dart G x -> P x -> P (twin x)) -> (forall x, dart G x -> P x -> P (next E x)) ->
    forall d', connected E d d' -> P d'.
  Proof.
    intros d_dart start across around d' path%clos_rt_rtn1. enough (dart G d' /\ P d') by tauto.
    induction path as [|y z [-> | ->] _ [y_dart reached]]; auto using dart_twin, dart_next.
  Qed.

  Lemma dart_connected d d' : dart G d -> connected E d d' -> dart G d'.
  Proof. intros d_dart; apply connected_ind; auto using dart_twin, dart_next. Qed.

  Lemma connected_sym d d' : dart G d -> connected E d d' -> connected E d' d.
  Proof.
    intros d_dart; revert d'; apply connected_ind; [auto | apply connected_refl | |];
      intros x x_dart back; apply (connected_trans _ x); auto.
    - apply rt_step; left; now rewrite twin_twin.
    - now apply vertex_connected, next_returns.
  Qed.
End Rotation.
