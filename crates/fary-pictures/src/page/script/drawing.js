// The state of the drawing: where the vertices are, what crosses, and how to take a move back.

import { CrossingCounter } from "./crossings.js";

export class Drawing {
  /** How far the slider stands from the given drawing (0) to the new one (1). */
  progress = 1;
  /** The vertex being moved, if any. */
  held = null;
  /** The crossings that stay while a vertex is held, and those on its edges. */
  still = null;
  moving = { count: 0, list: [] };
  #moves = [];
  /** The edges as fary drew them. */
  #drawn;
  /** The number of the first of two joints for each edge: its tips while it is straightened. */
  #firstTip = null;

  constructor(graph, looks) {
    this.looks = looks;
    this.#drawn = looks.edges;
    if (looks.countsBends && graph.graph.edge_shape) {
      this.#firstTip = graph.nodes.length + looks.joints.length;
      looks.joints = looks.joints.concat(looks.edges.flatMap(({ ends }) => ends.map((end) => [end, 0, 0])));
    }
    this.positions = columns(graph.nodes.map((node) => [node.x, node.y]), looks.joints);
    this.counter = new CrossingCounter(looks.edges, graph.nodes.length, looks.joints);
    this.earlier = looks.earlier && columns(looks.earlier.shown, looks.joints);
    this.shown = this.positions;
    this.recount();
  }

  get isEdited() {
    return this.#moves.length > 0;
  }

  get editedVertices() {
    return new Set(this.#moves.map(({ vertex }) => vertex));
  }

  /** The number of crossings shown, or null until `recount` follows a `slide`. */
  get crossingCount() {
    return this.still && this.still.count + this.moving.count;
  }

  /** Each inserted `edge`, with the crossings on it. */
  get insertions() {
    const { route, edges } = this.looks;
    return (route?.edges ?? []).map((edge) => ({ edge, ...this.counter.along(edges[edge], this.shown) }));
  }

  position(vertex) {
    return [this.shown.x[vertex], this.shown.y[vertex]];
  }

  slide(progress) {
    const between = (axis) =>
      this.positions[axis].map((now, vertex) => now * progress + this.earlier[axis][vertex] * (1 - progress));
    this.progress = progress;
    this.shown = progress === 1 ? this.positions : { x: between("x"), y: between("y") };
    this.still = null;
  }

  recount() {
    // The given drawing may be shown scaled, which rounds, so its own coordinates are counted.
    const given = this.progress === 0 && this.looks.earlier.given;
    this.still = this.counter.all(given ? columns(given, this.looks.joints) : this.shown);
  }

  hold(vertex) {
    this.#moves.push({ vertex, from: this.position(vertex) });
    this.#straighten();
    this.#take(vertex);
  }

  moveHeld([x, y]) {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return;
    this.positions.x[this.held] = x;
    this.positions.y[this.held] = y;
    this.looks.joints.forEach(([vertex, dx, dy], joint) => {
      const point = this.looks.vertices.length + joint;
      if (vertex === this.held) [this.positions.x[point], this.positions.y[point]] = [x + dx, y + dy];
    });
    this.#placeTips();
    this.moving = this.counter.at(this.held, this.positions);
  }

  release() {
    this.still = { count: this.crossingCount, list: this.still.list.concat(this.moving.list) };
    this.moving = { count: 0, list: [] };
    this.held = null;
  }

  undo() {
    const { vertex, from } = this.#moves.pop();
    this.#take(vertex);
    this.moveHeld(from);
    this.release();
    this.#straighten();
  }

  /** A path that went round things is of no use once an end has moved. A loop just follows its vertex. */
  #straighten() {
    if (!this.looks.countsBends) return;
    const edited = this.editedVertices;
    this.looks.edges = this.#drawn.map((edge, index) => {
      const { ends, label, way, path } = edge;
      if (ends[0] === ends[1] || !ends.some((end) => edited.has(end)) || way?.length === 0) return edge;
      const tips = this.#firstTip === null ? undefined : [0, 1].map((side) => this.#firstTip + 2 * index + side);
      return { ...edge, path: undefined, way: tips, label: label && path ? { ...label, offset: [0, 0] } : label, isStraightened: true };
    });
    this.#placeTips();
    this.counter = new CrossingCounter(this.looks.edges, this.looks.vertices.length, this.looks.joints);
    this.recount();
  }

  #placeTips() {
    const { x, y } = this.positions;
    for (const { ends, way } of this.looks.edges.filter((edge) => edge.isStraightened && edge.way)) {
      ends.forEach((end, side) => {
        const [dx, dy] = [x[ends[1 - side]] - x[end], y[ends[1 - side]] - y[end]];
        const reach = Math.max(1, inOutlines(this.looks.bodies[this.looks.vertices[end].body], dx, dy));
        [x[way[side]], y[way[side]]] = [x[end] + dx / reach, y[end] + dy / reach];
      });
    }
  }

  #take(vertex) {
    if (!this.still) this.recount();
    this.held = vertex;
    this.moving = this.counter.at(vertex, this.positions);
    this.still = {
      count: this.still.count - this.moving.count,
      list: this.still.list.filter((ends) => !ends.some((end) => this.counter.owner(end) === vertex)),
    };
  }
}

/** The length of a step from a centre, if the outline lies at 1. That is taken as the unit ball of a norm. */
export function inOutlines({ half, norm }, dx, dy) {
  const [u, v] = [Math.abs(dx) / half[0] || 0, Math.abs(dy) / half[1] || 0];
  return norm === "diamond" ? u + v : norm === "box" ? Math.max(u, v) : Math.sqrt(u * u + v * v);
}

function columns(centres, joints) {
  const points = centres.concat(joints.map(([vertex, dx, dy]) => [centres[vertex][0] + dx, centres[vertex][1] + dy]));
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}
