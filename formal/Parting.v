(** Step 8: a random pass parts an eighth of the light pairs, summed over all orders. *)
From Cuttree Require Import Base Cuts Orders Batches Sweeps Splits Turns Coverage.

Section Parting.
Variables (T : finType) (r : rule) (f : {set T} -> nat) (p : piece T) (level : nat).
Hypotheses (law : lawful f) (ruled : is_rule r) (own : is_piece p).
Hypothesis lowest : forall lower, lower < level -> light r f p lower = 0.
Local Notation g := (function_of f p).
Local Notation k := #|p.1|.
Local Notation is_light := (is_light r f p level).
Let glaw : lawful g := piece_is_lawful law p.

Lemma step_rises : rises (step r).
Proof. by case: ruled. Qed.

Lemma none_is_lighter s t : s \in p.1 -> t \in p.1 -> s != t -> level <= step r (lambda g s t).
Proof.
move=> a b ne; rewrite leqNgt; apply/negP => /lowest.
by rewrite /light (bigD1 s) //= (bigD1 t) //= /Statements.is_light a b ne leqnn.
Qed.

Definition smallest v pivot := least g [set v] [set pivot].

Lemma smallestP v pivot : v != pivot ->
  [/\ is_least g [set v] [set pivot] (smallest v pivot), v \in smallest v pivot & pivot \notin smallest v pivot].
Proof.
move=> ne; have /(leastP glaw) is_smallest : [set v] \subset ~: [set pivot] by rewrite sub1set !inE.
by have [+ + _] := is_smallest; rewrite subsetC !sub1set inE.
Qed.

