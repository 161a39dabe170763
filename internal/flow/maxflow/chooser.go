package maxflow

// No algorithm is the best one everywhere. Push-relabel wins on grids, pictures and nearest neighbours.
// Dinic's wins where flows are small, where searches from both ends soon meet, and where heavy arcs lead
// away from the nearest sinks. So a network starts with Dinic's, and changes over once that has cost some passes.
//
// Each time that the work of push-relabel has doubled, Dinic's algorithm repeats a long flow as a trial.
// If it takes a small part of the work, push-relabel has failed. It backs off exponentially after each
// failure, and gives up after mostFailures. It does worst while the sinks are few, so a backoff also ends once
// they have multiplied, if Dinic's flows are still long.

import (
	"context"
	"math"

	"github.com/cuttree/cuttree/internal/flow/network"
)

const (
	// One flow may take this part of the work that is left to Dinic's algorithm.
	deadlineShare = 8
	// Dinic's algorithm beats push-relabel with one part in winningShare of the work.
	winningShare = 3
	// Each failure multiplies the backoff by 2 to the power backoffBits.
	backoffBits, mostFailures = 3, 6
	// A network whose shape does not suit push-relabel counts as so many failures.
	failuresOfShape = 2
	// A failure is forgiven once the cuts are so many times more.
	retryFactor = 4
	// endless is a backoff that never runs out.
	endless = math.MaxInt32
	// After a pseudoflow has won, so many long flows are handed over early. After one has lost, so many are not at all.
	streakLength = 16
)

// Chooser picks the algorithm for the flows on one network, by what earlier ones have shown. Its buffers
// outlive the network.
type Chooser struct {
	// Distances are kept while push-relabel is chosen.
	Distances Distances

	settings *Settings
	net      *network.Network

	failures    int // of push-relabel, here and in the networks that this one came from
	backoff     int // the work that is left to Dinic's algorithm
	pushWork    int // the work of push-relabel since the change
	workAtTrial int // what that was at the latest trial

	cuts  int
	retry retry

	handover   Handover
	streakLeft int // the long flows for which that holds

	ownDistances []int32 // a copy for Find
}

// retry says when a backoff may end early: with so many cuts made, and at most so much of it left. The zero retry is never due.
type retry struct{ cuts, backoff int }

func (r retry) isDue(cuts, backoff int) bool {
	return 0 < r.cuts && r.cuts <= cuts && backoff <= r.backoff
}

// Start turns to a new network. It takes the failures on the one that this came from.
func (c *Chooser) Start(net *network.Network, settings *Settings, failures int) {
	c.settings = settings
	c.net = net
	c.failures = failures
	c.handover = WhenSlow
	c.streakLeft = 0
	c.cuts = 0
	c.backOff(0)
}

// Stop lets go of the network.
func (c *Chooser) Stop() {
	c.net = nil
	c.Distances.drop()
}

// Failures returns about how often push-relabel has lost.
func (c *Chooser) Failures() int { return c.failures }

// Choice returns the fields of the same names for the next requests.
func (c *Chooser) Choice() (Algorithm, Handover) {
	if c.Distances.areKept() {
		return PushRelabel, c.handover
	}
	return c.settings.FirstAlgorithm, c.handover
}

// IsChangeDue reports whether Prepare will try to change to push-relabel.
func (c *Chooser) IsChangeDue() bool { return !c.Distances.areKept() && c.backoff <= 0 }

// Prepare chooses for the next flows, whose values are at most the given one. It returns their deadline.
func (c *Chooser) Prepare(most int64) (deadline int) {
	if c.Distances.areKept() {
		c.Distances.addSinks(most)
	} else if c.IsChangeDue() {
		c.change(most)
	}
	if c.Distances.areKept() || c.backoff == endless {
		return 0
	}
	return c.backoff/deadlineShare + 1
}

// change turns to push-relabel if the network's shape suits it. In a shallow network searches soon meet,
// and in a thin one a ball is no larger than a band.
func (c *Chooser) change(threshold int64) {
	c.pushWork = 0
	c.workAtTrial = 0
	depth, count := c.Distances.measure(c.net, threshold)
	if depth < c.settings.LeastDepth || count < c.settings.LeastBreadth*depth {
		c.failures += failuresOfShape
		c.backOff(0)
	}
}

