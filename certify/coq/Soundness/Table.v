(** What the tables and loops of Program/Table.v compute. *)

From Coq Require Import Bool List NArith FMapPositive Lia.
From Edgepeel.Program Require Import Table.
Import ListNotations.
Local Open Scope N_scope.

Lemma find_empty {A} i : find (@empty A) i = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma find_set {A} (t : table A) i a j : find (set t i a) j = if j =? i then Some a else find t j.
Proof.
  destruct (N.eqb_spec j i) as [-> | differ]; [apply PositiveMap.gss | apply PositiveMap.gso].
  intros same; apply differ. now rewrite <- (N.pos_pred_succ j), same, N.pos_pred_succ.
Qed.

Lemma get_empty {A} (default : A) i : get default empty i = default.
Proof. unfold get; now rewrite find_empty. Qed.

Lemma get_set {A} default (t : table A) i a j :
  get default (set t i a) j = if j =? i then a else get default t j.
Proof. unfold get; rewrite find_set; now destruct (j =? i). Qed.

Lemma all_entries_find {A} f (t : table A) i a : all_entries f t = true -> find t i = Some a -> f i a = true.
Proof.
  assert (nodes : forall g p, all_nodes g t = true -> PositiveMap.find p t = Some a -> g p a = true).
  { induction t as [|l in_left here r in_right]; intros g p; [now destruct p|].
    simpl; rewrite !andb_true_iff; intros [[at_root on_left] on_right].
    destruct p; simpl.
    - now apply (in_right (fun p => g p~1%positive)).
    - now apply (in_left (fun p => g p~0%positive)).
    - now intros ->. }
  intros all found. rewrite <- (N.pos_pred_succ i). exact (nodes _ _ all found).
Qed.

(** [indices] counts down. After [k] steps it has listed the last [k] numbers. *)
Lemma indices_seq n : indices n = map N.of_nat (seq 0 (N.to_nat n)).
Proof.
  unfold indices; set (step := fun '(i, later) => _).
  enough (counted : forall k, k <= n ->
    N.iter k step (n, []) = (n - k, map N.of_nat (seq (N.to_nat (n - k)) (N.to_nat k))))
    by now rewrite counted, N.sub_diag.
  induction k as [|k fewer] using N.peano_ind; intros small; [now rewrite N.sub_0_r|].
  rewrite N.iter_succ, fewer, N2Nat.inj_succ by lia. simpl. rewrite N2Nat.id, <- N.sub_succ_r.
  do 4 f_equal; lia.
Qed.

Lemma in_indices n i : In i (indices n) <-> i < n.
Proof.
  rewrite indices_seq, in_map_iff; split.
  - intros (k & <- & small%in_seq); lia.
  - exists (N.to_nat i); rewrite in_seq; lia.
Qed.

Lemma all_below_spec n f : all_below n f = true <-> forall i, i < n -> f i = true.
Proof. unfold all_below; rewrite forallb_forall. now setoid_rewrite in_indices. Qed.

Lemma map_onto_rev {A B} (f : A -> B) l rest : map_onto f l rest = rev (map f l) ++ rest.
Proof.
  unfold map_onto; revert rest; induction l as [|a l shorter]; intros rest; simpl; [easy|].
  now rewrite shorter, <- app_assoc.
Qed.

Lemma in_map_onto {A B} (f : A -> B) l rest b : In b (map_onto f l rest) <-> In b (map f l) \/ In b rest.
Proof. now rewrite map_onto_rev, in_app_iff, <- in_rev. Qed.

Lemma in_keep {A} f (l : list A) a : In a (keep f l) <-> In a l /\ f a = true.
Proof.
  unfold keep; rewrite <- filter_In. induction l as [|b l shorter] using rev_ind; [easy|].
  rewrite fold_left_app, filter_app, in_app_iff, <- shorter; simpl. destruct (f b); simpl; tauto.
Qed.

Lemma in_group_by {A} key (l : list A) i a : In a (get [] (group_by key l) i) <-> In a l /\ key a = i.
Proof.
  unfold group_by; induction l as [|b l shorter] using rev_ind; [simpl; rewrite get_empty; simpl; tauto|].
  rewrite fold_left_app, in_app_iff; simpl; rewrite get_set.
  destruct (N.eqb_spec i (key b)) as [-> | differ]; simpl; rewrite shorter; intuition congruence.
Qed.