Definition small_cuts pivot := [set v | is_light v pivot && (2 * #|p.1 :&: smallest v pivot| <= k)].

(* The two smallest cuts of a pair are disjoint, so one has at most half of the terminals. *)
Lemma light_has_small_cut : light r f p level <= 2 * \sum_pivot #|small_cuts pivot|.
Proof.
rewrite (eq_bigr _ (fun pivot _ => card_as_sum (small_cuts pivot))) mul2n -addnn [X in _ + X]exchange_big -big_split /=.
apply: leq_sum => s _; rewrite -big_split /=; apply: leq_sum => t _; rewrite !inE.
have -> : is_light t s = is_light s t by rewrite /Statements.is_light (lambdaC glaw) eq_sym andbCA.
case: (boolP (is_light s t)) => // /and4P [_ _ ne _] /=.
have [one _ a] := smallestP ne; rewrite eq_sym in ne; have [two _ b] := smallestP ne.
have apart : smallest s t \subset ~: smallest t s by apply: (least_apart glaw one two); rewrite sub1set inE.
have := subset_leq_card (setIS p.1 apart); rewrite -setDE; have := cardsID (smallest t s) p.1.
by case: (leqP (2 * _) _) => //; case: (leqP (2 * _) _) => //; lia.
Qed.

Section Pivot.
Variable pivot : T.
Local Notation U := (small_cuts pivot).
Local Notation S v := (smallest v pivot).

Definition is_under x v := [&& v \in U, x \in p.1 & x \in S v].

Lemma small_cutsP v : v \in U ->
  [/\ v \in p.1, pivot \in p.1, v != pivot, step r (g (S v)) <= level & 2 * #|p.1 :&: S v| <= k].
Proof. by rewrite inE => /andP [/and4P [? ? ne ?] ?]; rewrite /smallest least_lambda. Qed.

Lemma cut_is_light v s t : v \in U -> s \in p.1 -> t \in p.1 -> s \in S v -> t \notin S v -> is_light s t.
Proof.
move=> /small_cutsP [_ _ _ low _] a b c /negPf d; have cut : parts (S v) s t by rewrite /parts c d.
by rewrite /Statements.is_light a b (parts_neq cut); apply/(leq_trans _ low)/step_rises/lambda_le.
Qed.

Lemma under_is_inside x v : is_under x v -> x \in U /\ S x \subset S v.
Proof.
move=> /and3P [mem a b]; have [_ there /smallestP [outer _ out] _ half] := small_cutsP mem.
have /smallestP [inner _ _] : x != pivot by apply: memPn b.
have sub : S x \subset S v by apply: (least_nested glaw inner outer); [rewrite sub1set | case: inner].
split=> //; rewrite inE (cut_is_light mem) //=; apply: leq_trans half.
by rewrite leq_mul2l subset_leq_card ?setIS.
Qed.

Lemma half_of_small_cuts : pivot \in p.1 ->
  k.-1`! * #|U| <= 2 * \sum_(later <- permutations (rem pivot (enum p.1))) #|covered is_under U later|.
Proof.
move=> there; rewrite cardE -(@size_rem _ pivot) ?mem_enum //; apply: half_is_covered.
- by move=> v x u /and3P [_ a b] /[dup] /and3P [c _ _] /under_is_inside [_ /subsetP sub]; rewrite /is_under c a sub.
- move=> x u v /and3P [mu _ a] /and3P [mv _ b]; rewrite /is_under mu mv.
  have [-> _ /smallestP [one _ _] _ _] := small_cutsP mu; have [-> _ /smallestP [two _ _] _ _] := small_cutsP mv.
  apply: contraTT b => /norP [c d]; rewrite -in_setC; apply: subsetP a.
  by apply: (least_apart glaw one two); rewrite sub1set inE.
- move=> v mem; split=> [|x /under_is_inside []] //.
  by rewrite /is_under mem; have [-> _ /smallestP []] := small_cutsP mem.
- exact/rem_uniq/enum_uniq.
by move=> v /small_cutsP [a _ ne _ _]; rewrite rem_filter ?enum_uniq // mem_filter mem_enum a andbT.
Qed.

Variable later : seq T.
Hypothesis shuffled : perm_eq (pivot :: later) (enum p.1).
Local Notation result := (pass_on f p predT (@never T) (pivot :: later)).
Local Notation new_pieces := (split_by r f p (pivot :: later) result).1.

Lemma first_gets_its_cut v : v \in U -> comes_first is_under v later -> exists2 c, c \in cuts result & set_of c = S v.
Proof.
move=> mem early; have [_ _ /smallestP [[lo hi min] _ out] _ _] := small_cutsP mem.
have [before [rest [e /hasPn clear]]] : exists before rest, later = before ++ v :: rest /\ ~~ has (is_under^~ v) before.
  elim: (later) early => // x l IH; rewrite /comes_first /=; case: ifP => [_ /eqP [->]|no /IH [a [b [-> ?]]]].
    by exists [::], l.
  by exists (x :: a), b; rewrite /= no.
have [//|_ _ _ /(_ _ _ _ e) [c found [_ cut]]] := plain_sweep (@pass_on_sweeps _ _ law p predT _ _ _ own shuffled false (fun _ => id)).
exists c; rewrite // cut; apply: (least_unique glaw); split=> // [|X a b].
  apply/subsetP => x inside; rewrite !inE negb_or (memPn out) // andbT; apply/negP => /[dup] /clear + there.
  by rewrite /is_under mem inside -(in_order shuffled) e inE mem_cat there orbT.
by apply: min => //; apply: (subset_trans b); rewrite setCS sub1set !inE eqxx orbT.
Qed.

Lemma small_cut_is_accepted v c : v \in U -> c \in cuts result -> set_of c = S v ->
  c \in accepted r (value_in f p) (pivot :: later) result.
Proof.
move=> /small_cutsP [_ there _ low half] found e; apply: accept_takes => [|x few]; first by rewrite mem_sort.
have [[_ _ [u [a ne reached]] [held out above _ _]] _] := cuts_right (pass_is_swept law predT (@never T) own shuffled) found.
have le := above _ held out; have [_ _ _ _] := ruled; apply => //.
  apply/eqP; rewrite eqn_leq (step_rises le) andbT /value_in e.
  exact: leq_trans low (leq_trans (none_is_lighter a there ne) (step_rises reached)).
rewrite (perm_size shuffled) -cardE; apply: leq_trans half; rewrite leq_mul2l; apply: (leq_trans few).
rewrite -size_filter -card_elements ?(filter_uniq _ (order_uniq shuffled)) //; apply/subset_leq_card/subsetP => y.
by rewrite -e inE mem_filter (in_order shuffled) !inE andbC.
Qed.

Lemma covered_is_parted : k * #|covered is_under U later| <= 2 * parted r f p level new_pieces.
Proof.
rewrite (card_as_sum (covered _ _ _)) !big_distrr /=; apply: leq_sum => s _.
case: (boolP (s \in _)); last by rewrite muln0.
rewrite inE muln1 => /exists_inP [v mem /andP [/and3P [_ a inside] early]].
have [c found e] := first_gets_its_cut mem early; have taken := small_cut_is_accepted mem found e.
apply: leq_trans (_ : 2 * #|p.1 :\: S v| <= _); first by have [_ _ _ _] := small_cutsP mem; have := cardsID (S v) p.1; lia.
rewrite leq_mul2l card_as_sum /=; apply: leq_sum => t _; case: (boolP (t \in _)) => // /setDP [b outside].
rewrite (cut_is_light mem) // lt0b /=; apply/hasPn => q /(split_parts (accepted_cuts_fit r law _ _ own shuffled) taken).
rewrite e => /orP [] /subsetP sub; apply/andP => -[/sub x /sub y]; first by rewrite y in outside.
by rewrite inE inside in x.
Qed.

End Pivot.

Lemma eighth_is_parted : k`! * light r f p level <= 8 * \sum_(order <- permutations (enum p.1))
  parted r f p level (split_by r f p order (pass_on f p predT (@never T) order)).1.
Proof.
apply: leq_trans (leq_mul (leqnn _) light_has_small_cut) _.
rewrite (bigID (mem p.1)) /= [X in _ + X]big1 ?addn0; last first.
  by move=> pivot out; apply: eq_card0 => v; apply: contraNF out => /small_cutsP [].
case: (posnP k) => [/card0_eq none|nonzero]; first by rewrite big_pred0 ?muln0.
rewrite sum_by_first ?enum_uniq -?cardE // big_enum /= !big_distrr /=; apply: leq_sum => pivot there.
have /(leq_mul (leqnn k)) := half_of_small_cuts there.
have shuffled later : later \in permutations (rem pivot (enum p.1)) -> perm_eq (pivot :: later) (enum p.1).
  by rewrite mem_permutations -(perm_cons pivot) => /permPl ->; rewrite perm_sym perm_to_rem ?mem_enum.
have := leq_sum_seq (fun later mem => covered_is_parted (shuffled later mem)); rewrite -!big_distrr /=.
have -> : k`! = k * k.-1`! by case: (k) nonzero.
lia.
Qed.

End Parting.

Theorem step_8_holds : step_8.
Proof. by move=> T r f p level; apply: eighth_is_parted. Qed.
