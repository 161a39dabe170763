package graphcut

// A [Builder] keeps its records in blocks by their lower end, so that sorting and merging one stays within the cache.

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/cuttree/cuttree/internal/csr"
)

const (
	blockSize = 1 << 12
	chunkSize = 1 << 12
)

// block has the records of blockSize vertices.
type block struct {
	chunks [][]csr.Edge // so that growing copies little
	places []int16      // by record, as far as the last weight that has any
	count  int
}

func (b *block) add(r csr.Edge, places int16) {
	if b.count%chunkSize == 0 {
		b.chunks = append(b.chunks, make([]csr.Edge, 0, min(b.count, chunkSize)))
	}
	if places != 0 {
		b.places = append(b.places, make([]int16, b.count-len(b.places))...)
		b.places = append(b.places, places)
	}
	chunk := &b.chunks[len(b.chunks)-1]
	*chunk = append(*chunk, r)
	b.count++
}

func (b *block) at(i int) *csr.Edge { return &b.chunks[i/chunkSize][i%chunkSize] }

func (b *block) placesOf(i int) int16 {
	if i < len(b.places) {
		return b.places[i]
	}
	return 0
}

// replace puts some edges, no more than there are records, in place of those.
func (b *block) replace(edges []csr.Edge) {
	kept := 0
	for part := range slices.Chunk(edges, chunkSize) {
		b.chunks[kept] = append(b.chunks[kept][:0], part...)
		kept++
	}
	clear(b.chunks[kept:])
	*b = block{chunks: b.chunks[:kept], count: len(edges)}
}

// merge makes one edge of the records of each pair. It takes the two halves of the records side by side.
func (b *Builder) merge(n int, g *Graph, summary *Summary) error {
	middle := 0
	for count := 0; 2*count < b.count; middle++ {
		count += b.blocks[middle].count
	}
	first, second := &merger{rule: b.Mirrored}, &merger{rule: b.Mirrored}
	var running sync.WaitGroup
	if middle < len(b.blocks) {
		running.Go(func() { second.mergeAll(n, b.blocks[middle:]) })
	}
	first.mergeAll(n, b.blocks[:middle])
	running.Wait()
	if plus(first.total, second.total) == math.MaxInt64 {
		return ErrOverflow
	}
	if edges := first.edges + second.edges; edges > MaxEdges {
		return fmt.Errorf("a graph has at most %d edges, not %d", MaxEdges, edges)
	}
	for _, m := range []*merger{first, second} {
		g.uncuttable = append(g.uncuttable, m.uncuttable...)
		summary.Edges += m.summary.Edges
		summary.Repeated += m.summary.Repeated
		summary.Mirrored += m.summary.Mirrored
		summary.Unequal += m.summary.Unequal
	}
	return nil
}

// merger merges one block at a time.
type merger struct {
	rule       Mirrored
	summary    Summary
	uncuttable [][2]int
	edges      int
	total      uint64

	sorted   []csr.Edge
	next     []int32 // by vertex of a block, its place in sorted
	pairs    []pair  // of one lower end
	position []int32 // by higher end, its place in pairs, counted from 1
}

func (m *merger) mergeAll(n int, blocks []block) {
	m.position = make([]int32, n)
	for i := range blocks {
		m.merge(&blocks[i])
	}
}

func (m *merger) merge(b *block) {
	m.sort(b)
	edges := m.sorted[:0]
	for rest := m.sorted; len(rest) > 0; {
		low := rest[0].U
		rest = m.collect(rest)
		for i := range m.pairs {
			high := m.pairs[i].high
			m.position[high] = 0
			switch w := m.pairs[i].weight(m.rule, &m.summary); {
			case w == endless:
				m.uncuttable = append(m.uncuttable, [2]int{int(low), int(high)})
			case w > 0:
				m.total = plus(m.total, w)
				edges = append(edges, csr.Edge{U: low, V: high, Weight: int64(w)})
			}
		}
		m.summary.Edges += len(m.pairs)
	}
	m.edges += len(edges)
	b.replace(edges)
}

// sort copies a block's records in the order of their lower ends.
func (m *merger) sort(b *block) {
	m.next = append(m.next[:0], make([]int32, min(len(m.position), blockSize)+1)...)
	for _, chunk := range b.chunks {
		for _, r := range chunk {
			m.next[r.U%blockSize+1]++
		}
	}
	for v := range len(m.next) - 1 {
		m.next[v+1] += m.next[v]
	}
	m.sorted = slices.Grow(m.sorted[:0], b.count)[:b.count]
	for _, chunk := range b.chunks {
		for _, r := range chunk {
			m.sorted[m.next[r.U%blockSize]] = r
			m.next[r.U%blockSize]++
		}
	}
}

// collect totals the records of the first lower end into pairs, and returns the others.
func (m *merger) collect(records []csr.Edge) (rest []csr.Edge) {
	m.pairs = m.pairs[:0]
	for i, r := range records {
		if r.U != records[0].U {
			return records[i:]
		}
		high := r.V & vertexMask
		if m.position[high] == 0 {
			m.pairs = append(m.pairs, pair{high: high})
			m.position[high] = int32(len(m.pairs))
		}
		m.pairs[m.position[high]-1].add(r.V>>directionShift, r.Weight, &m.summary)
	}
	return nil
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
