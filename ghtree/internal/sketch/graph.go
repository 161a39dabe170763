// Package sketch holds a graph that approximates a symmetric submodular function, and finds
// the few elements in it that a cut depends on.
//
// A sketch only steers. It may lack links, invent them or weigh them wrongly: that
// costs queries, and nothing may be concluded from it.
package sketch

// Settings tune the flows in the sketch, and change only the cost.
type Settings struct {
	// UsedDiscount scales the length of an arc into a vertex that the flow already uses.
	UsedDiscount float64
	// PreferWide is whether an arc with little room counts as long.
	PreferWide bool
	// Detail is the share of a flow that is left unsent in a doubtful sketch.
	Detail float64
	// A flow is given up after MostPasses readings of the sketch. Its proof then has to grow.
	MostPasses int
	// Potential is whether a call's elements follow the electrical flow.
	Potential bool
}

// Default returns the settings of the default method.
func Default() Settings {
	return Settings{UsedDiscount: 0.3, PreferWide: true, Detail: 1e-6, MostPasses: 256, Potential: true}
}

// Graph is a sketch. Its vertices are the function's elements.
type Graph struct {
	// Doubtful is set once the function has shown that it is not the sketch. Its many
	// faint links are then not worth a path each.
	Doubtful bool

	arcsAt [][]int32
	// Link i is the arc 2i and its reverse, 2i+1.
	head   []int32
	weight []float64 // by link
}

// New returns a sketch of n elements without links.
func New(n int) *Graph { return &Graph{arcsAt: make([][]int32, n)} }

// Size returns the number of elements.
func (g *Graph) Size() int { return len(g.arcsAt) }

// Add links two elements with a positive weight.
func (g *Graph) Add(u, v int, weight float64) {
	arc := int32(len(g.head))
	g.arcsAt[u], g.arcsAt[v] = append(g.arcsAt[u], arc), append(g.arcsAt[v], arc+1)
	g.head, g.weight = append(g.head, int32(v), int32(u)), append(g.weight, weight)
}

// Links yields the elements linked to e, each with the link's weight.
func (g *Graph) Links(e int) func(yield func(int, float64) bool) {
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

// Merge makes one class of some, in the time of their elements. It keeps the name of the first.
func (c Classes) Merge(classes ...int) {
	members := c.Members(classes...)
	for i, e := range members {
		delete(c.leaving, e)
		if c.first[e], c.next[e] = int32(classes[0]), -1; i > 0 {
			c.next[members[i-1]] = int32(e)
		}
	}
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
