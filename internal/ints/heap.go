package ints

// Keyed is an element of a Heap.
type Keyed[K int64 | float64] struct {
	Key           K
	Element, Rank int32
}

// Precedes puts higher keys first, and among equal keys lower ranks.
func (a Keyed[K]) Precedes(b Keyed[K]) bool {
	return a.Key > b.Key || a.Key == b.Key && a.Rank < b.Rank
}

// Heap is a binary heap, whose first element precedes the others. The zero Heap is empty.
type Heap[K int64 | float64] []Keyed[K]

// Push adds an element.
func (h *Heap[K]) Push(x Keyed[K]) {
	list := append(*h, x)
	i := len(list) - 1
	for i > 0 && x.Precedes(list[(i-1)/2]) {
		list[i] = list[(i-1)/2]
		i = (i - 1) / 2
	}
	list[i] = x
	*h = list
}

// Pop removes the first element.
func (h *Heap[K]) Pop() Keyed[K] {
	list := *h
	n := len(list) - 1
	first, last := list[0], list[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && list[child+1].Precedes(list[child]) {
			child++
		}
		if !list[child].Precedes(last) {
			break
		}
		list[i] = list[child]
		i = child
	}
	list[i] = last
	*h = list[:n]
	return first
}
