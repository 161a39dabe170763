// This is about the smallest program that builds a tree.
package main

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/submodular"
)

func main() {
	f := submodular.Func(6, func(s submodular.Set) int64 { return int64(s.Len() * (6 - s.Len())) })
	tree, _, err := ghtree.Build(context.Background(), f, nil)
	if err != nil {
		panic(err)
	}
	fmt.Println(tree.Value(0, 1))
}
