package graphcut

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/decimal"
)

// The largest graph has 2^27 vertices and 2^29 edges.
const (
	MaxVertices = csr.MaxVertices
	MaxEdges    = csr.MaxEdges
)

// ErrOverflow reports weights that add up to more than an int64 holds.
var ErrOverflow = csr.ErrOverflow

// Mirrored says what a pair weighs when arcs join it in both directions.
type Mirrored int

// The rules for mirrored arcs. Each takes the two directions' totals.
const (
	// MirroredDefault is MirroredMax, unless a file's format calls for another.
	MirroredDefault Mirrored = iota
	MirroredMax              // so that a list of every edge from both ends is not doubled
	MirroredMin
	MirroredSum
)

// Builder collects the edges of a [Graph]. The zero Builder is ready.
type Builder struct {
	// Mirrored is the rule for arcs.
	Mirrored Mirrored

	chunks   [][]record // so that growing copies nothing
	decimals []int16    // by record, as far as the last weight that has any
	count    int
	size     int
	loops    int
	err      error
}

type record struct {
	low, high int32 // high carries the direction
	digits    int64
}

const (
	undirected = iota
	upward
	downward
	directionShift = 28
	vertexMask     = 1<<directionShift - 1
	chunkSize      = 1 << 16
)

// Summary says what [Builder.Build] made of its input.
type Summary struct {
	Edges    int // distinct pairs, also those of weight 0
	Loops    int // dropped
	Repeated int // edges and arcs added to an earlier one like them
	Mirrored int // pairs with arcs in both directions
	Unequal  int // those of them whose two totals differ
	// Rounding bounds the error of any cut. It is 0 unless the weights have more
	// digits between them than 64 bits hold.
	Rounding float64
}

// AddEdge adds an undirected edge. Parallel edges add up.
func (b *Builder) AddEdge(u, v int, w Weight) { b.add(u, v, w.number, undirected) }

// AddArc adds an edge as listed from u. Arcs in one direction add up, and
// b.Mirrored joins the two directions.
func (b *Builder) AddArc(u, v int, w Weight) {
	if u < v {
		b.add(u, v, w.number, upward)
	} else {
		b.add(u, v, w.number, downward)
	}
}

func (b *Builder) add(u, v int, w decimal.Number, direction int32) {
	low, high := min(u, v), max(u, v)
	b.size = max(b.size, high+1)
	switch {
	case b.err != nil:
	case low < 0 || high >= MaxVertices:
		b.err = fmt.Errorf("the edge between %d and %d has an end outside 0 to %d", u, v, MaxVertices-1)
	case w.Digits < 0:
		b.err = fmt.Errorf("the edge between %d and %d has the negative weight %v", u, v, w)
	case b.count == 2*MaxEdges:
		b.err = fmt.Errorf("more than %d edges and arcs", 2*MaxEdges)
	case u == v:
		b.loops++
	default:
		if last := len(b.chunks) - 1; last < 0 || len(b.chunks[last]) == chunkSize {
			b.chunks = append(b.chunks, make([]record, 0, min(b.count, chunkSize)))
		}
		if w.Places != 0 {
			b.decimals = append(append(b.decimals, make([]int16, b.count-len(b.decimals))...), w.Places)
		}
		chunk := &b.chunks[len(b.chunks)-1]
		*chunk = append(*chunk, record{int32(low), int32(high) | direction<<directionShift, w.Digits})
		b.count++
	}
}

func (b *Builder) records() iter.Seq2[*record, decimal.Number] {
	return func(yield func(*record, decimal.Number) bool) {
		for c, chunk := range b.chunks {
			for i := range chunk {
				w := decimal.Number{Digits: chunk[i].digits}
				if j := c*chunkSize + i; j < len(b.decimals) {
					w.Places = b.decimals[j]
				}
				if !yield(&chunk[i], w) {
					return
				}
			}
		}
	}
}

// Build returns the graph on the vertices 0, …, n-1, and empties b.
//
// Weights are counted in the largest unit 10^-d that makes them all whole. If
// their sum would then pass 2^60, they are rounded to a unit that fits, but
// never to one above 1.
func (b *Builder) Build(n int) (*Graph, Summary, error) {
	defer func() { *b = Builder{Mirrored: b.Mirrored} }()
	switch {
	case b.err != nil:
		return nil, Summary{}, b.err
	case n < 0 || n > MaxVertices:
		return nil, Summary{}, fmt.Errorf("a graph has 0 to %d vertices, not %d", MaxVertices, n)
	case b.size > n:
		return nil, Summary{}, fmt.Errorf("an edge ends at vertex %d, but the graph has %d vertices numbered from 0", b.size-1, n)
	}
	g, summary := new(Graph), Summary{Loops: b.loops}
	if err := b.scale(g, &summary); err != nil {
		return nil, Summary{}, err
	}
	edges, err := b.combine(n, g, &summary)
	if err != nil {
		return nil, Summary{}, err
	}
	g.rows = csr.New(n, slices.Values(edges))
	return g, summary, nil
}

