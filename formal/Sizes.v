(** Step 7: the size of a random pass, summed over all orders. *)
From Cuttree Require Import Base Cuts Orders Batches Sweeps Splits.

Section Sizes.
Variables (T : finType) (g : {set T} -> nat) (M K : {set T}).
Hypotheses (law : lawful g) (support : forall A, g (A :&: M) = g A) (terminals : K \subset M).
Local Notation value := (fun s : seq T => g [elements s]).
Local Notation orders := (permutations (enum K)).
Implicit Types (order prefix : seq T).

Lemma ordersP order : order \in orders -> [/\ uniq order, size order = #|K| & {subset order <= M}].
Proof.
rewrite mem_permutations => e; rewrite (perm_uniq e) enum_uniq (perm_size e) cardE; split=> // x.
by rewrite (perm_mem e) mem_enum; apply: subsetP.
Qed.

(* The smallest minimum cut of the first b terminals of a list from its others. *)
Definition group_cut b prefix := least g [elements take b prefix] ([elements prefix] :\: [elements take b prefix]).

Lemma groups_are_disjoint b groups prefix : uniq prefix -> {subset prefix <= M} -> groups * b <= size prefix ->
  \sum_(i < groups) #|group_cut b (rot (i * b) prefix)| <= #|M|.
Proof.
move=> distinct inside room; pose group (i : 'I_groups) := [elements take b (rot (i * b) prefix)].
have place i x : x \in group i -> x \in prefix /\ index x prefix %/ b = i.
  have fit : i * b + b <= size prefix by apply: leq_trans room; rewrite -mulSnr leq_mul2r ltn_ord orbT.
  have whole : b <= size (drop (i * b) prefix) by rewrite size_drop leq_subRL //; apply: leq_trans fit; apply: leq_addr.
  rewrite inE /rot takel_cat // => /(nthP x) [j]; rewrite size_takel // => small; rewrite nth_take // nth_drop => <-.
  have there : i * b + j < size prefix by apply: leq_trans fit; rewrite ltn_add2l.
  by rewrite mem_nth // index_uniq // divnMDl ?divn_small ?addn0 //; apply: leq_trans small.
have cut i : group_cut b (rot (i * b) prefix) = least g [elements take b (rot (i * b) prefix)] ([elements prefix] :\: [elements take b (rot (i * b) prefix)]).
  by rewrite /group_cut (_ : [elements rot _ prefix] = [elements prefix]) //; apply/setP => x; rewrite !inE mem_rot.
have apart i : group i \subset ~: ([elements prefix] :\: group i) by rewrite setCD subsetUr.
have avoids i j : i != j -> group i \subset ~: least g (group j) ([elements prefix] :\: group j).
  move=> ne; have [_ + _] := leastP law (apart j); rewrite subsetC; apply: subset_trans.
  apply/subsetP => x /place [mem e]; rewrite in_setD (in_set _ x) in_set mem andbT.
  by apply: contra ne => also; apply/eqP/ord_inj; rewrite -e; apply: (place j x _).2; rewrite inE.
apply: sum_disjoint => [i|i j ne]; rewrite !cut.
  by apply: (least_in_support law support (apart i)); apply/subsetP => x /place [/inside].
by apply: (least_apart law (leastP law (apart i)) (leastP law (apart j))); apply: avoids; rewrite // eq_sym.
Qed.

Lemma rotation_is_fair length shift (F : seq T -> nat) :
  \sum_(order <- orders) F (rot shift (take length order)) = \sum_(order <- orders) F (take length order).
Proof.
pose turned order := rot shift (take length order) ++ drop length order.
have same order : perm_eq (turned order) order by rewrite -{2}(cat_take_drop length order) perm_cat2r perm_rot.
have front order : take length (turned order) = rot shift (take length order).
  case: (leqP length (size order)) => [long|/ltnW short]; first by rewrite take_size_cat // size_rot size_takel.
  by rewrite take_oversize ?(perm_size (same _)) // /turned drop_oversize ?cats0.
rewrite -[RHS](@sum_rearranged _ _ _ turned) //; first by apply: eq_bigr => order _; rewrite front.
move=> a b e; have /rot_inj early : rot shift (take length a) = rot shift (take length b) by rewrite -!front e.
rewrite -(cat_take_drop length a) -(cat_take_drop length b) early; congr (_ ++ _).
by move/eqP: e; rewrite /turned early eqseq_cat // => /andP [_ /eqP].
Qed.

Definition batch_cut b a order := least g [elements take b (drop a order)] [elements take a order].

(* The groups have the batch's true size, which is less than b for the last one. *)
Lemma batch_is_small b j : j.+1 * (\sum_(order <- orders) #|batch_cut b (j * b) order|) <= #|K|`! * #|M|.
Proof.
set a := j * b; pose true_size := minn (b + a) #|K| - a; pose F prefix := #|group_cut true_size prefix|.
have size_prefix order : order \in orders -> size (take (b + a) order) = minn (b + a) #|K|.
  by move=> /ordersP [_ <- _]; rewrite size_take.
rewrite (eq_big_seq (fun order => F (rot a (take (b + a) order)))); last first.
  move=> order /[dup] /size_prefix sized /ordersP [/(take_uniq (b + a)) + _ _].
  rewrite /F /group_cut /batch_cut /rot take_size_cat ?size_drop ?sized // take_drop -(rot_uniq a) /rot.
  rewrite take_take ?leq_addl // cat_uniq => /and3P [_ /hasPn apart _]; congr #|least _ _ _|.
  by apply/setP => x; rewrite !inE mem_cat; case: (boolP (x \in take a order)) => [/apart ->|]; rewrite ?orbT ?orbF ?andNb.
rewrite rotation_is_fair -[j.+1]card_ord -sum_nat_const.
rewrite -(eq_bigr _ (fun (i : 'I_j.+1) _ => rotation_is_fair (b + a) (i * true_size) F)) exchange_big /=.
rewrite cardE -size_permutations ?enum_uniq // -sum_const_seq; apply: leq_sum_seq => order /[dup] mem /ordersP [distinct _ inside].
apply: groups_are_disjoint; [exact: take_uniq | by move=> x /mem_take/inside | rewrite size_prefix // mulSn].
have : j * true_size <= a by rewrite leq_mul2l /true_size; lia.
by case: (posnP true_size) => [->|]; rewrite ?muln0 // /true_size; lia.
Qed.

(* At least the sizes of the calls under that of the batch at position a. *)
Fixpoint below levels a order :=
  if levels is d.+1 then 2 * #|batch_cut (2 ^ d.+1) a order| + below d a order + below d (a + 2 ^ d) order else 0.

Lemma below_is_small d j : j * (\sum_(order <- orders) below d (j * 2 ^ d) order) <= 2 * d * (#|K|`! * #|M|).
Proof.
elim: d j => [|d IH] j /=; first by rewrite big1 ?muln0.
rewrite big_split /= big_split /= -big_distrr /=; have := batch_is_small (2 ^ d.+1) j.
have := IH (2 * j); have := IH (2 * j).+1.
have -> : (2 * j).+1 * 2 ^ d = j * 2 ^ d.+1 + 2 ^ d by rewrite expnS; lia.
have -> : 2 * j * 2 ^ d = j * 2 ^ d.+1 by rewrite expnS; lia.
by move: (\sum_(_ <- _) _) (\sum_(_ <- _) _) (\sum_(_ <- _) _) (_`! * _) => x y z w; lia.
Qed.

Local Notation cut_batch := (cut_batch value predT (@never T)).

Lemma batch_spends d a order region (s : progress T) : let positions := take (2 ^ d) (drop a order) in
  is_ready g false positions region s -> dropped s = [::] -> [elements sink s] = [elements take a order] ->
  spent (cut_batch d positions region s) <= spent s + size region + below d a order.
Proof.
have refusal x : ~~ predT (x : nat) -> false by [].
elim: d a region s => [|d IH] a region s /= ready none sunk.
  by case: (callP law refusal _ ready) => //= *; lia.
set positions := take _ _ in ready *; have early : take (2 ^ d) positions = take (2 ^ d) (drop a order).
  by rewrite take_take // leq_exp2l.
have late : drop (2 ^ d) positions = take (2 ^ d) (drop (a + 2 ^ d) order).
  by rewrite (addnC a) -drop_drop [RHS]take_drop addnn -mul2n -expnS.
case: ifP => [/take_oversize short|_].
  rewrite -short early in ready *; apply: leq_trans (IH _ _ _ ready none sunk) _.
  by rewrite leq_add2l addnAC leq_addl.
case: (callP law refusal _ ready) => // [|v X x _ distinct e small]; first lia.
have sized : size X = #|batch_cut (2 ^ d.+1) a order|.
  by rewrite -card_elements // e /target /live none sunk filter_predT.
have [_ new _ _] := ready; rewrite -(cat_take_drop (2 ^ d) positions) early late in new e; rewrite early late.
have [one two] := halves_are_ready (@never T) false law (spent s + x) new distinct e.
have /(cut_batch_sweeps (@never T) law refusal)/(_ one) swept : size (take (2 ^ d) (drop a order)) <= 2 ^ d.
  by rewrite size_take; case: ltnP.
have [none' sunk' _ _] := plain_sweep swept none.
apply: leq_trans (IH _ _ _ (two _ _ swept) none' _) _; first exact: stays_limited.
  by rewrite sunk' sunk takeD elements_cat setUC.
have /= := IH _ _ _ one none sunk; rewrite sized; move: small.
by move: (spent (cut_batch _ _ _ _)) #|_| (size region) => *; lia.
Qed.

Lemma pass_spends order : order \in orders ->
  spent (pass value predT (@never T) (enum M) order) <= \sum_(d < log2 #|K|) (#|M| + below d (2 ^ d) order).
Proof.
case/ordersP => + <-; case: order => // pivot later distinct inside; rewrite pass_after.
elim: (log2 _) => // h IH; rewrite afterS big_ord_recr /=.
have [//|swept ready] := @batches_sweep _ g predT (@never T) false law _ M pivot later support distinct inside h.
have [//|none sunk _ _] := plain_sweep swept.
apply: leq_trans (batch_spends ready none _) _; last by rewrite -cardE -addnA leq_add2r.
by rewrite sunk; case: (2 ^ h) (expn_gt0 2 h) => // i _; apply/setP => x; rewrite !inE orbC.
Qed.

Lemma passes_spend : \sum_(order <- orders) spent (pass value predT (@never T) (enum M) order) <= #|K|`! * (#|M| * log2 #|K| ^ 2).
Proof.
apply: leq_trans (leq_sum_seq pass_spends) _; rewrite exchange_big /=.
elim: (log2 _) => [|h IH]; first by rewrite big_ord0.
rewrite big_ord_recr /= big_split /= sum_const_seq size_permutations ?enum_uniq // -cardE.
have := below_is_small h 1; rewrite !mul1n => small; apply: leq_trans (leq_add IH (leq_add (leqnn _) small)) _.
by move: (_`!) #|M|; clear => *; lia.
Qed.

End Sizes.

Theorem step_7_holds : step_7.
Proof.
move=> T f p law own.
exact: passes_spend (piece_is_lawful law p) (members_support f p) (terminals_are_members own).
Qed.
