(** A skeleton with claimed faces, as an S or an R node gives them, before anything is known of its embedding.

    The edges [I] of a skeleton are its parts. [claim] labels each dart with its claimed face, and [along]
    takes it to the next dart of that face.

    [face_cycles tail claim along]: the claimed faces are cycles, two at each edge, in a connected skeleton.
    [on_face tail claim F v]:       the vertex [v] lies on the claimed face [F].
    [simple tail]:                  no loops and no parallel edges.
    [two_faces claim]:              there are only two faces, as in an S node.
    [meet_properly tail claim]:     two faces meet in nothing, a vertex or an edge, as in an R node.
    [chordless tail claim]:         an edge with both ends on a face is an edge of that face. *)

From Edgepeel.Sphere Require Import Maps Connectivity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Cycles.
Variable I : finType.
Notation dart := (I * bool)%type.
Variables (tail claim : dart -> label) (along : dart -> dart).
Implicit Types (d x y : dart).

Record face_cycles : Prop := {
  along_injective : injective along;
  tail_along : forall d, tail (along d) = tail (mate d);
  claim_along : forall d, claim (along d) = claim d;
  face_is_orbit : forall d d', claim d = claim d' -> exists n, iter n along d = d';
  passes_once : forall d d', claim d = claim d' -> tail d = tail d' -> d = d';
  two_sided : forall d, claim (mate d) <> claim d;
  skeleton_connected : forall a : dart -> int,
    (forall d, a (mate d) = a d) -> (forall d, a (along d) = a d) -> forall d d', a d = a d' }.

