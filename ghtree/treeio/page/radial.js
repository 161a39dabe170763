// The view of the tree itself, around its centre.
class Radial {
  // With folding, the leaves of a hub are only counted, but for those of unfolded hubs.
  constructor(tree, folding, unfolded) {
    const fewestToFold = 8, isLeaf = v => tree.up[v] && tree.size[v] === 1, leaves = [];
    for (const v of tree.order.filter(isLeaf)) leaves[tree.up[v].to] = (leaves[tree.up[v].to] ?? 0) + 1;
    Object.assign(this, { tree, x: [], y: [], folded: [], laidOut: [] });
    for (const v of tree.order) {
      const hub = tree.up[v]?.to;
      if (folding && isLeaf(v) && leaves[hub] >= fewestToFold && !unfolded.has(hub)) this.folded[hub] = leaves[hub];
      else this.laidOut.push(v);
    }
    this.layOut();
    this.keep([]);
  }

  // Folded leaves that were asked for show on a spiral around their hub, so that nothing else moves.
  keep(asked) {
    const goldenAngle = 2.39996;
    Object.assign(this, { offsets: new Map(), keptAt: new Map() });
    for (const v of new Set(asked.filter(v => this.x[v] === undefined))) {
      const hub = this.tree.up[v].to, rank = this.keptAt.get(hub) ?? 0;
      const inward = Math.atan2(-this.y[hub], -this.x[hub]), angle = inward + 0.6 + goldenAngle * rank;
      const distance = 1.5 * Math.log2(this.folded[hub]) + 12 * Math.sqrt(rank + 4);
      this.offsets.set(v, [distance * Math.cos(angle), distance * Math.sin(angle)]);
      this.keptAt.set(hub, rank + 1);
    }
    this.nodes = [...this.laidOut, ...this.offsets.keys()];
  }

  foldedAt(v) { return this.folded[v] ? this.folded[v] - (this.keptAt.get(v) ?? 0) : 0; }

  resize() {}

  // Each subtree gets a wedge in proportion to its size. The children of a hub
  // spread outward, the heaviest edges nearest, so that a star fills a disc.
  layOut() {
    const { tree, x, y, laidOut: nodes } = this, from = [], radius = [], size = [];
    for (const v of nodes) size[v] = 1;
    for (const v of nodes.slice(1).reverse()) size[tree.up[v].to] += size[v];
    for (const v of nodes) {
      if (!tree.up[v]) from[v] = radius[v] = 0;
      const angle = (2 * Math.PI * (from[v] + size[v] / 2)) / nodes.length;
      x[v] = radius[v] * Math.cos(angle);
      y[v] = radius[v] * Math.sin(angle);
      const children = tree.around[v].filter(edge => edge.to !== tree.up[v]?.to && size[edge.to]).sort((a, b) => b.level - a.level);
      const reach = children.length > 24 ? Math.sqrt(children.length) * 0.7 : 0;
      const slot = rank => (reach ? (rank * 0.6180339887) % 1 : rank);
      let next = from[v] + 0.5;
      for (const rank of [...children.keys()].sort((a, b) => slot(a) - slot(b))) {
        const child = children[rank].to;
        from[child] = next;
        next += size[child];
        radius[child] = radius[v] + 1 + reach * Math.sqrt(rank / children.length);
        // Leaves whose labels show need room between them.
        if (size[child] === 1 && nodes.length <= 200) radius[child] = Math.max(radius[child], nodes.length / 32);
      }
    }
  }

  fit(width, height) {
    const margin = Math.min(50, width / 12), range = values => values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [-1, 1]);
    const [left, right] = range(this.x), [top, bottom] = range(this.y);
    const scale = Math.max(Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top)), 1e-6);
    return { scale, left: width / 2 - (scale * (left + right)) / 2, top: height / 2 - (scale * (top + bottom)) / 2 };
  }

  at(v, { scale, left, top }) {
    if (this.x[v] !== undefined) return [left + scale * this.x[v], top + scale * this.y[v]];
    const [x, y] = this.at(this.tree.up[v].to, { scale, left, top }), [right, down] = this.offsets.get(v) ?? [0, 0];
    return [x + right, y + down];
  }

  radius(v, shown) { return Math.max(7 / Math.max(1, shown / 60) ** 0.25 - 1, 1.5) + 1.5 * Math.log2(1 + this.foldedAt(v)); }

  caption(v, labels) { return labels.name(this.tree.labels[v], Math.min(160, labels.width / 3)) + (this.foldedAt(v) ? ` +${this.foldedAt(v).toLocaleString("en")}` : ""); }

  sides(v) { return this.x[v] < 0 ? [[-1, 0], [0, -1], [0, 1], [1, 0]] : [[1, 0], [0, -1], [0, 1], [-1, 0]]; }

  drawEdges(picture, pen) {
    const { tree } = this, { isCut, path } = picture, { clientWidth, clientHeight } = picture.canvas;
    const near = this.nodes.filter(v => tree.up[v] && picture.mayShow(v, tree.up[v].to, clientWidth, clientHeight));
    const crowd = Math.max(1, Math.sqrt(near.length / 60));
    const stroke = (below, strokeStyle, lineWidth) => {
      Object.assign(pen, { strokeStyle, lineWidth });
      for (const v of below) {
        pen.setLineDash(tree.signAbove(v) ? [4, 3] : []);
        pen.beginPath();
        pen.moveTo(...picture.at(v));
        pen.lineTo(...picture.at(tree.up[v].to));
        pen.stroke();
      }
    };
    stroke(near.filter(isCut), `rgba(120,130,145,${Math.max(0.3 / crowd, 0.12)})`, 1);
    stroke(near.filter(v => !isCut(v)), `rgba(70,80,95,${Math.max(0.8 / crowd, 0.2)})`, 1);
    stroke(path, "#1d2530", 2);
    stroke(path.filter(isCut), "#d1242f", 4);
    pen.setLineDash([]);
  }

  writeWeights(picture, labels, below, style) {
    for (const v of below.filter(v => this.tree.up[v])) {
      const { to, level } = this.tree.up[v], [x, y] = picture.at(v), [px, py] = picture.at(to);
      labels.write(this.tree.signAbove(v) + Labels.weight(this.tree.levels[level]), [0.6 * x + 0.4 * px, 0.6 * y + 0.4 * py], [[0, 0], [0, -1], [0, 1]], style);
    }
  }
}
