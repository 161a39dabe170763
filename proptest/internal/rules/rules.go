// Package rules describes a graph by a few rules, each of which gives some vertices an edge. Such a
// graph exists at any size, and many have deep trees and long flows.
package rules

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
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

// Rule gives every so-manieth vertex v an edge. With x = v/n, its weight is
// 2^(Level + Fall·x) · (1 + Slope·x) · (1 + Noise·random), and n times less if it is Faint.
type Rule struct {
	End                       string
	Step, Every               int
	Level, Fall, Slope, Noise float64
	Faint                     bool
}

// The largest values of a rule's fields.
const MostStep, MostLevel, MostFall, MostSlope, MostNoise = 8, 10, 20, 4, 4

// Ends lists the values of Rule.End.
func Ends() []string { return slices.Sorted(maps.Keys(otherEnds)) }

// Graph applies the rules to n vertices.
func Graph(rules []Rule, n int, seed uint64) (*graphcut.Graph, error) {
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
	return graphcut.New(n, edges)
}
