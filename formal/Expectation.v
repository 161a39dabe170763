(** Step 9: part C. The harmonic numbers of the light pairs bound the random rounds that remain. *)
From Cuttree Require Import Base Cuts Orders Batches Splits Turns Rounds Sizes Parting Harmonic.

Section Expectation.
Variables (T : finType) (r : rule) (f : {set T} -> nat) (steps : seq nat).
Hypotheses (law : lawful f) (ruled : is_rule r).
Local Notation n := #|T|.
Local Notation h := (log2 n).
Local Notation orders := (permutations (enum T)).
Hypothesis all_steps : forall (s t : T) x, s != t -> lambda f s t <= x ->
  x * earned r 1 <= lambda f s t * earned r n -> step r x \in steps.
Implicit Types (p q : piece T) (ps : seq (piece T)) (s : state T) (order : seq T).

(** Light pairs *)

Definition lights ps level := \sum_(p <- ps) light r f p level.

Lemma lights_fall k p ps F level : refines r f k p ps F -> lights ps level + parted r f p level ps <= light r f p level.
Proof.
move=> R; rewrite /lights exchange_big -big_split; apply: leq_sum => u _.
rewrite exchange_big -big_split; apply: leq_sum => v _ /=.
have was q : q \in ps -> is_light r f q level u v -> is_light r f p level u v && ((u \in q.1) && (v \in q.1)).
  move=> mem /and4P [a b ne low]; have /subsetP sub := refines_terminals R mem.
  rewrite /is_light a b ne (sub _ a) (sub _ b) !andbT /=; apply: leq_trans low; apply: (step_rises ruled).
  exact: (refines_lambda law ruled R mem ne a b).1.
case: (boolP (has (fun q => is_light r f q level u v) ps)) => [/hasP [q mem /(was _ mem)/andP [-> both]]|/hasPn none].
  rewrite (introT hasP (ex_intro2 _ _ q mem both)) addn0; apply: leq_trans (leq_b1 (u \in p.1)).
  by rewrite -(refines_partition u R); apply: leq_sum => q' _; rewrite /is_light; case: (u \in _); rewrite ?leq_b1.
by rewrite big1_seq => [|q /none/negPf ->] //; case: (is_light _ _ _ _ _ _); rewrite ?leq_b1.
Qed.

Lemma lights_are_even ps level : 2 * (lights ps level %/ 2) = lights ps level.
Proof.
rewrite mulnC divnK //; apply: dvdn_sum => p _; apply/dvdnP.
exists (\sum_u \sum_v (is_light r f p level u v && (enum_rank u < enum_rank v))).
rewrite muln2 -addnn [X in _ + X]exchange_big -big_split; apply: eq_bigr => u _; rewrite -big_split; apply: eq_bigr => v _ /=.
have -> : is_light r f p level v u = is_light r f p level u v.
  by rewrite /is_light (lambdaC (piece_is_lawful law p)) eq_sym andbCA.
case: (boolP (is_light _ _ _ _ _ _)) => // /and4P [_ _ + _].
by case: ltngtP => // /ord_inj/enum_rank_inj ->; rewrite eqxx.
Qed.

Lemma lights_are_few s level : is_valid r f [::] s -> lights (pieces s) level <= 2 ^ h * 2 ^ h.
Proof.
move=> /valid_splits/(lights_fall level) /(leq_trans (leq_addr _ _)) /leq_trans; apply.
apply: leq_trans (leq_mul (up_logP _ _) (up_logP _ _)) => //; rewrite -sum_nat_const; apply: leq_sum => u _.
by rewrite -sum1_card; apply: leq_sum => v _; apply: leq_b1.
Qed.

Lemma guided_round_keeps surprises order s : perm_eq order (enum T) -> {in pieces s, forall p, is_piece p} ->
  let s' := round r f true surprises order s in
  random s' = random s /\ forall level, lights (pieces s') level <= lights (pieces s) level.
