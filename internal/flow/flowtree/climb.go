package flowtree

// Along a heavy path of slowly falling weights, each vertex needs nearly the same long flow as the one before.
// A climb walks down such a path, and cuts its vertices on the way back up, as one maxflow.Series. Each then
// finds its deficit at the one before. The other way round, the flow would have to shift along its whole
// length at each step.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

const (
	// A walk allows so much work for each arc at its vertices, and must have so many steps.
	workPerArc, shortestWalk = 32, 16
	// Each of its edges has one part in heavyShare of the next degree. Its degrees may stray from the least
	// so far by one part in smoothness. They may fall by one part in mostFall, since the first cut costs
	// more the further it is from the sinks.
	heavyShare, smoothness, mostFall = 8, 16, 4
	// A climb has paid if its cuts were so many times cheaper than a long flow.
	payingFactor = 16
)

// climbs is what a network's long flows have shown, as far as they cut their sources alone.
type climbs struct {
	work int // since the last climb

	// These are of the latest batch.
	starts  []int32
	longest int   // the most work of one
	ceiling int64 // the least value
}

func (c *climbs) forgetLatest() {
	c.starts = c.starts[:0]
	c.longest = 0
	c.ceiling = network.PivotLevel
}

func (c *climbs) noteLong(v int32, cut *maxflow.Cut) {
	if len(cut.Side) > 0 {
		return
	}
	c.work += cut.Work
	c.starts = append(c.starts, v)
	c.longest = max(c.longest, cut.Work)
	c.ceiling = min(c.ceiling, cut.Value)
}

func (c *climbs) isDue(net *network.Network, s *Settings) bool {
	return c.longest > 0 && s.uses(Climbs) && c.work >= max(s.CutsBeforeClimb*c.longest, s.PassesBeforeClimb*net.UsedArcs())
}

// climber is the client's part in a climb.
type climber struct {
	net      *network.Network
	settings *Settings
	solver   *maxflow.Solver
	pivot    int32
	// threshold is the level of the sinks, at least the ceiling of the climbs.
	threshold int64
	wantsCut  func(v int32) bool
	found     func(v int32, cut maxflow.Cut)
}

// climb returns the number of its walks if they have paid, and else 0.
func (c *climbs) climb(ctx context.Context, by climber) (paid int) {
	budget := max(c.work, by.settings.LeastClimbWork)
	walks := c.walks(by, budget)
	series := by.solver.StartSeries(ctx, maxflow.SeriesRequest{
		Network: by.net, Pivot: by.pivot, Threshold: by.threshold, Ceiling: c.ceiling, Budget: budget,
	})
	cuts := 0
	for _, walk := range walks {
		for _, step := range slices.Backward(walk) {
			if !by.wantsCut(step.vertex) {
				continue
			}
			if cut := series.Find(step.vertex, step.degree); cut.Kind == maxflow.Minimum {
				cuts++
				by.found(step.vertex, cut)
			}
		}
	}
	work := series.Close()
	if cuts*c.longest <= payingFactor*work {
		c.work = 0
		return 0
	}
	c.work = budget // the next need not wait
	return len(walks)
}

type walkStep struct {
	vertex int32
	degree int64
}

// walks follows the heaviest edges from each start.
func (c *climbs) walks(by climber, budget int) (walks [][]walkStep) {
	net := by.net
	w := walker{net: net, visited: net.NewPhase(), ceiling: c.ceiling}
	mustBeSmooth := by.settings.uses(SmoothWalks)
	for _, v := range c.starts {
		var steps []walkStep
		highest := net.Capacity(v)
		least := highest
		for ; budget > 0; budget -= workPerArc * net.Width(v) {
			next := w.heaviestArc(v)
			if next.Head < 0 {
				break
			}
			degree := net.Capacity(next.Head)
			if mustBeSmooth && !isSmooth(next, degree, least, highest) {
				break
			}
			v = next.Head
			least = min(least, degree)
			net.Vertices[v].Mark = w.visited
			if degree <= c.ceiling && by.wantsCut(v) {
				steps = append(steps, walkStep{v, degree})
			}
		}
		// Equal degrees are cut in random order, which serves as well as a climb.
		if !mustBeSmooth || len(steps) >= shortestWalk && least < highest {
			walks = append(walks, steps)
		}
	}
	return walks
}

// isSmooth judges a step to a vertex of some degree, after a walk with the given extremes.
func isSmooth(step network.Arc, degree, least, highest int64) bool {
	isHeavy := step.Residual >= uint64(degree/heavyShare)
	strays := max(degree-least, least-degree) > least/smoothness
	return isHeavy && !strays && degree >= highest-highest/mostFall
}

// walker steps to unvisited vertices below a level.
type walker struct {
	net     *network.Network
	visited int64 // their mark
	ceiling int64
}

func (w walker) mayVisit(v int32) bool {
	x := &w.net.Vertices[v]
	return x.Mark < w.visited && x.Level < w.ceiling && !x.IsAdded()
}

// heaviestArc returns the heaviest way on from v, with the head -1 if there is none. Through a
// small hyperedge it takes the pin of the highest degree, so that a walk skips none.
func (w walker) heaviestArc(v int32) network.Arc {
	net := w.net
	best := network.Arc{Head: -1}
	for _, a := range net.Row(v) {
		if a.Residual > best.Residual && w.mayVisit(a.Head) {
			best = a
		}
		if !net.Vertices[a.Head].IsExit() || net.Width(a.Head) > workPerArc {
			continue
		}
		for _, pin := range net.Row(a.Head) {
			if w.mayVisit(pin.Head) && (best.Head < 0 || w.outweighs(pin, best)) {
				best = pin
			}
		}
	}
	return best
}

func (w walker) outweighs(a, b network.Arc) bool {
	if a.Residual != b.Residual {
		return a.Residual > b.Residual
	}
	return w.net.Capacity(a.Head) > w.net.Capacity(b.Head)
}

// climbIfDue carries out the cuts of a climb as one batch. It returns the number of walks if they have paid.
func (s *splitter) climbIfDue() (paid int) {
	if !s.climbs.isDue(s.net, s.run.settings) {
		return 0
	}
	b, f := &s.worker.batch, s.team.lead
	b.terminals = b.terminals[:0]
	b.cuts = b.cuts[:0]
	f.sides = f.sides[:0]
	f.taken.reset(len(s.net.Vertices))
	paid = s.climbs.climb(s.run.ctx, climber{
		net:       s.net,
		settings:  s.run.settings,
		solver:    f.solver,
		pivot:     s.pivot,
		threshold: s.climbs.ceiling,
		wantsCut: func(v int32) bool {
			return s.queue.isUnfinished(v) && s.run.slots.isTerminal(s.net.Vertices[v].Slot) && !f.taken.has(v)
		},
		found: func(v int32, cut maxflow.Cut) {
			f.keepSide(&cut)
			f.taken.add(&cut)
			b.terminals = append(b.terminals, v)
			b.cuts = append(b.cuts, cut)
		},
	})
	s.commitBatch()
	return paid
}
