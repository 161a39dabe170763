// The controls. Labels reach the page only as text.
const $ = id => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const tree = new Tree(data);
const picture = new Picture($("picture"), tree);
const colours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b5ea7", "#8c8c2a"];
const grey = "#b9c0ca";
// The colours belong to the cut or to the classes, whichever was asked for last.
const state = { level: 0, cutLast: true, unfolded: new Set() };
const namesOf = nodes => nodes.map(v => tree.labels[v]);

function showClasses(coloured) {
  if (state.level > tree.openLevel) {
    $("class-count").textContent = `This tree knows the classes only up to ${tree.levels[tree.openLevel]}.`;
    $("classes").replaceChildren();
    if (coloured) Object.assign(picture, { groups: [{ nodes: tree.nodes, colour: grey }], isCut: () => false, path: [], threshold: undefined });
    return;
  }
  const { level } = state, isCut = v => tree.up[v].level < level;
  const groups = tree.parts(isCut).map((nodes, i) => ({ nodes, colour: coloured && nodes.length > 1 ? colours[i % colours.length] : grey }));
  const several = groups.filter(group => group.nodes.length > 1);
  $("class-count").textContent = `${counted(groups.length, "class", "classes")}, ${(groups.length - several.length).toLocaleString("en")} of one element${classCaveat(tree)}`;
  $("classes").replaceChildren(...listings([...several, ...groups.filter(group => group.nodes.length === 1)], ({ nodes, colour }) => listing(namesOf(nodes), colour)));
  if (coloured) Object.assign(picture, { groups, isCut, path: [], threshold: level });
}

const matching = text => tree.nodes.filter(v => tree.labels[v].toLowerCase().includes(text.trim().toLowerCase()));

