package turns

import (
	"math"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Settings tune the sharing, and change only the cost.
type Settings struct {
	// Past Allowance·n·log₂²n, each strategy gets at least one part in LeastShare, once that part would let it finish.
	Allowance, LeastShare float64
	// LastShare, unless it is 0, takes the place of LeastShare for the last strategy, which is served first.
	LastShare float64
	// A strategy's share falls as this power of its forecast.
	Sharpness float64
	// Opening is the share of a strategy's cost that comes before its first edge, as a rule. The
	// rest is spread evenly over the doublings of the edges, since each cut helps the next.
	Opening float64
	// Overrun is what a step may spend out of its turn, as a share of the cost so far.
	Overrun float64
	// IgnoresProgress keeps each forecast at what the strategy expects.
	IgnoresProgress bool
}

// Default returns the settings for a tree.
func Default(unit piece.Unit) Settings {
	s := Settings{Allowance: 4, LeastShare: 12, Sharpness: 4, Opening: 0.25, Overrun: 1.0 / 16}
	if unit == piece.CallSize { // that is a smaller unit than a query
		s.Allowance = 1
		s.LeastShare = 2
	}
	return s
}

// scheduler decides whose turn it is, as in stride scheduling: each runner earns its share of all cost as credit.
type scheduler[V submodular.Value] struct {
	settings Settings
	piece    piece.Piece[V]
	runners  []*runner
	reserve  *runner // the last one, if it has a share of its own
	spent    float64
	edges    int // the most that any has found
}

func newScheduler[V submodular.Value](p piece.Piece[V], settings Settings, runners []*runner) *scheduler[V] {
	s := &scheduler[V]{settings: settings, piece: p, runners: slices.Clone(runners)}
	if settings.LastShare > 0 {
		s.reserve = runners[len(runners)-1]
	}
	return s
}

func (s *scheduler[V]) remove(r *runner) {
	s.runners = slices.DeleteFunc(s.runners, func(other *runner) bool { return other == r })
}

// advance runs a runner's next step, and books it. A step of many rounds may overrun its turn a little.
func (s *scheduler[V]) advance(r *runner) {
	booked, overrun := s.cost(r), 0.0
	r.mayGoOn = func() bool {
		cost := s.cost(r) - booked
		booked += cost
		s.book(r, cost)
		if s.choose() != r {
			overrun += cost
		}
		return overrun <= s.settings.Overrun*s.spent
	}
	r.step()
	s.book(r, s.cost(r)-booked)
	r.mayGoOn = nil
}

func (s *scheduler[V]) book(r *runner, cost float64) {
	s.spent += cost
	r.spent += cost
	r.credit -= cost
	for _, each := range s.runners {
		each.credit += each.share * cost
	}
	if r.edges > s.edges {
		s.piece.Found(r.edges - s.edges)
		s.edges = r.edges
	}
}

// cost returns that of all runners so far. In call sizes, it takes in one runner's own work.
func (s *scheduler[V]) cost(r *runner) float64 {
	queries, totalSize := hooks.Of(s.piece.Oracle).Spent()
	if s.piece.Unit == piece.Queries {
		return float64(queries)
	}
	return float64(queries+totalSize) + r.worked
}

// choose sets the shares, and returns the runner whose turn it is.
func (s *scheduler[V]) choose() *runner {
	s.setShares()
	n := float64(s.piece.Size())
	log := float64(ints.Log2(s.piece.Size()))
	excess := s.spent - s.settings.Allowance*n*log*log
	if s.reserve != nil && !s.reserve.hasEnded() && excess > s.settings.LastShare*s.reserve.spent {
		return s.reserve
	}
	chosen := s.runners[0]
	for _, r := range s.runners {
		if r != s.reserve && excess > s.settings.LeastShare*max(r.spent, r.needed) {
			return r
		}
		if r.credit+r.share*n > chosen.credit+chosen.share*n { // a step may cost about n
			chosen = r
		}
	}
	return chosen
}

func (s *scheduler[V]) setShares() {
	total := math.SmallestNonzeroFloat64
	for _, r := range s.runners {
		r.share = math.Pow(1+s.forecast(r), -s.settings.Sharpness)
		total += r.share
	}
	for _, r := range s.runners {
		r.share /= total
	}
}

// forecast returns what a runner has left to spend.
func (s *scheduler[V]) forecast(r *runner) float64 {
	if s.settings.IgnoresProgress {
		return r.expected
	}
	k := len(s.piece.Terminals)
	left := 1 - math.Log(float64(min(1+r.edges, k)))/math.Log(float64(1+k))
	done := 1 - left*(1-s.settings.Opening)
	return (1 - done) * max(left*r.expected, r.spent/done)
}
