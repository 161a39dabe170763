package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net"
	"os"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/cutquery"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/graphcut/stream"
	"github.com/cuttree/cuttree/graphcut/twoparty"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular/external"
)

// modelSubject stands for a graph that only its model sees. The minimizers are
// those of its star graph.
func modelSubject(names []string, decimals int) subject[int64] {
	s := subject[int64]{kind: "cut", labels: labels{names: names}, decimals: decimals, minimizers: map[string]sfm.Minimizer[int64]{"auto": nil}}
	maps.Copy(s.minimizers, flowMinimizers())
	return s
}

func pairsOf(n int) int64 { return int64(n) * int64(n-1) / 2 }

func (b *build) cutQuery(c *console, f *function) (*treeio.File, error) {
	if f.exact == nil {
		return nil, cutquery.ErrNotAGraph
	}
	hidden := f.exact
	if g, ok := hidden.f.(*graphcut.Graph); f.oracle == nil && (!ok || hidden.decimals != 0 || !isUnweighted(g)) {
		return nil, fmt.Errorf("%w; to ignore a graph's weights, pass --weight none", cutquery.ErrNotAGraph)
	}
	s := modelSubject(hidden.labels.names, 0)
	options, err := startBuild(c, b, s)
	if err != nil {
		return nil, err
	}
	tree, stats, err := cutquery.Build(c.ctx, hidden.f, options)
	if errors.Is(err, external.ErrNotInteger) {
		return nil, cutquery.ErrNotAGraph
	}
	if err = f.finish(err); err != nil {
		return nil, err
	}
	b.spent.SparsifierEdges = &stats.SparsifierEdges
	c.note(fmt.Sprintf("asked %s; asking every pair takes %d", textio.Counted(stats.Queries, "query"), pairsOf(tree.Size())))
	return finishBuild(c, b, s, tree), nil
}

func isUnweighted(g *graphcut.Graph) bool {
	for e := range g.Edges() {
		if e.Weight != 1 {
			return false
		}
	}
	return true
}

func (b *build) stream(c *console) (*treeio.File, error) {
	if len(c.args) != 1 || !c.given("size") {
		return nil, misuse("--model stream takes one file of edges or updates, and --size")
	}
	if err := c.refuse("with --model stream", "oracle", "columns", "ends", "label", "bipartite", "mirrored", "tolerance"); err != nil {
		return nil, err
	}
	if info, err := os.Stat(c.args[0]); c.args[0] == "-" || err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s cannot be read twice, as --model stream must; save it to a file", displayName(c.args[0]))
	}
	if b.size > stream.MaxVertices {
		return nil, misuse(fmt.Sprintf("--model stream takes at most %d vertices", stream.MaxVertices))
	}
	file := edgeStream{console: c, path: c.args[0], reading: &b.reading, n: b.size}
	s := modelSubject(numbered(b.size), 0)
	options, err := startBuild(c, b, s)
	if err != nil {
		return nil, err
	}
	tree, stats, err := stream.Build(c.ctx, b.size, file.pass, options)
	if errors.Is(err, errListedTwice) {
		c.note("the file lists each edge from both ends; finding that out cost a pass")
		tree, stats, err = stream.Build(c.ctx, b.size, file.pass, options)
	}
	if err != nil {
		return nil, err
	}
	b.spent.Passes, b.spent.Updates, b.spent.StoredBytes, b.spent.SparsifierEdges = &file.passes, &stats.Updates, &stats.StoredBytes, &stats.SparsifierEdges
	c.note(fmt.Sprintf("read %s in %s and held %d bytes; a bit matrix takes %d", textio.Counted(stats.Updates, "update"), textio.Counted(file.passes, "pass"), stats.StoredBytes, pairsOf(b.size)/8))
	return finishBuild(c, b, s, tree), nil
}

func (b *build) twoParty(c *console) (*treeio.File, error) {
	if len(c.args) != 2 {
		return nil, misuse("--model two-party takes two files, one for each party")
	}
	if err := c.refuse("with --model two-party", "oracle", "columns", "tolerance"); err != nil {
		return nil, err
	}
	if err := checkSize(b.size); err != nil {
		return nil, err
	}
	parties, s, err := b.readParties(c)
	if err != nil {
		return nil, err
	}
	options, err := startBuild(c, b, s)
	if err != nil {
		return nil, err
	}
	leader, follower := net.Pipe()
	var following errgroup.Group
	following.Go(func() error {
		defer follower.Close()
		_, _, err := twoparty.Follow(c.ctx, follower, parties[1])
		return err
	})
	tree, stats, err := twoparty.Lead(c.ctx, leader, parties[0], options)
	leader.Close()
	if err = cmp.Or(err, following.Wait()); err != nil {
		return nil, err
	}
	b.spent.Bits, b.spent.messages, b.spent.SparsifierEdges = &stats.Bits, int64(stats.Messages), &stats.SparsifierEdges
	c.note(fmt.Sprintf("sent %d bits in %s; a bit matrix takes %d", stats.Bits, textio.Counted(stats.Messages, "message"), pairsOf(tree.Size())))
	return finishBuild(c, b, s, tree), nil
}

// readParties gives the two graphs the same vertices and the same unit.
func (b *build) readParties(c *console) (parties [2]*graphcut.Graph, s subject[int64], err error) {
	var files [2]*graphio.File
	for i := range files {
		if files[i], err = b.graph(c, c.args[i]); err != nil {
			return parties, s, err
		}
	}
	names := numbered(b.size)
	if first := (labels{names: files[0].Labels}); !c.given("size") {
		names = slices.Concat(first.names, slices.DeleteFunc(slices.Clone(files[1].Labels), func(name string) bool {
			_, known := first.place(name)
			return known
		}))
	}
	s = modelSubject(names, max(files[0].Graph.Decimals(), files[1].Graph.Decimals()))
	for i, file := range files {
		if parties[i], err = s.labels.renumber(file.Graph, file.Labels, s.decimals); err != nil {
			return parties, s, fmt.Errorf("%s: %w", c.args[i], err)
		}
	}
	return parties, s, nil
}
