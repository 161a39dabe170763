package learning

// Learning trusts the laws. Where a value disagrees with what was learned, some marginal lies outside the
// two ends of its test, and those sets break a law.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// randomChecks is the number of fresh random sets that Check compares.
const randomChecks = 32

// judgeRises follows up each reading whose marginal rises by more than noise, the largest first. The
// noise that one of them shows may explain the others.
func (l *Learner[V]) judgeRises(ctx context.Context, tests []test, readings [][]reading[V]) error {
	type rise struct {
		test    test
		pattern int
		values  reading[V]
	}
	isUnexplained := func(r reading[V]) bool { return -r.fall() > l.noiseOf(r[:]...)/2 }
	var rises []rise
	for i, t := range tests {
		for pattern, r := range readings[i] {
			if isUnexplained(r) {
				rises = append(rises, rise{t, pattern, r})
			}
		}
	}
	slices.SortStableFunc(rises, func(a, b rise) int { return cmp.Compare(a.values.fall(), b.values.fall()) })
	for _, r := range rises {
		if !isUnexplained(r.values) {
			continue
		}
		near := submodular.NewSet(len(l.alone), r.test.chosen(r.pattern)...)
		if err := l.testMarginal(ctx, r.test, near, r.values[0], r.values[1]); err != nil {
			return err
		}
	}
	return nil
}

// testMarginal holds an element's marginal after a set against the two ends of its test. It takes the values
// of the set without the element and with it.
func (l *Learner[V]) testMarginal(ctx context.Context, t test, set submodular.Set, without, with V) error {
	n := len(l.alone)
	pattern := (&Table[V]{Neighbours: t.later}).patternOf(set)
	var ends [4]submodular.Set
	var read reading[V]
	for i, s := range t.sets(pattern) {
		ends[i] = s.set(n)
		read[i], _ = l.recall(l.setsToAsk(t, pattern)[i])
	}
	far, err := l.source.Eval(ctx, checkPhase, 2, func(i int) submodular.Set { return ends[2+i] })
	if err != nil {
		return err
	}
	instances := []Instance[V]{
		{[]V{read[1], without, with, read[0]}, func() (a, b submodular.Set) { return ends[1], set }},
		{[]V{with, far[0], far[1], without}, func() (a, b submodular.Set) { return set.With(t.element), ends[2] }},
	}
	for i, value := range far {
		if l.source.IsSymmetric() && !l.setsToAsk(t, pattern)[2+i].set(n).Equal(ends[2+i]) {
			instances = append(instances, Instance[V]{[]V{value, read[2+i]}, func() (a, b submodular.Set) { return ends[2+i], b }})
		}
	}
	return l.source.Test(ctx, instances)
}

// Check compares what was learned with the function, on the chain and on fresh random sets.
func (t *Tables[V]) Check(ctx context.Context, random *rand.Rand) error {
	l := t.learner
	n, c := len(l.alone), &l.chain
	learned := make([]V, n)
	steps := make([][]int, n)
	for i := range steps {
		steps[i] = c.order[i : i+1]
	}
	t.Function().EvalChain(submodular.NewSet(n), steps, learned)
	if err := l.reconcile(ctx, t, c.values[1:], learned, func(i int) submodular.Set { return c.prefix(i + 1) }); err != nil {
		return err
	}
	sets := make([]submodular.Set, min(randomChecks, n))
	for i := range sets {
		sets[i] = submodular.NewSet(n, random.Perm(n)[:random.IntN(n+1)]...)
	}
	_, err := t.Compare(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	return err
}

// Compare compares what was learned with the function on some sets, in one round. It returns the function's values.
func (t *Tables[V]) Compare(ctx context.Context, count int, set func(i int) submodular.Set) ([]V, error) {
	if count == 0 {
		return nil, nil
	}
	values, err := t.learner.source.Eval(ctx, checkPhase, count, set)
	if err != nil {
		return nil, err
	}
	f := t.Function()
	learned := make([]V, count)
	for i := range learned {
		learned[i] = f.Eval(set(i))
	}
	return values, t.learner.reconcile(ctx, t, values, learned, set)
}

// Blame takes the error of some work on what was learned. If that is a breach of a law, it returns a witness
// from the function's own values.
func (t *Tables[V]) Blame(ctx context.Context, err error) error {
	breach, ok := errors.AsType[*submodular.LawError[V]](err)
	if !ok {
		return err
	}
	sets := breach.Sets
	values, err := t.Compare(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	if err == nil && len(sets) > 1 {
		err = t.learner.source.Test(ctx, []Instance[V]{{values, func() (a, b submodular.Set) { return sets[0], sets[1] }}})
	}
	return cmp.Or(err, fmt.Errorf("what was learned breaks a law that the function keeps, on the sets %v", sets))
}

// reconcile returns a witness if some sets' values differ from what was learned by more than noise.
func (l *Learner[V]) reconcile(ctx context.Context, tables *Tables[V], values, learned []V, set func(i int) submodular.Set) error {
	allowed := tables.Error()
	differs := func(i int) bool {
		return num.Magnitude(num.Excess(values[i], 0, learned[i], 0)) > l.source.Bound(allowed)+l.noiseOf(values[i])
	}
	for i := range values {
		if !differs(i) {
			continue
		}
		if err := l.explain(ctx, tables, set(i), values[i]); err != nil {
			return err
		}
		if differs(i) {
			return fmt.Errorf("the function changes its answers: it gave %v for a set of %d elements, where its other answers add up to %v", values[i], set(i).Len(), learned[i])
		}
	}
	return nil
}

// explain takes a set apart in the order of the tables, and tests each marginal that is not its table's.
func (l *Learner[V]) explain(ctx context.Context, tables *Tables[V], set submodular.Set, value V) error {
	var members []*Table[V]
	var rests []submodular.Set
	for i := range tables.List {
		if table := &tables.List[i]; set.Has(table.Element) {
			set = set.Without(table.Element)
			members = append(members, table)
			rests = append(rests, set)
		}
	}
	values, err := l.source.Eval(ctx, checkPhase, len(rests), func(i int) submodular.Set { return rests[i] })
	if err != nil {
		return err
	}
	for i, table := range members {
		pattern := table.patternOf(rests[i])
		above := num.Excess(value, 0, values[i], table.Marginals[pattern])
		below := num.Excess(values[i], table.Lowest[pattern], value, 0)
		if max(above, below) > l.noiseOf(value, values[i], table.Largest, table.Largest)/2 {
			t := test{table.Element, table.Neighbours, table.earlier}
			if err := l.testMarginal(ctx, t, rests[i], values[i], value); err != nil {
				return err
			}
		}
		value = values[i]
	}
	return nil
}
