(** Peeling learns a submodular function, within its bound. *)
From mathcomp Require Import all_ssreflect ssralg ssrint.
From Cuttree Require Import Base.

Section Peeling.
Variables (T : finType) (f : {set T} -> nat) (E : rel T) (d : nat).
Hypotheses (sub : submodular f) (sym : symmetric E) (irr : irreflexive E).
Hypothesis unlinked : forall u w (A : {set T}), u != w -> u \notin A -> ~~ E u w -> marginal f u (w |: A) = marginal f u A.
Hypothesis degenerate : forall W : {set T}, W != set0 -> exists2 u, u \in W & #|[set w in W | E u w]| <= d.
Implicit Types (A B X left : {set T}) (links : {set T * T}).

(* A marginal never rises, so it lies between those of a smaller set and a larger one. *)
Lemma sandwich u B A X : B \subset A -> A \subset X -> u \notin X ->
  marginal f u B = marginal f u X -> marginal f u A = marginal f u B.
Proof.
have falls (P Q : {set T}) : P \subset Q -> [set u] \subset ~: Q -> f (u |: Q) + f P <= f (u |: P) + f Q.
  move=> a b; have := sub (u |: P) Q.
  have -> : u |: P :|: Q = u |: Q by sets.
  by have -> : (u |: P) :&: Q = P by sets.
move=> a b out; have c : [set u] \subset ~: X by rewrite sub1set inE.
have e : [set u] \subset ~: A by sets.
by have := falls _ _ a e; have := falls _ _ b c; rewrite /marginal; lia.
Qed.

Lemma bisect_finds_a_link levels u B R : size R <= 2 ^ levels -> u \notin B -> u \notin R ->
  marginal f u (B :|: [elements R]) != marginal f u B ->
  (bisect f levels u B R \in R) && E u (bisect f levels u B R).
