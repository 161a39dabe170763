package ints

import "slices"

// Partition is a union-find structure over 0, …, n-1. It holds each element's
// parent, or for a root the size of its class, negated.
type Partition []int32

// NewPartition puts each of n elements in a class of its own.
func NewPartition(n int) Partition { return slices.Repeat(Partition{-1}, n) }

// Find returns the root of e's class.
func (p Partition) Find(e int) int {
	for p[e] >= 0 {
		if grandparent := p[p[e]]; grandparent >= 0 {
			p[e] = grandparent
		}
		e = int(p[e])
	}
	return e
}

// Union joins the classes of a and b, the smaller under the larger. It returns
// their former roots, the surviving one first; they are equal if nothing changed.
func (p Partition) Union(a, b int) (root, absorbed int) {
	a, b = p.Find(a), p.Find(b)
	if a == b {
		return a, b
	}
	if p[a] > p[b] {
		a, b = b, a
	}
	p[a] += p[b]
	p[b] = int32(a)
	return a, b
}

// Classes returns the classes of at least minSize elements, each in rising
// order, ordered by their first element.
func (p Partition) Classes(minSize int) [][]int {
	var classes [][]int
	position := make([]int, len(p)) // by root, counted from 1
	for e := range p {
		root := p.Find(e)
		if int(-p[root]) < minSize {
			continue
		}
		if position[root] == 0 {
			classes = append(classes, make([]int, 0, -p[root]))
			position[root] = len(classes)
		}
		classes[position[root]-1] = append(classes[position[root]-1], e)
	}
	return classes
}
