// Seeded diagrams, and the rules that a drawing of one must keep. They owe nothing to fary.

import assert from "node:assert/strict";

const SLACK = 0.6;

/** Nested groups, boxes of many sizes, and edges with loops, cycles and twins. Some end at groups. */
export function randomDiagram(seed, { most = 14, hasGroups = true } = {}) {
  let state = (seed * 7919) % 2147483647 || 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const groups = [];
  const someGroup = () => groups[below(2 * groups.length + 1)]?.id;
  for (let count = hasGroups ? below(4) : 0; count > 0; count--) groups.push({ id: `g${count}`, parent: someGroup() });
  const leaves = Array.from({ length: groups.length + 2 + below(most) }, (_, index) =>
    ({ id: `n${index}`, parent: groups[index]?.id ?? someGroup(), width: 30 + below(900) / 10, height: 20 + below(40) }));
  const someEnd = () => (below(8) === 0 && someGroup()) || leaves[below(leaves.length)].id;
  const edges = Array.from({ length: below(2 * leaves.length) }, (_, index) =>
    ({ id: `e${index}`, source: someEnd(), target: someEnd(), label: below(4) === 0 ? { width: 20 + below(40), height: 14 } : undefined }));
  return { groups, leaves, edges, below };
}

const reach = (box, axis) => (box[axis === "x" ? "width" : "height"] ?? 0) / 2;
const gapAlong = (one, two, axis) => Math.abs(one[axis] - two[axis]) - reach(one, axis) - reach(two, axis);
export const gap = (one, two) => Math.max(gapAlong(one, two, "x"), gapAlong(one, two, "y"));
export const holds = (outer, inner) =>
  ["x", "y"].every((axis) => Math.abs(outer[axis] - inner[axis]) + reach(inner, axis) <= reach(outer, axis) + SLACK);
export const isOnBorder = (box, point) => Math.abs(gap(box, point)) <= SLACK;
export const segmentsOf = (points) => points.slice(1).map((point, index) => [points[index], point]);

/** Points of a polyline, no more than one unit apart. */
function samplesOf(points) {
  return segmentsOf(points).flatMap(([from, to]) => {
    const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y));
    return Array.from({ length: count }, (_, step) => ({ x: from.x + ((to.x - from.x) * step) / count, y: from.y + ((to.y - from.y) * step) / count }));
  });
}

/** `boxes` maps ids to absolute centres with sizes. `routes` has the points and label centre of each edge. */
export function assertSound({ groups, leaves, edges }, { width, height, boxes, routes }, vertexGap) {
  const page = { x: width / 2, y: height / 2, width, height };
  for (const { id, parent } of [...groups, ...leaves]) assert.ok(holds(parent ? boxes.get(parent) : page, boxes.get(id)), `${id} is outside`);
  for (const [index, one] of leaves.entries()) {
    const box = boxes.get(one.id);
    assert.deepEqual([box.width, box.height], [one.width, one.height]);
    for (const two of leaves.slice(0, index)) {
      const least = one.parent === two.parent ? vertexGap : 0;
      assert.ok(gap(box, boxes.get(two.id)) >= least - SLACK, `${one.id} is too near ${two.id}`);
    }
  }
  for (const [index, { id, source, target, label }] of edges.entries()) {
    const { points, label: centre } = routes[index];
    assert.ok(isOnBorder(boxes.get(source), points[0]) && isOnBorder(boxes.get(target), points.at(-1)), `${id} is detached`);
    assert.ok(points.every((point) => holds(page, point)), `${id} leaves the page`);
    const samples = samplesOf(points);
    for (const leaf of leaves.filter((own) => own.id !== source && own.id !== target)) {
      assert.ok(samples.every((point) => gap(boxes.get(leaf.id), point) > -SLACK), `${id} runs through ${leaf.id}`);
    }
    if (!label) continue;
    const box = { ...label, x: centre.x, y: centre.y };
    assert.ok(holds(page, box) && samples.some((point) => gap(box, point) <= 30), `the label of ${id} is astray`);
  }
}

/** How far the leaves of both drawings moved on average, after taking off a shift of the whole. */
export function meanMove(before, after) {
  const moves = [...before].filter(([id]) => id.startsWith("n") && after.has(id)).map(([id, { x, y }]) => [after.get(id).x - x, after.get(id).y - y]);
  const [x, y] = [0, 1].map((axis) => moves.map((move) => move[axis]).sort((a, b) => a - b)[moves.length >> 1]);
  return moves.reduce((sum, move) => sum + Math.hypot(move[0] - x, move[1] - y), 0) / moves.length;
}
