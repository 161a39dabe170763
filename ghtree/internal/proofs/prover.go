package proofs

import (
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/submodular"
)

// prover is what the proofs of one piece share.
type prover[V submodular.Value] struct {
	settings Settings
	piece    piece.Piece[V]
	empty    V
	router   *sketch.Router
	store    store[V]
	estimate []float64 // by terminal, the rank of its cut's bucket
	gap      float64   // by which one proof may fall short
	trust    int       // in the merges that the sketch suggests
}

func newProver[V submodular.Value](s Settings, p piece.Piece[V], graph *sketch.Graph, empty V, cuts store[V]) *prover[V] {
	pr := &prover[V]{settings: s, piece: p, empty: empty, router: sketch.NewRouter(graph, s.Sketch), store: cuts}
	pr.estimateCuts()
	return pr
}

// estimateCuts also fits the gap to the lightest of them.
func (pr *prover[V]) estimateCuts() {
	p := pr.piece
	pr.estimate = make([]float64, p.Size())
	for _, t := range p.Terminals {
		pr.estimate[t] = float64(p.Facts[t].Alone - pr.empty)
	}
	if pr.settings.Estimate {
		pr.router.EstimateCuts(p.Terminals, pr.estimate)
	}
	pr.gap = p.Slack.Gap
	for _, t := range p.Terminals {
		if gap := p.Approximation.GapAt(pr.estimate[t]); gap > 0 {
			pr.gap = min(pr.gap, gap)
		}
		pr.estimate[t] = p.Slack.Buckets.Rank(pr.estimate[t])
	}
	pr.gap *= pr.settings.GapShare
}
