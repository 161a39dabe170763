package job

import (
	"bufio"
	"io"
	"slices"
	"strconv"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/learn"
	"github.com/cuttree/cuttree/submodular"
)

// Learned is a function that was learned.
type Learned struct {
	WriteJSON func(io.Writer) error
	// WriteEdges is nil unless a list of edges says all of it.
	WriteEdges func(*bufio.Writer)
}

// Learn proves the value of every set, or says why the function is not sparse.
func (r *Run) Learn() (*Learned, error) {
	return solve(r, struct{}{}, learnFrom[int64], learnFrom[float64])
}

func learnFrom[V submodular.Value](r *Run, s *source.Subject[V], _ struct{}) (*Learned, error) {
	o := oracleOptions[V](r)
	r.StartClock(s.F.Size())
	result, _, err := learn.Function(r.ctx, s.F, &learn.Options[V]{
		Meter:      o.Meter,
		Workers:    o.Workers,
		Tolerance:  o.Tolerance,
		Journal:    o.Journal,
		Seed:       r.settings.Seed,
		SkipChecks: r.settings.SkipChecks,
	})
	if err != nil {
		return nil, err
	}
	learned := &Learned{WriteJSON: result.Write}
	what := phrase.Counted(len(result.Terms), "term")
	if len(result.Tables) > 0 {
		what = phrase.Counted(len(result.Tables), "table")
	}
	if isGraph(result) {
		what = "a graph of " + phrase.Counted(len(result.Terms), "edge")
		learned.WriteEdges = func(w *bufio.Writer) { writeEdges(w, result) }
	}
	summarize(r, s, "learned "+what)
	return learned, nil
}

func isGraph[V submodular.Value](r *learn.Result[V]) bool {
	isLarge := func(t learn.Term[V]) bool { return len(t.Elements) > 2 || t.Weight > 1<<32 && r.Divisor > 1 }
	return num.Exact[V]() && r.Size > 1 && r.Empty == 0 && r.Divisor <= 2 && len(r.Tables) == 0 && !slices.ContainsFunc(r.Terms, isLarge)
}

// writeEdges gives each isolated vertex an edge of weight 0.
func writeEdges[V submodular.Value](w *bufio.Writer, r *learn.Result[V]) {
	hasEdge := make([]bool, r.Size)
	for _, t := range r.Terms {
		u, v := t.Elements[0], t.Elements[1]
		hasEdge[u] = true
		hasEdge[v] = true
		weight := graphcut.IntWeight(int64(t.Weight) / r.Divisor)
		if int64(t.Weight)%r.Divisor != 0 {
			weight = graphcut.UnitWeight(5*int64(t.Weight), 1)
		}
		textio.WriteEdge(w, '\t', strconv.Itoa(u), strconv.Itoa(v), weight.String())
	}
	for v, has := range hasEdge {
		if !has {
			textio.WriteEdge(w, '\t', strconv.Itoa(v), strconv.Itoa((v+1)%r.Size), "0")
		}
	}
}
