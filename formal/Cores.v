(** No minimum cut splits a core of the rule AllPairs, and the star transform keeps the value of each. *)
From Cuttree Require Import Base Cuts.

Section Graphs.
Variables (T : finType) (w : T -> T -> nat) (h : nat).
Hypothesis graph : is_graph w h.
Implicit Types (A B K W Z : {set T}) (F G : T -> T -> nat).
Local Notation between := (between w).
Local Notation cut := (cut w).
Local Notation degree := (degree w).

Definition weigh F := \sum_u \sum_v w u v * F u v.

Lemma between_weighs A B : between A B = weigh (fun u v => (u \in A) && (v \in B)).
Proof.
rewrite /Statements.between big_mkcond; apply: eq_bigr => u _; case: (u \in A); last by rewrite big1 // => v _; rewrite muln0.
by rewrite big_mkcond; apply: eq_bigr => v _; case: (v \in B); rewrite ?muln0 ?muln1.
Qed.

Lemma weighD F G : weigh F + weigh G = weigh (fun u v => F u v + G u v).
Proof. by rewrite -big_split; apply: eq_bigr => u _; rewrite -big_split; apply: eq_bigr => v _; rewrite mulnDr. Qed.

Lemma weigh_le F G : (forall u v, u != v -> F u v + F v u <= G u v + G v u) -> weigh F <= weigh G.
Proof.
have both H : weigh H + weigh H = weigh (fun u v => H u v + H v u).
  rewrite -weighD; congr addn; rewrite /weigh exchange_big; apply: eq_bigr => u _; apply: eq_bigr => v _.
  by have [-> _ _] := graph.2 u v.
move=> le; rewrite -leq_double -!addnn !both; apply: leq_sum => u _; apply: leq_sum => v _.
by case: (eqVneq u v) => [<-|/le ?]; [have [_ -> _] := graph.2 u u | apply: leq_mul].
Qed.

(* Compares sums of weights between sets edge by edge. *)
Ltac edges :=
  let u := fresh "u" in let v := fresh "v" in
  rewrite /Statements.degree /Statements.cut !between_weighs ?weighD; apply: weigh_le => u v _;
  repeat match goal with H : is_true (_ \subset _) |- _ => move/subsetP: H => H; move/implyP: (H u); move/implyP: (H v); clear H end;
  rewrite ?inE;
  repeat match goal with
  | |- context [?x \in ?A] => case: (x \in A) => //=
  | |- context [?x == ?y] => case: (x == y) => //=
  end; done.

Lemma cut_is_lawful : lawful cut.
Proof. by split=> [A B|A]; [|apply/eqP; rewrite eqn_leq; apply/andP; split]; edges. Qed.

Lemma between_is_light A B : between A B <= #|A| * (#|B| * h).
Proof.
rewrite -sum_nat_const; apply: leq_sum => u _; rewrite -sum_nat_const; apply: leq_sum => v _.
by have [] := graph.2 u v.
Qed.

Definition is_side A s t := is_min_cut cut A s t /\ s \in A.

Lemma other_end A s t : is_side A s t -> t \notin A.
Proof. by move=> [[+ _] held]; rewrite /parts held; case: (t \in A). Qed.

Lemma other_side A s t : is_side A s t -> is_side (~: A) t s.
Proof.
move=> /[dup] /other_end out [[p min] _]; split; last by rewrite inE.
by split; rewrite ?parts_complement 1?partsC // (symm cut_is_lawful) (lambdaC cut_is_lawful).
Qed.

Lemma side_is_light A s t : is_side A s t -> cut A <= minn (degree s) (degree t).
Proof.
move=> [[/parts_neq ne ->] _]; rewrite leq_min (lambda_le _ (parts_single ne)) (lambdaC cut_is_lawful).
by apply/lambda_le/parts_single; rewrite eq_sym.
Qed.

