(** A cover that passes its test meets the rules of Sphere/Cover.v, as far as one skeleton can show them.
    Throughout, [x] is the block's bound.

    [term_within J t]     the term [t] is a part in [J], or a vertex all of whose parts are
    [face_bounded y]      some term reaches [x] when the face of the dart [y] is outer
    [witnessed i]         some term apart from [i] reaches [x] when the outer face lies within that part
    [allowed y]           the face of [y] passes the block's top, if there is one
    [own_faces_bounded]   the rule of the node's kind bounds the cost when one of its faces is outer *)

From Edgepeel.Soundness Require Import Indices Shapes Packing Rules.
From Edgepeel.Sphere Require Import Cycles Whitney Numberings Bonds Closing.
From Edgepeel.Program Require Import Shapes Packing Rules.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Covers.
Variables (eps : bool) (weight : label -> Z) (block : block) (node : node).
Notation listed := (listed_parts node).
Notation spokes := (all_spokes node).
Notation around := (spokes_by_vertex node).
Notation tails := (tails node).
Notation faces := (faces node).
Notation respects J h := (respects_thickness (@thick_at node) J faces (in_int h)).
Notation numbering J := (has_numbering tails (in_int weight) (@thick_at node) (@known_at eps node) J faces).
Notation x := (int_of_Z (bound block)).
Implicit Types (i : position node) (d y : position node * bool) (J : pred (position node)).

Lemma bound_less_one : int_of_Z (bound block - 1) = x - 1.
Proof. by lia. Qed.

(** The rule "beyond". The program tries each gap, with the least depth that the nearer face can have. *)
Lemma tested_beyond outside inside : deep_beyond eps block outside inside ->
  deep_at_every_gap (thick_of inside) (thick_of outside) (known_of eps outside) x.
Proof.
  move=> all_gaps gap near; rewrite /thick_of /known_of => small positive crosses.
  have [wide tried] : (0 <= Z_of_int gap)%coqZ /\
      (Z.to_N (Z_of_int gap) <? Z.to_N (Z.min (thickness outside) (thickness inside) + 1))%num.
    by move: small; clear; lia.
  have /= := all_below_at all_gaps tried; rewrite Z2N.id //.
  move: (div2_bounds (thickness inside - Z_of_int gap + 1)) positive crosses.
  by move: (Z.div2 _) (known _ _ _) => half k; case: Z.eqb_spec; clear; lia.
Qed.

(** * Witnesses *)

Definition term_within J t :=
  match t with Part k => forall i, number i = k -> J i | Vertex v => forall d, tails d = v -> J d.1 end.
Definition face_bounded y := exists b, numbering predT y 0 b x.
Definition witnessed i := numbering (predC1 i) (i, false) 1 1 x.

Section Batch.
Variable rows : label -> list Z.
Hypothesis steps : lipschitz listed (part_count node) rows.

(** A search from the term, turned upside down, numbers the faces from the outer one. The face of [y] gets
    at most [c]; so does the face [g], which is that face again or the one across [y]. *)
Lemma witness_numbering J w y g (c : int) value : starts_at_term node around rows w ->
  term_within J (witness_term w) -> reaches_from eps weight node (rows (faces y)) (rows g) value w ->
  exists2 b, numbering J y c b (c + int_of_Z value) & g = faces (mate y) -> b <= c.
Proof.
  rewrite /starts_at_term /reaches_from.
  pose first := source (first_source w) rows; pose second := source (second_source w) rows.
  have first_steps : respects J first by apply: lipschitz_all.
  have second_steps : respects J second by apply: lipschitz_all.
  rewrite -!/(first _) -!/(second _); case: witness_term => [k|v].
    case/andP=> /andP[/numbered[i <-] /Z.eqb_eq first_zero] /Z.eqb_eq second_zero /(_ i erefl) counted.
    case/tested_part=> gap reaches; eexists.
      apply: (numbering_from_part _ _ (z := (i, false)) counted first_steps second_steps _ _ _ _ gap);
        rewrite /in_int ?[first (faces (i, _))]first_zero ?[second (faces (mate _))]second_zero;
        by rewrite ?ler_add2l //; clear; lia.
    by move=> <-; rewrite /in_int; move: (faces y); clear; lia.
  case/tested_round=> -[z at_v] all_zero counted reaches.
  pose numbers f := c + int_of_Z (Z.min (first (faces y)) (first g)) - in_int first f.
  exists (numbers (faces (mate y))); last by move=> is_g; rewrite /numbers /in_int is_g; clear; lia.
  exists numbers; split=> //; rewrite /numbers.
  - by move=> d counts; apply/jump_reflected/first_steps.
  - by rewrite /in_int; clear; lia.
  right; exists z => d; rewrite at_v => leaves_v; split; first exact: counted.
  move: (all_zero d leaves_v) reaches.
  rewrite -[face (ahead _)]/(faces d) -[face (behind _)]/(faces (mate d)).
  by rewrite /in_int -!/(first _) => /andP[/Z.eqb_eq -> /Z.eqb_eq ->]; move: (Z.min _ _); clear; lia.
Qed.

Variable witnesses : list witness.
Hypothesis starts : forallb (starts_at_term node around rows) witnesses.

Lemma covered_face y : covers_face eps weight block node rows witnesses (faces y) -> face_bounded y.
Proof.
  case/existsb_exists=> w [/(forallb_in starts) start reaches].
  have [|b + _] := witness_numbering (J := predT) 0 start _ reaches; first by case: witness_term.
  by rewrite add0r; exists b.
Qed.

Lemma closed_part i : closes_part eps weight block node rows witnesses (number i, part_of i) -> witnessed i.
Proof.
  case/existsb_exists=> w [/(forallb_in starts) start /andP[apart reaches]].
  have [|b [found [? ? far deep]] /(_ erefl) shallow] :=
    witness_numbering (J := predC1 i) (y := (i, false)) 1 start _ reaches.
    case: (witness_term w) apart => /= [k + i' is_k|v + [i' b] at_v]; first by rewrite -is_k number_eqb.
    by apply: contra => /eqP /= <-; apply/ends_at_spec; exists b.
  exists found; split=> //; first exact: le_trans shallow.
  by rewrite bound_less_one addrC subrK in deep.
