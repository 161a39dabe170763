//go:build !amd64 || purego

package cholesky

var solveTile = solveTilePortably
