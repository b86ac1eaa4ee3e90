(** The checker.

    [evidence]  what untrusted code offers beside the graph and its embedding
    [check]     the verdict that the evidence bears out *)

From Coq Require Import List ZArith.
From Edgepeel Require Import Spec Program.Lists Program.Embedding Program.Obstruction.
From Edgepeel Require Program.Decomposition Program.LowerBound.

Inductive evidence :=
  | OfObstruction (hints : obstruction_hints)
  | OfEmbedding (m : measure) (hints : embedding_hints)
  | OfOptimum (m : measure) (hints : embedding_hints) (lower : Decomposition.proof).

Definition check (edges : list (N * N)) (rotation : list (list N)) (outer_darts : list N) (given : evidence)
    : verdict :=
  match given with
  | OfObstruction hints => if refutes_planarity hints edges then NotPlanar else Rejected
  | OfEmbedding m hints =>
      match embedding_value edges rotation outer_darts hints m with
      | Some k => Attains m k
      | None => Rejected
      end
  | OfOptimum m hints lower =>
      match embedding_value edges rotation outer_darts hints m with
      | Some k =>
          if LowerBound.proves (LowerBound.counts_edges m) (table_of edges) lower (Z.of_N k)
          then Optimal m k else Attains m k
      | None => Rejected
      end
  end.
