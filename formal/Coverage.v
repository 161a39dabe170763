(** In a forest of nested sets, those whose owner comes first in a shuffle cover half on average. *)
From Cuttree Require Import Base Orders.

Section Coverage.
Variables (T : finType) (under : rel T).
Hypothesis nested : transitive under.
Hypothesis laminar : forall x u v, under x u -> under x v -> under u v || under v u.
Implicit Types (W : {set T}) (order : seq T).

Definition comes_first v order := ohead [seq x <- order | under x v] == Some v.
Definition covered W order := [set x | [exists v in W, under x v && comes_first v order]].
Definition is_closed W := {in W, forall v, under v v /\ forall x, under x v -> x \in W}.
Definition down W y := [set x in W | (y \in W) && under x y].
Definition up W y := [set x in W | (y \in W) && under y x].
Definition rest W y := W :\: (down W y :|: up W y).

Lemma restP W y v : is_closed W -> v \in rest W y -> [/\ v \in W, ~~ under y v & ~~ ((y \in W) && under v y)].
Proof.
move=> closed; rewrite !inE => /andP [+ mem]; rewrite mem /= => /norP [a b]; split=> //.
by apply: contra b => /[dup] /(closed _ mem).2 -> ->.
Qed.

Lemma rest_avoids W y v x : is_closed W -> v \in rest W y -> under x v -> x \notin down W y.
Proof.
move=> closed /(restP closed) [mem a b] c; rewrite inE; apply/and3P => -[_ there /(laminar c)].
by rewrite (negPf a) orbF; apply/negP; rewrite there in b.
Qed.

Lemma rest_is_closed W y : is_closed W -> is_closed (rest W y).
Proof.
move=> closed v left; have [/closed [own inside] a _] := restP closed left; split=> // x c.
rewrite in_setD in_setU (negPf (rest_avoids closed left c)) inE inside //= andbT.
by apply: contra a => /andP [_ /nested]; apply.
Qed.

Lemma covered_by_first W y order : is_closed W -> #|down W y| + #|covered (rest W y) order| <= #|covered W (y :: order)|.
Proof.
move=> closed; rewrite -cardsUI (_ : _ :&: _ = set0) ?cards0 ?addn0; last first.
  apply/setP => x; rewrite in_setI in_set0 andbC; apply/andP => -[]; rewrite inE => /exists_inP [v left /andP [c _]].
  exact/negP/(rest_avoids closed left c).
apply/subset_leq_card/subsetP => x; rewrite !inE => /orP [/and3P [_ mem c]|/exists_inP [v left early]]; apply/exists_inP.
  by exists y; rewrite // c /comes_first /= (closed _ mem).1 /=.
by have [mem /negPf a _] := restP closed left; exists v; rewrite // /comes_first /= a.
Qed.

Theorem half_is_covered W s : is_closed W -> uniq s -> {subset W <= s} ->
  (size s)`! * #|W| <= 2 * \sum_(order <- permutations s) #|covered W order|.
Proof.
move e: (size s) => n; elim: n W s e => [|n IH] W s e closed distinct inside.
  by rewrite (_ : W = set0) ?cards0 //; apply/setP => x; rewrite inE; apply/negP => /inside; rewrite (size0nil e).
have balance : \sum_(y <- s) #|down W y| = \sum_(y <- s) #|up W y|.
  have all_of (F : T -> {set T}) : (forall y x, x \in F y -> y \in W) -> \sum_(y <- s) #|F y| = \sum_y \sum_x (x \in F y).
    move=> only; rewrite big_uniq // big_mkcond; apply: eq_bigr => y _; case: ifPn => [_|out]; first exact: card_as_sum.
    by rewrite big1 // => x _; rewrite (contraNF (fun a => inside _ (only _ _ a)) out).
  rewrite !all_of 1?exchange_big; try by move=> y x; rewrite inE => /and3P [].
  by apply: eq_bigr => x _; apply: eq_bigr => y _; rewrite !inE andbCA.
rewrite -(leq_add2r (n`! * \sum_(y <- s) #|up W y|)) -{1}balance sum_by_first ?e // factS -mulnA -e -sum_const_seq.
rewrite !big_distrr -!big_split /=; apply: leq_sum_seq => y mem.
have shorter : size (rem y s) = n by rewrite size_rem ?e.
have left : {subset rest W y <= rem y s}.
  move=> v /(restP closed) [there a _]; rewrite mem_rem_uniq //; apply/andP; split; last exact: inside.
  by apply: contraNneq a => <-; apply: (closed _ there).1.
have := IH _ _ shorter (@rest_is_closed W y closed) (rem_uniq _ distinct) left.
have := @leq_sum_seq _ (permutations (rem y s)) _ _ (fun order _ => covered_by_first y order closed).
rewrite big_split /= sum_const_seq size_permutations ?rem_uniq // shorter.
have : #|W| <= #|rest W y| + (#|down W y| + #|up W y|).
  rewrite -(cardsID (down W y :|: up W y) W) addnC leq_add2l.
  exact: leq_trans (subset_leq_card (subsetIr _ _)) (leq_card_setU _ _).
by move/(leq_mul (leqnn n`!)); lia.
Qed.

End Coverage.
