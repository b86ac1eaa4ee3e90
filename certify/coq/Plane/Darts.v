(** Darts: the arithmetic of [twin] and [tail].

    The even dart of edge [e] is [2 * e] and leaves its first end; the odd dart is [2 * e + 1] and leaves
    its second. Every fact about a dart is proved by [even_or_odd] and the equations of this file. *)

From Coq Require Import Arith List Lia.
From Edgepeel Require Import Spec.

Lemma even_or_odd d : exists e, d = 2 * e \/ d = 2 * e + 1.
Proof. destruct (Nat.Even_or_Odd d) as [[e even] | [e odd]]; eauto. Qed.

Lemma even_even e : Nat.even (2 * e) = true.
Proof. now rewrite Nat.even_mul. Qed.

Lemma even_odd e : Nat.even (2 * e + 1) = false.
Proof. now rewrite Nat.even_add, even_even. Qed.

Lemma half_even e : 2 * e / 2 = e.
Proof. symmetry; apply Nat.div_unique with 0; lia. Qed.

Lemma half_odd e : (2 * e + 1) / 2 = e.
Proof. symmetry; apply Nat.div_unique with 1; lia. Qed.

Lemma twin_even e : twin (2 * e) = 2 * e + 1.
Proof. unfold twin; now rewrite even_even. Qed.

Lemma twin_odd e : twin (2 * e + 1) = 2 * e.
Proof. unfold twin; rewrite even_odd; lia. Qed.

Lemma tail_even G e : tail G (2 * e) = fst (nth e G (0, 0)).
Proof. unfold tail; rewrite half_even, even_even; now destruct nth. Qed.

Lemma tail_odd G e : tail G (2 * e + 1) = snd (nth e G (0, 0)).
Proof. unfold tail; rewrite half_odd, even_odd; now destruct nth. Qed.

Lemma dart_even G e : e < length G -> dart G (2 * e).
Proof. unfold dart; lia. Qed.

Lemma dart_odd G e : e < length G -> dart G (2 * e + 1).
Proof. unfold dart; lia. Qed.

Lemma dart_even_or_odd G d : dart G d -> exists e, e < length G /\ (d = 2 * e \/ d = 2 * e + 1).
Proof. unfold dart; destruct (even_or_odd d) as [e parity]; exists e; lia. Qed.

Lemma twin_twin d : twin (twin d) = d.
Proof. destruct (even_or_odd d) as [e [-> | ->]]; now repeat rewrite ?twin_even, ?twin_odd. Qed.

Lemma twin_injective d d' : twin d = twin d' -> d = d'.
Proof. intros same; now rewrite <- (twin_twin d), same, twin_twin. Qed.

Lemma twin_differs d : twin d <> d.
Proof. destruct (even_or_odd d) as [e [-> | ->]]; rewrite ?twin_even, ?twin_odd; lia. Qed.

Lemma dart_twin G d : dart G d -> dart G (twin d).
Proof. unfold dart; destruct (even_or_odd d) as [e [-> | ->]]; rewrite ?twin_even, ?twin_odd; lia. Qed.

Lemma same_edge d d' : d / 2 = d' / 2 <-> d' = d \/ d' = twin d.
Proof.
  destruct (even_or_odd d) as [e [-> | ->]], (even_or_odd d') as [e' [-> | ->]];
    rewrite ?twin_even, ?twin_odd, ?half_even, ?half_odd; lia.
Qed.
