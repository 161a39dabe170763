package ghtree

// The sweep is the default method. It has two ways to a tree: local proofs
// (sweep_proof.go), and the one described here. They take turns (sweep_turns.go).
//
// Take the terminals in falling order of f({v}), and cut each from the first one, the
// pivot r. Do not cut v from r alone, but from a sink that also holds every finished u
// with λ(u,r) ≥ f({v}). That is still a minimum v–r cut: a cut that holds such a u costs
// at least f({v}), so {v} is as good. Where most terminals have a minimum cut near their
// own value, the sink soon fills the ground set, and halving (sweep_halving.go) makes the
// calls tiny. The cuts form a partial tree, whose nodes are solved in the same way.
//
// For example, in a star with the weights 3, 2 and 1, the centre is the pivot. Each leaf's
// cut is its own weight, so each leaf joins the sink of the next.
//
// Two guards cover the other cases, and change only the cost. Terminals that are tied to
// each other more than to the rest are merged (sweep_fold.go). And if one cut takes nearly
// all terminals, the next level starts with cuts at random places, to balance the recursion.

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// history is what the levels above a piece learned about the function.
type history struct {
	unbalanced  int // levels in a row that passed on over three quarters of their terminals
	failedFolds int // folds that merged few terminals
}

func (b *builder[V]) sweep(p piece[V]) (*Tree[V], error) {
	if tree, err := b.localSweep(p); tree != nil || err != nil {
		return tree, err
	}
	if err := p.weighTerminals(b.ctx); err != nil {
		return nil, err
	}
	return b.inTurns(p)
}

// weighTerminals starts the facts of a piece with the value of each terminal alone.
func (p *piece[V]) weighTerminals(ctx context.Context) error {
	n := p.oracle.Size()
	values, err := p.oracle.At("order", 0).Eval(ctx, len(p.terminals), func(i int) submodular.Set {
		return submodular.NewSet(n, p.terminals[i])
	})
	if err != nil {
		return err
	}
	p.facts = unknownFacts[V](n)
	for i, t := range p.terminals {
		p.facts[t].alone = values[i]
	}
	return nil
}

// localSweep leaves the work to an [sfm.Local] minimizer, or returns nil.
func (b *builder[V]) localSweep(p piece[V]) (*Tree[V], error) {
	edges := make([]Edge[V], 0, len(p.terminals))
	owner := ints.Range(p.oracle.Size())
	ran, err := p.oracle.At("sweep", 0).Sweep(b.ctx, sfm.SweepJob[V]{
		Terminals: p.terminals,
		Seed:      b.Seed,
		Workers:   max(b.Workers, 1),
		Progress:  b.advance,
		Join:      func(u, v int, weight V) { edges = append(edges, Edge[V]{u, v, weight}) },
		Assign:    func(element, terminal int) { owner[element] = terminal },
	})
	if !ran || err != nil {
		return nil, err
	}
	return newTree(edges, owner), nil
}

// ranked returns the terminals by falling value, with ties shuffled.
func ranked[V submodular.Value](terminals []int, facts []fact[V], random *rand.Rand) []int {
	order := slices.Clone(terminals)
	ints.Shuffle(random, order)
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(facts[v].alone, facts[u].alone) })
	return order
}

func (b *builder[V]) sweepPiece(p piece[V], past history) (*Tree[V], error) {
	if len(p.terminals) < 2 {
		return p.single(), nil
	}
	order := slices.DeleteFunc(ranked(p.terminals, p.facts, b.random), func(t int) bool { return t == p.pivot })
	facts := slices.Clone(p.facts) // a cut's level is not that of the elements it merges
	facts[p.pivot].level = submodular.Infinite[V]()
	h := halving[V]{laminar: newLaminar[V](p.oracle.Size()), ctx: b.ctx, beforeCall: b.beforeCall}
	h.inSink = func(e, first int) bool { return !p.oracle.Less(facts[e].level, facts[first].alone) }
	sinks, misses := 0, 0
	h.found = func(t int, cut sfm.Cut[V]) bool {
		facts[t].level = cut.Value
		if above := sort.Search(len(order), func(i int) bool { return !p.oracle.Less(cut.Value, facts[order[i]].alone) }); above <= 2*(len(h.cuts)+1) {
			sinks++ // the sweep will soon be down to this level
		} else {
			misses++
		}
		b.advance(1)
		return true
	}
	h.stop = func() bool {
		allowance := p.oracle.Size() * (3 + 3*ints.Log2(sinks+1)) << min(past.failedFolds, 20)
		return misses > sinks && h.spent > allowance
	}

	if past.unbalanced > 0 {
		// A long chain of nested cuts runs through all terminals or through the
		// top ranks only, so try a place among each.
		h.oracle = p.oracle.At("balance", p.depth)
		for _, ranks := range []int{len(order), min(len(order), 2<<min(past.unbalanced, 30))} {
			if err := h.run([]int{order[ranks/2+b.random.IntN(ranks-ranks/2)]}, 1); err != nil {
				return nil, err
			}
		}
	}
	h.oracle = p.oracle.At("sweep", p.depth)
	if err := h.run(h.stillOpen(order), 1); err != nil {
		return nil, err
	}
	return p.refine(h.tree(p.pivot), func(sub piece[V], node int) (*Tree[V], error) {
		if node == p.pivot {
			return b.foldFully(sub, past) // the sweep stopped early
		}
		return b.sweepPiece(sub, after(past, p, sub))
	})
}

func after[V submodular.Value](past history, p, sub piece[V]) history {
	if 4*len(sub.terminals) > 3*len(p.terminals) {
		return history{past.unbalanced + 1, past.failedFolds}
	}
	return history{0, past.failedFolds}
}
