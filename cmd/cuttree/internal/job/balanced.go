package job

import (
	"fmt"
	"math"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/balanced"
)

// BalancedRequest asks for a cut with a low ratio, or for Parts if that is positive.
type BalancedRequest struct {
	ByVolume bool  `json:"by_volume"`
	Start    []int `json:"start"`
	Parts    int   `json:"parts"`
}

// Balanced is a cut's value and its side, or the parts.
type Balanced struct {
	Value treeio.Weight
	Sets  [][]int
}

// Balance needs no tree. A cut's ratio is among the costs.
func (r *Run) Balance(q BalancedRequest) (*Balanced, error) {
	if q.Parts > 0 {
		return solve(r, q, findParts[int64], findParts[float64])
	}
	return solve(r, q, findBalanced[int64], findBalanced[float64])
}

func startBalancing[V submodular.Value](r *Run, s *source.Subject[V], q BalancedRequest) *balanced.Options[V] {
	o := oracleOptions[V](r)
	r.StartClock(s.F.Size())
	return &balanced.Options[V]{
		ByVolume:   q.ByVolume,
		Start:      q.Start,
		Meter:      o.Meter,
		Seed:       r.settings.Seed,
		Workers:    o.Workers,
		Tolerance:  o.Tolerance,
		Journal:    o.Journal,
		SkipChecks: r.settings.SkipChecks,
	}
}

func findBalanced[V submodular.Value](r *Run, s *source.Subject[V], q BalancedRequest) (*Balanced, error) {
	cut, _, err := balanced.Find(r.ctx, s.F, startBalancing(r, s, q))
	if err != nil {
		return nil, err
	}
	summarize(r, s, "found the cut")
	perWeight := 1.0
	if !q.ByVolume {
		perWeight = math.Pow10(s.Decimals)
	}
	r.Costs.Ratio = new(cut.Ratio / perWeight)
	r.Costs.RatioErrorBound = cut.RatioErrorBound / perWeight
	note := fmt.Sprintf("its side of %s has the ratio %.6g, and no subset of that has a lower one", phrase.Counted(len(cut.Side), "element"), *r.Costs.Ratio)
	if cut.RatioErrorBound > 0 {
		note += fmt.Sprintf(", give or take %.2g", r.Costs.RatioErrorBound)
	}
	r.front.Note(note)
	return &Balanced{s.Weight(cut.Value), [][]int{cut.Side}}, nil
}

func findParts[V submodular.Value](r *Run, s *source.Subject[V], q BalancedRequest) (*Balanced, error) {
	parts, _, err := balanced.Parts(r.ctx, s.F, q.Parts, startBalancing(r, s, q))
	if err != nil {
		return nil, err
	}
	summarize(r, s, "found "+phrase.Counted(len(parts), "part"))
	return &Balanced{Sets: parts}, nil
}

// StarNote says what [IsNearlyStar] has found.
const StarNote = "the tree is nearly a star: its cuts split off single elements, or very few"

// IsNearlyStar reports whether nine in ten of a whole tree's edges end in a leaf, and each has a tiny side.
func IsNearlyStar(file *treeio.File) bool {
	const fewestElements, tinyShare = 20, 20
	n := len(file.Labels)
	if n < fewestElements || len(file.Edges) < n-1 || file.Below != "" || file.Unproved != nil {
		return false
	}
	leaves := ints.NewLeaves(n)
	for _, e := range file.Edges {
		leaves.Join(e.U, e.V)
	}
	leavesFirst, parent := leaves.Remove(0)
	below, singles := make([]int, n), 0
	for _, v := range leavesFirst {
		below[parent[v]] += below[v] + 1
		smaller := min(below[v]+1, n-below[v]-1)
		if smaller > n/tinyShare+1 {
			return false
		}
		if smaller == 1 {
			singles++
		}
	}
	return 10*singles >= 9*len(file.Edges)
}
