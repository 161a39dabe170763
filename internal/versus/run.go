package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/wholefile"
)

// contestant is the argument that makes this program cuttree's side of a run.
const contestant = "contestant"

// instance is a graph in a file that both sides read.
type instance struct {
	path            string
	vertices, edges int
}

func save(directory string, g *graphcut.Graph) (instance, error) {
	in := instance{filepath.Join(directory, "graph.txt"), g.Size(), g.EdgeCount()}
	return in, wholefile.Write(in.path, func(w io.Writer) error {
		listed := make([]bool, g.Size())
		for e := range g.Edges() {
			fmt.Fprintln(w, e.U, e.V, e.Weight)
			listed[e.U], listed[e.V] = true, true
		}
		for v := range listed {
			if !listed[v] {
				fmt.Fprintln(w, v, (v+1)%g.Size(), 0) // an edge list has no other way to name it
			}
		}
		return nil
	})
}

// contest reads and builds, and prints what the LEMON driver prints.
func contest(workers, path string) error {
	count, err := strconv.Atoi(workers)
	if err != nil {
		return err
	}
	start := time.Now()
	file, err := graphio.ReadFile(path, &graphio.Options{Format: graphio.EdgeList})
	if err != nil {
		return err
	}
	read := time.Since(start)
	tree, _, err := ghtree.Build(context.Background(), file.Graph, &ghtree.Options[int64]{Workers: count})
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	fmt.Fprintf(out, "%v\n%v\n", read.Seconds(), (time.Since(start) - read).Seconds())
	for _, e := range tree.Edges() {
		fmt.Fprintln(out, file.Labels[e.U], file.Labels[e.V], e.Weight)
	}
	status, err := os.ReadFile("/proc/self/status")
	out.Write(status)
	return cmp.Or(err, out.Flush())
}

// result is what one run printed.
type result struct {
	read, build float64 // seconds
	peak        float64 // bytes
	tree        *ghtree.Tree[int64]
}

func (in instance) cuttree(workers int) (result, error) {
	self, err := os.Executable()
	if err != nil {
		return result{}, err
	}
	return in.median(self, contestant, strconv.Itoa(workers))
}

// median runs a command up to five times, while that takes under ten seconds.
func (in instance) median(command ...string) (result, error) {
	var results []result
	for start := time.Now(); len(results) == 0 || len(results) < 5 && time.Since(start) < 10*time.Second; {
		r, err := in.run(command)
		if err != nil {
			return r, fmt.Errorf("%s: %w", filepath.Base(command[0]), err)
		}
		results = append(results, r)
	}
	slices.SortFunc(results, func(a, b result) int { return cmp.Compare(a.build, b.build) })
	return results[(len(results)-1)/2], nil
}

func (in instance) run(command []string) (r result, err error) {
	process := exec.Command(command[0], append(command[1:], strconv.Itoa(in.vertices), in.path)...)
	process.Stderr = os.Stderr
	output, err := process.Output()
	if err != nil {
		return r, err
	}
	text, edges := bytes.NewReader(output), make([]ghtree.Edge[int64], in.vertices-1)
	_, err = fmt.Fscan(text, &r.read, &r.build)
	for i := 0; i < len(edges) && err == nil; i++ {
		_, err = fmt.Fscan(text, &edges[i].U, &edges[i].V, &edges[i].Weight)
	}
	if _, peak, _ := bytes.Cut(output, []byte("VmHWM:")); err == nil {
		_, err = fmt.Sscan(string(peak), &r.peak)
	}
	if r.peak *= 1024; err == nil {
		r.tree, err = ghtree.NewTree(in.vertices, edges, nil)
	}
	return r, err
}
