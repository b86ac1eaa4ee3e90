(** Orbits of a function on darts, and lists that hold one dart of each class.

    [closed G f]:     [f] takes darts of [G] to darts of [G].
    [one_to_one G f]: [f] is injective on the darts of [G]. *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Import Spec.

Definition closed G (f : nat -> nat) : Prop := forall d, dart G d -> dart G (f d).

Definition one_to_one G (f : nat -> nat) : Prop :=
  forall d d', dart G d -> dart G d' -> f d = f d' -> d = d'.

Lemma orbit_refl f d : orbit f d d.
Proof. now exists 0. Qed.

Lemma orbit_step f d d' : orbit f d d' -> orbit f d (f d').
Proof. intros [i <-]; now exists (S i). Qed.

Lemma orbit_ind f d (P : nat -> Prop) :
  P d -> (forall x, P x -> P (f x)) -> forall d', orbit f d d' -> P d'.
Proof. intros start step d' [i <-]; induction i; simpl; auto. Qed.

Lemma orbit_trans f a b c : orbit f a b -> orbit f b c -> orbit f a c.
Proof. intros a_to_b; apply orbit_ind; auto using orbit_step. Qed.

(** What one step preserves is constant on an orbit. *)
Lemma orbit_invariant {A} (P : nat -> Prop) f (h : nat -> A) :
  (forall d, P d -> P (f d)) -> (forall d, P d -> h (f d) = h d) ->
  forall d d', P d -> orbit f d d' -> P d' /\ h d' = h d.
Proof.
  intros stays preserved d d' start; revert d'; apply orbit_ind; [auto|].
  intros x [reached <-]; auto.
Qed.

(** Finitely many choices need no axiom. *)
Lemma finite_choice {A} (default : A) (P : nat -> A -> Prop) n :
  (forall i, i < n -> exists x, P i x) -> exists f, forall i, i < n -> P i (f i).
Proof.
  induction n as [|n earlier]; intros possible; [exists (fun _ => default); lia|].
  destruct earlier as [f chosen]; [auto|]. destruct (possible n) as [x last]; [lia|].
  exists (fun i => if i =? n then x else f i); intros i below.
  destruct (Nat.eqb_spec i n); [now subst | apply chosen; lia].
Qed.

Section Chosen.
  Context {G : graph} {same : nat -> nat -> Prop} {chosen : list nat} (each : one_of_each G same chosen).

  Lemma chosen_dart c : In c chosen -> dart G c.
  Proof. apply Forall_forall, each. Qed.

  Lemma chosen_exists d : dart G d -> exists c, In c chosen /\ same c d.
  Proof. intros (c & found & _)%each; eauto. Qed.

  Lemma chosen_unique d c c' : dart G d -> In c chosen -> In c' chosen -> same c d -> same c' d -> c = c'.
  Proof. intros (first & _ & only)%each **. rewrite <- (only c), <- (only c'); auto. Qed.
End Chosen.

(** To show [one_of_each], name each class by a [key] that is one of its darts. *)
Lemma one_of_each_by_key G (same : nat -> nat -> Prop) key chosen : NoDup chosen ->
  (forall c, In c chosen -> dart G c /\ key c = c) ->
  (forall d, dart G d -> In (key d) chosen /\ same (key d) d) ->
  (forall c d, dart G c -> same c d -> key d = key c) ->
  one_of_each G same chosen.
Proof.
  intros distinct own_key has_key same_key; repeat split; auto; [apply Forall_forall, own_key|].
  intros d d_dart; exists (key d); split; auto.
  intros c [[c_dart fixed]%own_key related]. rewrite (same_key c d); auto.
Qed.

(** Two maps [p] and [q], one each way, that match the classes of two graphs carry a choice across. *)
Lemma one_of_each_map G G' (same same' : nat -> nat -> Prop) (p q : nat -> nat) chosen :
  (forall x, dart G x -> dart G' (p x)) -> (forall y, dart G' y -> dart G (q y)) -> (forall y, same' y y) ->
  (forall x y, dart G x -> dart G' y -> same' (p x) y <-> same x (q y)) ->
  one_of_each G same chosen -> one_of_each G' same' (map p chosen).
Proof.
  intros p_dart q_dart reflexive matched each; pose proof (chosen_dart each) as darts.
  assert (unique : forall y c c', dart G' y -> In c chosen -> In c' chosen ->
                                  same' (p c) y -> same' (p c') y -> c = c').
  { intros y c c' **; apply (chosen_unique each (q y)); auto; apply matched; auto. }
  repeat split.
  - apply (NoDup_nth _ (p 0)); rewrite map_length; intros i j i_index j_index; rewrite !map_nth; intros equal.
    apply (NoDup_nth chosen 0); [apply each | assumption .. |].
    apply (unique (p (nth j chosen 0))); rewrite ?equal; auto using nth_In.
  - apply Forall_map, Forall_forall; auto.
  - intros y y_dart; destruct (chosen_exists each (q y)) as (c & c_chosen & related); auto.
    apply matched in related; auto. exists (p c); split; [auto using in_map|].
    intros ? [(c' & <- & c'_chosen)%in_map_iff related']; f_equal; now apply (unique y).
Qed.
