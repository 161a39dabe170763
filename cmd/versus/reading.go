package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/cuttree/cuttree/internal/wholefile"
)

const (
	listedEdges    = 2_000_000
	listedVertices = 200_000
	gridSide       = 1000
)

// list is a plain list of numbers.
type list struct {
	name, separator string
	line            func(i int, random *rand.Rand) string
}

var lists = []list{
	{"random pairs", " ", func(_ int, r *rand.Rand) string {
		return fmt.Sprint(r.IntN(listedVertices), r.IntN(listedVertices))
	}},
	{"sorted, with tabs", "\t", func(i int, r *rand.Rand) string {
		return fmt.Sprint(i/(listedEdges/listedVertices), "\t", r.IntN(listedVertices))
	}},
	{"a grid", " ", func(i int, _ *rand.Rand) string { return fmt.Sprint(i/2, i/2+[]int{1, gridSide}[i%2]) }},
	{"CSV with whole weights", ",", func(_ int, r *rand.Rand) string {
		return fmt.Sprintf("%d,%d,%d", r.IntN(listedVertices), r.IntN(listedVertices), 1+r.IntN(99))
	}},
	{"decimal weights", " ", func(_ int, r *rand.Rand) string {
		return fmt.Sprintf("%d %d %.4f", r.IntN(listedVertices), r.IntN(listedVertices), r.Float64())
	}},
	{"ids of 12 digits", " ", func(_ int, r *rand.Rand) string {
		const first, step = 100_000_000_000, 1_000_003
		return fmt.Sprint(first+step*r.Int64N(listedVertices), first+step*r.Int64N(listedVertices))
	}},
}

func (l list) write(w io.Writer) error {
	buffered, random := bufio.NewWriter(w), rand.New(rand.NewPCG(1, 2))
	for i := range listedEdges {
		fmt.Fprintln(buffered, l.line(i, random))
	}
	return buffered.Flush()
}

// pandasScript times only the call, which gives columns of numbers and no graph.
const pandasScript = `import json, pandas, sys, time
start = time.perf_counter()
pandas.read_csv(sys.argv[1], sep=sys.argv[2], header=None)
json.dump({"read_seconds": time.perf_counter() - start}, open(sys.argv[3], "w"))`

// reading runs two binaries and pandas in turns, and takes the least time of each.
func reading(directory, other string) error {
	const turns = 5
	path, stats := filepath.Join(directory, "list.txt"), filepath.Join(directory, "stats")
	// So low a threshold spares the time of a tree.
	arguments := []string{"build", "-q", path, "--below", "0.00001", "-o", os.DevNull, "--stats", stats}
	fmt.Printf("%-24s %8s %8s %7s %9s\n", "list", "other s", "this s", "ratio", "pandas s")
	for _, l := range lists {
		if err := wholefile.Write(path, l.write); err != nil {
			return err
		}
		commands := [][]string{
			append([]string{other}, arguments...),
			append([]string{filepath.Join(directory, "cuttree")}, arguments...),
			{"python3", "-c", pandasScript, path, l.separator, stats},
		}
		least := []float64{math.Inf(1), math.Inf(1), math.Inf(1)}
		for turn := range turns * len(commands) {
			i := turn % len(commands)
			r, err := statsOf(commands[i], stats)
			if err != nil {
				return fmt.Errorf("%s: %w", l.name, err)
			}
			least[i] = min(least[i], r.Read)
		}
		fmt.Printf("%-24s %8.3f %8.3f %7.2f %9.3f\n", l.name, least[0], least[1], least[0]/least[1], least[2])
	}
	return nil
}

// statsOf runs a command that writes its times to a file.
func statsOf(command []string, stats string) (r result, _ error) {
	output, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	text, noStats := os.ReadFile(stats)
	if err := errors.Join(err, noStats, json.Unmarshal(text, &r)); err != nil {
		return r, fmt.Errorf("%w\n%s", err, output)
	}
	return r, nil
}
