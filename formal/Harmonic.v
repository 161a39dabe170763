(** Harmonic numbers in units of 1/N, where N is a multiple of all denominators. *)
From Cuttree Require Import Base.

Definition harmonic N x := \sum_(i < x) N %/ i.+1.

Lemma harmonicS N x : harmonic N x.+1 = harmonic N x + N %/ x.+1.
Proof. exact: big_ord_recr. Qed.

Lemma harmonic_falls N x y : y <= x -> harmonic N y + (x - y) * (N %/ x) <= harmonic N x.
Proof.
move=> /subnKC; move: (x - y) => gap; elim: gap y => [|gap IH] y e; first by rewrite -e !addn0.
apply: leq_trans (IH y.+1 _); last lia.
by rewrite harmonicS mulSn addnA leq_add2r leq_add2l leq_div2l //; lia.
Qed.

Lemma harmonic_rises N : rises (harmonic N).
Proof. by move=> x y /(harmonic_falls N); apply/leq_trans/leq_addr. Qed.

Section Bound.
Variable most : nat.
Local Notation N := most`!.

Lemma unit_divides x : 0 < x <= most -> N %/ x * x = N.
Proof. by move=> /dvdn_fact/divnK. Qed.

(* A doubling adds less than 3/4, which stands for ln 2. *)
Lemma harmonic_doubles x : 0 < x -> 2 * x <= most -> 4 * harmonic N (2 * x) + N %/ x <= 4 * harmonic N x + 3 * N.
Proof.
elim: x => // -[_ _ small|x IH _ small].
  by rewrite (harmonicS _ 1) divn1; have := leq_trunc_div N 2; move: (N %/ 2) => a; lia.
have /(IH isT) : 2 * x.+1 <= most by lia.
clear IH; move: x.+1 (ltn0Sn x) small => y positive small; rewrite (mulnS 2) add2n !harmonicS.
have ea : N %/ (2 * y).+1 * (2 * y).+1 = N by apply: unit_divides; lia.
have eb : N %/ (2 * y).+2 * (2 * y).+2 = N by apply: unit_divides; lia.
have ec : N %/ y * y = N by apply: unit_divides; lia.
have ed : N %/ y.+1 * y.+1 = N by apply: unit_divides; lia.
move: (N %/ (2 * y).+1) (N %/ (2 * y).+2) (N %/ y) (N %/ y.+1) ea eb ec ed => a b c d.
move: N (harmonic _ _) (harmonic _ _) => N' u v ea eb ec ed.
have half : d = 2 * b by apply/eqP; rewrite -(@eqn_pmul2r y.+1) //; lia.
suff : 4 * a <= c + d by lia.
rewrite -(@leq_pmul2r (y * y.+1 * (2 * y).+1)) ?muln_gt0 ?positive //.
have -> : 4 * a * (y * y.+1 * (2 * y).+1) = 4 * y * y.+1 * (a * (2 * y).+1) by lia.
have -> : (c + d) * (y * y.+1 * (2 * y).+1) = (2 * y).+1 * (y.+1 * (c * y) + y * (d * y.+1)) by lia.
by rewrite ea ec ed; clear; lia.
Qed.

Lemma harmonic_of_power j : 2 ^ j.+1 <= most -> 4 * harmonic N (2 ^ j.+1) <= 3 * j.+2 * N.
Proof.
elim: j => [|j IH] small.
  by rewrite !harmonicS /harmonic big_ord0 divn1; have := leq_trunc_div N 2; move: (N %/ 2) => a; lia.
rewrite expnS in small *; have := harmonic_doubles (expn_gt0 2 j.+1) small.
have /IH : 2 ^ j.+1 <= most by apply: leq_trans small; apply: leq_pmull.
by move: (N %/ _) => *; lia.
Qed.

End Bound.

(* With at most n²/2 pairs, the 8·(1 + ln(n²/2)) of step 9 is at most 12h, for every n. *)
Lemma harmonic_of_pairs h x : 2 * x <= 2 ^ h * 2 ^ h -> 8 * harmonic (2 ^ h * 2 ^ h)`! x <= 12 * h * (2 ^ h * 2 ^ h)`!.
Proof.
case: h => [|h]; first by case: x => [|x]; [rewrite /harmonic big_ord0 | lia].
rewrite -expnD addSn addnS; set N := _`!; rewrite expnS leq_mul2l /= => /(harmonic_rises N).
have := @harmonic_of_power (2 ^ (h + h).+2) (h + h); rewrite leq_exp2l // -/N => /(_ (leqnSn _)).
by clearbody N; lia.
Qed.
