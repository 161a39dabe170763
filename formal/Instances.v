(** Each claim, applied to a graph of four vertices, so that none holds only because nothing meets its hypotheses. *)
From mathcomp Require Import all_ssreflect ssralg ssrint.
From Cuttree Require Import Base Cuts Learning Splits Rounds Sizes Parting Expectation Cores.

Definition a : 'I_4 := @Ordinal 4 0 isT.
Definition b : 'I_4 := @Ordinal 4 1 isT.
Definition c : 'I_4 := @Ordinal 4 2 isT.
Definition d : 'I_4 := @Ordinal 4 3 isT.
Definition ring (A : {set 'I_4}) := 3 * parts A a b + parts A b c + 2 * parts A c d + parts A d a.

Lemma vertexP (P : 'I_4 -> Prop) : P a -> P b -> P c -> P d -> forall x, P x.
Proof. by move=> ? ? ? ? [[|[|[|[|//]]]] i]; rewrite (bool_irrelevance i isT). Qed.

(* Computes on all subsets. *)
Ltac subsets := rewrite /ring /parts ?inE /=; repeat match goal with |- context [?x \in ?A] => case: (x \in A) end.

Lemma ring_is_lawful : lawful ring.
Proof. by split=> [A B|A]; subsets. Qed.

Lemma min_cut_of (C : {set 'I_4}) s t : parts C s t -> (forall A, parts A s t -> ring C <= ring A) -> is_min_cut ring C s t.
Proof.
move=> cut min; split=> //; apply/eqP; rewrite eqn_leq lambda_le // andbT.
by have [A [/min + <- _]] := min_cut_without ring_is_lawful s (parts_neq cut).
Qed.

Lemma ab_is_min_cut : is_min_cut ring [set a; b] a c.
Proof. by apply: min_cut_of => [|A]; subsets. Qed.

Lemma lambda_cd : lambda ring c d = 3.
Proof. by have [||_ <-] := @min_cut_of [set c] c d; try move=> A; subsets. Qed.

Lemma lambda_range s t : s != t -> 2 <= lambda ring s t <= 4.
Proof.
move=> ne; apply/andP; split.
  have [A [+ <- _]] := min_cut_without ring_is_lawful s ne.
  by elim/vertexP: s {ne}; elim/vertexP: t; subsets.
by apply: leq_trans (lambda_le _ (parts_single ne)) _; elim/vertexP: s {ne}; subsets.
Qed.

Example uncrossing_on_ring : exists A, is_min_cut ring A c d /\ A \subset ~: [set a; b].
Proof. by apply: (uncrossing_holds ring_is_lawful ab_is_min_cut); rewrite ?inE. Qed.

Example gomory_hu_step_on_ring : lambda (contract ring (merge [set a; b] a)) c d = 3.
Proof.
by apply: etrans lambda_cd; apply: (gomory_hu_step_holds ring_is_lawful ab_is_min_cut _ _ _ _).2; rewrite ?inE.
Qed.

Example isolating_cuts_on_ring : exists C, C :&: [set a; c] = [set c] /\ is_least_for ring [set a; c] C.
Proof.
have [||_ /(_ c) [|C [? ? _]]] := @isolating_cuts_hold _ ring [set a; c] [:: [set a; b]] ring_is_lawful; last by exists C.
- by move=> C; rewrite inE => /eqP -> A /setP same; move: (same a) (same c); subsets.
- by move=> s t; elim/vertexP: s; elim/vertexP: t; rewrite /=; subsets.
by rewrite !inE.
Qed.

Example local_bound_on_ring : 7 <= 2 * ring ([set a] :|: [set d]) + ring [set c; d].
Proof.
apply: leq_trans (local_bound_holds ring_is_lawful _ _); first by subsets.
  by rewrite sub1set !inE.
by rewrite sub1set !inE.
Qed.

Definition adjacent : rel 'I_4 := fun u w => odd (u + w).

Example learning_on_ring : (peel ring 8 setT set0).2 <= 144.
Proof.
have two u : #|[set w | adjacent u w]| <= 2.
  by rewrite card_as_sum !big_ord_recl big_ord0 !inE; elim/vertexP: u.
have : let: (_, queries) := peel ring 8 setT set0 in queries <= (#|'I_4| + 4) * 2 ^ 4 + 2 * 4 * log2 #|'I_4|.
  have := @learning_holds _ ring adjacent 4 2 8 ring_is_lawful.1; case: peel => tables queries claim.
  apply: (claim _ _ _ _ _ _).1; rewrite ?card_ord //.
  - by move=> u w; rewrite /adjacent addnC.
  - by elim/vertexP.
  - by move=> u w A; elim/vertexP: u; elim/vertexP: w => // _ + _; rewrite /marginal; subsets.
  - rewrite card_as_sum; under eq_bigr do rewrite inE.
    by rewrite -(pair_bigA _ (fun u w => nat_of_bool (adjacent u w))) !big_ord_recl !big_ord0.
  move=> W /set0Pn [u mem]; exists u => //; apply/(leq_trans _ (two u))/subset_leq_card.
  by rewrite setIdE subsetIr.
by case: peel; rewrite card_ord.
Qed.

(** The method, with the exact rule and with one that takes 3 for 2, 5 for 4, and so on *)

Definition even_part x := if x < 2 then x else 2 * (x %/ 2).
Definition coarse_rule := Rule even_part id even_part.

Lemma exact_is_rule : is_rule exact_rule.
Proof. by split=> //= w L x k _ ->; rewrite /accepts leqnn. Qed.

Lemma coarse_is_rule : is_rule coarse_rule.
Proof.
have rising : rises even_part by move=> x y; rewrite /even_part; do 2 case: ifP; lia.
split=> //= [x|w L x k le same half]; first by rewrite /even_part; case: ifP; lia.
have : w <= 2 * L by move: same; rewrite /even_part; do 2 case: ifP; lia.
by move=> near; rewrite /accepts /= same eqxx (_ : w * x <= L * k) ?orbT //; nia.
Qed.

Definition in_order : guide [finType of 'I_4] := fun _ => (enum 'I_4, @never _).

Lemma ring_runs r : is_rule r -> is_run r ring in_order 0.
Proof. by split=> //; apply: ring_is_lawful. Qed.

Lemma is_seed rounds : nseq rounds (enum 'I_4) \in seeds [finType of 'I_4] rounds.
Proof. by elim: rounds => // rounds IH; rewrite seedsS; apply: allpairs_f; rewrite ?mem_permutations. Qed.

Definition on_ring r := ordered r ring in_order 0 (nseq #|'I_4|.-1 (enum 'I_4)).

Example part_A_on_ring : exists parent, are_sides (sides (on_ring coarse_rule)) a parent.
Proof.
have [|||parent [? _]] := @part_A_holds _ _ _ _ _ _ a 4 1 (ring_runs coarse_is_rule) (is_seed _); last by exists parent.
- by move=> x; rewrite /= /even_part; case: ifP; lia.
- by rewrite card_ord.
by [].
Qed.

Example part_A_exact_on_ring : exists parent, is_gomory_hu ring a parent.
Proof. by have [parent []] := part_A_exact_holds a (ring_runs exact_is_rule) (is_seed _); exists parent. Qed.

Example part_B_on_ring : total (on_ring exact_rule) <= 10.
Proof. by apply: leq_trans (part_B_holds (ring_runs exact_is_rule) (is_seed _)) _; rewrite card_ord. Qed.

Local Notation all_four := (whole [finType of 'I_4]).

Lemma whole_is_piece : is_piece all_four.
Proof. by move=> t; rewrite ffunE. Qed.

Example step_7_on_ring : \sum_(order <- permutations (enum all_four.1)) spent (pass_on ring all_four predT (@never _) order) <= 384.
Proof.
apply: leq_trans (step_7_holds ring_is_lawful whole_is_piece) _.
by have := max_card (members all_four); rewrite cardsT card_ord; case: #|_| => [|[|[|[|[]]]]].
Qed.

Example step_8_on_ring : 3 <= \sum_(order <- permutations (enum all_four.1))
  parted exact_rule ring all_four 2 (split_by exact_rule ring all_four order (pass_on ring all_four predT (@never _) order)).1.
Proof.
have nonzero : 1 <= light exact_rule ring all_four 2.
  suff pair : is_light exact_rule ring all_four 2 a c by rewrite /light (bigD1 a) //= (bigD1 c) //= pair.
  by rewrite /is_light !in_setT (@lambda_whole _ _ ring_is_lawful a c isT) -ab_is_min_cut.2; subsets.
rewrite -(@leq_pmul2l 8) //; apply: leq_trans (step_8_holds ring_is_lawful exact_is_rule whole_is_piece _).
  by rewrite cardsT card_ord; apply: leq_mul (leqnn 24) nonzero.
move=> lower small; apply: big1 => s _; apply: big1 => t _; apply/eqP; rewrite eqb0; apply/and4P => -[_ _ ne].
by rewrite (lambda_whole ring_is_lawful) //=; have := lambda_range ne; lia.
Qed.

Definition part_C_on_ring rounds := @part_C_holds _ _ _ _ _ rounds [:: 2; 3; 4] (ring_runs exact_is_rule)
  ltac:(by move=> s t x /lambda_range; rewrite /= !inE; lia).

(** The sparsifier, on the complete graph, which is one core *)

Definition complete (u v : 'I_4) : nat := u != v.

Ltac weights := rewrite /degree /cut ?between_weighs /weigh ?card_as_sum !big_ord_recl !big_ord0 ?inE.

Lemma complete_is_graph : is_graph complete 1.
Proof. by split=> // u v; rewrite /complete eq_sym eqxx leq_b1. Qed.

Lemma complete_degree v : degree complete v = 3.
Proof. by elim/vertexP: v; weights. Qed.

Example shaving_on_complete : is_core complete setT.
Proof.
have := @shaving_holds _ complete 1 3 setT 4 1 0 2 complete_is_graph; rewrite /= (_ : [set v in _ | _] = setT); first apply.
- by move=> s t _; rewrite !complete_degree.
- by move=> B _; rewrite cardsT card_ord; weights; subsets.
- by rewrite cardsT card_ord => -[|[|[|x]]] // *; [left | lia].
by apply/setP => v; rewrite !inE complete_degree; elim/vertexP: v; weights.
Qed.

Example absorbing_on_complete : is_core complete (a |: setT).
Proof. by apply: (absorbing_holds complete_is_graph shaving_on_complete); rewrite complete_degree; weights. Qed.

Example merging_on_complete : is_core complete (setT :|: setT).
Proof.
apply: (@merging_holds _ _ _ 3 _ _ complete_is_graph shaving_on_complete shaving_on_complete); last by weights.
by move=> v; rewrite complete_degree.
Qed.

Example star_transform_on_complete : lambda (star_cut complete (fun _ => Some tt)) (inl a) (inl b) = lambda (cut complete) a b.
Proof.
apply: (star_transform_holds complete_is_graph) => // -[].
by rewrite (_ : [set v | _] = setT); [apply: shaving_on_complete | apply/setP => v; rewrite !inE].
Qed.
