// The drawing. It is a canvas, which stays quick at tens of thousands of nodes.
class Picture {
  constructor(canvas, tree) {
    Object.assign(this, { canvas, tree, groups: [], isCut: () => false, path: [], picked: [], found: [] });
    new ResizeObserver(() => this.fit()).observe(canvas);
    canvas.addEventListener("dblclick", () => this.fit());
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
    this.redraw();
  }

  // The view is a Radial or a Dendrogram.
  show(view) {
    this.view = view;
    this.fit();
  }

  fit() {
    Object.assign(this, this.view.fit(this.canvas.clientWidth, this.canvas.clientHeight));
    this.redraw();
  }

  at(v) { return this.view.at(v, this); }

  nodeAt({ offsetX, offsetY }) {
    let nearest, least = 12;
    for (const v of this.view.nodes) {
      const [x, y] = this.at(v), distance = Math.hypot(x - offsetX, y - offsetY);
      if (distance < least) [nearest, least] = [v, distance];
    }
    return nearest;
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
    const inView = v => { const [x, y] = this.at(v); return x > -9 && y > -9 && x < width + 9 && y < height + 9; };
    const shown = view.nodes.filter(inView), isShown = new Set(shown);
    const dot = (v, more) => { pen.beginPath(); pen.arc(...this.at(v), view.radius(v, shown.length) + more, 0, 7); };
    view.drawEdges(this, pen, shown);
    for (const { nodes, colour } of [...this.groups].reverse()) {
      pen.fillStyle = colour;
      for (const v of nodes.filter(v => isShown.has(v))) { dot(v, 0); pen.fill(); }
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
