(** Parts A and B: what all rounds keep, and what they end with. *)
From Cuttree Require Import Base Cuts Trees Splits Turns.

Section Rounds.
Variables (T : finType) (r : rule) (f : {set T} -> nat).
Hypotheses (law : lawful f) (ruled : is_rule r).
Local Notation n := #|T|.
Implicit Types (p q : piece T) (s : state T) (order : seq T).

Definition whole : piece T := (setT, [ffun x => x]).

Lemma lambda_whole u v : u != v -> lambda (function_of f whole) u v = lambda f u v.
Proof.
by apply: lambda_ext => // [|A]; [apply: piece_is_lawful | congr f; apply/setP => x; rewrite inE ffunE].
Qed.

(* Within a round, some pieces still wait for their turn. *)
Record is_valid (waiting : seq (piece T)) s : Prop := Valid {
  valid_splits : refines r f n whole (waiting ++ pieces s) (sides s);
  valid_total : total s <= (n - 2) * size (sides s) + n * n %/ 4;
  valid_guided : guided s <= random s + n * log2 n ^ 3 }.

Lemma filtered_order p order : perm_eq order (enum T) -> perm_eq [seq t <- order | t \in p.1] (enum p.1).
Proof. by rewrite enumT; apply: perm_filter. Qed.

Lemma turn_is_valid is_guided surprises order p waiting s : perm_eq order (enum T) -> is_valid (p :: waiting) s ->
  let s' := turn r f is_guided surprises order s p in
  is_valid waiting s' /\ size (sides s) + (~~ is_guided && (1 < #|p.1|)) <= size (sides s').
Proof.
move=> /(filtered_order p) shuffled [R sum lead]; have own := refines_pieces R (mem_head _ _).
have further := refines_further ruled R (mem_head _ _) (turn_refines law ruled (limits is_guided s) surprises own shuffled).
rewrite /= eqxx -catA in further; have /= edge := turn_adds_an_edge r f (limits is_guided s) surprises own shuffled.
have : let x := spent (pass_on f p (limits is_guided s) surprises [seq t <- order | t \in p.1]) in (x == 0) || limits is_guided s x.
  exact: Batches.spent_is_admitted.
rewrite /turn /=; move: (split_by _ _ _ _ _) (spent _) further edge => [ps F] x /= further edge.
rewrite /limits /total in sum edge * => admitted; split; first split=> //=.
- rewrite /total /= size_cat; move: (n - 2) (n * n %/ 4) sum admitted => a b sum.
  case: edge => [some|[-> _]]; last by rewrite mulnDr; lia.
  have : a <= a * size F by rewrite leq_pmulr.
  by rewrite mulnDr mulnS; case: (is_guided) => /=; lia.
- by move: (n * _ ^ 3) lead admitted => a; case: (is_guided) => /=; lia.
rewrite size_cat leq_add2l; case: edge => [|[_]]; first by case: (_ && _).
case: (is_guided) => //=; case: (1 < _) => // /(_ isT) [y]; rewrite andbT mulnS.
by move: (n - 2) (n * n %/ 4) sum => a b; lia.
Qed.

Lemma round_is_valid is_guided surprises order s : perm_eq order (enum T) -> is_valid [::] s ->
  let s' := round r f is_guided surprises order s in
  is_valid [::] s' /\ size (sides s) + (~~ is_guided && has (fun p => 1 < #|p.1|) (pieces s)) <= size (sides s').
Proof.
move=> shuffled [R sum lead]; rewrite /round; set first_state := State _ _ _ _.
have : is_valid (pieces s) first_state by split; rewrite //= cats0.
rewrite -[sides s]/(sides first_state); elim: (pieces s) first_state => [|p waiting IH] t valid /=.
  by rewrite andbF addn0.
have [/IH [? later] now] := turn_is_valid is_guided surprises shuffled valid; split=> //.
by move: now later; case: (is_guided); case: (1 < _); case: (has _ _) => /=; lia.
Qed.

