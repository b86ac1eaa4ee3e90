(** Sums of sums, with the [sum] of Plane/Sums.v. *)

From Coq Require Import Arith Lia ZArith.
From Edgepeel Require Import Plane.Sums.

Lemma sum_scale n f c : sum n (fun i => f i * c)%Z = (sum n f * c)%Z.
Proof. induction n; simpl; lia. Qed.

Lemma sum_subtract n f g : sum n (fun i => f i - g i)%Z = (sum n f - sum n g)%Z.
Proof. induction n; simpl; lia. Qed.

Lemma sum_exchange n k t : sum n (fun i => sum k (t i)) = sum k (fun j => sum n (fun i => t i j)).
Proof. induction n as [|n shorter]; simpl; [now rewrite sum_zero | now rewrite sum_add, shorter]. Qed.

(** A matrix with a zero diagonal that is symmetric modulo 2 has an even sum. *)
Lemma symmetric_sum_even n t : (forall i, t i i = 0%Z) ->
  (forall i j, i < j < n -> (2 | t i j + t j i)%Z) -> (2 | sum n (fun i => sum n (t i)))%Z.
Proof.
  intros diagonal; induction n as [|n shorter]; intros symmetric; [now exists 0%Z|].
  assert (border : forall k, k <= n -> (2 | sum k (fun i => t i n) + sum k (t n))%Z).
  { induction k as [|k earlier]; intros small; [now exists 0%Z|].
    destruct earlier as [a], (symmetric k n) as [b]; try lia. exists (a + b)%Z; simpl; lia. }
  destruct shorter as [a], (border n) as [b]; auto; [intros; apply symmetric; lia|].
  exists (a + b)%Z; simpl. rewrite sum_add, diagonal; lia.
Qed.
