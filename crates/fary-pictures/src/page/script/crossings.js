// Counts crossings as fary does: pairs of edges of the simple graph that meet inside both.

import { orientation } from "./orientation.js";

// More marks than this would only paint the screen over. The count goes on.
const MOST_LISTED = 30000;

export class CrossingCounter {
  /** An edge with a `way` counts as its segments. The joints between those follow the vertices in number. */
  constructor(edges, vertexCount, joints = []) {
    const [pairs, count] = [new Map(), vertexCount + joints.length];
    for (const [edge, { ends, way = ends }] of edges.entries()) {
      if (way === ends && ends[0] === ends[1]) continue;
      for (let index = 1; index < way.length; index++) {
        const [a, b] = [way[index - 1], way[index]];
        pairs.set(Math.min(a, b) * count + Math.max(a, b), [a, b, edge]);
      }
    }
    this.owner = (point) => (point < vertexCount ? point : joints[point - vertexCount][0]);
    this.sources = Int32Array.from(pairs.values(), ([source]) => source);
    this.targets = Int32Array.from(pairs.values(), ([, target]) => target);
    this.edges = Int32Array.from(pairs.values(), ([, , edge]) => edge);
  }

  /** All crossings: their `count`, and a `list` of the four ends of each. */
  all({ x, y }) {
    const { sources, targets } = this;
    const leftOf = (edge) => Math.min(x[sources[edge]], x[targets[edge]]);
    const order = sources.map((_, edge) => edge).sort((a, b) => leftOf(a) - leftOf(b));
    const [from, to] = [sources, targets].map((ends) => order.map((edge) => ends[edge]));
    const bound = (pick, axis) => Float64Array.from(from, (a, edge) => pick(axis[a], axis[to[edge]]));
    const [left, right] = [bound(Math.min, x), bound(Math.max, x)];
    const [low, high] = [bound(Math.min, y), bound(Math.max, y)];
    const found = { count: 0, list: [] };
    for (let i = 0; i < order.length; i++) {
      for (let j = i + 1; j < order.length && left[j] <= right[i]; j++) {
        if (low[j] <= high[i] && low[i] <= high[j]) recordCrossing(found, x, y, from[i], to[i], from[j], to[j]);
      }
    }
    return found;
  }

  /** The crossings on the edges at one vertex. */
  at(vertex, { x, y }) {
    const { sources, targets, owner } = this;
    const found = { count: 0, list: [] };
    const moves = sources.map((source, edge) => owner(source) === vertex || owner(targets[edge]) === vertex);
    for (let edge = 0; edge < sources.length; edge++) {
      for (let other = 0; moves[edge] && other < sources.length; other++) {
        if (moves[other] && other < edge) continue;
        recordCrossing(found, x, y, sources[edge], targets[edge], sources[other], targets[other]);
      }
    }
    return found;
  }

  /** The crossings on one edge, and the `edges` that it crosses. */
  along({ ends, way = ends }, { x, y }) {
    const { sources, targets } = this;
    const found = { count: 0, list: [], edges: new Set() };
    for (let index = 1; index < way.length; index++) {
      for (let other = 0; other < sources.length; other++) {
        const before = found.count;
        recordCrossing(found, x, y, way[index - 1], way[index], sources[other], targets[other]);
        if (found.count > before) found.edges.add(this.edges[other]);
      }
    }
    return found;
  }
}

function recordCrossing(found, x, y, a, b, c, d) {
  if (a === c || a === d || b === c || b === d) return;
  if (separates(x, y, a, b, c, d) && separates(x, y, c, d, a, b) && found.count++ < MOST_LISTED) {
    found.list.push([a, b, c, d]);
  }
}

function separates(x, y, a, b, c, d) {
  return orientation(x[a], y[a], x[b], y[b], x[c], y[c]) * orientation(x[a], y[a], x[b], y[b], x[d], y[d]) < 0;
}
