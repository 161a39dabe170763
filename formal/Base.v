(** What every proof imports, and two tactics for sets. *)
From mathcomp Require Export all_ssreflect zify.
From Cuttree Require Export Statements.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.

(* Decides a goal about the memberships of x, from the inclusions in the context. *)
Ltac at_point x :=
  repeat match goal with
  | H : is_true (_ \subset _) |- _ => move/subsetP/(_ x)/implyP: H
  end;
  rewrite ?inE;
  repeat match goal with
  | |- context [x \in ?A] => case: (x \in A) => //=
  | |- context [x == ?y] => case: (x == y) => //=
  end; done.

(* Proves an inclusion or an equation of sets. *)
Ltac sets := let x := fresh "x" in first [apply/subsetP => x; apply/implyP | apply/setP => x]; at_point x.

Lemma card_as_sum (T : finType) (A : {set T}) : #|A| = \sum_x (x \in A).
Proof. by rewrite -sum1_card big_mkcond; apply: eq_bigr => x _; case: (x \in A). Qed.

Lemma card_elements (T : finType) (s : seq T) : uniq s -> #|[elements s]| = size s.
Proof. by move=> /card_uniqP <-; rewrite cardsE. Qed.

Lemma sum_const_seq (I : Type) (s : seq I) c : \sum_(i <- s) c = size s * c.
Proof. by rewrite big_const_seq count_predT iter_addn_0 mulnC. Qed.

Lemma leq_sum_seq (I : eqType) (s : seq I) (F G : I -> nat) :
  {in s, forall i, F i <= G i} -> \sum_(i <- s) F i <= \sum_(i <- s) G i.
Proof. by move=> le; rewrite big_seq [X in _ <= X]big_seq; apply: leq_sum. Qed.

Lemma leq_term (I : eqType) (s : seq I) (F : I -> nat) i : i \in s -> F i <= \sum_(j <- s) F j.
Proof. by move=> mem; rewrite (big_rem _ mem) leq_addr. Qed.

Lemma elements_cons (T : finType) (x : T) s : [elements x :: s] = x |: [elements s].
Proof. by apply/setP => y; rewrite !inE. Qed.

Lemma elements_cat (T : finType) (s t : seq T) : [elements s ++ t] = [elements s] :|: [elements t].
Proof. by apply/setP => y; rewrite !inE mem_cat. Qed.

Lemma elements_enum (T : finType) (A : {set T}) : [elements enum A] = A.
Proof. by apply/setP => y; rewrite inE mem_enum. Qed.

Lemma elements_subset (T : finType) (s t : seq T) : {subset s <= t} -> [elements s] \subset [elements t].
Proof. by move=> sub; apply/subsetP => x; rewrite !inE; apply: sub. Qed.

Lemma sum_disjoint (I T : finType) (C : I -> {set T}) (M : {set T}) :
  (forall i, C i \subset M) -> (forall i j, i != j -> C i \subset ~: C j) -> \sum_i #|C i| <= #|M|.
Proof.
move=> inside apart; rewrite (eq_bigr _ (fun i _ => card_as_sum (C i))) exchange_big card_as_sum /=.
apply: leq_sum => x _; case: (pickP [pred i | x \in C i]) => [i /= here|none]; last first.
  by rewrite big1 // => i _; move: (none i) => /= ->.
rewrite (bigD1 i) //= here (subsetP (inside i)) // big1 // => j ne.
by rewrite eq_sym in ne; have := subsetP (apart _ _ ne) _ here; rewrite inE => /negPf ->.
Qed.
