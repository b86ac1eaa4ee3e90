(** [refutes_planarity] is sound: its totals over arms are the sums over all darts of Crossings.v, since a
    dart that is not an arm carries nothing.

    [arm_at d]           dart [d] as an arm, used or not
    [star v]             the used arms at vertex [v]
    [walk side i]        the flow of one walk of pair [i]
    [skips_unused f]     [f] is 0 on an arm that carries nothing *)

From Coq Require Import Arith Bool List NArith ZArith Lia.
From Edgepeel Require Import Spec Plane.Darts Plane.Sums Plane.Winding.
From Edgepeel.Program Require Import Table Lists Obstruction.
From Edgepeel.Soundness Require Import Table Lists Crossings.
Import ListNotations.
Set Bullet Behavior "Strict Subproofs".

Lemma total_last {A} f l (a : A) : total f (l ++ [a]) = (total f l + f a)%Z.
Proof. unfold total; now rewrite fold_left_app. Qed.

Lemma total_cons {A} f l (a : A) : total f (a :: l) = (f a + total f l)%Z.
Proof.
  induction l as [|b l shorter] using rev_ind; [cbn | rewrite app_comm_cons, !total_last, shorter]; lia.
Qed.

Lemma total_zero {A} f (l : list A) : (forall a, f a = 0%Z) -> total f l = 0%Z.
Proof. intros zero; induction l as [|a l shorter]; [easy | now rewrite total_cons, zero, shorter]. Qed.

Lemma total_indices f k : total f (indices k) = sum (N.to_nat k) (fun i => f (N.of_nat i)).
Proof.
  rewrite indices_seq; induction (N.to_nat k) as [|i fewer]; [easy|].
  rewrite seq_S, map_app; simpl. now rewrite total_last, fewer.
Qed.

Lemma total_group {A} f key (l : list A) v :
  total f (get [] (group_by key l) v) = total (fun a => if (key a =? v)%N then f a else 0%Z) l.
Proof.
  unfold group_by; induction l as [|a l shorter] using rev_ind; [simpl; now rewrite get_empty|].
  rewrite fold_left_app, total_last, <- shorter; simpl. rewrite get_set, N.eqb_sym.
  destruct (N.eqb_spec (key a) v) as [-> |]; [rewrite total_cons|]; lia.
Qed.

Lemma even_of_nat d : N.even (N.of_nat d) = Nat.even d.
Proof.
  destruct (even_or_odd d) as [e [-> | ->]]; rewrite ?even_even, ?even_odd, ?Nat2N.inj_add, Nat2N.inj_mul;
    now destruct (N.of_nat e).
Qed.

Lemma eqb_of_nat a b : (N.of_nat a =? N.of_nat b)%N = (a =? b).
Proof. now rewrite N.eqb_compare, <- Nat2N.inj_compare, Nat.eqb_compare. Qed.

Lemma ltb_of_nat a b : (N.of_nat a <? N.of_nat b)%N = (a <? b).
Proof. now rewrite N.ltb_compare, <- Nat2N.inj_compare, Nat.ltb_compare. Qed.

Definition skips_unused (f : arm -> Z) : Prop := forall x, amounts x = empty -> f x = 0%Z.

Lemma flow_unused side i : side (0, 0)%Z = 0%Z -> skips_unused (flow side i).
Proof. intros zero x unused; unfold flow. rewrite unused, get_empty, zero; now destruct N.even. Qed.

Lemma meetings_unused pairs x y : amounts x = empty \/ amounts y = empty -> meetings pairs x y = 0%Z.
Proof.
  intros unused; apply total_zero; intros i. apply Z.eq_mul_0.
  destruct unused; [left | right]; now apply flow_unused.
Qed.

