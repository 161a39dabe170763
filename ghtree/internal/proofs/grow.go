package proofs

// An attempt at a local proof fails at a set A whose bound is too low. The bound falls
// short of f(A) by the links between A and the classes left out, and short of the other
// candidate, f(A ∪ R), by the links between those and the other kept classes. So the proof
// grows around whichever side has fewer such links.

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// growAlongSketch keeps more classes after a failed attempt.
func (q *proof[V]) growAlongSketch(ctx context.Context, bound sfm.Bound[V]) error {
	settings := &q.prover.settings
	side := bound.Side
	before := len(q.kept)
	if settings.EitherSide && bound.WithLeftOut < bound.Value {
		inSide := ints.Mask(q.oracle.Size(), side)
		listed := q.classes.Members(append(slices.Clip(q.kept), q.classes.Of(q.t))...)
		side = slices.DeleteFunc(listed, func(e int) bool { return inSide[e] })
	}
	most := before + settings.ExtraNeighbours
	q.keep(q.neighbours(side, most))
	if settings.Search && len(q.kept) == before {
		hidden, err := q.hiddenNeighbours(ctx, side, most/2)
		if err != nil {
			return err
		}
		q.keep(hidden)
	}

	wanted := before + 1
	q.failures++
	if q.failures >= settings.FailuresBeforeDoubling {
		wanted += before
	}
	for len(q.kept) < wanted {
		more := q.neighbours(q.classes.Members(append(slices.Clip(q.kept), q.s)...), wanted)
		if len(more) == 0 {
			leftOut := q.leftOut()
			q.keep(leftOut[:min(wanted-len(q.kept), len(leftOut))])
			break
		}
		q.keep(more)
	}
	return nil
}

// neighbours returns the left-out classes that the sketch links most to some elements.
func (q *proof[V]) neighbours(elements []int, most int) []int {
	isLeftOut := ints.Mask(q.oracle.Size(), q.leftOut())
	weight := map[int]float64{}
	for _, e := range elements {
		for other, w := range q.prover.router.Links(e) {
			if class := q.classes.Of(other); isLeftOut[class] {
				weight[class] += w
			}
		}
	}
	classes := slices.SortedFunc(maps.Keys(weight), func(a, b int) int { return cmp.Or(cmp.Compare(weight[b], weight[a]), a-b) })
	return classes[:min(most, len(classes))]
}

// hiddenNeighbours finds left-out classes that are linked to some elements, whatever the
// sketch says. The gain of the elements falls as those classes are added one by one, and
// a binary search finds where.
func (q *proof[V]) hiddenNeighbours(ctx context.Context, elements []int, most int) (found []int, err error) {
	leftOut := q.leftOut()
	gainAfter := func(count int) (gain V, noise float64) {
		without := submodular.NewSet(q.oracle.Size(), q.classes.Members(leftOut[:count]...)...)
		sets := []submodular.Set{without, without.With(elements...)}
		var values []V
		if err == nil {
			values, err = q.oracle.Eval(ctx, 2, func(i int) submodular.Set { return sets[i] })
		}
		if err != nil {
			return 0, 0
		}
		return values[1] - values[0], q.oracle.Noise(values[0]) + q.oracle.Noise(values[1])
	}
	first, _ := gainAfter(0)
	last, noise := gainAfter(len(leftOut))
	var search func(from, end int, atFrom, atEnd V)
	search = func(from, end int, atFrom, atEnd V) {
		if from == end || len(found) >= most || err != nil || float64(atFrom-atEnd) <= 4*noise {
			return
		}
		if end-from == 1 {
			found = append(found, leftOut[from])
			return
		}
		middle := (from + end) / 2
		atMiddle, _ := gainAfter(middle)
		search(from, middle, atFrom, atMiddle)
		search(middle, end, atMiddle, atEnd)
	}
	search(0, len(leftOut), first, last)
	return found, err
}
