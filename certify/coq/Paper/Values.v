(** Depths, rounds and values exist. Spec.v gives only bounds, and without the law of the excluded middle a
    least bound exists once each bound can be decided.

    [entered k c]: [c] is an outer dart, or its twin is within [k - 1]. *)

From Coq Require Import Arith List Lia Wf_nat.
From Edgepeel Require Plane.Permutations.
From Edgepeel Require Import Spec Plane.Darts Plane.Orbits Plane.Rotation Plane.Peeling Paper.Statements.
Set Bullet Behavior "Strict Subproofs".

Lemma least_exists (P : nat -> Prop) : (forall k, P k \/ ~ P k) -> (exists k, P k) -> exists k, least P k.
Proof.
  intros decided possible.
  destruct (dec_inh_nat_subset_has_unique_least_element P decided possible) as (k & found & _); now exists k.
Qed.

Lemma finite_search (P Q : nat -> Prop) n :
  (forall i, i < n -> P i \/ Q i) -> (exists i, i < n /\ P i) \/ (forall i, i < n -> Q i).
Proof.
  induction n as [|n earlier]; intros decided; [right; lia|].
  destruct earlier as [(i & below & found) | none]; [auto | left; exists i; auto |].
  destruct (decided n) as [at_last | not_last]; [auto | eauto | right].
  intros i [below | ->]%Nat.lt_succ_r%Nat.lt_eq_cases; auto.
Qed.

Section Values.
  Context {G E} (is_plane : plane G E).

  Let entered k c := In c (outer E) \/ match k with 0 => False | S j => within E j (twin c) end.

  (** The face of [d] is within [k] if one of its darts is [entered]. *)
  Lemma within_entered k d : within E k d -> exists c, dart G c /\ entered k c /\ orbit (next_in_face E) c d.
  Proof.
    assert (darts : forall j c, within E j c -> dart G c).
    { intros j c; apply within_dart; [now apply plane_rotation | apply is_plane]. }
    unfold entered; induction 1 as [k d start | k d _ (c & c_dart & entry & same_face) | k d near _].
    - exists d; auto using orbit_refl, (chosen_dart (plane_outer _ _ is_plane)).
    - exists c; auto using orbit_step.
    - exists (twin d); rewrite twin_twin; eauto 6 using orbit_refl, dart_twin.
  Qed.

  Lemma within_decidable_by_entry k : (forall c, dart G c -> entered k c \/ ~ entered k c) ->
    forall d, dart G d -> within E k d \/ ~ within E k d.
  Proof.
    intros decided d d_dart; set (leads c := entered k c /\ orbit (next_in_face E) c d).
    destruct (finite_search leads (fun c => ~ leads c) (2 * length G))
      as [(c & _ & entry & same_face) | none].
    - intros c c_dart; unfold leads. destruct (decided c c_dart),
        (Permutations.orbit_decidable (dart_next_in_face (plane_rotation _ _ is_plane)) c d); tauto.
    - left; apply (within_face _ _ _ _ same_face).
      destruct entry, k; auto using within_start, within_twin; contradiction.
    - right; intros (c & c_dart & c_leads)%within_entered; now apply (none c).
  Qed.

  Lemma within_decidable k d : dart G d -> within E k d \/ ~ within E k d.
  Proof.
    revert d; induction k as [|k earlier]; apply within_decidable_by_entry; intros c c_dart;
      unfold entered; destruct (in_dec Nat.eq_dec c (outer E)); try tauto.
    destruct (earlier (twin c)); auto using dart_twin; tauto.
  Qed.

  Lemma gone_decidable r d : dart G d -> gone E r d \/ ~ gone E r d.
  Proof.
    intros d_dart; destruct r as [|r]; [right; apply gone_zero | rewrite gone_iff_within].
    destruct (within_decidable r d), (within_decidable r (twin d)); auto using dart_twin; tauto.
  Qed.

  Theorem face_depth_exists d : dart G d -> exists k, face_depth E d k.
  Proof.
    intros d_dart; apply least_exists; [auto using within_decidable|].
    destruct (peeling_ends G E Depth is_plane) as [k bound]; exists k; now apply bound.
  Qed.

  Theorem value_exists m : exists k, value G E m k.
  Proof.
    apply least_exists; [intros k | now apply peeling_ends].
    set (in_time d := match m with Eop => gone E k d | Depth => within E k d end).
    destruct (finite_search (fun d => ~ in_time d) in_time (2 * length G)) as [(d & d_dart & late) | all].
    - intros d d_dart; apply or_comm; destruct m; [apply gone_decidable | apply within_decidable]; assumption.
    - right; intros bound; now apply late, bound.
    - now left.
  Qed.
End Values.
