package flowtree

// A flow by push-relabel that soon meets a cut lighter than the turn after its batch is dropped, and that whole
// side is put off (queue.go). Along a chain of ever lighter cuts that would have no end. So dropped flows
// live on a credit, which the others earn.

import (
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

const (
	// At first the usual flow is taken for this part of a pass, and the credit is so many passes.
	firstFlowShare, firstProbePasses = 8, 32
	// The usual work is a mean over about so many flows.
	flowsInMean = 16
)

type probes struct {
	areUsed   bool
	usualWork int
	credit    int
}

func newProbes(net *network.Network, settings *Settings) probes {
	arcs := net.UsedArcs()
	return probes{areUsed: settings.uses(Probes), usualWork: arcs / firstFlowShare, credit: firstProbePasses * arcs}
}

// note is told of each flow, and of how many cuts have been made.
func (p *probes) note(cut *maxflow.Cut, cutsMade int) {
	switch cut.Kind {
	case maxflow.Minimum:
		p.usualWork += (cut.Work - p.usualWork) / min(cutsMade+2, flowsInMean)
		p.credit += 2 * cut.Work
	case maxflow.UpperBound:
		p.credit -= cut.Work
	}
}

func (p *probes) below(value int64) maxflow.Probe {
	if p.credit <= 0 || !p.areUsed {
		value = 0
	}
	return maxflow.Probe{Below: value, UsualWork: p.usualWork}
}
