package compare

import (
	"maps"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/sfm"
)

var strategyOfPhase = map[string]string{
	"learned": "learning",
	"local":   "proofs",
	"fold":    "halving",
	"balance": "halving",
	"sweep":   "halving",
	"guided":  "ordered",
	"random":  "ordered",
}

// strategiesOf returns those of the sweep that have made a call.
func strategiesOf(stats sfm.Stats) []string {
	if _, isWeighed := stats.ByPhase["order"]; !isWeighed && stats.ByPhase["sweep"].SFMCalls > 0 {
		return []string{"local-flows"}
	}
	ran := map[string]bool{}
	for phase, strategy := range strategyOfPhase {
		if stats.ByPhase[phase].SFMCalls > 0 {
			ran[strategy] = true
		}
	}
	return slices.Sorted(maps.Keys(ran))
}

func (g repeats) strategies() string {
	var all []string
	for _, run := range g {
		all = append(all, run.Strategies...)
	}
	slices.Sort(all)
	return strings.Join(slices.Compact(all), "+")
}

// differInStrategies reports whether two rows of the sweep at one size do.
func differInStrategies(groups []repeats) bool {
	atSize := map[int]string{}
	for _, g := range groups {
		n, own := g[0].N, g.strategies()
		if own == "" {
			continue
		}
		if other, seen := atSize[n]; seen && other != own {
			return true
		}
		atSize[n] = own
	}
	return false
}
