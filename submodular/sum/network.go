package sum

// A sum of tables is a hypergraph with penalties, if each table depends only on the size of a set, or
// has at most four elements. The latter rests on this identity. Let f(∅) = 0, and
//
//	I = f(a) + f(b) + f(c) + f(d) - f(ab) - f(ac) - f(ad).
//
// Then f is a graph plus one hyperedge. That has the weight I and costs the same however it is split if
// I > 0, and otherwise the weight -I/2 and the penalty k. Between u and v the graph has half of
// f(u) + f(v) - f(uv) - max(I, 0). Both sides have the same seven values, and no weight is negative:
// for I > 0 the expression equals f(uw) + f(vw) - f(uvw) - f(w), for a third element w.
//
// Real values are first rounded to a common unit. The hypergraph then obeys the laws exactly, and
// the most that it differs from the sum is its tolerance.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/scaledcut"
	"github.com/cuttree/cuttree/submodular"
)

// leastUnits is the fewest units that a real term may be rounded to. Beside much heavier ones,
// it is better off with queries.
const leastUnits = 1 << 24

// network is a sum that is solved by flows. Its hypergraph counts in half units.
type network[V submodular.Value] struct {
	*scaledcut.Function[V]
	recipe[V]
	evaluations int64
}

func (f *network[V]) TermEvaluations() int64 { return f.evaluations }

// asNetwork returns nil if some term has no flows.
func (s *termSum[V]) asNetwork() submodular.SymmetricSubmodular[V] {
	unit, tolerance := s.unit(), s.tolerance
	var edges []hypercut.SplitEdge
	for i, t := range s.terms {
		pins := s.pinsOf(i)
		if t.function != nil || !t.bySize && len(pins) > 4 || !num.Exact[V]() && t.most < leastUnits*unit {
			return nil
		}
		units := make([]int64, len(t.table))
		for key, value := range t.table {
			units[key] = scaledcut.Units(value, unit/2) / 2
		}
		split := splitByMask
		if t.bySize {
			split = splitBySize
		}
		local, halves := split(units)
		for _, e := range local {
			for j, position := range e.Vertices {
				e.Vertices[j] = int(pins[position].at)
			}
		}
		edges = append(edges, local...)
		if off := 0x1p-50 * t.most; !num.Exact[V]() {
			for key, value := range t.table {
				off = max(off, 0x1p-50*t.most+math.Abs(float64(halves[key])*unit/2-float64(value)))
			}
			tolerance = noise.Add(tolerance, off)
		}
	}
	h, err := hypercut.NewSplit(s.size, edges)
	if err != nil {
		return nil // it is too large
	}
	return &network[V]{scaledcut.New(h, s.offset.Value(), unit/2, tolerance), s.recipe, s.evaluations}
}

// unit returns a power of two in which the sum fits 60 bits, and each minimum cut 52.
func (s *termSum[V]) unit() float64 {
	if num.Exact[V]() || len(s.terms) == 0 {
		return 1
	}
	degree, all := make([]float64, s.size), 0.0
	for i, t := range s.terms {
		all += t.most
		for _, p := range s.pinsOf(i) {
			degree[p.at] += t.most
		}
	}
	_, exponent := math.Frexp(max(all*0x1p-59, slices.Max(degree)*0x1p-51, 0x1p-1000))
	return math.Ldexp(1, exponent)
}

// splitBySize returns a table as hyperedges on its positions, in half units, and their values. It mends
// what rounding has done to the laws.
func splitBySize(table []int64) ([]hypercut.SplitEdge, []int64) {
	r := len(table) - 1
	halves, step := make([]int64, r+1), int64(math.MaxInt64)
	for k := 1; k <= r/2; k++ {
		step = max(min(step, 2*table[k]-halves[k-1]), 0)
		halves[k] = halves[k-1] + step
		halves[r-k] = halves[k]
	}
	return []hypercut.SplitEdge{{Vertices: ints.Range(r), Weight: 1, Penalty: halves[1 : r/2+1]}}, halves
}

// splitByMask is splitBySize for any table of up to four elements.
func splitByMask(f []int64) (edges []hypercut.SplitEdge, halves []int64) {
	halves = make([]int64, len(f))
	add := func(mask int, weight int64, penalty ...int64) {
		edges = append(edges, hypercut.SplitEdge{Vertices: ints.Bits(mask), Weight: max(weight, 0), Penalty: penalty})
		for set := range halves {
			if k := min(bits.OnesCount(uint(mask&set)), bits.OnesCount(uint(mask&^set))); k > 0 {
				halves[set] += max(weight, 0) * penalty[min(k, len(penalty))-1]
			}
		}
	}
	shared := int64(0)
	if len(f) == 16 {
		shared = f[1] + f[2] + f[4] + f[8] - f[3] - f[5] - f[9]
		add(15, 2*shared, 1)
		add(15, -shared, 1, 2)
	}
	for u := 1; u < len(f); u *= 2 {
		for v := 2 * u; v < len(f); v *= 2 {
			add(u|v, f[u]+f[v]-f[u|v]-max(shared, 0), 1)
		}
	}
	return edges, halves
}
