(** Rows of darts, as a certificate lists them, make a rotation system.

    [place d]      the position of [d] in its row
    [row_of d]     the row of the vertex that [d] leaves
    [next_listed]  the dart that follows in that row, cyclically
    [well_placed]  the rows have as many members as there are darts, and each stands at its tail and place *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Import Spec Plane.Orbits Plane.Rotation.
Import ListNotations.

(** Members that know their row and their position in it are distinct. *)
Lemma located_distinct {A} (row_number place : A -> nat) rows first :
  (forall v row i a, nth_error rows v = Some row -> nth_error row i = Some a ->
     row_number a = first + v /\ place a = i) ->
  NoDup (concat rows).
Proof.
  revert first; induction rows as [|row rows later]; intros first located; [constructor|].
  assert (rest_distinct : NoDup (concat rows)).
  { apply (later (S first)); intros v. rewrite Nat.add_succ_comm. apply (located (S v)). }
  assert (row_distinct : NoDup row).
  { apply NoDup_nth_error; intros i j inside%nth_error_Some same.
    destruct (nth_error row i) as [a|] eqn:at_i; [|easy].
    destruct (located 0 row i a), (located 0 row j a); auto; congruence. }
  assert (apart : forall a, In a row -> ~ In a (concat rows)).
  { intros a [i here]%In_nth_error (other & [v at_v]%In_nth_error & [j there]%In_nth_error)%in_concat.
    destruct (located 0 row i a), (located (S v) other j a); auto; lia. }
  clear located; simpl. induction row_distinct as [|a row fresh _ shorter]; [easy|].
  simpl in *; constructor; [rewrite in_app_iff; firstorder | auto].
Qed.

Section Rows.
  Variables (G : graph) (rows : list (list nat)) (place : nat -> nat).

  Definition row_of (d : nat) : list nat := nth (tail G d) rows [].
  Definition next_listed (d : nat) : nat := nth ((place d + 1) mod length (row_of d)) (row_of d) 0.

  Definition well_placed : Prop :=
    length (concat rows) = 2 * length G /\
    forall v row i d, nth_error rows v = Some row -> nth_error row i = Some d ->
      dart G d /\ tail G d = v /\ place d = i.

  Hypothesis placed : well_placed.

  Lemma rows_distinct : NoDup (concat rows).
  Proof. apply (located_distinct (tail G) place rows 0), placed. Qed.

  (** The rows hold distinct darts, as many as there are, and so hold them all. *)
  Lemma in_rows d : In d (concat rows) <-> dart G d.
  Proof.
    destruct placed as [counted stands].
    assert (only_darts : forall x, In x (concat rows) -> dart G x).
    { intros x (row & [v at_v]%In_nth_error & [i at_i]%In_nth_error)%in_concat. now apply (stands v row i). }
    split; [apply only_darts|]. intros d_dart.
    apply (NoDup_length_incl rows_distinct (l' := seq 0 (2 * length G))).
    - now rewrite seq_length, counted.
    - intros x x_dart%only_darts; apply in_seq; split; [lia | easy].
    - apply in_seq; split; [lia | easy].
  Qed.

  Lemma at_place d : dart G d ->
    nth_error rows (tail G d) = Some (row_of d) /\ nth_error (row_of d) (place d) = Some d.
  Proof.
    intros (row & [v at_v]%In_nth_error & [i at_i]%In_nth_error)%in_rows%in_concat. unfold row_of.
    destruct (proj2 placed v row i d at_v at_i) as (_ & -> & ->). now rewrite (nth_error_nth _ _ _ at_v).
  Qed.

  Lemma place_inside d : dart G d -> place d < length (row_of d).
  Proof. intros [_ found]%at_place; apply nth_error_Some; congruence. Qed.

  Lemma same_place d d' : dart G d -> dart G d' -> tail G d = tail G d' -> place d = place d' -> d = d'.
  Proof. intros [_ found]%at_place [_ found']%at_place; unfold row_of in *; congruence. Qed.

  Lemma at_next_place d : dart G d ->
    nth_error (row_of d) ((place d + 1) mod length (row_of d)) = Some (next_listed d).
  Proof. intros inside%place_inside; apply nth_error_nth', Nat.mod_upper_bound; lia. Qed.

  (** [k] turns move a dart [k] places along its row. *)
  Lemma after_turns d k : dart G d -> let d' := Nat.iter k next_listed d in
    dart G d' /\ tail G d' = tail G d /\ place d' = (place d + k) mod length (row_of d).
  Proof.
    intros d_dart; pose proof (place_inside d d_dart) as inside.
    induction k as [|k (x_dart & same_tail & x_place)]; simpl; [now rewrite Nat.add_0_r, Nat.mod_small|].
    destruct (proj2 placed _ _ _ _ (proj1 (at_place _ x_dart)) (at_next_place _ x_dart))
      as (next_dart & -> & ->).
    repeat split; auto. unfold row_of at 1; rewrite same_tail, x_place; fold (row_of d).
    rewrite Nat.add_mod_idemp_l by lia. f_equal; lia.
  Qed.

  Variable outer_darts : list nat.
  Let E := {| next := next_listed; outer := outer_darts |}.

  Theorem rows_listed : listed G rows E.
  Proof.
    split; [apply rows_distinct|]. intros d d_dart; exists (row_of d), (place d).
    destruct (at_place d d_dart) as [row_found%nth_error_In found]. auto using at_next_place.
  Qed.

  Theorem rows_rotation : rotation G E.
  Proof.
    split; [intros d; apply (after_turns d 1)|]. intros d d' d_dart d'_dart; split.
    - intros same_tail. set (k := place d' + length (row_of d) - place d); exists k.
      destruct (after_turns d k d_dart) as (x_dart & x_tail & x_place).
      apply same_place; simpl; [easy | easy | congruence |]. rewrite x_place.
      pose proof (place_inside d d_dart) as inside. pose proof (place_inside d' d'_dart) as inside'.
      unfold row_of in inside'; rewrite <- same_tail in inside'.
      symmetry; apply Nat.mod_unique with 1; [easy | lia].
    - intros [k <-]; symmetry; now apply after_turns.
  Qed.

  Let first_darts := filter (fun d => place d =? 0) (concat rows).

  (** Turning leads from any dart to the first of its row, and no other first dart leaves that vertex. *)
  Theorem first_darts_vertices : one_of_each G (orbit (next E)) first_darts.
  Proof.
    assert (chosen : forall c, In c first_darts <-> dart G c /\ place c = 0)
      by (intros c; unfold first_darts; now rewrite filter_In, in_rows, Nat.eqb_eq).
    split; [apply NoDup_filter, rows_distinct|]. split; [apply Forall_forall, chosen|].
    intros d d_dart. pose proof (place_inside d d_dart) as inside.
    destruct (after_turns d (length (row_of d) - place d) d_dart) as (c_dart & c_tail & c_place).
    set (c := Nat.iter _ _ d) in *.
    rewrite Nat.add_comm, Nat.sub_add, Nat.mod_same in c_place by lia. exists c; split.
    - split; [now apply chosen | now apply rows_rotation].
    - intros c' [[c'_dart c'_place]%chosen same_vertex]. apply rows_rotation in same_vertex; auto.
      apply same_place; congruence.
  Qed.
End Rows.
