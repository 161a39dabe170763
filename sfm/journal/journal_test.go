package journal_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

func newPath(t testing.TB) string { return filepath.Join(t.TempDir(), "journal") }

func contents(t rapid.TB, path string) []byte {
	text, err := os.ReadFile(path)
	testkit.OK(t, err)
	return text
}

func build(t *testing.T, path string, f submodular.SymmetricSubmodular[int64], o ghtree.Options[int64]) (*ghtree.Tree[int64], sfm.Stats, error) {
	j, err := journal.Open(path, f.Size())
	testkit.OK(t, err)
	defer func() { testkit.OK(t, j.Close()) }()
	o.Journal = journal.For[int64](j)
	return ghtree.Build(t.Context(), f, &o)
}

func TestStoppedRunsAddUpToOne(t *testing.T) {
	grid := testkit.Function(t, "grid", 144)
	for name, f := range map[string]submodular.SymmetricSubmodular[int64]{"chains": testkit.Shuffled(grid, int64(1)), "sets": submodular.ConcurrentFunc(grid.Size(), grid.Eval)} {
		want, whole := testkit.Build(t, f, nil)
		path, total := newPath(t), int64(0)
		for range 3 {
			_, stats, err := build(t, path, f, ghtree.Options[int64]{Meter: &sfm.Meter{Budget: whole.Queries / 4}, Workers: 3})
			testkit.As[*sfm.BudgetError](t, err)
			total += stats.Queries
			testkit.OK(t, os.Truncate(path, int64(len(contents(t, path))-3))) // as a kill in mid-write would
		}
		tree, stats, err := build(t, path, f, ghtree.Options[int64]{})
		testkit.OK(t, err)
		testkit.Equal(t, "edges", tree.Edges(), want.Edges())
		if total += stats.Queries; total > whole.Queries*101/100 {
			t.Errorf("%s: the runs asked %d in all, and a whole one %d", name, total, whole.Queries)
		}
		_, again, err := build(t, path, f, ghtree.Options[int64]{})
		testkit.OK(t, err)
		testkit.Equal(t, "queries and recalled answers", []int64{again.Queries, again.JournalAnswers}, []int64{16, whole.Queries})
	}
}

func TestAChangeOfOneEdgeIsNoticed(t *testing.T) {
	testkit.OnlyLong(t)
	g, path, missed := testkit.Graph(t, "random", 64), newPath(t), 0
	_, _, err := build(t, path, testkit.Opaque[int64](g), ghtree.Options[int64]{})
	testkit.OK(t, err)
	before := contents(t, path)
	for i := range g.EdgeCount() {
		edges := slices.Collect(g.Edges())
		edges[i].Weight++
		if _, _, err := build(t, path, testkit.Opaque[int64](testkit.NewGraph(t, 64, edges...)), ghtree.Options[int64]{}); err == nil {
			missed++
		} else {
			testkit.Is(t, err, sfm.ErrOtherFunction)
		}
	}
	testkit.Equal(t, "changes missed", missed, 0)
	testkit.Equal(t, "the journal is as it was", bytes.Equal(contents(t, path), before), true)
}

func TestCompactAtThousandsOfElements(t *testing.T) {
	testkit.OnlyLong(t)
	path := newPath(t)
	_, stats, err := build(t, path, testkit.Shuffled[int64](testkit.Graph(t, "ladder", 2048), int64(1)), ghtree.Options[int64]{})
	testkit.OK(t, err)
	each := int64(len(contents(t, path))) / stats.Queries
	if t.Log(each, "bytes an answer"); each > 2048/8/4 {
		t.Errorf("an answer takes %d bytes, over a quarter of a bitmap", each)
	}
}

// The fixture holds these, in this order, and must never change.
var (
	fixtureSets   = [][]int{{}, {3}, {3, 69}, ints.Range(70), ints.Except(70, 3), slices.DeleteFunc(ints.Range(70), func(e int) bool { return e*e%7 > 1 }), {3, 4}}
	fixtureValues = []float64{0, 7, -1 << 40, 0, 7, 300, 0.1}
)

