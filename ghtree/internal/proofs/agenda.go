package proofs

// A small proof asks only a few queries at a time, which would leave workers idle. So several run side by side
// and share their rounds. Each works on the tree as it was when it began. Its cut is still a minimum cut once
// others have been added, and fits the tree as long as it shares no element with theirs. Otherwise the proof starts again.
//
// Proofs that run together cannot use each other as sinks. So a terminal waits while its flow would pass
// an earlier one, and there are few proofs at once while few terminals are finished. It also waits
// while another asks for its first guess, which may take it in.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// lookAhead is how far on in the order a proof may start.
	lookAhead = 1024
	// A parent has one more proof at once for so many that are finished.
	finishedPerProof = 4
	// A proof goes on if it keeps over so many classes for each that might soon be a sink. Half of that
	// keeps workers busier on clusters, but with so many more queries that they end no sooner.
	keptPerEarlier = 8
	// A proof that begins in vain has searched the sketch for nothing. It costs so much credit, of which each cut earns 1.
	missCost, mostCredit = 2, 64
)

// agenda decides which terminals are proved when.
type agenda[V submodular.Value] struct {
	*prover[V]
	order  []int // from the first that may be open
	urgent []int // terminals that go before their turn
	credit int   // while it is negative, proofs run one at a time
	state  []standing
}

// standing is what the agenda knows of an element.
type standing struct {
	place    int  // in the order
	isActive bool // whether its proof is under way
	waitsFor int  // a terminal that goes first, or itself
	takenAt  int  // the number of edges after the latest cut that held it
	// These count the proofs of cuts from it, as their parent.
	guessing, running, finished int
}

func newAgenda[V submodular.Value](p *prover[V]) *agenda[V] {
	a := &agenda[V]{prover: p, order: p.order(), state: make([]standing, p.Size())}
	for e := range a.state {
		a.state[e].waitsFor = e
	}
	a.reorder()
	return a
}

func (a *agenda[V]) reorder() {
	a.sort(a.order)
	for place, t := range a.order {
		a.state[t].place = place
	}
	if a.edges == 0 { // the root may still change
		a.start(a.order)
	}
}

// next is for [sfm.Oracle.Together].
func (a *agenda[V]) next(running, queries int) func(context.Context, *sfm.Oracle[V]) error {
	a.urgent = slices.DeleteFunc(a.urgent, func(s int) bool { return !a.isOpen[s] })
	if running > 0 && (queries >= a.FullRound || a.credit < 0 || len(a.urgent) > 0) {
		return nil
	}
	if len(a.urgent) > 0 {
		return a.job(a.urgent[0], true)
	}
	for a.edges > 0 && len(a.order) > 0 && !a.isOpen[a.order[0]] {
		a.order = a.order[1:]
	}
	for _, s := range a.order[:min(len(a.order), lookAhead)] {
		if a.isOpen[s] && (running == 0 || a.mayJoin(s)) {
			return a.job(s, false)
		}
	}
	return nil
}

func (a *agenda[V]) isWaiting(s int) bool {
	return a.state[s].waitsFor != s && a.isOpen[a.state[s].waitsFor]
}

func (a *agenda[V]) mayJoin(s int) bool {
	parent := a.state[a.tree.Parent(s)]
	return !a.state[s].isActive && !a.isWaiting(s) && parent.guessing == 0 && parent.running*finishedPerProof <= parent.finished
}

// job returns the search for a terminal's cut.
func (a *agenda[V]) job(s int, isUrgent bool) func(context.Context, *sfm.Oracle[V]) error {
	return func(ctx context.Context, o *sfm.Oracle[V]) error {
		q := &proof[V]{prover: a.prover, Oracle: o, s: s, t: a.tree.Parent(s), best: sfm.Cut[V]{Value: a.Goal.Ceiling()}}
		a.state[s].isActive = true
		a.state[q.t].running++
		proved, err := a.prove(ctx, q, isUrgent)
		a.state[s].isActive = false
		a.state[q.t].running--
		if !proved {
			a.credit = max(a.credit-missCost, -mostCredit)
			return err
		}
		a.credit = min(a.credit+1, mostCredit)
		a.finish(q)
		if !isUrgent {
			a.splitAfter(q)
		}
		return nil
	}
}

