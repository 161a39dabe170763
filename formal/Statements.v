(** All that is proved, with the definitions that it needs. Checked.v has a closed proof of each
    [Claim]. Values are natural numbers, as those of any integer function are above its least. *)
From mathcomp Require Import all_ssreflect ssralg ssrint.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Notation Claim := Prop (only parsing).
Notation "[ 'elements' s ]" := [set x in s] (format "[ 'elements'  s ]").
Notation log2 := (up_log 2). (* rounded up *)

(** * Cuts and trees *)
Section Cuts.
Variables (T : finType) (f : {set T} -> nat).
Implicit Types (A B C R : {set T}) (s t u v : T).

Definition submodular := forall A B, f (A :|: B) + f (A :&: B) <= f A + f B.
Definition lawful := submodular /\ forall A, f (~: A) = f A.
Definition parts A s t := (s \in A) != (t \in A).
Definition lambda s t := f [arg min_(A < [set s] | parts A s t) f A].
Definition is_min_cut A s t := parts A s t /\ f A = lambda s t.
(* A contraction keeps the type: [owner x] stands for x, and the other elements count for nothing. *)
Definition contract (owner : T -> T) A := f (owner @^-1: A).
Definition merge C v x := if x \in C then v else x.
(* A tree has an edge from each v but the root to [parent v], whose side is all that lies under v. *)
Definition is_tree root (parent : T -> T) := parent root = root /\ forall v, fconnect parent v root.
Definition side (parent : T -> T) v := [set u | fconnect parent u v].
Definition is_gomory_hu root parent :=
  is_tree root parent /\ forall v, v != root -> is_min_cut (side parent v) v (parent v).
(* C is least among the sets that have the same terminals R. *)
Definition is_least_for R C := forall A, A :&: R = C :&: R -> f C <= f A.
End Cuts.

Definition uncrossing : Claim := forall (T : finType) f C (s t u v : T), lawful f ->
  is_min_cut f C s t -> u != v -> u \notin C -> v \notin C ->
  exists A, is_min_cut f A u v /\ A \subset ~: C.
Definition gomory_hu_step : Claim := forall (T : finType) f C (s t u v w : T), lawful f ->
  is_min_cut f C s t -> u != v -> u \notin C -> v \notin C -> w \in C ->
  lawful (contract f (merge C w)) /\ lambda (contract f (merge C w)) u v = lambda f u v.
(* If some least sets part all terminals, their cells are disjoint, and each holds a minimum isolating cut. *)
Definition isolating_cuts : Claim := forall (T : finType) f (R : {set T}) (large : seq {set T}), lawful f ->
  {in large, forall C, is_least_for f R C} ->
  {in R &, forall s t, s != t -> has (fun C => parts C s t) large} ->
  let cell v := [set x | all (fun C => ~~ parts C x v) large] in
  \sum_(v in R) #|cell v| <= #|T| /\
  {in R, forall v, exists C, [/\ C :&: R = [set v], is_least_for f R C & C \subset cell v]}.
Definition local_bound : Claim := forall (T : finType) f (A Y R : {set T}), lawful f ->
  A \subset ~: R -> Y \subset R -> f A + f (A :|: R) + f set0 <= 2 * f (A :|: Y) + f R.

(** * Learning *)
Section Learning.
Variables (T : finType) (f : {set T} -> nat).
Definition marginal u (A : {set T}) := (Posz (f (u |: A)) - Posz (f A))%R. (* two queries *)
Fixpoint bisect levels u (B : {set T}) (R : seq T) : T := (* one new marginal for each level *)
  if levels is d.+1 then
    let more := B :|: [elements take (2 ^ d) R] in
    if marginal u more != marginal u B then bisect d u B (take (2 ^ d) R) else bisect d u more (drop (2 ^ d) R)
  else head u R.
