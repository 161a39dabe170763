package expander

// A graph expands if a known expander can be embedded in it. Join each vertex v to v+t
// modulo n, for a few random shifts t. The eigenvalues of that circulant graph are sums of
// cosines, so its expansion λ is known. Now replace each of its edges by a path. If no edge
// is on more than c paths for each unit of its weight, every cut is at least 1/c of the
// circulant graph's, and the expansion is at least λ/c.
//
// For example, all n-1 shifts give the complete graph twice over, with λ = 2n. Embedded in
// the complete graph itself it has c = 2, which proves the true expansion n.
//
// Each path is found where two balls meet, one around either end. Where any two vertices are
// a few edges apart the balls are small, and a proof takes about n^1.5 steps. Elsewhere it
// takes n².

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
)

const (
	// leastShifts keep λ above half the circulant graph's degree. Further rounds raise that
	// share, and even out the loads. Gain: 4 in the cut queries of two-hubs.
	leastShifts, maxRounds = 32, 4
	// maxOverload is how far short of its aim a proof may fall before it is given up.
	maxOverload = 4
	// choices is the number of paths among which the least loaded is taken. Gain: 2.9 in the
	// bits of geometric.
	choices = 12
	// wideTurns is how many arcs of each vertex a ball follows if it must cover the part. Gain: 3.6
	// in the bits of half.
	wideTurns = 8
)

// Embed proves an expansion for a connected part, and stops once that is enough or cannot
// become so. It spends n² steps only within the budget, and may return 0.
func (p Part) Embed(enough float64, budget int) (expansion float64) {
	n, random := p.Size(), ints.Random(uint64(p.Size()))
	meanWeight := floats.Sum(p.Degrees) / float64(len(p.Head))
	shifts := make([]int, max(leastShifts, int(min(3*enough/meanWeight, float64(n)))))
	e := embedder{loads: newLoads(p), random: random, source: newBall(n), target: newBall(n)}
	// Balls of these sizes share enough vertices, at the least total cost.
	e.source.size = min(int(math.Sqrt(choices*float64(len(shifts)*n))), n/2+1)
	e.target.size = 8 * choices * n / e.source.size
	guest := newCirculant(n)
	for round := 1; round <= maxRounds; round++ {
		for i := range shifts {
			shifts[i] = 1 + random.IntN(n-1)
			guest.add(shifts[i])
			p.poller.Spend(n)
		}
		affordable := guest.expansion() / enough
		e.capacity = max(e.capacity, affordable)
		for _, v := range random.Perm(n) {
			for missed := e.connect(v, shifts); len(missed) > 0; missed = e.connect(v, missed) {
				switch {
				case e.capacity > maxOverload*affordable || p.poller.Err() != nil:
					return expansion
				case e.source.size < n && n*n*wideTurns <= budget && len(e.source.members) == e.source.size && len(e.target.members) == e.target.size:
					e.source.size, e.source.turns, e.target.size = n, wideTurns, n
				default:
					e.capacity *= 1.1
				}
			}
		}
		expansion = max(expansion, guest.expansion()/e.congestion()*(1-1e-6)) // for rounding
		if expansion >= enough || expansion*(1+1/float64(round)) < enough || e.source.size == n && (round+1)*n*n*wideTurns > budget {
			break
		}
	}
	return expansion
}

// circulant holds the eigenvalues of a circulant graph's Laplacian, but for the first, which
// is 0, and the upper half, which repeats the lower.
type circulant struct{ eigenvalues, cosines []float64 }

func newCirculant(n int) circulant {
	c := circulant{make([]float64, n/2), make([]float64, n)}
	for i := range c.cosines {
		c.cosines[i] = math.Cos(2 * math.Pi * float64(i) / float64(n))
	}
	return c
}

func (c circulant) add(shift int) {
	for j := range c.eigenvalues {
		c.eigenvalues[j] += 2 - 2*c.cosines[(j+1)*shift%len(c.cosines)]
	}
}

func (c circulant) expansion() float64 { return floats.Min(c.eigenvalues) - 1e-6 } // for rounding

type embedder struct {
	loads
	random         *rand.Rand
	source, target ball
	capacity       float64 // the load at which balls stop crossing an edge
}

// connect lays a path from v to each of its shifts, and returns the shifts from the first
// that it missed.
func (e *embedder) connect(v int, shifts []int) (missed []int) {
	all := func(int32) bool { return true }
	e.grow(&e.source, v, all)
	for i, t := range shifts {
		best, least, met := int32(-1), math.Inf(1), 0
		e.grow(&e.target, (v+t)%e.Size(), func(x int32) bool {
			if e.source.has(x) {
				if cost := e.cost(&e.source, x) + e.cost(&e.target, x); cost < least {
					best, least = x, cost
				}
				met++
			}
			return met < choices
		})
		if best < 0 || !e.poller.Spend(16*met) {
			return shifts[i:]
		}
		highest := 0.0
		for _, b := range [...]*ball{&e.source, &e.target} {
			for step := &b.steps[best]; step.from >= 0; step = &b.steps[step.from] {
				e.load[step.edge] += step.added
				highest = max(highest, e.load[step.edge])
			}
		}
		if highest > 1.1*e.capacity+1 {
			e.grow(&e.source, v, all) // around the edges that have filled up; without, a band proves too little
		}
	}
	return nil
}

// cost prices the path from a ball's centre to x, steeply against its most loaded edge.
func (e *embedder) cost(b *ball, x int32) (cost float64) {
	for step := &b.steps[x]; step.from >= 0; step = &b.steps[step.from] {
		after := e.load[step.edge] + step.added
		cost += after * after * after * after
	}
	return cost
}

// ball is a tree of short paths from a centre.
type ball struct {
	size, turns int // the most members, and the most arcs followed from each
	members     []int32
	steps       []step // by vertex
	version     int32
}

// step is the last edge of a path, from -1 at the centre.
type step struct {
	version, from, edge int32
	added               float64 // to its load, by one more path
}

func newBall(n int) ball { return ball{turns: n, steps: make([]step, n)} }

func (b *ball) has(v int32) bool { return b.steps[v].version == b.version }

// grow searches breadth first while more says so of each new member. The vertices of a layer
// take turns with one arc each, so that a layer cut short hangs evenly on the one before.
func (e *embedder) grow(b *ball, centre int, more func(int32) bool) {
	b.version++
	b.members, b.steps[centre] = append(b.members[:0], int32(centre)), step{version: b.version, from: -1}
	if !more(int32(centre)) {
		return
	}
	for first := 0; first < len(b.members); {
		layer, phase := b.members[first:], e.random.Uint32()
		first = len(b.members)
		turns := max(b.turns, 64*b.turns/len(layer)) // a thin layer carries many paths
		for turn, active := 0, true; active && turn < turns && e.poller.Spend(2*len(layer)); turn++ {
			active = false
			phase += 0x9e3779b9 // steps of the golden ratio spread evenly over any row
			for _, v := range layer {
				degree := uint64(e.Start[v+1] - e.Start[v])
				if uint64(turn) >= 2*degree {
					continue
				}
				active = true
				arc := e.Start[v] + int32(uint64(phase+uint32(v)*0x85ebca6b)*degree>>32)
				if x, edge := e.Head[arc], e.edge[arc]; !b.has(x) && e.load[edge] < e.capacity {
					b.members, b.steps[x] = append(b.members, x), step{b.version, v, edge, 1 / float64(e.Weight[arc])}
					if !more(x) || len(b.members) >= b.size {
						return
					}
				}
			}
		}
	}
}
