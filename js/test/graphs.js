// Graphs with known answers, and a count of crossings that owes nothing to fary.

export function graphOf(count, pairs) {
  return {
    nodes: Array.from({ length: count }, (_, id) => ({ id })),
    edges: pairs.map(([source, target]) => ({ source, target })),
  };
}

export function complete(count) {
  const vertices = [...Array(count).keys()];
  return graphOf(count, vertices.flatMap((a) => vertices.slice(0, a).map((b) => [a, b])));
}

export function grid(side) {
  const pairs = [...Array(side * side).keys()].flatMap((v) => [[v, v + 1], [v, v + side]]);
  return graphOf(side * side, pairs.filter(([a, b]) => b < side * side && (b - a === side || b % side !== 0)));
}

export function crossingsOf({ nodes, edges }) {
  const at = new Map(nodes.map((node) => [node.id, node]));
  const segments = edges.map(({ source, target }) => [at.get(source), at.get(target)]);
  const side = ([a, b], c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const separates = (one, [c, d]) => side(one, c) * side(one, d) < 0;
  return segments.flatMap((a, index) => segments.slice(0, index).filter((b) => separates(a, b) && separates(b, a))).length;
}

/** A square grid at its places. The ids are `COLUMN_ROW`. */
export function drawnGrid(side) {
  const cells = Array.from({ length: side * side }, (_, cell) => [cell % side, Math.floor(cell / side)]);
  const nodes = cells.map(([column, row]) => ({ id: `${column}_${row}`, x: 72 * column, y: 72 * row }));
  const edges = cells.flatMap(([column, row]) => [[column + 1, row], [column, row + 1]]
    .filter((next) => Math.max(...next) < side)
    .map((next) => ({ source: `${column}_${row}`, target: next.join("_") })));
  return { nodes, edges };
}
