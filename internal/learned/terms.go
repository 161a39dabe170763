package learned

import (
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/scaledcut"
	"github.com/cuttree/cuttree/submodular"
)

// Term costs its weight times the number of its elements on the smaller side, up to a cap.
type Term[V submodular.Value] struct {
	Elements []int
	Weight   V
	Cap      int
}

func (t Term[V]) costOf(inside int) V {
	return t.Weight * V(min(inside, len(t.Elements)-inside, t.Cap))
}

// Terms is the function Empty + (the sum of its terms) / Divisor. The divisor is a power of two, and 1 for real values.
type Terms[V submodular.Value] struct {
	N       int
	Empty   V
	List    []Term[V]
	Divisor int64
}

// Function returns it as a hypergraph with flows. Real weights are rounded to a unit, by which a value may
// move as far as it also returns. The function states that as its tolerance, on top of the given one.
func (t *Terms[V]) Function(tolerance float64) (_ *scaledcut.Function[V], rounding float64, _ error) {
	unit := 1 / float64(t.Divisor)
	if !num.Exact[V]() {
		unit = t.realUnit()
	}
	edges := make([]hypercut.SplitEdge, len(t.List))
	for i, term := range t.List {
		edges[i] = hypercut.SplitEdge{Vertices: term.Elements, Weight: int64(term.Weight)}
		for k := range term.Cap {
			edges[i].Penalty = append(edges[i].Penalty, int64(k+1))
		}
		if !num.Exact[V]() {
			edges[i].Weight = int64(math.Round(float64(term.Weight) / unit))
			rounding = noise.Add(rounding, float64(term.Cap)*math.Abs(float64(term.Weight)-float64(edges[i].Weight)*unit))
		}
	}
	h, err := hypercut.NewSplit(t.N, edges)
	if err != nil {
		return nil, 0, fmt.Errorf("the terms make no hypergraph: %w", err)
	}
	return scaledcut.New(h, t.Empty, unit, noise.Add(tolerance, rounding)), rounding, nil
}

// realUnit returns a power of two in which the sum of all terms fits 60 bits.
func (t *Terms[V]) realUnit() float64 {
	total := 0.0
	for _, term := range t.List {
		total += float64(term.Weight) * float64(term.Cap)
	}
	_, exponent := math.Frexp(max(total*0x1p-59, 0x1p-1000))
	return math.Ldexp(1, exponent)
}

// mostDeviation is how many times the noise of an answer a marginal of the terms may be off, on average.
const mostDeviation = 8

// deviation returns how far the terms' value of any set can be from the true one, and whether they fit the
// tables: exactly for integers, and otherwise about as well as the noise allows.
//
// Take the elements out of a set in the order of the tables. Each marginal of the terms lies between those
// at the two ends of its element's test, as the true one does. Both functions are symmetric, so it is enough
// to add up the differences on the side where their sum is less.
func (t *Terms[V]) deviation(tables *learning.Tables[V], noiseOf func(V) float64) (total noise.Error, fits bool) {
	termsAt := make([][]Term[V], t.N)
	for _, term := range t.List {
		for _, e := range term.Elements {
			termsAt[e] = append(termsAt[e], term)
		}
	}
	isGone := make([]bool, t.N)
	off, allowed := 0.0, 0.0
	for i := range tables.List {
		table := &tables.List[i]
		isGone[table.Element] = true
		most := 0.0
		for pattern := range table.Marginals {
			near, far := marginalsOf(termsAt[table.Element], table, pattern, isGone)
			above := num.Excess(table.Marginals[pattern]*V(t.Divisor), 0, far, 0)
			below := num.Excess(near, 0, table.Lowest[pattern]*V(t.Divisor), 0)
			most = max(most, above, below)
		}
		off += most
		allowed += mostDeviation * noiseOf(table.Largest) * float64(len(table.Marginals))
		own := table.Noise
		own.Gap += most
		total = total.Plus(0.5*(1+0x1p-30), own.Plus(1, noise.Arithmetic(table.Largest, table.Largest, table.Largest)))
	}
	if num.Exact[V]() {
		return noise.Error{}, off == 0
	}
	return total.Plus(1, noise.Answers(t.Empty)), off <= allowed
}

// marginalsOf returns what some terms add to an element's marginal after the neighbours at a pattern's
// bits, and after those and all that are neither gone nor neighbours.
func marginalsOf[V submodular.Value](terms []Term[V], table *learning.Table[V], pattern int, isGone []bool) (near, far V) {
	var nearSum, farSum num.Total[V]
	for _, term := range terms {
		inside, strangers := 0, 0
		for _, e := range term.Elements {
			if bit := slices.Index(table.Neighbours, e); bit >= 0 {
				inside += pattern >> bit & 1
			} else if !isGone[e] {
				strangers++
			}
		}
		nearSum.Add(term.costOf(inside+1) - term.costOf(inside))
		farSum.Add(term.costOf(inside+strangers+1) - term.costOf(inside+strangers))
	}
	return nearSum.Value(), farSum.Value()
}
