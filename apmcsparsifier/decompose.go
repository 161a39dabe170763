package apmcsparsifier

// An expander decomposition splits a graph at sparse cuts until each part is well
// connected. This one works on a sample of the edges, and has a narrower aim: to put as
// much weight as it can inside cores (rule.go).
//
// It first trims vertices of low degree, and takes each component. It estimates the
// component's expansion, and from that the core which the component would yield. If that
// core holds nearly all of the weight, it proves the expansion and stops. Otherwise it
// splits the component at a sparse cut, plans both sides in the same way, and keeps
// whichever of the two plans puts more weight inside cores.
//
// For example, two cliques joined by one edge have an expansion near 0 and no core. Split
// at that edge, each is a cluster whose core is the whole clique.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/expander"
	"github.com/cuttree/cuttree/internal/ints"
)

// Proof names the certificate of a cluster's expansion.
type Proof string

// The certificates.
const (
	Cholesky Proof = "cholesky" // a factorization of the shifted Laplacian succeeded
	Routing  Proof = "routing"  // the congestion of an explicit flow
)

// Cluster is a set W of vertices such that any split of it into a and |W|-a
// vertices cuts a weight of at least Expansion·a·(|W|-a)/|W| - Removed.
type Cluster struct {
	Vertices  []int
	Expansion float64
	Proof     Proof
	// Removed is the weight of its edges that has been deleted since the proof.
	Removed int64
}

// Decompose returns disjoint clusters from which the rule can draw large cores.
// It reads the source's degrees, and proves each expansion on the given sample of
// the edges; the other edges can only raise it.
//
// Under a rule with slack, it prefers clusters whose cores would outlast the loss of
// the whole slack from their proof.
//
// It polls ctx at even intervals of work.
func Decompose(ctx context.Context, source Source, rule Rule, sample []Edge) ([]Cluster, error) {
	return DecomposeInSteps(ctx, source, rule, sample, nil)
}

// DecomposeInSteps is [Decompose] for a caller that spreads the work over time. It calls pause
// before each poll of ctx, and goes on when that returns.
func DecomposeInSteps(ctx context.Context, source Source, rule Rule, sample []Edge, pause func()) ([]Cluster, error) {
	g, err := applyRule(ctx, source, rule)
	if err != nil {
		return nil, err
	}
	p, err := g.plan(&expander.Poller{Context: ctx, Pause: pause}, sample, InMemory)
	return p.clusters, err
}

// plan is what a sample suggests.
type plan struct {
	clusters []Cluster
	cores    [][]int // by cluster, as far as the sample can tell
	inner    float64 // an estimate of the weight within the cores

	sampled, leftover float64 // the weight of the sample, and of the other edges outside cores
	complete          bool    // whether the sample is the whole graph
}

func (p *plan) join(q plan) {
	p.clusters, p.cores, p.inner = append(p.clusters, q.clusters...), append(p.cores, q.cores...), p.inner+q.inner
}

type planner struct {
	*graph
	access  Access
	sampled []float64 // each vertex's degree in the sample
	poller  *expander.Poller
}

func (g *graph) plan(poller *expander.Poller, sample []Edge, access Access) (plan, error) {
	if err := g.checkEdges(sample); err != nil {
		return plan{}, err
	}
	whole := expander.Whole(csr.New(len(g.degrees), func(yield func(csr.Edge) bool) {
		for _, e := range sample {
			if poller.Spend(4); !yield(csr.Edge{U: int32(e.U), V: int32(e.V), Weight: e.Weight}) {
				return
			}
		}
	}), poller)
	p := (&planner{g, access, whole.Degrees, poller}).divide(whole, 4*ints.Log2(whole.Size())+4)
	total := 0.0
	for _, degree := range g.degrees {
		total += float64(degree) / 2
	}
	p.sampled = floats.Sum(whole.Degrees) / 2
	p.complete, p.leftover = p.sampled >= total, (total-p.inner)*(1-p.sampled/max(total, 1))
	return p, poller.Context.Err()
}

// divide plans each component of a part, without the vertices whose low degree
// would cap its expansion.
func (pl *planner) divide(part expander.Part, depth int) (p plan) {
	if part.Size() < 3 || depth == 0 || pl.poller.Err() != nil {
		return p
	}
	components := slices.DeleteFunc(part.Trim(pl.leastDegree(part)), func(c []int) bool { return len(c) < 3 })
	if len(components) == 1 && len(components[0]) == part.Size() {
		return pl.connected(part, depth)
	}
	for _, component := range part.Divide(components) {
		p.join(pl.connected(component, depth))
	}
	return p
}

// leastDegree returns the degree in the sample below which a part's vertices are trimmed.
// Gain: 6.7 in the bits of threshold.
func (pl *planner) leastDegree(part expander.Part) float64 {
	rising := ints.Range(part.Size())
	slices.SortFunc(rising, func(i, j int) int { return cmp.Compare(part.Degrees[i], part.Degrees[j]) })
	typical := min(floats.Dot(part.Degrees, part.Degrees)/max(floats.Sum(part.Degrees), 1), part.Degrees[rising[len(rising)*9/10]])
	least := min(math.Sqrt(2*float64(pl.bound)*float64(pl.heaviest)), typical/4)
	// A vertex that no other drew has a low degree in the sample, however many edges it has.
	// Trimming stays well short of those that stand for much weight unseen. Gain: 1.13 on split.
	unseen, allowed := 0.0, pl.weightWithin(part)/10
	for _, i := range rising {
		if unseen += pl.degreeWithin(part, i) - part.Degrees[i]; unseen > allowed {
			return min(least, part.Degrees[i]/2)
		}
	}
	return least
}

