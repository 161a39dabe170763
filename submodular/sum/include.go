package sum

// A term is taken apart as far as it can be. A graph or a hypergraph becomes a table for each edge, and
// a small function one table. Only what is left is evaluated later.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// mostTabulated is the most elements of a term that is evaluated on all its sets.
	mostTabulated = 8
	// lawSamples is how often each law is tried on a larger term.
	lawSamples = 16
)

func (s *termSum[V]) include(ctx context.Context, g given[V], from *source) error {
	if inner, ok := g.f.(interface{ parts() []given[V] }); ok && inner.parts() != nil {
		for _, part := range inner.parts() {
			if float64(g.factor)*float64(part.factor) >= 1<<62 && num.Exact[V]() {
				return errors.New("its factor overflows, with those of its own terms")
			}
			part.factor, part.elements = g.factor*part.factor, ints.Pick(g.elements, part.elements)
			if err := s.include(ctx, part, &source{from.number, part.elements, from.ground}); err != nil {
				return err
			}
		}
		return nil
	}
	if r, ok := g.f.(interface {
		exact() (submodular.SymmetricSubmodular[int64], func(int64) V)
	}); ok {
		if f, convert := r.exact(); s.includeEdges(f, g, convert) {
			return nil
		}
	} else if f, ok := g.f.(submodular.SymmetricSubmodular[int64]); ok && s.includeEdges(f, g, func(w int64) V { return V(w) }) {
		return nil
	}
	if c, ok := g.f.(concave[V]); ok {
		s.addTable(g.factor, slices.Clone(c), g.elements, true)
		return c.check()
	}
	meter := new(sfm.Meter)
	oracle := sfm.NewOracle(g.f, &sfm.Options[V]{Meter: meter, Minimizer: sfm.Wolfe[V]{}})
	include := s.includeFunction
	if len(g.elements) <= mostTabulated {
		include = s.includeTable
	}
	err := include(ctx, oracle, g, from)
	queries, _ := hooks.Of(oracle).Spent()
	s.evaluations += queries
	return err
}

// includeEdges reports whether f is a graph or a hypergraph.
func (s *termSum[V]) includeEdges(f submodular.SymmetricSubmodular[int64], g given[V], convert func(int64) V) bool {
	switch f := f.(type) {
	case *graphcut.Graph:
		for e := range f.Edges() {
			s.addTable(g.factor, []V{0, convert(e.Weight), 0}, []int{g.elements[e.U], g.elements[e.V]}, true)
		}
	case *hypercut.Hypergraph:
		for e := range f.Edges() {
			table := Concave(len(e.Vertices), func(k int) V {
				if k == 0 {
					return 0
				}
				return convert(e.Weight * e.Penalty[min(k, len(e.Penalty))-1])
			})
			s.addTable(g.factor, table.(concave[V]), ints.Pick(g.elements, e.Vertices), true)
		}
	default:
		return false
	}
	return true
}

// check allows a real penalty the rounding of its values.
func (c concave[V]) check() error {
	for k, value := range c {
		if math.IsNaN(float64(value)) || math.IsInf(float64(value), 0) {
			return fmt.Errorf("%w: the penalty is %v at k = %d", submodular.ErrNotFinite, value, k)
		}
	}
	for k := 1; k < len(c)-1; k++ {
		allowed := 0.0
		if !num.Exact[V]() {
			allowed = 0x1p-50 * (num.Magnitude(c[k-1]) + num.Magnitude(c[k]) + num.Magnitude(c[k+1]))
		}
		if num.Excess(c[k-1], c[k+1], c[k], c[k]) > allowed {
			return fmt.Errorf("%w: its penalty is not concave at k = %d, where sets of %d, %d and %d elements cost %v, %v and %v",
				submodular.ErrNotSubmodular, k, k-1, k, k+1, c[k-1], c[k], c[k+1])
		}
	}
	return nil
}

func (s *termSum[V]) includeTable(ctx context.Context, o *sfm.Oracle[V], g given[V], _ *source) error {
	table, err := hooks.Of(o).EvalLists(ctx, 1<<o.Size(), ints.Bits)
	if err != nil {
		return err
	}
	laws := sfm.NewOracle[V](withTolerance[V]{Table(table...), o.Noise(0)}, nil)
	if _, err := laws.CheckLaws(ctx, 0, 0); err != nil {
		return err
	}
	s.tolerance = noise.Add(s.tolerance, float64(g.factor)*laws.Noise(0))
	bySize := make([]V, o.Size()+1)
	for k := range bySize {
		bySize[k] = table[1<<k-1]
	}
	for mask, value := range table {
		if value != bySize[bits.OnesCount(uint(mask))] {
			s.addTable(g.factor, table, g.elements, false)
			return nil
		}
	}
	s.addTable(g.factor, bySize, g.elements, true)
	return nil
}

type withTolerance[V submodular.Value] struct {
	submodular.SymmetricSubmodular[V]
	tolerance float64
}

func (f withTolerance[V]) Tolerance() float64 { return f.tolerance }

func (s *termSum[V]) includeFunction(ctx context.Context, o *sfm.Oracle[V], g given[V], from *source) error {
	if err := o.SampleLaws(ctx, lawSamples, ints.Random(uint64(from.number))); err != nil {
		return err
	}
	members := ints.Singletons(ints.Range(o.Size()))
	values, err := hooks.Of(o).EvalLists(ctx, o.Size()+1, func(e int) []int { return slices.Concat(members[e:min(e+1, len(members))]...) })
	if err != nil {
		return err
	}
	t := term[V]{&part[V]{factor: g.factor, function: &function[V]{f: g.f, can: submodular.AbilitiesOf(g.f), source: from, empty: values[o.Size()]}}, members}
	for position, e := range g.elements {
		t.alone = append(t.alone, float64(g.factor)*num.Excess(values[position], 0, t.empty, 0))
		t.most += t.alone[position] / 2 // either side costs at most its elements alone
		s.pins = append(s.pins, pin{int32(e), int32(position)})
	}
	s.tolerance = noise.Add(s.tolerance, float64(g.factor)*o.Noise(0))
	s.addOffset(g.factor, t.empty)
	s.endTerm(t)
	return nil
}

// addTable takes over a table of values, by the size of a set or by its mask.
func (s *termSum[V]) addTable(factor V, table []V, elements []int, bySize bool) {
	t, empty := term[V]{part: &part[V]{factor: factor, table: table, bySize: bySize}}, table[0]
	s.addOffset(factor, empty)
	for key, value := range table {
		t.most = max(t.most, float64(factor)*num.Excess(value, 0, empty, 0))
		table[key] = factor * (value - empty)
	}
	table[len(table)-1] = 0 // whatever the noise
	for position, e := range elements {
		key := int32(1)
		if !bySize {
			key <<= position
		}
		s.pins = append(s.pins, pin{int32(e), key})
	}
	s.endTerm(t)
}

// addOffset takes a term's value on the empty set. A real term is no more precise than that is.
func (s *termSum[V]) addOffset(factor, empty V) {
	s.offset.Add(factor * empty)
	s.offsetSize += float64(factor) * num.Magnitude(empty)
	if !num.Exact[V]() {
		s.tolerance = noise.Add(s.tolerance, 0x1p-50*num.Magnitude(factor*empty))
	}
}
