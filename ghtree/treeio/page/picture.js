// The drawing. It is a canvas, which stays quick at tens of thousands of nodes.
class Picture {
  constructor(canvas, tree) {
    Object.assign(this, { canvas, tree, groups: [], isCut: () => false, path: [], picked: [], found: [], shownCount: 0 });
    new ResizeObserver(() => this.resize()).observe(canvas);
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), [event.offsetX, event.offsetY]);
    }, { passive: false });
    canvas.addEventListener("keydown", event => this.press(event));
    const pressed = new Map();
    canvas.addEventListener("pointerdown", event => {
      pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
      this.dragged = 0;
    });
    for (const type of ["pointerup", "pointercancel", "pointerleave"]) canvas.addEventListener(type, event => pressed.delete(event.pointerId));
    canvas.addEventListener("pointermove", event => {
      const from = pressed.get(event.pointerId), to = [event.offsetX, event.offsetY];
      if (!from) return;
      const other = [...pressed.values()].find(point => point !== from);
      const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      pressed.set(event.pointerId, to);
      this.dragged += distance(from, to);
      if (other) this.zoom(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1), other);
      else this.move(to[0] - from[0], to[1] - from[1]);
    });
  }

  get wasDragged() { return this.dragged > 4; }

  press(event) {
    const step = 60, centre = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2], closer = () => this.zoom(1.25, centre);
    const action = {
      ArrowLeft: () => this.move(step, 0), ArrowRight: () => this.move(-step, 0), ArrowUp: () => this.move(0, step), ArrowDown: () => this.move(0, -step),
      "+": closer, "=": closer, "-": () => this.zoom(0.8, centre), 0: () => this.fit(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  // Whether the box around a line meets the canvas, whose size is passed for speed.
  mayShow(u, v, width, height) {
    const [x, y] = this.at(u), [otherX, otherY] = this.at(v);
    return Math.max(x, otherX) >= 0 && Math.min(x, otherX) <= width && Math.max(y, otherY) >= 0 && Math.min(y, otherY) <= height;
  }

  zoom(factor, [x, y]) {
    this.scale *= factor;
    this.move((this.left - x) * (factor - 1), (this.top - y) * (factor - 1));
  }

  move(right, down) {
    this.left += right;
    this.top += down;
    this.isFitted = false;
    this.redraw();
  }

  // The view is a Radial or a Dendrogram.
  show(view) {
    this.view = view;
    this.fit();
  }

  // The new view takes over the scale of the old, and one node's place.
  showAround(view, node) {
    const [x, y] = this.at(node);
    this.view = view;
    const [newX, newY] = this.at(node);
    this.move(x - newX, y - newY);
  }

  mark(marks) {
    Object.assign(this, marks);
    this.view.keep([...this.picked, ...this.found]);
    this.redraw();
  }

  // It shows the whole tree if a picked node or the cut is out of sight.
  reveal() {
    if (![...this.picked, ...this.path.filter(this.isCut)].every(v => this.isInSight(v, 0))) this.fit();
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.view.resize(width);
    Object.assign(this, { width, height, isFitted: true }, this.view.fit(width, height));
    this.redraw();
  }

  // Once the user has moved the picture, its centre and its scale stay.
  resize() {
    if (this.isFitted) return this.fit();
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.view.resize(width);
    this.move((width - this.width) / 2, (height - this.height) / 2);
    Object.assign(this, { width, height });
  }

  isInSight(v, margin) {
    const [x, y] = this.at(v);
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  at(v) { return this.view.at(v, this); }

  // Hubs are drawn over other nodes, and the nodes that a search has ringed over hubs.
  layerOf(v) { return this.found.includes(v) ? 2 : this.view.foldedAt(v) > 0 ? 1 : 0; }

  // Of the discs under the pointer it takes one of the top layer, and otherwise the nearest node.
  nodeAt({ offsetX, offsetY }) {
    const reach = 12;
    let best = { layer: -1, distance: reach };
    for (const v of this.view.nodes) {
      const [x, y] = this.at(v), distance = Math.hypot(x - offsetX, y - offsetY);
      const layer = distance <= this.view.radius(v, this.shownCount) ? this.layerOf(v) : -1;
      if (layer > best.layer || (layer === best.layer && distance < best.distance)) best = { v, layer, distance };
    }
    return best.v;
  }

  redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { canvas, view } = this, pen = canvas.getContext("2d"), { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const shown = view.nodes.filter(v => this.isInSight(v, 9)), layers = new Map(shown.map(v => [v, this.layerOf(v)]));
    this.shownCount = shown.length;
    const dot = (v, more) => { pen.beginPath(); pen.arc(...this.at(v), view.radius(v, shown.length) + more, 0, 7); };
    view.drawEdges(this, pen);
    for (const layer of [0, 1, 2]) {
      for (const { nodes, colour } of this.groups.toReversed()) {
        for (const v of nodes.filter(v => layers.get(v) === layer)) {
          pen.fillStyle = colour;
          dot(v, 0);
          pen.fill();
        }
      }
    }
    Object.assign(pen, { strokeStyle: "#1d2530", lineWidth: 2 });
    for (const v of [...this.picked, ...this.found]) { dot(v, 3); pen.stroke(); }
    this.annotate(new Labels(pen, width, height - 24), shown);
  }

  // What the user asked for is labelled first, then hubs, then the best connected.
  annotate(labels, shown) {
    const { tree, view } = this, asked = new Set([...this.picked, ...this.found]), mostTried = 600;
    const anySide = [[-1, 0], [1, -1], [1, 1], [-1, -1], [-1, 1]];
    const name = (v, bold) => {
      const gap = view.radius(v, shown.length) + (bold ? 4 : 1);
      labels.write(view.caption(v, labels), this.at(v), [...view.sides(v), ...(bold ? anySide : [])], { gap, bold });
    };
    for (const v of asked) name(v, true);
    view.writeWeights(this, labels, this.path.filter(this.isCut), { colour: "#d1242f", bold: true });
    const level = v => tree.up[v]?.level ?? tree.levels.length;
    const ranked = shown.filter(v => !asked.has(v)).sort((a, b) => tree.around[b].length - tree.around[a].length || level(b) - level(a));
    // Beyond the first, an even sample is tried, so that every part of a large tree has names.
    const stride = Math.ceil(ranked.length / mostTried);
    for (const v of ranked.filter((_, i) => i < 40 || i % stride === 0)) name(v, false);
    view.writeWeights(this, labels, shown.length <= 80 ? shown : [], { colour: "#66707f" });
  }
}
