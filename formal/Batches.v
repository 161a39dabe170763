(** Step 1: the batches of a pass find what one call for each terminal would. *)
From Cuttree Require Import Base Cuts.

Section Invariants.
Variables (T : eqType) (value : seq T -> nat) (admits : pred nat) (surprises : T -> nat -> bool).

(* What each of the three moves of a pass keeps, the pass keeps. *)
Definition is_kept (P : progress T -> Prop) := forall s, P s -> ~~ ended s ->
  [/\ forall x, admits (spent s + x) -> P (Progress s (spent s + x) false),
      forall x, ~~ admits x -> P (Progress s (spent s) true) &
      forall v C, P (Progress (record value surprises v C s) (spent s) false)].

Lemma cut_batch_keeps P : is_kept P ->
  forall d positions region s, P s -> P (cut_batch value admits surprises d positions region s).
Proof.
move=> kept; have calls positions region s next : P s ->
    (forall v X s', P s' -> ~~ ended s' -> P (next v X s')) -> P (call value admits positions region s next).
  move=> before later; rewrite /call; case over: (ended s) => //; case: (filter _ positions) => // v batch.
  have [yes no _] := kept s before (negbT over).
  by case: ifPn => [/yes ?|/no //]; apply: later.
elim=> [|d IH] positions region s before /=.
  by apply: calls => // v X s' a b; have [_ _] := kept s' a b; apply.
by case: ifP => _; [apply: IH | apply: calls => // v X s' a _; apply/IH/IH].
Qed.

Definition next_batch region order s d :=
  cut_batch value admits surprises d (take (2 ^ d) (drop (2 ^ d) order)) region s.

Lemma batches_keep P region order ds s : is_kept P -> P s -> P (foldl (next_batch region order) s ds).
Proof. by move=> kept; elim: ds s => //= d ds IH s before; apply: IH; apply: (cut_batch_keeps kept). Qed.

Lemma spent_rises x : is_kept (fun s => x <= spent s).
Proof. by move=> s le _; split=> //= y _; apply: leq_trans le (leq_addr _ _). Qed.

Lemma spent_is_admitted region order :
  let s := pass value admits surprises region order in (spent s == 0) || admits (spent s).
Proof.
apply: (@batches_keep (fun s => (spent s == 0) || admits (spent s))) => // s before _.
by split=> //= x ->; rewrite orbT.
Qed.

(* The first set of a pass is its own least value so far. *)
Lemma first_call region r v rest : uniq region -> r \in region -> v \in region -> v != r ->
  let s := pass value admits surprises region [:: r, v & rest] in
  has (fun c => value c.1.2 <= c.2) (cuts s) \/ spent s = 0 /\ exists2 x, x <= size region - 2 & ~~ admits x.
Proof.
move=> distinct a b ne; rewrite /pass; set order := [:: r, v & rest].
have : 0 < log2 (size order) by rewrite up_log_gt0.
case: (log2 _) => // h _; rewrite [iota _ _]/= -/(next_batch region order).
set start := Progress _ _ _; rewrite -[foldl _ _ _]/(foldl _ (next_batch region order start 0) _).
rewrite {2 4}/next_batch /start /= !take0 /call /=; set free := filter _ region.
case: ifPn => [_|refused]; [left | right].
  apply: (@batches_keep (fun s => has (fun c => value c.1.2 <= c.2) (cuts s))).
    by move=> s before _; split=> //= u C; rewrite /record; case: ifP => _ /=; rewrite has_rcons before orbT.
  by rewrite /= /record /=; case: ifP => _ /=; rewrite minnn leqnn.
split.
  set s := foldl _ _ _; suff [] : ended s /\ spent s = 0 by [].
  by apply: (@batches_keep (fun s => ended s /\ spent s = 0)) => // t [->].
exists (size free) => //; suff : size [:: v, r & free] <= size region by rewrite /=; lia.
apply: uniq_leq_size => [|x].
  by rewrite /= filter_uniq // !inE !mem_filter !inE !eqxx orbT (negPf ne).
by rewrite !inE mem_filter => /or3P [/eqP ->|/eqP ->|/andP []].
Qed.

End Invariants.

Section Limits.
Variables (T : eqType) (value : seq T -> nat) (admits : pred nat) (surprises : T -> nat -> bool) (most : nat).
Hypothesis generous : forall x, x <= most -> admits x.

Lemma unlimited_batch d positions region s : spent (cut_batch value predT surprises d positions region s) <= most ->
  cut_batch value admits surprises d positions region s = cut_batch value predT surprises d positions region s.
Proof.
have rises l p X (t : progress T) : spent t <= spent (cut_batch value predT surprises l p X t).
  exact: (cut_batch_keeps (@spent_rises _ _ _ _ (spent t))).
elim: d positions region s => [|d IH] positions region s /=.
  by rewrite /call; case: (ended s) => //; case: (filter _ positions) => //= v batch /generous ->.
case: ifP => _; first exact: IH.
rewrite /call; case: (ended s) => //; case: (filter _ positions) => //= v batch whole.
have half := leq_trans (rises _ _ _ _) whole; have /generous /= -> := leq_trans (rises _ _ _ _) half.
by rewrite (IH _ _ _ half) IH.
Qed.

(* A limit that an unlimited pass keeps changes nothing. *)
Lemma unlimited_pass region order : spent (pass value predT surprises region order) <= most ->
  pass value admits surprises region order = pass value predT surprises region order.
Proof.
rewrite /pass; elim/last_ind: (iota _ _) => // ds d IH; rewrite -cats1 !foldl_cat /= => whole.
rewrite IH ?unlimited_batch //; apply: leq_trans whole.
exact: (cut_batch_keeps (@spent_rises _ _ _ _ _)).
Qed.

End Limits.

Section Batches.
Variables (T : finType) (g : {set T} -> nat) (admits : pred nat) (surprises : T -> nat -> bool) (limited : bool).
Hypotheses (law : lawful g) (refusal : forall x, ~~ admits x -> limited).
Local Notation value := (fun s : seq T => g [elements s]).
Implicit Types (positions region : seq T).

Lemma minimize_uniq inside free : uniq (inside ++ free) -> uniq (minimize value inside free).
Proof.
elim: free inside => [|e rest IH] inside /=; first by rewrite cats0.
by rewrite -cat1s uniq_catCA => /[dup] /andP [_ ?] ?; case: ifP => _; apply: IH.
Qed.

Lemma minimize_is_least inside free :
  is_least g [elements inside] (~: [elements inside ++ free]) [elements minimize value inside free].
Proof.
elim: free inside => [|e rest IH] inside /=.
  rewrite cats0; split; rewrite ?setCK // => X a b.
  by have /eqP -> : X == [elements inside] by rewrite eqEsubset a b.
move: (IH inside) (IH (e :: inside)); rewrite (fun_if (fun s : seq T => [elements s])) !elements_cat !elements_cons.
move: [elements inside] [elements rest] [elements minimize value inside rest] [elements minimize value (e :: inside) rest] => I R P Q.
move=> /[dup] least_P [lo hi min] [lo' hi' min']; rewrite setCK in hi; rewrite setCK in hi'.
have with_e (X : {set T}) : e \in X -> I \subset X -> X \subset I :|: (e |: R) -> g Q <= g X /\ (g X <= g Q -> Q \subset X).
  by rewrite -sub1set => *; apply: min'; sets.
have without_e (X : {set T}) : e \notin X -> I \subset X -> X \subset I :|: (e |: R) -> g P <= g X /\ (g X <= g P -> P \subset X).
  by rewrite -in_setC -sub1set => *; apply: min; sets.
case: ltnP => better; (split; [sets | sets |]) => X a; rewrite setCK => b; case: (boolP (e \in X)) => here.
- exact: with_e.
- by have [? _] := without_e X here a b; split=> [|?]; [|exfalso]; lia.
- have [? _] := with_e X here a b; split=> [|tie]; first lia.
  apply: (least_inside law least_P a); have [|||? _] := with_e (P :|: X); [by rewrite inE here orbT | sets | sets | lia].
exact: without_e.
Qed.

(* One call for each terminal in turn. A limit may leave some out. *)
Inductive sweep : found T -> seq T -> found T -> Prop :=
| Sweep_end s : sweep s [::] s
| Sweep_skip v rest s s' : limited || (v \in dropped s) -> sweep s rest s' -> sweep s (v :: rest) s'
| Sweep_cut v C rest s s' : v \notin dropped s -> uniq C -> [elements C] = least g [set v] [elements sink s] ->
    sweep (record value surprises v C s) rest s' -> sweep s (v :: rest) s'.

Lemma sweep_cat s a s' b s'' : sweep s a s' -> sweep s' b s'' -> sweep s (a ++ b) s''.
Proof.
by elim=> //= [v rest t t' skip _ IH /IH|v C rest t t' x y z _ IH /IH]; [apply: Sweep_skip | apply: Sweep_cut].
Qed.

Definition live positions (s : found T) := [seq t <- positions | t \notin dropped s].
Definition target positions s := least g [elements live positions s] [elements sink s].
Definition fresh positions (s : found T) := uniq positions /\ {in positions, forall v, v \notin sink s}.

Lemma sweep_none positions s : limited || nilp (live positions s) -> sweep s positions s.
Proof.
elim: positions => [_|v rest IH] /=; first exact: Sweep_end.
case: ifPn => [_|/negPn gone] idle; apply: Sweep_skip (IH _) => //; last by rewrite gone orbT.
all: by rewrite orbF in idle; rewrite idle.
Qed.

Lemma sweep_grows s positions s' : sweep s positions s' ->
  [/\ {subset dropped s <= dropped s'}, {subset sink s <= sink s'} & {subset sink s' <= positions ++ sink s}].
Proof.
elim=> [t|v rest t t' _ _ [a b c]|v C rest t t' _ _ _ _]; first by split=> x.
  by split=> // x /c; rewrite inE => ->; rewrite orbT.
rewrite /record; case: ifP => _ /= [a b c]; split=> // x.
- by move=> d; apply: a; rewrite mem_cat d orbT.
- by move/c; rewrite inE => ->; rewrite orbT.
- by move=> d; apply: b; rewrite inE d orbT.
by move/c; rewrite !(inE, mem_cat) orbCA.
Qed.

Lemma live_apart positions s : fresh positions s -> [elements live positions s] \subset ~: [elements sink s].
Proof. by move=> [_ out]; apply/subsetP => x; rewrite !inE mem_filter => /andP [_ /out]. Qed.

(* Both halves of a batch lie in its set, the second also after the first has been swept. *)
Lemma first_half a b s : fresh (a ++ b) s -> fresh a s /\ target a s \subset target (a ++ b) s.
Proof.
move=> /[dup] whole [+ out]; rewrite cat_uniq => /andP [distinct _].
have part : fresh a s by split=> // v mem; apply: out; rewrite mem_cat mem.
split=> //; apply: least_monotone; rewrite ?live_apart //.
by rewrite /live filter_cat elements_cat subsetUl.
Qed.

Lemma second_half a b s s' : fresh (a ++ b) s -> sweep s a s' -> fresh b s' /\ target b s' \subset target (a ++ b) s.
Proof.
move=> /[dup] whole [+ out] /sweep_grows [gone kept added]; rewrite cat_uniq => /and3P [_ /hasPn apart distinct].
have part : fresh b s'.
  by split=> // v mem; apply/negP => /added; rewrite mem_cat [v \in a](negPf (apart _ mem)); apply/negP/out; rewrite mem_cat mem orbT.
split=> //; apply: least_monotone; rewrite ?live_apart //; apply: elements_subset => // x.
by rewrite !mem_filter mem_cat => /andP [/(contra (gone x)) -> ->]; rewrite orbT.
Qed.

Variant call_spec positions region (s : progress T) (next : T -> seq T -> progress T -> progress T) : progress T -> Prop :=
| Call_idle of limited || nilp (live positions s) : call_spec positions region s next s
| Call_refused of limited : call_spec positions region s next (Progress s (spent s) true)
| Call_made v X x of v \in live positions s & uniq X & [elements X] = target positions s & x <= size region :
    call_spec positions region s next (next v X (Progress s (spent s + x) false)).

Definition is_ready positions region (s : progress T) :=
  [/\ ended s -> limited, fresh positions s, uniq region & target positions s \subset [elements region]].

Lemma callP positions region s next : is_ready positions region s ->
  call_spec positions region s next (call value admits positions region s next).
Proof.
move=> [over new distinct covers]; rewrite /call -/(live positions s); set free := filter _ region.
case: (ended s) over => [/(_ isT) yes|_]; first by apply: Call_idle; rewrite yes.
case e: {1}(live positions s) => [|v batch]; first by apply: Call_idle; rewrite e orbT.
case: ifPn => [_|/refusal]; last exact: Call_refused.
apply: Call_made; rewrite ?size_filter ?count_size //; first by rewrite e mem_head.
  apply: minimize_uniq; rewrite cat_uniq !filter_uniq ?andbT //=; last by case: new.
  by apply/hasPn => x; rewrite mem_filter mem_cat negb_or => /andP [/andP []].
apply/(etrans (esym (least_unique law (minimize_is_least _ _))))/(least_unique law).
have apart := live_apart new; have [lo hi min] := leastP law apart; rewrite -/(target _ _) in lo hi min.
have -> : [elements live positions s ++ free] = [elements live positions s] :|: ([elements region] :\: [elements sink s]).
  by apply/setP => x; rewrite !inE mem_cat (mem_filter _ _ region) mem_cat; case: (x \in live _ _).
move: (target _ _) [elements live _ _] [elements region] [elements sink s] apart covers lo hi min => C B R S ? ? ? ? min.
by split=> // [|X ? ?]; [|apply: min]; sets.
Qed.

Lemma stays_limited d positions region s : (ended s -> limited) ->
  ended (cut_batch value admits surprises d positions region s) -> limited.
Proof. by apply: (@cut_batch_keeps _ _ _ _ (fun s => ended s -> limited)) => t _ _; split=> // x /refusal. Qed.

Lemma halves_are_ready a b X (s : progress T) x : fresh (a ++ b) s -> uniq X -> [elements X] = target (a ++ b) s ->
  is_ready a X (Progress s x false) /\ forall s' : progress T, (ended s' -> limited) -> sweep s a s' -> is_ready b X s'.
Proof.
move=> new distinct e; have [? ?] := first_half new; split; first by split; rewrite ?e.
by move=> s' ? /(second_half new) [? ?]; split; rewrite ?e.
Qed.

Lemma cut_batch_sweeps d positions region s : size positions <= 2 ^ d -> is_ready positions region s ->
  sweep s positions (cut_batch value admits surprises d positions region s).
Proof.
have refused (t : found T) p : limited -> sweep t p t by move=> yes; apply: sweep_none; rewrite yes.
elim: d positions region s => [|d IH] positions region s small ready /=.
  case: (callP _ ready) => [/sweep_none|/refused|v C x] //=; rewrite mem_filter => /andP [alive].
  case: positions small {ready} => [|u []] //; rewrite inE => _ /eqP <- distinct e _.
  apply: Sweep_cut (Sweep_end _) => //; rewrite e /target /= alive; congr least.
  by apply/setP => y; rewrite !inE.
case: ifP => [/IH|_]; first exact.
case: (callP _ ready) => [/sweep_none|/refused|v X x _ distinct e _] //=; have [_ new _ _] := ready.
rewrite -(cat_take_drop (2 ^ d) positions) in new e; rewrite -{1}(cat_take_drop (2 ^ d) positions).
have [early late] := halves_are_ready (spent s + x) new distinct e.
have /IH/(_ early) swept : size (take (2 ^ d) positions) <= 2 ^ d by rewrite size_take; case: ltnP.
apply: (sweep_cat swept); apply: IH; first by rewrite size_drop; move: small; rewrite expnS; lia.
by apply: late swept; apply: stays_limited.
Qed.

(** A whole pass, of a function that depends only on the elements of M *)

Variables (M : {set T}) (pivot : T) (later : seq T).
Hypothesis support : forall A, g (A :&: M) = g A.
Hypotheses (shuffled : uniq (pivot :: later)) (within : {subset pivot :: later <= M}).
Local Notation order := (pivot :: later).

Lemma least_in_support (B S : {set T}) : B \subset ~: S -> B \subset M -> least g B S \subset M.
Proof.
move=> /(leastP law) [lo hi min] inside; have [||_] := min (least g B S :&: M); [sets | sets |].
by rewrite support subsetI => /(_ (leqnn _))/andP [].
Qed.

Definition start := Progress (Found [:: pivot] [::] None [::]) 0 false.
Definition after h := foldl (next_batch value admits surprises (enum M) order) start (iota 0 h).

Lemma afterS h : after h.+1 = next_batch value admits surprises (enum M) order (after h) h.
Proof. by rewrite /after -addn1 iotaD foldl_cat. Qed.

Lemma pass_after : pass value admits surprises (enum M) order = after (log2 (size order)).
Proof. by rewrite /pass /= take0. Qed.

Lemma batches_sweep h : sweep start (behead (take (2 ^ h) order)) (after h) /\
  is_ready (take (2 ^ h) (drop (2 ^ h) order)) (enum M) (after h).
Proof.
have longer l : behead (take (2 ^ l.+1) order) = behead (take (2 ^ l) order) ++ take (2 ^ l) (drop (2 ^ l) order).
  by rewrite expnS mul2n -addnn takeD; case: (2 ^ l) (expn_gt0 2 l).
have ready l : (ended (after l) -> limited) -> sweep start (behead (take (2 ^ l) order)) (after l) ->
    is_ready (take (2 ^ l) (drop (2 ^ l) order)) (enum M) (after l).
  have : fresh (behead (take (2 ^ l.+1) order)) start.
    have := take_uniq (2 ^ l.+1) shuffled; case: (2 ^ _) => //= i /andP [out distinct].
    by split=> // v; rewrite inE; apply: contraTneq => ->.
  rewrite longer => new over /(second_half new) [new' _]; split; rewrite ?enum_uniq ?elements_enum //.
  apply: least_in_support (live_apart new') _; apply/subsetP => x.
  by rewrite inE mem_filter => /andP [_ /mem_take/mem_drop/within].
elim: h => [|h [swept now]].
  have swept : sweep start (behead (take (2 ^ 0) order)) (after 0) by rewrite /= take0; apply: Sweep_end.
  by split=> //; apply: ready.
have more : sweep start (behead (take (2 ^ h.+1) order)) (after h.+1).
  rewrite longer afterS; apply: (sweep_cat swept); apply: cut_batch_sweeps now.
  by rewrite size_take; case: ltnP.
by split=> //; apply: ready more; rewrite afterS; apply: stays_limited; case: now.
Qed.

Theorem pass_sweeps : sweep start later (pass value admits surprises (enum M) order).
Proof.
rewrite pass_after; have [+ _] := batches_sweep (log2 (size order)).
by rewrite take_oversize // up_logP.
Qed.

End Batches.