Section Obstruction.
  Variables (hints : obstruction_hints) (edges : list (N * N)).

  Let G : graph := map (fun '(u, v) => (N.to_nat u, N.to_nat v)) edges.
  Let pairs := indices (pair_count hints).
  Let used := arms hints edges.
  Let star (v : nat) := get [] (group_by arm_origin used) (N.of_nat v).

  Let arm_at (d : nat) : arm :=
    Build_arm (N.of_nat d) (N.of_nat (tail G d)) (get empty (carried hints) (N.of_nat (d / 2))).

  Let walk (side : Z * Z -> Z) (i d : nat) : Z := flow side (N.of_nat i) (arm_at d).

  Lemma arms_of_edge e ends : nth_error edges e = Some ends ->
    let t := get empty (carried hints) (N.of_nat e) in
    arm_at (2 * e) = Build_arm (2 * N.of_nat e) (fst ends) t /\
    arm_at (2 * e + 1) = Build_arm (2 * N.of_nat e + 1) (snd ends) t.
  Proof.
    intros at_e; unfold arm_at. rewrite half_even, half_odd, tail_even, tail_odd.
    unfold G; rewrite (nth_error_nth _ _ _ (map_nth_error _ _ _ at_e)).
    destruct ends; cbn [fst snd]; split; f_equal; lia.
  Qed.

  (** [found] has those of the first [n] darts that carry something. *)
  Let covers (n : nat) (found : list arm) : Prop :=
    (forall d, d < n -> In (arm_at d) found \/ amounts (arm_at d) = empty) /\
    forall f, skips_unused f -> total f found = sum n (fun d => f (arm_at d)).

  Lemma used_covers : covers (2 * length G) used.
  Proof.
    unfold G; rewrite map_length. apply (fold_numbered_ind (fun e => covers (2 * e))); [split; [lia | easy]|].
    intros e ends found [even_arm odd_arm]%arms_of_edge [members totals].
    replace (2 * S e) with (S (S (2 * e))) by lia. unfold get in even_arm, odd_arm. split.
    - intros d below. assert (d < 2 * e \/ d = 2 * e \/ d = 2 * e + 1) as [early%members | [-> | ->]] by lia;
        rewrite ?even_arm, ?odd_arm; destruct (find _ _); cbn [In]; tauto.
    - intros f skips; cbn [sum]. rewrite <- totals, <- (Nat.add_1_r (2 * e)), even_arm, odd_arm by easy.
      destruct (find _ _); [rewrite !total_cons | rewrite !skips by easy]; lia.
  Qed.

  Lemma total_star f v : skips_unused f ->
    total f (star v) = sum (2 * length G) (fun d => if tail G d =? v then f (arm_at d) else 0%Z).
  Proof.
    intros skips; unfold star; rewrite total_group, (proj2 used_covers).
    - apply sum_ext; intros d _; cbn [arm_at arm_origin]. now rewrite eqb_of_nat.
    - intros x ->%skips; now destruct N.eqb.
  Qed.

  Lemma meetings_sum d d' : meetings pairs (arm_at d) (arm_at d') =
    sum (N.to_nat (pair_count hints)) (fun i => walk fst i d * walk snd i d')%Z.
  Proof. apply total_indices. Qed.

  Lemma crossings_counted :
    total (fun y => crossings_at pairs (get [] (group_by arm_origin used) (arm_origin y)) y) used =
    crossings G (fun d => d) (fun d d' => meetings pairs (arm_at d) (arm_at d')).
  Proof.
    rewrite (proj2 used_covers).
    - apply sum_ext; intros d' _. etransitivity; [apply (total_star _ (tail G d'))|].
      + intros x unused; rewrite meetings_unused by auto. now destruct orb.
      + apply sum_ext; intros d _; unfold comes_first; cbn [arm_at arm_dart].
        rewrite ltb_of_nat, eqb_of_nat, even_of_nat. now destruct (tail G d =? tail G d').
    - intros y unused; apply total_zero; intros x. rewrite meetings_unused by auto. now destruct orb.
  Qed.

  Hypothesis tested :
    all_entries (fun _ star => is_balanced pairs star && ignores_order pairs star) (group_by arm_origin used)
    = true.

  Lemma star_tested v : is_balanced pairs (star v) = true /\ ignores_order pairs (star v) = true.
  Proof.
    unfold star, get; destruct (find _ _) eqn:found.
    - apply andb_prop, (all_entries_find _ _ _ _ tested found).
    - split; now apply forallb_forall.
  Qed.

  Lemma walk_reverses side i d : walk side i (twin d) = (- walk side i d)%Z.
  Proof.
    unfold walk, flow; cbn [arm_at arm_dart amounts]; rewrite !even_of_nat.
    destruct (even_or_odd d) as [e [-> | ->]];
      rewrite ?twin_even, ?twin_odd, half_even, half_odd, even_even, even_odd; lia.
  Qed.

  Lemma walks_circulate i : i < N.to_nat (pair_count hints) ->
    circulation G (walk fst i) /\ circulation G (walk snd i).
  Proof.
    intros small. assert (is_pair : In (N.of_nat i) pairs) by (apply in_indices; lia).
    split; (split; [intros; apply walk_reverses | intros v]);
      generalize (proj1 (forallb_forall _ _) (proj1 (star_tested v)) _ is_pair);
      now rewrite andb_true_iff, !Z.eqb_eq, !total_star by now apply flow_unused.
  Qed.

  Lemma meetings_symmetric d d' : dart G d -> dart G d' -> tail G d = tail G d' ->
    (2 | meetings pairs (arm_at d) (arm_at d') - meetings pairs (arm_at d') (arm_at d))%Z.
  Proof.
    intros [is_used | unused]%used_covers [is_used' | unused']%used_covers same_tail;
      try (rewrite !meetings_unused by auto; now exists 0%Z).
    assert (In (arm_at d) (star (tail G d)) /\ In (arm_at d') (star (tail G d))) as [in_star in_star']
      by (split; [|rewrite same_tail]; now apply in_group_by).
    generalize (proj1 (forallb_forall _ _) (proj2 (star_tested _)) _ in_star).
    rewrite forallb_forall; intros all_even.
    destruct (proj1 (Z.even_spec _) (all_even _ in_star')) as [a even]; exists a; lia.
  Qed.
End Obstruction.

(** The program has counted an odd number of crossings, where a planar graph would have an even number. *)
Theorem refutes_planarity_sound hints edges : refutes_planarity hints edges = true ->
  ~ planar (map (fun '(u, v) => (N.to_nat u, N.to_nat v)) edges).
Proof.
  intros [tested odd]%andb_prop is_planar. rewrite crossings_counted in odd.
  apply Z.odd_spec in odd as [a odd].
  destruct (planar_crossings_even _ _ _ _ _ is_planar (walks_circulate _ _ tested)
              (meetings_sum hints edges) (meetings_symmetric _ _ tested)) as [b even].
  lia.
Qed.
