// `fary/elk`, against the rules of a drawing and beside elkjs itself.

import assert from "node:assert/strict";
import { test } from "node:test";

import Real from "elkjs/lib/elk.bundled.js";
import ELK from "fary/elk";

import { assertSound, gap, isOnBorder, meanMove, randomDiagram, segmentsOf } from "./drawings.js";

const elk = new ELK();
const box = (id, fields) => ({ id, width: 60, height: 30, ...fields });
const edge = (source, target, fields) => ({ id: `${source}-${target}`, sources: [source], targets: [target], ...fields });
const pointsOf = ({ sections: [{ startPoint, bendPoints = [], endPoint }] }) => [startPoint, ...bendPoints, endPoint];
const plain = (graph) => JSON.parse(JSON.stringify(graph, (key, value) => (key === "$H" ? undefined : value)));

function graphOf({ groups, leaves, edges }, layoutOptions) {
  const childrenOf = (parent) => [
    ...groups.filter((own) => own.parent === parent).map(({ id }) => ({ id, children: childrenOf(id) })),
    ...leaves.filter((own) => own.parent === parent).map(({ id, width, height }) => ({ id, width, height })),
  ];
  const listed = edges.map(({ id, source, target, label }) => edge(source, target, { id, labels: label && [{ ...label, text: id }] }));
  return { id: "root", layoutOptions, children: childrenOf(undefined), edges: listed };
}

/** With absolute centres. */
function drawingOf(root) {
  const [boxes, corners] = [new Map(), new Map([[root.id, { x: 0, y: 0 }]])];
  const shifted = ({ x, y }, id) => ({ x: x + corners.get(id).x, y: y + corners.get(id).y });
  const centred = ({ x, y, width, height }, id) => ({ ...shifted({ x: x + width / 2, y: y + height / 2 }, id), width, height });
  const nodes = [root];
  for (const node of nodes) {
    for (const child of [...(node.children ?? []), ...(node.ports ?? [])]) {
      boxes.set(child.id, centred(child, node.id));
      corners.set(child.id, shifted(child, node.id));
      nodes.push(child);
    }
  }
  const routes = root.edges.map((own) =>
    ({ points: pointsOf(own).map((point) => shifted(point, own.container)), label: own.labels && centred(own.labels[0], own.container) }));
  return { width: root.width, height: root.height, boxes, routes };
}

const isOrthogonal = ({ points }) => segmentsOf(points).every(([a, b]) => Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) < 0.02);

test("random diagrams keep the rules", async () => {
  for (let seed = 1; seed <= 120; seed++) {
    const diagram = randomDiagram(seed);
    const options = { "elk.direction": ["RIGHT", "DOWN", "LEFT", "UP"][seed % 4] };
    if (seed % 5) options["elk.hierarchyHandling"] = "INCLUDE_CHILDREN";
    if (seed % 3 === 0) options["elk.edgeRouting"] = "POLYLINE";
    const drawing = drawingOf(await elk.layout(graphOf(diagram, options)));
    assertSound(diagram, drawing, 20);
    assert.ok(seed % 3 === 0 || drawing.routes.every(isOrthogonal), `seed ${seed}`);
  }
});

test("simple graphs come back as elkjs gives them", async () => {
  const two = (fields) => ({ id: "root", children: [box("a", { mine: 1 }), box(2)], edges: [edge("a", 2, { mine: 3 })], ...fields });
  const cases = [
    [two()],
    [two({ layoutOptions: { "elk.direction": "DOWN", "elk.padding": "[top=30,left=5]" } })],
    [two({ properties: { "org.eclipse.elk.direction": "LEFT", nodeNodeBetweenLayers: 70 } })],
    [two({ edges: [{ id: "plain", source: "a", target: 2, labels: [{ width: 5, height: 5 }] }] }), { layoutOptions: { "elk.direction": "UP" } }],
    [{ id: "root", layoutOptions: { "elk.direction": "DOWN" }, children: [two({ id: "inner" })] }],
    [{ id: "root", children: [box("a", { labels: [{ text: "a", width: 20, height: 10 }] })] }, { layoutOptions: { "elk.nodeLabels.placement": "INSIDE V_TOP H_RIGHT" } }],
    [{ id: "root", children: [] }],
  ];
  for (const [graph, given] of cases) {
    const own = structuredClone(graph);
    assert.equal(await elk.layout(own, given), own);
    assert.deepEqual(own, plain(await new Real().layout(graph, given)));
  }
});

