(** The faces and components of H(G). Its dual is the dual of G with one leaf for each marker, and [image]
    contracts the leaves.

    [inside E' x]:      the face of [x] is the empty side of a marker triangle, the paper's tau(e).
    [walk f x rest]:    from [x], the steps of [f] go through [rest] in order.
    [detour forth]:     the arcs on the way over a bridge, round the outside of its triangle, and back.
    [passed E' e even]: the arcs of gadget [e] that follow us in its face, or vs if not [even]. *)

From Coq Require Import Arith List.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation.
From Edgepeel Require Import Paper.Statements Paper.Gadget Paper.Expansion.
Import ListNotations.

Definition inside E' : nat -> bool :=
  by_arc (fun e a => match a with
                     | TA | AB | BT => forward E' e
                     | AT | BA | TB => negb (forward E' e)
                     | _ => false
                     end).

Lemma inside_first_half E' d : inside E' (first_half d) = false.
Proof. unfold inside; destruct (even_or_odd d) as [e [-> | ->]]; now evaluate. Qed.

(** Crossing an edge of H(G) either crosses an edge of G, or stays in one face of G. *)
Lemma image_twin n G E' x : dart (marked n G) x ->
  inside E' x = false /\ inside E' (twin x) = false /\ image E' (twin x) = twin (image E' x) \/
  image E' (twin x) = image E' x /\ (inside E' x = false \/ inside E' (twin x) = false).
Proof. intros (e & a & -> & _)%marked_dart; unfold inside; destruct a; evaluate; auto. Qed.

(** A marker face is a leaf: its only neighbour is the face in which it hangs. *)
Lemma inside_twin n G E' x : dart (marked n G) x -> inside E' x = true ->
  inside E' (twin x) = false /\ image E' (twin x) = image E' x.
Proof. intros crossing%(image_twin _ _ E') marker; intuition congruence. Qed.

Lemma twin_first_half E' d :
  inside E' (twin (first_half d)) = false /\ image E' (twin (first_half d)) = twin d.
Proof. unfold inside; destruct (even_or_odd d) as [e [-> | ->]]; now evaluate. Qed.

Fixpoint walk (f : nat -> nat) (x : nat) (rest : list nat) : Prop :=
  match rest with [] => True | y :: later => f x = y /\ walk f y later end.

Lemma walk_orbit {f rest x} y : walk f x rest -> In y (x :: rest) -> orbit f x y.
Proof.
  revert x; induction rest as [|z later shorter]; intros x follows [<- | member];
    try apply orbit_refl; [easy|].
  destruct follows as [step follows]. apply (orbit_trans _ _ z); [now exists 1 | auto].
Qed.

Definition detour (forth : bool) : list arc := if forth then [ST; TB; BA; AT; TS] else [ST; TA; AB; BT; TS].

Definition passed E' e (even : bool) : list arc :=
  (if Bool.eqb even (hangs_even E' e) then detour (forward E' e) else []) ++ [if even then SV else SU].

Section Faces.
  Context {n G E E'} (below : vertices_below n G) (expansion : expands G E E') (rotates : rotation G E).
  Notation H := (marked n G).
  Let rotates' : rotation H E' := rotation_expanded below expansion rotates.

  (** A step along a face of H(G) is a step along the face of G, or none. *)
  Lemma image_next_in_face x : dart H x ->
    inside E' (next_in_face E' x) = inside E' x /\
    (image E' (next_in_face E' x) = image E' x \/ image E' (next_in_face E' x) = next_in_face E (image E' x)).
  Proof.
    intros (e & a & -> & edge)%marked_dart.
    destruct a; evaluate; rewrite ?inside_first_half; unfold inside; evaluate; auto.
  Qed.

  Lemma image_face x y : dart H x -> orbit (next_in_face E') x y ->
    orbit (next_in_face E) (image E' x) (image E' y).
  Proof.
    intros x_dart same_face.
    enough (dart H y /\ orbit (next_in_face E) (image E' x) (image E' y)) by tauto.
    revert y same_face; apply orbit_ind; [auto using orbit_refl|].
    intros y [y_dart reached]; split; [now apply (dart_next_in_face rotates')|].
    destruct (image_next_in_face y y_dart) as [_ [-> | ->]]; auto using orbit_step.
  Qed.

  (** The walk that starts along a dart of G takes both its halves, and the marker if it hangs there. *)
  Lemma walk_passed e (even : bool) : e < length G ->
    walk (next_in_face E') (gadget e (if even then US else VS)) (map (gadget e) (passed E' e even)).
  Proof.
    intros edge; unfold passed.
    destruct even, (hangs_even E' e) eqn:?, (forward E' e) eqn:?; cbn [Bool.eqb detour app map walk];
      now evaluate.
  Qed.

  (** So each dart that is not inside a marker lies on the face of its image... *)
  Lemma face_of_image x : dart H x -> inside E' x = false ->
    orbit (next_in_face E') (first_half (image E' x)) x.
  Proof.
    intros (e & a & -> & edge)%marked_dart.
    assert (on_walk : forall even, In a ((if even : bool then US else VS) :: passed E' e even) ->
              orbit (next_in_face E') (gadget e (if even then US else VS)) (gadget e a)).
    { intros even member%(in_map (gadget e)); exact (walk_orbit _ (walk_passed e even edge) member). }
    unfold inside; destruct a; evaluate; intros old; try discriminate;
      (apply (on_walk true) || apply (on_walk false)); unfold passed; evaluate; cbn; auto 8.
  Qed.

  (** ... and each face of G is still a face. *)
  Lemma face_first_half d : dart G d ->
    orbit (next_in_face E') (first_half d) (first_half (next_in_face E d)).
  Proof.
    intros d_dart; destruct (twin_first_half E' (twin d)) as [outer second_half].
    unfold next_in_face at 2; rewrite <- (next_first_half expansion), <- next_in_face_twin by auto with darts.
    rewrite twin_twin in second_half. rewrite <- second_half at 1.
    apply orbit_step, face_of_image; auto with darts.
  Qed.

  Lemma connected_to_image x : dart H x -> connected E' (first_half (image E' x)) x.
  Proof.
    intros x_dart; destruct (inside E' x) eqn:marker; [|now apply face_connected, face_of_image].
    destruct (inside_twin _ _ _ _ x_dart marker) as [outer <-]. rewrite <- (twin_twin x) at 2.
    apply connected_twin, face_connected, face_of_image; auto with darts.
  Qed.

  Lemma connected_image x y : dart H x -> connected E' x y -> connected E (image E' x) (image E' y).
  Proof.
    intros x_dart; revert y.
    assert (across : forall y, dart H y ->
              connected E (image E' x) (image E' y) -> connected E (image E' x) (image E' (twin y))).
    { intros y [(_ & _ & ->) | [-> _]]%(image_twin _ _ E'); auto using connected_twin. }
    apply (connected_ind rotates'); auto using connected_refl.
    intros y y_dart path%across; [|assumption]. rewrite <- next_in_face_twin.
    apply (connected_trans _ _ _ path), face_connected, image_face; [auto with darts | now exists 1].
  Qed.

  Lemma connected_first_half d d' : dart G d -> connected E d d' ->
    connected E' (first_half d) (first_half d').
  Proof.
    intros d_dart; revert d'; apply (connected_ind rotates); auto using connected_refl; intros c c_dart path.
    - apply (connected_trans _ _ _ (connected_twin _ _ path)), (connected_sym rotates'); [auto with darts|].
      rewrite <- (proj2 (twin_first_half E' c)). apply connected_to_image; auto with darts.
    - rewrite <- (next_first_half expansion) by assumption. now apply connected_next.
  Qed.

  (** H(G) has one component for each of G, so outer darts can be carried either way. *)
  Theorem components_lifted chosen :
    one_of_each G (connected E) chosen -> one_of_each H (connected E') (map first_half chosen).
  Proof.
    apply one_of_each_map with (q := image E'); eauto using connected_refl with darts.
    intros d y d_dart y_dart; split; intros path.
    - rewrite <- (image_first_half E' d). apply connected_image; auto with darts.
    - eapply connected_trans; [apply connected_first_half | apply connected_to_image]; assumption.
  Qed.

  Theorem components_projected chosen :
    one_of_each H (connected E') chosen -> one_of_each G (connected E) (map (image E') chosen).
  Proof.
    apply one_of_each_map with (q := first_half); eauto using connected_refl with darts.
    intros x d x_dart d_dart; split; intros path.
    - apply (connected_trans _ (first_half (image E' x))).
      + apply (connected_sym rotates'); eauto using connected_to_image with darts.
      + apply connected_first_half; eauto with darts.
    - rewrite <- (image_first_half E' d). now apply connected_image.
  Qed.
End Faces.
