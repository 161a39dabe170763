(** Steps 4 and 5: what any sequence of sound splits does to a piece. *)
From Cuttree Require Import Base Cuts Sweeps Trees.

(* Proves that two lists have the same members, from the permutations in the context. *)
Ltac permutations :=
  let a := fresh "a" in apply/permP => a;
  repeat match goal with H : is_true (perm_eq _ _) |- _ => move/permP/(_ a): H end;
  rewrite /= ?count_cat /= ?count_cat /= ?count_cat; lia.

Section Pieces.
Variables (T : finType) (f : {set T} -> nat).
Hypothesis law : lawful f.
Implicit Types (p q : piece T) (C X : {set T}).

Lemma piece_is_lawful p : lawful (function_of f p).
Proof. exact: contract_lawful. Qed.

Lemma function_without p C v : function_of f (without p C v) =1 contract (function_of f p) (merge C v).
Proof. by move=> X; congr f; apply/setP => x; rewrite !inE ffunE. Qed.

Lemma without_is_piece p C v : is_piece p -> is_piece (without p C v).
Proof. by move=> own t; rewrite inE ffunE => /andP [out /own ->]; apply: merge_out. Qed.

Lemma terminals_are_members p : is_piece p -> p.1 \subset members p.
Proof. by move=> own; apply/subsetP => t /own <-; apply: imset_f. Qed.

Lemma members_support p X : function_of f p (X :&: members p) = function_of f p X.
Proof. by congr f; apply/setP => x; rewrite !inE imset_f ?andbT. Qed.

