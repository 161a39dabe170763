// Finding nodes by their names.
class Names {
  constructor(tree) {
    this.tree = tree;
    this.elements = new Map(tree.labels.map((label, e) => [label, e]));
  }

  // A search ignores case, accents and punctuation.
  static plain(text) {
    const unaccented = text.normalize("NFKD").replace(/\p{M}/gu, "");
    return unaccented.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();
  }

  // The nodes whose names hold a text. Those that begin with it come first, and the shortest of them.
  matching(text) {
    const { labels, nodes } = this.tree, plain = Names.plain(text), typed = text.trim();
    if (typed === "") return [];
    this.plainLabels ??= labels.map(Names.plain);
    const place = v => (plain === "" ? labels[v].indexOf(typed) : this.plainLabels[v].indexOf(plain));
    const matches = nodes.map(v => ({ v, place: place(v) })).filter(match => match.place >= 0);
    matches.sort((a, b) => Math.sign(a.place) - Math.sign(b.place) || labels[a.v].length - labels[b.v].length);
    return matches.map(match => match.v);
  }

  // The element of a name, which need not be a node. Another case is taken if only one node has it.
  element(text) {
    const exact = this.elements.get(text) ?? this.elements.get(text.trim());
    if (exact !== undefined || text.trim() === "") return exact;
    const lower = text.trim().toLowerCase();
    const alike = this.tree.nodes.filter(v => this.tree.labels[v].toLowerCase() === lower);
    return alike.length === 1 ? alike[0] : undefined;
  }

  node(text) {
    const e = this.element(text);
    return this.tree.owner[e] === e ? e : undefined;
  }
}
