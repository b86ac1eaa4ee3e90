(** Whatever [check] says is true. *)

From Edgepeel Require Import Spec Program.Embedding Program.Obstruction Program.Check.
From Edgepeel Require Import Soundness.Embedding Soundness.Obstruction.
Set Bullet Behavior "Strict Subproofs".

Theorem check_sound : sound check.
Proof.
  intros edges rotation outer_darts [hints | m hints]; simpl.
  - destruct refutes_planarity eqn:refuted; [exact (refutes_planarity_sound _ _ refuted) | easy].
  - destruct embedding_value eqn:measured; [exact (embedding_value_sound _ _ _ _ _ _ measured) | easy].
Qed.
