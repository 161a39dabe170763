// Package proofs is a way to a tree by local proofs (proof.go). It learns a sketch of
// the function, and then runs Gusfield's algorithm with a proof in place of each SFM call.
//
// It takes the terminals in falling order of their cuts as the sketch estimates them. The
// finished terminals are then joined to each other by at least the cut in question, so they
// merge into one large sink that lies close to every other terminal. A terminal whose cut is
// not wanted joins that sink for good.
//
// In a long chain of nested cuts, that order peels off one terminal at a time, each by a
// large proof. So after a large proof that has nearly all on one side, a random terminal
// of that side goes next, and splits the chain.
package proofs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/gusfield"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the proofs, and change only their cost.
type Settings struct {
	Sketch sketch.Settings
	// Below FewestToLead terminals, or half as many elements for one cut, proofs wait for the
	// scheduler to give them a turn. They save few queries there as a rule, and their short
	// rounds leave workers idle. Gain: 2.5 in the time of 32 workers on random.
	FewestToLead int
	// Estimate is whether the sketch orders the terminals. Gain: 1.7 on pairs.
	Estimate bool
	// FlowSlack is how many times the cut's value the flow carries where it can. Gain: 2.5 on grid.
	FlowSlack float64
	// FewestToSimplify is the number of kept classes from which they are merged. Gain: 12 on cycle.
	FewestToSimplify int
	// A sketch that is in doubt may spread one link over several, so a large proof tries merges
	// along every link with DoubtfulShare of a class's weight. Gain: 19 on gaussian-series.
	DoubtfulShare float64
	// LargeProof is the number of kept classes above which a proof is large.
	LargeProof int
	// Split is whether a large proof may call for a split. Gain: 5.8 on spiral.
	Split bool
	// GapShare is the share of the gap that a proof takes. The gaps of all cuts around a terminal add up.
	// Gain: 1.7 on the worst of twenty seeds on rails, at a cost of 5% on the others.
	GapShare float64
	// Postpone is whether, within 1+ε, a large proof waits if its cut is lighter than was thought.
	// Gain: 3.3 on rails, over five seeds.
	Postpone bool
	// From this failure on, the kept classes double each time. That bounds the attempts.
	FailuresBeforeDoubling int
	// A failure adds at most ExtraNeighbours more than there are kept classes.
	ExtraNeighbours int
	// EitherSide is whether a proof may grow around the sink's side. Gain: 1.2 on hypergraph-grid.
	EitherSide bool
	// Search is whether queries look for links that the sketch lacks. Gain: 2.1 on capped-band.
	Search bool
	// More proofs start while a round has fewer than FullRound queries. At 0 no round is shared.
	// Gain: 4 in the time of 32 workers on random.
	FullRound int
}

// Default returns the settings of the default method.
func Default() Settings {
	return Settings{
		Sketch: sketch.Default(), FewestToLead: 128, Estimate: true, FlowSlack: 2, FewestToSimplify: 10, DoubtfulShare: 0.125, LargeProof: 32,
		Split: true, GapShare: 0.25, Postpone: true, FailuresBeforeDoubling: 3, ExtraNeighbours: 8, EitherSide: true, Search: true,
		FullRound: 128,
	}
}

// Way is the way of local proofs, with some settings.
type Way[V submodular.Value] Settings

// Solve is a [piece.Solver] for a weighed piece, whose minimizer takes bounds.
func (w Way[V]) Solve(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	_, byQueries := p.Oracle.TakesBounds()
	if sample, ok := sampleOfTerms(p.Oracle); ok && byQueries {
		p.Expect(expected(p.Size(), sample))
		return w.byTerms(ctx, p)
	}
	isSmall := len(p.Terminals) < w.FewestToLead
	if !p.Goal.WantsAll() {
		isSmall = 2*p.Size() < w.FewestToLead
	}
	// Beside a minimizer that asks no queries, each one takes as long as a call.
	if !byQueries || isSmall {
		p.Expect(math.Inf(1))
	}
	alone, err := valuesAlone(ctx, p)
	if err != nil {
		return nil, err
	}
	p.Terminals = p.Ranked()
	learner, err := sketch.NewLearner(ctx, p.At("sketch"), alone, p.Random, w.Sketch)
	if err != nil {
		return nil, err
	}
	sample, err := learner.Sample(ctx, p.Random)
	if err != nil {
		return nil, err
	}
	if byQueries {
		p.Expect(expected(p.Size(), sample))
	}
	graph, err := learner.Learn(ctx)
	if err != nil {
		return nil, err
	}
	return w.Along(ctx, p, graph, learner.Empty())
}

