package modelled

// A flow of the value F leaves a residual network, in which a cut of the value c has the capacity c - F. So no cut
// below a ceiling has arcs out of it whose capacities add up to the gap, which is the ceiling less F. It therefore parts no
// two sets with so much capacity in each direction. From the source's side, and into the sink's, one direction is enough.

import (
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

// classes are sets of vertices that no cut below a ceiling splits. Each is named by its first.
type classes struct {
	net          *network.Network
	source, sink int
	members      [][]int // nil for a vertex that names no class
	classOf      []int

	// These serve the class that grows.
	ties    []tie // by class
	touched []int
}

// tie is the residual capacity from the class that grows to another, and back.
type tie struct{ out, in uint64 }

func newClasses(net *network.Network, source int, sinks []int) *classes {
	n := len(net.Vertices)
	c := &classes{net: net, source: source, sink: sinks[0], members: ints.Singletons(ints.Range(n)), classOf: ints.Range(n), ties: make([]tie, n)}
	for _, v := range sinks[1:] {
		c.join(c.sink, v)
	}
	return c
}

func (c *classes) join(class, other int) {
	for _, v := range c.members[other] {
		c.classOf[v] = class
	}
	c.members[class] = append(c.members[class], c.members[other]...)
	c.members[other] = nil
}

func (c *classes) isOpen(class int) bool {
	return c.members[class] != nil && class != c.source && class != c.sink
}

// merge goes on while any class grows.
func (c *classes) merge(gap uint64) {
	for grew := true; grew; {
		c.grow(c.sink, func(t tie) bool { return t.in >= gap })
		c.grow(c.source, func(t tie) bool { return t.out >= gap })
		grew = false
		for class := range c.members {
			if c.isOpen(class) && c.grow(class, func(t tie) bool { return min(t.in, t.out) >= gap }) {
				grew = true
			}
		}
	}
}

// grow reports whether a class has taken in any open one.
func (c *classes) grow(class int, holds func(tie) bool) bool {
	before := len(c.members[class])
	for i := 0; i < len(c.members[class]); i++ {
		for _, a := range c.net.Row(int32(c.members[class][i])) {
			other := c.classOf[a.Head]
			if other == class || !c.isOpen(other) {
				continue
			}
			t := &c.ties[other]
			if *t == (tie{}) {
				c.touched = append(c.touched, other)
			}
			t.out += a.Residual
			t.in += c.net.Arcs[a.Mate].Residual
			if holds(*t) {
				c.join(class, other)
			}
		}
	}
	for _, other := range c.touched {
		c.ties[other] = tie{}
	}
	c.touched = c.touched[:0]
	return len(c.members[class]) > before
}

// open returns the source's class, and all others but the sink's.
func (c *classes) open() (inside []int, free [][]int) {
	for class, members := range c.members {
		if c.isOpen(class) {
			free = append(free, members)
		}
	}
	return c.members[c.source], free
}