Proof.
elim: levels B R => [|l IH] B R small a b differs /=.
  case: R small b differs => [|w [|//]] _ b.
    by rewrite (_ : B :|: _ = B) ?eqxx //; apply/setP => x; rewrite !inE orbF.
  rewrite /= mem_head /= (_ : B :|: _ = w |: B); last by apply/setP => x; rewrite !inE orbC.
  by apply: contraR => /unlinked -> //; rewrite inE in b.
have early : u \notin take (2 ^ l) R by apply: contra b; apply: mem_take.
have late : u \notin drop (2 ^ l) R by apply: contra b; apply: mem_drop.
case: ifPn => [changed|/negPn/eqP same].
  have [|/mem_take -> ->] // := andP (IH B (take (2 ^ l) R) _ a early changed).
  by rewrite size_take; case: ltnP.
have [|||/mem_drop -> ->] // := andP (IH (B :|: [elements take (2 ^ l) R]) (drop (2 ^ l) R) _ _ late _).
- by rewrite size_drop; move: small; rewrite expnS; lia.
- by rewrite !inE negb_or a.
rewrite same (_ : _ :|: _ :|: _ = B :|: [elements R]) //.
by apply/setP => x; rewrite !inE -orbA -mem_cat cat_take_drop.
Qed.

Definition edges := [set e | E e.1 e.2].

Lemma peel_is_right fuel m left links : links \subset edges ->
  (forall u w, ((u, w) \in links) = ((w, u) \in links)) -> #|edges| <= #|links| + 2 * m -> #|left| + m <= fuel ->
  let result := peel f fuel left links in
  [/\ result.2 <= (#|left| + m) * 2 ^ d.+2 + 2 * m * log2 #|T|,
      all (fun t : T * {set T} => t.2 \subset left) result.1 &
      forall X, Posz (f (X :&: left)) =
        (Posz (f set0) + \sum_(t <- result.1 | t.1 \in X) marginal f t.1 (X :&: t.2))%R].
Proof.
have nothing X : Posz (f (X :&: set0)) = (Posz (f set0) + 0)%R by rewrite setI0 GRing.addr0.
elim: fuel m left links => [|fuel IH] m left links real both count enough /=.
  have -> : left = set0 by apply: cards0_eq; lia.
  by split=> // X; rewrite big_nil.
case: pickP => [any mem|none]; last first.
  have -> : left = set0 by apply/setP => x; rewrite inE none.
  by split=> // X; rewrite big_nil.
case: arg_minnP => // u here fewest; set N := [set w in left | _]; set R := left :\ u :\: N.
have known w : w \in N -> E u w by rewrite inE => /andP [_ /(subsetP real)]; rewrite inE.
have not_own : u \notin N by apply/negP => /known; rewrite irr.
have tests : 4 * 2 ^ #|N| <= 2 ^ d.+2.
  have [|v a b] := @degenerate left; first by apply/set0Pn; exists u.
  rewrite !expnS mulnA leq_mul2l leq_exp2l //; apply: leq_trans (fewest _ a) (leq_trans _ b).
  by apply/subset_leq_card/subsetP => w; rewrite !inE => /andP [-> /(subsetP real)]; rewrite inE.
case: pickP => [B /andP []|agree] /=.
  rewrite powersetE eq_sym => inside differs; set w := bisect _ _ _ _ _.
  have /andP [] : (w \in enum R) && E u w.
    apply: bisect_finds_a_link.
    - by rewrite -cardE; apply: leq_trans (max_card _) (up_logP _ _).
    - by apply: contra not_own; apply: subsetP.
    - by rewrite mem_enum !inE eqxx andbF.
    by rewrite (_ : [elements enum R] = R) //; apply/setP => x; rewrite inE mem_enum.
  rewrite mem_enum !inE => /and3P [new ne there] link; rewrite there /= in new.
  set more := (u, w) |: _.
  have size_more : #|more| = #|links| + 2.
    by rewrite !cardsU1 !inE xpair_eqE (negPf ne) andbF (both w u) (negPf new) /= addn2.
  have real' : more \subset edges by rewrite !subUset real !sub1set !inE /= (sym w) link.
  have room := subset_leq_card real'.
  have [m' e] : exists m', m = m'.+1 by exists m.-1; clear -count size_more room; lia.
  have [|||cost ? ?] := IH m' left more real'; [|clear -e count size_more; lia | clear -e enough; lia |].
    by move=> x y; rewrite !inE !xpair_eqE (both x y) (andbC (y == u)) (andbC (y == w)) orbCA.
  by split=> //; move: (2 ^ _) (2 ^ _) (log2 _) cost tests; rewrite e; clear; lia.
have smaller : #|left| = #|left :\ u|.+1 by rewrite (cardsD1 u) here.
have [|cost within value] := IH m (left :\ u) links real both count; first by clear -smaller enough; lia.
split.
- rewrite smaller addSn (mulSn (_ + m)) -addnA.
  exact: leq_add tests cost.
- apply/andP; split; first by apply/subsetP => x; rewrite inE => /andP [].
  by apply: sub_all within => t /subset_trans; apply; apply: subsetDl.
move=> X; rewrite big_cons /=; case: ifP => held; last first.
  rewrite -value; congr (Posz (f _)); apply/setP => x; rewrite !inE.
  by case: eqP => // ->; rewrite held.
rewrite GRing.addrCA -value.
have near : N \subset left :\ u.
  by apply/subsetP => x a; rewrite in_setD1 (memPn not_own _ a); move: a; rewrite inE => /andP [].
have /negbT := agree (X :&: N); rewrite /= powersetE subsetIr negbK => /eqP same.
rewrite -(@sandwich u _ (X :&: (left :\ u)) _ _ _ _ same).
- rewrite /marginal (_ : u |: _ = X :&: left); first by clear; lia.
  by apply/setP => x; rewrite !inE; case: eqP => // ->; rewrite held here.
- exact: setIS.
- by rewrite /R; move: (left :\ u) (N) => P Q; sets.
by rewrite in_setU in_setI (negPf not_own) andbF !inE eqxx andbF.
Qed.

End Peeling.

Theorem learning_holds : learning.
Proof.
move=> T f E m d fuel sub sym irr unlinked count degenerate enough.
have [||||] := @peel_is_right T f E d sub sym irr unlinked degenerate fuel m setT set0.
- exact: sub0set.
- by move=> u w; rewrite !inE.
- by rewrite cards0.
- by rewrite cardsT.
case: peel => tables queries /=; rewrite cardsT => cost _ value; split=> // X.
by rewrite -value setIT.
Qed.
