// The controls for K, and the classes of nodes whose cuts are all at least K.
class Classes {
  constructor(tree, onChange) {
    this.tree = tree;
    $("threshold").max = Math.max(tree.levels.length - 1, 0);
    $("level").addEventListener("input", onChange);
    $("threshold").addEventListener("input", () => {
      $("level").value = tree.levels[$("threshold").value] ?? "";
      onChange();
    });
  }

  // The median weight, if that splits anything and the tree knows its classes.
  get firstK() {
    const { tree } = this, levels = tree.order.slice(1).map(v => tree.up[v].level).sort((a, b) => a - b);
    const median = Math.max(levels[tree.nodes.length >> 1] ?? 0, 1);
    return tree.levels[Math.min(median, tree.levels.length - 1, tree.openLevel ?? Infinity)] ?? "0";
  }

  // It returns the marks of the classes for the picture.
  show(isColoured) {
    const { tree } = this, k = $("level").value.trim(), isNumber = k === "inf" || (k !== "" && Number.isFinite(Number(k)));
    $("level").setCustomValidity(isNumber ? "" : "This is not a number.");
    if (!isNumber) return this.showNone(k === "" ? "Type a number, or move the slider." : `“${k}” is not a number. Write one like 3 or 2.5.`);
    const level = tree.levelsBelow(k), isCut = v => tree.up[v].level < level;
    $("threshold").value = level;
    if (level > tree.openLevel) return this.showNone(`This tree knows the classes only up to ${tree.levels[tree.openLevel]}.`);
    const groups = tree.parts(isCut).map((nodes, i) => ({ nodes, colour: isColoured && nodes.length > 1 ? colours[i % colours.length] : grey }));
    const single = groups.filter(group => group.nodes.length === 1).length, namesOf = group => group.nodes.map(v => tree.labels[v]);
    $("class-count").textContent = `${counted(groups.length, "class", "classes")}, ${single.toLocaleString("en")} of one element${classCaveat(tree)}`;
    $("classes").replaceChildren(...listings(groups, group => listing(namesOf(group), group.colour)));
    offerCopy($("copy-classes"), "Copy all classes", () => groups.map(namesOf));
    return { groups, isCut, path: [], threshold: level };
  }

  showNone(reason) {
    $("class-count").textContent = reason;
    $("classes").replaceChildren();
    $("copy-classes").hidden = true;
    return { groups: [{ nodes: this.tree.nodes, colour: grey }], isCut: () => false, path: [], threshold: undefined };
  }
}