Qed.
End Batch.

(** A face or a part leaves the open ones only when a batch bounds it, and none is left at the end. *)
Lemma witnesses_used batches open :
  fold_left (use_batch eps weight block node listed around) batches open = ([::], [::]) ->
  (forall y, In (faces y) open.1 -> face_bounded y) /\
  (forall i, In (number i, part_of i) open.2 -> witnessed i).
Proof.
  elim: batches open => [open /= -> //|next batches later open /later]; rewrite /use_batch.
  case: ifP => // /andP[steps starts] [later_faces later_parts]; split=> [y|i] was_open.
    have := covered_face steps starts (y := y); case done : covers_face => [] now; first exact: now.
    by apply/later_faces/in_keep; rewrite done.
  have := closed_part steps starts (i := i); case done : closes_part => [] now; first exact: now.
  by apply/later_parts/in_keep; rewrite done.
Qed.

(** * The node's own faces *)

Definition allowed y := forall v, top block = Some v -> on_face tails faces (faces y) v.

Definition own_faces_bounded :=
  claimed tails faces /\ (forall y, allowed y -> face_bounded y) \/
  bond tails /\ (~ packing (@thick_at node) (@known_at eps node) predT 0 (x - 1) \/
                 2 * x <= \sum_i @thick_at node i + eps%:Z).

Lemma allowed_listed y : has_cycles node spokes around -> allowed y ->
  In (faces y) (allowed_faces block spokes around).
Proof.
  rewrite /allowed /allowed_faces => tested is_allowed; apply/in_map_onto; left; apply/in_map_iff.
  case: (top block) is_allowed => [v /(_ v erefl)/existsP[d /andP[/eqP same_face /eqP <-]]|_].
    by exists (spoke_of d); split=> //; apply: spoke_around.
  by have [start _ found] := face_has_start tested y; exists (spoke_of start).
Qed.

Hypotheses (not_negative : forall i, 0 <= thick_at i) (shaped : shape_passes node).
Hypothesis least_tested : least_passes node.

(** In S, number the outer face 0 and the other with the least thickness. Every part lies between the two. *)
Lemma series_bounded thinnest least others i y : node_kind node = Series thinnest least others ->
  (bound block <=? known eps (beyond (part_of i)) least)%coqZ -> face_bounded y.
Proof.
  move=> is_series reaches; have [cycles two] := series_two_faces shaped is_series.
  have thin k := andP (series_least k least_tested is_series).1; have [positive thin_i] := thin i.
  pose numbers f := if f == faces y then 0 else int_of_Z least.
  exists (numbers (faces (mate y))), numbers; split=> //; rewrite /numbers ?eqxx //.
    move=> d _; apply: le_trans (thin d.1).2; rewrite /jump.
    by do 2!case: ifP => _; rewrite ?subrr ?subr0 ?sub0r ?normrN ?ger0_norm.
  have [b is_outer] : exists b, faces (i, b) = faces y by case: (two y (i, false)) => ->; eexists.
  have /eqP/negbTE is_inner : faces (mate (i, b)) <> faces y by rewrite -is_outer; apply: (two_sided cycles).
  left; exists (i, b), 0, (0 + int_of_Z least); rewrite is_outer is_inner eqxx between_gap // !add0r.
  split=> //; first by rewrite normrN ger0_norm.
  by rewrite /known_at /known_of int_of_ZK; move: reaches; move: (known _ _ _); clear; lia.
Qed.

(** A visited node bounds its own faces. Each part but its entry is closed directly, or by a witness. *)
Theorem tested_cover : cover_passes eps weight block node -> own_faces_bounded /\
  forall i, number i <> entry node ->
    closed_directly eps block (part_of i) \/ claimed tails faces /\ witnessed i.
Proof.
  rewrite /cover_holds; set open := keep _ _.
  have is_open i : number i <> entry node ->
      closed_directly eps block (part_of i) \/ In (number i, part_of i) open.
    move/N.eqb_spec/negbTE => inner; case closes : closed_directly; [by left | right].
    by apply/in_keep; rewrite inner closes; split=> //; apply: part_listed.
  clearbody open; move: (parallel_bond shaped) (shaped_claimed shaped) (shaped_has_cycles shaped).
  rewrite /around_if_used /kinds_if_used /is_parallel.
  case is_kind : (node_kind node) => [thinnest least others||] is_bond is_claimed tested.
  - case: open is_open => // is_open /existsb_exists[_ [/in_listed_parts[i <-] reaches]].
    split=> [|k /is_open[]]; [left; split; auto | by left | by []].
    by move=> y _; apply: series_bounded is_kind reaches.
  - case: open is_open => // is_open own; split=> [|k /is_open[]]; [right; split; auto | by left | by []].
    case/orP: own => [thick|none]; [right | left].
      by rewrite -total_kinds; move: (total_thickness _) thick; case: (eps); rewrite /Z.b2z; clear; lia.
    by rewrite -bound_less_one; apply: (no_packing_sound (J := predT) not_negative (all_kinds node) none).
  - case all_used : (fold_left _ _ _) => [[|? ?] [|? ?]] // _; have [own closes] := witnesses_used all_used.
    split=> [|i /is_open[|/closes]]; auto.
    by left; split; auto => y /(allowed_listed (tested isT))/own.
Qed.
End Covers.