(* Moving vertices across does not lower a minimum cut. *)
Lemma moving A s t Z : is_side A s t -> Z \subset A :\ s -> between Z (~: A) <= between Z (A :\: Z).
Proof.
move=> /[dup] /other_end/negPf out [[_ min] held]; rewrite subsetD1 => /andP [sub stays].
have : cut A <= cut (A :\: Z) by rewrite min lambda_le // /parts !inE stays held out andbF.
have : cut (A :\: Z) + between Z (~: A) <= cut A + between Z (A :\: Z) by edges.
lia.
Qed.

Lemma friendly A s t u : is_side A s t -> u \in A :\ s -> degree u <= 2 * between [set u] (A :\ u).
Proof.
rewrite -sub1set => side /[dup] sub /(moving side).
have : degree u <= between [set u] (~: A) + between [set u] (A :\ u) by edges.
lia.
Qed.

Lemma core_by K : (forall A s t u v, is_side A s t -> u \in K -> v \in K -> u \in A :\ s -> v \in ~: A :\ t -> False) -> is_core w K.
Proof.
move=> none A s t min u v; wlog held : A min / s \in A.
  move=> wlog; case: (boolP (s \in A)) => [|out]; first exact: wlog.
  rewrite -parts_complement; apply: wlog; last by rewrite inE.
  by case: min => p e; split; rewrite ?parts_complement ?(symm cut_is_lawful).
rewrite !inE => /and3P [a b c] /and3P [d e g]; rewrite /parts.
case x: (u \in A); case y: (v \in A) => //; [case: (none A s t u v) | case: (none A s t v u)] => //.
all: by rewrite !inE ?x ?y ?a ?b ?d ?e.
Qed.

Lemma core_stays K A s t u : is_core w K -> is_side A s t -> u \in K -> u \in A :\ s -> K \subset t |: A.
Proof.
move=> core side mem /setD1P [ne inside]; apply/subsetP => v there; rewrite !inE.
case: (eqVneq v t) => //= other; case: (eqVneq v s) => [->|also]; first by case: side.
have := core _ _ _ side.1 u v; rewrite !inE mem there other also ne (memPn (other_end side)) // /parts inside.
by case: (v \in A) => //; apply.
Qed.

Lemma absorbs K v : is_core w K -> degree v - between [set v] K + h < (degree v + 1) %/ 2 -> is_core w (v |: K).
Proof.
move=> core heavy; have stays A s t u : is_side A s t -> u \in K -> u \in A :\ s -> v \in ~: A :\ t -> False.
  move=> side mem a b; have := friendly (other_side side) b; have sub := core_stays core side mem a.
  have := between_is_light [set v] [set t]; rewrite !cards1.
  have : between [set v] (~: A :\ v) + between [set v] K <= degree v + between [set v] [set t].
    have diagonal X : between [set v] X = between [set v] (X :\ v).
      rewrite /Statements.between !big_set1; case: (boolP (v \in X)) => [/(big_setD1 _) ->|out].
        by have [_ -> _] := graph.2 v v.
      by apply: eq_bigl => x; rewrite !inE andb_idl // => /(memPn out).
    by rewrite (diagonal K); edges.
  lia.
apply: core_by => A s t x y side /setU1P [->|a] /setU1P [->|b] c d.
- by move: c d; rewrite !inE => /andP [_ ->] /andP [].
- by apply: stays (other_side side) b d _; rewrite setCK.
- exact: stays side a c d.
by move: d (subsetP (core_stays core side a c) _ b); rewrite !inE => /andP [/negPf -> /negPf ->].
Qed.

Lemma merges largest K K' : is_core w K -> is_core w K' -> (forall v, degree v <= largest) ->
  3 * largest < between K K' -> is_core w (K :|: K').
Proof.
move=> core core' light heavy.
have together X Y A s t u v : is_core w X -> is_core w Y -> is_side A s t -> u \in X -> v \in Y ->
    u \in A :\ s -> v \in ~: A :\ t -> between X Y <= 3 * largest.
  move=> one two side a b c d; have sub := core_stays one side a c; have sub' := core_stays two (other_side side) b d.
  have own : [set s] \subset A by rewrite sub1set; case: side.
  have own' : [set t] \subset ~: A by rewrite sub1set inE (other_end side).
  have total x : between [set x] setT = degree x.
    rewrite /Statements.degree /Statements.cut /Statements.between !big_set1 (big_setD1 x) // setTD.
    by have [_ -> _] := graph.2 x x.
  have : between X Y <= cut A + between [set s] setT + between [set t] setT by edges.
  by rewrite !total; have := side_is_light side; have := light s; have := light t; lia.
