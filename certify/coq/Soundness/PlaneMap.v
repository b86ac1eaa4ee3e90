(** A plane embedding in the sense of Spec.v is a sphere map, and a potential on it bounds its value.

    [edge_of G]        the edges of [G], as a finite type
    [code d]           a dart of that type, as Spec.v numbers it; [decode] is the inverse
    [numbered_by f]    a function of those darts, as one of their numbers
    [map_next]         the rotation
    [map_tail], [map_face]   the two labellings of the map *)

From Edgepeel.Soundness Require Import Indices.
From Edgepeel.Sphere Require Import Costs.
From Edgepeel.Program Require Import LowerBound.
From Edgepeel Require Import Spec.
From Edgepeel.Plane Require Import Darts Orbits Rotation Sums Winding Peeling.
From Edgepeel Require Plane.Euler.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma sum_big n f : int_of_Z (Sums.sum n f) = \sum_(i < n) int_of_Z (f i).
Proof. by elim: n => [|n fewer]; rewrite ?big_ord0 // big_ord_recr /= -fewer; clear; lia. Qed.

Section PlaneMap.
Variable G : graph.

(** * Darts *)

Definition edge_of : finType := [finType of 'I_(length G)].
Notation map_dart := (edge_of * bool)%type.
Implicit Types (d : map_dart).

Definition code d : nat := if d.2 then Nat.add (Nat.mul 2 d.1) 1 else Nat.mul 2 d.1.
Definition decode (n : nat) : option map_dart := [pick d | code d == n].
Definition numbered_by (f : map_dart -> int) (n : nat) : Z := Z_of_int (oapp f 0 (decode n)).
Definition map_tail d : label := N.of_nat (tail G (code d)).

Lemma code_dart d : dart G (code d).
Proof. by case: d => e [] /=; [apply: dart_odd | apply: dart_even]; apply/ssrnat.ltP. Qed.

Lemma code_twin d : twin (code d) = code (mate d).
Proof. by case: d => e []; [apply: twin_odd | apply: twin_even]. Qed.

Lemma code_injective : injective code.
Proof.
  case=> e s [e' s']; rewrite /code /fst /snd => same.
  by have [/ord_inj -> ->] : e = e' :> nat /\ s = s' by case: s s' same => -[]; lia.
Qed.

Lemma coded n : dart G n -> exists d, code d = n.
Proof.
  case/dart_even_or_odd=> e [/ssrnat.ltP small [] ->]; first by exists (Ordinal small, false).
  by exists (Ordinal small, true).
Qed.

Lemma decode_code d : decode (code d) = Some d.
Proof. by rewrite /decode; case: pickP => [d' /eqP/code_injective -> //|/(_ d)]; rewrite eqxx. Qed.

Lemma numbered_code f d : numbered_by f (code d) = Z_of_int (f d).
Proof. by rewrite /numbered_by decode_code. Qed.

(** The two theories mean the same by a circulation. One gives it on edges, and the other on darts. *)
Lemma map_circulation f : is_circulation map_tail f ->
  circulation G (numbered_by (fun d => if d.2 then - f d.1 else f d.1)).
Proof.
  move=> balanced; split=> [_ /coded[[e s] <-]|v].
    by rewrite code_twin !numbered_code /=; move: (f e); case: s; clear => /=; lia.
  apply/(can_inj int_of_ZK)/oppr_inj; rewrite outflow_by_edges sum_big -sumrN.
  rewrite -[RHS](balanced (indicator (N.of_nat v))); apply: eq_bigr => e _.
  rewrite -[Nat.add _ 1]/(code (e, true)) -[Nat.mul 2 _]/(code (e, false)) !numbered_code.
  rewrite /rise /indicator /map_tail !(inj_eq (@Nat2N.inj)) /fst /snd.
  move: (f e) (tail G _) (tail G _) => flow a b.
  by do 2!case: Nat.eqb_spec => ?; do 2!case: eqP => ? //; clear; lia.
Qed.

(** * The map *)

Variable E : embedding.
Hypothesis is_plane : plane G E.
Let rotates := plane_rotation G E is_plane.

Definition map_next d : map_dart := odflt d (decode (next E (code d))).
Definition map_face : map_dart -> label := face_label map_next.

Lemma code_next d : code (map_next d) = next E (code d).
Proof.
  by rewrite /map_next; have [d' <-] := coded (dart_next rotates _ (code_dart d)); rewrite decode_code.
Qed.

Lemma map_next_injective : injective map_next.
Proof.
  move=> d d' same; apply/code_injective/(next_injective rotates _ _ (code_dart d) (code_dart d')).
  by rewrite -!code_next same.
Qed.

Lemma map_vertices d d' : map_tail d = map_tail d' <-> fconnect map_next d d'.
Proof.
  have iterated n : code (iter n map_next d) = Nat.iter n (next E) (code d).
    by elim: n => //= n <-; apply: code_next.
  have [to_orbit of_orbit] := rotates.2 _ _ (code_dart d) (code_dart d').
  split=> [/Nat2N.inj/to_orbit[n]|/iter_findex reached].
    by rewrite -iterated => /code_injective <-; apply: fconnect_iter.
  by congr N.of_nat; apply: of_orbit; rewrite -reached; eexists; rewrite iterated.
Qed.

Lemma map_face_next d : map_face (map_next (mate d)) = map_face d.
Proof.
  have symmetric : connect_sym (frel (fun d => map_next (mate d))).
    by apply: fconnect_sym => x y /map_next_injective/(inv_inj mate_mate).
  by rewrite /map_face /face_label (rootP symmetric (fconnect1 _ d)).
Qed.

(** By Euler's formula every circulation has winding numbers, and that is what makes a map a sphere. *)
Theorem plane_sphere : sphere map_tail map_face /\ local map_tail map_face.
Proof.
  apply: rotation_sphere map_next_injective map_vertices _ => f /map_circulation.
  case/(Euler.plane_winding is_plane) => h winds; exists (fun d => int_of_Z (h (code d))); split=> [d|e].
    by rewrite -(winds _ (code_dart (mate d))).1 -code_twin next_in_face_twin code_next.
  have := (winds _ (code_dart (e, false))).2; rewrite code_twin numbered_code.
  by move: (h (code (mate _))) (h (code (e, false))) (erefl (h (code (e, true)))) => /=; clear; lia.
Qed.

(** * Outer faces and the value *)

(** Each component has its outer dart. *)
Lemma outer_darts : exists outer_of : map_dart -> map_dart,
  [/\ forall d, outer_of (mate d) = outer_of d,
      forall d d', map_tail d = map_tail d' -> outer_of d = outer_of d' &
      forall d, In (code d) (outer E) -> outer_of d = d].
Proof.
  have one_each := plane_outer G E is_plane.
  have /fin_all_exists[outer_of chosen] :
      forall d, exists c, In (code c) (outer E) /\ connected E (code c) (code d).
    move=> d; have [n [is_outer reaches]] := chosen_exists one_each _ (code_dart d).
    by have [c is_n] := coded (chosen_dart one_each _ is_outer); exists c; rewrite is_n.
  have unique d c : In (code c) (outer E) -> connected E (code c) (code d) -> outer_of d = c.
    have [? ?] := chosen d => ? ?.
    by apply/code_injective/(chosen_unique one_each (code d)) => //; apply: code_dart.
  exists outer_of; split=> [d|d d' /Nat2N.inj same|d is_outer].
  - by have [? ?] := chosen d; apply: unique => //; rewrite -code_twin; apply: connected_twin.
  - have [? reaches] := chosen d; apply/esym/unique => //; apply: connected_trans reaches _.
    by apply/vertex_connected/(rotates.2 _ _ (code_dart d) (code_dart d')).
  - by apply: unique => //; apply: connected_refl.
Qed.

(** A potential that is at most 0 on each outer face is at most the depth. By the layer formula, the cost of
    an edge under it is then at most the embedding's value. *)
Theorem potential_bounds_value (h : map_dart -> int) m j y : at_most G E m j ->
  (forall d, h (map_next (mate d)) = h d) -> (forall d, In (code d) (outer E) -> h d <= 0) ->
  (forall d, h (mate d) <= h d + 1) -> edge_cost (counts_edges m) (h y) (h (mate y)) <= j%:Z.
Proof.
  move=> value on_faces on_outer steps.
  have shallow r d : within E r (code d) -> h d <= r%:Z.
    move/(potential_bounds_within G E (numbered_by h) is_plane); rewrite numbered_code => bounded.
    suff : (Z_of_int (h d) <= Z.of_nat r)%coqZ by clear; lia.
    apply: bounded => [_ /coded[c <-]|n is_outer|_ /coded[c <-]].
    - by rewrite /next_in_face code_twin -code_next !numbered_code on_faces.
    - have [c is_n] := coded (chosen_dart (plane_outer G E is_plane) _ is_outer).
      by rewrite -is_n numbered_code in is_outer *; move: (on_outer _ is_outer); clear; lia.
    - by rewrite code_twin !numbered_code; move: (steps c); clear; lia.
  move: (value _ (code_dart y)) (value _ (code_dart (mate y))); rewrite /edge_cost; case: m {value} => /=.
    case: j => [/gone_zero //|r /gone_iff_within + _]; rewrite code_twin.
    by case=> /shallow; clear; lia.
  by move=> /shallow + /shallow; clear; lia.
Qed.
End PlaneMap.
