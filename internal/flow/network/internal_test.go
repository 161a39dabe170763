package network

import (
	"math"
	"testing"
)

func TestTheLogStaysWithinTheArcs(t *testing.T) {
	arcs := []Arc{{1, 1, 1000}, {0, 0, 1000}}
	var log Log
	for i := range int32(1000) {
		log.Push(arcs, i%2, 1)
		log.Compact(arcs)
		if len(log.recent) > len(arcs) {
			t.Fatalf("it holds %d changes to %d arcs", len(log.recent), len(arcs))
		}
	}
}

func TestMarksStayStaleWhenPhasesWrapAround(t *testing.T) {
	net := &Network{Vertices: make([]Vertex, 1), phase: math.MaxInt64 - 4*MarksPerPhase}
	for range 8 {
		base := net.NewPhase()
		if base <= net.Vertices[0].Mark || base+(MarksPerPhase-1) < base {
			t.Fatalf("the phase from %d follows the mark %d", base, net.Vertices[0].Mark)
		}
		net.Vertices[0].Mark = base + (MarksPerPhase - 1)
	}
}
