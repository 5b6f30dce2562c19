// The calls of elkjs, dagre and Mermaid's layout at their defaults, each giving the polylines of a graph's edges.

import dagre from "@dagrejs/dagre";
import bundled from "elkjs/lib/elk.bundled.js";

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {import("fary").Graph & { edges: import("fary").Edge[], graph?: { direction?: string } }} Case
 */

/** The size of a vertex without a box. */
const MARK = 10;
const ELK = /** @type {new () => import("elkjs").ELK} */ (/** @type {unknown} */ (bundled));
export const elk = new ELK();

/** @param {Case} graph @param {{ layout(graph: import("elkjs").ElkNode): Promise<import("elkjs").ElkNode> }} engine @returns {Promise<Point[][]>} */
export async function withElk({ graph, nodes, edges }, engine = elk, routing = "POLYLINE") {
  const laidOut = await engine.layout(/** @type {import("elkjs").ElkNode} */ ({
    id: "root",
    layoutOptions: { "elk.direction": (graph?.direction ?? "down").toUpperCase(), "elk.edgeRouting": routing },
    children: nodes.map(({ id, width = MARK, height = MARK }) => ({ id: `v${id}`, width, height })),
    edges: edges.map(({ source, target }, edge) => ({ id: `e${edge}`, sources: [`v${source}`], targets: [`v${target}`] })),
  }));
  return (laidOut.edges ?? []).map(({ sections = [] }) =>
    sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]));
}

/** @param {Case} graph @param {{ layout(graph: import("@dagrejs/graphlib").Graph): unknown }} engine @returns {Promise<Point[][]>} */
export async function withDagre({ graph, nodes, edges }, engine = dagre) {
  const layered = new dagre.graphlib.Graph();
  layered.setGraph({ rankdir: graph?.direction === "right" ? "LR" : "TB" });
  for (const { id, width = MARK, height = MARK } of nodes) layered.setNode(`v${id}`, { width, height });
  for (const { source, target } of edges) layered.setEdge(`v${source}`, `v${target}`, {});
  engine.layout(layered);
  return edges.map(({ source, target }) => layered.edge(`v${source}`, `v${target}`).points);
}

/** @param {Case} graph @param {import("@mermaid-js/core/layout").LayoutEngine} engine @returns {Promise<Point[][]>} */
export async function withMermaid({ graph, nodes, edges }, engine) {
  const model = engine({
    direction: graph?.direction === "right" ? "LR" : "TB",
    nodes: nodes.map(({ id, width = MARK, height = MARK }) => ({ id: `v${id}`, width, height })),
    edges: edges.map(({ source, target }, edge) => ({ id: `e${edge}`, source: `v${source}`, target: `v${target}`, minLen: 1 })),
    groups: [],
    spacing: { node: 50, rank: 50, edge: 20 },
    routing: "stepped",
  });
  return edges.map((_, edge) => model.edges.get(`e${edge}`)?.points ?? []);
}

/**
 * The pairs of edges without a common end that cross. A pair counts once, which favours polylines.
 * @param {Case} graph @param {Point[][]} lines
 */
export function crossingsOf({ edges }, lines) {
  const drawn = edges.map(({ source, target }, edge) => ({ ends: [source, target], segments: segmentsOf(lines[edge] ?? []) }));
  let count = 0;
  for (const [index, one] of drawn.entries()) {
    for (const two of drawn.slice(0, index)) {
      const isAdjacent = one.ends.some((end) => two.ends.includes(end));
      if (!isAdjacent && one.segments.some((a) => two.segments.some((b) => separates(a, b) && separates(b, a)))) count++;
    }
  }
  return count;
}

/** @param {Point[]} line @returns {[Point, Point][]} */
function segmentsOf(line) {
  return line.slice(1).map((point, index) => [line[index] ?? point, point]);
}

/** @param {[Point, Point]} segment @param {[Point, Point]} other */
function separates([a, b], [c, d]) {
  /** @param {Point} point */
  const side = ({ x, y }) => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
  return side(c) * side(d) < 0;
}
