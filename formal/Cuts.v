(** Minimum cuts, smallest least sets, contraction, and the claims that need no more. *)
From Cuttree Require Import Base.

Section Laws.
Variables (T : finType) (f : {set T} -> nat).
Hypothesis law : lawful f.
Implicit Types (A B C S X Y : {set T}) (s t u v : T).

Lemma submod A B : f (A :|: B) + f (A :&: B) <= f A + f B.
Proof. exact: law.1. Qed.

Lemma symm A : f (~: A) = f A.
Proof. exact: law.2. Qed.

Lemma posimod A B : f (A :\: B) + f (B :\: A) <= f A + f B.
Proof.
have := submod A (~: B); rewrite symm -(symm (A :|: ~: B)).
have -> : ~: (A :|: ~: B) = B :\: A by sets.
have -> : A :&: ~: B = A :\: B by sets.
lia.
Qed.

Lemma partsC A s t : parts A s t = parts A t s.
Proof. by rewrite /parts eq_sym. Qed.

Lemma parts_complement A s t : parts (~: A) s t = parts A s t.
Proof. by rewrite /parts !inE; case: (s \in A); case: (t \in A). Qed.

Lemma parts_neq A s t : parts A s t -> s != t.
Proof. by apply: contraNneq => ->. Qed.

Lemma parts_single s t : s != t -> parts [set s] s t.
Proof. by rewrite /parts !inE eqxx eq_sym => /negPf ->. Qed.

Lemma lambda_le A s t : parts A s t -> lambda f s t <= f A.
Proof. by move=> p; rewrite /lambda; case: arg_minnP => [|B _]; [apply/parts_single/parts_neq/p | apply]. Qed.

(* A minimum cut can be taken by its side without any one element. *)
Lemma min_cut_without u s t : s != t -> exists A, [/\ parts A s t, f A = lambda f s t & u \notin A].
Proof.
move=> /parts_single ne; rewrite /lambda; case: arg_minnP => // A p _.
case mem: (u \in A); last by exists A; rewrite mem.
by exists (~: A); rewrite parts_complement symm inE mem.
Qed.

