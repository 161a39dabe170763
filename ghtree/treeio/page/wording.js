// What the page says of a tree. A value that is only a bound is never worded as a minimum.
const significant = number => String(Number(number.toPrecision(4)));

// A bound may be rounded up, but not down.
function roundedUp(bound) {
  const near = Number(bound.toPrecision(2));
  return String(near >= bound * (1 - 1e-12) ? near : Number((near + 10 ** (Math.floor(Math.log10(near)) - 1)).toPrecision(2)));
}

function summaryOf(tree) {
  const top = (tree.openLevel === undefined ? "" : "at least ") + tree.levels.at(-1);
  return counted(tree.nodes.length, "node", "nodes") + (tree.levels.length > 0 ? `, cuts from ${tree.levels[0]} to ${top}` : "");
}

function caveatOf(tree) {
  const proved = tree.edges.filter(edge => edge.proved).length;
  return [
    tree.unfinished && `Unfinished: ${proved.toLocaleString("en")} of ${counted(tree.edges.length, "edge is", "edges are")} proved. The dashed ones are upper bounds.`,
    tree.below !== undefined && `Only the cuts below ${tree.below} were sought. A dashed edge stands for at least that.`,
    tree.epsilon && `Approximate: each value is within 1+ε of its minimum, for ε = ${tree.epsilon}.`,
    tree.errorBound > 0 && `No value is off by more than ${roundedUp(tree.errorBound)}. Point at a node for the bound of its edge.`,
  ].filter(Boolean).join(" ");
}

// The text names no node. It may name another element.
function searchHint(tree, text, element, matches) {
  if (element !== undefined) return `“${text}” is no terminal, so the tree has no cut for it. It lies with ${tree.labels[tree.owner[element]]}.`;
  return matches === 0 ? `No name holds “${text}”.` : `${counted(matches, "name holds", "names hold")} “${text}”; choose one.`;
}

const classCaveat = tree => (tree.unfinished || tree.epsilon ? "; the true classes may be smaller" : "");

// As in the library, a heavier edge of the path counts with its bound less half its lead.
function pairBound(tree, path, lightest) {
  const weight = v => Number(tree.levels[tree.up[v].level]);
  return path.reduce((bound, v) => Math.max(bound, tree.boundAbove(v) - (weight(v) - weight(lightest)) / 2 || 0), 0);
}

function cutSentence(tree, path, lightest) {
  const { level } = tree.up[lightest], value = element("b", { id: "value", textContent: tree.levels[level] });
  const bound = pairBound(tree, path, lightest), error = bound > 0 ? ` ± ${roundedUp(bound)}` : "";
  if (level === tree.openLevel) return ["The minimum cut is at least ", value, `${error}. This tree has no side for it.`];
  const isExact = !tree.epsilon && path.every(v => tree.isProved(v));
  if (isExact) return ["The minimum cut is ", value, `${error}. Its sides:`];
  return ["The minimum cut is at most ", value, `${error}${tree.epsilon && !tree.unfinished ? ", and within 1+ε of that" : ""}. These sides cost so much:`];
}

function tipOf(tree, v) {
  if (!tree.up[v]) return tree.labels[v];
  const bound = tree.boundAbove(v), weight = tree.signAbove(v) + tree.levels[tree.up[v].level];
  return `${tree.labels[v]}: ${weight}${bound > 0 ? ` ± ${roundedUp(bound)}` : ""} to ${tree.labels[tree.up[v].to]}`;
}
