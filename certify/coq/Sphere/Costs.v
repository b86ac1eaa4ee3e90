(** What a lower bound is, and the blocks that have one without any skeleton.

    A potential that is at most 0 on the outer face, and changes by at most 1 across an edge, is nowhere more
    than the depth. So a bound is shown by such a potential under which something costs that much.
    [eps] is true for the measure eop and false for depth. A vertex has the [weight] of what hangs there.

    [edge_cost eps a b]: the cost of an edge between faces at the depths [a] and [b].
    [lipschitz_on Z h]:  [h] changes by at most 1 across each edge of [Z].
    [costly Z h x]:      at the depths [h], an edge of [Z] costs at least [x], or a vertex does whose edges
                         are all in [Z]. A vertex costs its weight and the least depth of its faces.
    [bounded o x]:       the block costs at least [x] when [o] is the outer face. *)

From Edgepeel.Sphere Require Import Maps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Costs.
Variables (E : finType) (tail face : E * bool -> label) (eps : bool) (weight : label -> int).
Implicit Types (Z : pred E) (d y : E * bool) (h k : label -> int) (a b c x : int).

Definition edge_cost a b := if eps then 1 + Num.min a b else Num.max a b.

Definition lipschitz_on Z h := forall d, Z d.1 -> `|jump face h d| <= 1.

Definition costly Z h x :=
  (exists2 d, Z d.1 & x <= edge_cost (h (face d)) (h (face (mate d)))) \/
  exists y, forall d, tail d = tail y -> Z d.1 /\ x <= weight (tail y) + h (face d).

Definition bounded (o : label) x := exists h, [/\ lipschitz_on predT h, h o <= 0 & costly predT h x].

Lemma edge_cost_least a b x : x - 1 <= a -> x - eps%:Z <= b -> x <= edge_cost a b.
Proof. by rewrite /edge_cost; case: eps; clear; lia. Qed.

Lemma edge_cost_deeper a b a' b' c : a + c <= a' -> b + c <= b' -> edge_cost a b + c <= edge_cost a' b'.
Proof. by rewrite /edge_cost; case: eps; clear; lia. Qed.

Lemma costly_deeper Z Z' h k x x' c : (forall e, Z e -> Z' e) ->
  (forall d, Z d.1 -> h (face d) + c <= k (face d)) -> x' <= x + c -> costly Z h x -> costly Z' k x'.
Proof.
  move=> included deeper less [[d inside costs]|[y costs]].
    left; exists d; first exact: included.
    apply: le_trans less (le_trans _ (edge_cost_deeper (deeper d inside) (deeper (mate d) inside))).
    by rewrite ler_add2r.
  right; exists y => d /costs[inside {}costs]; split; first exact: included.
  by move: (deeper d inside) costs less; clear; lia.
Qed.

Lemma costly_larger Z Z' h k x : (forall e, Z e -> Z' e) -> (forall d, Z d.1 -> h (face d) <= k (face d)) ->
  costly Z h x -> costly Z' k x.
Proof.
  by move=> included deeper; apply: (costly_deeper (c := 0) included) => [d /deeper|]; rewrite addr0.
Qed.

(** * Bounds that need no skeleton *)

Lemma heavy_vertex o y x : x <= weight (tail y) -> bounded o x.
Proof. by move=> heavy; exists (fun=> 0); split=> //; right; exists y => d _; rewrite addr0. Qed.

(** If the outer face touches no edge, nothing ties the other faces to it. *)
Lemma untouched o y x : (forall d, face d <> o) -> bounded o x.
Proof.
  move=> apart; exists (fun f => x * (1 - indicator o f)); split.
  - by move=> d _; rewrite /jump !indicator_off // subrr.
  - by rewrite indicator_at subrr mulr0.
  by left; exists y => //; rewrite !indicator_off // mulr1; apply: edge_cost_least; rewrite ger_addl oppr_le0.
Qed.

Lemma bridge_block o y x : x <= eps%:Z -> bounded o x.
Proof.
  by move=> small; exists (fun=> 0); split=> //; left; exists y => //; rewrite /edge_cost; case: eps small.
Qed.

(** A loop is a circulation, so its two faces differ. *)
Lemma loop_block outer x :
  sphere tail face -> (forall d, tail d = tail outer) -> x <= 1 -> bounded (face outer) x.
Proof.
  move=> is_sphere one_vertex small; have [|h /(_ outer.1) rises] := is_sphere.2 (fun=> 1).
    by move=> c; apply: big1 => e _; rewrite /rise !one_vertex subrr mulr0.
  have inner : face (mate outer) <> face outer.
    by move=> same; have := jump_by_rise face h outer; rewrite rises /jump same subrr; case: ifP.
  exists (fun f => 1 - indicator (face outer) f); split=> [d _||].
  - exact/jump_reflected/jump_indicator.
  - by rewrite indicator_at.
  by left; exists outer => //; rewrite indicator_at indicator_off // /edge_cost; case: eps.
Qed.
End Costs.