// backOff turns to Dinic's algorithm. The work that push-relabel has just lost may lengthen its turn.
func (c *Chooser) backOff(lost int) {
	s := c.settings
	c.Distances.drop()
	c.backoff = endless
	c.retry = retry{}
	if s.Uses(PushRelabelFlows) && len(c.net.Vertices) >= s.FewestToPush && c.failures < mostFailures && !c.hasHubs() {
		backoff := int64(max(s.PassesBeforePush*c.net.UsedArcs(), 2*lost)) << (backoffBits * c.failures)
		c.backoff = int(min(backoff, endless))
	}
}

func (c *Chooser) fail(work int) {
	c.backOff(work)
	if c.backoff < endless && c.settings.Uses(Retries) {
		firstBackoff := c.backoff >> (backoffBits * c.failures)
		c.retry = retry{cuts: retryFactor * (c.cuts + 1), backoff: c.backoff - firstBackoff}
	}
	c.failures++
}

// hasHubs reports whether an arc's tail has many arcs, as a rule. Push-relabel reads them all, where
// Dinic's search puts the hub off.
func (c *Chooser) hasHubs() bool {
	squares := int64(0)
	for v := range c.net.Vertices {
		width := int64(c.net.Width(int32(v)))
		squares += width * width
	}
	return squares > int64(c.net.UsedArcs())*int64(c.settings.MostWidth)
}

// NotePivotMoved is told that the pivot's side has left the network, and with it the sinks.
func (c *Chooser) NotePivotMoved() {
	if c.Distances.areKept() {
		c.backOff(0)
	}
}

// NoteWork is told of each flow.
func (c *Chooser) NoteWork(cut *Cut) {
	isPushing := c.Distances.areKept()
	if cut.Kind == Minimum {
		c.cuts++
	}
	switch {
	case cut.Kind == Overdue:
		c.backoff = 0
	case isPushing && cut.PushRelabel == Lost:
		c.fail(cut.Work)
	case isPushing:
		c.Distances.credit += cut.Work
		c.pushWork += cut.Work
	case c.backoff < endless:
		c.backoff -= cut.Work
	}
}

// NoteLong is told of each minimum cut that took a long flow.
func (c *Chooser) NoteLong(cut *Cut) {
	suitsPseudoflow := c.handover == Early || cut.Pseudoflow == Won
	if c.retry.isDue(c.cuts, c.backoff) && !suitsPseudoflow {
		c.backoff = 0
	}
	switch {
	case cut.Pseudoflow == Lost:
		c.handover = Never
		c.streakLeft = streakLength
	case c.streakLeft > 1:
		c.streakLeft--
	case c.streakLeft == 1:
		c.handover = WhenSlow
		c.streakLeft = 0
	case cut.Pseudoflow == Won:
		c.handover = Early
		c.streakLeft = streakLength
	}
}

// TryDinic is told of a request that has taken so much work. If a trial is due, Dinic's algorithm repeats it.
func (c *Chooser) TryDinic(ctx context.Context, s *Solver, r Request, work int) {
	isDue := c.Distances.areKept() && c.pushWork > 2*c.workAtTrial && work > c.settings.LongFlow
	if !isDue || !c.settings.Uses(Trials) {
		return
	}
	c.workAtTrial = c.pushWork
	r.Algorithm = Dinic
	r.Deadline = work/winningShare + 1
	if s.Find(ctx, &r).Kind == Minimum {
		c.fail(work)
	} else {
		c.failures = max(c.failures-1, 0)
	}
}

// Find takes all the steps above for one request, on a network whose sinks all have the pivot's level.
// The cut is minimum or cancelled, and its side is overwritten.
func (c *Chooser) Find(ctx context.Context, s *Solver, r Request) Cut {
	cut := Cut{Kind: Overdue}
	for cut.Kind == Overdue {
		r.Deadline = c.Prepare(network.PivotLevel)
		r.Algorithm, r.Handover = c.Choice()
		c.Distances.Update()
		c.ownDistances = c.Distances.Refresh(c.ownDistances)
		c.Distances.NoteRefreshed()
		r.Distances = c.ownDistances
		cut = s.Find(ctx, &r)
		c.NoteWork(&cut)
	}
	c.TryDinic(ctx, s, r, cut.Work)
	if cut.Work > c.settings.LongFlow {
		c.NoteLong(&cut)
	}
	return cut
}