// scale chooses the unit and rewrites all records in it.
func (b *Builder) scale(g *Graph, summary *Summary) error {
	if b.decimals == nil {
		return nil
	}
	largest := math.MinInt
	for _, w := range b.records() {
		if w != decimal.Infinite && w.Digits > 0 {
			g.decimals, largest = max(g.decimals, w.Decimals()), max(largest, -int(w.Places))
		}
	}
	total := 0.0 // in units of 10^largest, which keeps it within a float64
	for _, w := range b.records() {
		if w != decimal.Infinite && w.Digits > 0 {
			total += float64(w.Digits) * math.Pow10(-int(w.Places)-largest)
		}
	}
	if total > 0 {
		g.decimals = max(min(g.decimals, int(math.Floor(math.Log10(0x1p60/total)))-largest), 0)
	}
	for r, w := range b.records() {
		units, exact := w.Units(g.decimals)
		if r.digits = units; !exact {
			if units == math.MaxInt64 {
				return ErrOverflow
			}
			summary.Rounding += math.Pow10(-g.decimals) / 2
		}
		if w == decimal.Infinite {
			r.digits = infiniteUnits
		}
	}
	return nil
}

// infiniteUnits stands for an infinite weight in a scaled record.
const infiniteUnits = -1

// combine sorts the records by their lower end and merges those of each pair.
func (b *Builder) combine(n int, g *Graph, summary *Summary) ([]csr.Edge, error) {
	next := make([]int32, n+1)
	for r := range b.records() {
		next[r.low+1]++
	}
	for v := range n {
		next[v+1] += next[v]
	}
	sorted := make([]csr.Edge, b.count)
	for r := range b.records() {
		sorted[next[r.low]] = csr.Edge{U: r.low, V: r.high, Weight: r.digits}
		next[r.low]++
	}
	b.chunks = nil

	edges, total, from := sorted[:0], uint64(0), int32(0)
	position := make([]int32, n) // in pairs, counted from 1
	var pairs []pair
	for low, end := range next[:n] {
		pairs = pairs[:0]
		for _, r := range sorted[from:end] {
			high := r.V & vertexMask
			if position[high] == 0 {
				pairs = append(pairs, pair{high: high})
				position[high] = int32(len(pairs))
			}
			pairs[position[high]-1].add(r.V>>directionShift, r.Weight, summary)
		}
		from = end
		for i := range pairs {
			high := pairs[i].high
			position[high] = 0
			switch w := pairs[i].weight(b.Mirrored, summary); {
			case w == endless:
				g.uncuttable = append(g.uncuttable, [2]int{low, int(high)})
			case w > 0:
				if total += w; total >= math.MaxInt64 {
					return nil, ErrOverflow
				}
				edges = append(edges, csr.Edge{U: int32(low), V: high, Weight: int64(w)})
			}
		}
		summary.Edges += len(pairs)
	}
	if len(edges) > MaxEdges {
		return nil, fmt.Errorf("a graph has at most %d edges, not %d", MaxEdges, len(edges))
	}
	return edges, nil
}

// pair totals the records between two vertices, by direction.
type pair struct {
	high  int32
	seen  [3]bool
	total [3]uint64
}

const endless = math.MaxUint64

// plus adds totals, which stop at math.MaxInt64 unless endless.
func plus(a, b uint64) uint64 {
	if a == endless || b == endless {
		return endless
	}
	return min(a+b, math.MaxInt64)
}

func (p *pair) add(direction int32, units int64, summary *Summary) {
	if p.seen[direction] {
		summary.Repeated++
	}
	p.seen[direction], p.total[direction] = true, plus(p.total[direction], uint64(units))
}

func (p *pair) weight(rule Mirrored, summary *Summary) uint64 {
	up, down := p.total[upward], p.total[downward]
	arcs := plus(up, down)
	if p.seen[upward] && p.seen[downward] {
		if summary.Mirrored++; up != down {
			summary.Unequal++
		}
		switch rule {
		case MirroredDefault, MirroredMax:
			arcs = max(up, down)
		case MirroredMin:
			arcs = min(up, down)
		}
	}
	return plus(arcs, p.total[undirected])
}
