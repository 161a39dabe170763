package flowtree

import "slices"

// members links the vertices of each group, from the one that names it. The last has -1.
type members []int32

// newMembers takes the group of each vertex, or -1.
func newMembers(group []int32) members {
	m := members(slices.Repeat([]int32{-1}, len(group)))
	for v, first := range group {
		if first >= 0 && first != int32(v) {
			m.add(int32(v), first)
		}
	}
	return m
}

func (m members) add(v, first int32) {
	m[v] = m[first]
	m[first] = v
}
