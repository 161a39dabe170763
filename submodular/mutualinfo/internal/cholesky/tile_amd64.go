//go:build !purego

package cholesky

import "golang.org/x/sys/cpu"

var solveTile = solveTilePortably

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		solveTile = solveTileAVX2
	}
}

// solveTileAVX2 is solveTilePortably, with fused multiplications and without checks of bounds.
//
//go:noescape
func solveTileAVX2(tile, left, above, triangle []float64)
