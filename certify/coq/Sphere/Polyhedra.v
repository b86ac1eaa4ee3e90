(** What the checker tests of an R node makes its faces meet properly.

    Neither Euler's formula nor the number of vertices is used: without them the skeleton may also be a
    cycle, and that does no harm.

    [neighbours_share_edge tail claim]: two faces with two common vertices have an edge between those
                                        vertices in common. The count of 4-cycles tests this.
    [has_third_vertex tail claim y]:    the two faces of [y] have a common vertex besides its ends. *)

From Edgepeel.Sphere Require Import Maps Cycles.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Polyhedra.
Variables (I : finType) (tail claim : I * bool -> label) (along : I * bool -> I * bool).
Notation on_face := (on_face tail claim).

Definition neighbours_share_edge := forall F F' u v, F <> F' -> u <> v ->
  on_face F u -> on_face F' u -> on_face F v -> on_face F' v ->
  exists y, [/\ claim y = F, claim (mate y) = F' &
                tail y = u /\ tail (mate y) = v \/ tail y = v /\ tail (mate y) = u].

Definition has_third_vertex y :=
  exists z, [/\ on_face (claim y) z, on_face (claim (mate y)) z, z <> tail y & z <> tail (mate y)].

Hypotheses (cycles : face_cycles tail claim along) (is_simple : simple tail) (shares : neighbours_share_edge).

(** The two faces share the edge from the head of [y] to the third vertex, which can only be the next. *)
Lemma third_vertex_along y :
  has_third_vertex y -> claim (mate (along y)) = claim (mate y) /\ has_third_vertex (along y).
Proof.
  case=> z [on_near on_far not_tail not_head].
  have [x [near far [[starts finishes]|[starts finishes]]]] :=
    shares (nesym (two_sided cycles (d := y))) not_head on_near on_far
      (head_on_face cycles y) (tail_on_face _ _ _).
    by case: not_tail; rewrite -starts (enters_once cycles near finishes).
  rewrite -(along_unique cycles near starts); split=> //; exists (tail y); rewrite near far starts finishes.
  split; [exact: tail_on_face | exact: (tail_on_far_face cycles) | | exact: nesym].
  exact/nesym/simple_no_loop.
Qed.

Lemma third_vertex_one_neighbour y d :
  has_third_vertex y -> claim d = claim y -> claim (mate d) = claim (mate y).
Proof.
  move=> third /esym/(face_is_orbit cycles)[n <-].
  suff : claim (mate (iter n along y)) = claim (mate y) /\ has_third_vertex (iter n along y) by case.
  by elim: n => //= n [<- /third_vertex_along].
Qed.

(** Each of the two faces is then the other's only neighbour, and the skeleton is connected. *)
Lemma third_vertex_two_faces y : has_third_vertex y -> two_faces claim.
Proof.
  move=> third; have third' : has_third_vertex (mate y).
    by case: third => z [? ? ? ?]; exists z; rewrite mate_mate.
  pose in_pair d := (claim d == claim y) || (claim d == claim (mate y)).
  have across d : in_pair d -> in_pair (mate d).
    case/orP=> /eqP; [move/(third_vertex_one_neighbour third) | move/(third_vertex_one_neighbour third')];
      by rewrite /in_pair ?mate_mate => ->; rewrite eqxx ?orbT.
  have everywhere d : in_pair d.
    suff : (if in_pair d then 1 else 0) = (if in_pair y then 1 else 0) :> int.
      by rewrite {2}/in_pair eqxx; case: (in_pair d).
    apply: (skeleton_connected cycles (a := fun d => if in_pair d then 1 else 0)) => x.
      by rewrite (_ : in_pair (mate x) = in_pair x) //; apply/idP/idP => /across; rewrite ?mate_mate.
    by rewrite /in_pair (claim_along cycles).
  move=> d x; have := two_sided cycles (d := x); move: (everywhere d) (everywhere x) (everywhere (mate x)).
  by do 3!case/orP=> /eqP ->; auto.
Qed.

Theorem shared_edges_proper : two_faces claim \/ meet_properly tail claim.
Proof.
  case: (boolP [exists y, exists z, [&& on_face (claim y) (tail z), on_face (claim (mate y)) (tail z),
                                        tail z != tail y & tail z != tail (mate y)]]).
    case/existsP=> y /existsP[z /and4P[? ? /eqP ? /eqP ?]].
    by left; apply: (@third_vertex_two_faces y); exists (tail z).
  (* With no third vertex, faces with a common edge meet in just that, and others in at most a vertex. *)
  move=> /existsPn no_third; right=> F F' distinct.
  case: (pickP (fun y => (claim y == F) && (claim (mate y) == F'))) => [y /andP[/eqP near /eqP far]|no_edge].
    right; exists y; split=> // v on_near on_far; have /existsP[z /andP[_ /eqP is_v]] := on_near.
    by move/existsPn/(_ z): (no_third y); rewrite near far is_v on_near on_far /= -negb_or negbK => /pred2P.
  left=> u v u_near u_far v_near v_far; case: (u =P v) => // apart.
  have [y [near far _]] := shares distinct apart u_near u_far v_near v_far.
  by move: (no_edge y); rewrite near far !eqxx.
Qed.
End Polyhedra.
