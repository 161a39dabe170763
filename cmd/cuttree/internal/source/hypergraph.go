package source

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/decimal"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// Hypergraph is one in memory.
type Hypergraph struct {
	Size    int      `json:"size"`
	Groups  [][]int  `json:"groups"`
	Weights []string `json:"weights"`
	Split   string   `json:"split"`
}

// Load returns the hypergraph's function.
func (data *Hypergraph) Load(ctx context.Context, front Front, tolerance float64) (*Function, error) {
	if len(data.Weights) != len(data.Groups) {
		return nil, errors.New("each group needs a weight")
	}
	weights, zeroed, err := parseWeights(data.Weights, tolerance)
	if err != nil {
		return nil, err
	}
	scaled := decimal.OfHyperedges(weights, data.Groups)
	if scaled.Rounding > 0 {
		front.Warn(errors.New(scaled.Warning()))
	}
	edges := make([]hypercut.Edge, len(data.Groups))
	for i, group := range data.Groups {
		edges[i] = hypercut.Edge{Vertices: group, Weight: scaled.Units[i]}
	}
	h, err := hypercut.New(data.Size, edges)
	if err != nil {
		return nil, err
	}
	return ofHypergraph(ctx, h, unit{scaled.Decimals, scaled.Rounding + zeroed}, data.Split, Numbered(data.Size))
}

// ParseSplit returns what a hyperedge of r vertices costs with k on its smaller side. It is nil for sqrt, which is not whole.
func ParseSplit(name string) (penalty func(k, r int) int64, _ error) {
	limit, isCapped := strings.CutPrefix(name, "cap:")
	most, err := strconv.ParseInt(limit, 10, 64)
	switch {
	case name == "all":
		return func(_, _ int) int64 { return 1 }, nil
	case name == "linear":
		return func(k, _ int) int64 { return int64(k) }, nil
	case name == "clique":
		return func(k, r int) int64 { return int64(k) * int64(r-k) }, nil
	case name == "sqrt":
		return nil, nil
	case isCapped && err == nil && most > 0:
		return func(k, _ int) int64 { return min(int64(k), most) }, nil
	}
	return nil, errors.New("must be all, linear, clique, sqrt, or cap:B for a whole number B from 1")
}

func ofHypergraph(ctx context.Context, h *hypercut.Hypergraph, u unit, split string, names []string) (*Function, error) {
	penalty, err := ParseSplit(cmp.Or(split, "all"))
	if err != nil {
		return nil, failure.Misuse("Split", err.Error())
	}
	if penalty == nil {
		return withSquareRoots(ctx, h, u, names)
	}
	if split != "" {
		h, err = h.Split(penalty)
		if err != nil {
			return nil, err
		}
	}
	s := IntSubject(h, "hypercut", names)
	s.Decimals = u.decimals
	s.Rounding = u.roundingUnder(h, func(k, r int) float64 { return float64(penalty(k, r)) })
	s.Crossing = func(side submodular.Set) (rows [][]string) {
		for e, cost := range h.Crossing(side) {
			rows = append(rows, append(s.Labels.Of(insideFirst(e.Vertices, side)), string(s.Weight(cost))))
		}
		return rows
	}
	return &Function{Exact: s}, nil
}

// roundingUnder allows for the largest penalty.
func (u unit) roundingUnder(h *hypercut.Hypergraph, penalty func(k, r int) float64) float64 {
	if u.rounding == 0 {
		return 0
	}
	widest := 2
	for e := range h.Edges() {
		widest = max(widest, len(e.Vertices))
	}
	return u.rounding * penalty(widest/2, widest)
}

func insideFirst(vertices []int, side submodular.Set) []int {
	outside := slices.DeleteFunc(slices.Clone(vertices), side.Has)
	return append(slices.DeleteFunc(vertices, func(v int) bool { return !side.Has(v) }), outside...)
}

func withSquareRoots(ctx context.Context, h *hypercut.Hypergraph, u unit, names []string) (*Function, error) {
	var terms sum.Builder[float64]
	weight := func(e hypercut.SplitEdge) float64 { return graphcut.UnitWeight(e.Weight, u.decimals).Float() }
	for e := range h.Edges() {
		terms.Add(weight(e), sum.Concave(len(e.Vertices), func(k int) float64 { return math.Sqrt(float64(k)) }), e.Vertices...)
	}
	f, err := terms.Build(ctx, h.Size())
	if err != nil {
		return nil, err
	}
	s := NewSubject(f, "hypercut", names)
	s.Rounding = u.roundingUnder(h, func(k, _ int) float64 { return math.Sqrt(float64(k)) })
	if flows := s.Minimizers["auto"]; hooks.Of(sfm.NewOracle(f, nil)).IsLocal() {
		s.Minimizers["local-flow"] = flows
		s.Minimizers["max-flow"] = struct{ sfm.Minimizer[float64] }{flows}
	}
	s.Crossing = func(side submodular.Set) (rows [][]string) {
		for e := range h.Crossing(side) {
			outside := len(slices.DeleteFunc(slices.Clone(e.Vertices), side.Has))
			cost := weight(e) * math.Sqrt(float64(min(outside, len(e.Vertices)-outside)))
			rows = append(rows, append(s.Labels.Of(insideFirst(e.Vertices, side)), string(s.Weight(cost))))
		}
		return rows
	}
	return &Function{Real: s}, nil
}

func asHypergraph(g *graphcut.Graph) (*hypercut.Hypergraph, error) {
	var edges []hypercut.Edge
	for e := range g.Edges() {
		if e.Weight == math.MaxInt64 {
			return nil, textio.Advise(errors.New("a hypergraph takes no infinite weight"), textio.SetOption("", "Function", "cut"))
		}
		edges = append(edges, hypercut.Edge{Vertices: []int{e.U, e.V}, Weight: e.Weight})
	}
	return hypercut.New(g.Size(), edges)
}
