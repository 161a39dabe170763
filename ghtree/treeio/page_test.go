//go:build unix

package treeio_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/testkit"
)

func TestThePage(t *testing.T) {
	inEachBrowser(t, map[string]func(browser){
		"labels stay text": pageKeepsLabelsAsText, "large tree": pageAgreesWithTheLibraryOnTenThousandVertices, "no overlap": noTwoLabelsOverlap,
		"pinch": twoFingersZoomThePage, "controls": thePageAnswersItsControls, "bounds": boundsAreShownAsBounds,
		"dendrogram": theDendrogramShowsK, "place": thePictureKeepsItsPlace, "names": namesAreFoundAndCompleted,
		"address": theAddressKeepsTheState, "copy": allClassesAreCopied, "sizes": thePageTakesOneNodeAndVeryMany,
		"links": aPastedAddressSetsTheState,
	})
}

type panel struct {
	Classes, Value, Side string
	Injected, Drawn      bool
}

// browse works the page's controls, and returns what the page then says.
func browse(t browser, f *treeio.File, level int, s, u string) panel {
	inputs, err := json.Marshal(map[string]string{"threshold": strconv.Itoa(level), "s": s, "t": u})
	testkit.OK(t, err)
	return evaluate[panel](t, f, `
const inputs = `+string(inputs)+`;
for (const id of ["threshold", "s", "t"]) enter(id, inputs[id]);
return {
  Classes: by("class-count").textContent, Value: by("value").textContent, Side: by("sides").firstChild.textContent, Injected: !!by("injected"),
  Drawn: canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(byte => byte > 0)};`)
}

func pageKeepsLabelsAsText(t browser) {
	labels := []string{"</script><b id=injected>", "<img src=x id=injected>", "c", "d"}
	says := browse(t, chain(labels, "9007199254740993", "inf", "9007199254740992"), 1, labels[0], "d")
	testkit.Equal(t, "texts", []string{says.Classes, says.Value, says.Side}, []string{"2 classes, 0 of one element", "9007199254740992", "2: " + labels[0] + ", " + labels[1]})
	if says.Injected || !says.Drawn {
		t.Errorf("%+v", says)
	}
}

func pageAgreesWithTheLibraryOnTenThousandVertices(t browser) {
	testkit.OnlyLong(t.T)
	tree, _ := testkit.Build(t, testkit.Function(t, "ladder", 10_000), nil)
	lightest, _ := tree.GlobalMinCut()
	value, side := tree.MinCut(4000, 4100)
	says := browse(t, treeio.FromTree(tree, nil, 0), 1, "4000", "4100")
	if !says.Drawn || says.Value != fmt.Sprint(value) || !strings.HasPrefix(says.Classes, fmt.Sprint(len(tree.Classes(lightest+1)), " classes")) ||
		!strings.HasPrefix(strings.Replace(says.Side, ",", "", 1), fmt.Sprint(side.Len(), ": ")) {
		t.Errorf("the page says %+v; want the value %d and a side of %d", says, value, side.Len())
	}
}

func namedTree(t testing.TB, family string, n int) *treeio.File {
	tree, _ := testkit.Build(t, testkit.Function(t, family, n), nil)
	labels := make([]string, n)
	for v := range labels {
		labels[v] = fmt.Sprint(v, ".", strings.Repeat("Wm", v%9))
	}
	return treeio.FromTree(tree, labels, 0)
}

type ink struct {
	Text                     string
	Left, Top, Right, Bottom float64
}

// The ink is taken from the calls to the canvas, not from the page's own account of its labels.
const scenes = `
const pen = canvas.getContext("2d"), fillText = pen.fillText, scenes = {};
let inks;
pen.fillText = (Text, x, y) => {
  const m = pen.measureText(Text);
  inks.push({ Text, Left: x - m.actualBoundingBoxLeft, Right: x + m.actualBoundingBoxRight, Top: y - m.actualBoundingBoxAscent, Bottom: y + m.actualBoundingBoxDescent });
  fillText.call(pen, Text, x, y);
};
const look = name => { scenes[name] = inks = []; picture.draw(); };
for (const [width, height] of [[860, 800], [375, 370]]) for (const view of ["folded", "unfolded", "dendrogram"]) {
  Object.assign(canvas.style, { width: width + "px", height: height + "px" });
  by("clear").click();
  by(view === "dendrogram" ? view : "radial").checked = true;
  by("fold").checked = view === "folded";
  by("fold").dispatchEvent(new Event("change"));
  look([width, view, "whole"].join());
  const [x, y] = picture.at(tree.order[0]), { left, top } = canvas.getBoundingClientRect();
  canvas.dispatchEvent(new WheelEvent("wheel", { deltaY: -500, clientX: left + x, clientY: top + y }));
  look([width, view, "zoomed"].join());
  enter("s", data.labels.at(-1));
  look([width, view, "searched"].join());
  enter("t", data.labels[0]);
  look([width, view, "cut"].join());
}
return scenes;`

