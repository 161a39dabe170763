package source

import (
	"errors"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/decimal"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/cutrank"
)

// Graph is one in memory. Parallel edges add up.
type Graph struct {
	Size int   `json:"size"`
	U    []int `json:"u"`
	V    []int `json:"v"`
	// Weights are text, so that decimals stay exact.
	Weights []string `json:"weights"`
	// CutRank asks for that function in place of the cuts.
	CutRank bool `json:"cut_rank"`
}

// Load returns the graph's function.
func (data *Graph) Load(front Front) (*Function, error) {
	if len(data.V) != len(data.U) || len(data.Weights) != len(data.U) {
		return nil, errors.New("each edge needs two ends and a weight")
	}
	var edges graphcut.Builder
	for i, text := range data.Weights {
		weight, err := graphcut.ParseWeight(text)
		if err != nil {
			return nil, err
		}
		edges.AddEdge(data.U[i], data.V[i], weight)
	}
	g, summary, err := edges.Build(data.Size)
	if err != nil {
		return nil, err
	}
	if summary.Rounding > 0 {
		front.Warn(errors.New(decimal.Rounded(g.Decimals(), summary.Rounding)))
	}
	if data.CutRank {
		return ofCutRank(front, g, Numbered(data.Size))
	}
	return ofGraph(g, g.Decimals(), Numbered(data.Size)), nil
}

func ofGraph(g *graphcut.Graph, decimals int, names []string) *Function {
	s := IntSubject(g, "cut", names)
	s.Decimals = decimals
	s.Crossing = func(side submodular.Set) (rows [][]string) {
		for _, e := range g.Crossing(side) {
			rows = append(rows, []string{names[e.U], names[e.V], graphcut.UnitWeight(e.Weight, decimals).String()})
		}
		return rows
	}
	return &Function{Exact: s}
}

func ofCutRank(front Front, g *graphcut.Graph, names []string) (*Function, error) {
	var edges [][2]int
	weighted := false
	for e := range g.Edges() {
		edges = append(edges, [2]int{e.U, e.V})
		weighted = weighted || e.Weight != 1
	}
	if weighted {
		front.Warn(errors.New("the cut-rank ignores weights: each pair with a positive weight counts as one edge"))
	}
	f, err := cutrank.New(g.Size(), edges)
	if err != nil {
		return nil, err
	}
	return &Function{Exact: IntSubject(f, "cut-rank", names)}, nil
}
