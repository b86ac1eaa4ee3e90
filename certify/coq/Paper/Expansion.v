(** The rotations of H(G). Each is a rotation of G with two free choices for every marker: the side of the
    edge on which it hangs, and the direction of its triangle.

    [hangs_even E' e]:  the marker of [e] hangs in the face of the even dart, uv.
    [forward E' e]:     the walk round the empty side of its triangle is ta, ab, bt.
    [expanded_next]:    the rotation of H(G) that a rotation of G and these choices give.
    [expands G E E']:   the rotation of [E'] arises in this way from that of [E].
    [evaluate]:         a tactic that computes with the darts of one gadget, by cases on its two choices. *)

From Coq Require Import Arith List.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Degrees.
From Edgepeel Require Import Paper.Statements Paper.Gadget.

Definition hangs_even E' e : bool := next E' (gadget e SU) =? gadget e ST.

Definition forward E' e : bool := next E' (gadget e TS) =? gadget e TB.

Definition expanded_next E (even forth : bool) e (a : arc) : nat :=
  match a with
  | US => first_half (next E (2 * e))
  | VS => first_half (next E (2 * e + 1))
  | SU => gadget e (if even then ST else SV)
  | ST => gadget e (if even then SV else SU)
  | SV => gadget e (if even then SU else ST)
  | TS => gadget e (if forth then TB else TA)
  | TB => gadget e (if forth then TA else TS)
  | TA => gadget e (if forth then TS else TB)
  | AT => gadget e AB | AB => gadget e AT
  | BA => gadget e BT | BT => gadget e BA
  end.

Definition expands (G : graph) E E' : Prop :=
  forall e a, e < length G -> next E' (gadget e a) = expanded_next E (hangs_even E' e) (forward E' e) e a.

Lemma marker_side_cases E' e : marker_side E' e = if hangs_even E' e then 2 * e else 2 * e + 1.
Proof. reflexivity. Qed.

Lemma gadget_eqb e a b : (gadget e a =? gadget e b) = (position a =? position b).
Proof. unfold gadget; now induction (12 * e). Qed.

Ltac decide_choice choice :=
  lazymatch goal with known : choice = _ |- _ => rewrite known | _ => destruct choice eqn:? end.

Ltac evaluate_step :=
  match goal with
  | |- context [twin (gadget ?e ?a)] => rewrite (twin_gadget e a)
  | expansion : expands ?G _ ?E', edge : ?e < length ?G |- context [next ?E' (gadget ?e ?a)] =>
      rewrite (expansion e a edge)
  | |- context [hangs_even ?E' ?e] => decide_choice (hangs_even E' e)
  | |- context [forward ?E' ?e] => decide_choice (forward E' e)
  | |- context [by_arc ?F (gadget ?e ?a)] => rewrite (by_arc_gadget F e a)
  | |- context [image ?E' (gadget ?e ?a)] => rewrite (image_gadget E' e a)
  | |- context [image ?E' (first_half ?d)] => rewrite (image_first_half E' d)
  | |- context [marker_side ?E' ?e] => rewrite (marker_side_cases E' e)
  | |- context [first_half (2 * ?e)] => rewrite (first_half_even e)
  | |- context [first_half (2 * ?e + 1)] => rewrite (first_half_odd e)
  | |- context [twin (2 * ?e)] => rewrite (twin_even e)
  | |- context [twin (2 * ?e + 1)] => rewrite (twin_odd e)
  end; cbv beta iota delta [reverse expanded_next negb].

Ltac evaluate := unfold next_in_face; repeat evaluate_step.

Section Expansion.
  Context {n G E E'} (below : vertices_below n G) (expansion : expands G E E').
  Notation H := (marked n G).

  Lemma next_first_half d : dart G d -> next E' (first_half d) = first_half (next E d).
  Proof. intros (e & edge & [-> | ->])%dart_even_or_odd; now evaluate. Qed.

  Lemma orbit_first_half d d' : closed G (next E) -> dart G d ->
    orbit (next E') (first_half d) (first_half d') <-> orbit (next E) d d'.
  Proof.
    intros stays d_dart.
    assert (in_step : forall i, dart G (Nat.iter i (next E) d) /\
                                Nat.iter i (next E') (first_half d) = first_half (Nat.iter i (next E) d)).
    { intros i; induction i as [|i [reached earlier]]; simpl; [auto|].
      rewrite earlier; auto using next_first_half. }
    split; intros [i arrives]; exists i; destruct (in_step i) as [_ same]; [|congruence].
    now rewrite <- (image_first_half E' d'), <- arrives, same, image_first_half.
  Qed.

  Lemma orbit_around e a b : e < length G -> is_new a = true -> In b (around a) ->
    orbit (next E') (gadget e a) (gadget e b).
  Proof.
    intros edge new member.
    enough (In (gadget e b) (map (fun i => Nat.iter i (next E') (gadget e a)) (seq 0 3)))
      as (i & arrives & _)%in_map_iff by now exists i.
    apply (in_map (gadget e)) in member; revert member.
    destruct a; try discriminate; cbn [around corner map seq Nat.iter nat_rect In]; evaluate; tauto.
  Qed.

  (** Old vertices turn as they do in G, and each new vertex has a cycle of its own. *)
  Lemma rotation_expanded : rotation G E -> rotation H E'.
  Proof.
    intros rotates.
    assert (step : forall x, dart H x -> dart H (next E' x) /\ tail H (next E' x) = tail H x).
    { intros x [(d & -> & d_dart) | (e & a & -> & edge & new)]%old_or_new.
      - rewrite next_first_half, !tail_first_half;
          auto using dart_first_half, (dart_next rotates), (tail_next rotates).
      - destruct a; try discriminate; evaluate; rewrite !tail_gadget; auto using dart_gadget. }
    split; [apply step|]. intros x y x_dart y_dart; split.
    - destruct (old_or_new x_dart) as [(d & -> & d_dart) | (e & a & -> & edge & new)]; intros same_tail.
      + rewrite tail_first_half in same_tail by assumption.
        destruct (old_vertex below d y) as (d' & -> & d'_dart); auto.
        rewrite tail_first_half in same_tail by assumption.
        apply orbit_first_half; [exact (dart_next rotates) | assumption | now apply rotates].
      + rewrite tail_new in same_tail by assumption.
        assert (In y (map (gadget e) (around a))) as (b & <- & member)%in_map_iff
          by now apply (new_vertex below e a edge new).
        now apply orbit_around.
    - intros same_orbit; symmetry; apply (orbit_invariant (dart H) (next E')); auto; apply step.
  Qed.
End Expansion.

Section Projection.
  Context {n G E'} (below : vertices_below n G) (rotates : rotation (marked n G) E').

  (** The vertices s and t have degree three, and so two rotations each; a and b have one. *)
  Theorem expands_projection : expands G (projection E') E'.
  Proof.
    assert (old : forall d, dart G d -> next E' (first_half d) = first_half (next (projection E') d)).
    { intros d d_dart; cbn [next projection].
      destruct (old_vertex below d (next E' (first_half d))) as (d' & -> & _);
        rewrite ?(tail_next rotates), ?image_first_half;
        auto using (dart_next rotates), dart_first_half, tail_first_half. }
    intros e a edge; unfold hangs_even, forward.
    destruct (degree_two rotates _ _ _ (new_vertex below e AT edge eq_refl)),
      (degree_two rotates _ _ _ (new_vertex below e BA edge eq_refl)).
    destruct (degree_three rotates _ _ _ _ (new_vertex below e SU edge eq_refl))
      as [(at_s & ? & ?) | (at_s & ? & ?)];
    destruct (degree_three rotates _ _ _ _ (new_vertex below e TS edge eq_refl))
      as [(at_t & ? & ?) | (at_t & ? & ?)];
    rewrite at_s, at_t, !gadget_eqb; destruct a; cbn [expanded_next position Nat.eqb]; try assumption;
    rewrite <- ?first_half_even, <- ?first_half_odd; auto with darts.
  Qed.

  Theorem rotation_projection : rotation G (projection E').
  Proof.
    assert (stays : closed G (next (projection E'))).
    { intros d d_dart; now apply (dart_image n), (dart_next rotates), dart_first_half. }
    split; [exact stays|]. intros d d' d_dart d'_dart.
    rewrite <- (orbit_first_half expands_projection), <- (proj2 rotates), !tail_first_half;
      auto with darts; reflexivity.
  Qed.
End Projection.
