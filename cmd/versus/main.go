// Command versus times cuttree beside LEMON, and checks that their trees agree.
//
//	go run ./cmd/versus quick           the graphs on which LEMON takes seconds
//	go run ./cmd/versus full            all graphs; LEMON takes over a quarter of an hour
//	go run ./cmd/versus scale           cuttree alone, up to a million vertices
//	go run ./cmd/versus shapes          cuttree alone, on shapes that strain a flow
//	go run ./cmd/versus other BINARY    beside another build of cuttree, on the public files and some families
//	go run ./cmd/versus reading BINARY  reading lists of numbers, beside another build and python3's pandas
//	go run ./cmd/versus dense           mutual information of 1,000 channels
//	go run ./cmd/versus dense BINARY    the same of 400, beside another build
//
// It needs GNU time, and for LEMON g++ and liblemon-dev. It takes in the public graphs
// if CUTTREE_DATA names their directory. Each run is a process of its own.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
)

func main() {
	if err := dispatch(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "versus:", err)
		os.Exit(1)
	}
}

func dispatch(args []string) error {
	directory, err := os.MkdirTemp("", "versus")
	if err != nil {
		return err
	}
	defer os.RemoveAll(directory)
	if output, err := exec.Command("go", "build", "-o", directory, "github.com/cuttree/cuttree/cmd/cuttree").CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build cuttree: %w\n%s", err, output)
	}
	switch {
	case len(args) == 2 && args[0] == "other":
		return againstOther(directory, args[1])
	case len(args) == 2 && args[0] == "reading":
		return reading(directory, args[1])
	case len(args) == 2 && args[0] == "dense":
		return denseKinds(directory, 400, args[1])
	case len(args) != 1:
	case args[0] == "dense":
		return denseKinds(directory, 1000, "")
	case args[0] == "quick" || args[0] == "full":
		return againstLEMON(directory, args[0] == "full")
	case args[0] == "scale":
		return scale(directory)
	case args[0] == "shapes":
		return hardShapes()
	}
	return errors.New("name one of quick, full, scale, shapes and dense, or other, reading or dense and a binary")
}
