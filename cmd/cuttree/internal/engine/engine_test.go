package engine_test

import (
	"bufio"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/engine"
	"github.com/cuttree/cuttree/internal/testkit"
)

// converse starts an engine, and returns a function that sends it text and reads a line.
func converse(t *testing.T) func(text string) string {
	in, requests := io.Pipe()
	replies, out := io.Pipe()
	ended := make(chan error)
	go func() { ended <- engine.Serve(t.Context(), in, out) }()
	t.Cleanup(func() {
		requests.Close()
		testkit.OK(t, <-ended)
	})
	lines := bufio.NewReader(replies)
	return func(text string) string {
		_, err := io.WriteString(requests, text+"\n")
		testkit.OK(t, err)
		line, err := lines.ReadString('\n')
		testkit.OK(t, err)
		return line
	}
}

func liveObjects() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapObjects
}

func TestNoRequestLeavesAnObject(t *testing.T) {
	const graph, rounds = `"function":{"graph":{"size":3,"u":[0,1],"v":[1,2],"weights":["2","3"]}}`, 1000
	ask := converse(t)
	var before uint64
	for round := range 2 * rounds {
		if round == rounds {
			before = liveObjects()
		}
		for request, want := range map[string]string{
			`{"job":"build",` + graph + `}`:                                              `"weights":["2","3"]`,
			`{"job":"evaluate","elements":[1],` + graph + `}`:                            `"value":"5"`,
			`{"job":"global_min_cut","tree":{"size":2,"u":[0],"v":[1],"weights":["7"]}}`: `"value":"7"`,
		} {
			if reply := ask(request); !strings.Contains(reply, want) {
				t.Fatalf("%s gives %s", request, reply)
			}
		}
	}
	if after := liveObjects(); after > before+rounds/2 {
		t.Errorf("%d rounds of requests have left %d objects", rounds, after-before)
	}
}

func TestABadAnswerLeavesTheStreamsInStep(t *testing.T) {
	ask := converse(t)
	testkit.Equal(t, "the round", ask(`{"job":"check","callable":{"size":1}}`), "[[[],[0]]]\n")
	testkit.Equal(t, "a witness", strings.Contains(ask("nan\n0"), `"law":"finite"`), true)
	testkit.Equal(t, "the next reply", strings.Contains(ask(`{"job":"none"}`), "unknown job"), true)
}
