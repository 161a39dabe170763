(** Some n-1 sets that do not cross, and part all pairs, are the sides of a tree. *)
From Cuttree Require Import Base Cuts.

(* Two sets do not cross if one of the four corners that they make is empty. *)
Definition uncrossed (T : finType) (A B : {set T}) :=
  exists a b, forall x, (x \in A) = a -> (x \in B) = b -> False.

Section Tree.
Variables (T : finType) (F : seq {set T}) (root : T).
Hypothesis no_crossing : {in F &, forall A B, uncrossed A B}.
Hypothesis separates : forall s t, s != t -> exists2 A, A \in F & parts A s t.
Hypothesis few : size F <= #|T|.-1.

Definition rootless (A : {set T}) := if root \in A then ~: A else A.
Let L := map rootless F.

Lemma in_rootless A x : (x \in rootless A) = (x \in A) (+) (root \in A).
Proof. by rewrite /rootless; case: (root \in A); rewrite ?inE ?addbT ?addbF. Qed.

Lemma parts_rootless A s t : parts (rootless A) s t = parts A s t.
Proof. by rewrite /rootless; case: ifP; rewrite ?parts_complement. Qed.

Lemma root_outside A : A \in L -> root \in A = false.
Proof. by move=> /mapP [B _ ->]; rewrite in_rootless addbb. Qed.

Lemma laminar A B x : A \in L -> B \in L -> x \in A -> x \in B -> (A \subset B) || (B \subset A).
Proof.
move=> /mapP [P p ->] /mapP [Q q ->] a b; apply/contraT; rewrite negb_or.
move=> /andP [/subsetPn [y c d] /subsetPn [z e g]]; have [i [j none]] := no_crossing p q.
have empty w : ~~ (((w \in P) == i) && ((w \in Q) == j)) by apply/negP => /andP [/eqP ? /eqP ?]; apply: (none w).
move: a b c d e g (empty x) (empty y) (empty z) (empty root); rewrite !in_rootless; clear.
by case: i; case: j; do !case: (_ \in _) => //.
Qed.

Definition under v := [set u | all (fun A : {set T} => (v \in A) ==> (u \in A)) L].

Lemma underP u v : reflect {in L, forall A : {set T}, v \in A -> u \in A} (u \in under v).
Proof. by rewrite inE; apply: (iffP allP) => all A /all /implyP. Qed.

Lemma under_refl v : v \in under v.
Proof. exact/underP. Qed.

Lemma under_trans u v : u \in under v -> under u \subset under v.
Proof. by move=> /underP a; apply/subsetP => x /underP b; apply/underP => A c d; apply/b/a. Qed.

Lemma under_antisym u v : u \in under v -> v \in under u -> u = v.
Proof.
move=> /underP a /underP b; apply/eqP/contraT => /separates [A /(map_f rootless) mem].
by rewrite -parts_rootless /parts; move: (a _ mem) (b _ mem) => /implyP + /implyP; do !case: (_ \in _).
Qed.

Lemma under_root u : u \in under root.
Proof. by apply/underP => A /root_outside ->. Qed.

Lemma under_is_member v : v != root -> under v \in L.
Proof.
move=> /separates [A /(map_f rootless) mem]; rewrite -parts_rootless /parts (root_outside mem) => p.
have start : (rootless A \in L) && (v \in rootless A) by rewrite mem; case: (v \in _) p.
case: (@arg_minnP _ _ (fun B : {set T} => (B \in L) && (v \in B)) (fun B => #|B|) start) => B /andP [a b] min.
suff -> : under v = B by [].
apply/setP => u; apply/underP/idP => [|c Q d e]; first exact.
case/orP: (laminar a d b e) => [/subsetP|sub]; first exact.
by have /eqP -> : Q == B by rewrite eqEcard sub min ?d.
Qed.

Lemma under_chain x u v : x \in under u -> x \in under v -> (u \in under v) || (v \in under u).
Proof.
case: (eqVneq u root) => [->|/under_is_member a]; first by rewrite (under_root v) orbT.
case: (eqVneq v root) => [->|/under_is_member b]; first by rewrite (under_root u).
by move=> c d; case/orP: (laminar a b c d) => /subsetP/(_ _ (under_refl _)) ->; rewrite ?orbT.
Qed.

Definition parent v :=
  if v == root then root else [arg min_(u < root | (v \in under u) && (u != v)) #|under u|].

Lemma parentP v : v != root ->
  [/\ v \in under (parent v), parent v != v & forall u, v \in under u -> u != v -> parent v \in under u].
Proof.
move=> ne; rewrite /parent (negPf ne); case: arg_minnP => [|p /andP [a b] min]; first by rewrite under_root eq_sym.
split=> // u c d; case/orP: (under_chain a c) => // /under_trans sub.
have /eqP -> : under u == under p by rewrite eqEcard sub min ?c.
exact: under_refl.
Qed.

Lemma side_under v : side parent v = under v.
Proof.
apply/setP => u; rewrite inE; apply/idP/idP.
  move=> /iter_findex <-; elim: (findex _ _ _) => [|i IH] /=; first exact: under_refl.
  case: (eqVneq (iter i parent u) root) => [->|/parentP [/under_trans/subsetP up _ _]]; last exact: up.
  by rewrite /parent eqxx under_root.
have [gap] := ubnP #|~: under u|; elim: gap u => // gap IH u small below.
case: (eqVneq v u) => [->|ne]; first exact: connect0.
have /parentP [up other lowest] : u != root.
  by apply: contraNneq ne => e; apply/eqP/under_antisym; rewrite // e under_root.
apply: connect_trans (fconnect1 _ _) (IH _ _ (lowest _ below ne)).
apply: leq_trans (_ : _ < #|~: under u|) small; apply: proper_card; rewrite properC; apply/properP.
split; first exact: under_trans.
by exists (parent u); [apply: under_refl | apply: contra other => down; apply/eqP/under_antisym].
Qed.

Lemma sides_make_a_tree : are_sides F root parent.
Proof.
split; first by split=> [|v]; [rewrite /parent eqxx | move: (under_root v); rewrite -side_under inE].
rewrite (eq_map side_under) -/L; set S := [seq _ | _ <- enum _].
have distinct : uniq S.
  rewrite map_inj_uniq ?enum_uniq // => u v; rewrite -!/(under _) => same.
  by apply: under_antisym; [rewrite -same | rewrite same]; apply: under_refl.
have members : {subset S <= L} by move=> A /mapP [v]; rewrite mem_enum => /under_is_member ? ->.
have sizes : size L <= size S by rewrite !size_map -cardE cardC1.
have [_ same] := uniq_min_size distinct members sizes.
by rewrite perm_sym; apply: uniq_perm => //; apply: leq_size_uniq distinct members sizes.
Qed.

End Tree.

(* Only its own edge parts a node from its parent. *)
Lemma only_edge (T : finType) (parent : T -> T) u v : parts (side parent u) v (parent v) -> u = v.
Proof.
rewrite /parts !inE; case up: (fconnect parent (parent v) u).
  by rewrite (connect_trans (fconnect1 _ _) up).
case below: (fconnect parent v u) => // _; move/iter_findex: below up => <-.
by case: (findex _ _ _) => // i; rewrite iterSr fconnect_iter.
Qed.

Lemma parent_differs (T : finType) (root : T) parent v : is_tree root parent -> v != root -> v != parent v.
Proof.
move=> [_ /(_ v)/iter_findex <-]; apply: contra => /eqP fixed.
by elim: (findex _ _ _) => //= i /eqP <-; rewrite -fixed.
Qed.
