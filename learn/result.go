package learn

import (
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learned"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/submodular"
)

// Result is a function as data. It has terms if they can express it, and tables otherwise.
type Result[V submodular.Value] struct {
	Size int `json:"size"`
	// Empty is the value of the empty set.
	Empty V `json:"empty"`
	// Tolerance is how far any value can be from that of the function that was learned. It is 0 for int64.
	Tolerance float64 `json:"tolerance"`
	// The value of a set is Empty + (the sum of the terms' costs) / Divisor. The divisor is a power of two,
	// since a graph's weights may be halves where its cuts are whole. It is 1 for float64.
	Divisor int64     `json:"divisor"`
	Terms   []Term[V] `json:"terms,omitempty"`
	// With tables, the value of a set is Empty plus one entry of each member's table.
	Tables []Table[V] `json:"tables,omitempty"`
}

// Term costs its weight times the number of its elements on the smaller side, up to a cap. So an edge
// or a hyperedge has the cap 1.
type Term[V submodular.Value] struct {
	Elements []int `json:"elements"`
	Weight   V     `json:"weight"`
	Cap      int   `json:"cap"`
}

// Table has what an element adds to a set of the elements whose tables come later.
type Table[V submodular.Value] struct {
	Element int `json:"element"`
	// Neighbours are those of them that it depends on.
	Neighbours []int `json:"neighbours"`
	// Bit i of an index into Marginals says whether the set holds Neighbours[i].
	Marginals []V `json:"marginals"`
}

func resultOf[V submodular.Value](f *learned.Function[V]) *Result[V] {
	r := &Result[V]{Size: f.Tables.N, Empty: f.Tables.Empty, Divisor: 1}
	if f.Terms == nil {
		for _, t := range f.Tables.List {
			r.Tables = append(r.Tables, Table[V]{t.Element, append([]int{}, t.Neighbours...), t.Marginals})
		}
		return r
	}
	r.Divisor = f.Terms.Divisor
	for _, t := range f.Terms.List {
		r.Terms = append(r.Terms, Term[V](t))
	}
	return r
}

// Function returns the function that r describes, or says what is wrong with r. Flows find the cuts of terms.
func (r *Result[V]) Function() (submodular.SymmetricSubmodular[V], error) {
	switch {
	case r.Size < 0:
		return nil, fmt.Errorf("a function cannot have %d elements", r.Size)
	case !(r.Tolerance >= 0) || math.IsInf(r.Tolerance, 1):
		return nil, fmt.Errorf("the tolerance must be a finite number that is not negative, not %v", r.Tolerance)
	case len(r.Tables) == 0:
		return r.ofTerms()
	case len(r.Terms) > 0 || r.Divisor != 1:
		return nil, errors.New("a function with tables has no terms, and the divisor 1")
	}
	return r.ofTables()
}

func (r *Result[V]) ofTerms() (submodular.SymmetricSubmodular[V], error) {
	terms := learned.Terms[V]{N: r.Size, Empty: r.Empty, Divisor: r.Divisor}
	for _, t := range r.Terms {
		terms.List = append(terms.List, learned.Term[V](t))
	}
	if err := terms.Validate(); err != nil {
		return nil, err
	}
	f, _, err := terms.Function(r.Tolerance)
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (r *Result[V]) ofTables() (submodular.SymmetricSubmodular[V], error) {
	if len(r.Tables) != r.Size {
		return nil, fmt.Errorf("there are %d elements, but %d tables", r.Size, len(r.Tables))
	}
	tables := learning.Tables[V]{N: r.Size, Empty: r.Empty}
	hasTable := make([]bool, r.Size)
	for i, t := range r.Tables {
		if err := t.validate(hasTable); err != nil {
			return nil, fmt.Errorf("table %d: %w", i, err)
		}
		hasTable[t.Element] = true
		tables.List = append(tables.List, learning.Table[V]{Element: t.Element, Neighbours: t.Neighbours, Marginals: t.Marginals})
	}
	return tabled[V]{tables.Function(), r.Tolerance}, nil
}

// validate is told which elements have earlier tables.
func (t Table[V]) validate(hasTable []bool) error {
	elements := append([]int{t.Element}, t.Neighbours...)
	if err := ints.CheckDistinct(elements, len(hasTable)); err != nil {
		return err
	}
	for _, e := range elements {
		if hasTable[e] {
			return fmt.Errorf("element %d has an earlier table", e)
		}
	}
	if len(t.Marginals) != 1<<min(len(t.Neighbours), 30) {
		return fmt.Errorf("it has %d neighbours, but %d marginals", len(t.Neighbours), len(t.Marginals))
	}
	return nil
}

type tabled[V submodular.Value] struct {
	*learning.Function[V]
	tolerance float64
}

func (f tabled[V]) Tolerance() float64 { return f.tolerance }
