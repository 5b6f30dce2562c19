// Where everything is on the screen at one moment.

export class Frame {
  constructor(drawing, camera) {
    this.looks = drawing.looks;
    this.camera = camera;
    const pixels = new Array(this.looks.vertices.length);
    this.pixel = (vertex) => (pixels[vertex] ??= camera.toScreen(drawing.position(vertex)));
    /** Lines and arrowheads grow with the zoom only until they are easy to see. */
    this.scale = Math.min(camera.zoom, this.looks.lineGrowth);
  }

  /** Vertices likewise stop growing, so that zooming in makes room between them. */
  vertexScale(vertex) {
    return Math.min(this.camera.zoom, this.body(vertex).growth);
  }

  body(vertex) {
    return this.looks.bodies[this.looks.vertices[vertex].body];
  }

  halfSize(vertex) {
    const [{ half }, scale] = [this.body(vertex), this.vertexScale(vertex)];
    return [half[0] * scale, half[1] * scale];
  }

  /** An edge's two ends, with the control points of its Bézier curve or the corners of its way between them. */
  course({ ends, bow, loop, way = ends }) {
    if (loop) {
      const [[x, y], scale] = [this.pixel(ends[0]), this.vertexScale(ends[0])];
      return loop.map(([dx, dy]) => [x + dx * scale, y + dy * scale]);
    }
    const [source, target] = [way[0], way.at(-1)];
    if (way.length > 2) {
      const corners = way.slice(1, -1).map(this.pixel);
      return [this.#border(source, corners[0]), ...corners, this.#border(target, corners.at(-1))];
    }
    const [from, to] = [this.pixel(source), this.pixel(target)];
    if (!bow) return [this.#border(source, to, from), this.#border(target, from, to)];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const aside = 2 * bow * this.scale / (Math.hypot(dx, dy) || 1);
    const control = [from[0] + dx / 2 - dy * aside, from[1] + dy / 2 + dx * aside];
    return [this.#border(source, control), control, this.#border(target, control)];
  }

  /** The middle of an edge. */
  middle(edge) {
    let points = this.course(edge);
    while (points.length > 1) {
      points = points.slice(1).map(([x, y], index) => [(x + points[index][0]) / 2, (y + points[index][1]) / 2]);
    }
    return points[0];
  }

  /** Where the edges a-b and c-d meet. */
  meeting(ends) {
    const [a, b, c, d] = ends.map(this.pixel);
    const [near, far] = [c, d].map(([x, y]) => Math.abs((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])));
    const share = near / (near + far || 1);
    return [c[0] + share * (d[0] - c[0]), c[1] + share * (d[1] - c[1])];
  }

  /** The vertex under a pixel, or null. */
  vertexAt([x, y]) {
    let [best, least] = [null, Infinity];
    for (let vertex = 0; vertex < this.looks.vertices.length; vertex++) {
      const centre = this.pixel(vertex);
      const half = this.halfSize(vertex);
      const dx = Math.abs(x - centre[0]);
      const dy = Math.abs(y - centre[1]);
      if (dx <= half[0] + 4 && dy <= half[1] + 4 && dx + dy < least) [best, least] = [vertex, dx + dy];
    }
    return best;
  }

  /** The edge under a pixel, or null. */
  edgeAt(pixel) {
    let [best, least] = [null, 5];
    this.looks.edges.forEach((edge, index) => {
      const way = edge.way ?? edge.ends;
      const from = this.pixel(way[0]);
      const to = this.pixel(way.at(-1));
      const isStraight = !edge.bow && !edge.loop && way.length === 2;
      const aside = Math.max(Math.min(from[0], to[0]) - pixel[0], pixel[0] - Math.max(from[0], to[0]));
      if (isStraight && aside > least) return;
      const via = isStraight ? from : this.middle(edge);
      const distance = Math.min(distanceToSegment(pixel, from, via), distanceToSegment(pixel, via, to));
      if (distance < least) [best, least] = [index, distance];
    });
    return best;
  }

  /** Where the way from a vertex to `goal` leaves its outline, taken as the unit ball of a norm. */
  #border(vertex, goal, [x, y] = this.pixel(vertex)) {
    if (vertex >= this.looks.vertices.length) return [x, y];
    const { half, norm } = this.body(vertex);
    const scale = this.vertexScale(vertex);
    const dx = goal[0] - x;
    const dy = goal[1] - y;
    const u = Math.abs(dx) / (half[0] * scale);
    const v = Math.abs(dy) / (half[1] * scale);
    const length = norm === "diamond" ? u + v : norm === "box" ? Math.max(u, v) : Math.sqrt(u * u + v * v);
    return length > 1 ? [x + dx / length, y + dy / length] : [x, y];
  }
}

function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.sqrt((x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2);
}
