package ghtree_test

import (
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

func reshuffled(f submodular.SymmetricSubmodular[int64], shuffle uint64) submodular.SymmetricSubmodular[int64] {
	return testkit.Opaque(testkit.Renamed(f, shuffle))
}
