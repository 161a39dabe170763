package csr

import "sync"

// scratch holds arrays of zeros, so that a small contraction of a large graph
// neither allocates nor clears anything large.
var scratch = sync.Pool{New: func() any { return new([]int32) }}

// WithLabels calls use with an array that holds i+1 for the members of
// groups[i], and 0 for the other of n elements.
func WithLabels(n int, groups [][]int, use func(label []int32)) {
	pooled := scratch.Get().(*[]int32)
	if len(*pooled) < n {
		*pooled = make([]int32, n)
	}
	label := (*pooled)[:n]
	for i, group := range groups {
		for _, v := range group {
			label[v] = int32(i + 1)
		}
	}
	use(label)
	for _, group := range groups {
		for _, v := range group {
			label[v] = 0
		}
	}
	scratch.Put(pooled)
}

// Contract merges each group into a vertex, and all other vertices into one
// more. It takes time in proportion to the edges at the groups.
func (g *Graph) Contract(groups [][]int) *Graph {
	rest := int32(len(groups))
	room := 0
	for _, group := range groups {
		arcs := int32(0)
		for _, v := range group {
			arcs += g.Start[v+1] - g.Start[v]
		}
		room += int(min(arcs, rest)) + 1
	}
	start, head, weight := make([]int32, 1, rest+2), make([]int32, room), make([]int64, room)
	var toRest []int32 // the arcs whose mates make the last row
	end := int32(0)
	WithLabels(g.Size(), groups, func(label []int32) {
		after := make([]int32, rest+1) // by label: one past the latest arc to it
		for i, group := range groups {
			first, own := end, int32(i+1)
			for _, v := range group {
				heads, weights := g.Row(v)
				for j, x := range heads {
					switch l := label[x]; {
					case l == own:
					case after[l] > first:
						weight[after[l]-1] += weights[j]
					default:
						head[end], weight[end] = l-1, weights[j]
						end++
						after[l] = end
					}
				}
			}
			if after[0] > first {
				toRest = append(toRest, own-1, after[0]-1)
			}
			start = append(start, end)
		}
	})
	for i := 0; i < len(toRest); i += 2 {
		from, arc := toRest[i], toRest[i+1]
		head[arc], head[end], weight[end] = rest, from, weight[arc]
		end++
	}
	return &Graph{append(start, end), head[:end], weight[:end]}
}
