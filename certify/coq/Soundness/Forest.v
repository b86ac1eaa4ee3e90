(** Trees in which parents stand first. They serve for the nodes of a block, and for the blocks of a proof.
    A number whose parent is not smaller is a root.

    [descends parent c m]   [m] is [c] or lies below it; [descends_within] allows only so many steps up *)

From Edgepeel.Soundness Require Import Indices.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Forest.
Variable parent : label -> label.

Fixpoint descends_within (steps : nat) (c m : label) : bool :=
  (m == c) || if steps is fewer.+1 then (parent m <? m)%num && descends_within fewer c (parent m) else false.

Definition descends c m := descends_within (N.to_nat m) c m.

(** The equation by which [descends] is used. Each step up lowers the number, so [m] steps are enough. *)
Lemma descends_step c m : descends c m = (m == c) || (parent m <? m)%num && descends c (parent m).
Proof.
  have enough k k' v : (N.to_nat v <= k)%N -> (N.to_nat v <= k')%N ->
      descends_within k c v = descends_within k' c v.
    elim: k k' v => [|k shorter] [|k'] v //=; case: N.ltb_spec => //; try by clear; lia.
    by move=> earlier small small'; rewrite (shorter k') //; move: earlier small small'; clear; lia.
  rewrite /descends (enough _ (N.to_nat m).+1) //=; case: N.ltb_spec => // earlier.
  by rewrite (enough _ (N.to_nat (parent m))) //; move: earlier; clear; lia.
Qed.

Lemma descends_self c : descends c c.
Proof. by rewrite descends_step eqxx. Qed.

Lemma descends_ind c (Q : label -> Prop) : Q c ->
  (forall m, (parent m <? m)%num -> descends c (parent m) -> Q (parent m) -> Q m) ->
  forall m, descends c m -> Q m.
Proof.
  move=> at_top step; apply: (@rank_ind _ id) => m above.
  by rewrite descends_step => /orP[/eqP -> //|/andP[earlier under]]; apply: step => //; apply: above.
Qed.

Lemma descends_child c m : (parent m <? m)%num -> descends c (parent m) -> descends c m.
Proof. by move=> earlier under; rewrite descends_step earlier under orbT. Qed.

Lemma descends_later c m : descends c m -> (c <=? m)%num.
Proof. by move: m; apply: descends_ind => [|m]; lia. Qed.

Lemma descends_parent c m : (parent c <? c)%num -> descends c m -> descends (parent c) m.
Proof.
  by move=> earlier; move: m; apply: descends_ind => [|m ? _]; apply: descends_child; rewrite ?descends_self.
Qed.

Lemma child_towards n m : descends n m -> m <> n -> exists c, [/\ parent c = n, (n <? c)%num & descends c m].
Proof.
  move: m; apply: descends_ind => // m earlier _.
  case: (parent m =P n) => [<- _ _|other /(_ other)[c [? ? ?]] _]; first by exists m; rewrite descends_self.
  by exists c; split=> //; apply: descends_child.
Qed.

(** The ancestors of [m] lie on one path. *)
Lemma descends_chain c c' m : descends c m -> descends c' m -> descends c c' || descends c' c.
Proof.
  move: m; apply: descends_ind => [->|m earlier under above]; rewrite ?orbT //.
  by rewrite descends_step => /orP[/eqP <-|/andP[_ /above]] //; rewrite descends_child.
Qed.

Lemma siblings_apart c c' m : parent c = parent c' -> (parent c <? c)%num -> (parent c' <? c')%num ->
  descends c m -> descends c' m -> c = c'.
Proof.
  move=> same earlier earlier' under /(descends_chain under) {under}.
  by case/orP; rewrite descends_step => /orP[/eqP //|/andP[_ /descends_later]]; lia.
Qed.
End Forest.
