package submodular

import "sync"

// Connectivity returns the connectivity function g(S) + g(V∖S) - g(V) of a submodular g, which is symmetric and
// submodular. Of a matroid's rank it is the matroid's connectivity, and of an entropy the mutual information.
//
// A run asks g itself, with all its [Abilities]. Each evaluation of g is one query, so a value takes two, and
// g(V) one more in each run. A journal keeps g's answers. A tolerance is theirs too, and the stats give three times that.
func Connectivity[V Value](g Submodular[V]) SymmetricSubmodular[V] {
	whole := sync.OnceValue(func() V { return g.Eval(NewSet(g.Size()).Complement()) })
	return &connectivity[V]{g: g, whole: whole}
}

type connectivity[V Value] struct {
	g     SymmetricSubmodular[V]
	whole func() V
}

func (c *connectivity[V]) Size() int          { return c.g.Size() }
func (c *connectivity[V]) Err() error         { return AbilitiesOf(c.g).Err() }
func (c *connectivity[V]) Tolerance() float64 { return 3 * AbilitiesOf(c.g).Tolerance() }

func (c *connectivity[V]) Eval(s Set) V { return c.g.Eval(s) + c.g.Eval(s.Complement()) - c.whole() }

func (c *connectivity[V]) Contract(groups [][]int) SymmetricSubmodular[V] {
	return Connectivity[V](Contract(c.g, groups))
}

// ConnectivityOf is how package sfm finds g.
func (c *connectivity[V]) ConnectivityOf() Submodular[V] { return c.g }