have swapped : between K K' <= between K' K by edges.
have whole X A s t u v : is_core w X -> is_side A s t -> u \in X -> v \in X -> u \in A :\ s -> v \in ~: A :\ t -> False.
  by move=> one side a b c; move: (subsetP (core_stays one side a c) _ b); rewrite !inE => + /andP [/negPf x /negPf y]; rewrite x y.
apply: core_by => A s t u v side /setUP [a|a] /setUP [b|b] c d.
- exact: whole core side a b c d.
- by have := together _ _ _ _ _ _ _ core core' side a b c d; lia.
- by have := together _ _ _ _ _ _ _ core' core side a b c d; lia.
exact: whole core' side a b c d.
Qed.

(** Shaving *)

Lemma side_size W A s t u : is_side A s t -> u \in W -> u \in A :\ s ->
  ((degree u + 1) %/ 2 - between [set u] (~: W) + h - 1) %/ h + 1 <= #|W :&: A|.
Proof.
move=> side mem /[dup] /setD1P [_ inside] /(friendly side); rewrite (cardsD1 u (W :&: A)) inE mem inside add1n addn1 ltnS.
have : between [set u] (A :\ u) <= between [set u] (~: W) + between [set u] (W :&: A :\ u) by edges.
have := between_is_light [set u] (W :&: A :\ u); rewrite cards1 -[_ %/ h <= _]ltnS ltn_divLR; last by case: graph.
by have := graph.1; lia.
Qed.

