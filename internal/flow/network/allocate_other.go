//go:build !linux

package network

func allocate[T Arc | Vertex](length, room int) []T { return make([]T, length, room) }
