package proofs

import "github.com/cuttree/cuttree/ghtree/internal/sketch"

// Settings tune the proofs, and change only their cost.
type Settings struct {
	Sketch sketch.Settings
	// Estimate is whether the sketch orders the terminals.
	Estimate bool
	// FlowSlack is how many times the cut's value the flow carries where it can.
	FlowSlack float64
	// FewestToSimplify is the number of kept classes from which they are merged.
	FewestToSimplify int
	// A sketch that is in doubt may spread one link over several, so a large proof tries merges
	// along every link with DoubtfulShare of a class's weight.
	DoubtfulShare float64
	// LargeProof is the number of kept classes above which a proof is large.
	LargeProof int
	// Split is whether a large proof may call for a split.
	Split bool
	// GapShare is the share of the gap that a proof takes. The gaps of all cuts around a terminal add up.
	GapShare float64
	// Postpone is whether, within 1+ε, a large proof waits if its cut is lighter than was thought.
	Postpone bool
	// From this failure on, the kept classes double each time. That bounds the attempts.
	FailuresBeforeDoubling int
	// A failure adds at most ExtraNeighbours more than there are kept classes.
	ExtraNeighbours int
	// EitherSide is whether a proof may grow around the sink's side.
	EitherSide bool
	// Search is whether queries look for links that the sketch lacks.
	Search bool
	// More proofs start while a round has fewer than FullRound queries. At 0 no query is asked ahead of time.
	FullRound int
}

// Default returns the settings of the default method.
func Default() Settings {
	return Settings{
		Sketch:                 sketch.Default(),
		Estimate:               true,
		FlowSlack:              2,
		FewestToSimplify:       10,
		DoubtfulShare:          0.125,
		LargeProof:             32,
		Split:                  true,
		GapShare:               0.25,
		Postpone:               true,
		FailuresBeforeDoubling: 3,
		ExtraNeighbours:        8,
		EitherSide:             true,
		Search:                 true,
		FullRound:              128,
	}
}
