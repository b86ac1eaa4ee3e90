(** What the checker tests of an R node is enough. Neither Euler's formula nor four vertices is used. *)
From Edgepeel.Sphere Require Import Base Whitney.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Faces.
Variables (I : finType) (en cf : I * bool -> label) (ph : I * bool -> I * bool).
Notation on := (on en cf).

(** Two faces with two common vertices have a common edge between them: the count of 4-cycles. *)
Definition pairwise := forall F F' u v, F <> F' -> u <> v -> on F u -> on F' u -> on F v -> on F' v ->
  exists y, [/\ cf y = F, cf (tw y) = F' & en y = u /\ en (tw y) = v \/ en y = v /\ en (tw y) = u].

Hypotheses (C : cycles en cf ph) (S : simple en) (Pw : pairwise).

Definition third y := exists z, [/\ on (cf y) z, on (cf (tw y)) z, z <> en y & z <> en (tw y)].

Lemma third_step y : third y -> cf (tw (ph y)) = cf (tw y) /\ third (ph y).
Proof.
case=> z [O1 O2 N1 N2].
have [x [F1 F2 [[E1 E2]|[E1 E2]]]] := Pw (nesym (@sides _ _ _ _ C y)) N2 O1 O2 (on2 C y) (on1 _ _ _).
  case: N1; rewrite -E1; congr en; apply: (ph_inj C); apply: (once C); by rewrite ?(ph_cf C) ?(ph_en C).
have -> : ph y = x by apply: (once C); rewrite ?(ph_cf C) ?(ph_en C).
split=> //; exists (en y); rewrite F1 F2 E1 E2; split; [exact: on1|exact: (on3 C)| |exact: nesym].
by apply: nesym; apply: noloop.
Qed.

Lemma third_face y d : third y -> cf d = cf y -> cf (tw d) = cf (tw y).
Proof.
move=> T /esym/(ph_orbit C)[n <-]; suff : cf (tw (iter n ph y)) = cf (tw y) /\ third (iter n ph y) by case.
by elim: n => //= n [<- /third_step].
Qed.

Lemma third_two y : third y -> two_faces cf.
Proof.
move=> T; have T' : third (tw y) by case: T => z [? ? ? ?]; exists z; rewrite twK.
pose b d := (cf d == cf y) || (cf d == cf (tw y)).
have B d : b d -> b (tw d).
  by case/orP=> /eqP; [move/(third_face T) | move/(third_face T')]; rewrite /b ?twK => ->; rewrite eqxx ?orbT.
have A d : b d.
  have := @conn _ _ _ _ C (fun d => if b d then 1 else 0) _ _ d y; rewrite {6}/b eqxx /=.
  case: (b d) => // K; suff : 0 = 1 :> int by [].
  apply: K => x; last by rewrite /b (ph_cf C).
  by rewrite (_ : b (tw x) = b x) //; apply/idP/idP => /B; rewrite ?twK.
move=> d x; have := @sides _ _ _ _ C x; move: (A d) (A x) (A (tw x)).
by do 3!case/orP=> /eqP ->; auto.
Qed.

Theorem tested_proper : two_faces cf \/ proper en cf.
Proof.
case: (boolP [exists y, exists z, [&& on (cf y) (en z), on (cf (tw y)) (en z), en z != en y & en z != en (tw y)]]).
  case/existsP=> y /existsP[z /and4P[? ? /eqP ? /eqP ?]].
  by left; apply: (@third_two y); exists (en z).
move=> /existsPn No; right=> F F' D.
case: (pickP (fun y => (cf y == F) && (cf (tw y) == F'))) => [y /andP[/eqP F1 /eqP F2]|N].
  right; exists y; split=> // v O1 O2; have /existsP[z /andP[_ /eqP Z]] := O1.
  by move/existsPn/(_ z): (No y); rewrite F1 F2 Z O1 O2 /= -negb_or negbK => /pred2P.
left=> u v O1 O2 O3 O4; case: (u =P v) => // K.
by have [y [F1 F2 _]] := Pw D K O1 O2 O3 O4; move: (N y); rewrite F1 F2 !eqxx.
Qed.
End Faces.
