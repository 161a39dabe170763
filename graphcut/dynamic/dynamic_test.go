package dynamic_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/dynamic"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
)

// mirror keeps a plain copy of a dynamic graph's edges.
type mirror struct {
	*dynamic.Graph
	edges map[[2]int]bool
}

func newMirror(t rapid.TB, g *graphcut.Graph) mirror {
	m, list := mirror{edges: map[[2]int]bool{}}, [][2]int{}
	for e := range g.Edges() {
		m.edges[[2]int{e.U, e.V}], list = true, append(list, [2]int{e.U, e.V})
	}
	var err error
	m.Graph, err = dynamic.New(g.Size(), list)
	testkit.OK(t, err)
	return m
}

// set asks for a pair's state even if it has it, which must then be refused.
func (m mirror) set(t rapid.TB, u, v int, present bool) {
	pair, update, refusal := [2]int{min(u, v), max(u, v)}, m.Delete, dynamic.ErrMissing
	if present {
		update, refusal = m.Insert, dynamic.ErrPresent
	}
	switch err := update(u, v); {
	case u == v:
		testkit.Fails(t, err, "not two vertices")
	case m.edges[pair] == present:
		testkit.Is(t, err, refusal)
	default:
		testkit.OK(t, err)
		m.edges[pair] = present
	}
}

func (m mirror) static(t rapid.TB) *graphcut.Graph {
	var edges []graphcut.Edge
	for pair, present := range m.edges {
		if present {
			edges = append(edges, graphcut.Edge{U: pair[0], V: pair[1], Weight: 1})
		}
	}
	return testkit.NewGraph(t, m.Size(), edges...)
}

// check reports whether the graph is contracted.
func (m mirror) check(t testkit.Context, s, u int) bool {
	g := m.static(t)
	value, side, err := m.MinCut(t.Context(), s, u)
	testkit.OK(t, err)
	static, _ := testkit.Build(t, g, nil)
	if value != static.Value(s, u) || !side.Has(s) || s != u && (side.Has(u) || g.Eval(side) != value) {
		t.Fatalf("between %d and %d: %d at %v, want %d", s, u, value, side, static.Value(s, u))
	}
	tree, err := m.Tree(t.Context())
	testkit.OK(t, err)
	testkit.Verify(t, g, tree)
	starEdges, err := m.SparsifierEdges(t.Context())
	testkit.OK(t, err)
	return 2*starEdges < g.EdgeCount()
}

func TestStateMachine(t *testing.T) {
	var contracted testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		m := newMirror(t, testkit.Clustered(t, 16, 48))
		n := m.Size()
		vertex := func(t *rapid.T) int { return rapid.IntRange(0, n-1).Draw(t, "vertex") }
		// across changes the pairs over a boundary until a drawn number are left.
		across := func(t *rapid.T, boundary int, present bool) {
			left := boundary*(n-boundary) - rapid.IntRange(0, 2*n).Draw(t, "spared")
			for _, pair := range ints.Random(1).Perm(boundary * (n - boundary))[:max(left, 0)] {
				m.set(t, pair%boundary, boundary+pair/boundary, present)
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"update":           func(t *rapid.T) { m.set(t, vertex(t), vertex(t), rapid.Bool().Draw(t, "present")) },
			"wear out a proof": func(t *rapid.T) { across(t, vertex(t), false) },
			"fill in":          func(t *rapid.T) { across(t, vertex(t), true) },
			"":                 func(t *rapid.T) { contracted.Count(m.check(t, vertex(t), vertex(t))) },
		})
	})
	contracted.AtLeast(t, 0.4, "were contracted")
}

// A rebuild on this many vertices takes many updates, which it must not miss.
func TestACutOpensWhileRebuildsRun(t *testing.T) {
	const n = 400
	m := newMirror(t, testkit.Graph(t, "gnp", n))
	var contracted testkit.Share
	pairs := ints.Random(1).Perm(n / 2 * n / 2)
	for i, pair := range pairs {
		if m.set(t, pair%(n/2), n/2+pair/(n/2), false); i%4000 == 0 || i > len(pairs)-400 && i%40 == 0 {
			contracted.Count(m.check(t, 0, n-1))
		}
	}
	contracted.AtLeast(t, 0.5, "were contracted")
}