Lemma second_limit W A s t : is_side A s t -> 1 < #|W :&: A| ->
  between (W :&: A :\ s) (W :\: (W :&: A :\ s)) <= 2 * h * (#|W :&: A| - 1) + minn (between (W :&: A :\ s) (~: W)) (2 * h * #|~: W|).
Proof.
move=> side several; set B := W :&: A :\ s; have own : [set s] \subset A by rewrite sub1set; case: side.
have split_up : between B (W :\: B) <= between B (W :\: A) + between B (W :&: [set s]) by rewrite /B; edges.
have part : between B (W :\: A) <= between B (W :&: [set s]) + between B (~: W).
  apply: leq_trans (leq_trans (@moving _ _ _ B side (setSD _ (subsetIr _ _))) _); by rewrite /B; edges.
have all : between B (W :\: A) <= (#|B| + #|~: W|) * h.
  apply: leq_trans (leq_trans (moving side (subxx _)) _); first by rewrite /B; edges.
  apply: leq_trans (_ : between (A :\ s) [set s] <= _); first by edges.
  apply: leq_trans (between_is_light _ _) _; rewrite cards1 mul1n leq_mul //.
  by apply: leq_trans (leq_card_setU _ _); apply: subset_leq_card; rewrite /B; sets.
have := between_is_light B (W :&: [set s]); move: several split_up part all.
rewrite (cardsD1 s (W :&: A)) -/B inE side.2 andbT (_ : #|W :&: [set s]| = (s \in W)); last first.
  by rewrite (cardsD1 s) !inE eqxx andbT -setIDA setDv setI0 cards0 addn0.
move: (between _ _) (between _ _) (between _ _) (between _ _) #|B| #|~: W| => x y z v b o; clear.
by case: (s \in W) => /=; [|case: b => [|[|b]] //]; lia.
Qed.

End Graphs.

Theorem shaving_holds : shaving.
Proof.
move=> T w h bound W sigma scale removed k graph light exceeds expands threshold.
have less a x y : exceeds a x -> y <= x -> exceeds a y by move=> + le; apply/leq_ltn_trans/leq_mul; rewrite ?leq_add2r.
have large A s t u : is_side w A s t -> 2 * #|W :&: A| <= #|W| -> u \in W -> u \in A :\ s ->
    k <= ((degree w u + 1) %/ 2 - between w [set u] (~: W) + h - 1) %/ h + 1 -> False.
  move=> side half mem inside /leq_trans/(_ (side_size graph side mem inside))/threshold/(_ half) [too_dear|[several too_dear]].
    case/negP: (expands _ (subsetIl W A)); apply: (less _ _ _ too_dear).
    apply: leq_trans (leq_trans (side_is_light graph side) (light _ _ (parts_neq side.1.1))).
    rewrite /cut !between_weighs; apply: (weigh_le graph) => x y _; rewrite !inE.
    by case: (x \in W); case: (y \in W); case: (x \in A); case: (y \in A).
  have sub : W :&: A :\ s \subset W by sets.
  have sized := cardsD1 s (W :&: A); case/negP: (expands _ sub).
  apply: leq_trans (less _ _ _ (too_dear _ sub _) (second_limit graph side several)) (leq_mul (leqnn _) _); first lia.
  by move: #|W :&: A| #|_ :\ s| #|W| (_ \in _) sized half => a b n [] /= ->; clear; nia.
apply: (core_by graph) => A s t u v side; rewrite !(in_set _ u) !(in_set _ v) => /andP [a b] /andP [c d] x y.
case: (leqP (2 * #|W :&: A|) #|W|) => half; first by apply: large side half a _ b; rewrite !inE.
by apply: large (other_side graph side) _ c _ d; [rewrite -setDE; have := cardsID A W; clear -half; lia | rewrite !inE; rewrite ?inE in y].
Qed.

Theorem absorbing_holds : absorbing.
Proof. by move=> T w h K v graph; apply: (absorbs graph). Qed.

Theorem merging_holds : merging.
Proof. by move=> T w h largest K K' graph; apply: (merges graph). Qed.

Theorem star_transform_holds : star_transform.
Proof.
move=> T I w h core s t graph cores ne; apply/eqP; rewrite eqn_leq; apply/andP; split; last first.
  rewrite {2}/lambda; case: arg_minnP => [|X p _]; first exact: parts_single.
  apply: leq_trans (@lambda_le _ _ (inl @^-1: X) _ _ _) _; first by rewrite /parts !inE.
  rewrite /cut between_weighs; apply: (weigh_le graph) => u v _; rewrite !inE (eq_sym (core v)) /parts.
  by case: (eqVneq (core u)) => [<-|//]; case: (core u) => // i; case: (inl u \in X); case: (inl v \in X); case: (inr i \in X).
have [A [p min out]] := min_cut_without (cut_is_lawful graph) t ne.
have side : is_side w A s t by split=> //; move: p; rewrite /parts (negPf out); case: (s \in A).
pose goes_along i := [exists u in A :\ s, core u == Some i].
pose X := [set x | match x with inl v => v \in A | inr i => goes_along i end].
apply: leq_trans (@lambda_le _ _ X _ _ _) _; first by rewrite /parts !inE.
rewrite -min /cut between_weighs; apply: (weigh_le graph) => u v other; rewrite (eq_sym (core v)) /parts.
case: (eqVneq (core u)) => [same|_]; rewrite -?same ?inE //; case e: (core u) => [i|]; rewrite ?inE //.
have alone x : core x = Some i -> (x \in A) != goes_along i -> x = if goes_along i then t else s.
  rewrite /goes_along; case: exists_inP => [[y a b]|none] mem.
    have there : y \in [set v | core v == Some i] by rewrite inE.
    have /subsetP/(_ x) := core_stays (cores i) side there a.
    by rewrite !inE mem eqxx => /(_ isT)/predU1P [|->].
  by case held: (x \in A) => // _; apply/eqP/contraT => ?; case: none; exists x; rewrite ?mem // !inE held andbT.
move: (alone u e) (alone v (etrans (esym same) e)) other.
by case: (u \in A); case: (v \in A); case: (goes_along i) => //= -> // -> //; rewrite eqxx.
Qed.
