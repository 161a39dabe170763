// The tree and its queries. Nothing recurses, since a tree may be a long path.
class Tree {
  constructor({ labels, edges, owner, below, unfinished, epsilon, error_bound }) {
    Object.assign(this, { labels, edges, unfinished, epsilon, errorBound: error_bound ?? 0 });
    this.owner = owner ?? labels.map((_, e) => e);
    this.nodes = this.owner.filter((o, e) => o === e);
    this.levels = [...new Set(edges.map(e => e.weight))].sort(Tree.compareWeights);
    const levelOf = new Map(this.levels.map((weight, level) => [weight, level]));
    // In a tree that is cut off, this level stands for all cuts from there on.
    this.below = below;
    this.openLevel = levelOf.get(below);
    this.around = labels.map(() => []);
    edges.forEach(({ u, v, weight }, index) => {
      this.around[u].push({ to: v, level: levelOf.get(weight), index });
      this.around[v].push({ to: u, level: levelOf.get(weight), index });
    });
    this.order = [];
    if (this.nodes.length > 0) {
      this.hangFrom(this.nodes[0]);
      this.hangFrom(this.order.findLast(v => 2 * this.size[v] > this.nodes.length));
    }
  }

  // Weights are text. Whole numbers that round to one double still compare rightly.
  static compareWeights(a, b) {
    const value = weight => (weight === "inf" ? Infinity : Number(weight));
    return value(a) - value(b) || (a < b ? -1 : 1) * Math.sign(value(a));
  }

  // How many distinct weights are less than k, which is text.
  levelsBelow(k) {
    const value = text => (/^\d+$/.test(text) ? BigInt(text) : text === "inf" ? Infinity : Number(text));
    return this.levels.filter(weight => value(weight) < value(k)).length;
  }

  // The names of some nodes, and of the other elements that lie with them.
  namesWith(nodes) {
    const inside = new Set(nodes);
    return this.labels.filter((_, e) => inside.has(this.owner[e]));
  }

  // These take the node below an edge.
  isProved(v) { return !this.unfinished || this.edges[this.up[v].index].proved === true; }

  boundAbove(v) { return this.edges[this.up[v].index].error_bound ?? this.errorBound; }

  // The sign before a weight says if it is only a bound.
  signAbove(v) { return this.up[v].level === this.openLevel ? "≥" : this.isProved(v) ? "" : "≤"; }

  hangFrom(root) {
    this.order = [root];
    this.up = this.labels.map(() => null);
    this.depth = this.labels.map(() => 0);
    this.size = this.labels.map(() => 1);
    for (const v of this.order) {
      for (const edge of this.around[v]) {
        if (edge.to === this.up[v]?.to) continue;
        this.up[edge.to] = { ...edge, to: v };
        this.depth[edge.to] = this.depth[v] + 1;
        this.order.push(edge.to);
      }
    }
    for (const v of this.order.slice(1).reverse()) this.size[this.up[v].to] += this.size[v];
  }

  // The parts that remain without the edges above the given nodes, largest first.
  parts(isCutAbove) {
    const partOf = [], parts = [];
    for (const v of this.order) {
      if (!this.up[v] || isCutAbove(v)) parts.push((partOf[v] = []));
      else partOf[v] = partOf[this.up[v].to];
      partOf[v].push(v);
    }
    return parts.sort((a, b) => b.length - a.length);
  }

  // The nodes below the edges between s and t, and the one below the lightest.
  // Of equal edges the last counts, as in the library.
  path(s, t) {
    const below = [];
    while (s !== t) {
      if (this.depth[s] < this.depth[t]) [s, t] = [t, s];
      below.push(s);
      s = this.up[s].to;
    }
    const lighter = (a, b) => ((this.up[a].level - this.up[b].level || this.up[b].index - this.up[a].index) < 0 ? a : b);
    return { below, lightest: below.reduce(lighter) };
  }
}
