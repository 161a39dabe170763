package treeio_test

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/testkit"
)

// These tests hand the output to other programs, and skip without them.

func run(t *testing.T, input string, command ...string) string {
	t.Helper()
	if _, err := exec.LookPath(command[0]); err != nil {
		t.Skip(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var complaints strings.Builder
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdin, process.Stderr = strings.NewReader(input), &complaints
	output, err := process.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command[0], err, complaints.String())
	}
	return string(output)
}

func TestGraphvizReadsDOT(t *testing.T) {
	f := chain(awkwardLabels, "0.5", "9000000000", "inf", "0")
	var picture struct {
		Objects []struct {
			Text []struct{ Text string } `json:"_ldraw_"`
		}
		Edges []struct {
			Tail, Head int
			Weight     treeio.Weight
		}
	}
	testkit.OK(t, json.Unmarshal([]byte(run(t, written(t, f, treeio.DOT), "dot", "-Tjson")), &picture))
	drawn := new(treeio.File)
	for _, node := range picture.Objects {
		var lines []string
		for _, step := range node.Text {
			if step.Text != "" {
				lines = append(lines, step.Text)
			}
		}
		drawn.Labels = append(drawn.Labels, strings.Join(lines, "\n"))
	}
	for _, e := range picture.Edges {
		drawn.Edges = append(drawn.Edges, treeio.Edge{U: e.Tail, V: e.Head, Weight: e.Weight})
	}
	testkit.Equal(t, "what is drawn", drawn, f)
}

func TestNetworkxReadsGraphML(t *testing.T) {
	const script = `import json, sys, networkx
g = networkx.read_graphml(sys.stdin.buffer)
at = list(g).index
print(json.dumps({"Labels": list(g), "Edges": [{"U": at(u), "V": at(v), "Weight": str(w)} for u, v, w in g.edges(data="weight")]}))`
	pythons := []string{"python3", "/usr/bin/python3"}
	i := slices.IndexFunc(pythons, func(python string) bool { return exec.Command(python, "-c", "import networkx").Run() == nil })
	if i < 0 {
		t.Skip("networkx is not installed")
	}
	for _, f := range []*treeio.File{chain(awkwardLabels, "0.5", "inf"), chain(awkwardLabels, "9007199254740993")} {
		back := new(treeio.File)
		testkit.OK(t, json.Unmarshal([]byte(run(t, written(t, f, treeio.GraphML), pythons[i], "-c", script)), back))
		testkit.Equal(t, "what is read", back, f)
	}
}

// browse opens the page, works its controls, and returns what the page then says.
func browse(t *testing.T, f *treeio.File, level int, s, u string) (says struct {
	Classes, Value, Side string
	Injected, Drawn      bool
}) {
	inputs, err := json.Marshal(map[string]string{"threshold": strconv.Itoa(level), "s": s, "t": u})
	testkit.OK(t, err)
	directory := t.TempDir()
	page := filepath.Join(directory, "tree.html")
	testkit.OK(t, os.WriteFile(page, []byte(written(t, f, treeio.HTML)+`<script>
const inputs = `+string(inputs)+`, by = id => document.getElementById(id), canvas = by("picture");
for (const id of ["threshold", "s", "t"]) { by(id).value = inputs[id]; by(id).dispatchEvent(new Event("input")); }
document.body.textContent = "says:" + JSON.stringify({
  Classes: by("class-count").textContent, Value: by("value").textContent, Side: by("sides").firstChild.textContent, Injected: !!by("injected"),
  Drawn: canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(byte => byte > 0)});
</script>`), 0o600))
	command := []string{"chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--disable-quic", "--user-data-dir=" + directory, "--dump-dom", "file://" + page}
	if os.Geteuid() == 0 {
		command = append(command, "--no-sandbox")
	}
	_, text, _ := strings.Cut(run(t, "", command...), "<body>says:")
	testkit.OK(t, json.NewDecoder(strings.NewReader(html.UnescapeString(text))).Decode(&says))
	return says
}

func TestPageKeepsLabelsAsText(t *testing.T) {
	labels := []string{"</script><b id=injected>", "<img src=x id=injected>", "c", "d"}
	says := browse(t, chain(labels, "9007199254740993", "inf", "9007199254740992"), 1, labels[0], "d")
	testkit.Equal(t, "texts", []string{says.Classes, says.Value, says.Side}, []string{"2 classes, 0 of one element", "9007199254740992", "2: " + labels[0] + ", " + labels[1]})
	if says.Injected || !says.Drawn {
		t.Errorf("%+v", says)
	}
}

func TestPageAgreesWithTheLibraryOnTenThousandVertices(t *testing.T) {
	tree, _ := testkit.Build(t, testkit.Function(t, "ladder", 10_000), nil)
	lightest, _ := tree.GlobalMinCut()
	value, side := tree.MinCut(4000, 4100)
	says := browse(t, treeio.FromTree(tree, nil, 0), 1, "4000", "4100")
	if !says.Drawn || says.Value != fmt.Sprint(value) || !strings.HasPrefix(says.Classes, fmt.Sprint(len(tree.Classes(lightest+1)), " classes")) ||
		!strings.HasPrefix(strings.Replace(says.Side, ",", "", 1), fmt.Sprint(side.Len(), ": ")) {
		t.Errorf("the page says %+v; want the value %d and a side of %d", says, value, side.Len())
	}
}
