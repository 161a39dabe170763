(** Steps 2 and 3: what is known of each set of a pass, and that the sets do not cross. *)
From Cuttree Require Import Base Cuts Batches.

Notation terminal c := c.1.1.
Notation set_of c := [elements c.1.2].

(* All that a split needs to know of the set C of the terminal v, with the least value L so far. *)
Record is_sound (T : finType) (g : {set T} -> nat) (pivot v : T) (C : {set T}) (L : nat) : Prop := Sound {
  holds_terminal : v \in C;
  avoids_pivot : pivot \notin C;
  above_least : forall X : {set T}, v \in X -> pivot \notin X -> L <= g X;
  keeps_outside : forall X : {set T}, v \notin X -> g (X :\: C) <= g X;
  bounds_inside : forall X : {set T}, pivot \notin X ->
    g (X :&: C) <= g X \/ L <= g X /\ g (X :&: C) + L <= g X + g C }.

(* The cut a may be split off before b. *)
Definition fits (T : finType) (a b : T * seq T * nat) :=
  (set_of a \subset set_of b) && (terminal b \notin set_of a) || (set_of a \subset ~: set_of b).

Section Sweeps.
Variables (T : finType) (g : {set T} -> nat) (K : {set T}) (pivot : T).
Variables (surprises : T -> nat -> bool) (limited : bool).
Hypothesis law : lawful g.
Local Notation value := (fun s : seq T => g [elements s]).
Implicit Types (s : found T) (c : T * seq T * nat) (X S C : {set T}).

Lemma least_is_sound v S C L : is_least g [set v] S C -> pivot \in S -> L <= g C ->
  (forall X, pivot \notin X -> ~~ (X \subset ~: S) -> L <= g X) -> is_sound g pivot v C L.
Proof.
move=> [lo hi min] sunk le meets; have out : pivot \notin C by apply: contraL sunk => /(subsetP hi); rewrite inE.
split=> // [|X|X|X]; first by rewrite -sub1set.
- rewrite -sub1set => held no; case: (boolP (X \subset ~: S)) => [/(min _ held) [+ _]|]; last exact: meets.
  exact: leq_trans.
- rewrite -in_setC -sub1set => no; have [||? _] := min (C :\: X); [sets | sets |].
  by have := posimod law X C; lia.
move=> no; have := submod law X C; case: (boolP (X \subset ~: S)) => [open|closed] sub; [left | right].
  by have [||? _] := min (X :|: C); [sets | sets | lia].
have : L <= g (X :|: C) by apply: meets; rewrite ?subUset ?(negPf closed) // inE negb_or no.
by have := meets _ no closed; lia.
Qed.

Definition is_reached L := exists u, [/\ u \in K, u != pivot & lambda g u pivot <= L].
Definition is_right c := [/\ terminal c \in K, uniq c.1.2, is_reached c.2 & is_sound g pivot (terminal c) (set_of c) c.2].
Definition is_earlier c s := exists S, [/\ is_least g [set terminal c] S (set_of c), S \subset [elements sink s] &
  terminal c \in sink s \/ set_of c \subset [elements dropped s] :\: [elements sink s]].

Record is_swept s : Prop := Swept {
  pivot_sunk : pivot \in sink s;
  low_bounds : forall X, pivot \notin X -> ~~ (X \subset ~: [elements sink s]) -> exists2 l, low s = Some l & l <= g X;
  low_reached : forall l, low s = Some l -> is_reached l;
  cuts_right : {in cuts s, forall c, is_right c /\ is_earlier c s};
  cuts_uniq : uniq (cuts s);
  cuts_fit : {in cuts s &, forall a b, a != b -> fits a b || fits b a} }.

Lemma later_fits s c v (C : seq T) L : is_earlier c s -> v \notin dropped s -> v \notin sink s ->
  is_least g [set v] [elements sink s] [elements C] -> (c != (v, C, L)) && (fits c (v, C, L) || fits (v, C, L) c).
Proof.
move=> [S [old grown fate]] alive new now; have [+ hi _] := now; have [+ _ _] := old; rewrite !sub1set => own' own.
apply/andP; split.
  apply/eqP => e; case: fate; rewrite e /= ?(negPf new) // => /subsetP/(_ _ own).
  by rewrite !inE (negPf alive) andbF.
have separate : terminal c \notin [elements C] -> v \notin set_of c -> set_of c \subset ~: [elements C].
  by move=> a b; apply: (least_apart law old now); rewrite sub1set in_setC.
rewrite /fits /=; case: fate => [sunk|gone].
  have a : terminal c \notin [elements C] by apply: contraL sunk => /(subsetP hi); rewrite !inE.
  case: (boolP (v \in set_of c)) => [b|/(separate a) ->]; last by rewrite orbT.
  by rewrite a (least_nested law now old) ?sub1set ?orbT //; apply: (subset_trans hi); rewrite setCS.
have b : v \notin set_of c by apply: contra alive => /(subsetP gone); rewrite !inE => /andP [].
case: (boolP (terminal c \in [elements C])) => [a|/separate/(_ b) ->]; last by rewrite orbT.
by rewrite b (least_nested law old now) ?sub1set //; apply: subset_trans gone (subsetDr _ _).
Qed.

Lemma record_is_swept s v (C : seq T) : is_swept s -> v \in K -> v \notin dropped s -> v \notin sink s ->
  uniq C -> [elements C] = least g [set v] [elements sink s] -> is_swept (record value surprises v C s).
