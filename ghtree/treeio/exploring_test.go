//go:build unix

package treeio_test

import (
	"slices"
	"strconv"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/testkit"
)

func thePictureKeepsItsPlace(t browser) {
	allHold(t, evaluate[map[string]bool](t, twoHubs(t), `
const checks = {}, name = v => tree.labels[v], place = v => [picture.scale, ...picture.at(v).map(Math.round)].join();
const [hub, other] = picture.view.nodes, leaf = tree.around[other].find(edge => edge.to !== hub).to;

const before = place(hub);
enter("s", name(leaf));
enter("t", name(hub));
checks.foldedLeafShows = picture.view.nodes.includes(leaf) && picture.isInSight(leaf, 0) && place(leaf) !== place(other);
checks.foldedLeafIsCut = picture.path.includes(leaf) && place(hub) === before;
for (const [type, detail] of [["click", 1], ["click", 2], ["dblclick", 2]]) point(type, picture.at(other), detail);
checks.doubleClick = by("s").value === name(leaf) && by("t").value === name(hub) && picture.view.foldedAt(other) > 0;

point("pointermove", picture.at(hub));
const hasTip = !by("tip").hidden;
point("pointerleave", [0, 0]);
checks.tip = hasTip && by("tip").hidden;

by("hubs").firstChild.click();
checks.keyboard = picture.view.foldedAt(hub) === 0 && picture.view.foldedAt(other) > 0 && document.activeElement === canvas;
by("clear").click();

picture.fit();
picture.zoom(0.2, picture.at(other));
picture.draw();
const [x, y] = picture.at(other), distance = v => Math.hypot(picture.at(v)[0] - x, picture.at(v)[1] - y);
const covered = picture.view.nodes.find(v => v !== other && distance(v) < 10), zoomed = place(other);
point("click", picture.at(covered));
checks.hubFirst = picture.view.foldedAt(other) === 0 && by("s").value === name(other);
checks.unfoldStays = place(other) === zoomed;

const { scale } = picture, fromCentre = () => Math.round(picture.at(other)[0] - canvas.clientWidth / 2), offset = fromCentre();
canvas.style.width = "600px";
while (picture.width !== 600) await pause(20);
checks.resizeStays = picture.scale === scale && fromCentre() === offset;

picture.fit();
let lines = 0;
canvas.getContext("2d").lineTo = () => lines++;
picture.draw();
checks.allEdges = lines === tree.edges.length;

by("clear").click();
for (const [type, clientX] of [["pointerdown", 400], ["pointermove", 430], ["pointerup", 430]]) canvas.dispatchEvent(new PointerEvent(type, { clientX }));
point("click", picture.at(hub));
checks.dragPicksNothing = by("s").value === "";

picture.move(1e5, 0);
enter("s", name(leaf));
checks.typedNameIsShown = picture.isInSight(leaf, 0);
return checks;`), 11)
}

func namesAreFoundAndCompleted(t browser) {
	f := chain([]string{"Jon-Snow", "Zoë", "Arya", "Sansa"}, "3", "2", "5")
	f.Labels, f.Owner = append(f.Labels, "Ghost"), []int{0, 1, 2, 3, 0}
	allHold(t, evaluate[map[string]bool](t, f, `
const checks = {}, boxes = () => [by("s").value, by("t").value].join(), offered = () => by("suggestions").textContent;
enter("s", "jon snow");
checks.punctuation = offered() === "Jon-Snow";
point("click", picture.at(picture.found[0]));
checks.ringed = boxes() === "Jon-Snow,";
enter("t", "zoe");
checks.accent = offered() === "Zoë";
by("suggestions").firstChild.click();
checks.suggestion = boxes() === "Jon-Snow,Zoë" && by("value").textContent !== "" && offered() === "";
enter("t", "ans");
point("click", picture.at(3));
checks.secondBox = boxes() === "Jon-Snow,Sansa";
enter("s", "a");
by("s").dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
checks.enter = boxes() === "Arya,Sansa";

const side = by("sides").firstChild;
for (const type of ["change", "blur"]) by("s").dispatchEvent(new Event(type));
checks.leavingChangesNothing = side.isConnected;

enter("s", "Ghost");
checks.noTerminal = by("cut").textContent.includes("no terminal") && by("cut").textContent.includes("Jon-Snow");
enter("level", "2,5");
checks.badK = by("class-count").textContent.includes("“2,5” is not a number") && by("classes").children.length === 0;
return checks;`), 9)
}

// The frame's name outlasts a reload.
func theAddressKeepsTheState(t browser) {
	for _, view := range []string{"radial", "dendrogram"} {
		seen := evaluate[[2]string](t, twoHubs(t), `
const look = () => [document.querySelector("aside").innerText, by("s").value, by("level").value, picture.view.constructor.name, picture.view.nodes.length, picture.threshold].join();
if (window.name) return [window.name, look()];
by("`+view+`").click();
enter("s", tree.labels[0]);
enter("t", tree.labels[77]);
by("hubs").firstChild?.click();
enter("level", tree.levels[3]);
while (!location.hash.includes("colours=classes")) await pause(20);
window.name = look();
location.reload();
await pause(1e6);`)
		testkit.Equal(t, "the page after a reload", seen[1], seen[0])
	}
}

func aPastedAddressSetsTheState(t browser) {
	testkit.Equal(t, "the pair, K and the nodes in view", evaluate[string](t, twoHubs(t), `
const changed = new Promise(resolve => addEventListener("hashchange", resolve));
location.hash = new URLSearchParams({ s: tree.labels[0], t: tree.labels[1], k: 7, fold: "off" });
await changed;
return [by("s").value, by("t").value, by("level").value, picture.view.nodes.length].join();`), "0.,1.Wm,7,2000")
}

func allClassesAreCopied(t browser) {
	f := chain([]string{"a, b", "a", `"b"`, " c", "d", "e", "f"}, "1", "9", "1", "1", "1", "1")
	lines := evaluate[[]string](t, f, `
let copied;
navigator.clipboard.writeText = async text => (copied = text);
enter("level", "2");
by("copy-classes").click();
return copied.trimEnd().split("\n").map(line => line.replace('a, "a, b"', '"a, b", a')).sort();`)
	testkit.Equal(t, "the classes", lines, []string{`" c"`, `"""b"""`, `"a, b", a`, "d", "e", "f"})
}

func thePageTakesOneNodeAndVeryMany(t browser) {
	const look = `
const said = [];
for (const view of ["dendrogram", "radial"]) {
  by(view).click();
  enter("s", data.labels[0]);
  enter("t", data.labels.at(-1));
  picture.draw();
  said.push(by("cut").textContent);
}
return said;`
	testkit.Equal(t, "one node", evaluate[[]string](t, chain([]string{"a"}), look), slices.Repeat([]string{"Name or click two different nodes."}, 2))
	if !testkit.Long() {
		return
	}
	const n = 100_000
	many := &treeio.File{Labels: []string{"0"}}
	for v := 1; v < n; v++ { // a path, and a star at its end
		many.Labels = append(many.Labels, strconv.Itoa(v))
		many.Edges = append(many.Edges, treeio.Edge{U: min(v-1, n/2), V: v, Weight: treeio.Weight(strconv.Itoa(7 + v%1000))})
	}
	testkit.Equal(t, "many nodes", evaluate[[]string](t, many, look), slices.Repeat([]string{"The minimum cut is 7. Its sides:"}, 2))
}
