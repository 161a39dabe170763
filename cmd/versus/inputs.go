package main

import (
	"os"
	"path/filepath"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
)

// entry is a public file, or a family if it has a size.
type entry struct {
	name string
	size int
	slow bool // for LEMON
}

var (
	unweighted = []entry{
		{name: "graphs/power.graph"}, {name: "graphs/ca-GrQc.txt"}, {name: "graphs/WormNet.v3.benchmark.txt"},
		{name: "graphs/p_hat700-2.clq"}, {name: "graphs/PGPgiantcompo.graph"}, {name: "graphs/fe_4elt2.graph"},
		{name: "graphs/facebook_combined.txt.gz"}, {name: "graphs/wiki-Vote.txt", slow: true},
		{name: "graphs/email-Enron.txt.gz", slow: true}, {name: "graphs/wing.graph", slow: true},
	}
	weighted = []entry{
		{name: "graphs/rome99.gr"}, {name: "weighted/knn-digits.txt.gz"}, {name: "weighted/lp-d15112-gen3-50.txt.gz"},
		{name: "weighted/road-berlin.txt.gz"}, {name: "weighted/knn-gauss61.txt.gz", slow: true},
		{name: "weighted/pace-195.txt.gz", slow: true}, {name: "weighted/vision-coins.txt.gz", slow: true},
	}
	hypergraphs = []entry{
		{name: "hypergraphs/ibm01.hgr"}, {name: "hypergraphs/powersim.hgr.gz"}, {name: "hypergraphs/sat14-atco.hgr.gz"}, {name: "hypergraphs/ibm14.hgr.gz"},
	}
	generated = []entry{
		{name: "random", size: 5000}, {name: "power-law", size: 5000}, {name: "grid", size: 4900}, {name: "cycle", size: 4000},
		{name: "pairs", size: 4000}, {name: "clusters", size: 6000}, {name: "ladder", size: 600},
	}
)

func (e entry) path() string { return filepath.Join(os.Getenv("CUTTREE_DATA"), e.name) }

// file returns the path of a public file, or saves a family's graph.
func (e entry) file(directory string) (string, error) {
	if e.size == 0 {
		return e.path(), nil
	}
	g, err := e.graph()
	if err != nil {
		return "", err
	}
	in, err := save(directory, g)
	return in.path, err
}

func (e entry) String() string { return filepath.Base(e.name) }

func (e entry) graph() (*graphcut.Graph, error) {
	if e.size > 0 {
		f, err := family.Named(family.All(), e.name)
		if err != nil {
			return nil, err
		}
		return f.New(e.size, 1).(*graphcut.Graph), nil
	}
	file, err := graphio.ReadFile(e.path(), nil)
	if err != nil {
		return nil, err
	}
	return file.Graph, nil
}
