package main

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/cutquery"
	"github.com/cuttree/cuttree/graphcut/stream"
	"github.com/cuttree/cuttree/graphcut/twoparty"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/submodular/external"
)

// startModel returns the options for the graph that a model hides.
func (b *build) startModel(c *console, r *job.Run, s *source.Subject[int64]) (*ghtree.Options[int64], error) {
	request, err := b.request(c, &s.Labels)
	if err != nil {
		return nil, err
	}
	return job.StartBuild(r, s, request)
}

func pairsOf(n int) int64 { return int64(n) * int64(n-1) / 2 }

func (b *build) cutQuery(c *console, r *job.Run, f *source.Function) (*treeio.File, error) {
	if f.Exact == nil {
		return nil, cutquery.ErrNotAGraph
	}
	hidden := f.Exact
	if g, ok := hidden.F.(*graphcut.Graph); f.Server == nil && (!ok || hidden.Decimals != 0 || !isUnweighted(g)) {
		return nil, fmt.Errorf("%w; to ignore a graph's weights, pass --weight none", cutquery.ErrNotAGraph)
	}
	s := source.HiddenGraph(hidden.Labels.Names, 0)
	options, err := b.startModel(c, r, s)
	if err != nil {
		return nil, err
	}
	tree, stats, err := cutquery.Build(c.ctx, hidden.F, options)
	if errors.Is(err, external.ErrNotInteger) {
		return nil, cutquery.ErrNotAGraph
	}
	if err = r.Finish(err); err != nil {
		return nil, err
	}
	r.Costs.SparsifierEdges = &stats.SparsifierEdges
	c.Note(fmt.Sprintf("asked %s; asking every pair takes %d", phrase.Counted(stats.Queries, "query"), pairsOf(tree.Size())))
	return job.FinishBuild(r, s, tree), nil
}

func isUnweighted(g *graphcut.Graph) bool {
	for e := range g.Edges() {
		if e.Weight != 1 {
			return false
		}
	}
	return true
}

func (b *build) stream(c *console, r *job.Run) (*treeio.File, error) {
	if len(c.args) != 1 || !c.given("size") {
		return nil, misuse("--model stream takes one file of edges or updates, and --size")
	}
	if err := c.refuse("with --model stream", "oracle", "columns", "shrinkage", "group", "group-by", "ends", "label", "bipartite", "mirrored", "tolerance"); err != nil {
		return nil, err
	}
	if info, err := os.Stat(c.args[0]); c.args[0] == "-" || err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s cannot be read twice, as --model stream must; save it to a file", source.DisplayName(c.args[0]))
	}
	if b.size > stream.MaxVertices {
		return nil, misuse(fmt.Sprintf("--model stream takes at most %d vertices", stream.MaxVertices))
	}
	file := edgeStream{console: c, path: c.args[0], Reading: &b.Reading, n: b.size}
	s := source.HiddenGraph(source.Numbered(b.size), 0)
	options, err := b.startModel(c, r, s)
	if err != nil {
		return nil, err
	}
	tree, stats, err := stream.Build(c.ctx, b.size, file.pass, options)
	if errors.Is(err, errListedTwice) {
		c.Note("the file lists each edge from both ends; finding that out cost a pass")
		tree, stats, err = stream.Build(c.ctx, b.size, file.pass, options)
	}
	if err != nil {
		return nil, err
	}
	r.Costs.Passes, r.Costs.Updates, r.Costs.StoredBytes, r.Costs.SparsifierEdges = &file.passes, &stats.Updates, &stats.StoredBytes, &stats.SparsifierEdges
	c.Note(fmt.Sprintf("read %s in %s and held %d bytes; a bit matrix takes %d", phrase.Counted(stats.Updates, "update"), phrase.Counted(file.passes, "pass"), stats.StoredBytes, pairsOf(b.size)/8))
	return job.FinishBuild(r, s, tree), nil
}

func (b *build) twoParty(c *console, r *job.Run) (*treeio.File, error) {
	if len(c.args) != 2 {
		return nil, misuse("--model two-party takes two files, one for each party")
	}
	if err := c.refuse("with --model two-party", "oracle", "columns", "shrinkage", "group", "group-by", "tolerance"); err != nil {
		return nil, err
	}
	if err := checkSize(b.size); err != nil {
		return nil, err
	}
	parties, s, err := b.readParties(c, r)
	if err != nil {
		return nil, err
	}
	options, err := b.startModel(c, r, s)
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
	r.Costs.Bits, r.Costs.Messages, r.Costs.SparsifierEdges = &stats.Bits, int64(stats.Messages), &stats.SparsifierEdges
	c.Note(fmt.Sprintf("sent %d bits in %s; a bit matrix takes %d", stats.Bits, phrase.Counted(stats.Messages, "message"), pairsOf(tree.Size())))
	return job.FinishBuild(r, s, tree), nil
}

// readParties gives the two graphs the same vertices and the same unit.
func (b *build) readParties(c *console, r *job.Run) (parties [2]*graphcut.Graph, s *source.Subject[int64], err error) {
	var files [2]source.GraphFile
	for i := range files {
		if files[i], err = c.readGraph(&b.Reading, c.args[i]); err != nil {
			return parties, s, err
		}
		r.Costs.ReadSeconds += files[i].Seconds
	}
	names := source.Numbered(b.size)
	if first := (source.Labels{Names: files[0].Labels}); !c.given("size") {
		names = slices.Concat(first.Names, slices.DeleteFunc(slices.Clone(files[1].Labels), func(name string) bool {
			_, known := first.Place(name)
			return known
		}))
	}
	s = source.HiddenGraph(names, max(files[0].Graph.Decimals(), files[1].Graph.Decimals()))
	for i, file := range files {
		if parties[i], err = s.Labels.Renumber(file.Graph, file.Labels, s.Decimals); err != nil {
			return parties, s, fmt.Errorf("%s: %w", c.args[i], err)
		}
	}
	return parties, s, nil
}
