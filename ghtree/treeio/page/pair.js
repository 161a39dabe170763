// The two boxes of a pair, and its cut. Nothing happens when a box loses the focus, since
// whatever moved then would swallow the click that took it.
class Pair {
  // onChange is told whether a name came from the keyboard, and so may be out of sight.
  constructor(tree, onChange) {
    Object.assign(this, { tree, onChange, names: new Names(tree), boxes: [$("s"), $("t")], edited: $("s") });
    for (const box of this.boxes) {
      box.addEventListener("input", () => this.fill(box, box.value, true));
      box.addEventListener("keydown", event => event.key === "Enter" && !event.isComposing && this.complete(box));
    }
    $("clear").addEventListener("click", () => this.startWith(""));
  }

  get picked() { return this.boxes.map(box => this.names.node(box.value)).filter(v => v !== undefined); }

  // The box that holds only a part of a name, if any does.
  get unfinished() { return [this.edited, ...this.boxes].find(box => box.value !== "" && this.names.node(box.value) === undefined); }

  fill(box, name, isTyped) {
    if (box.value !== name) box.value = name;
    this.edited = box;
    this.onChange(isTyped);
  }

  startWith(name) {
    $("t").value = "";
    this.fill($("s"), name, false);
  }

  complete(box) {
    const v = this.names.node(box.value) ?? this.names.matching(box.value)[0];
    if (v !== undefined) this.fill(box, this.tree.labels[v], true);
  }

  pick(v) {
    const box = this.unfinished ?? this.boxes.find(box => box.value === "");
    if (box) this.fill(box, this.tree.labels[v], false);
    else this.startWith(this.tree.labels[v]);
  }

  // It returns the nodes that it offers.
  suggest() {
    const mostOffered = 30, box = this.unfinished;
    const matches = box ? this.names.matching(box.value) : [], offered = matches.slice(0, mostOffered);
    const choose = v => {
      this.fill(box, this.tree.labels[v], true);
      box.focus();
    };
    $("suggestions").replaceChildren(...offered.map(v => button(this.tree.labels[v], () => choose(v))));
    $("cut").textContent = box ? searchHint(this.tree, box.value, this.names.element(box.value), matches.length) : "Name or click two different nodes.";
    return offered;
  }

  // It returns the marks of the cut for the picture, if there is one to colour.
  showCut(isColoured) {
    const { tree } = this, [s, t] = this.picked;
    $("sides").replaceChildren();
    $("copy-sides").hidden = true;
    if (t === undefined || s === t) return undefined;
    const { below, lightest } = tree.path(s, t), isCut = v => v === lightest;
    $("cut").replaceChildren(...cutSentence(tree, below, lightest));
    if (tree.up[lightest].level === tree.openLevel) return undefined;
    const groups = tree.parts(isCut).map(nodes => ({ nodes, colour: isColoured ? colours[nodes.includes(s) ? 1 : 0] : grey }));
    const sides = groups[0].nodes.includes(s) ? groups : groups.toReversed();
    const names = sides.map(({ nodes }) => tree.namesWith(nodes));
    $("sides").append(...sides.map(({ colour }, i) => listing(names[i], colour)));
    offerCopy($("copy-sides"), "Copy both sides", () => names);
    return isColoured ? { groups: groups.reverse(), isCut, path: below, threshold: undefined } : undefined;
  }
}