// A name in another case is taken if only one node has it.
function named(text) {
  const exact = tree.byLabel.get(text) ?? tree.byLabel.get(text.trim());
  if (exact !== undefined || text.trim() === "") return exact;
  const alike = matching(text).filter(v => tree.labels[v].toLowerCase() === text.trim().toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}

function hint(unknown) {
  if (unknown === undefined) return "Name or click two different nodes.";
  const count = matching(unknown).length;
  return count === 0 ? `No name holds “${unknown}”.` : `${counted(count, "name holds", "names hold")} “${unknown}”; choose one.`;
}

// It returns whether a cut is marked.
function showCut() {
  const typed = [$("s").value, $("t").value];
  const [s, t] = typed.map(named);
  const unknown = typed.find((label, i) => label !== "" && [s, t][i] === undefined);
  picture.picked = [s, t].filter(v => v !== undefined);
  $("sides").replaceChildren();
  if (picture.picked.length < 2 || s === t) {
    $("cut").textContent = hint(unknown);
    return false;
  }
  const { below, lightest } = tree.path(s, t), isCut = v => v === lightest;
  $("cut").replaceChildren(...cutSentence(tree, below, lightest));
  if (tree.up[lightest].level === tree.openLevel) return false;
  const groups = tree.parts(isCut).map(nodes => ({ nodes, colour: state.cutLast ? colours[nodes.includes(s) ? 1 : 0] : grey }));
  for (const { nodes, colour } of groups[0].nodes.includes(s) ? groups : [...groups].reverse()) {
    const inside = new Set(nodes);
    $("sides").append(listing(namesOf([...tree.owner.keys()].filter(e => inside.has(tree.owner[e]))), colour));
  }
  if (state.cutLast) Object.assign(picture, { groups: groups.reverse(), isCut, path: below, threshold: undefined });
  return state.cutLast;
}

function update() {
  showClasses(!showCut());
  picture.redraw();
}

// A new view fits the whole tree, so the chosen cut and what was searched for are in sight.
function showView() {
  $("fold").disabled = $("dendrogram").checked;
  picture.show($("dendrogram").checked ? new Dendrogram(tree) : new Radial(tree, $("fold").checked, new Set([...picture.picked, ...picture.found]), state.unfolded));
}

function updateAndReveal() {
  update();
  const isHidden = v => {
    const [x, y] = picture.at(v);
    return !(x >= 0 && y >= 0 && x <= $("picture").clientWidth && y <= $("picture").clientHeight);
  };
  if ([...picture.picked, ...picture.found, ...picture.path].some(isHidden)) showView();
}

function pick(s, t) {
  [$("s").value, $("t").value] = [s, t];
  [picture.found, state.cutLast] = [[], true];
  updateAndReveal();
}

for (const input of [$("s"), $("t")]) {
  input.addEventListener("input", () => {
    const matches = matching(input.value);
    $("suggestions").replaceChildren(...matches.slice(0, 30).map(v => element("option", { value: tree.labels[v] })));
    picture.found = input.value === "" || named(input.value) !== undefined ? [] : matches.slice(0, 30);
    state.cutLast = true;
    update();
  });
  input.addEventListener("change", updateAndReveal); // not before, or the picture would move with each letter
}
function setLevel(level) {
  Object.assign(state, { level, cutLast: false });
  $("threshold").value = level;
  update();
}

$("threshold").addEventListener("input", () => {
  $("level").value = tree.levels[$("threshold").value] ?? "";
  $("level").setCustomValidity("");
  setLevel(Number($("threshold").value));
});
// It returns undefined for what is no number.
function levelOf(text) {
  const k = text.trim();
  return k === "inf" || k !== "" && Number.isFinite(Number(k)) ? tree.levelsBelow(k) : undefined;
}

$("level").addEventListener("input", () => {
  const level = levelOf($("level").value);
  $("level").setCustomValidity(level === undefined ? "This is not a number." : "");
  if (level !== undefined) setLevel(level);
});
for (const id of ["radial", "dendrogram", "fold"]) $(id).addEventListener("change", () => {
  state.unfolded.clear();
  showView();
});
$("clear").addEventListener("click", () => pick("", ""));
$("picture").addEventListener("click", event => {
  const v = picture.nodeAt(event);
  if (v === undefined || picture.dragged > 4) return;
  if (picture.view.folded?.[v]) {
    state.unfolded.add(v);
    showView();
  }
  if ($("s").value !== "" && $("t").value === "") pick($("s").value, tree.labels[v]);
  else pick(tree.labels[v], "");
});
$("picture").addEventListener("pointermove", event => {
  const v = picture.nodeAt(event);
  Object.assign($("tip"), { hidden: v === undefined, textContent: v === undefined ? "" : tipOf(tree, v) });
  Object.assign($("tip").style, { left: `${event.offsetX + 14}px`, top: `${event.offsetY + 6}px` });
});

$("summary").textContent = summaryOf(tree);
$("caveat").textContent = caveatOf(tree);
for (const [name, value] of Object.entries({ ...data.settings, ...data.costs })) {
  const row = $("run").insertRow();
  row.insertCell().textContent = name.replaceAll("_", " ");
  row.insertCell().textContent = typeof value !== "number" || Number.isInteger(value) ? value.toLocaleString("en") : significant(value);
}
const medianLevel = tree.order.slice(1).map(v => tree.up[v].level).sort((a, b) => a - b)[tree.nodes.length >> 1];
Object.assign($("threshold"), { max: Math.max(tree.levels.length - 1, 0), value: Math.max(medianLevel ?? 0, 1) });
state.level = Math.min(Number($("threshold").value), tree.openLevel ?? Infinity);
$("threshold").value = state.level;
$("level").value = tree.levels[state.level] ?? "";
$("fold").checked = tree.nodes.length > 80;
update();
showView();
picture.draw();

// After Back, a browser may have filled in the controls without telling.
addEventListener("pageshow", () => {
  $("threshold").value = state.level = levelOf($("level").value) ?? state.level;
  update();
  if (picture.view instanceof Dendrogram !== $("dendrogram").checked || picture.view.folding === !$("fold").checked) showView();
  updateAndReveal();
});
