// The view of the tree itself, around its centre.
class Radial {
  // With folding, the leaves of a hub are only counted, but for those that are kept and those of unfolded hubs.
  constructor(tree, folding, kept, unfolded) {
    const fewestToFold = 8, isLeaf = v => tree.up[v] && tree.size[v] === 1, leaves = [];
    for (const v of tree.order.filter(isLeaf)) leaves[tree.up[v].to] = (leaves[tree.up[v].to] ?? 0) + 1;
    Object.assign(this, { tree, folding, x: [], y: [], folded: [], nodes: [] });
    for (const v of tree.order) {
      const hub = tree.up[v]?.to;
      if (folding && isLeaf(v) && leaves[hub] >= fewestToFold && !kept.has(v) && !unfolded.has(hub)) this.folded[hub] = (this.folded[hub] ?? 0) + 1;
      else this.nodes.push(v);
    }
    this.layOut();
  }

  // Each subtree gets a wedge in proportion to its size. The children of a hub
  // spread outward, the heaviest edges nearest, so that a star fills a disc.
  layOut() {
    const { tree, x, y, nodes } = this, from = [], radius = [], size = [];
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

  at(v, { scale, left, top }) { return [left + scale * this.x[v], top + scale * this.y[v]]; }

  radius(v, shown) { return Math.max(7 / Math.max(1, shown / 60) ** 0.25 - 1, 1.5) + 1.5 * Math.log2(1 + (this.folded[v] ?? 0)); }

  caption(v, labels) { return labels.name(this.tree.labels[v], Math.min(160, labels.width / 3)) + (this.folded[v] ? ` +${this.folded[v].toLocaleString("en")}` : ""); }

  sides(v) { return this.x[v] < 0 ? [[-1, 0], [0, -1], [0, 1], [1, 0]] : [[1, 0], [0, -1], [0, 1], [-1, 0]]; }

  drawEdges(picture, pen, shown) {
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
    // In a crowd, the edges of a hub's leaves would only hide the nodes.
    const edges = near.filter(v => shown.length <= 1000 || tree.size[v] > 1 || tree.around[tree.up[v].to].length < 500);
    stroke(edges.filter(isCut), `rgba(120,130,145,${0.3 / crowd})`, 1);
    stroke(edges.filter(v => !isCut(v)), `rgba(70,80,95,${Math.max(0.8 / crowd, 0.2)})`, 1);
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
