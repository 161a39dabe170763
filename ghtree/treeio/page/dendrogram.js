// The view of the classes. From left to right the cut value rises, and each class splits at
// the value of its lightest cut. Equal steps stand for successive values.
class Dendrogram {
  constructor(tree) {
    Object.assign(this, { tree, nodes: tree.nodes, y: [], joins: [] });
    const leader = [], top = [], next = [];
    for (const v of tree.nodes) [leader[v], top[v]] = [v, { first: v, last: v, count: 1, level: tree.levels.length, node: v }];
    const find = v => { while (leader[v] !== v) v = leader[v] = leader[leader[v]]; return v; };
    for (const v of tree.order.slice(1).sort((a, b) => tree.up[b].level - tree.up[a].level)) {
      const [u, w] = [find(v), find(tree.up[v].to)], [a, b] = [top[u], top[w]].sort((p, q) => q.count - p.count);
      next[a.last] = b.first;
      leader[w] = u;
      this.joins.push((top[u] = { first: a.first, last: b.last, count: a.count + b.count, level: tree.up[v].level, node: v, a, b }));
    }
    for (let v = this.joins.at(-1)?.first ?? tree.nodes[0], row = 0; v !== undefined; v = next[v]) this.y[v] = row++;
  }

  foldedAt() { return 0; }

  keep() {}

  resize(width) { this.right = width - Math.min(160, width / 2.6); }

  fit(width, height) {
    return { scale: Math.min((height - 70) / Math.max(this.nodes.length - 1, 1), 28), left: 0, top: 34 };
  }

  across(level) { return 16 + ((this.right - 16) * level) / Math.max(this.tree.levels.length, 1); }

  at(v, { scale, top }) { return [this.right, top + scale * this.y[v]]; }

  radius(v, shown) { return shown > 60 ? 2.5 : 4; }

  caption(v, labels) { return labels.name(this.tree.labels[v], labels.width - this.right - 8); }

  sides() { return [[1, 0]]; }

  drawEdges(picture, pen) {
    const row = part => picture.at(part.first)[1];
    if (picture.threshold !== undefined) {
      pen.fillStyle = "#e69f00";
      pen.fillRect(Math.max(this.across(picture.threshold - 0.5), 6) - 1, 24, 2, picture.canvas.clientHeight - 48);
    }
    for (const join of this.joins) {
      const chosen = picture.path.length > 0 && picture.isCut(join.node), x = this.across(join.level);
      Object.assign(pen, { strokeStyle: chosen ? "#d1242f" : picture.isCut(join.node) ? "#c3c9d2" : "#46505f", lineWidth: chosen ? 3 : 1 });
      pen.beginPath();
      pen.moveTo(this.across(join.a.level), row(join.a));
      pen.lineTo(x, row(join.a));
      pen.lineTo(x, row(join.b));
      pen.lineTo(this.across(join.b.level), row(join.b));
      pen.stroke();
    }
  }

  // The values make an axis along the top.
  writeWeights(picture, labels, below, style) {
    const levels = style.bold ? below.map(v => this.tree.up[v].level) : this.tree.levels.keys();
    const sign = level => (level === this.tree.openLevel ? "≥" : this.tree.unfinished ? "≤" : "");
    for (const level of levels) labels.write(` ${sign(level)}${Labels.weight(this.tree.levels[level])} `, [this.across(level), 14], [[0, 0]], style);
  }
}
