package ghtree_test

// The hunt looks for graphs on which the sweep's total call size is large. A graph is a few
// rules, each of which gives some vertices an edge, so that it exists at any size. The hunt
// changes one rule at a time, and keeps the change unless the cost falls.

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
)

// otherEnds holds the ways in which a rule picks the other end of v's edge.
var otherEnds = map[string]func(n, v, step int, r *rand.Rand) int{
	"ahead":  func(_, v, step int, _ *rand.Rand) int { return v + step },
	"around": func(n, v, step int, _ *rand.Rand) int { return (v + step) % n },
	"nearby": func(_, v, step int, r *rand.Rand) int { return v + 1 + r.IntN(4*step) },
	"row":    func(n, v, step int, _ *rand.Rand) int { return v + int(math.Sqrt(float64(n))) + step - 1 },
	"across": func(n, v, step int, _ *rand.Rand) int { return (v + n/(step+1)) % n },
	"mirror": func(n, v, step int, _ *rand.Rand) int { return n - step - v },
	"parent": func(_, v, step int, _ *rand.Rand) int { return v / (step + 1) },
	"hub":    func(_, v, step int, _ *rand.Rand) int { return v % step },
	"random": func(n, _, _ int, r *rand.Rand) int { return r.IntN(n) },
}

// rule gives every so-manieth vertex v an edge. With x = v/n, its weight is
// 2^(Level + Fall·x) · (1 + Slope·x) · (1 + Noise·random), and n times less if it is Faint.
type rule struct {
	End                       string
	Step, Every               int
	Level, Fall, Slope, Noise float64
	Faint                     bool
}

func (r rule) mutated(random *rand.Rand) rule {
	nudge := func(x, most float64) float64 {
		return math.Round(100*max(0, min(most, x+most*random.NormFloat64()*math.Pow(4, -float64(random.IntN(3)))))) / 100
	}
	switch random.IntN(8) {
	case 0:
		r.End = endNames()[random.IntN(len(otherEnds))]
	case 1:
		r.Step = 1 + random.IntN(8)
	case 2:
		r.Every = 1 << random.IntN(1+random.IntN(6))
	case 3:
		r.Level = nudge(r.Level, 10)
	case 4:
		r.Fall = nudge(r.Fall, 20)
	case 5:
		r.Slope = nudge(r.Slope, 4)
	case 6:
		r.Noise = nudge(r.Noise, 4)
	default:
		r.Faint = !r.Faint
	}
	return r
}

func endNames() []string { return slices.Sorted(maps.Keys(otherEnds)) }

func mutate(rules []rule, random *rand.Rand) []rule {
	const mostRules = 8
	rules = slices.Clone(rules)
	switch i := random.IntN(len(rules)); {
	case random.IntN(8) == 0 && len(rules) > 1:
		return slices.Delete(rules, i, i+1)
	case random.IntN(4) == 0 && len(rules) < mostRules:
		return append(rules, rules[i].mutated(random).mutated(random))
	default:
		rules[i] = rules[i].mutated(random)
		return rules
	}
}

// sizeOverN returns the total call size over n, as the least of two seeds so that luck does not count.
func sizeOverN(b *testing.B, rules []rule, n int, seed uint64) float64 {
	var edges []graphcut.Edge
	random := ints.Random(seed)
	for _, r := range rules {
		for v := 0; v < n; v += r.Every {
			x := float64(v) / float64(n)
			weight := math.Exp2(r.Level+r.Fall*x) * (1 + r.Slope*x) * (1 + r.Noise*random.Float64())
			if !r.Faint {
				weight *= float64(n)
			}
			if u := otherEnds[r.End](n, v, r.Step, random); 0 <= u && u < n && u != v {
				edges = append(edges, graphcut.Edge{U: u, V: v, Weight: int64(weight)})
			}
		}
	}
	g, least := testkit.NewGraph(b, n, edges...), math.Inf(1)
	for offset := range uint64(2) {
		_, stats := testkit.Build(b, g, &ghtree.Options[int64]{Minimizer: graphcut.MaxFlow{}, Seed: seed + offset})
		least = min(least, float64(stats.SFMElements)/float64(n))
	}
	return least
}

// BenchmarkHunt tries one change for each iteration, so give it a -benchtime such as 1000x.
// It prints the worst rules, and their cost at larger sizes with another seed.
func BenchmarkHunt(b *testing.B) {
	const n = 512
	for i, start := range endNames() {
		b.Run(start, func(b *testing.B) {
			random := ints.Random(uint64(i))
			rules := []rule{{End: "ahead", Step: 1, Every: 1, Slope: 1}, {End: start, Step: 2, Every: 1, Slope: 1}}
			worst := sizeOverN(b, rules, n, 0)
			for b.Loop() {
				changed := mutate(rules, random)
				if cost := sizeOverN(b, changed, n, 0); cost >= worst {
					rules, worst = changed, cost
				}
			}
			b.Logf("%+v", rules)
			b.ReportMetric(worst, "size/n")
			b.ReportMetric(sizeOverN(b, rules, 2*n, 2), "at-1024")
			b.ReportMetric(sizeOverN(b, rules, 4*n, 2), "at-2048")
		})
	}
}