Lemma members_without p C v : #|members (without p C v)| <= #|members p :\: C|.+1.
Proof.
apply: leq_trans (_ : #|v |: (members p :\: C)| <= _); last by rewrite cardsU1; case: (_ \notin _) => /=.
apply/subset_leq_card/subsetP => _ /imsetP [x _ ->]; rewrite ffunE /merge !inE.
by case: ifP => [_|->]; rewrite ?eqxx // imset_f ?orbT.
Qed.

Lemma lambda_without p C v s t : s != t ->
  lambda (function_of f (without p C v)) s t = lambda (contract (function_of f p) (merge C v)) s t.
Proof. by apply: lambda_ext; [apply: piece_is_lawful | apply/contract_lawful/piece_is_lawful | apply: function_without]. Qed.

Lemma lambda_rises p C v s t : s != t -> s \in (without p C v).1 -> t \in (without p C v).1 ->
  lambda (function_of f p) s t <= lambda (function_of f (without p C v)) s t.
Proof.
move=> ne /setDP [_ a] /setDP [_ b]; rewrite lambda_without //.
by apply: lambda_contract; rewrite ?merge_out //; apply: piece_is_lawful.
Qed.

Definition is_union_in p (A : {set T}) := exists X, A = p.2 @^-1: X.

Lemma union_without p C v A : is_union_in (without p C v) A ->
  is_union_in p A /\ exists b, forall x, p.2 x \in C -> (x \in A) = b.
Proof.
move=> [X ->]; split; first by exists (merge C v @^-1: X); apply/setP => x; rewrite !inE ffunE.
by exists (v \in X) => x mem; rewrite inE ffunE /merge mem.
Qed.

End Pieces.

Section Splits.
Variables (T : finType) (r : rule) (f : {set T} -> nat).
Hypotheses (law : lawful f) (ruled : is_rule r).
Implicit Types (p q : piece T) (C X A : {set T}) (ps : seq (piece T)) (F : seq {set T}).
Local Notation G := (earned r).
Local Notation lambda_in p := (lambda (function_of f p)).

Lemma earned_rises : rises G.
Proof. by case: ruled. Qed.

(* A piece that had k terminals when its pass began may give up C. *)
Record may_split k p pivot v C L : Prop := MaySplit {
  split_piece : is_piece p;
  split_size : #|p.1| <= k;
  split_pivot : pivot \in p.1;
  split_terminal : v \in p.1;
  split_sound : is_sound (function_of f p) pivot v C L;
  split_bucket : bottom r (function_of f p C) <= bottom r L;
  split_ratio : let c := #|p.1 :\: ~: C| in 1 < c -> function_of f p C * G c <= L * G k }.

Inductive refines : nat -> piece T -> seq (piece T) -> seq {set T} -> Prop :=
| Stay k p : is_piece p -> #|p.1| <= k -> refines k p [:: p] [::]
| Split k p pivot v C L ps F ps' F' : may_split k p pivot v C L ->
    refines #|p.1 :\: ~: C| (without p (~: C) pivot) ps F -> refines k (without p C v) ps' F' ->
    refines k p (ps ++ ps') (p.2 @^-1: C :: F ++ F')
| Reorder k p ps F ps' F' : refines k p ps F -> perm_eq ps ps' -> perm_eq F F' -> refines k p ps' F'.

Lemma refines_more k k' p ps F : refines k p ps F -> k <= k' -> refines k' p ps F.
Proof.
move=> R; elim: R k' => {k p ps F} [k p own a|k p pivot v C L ps F ps' F' [? a ? ? ? ? ratio] R _ _ IH|k p ps F ps' F' _ IH a b] k' le.
- exact: Stay own (leq_trans a le).
- apply: (@Split _ _ pivot v _ L) R (IH _ le); split=> //; first exact: leq_trans le.
  by move=> c /ratio/leq_trans; apply; rewrite leq_mul2l earned_rises ?orbT.
exact: Reorder (IH _ le) a b.
Qed.

Lemma refines_further k p ps F q qs F' : refines k p ps F -> q \in ps -> refines #|q.1| q qs F' ->
  refines k p (rem q ps ++ qs) (F ++ F').
Proof.
move=> R + further; elim: R => {k p ps F} [k p _ le|k p pivot v C L ps F ps1 F1 may R IH R1 IH1|k p ps F ps1 F1 _ IH a b] mem.
- by move: mem le; rewrite inE => /eqP <- le; rewrite /= eqxx; apply: refines_more le.
- have whole := perm_to_rem mem; move: mem; rewrite mem_cat => /orP [] mem; have part := perm_to_rem mem.
    by apply: Reorder (Split may (IH mem) R1) _ _; permutations.
  by apply: Reorder (Split may R (IH1 mem)) _ _; permutations.
have whole := perm_to_rem mem; rewrite -(perm_mem a) in mem; have part := perm_to_rem mem.
by apply: Reorder (IH mem) _ _; permutations.
Qed.

Lemma refines_partition k p ps F s : refines k p ps F -> \sum_(q <- ps) (s \in q.1) = (s \in p.1).
Proof.
elim=> {k p ps F} [k p|k p pivot v C L ps F ps' F' _ _ a _ b|k p ps F ps' F' _ <- /(perm_big _) ->] //.
  by rewrite big_seq1.
by rewrite big_cat a b !inE /=; case: (s \in C); case: (s \in p.1).
Qed.

Lemma refines_terminals k p ps F q : refines k p ps F -> q \in ps -> q.1 \subset p.1.
Proof.
move=> R mem; apply/subsetP => s here; have := leq_term (fun q => s \in q.1) mem.
by rewrite (refines_partition s R) here; case: (s \in p.1).
Qed.

Lemma refines_pieces k p ps F : refines k p ps F -> {in ps, forall q, is_piece q}.
Proof.
elim=> {k p ps F} [k p own _|k p pivot v C L ps F ps' F' _ _ a _ b|k p ps F ps' F' _ IH /perm_mem e _] q.
- by rewrite inE => /eqP ->.
- by rewrite mem_cat => /orP [/a|/b].
by rewrite -e => /IH.
Qed.

Lemma both_parts (A C : {set T}) v pivot : v \in A -> pivot \in A -> v \in C -> pivot \notin C ->
  [/\ #|A :\: ~: C| + #|A :\: C| = #|A|, 0 < #|A :\: ~: C| & 0 < #|A :\: C|].
Proof.
move=> a b c d; split; first by rewrite (setDE A) setCK cardsID.
  by apply/card_gt0P; exists v; rewrite !inE a c.
by apply/card_gt0P; exists pivot; rewrite !inE b d.
Qed.

Lemma refines_counts k p ps F : refines k p ps F ->
  size F + \sum_(q <- ps) (#|q.1| - 1) = #|p.1| - 1 /\ \sum_(q <- ps) (#|members q| - 2) <= #|members p| - 2.
Proof.
elim=> {k p ps F} [k p _ _|k p pivot v C L ps F ps' F' may _ [a b] _ [c d]|k p ps F ps' F' _ IH e /perm_size <-].
- by rewrite !big_seq1.
- have [/terminals_are_members/subsetP member _ x y [z w _ _ _] _ _] := may.
  have [] := both_parts y x z w; have [] := both_parts (member _ y) (member _ x) z w.
  move: a b c d (members_without p C v) (members_without p (~: C) pivot); rewrite !big_cat /= size_cat.
  by clear; split; lia.
by rewrite -!(perm_big _ e).
Qed.

Lemma refines_unions k p ps F : refines k p ps F -> {in F, forall A, is_union_in p A}.
Proof.
elim=> {k p ps F} [//|k p pivot v C L ps F ps' F' _ _ a _ b|k p ps F ps' F' _ IH _ /perm_mem e] A.
  by rewrite inE mem_cat => /or3P [/eqP ->|/a/union_without []|/b/union_without []] //; exists C.
by rewrite -e => /IH.
Qed.

Lemma refines_uncrossed k p ps F : refines k p ps F -> {in F &, forall A B, uncrossed A B}.
Proof.
elim=> {k p ps F} [//|k p pivot v C L ps F ps' F' _ R IH R' IH'|k p ps F ps' F' _ IH _ /perm_mem e] A B; last first.
  by rewrite -!e; apply: IH.
pose even_on (D X : {set T}) := exists b, forall x, p.2 x \in D -> (x \in X) = b.
have opposite X Y : even_on (~: C) X -> even_on C Y -> uncrossed X Y /\ uncrossed Y X.
  move=> [a outside] [b inside]; suff none x : (x \in X) = ~~ a -> (x \in Y) = ~~ b -> False.
    by split; [exists (~~ a), (~~ b) | exists (~~ b), (~~ a) => x /[swap]]; apply: none.
  by case: (boolP (p.2 x \in C)) => [/inside -> _|]; [case: (b) | rewrite -in_setC => /outside ->; case: (a)].
have own : even_on C (p.2 @^-1: C) by exists true => x; rewrite inE.
have own' : even_on (~: C) (p.2 @^-1: C) by exists false => x; rewrite !inE => /negPf.
have inner X : X \in F -> even_on (~: C) X by move=> /(refines_unions R)/union_without [].
have outer X : X \in F' -> even_on C X by move=> /(refines_unions R')/union_without [].
rewrite !inE !mem_cat => /or3P [/eqP ->|a|a] /or3P [/eqP ->|b|b]; try by [apply: IH | apply: IH'].
all: by solve [apply: (opposite _ _ _ _).1; auto | apply: (opposite _ _ _ _).2; auto].
Qed.

(** Step 4 *)

Lemma outside_is_kept k p pivot v C L s t : may_split k p pivot v C L -> s != t -> s \notin C -> t \notin C ->
  lambda_in (without p C v) s t <= lambda_in p s t.
Proof.
move=> /split_sound sound ne a b; rewrite lambda_without //.
have [X [cut <- out]] := min_cut_without (piece_is_lawful law p) v ne.
exact: leq_trans (lambda_merge _ (holds_terminal sound) a b cut) (keeps_outside sound out).
Qed.

Lemma inside_is_bounded k p pivot v C L s t : may_split k p pivot v C L -> s != t ->
  s \in p.1 :\: ~: C -> t \in p.1 :\: ~: C ->
  lambda_in (without p (~: C) pivot) s t * G #|p.1 :\: ~: C| <= lambda_in p s t * G k.
Proof.
move=> [_ small _ _ sound _ /= ratio] ne a b; rewrite lambda_without //.
have /ratio : 1 < #|p.1 :\: ~: C| by apply/card_gt1P; exists s, t.
have /earned_rises : #|p.1 :\: ~: C| <= k by apply/(leq_trans _ small)/subset_leq_card/subsetDl.
have [X [cut <- out]] := min_cut_without (piece_is_lawful law p) pivot ne.
have merged : pivot \in ~: C by rewrite inE (avoids_pivot sound).
have := lambda_merge (function_of f p) merged (setDP a).2 (setDP b).2 cut; rewrite (setDE X) setCK.
have := bounds_inside sound out; move: (lambda _ _ _) (G _) (G k) => new gc gk.
move: (function_of f p (X :&: C)) (function_of f p X) (function_of f p C) => y x w; clear => bound le less ratio.
apply: leq_trans (leq_mul le (leqnn _)) _; case: bound => [?|[/subnK <- ?]]; first exact: leq_mul.
apply: leq_trans (leq_mul (_ : y <= x - L + w) (leqnn _)) _; first lia.
by rewrite !mulnDl leq_add // leq_mul.
Qed.

Lemma refines_lambda k p ps F q s t : refines k p ps F -> q \in ps -> s != t -> s \in q.1 -> t \in q.1 ->
  lambda_in p s t <= lambda_in q s t /\ lambda_in q s t * G 1 <= lambda_in p s t * G k.
Proof.
move=> R + ne a b; elim: R => {k p ps F} [k p _ le|k p pivot v C L ps F ps' F' may R IH R' IH'|k p ps F ps' F' _ IH /perm_mem <- _ //].
  rewrite inE => /eqP e; rewrite -e in le *; split=> //; apply/leq_mul/earned_rises => //.
  by apply: leq_trans le; apply/card_gt0P; exists s.
rewrite mem_cat => /orP [] mem.
  have /subsetP sub := refines_terminals R mem; have [lo hi] := IH mem; split.
    exact: leq_trans (lambda_rises law ne (sub _ a) (sub _ b)) lo.
  exact: leq_trans hi (inside_is_bounded may ne (sub _ a) (sub _ b)).
have /subsetP sub := refines_terminals R' mem; have [lo hi] := IH' mem; split.
  exact: leq_trans (lambda_rises law ne (sub _ a) (sub _ b)) lo.
exact: leq_trans hi (leq_mul (outside_is_kept may ne (setDP (sub _ a)).2 (setDP (sub _ b)).2) _).
Qed.

(** Step 5 *)

Definition has_edge F bound s t := exists2 A, A \in F & parts A s t /\ bottom r (f A) * G 1 <= bound.

Lemma has_edge_more F F' x y s t : has_edge F x s t -> {subset F <= F'} -> x <= y -> has_edge F' y s t.
Proof. by move=> [A mem [cut le]] sub more; exists A; [apply: sub | split=> //; apply: leq_trans more]. Qed.

Lemma edge_across k p pivot v C L F F' s t : may_split k p pivot v C L -> s \in p.1 :\: ~: C -> t \in p.1 :\: C ->
  {in F, forall A, is_union_in (without p (~: C) pivot) A} -> {in F', forall A, is_union_in (without p C v) A} ->
  (s != v -> has_edge F (lambda_in p s v * G k) s v) -> (t != pivot -> has_edge F' (lambda_in p t pivot * G k) t pivot) ->
  has_edge (p.2 @^-1: C :: F ++ F') (lambda_in p s t * G k) s t.
Proof.
move=> [own small x y sound bucket _] /setDP [a]; rewrite inE negbK => inside /setDP [b outside] inner outer near far.
have [rising _ _ below _] := ruled; have ne : s != t by apply: contraNneq outside => <-.
have [X [cut <- _]] := min_cut_without (piece_is_lawful law p) s ne; set all_sides := _ :: _.
have costs Y : parts Y v pivot -> L <= function_of f p Y.
  rewrite /parts; case: (boolP (v \in Y)) => [c|c]; first by case: (boolP (pivot \in Y)) => // /(above_least sound c).
  case: (boolP (pivot \in Y)) => // d _; rewrite -(symm (piece_is_lawful law p)).
  by apply: (above_least sound); rewrite inE ?d.
have own_edge bound : bottom r L * G 1 <= bound -> has_edge all_sides bound s t.
  move=> le; exists (p.2 @^-1: C); first exact: mem_head.
  by split; [rewrite /parts !inE !own // inside (negPf outside) | apply/(leq_trans _ le)/leq_mul].
have serves A : A \in all_sides -> is_union_in p A -> parts A s t || parts A v pivot ->
    bottom r (f A) * G 1 <= function_of f p X * G k -> has_edge all_sides (function_of f p X * G k) s t.
  move=> mem [Y e] /orP [on_path|across] le; first by exists A.
  apply/own_edge/(leq_trans _ le)/leq_mul => //; rewrite e; apply/rising/costs.
  by move: across; rewrite e /parts !inE !own.
have : [|| parts X v pivot, parts X s v | parts X t pivot] by move: cut; rewrite /parts; case: (s \in X); case: (t \in X); case: (v \in X); case: (pivot \in X).
case/or3P => [/costs le|other|other].
- apply/own_edge/leq_mul; first exact: leq_trans (below _) le.
  by apply/earned_rises/(leq_trans _ small)/card_gt0P; exists s.
- have [A mem [on le]] := near (parts_neq other); have [union [c even]] := union_without (inner _ mem).
  apply: (serves A) => //; first by rewrite !inE mem_cat mem orbT.
    move: on; rewrite /parts (even t) ?(even pivot) ?own ?inE ?(avoids_pivot sound) //.
    by case: (c); case: (s \in A); case: (v \in A).
  exact: leq_trans le (leq_mul (lambda_le _ other) _).
have [A mem [on le]] := far (parts_neq other); have [union [c even]] := union_without (outer _ mem).
apply: (serves A) => //; first by rewrite !inE mem_cat mem !orbT.
  move: on; rewrite /parts (even s) ?(even v) ?own ?(holds_terminal sound) //.
  by case: (c); case: (t \in A); case: (pivot \in A).
exact: leq_trans le (leq_mul (lambda_le _ other) _).
Qed.

Theorem refines_has_edge k p ps F : refines k p ps F -> all (fun q => #|q.1| <= 1) ps ->
  {in p.1 &, forall s t, s != t -> has_edge F (lambda_in p s t * G k) s t}.
Proof.
elim=> {k p ps F} [k p _ _|k p pivot v C L ps F ps' F' may R IH R' IH'|k p ps F ps' F' _ IH e /perm_mem same].
- by rewrite /= andbT => /card_le1_eqP one s t a b; rewrite (one s t) ?eqxx.
- rewrite all_cat => /andP [/IH {}IH /IH' {}IH'].
  have inner s t : s \in p.1 :\: ~: C -> t \in p.1 :\: ~: C -> s != t -> has_edge F (lambda_in p s t * G k) s t.
    by move=> a b ne; apply: has_edge_more (IH _ _ a b ne) _ (inside_is_bounded may ne a b).
  have outer s t : s \in p.1 :\: C -> t \in p.1 :\: C -> s != t -> has_edge F' (lambda_in p s t * G k) s t.
    move=> a b ne; apply: has_edge_more (IH' _ _ a b ne) _ _ => //.
    exact: leq_mul (outside_is_kept may ne (setDP a).2 (setDP b).2) _.
  have across s t : s \in p.1 :\: ~: C -> t \in p.1 :\: C -> has_edge (p.2 @^-1: C :: F ++ F') (lambda_in p s t * G k) s t.
    move=> a b; have [_ _ x y [z w _ _ _] _ _] := may; apply: (edge_across may a b (refines_unions R) (refines_unions R')).
      by apply: inner; rewrite // !inE y z.
    by apply: outer; rewrite // !inE x w.
  move=> s t a b ne; case: (boolP (s \in C)) => c; case: (boolP (t \in C)) => d.
  + by apply: has_edge_more (inner _ _ _ _ ne) _ _ => // [||A mem]; rewrite !inE ?a ?b ?c ?d // mem_cat mem orbT.
  + by apply: across; rewrite !inE ?a ?b ?c ?d.
  + have [||A mem] := across t s; rewrite ?inE ?a ?b ?c ?d //.
    by rewrite partsC (lambdaC (piece_is_lawful law p)); exists A.
  by apply: has_edge_more (outer _ _ _ _ ne) _ _ => // [||A mem]; rewrite !inE ?a ?b ?c ?d // mem_cat mem !orbT.
by rewrite -(perm_all _ e) => /IH {}IH s t a b ne; apply: has_edge_more (IH _ _ a b ne) _ _ => // A; rewrite same.
Qed.

End Splits.
