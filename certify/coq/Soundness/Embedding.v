(** [embedding_value] is sound: its tests, read on unary numbers, are the hypotheses of Rows.v and Labels.v.

    [view_at d]        the program's view of dart [d]
    [field f d]        the field [f] of its label
    [rows], [E]        the listed rotation, and the embedding that it makes with the outer darts
    [views]            the views of all listed darts; [viewed_rows] has them row by row *)

From Coq Require Import Arith Bool List NArith Lia.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation.
From Edgepeel.Program Require Import Table Lists Embedding.
From Edgepeel.Soundness Require Import Table Lists Rows Labels.
Import ListNotations.

Lemma greatest_le {A} (f : A -> N) l k :
  (fold_left (fun most a => N.max most (f a)) l 0 <= k <-> forall a, In a l -> f a <= k)%N.
Proof.
  rewrite <- Forall_forall. induction l as [|a l shorter] using rev_ind; [simpl; split; [constructor | lia]|].
  rewrite fold_left_app, Forall_app, Forall_cons_iff, <- shorter; simpl. rewrite N.max_lub_iff. intuition.
Qed.

Lemma count_images {A B} (f : A -> B) test test' l : (forall a, test (f a) = true <-> test' a = true) ->
  length (filter test (map f l)) = length (filter test' l).
Proof.
  intros same; induction l as [|a l shorter]; simpl; [easy|].
  rewrite (eq_true_iff_eq _ _ (same a)). destruct (test' a); simpl; congruence.
Qed.

Section Embedding.
  Variables (edges : list (N * N)) (listing : list (list N)) (outer_darts : list N) (hints : embedding_hints).

  Let view_at (d : nat) : view := view_of hints (N.of_nat d).
  Let field (f : label -> N) (d : nat) : nat := N.to_nat (f (near (view_at d))).

  Let G : graph := map (fun '(u, v) => (N.to_nat u, N.to_nat v)) edges.
  Let rows := map (map N.to_nat) listing.
  Let E := {| next := next_listed G rows (field place); outer := map N.to_nat outer_darts |}.

  Let viewed_rows := map (map view_at) rows.
  Let views := map view_at (concat rows).

  Lemma views_of_edge e : let (even, odd) := labels_of hints (N.of_nat e) in
    view_at (2 * e) = Build_view (N.of_nat (2 * e)) even odd /\
    view_at (2 * e + 1) = Build_view (N.of_nat (2 * e + 1)) odd even.
  Proof.
    unfold view_at, view_of. rewrite !Nat2N.inj_add, !Nat2N.inj_mul.
    destruct (N.of_nat e); simpl; now destruct labels_of.
  Qed.

  Lemma view_parts d : number (view_at d) = N.of_nat d /\ far (view_at d) = near (view_at (twin d)).
  Proof.
    destruct (even_or_odd d) as [e parity]. generalize (views_of_edge e); destruct labels_of.
    destruct parity as [-> | ->]; rewrite ?twin_even, ?twin_odd; now intros [-> ->].
  Qed.

  Lemma number_view d : number (view_at d) = N.of_nat d.
  Proof. apply view_parts. Qed.

  Lemma far_view d : far (view_at d) = near (view_at (twin d)).
  Proof. apply view_parts. Qed.

  Lemma is_leader_spec d : is_leader (view_at d) = true <-> field leader d = d.
  Proof. unfold is_leader, field; rewrite number_view, N.eqb_eq; lia. Qed.

  Lemma size_edges : size edges = N.of_nat (length G).
  Proof. unfold G; now rewrite size_length, map_length. Qed.

  Lemma origin_tail d :
    all_numbered (has_origins hints) edges = true -> dart G d -> tail G d = field origin d.
  Proof.
    intros tested (e & inside & parity)%dart_even_or_odd. apply (nth_error_nth' _ (0, 0)) in inside.
    unfold G at 1 in inside; rewrite nth_error_map in inside.
    destruct (nth_error edges e) as [[u v]|] eqn:at_e; [injection inside as ends | easy].
    generalize (views_of_edge e), (all_numbered_nth _ _ _ _ tested at_e); unfold has_origins, field.
    destruct labels_of; intros [even_view odd_view] [first%N.eqb_eq second%N.eqb_eq]%andb_prop.
    destruct parity as [-> | ->]; rewrite ?tail_even, ?tail_odd, ?even_view, ?odd_view, <- ends;
      simpl in *; congruence.
  Qed.

  Lemma rotation_tested :
    is_rotation edges hints viewed_rows views = true -> well_placed G rows (field place).
  Proof.
    unfold is_rotation; rewrite size_edges, size_length.
    intros [[origins stand]%andb_prop counted%N.eqb_eq]%andb_prop; split.
    - unfold views in counted; rewrite map_length in counted; lia.
    - intros v row i d at_v%(map_nth_error (map view_at)) at_i%(map_nth_error view_at).
      generalize (all_numbered_nth _ _ _ _ (all_numbered_nth _ _ _ _ stand at_v) at_i).
      rewrite number_view, !andb_true_iff, N.ltb_lt, !N.eqb_eq. intros stands.
      assert (d_dart : dart G d) by (unfold dart; lia). rewrite origin_tail by easy.
      split; [easy | unfold field; lia].
  Qed.

  Hypothesis placed : well_placed G rows (field place).

  Lemma in_views d : dart G d -> In (view_at d) views.
  Proof. intros d_dart; now apply in_map, (in_rows _ _ _ placed). Qed.

  Lemma next_tested test d : forallb (all_cyclic test) viewed_rows = true -> dart G d ->
    test (view_at d) (view_at (next E d)) = true.
  Proof.
    rewrite forallb_forall; intros tested d_dart.
    destruct (at_place _ _ _ placed d d_dart) as [is_row%nth_error_In found].
    apply (all_cyclic_nth _ (map view_at (row_of G rows d)) (field place d)).
    - now apply tested, in_map.
    - now apply map_nth_error.
    - rewrite map_length; now apply map_nth_error, at_next_place.
  Qed.

  Lemma labels_tested :
    forallb (all_cyclic continues_face) viewed_rows = true -> forallb fits_across views = true ->
    are_outer edges outer_darts hints = true ->
    forallb (is_entered (table_of outer_darts)) (keep is_leader views) = true ->
    labels_fit G E (field leader) (field steps) (field depth) (field component).
  Proof.
    intros along across starts entered; rewrite forallb_forall in across, entered; split.
    - intros d d_dart%dart_twin. generalize (next_tested _ _ along d_dart). unfold continues_face.
      rewrite far_view, twin_twin, !andb_true_iff, orb_true_iff, is_leader_spec, !N.eqb_eq, N.ltb_lt.
      unfold next_in_face, field; lia.
    - intros d tested%in_views%across. unfold fits_across in tested.
      rewrite far_view, andb_true_iff, N.eqb_eq, N.leb_le in tested. unfold field; lia.
    - intros i d; cbn [outer E]; rewrite nth_error_map.
      destruct (nth_error outer_darts i) as [c|] eqn:at_i; [intros [= <-] | easy].
      generalize (all_numbered_nth _ _ _ _ starts at_i); cbv zeta.
      rewrite size_edges, !andb_true_iff, N.ltb_lt, !N.eqb_eq. unfold dart, field, view_at.
      rewrite N2Nat.id; lia.
    - intros d is_view%in_views leads%is_leader_spec.
      generalize (entered _ (proj2 (in_keep _ _ _) (conj is_view leads))); unfold is_entered.
      rewrite far_view, number_view.
      intros [deeper%N.ltb_lt | is_outer]%orb_prop; [unfold field; lia | right].
      destruct (find _ _) as [c|] eqn:found; [apply N.eqb_eq in is_outer as -> | easy].
      rewrite <- (Nat2N.id d). apply in_map, (table_of_in _ _ _ found).
  Qed.

  Hypothesis fit : labels_fit G E (field leader) (field steps) (field depth) (field component).

  Let rotates : rotation G E := rows_rotation _ _ _ placed _.

  (** The first darts of the rows stand for the vertices, and the leaders for the faces. *)
  Lemma euler_tested : obeys_euler edges outer_darts views (keep is_leader views) = true -> plane G E.
  Proof.
    intros euler%N.eqb_eq. split; [apply rotates|]. split; [apply rotates|].
    split; [exact (outer_components _ _ _ _ _ _ rotates fit)|].
    do 2 eexists; split; [exact (first_darts_vertices _ _ _ placed _)|]. split.
    - exact (leaders_faces _ _ _ _ _ _ rotates fit _ (rows_distinct _ _ _ placed) (in_rows _ _ _ placed)).
    - unfold views in euler. rewrite !size_keep, size_edges, size_length in euler.
      rewrite (count_images _ _ (fun d => field place d =? 0)),
        (count_images _ _ (fun d => field leader d =? d)) in euler.
      + cbn [outer E]; rewrite map_length; lia.
      + intros d; now rewrite is_leader_spec, Nat.eqb_eq.
      + intros d; rewrite N.eqb_eq, Nat.eqb_eq; unfold field; lia.
  Qed.

  Lemma greatest_cost_is_value m k :
    at_most G E m k <-> N.to_nat (fold_left (fun most x => N.max most (cost m x)) views 0%N) <= k.
  Proof.
    assert (costs : forall d, cost m (view_at d) = N.of_nat (cost_of (field depth) m d))
      by (intros d; unfold cost, cost_of, field; rewrite far_view; destruct m; lia).
    rewrite (at_most_iff_costs _ _ _ _ _ _ rotates fit).
    transitivity (forall x, In x views -> cost m x <= N.of_nat k)%N; [split | rewrite <- greatest_le; lia].
    - intros bound x (d & <- & d_dart%(in_rows _ _ _ placed)%bound)%in_map_iff. rewrite costs; lia.
    - intros bound d small%in_views%bound. rewrite costs in small; lia.
  Qed.
End Embedding.

(** The rows make a rotation system, its labels fit, Euler's formula holds, and the costs are true. *)
Theorem embedding_value_sound edges listing outer_darts hints m k :
  embedding_value edges listing outer_darts hints m = Some k ->
  attains (map (fun '(u, v) => (N.to_nat u, N.to_nat v)) edges) (map (map N.to_nat) listing)
    (map N.to_nat outer_darts) m (N.to_nat k).
Proof.
  unfold embedding_value.
  replace (map_in_order _ listing)
    with (map (map (fun d => view_of hints (N.of_nat d))) (map (map N.to_nat) listing)).
  2: { rewrite map_in_order_map, map_map; apply map_ext; intros row.
       rewrite map_in_order_map, map_map; apply map_ext; intros d. now rewrite N2Nat.id. }
  rewrite flatten_concat, <- concat_map. destruct (_ && _) eqn:passed; [intros [= <-] | easy].
  rewrite !andb_true_iff in passed.
  destruct passed as [[[[[placed%rotation_tested along] across] starts] entered] euler].
  pose proof (labels_tested _ _ _ _ placed along across starts entered) as fit.
  pose proof (greatest_cost_is_value _ _ _ _ placed fit m) as value.
  eexists; split; [exact (rows_listed _ _ _ placed (map N.to_nat outer_darts))|]. split; [easy|].
  split; [now apply euler_tested|]. split; [now apply value | apply value].
Qed.