Proof.
move=> [sunk bounds reached right distinct fit] inK alive new uniqC e.
have now : is_least g [set v] [elements sink s] [elements C] by rewrite e; apply: (leastP law); rewrite sub1set !inE.
rewrite /record; set L := minn _ _; have [lo hi min] := now.
have meets X : pivot \notin X -> ~~ (X \subset ~: [elements sink s]) -> L <= g X.
  by move=> a /(bounds _ a) [l]; rewrite /L => -> /=; apply/leq_trans/geq_minr.
have sound : is_sound g pivot v [elements C] L by apply: least_is_sound now _ (geq_minl _ _) meets; rewrite inE.
have reach : is_reached L.
  have own : is_reached (g [elements C]).
    have p : parts [elements C] v pivot by rewrite /parts (holds_terminal sound) (negPf (avoids_pivot sound)).
    by exists v; rewrite (parts_neq p) lambda_le.
  by rewrite /L /minn; case: ifP => // _; case: (low s) reached => //= l; apply.
have fits_new c : c \in cuts s -> (c != (v, C, L)) && (fits c (v, C, L) || fits (v, C, L) c).
  by move=> /right [_ old]; apply: later_fits old alive new now.
have distinct' : uniq (rcons (cuts s) (v, C, L)) by rewrite rcons_uniq distinct andbT; apply/negP => /fits_new; rewrite eqxx.
have fit' : {in rcons (cuts s) (v, C, L) &, forall a b, a != b -> fits a b || fits b a}.
  move=> a b; rewrite !mem_rcons !inE => /predU1P [->|ma] /predU1P [->|mb]; rewrite ?eqxx //; last exact: fit.
    by rewrite orbC; case/andP: (fits_new _ mb).
  by case/andP: (fits_new _ ma).
case: ifP => _; split=> //=.
- move=> c; rewrite mem_rcons inE => /predU1P [->|/right [? [S [? ? fate]]]]; split=> //.
    by exists [elements sink s]; split=> //=; right; rewrite elements_cat; move: [elements C] hi => D ?; rewrite setDE subsetI subsetUl.
  exists S; split=> //=; case: fate => [|gone]; [by left | right].
  by apply: (subset_trans gone); rewrite elements_cat setSD ?subsetUr.
- by rewrite inE sunk orbT.
- move=> X out; rewrite elements_cons setCU subsetI negb_and => /orP touches; exists L => //.
  case: touches; last exact: meets.
  by rewrite subsetC sub1set inE negbK => /(above_least sound); apply.
- by move=> l [<-].
move=> c; rewrite mem_rcons inE => /predU1P [->|/right [? [S [? grown fate]]]]; split=> //.
  by exists [elements sink s]; split=> //=; [rewrite elements_cons subsetUr | left; rewrite mem_head].
exists S; split=> //=; first by rewrite elements_cons subsetU ?grown ?orbT.
case: fate => [a|gone]; [by left; rewrite inE a orbT | right].
apply: (subset_trans gone); apply/subsetP => x; rewrite !inE negb_or => /andP [-> /[dup] a ->].
by rewrite !andbT; apply: contraTneq a => ->.
Qed.

Lemma record_is_fresh v (C : seq T) rest s : fresh (v :: rest) s -> fresh rest (record value surprises v C s).
Proof.
move=> [/andP [other distinct] out]; split=> // u mem; have old : u \notin sink s by apply: out; rewrite inE mem orbT.
by rewrite /record; case: ifP => //= _; rewrite inE negb_or old (memPn other).
Qed.

Lemma sweep_is_swept s positions s' : sweep g surprises limited s positions s' ->
  fresh positions s -> {subset positions <= K} -> is_swept s -> is_swept s'.
Proof.
have rest_of (v : T) rest (P : T -> Prop) : {in v :: rest, forall u, P u} -> {in rest, forall u, P u}.
  by move=> every u mem; apply: every; rewrite inE mem orbT.
elim=> // [v rest t t' _ _ IH [/andP [_ ?] /rest_of ?] /rest_of|v C rest t t' alive distinct e _ IH new inK old].
  exact: IH.
apply: IH (record_is_fresh _ new) (rest_of _ _ _ inK) _.
by apply: record_is_swept => //; [apply: inK | apply: new.2]; rewrite mem_head.
Qed.

Lemma start_is_swept : is_swept (start pivot).
Proof.
split=> //=; first exact: mem_head.
by move=> X out /subsetPn [x mem]; rewrite !inE negbK => /eqP e; rewrite -e mem in out.
Qed.

End Sweeps.

(** Without surprises and limits, each terminal is cut from all before it. *)
Section Plain.
Variables (T : finType) (g : {set T} -> nat).

Lemma plain_sweep s positions s' : sweep g (@never T) false s positions s' -> dropped s = [::] ->
  [/\ dropped s' = [::], [elements sink s'] = [elements positions] :|: [elements sink s], {subset cuts s <= cuts s'} &
      forall before v rest, positions = before ++ v :: rest -> exists2 c, c \in cuts s' &
        terminal c = v /\ set_of c = least g [set v] ([elements before] :|: [elements sink s])].
Proof.
have nothing (A : {set T}) : [elements [::]] :|: A = A by apply/setP => x; rewrite !inE.
elim=> [t|v rest t t' + _ _ e|v C rest t t' _ _ e _]; first by split=> //; case.
  by rewrite e.
rewrite /record /never andbF /= => IH /IH [a b c d]; split=> //.
- by rewrite b !elements_cons setUCA setUA.
- by move=> x mem; apply: c; rewrite mem_rcons inE mem orbT.
move=> [|u before] w later [<-].
  move=> _; exists (v, C, minn (g [elements C]) (odflt (g [elements C]) (low t))); last by rewrite nothing.
  by apply: c; rewrite mem_rcons mem_head.
by move=> /d; rewrite !elements_cons setUCA setUA.
Qed.

End Plain.
