(** What the paper's lemmas say, in the terms of Spec.v. A reader who relies on them must check this file;
    Theorem 6.3's equality and the checker need only Spec.v.

    The paper takes G connected, without loops and with an edge. Here it is any multigraph.
    A face is named by any of its darts, and an edge by either of its two. *)

From Coq Require Import Arith List.
From Edgepeel Require Import Spec.

(** * Exact values *)

Definition least (P : nat -> Prop) (k : nat) : Prop := P k /\ forall j, P j -> k <= j.

(** The paper's d(f), for the face of [d], and lambda(e), for the edge of [d]. *)
Definition face_depth E d : nat -> Prop := least (fun k => within E k d).
Definition round E d : nat -> Prop := least (fun r => gone E r d).

(** The eop or the depth of one embedding. *)
Definition value G E m : nat -> Prop := least (at_most G E m).

Definition optimal m G E : Prop := plane G E /\ exists k, value G E m k /\ optimum m G k.

(** * From H(G) back to G

    By [marked], edge [e] = uv of G becomes the darts [12e + j] of H(G):

      j     0   1   2   3   4   5   6   7   8   9   10  11
      dart  us  su  sv  vs  st  ts  ta  at  ab  ba  bt  tb *)

Definition vertices_below n (G : graph) : Prop := Forall (fun e => fst e < n /\ snd e < n) G.

(** The dart of H(G) that starts [d]: us for uv, and vs for vu. *)
Definition first_half (d : nat) : nat := 12 * (d / 2) + if Nat.even d then 0 else 3.

(** The dart of [e] in whose face the marker hangs: uv if the walk along us goes on over the bridge st. *)
Definition marker_side (E' : embedding) (e : nat) : nat :=
  if next E' (12 * e + 1) =? 12 * e + 4 then 2 * e else 2 * e + 1.

(** The paper's map p. Half of a dart goes to the whole; the bridge and both sides of the triangle go to
    the face in which they hang. *)
Definition image (E' : embedding) (x : nat) : nat :=
  let e := x / 12 in
  match x mod 12 with 0 | 2 => 2 * e | 1 | 3 => 2 * e + 1 | _ => marker_side E' e end.

(** Delete the markers and suppress each s: the old vertices keep their rotations. *)
Definition projection (E' : embedding) : embedding :=
  {| next d := image E' (next E' (first_half d)); outer := map (image E') (outer E') |}.

(** * The statements *)

(** Lemma 3.2: an edge goes one round after the depth of its shallower side. *)
Definition layer_formula : Prop :=
  forall G E d, plane G E -> dart G d ->
    exists a b, face_depth E d a /\ face_depth E (twin d) b /\ round E d (1 + min a b).

(** Lemma 5.1: for each embedding of G, one of H(G) has its eop as depth. *)
Definition eop_lifts_to_depth : Prop :=
  forall n G E, vertices_below n G -> plane G E ->
    exists E' k, plane (marked n G) E' /\ value G E Eop k /\ value (marked n G) E' Depth k.

(** Lemma 6.1: p is a map of faces, and makes none deeper. *)
Definition projection_deepens_no_face : Prop :=
  forall n G E' x, vertices_below n G -> plane (marked n G) E' -> dart (marked n G) x ->
    (forall y, orbit (next_in_face E') x y ->
               orbit (next_in_face (projection E')) (image E' x) (image E' y)) /\
    exists j k, face_depth (projection E') (image E' x) j /\ face_depth E' x k /\ j <= k.

(** Lemma 6.2: an embedding of H(G) projects to one of G whose eop is at most its depth. *)
Definition depth_bounds_projected_eop : Prop :=
  forall n G E', vertices_below n G -> plane (marked n G) E' ->
    plane G (projection E') /\
    exists j k, value G (projection E') Eop j /\ value (marked n G) E' Depth k /\ j <= k.

(** The step that proves Theorem 1.1: least depth projects to least eop. *)
Definition projection_keeps_optimality : Prop :=
  forall n G E', vertices_below n G -> optimal Depth (marked n G) E' -> optimal Eop G (projection E').
