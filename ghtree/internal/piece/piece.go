// Package piece has what every method works on: a piece of the function, the partial trees
// that cuts make of it, and the step of Gomory and Hu that completes one.
package piece

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/hooks"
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

// On returns the piece for another oracle on the same elements. It is solved exactly, on one goroutine, and
// not learned.
func (p Piece[V]) On(o *sfm.Oracle[V]) Piece[V] {
	job := Job[V]{Unit: UnitOf(o), Seed: p.Seed, Random: p.Random, Workers: 1, Found: p.Found}.WithoutTurns()
	return Piece[V]{Job: job, Oracle: o, Terminals: p.Terminals, Depth: p.Depth}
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
	return hooks.Of(o).EvalLists(ctx, len(elements), func(i int) []int { return elements[i : i+1] })
}

// Value returns that of one set, for one query.
func Value[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], elements ...int) (V, error) {
	values, err := hooks.Of(o).EvalLists(ctx, 1, func(int) []int { return elements })
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

// Ranked returns the terminals by the falling buckets of their values alone, each bucket shuffled.
// The first has the highest value.
func (p Piece[V]) Ranked() []int {
	order := slices.Clone(p.Terminals)
	ints.Shuffle(p.Random, order)
	slices.SortStableFunc(order, func(u, v int) int { return p.Slack.Buckets.Compare(p.Facts[v].Alone, p.Facts[u].Alone) })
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

// TreeOfCut returns the partial tree of one cut, between the first terminal on each side.
func (p Piece[V]) TreeOfCut(cut sfm.Cut[V], lowerBound noise.Later) *Tree[V] {
	inSide := ints.Mask(p.Size(), cut.Side)
	u := p.Terminals[slices.IndexFunc(p.Terminals, func(t int) bool { return inSide[t] })]
	v := p.Terminals[slices.IndexFunc(p.Terminals, func(t int) bool { return !inSide[t] })]
	owner := slices.Repeat([]int{v}, p.Size())
	for _, e := range cut.Side {
		owner[e] = u
	}
	tree := &Tree[V]{Edges: []Edge[V]{{U: u, V: v, Weight: cut.Value}}, Owner: owner}
	tree.AddLowerBound(u, v, lowerBound)
	return tree
}
