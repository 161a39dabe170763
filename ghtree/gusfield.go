package ghtree

import "slices"

// gusfield is Gusfield's algorithm (1990). It starts from a star, cuts each
// terminal s from its neighbour t in the whole function, and re-hangs from s
// those neighbours of t that fall on its side. The last step, which swaps s and
// t where t's own parent is among them, is what makes the sides right.
func (b *builder[V]) gusfield(p piece[V]) (*Tree[V], error) {
	cutPair, err := p.oracle.At("gusfield", 0).PairCutter()
	if err != nil {
		return nil, err
	}
	n, root := p.oracle.Size(), p.terminals[0]
	// Children share a family that names their parent, so that re-hanging costs
	// only the side of the cut that was returned.
	familyOf, parentOf, familyUnder := make([]int, n), []int{root}, make([]int, n)
	parent := func(e int) int { return parentOf[familyOf[e]] }
	weight := make([]V, n)
	for _, s := range p.terminals[1:] {
		t := parent(s)
		cut, err := cutPair(b.ctx, s, t)
		if err != nil {
			return nil, err
		}
		listed, other := s, t
		if !slices.Contains(cut.Side, s) {
			listed, other = t, s
		}
		old, fresh := familyOf[s], len(parentOf)
		parentOf = append(parentOf, listed)
		parentOf[old], familyUnder[other], familyUnder[listed] = other, old, fresh
		for _, e := range cut.Side {
			if familyOf[e] == old {
				familyOf[e] = fresh
			}
		}
		familyOf[s], weight[s] = familyUnder[t], cut.Value
		if t != root && slices.Contains(cut.Side, parent(t)) == (listed == s) {
			familyOf[s], familyOf[t] = familyOf[t], familyUnder[s]
			weight[s], weight[t] = weight[t], weight[s]
		}
		b.advance(1)
	}

	owner := make([]int, n)
	for e := range owner {
		owner[e] = parent(e)
	}
	var edges []Edge[V]
	for _, s := range p.terminals[1:] {
		edges = append(edges, Edge[V]{s, owner[s], weight[s]})
		owner[s] = s
	}
	return newTree(edges, owner), nil
}
