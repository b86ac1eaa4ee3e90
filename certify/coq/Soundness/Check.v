(** Whatever [check] says is true. *)

From Coq Require Import ZArith Lia.
From Edgepeel Require Import Spec Program.Embedding Program.Obstruction Program.Check.
From Edgepeel Require Import Soundness.Embedding Soundness.Obstruction.
From Edgepeel Require Soundness.LowerBound.
Set Bullet Behavior "Strict Subproofs".

Theorem check_sound : sound check.
Proof.
  intros edges rotation outer_darts [hints | m hints | m hints lower]; simpl.
  - destruct refutes_planarity eqn:refuted; [exact (refutes_planarity_sound _ _ refuted) | easy].
  - destruct embedding_value eqn:measured; [exact (embedding_value_sound _ _ _ _ _ _ measured) | easy].
  - destruct embedding_value as [k|] eqn:measured; [apply embedding_value_sound in measured | easy].
    destruct LowerBound.proves eqn:bounded; [split; [easy | split] | easy].
    + destruct measured as (E & _ & _ & is_plane & value & _); now exists E.
    + intros E j is_plane value. pose proof (LowerBound.lower_bound_sound bounded is_plane value); lia.
Qed.
