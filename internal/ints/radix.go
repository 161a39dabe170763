package ints

import (
	"cmp"
	"math/bits"
	"slices"
)

// SortByKey sorts indices by their keys and keeps the order of ties. It takes a
// linear pass for every 11 bits in which the keys differ.
func SortByKey(indices []int32, key func(int32) uint64) {
	const digitBits, digitMask = 11, 1<<11 - 1
	if len(indices) < 1<<7 {
		slices.SortStableFunc(indices, func(a, b int32) int { return cmp.Compare(key(a), key(b)) })
		return
	}
	type entry struct {
		key   uint64
		index int32
	}
	from, to, varying := make([]entry, len(indices)), make([]entry, len(indices)), uint64(0)
	for j, i := range indices {
		from[j] = entry{key(i), i}
		varying |= from[j].key ^ from[0].key
	}
	for ; varying != 0; from, to = to, from {
		shift := bits.TrailingZeros64(varying)
		varying &^= digitMask << shift
		var next [1 << digitBits]int32
		for _, e := range from {
			next[e.key>>shift&digitMask]++
		}
		total := int32(0)
		for digit, count := range next {
			next[digit], total = total, total+count
		}
		for _, e := range from {
			digit := e.key >> shift & digitMask
			to[next[digit]] = e
			next[digit]++
		}
	}
	for j, e := range from {
		indices[j] = e.index
	}
}
