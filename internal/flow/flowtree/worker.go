package flowtree

import (
	"context"
	"sync"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// worker holds one goroutine's buffers, which outlive a piece. Of a piece's workers, all but the
// first use only their finders.
type worker struct {
	finder   finder
	chooser  maxflow.Chooser
	splitter splitter
	batch    batch
	tally    tally
	spawned  []*piece
}

func newWorkers(job Job, settings *Settings) []*worker {
	workers := make([]*worker, job.Workers)
	lock := new(sync.Mutex)
	for i := range workers {
		workers[i] = &worker{
			finder: finder{solver: maxflow.NewSolver(&settings.Flow)},
			tally:  tally{job: &job, lock: lock},
		}
	}
	return workers
}

// finder finds cuts of a batch on its own copy of the network, and keeps their sides.
type finder struct {
	net       *network.Network
	solver    *maxflow.Solver
	merger    network.Merger
	distances []int32
	request   maxflow.Request
	sides     []int32
	taken     taken
}

// start takes a batch's request, and drops the sides of the batch before.
func (f *finder) start(r *maxflow.Request) {
	f.request = *r
	f.request.Network = f.net
	f.request.Distances = f.distances
	f.sides = f.sides[:0]
}

// release lets go of the network.
func (f *finder) release() {
	f.net = nil
	f.request.Network = nil
}

// find makes that request for one terminal.
func (f *finder) find(ctx context.Context, source int32, cut *maxflow.Cut) {
	f.request.Source = source
	*cut = f.solver.Find(ctx, &f.request)
	f.keepSide(cut)
}

// keepSide saves a side from the solver's next flow, until the next batch.
func (f *finder) keepSide(cut *maxflow.Cut) {
	if len(cut.Side) > 0 {
		start := len(f.sides)
		f.sides = append(f.sides, cut.Side...)
		cut.Side = f.sides[start:]
	}
}

// taken holds the terminals that need no flow in this batch, since some cut has taken them in.
type taken struct {
	all     bool // no later cut is of use
	marks   []bool
	members []int32
}

func (t *taken) reset(vertices int) {
	for _, v := range t.members {
		t.marks[v] = false
	}
	t.members = t.members[:0]
	t.all = false
	if len(t.marks) < vertices {
		t.marks = make([]bool, vertices)
	}
}

func (t *taken) has(v int32) bool { return t.all || len(t.members) > 0 && t.marks[v] }

// add takes in all terminals if the cut moves the pivot, or calls for another algorithm.
func (t *taken) add(cut *maxflow.Cut) {
	if cut.HoldsPivot || cut.Kind == maxflow.Overdue || cut.PushRelabel == maxflow.Lost {
		t.all = true
	}
	for _, v := range cut.Side {
		t.marks[v] = true
	}
	t.members = append(t.members, cut.Side...)
}

// tally holds back a worker's reports, since the job takes them from one goroutine at a time.
type tally struct {
	job   *Job
	lock  *sync.Mutex
	calls []call
	edges int
}

type call struct{ depth, size int32 }

// mostCallsHeld is about the most that a tally holds back.
const mostCallsHeld = 1 << 10

func (t *tally) flush() {
	t.lock.Lock()
	defer t.lock.Unlock()
	for _, c := range t.calls {
		t.job.Record(int(c.depth), int(c.size))
	}
	t.job.Progress(t.edges)
	t.calls = t.calls[:0]
	t.edges = 0
}
