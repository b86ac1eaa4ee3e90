(** The orbits of a permutation of the darts can be told apart, and listed. This is mathcomp's theory of
    functions on a finite type, restated for Spec's [orbit].

    [dart_count G]: the number of darts; ['I_(dart_count G)] is the darts as a finite type. *)

Set Warnings "-notation-overridden".
From Coq Require Import List.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq fintype fingraph.
From Edgepeel Require Import Spec Plane.Orbits.
Set Bullet Behavior "Strict Subproofs".

Lemma InP (x : nat) s : reflect (In x s) (x \in s).
Proof.
  elim: s => [|y s shorter]; first by right.
  by rewrite inE; apply: (iffP orP) => [[/eqP-> | /shorter] | [-> | /shorter]] /=; auto.
Qed.

Lemma uniq_NoDup (s : seq nat) : uniq s -> NoDup s.
Proof. by elim: s => [|y s shorter /andP[/InP new distinct]]; constructor; auto. Qed.

Definition dart_count (G : graph) := Nat.mul 2 (length G).

Lemma ordinal_dart {G} (i : 'I_(dart_count G)) : dart G i.
Proof. exact/ltP/ltn_ord. Qed.

Lemma dart_ordinal {G d} : dart G d -> exists i : 'I_(dart_count G), d = i.
Proof. by move/ltP=> below; exists (Ordinal below). Qed.

Section Permutation.
  Context {G : graph} {f : nat -> nat} (stays : closed G f).

  Definition on_ordinals (i : 'I_(dart_count G)) : 'I_(dart_count G) :=
    Ordinal (introT ltP (stays i (ordinal_dart i))).

  Lemma orbit_fconnect (i j : 'I_(dart_count G)) : orbit f i j <-> fconnect on_ordinals i j.
  Proof.
    have iterate k : iter k on_ordinals i = Nat.iter k f i :> nat by elim: k => //= k <-.
    split=> [[k] | /iter_findex <-]; last by eexists; rewrite iterate.
    by rewrite -iterate => /ord_inj <-; apply: fconnect_iter.
  Qed.

  Lemma orbit_decidable d d' : dart G d -> dart G d' -> orbit f d d' \/ ~ orbit f d d'.
  Proof.
    move=> /dart_ordinal[i ->] /dart_ordinal[j ->].
    by case: (@idP (fconnect on_ordinals i j)) => joined;
      [left; apply/orbit_fconnect | right=> /orbit_fconnect].
  Qed.

  Hypothesis injects : one_to_one G f.

  Lemma on_ordinals_injective : injective on_ordinals.
  Proof. by move=> i j [] equal; apply/ord_inj/injects => //; apply: ordinal_dart. Qed.

  Theorem orbits_exist : exists chosen, one_of_each G (orbit f) chosen.
  Proof.
    have symmetric := fconnect_sym on_ordinals_injective.
    exists [seq val i | i <- enum (froots on_ordinals)]; split; last split.
    - by apply: uniq_NoDup; rewrite (map_inj_uniq val_inj) enum_uniq.
    - by apply/Forall_forall=> d /InP/mapP[i _ ->]; apply: ordinal_dart.
    - move=> _ /dart_ordinal[i ->]; exists (val (froot on_ordinals i)); split; first split.
      + by apply/InP/map_f; rewrite mem_enum; apply: roots_root.
      + by apply/orbit_fconnect; rewrite symmetric connect_root.
      + move=> _ [/InP/mapP[j]] /[swap] ->; rewrite mem_enum => /eqP is_root.
        by move=> /orbit_fconnect/(rootP symmetric) <-; rewrite is_root.
  Qed.
End Permutation.
