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

  constructor(graph, looks) {
    this.looks = looks;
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

function columns(centres, joints) {
  const points = centres.concat(joints.map(([vertex, dx, dy]) => [centres[vertex][0] + dx, centres[vertex][1] + dy]));
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}
