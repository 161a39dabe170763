package main

import (
	"fmt"
	"slices"
)

// scale times two families at two sizes, with one worker and with two.
func scale(directory string) error {
	fmt.Printf("%-13s %8s %9s %7s %8s %10s %8s %11s\n", "graph", "vertices", "edges", "read s", "build s", "2 workers", "speedup", "bytes/edge")
	for _, name := range []string{"power-law-10", "grid"} {
		var seconds []float64
		for _, size := range []int{100_000, 1_000_000} {
			one, err := scaleOne(directory, entry{name: name, size: size})
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			seconds = append(seconds, one.Build)
		}
		fmt.Printf("ten times the edges take %.1f times as long\n", seconds[1]/seconds[0])
	}
	return nil
}

func scaleOne(directory string, e entry) (one result, err error) {
	g, err := e.graph()
	if err != nil {
		return one, err
	}
	in, err := save(directory, g)
	if err != nil {
		return one, err
	}
	if one, err = in.cuttree(1); err != nil {
		return one, err
	}
	two, err := in.cuttree(2)
	if err != nil {
		return one, err
	}
	fmt.Printf("%-13s %8d %9d %7.2f %8.2f %10.2f %8.2f %11.0f\n", e.name, in.vertices, in.edges, one.Read, one.Build, two.Build, one.Build/two.Build, one.peak/float64(in.edges))
	if !slices.Equal(one.tree.Edges(), two.tree.Edges()) {
		return one, fmt.Errorf("two workers give another tree on %d vertices", e.size)
	}
	return one, nil
}
