(** What a node shows when it passes the tests of [Program.Rules]: numberings of its faces, or that there is no
    packing. Nothing here looks beyond one skeleton.

    [thick_at nd i], [known_at eps nd i]   the thickness and [known] of the side beyond a part
    [in_int f]                             a function of the program, in the integers of the theory
    [justified j s]                        the rules give the side [s] to the node entered by [j]
    [own_faces_bounded]                    the rules bound the cost when a face of the skeleton is outer *)

From Edgepeel.Soundness Require Import Indices Shapes Packing.
From Edgepeel.Sphere Require Import Cycles Whitney Numberings Bonds Closing Claims.
From Edgepeel.Program Require Import Shapes Packing Rules.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition thick_at nd (i : position nd) : int := thick_of (beyond (part_of i)).
Definition known_at eps nd (i : position nd) : int -> int := known_of eps (beyond (part_of i)).
Definition in_int (f : label -> Z) (v : label) : int := int_of_Z (f v).
Definition kinds_if_used nd : kinds := if is_parallel nd then kinds_of (listed_parts nd) else [::].

(** * [known] is the thickness bound, or a claim at a gap that is no greater *)
Lemma known_at_least (eps : bool) s (gap : int) : thick_of s + gap + eps%:Z <= 2 * known_of eps s gap + 1.
Proof.
have := div2_bounds (thickness s + Z_of_int gap + Z.b2z eps); rewrite /known_of /known /thick_of.
by move: (Z.div2 _) (Z.max (get _ _ _) _); case: eps; rewrite /Z.b2z; lia.
Qed.

Lemma known_cases (eps : bool) s (gap : int) : 0 <= thick_of s -> 0 <= gap ->
  2 * known_of eps s gap <= thick_of s + gap + eps%:Z \/
  exists g x, [/\ find (claims s) g = Some x, int_of_Z (Z.of_N g) <= gap & known_of eps s gap = int_of_Z x].
Proof.
move=> thick wide; have := div2_bounds (thickness s + Z_of_int gap + Z.b2z eps).
rewrite /known_of /known; move: (Z.div2 _) => half bounds.
have [g small ->] : exists2 g, int_of_Z (Z.of_N g) <= gap &
    Z.max (get Z0 (claims s) N0) (get Z0 (claims s) (Z.to_N (Z_of_int gap))) = get Z0 (claims s) g.
  have [[_ ->]|[_ ->]] := Z.max_spec (get Z0 (claims s) N0) (get Z0 (claims s) (Z.to_N (Z_of_int gap)));
    by eexists; last reflexivity; move: wide; clear; lia.
have [[_ ->]|[_ ->]] := Z.max_spec half (get Z0 (claims s) g); last by left; move: bounds; rewrite /thick_of; case: eps; rewrite /Z.b2z; lia.
rewrite /get; case found : (find _ g) => [x|]; first by right; exists g, x.
by left; move: thick wide; clear; lia.
Qed.

