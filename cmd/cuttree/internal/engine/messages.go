package engine

// python/src/cuttree/_messages.py has the same types.

import (
	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
)

// request names a job, and has the fields that this reads.
type request struct {
	Job string `json:"job"`

	// A job on a function has one of these two.
	Function *source.Description `json:"function"`
	Callable *callable           `json:"callable"`
	Settings job.Settings        `json:"settings"`

	Build    job.BuildRequest    `json:"build"`
	Cut      job.CutRequest      `json:"cut"`
	Balanced job.BalancedRequest `json:"balanced"`
	Check    job.CheckRequest    `json:"check"`
	Compare  job.CompareRequest  `json:"compare"`

	Tree     *tree   `json:"tree"`
	Path     string  `json:"path"`
	Elements []int   `json:"elements"`
	Number   string  `json:"number"`
	Parts    int     `json:"parts"`
	Empty    float64 `json:"empty"`
	// Slot is where a function is held. One that comes with the request takes that place.
	Slot int `json:"slot"`
}

// callable is a function that the client evaluates.
type callable struct {
	Size         int  `json:"size"`
	Connectivity bool `json:"connectivity"`
}

type reply struct {
	Warnings []string   `json:"warnings,omitempty"`
	Failure  *fault     `json:"failure,omitempty"`
	Costs    *job.Costs `json:"costs,omitempty"`

	Tree *tree `json:"tree,omitempty"`
	// Star is a note, if a built tree is nearly one.
	Star    string          `json:"star,omitempty"`
	Ratios  []job.RatioEdge `json:"ratios,omitempty"`
	Value   treeio.Weight   `json:"value,omitempty"`
	AtLeast bool            `json:"at_least,omitempty"`
	Sets    [][]int         `json:"sets,omitempty"`
	Labels  []string        `json:"labels,omitempty"`
	Rows    [][]string      `json:"rows,omitempty"`
	Text    string          `json:"text,omitempty"`
}

// tree is a [treeio.File], with a list for each part of the edges. Labels are sent only where they matter.
type tree struct {
	Size            int                `json:"size"`
	Labels          []string           `json:"labels"`
	Owner           []int              `json:"owner"`
	U               []int              `json:"u"`
	V               []int              `json:"v"`
	Weights         []treeio.Weight    `json:"weights"`
	Settings        map[string]string  `json:"settings"`
	Costs           map[string]float64 `json:"costs"`
	ErrorBound      float64            `json:"error_bound"`
	EdgeErrorBounds []float64          `json:"edge_error_bounds"`
	Epsilon         float64            `json:"epsilon"`
	Below           treeio.Weight      `json:"below"`
	Unproved        []bool             `json:"unproved"`
}

func treeOf(f *treeio.File) *tree {
	t := &tree{
		Size:            len(f.Labels),
		Owner:           f.Owner,
		U:               []int{},
		V:               []int{},
		Weights:         []treeio.Weight{},
		Settings:        f.Settings,
		Costs:           f.Costs,
		ErrorBound:      f.ErrorBound,
		EdgeErrorBounds: f.EdgeErrorBounds,
		Epsilon:         f.Epsilon,
		Below:           f.Below,
		Unproved:        f.Unproved,
	}
	for _, e := range f.Edges {
		t.U = append(t.U, e.U)
		t.V = append(t.V, e.V)
		t.Weights = append(t.Weights, e.Weight)
	}
	return t
}

func (t *tree) file() *treeio.File {
	f := &treeio.File{
		Labels:          t.Labels,
		Owner:           t.Owner,
		Settings:        t.Settings,
		Costs:           t.Costs,
		ErrorBound:      t.ErrorBound,
		EdgeErrorBounds: t.EdgeErrorBounds,
		Epsilon:         t.Epsilon,
		Below:           t.Below,
		Unproved:        t.Unproved,
	}
	if f.Labels == nil {
		f.Labels = source.Numbered(t.Size)
	}
	for i, weight := range t.Weights {
		f.Edges = append(f.Edges, treeio.Edge{U: t.U[i], V: t.V[i], Weight: weight})
	}
	return f
}
