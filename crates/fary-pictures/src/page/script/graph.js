// The graph as fary wrote it: its attributes, and the file to save.

import { CrossingCounter } from "./crossings.js";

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

  /** The vertices whose id, or else some text attribute, holds the query. Whole matches come first. */
  search(query) {
    const wanted = query.toLowerCase();
    this.texts ??= this.data.nodes.map((node, vertex) =>
      [this.looks.vertices[vertex].name, ...Object.values(node).filter((value) => typeof value === "string")]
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
    (file.edges ?? file.links).forEach(({ label_box: box }, edge) => {
      if (!Array.isArray(box)) return;
      const [source, target] = this.looks.edges[edge].ends;
      ["x", "y"].forEach((axis, index) => {
        const moved = (vertex) => drawing.positions[axis][vertex] - this.data.nodes[vertex][axis];
        box[index] = this.edges[edge].label_box[index] + (moved(source) + moved(target)) / 2;
      });
    });
    let { counter } = drawing;
    if (this.looks.joints.length > 0) {
      const centres = new CrossingCounter(this.looks.edges.map(({ ends }) => ({ ends })), file.nodes.length);
      if (this.looks.countsBends) counter = centres;
      else file.graph.centre_crossings = centres.all(drawing.positions).count;
    }
    for (const edge of this.looks.countsBends ? file.edges ?? file.links : []) {
      for (const name of ["points", "bends", "pos"]) if (typeof edge[name] !== "number") delete edge[name];
      if (!this.data.graph.edge_shape) continue;
      for (const name of ["curve", "tail_label_box", "head_label_box"]) delete edge[name];
    }
    if (!file.nodes.some((node) => node.exact)) file.graph.crossings = counter.all(drawing.positions).count;
    return `${JSON.stringify(file)}\n`;
  }
}
