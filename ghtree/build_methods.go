package ghtree

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/ghtree/internal/gkyy"
	"github.com/cuttree/cuttree/ghtree/internal/gusfield"
	"github.com/cuttree/cuttree/ghtree/internal/ordered"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Method is a way to reduce a tree to SFM calls.
type Method int

const (
	// Sweep cuts each terminal from a growing sink, or proves its cut near the
	// terminal, so that nearly all calls are tiny. It is the default, and learns a sparse function
	// outright. In a long run it takes turns with Ordered, whose bound it then shares. An
	// [sfm.Local] minimizer, such as a graph's own flows, sweeps by itself and has no proved bound.
	Sweep Method = iota
	// GKYY is the recursion of Probst Gutenberg, Kyng, Yuan and Yuan, on the isolating cuts of
	// Mukhopadhyay and Nanongkai. It is reconstructed from the published description of a
	// withdrawn paper, and is here to be studied. It is always exact.
	GKYY
	// Gusfield makes one call on the whole function for each edge. It is the baseline.
	Gusfield
	// Ordered cuts the terminals in random and guided orders, each from those before it. Its
	// expected total call size is proved to be n·polylog(n) for each distinct cut value, or
	// with Options.Epsilon for each factor of 1+ε in their range.
	Ordered
)

type method[V submodular.Value] struct {
	name  string
	solve piece.Solver[V]
	// largeCalls is roughly how many calls on the whole function k terminals cost.
	largeCalls func(k int) int
	// approximates is whether it makes use of an ε. Such a method also chooses strategies by how the minimizer works.
	approximates bool
}

// methods is indexed by [Method].
func methods[V submodular.Value]() []method[V] {
	return []method[V]{
		{"sweep", sweep.Solve[V], ints.Log2, true},
		{"gkyy", gkyy.Solve[V], logCubed, false},
		{"gusfield", gusfield.Solve[V], eachEdge, false},
		{"ordered", ordered.After(sweep.Opening[V]), logCubed, true},
	}
}

func logCubed(k int) int { return ints.Log2(k) * ints.Log2(k) * ints.Log2(k) }
func eachEdge(k int) int { return k }

// MethodNames returns the name of each [Method], in their order.
func MethodNames() (names []string) {
	for _, m := range methods[int64]() {
		names = append(names, m.name)
	}
	return names
}

// String returns the method's name, such as sweep.
func (m Method) String() string {
	if !m.known() {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return MethodNames()[m]
}

func (m Method) known() bool { return 0 <= m && int(m) < len(MethodNames()) }

// ParseMethod is the inverse of [Method.String].
func ParseMethod(name string) (Method, error) {
	i := slices.Index(MethodNames(), name)
	if i < 0 {
		return 0, fmt.Errorf("unknown method %q; choose from %s", name, strings.Join(MethodNames(), ", "))
	}
	return Method(i), nil
}

// sparsified runs the method on the cheaper function that the minimizer offers,
// if any. The extra elements of that function are no terminals, and are dropped.
func (m method[V]) sparsified(ctx context.Context, p piece.Piece[V]) (tree *piece.Tree[V], err error) {
	n := p.Size()
	largeCalls := m.largeCalls(len(p.Terminals))
	if p.Approximation.Buckets.Width() > 0 {
		largeCalls = 0
	}
	if p.Oracle, err = p.Oracle.Sparsify(ctx, largeCalls); err != nil {
		return nil, err
	}
	if hooks.Of(p.Oracle).IsSparsified() { // it keeps only the minimum cuts
		p.Approximation = piece.Approximation[V]{}
		p.Facts = nil
	}
	if m.approximates && p.Size() >= sweep.Default().FewestToProve {
		if err := hooks.Of(p.At("probe")).Probe(ctx); err != nil {
			return nil, err
		}
	}
	p.Unit = piece.UnitOf(p.Oracle) // the minimizer is now the last
	p.Learns = p.Learns && hooks.Of(p.Oracle).CanLearn()
	tree, err = p.Solve(ctx, m.solve)
	if tree != nil {
		tree.Owner = tree.Owner[:n]
	}
	return tree, err
}
