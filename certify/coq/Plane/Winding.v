(** The winding property: the form of planarity that the proofs use. Euler.v shows that it is Spec's.

    [outflow G f v]:     the sum of [f] over the darts that leave [v].
    [circulation G f]:   [f] changes sign with the direction of an edge, and nothing flows out of a vertex.
    [potential G E f h]: [h] is constant on faces, and rises by [f d] from the face of [d] to its twin's.
    [winding G E]:       every circulation has a potential.

    In the plane, the potential of a closed walk is its winding number round each face. On any other
    surface a walk round a handle has none. *)

From Coq Require Import Arith List ZArith.
From Edgepeel Require Import Spec Plane.Sums.

Definition outflow G (f : nat -> Z) v : Z :=
  sum (2 * length G) (fun d => if tail G d =? v then f d else 0%Z).

Definition circulation G (f : nat -> Z) : Prop :=
  (forall d, dart G d -> f (twin d) = (- f d)%Z) /\ forall v, outflow G f v = 0%Z.

Definition potential G E (f h : nat -> Z) : Prop :=
  forall d, dart G d -> h (next_in_face E d) = h d /\ (h (twin d) - h d = f d)%Z.

Definition winding G E : Prop := forall f, circulation G f -> exists h, potential G E f h.

Lemma outflow_by_edges G f v : outflow G f v =
  sum (length G) (fun e => Z.add (if tail G (2 * e) =? v then f (2 * e) else 0%Z)
                                 (if tail G (2 * e + 1) =? v then f (2 * e + 1) else 0%Z)).
Proof. unfold outflow; rewrite sum_blocks. apply sum_ext; intros; cbn [sum]. now rewrite Nat.add_0_r. Qed.