func TestVersion1Opens(t *testing.T) {
	path := newPath(t)
	testkit.OK(t, os.WriteFile(path, contents(t, "testdata/version1.journal"), 0o666))
	j, err := journal.Open(path, 70)
	testkit.OK(t, err)
	defer j.Close()
	for i, elements := range fixtureSets {
		value, known := journal.For[float64](j).Recall(submodular.NewSet(70, elements...))
		_, knownExactly := journal.For[int64](j).Recall(submodular.NewSet(70, elements...))
		testkit.Equal(t, "value, and whether it is known", []any{value, known, knownExactly}, []any{fixtureValues[i], true, i != 6})
	}
}

func TestEveryCutAndFlipIsSurvivedOrRefused(t *testing.T) {
	whole, path := contents(t, "testdata/version1.journal"), newPath(t)
	answers := func(text []byte) (int64, error) {
		testkit.OK(t, os.WriteFile(path, text, 0o666))
		j, err := journal.Open(path, 70)
		if err != nil {
			testkit.Equal(t, "a refused file", contents(t, path), text)
			return 0, err
		}
		defer j.Close()
		for i, elements := range fixtureSets {
			if value, known := journal.For[float64](j).Recall(submodular.NewSet(70, elements...)); known != (int64(i) < j.Answers()) || known && value != fixtureValues[i] {
				t.Fatalf("answer %d of %d is %v, %v", i, j.Answers(), value, known)
			}
		}
		return j.Answers(), nil
	}
	for end := range whole {
		_, err := answers(whole[:end])
		testkit.OK(t, err)
		flipped := slices.Clone(whole)
		flipped[end] ^= 4
		if count, err := answers(flipped); err == nil && count != 6 && count != 5 {
			t.Errorf("a flip in byte %d leaves %d answers without a word", end, count)
		}
	}
	count, err := answers(append(whole, make([]byte, 100)...))
	testkit.Equal(t, "answers before zeros", []any{count, err}, []any{int64(7), nil})
}

func TestSetsComeBack(t *testing.T) {
	path := newPath(t)
	testkit.Check(t, func(t *rapid.T) {
		os.Remove(path)
		n, want := rapid.IntRange(0, 300).Draw(t, "n"), map[string]int64{}
		s, sets := submodular.NewSet(n), []submodular.Set(nil)
		for range 3 {
			j, err := journal.Open(path, n)
			testkit.OK(t, err)
			for _, s := range sets {
				value, known := journal.For[int64](j).Recall(s)
				testkit.Equal(t, "answer", []any{value, known}, []any{want[s.Key()], true})
			}
			for range 20 {
				if s = s.With(rapid.SliceOfN(rapid.IntRange(0, max(n-1, 0)), 0, n).Draw(t, "added")...); rapid.Bool().Draw(t, "complement") {
					s = s.Complement()
				}
				if _, known := want[s.Key()]; !known {
					want[s.Key()], sets = rapid.Int64().Draw(t, "value"), append(sets, s)
				}
				testkit.OK(t, journal.For[int64](j).Record(s, want[s.Key()]))
			}
			testkit.OK(t, j.Close())
		}
	})
}

func TestRefusals(t *testing.T) {
	path := newPath(t)
	j, err := journal.Open(path, 5)
	testkit.OK(t, err)
	_, err = journal.Open(path, 5)
	testkit.Is(t, err, journal.ErrInUse)
	_, _, err = ghtree.Build(t.Context(), testkit.Opaque[int64](testkit.NewGraph(t, 2, graphcut.Edge{V: 1, Weight: 1})), &ghtree.Options[int64]{Journal: journal.For[int64](j)})
	testkit.Is(t, err, sfm.ErrOtherFunction)
	testkit.OK(t, j.Close())
	_, err = journal.Open(path, 6)
	testkit.Fails(t, err, "5 elements, not 6")
	for text, phrase := range map[string]string{"a b 1\n": "not a journal", "cuttree journal 2 size 5\n": "version 2"} {
		testkit.OK(t, os.WriteFile(path, []byte(text), 0o666))
		_, err = journal.Open(path, 5)
		testkit.Fails(t, err, phrase)
	}
}
