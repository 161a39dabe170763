package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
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
	"github.com/cuttree/cuttree/internal/wholefile"
)

const (
	timeLimit = 5 * time.Minute
	timedOut  = 124 // the exit code of timeout(1)
)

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

// result is what one run gave.
type result struct {
	Read  float64 `json:"read_seconds"`
	Build float64 `json:"build_seconds"`
	peak  float64 // bytes
	tree  *ghtree.Tree[int64]
}

// file returns the path of a file beside the graph.
func (in instance) file(name string) string { return filepath.Join(filepath.Dir(in.path), name) }

func (in instance) cuttree(workers int) (result, error) {
	return in.median(in.file("cuttree"), "build", "-q", "--format", "edgelist", "--workers", strconv.Itoa(workers), in.path, "--stats", in.file("stats"))
}

func (in instance) lemon() (result, error) {
	return in.median(in.file("lemon"), strconv.Itoa(in.vertices), in.path, in.file("stats"))
}

// median runs a command up to five times, while that takes under half a minute.
func (in instance) median(command ...string) (result, error) {
	var results []result
	for start := time.Now(); len(results) < 5 && time.Since(start) < 30*time.Second; {
		r, err := in.run(command)
		if err != nil {
			return r, fmt.Errorf("%s: %w", filepath.Base(command[0]), err)
		}
		results = append(results, r)
	}
	slices.SortFunc(results, func(a, b result) int { return cmp.Compare(a.Build, b.Build) })
	return results[len(results)/2], nil
}

// run goes through GNU time, since a child of this process would inherit its peak.
func (in instance) run(command []string) (r result, err error) {
	limit := strconv.Itoa(int(timeLimit.Seconds()))
	process := exec.Command("time", append([]string{"-q", "-f", "%M", "-o", in.file("peak"), "timeout", limit}, command...)...)
	process.Stderr = os.Stderr
	output, err := process.Output()
	if process.ProcessState.ExitCode() == timedOut {
		return r, context.DeadlineExceeded
	}
	if err != nil {
		return r, err
	}
	text, edges := bytes.NewReader(output), make([]ghtree.Edge[int64], in.vertices-1)
	for i := 0; i < len(edges) && err == nil; i++ {
		_, err = fmt.Fscan(text, &edges[i].U, &edges[i].V, &edges[i].Weight)
	}
	stats, noStats := os.ReadFile(in.file("stats"))
	peak, noPeak := os.ReadFile(in.file("peak"))
	if err := cmp.Or(err, noStats, noPeak, json.Unmarshal(stats, &r), json.Unmarshal(peak, &r.peak)); err != nil {
		return r, err
	}
	r.peak *= 1024
	r.tree, err = ghtree.NewTree(in.vertices, edges, nil)
	return r, err
}
