// Where everything is on the screen at one moment.

import { inOutlines } from "./drawing.js";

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

  /** The points of an edge's path, carried along with its ends. Without a path it is straight. */
  course({ ends, path }) {
    const [from, to] = [this.pixel(ends[0]), this.pixel(ends[1])];
    if (!path) return [this.#border(ends[0], to, from), this.#border(ends[1], from, to)];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const turn = Math.atan2(dy, dx) - path.angle;
    const [cos, sin] = path.isAttached ? [1, 0] : [Math.cos(turn), Math.sin(turn)];
    const points = path.knots.map(([share, u, v]) => {
      const own = Number.isInteger(share) ? this.vertexScale(ends[share]) : this.scale;
      const scale = path.isAttached ? this.camera.zoom : own;
      return [from[0] + share * dx + scale * (u * cos - v * sin), from[1] + share * dy + scale * (u * sin + v * cos)];
    });
    if (Math.cos(turn) < 1 - 1e-6) {
      if (path.slides[0]) points[0] = this.#border(ends[0], points[1]);
      if (path.slides[1]) points[points.length - 1] = this.#border(ends[1], points.at(-2));
    }
    return points;
  }

  /** The placed labels of an edge, each with its pixel. Those at its tips turn with it. */
  labels(edge) {
    const placed = [];
    if (edge.label) {
      const [from, to] = edge.ends.map(this.pixel);
      placed.push([edge.label, [0, 1].map((axis) => (from[axis] + to[axis]) / 2 + edge.label.offset[axis] * this.scale)]);
    }
    for (const label of edge.endLabels ?? []) {
      const course = this.course(edge);
      const tips = [course[0], course.at(-1)];
      const turn = Math.atan2(tips[1][1] - tips[0][1], tips[1][0] - tips[0][0]) - label.angle;
      const [[x, y], [u, v]] = [tips[label.side], label.offset.map((length) => length * this.scale)];
      placed.push([label, [x + u * Math.cos(turn) - v * Math.sin(turn), y + u * Math.sin(turn) + v * Math.cos(turn)]]);
    }
    return placed;
  }

  /** The middle of an edge. */
  middle(edge) {
    const line = this.line(edge);
    const [a, b] = [line[(line.length - 1) >> 1], line[line.length >> 1]];
    return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  }

  /** An edge as a polyline. */
  line(edge) {
    const course = this.course(edge);
    if (!edge.path?.isCurve) return course;
    const line = [course[0]];
    for (let at = 0; at + 3 < course.length; at += 3) {
      for (const t of [0.25, 0.5, 0.75, 1]) {
        const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        line.push([0, 1].map((axis) => weights.reduce((sum, weight, step) => sum + weight * course[at + step][axis], 0)));
      }
    }
    return line;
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
      const from = this.pixel(edge.ends[0]);
      const to = this.pixel(edge.ends[1]);
      const aside = Math.max(Math.min(from[0], to[0]) - pixel[0], pixel[0] - Math.max(from[0], to[0]));
      if (!edge.path && aside > least) return;
      const line = edge.path ? this.line(edge) : [from, to];
      for (let at = 1; at < line.length; at++) {
        const distance = distanceToSegment(pixel, line[at - 1], line[at]);
        if (distance < least) [best, least] = [index, distance];
      }
    });
    return best;
  }

  /** Where the way from a vertex to `goal` leaves its outline. */
  #border(vertex, goal, [x, y] = this.pixel(vertex)) {
    if (vertex >= this.looks.vertices.length) return [x, y];
    const dx = goal[0] - x;
    const dy = goal[1] - y;
    const length = inOutlines(this.body(vertex), dx, dy) / this.vertexScale(vertex);
    return length > 1 ? [x + dx / length, y + dy / length] : [x, y];
  }
}

function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.sqrt((x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2);
}
