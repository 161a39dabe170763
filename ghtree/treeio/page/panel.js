// What joins the controls, the picture and the address. Labels reach the page only as text.
const data = JSON.parse($("data").textContent);
const tree = new Tree(data);
const picture = new Picture($("picture"), tree);
const pair = new Pair(tree, isTyped => {
  state.colours = "cut";
  update();
  if (isTyped) picture.reveal();
});
const classes = new Classes(tree, () => {
  state.colours = "classes";
  update();
});
// The rest of the state is in the controls. The colours go to what was asked for last.
const state = { colours: "cut", unfolded: new Set() };

function choices() {
  const view = $("dendrogram").checked ? "dendrogram" : "tree", fold = $("fold").checked ? "on" : "off";
  return new URLSearchParams({ s: $("s").value, t: $("t").value, k: $("level").value, view, fold, colours: state.colours, unfolded: [...state.unfolded].join("-") });
}

function restore(chosen) {
  const mostUnfolded = 80, isDendrogram = chosen.get("view") === "dendrogram";
  $("s").value = chosen.get("s") ?? "";
  $("t").value = chosen.get("t") ?? "";
  $("level").value = chosen.get("k") ?? classes.firstK;
  $(isDendrogram ? "dendrogram" : "radial").checked = true;
  $("fold").checked = chosen.has("fold") ? chosen.get("fold") === "on" : tree.nodes.length > mostUnfolded;
  state.colours = chosen.get("colours") ?? "cut";
  state.unfolded = new Set(chosen.get("unfolded")?.match(/\d+/g)?.map(Number));
  showView();
}

// Browsers refuse an address that changes as often as a slider does.
function remember() {
  clearTimeout(remember.timer);
  remember.timer = setTimeout(() => history.replaceState(null, "", `${location.href.split("#")[0]}#${choices()}`), 100);
}

function update() {
  const found = pair.suggest(), { picked } = pair, cut = pair.showCut(state.colours === "cut"), marks = classes.show(!cut);
  picture.mark({ picked, found, ...(cut ?? marks) });
  const hubs = [...new Set(picked)].filter(v => picture.view.foldedAt(v) > 0);
  $("hubs").replaceChildren(...hubs.map(v => button(`Unfold the leaves of ${tree.labels[v]}`, () => {
    unfold(v);
    $("picture").focus();
  })));
  remember();
}

const chosenView = () => ($("dendrogram").checked ? new Dendrogram(tree) : new Radial(tree, $("fold").checked, state.unfolded));

function showView() {
  $("fold").disabled = $("dendrogram").checked;
  picture.show(chosenView());
  update();
}

function unfold(hub) {
  state.unfolded.add(hub);
  picture.showAround(chosenView(), hub);
  update();
}

for (const id of ["radial", "dendrogram", "fold"]) $(id).addEventListener("change", () => {
  state.unfolded.clear();
  showView();
});

// The first half of a double click is a click, which the second takes back.
let beforeClick;
$("picture").addEventListener("click", event => {
  if (event.detail > 1) return;
  beforeClick = choices();
  const v = picture.nodeAt(event);
  if (v === undefined || picture.wasDragged) return;
  if (picture.view.foldedAt(v) > 0) unfold(v);
  pair.pick(v);
});
$("picture").addEventListener("dblclick", () => restore(beforeClick ?? choices()));

$("picture").addEventListener("pointermove", event => {
  const v = picture.nodeAt(event);
  Object.assign($("tip"), { hidden: v === undefined, textContent: v === undefined ? "" : tipOf(tree, v) });
  Object.assign($("tip").style, { left: `${event.offsetX + 14}px`, top: `${event.offsetY + 6}px` });
});
for (const type of ["pointerleave", "pointercancel", "wheel", "keydown", "click"]) $("picture").addEventListener(type, () => ($("tip").hidden = true));

$("summary").textContent = summaryOf(tree);
$("caveat").textContent = caveatOf(tree);
for (const [name, value] of Object.entries({ ...data.settings, ...data.costs })) {
  const row = $("run").insertRow();
  row.insertCell().textContent = name.replaceAll("_", " ");
  row.insertCell().textContent = typeof value !== "number" || Number.isInteger(value) ? value.toLocaleString("en") : significant(value);
}

const restoreAddress = () => restore(new URLSearchParams(location.hash.slice(1)));
addEventListener("hashchange", restoreAddress);
restoreAddress();
picture.draw();
