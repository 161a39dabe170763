package flowtree

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// ordering finds the strong components among the vertices that only some sides have, by Gabow's path-based search.
// That closes each component after all that it needs.
type ordering struct {
	residual *residual
	index    []int32 // by vertex, its place in open, counted from 1; or closed
	class    []int32 // by closed vertex, its component

	open   []int32 // the vertices that have no component yet
	starts []int32 // the places in open at which components may begin

	// standsFor has, by component, the classes that a side with it must have. That is its own, unless it has only added vertices.
	standsFor [][]int
	classes   [][]int
	needs     [][]int
}

const closed = -1

func (o *ordering) classesOf(between []int32) (classes, needs [][]int) {
	o.standsFor, o.classes, o.needs = nil, nil, nil
	for _, v := range between {
		if o.index[v] == 0 {
			o.search(v)
		}
	}
	for _, v := range between {
		o.index[v] = 0
	}
	dropImplied(o.needs)
	return o.classes, o.needs
}

func (o *ordering) follows(a network.Arc) bool {
	return o.residual.isOpen(a) && o.residual.placeOf(a.Head) == inSome
}

func (o *ordering) search(root int32) {
	type step struct {
		vertex int32
		arcs   []network.Arc // yet to follow
	}
	var path []step
	enter := func(v int32) {
		o.open = append(o.open, v)
		o.index[v] = int32(len(o.open))
		o.starts = append(o.starts, o.index[v])
		path = append(path, step{v, o.residual.net.Row(v)})
	}
	for enter(root); len(path) > 0; {
		last := &path[len(path)-1]
		if len(last.arcs) == 0 {
			o.leave(last.vertex)
			path = path[:len(path)-1]
			continue
		}
		a := last.arcs[0]
		last.arcs = last.arcs[1:]
		switch at := o.index[a.Head]; {
		case !o.follows(a) || at == closed:
		case at == 0:
			enter(a.Head)
		default:
			for o.starts[len(o.starts)-1] > at {
				o.starts = o.starts[:len(o.starts)-1]
			}
		}
	}
}

// leave closes the component that begins at v, if one does.
func (o *ordering) leave(v int32) {
	start := o.index[v]
	if o.starts[len(o.starts)-1] != start {
		return
	}
	component := o.open[start-1:]
	o.open = o.open[:start-1]
	o.starts = o.starts[:len(o.starts)-1]
	needs := o.needsOf(component)
	var own []int
	for _, u := range component {
		o.index[u] = closed
		o.class[u] = int32(len(o.standsFor))
		if !o.residual.net.Vertices[u].IsAdded() {
			own = append(own, int(u))
		}
	}
	if own == nil {
		o.standsFor = append(o.standsFor, needs)
		return
	}
	o.standsFor = append(o.standsFor, []int{len(o.classes)})
	o.classes = append(o.classes, own)
	o.needs = append(o.needs, needs)
}

func (o *ordering) needsOf(component []int32) (needs []int) {
	for _, v := range component {
		for _, a := range o.residual.net.Row(v) {
			if o.follows(a) && o.index[a.Head] == closed {
				needs = append(needs, o.standsFor[o.class[a.Head]]...)
			}
		}
	}
	slices.Sort(needs)
	return slices.Compact(needs)
}

// dropImplied takes out the needs that follow from others. No way is known to do that in linear time, so it stops
// after some passes.
func dropImplied(needs [][]int) {
	const freeWork, passes = 1 << 20, 16
	budget := freeWork
	impliedBy := make([]int, len(needs)) // the latest class, counted from 1
	var stack []int
	for class, direct := range needs {
		budget += passes * len(direct)
		if len(direct) < 2 || budget < 0 {
			continue
		}
		for stack = append(stack, direct...); len(stack) > 0; {
			implied := needs[stack[len(stack)-1]]
			stack = stack[:len(stack)-1]
			budget -= len(implied)
			for _, other := range implied {
				if other >= direct[0] && impliedBy[other] != class+1 {
					impliedBy[other] = class + 1
					stack = append(stack, other)
				}
			}
		}
		needs[class] = slices.DeleteFunc(direct, func(other int) bool { return impliedBy[other] == class+1 })
	}
}
