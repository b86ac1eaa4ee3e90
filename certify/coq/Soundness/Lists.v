(** What the functions of [Program.Lists] compute. *)

From Coq Require Import Arith Bool List NArith Lia.
From Edgepeel Require Import Program.Table Program.Lists Soundness.Table.
Import ListNotations.

Lemma size_length {A} (l : list A) : size l = N.of_nat (length l).
Proof.
  unfold size; induction l as [|a l shorter] using rev_ind; [easy|].
  rewrite fold_left_app, shorter, app_length; cbn [fold_left length]; lia.
Qed.

Lemma map_in_order_map {A B} (f : A -> B) l : map_in_order f l = map f l.
Proof. unfold map_in_order; now rewrite rev_append_rev, map_onto_rev, !app_nil_r, rev_involutive. Qed.

Lemma flatten_concat {A} (rows : list (list A)) : flatten rows = concat rows.
Proof.
  unfold flatten; rewrite rev_append_rev, app_nil_r.
  induction rows as [|row rows shorter] using rev_ind; [easy|].
  rewrite fold_left_app, concat_app; simpl.
  now rewrite rev_append_rev, rev_app_distr, shorter, rev_involutive, app_nil_r.
Qed.

Lemma size_keep {A} f (l : list A) : size (keep f l) = N.of_nat (length (filter f l)).
Proof.
  rewrite size_length; f_equal; unfold keep. induction l as [|a l shorter] using rev_ind; [easy|].
  rewrite fold_left_app, filter_app, app_length, <- shorter; simpl. destruct (f a); simpl; lia.
Qed.

(** An invariant [P i] holds once [i] members have been passed. *)
Lemma fold_numbered_ind {A B} (P : nat -> B -> Prop) f (l : list A) start : P 0 start ->
  (forall i a b, nth_error l i = Some a -> P i b -> P (S i) (f b (N.of_nat i) a)) ->
  P (length l) (fold_numbered f l start).
Proof.
  intros at_start step; unfold fold_numbered; set (run := fold_left _).
  enough (exists b, run l (0%N, start) = (N.of_nat (length l), b) /\ P (length l) b) as (b & -> & holds)
    by easy.
  subst run; induction l as [|a l shorter] using rev_ind; [now exists start|].
  rewrite fold_left_app, last_length, Nat2N.inj_succ. destruct shorter as (b & -> & holds).
  - intros i x b found; apply step. rewrite nth_error_app1; [easy | apply nth_error_Some; congruence].
  - eexists; split; [reflexivity|]. apply step; [|easy]. now rewrite nth_error_app2, Nat.sub_diag.
Qed.

Lemma table_of_nth {A} (l : list A) i a : find (table_of l) i = Some a -> nth_error l (N.to_nat i) = Some a.
Proof.
  unfold table_of.
  apply (fold_numbered_ind (fun _ t => find t i = Some a -> nth_error l (N.to_nat i) = Some a)).
  - now rewrite find_empty.
  - intros j b t member earlier. rewrite find_set.
    destruct (N.eqb_spec i (N.of_nat j)) as [-> |]; [rewrite Nat2N.id; congruence | easy].
Qed.

Lemma table_of_in {A} (l : list A) i a : find (table_of l) i = Some a -> In a l.
Proof. now intros ?%table_of_nth%nth_error_In. Qed.

Lemma all_numbered_nth {A} f (l : list A) i a :
  all_numbered f l = true -> nth_error l i = Some a -> f (N.of_nat i) a = true.
Proof.
  intros all found. assert (inside : i < length l) by (apply nth_error_Some; congruence). revert all inside.
  unfold all_numbered; apply (fold_numbered_ind (fun n b => b = true -> i < n -> f (N.of_nat i) a = true)).
  - lia.
  - intros j b so_far at_j earlier [before here]%andb_prop below.
    destruct (Nat.eq_dec i j); [congruence | apply earlier; [easy | lia]].
Qed.

Lemma all_cyclic_nth {A} f (l : list A) i a b : all_cyclic f l = true ->
  nth_error l i = Some a -> nth_error l ((i + 1) mod length l) = Some b -> f a b = true.
Proof.
  assert (steps : forall last rest x j, all_steps f x rest last = true ->
    nth_error (x :: rest) j = Some a -> nth j rest last = b -> f a b = true).
  { induction rest as [|y rest later]; intros x [|j]; simpl; try rewrite andb_true_iff.
    - congruence.
    - now destruct j.
    - intuition congruence.
    - intros [_ all]; now apply later. }
  intros all at_i following. assert (inside : i < length l) by (apply nth_error_Some; congruence).
  destruct l as [|x rest]; [easy|]. apply (steps x rest x i all at_i). cbn [length] in *.
  rewrite Nat.add_1_r in following. destruct (Nat.eq_dec i (length rest)) as [-> | not_last].
  - rewrite Nat.mod_same in following by easy. rewrite nth_overflow by easy. now injection following.
  - rewrite Nat.mod_small in following by lia. now apply nth_error_nth.
Qed.
