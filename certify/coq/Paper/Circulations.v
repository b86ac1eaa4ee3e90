(** H(G) has the winding property just when G has. A circulation on H(G) is one on G, together with an
    eddy round each triangle; nothing crosses a bridge.

    [balanced f e]: nothing flows out of the four new vertices of edge [e]. *)

From Coq Require Import Arith List Lia ZArith.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Sums Plane.Winding.
From Edgepeel Require Import Plane.Degrees Paper.Statements Paper.Gadget Paper.Expansion Paper.Faces.

Definition balanced (f : nat -> Z) e : Prop :=
  let on a := f (gadget e a) in
  (on SU = - (on SV + on ST) /\ on TS = - (on TA + on TB) /\ on AT = - on AB /\ on BA = - on BT)%Z.

Lemma outflow_balanced n G f v : (forall e, e < length G -> balanced f e) ->
  outflow (marked n G) f v = outflow G (fun d => f (first_half d)) v.
Proof.
  intros all_balanced; rewrite (outflow_by_edges G); unfold outflow; rewrite marked_length, Nat.mul_assoc.
  rewrite (sum_blocks 12). apply sum_ext; intros e edge.
  transitivity (fold_right Z.add 0%Z
    (map (fun a => if tail (marked n G) (gadget e a) =? v then f (gadget e a) else 0%Z) arcs)).
  { cbn [sum fold_right map arcs]; unfold gadget, position; ring. }
  cbn [fold_right map arcs]; rewrite !tail_gadget, first_half_even, first_half_odd by assumption.
  destruct (all_balanced e edge) as (-> & -> & -> & ->); cbn [start corner].
  destruct (n + 4 * e + 0 =? v), (n + 4 * e + 1 =? v), (n + 4 * e + 2 =? v), (n + 4 * e + 3 =? v); ring.
Qed.

Section Winding.
  Context {n G E E'} (below : vertices_below n G) (expansion : expands G E E') (rotates : rotation G E).
  Notation H := (marked n G).

  Lemma circulation_balanced f e : circulation H f -> e < length G -> balanced f e.
  Proof.
    intros [_ conserved] edge.
    pose proof (fun a new => outflow_listed _ f _ _ (new_vertex below e a edge new)) as at_new.
    generalize (at_new SU eq_refl), (at_new TS eq_refl), (at_new AT eq_refl), (at_new BA eq_refl).
    rewrite !conserved; unfold balanced; cbn [around corner map fold_right]. clear; lia.
  Qed.

  (** A circulation on H(G) is known, on each gadget, from its values on us and ta. *)
  Lemma circulation_on_gadget f e a : circulation H f -> e < length G ->
    f (gadget e a) = match a with
                     | US | SV => f (gadget e US)
                     | SU | VS => - f (gadget e US)
                     | ST | TS => 0
                     | TA | AB | BT => f (gadget e TA)
                     | AT | BA | TB => - f (gadget e TA)
                     end%Z.
  Proof.
    intros circulates edge.
    assert (reversed : forall b, f (gadget e (reverse b)) = (- f (gadget e b))%Z).
    { intros b; rewrite <- twin_gadget; apply circulates; auto with darts. }
    generalize (circulation_balanced f e circulates edge),
      (reversed US), (reversed SV), (reversed ST), (reversed TA), (reversed AB), (reversed BT).
    unfold balanced; cbn [reverse]. clear; destruct a; lia.
  Qed.

  (** Keep the potential of G on the old faces, and add its eddy inside each triangle. *)
  Theorem winding_lifted : winding G E -> winding H E'.
  Proof.
    intros winds f circulates.
    destruct (winds (fun d => f (first_half d))) as [h is_potential]; [split|].
    - intros d (e & edge & [-> | ->])%dart_even_or_odd; evaluate;
        rewrite (circulation_on_gadget f e VS) by assumption; ring.
    - intros v; rewrite <- (outflow_balanced n); [apply circulates | auto using circulation_balanced].
    - set (eddy := by_arc (fun e a => match a with
                                      | TA | AB | BT => if forward E' e then - f (gadget e TA) else 0
                                      | AT | BA | TB => if forward E' e then 0 else f (gadget e TA)
                                      | _ => 0
                                      end%Z)).
      assert (no_eddy : forall d, eddy (first_half d) = 0%Z).
      { intros d; unfold eddy; destruct (even_or_odd d) as [e [-> | ->]]; now evaluate. }
      exists (fun x => h (image E' x) + eddy x)%Z; intros x x_dart; split; [f_equal|].
      + destruct (image_next_in_face expansion x x_dart) as [_ [-> | ->]]; [reflexivity|].
        apply is_potential; eauto with darts.
      + destruct (marked_dart x_dart) as (e & a & -> & edge).
        destruct a; evaluate; rewrite ?no_eddy; unfold eddy; now evaluate.
      + destruct (marked_dart x_dart) as (e & a & -> & edge).
        destruct (is_potential _ (dart_even G e edge)) as [_ rise].
        rewrite twin_even, first_half_even in rise.
        rewrite (circulation_on_gadget f), <- rise by assumption. unfold eddy; destruct a; evaluate; ring.
  Qed.

  (** Send a circulation of G along the halves of its edges, and read the potential off the old faces. *)
  Theorem winding_projected : winding H E' -> winding G E.
  Proof.
    intros winds f [reversed conserved].
    set (along := by_arc (fun e a => match a with
                                     | US | SV => f (2 * e) | SU | VS => f (2 * e + 1) | _ => 0%Z
                                     end)).
    assert (on_halves : forall d, along (first_half d) = f d).
    { intros d; unfold along; destruct (even_or_odd d) as [e [-> | ->]]; now evaluate. }
    assert (back : forall e, e < length G -> f (2 * e + 1) = (- f (2 * e)%nat)%Z).
    { intros e edge; rewrite <- twin_even; auto with darts. }
    destruct (winds along) as [h is_potential]; [split|].
    - intros x (e & a & -> & edge)%marked_dart; unfold along.
      destruct a; evaluate; rewrite ?back; trivial; ring.
    - intros v; rewrite outflow_balanced, <- (conserved v).
      + apply sum_ext; intros d _; now rewrite on_halves.
      + intros e edge; unfold balanced, along; evaluate. rewrite back, Z.add_0_r; auto.
    - pose proof (face_invariant (rotation_expanded below expansion rotates) h
                    (fun x x_dart => proj1 (is_potential x x_dart))) as on_faces.
      exists (fun d => h (first_half d)); intros d d_dart; split.
      + apply on_faces; [auto with darts | now apply (face_first_half (n := n) expansion)].
      + destruct (twin_first_half E' d) as [outer other_side].
        rewrite <- on_halves, <- (proj2 (is_potential _ (dart_first_half n G d d_dart))).
        f_equal; symmetry; apply on_faces; [auto with darts|].
        rewrite <- other_side; apply (face_of_image (n := n) expansion); auto with darts.
  Qed.
End Winding.
