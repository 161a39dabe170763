package piece

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Goal is what a run wants of a piece. The search for a cut may stop once no cut below the
// ceiling is left. The zero Goal wants the whole tree.
type Goal[V submodular.Value] struct {
	lightest *sfm.Cut[V]
	empty    V
	below    *V
}

// Lightest returns the goal of one lightest cut between any two terminals. Its ceiling falls
// with each cut offered, so it serves one piece only.
func Lightest[V submodular.Value](empty V) Goal[V] {
	return Goal[V]{&sfm.Cut[V]{Value: submodular.Infinite[V]()}, empty, nil}
}

// Below returns the goal of a tree in which only the cuts below a value matter. A way may hang a terminal
// whose cut is not among them from its parent, by an infinite edge.
func Below[V submodular.Value](value V) Goal[V] { return Goal[V]{below: &value} }

// IsMet reports whether the lightest cut so far costs no more than the empty set, which no cut can beat.
func (p Piece[V]) IsMet() bool {
	return !p.Goal.WantsAll() && p.Goal.Ceiling() != submodular.Infinite[V]() && !p.Oracle.Less(p.Goal.empty, p.Goal.Ceiling())
}

// Met returns the tree of a goal that is met. It has no cut, but the lower bound of all.
func (p Piece[V]) Met() *Tree[V] {
	none := new(Tree[V])
	lower, _ := p.Oracle.Range(p.Goal.empty)
	none.AddLowerBound(p.Terminals[0], p.Terminals[1], lower)
	return none
}

// WantsAll reports whether a tree on all terminals is wanted.
func (g Goal[V]) WantsAll() bool { return g.lightest == nil }

// Ceiling returns the value from which on a cut is not wanted.
func (g Goal[V]) Ceiling() V {
	if g.below != nil {
		return *g.below
	}
	if g.lightest == nil {
		return submodular.Infinite[V]()
	}
	return g.lightest.Value
}

// Offer takes a cut between two terminals, and reports whether the tree must keep it. If not,
// the two may be merged.
func (g Goal[V]) Offer(cut sfm.Cut[V]) (keep bool) {
	if g.lightest != nil && cut.Value < g.lightest.Value {
		*g.lightest = cut
	}
	return g.lightest == nil && (g.below == nil || cut.Value < *g.below)
}

// Result returns what is wanted, given the tree of the cuts that a way has kept.
func (p Piece[V]) Result(kept *Tree[V]) *Tree[V] {
	cut := p.Goal.lightest
	if cut == nil {
		return kept
	}
	if len(kept.Edges) > 0 {
		e := slices.MinFunc(kept.Edges, func(a, b Edge[V]) int { return cmp.Compare(a.Weight, b.Weight) })
		p.Goal.Offer(sfm.Cut[V]{Side: NewLayout(kept).Side(e.U, e.V), Value: e.Weight})
	}
	inSide := ints.Mask(p.Size(), cut.Side)
	u := p.Terminals[slices.IndexFunc(p.Terminals, func(t int) bool { return inSide[t] })]
	v := p.Terminals[slices.IndexFunc(p.Terminals, func(t int) bool { return !inSide[t] })]
	owner := slices.Repeat([]int{v}, p.Size())
	for _, e := range cut.Side {
		owner[e] = u
	}
	var lowerBounds []noise.Later // the least of them is one for all pairs
	for _, lowerBound := range kept.LowerBounds {
		lowerBounds = append(lowerBounds, lowerBound.Value)
	}
	tree := &Tree[V]{Edges: []Edge[V]{{u, v, cut.Value}}, Owner: owner}
	tree.AddLowerBound(u, v, noise.Min(lowerBounds...))
	return tree
}