func (a *agenda[V]) prove(ctx context.Context, q *proof[V], isUrgent bool) (proved bool, err error) {
	began := a.edges
	isTaken := func(e int) bool { return a.state[e].takenAt > began }
	q.isStale = func() bool { return isTaken(q.s) || slices.ContainsFunc(q.best.Side, isTaken) }
	q.offer([]int{q.s}, a.Facts[q.s].Alone)
	a.state[q.t].guessing++
	err = q.guess(ctx)
	a.state[q.t].guessing--
	if err != nil || q.isStale() || !isUrgent && (a.mustWait(q) || a.postpone(q)) {
		return false, err
	}
	for !proved {
		if proved, err = q.attempt(ctx); err != nil || q.isStale() {
			return false, err
		}
	}
	return true, nil
}

// mustWait reports whether earlier terminals are open in a proof's side, or are a good part of its flow. If not, the
// terminals in its side wait for it.
func (a *agenda[V]) mustWait(q *proof[V]) bool {
	earlierIn := func(elements []int) []int {
		return slices.DeleteFunc(slices.Clone(elements), func(e int) bool {
			return !a.isOpen[e] || a.tree.Parent(e) != q.t || a.state[e].place >= a.state[q.s].place
		})
	}
	earlier := slices.DeleteFunc(earlierIn(q.kept), a.isWaiting) // those may share a cut with the one that they wait for
	if len(earlier)*keptPerEarlier < len(q.kept) {
		earlier = nil
	}
	if earlier = append(earlier, earlierIn(q.best.Side)...); len(earlier) > 0 {
		a.state[q.s].waitsFor = slices.MaxFunc(earlier, func(u, v int) int { return a.state[u].place - a.state[v].place })
		return true
	}
	for _, e := range q.best.Side {
		a.state[e].waitsFor = q.s
	}
	return false
}

// postpone reports whether a large proof is of a cut below its estimate, and then lowers the
// estimates on the cut's smaller side. It may be cheap once the heavier cuts are known.
func (a *agenda[V]) postpone(q *proof[V]) bool {
	rank, side, light := a.Buckets.Rank(float64(q.best.Value-a.empty)), q.best.Side, q.s
	if 2*len(side) > a.Size() {
		side, light = ints.Except(a.Size(), side...), q.t
	}
	if !a.Postpone || a.Gap == 0 || len(q.kept) <= a.LargeProof || len(side) < 2 || rank >= a.estimate[light] || light == q.t && a.edges > 0 {
		return false
	}
	for _, e := range side {
		a.estimate[e] = min(a.estimate[e], rank)
	}
	a.reorder()
	return true
}

// finish adds a cut that is proved to the tree.
func (a *agenda[V]) finish(q *proof[V]) {
	s := q.s
	if !a.Goal.Offer(q.best) {
		q.best = sfm.Cut[V]{Side: []int{s}, Value: submodular.Infinite[V]()}
	}
	a.tree.Add(s, q.best)
	a.level[s] = q.sinkLevel()
	if a.tree.Parent(q.t) == s { // the two have changed places
		a.level[s], a.level[q.t] = a.level[q.t], a.level[s]
	}
	a.book(q)
	a.isOpen[s] = false
	a.edges++
	a.state[q.t].finished++
	for _, e := range q.best.Side {
		a.state[e].takenAt = a.edges
	}
	a.Found(1)
}

// splitAfter lets a terminal go before its turn, if a proof calls for that.
func (a *agenda[V]) splitAfter(q *proof[V]) {
	if !a.Split || len(q.kept) <= a.LargeProof {
		return
	}
	inSide := ints.Mask(a.Size(), q.best.Side)
	open := slices.DeleteFunc(slices.Clone(q.kept), func(e int) bool { return !inSide[e] || !a.isOpen[e] })
	if 4*len(open) > 3*len(q.kept) {
		a.urgent = append(a.urgent, open[a.Random.IntN(len(open))])
	}
}