Definition on_face F v := [exists d, (claim d == F) && (tail d == v)].
Definition simple := forall d d', tail d = tail d' -> tail (mate d) = tail (mate d') -> d = d'.
Definition two_faces := forall d x, claim d = claim x \/ claim d = claim (mate x).

Definition meet_properly := forall F F', F <> F' ->
  (forall u v, on_face F u -> on_face F' u -> on_face F v -> on_face F' v -> u = v) \/
  exists y, [/\ claim y = F, claim (mate y) = F' &
                forall v, on_face F v -> on_face F' v -> v = tail y \/ v = tail (mate y)].

Definition chordless :=
  forall F x, on_face F (tail x) -> on_face F (tail (mate x)) -> F = claim x \/ F = claim (mate x).

Lemma simple_no_loop : simple -> forall d, tail (mate d) <> tail d.
Proof. by move=> is_simple d loop; apply: (@mate_differs _ d); apply: is_simple; rewrite ?mate_mate. Qed.

Lemma same_ends_same_edge x y : simple -> tail x = tail y \/ tail x = tail (mate y) ->
  tail (mate x) = tail y \/ tail (mate x) = tail (mate y) -> x = y \/ x = mate y.
Proof.
  move=> is_simple [] start [] finish; try by case: (@simple_no_loop is_simple x); rewrite start finish.
    by left; apply: is_simple.
  by right; apply: is_simple; rewrite ?mate_mate.
Qed.

Lemma tail_on_face d : on_face (claim d) (tail d).
Proof. by apply/existsP; exists d; rewrite !eqxx. Qed.

Hypothesis cycles : face_cycles.

Lemma head_on_face d : on_face (claim d) (tail (mate d)).
Proof. by rewrite -(tail_along cycles) -(claim_along cycles) tail_on_face. Qed.

Lemma tail_on_far_face d : on_face (claim (mate d)) (tail d).
Proof. by rewrite -{2}[d]mate_mate head_on_face. Qed.

Lemma ends_on_faces x y : x.1 = y.1 -> on_face (claim x) (tail y).
Proof.
  case: x y => i b [_ c] /= <-; case: (c =P b) => [->|other]; first exact: tail_on_face.
  by rewrite (_ : c = ~~ b); [apply: (head_on_face (i, b)) | case: b c other => -[]].
Qed.

(** A face leaves each of its vertices by one dart, and enters it by one. *)
Lemma along_unique d x : claim x = claim d -> tail x = tail (mate d) -> x = along d.
Proof. by move=> ? ?; apply: (passes_once cycles); rewrite ?(claim_along cycles) ?(tail_along cycles). Qed.

Lemma enters_once d x : claim x = claim d -> tail (mate x) = tail (mate d) -> x = d.
Proof.
  move=> ? ?; apply/(along_injective cycles)/along_unique;
    by rewrite ?(claim_along cycles) ?(tail_along cycles).
Qed.

(** * Numberings of the claimed faces *)

Lemma claim_balanced : balanced tail claim.
Proof.
  apply: (@rotation_balanced _ _ (fun d => along (mate d))) => [x y|d|d].
  - by move/(along_injective cycles)/(inv_inj mate_mate).
  - by rewrite (tail_along cycles) mate_mate.
  - by rewrite (claim_along cycles).
Qed.

Lemma jump_out_of_face d : jump claim (indicator (claim d)) d = -1.
Proof. by rewrite /jump indicator_at indicator_off //; apply: (two_sided cycles). Qed.

Lemma jump_off_face F d : claim d <> F -> claim (mate d) <> F -> jump claim (indicator F) d = 0.
Proof. by move=> ? ?; rewrite /jump !indicator_off. Qed.

(** Each edge lies on a cycle: the boundary of one of its faces. *)
Lemma edge_on_cycle e : exists2 f, is_circulation tail f & f e = 1.
Proof.
  exists (rise claim (indicator (claim (e, true)))); first exact: claim_balanced.
  by rewrite /rise indicator_at indicator_off //; apply: (@two_sided cycles (e, true)).
Qed.

(** If only the two edges of a face jump at a vertex, they jump alike. *)
Lemma jump_along p h d : balanced tail p ->
  (forall x, tail x = tail (mate d) -> claim x <> claim d -> claim (mate x) <> claim d -> jump p h x = 0) ->
  jump p h (along d) = jump p h d.
Proof.
  move=> is_balanced others; apply: subr0_eq; rewrite addrC -jump_mate.
  apply: (two_jumps_cancel is_balanced) => [back||x here not_in not_out].
  - by case: (@two_sided cycles d); rewrite -back (claim_along cycles).
  - exact: (tail_along cycles).
  apply: others => // same_face; first exact/not_out/along_unique.
  by apply: not_in; rewrite -(enters_once same_face) mate_mate.
Qed.

(** To be constant on a face it is enough to be kept by every step but the one into [y]. *)
Lemma constant_on_face (a : dart -> int) y :
  (forall d, claim d = claim y -> along d <> y -> a (along d) = a d) ->
  forall d, claim d = claim y -> a d = a y.
Proof.
  move=> kept d /esym/(face_is_orbit cycles)[n <-].
  suff : claim (iter n along y) = claim y /\ a (iter n along y) = a y by case.
  elim: n => //= n [same_face same_value]; rewrite (claim_along cycles); split=> //.
  by case: (along (iter n along y) =P y) => [->|not_back] //; rewrite kept.
Qed.

Lemma no_jump_constant (h : label -> int) :
  (forall d, jump claim h d = 0) -> forall d d', h (claim d) = h (claim d').
Proof.
  move=> flat; apply: (@skeleton_connected cycles (fun d => h (claim d))) => d.
    exact/subr0_eq/flat.
  by rewrite (claim_along cycles).
Qed.

(** Let a function [c] of edges change, along faces, only at the vertices [cut]. A cycle stays connected when
    one vertex is cut out of it, or one edge of [skipped] with its ends; on what is left, [c] is constant. *)
Lemma constant_on_cut_face (cut : pred label) (skipped : pred I) (c : I -> int) F :
  (forall d, ~~ cut (tail (mate d)) -> c (along d).1 = c d.1) ->
  (forall u v, on_face F u -> cut u -> on_face F v -> cut v -> u = v) \/
  (exists y, [/\ claim y = F, skipped y.1 &
                forall v, on_face F v -> cut v -> v = tail y \/ v = tail (mate y)]) ->
  forall d d', claim d = F -> claim d' = F -> ~~ skipped d.1 -> ~~ skipped d'.1 -> c d.1 = c d'.1.
Proof.
  move=> kept [one_vertex|[y [of_y y_skipped one_edge]]] d d' of_d of_d' d_counts d'_counts.
    (* Set out from the cut vertex, if there is one. *)
    have [y of_y only] : exists2 y, claim y = F & forall x, claim x = F -> cut (tail x) -> x = y.
      case: (pickP (fun y => (claim y == F) && cut (tail y))) => [y /andP[/eqP of_y y_cut]|none].
        exists y => // x of_x x_cut; apply: (passes_once cycles); first by rewrite of_x.
        by apply: one_vertex => //; [rewrite -of_x | rewrite -of_y]; apply: tail_on_face.
      by exists d => // x of_x x_cut; move: (none x); rewrite of_x eqxx x_cut.
    suff as_y x : claim x = F -> c x.1 = c y.1 by rewrite (as_y d) ?(as_y d').
    rewrite -of_y; apply: (@constant_on_face (fun x => c x.1)) => {}x of_x not_back.
    apply: kept; apply/negP => is_cut.
    by apply/not_back/only; rewrite ?(claim_along cycles) ?(tail_along cycles) ?of_x.
  (* Set out from the skipped edge, and give it the value of the next. *)
  pose mended x := if x == y then c (along y).1 else c x.1.
  have unchanged x : ~~ skipped x.1 -> c x.1 = mended x.
    by rewrite /mended; case: eqP => // ->; rewrite y_skipped.
  suff as_y x : claim x = F -> mended x = mended y by rewrite !unchanged // (as_y d) ?(as_y d').
  rewrite -of_y; apply: constant_on_face => {}x of_x not_back.
  rewrite /mended; case: eqP => // _; case: eqP => [->|not_y] //.
  apply: kept; apply/negP => /one_edge[]; first by rewrite -of_y -of_x head_on_face.
    by move/esym/(along_unique (esym of_x))/esym.
  by move/(enters_once of_x).
Qed.

(** * A skeleton has no separating edge *)

Lemma proper_chordless : simple -> meet_properly -> chordless.
Proof.
  move=> is_simple proper F x has_tail has_head.
  case: (F =P claim x) => [|/proper[one_vertex|[y [of_y _ one_edge]]]]; first by left.
    by case: (@simple_no_loop is_simple x); apply: one_vertex; rewrite ?tail_on_face ?head_on_face.
  have [] := same_ends_same_edge is_simple (one_edge _ has_tail (tail_on_face x))
                                           (one_edge _ has_head (head_on_face x));
    by move->; rewrite ?mate_mate; auto.
Qed.

Lemma two_faces_chordless : two_faces -> chordless.
Proof. by move=> two F x /existsP[d /andP[/eqP <- _]] _; apply: two. Qed.

(** Without an edge and its ends, the skeleton is connected. A function that is constant on its pieces is
    constant on what is left of each face, so it numbers the faces. That numbering can jump only across the
    one edge, hence nowhere. *)
Theorem skeleton_solid e : simple -> chordless -> solid tail (predC1 e) (tail (e, false)) (tail (e, true)).
Proof.
  move=> is_simple no_chord c on_pieces; pose x : dart := (e, false).
  pose is_end := pred2 (tail x) (tail (mate x)).
  have not_e d : ~~ is_end (tail d) -> d.1 != e.
    by apply: contra; case: d => i [] /= /eqP ->; rewrite eqxx ?orbT.
  have [h numbers] : exists h : label -> int, forall d, d.1 != e -> h (claim d) = c d.1.
    apply: function_of_label => d d' ? ? ?; apply: (@constant_on_cut_face is_end (pred1 e) c (claim d)) => //.
      move=> y inner; have /norP[/eqP ? /eqP ?] := inner.
      apply: (on_pieces (along y) (mate y)); rewrite ?(tail_along cycles) //;
        by apply: not_e; rewrite ?(tail_along cycles).
    case: (boolP (on_face (claim d) (tail x) && on_face (claim d) (tail (mate x)))) => [/andP[]|not_both].
      move=> has_tail has_head; right; case: (no_chord _ _ has_tail has_head) => ->;
        by [exists x; split=> //= v _ /pred2P[]; auto | exists (mate x); split=> //= v _ /pred2P[]; auto].
    left=> u v + /pred2P[] is_u + /pred2P[] is_v; rewrite is_u is_v // => on_u on_v;
      by rewrite on_u on_v in not_both.
  have flat_off d : d.1 != e -> jump claim h d = 0 by move=> ?; rewrite /jump !numbers // subrr.
  have flat_on : jump claim h x = 0.
    apply: (no_lone_jump claim_balanced) => -[i b] same_tail other; apply/flat_off/eqP => /= is_e.
    by move: same_tail other; rewrite is_e; case: b => // /(@simple_no_loop is_simple x).
  move=> i j ? ?; rewrite -(numbers (i, false)) // -(numbers (j, false)) //.
  apply: no_jump_constant => -[k b].
  case: (k =P e) => [->|/eqP ?]; last exact: flat_off.
  by case: b => //; rewrite -[(e, true)]/(mate x) jump_mate flat_on.
Qed.
End Cycles.