test("edges end at the far side of their ports, on any side", async () => {
  const sides = { NORTH: ["y", -1], EAST: ["x", 1], SOUTH: ["y", 1], WEST: ["x", -1] };
  for (let seed = 1; seed <= 40; seed++) {
    const diagram = randomDiagram(seed, { most: 8, hasGroups: false });
    const root = graphOf(diagram, { "elk.edgeRouting": seed % 2 ? "ORTHOGONAL" : "POLYLINE", "elk.direction": seed % 3 ? "RIGHT" : "UP" });
    const size = seed % 4 < 2 ? 0 : 4;
    for (const own of root.edges) {
      for (const ends of [own.sources, own.targets]) {
        const node = root.children.find(({ id }) => id === ends[0]);
        const side = Object.keys(sides)[diagram.below(4)];
        ends[0] = `${node.id} ${side} ${(node.ports ??= []).length}`;
        node.ports.push({ id: ends[0], width: size, height: size, layoutOptions: { "port.side": side } });
      }
    }
    const { boxes, routes } = drawingOf(await elk.layout(root, { layoutOptions: { portConstraints: seed % 5 ? "FIXED_SIDE" : "FIXED_ORDER" } }));
    for (const [index, { sources, targets }] of root.edges.entries()) {
      for (const [end, id] of [...sources, ...targets].entries()) {
        const [node, side] = id.split(" ");
        const [[axis, sign], port, tip] = [sides[side], boxes.get(id), routes[index].points.at(-end)];
        const goal = { x: port.x, y: port.y, [axis]: port[axis] + (sign * size) / 2 };
        assert.ok(Math.abs(gap(boxes.get(node), port)) < 0.01 && sign * (port[axis] - boxes.get(node)[axis]) > 0, `seed ${seed}, ${id}`);
        assert.ok(gap(goal, tip) < 0.1, `seed ${seed}, ${id}`);
      }
    }
  }
});

test("ports keep a fixed order or place, and a free order avoids crossings", async () => {
  const drawn = async (constraint, ports) => {
    const hub = (id, side) => box(id, { height: 90, ports: ports(id, side), layoutOptions: { portConstraints: constraint } });
    const edges = [edge("a0", "b2"), edge("a1", "b0"), edge("a2", "b1")];
    return drawingOf(await elk.layout({ id: "root", children: [hub("a", "EAST"), hub("b", "WEST")], edges })).boxes;
  };
  const onSide = (id, side) => [0, 1, 2].map((index) => ({ id: id + index, properties: { side } }));
  const downwards = (boxes, ids) => ids.split(" ").map((id, index) => [boxes.get(id).y, index]).sort((a, b) => a[0] - b[0]).map(([, index]) => index);
  const fixed = await drawn("FIXED_ORDER", onSide);
  assert.deepEqual([downwards(fixed, "a0 a1 a2"), downwards(fixed, "b0 b1 b2")], [[0, 1, 2], [2, 1, 0]]);
  for (const constraint of ["FIXED_SIDE", "FREE"]) {
    const free = await drawn(constraint, onSide);
    assert.deepEqual(downwards(free, "a0 a1 a2"), downwards(free, "b2 b0 b1"));
  }
  const pinned = await drawn("FIXED_POS", (id, side) => [0, 1, 2].map((index) => ({ id: id + index, x: side === "EAST" ? 60 : 0, y: 10 + index * 7 })));
  assert.equal(pinned.get("a1").y - pinned.get("a").y, 17 - 45);
});

test("the edges of a parent's port meet at it, and its label has room", async () => {
  const labels = [{ text: "shed", width: 200, height: 20, layoutOptions: { "elk.nodeLabels.placement": "INSIDE V_TOP H_CENTER" } }];
  const shed = { id: "shed", labels, ports: [{ id: "door" }], children: [box("c"), box("d")] };
  const edges = [edge("a", "door"), edge("b", "door"), edge("door", "c"), edge("door", "d")];
  const { boxes, routes } = drawingOf(await elk.layout({ id: "root", children: [box("a"), box("b"), shed], edges }));
  assert.ok(isOnBorder(boxes.get("shed"), boxes.get("door")) && routes.every(isOrthogonal));
  for (const [index, { points }] of routes.entries()) assert.ok(gap(boxes.get("door"), points.at(index < 2 ? -1 : 0)) < 0.01);
  assert.ok(labels[0].x >= 0 && shed.children.every(({ y }) => y >= labels[0].y + 20));
});