func noTwoLabelsOverlap(t browser) {
	for _, c := range []struct {
		family string
		n      int
	}{{"random", 20}, {"power-law", 200}, {"clusters", 200}, {"power-law", 10_000}, {"ladder", 10_000}} {
		if c.n > 200 && !testkit.Long() {
			continue
		}
		f := namedTree(t, c.family, c.n)
		seen := evaluate[map[string][]ink](t, f, scenes)
		testkit.Equal(t, "scenes", len(seen), 24)
		for scene, inks := range seen {
			where := fmt.Sprint(c, scene)
			for i, a := range inks {
				for _, b := range inks[:i] {
					if a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom {
						t.Fatalf("%s: %v overlaps %v", where, a, b)
					}
				}
			}
			shows := func(label string) bool {
				number, _, _ := strings.Cut(label, ".")
				return slices.ContainsFunc(inks, func(a ink) bool { return strings.HasPrefix(a.Text, number+".") })
			}
			if len(inks) == 0 || strings.HasSuffix(scene, "searched") && !shows(f.Labels[c.n-1]) ||
				strings.HasSuffix(scene, "cut") && !(shows(f.Labels[c.n-1]) && shows(f.Labels[0])) {
				t.Errorf("%s: what was asked for is not among %v", where, inks)
			}
			if c.n == 20 && (scene == "860,unfolded,whole" || scene == "860,dendrogram,whole") &&
				slices.ContainsFunc(f.Labels, func(l string) bool { return !shows(l) }) {
				t.Errorf("%s: there is room for all, but only %v show", where, inks)
			}
		}
	}
}

func twoFingersZoomThePage(t browser) {
	factor := evaluate[float64](t, namedTree(t, "random", 20), `
const before = picture.scale, touch = (type, pointerId, clientX) => canvas.dispatchEvent(new PointerEvent(type, { pointerId, clientX, clientY: 100, buttons: 1 }));
touch("pointerdown", 1, 400); touch("pointerdown", 2, 450); touch("pointermove", 2, 500);
touch("pointerup", 2, 500); touch("pointermove", 1, 300);
return picture.scale / before;`)
	testkit.Equal(t, "the zoom", factor, 2)
}

func twoHubs(t browser) *treeio.File {
	f := namedTree(t, "power-law", 2000)
	for i := range f.Edges {
		f.Edges[i].U, f.Edges[i].V = i%2, i+1
	}
	return f
}

func thePageAnswersItsControls(t browser) {
	f := twoHubs(t)
	f.Costs = map[string]float64{"error_bound": 1.23456e-12, "queries": 1234567}
	checks := evaluate[map[string]bool](t, f, `
const checks = {}, press = key => canvas.dispatchEvent(new KeyboardEvent("keydown", { key }));
const expand = list => { for (let button; button = list.querySelector("button");) button.click(); };
const namesIn = list => [...list.children].flatMap(item => item.textContent.split(": ")[1].split(", "));
const type = text => { by("s").value = text; by("s").dispatchEvent(new Event("input")); return by("cut").textContent; };
checks.costs = by("run").textContent.includes("1.235e-12") && by("run").textContent.includes("1,234,567");
expand(by("classes"));
checks.classes = new Set(namesIn(by("classes"))).size === 2000;

const view = picture.view, leaf = tree.nodes.find(v => v % 9 > 0 && !view.nodes.includes(v));
checks.part = type("wmWM").includes("names hold") && by("suggestions").children.length === 30 && type("none").includes("No name");
type(tree.labels[leaf].toUpperCase());
checks.otherCase = picture.picked[0] === leaf;
checks.still = picture.view === view;

enter("t", data.labels[0]);
expand(by("sides"));
checks.sides = new Set(namesIn(by("sides"))).size === 2000;
checks.colours = new Set([...by("classes").querySelectorAll("li")].map(item => item.style.borderColor)).size === 1;
enter("level", tree.levels[1] - 0.5);
checks.typedLevel = by("threshold").value === "1" && by("t").value === data.labels[0] && picture.path.length === 0;
enter("level", "1e30");
checks.aboveAll = by("class-count").textContent.startsWith("2,000 classes");
by("clear").click();

const hubs = () => picture.view.nodes.filter(v => picture.view.folded[v]), [hub, ...others] = hubs();
point("click", picture.at(hub));
checks.unfold = others.length > 0 && hubs().join() === others.join();

const { scale, left: before } = picture;
press("ArrowLeft");
checks.pan = picture.left === before + 60;
press("+");
checks.zoom = picture.scale === scale * 1.25;

const pen = canvas.getContext("2d");
let lines = 0;
pen.lineTo = () => lines++;
picture.zoom(1e4, picture.at(hub));
picture.draw();
checks.edges = lines >= tree.around[hub].length;
return checks;`)
	allHold(t, checks, 13)
}

