(** What is proved. Spec.v says what [equality_of_optima] and [sound] mean, and Paper/Statements.v the rest. *)

From Edgepeel Require Import Spec Paper.Statements.
From Edgepeel Require Paper.Theorems Program.Check Soundness.Check.

(** The paper, for any multigraph. *)
Theorem lemma_3_2 : layer_formula.
Proof. exact Theorems.lemma_3_2. Qed.

Theorem lemma_5_1 : eop_lifts_to_depth.
Proof. exact Theorems.lemma_5_1. Qed.

Theorem lemma_6_1 : projection_deepens_no_face.
Proof. exact Theorems.lemma_6_1. Qed.

Theorem lemma_6_2 : depth_bounds_projected_eop.
Proof. exact Theorems.lemma_6_2. Qed.

Theorem theorem_6_3 : equality_of_optima.
Proof. exact Theorems.theorem_6_3. Qed.

Theorem optimal_projection : projection_keeps_optimality.
Proof. exact Theorems.optimal_projection. Qed.

(** The checker that is extracted. Whatever it is given, all that it says is true. *)
Definition check := Program.Check.check.

Theorem check_sound : sound check.
Proof. exact Soundness.Check.check_sound. Qed.