// expected returns about how many queries a tree will take. The proofs cost more than the
// sketch does, and far more where it is partly false.
func expected(n int, s sketch.Sample) float64 {
	return float64(n) * (24 + math.Pow(s.Queries, 1.75)) / math.Pow(max(s.Visible, 0.5), 3)
}

// valuesAlone adds to the facts the values of the elements that are no terminals.
func valuesAlone[V submodular.Value](ctx context.Context, p piece.Piece[V]) ([]V, error) {
	others := ints.Except(p.Size(), p.Terminals...)
	values, err := piece.Alone(ctx, p.At("sketch"), others)
	if err != nil {
		return nil, err
	}
	alone := make([]V, p.Size())
	for _, t := range p.Terminals {
		alone[t] = p.Facts[t].Alone
	}
	for i, e := range others {
		alone[e] = values[i]
	}
	// A flow takes any weights whose sum fits, but proofs add values and double weights. No
	// value exceeds the sum of those of the elements alone.
	total := 0.0
	for _, value := range alone {
		total += float64(value)
	}
	if _, byQueries := p.Oracle.TakesBounds(); !byQueries && num.Exact[V]() && total > 1<<60 {
		return nil, &sfm.PrecisionError{Size: p.Size(), Gap: math.Inf(1), Scale: total}
	}
	return alone, nil
}

// prover is what the proofs of one piece share.
type prover[V submodular.Value] struct {
	Settings
	piece.Piece[V]
	ledger[V]
	empty    V
	router   *sketch.Router
	tree     *gusfield.State[V]
	isOpen   []bool // by element, whether it is a terminal that is not finished
	edges    int
	trust    int       // in the merges that the sketch suggests
	pass     *pass[V]  // in place of the tree, for a sum of terms
	estimate []float64 // by terminal, the rank of its cut's bucket
	level    []V       // by element, what the edge to its parent is proved to need, if it has one
}

// Along is [Way.Solve] with a given sketch, which may be false, and the value of the empty set.
func (w Way[V]) Along(ctx context.Context, p piece.Piece[V], graph *sketch.Graph, empty V) (*piece.Tree[V], error) {
	p.Oracle = p.At("local")
	pr := &prover[V]{Settings: Settings(w), Piece: p, empty: empty, router: sketch.NewRouter(graph, w.Sketch)}
	pr.loss = map[int]piece.Loss{}
	pr.level = slices.Repeat([]V{num.Lowest[V]()}, p.Size())
	agenda := newAgenda(pr)
	// Proofs depend more on their order where each lowers the ceiling of the next, or may be postponed.
	if _, byQueries := p.Oracle.TakesBounds(); !byQueries || !p.Goal.WantsAll() || pr.Gap > 0 {
		pr.FullRound = 0
	}
	err := p.Oracle.Together(ctx, agenda.next)
	return pr.tree.Tree(pr.lowerBounds), err
}

func (p *prover[V]) start(order []int) {
	p.tree, p.isOpen = gusfield.Start[V](p.Size(), order[0]), ints.Mask(p.Size(), order[1:])
}

// order returns the terminals by their falling cuts, as the sketch estimates them.
func (p *prover[V]) order() []int {
	order := slices.Clone(p.Terminals)
	p.estimate = make([]float64, p.Size())
	for _, t := range order {
		p.estimate[t] = float64(p.Facts[t].Alone - p.empty)
	}
	if p.Estimate {
		p.router.EstimateCuts(order, p.estimate)
	}
	for _, t := range order {
		if gap := p.GapAt(p.estimate[t]); gap > 0 {
			p.Gap = min(p.Gap, gap)
		}
		p.estimate[t] = p.Buckets.Rank(p.estimate[t])
	}
	p.Gap *= p.GapShare
	p.sort(order)
	return order
}

func (p *prover[V]) sort(order []int) {
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(p.estimate[v], p.estimate[u]) })
}