Lemma edges_left s : is_valid [::] s -> size (sides s) + \sum_(q <- pieces s) (#|q.1| - 1) = n - 1.
Proof. by move=> /valid_splits/refines_counts [+ _]; rewrite cardsT. Qed.

Lemma is_finished s : is_valid [::] s -> all (fun q => #|q.1| <= 1) (pieces s) = (n - 1 <= size (sides s)).
Proof.
move=> /edges_left <-; rewrite -[X in _ <= X]addn0 leq_add2l leqn0.
by elim: (pieces s) => [|q ps IH]; rewrite ?big_nil // big_cons addn_eq0 -IH.
Qed.

Lemma seedsS rounds : seeds T rounds.+1 = [seq o :: l | o <- permutations (enum T), l <- seeds T rounds].
Proof. by []. Qed.

Lemma run_is_valid rounds g s seed : is_guide g -> seed \in seeds T rounds -> is_valid [::] s ->
  is_valid [::] (run r f g s seed) /\ minn (n - 1) (size (sides s) + rounds) <= size (sides (run r f g s seed)).
Proof.
elim: rounds g s seed => [|rounds IH] g s seed guiding; first by rewrite inE addn0 => /eqP -> ?; rewrite geq_minr.
rewrite seedsS => /allpairsP [[order later] [/= + mem ->]] valid; rewrite mem_permutations => shuffled /=.
have [/= valid1 grown1] := round_is_valid true (g [::]).2 (guiding [::]) valid.
have [/= valid2 grown2] := round_is_valid false (@never T) shuffled valid1.
have [? grown3] := IH (fun past => g (order :: past)) _ _ (fun past => guiding _) mem valid2; split=> //.
move: grown1 grown2 grown3 (is_finished valid1); rewrite -[all _ _]negbK -has_predC.
rewrite (@eq_has _ (predC _) (fun p => 1 < #|p.1|)); last by move=> p; rewrite /= ltnNge.
by case: (has _ _) => /=; lia.
Qed.

Lemma start_is_valid opening : opening <= minn (n * n %/ 4) (n * log2 n ^ 3) -> is_valid [::] (State [:: whole] [::] 0 opening).
Proof.
rewrite leq_min => /andP [a b]; split; rewrite //= ?muln0 //.
by apply: Stay => [t|]; rewrite ?ffunE ?cardsT.
Qed.

Lemma valid_is_within_B s : is_valid [::] s -> total s <= (n - 1) * (n - 2) + n * n %/ 4.
Proof.
move=> valid; apply: (leq_trans (valid_total valid)).
by rewrite leq_add2r mulnC leq_mul2r -(edges_left valid) leq_addr orbT.
Qed.

End Rounds.

Lemma ordered_is_valid (T : finType) r f g opening rounds seed : is_run r f g opening -> seed \in seeds T rounds ->
  is_valid r f [::] (ordered r f g opening seed) /\ minn (#|T| - 1) rounds <= size (sides (ordered r f g opening seed)).
Proof. by move=> [law ruled guiding /(start_is_valid r f) valid] mem; apply: (run_is_valid law ruled guiding mem valid). Qed.

Theorem part_B_holds : part_B.
Proof. by move=> T r f g opening rounds seed n a /(ordered_is_valid a) [/valid_is_within_B]. Qed.

Theorem part_A_holds : part_A.
Proof.
move=> T r f g opening seed root a b running /(ordered_is_valid running) []; have [law ruled _ _] := running.
set s := ordered _ _ _ _ _; rewrite -subn1 minnn => valid; rewrite -(is_finished valid) => finished narrow earnings positive.
have R := valid_splits valid; have edge u v := refines_has_edge law ruled R finished (in_setT u) (in_setT v).
have [|||tree same] := @sides_make_a_tree _ (sides s) root.
- exact: refines_uncrossed R.
- by move=> u v /edge [A mem [cut _]]; exists A.
- by rewrite -subn1 -(edges_left valid) leq_addr.
exists (parent (sides s) root); split=> // u v ne; have [A mem [cut]] := edge _ _ ne; rewrite lambda_whole // => le.
have := map_f (rootless root) mem; rewrite (perm_mem same) => /mapP [w _ e]; exists w; rewrite -e ?parts_rootless //.
have -> : f (rootless root A) = f A by rewrite /rootless; case: ifP; rewrite ?(symm law).
rewrite -(leq_pmul2r positive); move: (narrow (f A)) earnings le.
move: (f A) (bottom _ _) (lambda _ _ _) (earned r 1) (earned r _) => x y l g1 gn; clear => h1 h2 h3.
apply: leq_trans (_ : a * y * (b * g1) <= _); first by have := leq_mul h1 (leqnn (b * g1)); lia.
apply: leq_trans (_ : a * b * (l * gn) <= _); first by have := leq_mul (leqnn (a * b)) h3; lia.
by have := leq_mul (leqnn (a * l)) h2; lia.
Qed.

Theorem part_A_exact_holds : part_A_exact.
Proof.
move=> T f g opening seed root running mem.
have [|||parent [[tree same] edge]] := @part_A_holds _ _ _ _ _ _ root 1 1 running mem => //; first by move=> x; rewrite mulnC.
exists parent; split=> //; split=> // v /(parent_differs tree)/edge [u /[dup] /only_edge -> cut].
by rewrite muln1 mul1n => le; split=> //; apply/eqP; rewrite eqn_leq le lambda_le.
Qed.
