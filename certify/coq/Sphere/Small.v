(** Loops, bridges and heavy vertices. *)
From Edgepeel.Sphere Require Import Base Whitney Split Skel Sides.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Small.
Variables (E : finType) (tl fc : E * bool -> label) (eps : bool) (w : label -> int).

Lemma heavy_vertex o y x : x <= w (tl y) -> bounded tl fc eps w o x.
Proof. by move=> X; exists (fun=> 0); split=> //; right; exists y => d _; rewrite addr0. Qed.

Lemma untouched o (y : E * bool) x : (forall d, fc d <> o) -> bounded tl fc eps w o x.
Proof.
move=> N; exists (fun f => x * (1 - ind o f)); split; last first.
- by left; exists y => //; rewrite !ind0 // /cost; case: eps; lia.
- by rewrite ind1 subrr mulr0.
by move=> d _; rewrite /jump !ind0 // subrr.
Qed.

Lemma bridge_block o (y : E * bool) (x : int) : x <= eps%:Z -> bounded tl fc eps w o x.
Proof. by move=> X; exists (fun=> 0); split=> //; left; exists y => //; rewrite /cost; case: eps X. Qed.

Lemma loop_block d0 x : sphere tl fc -> (forall d, tl d = tl d0) -> x <= 1 -> bounded tl fc eps w (fc d0) x.
Proof.
move=> Sp T X; have [|h /(_ d0.1) H] := Sp.2 (fun=> 1).
  by move=> c; apply: big1 => e _; rewrite /dif !T subrr mulr0.
have N : fc (tw d0) <> fc d0 by move=> K; have := jumpE fc h d0; rewrite H /jump K subrr; case: ifP.
exists (fun f => 1 - ind (fc d0) f); split; rewrite ?ind1 //.
  by move=> d _; rewrite /jump /ind; do 2!case: ifP.
by left; exists d0 => //; rewrite ind1 ind0 // /cost; case: eps.
Qed.
End Small.
