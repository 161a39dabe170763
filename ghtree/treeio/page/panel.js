// The controls. Labels reach the page only as text.
const $ = id => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const tree = new Tree(data);
const picture = new Picture($("picture"), tree);
const colours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b5ea7", "#8c8c2a"];
const grey = "#b9c0ca";
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

function listing({ nodes, colour }) {
  const shown = 200;
  const names = nodes.slice(0, shown).map(v => tree.labels[v]).join(", ") + (nodes.length > shown ? ", …" : "");
  const item = element("li");
  item.append(element("b", { textContent: `${nodes.length.toLocaleString("en")}: ` }), names);
  item.style.borderColor = colour;
  return item;
}

function showClasses() {
  const level = Number($("threshold").value), isCut = v => tree.up[v].level < level;
  const groups = tree.parts(isCut).map((nodes, i) => ({ nodes, colour: nodes.length > 1 ? colours[i % colours.length] : grey }));
  const several = groups.filter(group => group.nodes.length > 1);
  $("level").textContent = tree.levels[level] ?? "any value";
  $("class-count").textContent = `${counted(groups.length, "class", "classes")}, ${(groups.length - several.length).toLocaleString("en")} of one element`;
  $("classes").replaceChildren(...several.slice(0, 4).map(listing));
  Object.assign(picture, { groups, isCut, path: [] });
}

function showCut() {
  const typed = [$("s").value, $("t").value];
  const [s, t] = typed.map(label => tree.byLabel.get(label) ?? tree.byLabel.get(label.trim()));
  const unknown = typed.find((label, i) => label !== "" && [s, t][i] === undefined);
  picture.picked = [s, t].filter(v => v !== undefined);
  $("sides").replaceChildren();
  if (picture.picked.length < 2 || s === t) {
    $("cut").textContent = unknown && picture.found.length > 0 ? `Names with “${unknown}” are ringed.` : unknown ? `No node is named “${unknown}”.` : "Name or click two different nodes.";
    return;
  }
  const { below, lightest } = tree.path(s, t), isCut = v => v === lightest;
  const groups = tree.parts(isCut).map(nodes => ({ nodes, colour: colours[nodes.includes(s) ? 1 : 0] }));
  $("cut").replaceChildren("The minimum cut is ", element("b", { id: "value", textContent: tree.levels[tree.up[lightest].level] }), ". Its sides:");
  for (const { nodes, colour } of groups[0].nodes.includes(s) ? groups : [...groups].reverse()) {
    const inside = new Set(nodes);
    $("sides").append(listing({ nodes: [...tree.owner.keys()].filter(e => inside.has(tree.owner[e])), colour }));
  }
  Object.assign(picture, { groups: groups.reverse(), isCut, path: below });
}

function update() {
  showClasses();
  showCut();
  picture.redraw();
}

// A new view fits the whole tree, so the chosen cut and what was searched for are in sight.
function showView() {
  $("fold").disabled = $("dendrogram").checked;
  picture.show($("dendrogram").checked ? new Dendrogram(tree) : new Radial(tree, $("fold").checked, new Set([...picture.picked, ...picture.found])));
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
  picture.found = [];
  updateAndReveal();
}

for (const input of [$("s"), $("t")]) {
  input.addEventListener("input", () => {
    const matches = tree.nodes.filter(v => tree.labels[v].toLowerCase().includes(input.value.toLowerCase()));
    $("suggestions").replaceChildren(...matches.slice(0, 30).map(v => element("option", { value: tree.labels[v] })));
    picture.found = input.value === "" || tree.byLabel.has(input.value) ? [] : matches.slice(0, 30);
    updateAndReveal();
  });
}
$("threshold").addEventListener("input", () => pick("", ""));
for (const id of ["radial", "dendrogram", "fold"]) $(id).addEventListener("change", showView);
$("clear").addEventListener("click", () => pick("", ""));
$("picture").addEventListener("click", event => {
  const v = picture.nodeAt(event);
  if (v === undefined || picture.dragged > 4) return;
  if ($("s").value !== "" && $("t").value === "") pick($("s").value, tree.labels[v]);
  else pick(tree.labels[v], "");
});
$("picture").addEventListener("pointermove", event => {
  const v = picture.nodeAt(event);
  Object.assign($("tip"), { hidden: v === undefined, textContent: tree.labels[v] ?? "" });
  Object.assign($("tip").style, { left: `${event.offsetX + 14}px`, top: `${event.offsetY + 6}px` });
});

$("summary").textContent = counted(tree.nodes.length, "node", "nodes") + (tree.levels.length > 0 ? `, cuts from ${tree.levels[0]} to ${tree.levels.at(-1)}` : "")
  + (data.epsilon ? `; approximate, each within 1+ε of its minimum for ε = ${data.epsilon}` : "");
for (const [name, value] of Object.entries({ ...data.settings, ...data.costs })) {
  const row = $("run").insertRow();
  row.insertCell().textContent = name.replaceAll("_", " ");
  row.insertCell().textContent = value.toLocaleString("en", { maximumFractionDigits: 4 });
}
const medianLevel = tree.order.slice(1).map(v => tree.up[v].level).sort((a, b) => a - b)[tree.nodes.length >> 1];
Object.assign($("threshold"), { max: Math.max(tree.levels.length - 1, 0), value: Math.max(medianLevel ?? 0, 1) });
$("fold").checked = tree.nodes.length > 80;
update();
showView();
picture.draw();
