package sum

import (
	"fmt"
	"math"
	"runtime/debug"
	"sync"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// reached is the state of a term that a chain has reached.
type reached struct {
	term, key int32
	// For a function, these are its own chain, and the step of the sum's that each of its steps is in.
	steps [][]int
	at    []int
}

// places holds arrays of zeros, for the place of each term among those reached, from 1.
var places = sync.Pool{New: func() any { return new([]int32) }}

// Eval panics with a [TermError] if a term fails.
func (s *termSum[V]) Eval(set submodular.Set) V {
	values := make([]V, 1)
	s.EvalChain(set, [][]int{nil}, values)
	return values[0]
}

func (s *termSum[V]) EvalChain(start submodular.Set, steps [][]int, values []V) {
	if len(steps) == 0 {
		return
	}
	if _, err := s.EvalLists(append([][]int{append(start.Elements(), steps[0]...)}, steps[1:]...), values); err != nil {
		panic(err)
	}
}

// EvalLists evaluates a term only at the steps that change it, and not once it is wholly inside.
func (s *termSum[V]) EvalLists(steps [][]int, values []V) (evaluations int, err error) {
	changes := make([]num.Total[V], len(steps))
	for _, r := range s.walk(steps, changes) {
		if t := s.terms[r.term]; t.function != nil && err == nil {
			var count int
			count, err = t.follow(r, changes)
			evaluations += count
		}
	}
	sum := s.offset
	for i, change := range changes {
		sum.AddTotal(change)
		values[i] = sum.Value()
	}
	return evaluations, err
}

// walk adds up how each step changes the tables, and lists the chains of the functions.
func (s *termSum[V]) walk(steps [][]int, changes []num.Total[V]) (all []reached) {
	pooled := places.Get().(*[]int32)
	if len(*pooled) < len(s.terms) {
		*pooled = make([]int32, len(s.terms))
	}
	place := *pooled
	for i, step := range steps {
		for _, e := range step {
			for _, p := range s.at(e) {
				if place[p.at] == 0 {
					all = append(all, reached{term: p.at})
					place[p.at] = int32(len(all))
				}
				r, t := &all[place[p.at]-1], &s.terms[p.at]
				if t.function == nil {
					changes[i].Add(-t.table[r.key])
					r.key += p.key
					changes[i].Add(t.table[r.key])
					continue
				}
				if len(r.at) == 0 || r.at[len(r.at)-1] != i {
					r.steps, r.at = append(r.steps, nil), append(r.at, i)
				}
				r.key, r.steps[len(r.at)-1] = r.key+1, append(r.steps[len(r.at)-1], t.members[p.key]...)
			}
		}
	}
	for _, r := range all {
		place[r.term] = 0
	}
	places.Put(pooled)
	return all
}

// follow evaluates a function along its chain, and adds its changes.
func (t term[V]) follow(r reached, changes []num.Total[V]) (evaluations int, err error) {
	steps, values := r.steps, make([]V, len(r.steps))
	if last := len(steps) - 1; int(r.key) == len(t.members) {
		steps, values[last] = steps[:last], t.empty
	}
	if err := t.evalChain(steps, values[:len(steps)]); err != nil {
		return len(steps), blame[V](t.source, err)
	}
	before := V(0)
	for j, value := range values {
		changes[r.at[j]].Add(-before)
		before = t.factor * (value - t.empty)
		changes[r.at[j]].Add(before)
	}
	return len(steps), nil
}

func (t *function[V]) evalChain(steps [][]int, values []V) (err error) {
	set := submodular.NewSet(t.f.Size())
	defer func() {
		if p := recover(); p != nil {
			err = &sfm.PanicError{Set: set, Message: fmt.Sprint(p), Stack: string(debug.Stack())}
		}
	}()
	byChain := t.can.Chainer != nil && len(steps) > 1
	if byChain {
		t.can.Chainer.EvalChain(set, steps, values)
	}
	for i, step := range steps {
		if set = set.With(step...); !byChain {
			values[i] = t.f.Eval(set)
		}
		if err := t.can.Err(); err != nil {
			return err
		}
		if v := float64(values[i]); math.IsNaN(v) || math.IsInf(v, 0) {
			return &submodular.LawError[V]{Law: submodular.ErrNotFinite, Sets: []submodular.Set{set}, Values: values[i : i+1]}
		}
	}
	return nil
}
