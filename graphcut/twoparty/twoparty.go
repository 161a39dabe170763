// Package twoparty builds the Gomory-Hu tree of a graph whose edges are dealt
// between two parties that share nothing but a connection.
//
// One party calls [Lead] and the other [Follow]. The leader runs the sparsifier,
// and asks the follower for degrees, samples, and the edges outside the cores. Both
// end with the tree. Luck changes the number of bits, never the tree.
//
// The parties number the vertices alike. Weights are whole numbers, and an edge
// that both hold has the sum of its two weights. Neither party is guarded against
// one that lies in well-formed messages.
package twoparty

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/internal/model"
)

// Stats is what a build cost, in both directions together.
type Stats struct {
	Bits     int64 // 8 for each byte on the connection
	Messages int
	// SparsifierEdges is the size of the star graph. Only the leader knows it.
	SparsifierEdges int
}

// The first number of each of the leader's messages.
const (
	greeting = 0x6374_0001 // the protocol and its version; then n
	// The follower answers a greeting with its n, heaviest weight and degrees.

	askSample  = 1 // then a quota for each vertex; answered with edges
	askOutside = 2 // then each vertex's core, or 0; answered with edges
	tellTree   = 3 // then each vertex's owner, and the edges
)

// maxWeight is more than the sparsifier takes, and safe to add.
const maxWeight = 1 << 53

func checkWhole(edges *graphcut.Graph) error {
	if edges.Decimals() > 0 {
		return errors.New("the two-party model takes whole weights only")
	}
	return nil
}

// Lead returns the tree of the graph made of these edges and the follower's. The
// options may be nil. After an error, close conn so that the follower ends too.
func Lead(ctx context.Context, conn io.ReadWriter, edges *graphcut.Graph, options *ghtree.Options[int64]) (*ghtree.Tree[int64], Stats, error) {
	l := &leader{line: line{conn: conn, n: edges.Size()}, own: edges.Source()}
	if err := checkWhole(edges); err != nil {
		return nil, l.stats, err
	}
	c, err := apmcsparsifier.Sparsify(ctx, l, apmcsparsifier.AllPairs(), apmcsparsifier.PerEdge)
	if err != nil {
		return nil, l.stats, err
	}
	tree, starEdges, err := model.Tree(ctx, c, options)
	if err != nil {
		return nil, l.stats, err
	}
	l.stats.SparsifierEdges = starEdges
	if err := l.send(ctx, message{}.with(tellTree).withTree(tree)); err != nil {
		return nil, l.stats, err
	}
	return tree, l.stats, nil
}

// Follow answers the leader's questions about these edges, and returns the tree
// that the leader sends. After an error, close conn so that the leader ends too.
func Follow(ctx context.Context, conn io.ReadWriter, edges *graphcut.Graph) (*ghtree.Tree[int64], Stats, error) {
	l := &line{conn: conn, n: edges.Size()}
	if err := checkWhole(edges); err != nil {
		return nil, l.stats, err
	}
	tree, err := follow(ctx, l, edges.Source())
	return tree, l.stats, err
}

func follow(ctx context.Context, l *line, own apmcsparsifier.Source) (*ghtree.Tree[int64], error) {
	degrees, heaviest, err := own.Degrees(ctx)
	if err != nil {
		return nil, err
	}
	p, err := l.receive(ctx)
	if err != nil {
		return nil, err
	}
	p.number(greeting, greeting)
	n := p.number(0, math.MaxInt32)
	if err := p.finish(); err != nil {
		return nil, err
	}
	if n != int64(l.n) {
		return nil, errors.Join(sizeError(l.n, n), l.send(ctx, message{}.with(int64(l.n))))
	}
	for reply := (message{}).with(n, heaviest).with(degrees...); ; {
		if err := l.send(ctx, reply); err != nil {
			return nil, err
		}
		if p, err = l.receive(ctx); err != nil {
			return nil, err
		}
		kind := p.number(askSample, tellTree)
		if kind == tellTree {
			return p.tree(l.n)
		}
		edges, err := answer(ctx, own, kind, p, l.n)
		if err != nil {
			return nil, err
		}
		reply = message{}.withEdges(edges, l.n, heaviest)
	}
}

func sizeError(own int, other int64) error {
	return fmt.Errorf("this party has %d vertices and the other %d", own, other)
}

func answer(ctx context.Context, own apmcsparsifier.Source, kind int64, p *parser, n int) ([]apmcsparsifier.Edge, error) {
	numbers := p.runs(n)
	if err := p.finish(); err != nil {
		return nil, err
	}
	if kind == askSample {
		return own.Sample(ctx, numbers)
	}
	cores := make([][]int, n+1)
	for v, core := range numbers {
		cores[core] = append(cores[core], v)
	}
	return own.Outside(ctx, cores[1:])
}

// withRuns writes numbers, with a flag and a length for each run of equal ones.
func (m message) withRuns(numbers []int) message {
	for i := 0; i < len(numbers); {
		first := i
		for i++; i < len(numbers) && numbers[i] == numbers[first]; i++ {
		}
		if i-first == 1 {
			m = m.with(2 * int64(numbers[first]))
		} else {
			m = m.with(2*int64(numbers[first])+1, int64(i-first))
		}
	}
	return m
}

// runs reads n numbers from 0 to n.
func (p *parser) runs(n int) (numbers []int) {
	for len(numbers) < n {
		flagged, length := p.index(2*n+2), int64(1)
		if flagged%2 == 1 {
			length = p.number(1, int64(n-len(numbers)))
		}
		for range length {
			numbers = append(numbers, flagged/2)
		}
	}
	return numbers
}

// withTree writes 0 as the owner of a terminal, so that all of them are one run.
func (m message) withTree(tree *ghtree.Tree[int64]) message {
	owners := make([]int, tree.Size())
	for v := range owners {
		if tree.Owner(v) != v {
			owners[v] = tree.Owner(v) + 1
		}
	}
	m = m.withRuns(owners)
	previous := 0
	for _, e := range tree.Edges() {
		m, previous = m.with(int64(e.U-previous), int64(e.V), e.Weight), e.U
	}
	return m
}

func (p *parser) tree(n int) (*ghtree.Tree[int64], error) {
	owners := p.runs(n)
	for v := range owners {
		if owners[v]--; owners[v] < 0 {
			owners[v] = v
		}
	}
	var edges []ghtree.Edge[int64]
	for u := 0; len(p.rest) > 0 && p.err == nil && len(edges) < n; {
		u += p.index(n - u)
		edges = append(edges, ghtree.Edge[int64]{U: u, V: p.index(n), Weight: p.number(0, maxWeight)})
	}
	if err := p.finish(); err != nil {
		return nil, err
	}
	tree, err := ghtree.NewTree(n, edges, owners)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	return tree, nil
}
