// Package sketch approximates a symmetric submodular function by a graph, and finds
// the few elements in it that a cut depends on.
//
// A sketch only steers. It may lack ties, invent them or weigh them wrongly: that
// costs queries, and nothing may be concluded from it.
package sketch

// Graph is a sketch. Its vertices are the function's elements.
type Graph struct {
	arcsAt [][]int32
	// Tie i is the arc 2i and its reverse, 2i+1.
	head   []int32
	weight []float64 // by tie
}

// New returns a sketch of n elements without ties.
func New(n int) *Graph { return &Graph{arcsAt: make([][]int32, n)} }

// Size returns the number of elements.
func (g *Graph) Size() int { return len(g.arcsAt) }

// Add ties two elements with a positive weight.
func (g *Graph) Add(u, v int, weight float64) {
	arc := int32(len(g.head))
	g.arcsAt[u], g.arcsAt[v] = append(g.arcsAt[u], arc), append(g.arcsAt[v], arc+1)
	g.head, g.weight = append(g.head, int32(v), int32(u)), append(g.weight, weight)
}

// Ties yields the elements tied to e, each with the tie's weight.
func (g *Graph) Ties(e int) func(yield func(int, float64) bool) {
	return func(yield func(int, float64) bool) {
		for _, arc := range g.arcsAt[e] {
			if !yield(int(g.head[arc]), g.weight[arc/2]) {
				return
			}
		}
	}
}

// Classes is a partition of the elements. Routes and potentials treat a class as one
// vertex, and name it by its first element.
type Classes struct {
	first   []int32         // by element
	next    []int32         // the next element of the same class, or -1
	leaving map[int][]int32 // of the classes of several elements, once listed
}

// NewClasses groups n elements by a label from 0 to n-1.
func NewClasses(n int, label func(e int) int) Classes {
	c := Classes{make([]int32, n), make([]int32, n), map[int][]int32{}}
	last := make([]int32, n) // by label, counted from 1
	for e := range int32(n) {
		l := label(int(e))
		c.first[e], c.next[e] = e, -1
		if previous := last[l] - 1; previous >= 0 {
			c.first[e], c.next[previous] = c.first[previous], e
		}
		last[l] = e + 1
	}
	return c
}

// Of returns the class of an element.
func (c Classes) Of(e int) int { return int(c.first[e]) }

// Members returns the elements of some classes.
func (c Classes) Members(classes ...int) (members []int) {
	for _, class := range classes {
		for e := int32(class); e >= 0; e = c.next[e] {
			members = append(members, int(e))
		}
	}
	return members
}

// leaving returns the arcs that leave a class.
func (g *Graph) leaving(c Classes, class int) []int32 {
	if c.next[class] < 0 {
		return g.arcsAt[class]
	}
	arcs, listed := c.leaving[class]
	if !listed {
		for e := int32(class); e >= 0; e = c.next[e] {
			for _, arc := range g.arcsAt[e] {
				if g.entered(c, arc) != class {
					arcs = append(arcs, arc)
				}
			}
		}
		c.leaving[class] = arcs
	}
	return arcs
}

// entered returns the class that an arc enters.
func (g *Graph) entered(c Classes, arc int32) int { return c.Of(int(g.head[arc])) }