Lemma all_within_source k t row row' : all_within t row row' ->
  (Z.abs (from_source k row' - from_source k row) <=? t)%coqZ.
Proof. by elim: row row' k => [|a row IH] [|b row'] [|k] //= /andP[near /IH]; rewrite /from_source /=. Qed.

Section Node.
Variables (eps : bool) (weight : label -> Z) (bl : block) (nd : node).
Notation listed := (listed_parts nd).
Notation around := (spokes_by_vertex nd).
Notation dart := (position nd * bool)%type.
Notation tails := (tails nd).
Notation faces := (faces nd).
Notation th := (@thick_at nd).
Notation kn := (@known_at eps nd).
Notation value_reached := (has_term tails (in_int weight) th kn).
Notation numbering := (has_numbering tails (in_int weight) th kn).
Implicit Types (i j : position nd) (d y : dart) (J : pred (position nd)).

Notation source k rows := (fun f : label => from_source k (rows f)).

Lemma tested_lipschitz except rows k J : lipschitz listed except rows -> (forall i, J i -> number i <> except) ->
  respects_thickness th J faces (in_int (source k rows)).
Proof.
move=> all_steps not_excepted [i b] /not_excepted/N.eqb_spec/negbTE counted.
have /= := forallb_in all_steps (part_listed i); rewrite counted orbF => /(all_within_source k).
by rewrite /jump /in_int /thick_at /thick_of /Indices.faces /face_at /corner_at /part_of; case: (b) => /=; clear; lia.
Qed.

Lemma lipschitz_but j rows k : lipschitz listed (number j) rows -> respects_thickness th (predC1 j) faces (in_int (source k rows)).
Proof. by move/tested_lipschitz; apply=> i /eqP other /number_injective. Qed.

Lemma lipschitz_all J rows k : lipschitz listed (part_count nd) rows -> respects_thickness th J faces (in_int (source k rows)).
Proof. by move/tested_lipschitz; apply=> i _; have := number_below i; lia. Qed.

Lemma tested_part i a b x : part_reaches eps (beyond (part_of i)) a b x ->
  `|int_of_Z a - int_of_Z b| <= th i /\ int_of_Z x <= between (kn i) (int_of_Z a) (int_of_Z b).
Proof. by rewrite /part_reaches known_of_between /thick_at /thick_of; move: (known_between _ _ _ _); lia. Qed.

Lemma tested_round v f : all_round around v f -> (exists y, tails y = v) /\ forall d, tails d = v -> f (spoke_of d).
Proof.
rewrite /all_round => tested; split=> [|d at_v].
  by case: (get _ _ _) tested (@in_around nd v) => // a l _ /(_ a)[[|y]]; [left | exists y].
by have := spoke_around d; rewrite at_v; case: (get _ _ _) tested => // a l; apply: forallb_in.
Qed.

Lemma tested_term j depth numbers x t : term_reaches eps weight nd around (number j) depth x t ->
  numbers =1 in_int depth -> value_reached (predC1 j) faces numbers (int_of_Z x).
Proof.
case: t => [k /andP[/andP[/numbered[i <-]]]|v /tested_round[[y <-] all_deep] same].
  rewrite number_eqb => other /tested_part[gap reaches] same; left.
  by exists (i, false), (numbers (faces (i, false))), (numbers (faces (i, true))); split=> //; rewrite !same.
right; exists y => d /all_deep/andP[]; rewrite number_eqb !same /in_int => other deep; split=> //.
by move: deep; rewrite -[face (ahead _)]/(faces d) -[face (behind _)]/(faces (mate d)); clear; lia.
Qed.

(** * Claims *)
Lemma tested_claims_by_faces it j from_left from_right : entered_by it = number j ->
  claims_by_faces eps weight nd around it from_left from_right ->
  respects_thickness th (predC1 j) faces (in_int from_left) -> respects_thickness th (predC1 j) faces (in_int from_right) ->
  has_width th faces j (thick_of (gives it)) /\
  forall g x b, find (claims (gives it)) g = Some x ->
    numbering (predC1 j) faces (j, b) 0 (int_of_Z (Z.of_N g)) (int_of_Z x).
Proof.
rewrite /claims_by_faces => -> /andP[/andP[/andP[/Z.eqb_eq left_zero /Z.eqb_eq right_zero] wide] all_claims].
move=> left_steps right_steps; split=> [|g x b /(all_entries_find _ _ _ _ all_claims)].
  exists (in_int from_left); split=> //; move: wide.
  by rewrite /rise /in_int /thick_of /Indices.faces /arrow_of /= left_zero; clear; lia.
case: (get _ _ _) => first second /andP[first_reaches second_reaches].
case: b; [apply: (numbering_from_entry (y := (j, true)) right_steps left_steps)
         | apply: (numbering_from_entry (y := (j, false)) left_steps right_steps)];
  try by rewrite /in_int /Indices.faces /arrow_of /= ?left_zero ?right_zero.
  by apply: tested_term second_reaches _ => f; rewrite /in_int; clear; lia.
by apply: tested_term first_reaches _ => f; rewrite /in_int; clear; lia.
Qed.

Hypothesis not_negative : forall i, 0 <= th i.
Hypothesis shaped : well_shaped nd (all_spokes nd) (around_if_used nd).
Hypothesis least_tested : least_thicknesses_hold nd listed.

Lemma series_least thinnest least others i : node_kind nd = Series thinnest least others ->
  0 <= int_of_Z least <= th i /\ (number i <> thinnest -> int_of_Z others <= th i).
Proof.
move=> is_series; move: least_tested; rewrite /least_thicknesses_hold is_series => /andP[positive all_thicker].
by move: positive (forallb_in all_thicker (part_listed i)); rewrite /thick_at /thick_of; clear; lia.
Qed.

Lemma all_kinds : perm_eq [seq beyond (part_of i) | i <- enum (position nd)] (expand (kinds_of listed)).
Proof.
rewrite kinds_of_expand /listed_parts map_onto_rev app_nil_r indices_enum.
rewrite rev_alt -[rev_append _ _]/(seq.rev _) -[List.map _ _]/(seq.map _ _) map_rev revK.
by rewrite -!map_comp.
Qed.

Lemma total_kinds : int_of_Z (total_thickness (kinds_of listed)) = \sum_i th i.
Proof. by rewrite total_thickness_spanned /spanned -(perm_big _ all_kinds) big_map big_enum. Qed.

Lemma other_kinds j :
  perm_eq [seq beyond (part_of i) | i <- enum (predC1 j)] (expand (without (beyond (part_of j)) (kinds_of listed))).
Proof.
have occurs : beyond (part_of j) \in expand (kinds_of listed).
  by rewrite -(perm_mem all_kinds); apply/mapP; exists j; rewrite ?mem_enum.
rewrite -(perm_cons (beyond (part_of j))) -(permPr (without_one occurs)) -(permPr all_kinds).
apply: (@perm_map _ _ (fun i => beyond (part_of i)) (j :: _)); apply: uniq_perm => [||i];
  by rewrite /= ?enum_uniq ?inE ?mem_enum ?inE ?eqxx ?orbN.
Qed.

Notation thickness_rule := (@rule_thickness node position Indices.tails (@thick_at) nd).
Notation claim_rule := (@rule_claim (in_int weight) node position Indices.tails (@thick_at) (@known_at eps) nd).

Definition justified j s := [/\ 0 <= thick_of s, thickness_rule j (thick_of s) &
  forall g, 0 <= g <= thick_of s -> 2 * known_of eps s g <= thick_of s + g + eps%:Z \/
    exists2 g', 0 <= g' <= g & claim_rule j g' (known_of eps s g)].

Lemma justified_by_claims j s : 0 <= thick_of s -> thickness_rule j (thick_of s) ->
  (forall g x, find (claims s) g = Some x -> claim_rule j (int_of_Z (Z.of_N g)) (int_of_Z x)) -> justified j s.
Proof.
move=> thick by_rule all_claims; split=> // gap /andP[wide _].
have [|[g [x [/all_claims claimed small ->]]]] := known_cases eps thick wide; first by left.
by right; exists (int_of_Z (Z.of_N g)) => //; move: small; clear; lia.
Qed.

Theorem tested_item it j : item_holds eps weight nd listed (around_if_used nd) (kinds_if_used nd) it ->
  entered_by it = number j \/ is_parallel nd /\ beyond (part_of j) = beyond (part_at nd (entered_by it)) ->
  justified j (gives it).
Proof.
case/andP=> thick + serves; have {}thick : 0 <= thick_of (gives it) by move: thick; rewrite /thick_of; clear; lia.
have by_faces from_left from_right : ~~ is_parallel nd ->
    claims_by_faces eps weight nd (around_if_used nd) it from_left from_right ->
    (entered_by it = number j ->
     respects_thickness th (predC1 j) faces (in_int from_left) /\ respects_thickness th (predC1 j) faces (in_int from_right)) ->
    justified j (gives it).
  move=> not_parallel; rewrite /around_if_used (negbTE not_parallel) => tested.
  case: serves => [enters /(_ enters)[left_steps right_steps]|[parallel]]; last by case/negP: not_parallel.
  have [wide all_claims] := tested_claims_by_faces enters tested left_steps right_steps.
  have is_claimed := shaped_claimed shaped not_parallel.
  by apply: justified_by_claims => // [|g x found]; left; exists faces => // b; apply: all_claims.
have := parallel_bond shaped; move: by_faces; rewrite /kinds_if_used /is_parallel.
case is_kind : (node_kind nd) => [thinnest least others||] by_faces is_bond.
- case/andP=> thin /by_faces; apply=> // enters; rewrite enters in thin *.
  have thinner i : i != j -> thick_of (gives it) <= th i.
    by rewrite -number_eqb; move: thin (series_least i is_kind); rewrite /thick_of; case: N.eqb_spec; clear; lia.
  by split=> d /thinner; move: thick; rewrite /jump /in_int /thick_of; do 2!case: N.eqb; clear; lia.
- rewrite /claims_by_packing; have <- : beyond (part_of j) = beyond (part_at nd (entered_by it)) by case: serves => [->|[]].
  case/andP=> sum all_claims; have {}sum : thick_of (gives it) = \sum_(i | i != j) th i.
    move: sum total_kinds; rewrite (bigD1 j) //= {1}/thick_at /thick_of.
    by move: (total_thickness _) (\sum_(_ | _) _); clear; lia.
  apply: justified_by_claims => // [|g x /(all_entries_find _ _ _ _ all_claims)/andP[small none]]; right; split; auto.
    by rewrite -sum; move: small; rewrite /thick_of; clear; lia.
  rewrite (_ : int_of_Z x - 1 = int_of_Z (x - 1)); last by clear; lia.
  exact: (no_packing_sound not_negative (other_kinds j) none).
by case/andP=> steps /by_faces; apply=> // enters; split; apply: lipschitz_but; rewrite -enters.
Qed.

(** * Witnesses *)
Notation x := (int_of_Z (bound bl)).

Definition term_within J t :=
  match t with Part k => forall i, number i = k -> J i | Vertex v => forall d, tails d = v -> J d.1 end.

(** A search from the term, turned upside down, numbers the faces from the outer one. *)
Lemma witness_numbering J rows w y g (c : int) value : lipschitz listed (part_count nd) rows ->
  starts_at_term nd around rows w -> term_within J (witness_term w) ->
  reaches_from eps weight nd (rows (faces y)) (rows g) value w ->
  exists2 b, numbering J faces y c b (c + int_of_Z value) & g = faces (mate y) -> b <= c.
Proof.
move=> steps; rewrite /starts_at_term /reaches_from.
pose first := source (first_source w) rows; pose second := source (second_source w) rows.
have first_steps : respects_thickness th J faces (in_int first) by apply: lipschitz_all.
have second_steps : respects_thickness th J faces (in_int second) by apply: lipschitz_all.
rewrite -!/(first _) -!/(second _).
case: witness_term => [k /andP[/andP[/numbered[i <-] /Z.eqb_eq first_zero] /Z.eqb_eq second_zero] /(_ i erefl) counted|v].
  case/tested_part=> gap reaches; eexists.
    apply: (numbering_from_part _ _ (z := (i, false)) counted first_steps second_steps _ _ _ _ gap);
      rewrite /in_int ?[first (faces (i, _))]first_zero ?[second (faces (mate _))]second_zero ?ler_add2l //;
      by clear; lia.
  by move=> <-; rewrite /in_int; move: (faces y); clear; lia.
case/tested_round=> -[z at_v] all_zero counted reaches.
pose numbers f := c + int_of_Z (Z.min (first (faces y)) (first g)) - in_int first f.
exists (numbers (faces (mate y))); last by move=> is_g; rewrite /numbers /in_int is_g; clear; lia.
exists numbers; split=> //; rewrite /numbers.
- by move=> d /first_steps; rewrite /jump; move: (int_of_Z _); clear; lia.
- by rewrite /in_int; clear; lia.
right; exists z => d; rewrite at_v => leaves_v; split; first exact: counted.
by move: (all_zero d leaves_v) reaches; rewrite -[face (ahead _)]/(faces d) -[face (behind _)]/(faces (mate d)) /in_int /first; clear; lia.
Qed.

Definition face_bounded y := exists b, numbering predT faces y 0 b x.
Definition witnessed i := numbering (predC1 i) faces (i, false) 1 1 x.
Notation use := (use_batch eps weight bl nd listed around).

Section Batch.
Variables (rows : label -> list Z) (ws : list witness).
Hypotheses (steps : lipschitz listed (part_count nd) rows) (starts : forallb (starts_at_term nd around rows) ws).

Lemma covered_face y : covers_face eps weight bl nd rows ws (faces y) -> face_bounded y.
Proof.
case/existsb_exists=> w [/(forallb_in starts) start reaches].
have [|b + _] := witness_numbering (J := predT) 0 steps start _ reaches; first by case: witness_term.
by rewrite add0r; exists b.
Qed.

Lemma closed_part i : closes_part eps weight bl nd rows ws (number i, part_of i) -> witnessed i.
Proof.
case/existsb_exists=> w [/(forallb_in starts) start /andP[apart reaches]].
have [|b [found [? ? far deep]] /(_ erefl) shallow] :=
  witness_numbering (J := predC1 i) (y := (i, false)) 1 steps start _ reaches.
  case: (witness_term w) apart => /= [k + i' is_k|v + [i' b] at_v]; first by rewrite -is_k number_eqb.
  by apply: contra => /eqP /= <-; apply/ends_at_spec; exists b.
exists found; split=> //; first exact: le_trans shallow.
by rewrite (_ : x = 1 + int_of_Z (bound bl - 1)) //; clear; lia.
Qed.
End Batch.

Lemma witnesses_used batches open : fold_left use batches open = ([::], [::]) ->
  (forall y, In (faces y) open.1 -> face_bounded y) /\ (forall i, In (number i, part_of i) open.2 -> witnessed i).
Proof.
elim: batches open => [open /= -> //|next batches IH open /IH]; rewrite /use_batch.
case: ifP => // /andP[steps starts] [later_faces later_parts]; split=> [y|i] was_open.
  have := covered_face steps starts (y := y); case done : covers_face => [] now; first exact: now.
  by apply/later_faces/in_keep; rewrite done.
have := closed_part steps starts (i := i); case done : closes_part => [] now; first exact: now.
by apply/later_parts/in_keep; rewrite done.
Qed.

(** * Covers *)
Definition allowed y := forall v, top bl = Some v -> on_face tails faces (faces y) v.

Definition own_faces_bounded :=
  claimed tails faces /\ (forall y, allowed y -> face_bounded y) \/
  bond tails /\ (~ packing th kn predT 0 (x - 1) \/ 2 * x <= \sum_i th i + eps%:Z).

Lemma allowed_listed y : has_cycles nd (all_spokes nd) around -> allowed y -> In (faces y) (allowed_faces bl (all_spokes nd) around).
Proof.
rewrite /allowed /allowed_faces => tested is_allowed; apply/in_map_onto; left; apply/in_map_iff.
case: (top bl) is_allowed => [v /(_ v erefl)/existsP[d /andP[/eqP same_face /eqP <-]]|_].
  by exists (spoke_of d); split=> //; apply: spoke_around.
by have [start _ found] := face_has_start tested y; exists (spoke_of start).
Qed.

Lemma series_bounded thinnest least others i y : node_kind nd = Series thinnest least others ->
  (bound bl <=? known eps (beyond (part_of i)) least)%coqZ -> face_bounded y.
Proof.
move=> is_series reaches; have [_ two] := series_two_faces shaped is_series.
have thin k := (series_least k is_series).1; have /andP[positive _] := thin i.
pose numbers f := if f == faces y then 0 else int_of_Z least.
exists (numbers (faces (mate y))), numbers; split=> //; rewrite /numbers ?eqxx //.
  by move=> d _; move: (thin d.1); rewrite /jump; do 2!case: ifP => _; clear; lia.
have [b is_outer] : exists b, faces (i, b) = faces y by case: (two y (i, false)) => ->; eexists.
have /eqP/negbTE is_inner : faces (mate (i, b)) <> faces y.
  by rewrite -is_outer; apply: (two_sided (series_two_faces shaped is_series).1).
left; exists (i, b), 0, (int_of_Z least); rewrite is_outer is_inner eqxx; split=> //.
  by move: (thin i) => /=; clear; lia.
rewrite -[0]/(int_of_Z Z0) known_of_between /known_between /=.
rewrite (_ : Z.abs _ = least); last by move: positive; clear; lia.
by move: positive reaches; move: (known _ _ _); clear; lia.
Qed.

Theorem tested_cover : cover_holds eps weight bl nd listed (all_spokes nd) (around_if_used nd) (kinds_if_used nd) ->
  own_faces_bounded /\
  forall i, number i <> entry nd -> closed_directly eps bl (part_of i) \/ claimed tails faces /\ witnessed i.
Proof.
rewrite /cover_holds; set open := keep _ _.
have is_open i : number i <> entry nd -> closed_directly eps bl (part_of i) \/ In (number i, part_of i) open.
  move/N.eqb_spec/negbTE => inner; case closes : closed_directly; [by left | right].
  by apply/in_keep; rewrite inner closes; split=> //; apply: part_listed.
move: open is_open (parallel_bond shaped) (shaped_claimed shaped) (shaped_has_cycles shaped) => open is_open.
rewrite /around_if_used /kinds_if_used /is_parallel.
case is_kind : (node_kind nd) => [thinnest least others||] is_bond is_claimed tested.
- case: open is_open => // is_open /existsb_exists[_ [/in_listed_parts[i <-] reaches]].
  split=> [|k /is_open[]]; [left; split; auto | by left | by []].
  by move=> y _; apply: series_bounded is_kind reaches.
- case: open is_open => // is_open own; split=> [|k /is_open[]]; [right; split; auto | by left | by []].
  case/orP: own => [thick|none]; [right | left].
    by rewrite -total_kinds; move: (total_thickness _) thick; case: (eps); rewrite /Z.b2z; clear; lia.
  rewrite (_ : x - 1 = int_of_Z (bound bl - 1)); last by clear; lia.
  exact: (no_packing_sound (J := predT) not_negative all_kinds none).
case all_used : (fold_left _ _ _) => [[|? ?] [|? ?]] // _; have [own closes] := witnesses_used all_used.
split=> [|i /is_open[|/closes]]; auto.
by left; split; auto => y /(allowed_listed (tested isT))/own.
Qed.
End Node.

Lemma tested_beyond eps bl outside inside : deep_beyond eps bl outside inside ->
  deep_at_every_gap (thick_of inside) (thick_of outside) (known_of eps outside) (int_of_Z (bound bl)).
Proof.
move=> all_gaps gap near; rewrite /thick_of /known_of => small positive crosses.
have /(all_below_at all_gaps) : (Z.to_N (Z_of_int gap) <? Z.to_N (Z.min (thickness outside) (thickness inside) + 1))%num.
  by move: small; clear; lia.
rewrite /= Z2N.id; last by move: small; clear; lia.
move: (div2_bounds (thickness inside - Z_of_int gap + 1)) positive crosses.
by move: (Z.div2 _) (known _ _ _) => half k; case: Z.eqb_spec; clear; lia.
Qed.
