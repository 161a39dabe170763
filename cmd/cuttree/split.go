package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// splitFlag is what a hyperedge of r vertices costs with k on its smaller side.
type splitFlag struct {
	name  string
	whole func(k, r int) int64 // nil for sqrt
}

func (s *splitFlag) addTo(command *cobra.Command) {
	command.Flags().Var(s, "split", "what a hyperedge of r vertices costs with k on its smaller side: all (1, the default), cap:B (k, up to B), linear (k), clique (k·(r-k)) or sqrt (√k)")
}

func (s *splitFlag) Type() string   { return "penalty" }
func (s *splitFlag) String() string { return s.name }

func (s *splitFlag) Set(name string) error {
	limit, isCapped := strings.CutPrefix(name, "cap:")
	most, err := strconv.ParseInt(limit, 10, 64)
	switch s.name = name; {
	case name == "all":
		s.whole = func(_, _ int) int64 { return 1 }
	case name == "linear":
		s.whole = func(k, _ int) int64 { return int64(k) }
	case name == "clique":
		s.whole = func(k, r int) int64 { return int64(k) * int64(r-k) }
	case name == "sqrt":
		s.whole = nil
	case isCapped && err == nil && most > 0:
		s.whole = func(k, _ int) int64 { return min(int64(k), most) }
	default:
		return errors.New("it must be all, linear, clique, sqrt, or cap:B for a whole number B from 1")
	}
	return nil
}

// function returns a file's hypergraph, or its graph as one, with this penalty.
func (s *splitFlag) function(c *console, file *graphio.File) (_ *function, err error) {
	h, decimals := file.Hypergraph, file.Decimals
	if h == nil {
		if h, err = asHypergraph(file.Graph); err != nil {
			return nil, err
		}
	}
	if s.name == "sqrt" {
		real, err := sqrtSubject(c, h, decimals, file.Labels)
		return &function{real: &real}, err
	}
	if s.whole != nil {
		if h, err = h.Split(s.whole); err != nil {
			return nil, err
		}
	}
	exact := intSubject(h, "hypercut", file.Labels)
	exact.decimals = decimals
	exact.crossing = func(side submodular.Set) (rows [][]string) {
		for e, cost := range h.Crossing(side) {
			rows = append(rows, append(exact.labels.of(insideFirst(e.Vertices, side)), exact.text(cost)))
		}
		return rows
	}
	return &function{exact: &exact}, nil
}

func insideFirst(vertices []int, side submodular.Set) []int {
	outside := slices.DeleteFunc(slices.Clone(vertices), side.Has)
	return append(slices.DeleteFunc(vertices, func(v int) bool { return !side.Has(v) }), outside...)
}

func sqrtSubject(c *console, h *hypercut.Hypergraph, decimals int, names []string) (s subject[float64], _ error) {
	var terms sum.Builder[float64]
	weight := func(e hypercut.SplitEdge) float64 { return graphcut.UnitWeight(e.Weight, decimals).Float() }
	for e := range h.Edges() {
		terms.Add(weight(e), sum.Concave(len(e.Vertices), func(k int) float64 { return math.Sqrt(float64(k)) }), e.Vertices...)
	}
	f, err := terms.Build(c.ctx, h.Size())
	if err != nil {
		return s, err
	}
	s = newSubject(f, "hypercut", names)
	if flows := s.minimizers["auto"]; hooks.Of(sfm.NewOracle(f, nil)).IsLocal() {
		s.minimizers["local-flow"], s.minimizers["max-flow"] = flows, struct{ sfm.Minimizer[float64] }{flows}
	}
	s.crossing = func(side submodular.Set) (rows [][]string) {
		for e := range h.Crossing(side) {
			outside := len(slices.DeleteFunc(slices.Clone(e.Vertices), side.Has))
			cost := weight(e) * math.Sqrt(float64(min(outside, len(e.Vertices)-outside)))
			rows = append(rows, append(s.labels.of(insideFirst(e.Vertices, side)), s.text(cost)))
		}
		return rows
	}
	return s, nil
}

func asHypergraph(g *graphcut.Graph) (*hypercut.Hypergraph, error) {
	var edges []hypercut.Edge
	for e := range g.Edges() {
		if e.Weight == math.MaxInt64 {
			return nil, errors.New("a hypergraph takes no infinite weight; use --function cut")
		}
		edges = append(edges, hypercut.Edge{Vertices: []int{e.U, e.V}, Weight: e.Weight})
	}
	return hypercut.New(g.Size(), edges)
}
