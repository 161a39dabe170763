package ints

import "math/bits"

// SortByKey sorts indices by their keys and keeps the order of ties. It takes a
// linear pass for every 11 bits in which the keys differ.
func SortByKey(indices []int32, keys []uint64) {
	const digitBits, digitMask = 11, 1<<11 - 1
	varying := uint64(0)
	for _, i := range indices {
		varying |= keys[i] ^ keys[indices[0]]
	}
	from, to := indices, make([]int32, len(indices))
	for varying != 0 {
		shift := bits.TrailingZeros64(varying)
		varying &^= digitMask << shift
		var next [digitMask + 1]int32
		for _, i := range from {
			next[keys[i]>>shift&digitMask]++
		}
		total := int32(0)
		for digit, count := range next {
			next[digit], total = total, total+count
		}
		for _, i := range from {
			digit := keys[i] >> shift & digitMask
			to[next[digit]] = i
			next[digit]++
		}
		from, to = to, from
	}
	copy(indices, from)
}
