package ints

// Heap is a priority queue of elements. The zero Heap is empty.
type Heap []keyed

type keyed struct {
	element int
	key     float64
}

func (a keyed) before(b keyed) bool { return a.key < b.key || a.key == b.key && a.element < b.element }

// Push adds an element.
func (h *Heap) Push(element int, key float64) {
	*h = append(*h, keyed{element, key})
	for q, i := *h, len(*h)-1; i > 0 && q[i].before(q[(i-1)/2]); i = (i - 1) / 2 {
		q[i], q[(i-1)/2] = q[(i-1)/2], q[i]
	}
}

// Pop removes the element of least key, the lowest one if several tie.
func (h *Heap) Pop() (element int, key float64) {
	q, last := *h, len(*h)-1
	top := q[0]
	q[0], *h = q[last], q[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(q[i]) {
			break
		}
		q[i], q[child] = q[child], q[i]
	}
	return top.element, top.key
}