(* The result is each element with the neighbours of its table, and the number of queries. *)
Fixpoint peel fuel (left : {set T}) (links : {set T * T}) : seq (T * {set T}) * nat :=
  if (fuel, [pick u in left]) is (fuel.+1, Some any) then
    let near u := [set w in left | (u, w) \in links] in
    let u := [arg min_(u < any in left) #|near u|] in
    let R := left :\ u :\: near u in
    let tests := 4 * 2 ^ #|near u| in
    if [pick B in powerset (near u) | marginal u B != marginal u (B :|: R)] is Some B then
      let w := bisect (log2 #|T|) u B (enum R) in
      let later := peel fuel left ((u, w) |: ((w, u) |: links)) in (later.1, tests + 2 * log2 #|T| + later.2)
    else let later := peel fuel (left :\ u) links in ((u, near u) :: later.1, tests + later.2)
  else ([::], 0).
End Learning.

(* The graph E has the links, at most m edges, and the degeneracy d. Peeling is told nothing of it. *)
Definition learning : Claim := forall (T : finType) f (E : rel T) m d fuel, submodular f ->
  symmetric E -> irreflexive E ->
  (forall u w (A : {set T}), u != w -> u \notin A -> ~~ E u w -> marginal f u (w |: A) = marginal f u A) ->
  #|[set e | E e.1 e.2]| <= 2 * m ->
  (forall W : {set T}, W != set0 -> exists2 u, u \in W & #|[set w in W | E u w]| <= d) ->
  #|T| + m <= fuel -> let: (tables, queries) := peel f fuel setT set0 in
  queries <= (#|T| + m) * 2 ^ d.+2 + 2 * m * log2 #|T| /\
  forall X, Posz (f X) = (Posz (f set0) + \sum_(t <- tables | t.1 \in X) marginal f t.1 (X :&: t.2))%R.

(** * A pass of the method [ordered], on lists, as in pass.go and split.go *)
(* A bucket is named by its bottom. [earned k] stands for a multiple of β^log₂k. *)
Record rule := Rule { bottom : nat -> nat; earned : nat -> nat; step : nat -> nat }.
Definition accepts r w L c k :=
  (w <= L) || (bottom r w == bottom r L) && ((c == 1) || (w * earned r c <= L * earned r k)).
Definition rises (g : nat -> nat) := forall x y, x <= y -> g x <= g y.
Definition is_rule r := [/\ rises (bottom r), rises (earned r), rises (step r), forall x, bottom r x <= x
  & forall w L c k, L <= w -> step r w = step r L -> 2 * c <= k -> accepts r w L c k].
Definition exact_rule := Rule id (fun _ => 1) id.

Section Pass.
Variables (T : eqType) (r : rule) (value : seq T -> nat) (admits : pred nat) (surprises : T -> nat -> bool).
(* One call. It returns the smallest set of least value, and its size is that of [free]. *)
Fixpoint minimize (inside free : seq T) : seq T :=
  if free is e :: rest then
    let without := minimize inside rest in let within := minimize (e :: inside) rest in
    if value within < value without then within else without
  else inside.
(* A cut is a terminal v, its set C, and the least value L so far. *)
Record found := Found { sink : seq T; dropped : seq T; low : option nat; cuts : seq (T * seq T * nat) }.
Record progress := Progress { so_far :> found; spent : nat; ended : bool }.
Definition record v C (s : found) :=
  let L := minn (value C) (odflt (value C) (low s)) in
  if (if low s is Some l then value C < l else true) && surprises v (value C)
  then Found (sink s) (C ++ dropped s) (low s) (rcons (cuts s) (v, C, L))
  else Found (v :: sink s) (dropped s) (Some L) (rcons (cuts s) (v, C, L)).
Definition call (positions region : seq T) (s : progress) (next : T -> seq T -> progress -> progress) :=
  let batch := [seq t <- positions | t \notin dropped s] in
  let free := [seq e <- region | e \notin batch ++ sink s] in
  if (ended s, batch) is (false, v :: _) then
    if admits (spent s + size free) then next v (minimize batch free) (Progress s (spent s + size free) false)
    else Progress s (spent s) true
  else s.
Fixpoint cut_batch levels (positions region : seq T) (s : progress) : progress :=
  if levels is d.+1 then
    if size positions <= 2 ^ d then cut_batch d positions region s
    else call positions region s (fun _ X s =>
           cut_batch d (drop (2 ^ d) positions) X (cut_batch d (take (2 ^ d) positions) X s))
  else call positions region s (fun v C s => Progress (record v C s) (spent s) false).
Definition pass (region order : seq T) :=
  foldl (fun s d => cut_batch d (take (2 ^ d) (drop (2 ^ d) order)) region s)
    (Progress (Found (take 1 order) [::] None [::]) 0 false) (iota 0 (log2 (size order))).
Fixpoint accept k (left : seq T) (cs : seq (T * seq T * nat)) :=
  if cs is c :: rest then
    if accepts r (value c.1.2) c.2 (count (mem c.1.2) left) k
    then c :: accept k [seq t <- left | t \notin c.1.2] rest else accept k left rest
  else [::].
Definition accepted order (s : found) :=
  accept (size order) order (sort (fun a b => size a.1.2 <= size b.1.2) (cuts s)).
End Pass.

(** * Its rounds, as in ordered.go and limits.go *)
Section Rounds.
Variables (T : finType) (r : rule) (f : {set T} -> nat).
Let n := #|T|.
Definition piece := ({set T} * {ffun T -> T})%type. (* its terminals, and each element's owner *)
Definition is_piece (p : piece) := {in p.1, forall t, p.2 t = t}.
Definition members (p : piece) := p.2 @: setT.
Definition function_of (p : piece) := contract f p.2.
Definition value_in p (s : seq T) := function_of p [elements s].
Definition without (p : piece) C v : piece := (p.1 :\: C, [ffun x => merge C v (p.2 x)]).
Fixpoint split pivot (p : piece) (cs : seq (T * seq T * nat)) : seq piece * seq {set T} :=
  if cs is c :: rest then
    let C := [elements c.1.2] in let later := split pivot (without p C c.1.1) rest in
    (without p (~: C) pivot :: later.1, p.2 @^-1: C :: later.2)
  else ([:: p], [::]).
Definition pass_on p admits surprises order := pass (value_in p) admits surprises (enum (members p)) order.
Definition split_by p order (s : found _) :=
  if order is pivot :: _ then split pivot p (accepted r (value_in p) order s) else ([:: p], [::]).

(* [random] and [guided] are the total sizes of the two kinds of pass. *)
Record state := State { pieces : seq piece; sides : seq {set T}; random : nat; guided : nat }.
Definition limits is_guided s size :=
  (random s + guided s + size <= (n - 2) * (seq.size (sides s)).+1 + n * n %/ 4) &&
  (is_guided ==> (guided s + size <= random s + n * log2 n ^ 3)).
(* A round has one order of all elements. No two pieces share a terminal, so that is a shuffle of each. *)
Definition turn is_guided surprises (order : seq T) s (p : piece) :=
  let order := [seq t <- order | t \in p.1] in
  let done := pass_on p (limits is_guided s) surprises order in
  State (pieces s ++ (split_by p order done).1) (sides s ++ (split_by p order done).2)
        (random s + (~~ is_guided) * spent done) (guided s + is_guided * spent done).
Definition round is_guided surprises order s :=
  foldl (turn is_guided surprises order) (State [::] (sides s) (random s) (guided s)) (pieces s).
Definition never (_ : T) (_ : nat) := false.
(* A guide picks the order and the surprises of a guided round in any way, knowing the shuffles so far. *)
Definition guide := seq (seq T) -> seq T * (T -> nat -> bool).
Definition is_guide (g : guide) := forall past, perm_eq (g past).1 (enum T).
Fixpoint run (g : guide) s (seed : seq (seq T)) :=
  if seed is order :: later then
    run (fun past => g (order :: past)) (round false never order (round true (g [::]).2 (g [::]).1 s)) later
  else s.
Definition seeds rounds := iter rounds (fun later => [seq o :: l | o <- permutations (enum T), l <- later]) [:: [::]].
(* The opening is the size of the calls that another method has made first. *)
Definition ordered g opening seed := run g (State [:: (setT, [ffun x => x])] [::] 0 opening) seed.
Definition total s := random s + guided s.
Definition is_run g opening := [/\ lawful f, is_rule r, is_guide g & opening <= minn (n * n %/ 4) (n * log2 n ^ 3)].
Definition are_sides (F : seq {set T}) root parent := is_tree root parent /\
  perm_eq [seq if root \in A then ~: A else A | A : {set T} <- F] [seq side parent v | v <- enum (predC1 root)].
Definition is_light (p : piece) level s t := [&& s \in p.1, t \in p.1, s != t & step r (lambda (function_of p) s t) <= level].
Definition light p level := \sum_s \sum_t is_light p level s t.
Definition parted p level (ps : seq piece) :=
  \sum_s \sum_t (is_light p level s t && ~~ has (fun q : piece => (s \in q.1) && (t \in q.1)) ps).
End Rounds.

(* The sides are a tree's, and each pair has an edge on its path within (a/b)² = 1+ε of its minimum cut. *)
Definition part_A : Claim := forall (T : finType) r f g opening seed (root : T) a b,
  is_run r f g opening -> seed \in seeds T #|T|.-1 ->
  (forall x, x * b <= a * bottom r x) -> earned r #|T| * b <= a * earned r 1 -> 0 < earned r 1 ->
  exists parent, are_sides (sides (ordered r f g opening seed)) root parent /\ forall s t, s != t ->
    exists2 v, parts (side parent v) s t & f (side parent v) * b ^ 2 <= a ^ 2 * lambda f s t.
Definition part_A_exact : Claim := forall (T : finType) f g opening seed (root : T),
  is_run exact_rule f g opening -> seed \in seeds T #|T|.-1 ->
  exists parent, are_sides (sides (ordered exact_rule f g opening seed)) root parent /\ is_gomory_hu f root parent.
Definition part_B : Claim := forall (T : finType) r f g opening rounds seed, let n := #|T| in
  is_run r f g opening -> seed \in seeds T rounds ->
  total (ordered r f g opening seed) <= (n - 1) * (n - 2) + n * n %/ 4.
Definition step_7 : Claim := forall (T : finType) f (p : piece T), lawful f -> is_piece p ->
  \sum_(order <- permutations (enum p.1)) spent (pass_on f p predT (@never T) order)
    <= #|p.1|`! * (#|members p| * log2 #|p.1| ^ 2).
Definition step_8 : Claim := forall (T : finType) r f (p : piece T) level, lawful f -> is_rule r -> is_piece p ->
  (forall lower, lower < level -> light r f p lower = 0) ->
  #|p.1|`! * light r f p level <= 8 * \sum_(order <- permutations (enum p.1))
    parted r f p level (split_by r f p order (pass_on f p predT (@never T) order)).1.
(* K is the number of [steps] in which a minimum cut may lie, once contractions have raised it. *)
Definition part_C : Claim := forall (T : finType) r f g opening rounds (steps : seq nat), let n := #|T| in
  is_run r f g opening ->
  (forall (s t : T) x, s != t -> lambda f s t <= x -> x * earned r 1 <= lambda f s t * earned r n -> step r x \in steps) ->
  \sum_(seed <- seeds T rounds) total (ordered r f g opening seed)
    <= size (seeds T rounds) * (5 * (48 * size steps + 1) * n * log2 n ^ 3).

(** * The rule [AllPairs] without slack, and the star transform, as in apmcsparsifier *)
Section Graphs.
Variables (T : finType) (w : T -> T -> nat).
Definition is_graph heaviest := 0 < heaviest /\ forall u v, [/\ w u v = w v u, w u u = 0 & w u v <= heaviest].
Definition between (A B : {set T}) := \sum_(u in A) \sum_(v in B) w u v.
Definition cut A := between A (~: A).
Definition degree v := cut [set v].
Definition is_core (K : {set T}) := forall A s t, is_min_cut cut A s t -> {in K :\ s :\ t &, forall u v, ~~ parts A u v}.
(* Each end of an edge within the core i is joined to its proxy [inr i] instead. *)
Definition star_cut (I : finType) (core : T -> option I) (X : {set T + I}) := \sum_u \sum_v w u v *
  if (core u == core v, core u) is (true, Some i) then parts X (inl u) (inr i) else (inl u \in X) && (inl v \notin X).
End Graphs.

(* The cluster W has the expansion σ/scale, but for a removed weight. k is the threshold of its side sizes. *)
Definition shaving : Claim := forall (T : finType) w h bound (W : {set T}) sigma scale removed k, is_graph w h ->
  (forall s t, s != t -> minn (degree w s) (degree w t) <= bound) ->
  let exceeds a weight := (weight + removed) * (#|W| * scale) < sigma * (a * (#|W| - a)) in
  (forall B : {set T}, B \subset W -> ~~ exceeds #|B| (between w B (W :\: B))) ->
  (forall a, k <= a -> 2 * a <= #|W| -> exceeds a bound \/ 1 < a /\ forall B : {set T}, B \subset W -> #|B| <= a ->
     exceeds (a - 1) (2 * h * (a - 1) + minn (between w B (~: W)) (2 * h * #|~: W|))) ->
  is_core w [set v in W | k <= ((degree w v + 1) %/ 2 - between w [set v] (~: W) + h - 1) %/ h + 1].
Definition absorbing : Claim := forall (T : finType) w h K (v : T), is_graph w h -> is_core w K ->
  degree w v - between w [set v] K + h < (degree w v + 1) %/ 2 -> is_core w (v |: K).
Definition merging : Claim := forall (T : finType) w h largest (K K' : {set T}), is_graph w h -> is_core w K -> is_core w K' ->
  (forall v, degree w v <= largest) -> 3 * largest < between w K K' -> is_core w (K :|: K').
Definition star_transform : Claim := forall (T I : finType) w h (core : T -> option I) s t, is_graph w h ->
  (forall i, is_core w [set v | core v == Some i]) -> s != t -> lambda (star_cut w core) (inl s) (inl t) = lambda (cut w) s t.
