(** The darts and vertices of H(G), by name. Each edge uv of G becomes a gadget:

        u --- s --- v
              |
              t
             / \
            a---b

    [arc]:           the twelve darts of a gadget; [US] leads from u to s, and so on.
    [gadget e a]:    the number in H(G) of arc [a] of edge [e].
    [by_arc F]:      the function on darts of H(G) that is [F e a] at [gadget e a].
    [reverse a]:     the twin of [a].
    [is_new a]:      [a] leaves s, t, a or b, and not a vertex of G.
    [corner a]:      which of these four it leaves, from 0 to 3.
    [start n G e a]: the vertex that [gadget e a] leaves.
    [around a]:      the arcs that leave the same new vertex as [a]. *)

From Coq Require Import Arith FinFun List Lia.
From Edgepeel Require Import Spec Plane.Darts Plane.Degrees Paper.Statements.
Import ListNotations.

Inductive arc := US | SU | SV | VS | ST | TS | TA | AT | AB | BA | BT | TB.

Definition arcs := [US; SU; SV; VS; ST; TS; TA; AT; AB; BA; BT; TB].

Definition position (a : arc) : nat :=
  match a with
  | US => 0 | SU => 1 | SV => 2 | VS => 3 | ST => 4 | TS => 5
  | TA => 6 | AT => 7 | AB => 8 | BA => 9 | BT => 10 | TB => 11
  end.

Definition gadget (e : nat) (a : arc) : nat := 12 * e + position a.

Definition by_arc {A} (F : nat -> arc -> A) (x : nat) : A := F (x / 12) (nth (x mod 12) arcs US).

Definition reverse (a : arc) : arc :=
  match a with
  | US => SU | SU => US | SV => VS | VS => SV | ST => TS | TS => ST
  | TA => AT | AT => TA | AB => BA | BA => AB | BT => TB | TB => BT
  end.

Definition is_new (a : arc) : bool := match a with US | VS => false | _ => true end.

Definition corner (a : arc) : nat :=
  match a with TS | TA | TB => 1 | AT | AB => 2 | BA | BT => 3 | _ => 0 end.

Definition start n G e (a : arc) : nat :=
  match a with US => tail G (2 * e) | VS => tail G (2 * e + 1) | _ => n + 4 * e + corner a end.

Definition around (a : arc) : list arc :=
  match corner a with 0 => [SU; SV; ST] | 1 => [TS; TA; TB] | 2 => [AT; AB] | _ => [BA; BT] end.

(** * Numbering *)

Lemma position_below a : position a < 12.
Proof. now destruct a; apply Nat.ltb_lt. Qed.

Lemma gadget_div e a : gadget e a / 12 = e.
Proof. symmetry; now apply (Nat.div_unique _ _ _ _ (position_below a)). Qed.

Lemma gadget_mod e a : gadget e a mod 12 = position a.
Proof. symmetry; now apply (Nat.mod_unique _ _ e _ (position_below a)). Qed.

Lemma by_arc_gadget {A} (F : nat -> arc -> A) e a : by_arc F (gadget e a) = F e a.
Proof. unfold by_arc; rewrite gadget_div, gadget_mod; now destruct a. Qed.

Lemma gadget_injective e a b : gadget e a = gadget e b -> a = b.
Proof. intros equal%(f_equal (by_arc (fun _ c => c))); now rewrite !by_arc_gadget in equal. Qed.

Lemma marked_length n G : length (marked n G) = 6 * length G.
Proof. revert n; induction G as [|[u v] G shorter]; intros n; simpl; rewrite ?shorter; lia. Qed.

Lemma dart_gadget n G e a : e < length G -> dart (marked n G) (gadget e a).
Proof. unfold dart, gadget; rewrite marked_length; pose proof (position_below a); lia. Qed.

Lemma marked_dart {n G x} : dart (marked n G) x -> exists e a, x = gadget e a /\ e < length G.
Proof.
  unfold dart; rewrite marked_length; intros x_dart; exists (x / 12), (nth (x mod 12) arcs US).
  split; [|apply Nat.div_lt_upper_bound; lia].
  unfold gadget; rewrite <- (map_nth position). change (map position arcs) with (seq 0 12).
  rewrite seq_nth; [now apply Nat.div_mod | now apply Nat.mod_upper_bound].
Qed.

Lemma twin_gadget e a : twin (gadget e a) = gadget e (reverse a).
Proof.
  unfold gadget; replace (position (reverse a)) with (twin (position a)) by now destruct a.
  replace (12 * e) with (2 * (6 * e)) by lia.
  destruct (even_or_odd (position a)) as [i [-> | ->]];
    repeat rewrite ?twin_even, ?twin_odd, ?Nat.add_assoc, <- ?Nat.mul_add_distr_l; reflexivity.
Qed.

(** * Halves and images *)

Lemma first_half_even e : first_half (2 * e) = gadget e US.
Proof. unfold first_half; now rewrite half_even, even_even. Qed.

Lemma first_half_odd e : first_half (2 * e + 1) = gadget e VS.
Proof. unfold first_half; now rewrite half_odd, even_odd. Qed.

Lemma image_gadget E' e a :
  image E' (gadget e a) = match a with US | SV => 2 * e | SU | VS => 2 * e + 1 | _ => marker_side E' e end.
