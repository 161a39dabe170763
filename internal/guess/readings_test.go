package guess

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/cuttree/cuttree/internal/textio"
)

func guessed(text string) (*Layout, []*textio.Problem, error) { return guessedWith(text, Settings{}) }

func guessedWith(text string, s Settings) (*Layout, []*textio.Problem, error) {
	s.Comments = "#%/"
	reader, err := textio.Open(strings.NewReader(text), "")
	if err != nil {
		return nil, nil, err
	}
	layout, err := Delimited(reader, s)
	return layout, reader.Notes, err
}

func (r reading) holds(text string) (bool, error) {
	layout, _, err := guessed(text)
	if err != nil {
		return strings.HasPrefix(err.Error(), "the file looks like "+r.name), err
	}
	return layout.Shape == r.shape, nil
}

func TestEachReadingHasItsExamples(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/readings.txtar")
	if err != nil {
		t.Fatal(err)
	}
	used := 0
	for _, r := range readings {
		seen := map[bool]bool{}
		for _, file := range archive.Files {
			if name, kind, _ := strings.Cut(file.Name, ": "); name == r.name {
				want := kind != "not"
				seen[want], used = true, used+1
				if holds, err := r.holds(string(file.Data)); holds != want || !want && err != nil {
					t.Errorf("%s: it is taken for that: %v, with the error %v", file.Name, holds, err)
				}
			}
		}
		if len(seen) < 2 {
			t.Errorf("%s lacks an example, or one that only comes close", r.name)
		}
	}
	if used != len(archive.Files) {
		t.Errorf("%d examples name no reading", len(archive.Files)-used)
	}
}

func TestASecondSectionCountsPastTheSample(t *testing.T) {
	var nodes, edges strings.Builder
	for v := range 3000 {
		fmt.Fprintf(&nodes, "%d name%[1]d\n", v)
		fmt.Fprintln(&edges, v, (v+1)%3000)
	}
	if _, _, err := guessed(nodes.String() + "#\n" + edges.String()); err == nil || !strings.Contains(err.Error(), "a list of nodes") {
		t.Errorf("a marked section gives the error %v", err)
	}
	if _, notes, err := guessed(nodes.String() + "\n" + edges.String()); err != nil || !strings.Contains(fmt.Sprint(notes), "but may be a list of nodes") {
		t.Errorf("a blank line gives the error %v and the warnings %v", err, notes)
	}
}

func TestTwoLikelyReadingsAreRefused(t *testing.T) {
	defer func(usual []reading) { readings = usual }(readings)
	always := func(*guesser) odds { return likely }
	readings = []reading{{name: "one", shape: Matrix, remedy: format("matrix"), odds: always}, {name: "another", shape: EdgeList, remedy: format("edgelist"), odds: always}}
	const want = "the file may be one, or another; for one, set the option Format to matrix; for another, set the option Format to edgelist"
	if _, _, err := guessed("a b\n"); err == nil || err.Error() != want {
		t.Errorf("the error is %v", err)
	}
}

func TestTheManualListsTheReadings(t *testing.T) {
	checkManual(t, readings)
	checkManual(t, hypergraphReadings)
}

func checkManual(t *testing.T, readings []reading) {
	var rows strings.Builder
	for _, r := range readings {
		fate := "refused"
		if r.remedy.Option != "" {
			fate = strings.TrimSuffix("`--"+strings.ToLower(r.remedy.Option)+" "+strings.ReplaceAll(r.remedy.Value, "|", "` or `"), " true") + "`"
			if r.shape == 0 {
				fate = "refused without " + fate
			}
		}
		fmt.Fprintf(&rows, "| %s | %s | %s | %s |\n", r.name, r.signs, r.unless, fate)
	}
	if manual, err := os.ReadFile("../../docs/formats.md"); err != nil || !strings.Contains(string(manual), "| --- |\n"+rows.String()+"\n") {
		t.Errorf("docs/formats.md must have these rows (%v):\n%s", err, &rows)
	}
}