Lemma lambdaC s t : lambda f s t = lambda f t s.
Proof.
suff le u v : lambda f u v <= lambda f v u by apply/eqP; rewrite eqn_leq !le.
case: (eqVneq v u) => [-> //|/(min_cut_without u) [A [p <- _]]].
by apply: lambda_le; rewrite partsC.
Qed.

(** The smallest least set that holds B and avoids S *)

Definition is_least B S C := [/\ B \subset C, C \subset ~: S &
  forall X, B \subset X -> X \subset ~: S -> f C <= f X /\ (f X <= f C -> C \subset X)].

Definition least B S :=
  [arg min_(C < B | (B \subset C) && (C \subset ~: S)) (f C * #|T|.+1 + #|C|)].

Lemma leastP B S : B \subset ~: S -> is_least B S (least B S).
Proof.
move=> apart; rewrite /least; case: arg_minnP => [|C /andP [lo hi] min]; first by rewrite subxx.
have le X : B \subset X -> X \subset ~: S -> f C <= f X.
  move=> a b; have := min X; rewrite a b => /(_ isT).
  by have := max_card X; move: (f C) (f X) #|X| #|C| #|T| => *; nia.
split=> // X a b; split; first exact: le.
move=> tie; have := submod C X.
have lo' : B \subset C :&: X by sets.
have hi' : C :&: X \subset ~: S by sets.
have up : f C <= f (C :|: X) by apply: le; sets.
move=> sub; have same : f (C :&: X) = f C by have := le _ lo' hi'; lia.
have := min (C :&: X); rewrite lo' hi' same leq_add2l => /(_ isT) small.
by apply/setIidPl/eqP; rewrite eqEcard subsetIl.
Qed.

Lemma least_unique B S C : is_least B S C -> least B S = C.
Proof.
move=> [lo hi min]; have [lo' hi' min'] := leastP (subset_trans lo hi).
have [a b] := min _ lo' hi'; have [c d] := min' _ lo hi.
by apply/eqP; rewrite eqEsubset b ?d.
Qed.

(* The one argument behind steps 1 and 3. *)
Lemma least_inside B S C X : is_least B S C -> B \subset X -> f X <= f (C :|: X) -> C \subset X.
Proof.
move=> [lo hi min] held le; have [||_ small] := min (C :&: X); [sets | sets |].
have sub : C \subset C :&: X by apply: small; have := submod C X; lia.
by apply: subset_trans sub (subsetIr _ _).
Qed.

Lemma least_nested B S C B' S' C' : is_least B S C -> is_least B' S' C' ->
  B \subset C' -> C \subset ~: S' -> C \subset C'.
Proof.
move=> inner [lo hi min] held open; apply: (least_inside inner held).
by have [||] // := min (C :|: C'); sets.
Qed.

Lemma least_apart B S C B' S' C' : is_least B S C -> is_least B' S' C' ->
  B \subset ~: C' -> B' \subset ~: C -> C \subset ~: C'.
Proof.
move=> [lo hi min] [lo' hi' min'] a b.
have [||le small] := min (C :\: C'); [sets | sets |].
have [||le' _] := min' (C' :\: C); [sets | sets |].
have sub : C \subset C :\: C' by apply: small; have := posimod C C'; lia.
sets.
Qed.

Lemma least_monotone B S B' S' : B \subset ~: S -> B' \subset ~: S' -> B \subset B' -> S' \subset S ->
  least B S \subset least B' S'.
Proof.
move=> /leastP a /leastP b inner outer; apply: (least_nested a b).
  by case: b => lo _ _; apply: subset_trans lo.
by case: a => _ hi _; apply: (subset_trans hi); rewrite setCS.
Qed.

Lemma least_lambda v r : v != r -> f (least [set v] [set r]) = lambda f v r.
Proof.
move=> ne; have [|lo hi min] := @leastP [set v] [set r]; first by rewrite sub1set !inE.
apply/eqP; rewrite eqn_leq lambda_le ?andbT; last first.
  by move: lo hi; rewrite sub1set subsetC sub1set inE /parts => -> /negPf ->.
have [A [p <- out]] := min_cut_without r ne.
have [||] // := min A; rewrite 1?subsetC sub1set ?inE //.
by move: p; rewrite /parts (negPf out); case: (v \in A).
Qed.

Lemma contract_lawful owner : lawful (contract f owner).
Proof. by split=> [A B|A]; rewrite /contract ?preimsetU ?preimsetI ?preimsetC ?symm ?submod. Qed.

End Laws.

Section Contraction.
Variables (T : finType) (f : {set T} -> nat).
Hypothesis law : lawful f.

Lemma lambda_ext g (s t : T) : lawful g -> f =1 g -> s != t -> lambda f s t = lambda g s t.
Proof.
move=> law' same ne; have [A [p e _]] := min_cut_without law s ne; have [B [q e' _]] := min_cut_without law' s ne.
by have := lambda_le f q; have := lambda_le g p; rewrite -same e same e'; lia.
Qed.

(* No contraction lowers a minimum cut. *)
Lemma lambda_contract owner (s t : T) : s != t -> owner s = s -> owner t = t ->
  lambda f s t <= lambda (contract f owner) s t.
Proof.
move=> ne a b; have [A [p <- _]] := min_cut_without (contract_lawful law owner) s ne.
by apply: lambda_le; rewrite /parts !inE a b.
Qed.

Lemma merge_out (C : {set T}) v x : x \notin C -> merge C v x = x.
Proof. by rewrite /merge => /negPf ->. Qed.

Lemma merge_avoids (C A : {set T}) v : v \in C -> A \subset ~: C -> merge C v @^-1: A = A.
Proof.
move=> mem /subsetP sub; apply/setP => x; rewrite inE /merge; case: ifP => // inside.
have no y : y \in C -> y \in A = false by move=> a; apply/negP => /sub; rewrite inE a.
by rewrite !no.
Qed.

(* Merging C costs a pair outside it no more than taking C out of a cut does. *)
Lemma lambda_merge (C A : {set T}) v s t : v \in C -> s \notin C -> t \notin C -> parts A s t ->
  lambda (contract f (merge C v)) s t <= f (A :\: C).
Proof.
move=> mem a b p; rewrite -(@merge_avoids C (A :\: C) v) //; last by sets.
by apply: (lambda_le (contract f _)); rewrite /parts !inE a b.
Qed.

End Contraction.

Lemma min_cut_outside (T : finType) f C (s t u v : T) : lawful f -> is_min_cut f C s t -> u != v ->
  exists A, parts A u v /\ f (A :\: C) <= lambda f u v.
Proof.
move=> law [p min] ne; wlog held : s t p min / s \in C.
  move=> wlog; case mem: (s \in C); first exact: wlog p min mem.
  apply: (wlog t s); rewrite 1?partsC 1?(lambdaC law) //.
  by move: p; rewrite /parts mem; case: (t \in C).
have [A [q <- out]] := min_cut_without law s ne; exists A; split=> //.
have : lambda f s t <= f (C :\: A).
  by apply: lambda_le; move: p; rewrite /parts !inE out held; case: (t \in C) => //; rewrite andbF.
by have := posimod law A C; lia.
Qed.

Theorem uncrossing_holds : uncrossing.
Proof.
move=> T f C s t u v law cut ne a b; have [A [p le]] := min_cut_outside law cut ne.
have q : parts (A :\: C) u v by rewrite /parts !inE a b.
exists (A :\: C); split; last by sets.
by split=> //; apply/eqP; rewrite eqn_leq le lambda_le.
Qed.

Theorem gomory_hu_step_holds : gomory_hu_step.
Proof.
move=> T f C s t u v w law cut ne a b mem; split; first exact: contract_lawful.
have [A [p le]] := min_cut_outside law cut ne.
apply/eqP; rewrite eqn_leq lambda_contract ?merge_out // andbT.
exact: leq_trans (lambda_merge f mem a b p) le.
Qed.

Theorem local_bound_holds : local_bound.
Proof.
move=> T f A Y R law apart inside.
have := submod law (A :|: Y) R; have := posimod law (A :|: Y) Y.
have -> : (A :|: Y) :\: Y = A by sets.
have -> : Y :\: (A :|: Y) = set0 by sets.
have -> : A :|: Y :|: R = A :|: R by sets.
have -> : (A :|: Y) :&: R = Y by sets.
lia.
Qed.

Theorem isolating_cuts_hold : isolating_cuts.
Proof.
move=> T f R large law min apart cell; split.
  rewrite -sum1_card (eq_bigr _ (fun v _ => card_as_sum (cell v))) exchange_big /=.
  apply: leq_sum => x _; case: (pickP [pred v | (v \in R) && (x \in cell v)]) => [v /andP [a b]|none]; last first.
    by rewrite big1 // => v a; move: (none v) => /=; rewrite a /= => ->.
  rewrite (bigD1 v) //= b big1 // => u /andP [c ne]; apply/eqP; rewrite eqb0; apply/negP => d.
  have /hasP [C mem] := apart _ _ c a ne; move: b d; rewrite !inE => /allP/(_ _ mem) + /allP/(_ _ mem).
  by rewrite /parts; case: (x \in C); case: (u \in C); case: (v \in C).
move=> v terminal; have /(leastP law) isolates : [set v] \subset ~: (R :\ v) by sets.
set C := least _ _ _ in isolates; have [lo hi below] := isolates.
have single : [set v] \subset R by rewrite sub1set.
have same : C :&: R = [set v] by sets.
exists C; split=> //.
  move=> A; rewrite same => /eqP; rewrite eqEsubset => /andP [a b].
  by have [||] // := below A; sets.
have inside X : is_least_for f R X -> v \in X -> C \subset X.
  by move=> best; rewrite -sub1set => held; apply: (least_inside law isolates held); apply: best; sets.
apply/subsetP => x mem; rewrite inE; apply/allP => X /min best; rewrite /parts negbK.
case held: (v \in X); first by rewrite (subsetP (inside X best held)).
have : C \subset ~: X.
  apply: inside; last by rewrite inE held.
  move=> A /setP e; rewrite (symm law) -(symm law A); apply: best; apply/setP => y.
  by move: (e y); rewrite !inE; case: (y \in A); case: (y \in X); case: (y \in R).
by move=> /subsetP/(_ _ mem); rewrite inE => /negPf ->.
Qed.
