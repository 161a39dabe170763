package flow

// ranked is a vertex with a value. Ties go to the lower rank.
type ranked struct {
	value        int64
	vertex, rank int32
}

func (a ranked) precedes(b ranked) bool {
	return a.value > b.value || a.value == b.value && a.rank < b.rank
}

// heap has the highest value first. The float keys of ints.Heap would round the values, and know no rank.
type heap []ranked

func (h *heap) push(x ranked) {
	list, i := append(*h, x), len(*h)
	for ; i > 0 && x.precedes(list[(i-1)/2]); i = (i - 1) / 2 {
		list[i] = list[(i-1)/2]
	}
	list[i], *h = x, list
}

func (h *heap) pop() ranked {
	list, n := *h, len(*h)-1
	top, x, i := list[0], list[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && list[child+1].precedes(list[child]) {
			child++
		}
		if !list[child].precedes(x) {
			break
		}
		list[i] = list[child]
	}
	list[i], *h = x, list[:n]
	return top
}
