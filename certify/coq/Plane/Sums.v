(** Finite sums of integers.

    [sum n f]: f 0 + ... + f (n - 1). *)

From Coq Require Import Arith List Lia ZArith.

Fixpoint sum (n : nat) (f : nat -> Z) : Z :=
  match n with 0 => 0%Z | S k => (sum k f + f k)%Z end.

Lemma sum_ext n f g : (forall i, i < n -> f i = g i) -> sum n f = sum n g.
Proof. induction n as [|n shorter]; simpl; intros agree; [|rewrite shorter, agree]; auto. Qed.

Lemma sum_zero n f : (forall i, i < n -> f i = 0%Z) -> sum n f = 0%Z.
Proof. induction n as [|n shorter]; simpl; intros vanishes; [|rewrite shorter, vanishes]; auto. Qed.

Lemma sum_add n f g : sum n (fun i => f i + g i)%Z = (sum n f + sum n g)%Z.
Proof. induction n; simpl; lia. Qed.

Lemma sum_single n f e : e < n -> (forall i, i < n -> i <> e -> f i = 0%Z) -> sum n f = f e.
Proof.
  induction n as [|n shorter]; simpl; intros below vanishes; [lia|].
  destruct (Nat.eq_dec e n) as [-> | not_last].
  - rewrite sum_zero; auto. intros; apply vanishes; lia.
  - rewrite shorter, (vanishes n); auto; lia.
Qed.

Lemma sum_app a b f : sum (a + b) f = (sum a f + sum b (fun j => f (a + j)%nat))%Z.
Proof. induction b; [rewrite Nat.add_0_r | rewrite Nat.add_succ_r]; simpl; lia. Qed.

Lemma sum_blocks k m f : sum (k * m) f = sum m (fun e => sum k (fun j => f (k * e + j))).
Proof.
  induction m as [|m shorter]; [now rewrite Nat.mul_0_r | now rewrite Nat.mul_succ_r, sum_app, shorter].
Qed.

Lemma sum_listed n f indices : NoDup indices -> (forall i, In i indices -> i < n) ->
  sum n (fun i => if in_dec Nat.eq_dec i indices then f i else 0%Z) = fold_right Z.add 0%Z (map f indices).
Proof.
  induction 1 as [|first rest new _ shorter]; intros below; [now apply sum_zero|].
  cbn [map fold_right]. rewrite <- shorter by auto using in_cons.
  replace (f first) with (sum n (fun i => if Nat.eq_dec first i then f i else 0%Z)).
  - rewrite <- sum_add; apply sum_ext; intros i _; simpl.
    destruct (Nat.eq_dec first i) as [<- |], in_dec; now rewrite ?Z.add_0_r.
  - rewrite (sum_single _ _ first); auto using in_eq; intros; destruct Nat.eq_dec; congruence.
Qed.