// connected returns the better of keeping a part whole and splitting it.
func (pl *planner) connected(part expander.Part, depth int) plan {
	e := pl.estimate(part)
	if pl.shave(part, e, Cluster{Expansion: floats.Max(part.Degrees)}).inner == 0 {
		return plan{} // not even the best of its subsets could keep anything; gain: 1.7 in the time of layered
	}
	sides, guess := part.Split()
	var whole plan
	hoped := pl.shave(part, e, Cluster{Expansion: guess}).inner
	const nearlyAll = 0.9
	enough := nearlyAll * pl.weightWithin(part)
	promising := hoped >= enough
	if promising {
		if whole = pl.shave(part, e, pl.prove(part, e, guess)); whole.inner >= enough {
			return whole
		}
	}
	var split plan
	for _, side := range part.Divide(sides) {
		split.join(pl.divide(side, depth-1))
	}
	// Gain of this late try: 1.3 in the star graph of WormNet.
	if !promising && hoped > 1.1*split.inner && (hoped > enough/4 || part.Size() < 256) {
		whole = pl.shave(part, e, pl.prove(part, e, guess))
	}
	if whole.inner >= split.inner {
		return whole
	}
	return split
}

// weightWithin estimates the weight of the graph's edges within a part.
func (pl *planner) weightWithin(part expander.Part) (weight float64) {
	for i := range part.Vertices {
		weight += pl.degreeWithin(part, i) / 2
	}
	return weight
}

// degreeWithin estimates the weight of the graph's edges from a part's i-th vertex to the others.
func (pl *planner) degreeWithin(part expander.Part, i int) float64 {
	v := part.Vertices[i]
	return float64(pl.degrees[v]) * part.Degrees[i] / max(pl.sampled[v], 1)
}

// estimate is what a sample says of a part as a cluster.
type estimate struct {
	sideSizes []int // by vertex of the part
	requirement
}

func (pl *planner) estimate(part expander.Part) estimate {
	pooled := 0.0
	for i, v := range part.Vertices {
		pooled += pl.sampled[v] - part.Degrees[i]
	}
	sizes, leaving := make([]int, part.Size()), make([]int64, part.Size())
	for i, v := range part.Vertices {
		seen := pl.sampled[v] - part.Degrees[i]
		likely := seen
		if pl.access == PerPass { // gain: one pass in three on circulant
			likely += 3*math.Sqrt(seen) + min(6, pooled/8)
		}
		unseen := float64(pl.degrees[v]) - pl.sampled[v]
		leaving[i] = int64(seen + math.Ceil(unseen*likely/pl.sampled[v]))
		sizes[i] = pl.sideSize(v, leaving[i])
	}
	return estimate{sizes, pl.requirementOf(leaving, pl.slackInAll)}
}

// shave returns the plan of keeping a part as one cluster.
func (pl *planner) shave(part expander.Part, e estimate, c Cluster) plan {
	sizes, k := e.sideSizes, e.threshold(c.Expansion)
	var core []int
	inner := 0.0
	for i, v := range part.Vertices {
		if sizes[i] < k {
			continue
		}
		core = append(core, v)
		heads, weights := part.Row(i)
		toCore := int64(0)
		for a, u := range heads {
			if sizes[u] >= k {
				toCore += weights[a]
			}
		}
		inner += float64(pl.degrees[v]) * float64(toCore) / pl.sampled[v] / 2
		pl.poller.Spend(len(heads))
	}
	if inner == 0 {
		return plan{}
	}
	c.Vertices = part.Vertices
	return plan{clusters: []Cluster{c}, cores: [][]int{core}, inner: inner}
}

// prove certifies an expansion: if it can, one that keeps nearly all vertices
// with room to spare, and never above the guess.
func (pl *planner) prove(part expander.Part, e estimate, guess float64) Cluster {
	needed := e.requirement[min(slices.Sorted(slices.Values(e.sideSizes))[part.Size()/20], part.Size()/2)]
	// A routing may cost a fixed multiple of the part's edges, and more where it saves reading
	// them. On a small part a factorization is both cheaper and tighter. Gain: 6.5 in the time of
	// matched-cliques, and 2.7 in the bits of planted from the later tries.
	const factorFirst = 640
	c := Cluster{Proof: Routing}
	if part.Size() > factorFirst {
		stepsPerEdge := [...]float64{InMemory: 128, PerEdge: 1024, PerPass: 1024}[pl.access]
		c.Expansion = part.Embed(min(1.3*needed, guess), int(stepsPerEdge*pl.weightWithin(part)/float64(pl.heaviest)))
	}
	if c.Expansion > 1.1*needed || part.Size() > expander.MaxFactored {
		return c
	}
	sigma := 0.9 * min(guess, 4*needed)
	for tries := 0; tries < 4 && sigma > c.Expansion; tries++ {
		if part.Factor(sigma) {
			return Cluster{Expansion: sigma, Proof: Cholesky}
		}
		sigma *= 0.75
	}
	return c
}
