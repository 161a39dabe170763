//go:build !linux

package flow

func large[T arc | vertex](length, room int) []T { return make([]T, length, room) }
