(** Numberings of a skeleton's faces: what the rules for S and R find, before they are turned into potentials.

    A part [i] of the skeleton stands for a side, with a [thickness i] and a cost [known i g] at each gap [g].
    Only the parts in a set [J] count: for a claim, all but the entry. [p] labels the darts with faces,
    claimed or true.

    [between known a b]:          the known cost of a side between faces at the depths [a] and [b].
    [respects_thickness J p h]:   [h] changes across each part of [J] by at most its thickness.
    [has_term J p h x]:           some part or vertex has a value of at least [x] at the depths [h]. A part
                                  may be valued at smaller depths, since [known] need not be monotone.
    [has_numbering J p y a b x]:  some [h] does both, with at most [a] and [b] on the two faces of [y].
    [has_width p e T]:            some [h] respects all the parts but [e], and differs by [T] across that. *)

From Edgepeel.Sphere Require Import Maps Whitney.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition between (known : int -> int) (a b : int) := Num.min a b + known `|a - b|.

Lemma between_sym known a b : between known a b = between known b a.
Proof. by rewrite /between minC distrC. Qed.

Lemma between_gap known a gap : 0 <= gap -> between known a (a + gap) = a + known gap.
Proof. by move=> wide; rewrite /between min_l ?ler_addl // opprD addNKr normrN ger0_norm. Qed.

Lemma between_shifted known c a b : between known (c + a) (c + b) = c + between known a b.
Proof. by rewrite /between -addr_minr opprD [c + a + _]addrACA subrr add0r addrA. Qed.

Section Numberings.
Variable I : finType.
Notation dart := (I * bool)%type.
Variables (pole : dart -> label) (weight : label -> int) (thickness : I -> int) (known : I -> int -> int).
Implicit Types (J : pred I) (p : dart -> label) (h : label -> int) (y d : dart).

Definition respects_thickness J p h := forall d, J d.1 -> `|jump p h d| <= thickness d.1.

Definition has_term J p h (x : int) :=
  (exists d a b, [/\ J d.1, a <= h (p d), b <= h (p (mate d)), `|a - b| <= thickness d.1 &
                     x <= between (known d.1) a b]) \/
  exists y, forall d, pole d = pole y -> J d.1 /\ x <= weight (pole y) + Num.min (h (p d)) (h (p (mate d))).

Definition has_numbering J p y a b x :=
  exists h, [/\ respects_thickness J p h, h (p y) <= a, h (p (mate y)) <= b & has_term J p h x].

Definition has_width p e T := exists h, respects_thickness (predC1 e) p h /\ T <= `|rise p h e|.

(** * From claimed faces to true ones. Mirroring changes no thickness and no value. *)

Lemma mirrored_respects J claim face mirrored h k : (forall d, k (face d) = h (claim (flip mirrored d))) ->
  respects_thickness J claim h -> respects_thickness J face k.
Proof.
  move=> agrees respects d /respects; rewrite /jump !agrees.
  by case: (mirrored); rewrite //= mate_mate distrC.
Qed.

Lemma realised_width claim face e T : realises claim face -> has_width claim e T -> has_width face e T.
Proof.
  case=> mirrored realised [h [respects wide]]; have [k agrees] := realised h; exists k.
  split; first exact: mirrored_respects respects.
  by rewrite /rise !agrees; case: (mirrored); rewrite //= distrC.
Qed.

Lemma realised_numbering claim face : realises claim face -> exists mirrored,
  forall J y a b x, has_numbering J claim (flip mirrored y) a b x -> has_numbering J face y a b x.
Proof.
  case=> mirrored realised; exists mirrored => J y a b x [h [respects near far term]].
  have [k agrees] := realised h; exists k; split; rewrite ?agrees.
  - exact: mirrored_respects respects.
  - exact: near.
  - by case: (mirrored) far.
  case: term => [[d [u [v part_term]]]|[z vertex_term]].
    left; exists (flip mirrored d), u, v; rewrite !agrees.
    by case: (mirrored); rewrite /= ?mate_mate; exact: part_term.
  by right; exists z => d /vertex_term; rewrite !agrees; case: (mirrored); rewrite //= mate_mate minC.
Qed.

(** * From searches to numberings. That the searches give distances is not needed. *)

(** A claim in S or R has a search from each face of the entry. *)
Lemma numbering_from_entry claim y from_near from_far g x :
  respects_thickness (predC1 y.1) claim from_near -> respects_thickness (predC1 y.1) claim from_far ->
  from_near (claim y) = 0 -> from_far (claim (mate y)) = 0 ->
  has_term (predC1 y.1) claim (fun f => Num.min (from_near f) (from_far f + g)) x ->
  has_numbering (predC1 y.1) claim y 0 g x.
Proof.
  move=> near_respects far_respects near_zero far_zero term; eexists; split; last exact: term.
  - by move=> d counted; apply: jump_min; [apply: near_respects | apply/jump_shifted/far_respects].
  - by rewrite /= near_zero le_minl lexx.
  - by rewrite /= far_zero add0r le_minl lexx orbT.
Qed.

(** A witness [z] has a search from each of its faces. Turned upside down, these number the faces from [y]. *)
Lemma numbering_from_part J p y z from_near from_far (a b c x : int) : J z.1 ->
  respects_thickness J p from_near -> respects_thickness J p from_far ->
  from_near (p z) = 0 -> from_far (p (mate z)) = 0 -> a <= from_near (p y) -> b <= from_far (p y) ->
  `|a - b| <= thickness z.1 -> x <= c + between (known z.1) a b ->
  has_numbering J p y c (c + Num.max (a - from_near (p (mate y))) (b - from_far (p (mate y)))) x.
Proof.
  move=> counted near_respects far_respects near_zero far_zero near_deep far_deep gap value.
  exists (fun f => c + Num.max (a - from_near f) (b - from_far f)); split.
  - move=> d inside; rewrite jump_add {1}/jump subrr add0r.
    by apply: jump_max; apply: jump_reflected; [apply: near_respects | apply: far_respects].
  - by rewrite ger_addl le_maxl !subr_le0 near_deep.
  - exact: lexx.
  left; exists z, (c + a), (c + b); rewrite between_shifted near_zero far_zero !subr0 !ler_add2l.
  by rewrite !le_maxr !lexx orbT opprD addrACA subrr add0r.
Qed.
End Numberings.
