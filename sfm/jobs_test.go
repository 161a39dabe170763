package sfm_test

import (
	"context"
	"testing"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func TestJobsMayLeaveFieldsZero(t *testing.T) {
	path := testkit.NewGraph(t, 3, graphcut.Edge{U: 0, V: 1, Weight: 5}, graphcut.Edge{U: 1, V: 2, Weight: 2})
	job := sfm.CheckJob[int64]{Order: []int{0, 1, 2}, Parent: []int{0, 0, 1}, Weight: []int64{0, 5, 2}, Terminal: []bool{true, true, true}}
	_, faulty, err := sfm.NewOracle(path, nil).CheckTree(t.Context(), job)
	testkit.OK(t, err)
	testkit.Equal(t, "faulty", faulty, -1)
	job.Order = []int{0, 2, 1}
	_, _, err = sfm.NewOracle(path, nil).CheckTree(t.Context(), job)
	testkit.Fails(t, err, "parents before")
	_, _, err = sfm.NewOracle(path, nil).CheckTree(t.Context(), sfm.CheckJob[int64]{})
	testkit.Fails(t, err, "all 3 elements")

	ring, total := sfm.NewOracle(testkit.Function(t, "ring", 9), nil), int64(0)
	_, err = ring.Sweep(t.Context(), sfm.SweepJob[int64]{Join: func(_, _ int, weight int64) { total += weight }})
	testkit.OK(t, err)
	testkit.Equal(t, "total", total, 16)
	_, err = ring.Sweep(t.Context(), sfm.SweepJob[int64]{Terminals: []int{0, 4}})
	testkit.OK(t, err)
}

type notebook map[string]int64

func (n notebook) Recall(s submodular.Set) (int64, bool)  { v, ok := n[s.Key()]; return v, ok }
func (n notebook) Record(s submodular.Set, v int64) error { n[s.Key()] = v; return nil }
func (notebook) Samples() []submodular.Set                { return nil }

// offering offers a function, or else the one that it is given.
type offering struct {
	sfm.Wolfe[int64]
	h submodular.SymmetricSubmodular[int64]
}

func (o offering) Sparsify(_ context.Context, f submodular.SymmetricSubmodular[int64], _ int) (submodular.SymmetricSubmodular[int64], sfm.Minimizer[int64], error) {
	if o.h != nil {
		f = o.h
	}
	return f, o.Wolfe, nil
}

func TestSparsifyKeepsTheJournalForItsOwnFunction(t *testing.T) {
	f := testkit.Function(t, "concave", 8)
	for h, kept := range map[*graphcut.Graph]bool{nil: true, testkit.Graph(t, "ring", 8): false} {
		m, journal := offering{}, notebook{}
		if h != nil {
			m.h = h
		}
		o := sfm.NewOracle(f, &sfm.Options[int64]{Minimizer: m, Journal: journal})
		sparse, err := o.Sparsify(t.Context(), 1)
		testkit.OK(t, err)
		_, err = sparse.Cut(t.Context(), []int{0}, []int{1, 2, 3})
		testkit.OK(t, err)
		queries, _ := o.Spent()
		testkit.Equal(t, "queries seen, and kept", []bool{queries > 0, int64(len(journal)) == queries, len(journal) > 0}, []bool{true, kept, kept})
	}
}
