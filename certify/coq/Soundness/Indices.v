(** From the program's numbers and lists to finite types.

    [below k]          the finite type of the numbers below [k]
    [number i]         a member of it, as the program writes it
    [groups key l t]   the table [t] holds the members of [l] by their keys
    [position node]    the finite type of a node's parts; [part_of i] is the part at [i]
    [arrow_of d], [spoke_of d]         a dart of the node's skeleton, as the program writes it
    [tails node], [faces node]         the vertex and the claimed face of each such dart
    [all_spokes], [spokes_by_vertex]   the node's spokes, as [node_holds] makes them *)

From Coq Require Export List NArith ZArith.
From Edgepeel.Sphere Require Export Maps.
From mathcomp Require Export ssrZ.
From Edgepeel.Program Require Export Table Decomposition.
From Edgepeel.Soundness Require Export Table.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Delimit Scope Z_scope with coqZ.

Lemma forallb_in A (f : A -> bool) l a : forallb f l -> In a l -> f a.
Proof. by move/forallb_forall; apply. Qed.

Lemma all_below_at k f i : all_below k f -> (i <? k)%num -> f i.
Proof. by move=> /all_below_spec all /N.ltb_lt; apply: all. Qed.

Lemma rank_ind T (rank : T -> label) (Q : T -> Prop) :
  (forall a, (forall b, (rank b <? rank a)%num -> Q b) -> Q a) -> forall a, Q a.
Proof.
  move=> step a; move: {2}(rank a) (erefl (rank a)) => r; elim/(well_founded_ind N.lt_wf_0): r a.
  by move=> r lower a is_r; apply: step => b /N.ltb_lt; rewrite is_r => /lower; apply.
Qed.

(** * The numbers below a bound *)
Section Below.
Variable k : label.

Definition below : finType := [finType of 'I_(N.to_nat k)].
Definition number (i : below) : label := N.of_nat (nat_of_ord i).

Lemma number_below i : (number i <? k)%num.
Proof. by have := ltn_ord i; rewrite /number; lia. Qed.

Lemma number_injective : injective number.
Proof. by move=> i j /Nat2N.inj; apply: ord_inj. Qed.

Lemma number_eqb i j : (number i =? number j)%num = (i == j).
Proof. exact: (inj_eq number_injective). Qed.

Lemma numbered j : (j <? k)%num -> {i | number i = j}.
Proof.
  move=> small; have fits : (N.to_nat j < N.to_nat k)%N by lia.
  by exists (Ordinal fits); apply: N2Nat.id.
Qed.

Lemma numbered_before i j : (j <=? number i)%num -> {i' | number i' = j}.
Proof. by move=> earlier; apply: numbered; have := number_below i; lia. Qed.

Lemma numbered_first (i : below) : {first | number first = N0}.
Proof. exact/(@numbered_before i)/N.leb_le/N.le_0_l. Qed.

Lemma card_below : #|below| = N.to_nat k.
Proof. exact: card_ord. Qed.

Lemma earlier_first (Q : below -> Prop) :
  (forall i, (forall j, (number j <? number i)%num -> Q j) -> Q i) -> forall i, Q i.
Proof. exact: rank_ind. Qed.

Lemma later_first (Q : below -> Prop) :
  (forall i, (forall j, (number i <? number j)%num -> Q j) -> Q i) -> forall i, Q i.
Proof.
  move=> step; apply: (@rank_ind _ (fun i => k - number i)%num) => i lower.
  by apply: step => j later; apply: lower; have := number_below j; lia.
Qed.

Lemma all_below_number f i : all_below k f -> f (number i).
Proof. by move/all_below_at; apply; apply: number_below. Qed.

Lemma indices_enum : indices k = [seq number i | i <- enum below].
Proof. by rewrite indices_seq (map_comp N.of_nat val) val_enum_ord. Qed.

Lemma in_indices_number j : In j (indices k) <-> exists i, number i = j.
Proof.
  split=> [/in_indices/N.ltb_lt/numbered[i <-]|[i <-]]; first by exists i.
  exact/in_indices/N.ltb_lt/number_below.
Qed.
End Below.

(** * The program's tests of equality *)

Lemma same_arrow_spec d d' : reflect (d = d') (same_arrow d d').
Proof.
  case: d d' => i b [j c]; rewrite /same_arrow /=.
  by apply: (iffP andP) => [[/N.eqb_eq -> /Bool.eqb_prop ->]|[-> ->]]; rewrite ?N.eqb_refl ?Bool.eqb_reflx.
Qed.

Lemma same_claims_spec t t' : reflect (t = t') (same_claims t t').
Proof.
  apply: (iffP idP) => [|<-]; last by elim: t => //= l -> [x|] r -> //; rewrite Z.eqb_refl.
  elim: t t' => [|l on_left here r on_right] [|l' here' r'] //= /andP[/andP[same /on_left ->] /on_right ->].
  by case: here here' same => [x|] [x'|] // /Z.eqb_eq ->.
Qed.

Lemma same_side_spec : Equality.axiom same_side.
Proof.
  case=> t c [t' c']; apply: (iffP andP) => /= [[/Z.eqb_eq -> /same_claims_spec ->]|[-> ->]] //.
  by split; [apply/Z.eqb_eq | apply/same_claims_spec].
Qed.

Canonical side_eqType := EqType side (EqMixin same_side_spec).

Lemma is_top_spec block v : reflect (top block = Some v) (is_top block v).
Proof. by rewrite /is_top; case: (top block) => [u|]; [case: N.eqb_spec|]; constructor; congruence. Qed.

(** * Groups *)

Definition groups A (key : A -> label) l (t : table (list A)) :=
  forall x a, In a (get [::] t x) <-> In a l /\ key a = x.

Lemma group_by_groups A (key : A -> label) l : groups key l (group_by key l).
Proof. exact: in_group_by. Qed.

Lemma all_groups A f (t : table (list A)) x a : all_entries f t -> In a (get [::] t x) -> f x (get [::] t x).
Proof. by rewrite /get; case found : (find t x) => // all _; apply: all_entries_find all found. Qed.

(** * The skeleton of a node. Its edges are the positions, and its darts are as in Sphere/Maps.v. *)
Section Skeleton.
Variable node : node.

Definition position : finType := below (part_count node).
Definition part_of (i : position) : part := part_at node (number i).
Definition arrow_of (d : position * bool) : arrow := (number d.1, d.2).
Definition tails d : label := vertex_at node (arrow_of d).
Definition faces d : label := face_at node (arrow_of d).

Lemma arrow_of_injective : injective arrow_of.
Proof. by case=> i b [j c] [/number_injective -> ->]. Qed.

Lemma ends_at_spec i v : reflect (exists b, v = tails (i, b)) (ends_at (part_of i) v).
Proof.
  apply: (iffP orP) => [[] /N.eqb_eq ->|[b ->]]; [by exists false | by exists true |].
  by case: b; [right | left]; apply: N.eqb_refl.
Qed.

Lemma in_listed_parts listed : In listed (listed_parts node) <-> exists i, (number i, part_of i) = listed.
Proof.
  split=> [/in_map_onto[|//] /in_map_iff[j [<- /in_indices_number[i <-]]]|[i <-]]; first by exists i.
  apply/in_map_onto; left; apply/in_map_iff; exists (number i); split=> //.
  by apply/in_indices_number; exists i.
Qed.

Lemma part_listed i : In (number i, part_of i) (listed_parts node).
Proof. by apply/in_listed_parts; exists i. Qed.

Definition spoke_of d : spoke :=
  Build_spoke (arrow_of d) (corner_at node (arrow_of d)) (corner_at node (arrow_of (mate d))).
Definition all_spokes := spokes (listed_parts node).
Definition spokes_by_vertex := group_by spoke_vertex all_spokes.

Lemma in_spokes s : In s all_spokes <-> exists d, spoke_of d = s.
Proof.
  split=> [|[[i b] <-]].
    case/in_map_onto => [|/in_map_onto[|//]] /in_map_iff[_ [<- /in_listed_parts[i <-]]].
      by exists (i, false).
    by exists (i, true).
  apply/in_map_onto; case: b; [right; apply/in_map_onto|]; left; apply/in_map_iff;
    by exists (number i, part_of i); split=> //; apply: part_listed.
Qed.

Lemma spoke_listed d : In (spoke_of d) all_spokes.
Proof. by apply/in_spokes; exists d. Qed.

Lemma in_around v s : In s (get [::] spokes_by_vertex v) <-> exists2 d, spoke_of d = s & tails d = v.
Proof.
  split=> [/in_group_by[/in_spokes[d <-] at_v]|[d <- at_v]]; first by exists d.
  by apply/in_group_by; split; first exact: spoke_listed.
Qed.

Lemma spoke_around d : In (spoke_of d) (get [::] spokes_by_vertex (tails d)).
Proof. by apply/in_around; exists d. Qed.
End Skeleton.
Arguments tails : clear implicits.
Arguments faces : clear implicits.