func allHold(t browser, checks map[string]bool, count int) {
	testkit.Equal(t, "checks", len(checks), count)
	for name, holds := range checks {
		if !holds {
			t.Errorf("the check %q fails", name)
		}
	}
}

func boundsAreShownAsBounds(t browser) {
	const ask = `
const pen = canvas.getContext("2d"), said = { caveat: by("caveat").textContent, ink: "" };
for (const pair of ["ab", "bc", "cd", "ac"]) {
  enter("s", pair[0]);
  enter("t", pair[1]);
  said[pair] = by("cut").textContent + " " + by("sides").children.length;
}
pen.fillText = text => (said.ink += " " + text);
picture.draw();
enter("level", "6");
said.classes = by("class-count").textContent;
return said;`
	for name, c := range map[string]struct {
		change func(*treeio.File)
		want   map[string]string
	}{
		"exact": {func(*treeio.File) {}, map[string]string{"ab": "The minimum cut is 2. Its sides: 2", "classes": "4 classes"}},
		"below": {func(f *treeio.File) { f.Below = "5" }, map[string]string{
			"caveat": "below 5", "bc": "is at least 5. This tree has no side for it. 0", "ac": "is 2. Its sides: 2", "ink": "≥5", "classes": "only up to 5"}},
		"unfinished": {func(f *treeio.File) { f.Unproved = []bool{false, true, false} }, map[string]string{
			"caveat": "2 of 3", "ab": "is 2.", "bc": "is at most 5.", "ac": "is at most 2.", "ink": "≤5", "classes": "may be"}},
		"epsilon": {func(f *treeio.File) { f.Epsilon = 0.25 }, map[string]string{"caveat": "ε = 0.25", "ab": "is at most 2, and within"}},
		"real": {func(f *treeio.File) { f.ErrorBound, f.EdgeErrorBounds = 3.5, []float64{1.5e-13, 3.5, 0.25} }, map[string]string{
			"caveat": "3.5", "ab": "is 2 ± 1.5e-13.", "cd": "is 3 ± 0.25.", "ac": "is 2 ± 2."}},
	} {
		f := chain([]string{"a", "b", "c", "d"}, "3", "2", "5")
		c.change(f)
		said := evaluate[map[string]string](t, f, ask)
		for key, phrase := range c.want {
			if !strings.Contains(said[key], phrase) || name == "exact" && said["caveat"] != "" {
				t.Errorf("%s: under %s the page says %q, want %q", name, key, said[key], phrase)
			}
		}
	}
}

func theDendrogramShowsK(t browser) {
	testkit.Equal(t, "whether the line is between two values and the names stay", evaluate[[]bool](t, chain([]string{"a", "b", "c", "d"}, "3", "2", "5"), `
by("dendrogram").click();
enter("s", "a");
enter("level", "4");
const pen = canvas.getContext("2d"), texts = [];
let line;
Object.assign(pen, { fillText: text => texts.push(text), fillRect: x => (line = x) });
picture.draw();
return [picture.view.across(1) < line && line < picture.view.across(2), [..."abcd"].every(name => texts.includes(name)), by("s").value === "a"];`), []bool{true, true, true})
}
