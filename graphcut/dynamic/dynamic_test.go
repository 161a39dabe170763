package dynamic_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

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
	const n = 300
	m := newMirror(t, testkit.Graph(t, "gnp", n))
	var contracted testkit.Share
	pairs, spanned := ints.Random(1).Perm(n/2*n/2), 0
	for i, pair := range pairs {
		waiting := m.UpdatesToReplay()
		m.set(t, pair%(n/2), n/2+pair/(n/2), false)
		adopted := waiting > 20 && m.UpdatesToReplay() == 0
		if adopted {
			spanned++
			testkit.OK(t, m.CheckAccounts())
		}
		if adopted && spanned%4 == 0 || i > len(pairs)-400 && i%40 == 0 {
			contracted.Count(m.check(t, 0, n-1))
		}
	}
	contracted.AtLeast(t, 0.5, "were contracted")
	if spanned < 3 {
		t.Errorf("only %d rebuilds spanned many updates", spanned)
	}
}

// While one proof is in use, the edges it rests on and those charged to it must keep every
// cut that they had. Half of the graphs have no detour of two edges.
func TestDetoursKeepEveryCutOfTheProof(t *testing.T) {
	testkit.OnlyLong(t)
	for _, name := range []string{"gnp-half", "bipartite"} {
		const n = 320
		g := testkit.Graph(t, name, n)
		m, edges, random, detoured := newMirror(t, g), slices.Collect(g.Edges()), ints.Random(1), 0
		for _, i := range random.Perm(len(edges))[:150] {
			e, before := edges[i], m.ProofEdges()
			m.set(t, e.U, e.V, false)
			testkit.OK(t, m.CheckAccounts())
			after := m.ProofEdges()
			if after[[2]int{e.U, e.V}] || !before[[2]int{e.U, e.V}] {
				continue
			}
			// The new edges must be a path in its place: only its two ends have an odd number.
			delete(before, [2]int{e.U, e.V})
			odd := map[int]bool{e.U: true, e.V: true}
			for pair := range after {
				if !before[pair] {
					odd[pair[0]], odd[pair[1]] = !odd[pair[0]], !odd[pair[1]]
				}
				delete(before, pair)
			}
			if detoured++; len(before) > 0 || slices.Contains(slices.Collect(maps.Values(odd)), true) {
				t.Fatalf("%s: the edge %v gave way to no path, or took the edges %v with it", name, e, before)
			}
		}
		if detoured < 30 {
			t.Errorf("%s: only %d deletions had a detour", name, detoured)
		}
	}
}

func TestTheStarGraphStaysSmallWhileVerticesLoseTheirEdges(t *testing.T) {
	n, names := testkit.QuickOrLong(400, 1100), []string{"gnp-half", "bipartite"}
	for _, name := range names {
		g := testkit.Graph(t, name, n)
		m := newMirror(t, g)
		for i, e := range slices.Collect(g.Edges())[:6*n] {
			if m.set(t, e.U, e.V, false); i%16 == 0 {
				edges, err := m.SparsifierEdges(t.Context())
				if testkit.OK(t, err); edges > 4*n {
					t.Fatalf("%s: %d edges after %d deletions", name, edges, i)
				}
			}
		}
		m.check(t, 0, n-1)
	}
}

func TestRebuildsRunFromAnyThreadAndEndWithTheirGraph(t *testing.T) {
	before := runtime.NumGoroutine()
	m := newMirror(t, testkit.NewGraph(t, 300))
	for e := range testkit.Graph(t, "gnp", 300).Edges() {
		done := make(chan error)
		go func() {
			if e.V%2 == 0 {
				runtime.LockOSThread()
				defer runtime.UnlockOSThread()
			}
			done <- m.Insert(e.U, e.V)
		}()
		if testkit.OK(t, <-done); m.UpdatesToReplay() > 10 {
			break
		}
	}
	if m.UpdatesToReplay() == 0 {
		t.Fatal("no rebuild is running")
	}
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if runtime.GC(); tries > 500 {
			t.Fatal("the dropped graph's rebuild is still running")
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// Updates go to one vertex, or between two clusters, as slack is counted for each.
func TestCoresAreDrawnAgainWhenSlackRunsOut(t *testing.T) {
	testkit.OnlyLong(t)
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

// deletions are orders in which a benchmark changes the pairs of a graph's edges.
var deletions = map[string]func(edges []graphcut.Edge) []graphcut.Edge{
	"random": func(edges []graphcut.Edge) (order []graphcut.Edge) {
		for random := ints.Random(1); len(order) < max(len(edges)/12, 2000); {
			order = append(order, edges[random.IntN(len(edges))])
		}
		return order
	},
	"by-vertex": func(edges []graphcut.Edge) []graphcut.Edge { return edges[:len(edges)/48] },
}

// BenchmarkCost times updates, each with a query after it, against one static
// build. There are enough of them to span a rebuild of the proof.
func BenchmarkCost(b *testing.B) {
	for name, order := range deletions {
		b.Run(name, func(b *testing.B) {
			testkit.Grow(b, []string{"planted", "gnp", "gnp-half", "bipartite", "geometric", "circulant"}, 2048, func(b *testing.B, g *graphcut.Graph) {
				measure(b, g, order(slices.Collect(g.Edges())))
			})
		})
	}
}

func measure(b *testing.B, g *graphcut.Graph, changes []graphcut.Edge) {
	m, edges, random := newMirror(b, g).Graph, slices.Collect(g.Edges()), ints.Random(1)
	var rebuilds, updates []float64
	for range 5 {
		rebuilds = append(rebuilds, testkit.Seconds(func() { testkit.Build(b, testkit.NewGraph(b, g.Size(), edges...), nil) }))
	}
	largest := 0
	for b.Loop() {
		for _, e := range changes {
			update := map[bool]func(u, v int) error{true: m.Delete, false: m.Insert}[m.Has(e.U, e.V)]
			updates = append(updates, testkit.Seconds(func() {
				testkit.OK(b, update(e.U, e.V))
				_, _, err := m.MinCut(b.Context(), e.U, random.IntN(g.Size()))
				testkit.OK(b, err)
			}))
			starEdges, err := m.SparsifierEdges(b.Context())
			testkit.OK(b, err)
			largest = max(largest, starEdges)
		}
	}
	mean := b.Elapsed().Seconds() / float64(len(updates))
	b.ReportMetric(mean*1e3, "mean-ms")
	b.ReportMetric(slices.Max(updates)*1e3, "worst-ms")
	b.ReportMetric(slices.Min(rebuilds)/mean, "rebuild/mean")
	b.ReportMetric(slices.Min(rebuilds)/slices.Max(updates), "rebuild/worst")
	b.ReportMetric(float64(largest), "largest-star")
}

func Example() {
	g, _ := dynamic.New(3, [][2]int{{0, 1}, {1, 2}})
	before, _, _ := g.MinCut(context.Background(), 0, 2)
	g.Insert(0, 2)
	after, _, _ := g.MinCut(context.Background(), 0, 2)
	fmt.Println(before, after, g.Insert(2, 0))
	// Output: 1 2 cannot insert 2 0: the edge is present already
}
