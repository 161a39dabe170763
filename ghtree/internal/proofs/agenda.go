package proofs

// A small proof asks only a few queries at a time, which would leave workers idle. So several run side by side
// and share their rounds. Each works on the tree as it was when it began. Its cut is still a minimum cut once
// others have been added, and fits the tree as long as it shares no element with theirs. Otherwise the proof starts again.
//
// Proofs that run together cannot use each other as sinks. So a terminal waits while its flow would pass
// an earlier one, and there are few proofs at once while few terminals are finished. It also waits
// while another asks for its first guess, which may take it in.

import (
	"cmp"
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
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
	prover    *prover[V]
	store     store[V]
	goal      Goal[V]
	fullRound int // see Settings

	order  []int // from the first that may be open
	urgent []int // terminals that go before their turn
	credit int   // while it is negative, proofs run one at a time
	edges  int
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

func newAgenda[V submodular.Value](pr *prover[V], goal Goal[V], fullRound int) *agenda[V] {
	a := &agenda[V]{
		prover:    pr,
		store:     pr.store,
		goal:      goal,
		fullRound: fullRound,
		order:     slices.Clone(pr.piece.Terminals),
		state:     make([]standing, pr.piece.Size()),
	}
	for e := range a.state {
		a.state[e].waitsFor = e
	}
	a.sort()
	return a
}

// sort orders the terminals by their falling estimates.
func (a *agenda[V]) sort() {
	estimate := a.prover.estimate
	slices.SortStableFunc(a.order, func(u, v int) int { return cmp.Compare(estimate[v], estimate[u]) })
	for place, t := range a.order {
		a.state[t].place = place
	}
	if a.edges == 0 {
		a.store.start(a.order[0])
	}
}

// run cuts all terminals. With an error it returns the partial tree so far.
func (a *agenda[V]) run(ctx context.Context) (*piece.Tree[V], error) {
	err := hooks.Of(a.prover.piece.At("local")).Together(ctx, a.next)
	return a.store.tree(), err
}

// next returns the search that is to join those under way, if any.
func (a *agenda[V]) next(running, queries int) func(context.Context, *sfm.Oracle[V]) error {
	a.urgent = slices.DeleteFunc(a.urgent, func(s int) bool { return !a.store.isOpen(s) })
	if running > 0 && (queries >= a.fullRound || a.credit < 0 || len(a.urgent) > 0) {
		return nil
	}
	if len(a.urgent) > 0 {
		return a.search(a.urgent[0], true)
	}
	for a.edges > 0 && len(a.order) > 0 && !a.store.isOpen(a.order[0]) {
		a.order = a.order[1:]
	}
	for _, s := range a.order[:min(len(a.order), lookAhead)] {
		if a.store.isOpen(s) && (running == 0 || a.mayJoin(s)) {
			return a.search(s, false)
		}
	}
	return nil
}

func (a *agenda[V]) isWaiting(s int) bool {
	return a.state[s].waitsFor != s && a.store.isOpen(a.state[s].waitsFor)
}

func (a *agenda[V]) mayJoin(s int) bool {
	parent := a.state[a.store.parent(s)]
	hasRoom := parent.guessing == 0 && parent.running*finishedPerProof <= parent.finished
	return hasRoom && !a.state[s].isActive && !a.isWaiting(s)
}

// search returns that for a terminal's cut.
func (a *agenda[V]) search(s int, isUrgent bool) func(context.Context, *sfm.Oracle[V]) error {
	return func(ctx context.Context, o *sfm.Oracle[V]) error {
		q := a.newProof(s, o)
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
		if isUrgent || !a.splitsFirst(q) {
			a.finish(q)
		}
		return nil
	}
}

func (a *agenda[V]) newProof(s int, o *sfm.Oracle[V]) *proof[V] {
	q := &proof[V]{prover: a.prover, oracle: o, s: s, t: a.store.parent(s), best: sfm.Cut[V]{Value: a.goal.Ceiling()}}
	began := a.edges
	isTaken := func(e int) bool { return a.state[e].takenAt > began }
	q.isStale = func() bool { return isTaken(s) || slices.ContainsFunc(q.best.Side, isTaken) }
	return q
}

func (a *agenda[V]) prove(ctx context.Context, q *proof[V], isUrgent bool) (proved bool, err error) {
	a.state[q.t].guessing++
	err = q.guess(ctx)
	a.state[q.t].guessing--
	if err != nil || q.isStale() {
		return false, err
	}
	if !isUrgent && (a.waitIfDue(q) || a.postponeIfDue(q)) {
		return false, nil
	}
	for !proved {
		proved, err = q.attempt(ctx)
		if err != nil || q.isStale() {
			return false, err
		}
	}
	return true, nil
}

// waitIfDue lets a proof wait if earlier terminals are open in its side, or are a good part of its flow.
// If not, the terminals in its side wait for it.
func (a *agenda[V]) waitIfDue(q *proof[V]) (waits bool) {
	earlierIn := func(elements []int) []int {
		return slices.DeleteFunc(slices.Clone(elements), func(e int) bool {
			return !a.store.isOpen(e) || a.store.parent(e) != q.t || a.state[e].place >= a.state[q.s].place
		})
	}
	earlier := slices.DeleteFunc(earlierIn(q.kept), a.isWaiting) // those may share a cut with the one that they wait for
	if len(earlier)*keptPerEarlier < len(q.kept) {
		earlier = nil
	}
	earlier = append(earlier, earlierIn(q.best.Side)...)
	if len(earlier) > 0 {
		a.state[q.s].waitsFor = slices.MaxFunc(earlier, func(u, v int) int { return a.state[u].place - a.state[v].place })
		return true
	}
	for _, e := range q.best.Side {
		a.state[e].waitsFor = q.s
	}
	return false
}

// postponeIfDue drops a large proof of a cut below its estimate, and lowers the estimates on the cut's
// smaller side. It may be cheap once the heavier cuts are known.
func (a *agenda[V]) postponeIfDue(q *proof[V]) (isPostponed bool) {
	pr := a.prover
	if !pr.settings.Postpone || pr.gap == 0 || len(q.kept) <= pr.settings.LargeProof {
		return false
	}
	side, light := q.best.Side, q.s
	if n := pr.piece.Size(); 2*len(side) > n {
		side, light = ints.Except(n, side...), q.t
	}
	rank := pr.piece.Slack.Buckets.Rank(float64(q.best.Value - pr.empty))
	if len(side) < 2 || rank >= pr.estimate[light] || light == q.t && a.edges > 0 {
		return false
	}
	for _, e := range side {
		pr.estimate[e] = min(pr.estimate[e], rank)
	}
	a.sort()
	return true
}

// splitsFirst lets a terminal go before its turn if a proof has met a chain. It reports whether the
// proof's own cut must wait for that.
func (a *agenda[V]) splitsFirst(q *proof[V]) bool {
	if !a.prover.settings.Split {
		return false
	}
	open, mustWait := a.store.chain(q)
	if len(open) > 0 {
		a.urgent = append(a.urgent, open[a.prover.piece.Random.IntN(len(open))])
	}
	return mustWait
}

// finish adds a cut that is proved to the store.
func (a *agenda[V]) finish(q *proof[V]) {
	if !a.goal.Offer(q.best) {
		q.best = sfm.Cut[V]{Side: []int{q.s}, Value: submodular.Infinite[V]()}
	}
	a.store.add(q)
	a.edges++
	a.state[q.t].finished++
	for _, e := range q.best.Side {
		a.state[e].takenAt = a.edges
	}
	a.prover.piece.Found(1)
}
