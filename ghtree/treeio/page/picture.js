// The drawing. It is a canvas, which stays quick at tens of thousands of nodes.
class Picture {
  constructor(canvas, tree) {
    Object.assign(this, { canvas, tree, x: [], y: [], groups: [], isCut: () => false, path: [], picked: [] });
    this.layOut();
    this.fit();
    new ResizeObserver(() => this.fit()).observe(canvas);
    canvas.addEventListener("dblclick", () => this.fit());
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      const factor = Math.exp(-event.deltaY / 400);
      this.left = event.offsetX - (event.offsetX - this.left) * factor;
      this.top = event.offsetY - (event.offsetY - this.top) * factor;
      this.scale *= factor;
      this.redraw();
    }, { passive: false });
    canvas.addEventListener("pointerdown", () => { this.dragged = 0; });
    canvas.addEventListener("pointermove", event => {
      if (!event.buttons) return;
      this.left += event.movementX;
      this.top += event.movementY;
      this.dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      this.redraw();
    });
  }

  // Each subtree gets a wedge in proportion to its size. The children of a hub
  // spread outward, the heaviest edges nearest, so that a star fills a disc.
  layOut() {
    const { tree, x, y } = this, from = [], radius = [];
    for (const v of tree.order) {
      if (!tree.up[v]) from[v] = radius[v] = 0;
      const angle = (2 * Math.PI * (from[v] + tree.size[v] / 2)) / tree.nodes.length;
      x[v] = radius[v] * Math.cos(angle);
      y[v] = radius[v] * Math.sin(angle);
      const children = tree.around[v].filter(edge => edge.to !== tree.up[v]?.to).sort((a, b) => b.level - a.level);
      const reach = children.length > 24 ? Math.sqrt(children.length) * 0.7 : 0;
      const slot = rank => (reach ? (rank * 0.6180339887) % 1 : rank);
      let next = from[v] + 0.5;
      for (const rank of [...children.keys()].sort((a, b) => slot(a) - slot(b))) {
        const child = children[rank].to;
        from[child] = next;
        next += tree.size[child];
        radius[child] = radius[v] + 1 + reach * Math.sqrt(rank / children.length);
        // Leaves whose labels show need room between them.
        if (tree.size[child] === 1 && tree.nodes.length <= 200) radius[child] = Math.max(radius[child], tree.nodes.length / 32);
      }
    }
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.canvas, margin = 50;
    const range = values => values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [-1, 1]);
    const [left, right] = range(this.x), [top, bottom] = range(this.y);
    this.scale = Math.max(Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top)), 1e-6);
    this.left = width / 2 - (this.scale * (left + right)) / 2;
    this.top = height / 2 - (this.scale * (top + bottom)) / 2;
    this.draw();
  }

  at(v) { return [this.left + this.scale * this.x[v], this.top + this.scale * this.y[v]]; }

  nodeAt({ offsetX, offsetY }) {
    let nearest, least = 12;
    for (const v of this.tree.nodes) {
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
    const { canvas, tree } = this, pen = canvas.getContext("2d"), { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const inView = v => { const [x, y] = this.at(v); return x > -9 && y > -9 && x < width + 9 && y < height + 9; };
    const shown = tree.nodes.filter(inView), crowd = Math.max(1, Math.sqrt(shown.length / 60));
    const stroke = (below, colour, thickness) => {
      Object.assign(pen, { strokeStyle: colour, lineWidth: thickness });
      for (const v of below) {
        pen.beginPath();
        pen.moveTo(...this.at(v));
        pen.lineTo(...this.at(tree.up[v].to));
        pen.stroke();
      }
    };
    const dot = (v, radius) => { pen.beginPath(); pen.arc(...this.at(v), radius, 0, 7); };
    // In a crowd, the edges of a hub's leaves would only hide the nodes.
    const edges = (shown.length > 1000 ? shown.filter(v => tree.size[v] > 1 || tree.around[tree.up[v].to].length < 500) : shown).filter(v => tree.up[v]);
    stroke(edges.filter(this.isCut), `rgba(120,130,145,${0.3 / crowd})`, 1);
    stroke(edges.filter(v => !this.isCut(v)), `rgba(70,80,95,${Math.max(0.8 / crowd, 0.2)})`, 1);
    stroke(this.path, "#1d2530", 2);
    stroke(this.path.filter(this.isCut), "#d1242f", 4);
    const radius = Math.max(7 / Math.sqrt(crowd) - 0.2, 1.5);
    for (const { nodes, colour } of [...this.groups].reverse()) {
      pen.fillStyle = colour;
      for (const v of nodes.filter(inView)) { dot(v, radius); pen.fill(); }
    }
    Object.assign(pen, { strokeStyle: "#1d2530", lineWidth: 2 });
    for (const v of this.picked) { dot(v, radius + 3); pen.stroke(); }
    this.annotate(pen, shown, radius);
  }

  annotate(pen, shown, radius) {
    const { tree } = this;
    Object.assign(pen, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", strokeStyle: "#fff", lineWidth: 3, lineJoin: "round" });
    const write = (text, x, y, colour) => { pen.fillStyle = colour; pen.strokeText(text, x, y); pen.fillText(text, x, y); };
    for (const v of shown.length <= 80 ? shown.filter(v => tree.up[v]) : this.path.filter(this.isCut)) {
      const [x, y] = this.at(v), [px, py] = this.at(tree.up[v].to), weight = tree.levels[tree.up[v].level];
      write(weight.length > 8 ? Number(weight).toPrecision(4) : weight, 0.65 * x + 0.35 * px, 0.65 * y + 0.35 * py, "#7a8494");
    }
    for (const v of shown.length <= 200 ? shown : this.picked) {
      const [x, y] = this.at(v);
      write(tree.labels[v].slice(0, 24), x, y - radius - 9, "#1d2530");
    }
  }
}
