package sketch

import (
	"iter"
)

// mostPartners is how many elements after it in a term an element is linked to.
const mostPartners = 4

// Terms says which elements share a term of a sum.
type Terms struct {
	elements [][]int32 // by term
	at       [][]int32 // by element, its terms
	seen     []int     // by term, the latest search that has read it
	search   int
}

// FromSupports returns the sketch of a sum, without a query. Each term spreads what an element
// costs alone in it evenly over that element's links.
func FromSupports(n int, supports iter.Seq2[[]int, []float64]) (*Graph, *Terms) {
	g, terms, linkOf := New(n), &Terms{at: make([][]int32, n)}, map[[2]int32]int{}
	for elements, alone := range supports {
		size, own := len(elements), make([]int32, len(elements))
		for i, u := range elements {
			own[i], terms.at[u] = int32(u), append(terms.at[u], int32(len(terms.elements)))
			for step := 1; step <= min(size/2, mostPartners) && (2*step < size || i < step); step++ {
				j := (i + step) % size
				v, weight := elements[j], min(alone[i], alone[j])/float64(min(size-1, 2*mostPartners))
				pair := [2]int32{int32(min(u, v)), int32(max(u, v))}
				if link, known := linkOf[pair]; known {
					g.weight[link] += max(weight, 0)
				} else if u != v && weight > 0 {
					linkOf[pair] = len(g.weight)
					g.Add(u, v, weight)
				}
			}
		}
		terms.elements = append(terms.elements, own)
	}
	terms.seen = make([]int, len(terms.elements))
	return g, terms
}

// Around yields the elements that share a term with some, perhaps several times each.
func (t *Terms) Around(elements []int) iter.Seq[int] {
	return func(yield func(int) bool) {
		t.search++
		for _, e := range elements {
			for _, term := range t.at[e] {
				for i := 0; t.seen[term] < t.search && i < len(t.elements[term]); i++ {
					if !yield(int(t.elements[term][i])) {
						return
					}
				}
				t.seen[term] = t.search
			}
		}
	}
}
