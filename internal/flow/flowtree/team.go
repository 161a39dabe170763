package flowtree

import (
	"context"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// team is the finders of one piece. The first, the lead, has the piece's network. The others have
// copies, and repeat its edits before their next flows.
type team struct {
	lead      *finder
	helpers   []*finder
	distances *maxflow.Distances
	pool      pool

	edits       []edit // since the copies were last brought up to date
	editedSides []int32
}

// edit gives a vertex a level, after merging a side into it if there is one.
type edit struct {
	vertex int32
	level  int64
	side   []int32
}

func (e edit) apply(net *network.Network, merger *network.Merger) {
	if len(e.side) > 1 {
		merger.Merge(net, e.side)
	}
	net.Vertices[e.vertex].Level = e.level
}

// enlist gives each helper a copy of the network as it is now.
func (t *team) enlist(helpers []*worker) {
	for _, w := range helpers {
		w.finder.net = t.lead.net.Clone()
		t.helpers = append(t.helpers, &w.finder)
	}
	t.pool = newPool(1 + len(helpers))
}

// dismiss lets go of the networks.
func (t *team) dismiss() {
	t.pool.stop()
	t.lead.release()
	for _, f := range t.helpers {
		f.release()
	}
}

func (t *team) member(id int) *finder {
	if id == 0 {
		return t.lead
	}
	return t.helpers[id-1]
}

func (t *team) edit(e edit) {
	t.distances.NoteFinished(e.vertex, e.level, e.side)
	e.apply(t.lead.net, &t.lead.merger)
	if len(t.helpers) > 0 {
		start := len(t.editedSides)
		t.editedSides = append(t.editedSides, e.side...)
		e.side = t.editedSides[start:]
		t.edits = append(t.edits, e)
	}
}

// shareDistances readies the copies for a batch. A large one does without the way to its
// latest sinks, so that finding it need not hold up the helpers.
func (t *team) shareDistances(isLargeBatch bool) {
	if isLargeBatch {
		t.pool.run(t.refreshDistances)
	} else {
		t.distances.Update()
		for id := range 1 + len(t.helpers) {
			t.refreshDistances(id)
		}
	}
	t.distances.NoteRefreshed()
}

func (t *team) refreshDistances(id int) {
	f := t.member(id)
	f.distances = t.distances.Refresh(f.distances)
}

// findAll finds the cuts of a batch, and returns the work that took.
//
// Each finder skips the terminals that its own cuts have taken. A last pass then skips exactly
// those that one finder would have, and leaves their cuts unsought.
func (t *team) findAll(ctx context.Context, b *batch) (work int) {
	const cutsPerLook = 64 // at the context
	b.clearCuts()
	t.lead.start(&b.request)
	for _, f := range t.helpers {
		f.start(&b.request)
	}
	if len(t.helpers) > 0 && len(b.terminals) > 1 {
		t.findTogether(ctx, b)
	}
	t.distances.Update()
	taken := &t.lead.taken
	taken.reset(len(t.lead.net.Vertices))
	for i, v := range b.terminals {
		cut := &b.cuts[i]
		if i%cutsPerLook == cutsPerLook-1 && ctx.Err() != nil {
			taken.all = true
		}
		if taken.has(v) {
			*cut = maxflow.Cut{}
			continue
		}
		if cut.Kind == maxflow.Unsought {
			t.lead.find(ctx, v, cut)
		}
		taken.add(cut)
		work += cut.Work
	}
	return work
}

func (t *team) findTogether(ctx context.Context, b *batch) {
	const sharesPerFinder = 32
	terminals, cuts := b.terminals, b.cuts
	share := len(terminals)/(sharesPerFinder*(1+len(t.helpers))) + 1
	var claimed atomic.Int64
	t.pool.run(func(id int) {
		f := t.member(id)
		if f == t.lead {
			t.distances.Update()
		} else {
			for _, e := range t.edits {
				e.apply(f.net, &f.merger)
			}
		}
		f.taken.reset(len(f.net.Vertices))
		for ctx.Err() == nil {
			start := int(claimed.Add(int64(share))) - share
			if start >= len(terminals) {
				return
			}
			for i := start; i < min(start+share, len(terminals)); i++ {
				if !f.taken.has(terminals[i]) {
					f.find(ctx, terminals[i], &cuts[i])
					f.taken.add(&cuts[i])
				}
			}
		}
	})
	t.edits = t.edits[:0]
	t.editedSides = t.editedSides[:0]
}
