//go:build unix

package external_test

import (
	"context"
	"fmt"
	"log"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

// smallerSide answers min(|S|, 6-|S|), and reports its count at the end.
const smallerSide = `n=0; while read -r s; do set -- $s; n=$((n+1)); echo $(($# < 3 ? $# : 6-$#)); done; echo $n >&2`

// tally adds up the numbers written to it.
type tally struct{ atomic.Int64 }

func (sum *tally) Write(p []byte) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(string(p)))
	sum.Add(int64(n))
	return len(p), err
}

func TestTheProcessesCountWhatTheMeterCounts(t *testing.T) {
	for processes := 1; processes <= 3; processes++ {
		var counted tally
		server, err := external.Start(t.Context(), smallerSide, 6, &external.Options{Processes: processes, Stderr: &counted})
		testkit.OK(t, err)
		tree, stats := testkit.Build(t, server.Int(), &ghtree.Options[int64]{Workers: processes})
		testkit.OK(t, server.Close())
		testkit.Equal(t, "total, and two counts", []int64{testkit.Total(tree), counted.Load(), server.Answers()}, []int64{5, stats.Queries, stats.Queries})
	}
}

func TestFaultyOracles(t *testing.T) {
	for command, phrase := range map[string]string{
		"exit 3":                              "exit status 3",
		"read s; echo 0":                      "ended before answering",
		"while read s; do echo cheese; done":  `answered "cheese"`,
		"while read s; do echo; done":         `answered ""`,
		"while read s; do echo 0.5; done":     "not an integer",
		"exec >&-; sleep 30":                  "closed its output",
		"while :; do printf 1111111111; done": "endless line",
	} {
		server, err := external.Start(t.Context(), command, 6, nil)
		testkit.OK(t, err)
		_, _, err = ghtree.Build(t.Context(), server.Int(), nil)
		testkit.Fails(t, err, phrase)
		server.Close()
	}
}

func TestSurplusAnswersAreReported(t *testing.T) {
	server, err := external.Start(t.Context(), "read s; echo 0; echo 7", 2, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "value", server.Float().Eval(submodular.NewSet(2)), 0)
	testkit.Is(t, server.Finish(), external.ErrOutOfStep)
	testkit.Fails(t, server.Close(), "more than it was asked")
}

func TestAFloodThatReadsNothingDoesNotHang(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	server, err := external.Start(t.Context(), "yes 3", 2000, nil)
	testkit.OK(t, err)
	defer server.Close()
	_, _, err = ghtree.Build(t.Context(), server.Int(), nil)
	testkit.Is(t, err, external.ErrOutOfStep)
}

func TestCancellationEndsASilentOracle(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	server, err := external.Start(ctx, "sleep 600", 6, nil)
	testkit.OK(t, err)
	_, _, err = ghtree.Build(ctx, server.Int(), nil)
	testkit.Is(t, err, context.DeadlineExceeded)
	testkit.Fails(t, server.Close(), "killed")
}

// BenchmarkSlowOracle reports the speedup from several processes that each take a
// millisecond over a query.
func BenchmarkSlowOracle(b *testing.B) {
	const cycleCut = `python3 -uc '
import sys, time
for line in sys.stdin:
    s = set(map(int, line.split()))
    time.sleep(0.001)
    print(sum(1 + (v * v + d) % 7 for v in range(96) for d in (1, 9) if (v in s) != ((v + d) % 96 in s)))'`
	for b.Loop() {
		seconds := map[int]float64{}
		for _, workers := range []int{1, 2, 4, 8} {
			server, err := external.Start(b.Context(), cycleCut, 96, &external.Options{Processes: workers})
			testkit.OK(b, err)
			seconds[workers] = testkit.Seconds(func() { testkit.Build(b, server.Int(), &ghtree.Options[int64]{Workers: workers}) })
			testkit.OK(b, server.Close())
			b.ReportMetric(seconds[1]/seconds[workers], fmt.Sprintf("speedup-%d", workers))
		}
	}
}

func Example() {
	server, err := external.Start(context.Background(), smallerSide, 6, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer server.Close()
	tree, _, err := ghtree.Build(context.Background(), server.Int(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Value(0, 5))
	// Output: 1
}
