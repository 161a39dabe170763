(** Sums over all orders of a list. *)
From Cuttree Require Import Base.

Section Orders.
Variable T : eqType.
Implicit Types (s p : seq T) (F : seq T -> nat).

Lemma sum_by_first s F : uniq s -> 0 < size s ->
  \sum_(p <- permutations s) F p = \sum_(x <- s) \sum_(p <- permutations (rem x s)) F (x :: p).
Proof. by move=> u /permutationsE/(perm_big _) ->; rewrite undup_id // big_allpairs_dep. Qed.

Lemma sum_rearranged s F (rearrange : seq T -> seq T) : injective rearrange -> (forall p, perm_eq (rearrange p) p) ->
  \sum_(p <- permutations s) F (rearrange p) = \sum_(p <- permutations s) F p.
Proof.
move=> inj same; rewrite -(big_map rearrange xpredT); apply: perm_big.
have distinct : uniq (map rearrange (permutations s)) by rewrite map_inj_uniq // permutations_uniq.
apply: uniq_perm (permutations_uniq _) _ => //; apply: (uniq_min_size distinct _ _).2; last by rewrite size_map.
by move=> q /mapP [p]; rewrite !mem_permutations => e ->; apply: perm_trans e.
Qed.

(* An order of all gives each order of some equally often. *)
Lemma sum_filtered (a : pred T) s F : uniq s ->
  (size (filter a s))`! * (\sum_(p <- permutations s) F (filter a p)) =
  (size s)`! * (\sum_(q <- permutations (filter a s)) F q).
Proof.
move e: (size s) => n; elim: n s F e => [|n IH] s F e u; first by rewrite (size0nil e) /= !big_seq1.
have commutes x : filter a (rem x s) = rem x (filter a s).
  by rewrite !rem_filter ?filter_uniq // -!filter_predI; apply: eq_filter => y /=; rewrite andbC.
set t := filter a s; set S := \sum_(q <- permutations t) _.
have inner x G : x \in s -> (size (rem x t))`! * (\sum_(p <- permutations (rem x s)) G (filter a p)) =
    n`! * \sum_(q <- permutations (rem x t)) G q.
  by move=> mem; rewrite -commutes; apply: IH; rewrite ?size_rem ?e ?rem_uniq.
rewrite sum_by_first ?e // big_distrr (bigID a) /=.
rewrite [X in _ + X]big_seq_cond [X in _ + X](eq_bigr (fun _ => n`! * S)); last first.
  move=> x /andP [mem /negPf no]; rewrite no; have := inner x F mem.
  by rewrite (@rem_id _ x t) // mem_filter no.
rewrite -big_seq_cond big_const_seq iter_addn_0.
rewrite big_seq_cond (eq_bigr (fun x => size t * n`! * \sum_(q <- permutations (rem x t)) F (x :: q))); last first.
  move=> x /andP [mem yes]; have there : x \in t by rewrite mem_filter yes.
  rewrite yes -mulnA -(inner x (fun q => F (x :: q)) mem) size_rem // mulnA.
  by case: (t) there.
rewrite -big_seq_cond -big_filter -/t -big_distrr /=.
have -> : size t * n`! * (\sum_(x <- t) \sum_(q <- permutations (rem x t)) F (x :: q)) = size t * n`! * S.
  by case: (posnP (size t)) => [->|positive] //; rewrite -sum_by_first // filter_uniq.
have := count_predC a s; rewrite -size_filter -/t e factS => <-.
by rewrite /predC /=; move: (count _ _) => c; nia.
Qed.

End Orders.
