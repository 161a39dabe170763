package journal_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

type answer struct {
	set   submodular.Set
	value int64
}

func answersOf(t *testing.T, f submodular.SymmetricSubmodular[int64]) (answers []answer) {
	testkit.Build(t, submodular.Func(f.Size(), func(s submodular.Set) int64 {
		answers = append(answers, answer{s, f.Eval(s)})
		return f.Eval(s)
	}), nil)
	return answers
}

func write(t *testing.T, path string, answers []answer) {
	os.Remove(path)
	j, err := journal.Open(path, answers[0].set.GroundSize())
	testkit.OK(t, err)
	for _, a := range answers {
		testkit.OK(t, journal.For[int64](j).Record(a.set, a.value))
	}
	testkit.OK(t, j.Close())
}

func TestOneWrongAnswerIsMendedWhereverItIs(t *testing.T) {
	f, path := testkit.Opaque(testkit.Function(t, "ring", 12)), newPath(t)
	want, whole := testkit.Build(t, f, nil)
	answers, mended := answersOf(t, f), 0
	for i := range answers {
		wrong := slices.Clone(answers)
		wrong[i].value = 0
		write(t, path, wrong)
		tree, _, err := build(t, path, f, ghtree.Options[int64]{})
		if stale, ok := errors.AsType[*sfm.StaleError](err); ok {
			testkit.Fails(t, err, "the journal is at fault", "mended")
			testkit.Equal(t, "the set", stale.Set.Key(), answers[i].set.Key())
			var stats sfm.Stats
			if tree, stats, err = build(t, path, f, ghtree.Options[int64]{}); stats.JournalAnswers != whole.Queries {
				t.Errorf("after mending answer %d, the journal gives %d of %d", i, stats.JournalAnswers, whole.Queries)
			}
			mended++
		}
		testkit.OK(t, err)
		testkit.Equal(t, "the tree's weight", testkit.Total(tree), testkit.Total(want))
	}
	if mended < len(answers)/4 {
		t.Errorf("only %d of %d wrong answers came to light", mended, len(answers))
	}
}

func TestAFunctionAtFaultIsStillBlamed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, eval := range map[string]func(submodular.Set) int64{
		"lawless":  func(s submodular.Set) int64 { return int64(s.Len() % 2) },
		"unsteady": func(submodular.Set) int64 { return random.Int64N(1e9) },
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := build(t, newPath(t), submodular.Func(12, eval), ghtree.Options[int64]{})
			testkit.As[*submodular.LawError[int64]](t, err)
		})
	}
}

func TestVerifyAsksEverySideAfresh(t *testing.T) {
	g, path := testkit.Graph(t, "random", 24), newPath(t)
	tree, _, err := build(t, path, testkit.Opaque[int64](g), ghtree.Options[int64]{})
	testkit.OK(t, err)
	verify := func(f submodular.SymmetricSubmodular[int64]) error {
		j, err := journal.Open(path, g.Size())
		testkit.OK(t, err)
		defer j.Close()
		_, err = ghtree.Verify(t.Context(), testkit.Opaque(f), tree, &ghtree.VerifyOptions[int64]{Journal: unsampled{journal.For[int64](j)}})
		return err
	}
	testkit.OK(t, verify(g))
	edges := slices.Collect(g.Edges())
	edges[0].Weight++
	testkit.Is(t, verify(testkit.NewGraph(t, g.Size(), edges...)), ghtree.ErrWrongSide)
}

// unsampled is a journal whose samples miss every change.
type unsampled struct{ sfm.Journal[int64] }

func (unsampled) Samples() []submodular.Set { return nil }

func TestAnyBudgetMakesProgress(t *testing.T) {
	f := testkit.Opaque(testkit.Function(t, "ring", 12))
	want, whole := testkit.Build(t, f, nil)
	for _, budget := range []int64{1, 2, 7, 16, 50} {
		path := newPath(t)
		for runs := int64(1); ; runs++ {
			tree, stats, err := build(t, path, f, ghtree.Options[int64]{Meter: &sfm.Meter{Budget: budget}})
			if stats.Queries > budget || runs > 2*whole.Queries/budget+1 {
				t.Fatalf("run %d of a budget of %d asks %d", runs, budget, stats.Queries)
			}
			if err == nil {
				testkit.Equal(t, "edges", tree.Edges(), want.Edges())
				break
			}
			testkit.As[*sfm.BudgetError](t, err)
		}
	}
}
