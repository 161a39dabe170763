package source

import (
	"errors"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/decimal"
	"github.com/cuttree/cuttree/internal/textio"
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
func (data *Graph) Load(front Front, tolerance float64) (*Function, error) {
	if len(data.V) != len(data.U) || len(data.Weights) != len(data.U) {
		return nil, errors.New("each edge needs two ends and a weight")
	}
	weights, zeroed, err := parseWeights(data.Weights, tolerance)
	if err != nil {
		return nil, err
	}
	var edges graphcut.Builder
	for i, weight := range weights {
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
	return ofGraph(g, unit{g.Decimals(), summary.Rounding + zeroed}, Numbered(data.Size)), nil
}

// parseWeights takes those that are within a tolerance below 0 for 0, and returns how much that changes in all.
func parseWeights(texts []string, tolerance float64) (weights []graphcut.Weight, zeroed float64, _ error) {
	negatives := textio.Negatives{Tolerance: tolerance}
	for _, text := range texts {
		weight, err := graphcut.ParseWeight(text)
		if err = negatives.Admit(text, err); err != nil {
			return nil, 0, failure.UsageError{Cause: err}
		}
		weights = append(weights, weight)
	}
	return weights, negatives.Total, nil
}

// unit says how weights were made whole: they count 10^-decimals, and are off by so much rounding in all.
type unit struct {
	decimals int
	rounding float64
}

func ofGraph(g *graphcut.Graph, u unit, names []string) *Function {
	s := IntSubject(g, "cut", names)
	s.Decimals = u.decimals
	s.Rounding = u.rounding
	s.Crossing = func(side submodular.Set) (rows [][]string) {
		for _, e := range g.Crossing(side) {
			rows = append(rows, []string{names[e.U], names[e.V], graphcut.UnitWeight(e.Weight, u.decimals).String()})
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