Proof.
move=> shuffled; rewrite /round; elim/last_ind: (pieces s) => // ps p IH own; rewrite -cats1 foldl_cat /= in own *.
have [|-> fewer] := IH; first by move=> q mem; apply: own; rewrite mem_cat mem.
split=> [|level]; first exact: addn0.
rewrite /lights !big_cat big_seq1 /=; apply: leq_add (fewer _) _.
apply: leq_trans (leq_addr _ _) (lights_fall level (turn_refines law ruled _ _ _ (filtered_order p shuffled))).
by apply: own; rewrite mem_cat mem_head orbT.
Qed.

(** A random round without limits *)

Definition free_size p order := spent (pass_on f p predT (@never T) order).
Definition free_split p order := split_by r f p order (pass_on f p predT (@never T) order).
Local Notation within p order := [seq t <- order | t \in p.1].
Definition round_size ps order := \sum_(p <- ps) free_size p (within p order).
Definition round_pieces ps order := flatten [seq (free_split p (within p order)).1 | p <- ps].

Lemma round_is_free order s : total s + round_size (pieces s) order <= n * n %/ 4 ->
  let s' := round r f false (@never T) order s in
  [/\ pieces s' = round_pieces (pieces s) order, random s' = random s + round_size (pieces s) order & guided s' = guided s].
Proof.
rewrite /round /round_size /round_pieces; elim/last_ind: (pieces s) => [|ps p IH]; first by rewrite big_nil !addn0.
rewrite -cats1 foldl_cat big_cat big_seq1 map_cat flatten_cat /= cats0 addnA => small.
have [-> a b] := IH (leq_trans (leq_addr _ _) small).
rewrite /pass_on (@unlimited_pass _ _ _ _ (free_size p (within p order))) //; first by rewrite a b mul1n addn0 addnA.
by move=> x; rewrite /limits a b andbT; move: small; rewrite /total; move: (n * n %/ 4) ((n - 2) * _) => *; lia.
Qed.

Lemma sum_within p (F : seq T -> nat) :
  #|p.1|`! * (\sum_(order <- orders) F (within p order)) = n`! * \sum_(order <- permutations (enum p.1)) F order.
Proof. by have := sum_filtered (fun t => t \in p.1) F (enum_uniq T); rewrite -cardE {1 3}enumT -/(enum p.1) -cardE. Qed.

Lemma count_orders : size orders = n`!.
Proof. by rewrite size_permutations ?enum_uniq // -cardE. Qed.

Lemma rounds_spend s : is_valid r f [::] s ->
  \sum_(order <- orders) round_size (pieces s) order <= n`! * h ^ 2 * \sum_(p <- pieces s) (1 < #|p.1|) * #|members p|.
Proof.
move=> /valid_splits/refines_pieces own; rewrite exchange_big big_distrr; apply: leq_sum_seq => p /own piece /=.
rewrite -(leq_pmul2l (fact_gt0 #|p.1|)) sum_within; apply: leq_trans (leq_mul (leqnn _) (step_7_holds law piece)) _.
case: (ltnP 1 #|p.1|) => [_|]; last by case: #|p.1| => [|[]] //; rewrite !muln0.
have : log2 #|p.1| ^ 2 <= h ^ 2 by rewrite leq_exp2r // leq_up_log ?max_card.
by move=> le; rewrite mul1n mulnCA leq_mul // -mulnA leq_mul // mulnC leq_mul.
Qed.

Lemma few_members s : is_valid r f [::] s -> \sum_(p <- pieces s) (1 < #|p.1|) * #|members p| <= 2 * n.
Proof.
move=> /valid_splits R; have [_ /= members_sum] := refines_counts R.
have terminals : \sum_(p <- pieces s) #|p.1| = n.
  rewrite (eq_bigr _ (fun p _ => card_as_sum p.1)) exchange_big -cardsT card_as_sum.
  by apply: eq_bigr => u _; apply: refines_partition R.
apply: leq_trans (_ : \sum_(p <- pieces s) (#|members p| - 2 + #|p.1|) <= _).
  by apply: leq_sum => p _; case: ltnP => //=; lia.
rewrite big_split /= terminals mul2n -addnn leq_add2r; apply: (leq_trans members_sum).
exact: leq_trans (leq_subr _ _) (max_card _).
Qed.

Lemma round_lights_fall ps order level : {in ps, forall p, is_piece p} -> order \in orders ->
  lights (round_pieces ps order) level + \sum_(p <- ps) parted r f p level (free_split p (within p order)).1 <= lights ps level.
Proof.
rewrite mem_permutations => own shuffled; rewrite /lights big_flatten big_map -big_split; apply: leq_sum_seq => p /own piece.
exact: lights_fall (turn_refines law ruled _ _ piece (filtered_order p shuffled)).
Qed.

Lemma rounds_part ps level : {in ps, forall p, is_piece p} -> (forall lower, lower < level -> lights ps lower = 0) ->
  n`! * lights ps level <= 8 * \sum_(order <- orders) (lights ps level - lights (round_pieces ps order) level).
Proof.
move=> own lowest.
apply: leq_trans (_ : 8 * (\sum_(order <- orders) \sum_(p <- ps) parted r f p level (free_split p (within p order)).1) <= _); last first.
  by rewrite leq_mul2l; apply: leq_sum_seq => order /(round_lights_fall level own); lia.
rewrite exchange_big !big_distrr; apply: leq_sum_seq => p mem /=.
rewrite -(leq_pmul2l (fact_gt0 #|p.1|)) (mulnCA _ 8) (sum_within p (fun order => parted r f p level (free_split p order).1)).
rewrite mulnCA (mulnCA 8) leq_mul2l (step_8_holds law ruled (own _ mem)) ?orbT // => lower /lowest none.
by apply/eqP; rewrite -leqn0 -none; apply: (leq_term (fun p => light r f p lower)).
Qed.

(** The potential, in units of 1/N of a round *)

Local Notation N := (2 ^ h * 2 ^ h)`!.
Definition rounds_left ps level := 8 * harmonic N (lights ps level %/ 2).
Definition potential ps := \sum_(level <- steps) rounds_left ps level.

Lemma rounds_left_fall ps ps' level : lights ps' level <= lights ps level -> rounds_left ps' level <= rounds_left ps level.
Proof. by move=> le; rewrite leq_mul2l; apply/harmonic_rises/leq_div2r. Qed.

Lemma lowest_step s : is_valid r f [::] s -> has (fun p => 1 < #|p.1|) (pieces s) -> exists level,
  [/\ level \in steps, 0 < lights (pieces s) level & forall lower, lower < level -> lights (pieces s) lower = 0].
Proof.
move=> /valid_splits R /hasP [p mem /card_gt1P [u [v [a b ne]]]].
have counts q x y level : q \in pieces s -> is_light r f q level x y -> 0 < lights (pieces s) level.
  move=> there yes; apply: leq_trans (leq_term (fun p => light r f p level) there).
  by rewrite /light (bigD1 x) //= (bigD1 y) //= yes.
have nonzero : exists level, 0 < lights (pieces s) level.
  by exists (step r (lambda (function_of f p) u v)); apply: (counts p u v); rewrite // /is_light a b ne /=.
case: (ex_minnP nonzero) => level positive min; exists level; split=> //; last first.
  by move=> lower; apply: contraTeq; rewrite -lt0n -leqNgt; apply: min.
case: (boolP (has (fun q => [exists x, exists y, is_light r f q level x y]) (pieces s))) => [|/hasPn none]; last first.
  move: positive; rewrite /lights big1_seq // => q /none /existsPn no.
  by apply: big1 => x _; apply: big1 => y _; move/existsPn/(_ y)/negPf: (no x) => ->.
move=> /hasP [q there /existsP [x /existsP [y /and4P [c d other low]]]].
have /eqP <- : step r (lambda (function_of f q) x y) == level.
  by rewrite eqn_leq low; apply/min/(counts q x y); rewrite // /is_light c d other /=.
by have [] := refines_lambda law ruled R there other c d; rewrite lambda_whole //; apply: all_steps.
Qed.

Lemma potential_falls s : is_valid r f [::] s ->
  \sum_(order <- orders) potential (round_pieces (pieces s) order) + has (fun p => 1 < #|p.1|) (pieces s) * (n`! * N)
    <= n`! * potential (pieces s).
Proof.
move=> valid; have own := refines_pieces (valid_splits valid); rewrite /= in own.
have fewer level order : order \in orders -> lights (round_pieces (pieces s) order) level <= lights (pieces s) level.
  by move=> /(round_lights_fall level own); apply/leq_trans/leq_addr.
have each level : \sum_(order <- orders) rounds_left (round_pieces (pieces s) order) level <= n`! * rounds_left (pieces s) level.
  by rewrite -count_orders -sum_const_seq; apply: leq_sum_seq => order /(fewer level); apply: rounds_left_fall.
rewrite exchange_big big_distrr /=; case: (boolP (has _ _)) => [|_]; last by rewrite addn0; apply: leq_sum.
move=> /(lowest_step valid) [level [mem positive lowest]]; rewrite !(big_rem _ mem) /= addnAC mul1n.
apply: leq_add; last exact: leq_sum.
have := rounds_part own lowest; have := lights_are_few level valid; move: positive.
pose left order := lights (round_pieces (pieces s) order) level %/ 2.
have := lights_are_even (pieces s) level; rewrite {2}/rounds_left; set P := _ %/ 2 => <- positive few.
have unit : N %/ P * P = N by apply: unit_divides; move: (P) (2 ^ h * _) positive few => *; lia.
rewrite [X in _ <= 8 * X -> _](eq_bigr (fun order => 2 * (P - left order))) -?big_distrr /=; last first.
  by move=> order _; rewrite mulnBr /left lights_are_even.
have := leq_sum_seq (fun order mem => harmonic_falls N (leq_div2r 2 (fewer level order mem))).
rewrite big_split /= -big_distrl /= sum_const_seq count_orders -/P /left.
set before := harmonic N P; set after := \sum_(_ <- _) harmonic _ _; set gone := \sum_(_ <- _) (_ - _).
move: (N %/ P) unit => d <-.
by move: before after gone (P) (n`!); clear => ? ? ? ? ? one /(leq_mul (leqnn d)); lia.
Qed.

(* What a run has spent and may yet spend, in units of 1/N, if the first limit does not bind. *)
Definition forecast spent ps := N * (2 * spent + n * h ^ 3) + 4 * n * h ^ 2 * potential ps.

Lemma forecast_holds s : is_valid r f [::] s ->
  \sum_(order <- orders) forecast (random s + round_size (pieces s) order) (round_pieces (pieces s) order)
    <= n`! * forecast (random s) (pieces s).
Proof.
move=> valid; rewrite big_split -!big_distrr big_split -big_distrr big_split /= !sum_const_seq count_orders.
have : \sum_(order <- orders) round_size (pieces s) order <= n`! * h ^ 2 * (has (fun p => 1 < #|p.1|) (pieces s) * (2 * n)).
  apply: leq_trans (rounds_spend valid) (leq_mul (leqnn _) _); case: (boolP (has _ _)) => [_|/hasPn none].
    by rewrite mul1n few_members.
  by rewrite big1_seq // => p /none/negPf ->.
move=> /(leq_mul (leqnn (2 * N))); have /(leq_mul (leqnn (4 * n * h ^ 2))) := potential_falls valid.
rewrite /forecast; move: (\sum_(_ <- _) _) (\sum_(_ <- _) _) (potential _) (nat_of_bool _) (h ^ 2) (h ^ 3) N n`!.
by move: n (random s); clear => *; lia.
Qed.

Lemma runs_spend rounds g s : is_guide g -> is_valid r f [::] s ->
  N * (\sum_(seed <- seeds T rounds) total (run r f g s seed)) <= size (seeds T rounds) * (5 * forecast (random s) (pieces s)).
Proof.
elim: rounds g s => [|rounds IH] g s guiding valid.
  rewrite big_seq1 /= mul1n /forecast /total; have /(leq_mul (leqnn N)) := valid_guided valid.
  by move: N (n * _ ^ 3) (4 * _ * _ * _) => *; lia.
rewrite seedsS big_allpairs_dep size_allpairs count_orders /=; set s1 := round r f true _ _ s.
have [valid1 _] := round_is_valid law ruled true (g [::]).2 (guiding [::]) valid; rewrite -/s1 in valid1.
have [] := guided_round_keeps (g [::]).2 (guiding [::]) (refines_pieces (valid_splits valid)); rewrite -/s1 => same fewer.
have lower : forecast (random s1) (pieces s1) <= forecast (random s) (pieces s).
  by rewrite same leq_add2l leq_mul // leq_sum // => level _; apply/rounds_left_fall/fewer.
apply: leq_trans (_ : size (seeds T rounds) * (5 * \sum_(order <- orders)
    forecast (random s1 + round_size (pieces s1) order) (round_pieces (pieces s1) order)) <= _); last first.
  rewrite (mulnC n`!) -mulnA (mulnCA n`!); do 2 apply: leq_mul => //.
  exact: leq_trans (forecast_holds valid1) (leq_mul _ lower).
rewrite [in X in _ <= X]mulnA big_distrr [X in _ <= X]big_distrr /=; apply: leq_sum_seq => order; rewrite mem_permutations -mulnA => shuffled.
have [valid2 _] := round_is_valid law ruled false (@never T) shuffled valid1.
have guiding' : is_guide (fun past => g (order :: past)) by move=> past; apply: guiding.
case: (leqP (total s1 + round_size (pieces s1) order) (n * n %/ 4)) => [/round_is_free [<- <- _]|binds]; first exact: IH.
rewrite big_distrr -sum_const_seq /=; apply: leq_sum_seq => seed mem.
have [/valid_is_within_B within_B _] := run_is_valid law ruled guiding' mem valid2.
apply: leq_trans (leq_mul (leqnn 5) (leq_addr _ _)); rewrite mulnCA leq_mul //; apply: (leq_trans within_B).
have : (n - 1) * (n - 2) <= n * n by apply: leq_mul; apply: leq_subr.
by move: binds (valid_guided valid1); rewrite /total; move: (n * n) ((n - 1) * _) (n * _ ^ 3) => *; lia.
Qed.

Lemma first_forecast opening : is_valid r f [::] (State [:: whole T] [::] 0 opening) ->
  forecast 0 [:: whole T] <= N * ((48 * size steps + 1) * n * h ^ 3).
Proof.
move=> valid; have : potential [:: whole T] <= size steps * (12 * h * N).
  rewrite -sum_const_seq; apply: leq_sum => level _; apply: harmonic_of_pairs.
  by rewrite lights_are_even; apply: lights_are_few valid.
by move/(leq_mul (leqnn (4 * n * h ^ 2))); rewrite /forecast; move: (potential _) N => a b; move: h n => *; lia.
Qed.

End Expectation.

Theorem part_C_holds : part_C.
Proof.
move=> T r f g opening rounds steps n [law ruled guiding /(start_is_valid r f) valid] all_steps.
rewrite -(leq_pmul2l (fact_gt0 (2 ^ log2 n * 2 ^ log2 n))).
rewrite /ordered -/(whole T) /n; apply: leq_trans (runs_spend law ruled all_steps rounds guiding valid) _.
rewrite [X in _ <= X]mulnCA leq_mul // -!(mulnA 5) (mulnCA _ 5) leq_mul //.
exact: first_forecast valid.
Qed.
