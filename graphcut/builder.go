package graphcut

import (
	"fmt"
	"iter"
	"math"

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

	blocks      []block
	hasDecimals bool
	count       int
	size        int
	loops       int
	lost        float64 // by weights whose texts were too long
	err         error
}

// A record is an edge from its lower end, whose higher end carries the direction. Its weight is digits until it is scaled.
const (
	undirected = iota
	upward
	downward
	directionShift = 28
	vertexMask     = 1<<directionShift - 1
)

// Summary says what [Builder.Build] made of its input.
type Summary struct {
	Edges    int // distinct pairs, also those of weight 0
	Loops    int // dropped
	Repeated int // edges and arcs added to an earlier one like them
	Mirrored int // pairs with arcs in both directions
	Unequal  int // those of them whose two totals differ
	// Rounding bounds the error of any cut, and of the difference between two. It is 0 unless the weights have more
	// digits between them than 64 bits hold.
	Rounding float64
}

// AddEdge adds an undirected edge. Parallel edges add up.
func (b *Builder) AddEdge(u, v int, w Weight) { b.add(u, v, w.number, undirected) }

// AddArc adds an edge as listed from u. Arcs in one direction add up, and
// b.Mirrored joins the two directions.
func (b *Builder) AddArc(u, v int, w Weight) {
	direction := int32(upward)
	if u > v {
		direction = downward
	}
	b.add(u, v, w.number, direction)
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
		for len(b.blocks) <= low/blockSize {
			b.blocks = append(b.blocks, block{})
		}
		b.blocks[low/blockSize].add(csr.Edge{U: int32(low), V: int32(high) | direction<<directionShift, Weight: w.Digits}, w.Places)
		b.hasDecimals = b.hasDecimals || w.Places != 0
		b.lost += w.Lost()
		b.count++
	}
}

// records yields each with its weight as it was given.
func (b *Builder) records() iter.Seq2[*csr.Edge, decimal.Number] {
	return func(yield func(*csr.Edge, decimal.Number) bool) {
		for k := range b.blocks {
			block := &b.blocks[k]
			for i := range block.count {
				r := block.at(i)
				if !yield(r, decimal.Number{Digits: r.Weight, Places: block.placesOf(i)}) {
					return
				}
			}
		}
	}
}

// edges yields the records once they are merged.
func (b *Builder) edges(yield func([]csr.Edge) bool) {
	for k := range b.blocks {
		for _, chunk := range b.blocks[k].chunks {
			if !yield(chunk) {
				return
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
	g, summary := new(Graph), Summary{Loops: b.loops, Rounding: b.lost}
	if err := b.scale(g, &summary); err != nil {
		return nil, Summary{}, err
	}
	if err := b.merge(n, g, &summary); err != nil {
		return nil, Summary{}, err
	}
	g.rows = csr.OfChunks(n, b.edges)
	return g, summary, nil
}

// scale chooses the unit and rewrites all records in it.
func (b *Builder) scale(g *Graph, summary *Summary) error {
	if !b.hasDecimals {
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
		if r.Weight = units; !exact {
			if units == math.MaxInt64 {
				return ErrOverflow
			}
			summary.Rounding += math.Pow10(-g.decimals) / 2
		}
		if w == decimal.Infinite {
			r.Weight = infiniteUnits
		}
	}
	return nil
}

// infiniteUnits stands for an infinite weight in a scaled record.
const infiniteUnits = -1
