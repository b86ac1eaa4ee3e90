(** Closed walks in the plane cross an even number of times, and what follows for a graph's planarity.

    Stand the darts of each vertex in a line, by some [rank]. One walk passes over another where a dart of the
    first comes before a dart of the second; they are counted with signs, as flows.

    [is_ranking rank]     the darts of a vertex have different ranks
    [comes_first d d']    [d] and [d'] leave one vertex, and the first walk at [d] is before the second at
                          [d']. On a shared edge the second keeps to one side: it is later at the even dart.
    [crossings rank meet] the sum of [meet d d'] over those pairs *)

From Coq Require Import Arith Bool List Lia ZArith.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Sums Plane.Winding.
From Edgepeel Require Import Soundness.DoubleSums.
From Edgepeel Require Plane.Euler.
Set Bullet Behavior "Strict Subproofs".

Section Crossings.
  Variable G : graph.
  Let n := 2 * length G.

  Definition is_ranking (rank : nat -> nat) : Prop :=
    forall d d', dart G d -> dart G d' -> tail G d = tail G d' -> rank d = rank d' -> d = d'.

  Definition comes_first (rank : nat -> nat) (d d' : nat) : bool :=
    (tail G d =? tail G d') && ((rank d <? rank d') || (d =? d') && Nat.even d).

  Definition crossings (rank : nat -> nat) (meet : nat -> nat -> Z) : Z :=
    sum n (fun d' => sum n (fun d => if comes_first rank d d' then meet d d' else 0%Z)).

  Lemma crossings_sum rank k meet parts : (forall d d', meet d d' = sum k (fun i => parts i d d')) ->
    crossings rank meet = sum k (fun i => crossings rank (parts i)).
  Proof.
    intros summed; unfold crossings. rewrite (sum_exchange k); apply sum_ext; intros d' _.
    rewrite (sum_exchange k); apply sum_ext; intros d _. destruct comes_first; [easy | now rewrite sum_zero].
  Qed.

  (** Two rankings differ by exchanging pairs of darts; an exchange trades [meet d d'] for [meet d' d]. *)
  Lemma parity_ignores_ranking rank rank' meet : is_ranking rank -> is_ranking rank' ->
    (forall d d', dart G d -> dart G d' -> tail G d = tail G d' -> (2 | meet d d' - meet d' d)%Z) ->
    (2 | crossings rank meet - crossings rank' meet)%Z.
  Proof.
    intros ranks ranks' symmetric. unfold crossings; rewrite <- sum_subtract.
    erewrite sum_ext by (intros; symmetry; apply sum_subtract). apply symmetric_sum_even; unfold comes_first.
    - intros d; rewrite !Nat.ltb_irrefl; lia.
    - intros d d' ordered. assert (dart G d /\ dart G d') as [d_dart d'_dart] by (unfold dart; lia).
      assert (reversed : forall r, is_ranking r -> tail G d = tail G d' ->
        (r d' <? r d) = negb (r d <? r d')).
      { intros r distinct same_tail; specialize (distinct d d' d_dart d'_dart same_tail).
        destruct (Nat.ltb_spec (r d') (r d)), (Nat.ltb_spec (r d) (r d')); simpl; lia. }
      rewrite (Nat.eqb_sym (tail G d')), (Nat.eqb_sym d'), (proj2 (Nat.eqb_neq d d')) by lia.
      destruct (Nat.eqb_spec (tail G d) (tail G d')) as [same_tail|]; [|now exists 0%Z].
      rewrite (reversed rank), (reversed rank') by easy. destruct (symmetric d d') as [a]; auto.
      destruct (rank d <? rank d'), (rank' d <? rank' d'); simpl;
        [exists 0%Z | exists a | exists (- a)%Z | exists 0%Z]; lia.
  Qed.

  (** A circulation gains nothing against a function of vertices, as it is balanced at each. *)
  Lemma circulation_against_vertices g (c : nat -> Z) : circulation G g ->
    (forall d d', dart G d -> dart G d' -> tail G d = tail G d' -> c d = c d') ->
    sum n (fun d => c d * g d)%Z = 0%Z.
  Proof.
    intros [_ balanced].
    (* Take the vertices out one at a time, until [c] vanishes. *)
    enough (general : forall k c, k <= n -> (forall d, k <= d < n -> c d = 0%Z) ->
      (forall d d', dart G d -> dart G d' -> tail G d = tail G d' -> c d = c d') ->
      sum n (fun d => c d * g d)%Z = 0%Z) by (apply (general n); lia).
    clear c; induction k as [|k fewer]; intros c small vanishes constant.
    - apply sum_zero; intros d d_dart; rewrite vanishes; lia.
    - set (rest d := if tail G d =? tail G k then 0%Z else c d).
      transitivity (sum n (fun d => rest d * g d) + outflow G g (tail G k) * c k)%Z.
      + unfold outflow; rewrite <- sum_scale, <- sum_add. apply sum_ext; intros d d_dart; unfold rest.
        destruct (Nat.eqb_spec (tail G d) (tail G k)); [rewrite (constant d k) by easy|]; lia.
      + rewrite balanced, fewer; unfold rest; try lia.
        * intros d late; destruct (Nat.eqb_spec (tail G d) (tail G k)); [easy|].
          apply vanishes. destruct (Nat.eq_dec d k); [congruence | lia].
        * intros d d' d_dart d'_dart same_tail. now rewrite same_tail, (constant d d').
  Qed.

  Variable E : embedding.
  Hypothesis rotates : rotation G E.

  (** [rank] counts the turns from some first dart of each vertex. *)
  Definition is_clockwise (rank : nat -> nat) : Prop :=
    is_ranking rank /\
    forall d i, dart G d -> rank d = S i -> exists p, dart G p /\ next E p = d /\ rank p = i.

  (** Take the least number of turns from the dart that stands for the vertex. *)
  Lemma clockwise_ranking vertices :
    one_of_each G (orbit (next E)) vertices -> exists rank, is_clockwise rank.
  Proof.
    intros each. set (turns d i := In d (map (Nat.iter i (next E)) vertices)).
    destruct (finite_choice 0 (fun d i => turns d i /\ forall j, turns d j -> i <= j) n) as [rank least].
    { intros d (c & chosen & [i reached])%(chosen_exists each).
      destruct (dec_inh_nat_subset_has_unique_least_element (turns d)) as (j & first & _); [| |now exists j].
      - intros j; unfold turns; edestruct (in_dec Nat.eq_dec); eauto.
      - exists i; apply in_map_iff; eauto. }
    assert (turned : forall d, dart G d -> exists c, Nat.iter (rank d) (next E) c = d /\ In c vertices)
      by (intros d d_dart; now apply in_map_iff, least).
    exists rank; split.
    - intros d d' d_dart d'_dart same_tail same_rank.
      destruct (turned d d_dart) as (c & reached & chosen), (turned d' d'_dart) as (c' & reached' & chosen').
      enough (c = c') by congruence. apply (chosen_unique each d'); auto; [|now exists (rank d')].
      apply (orbit_trans _ _ d); [now exists (rank d) | now apply rotates].
    - intros d i d_dart later. destruct (turned d d_dart) as (c & reached & chosen). rewrite later in reached.
      set (p := Nat.iter i (next E) c).
      assert (p_dart : dart G p).
      { apply (orbit_ind (next E) c); [now apply (chosen_dart each) | apply rotates | now exists i]. }
      exists p; do 2 (split; [easy|]). apply Nat.le_antisymm; [now apply least, in_map|].
      destruct (turned p p_dart) as (c' & reached' & chosen'). apply le_S_n; rewrite <- later.
      apply least, in_map_iff; [easy|]. exists c'; simpl. now rewrite reached'.
  Qed.

  Section Clockwise.
    Variables (rank : nat -> nat) (f h : nat -> Z).
    Hypotheses (clockwise : is_clockwise rank) (winds : potential G E f h).

    Let passed (d' : nat) : Z :=
      sum n (fun d => if (tail G d =? tail G d') && (rank d <? rank d') then f d else 0%Z).

    Lemma passed_next p : dart G p -> rank (next E p) = S (rank p) -> passed (next E p) = (passed p + f p)%Z.
    Proof.
      intros p_dart rises. enough (passed (next E p) - passed p = f p)%Z by lia.
      unfold passed; rewrite <- sum_subtract, (tail_next rotates), rises, (sum_single _ _ p); auto.
      - rewrite Nat.eqb_refl, Nat.ltb_irrefl, (proj2 (Nat.ltb_lt _ _)); simpl; lia.
      - intros d d_dart differs. destruct (Nat.eqb_spec (tail G d) (tail G p)) as [same_tail|]; [|easy].
        pose proof (proj1 clockwise d p d_dart p_dart same_tail) as distinct.
        destruct (Nat.ltb_spec (rank d) (S (rank p))), (Nat.ltb_spec (rank d) (rank p)); simpl; lia.
    Qed.

    (** Going round a vertex, the potential rises by the flow that is passed. *)
    Lemma potential_round_vertex d d' : dart G d -> dart G d' -> tail G d = tail G d' ->
      (h d - passed d = h d' - passed d')%Z.
    Proof.
      assert (to_first : forall i x, dart G x -> rank x = i ->
        exists c, dart G c /\ tail G c = tail G x /\ rank c = 0 /\ (h x - passed x = h c - passed c)%Z).
      { induction i as [|i earlier]; intros x x_dart ranked; [now exists x|].
        destruct (proj2 clockwise x i x_dart ranked) as (p & p_dart & <- & <-).
        destruct (earlier p p_dart eq_refl) as (c & c_dart & c_tail & c_rank & same); exists c.
        rewrite (tail_next rotates), passed_next, <- next_in_face_twin by easy. do 3 (split; [easy|]).
        destruct (winds p p_dart), (winds (twin p) (dart_twin _ _ p_dart)); lia. }
      intros d_dart d'_dart same_tail.
      destruct (to_first _ d d_dart eq_refl) as (c & c_dart & c_tail & c_rank & ->).
      destruct (to_first _ d' d'_dart eq_refl) as (c' & c'_dart & c'_tail & c'_rank & ->).
      rewrite (proj1 clockwise c c'); congruence.
    Qed.

    (** Up to a constant for each vertex, what comes before the second walk is the potential of the face in
        which it runs. That is the same at both ends of an edge, where [g] has opposite signs. *)
    Theorem plane_crossings_cancel g : circulation G g -> crossings rank (fun d d' => f d * g d')%Z = 0%Z.
    Proof.
      intros circulates. set (beside d := if Nat.even d then h (twin d) else h d).
      transitivity (sum n (fun d => beside d * g d) - sum n (fun d => (h d - passed d) * g d))%Z.
      - rewrite <- sum_subtract; apply sum_ext; intros d' d'_dart.
        assert (own : (sum n (fun d => if comes_first rank d d' then f d else 0) - passed d'
                       = if Nat.even d' then f d' else 0)%Z).
        { unfold passed, comes_first; rewrite <- sum_subtract, (sum_single _ _ d'); auto.
          - rewrite !Nat.eqb_refl, Nat.ltb_irrefl; simpl; lia.
          - intros d _ ->%Nat.eqb_neq. rewrite orb_false_r; lia. }
        transitivity (sum n (fun d => if comes_first rank d d' then f d else 0) * g d')%Z.
        + rewrite <- sum_scale; apply sum_ext; intros d _; now destruct comes_first.
        + rewrite <- Z.mul_sub_distr_r; f_equal. unfold beside.
          destruct (winds d' d'_dart), (Nat.even d'); lia.
      - rewrite (circulation_against_vertices g _ circulates potential_round_vertex).
        unfold n; rewrite sum_blocks, sum_zero; [easy|]. intros e inside; cbn [sum]; unfold beside.
        rewrite Nat.add_0_r, even_even, even_odd, <- twin_even, (proj1 circulates) by now apply dart_even.
        lia.
    Qed.
  End Clockwise.
End Crossings.

(** Under a plane rotation each pair's crossings cancel; and here their total parity is the same under any. *)
Theorem planar_crossings_even G k (f g meet : nat -> nat -> Z) :
  planar G -> (forall i, i < k -> circulation G (f i) /\ circulation G (g i)) ->
  (forall d d', meet d d' = sum k (fun i => f i d * g i d')%Z) ->
  (forall d d', dart G d -> dart G d' -> tail G d = tail G d' -> (2 | meet d d' - meet d' d)%Z) ->
  (2 | crossings G (fun d => d) meet)%Z.
Proof.
  intros [E is_plane] circulate summed symmetric. pose proof (plane_rotation _ _ is_plane) as rotates.
  pose proof is_plane as (_ & _ & _ & vertices & _ & each & _).
  destruct (clockwise_ranking G E rotates vertices each) as [rank clockwise].
  assert (cancel : crossings G rank meet = 0%Z).
  { rewrite (crossings_sum _ _ _ _ _ summed). apply sum_zero; intros i [first second]%circulate.
    destruct (Euler.plane_winding is_plane first) as [h winds].
    now apply (plane_crossings_cancel G E) with h. }
  rewrite <- Z.sub_0_r, <- cancel. apply parity_ignores_ranking; [easy | apply clockwise | easy].
Qed.