test("other things keep off a label outside a node, and edges still reach the box", async () => {
  for (let seed = 1; seed <= 24; seed++) {
    const diagram = randomDiagram(seed, { hasGroups: false });
    const root = graphOf(diagram, { "elk.edgeRouting": seed % 2 ? "ORTHOGONAL" : "POLYLINE" });
    for (const node of root.children) node.labels = [{ text: node.id, width: 28, height: 12 }];
    const place = ["V_BOTTOM H_CENTER", "V_CENTER H_LEFT", "V_TOP H_LEFT"][seed % 3];
    const drawing = drawingOf(await elk.layout(root, { layoutOptions: { "elk.nodeLabels.placement": `OUTSIDE ${place}` } }));
    assertSound(diagram, drawing, 20);
    for (const { x, y, labels: [label] } of root.children) {
      const centred = { ...label, x: x + label.x + 14, y: y + label.y + 6 };
      assert.ok([...drawing.boxes.values()].every((own) => gap(own, centred) > 4.99), `seed ${seed}`);
    }
  }
});

test("splines, end labels and layer constraints", async () => {
  const labels = ["TAIL", "CENTER", "CENTER", "HEAD"].map((place) => ({ text: place, width: 30, height: 10, layoutOptions: { "edgeLabels.placement": place } }));
  const children = [box("a"), box("b"), box("c"), box("d", { layoutOptions: { "elk.layered.layering.layerConstraint": "LAST" } })];
  const edges = [edge("a", "b", { labels }), edge("b", "c"), edge("a", "c"), edge("a", "d")];
  await new ELK({ defaultLayoutOptions: { "elk.edgeRouting": "SPLINES" } }).layout({ id: "root", children, edges });
  assert.ok(edges.every((own) => pointsOf(own).length % 3 === 1));
  assert.ok(labels[0].x < labels[1].x && labels[1].x < labels[3].x && labels[2].y === labels[1].y + 10);
  assert.equal(children[3].x, children[2].x);
});

test("a bad graph rejects with the cause, and the known options are those of ELK", async (context) => {
  const drawn = (edges, children = [box("a")]) => elk.layout({ id: "root", children, edges });
  await assert.rejects(drawn([edge("a", "ghost")]), /the target of the edge a-ghost is ghost/);
  await assert.rejects(drawn([{ id: "fan", sources: ["a"], targets: ["a", "a"] }]), /the edge fan must have one target, not 2/);
  await assert.rejects(drawn([], [box("a", { width: "wide" })]), /the width of a must be a number/);
  await assert.rejects(drawn([], [{}]), /a child of root has no id/);
  const warn = context.mock.method(console, "warn", () => {});
  await elk.layout({ id: "root", layoutOptions: { "elk.algorithm": "force", "elk.colour": "red" } });
  assert.deepEqual(warn.mock.calls.map((call) => call.arguments[0]), ["fary: ELK's option elk.colour has no effect", "fary: ELK's algorithm force has no effect"]);
  const theirs = (await new Real().knownLayoutOptions()).map(({ id }) => id);
  assert.deepEqual((await elk.knownLayoutOptions()).filter(({ id }) => !theirs.includes(id)), []);
});

test("with elk.interactive, a result that is edited and passed again stays steady", async () => {
  const moves = { true: 0, false: 0 };
  for (let seed = 1; seed <= 20; seed++) {
    const drawn = await elk.layout(graphOf(randomDiagram(seed, { most: 30 }), { "elk.hierarchyHandling": "INCLUDE_CHILDREN" }));
    const moved = async (graph, interactive) =>
      meanMove(drawingOf(drawn).boxes, drawingOf(await elk.layout(structuredClone(graph), { layoutOptions: { "elk.interactive": interactive } })).boxes);
    assert.ok((await moved(drawn, "true")) < 1, `seed ${seed}`);
    const edited = { ...drawn, children: [box("new"), ...drawn.children], edges: [edge("n0", "new"), edge("new", "n1"), ...drawn.edges] };
    for (const interactive of ["true", "false"]) moves[interactive] += await moved(edited, interactive);
  }
  assert.ok(moves.true < moves.false / 2, JSON.stringify(moves));
});
