package maxflow

import "slices"

// unlabelled is the label of a vertex that a global relabelling has yet to reach.
const unlabelled = unreachable + 1

// relabelGlobally gives the relabelled vertices their exact distances, and takes the labels of the
// others as they are. It is a breadth-first search whose seeds join in the order of their labels.
func (p *pushRelabel) relabelGlobally() {
	net, labels := p.flow.net, p.labels
	arcs := net.Arcs
	for _, v := range p.relabelled {
		if labels[v] != unreachable {
			labels[v] = unlabelled
		}
	}
	seeds := p.findSeeds()
	queue := p.queue[:0]
	work := 0
	for i := 0; i < len(queue) || len(seeds) > 0; {
		if len(seeds) > 0 && (i == len(queue) || int32(seeds[0]>>32) <= labels[queue[i]]+1) {
			v, label := int32(seeds[0]), int32(seeds[0]>>32)
			seeds = seeds[1:]
			if labels[v] == unlabelled {
				labels[v] = label
				queue = append(queue, v)
			}
			continue
		}
		row := net.Row(queue[i])
		label := labels[queue[i]] + 1
		work += len(row)
		i++
		for j := range row {
			a := &row[j]
			if labels[a.Head] == unlabelled && arcs[a.Mate].Residual > 0 {
				labels[a.Head] = label
				queue = append(queue, a.Head)
			}
		}
	}
	for _, v := range p.relabelled {
		labels[v] = min(labels[v], unreachable)
	}
	p.queue = queue
	p.flow.work += work
	p.relabelWork = 0
}

// findSeeds returns the unlabelled vertices with an arc to a labelled one, in order. Each holds the
// label that this gives it in its high half.
func (p *pushRelabel) findSeeds() []uint64 {
	net, labels := p.flow.net, p.labels
	seeds := p.seeds[:0]
	work := 0
	for _, v := range p.relabelled {
		if labels[v] == unreachable {
			continue
		}
		row := net.Row(v)
		lowest := int32(unreachable)
		for i := range row {
			lowest = min(lowest, labelAcross(&row[i], labels))
		}
		work += len(row)
		if lowest < unreachable {
			seeds = append(seeds, uint64(lowest+1)<<32|uint64(v))
		}
	}
	slices.Sort(seeds)
	p.seeds = seeds
	p.flow.work += work
	return seeds
}

// findCutBelow reports whether the vertices that can reach no sink are a cut below a value, and then
// makes that the flow's.
func (p *pushRelabel) findCutBelow(below int64) bool {
	f := p.flow
	side := p.queue[:0]
	value := f.limit
	for _, v := range p.relabelled {
		if p.labels[v] == unreachable {
			side = append(side, v)
			value -= p.states[v].excess
		}
	}
	p.queue = side
	if value >= below {
		return false
	}
	f.value = value
	f.side = side
	return true
}

// listSourceSide lists all that the source and the excess can reach. If that holds a sink, the labels have misled.
func (p *pushRelabel) listSourceSide() outcome {
	f := p.flow
	vertices := f.net.Vertices
	side := p.queue[:0]
	mark := f.net.NewPhase()
	for _, v := range p.relabelled {
		if p.states[v].excess > 0 || v == f.source {
			side = append(side, v)
			vertices[v].Mark = mark
		}
	}
	for i := 0; i < len(side); i++ {
		if p.labels[side[i]] == 0 {
			return givenUp
		}
		for _, a := range f.net.Row(side[i]) {
			if a.Residual > 0 && vertices[a.Head].Mark < mark {
				side = append(side, a.Head)
				vertices[a.Head].Mark = mark
			}
		}
	}
	p.queue = side
	f.side = side
	return sourceCutOff
}

// findPivotSide reports whether a search of so much work shows that no excess can reach the pivot.
// Without it, a flow would flood all the rest to find a small side there.
func (p *pushRelabel) findPivotSide(budget int) bool {
	f, b := p.flow, &p.backward
	net := f.net
	mark := net.NewPhase()
	b.start(net, f.pivot, mark)
	for ; !b.ranOut(); b.expanded++ {
		v := b.marked[b.expanded]
		b.work += net.Width(v)
		if b.work > budget || p.states[v].excess > 0 || v == f.source {
			return false
		}
		for _, a := range net.Row(v) {
			x := &net.Vertices[a.Head]
			if x.Mark < mark && net.Arcs[a.Mate].Residual > 0 {
				x.Mark = mark
				b.marked = append(b.marked, a.Head)
			}
		}
	}
	f.side = b.marked
	return true
}
