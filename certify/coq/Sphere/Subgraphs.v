(** A subgraph of a sphere map is a sphere map. Its faces are those of the map, merged across the other edges.

    [supported_in face Z h]:  [h] jumps only across edges of [Z]. So it is a potential of that subgraph.
    [merges face Z merged]:   [merged] takes each face of the map to the face of [Z] in which it lies.
    [sub_tail], [sub_face]:   the map of a subgraph, whose edges [included] takes to those of the whole. *)

From Edgepeel.Sphere Require Import Maps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Subgraphs.
Variables (E : finType) (tail face : E * bool -> label).
Hypotheses (is_sphere : sphere tail face) (is_local : local tail face).
Implicit Types (Z : pred E) (h : label -> int) (d : E * bool).

Definition supported_in Z h := forall d, ~~ Z d.1 -> jump face h d = 0.

(** The first clause says that enough faces are merged, and the second that no more are. *)
Definition merges Z (merged : label -> label) :=
  (forall d, ~~ Z d.1 -> merged (face (mate d)) = merged (face d)) /\
  forall h, supported_in Z h -> forall f, h (merged f) = h f.

(** Delete the other edges one at a time, and each time give the two faces one name. *)
Lemma merge_faces Z : exists merged, merges Z merged.
Proof.
  suff one_by_one deleted : all (fun d => ~~ Z d.1) deleted -> exists merged : label -> label,
      (forall d, d \in deleted -> merged (face (mate d)) = merged (face d)) /\
      forall h, supported_in Z h -> forall f, h (merged f) = h f.
    have [|merged [enough no_more]] := one_by_one (enum (fun d => ~~ Z d.1)).
      by apply/allP => d; rewrite mem_enum.
    by exists merged; split=> // d outside; apply: enough; rewrite mem_enum.
  elim: deleted => [|y deleted shorter /andP[outside /shorter[merged [enough no_more]]]]; first by exists id.
  exists (fun f => if merged f == merged (face (mate y)) then merged (face y) else merged f).
  split=> [d|h supported f]; first by rewrite inE => /predU1P[->|/enough ->] //; rewrite eqxx; case: ifP.
  case: eqP => [same|_]; rewrite no_more // -(no_more h supported f) same no_more //.
  exact/esym/subr0_eq/supported.
Qed.

Lemma merged_supported Z merged h : merges Z merged -> supported_in Z (fun f => h (merged f)).
Proof. by case=> enough _ d /enough; rewrite /jump => ->; rewrite subrr. Qed.

(** At a vertex of the subgraph, each face of the map lies in a face beside one of the subgraph's edges there.
    Else the indicator of its merged face would not jump at that vertex. *)
Lemma merged_corner Z merged y d : merges Z merged -> Z y.1 -> tail d = tail y -> exists z,
  [/\ Z z.1, tail z = tail y & merged (face z) = merged (face d) \/ merged (face (mate z)) = merged (face d)].
Proof.
  move=> merging y_inside same_tail; pose f := merged (face d).
  case: (pickP (fun z => [&& Z z.1, tail z == tail y &
                            (merged (face z) == f) || (merged (face (mate z)) == f)])).
    by move=> z /and3P[? /eqP ? /orP[]/eqP ?]; exists z; split; auto.
  move=> none; have vanishes z : Z z.1 -> tail z = tail y ->
      indicator f (merged (face z)) = 0 /\ indicator f (merged (face (mate z))) = 0.
    by move=> inside here; move: (none z); rewrite inside here eqxx /indicator /=; do 2!case: eqP.
  suff : indicator f (merged (face d)) = indicator f (merged (face y)).
    by rewrite indicator_at (vanishes y y_inside erefl).1.
  apply: (@is_local (fun g => indicator f (merged g)) (tail y)) => // z here.
  case: (boolP (Z z.1)) => [/vanishes/(_ here)[near far]|/(merged_supported (indicator f) merging)] //.
  by rewrite /jump near far.
Qed.

Variables (Sub : finType) (included : Sub -> E) (merged : label -> label).
Let image : pred E := fun e => e \in codom included.
Hypotheses (one_to_one : injective included) (merging : merges image merged).
Let whole (d : Sub * bool) := (included d.1, d.2).

Definition sub_tail (d : Sub * bool) := tail (whole d).
Definition sub_face (d : Sub * bool) := merged (face (whole d)).

Lemma sub_dart d : image d.1 -> exists y, d = whole y.
Proof. by case: d => e b /= /codomP[a ->]; exists (a, b). Qed.

Lemma sum_over_subgraph (a : E -> int) :
  (forall e, ~~ image e -> a e = 0) -> \sum_e a e = \sum_e a (included e).
Proof.
  move=> confined; rewrite (bigID image) /= [X in _ + X]big1 // addr0 -big_uniq /=.
    by rewrite big_image.
  by rewrite map_inj_uniq // enum_uniq.
Qed.

(** A circulation of the subgraph is one of the map, and its potential jumps only in the subgraph. *)
Theorem sub_sphere : sphere sub_tail sub_face /\ local sub_tail sub_face.
Proof.
  split; first split.
  - move=> h c; rewrite -[RHS](is_sphere.1 (fun f => h (merged f)) c) [RHS]sum_over_subgraph // => e outside.
    by rewrite [rise _ _ _](merged_supported h merging (d := (e, false))) // mul0r.
  - move=> f circulates; pose extended e := if [pick a | included a == e] is Some a then f a else 0.
    have extends a : extended (included a) = f a.
      by rewrite /extended; case: pickP => [a' /eqP/one_to_one -> //|/(_ a)]; rewrite eqxx.
    have confined e : ~~ image e -> extended e = 0.
      by rewrite /extended; case: pickP => // a /eqP <-; rewrite /image codom_f.
    have [c|h rises] := is_sphere.2 extended.
      rewrite sum_over_subgraph => [|e /confined ->]; last exact: mul0r.
      by rewrite -[RHS](circulates c); apply: eq_bigr => a _; rewrite extends.
    have supported : supported_in image h by move=> d /confined; rewrite jump_by_rise rises => ->; case: ifP.
    by exists h => a; rewrite -extends -rises /rise /sub_face !merging.2.
  - move=> h v flat d d'; apply: (@is_local (fun f => h (merged f)) v) => z.
    by case: (boolP (image z.1)) => [/sub_dart[y ->]|/(merged_supported h merging)] //; apply: flat.
Qed.

(** A face at a vertex of the subgraph lies in a face of the subgraph at that vertex. *)
Lemma sub_face_at_vertex y d :
  tail d = sub_tail y -> exists2 z, sub_tail z = tail d & sub_face z = merged (face d).
Proof.
  move=> same_tail; rewrite same_tail.
  have [_ [/sub_dart[z ->] here [<-|<-]]] :=
    @merged_corner image _ (whole y) d merging (codom_f _ _) same_tail.
    by exists z.
  by rewrite -[sub_tail y]here; apply: (far_face_at_tail z sub_sphere.1.1).
Qed.
End Subgraphs.
