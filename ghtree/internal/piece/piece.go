// Package piece has what every method works on: a piece of the function, the partial trees
// that cuts make of it, and the step of Gomory and Hu that completes one.
package piece

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Solver returns the tree of a piece that has at least two terminals. With an error it may return a
// partial tree of the cuts that it has proved.
type Solver[V submodular.Value] func(ctx context.Context, p Piece[V]) (*Tree[V], error)

// Piece is a contraction of the function, and the terminals to separate in it.
type Piece[V submodular.Value] struct {
	Job[V]
	Oracle    *sfm.Oracle[V]
	Terminals []int
	Depth     int
	// Pivot is the terminal that the others are cut from. It stays a node of
	// every partial tree.
	Pivot int
	// Members numbers the elements as the piece does that this one was split from. The subtrees
	// that are contracted come last, and have no such number.
	Members []int
	// Facts is indexed by element. It is nil where the method has no use for it.
	Facts []Fact[V]
}

// Job is what the pieces of one run have in common.
type Job[V submodular.Value] struct {
	Goal Goal[V]
	// Together are groups of the whole function's elements that no cut may split, beyond its ties.
	Together [][]int
	// Buckets are those of the ε that is asked for.
	Buckets Buckets[V]
	// Leeway is the share of a bucket that [Piece.Loosened] takes for a tie. If it is positive, the
	// lower bounds decide afterwards whether the tree is good enough.
	Leeway float64
	// Lightest is the lightest cut above f(∅) that an earlier run has seen, if there is leeway.
	Lightest V
	// Gap is how far above its minimum a call may end.
	Gap     float64
	Seed    uint64
	Random  *rand.Rand
	Workers int
	// Found is told that so many more edges of the tree are known.
	Found func(edges int)
	// Expect is told about how many queries the whole piece will take, where ways take turns.
	Expect func(cost float64)
	// Worked is told of time spent outside calls, as the size of a flow's call that takes as long.
	Worked func(size float64)
}

// Fact is what is known of an element.
type Fact[V submodular.Value] struct {
	Alone V // a terminal's value as a set of its own
	// Level is the element's minimum cut to the pivot if known, else the lowest
	// value. It holds for the pivot of a sub-piece too: that pivot was cut from
	// this one together with the element, so it is at least as well connected.
	Level      V
	LowerBound noise.Later // of that cut
}

// Size returns the number of elements.
func (p Piece[V]) Size() int { return p.Oracle.Size() }

// At returns the oracle that books its costs under a phase.
func (p Piece[V]) At(phase string) *sfm.Oracle[V] { return p.Oracle.At(phase, p.Depth) }

// Solve runs a solver, unless the piece has nothing to separate.
func (p Piece[V]) Solve(ctx context.Context, solve Solver[V]) (*Tree[V], error) {
	if len(p.Terminals) > 1 {
		return solve(ctx, p)
	}
	return &Tree[V]{Owner: slices.Repeat(p.Terminals, p.Size())}, nil
}

// Weighed returns the piece with the value of each terminal alone among its facts.
func (p Piece[V]) Weighed(ctx context.Context) (Piece[V], error) {
	if p.Facts != nil {
		return p, nil
	}
	values, err := Alone(ctx, p.At("order"), p.Terminals)
	p.Facts = slices.Repeat([]Fact[V]{{Level: num.Lowest[V]()}}, p.Size())
	for i, value := range values {
		p.Facts[p.Terminals[i]].Alone = value
	}
	return p, err
}

// Alone returns the values of some elements, each as a set of its own.
func Alone[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], elements []int) ([]V, error) {
	return o.EvalLists(ctx, len(elements), func(i int) []int { return elements[i : i+1] })
}

// Value returns that of one set, for one query.
func Value[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], elements ...int) (V, error) {
	values, err := o.EvalLists(ctx, 1, func(int) []int { return elements })
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

// gapShare is the share of the lightest terminal's bucket that one call may lose. At twice that,
// the lower bounds fall short on facility-location.
const gapShare = 0.25

// Loosened returns a weighed piece with the buckets and the gap of its leeway. Without any it is exact.
func (p Piece[V]) Loosened() Piece[V] {
	p.Buckets.width *= p.Leeway
	if p = p.Fitted(); p.Gap == 0 {
		p.Buckets = Buckets[V]{}
	}
	return p
}

// Fitted returns a loosened piece with the gap that its lightest terminal can afford.
func (p Piece[V]) Fitted() Piece[V] {
	lightest := p.Lightest
	for _, t := range p.Terminals {
		if alone := p.Facts[t].Alone; p.Oracle.Less(p.Buckets.Empty, alone) {
			lightest = min(lightest, alone)
		}
	}
	if gap := p.GapAt(p.Buckets.Above(lightest)); gap > 0 && lightest != submodular.Infinite[V]() {
		p.Gap, p.Oracle = gap, p.Oracle.WithGap(gap)
	}
	return p
}

// GapAt returns the gap that a loosened piece can afford beside a cut so far above f(∅).
func (p Piece[V]) GapAt(above float64) float64 {
	return gapShare * p.Leeway * min(p.Buckets.width, 0.5) * above
}

// Ranked returns the terminals by the falling buckets of their values alone, each bucket shuffled.
// The first has the highest value.
func (p Piece[V]) Ranked() []int {
	order := slices.Clone(p.Terminals)
	ints.Shuffle(p.Random, order)
	slices.SortStableFunc(order, func(u, v int) int { return p.Buckets.Compare(p.Facts[v].Alone, p.Facts[u].Alone) })
	for i, t := range order {
		if p.Facts[t].Alone > p.Facts[order[0]].Alone {
			order[0], order[i] = t, order[0]
		}
	}
	return order
}

// Merged returns the piece in which each group of a partition is one element, which takes
// the place of the group's first.
func (p Piece[V]) Merged(groups [][]int) Piece[V] {
	isTerminal := ints.Mask(p.Size(), p.Terminals)
	merged := Piece[V]{Job: p.Job, Oracle: p.Oracle.Contract(groups[:len(groups)-1]), Depth: p.Depth}
	for i, group := range groups {
		if isTerminal[group[0]] {
			merged.Terminals = append(merged.Terminals, i)
		}
		if group[0] == p.Pivot {
			merged.Pivot = i
		}
		if p.Facts != nil {
			merged.Facts = append(merged.Facts, p.Facts[group[0]])
		}
	}
	return merged
}

// SolveMerged solves [Piece.Merged]. In the tree it returns, the rest of a group lies with
// its first element. Its lower bounds are those of the merged piece.
func (p Piece[V]) SolveMerged(ctx context.Context, groups [][]int, solve Solver[V]) (*Tree[V], error) {
	small, err := p.Merged(groups).Solve(ctx, solve)
	if small == nil {
		return nil, err
	}
	tree := &Tree[V]{Owner: make([]int, p.Size())}
	for i, group := range groups {
		for _, e := range group {
			tree.Owner[e] = groups[small.Owner[i]][0]
		}
	}
	for _, e := range small.Edges {
		tree.Edges = append(tree.Edges, Edge[V]{groups[e.U][0], groups[e.V][0], e.Weight})
	}
	tree.adopt(small, func(e int) int { return groups[e][0] }, Loss{})
	return tree, err
}