// Updates go to one vertex, or between two clusters, as slack is counted for each.
func TestCoresAreDrawnAgainWhenSlackRunsOut(t *testing.T) {
	const n = 240
	m := newMirror(t, testkit.ByChance(t, n, ints.Random(1), func(u, v int) float64 { return float64(min(1, 1-(2*v/n-2*u/n))) }))
	var contracted testkit.Share
	change := func(u, v int, present bool) {
		m.set(t, u, v, present)
		value, side, err := m.MinCut(t.Context(), 1, n-1)
		testkit.OK(t, err)
		if (u+v)%8 == 0 {
			testkit.Equal(t, "the side's value", m.static(t).Eval(side), value)
			contracted.Count(m.check(t, 1, n-1))
		}
	}
	for v := 1; v < n; v++ {
		change(0, n-v, n-v >= n/2) // vertex 0 moves to the other clique
	}
	for i := range 4 * n {
		change(i%(n/2), n/2+(i+i/(n/2))%(n/2), true)
	}
	for i := range 4 * n {
		change(i%(n/2), n/2+(i+i/(n/2))%(n/2), false)
	}
	contracted.AtLeast(t, 0.9, "were contracted")
}

func TestSlidingWindowOverPublicMessages(t *testing.T) {
	text, err := os.ReadFile(testkit.Data(t, "streams/CollegeMsg.txt"))
	testkit.OK(t, err)
	const window = 20_000
	m, inWindow, messages := newMirror(t, testkit.NewGraph(t, 1900)), map[[2]int]int{}, [][2]int{}
	count := func(pair [2]int, change int) {
		inWindow[pair] += change
		m.set(t, pair[0], pair[1], inWindow[pair] > 0)
	}
	for line := range strings.Lines(string(text)) {
		var u, v int
		_, err := fmt.Sscan(line, &u, &v)
		testkit.OK(t, err)
		messages = append(messages, [2]int{min(u, v), max(u, v)})
		if count(messages[len(messages)-1], 1); len(messages) > window {
			count(messages[len(messages)-1-window], -1)
		}
		if len(messages)%2000 == 0 {
			m.check(t, u, v)
		}
	}
	testkit.Equal(t, "messages", len(messages), 59_835)
}

// BenchmarkCost times updates, each with a query after it, against one static
// build. There are enough of them to span a rebuild of the proof.
func BenchmarkCost(b *testing.B) {
	testkit.Grow(b, []string{"planted", "gnp", "gnp-half", "geometric", "circulant"}, 2048, func(b *testing.B, g *graphcut.Graph) {
		m, edges, random := newMirror(b, g), slices.Collect(g.Edges()), ints.Random(1)
		var rebuilds, treeOnly, updates []float64
		for range 5 {
			rebuilds = append(rebuilds, testkit.Seconds(func() { testkit.Build(b, testkit.NewGraph(b, g.Size(), edges...), nil) }))
			treeOnly = append(treeOnly, testkit.Seconds(func() { testkit.Build(b, g, nil) }))
		}
		for b.Loop() {
			for range max(len(edges)/12, 2000) {
				e := edges[random.IntN(len(edges))]
				update := map[bool]func(u, v int) error{true: m.Delete, false: m.Insert}[m.Has(e.U, e.V)]
				updates = append(updates, testkit.Seconds(func() {
					testkit.OK(b, update(e.U, e.V))
					_, _, err := m.MinCut(b.Context(), e.U, random.IntN(g.Size()))
					testkit.OK(b, err)
				}))
			}
		}
		mean := b.Elapsed().Seconds() / float64(len(updates))
		b.ReportMetric(mean*1e3, "mean-ms")
		b.ReportMetric(slices.Min(rebuilds)/mean, "rebuild/mean")
		b.ReportMetric(slices.Min(treeOnly)/mean, "tree/mean")
		b.ReportMetric(slices.Min(rebuilds)/slices.Max(updates), "rebuild/worst")
	})
}

func Example() {
	g, _ := dynamic.New(3, [][2]int{{0, 1}, {1, 2}})
	before, _, _ := g.MinCut(context.Background(), 0, 2)
	g.Insert(0, 2)
	after, _, _ := g.MinCut(context.Background(), 0, 2)
	fmt.Println(before, after, g.Insert(2, 0))
	// Output: 1 2 cannot insert 2 0: the edge is present already
}
