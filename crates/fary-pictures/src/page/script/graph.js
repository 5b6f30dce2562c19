// The graph as fary wrote it: its attributes, and the file to save.

import { CrossingCounter } from "./crossings.js";
import { isStyling } from "./styling.js";

/** Parses JSON so that it can be written again without changing a digit, as of a 64-bit id. */
function parseKeepingDigits(text) {
  const keep = (_, value, { source } = {}) =>
    typeof value === "number" && source && source !== String(value) ? JSON.rawJSON(source) : value;
  return JSON.parse(text, keep);
}

export class Graph {
  constructor(text, looks) {
    this.text = text;
    this.looks = looks;
    this.data = JSON.parse(text);
    this.edges = this.data.edges ?? this.data.links;
  }

  /** The heading and the attributes of `{vertex}` or `{edge}`. */
  describe({ vertex, edge }, drawing) {
    if (vertex === undefined) {
      const { source, target, ...attributes } = this.edges[edge];
      const { ends, arrows } = this.looks.edges[edge];
      return [ends.map((end) => this.looks.vertices[end].name).join(arrows ? " → " : " – "), attributes];
    }
    const { id, ...attributes } = this.data.nodes[vertex];
    const [x, y] = drawing.position(vertex).map((value) => Number(value.toPrecision(8)));
    return [this.looks.vertices[vertex].name, { ...attributes, x, y }];
  }

  /** The vertex with this id, or null. */
  find(name) {
    const vertex = this.looks.vertices.findIndex((look) => look.name === name);
    return vertex < 0 ? null : vertex;
  }

  /** The vertices whose id, or else some text attribute that is no styling, holds the query. Whole matches come first. */
  search(query) {
    const wanted = query.toLowerCase();
    const isSearched = ([name, value]) => typeof value === "string" && !isStyling(name);
    this.texts ??= this.data.nodes.map((node, vertex) =>
      [this.looks.vertices[vertex].name, ...Object.entries(node).filter(isSearched).map(([, value]) => value)]
        .map((text) => text.toLowerCase()));
    const found = [...this.texts.keys()].filter((vertex) => this.texts[vertex].some((text) => text.includes(wanted)));
    const rank = (vertex) => this.texts[vertex].indexOf(wanted) >>> 0;
    return found.sort((a, b) => rank(a) - rank(b));
  }

  /** The JSON of the drawing as edited. What was proven of the old drawing is left out. */
  serialise(drawing) {
    if (!drawing.isEdited) return this.text;
    const file = parseKeepingDigits(this.text);
    const edited = drawing.editedVertices;
    for (const vertex of edited) {
      const [node, x, y] = [file.nodes[vertex], drawing.positions.x[vertex], drawing.positions.y[vertex]];
      Object.assign(node, { x, y }, Array.isArray(node.pos) && { pos: [x, y] });
      delete node.exact;
    }
    for (const node of file.nodes) delete node.clockwise;
    const { clusters } = file.graph;
    file.graph = Object.fromEntries(this.looks.ownAttributes.map((name) => [name, file.graph[name]]));
    if (clusters) file.graph.clusters = clusters;
    (file.edges ?? file.links).forEach((edge, index) => this.#follow(edge, index, drawing));
    const shape = this.data.graph.edge_shape;
    if (shape) file.graph.edge_shape = shape === "orthogonal" ? "polyline" : shape;
    let { counter } = drawing;
    if (this.looks.joints.length > 0 && !shape) {
      const centres = new CrossingCounter(this.looks.edges.map(({ ends }) => ({ ends })), file.nodes.length);
      if (this.looks.countsBends) counter = centres;
      else file.graph.centre_crossings = centres.all(drawing.positions).count;
    }
    if (!file.nodes.some((node) => node.exact)) file.graph.crossings = counter.all(drawing.positions).count;
    return `${JSON.stringify(file)}\n`;
  }

  /** Gives an edge of the file the path and the labels that it shows now. */
  #follow(edge, index, { positions }) {
    const { ends, way, isStraightened, label } = this.looks.edges[index];
    const given = this.edges[index];
    const at = (point) => [positions.x[point], positions.y[point]];
    const [from, to] = ends.map(at);
    const moves = ends.map((end) => [at(end)[0] - this.data.nodes[end].x, at(end)[1] - this.data.nodes[end].y]);
    if (!isStraightened && moves.flat().every((move) => move === 0)) return;
    const shifted = (list) => list.map((value, axis) => (axis < 2 ? value + (moves[0][axis] + moves[1][axis]) / 2 : value));
    const isFitted = this.data.graph.edge_shape !== undefined;
    if (Array.isArray(given.label_box)) edge.label_box = shifted(given.label_box);
    for (const [side, name] of (isFitted ? ["tail_label_box", "head_label_box"] : []).entries()) {
      if (Array.isArray(given[name])) edge[name] = given[name].map((value, axis) => value + (moves[side][axis] ?? 0));
    }
    if (isStraightened && Array.isArray(given.label_box) && label?.offset.every((part) => part === 0)) {
      edge.label_box.splice(0, 2, (from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
    }
    if (!this.looks.countsBends) return;
    for (const name of ["points", "bends", "pos"]) if (typeof edge[name] !== "number") delete edge[name];
    if (!isFitted) return;
    if (isStraightened && given.points.length > 0) {
      edge.points = way.map(at);
      if (given.curve) edge.curve = [0, 0, 1, 1].map((side) => edge.points[side]);
    } else {
      for (const name of ["points", "curve"]) if (given[name]) edge[name] = given[name].map(shifted);
    }
  }
}
