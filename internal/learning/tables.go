package learning

import (
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Tables is a function that has been learned. Take the elements out of a set in the order of the list.
// Each takes its marginal with it, so the value is Empty plus one entry of each member's table.
type Tables[V submodular.Value] struct {
	N     int
	Empty V
	List  []Table[V]

	learner *Learner[V] // for the comparisons of witness.go
}

// Table has an element's marginal after any set of the elements that follow it in the list.
type Table[V submodular.Value] struct {
	Element int
	// Neighbours are those of them that it depends on, in rising order.
	Neighbours []int
	// Marginals is indexed by the neighbours in the set, as bits.
	Marginals []V
	// Lowest is the same but for noise. The true marginal lies between the two, give or take Noise.
	Lowest []V
	Noise  noise.Error
	// Largest is the largest magnitude of a value that the table comes from.
	Largest V

	earlier []int // the other neighbours that were known at its test
}

func newTable[V submodular.Value](t test, readings []reading[V]) Table[V] {
	table := Table[V]{Element: t.element, Neighbours: t.later, earlier: t.earlier}
	for _, r := range readings {
		table.Marginals = append(table.Marginals, r.near())
		table.Lowest = append(table.Lowest, r.far())
		for _, value := range r {
			table.Largest = max(table.Largest, value, -value)
		}
	}
	if !num.Exact[V]() {
		table.Noise = noise.Answers(table.Largest, table.Largest).Plus(1, noise.Arithmetic(table.Largest, table.Largest))
	}
	return table
}

func (t *Table[V]) patternOf(s submodular.Set) (pattern int) {
	for i, e := range t.Neighbours {
		if s.Has(e) {
			pattern |= 1 << i
		}
	}
	return pattern
}

// Error returns how far an entry of Marginals can be from the true marginal.
func (t *Table[V]) Error() noise.Error {
	e := t.Noise
	widest := 0.0
	for i, marginal := range t.Marginals {
		widest = max(widest, num.Excess(marginal, 0, t.Lowest[i], 0))
	}
	e.Gap += widest
	return e
}

// Error returns how far a value of [Tables.Function] can be from the true one.
func (t *Tables[V]) Error() (total noise.Error) {
	if num.Exact[V]() {
		return total
	}
	magnitude := num.Magnitude(t.Empty)
	for i := range t.List {
		total = total.Plus(1, t.List[i].Error())
		magnitude += 2 * float64(t.List[i].Largest)
	}
	total.Gap += 0x1p-51 * magnitude // what a compensated sum loses
	return total.Plus(1, noise.Answers(t.Empty))
}

// Function returns the one that the tables define.
func (t *Tables[V]) Function() *Function[V] {
	f := &Function[V]{empty: t.Empty, tableOf: make([]*Table[V], t.N), readers: make([][]int, t.N)}
	for i := range t.List {
		table := &t.List[i]
		f.tableOf[table.Element] = table
		for _, e := range table.Neighbours {
			f.readers[e] = append(f.readers[e], table.Element)
		}
	}
	return f
}

// Function is a submodular function that is given by tables.
type Function[V submodular.Value] struct {
	empty   V
	tableOf []*Table[V] // by element, like the readers
	readers [][]int     // the elements whose tables depend on it
}

// Size returns the number of elements.
func (f *Function[V]) Size() int { return len(f.tableOf) }

// ConcurrentSafe implements [submodular.Concurrent].
func (*Function[V]) ConcurrentSafe() {}

// Eval takes time for the members of the set alone.
func (f *Function[V]) Eval(s submodular.Set) V { return f.total(s).Value() }

func (f *Function[V]) total(s submodular.Set) (total num.Total[V]) {
	total.Add(f.empty)
	for e := range s.All() {
		table := f.tableOf[e]
		total.Add(table.Marginals[table.patternOf(s)])
	}
	return total
}

// EvalChain implements [submodular.Chainer].
func (f *Function[V]) EvalChain(start submodular.Set, steps [][]int, values []V) {
	total := f.total(start)
	isInside := ints.Mask(f.Size(), start.Elements())
	marginal := func(e int) V {
		pattern := 0
		for i, other := range f.tableOf[e].Neighbours {
			if isInside[other] {
				pattern |= 1 << i
			}
		}
		return f.tableOf[e].Marginals[pattern]
	}
	addReaders := func(e int, sign V) {
		for _, reader := range f.readers[e] {
			if isInside[reader] {
				total.Add(sign * marginal(reader))
			}
		}
	}
	for i, step := range steps {
		for _, e := range step {
			if !isInside[e] {
				addReaders(e, -1)
				isInside[e] = true
				addReaders(e, 1)
				total.Add(marginal(e))
			}
		}
		values[i] = total.Value()
	}
}
