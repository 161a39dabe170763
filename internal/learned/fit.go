package learned

// A function of sets is a polynomial in the members' indicators. Each monomial comes from the table of its
// first element, by Möbius inversion. In a symmetric function, those of even degree fix the others.
//
// A hyperedge of r elements and the weight w gives -w to each of its proper subsets of even size, and -2w to
// itself if r is even. A term of four with the cap 2 gives 4w to itself, and nothing to its pairs. So the
// terms can be read off from the largest down, and what is left to each pair is its edge.
//
// Not every function is such a sum, and a greedy choice may miss one that is. The caller holds the terms
// against the tables.

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// widestTerm is the most elements of a hyperedge that is read off.
const widestTerm = 8

// subset lists some elements in rising order, each plus one, and then zeros.
type subset [widestTerm]int32

func subsetOf(elements []int) (s subset) {
	for i, e := range slices.Sorted(slices.Values(elements)) {
		s[i] = int32(e + 1)
	}
	return s
}

func (s subset) elements() (list []int) {
	for _, e := range s {
		if e > 0 {
			list = append(list, int(e-1))
		}
	}
	return list
}

// monomial is what the terms so far leave of a coefficient.
type monomial[V submodular.Value] struct {
	coefficient V
	noise       float64
	table       *learning.Table[V] // that it comes from
}

func (m *monomial[V]) isNegative() bool { return m != nil && -float64(m.coefficient) > m.noise }
func (m *monomial[V]) isPositive() bool { return m != nil && float64(m.coefficient) > m.noise }

type fit[V submodular.Value] struct {
	byDegree [widestTerm + 1]map[subset]*monomial[V]
	terms    *Terms[V]
}

// fitTerms returns nil if the tables are surely no sum of such terms, or if their integers are too large.
func fitTerms[V submodular.Value](tables *learning.Tables[V], noiseOf func(V) float64) *Terms[V] {
	f := &fit[V]{terms: &Terms[V]{N: tables.N, Empty: tables.Empty, Divisor: 1}}
	for degree := range f.byDegree {
		f.byDegree[degree] = map[subset]*monomial[V]{}
	}
	for i := range tables.List {
		if !f.addMonomials(&tables.List[i], noiseOf) {
			return nil
		}
	}
	if num.Exact[V]() && !f.scale(tables) {
		return nil
	}
	for degree := widestTerm; degree >= 2; degree -= 2 {
		sets := slices.SortedFunc(maps.Keys(f.byDegree[degree]), func(a, b subset) int { return slices.Compare(a[:], b[:]) })
		for _, s := range sets {
			if degree >= 4 && degree < widestTerm {
				f.takeOddAround(s, degree)
			}
		}
		for _, s := range sets {
			f.takeEven(s, degree)
		}
	}
	f.terms.reduce()
	return f.terms
}

// invert turns the values of all subsets into the coefficients of their monomials.
func invert[V submodular.Value](values []V) {
	for bit := 1; bit < len(values); bit *= 2 {
		for pattern := range values {
			if pattern&bit != 0 {
				values[pattern] -= values[pattern^bit]
			}
		}
	}
}

// addMonomials reports whether none is too wide.
func (f *fit[V]) addMonomials(table *learning.Table[V], noiseOf func(V) float64) bool {
	if num.Exact[V]() && float64(table.Largest)*float64(len(table.Marginals)) > 1<<60 {
		return false
	}
	coefficients := slices.Clone(table.Marginals)
	invert(coefficients)
	for pattern, coefficient := range coefficients {
		degree := 1 + bits.OnesCount(uint(pattern))
		m := &monomial[V]{coefficient, float64(int(1)<<degree) * noiseOf(table.Largest), table}
		isPresent := m.isNegative() || m.isPositive()
		switch {
		case degree%2 == 1 || !isPresent && degree > 2:
		case degree > widestTerm:
			return false
		default:
			elements := append(ints.Pick(table.Neighbours, ints.Bits(pattern)), table.Element)
			f.byDegree[degree][subsetOf(elements)] = m
		}
	}
	return true
}

// scale makes room for the halves that each degree takes, and reports whether the integers have it.
func (f *fit[V]) scale(tables *learning.Tables[V]) bool {
	for degree, monomials := range f.byDegree {
		if len(monomials) > 0 {
			f.terms.Divisor = 1 << (degree - 1)
		}
	}
	total := 0.0
	for i := range tables.List {
		total += float64(tables.List[i].Largest) * float64(len(tables.List[i].Marginals))
	}
	if total*float64(f.terms.Divisor) > 1<<60 {
		return false
	}
	for _, monomials := range f.byDegree {
		for _, m := range monomials {
			m.coefficient *= V(f.terms.Divisor)
		}
	}
	return true
}

// takeOddAround takes out the hyperedges with one element more than a set, each as heavy as its subsets allow.
func (f *fit[V]) takeOddAround(s subset, degree int) {
	m := f.byDegree[degree][s]
	for _, e := range m.table.Neighbours {
		elements := s.elements()
		if !m.isNegative() || slices.Contains(elements, e) {
			continue
		}
		elements = append(elements, e)
		weight := -m.coefficient
		for i := range elements {
			other := f.byDegree[degree][subsetOf(slices.Delete(slices.Clone(elements), i, i+1))]
			if !other.isNegative() {
				weight = 0
				break
			}
			weight = min(weight, -other.coefficient)
		}
		f.takeHyperedge(elements, weight)
	}
}

func (f *fit[V]) takeEven(s subset, degree int) {
	switch m := f.byDegree[degree][s]; {
	case m.isNegative() || degree == 2:
		f.takeHyperedge(s.elements(), -m.coefficient/2)
	case m.isPositive() && degree == 4:
		f.terms.List = append(f.terms.List, Term[V]{s.elements(), m.coefficient / 4, 2})
	}
}

func (f *fit[V]) takeHyperedge(elements []int, weight V) {
	if weight <= 0 {
		return
	}
	slices.Sort(elements)
	f.terms.List = append(f.terms.List, Term[V]{elements, weight, 1})
	for mask := 1; mask < 1<<len(elements)-1; mask++ {
		if degree := bits.OnesCount(uint(mask)); degree%2 == 0 {
			if m := f.byDegree[degree][subsetOf(ints.Pick(elements, ints.Bits(mask)))]; m != nil {
				m.coefficient += weight
			}
		}
	}
}

// reduce makes the divisor as small as it can be, and lists the terms by their elements.
func (t *Terms[V]) reduce() {
	isOdd := func(term Term[V]) bool { return int64(term.Weight)%2 != 0 }
	for t.Divisor > 1 && !slices.ContainsFunc(t.List, isOdd) {
		t.Divisor /= 2
		for i := range t.List {
			t.List[i].Weight /= 2
		}
	}
	slices.SortFunc(t.List, func(a, b Term[V]) int { return cmp.Or(slices.Compare(a.Elements, b.Elements), a.Cap-b.Cap) })
}
