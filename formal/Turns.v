(** The sets that a pass accepts are a sequence of sound splits. *)
From Cuttree Require Import Base Cuts Batches Sweeps Splits.

Section Accept.
Variables (T : eqType) (r : rule) (value : seq T -> nat) (k : nat).

Lemma accept_subseq left cs : subseq (accept r value k left cs) cs.
Proof.
elim: cs left => // c cs IH left; rewrite [accept _ _ _ _ _]/=; case: ifP => _; first by rewrite /= eqxx.
exact: subseq_trans (IH _) (subseq_cons _ _).
Qed.

Lemma accept_takes left cs c : c \in cs ->
  (forall x, x <= count (mem c.1.2) left -> accepts r (value c.1.2) c.2 x k) -> c \in accept r value k left cs.
Proof.
elim: cs left => // d cs IH left /predU1P [<- /= ->|later fine] /=; rewrite ?mem_head //.
case: ifP => _; last exact: IH.
rewrite inE IH ?orbT // => x /leq_trans le; apply/fine/le.
by rewrite count_filter; apply: sub_count => y /andP [].
Qed.

End Accept.

Section Turns.
Variables (T : finType) (r : rule) (f : {set T} -> nat).
Hypotheses (law : lawful f) (ruled : is_rule r).
Implicit Types (p q : piece T) (c : T * seq T * nat) (C X : {set T}).

Definition is_pending pivot (value : seq T -> nat) p c := [/\ terminal c \in p.1,
  value c.1.2 = function_of f p (set_of c) & is_sound (function_of f p) pivot (terminal c) (set_of c) c.2].

(* Merging a smaller set changes nothing that is known of a larger one. *)
Lemma stays_pending pivot value p a b : is_pending pivot value p a -> is_pending pivot value p b -> fits a b ->
  is_pending pivot value (without p (set_of a) (terminal a)) b.
