package balanced

// This file finds a graph that resembles a function. It only steers, so any graph gives a cut with the same guarantee.

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/num"
)

type link struct {
	u, v   int32
	weight float64
}

type links []link

// add leaves out a loop, and a weight that is not positive and finite.
func (l *links) add(u, v int, weight float64) {
	if u != v && weight > 0 && weight <= math.MaxFloat64 {
		*l = append(*l, link{int32(u), int32(v), weight})
	}
}

// addTerm gives each element of a term about the degree that it costs alone in it. A wide term becomes a few
// random cycles in place of a clique.
func (l *links) addTerm(elements []int, alone func(place int) float64, random *rand.Rand) {
	const cycles = 3
	k := len(elements)
	join := func(i, j, degree int) { l.add(elements[i], elements[j], min(alone(i), alone(j))/float64(degree)) }
	if k <= 2*cycles+1 {
		for i := range k {
			for j := range i {
				join(i, j, k-1)
			}
		}
		return
	}
	for range cycles {
		order := random.Perm(k)
		for i := range k {
			join(order[i], order[(i+1)%k], 2*cycles)
		}
	}
}

// graph takes a sum's terms or a model, which cost no queries. Otherwise it takes a sketch, or if that is dense
// the values of all pairs.
func (q *queries[V]) graph(ctx context.Context, random *rand.Rand) (*graph, error) {
	var list links
	var err error
	handle, n := hooks.Of(q.oracle), q.oracle.Size()
	if supports := handle.Supports(); supports != nil {
		for elements, alone := range supports {
			list.addTerm(elements, func(i int) float64 { return alone[i] }, random)
		}
	} else if model := handle.Model(); model != nil && model.Edges != nil {
		model.Edges(func(u, v int, weight float64) {
			if min(u, v) >= 0 && max(u, v) < n {
				list.add(u, v, weight)
			}
		})
	} else {
		list, err = q.sketch(ctx, random)
	}
	return newGraph(n, list), err
}

func (q *queries[V]) sketch(ctx context.Context, random *rand.Rand) (list links, _ error) {
	learner, err := learning.New(ctx, hooks.Of(q.oracle).Source(), q.singles, random, learning.Default())
	if err != nil {
		return nil, err
	}
	pairs := float64(len(q.part)) * float64(len(q.part)) / 2
	isSparse, err := learner.FindLinks(ctx, func() bool { return learner.IsSurelyDense() && learner.ExpectedLinks() > pairs/8 })
	if err != nil {
		return nil, err
	}
	if !isSparse {
		return q.pairs(ctx)
	}
	for _, found := range learner.Links() {
		list.add(found.U, found.V, found.Weight)
	}
	return list, nil
}

func (q *queries[V]) pairs(ctx context.Context) (list links, _ error) {
	handle := hooks.Of(q.oracle.At("sketch", 0))
	for u := range q.part {
		values, err := handle.EvalLists(ctx, u, func(v int) []int { return []int{u, v} })
		if err != nil {
			return nil, err
		}
		for v, pair := range values {
			if saved := num.Excess(q.singles[u], q.singles[v], pair, q.empty); saved > 4*q.oracle.Noise(pair) {
				list.add(u, v, saved)
			}
		}
	}
	return list, nil
}
