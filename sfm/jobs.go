package sfm

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// SweepJob is the input of [Local.Sweep] and receives its output. Its functions
// are called by one goroutine at a time. A minimizer gets one with all fields but Below filled in.
type SweepJob[V submodular.Value] struct {
	Terminals []int // by default, all elements
	Seed      uint64
	Workers   int // by default, 1
	// Below, if not nil, says that only lighter cuts matter. An edge for any other may then have
	// any weight from that on, and any side.
	Below *V
	// Record counts one SFM call that reached size free elements.
	Record func(depth, size int)
	// Progress reports that so many more tree edges are known.
	Progress func(edges int)
	// Join adds an edge between two terminals to the tree.
	Join func(u, v int, weight V)
	// Assign puts an element that is no terminal with a terminal.
	Assign func(element, terminal int)
}

func (job *SweepJob[V]) settle(n int) error {
	job.Workers = max(job.Workers, 1)
	if len(job.Terminals) == 0 {
		job.Terminals = ints.Range(n)
	}
	if job.Progress == nil {
		job.Progress = func(int) {}
	}
	if job.Join == nil {
		job.Join = func(int, int, V) {}
	}
	if job.Assign == nil {
		job.Assign = func(int, int) {}
	}
	return ints.CheckDistinct(job.Terminals, n)
}

// CheckJob is a rooted tree on all elements, in which one that is no terminal is a leaf at
// its terminal.
type CheckJob[V submodular.Value] struct {
	// Order lists the elements with parents before their children.
	Order []int
	// These are indexed by element. Weight is that of a terminal's edge to its parent.
	Parent   []int
	Weight   []V
	Terminal []bool
	// SidesOnly asks only whether each side has its edge's weight.
	SidesOnly bool
	// Passed is told of each edge found to be a minimum cut, by one SFM call of that size.
	// A minimizer never gets nil for it.
	Passed func(size int)
}

func (job *CheckJob[V]) check(n int) error {
	if !slices.Equal([]int{len(job.Order), len(job.Parent), len(job.Weight), len(job.Terminal)}, []int{n, n, n, n}) {
		return fmt.Errorf("the tree to check needs an order, parents, weights and terminals for all %d elements", n)
	}
	if err := ints.CheckDistinct(job.Order, n); err != nil {
		return fmt.Errorf("the order of the tree to check: %w", err)
	}
	listed := make([]bool, n)
	for i, e := range job.Order {
		if parent := job.Parent[e]; i > 0 && (parent < 0 || parent >= n || !listed[parent]) {
			return errors.New("the order of the tree to check must list parents before their children")
		}
		listed[e] = true
	}
	return nil
}
