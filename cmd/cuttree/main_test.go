package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/internal/textio"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"cuttree": main}) }

func TestScripts(t *testing.T) {
	root, err := filepath.Abs(checkout)
	testkit.OK(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", filepath.Join(root, "examples"))
			env.Setenv("DATA", os.Getenv("CUTTREE_DATA"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			switch name {
			case "data":
				return os.Getenv("CUTTREE_DATA") != "", nil
			case "long":
				return testkit.Long(), nil
			}
			return false, fmt.Errorf("unknown condition %q", name)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "keys": keys, "total": total, "waitfor": waitFor},
	})
}

// exits CODE ARGS... runs cuttree, which must exit with that code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec("cuttree", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want the exit code %s", err, args[0])
	}
}

// keys FILE PATH... checks that a JSON file has keys such as by_depth.0.rounds.
func keys(ts *testscript.TestScript, _ bool, args []string) {
	var document any
	ts.Check(json.NewDecoder(strings.NewReader(ts.ReadFile(args[0]))).Decode(&document))
	for _, path := range args[1:] {
		value := document
		for key := range strings.SplitSeq(path, ".") {
			if list, ok := value.([]any); ok && key == "0" && len(list) > 0 {
				value = list[0]
			} else if object, _ := value.(map[string]any); object[key] != nil {
				value = object[key]
			} else {
				ts.Fatalf("%s lacks %s", args[0], path)
			}
		}
	}
}

// total SUM checks the sum of the weights that the last command printed.
func total(ts *testscript.TestScript, _ bool, args []string) {
	rest, err := strconv.ParseFloat(args[0], 64)
	ts.Check(err)
	for line := range strings.Lines(ts.ReadFile("stdout")) {
		weight, err := strconv.ParseFloat(strings.TrimSpace(line[strings.LastIndex(line, "\t"):]), 64)
		ts.Check(err)
		rest -= weight
	}
	if math.Abs(rest) > 1e-8 {
		ts.Fatalf("the weights fall %v short of %s", rest, args[0])
	}
}

// waitfor FILE waits until a background command has made that file.
func waitFor(ts *testscript.TestScript, _ bool, args []string) {
	for range 3000 {
		if _, err := os.Stat(ts.MkAbs(args[0])); err == nil {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	ts.Fatalf("%s did not appear", args[0])
}

func FuzzUpdates(f *testing.F) {
	f.Add("+ 0 1\n- 1 0\n? 2 3\n?\n")
	f.Add("op,u,v\n+,0,1 # why\n")
	f.Fuzz(func(t *testing.T, lines string) {
		text, err := textio.Open(strings.NewReader(lines), "")
		if err != nil {
			return
		}
		readUpdates(new(source.Reading), text, 5, func(next update) error {
			if next != (update{'?', -1, -1}) && (min(next.u, next.v) < 0 || max(next.u, next.v) >= 5) {
				t.Errorf("got %+v", next)
			}
			return nil
		})
	})
}
