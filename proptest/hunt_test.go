package proptest_test

// The hunt looks for graphs on which a method's total call size is large. It changes one rule at
// a time, and keeps the change unless the cost falls.

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest/internal/rules"
)

func mutated(r rules.Rule, random *rand.Rand) rules.Rule {
	nudge := func(x, most float64) float64 {
		return math.Round(100*max(0, min(most, x+most*random.NormFloat64()*math.Pow(4, -float64(random.IntN(3)))))) / 100
	}
	switch random.IntN(8) {
	case 0:
		r.End = rules.Ends()[random.IntN(len(rules.Ends()))]
	case 1:
		r.Step = 1 + random.IntN(rules.MostStep)
	case 2:
		r.Every = 1 << random.IntN(1+random.IntN(6))
	case 3:
		r.Level = nudge(r.Level, rules.MostLevel)
	case 4:
		r.Fall = nudge(r.Fall, rules.MostFall)
	case 5:
		r.Slope = nudge(r.Slope, rules.MostSlope)
	case 6:
		r.Noise = nudge(r.Noise, rules.MostNoise)
	default:
		r.Faint = !r.Faint
	}
	return r
}

func mutate(all []rules.Rule, random *rand.Rand) []rules.Rule {
	const mostRules = 8
	all = slices.Clone(all)
	switch i := random.IntN(len(all)); {
	case random.IntN(8) == 0 && len(all) > 1:
		return slices.Delete(all, i, i+1)
	case random.IntN(4) == 0 && len(all) < mostRules:
		return append(all, mutated(mutated(all[i], random), random))
	default:
		all[i] = mutated(all[i], random)
		return all
	}
}

// sizeOverN returns the total call size over n, as the least of two seeds so that luck does not count.
func sizeOverN(b *testing.B, options ghtree.Options[int64], all []rules.Rule, n int, seed uint64) float64 {
	g, err := rules.Graph(all, n, seed)
	testkit.OK(b, err)
	least := math.Inf(1)
	for offset := range uint64(2) {
		options.Minimizer, options.Seed = graphcut.MaxFlow{}, seed+offset
		_, stats := testkit.Build(b, g, &options)
		least = min(least, float64(stats.SFMElements)/float64(n))
	}
	return least
}

// BenchmarkHunt tries one change for each iteration, so give it a -benchtime such as 1000x.
// It prints the worst rules, and their cost at larger sizes with another seed.
func BenchmarkHunt(b *testing.B) {
	for name, options := range map[string]ghtree.Options[int64]{
		"exact": {}, "epsilon": {Epsilon: 0.1}, "ordered": {Method: ghtree.Ordered, Epsilon: 0.1},
	} {
		for i, start := range rules.Ends() {
			b.Run(name+"/"+start, func(b *testing.B) { hunt(b, options, start, ints.Random(uint64(i))) })
		}
	}
}

func hunt(b *testing.B, options ghtree.Options[int64], start string, random *rand.Rand) {
	const n = 512
	all := []rules.Rule{{End: "ahead", Step: 1, Every: 1, Slope: 1}, {End: start, Step: 2, Every: 1, Slope: 1}}
	worst := sizeOverN(b, options, all, n, 0)
	for b.Loop() {
		changed := mutate(all, random)
		if cost := sizeOverN(b, options, changed, n, 0); cost >= worst {
			all, worst = changed, cost
		}
	}
	b.Logf("%+v", all)
	b.ReportMetric(worst, "size/n")
	b.ReportMetric(sizeOverN(b, options, all, 2*n, 2), "at-1024")
	b.ReportMetric(sizeOverN(b, options, all, 4*n, 2), "at-2048")
}