Proof. unfold image; rewrite gadget_div, gadget_mod; now destruct a. Qed.

Lemma image_first_half E' d : image E' (first_half d) = d.
Proof.
  destruct (even_or_odd d) as [e [-> | ->]]; now rewrite ?first_half_even, ?first_half_odd, image_gadget.
Qed.

Lemma dart_first_half n G d : dart G d -> dart (marked n G) (first_half d).
Proof.
  intros (e & edge & [-> | ->])%dart_even_or_odd;
    rewrite ?first_half_even, ?first_half_odd; now apply dart_gadget.
Qed.

Lemma dart_image n G E' x : dart (marked n G) x -> dart G (image E' x).
Proof.
  intros (e & a & -> & edge)%marked_dart; rewrite image_gadget; unfold marker_side.
  destruct a, Nat.eqb; auto using dart_even, dart_odd.
Qed.

Create HintDb darts.
#[export] Hint Resolve dart_even dart_odd dart_twin dart_gadget dart_first_half dart_image : darts.

(** * Vertices *)

Lemma tail_cons edge G d : tail (edge :: G) (S (S d)) = tail G d.
Proof.
  destruct (even_or_odd d) as [e [-> | ->]].
  - replace (S (S (2 * e))) with (2 * S e) by lia. now rewrite !tail_even.
  - replace (S (S (2 * e + 1))) with (2 * S e + 1) by lia. now rewrite !tail_odd.
Qed.

Lemma tail_gadget n G e a : e < length G -> tail (marked n G) (gadget e a) = start n G e a.
Proof.
  revert n e; induction G as [|[u v] G shorter]; intros n [|e] edge; simpl in edge; try lia.
  - destruct a; cbn; now rewrite ?Nat.add_0_r.
  - replace (gadget (S e) a) with (12 + gadget e a) by (unfold gadget; lia).
    cbn [marked app Nat.add]. rewrite !tail_cons, shorter by lia.
    unfold start; rewrite !tail_even, !tail_odd. now replace (n + 4 * S e) with (n + 4 + 4 * e) by lia.
Qed.

Lemma tail_first_half n G d : dart G d -> tail (marked n G) (first_half d) = tail G d.
Proof.
  intros (e & edge & [-> | ->])%dart_even_or_odd; now rewrite ?first_half_even, ?first_half_odd, tail_gadget.
Qed.

Lemma tail_new n G e a : e < length G -> is_new a = true ->
  tail (marked n G) (gadget e a) = n + 4 * e + corner a.
Proof. intros edge new; rewrite tail_gadget by assumption; now destruct a. Qed.

Lemma old_or_new {n G x} : dart (marked n G) x ->
  (exists d, x = first_half d /\ dart G d) \/ (exists e a, x = gadget e a /\ e < length G /\ is_new a = true).
Proof.
  intros (e & a & -> & edge)%marked_dart. destruct (is_new a) eqn:new; [right; eauto | left].
  destruct a; try discriminate; [rewrite <- first_half_even | rewrite <- first_half_odd]; eauto with darts.
Qed.

Lemma in_around a b : In b (around a) <-> is_new b = true /\ corner b = corner a.
Proof.
  split.
  - destruct a; simpl; intros member; decompose [or False] member; now subst b.
  - intros [new same_corner]; unfold around; rewrite <- same_corner. destruct b; simpl; auto; discriminate.
Qed.

Section Vertices.
  Context {n G} (below : vertices_below n G).

  Lemma tail_below d : dart G d -> tail G d < n.
  Proof.
    intros (e & edge & [-> | ->])%dart_even_or_odd; rewrite ?tail_even, ?tail_odd;
      now apply (proj1 (Forall_nth _ _) below).
  Qed.

  (** The darts at a vertex of G are the first halves of those that it had. *)
  Lemma old_vertex d x : dart G d -> dart (marked n G) x -> tail (marked n G) x = tail G d ->
    exists d', x = first_half d' /\ dart G d'.
  Proof.
    intros small%tail_below [old | (e & a & -> & edge & new)]%old_or_new; [easy|].
    rewrite tail_new by assumption; lia.
  Qed.

  (** The darts at a new vertex are all in its own gadget. *)
  Lemma new_vertex e a : e < length G -> is_new a = true ->
    darts_at (marked n G) (n + 4 * e + corner a) (map (gadget e) (around a)).
  Proof.
    intros edge new; split; [|intros x; rewrite in_map_iff; split].
    - apply Injective_map_NoDup; [exact (gadget_injective e)|].
      unfold around; destruct (corner a) as [|[|[|]]]; repeat constructor; simpl; intuition discriminate.
    - intros (b & <- & [b_new <-]%in_around); auto using dart_gadget, tail_new.
    - intros [[(d & -> & d_dart) | (e' & b & -> & edge' & b_new)]%old_or_new same_tail].
      + rewrite tail_first_half in same_tail by assumption. apply tail_below in d_dart; lia.
      + rewrite tail_new in same_tail by assumption.
        assert (small : forall c, corner c < 4) by (intros []; now apply Nat.ltb_lt).
        assert (e' = e /\ corner b = corner a) as [-> same_corner] by (generalize (small a), (small b); lia).
        exists b; now rewrite in_around.
  Qed.
End Vertices.