Proof.
move=> [_ _ [own out _ _ _]] [left same [held avoided above outside inside]] fit.
have other : terminal b \notin set_of a.
  by case/orP: fit => [/andP [] //|/subsetP sub]; apply: contraL held => /sub; rewrite in_setC.
have fixed : merge (set_of a) (terminal a) @^-1: set_of b = set_of b.
  apply/setP => x; rewrite [LHS]in_set /merge; case: ifP => // mem; case/orP: fit => [/andP [+ _]|] => /subsetP sub.
    by rewrite !sub.
  by move: (sub _ own) (sub _ mem); rewrite !in_setC => /negPf -> /negPf ->.
split; [by rewrite in_setD other | by rewrite function_without /contract fixed |].
split=> // X; rewrite !function_without /contract ?preimsetD ?preimsetI ?fixed => *.
- by apply: above; rewrite inE merge_out.
- by apply: outside; rewrite inE merge_out.
by apply: inside; rewrite inE merge_out.
Qed.

Lemma split_refines pivot value k cs p left : is_piece p -> #|p.1| <= k -> pivot \in p.1 -> uniq left -> left =i p.1 ->
  pairwise (@fits T) cs -> {in cs, forall c, is_pending pivot value p c} ->
  let result := split pivot p (accept r value k left cs) in refines r f k p result.1 result.2.
Proof.
elim: cs p left => [|c cs IH] p left own small there distinct same /=; first by move=> *; apply: Stay.
move=> /andP [/allP fit others] pending; have now := pending _ (mem_head _ _).
have later d : d \in cs -> is_pending pivot value p d by move=> mem; apply: pending; rewrite inE mem orbT.
case: ifP => [yes|_] /=; last exact: IH.
have [here e sound] := now; have fewer X : #|p.1 :\: X| <= k by apply/(leq_trans _ small)/subset_leq_card/subsetDl.
have counted : count (mem c.1.2) left = #|p.1 :\: ~: set_of c|.
  rewrite -size_filter -card_elements ?filter_uniq //; apply: eq_card => x.
  by rewrite !inE mem_filter negbK same.
apply: (@Split _ _ _ _ _ pivot (terminal c) _ c.2 [:: _] [::]).
- have [rising _ _ _ _] := ruled; move: yes; rewrite /accepts counted e => /orP yes; split=> //.
    by case: yes => [/rising|/andP [/eqP ->]].
  move=> x; case: yes => [le _|/andP [_ /predU1P [one|//]]]; last by rewrite /x one.
  exact/(leq_mul le)/(earned_rises ruled)/fewer.
- by apply: Stay => //; apply: without_is_piece.
apply: IH; rewrite ?filter_uniq ?fewer //; first exact: without_is_piece.
- by rewrite in_setD (avoids_pivot sound).
- by move=> x; rewrite mem_filter !inE same.
by move=> d mem; apply: stays_pending now (later _ mem) (fit _ mem).
Qed.

Lemma split_terminals pivot cs p q : q \in (split pivot p cs).1 -> q.1 \subset p.1.
Proof.
elim: cs p => [|c cs IH] p /=; first by rewrite inE => /eqP ->.
by case/predU1P => [->|/IH/subset_trans]; [|apply]; apply: subsetDl.
Qed.

(* No piece has terminals on both sides of a set that was split off. *)
Lemma split_parts pivot cs p q c : pairwise (@fits T) cs -> c \in cs -> q \in (split pivot p cs).1 ->
  (q.1 \subset set_of c) || (q.1 \subset ~: set_of c).
Proof.
elim: cs p => // d cs IH p /andP [/allP fit others] /=.
have inside : p.1 :\: ~: set_of d \subset set_of d by rewrite setDE setCK subsetIr.
case/predU1P => [->|mem] /predU1P [-> /=|later]; first by rewrite inside.
- by rewrite (subset_trans (split_terminals later) (subsetDr _ _)) orbT.
- by case/orP: (fit _ mem) => [/andP [+ _]|] => /(subset_trans inside) ->; rewrite ?orbT.
exact: IH later.
Qed.

Section Pass.
Variables (p : piece T) (admits : pred nat) (surprises : T -> nat -> bool) (pivot : T) (later : seq T).
Hypotheses (own : is_piece p) (shuffled : perm_eq (pivot :: later) (enum p.1)).
Local Notation order := (pivot :: later).
Local Notation result := (pass_on f p admits surprises order).

Lemma order_uniq : uniq order.
Proof. by rewrite (perm_uniq shuffled) enum_uniq. Qed.

Lemma in_order : order =i p.1.
Proof. by move=> x; rewrite (perm_mem shuffled) mem_enum. Qed.

Lemma order_in_members : {subset order <= members p}.
Proof. by move=> x; rewrite in_order; apply/subsetP/terminals_are_members. Qed.

Lemma pass_on_sweeps (limited : bool) : (forall x, ~~ admits x -> limited) ->
  sweep (function_of f p) surprises limited (start pivot) later result.
Proof.
by move=> refusal; apply: pass_sweeps order_uniq order_in_members => //; [apply: piece_is_lawful | apply: members_support].
Qed.

Lemma pass_is_swept : is_swept (function_of f p) p.1 pivot result.
Proof.
apply: (sweep_is_swept (piece_is_lawful law p) (@pass_on_sweeps true _)) => //; last exact: start_is_swept.
  by case/andP: order_uniq => out distinct; split=> // v; rewrite inE; apply: contraTneq => ->.
by move=> x mem; rewrite -in_order inE mem orbT.
Qed.

Lemma sorted_cuts_fit : pairwise (@fits T) (sort (fun a b => size a.1.2 <= size b.1.2) (cuts result)).
Proof.
have [_ _ _ right distinct fit] := pass_is_swept; set smaller := (fun a b => _).
have : pairwise [rel a b | smaller a b && (a != b)] (sort smaller (cuts result)).
  rewrite pairwise_relI -uniq_pairwise sort_uniq distinct andbT -sorted_pairwise; last by move=> ? ? ?; apply: leq_trans.
  by apply: sort_sorted => a b; apply: leq_total.
apply: (sub_in_pairwise (P := mem (cuts result))); last by apply/allP => c; rewrite mem_sort.
move=> a b ma mb /andP [le /(fit _ _ ma mb)/orP [//|/orP [/andP [sub]|apart]]]; last by rewrite /fits subsetC apart orbT.
have [[_ x _ [held _ _ _ _]] _] := right _ ma; have [[_ y _ _] _] := right _ mb.
have /eqP -> : set_of b == set_of a by rewrite eqEcard sub !card_elements.
by rewrite held.
Qed.

Lemma accepted_cuts_fit : pairwise (@fits T) (accepted r (value_in f p) order result).
Proof. exact: subseq_pairwise (accept_subseq _ _ _ _ _) sorted_cuts_fit. Qed.

Lemma pass_refines : refines r f #|p.1| p (split_by r f p order result).1 (split_by r f p order result).2.
Proof.
rewrite /split_by /accepted (perm_size shuffled) -cardE.
apply: split_refines order_uniq in_order sorted_cuts_fit _ => //; first by rewrite -in_order mem_head.
by move=> c; rewrite mem_sort => /(cuts_right pass_is_swept) [[]].
Qed.

End Pass.

Theorem turn_refines p admits surprises order : is_piece p -> perm_eq order (enum p.1) ->
  let result := split_by r f p order (pass_on f p admits surprises order) in refines r f #|p.1| p result.1 result.2.
Proof. by move=> own; case: order => [_|pivot later]; [apply: Stay | apply: pass_refines]. Qed.

(* A pass adds an edge, unless it has one terminal or may not make its first call. *)
Theorem turn_adds_an_edge p admits surprises order : is_piece p -> perm_eq order (enum p.1) ->
  let result := pass_on f p admits surprises order in 0 < size (split_by r f p order result).2 \/
  spent result = 0 /\ (1 < #|p.1| -> exists2 x, x <= #|T| - 2 & ~~ admits x).
Proof.
move=> own shuffled; rewrite cardE -(perm_size shuffled).
case: order shuffled => [|pivot [|v rest]] shuffled; try by right.
have member := order_in_members own shuffled.
have [||||/hasP [c mem le]|[none [x small no]]] := @first_call _ (value_in f p) admits surprises (enum (members p)) pivot v rest.
- exact: enum_uniq.
- by rewrite mem_enum member ?mem_head.
- by rewrite mem_enum member // !inE eqxx orbT.
- by case/andP: (order_uniq shuffled); rewrite inE eq_sym => /norP [].
- left; rewrite /split_by; set cs := accepted _ _ _ _; suff : c \in cs by case: (cs).
  by apply: accept_takes => [|x _]; rewrite ?mem_sort // /accepts le.
right; split=> // _; exists x => //; apply: (leq_trans small).
by rewrite -cardE leq_sub2r ?max_card.
Qed.

End Turns.
