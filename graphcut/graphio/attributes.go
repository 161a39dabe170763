package graphio

// In some formats an edge has named attributes. Which of them is the weight shows only at
// the end of the file, so each edge keeps its best until then.

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/guess"
)

// attribute is the one of an edge's attributes that fits the weight best so far.
type attribute struct {
	name, value string
	rank, line  int
}

type pendingEdge struct {
	weight    graphcut.Weight
	u, v      int32
	rank      int8
	direction direction
}

type attributes struct {
	guess.Attributes
	pending    []pendingEdge
	hyperedges []pendingHyperedge
	faults     map[int]error // the first, by rank
}

// offer replaces best by an attribute that fits as well or better.
func (d *draft) offer(best *attribute, name, value string) {
	if value = strings.TrimSpace(value); value == "" {
		return
	}
	offered := attribute{name, value, d.attributes.Rank(name), d.Line}
	if offered.rank > 0 && offered.rank >= best.rank {
		*best, offered = offered, *best
	}
	if offered.name != "" && (offered.rank == 0 || offered.rank < best.rank) {
		d.attributes.Saw(offered.name, offered.value) // for a warning
	}
}

// hold keeps an edge until the weight's attribute is known.
func (d *draft) hold(u, v int, best attribute, way direction) error {
	d.attributes.pending = append(d.attributes.pending, pendingEdge{u: int32(u), v: int32(v), direction: way})
	d.reweigh(len(d.attributes.pending)-1, best)
	return d.checkRoom(len(d.attributes.pending))
}

// reweigh gives a pending edge an attribute, unless it has a better one.
func (d *draft) reweigh(i int, best attribute) {
	a := &d.attributes
	e := &a.pending[i]
	if best.rank == 0 {
		return
	}
	if a.Saw(best.name, best.value); best.rank < int(e.rank) {
		return
	}
	w, err := d.weigh([]byte(best.value), int(e.u), int(e.v))
	if e.weight, e.rank = w, int8(best.rank); err != nil && a.faults[best.rank] == nil {
		a.faults[best.rank] = &LineError{Line: best.line, Err: err}
	}
}

// release adds the pending edges.
func (d *draft) release() error {
	a := &d.attributes
	name, rank := a.Choose(&d.Notes)
	if err := a.faults[rank]; err != nil {
		return err
	}
	d.weightName = cmp.Or(d.weightName, name)
	for _, e := range a.pending {
		if rank == 0 || int(e.rank) != rank {
			e.weight = unit
			d.unweighed++
		}
		d.add(int(e.u), int(e.v), e.weight, e.direction)
	}
	a.pending = nil
	d.hyperedges = slices.Grow(d.hyperedges, len(a.hyperedges))
	for _, e := range a.hyperedges {
		weight := attribute{line: d.Line}
		if e.weight != nil && e.weight.rank == rank {
			weight = *e.weight
		}
		if err := d.addHyperedge(e.vertices, []byte(weight.value)); err != nil {
			return &LineError{Line: weight.line, Err: cmp.Or(errors.Unwrap(err), err)}
		}
	}
	a.hyperedges = nil
	return nil
}

// describeNode takes a node's attribute for its label, if the user has chosen that one or
// else it is among the format's own, which are in rising order of fit.
func (d *draft) describeNode(best *attribute, name, value string, usual ...string) {
	if d.Label != "" {
		usual = []string{d.Label}
	}
	for i, known := range usual {
		if strings.EqualFold(name, known) && value != "" && i+1 >= best.rank {
			*best = attribute{value: value, rank: i + 1}
		}
	}
}

func (d *draft) caption(v int, label attribute) {
	if label.rank > 0 {
		d.captions[v] = label.value
	}
}

type pendingHyperedge struct {
	vertices []int
	weight   *attribute // if it has one
}

func (d *draft) holdHyperedge(vertices []int, best attribute) error {
	e := pendingHyperedge{vertices: vertices}
	if best.rank > 0 {
		d.attributes.Saw(best.name, best.value)
		e.weight = new(best)
	}
	d.attributes.hyperedges = append(d.attributes.hyperedges, e)
	return d.checkRoom(len(d.attributes.hyperedges))
}
