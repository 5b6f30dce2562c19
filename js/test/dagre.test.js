// `fary/dagre`, against the rules of a drawing and beside dagre itself.

import assert from "node:assert/strict";
import { test } from "node:test";

import real from "@dagrejs/dagre";
import dagre, { Graph, graphlib, layout } from "fary/dagre";

import { assertSound, gap, meanMove, randomDiagram } from "./drawings.js";

function graphOf({ groups, leaves, edges }, settings = {}, library = dagre) {
  const graph = new library.graphlib.Graph({ multigraph: true, compound: true }).setGraph(settings);
  for (const { id, width, height } of [...groups, ...leaves]) graph.setNode(id, width ? { width, height } : {});
  for (const { id, parent } of [...groups, ...leaves]) if (parent) graph.setParent(id, parent);
  for (const { id, source, target, label } of edges) graph.setEdge(source, target, { ...label }, id);
  return graph;
}

const boxesOf = (graph) => new Map(graph.nodes().map((id) => [id, { ...graph.node(id) }]));

function chain(ids, settings = {}, label = () => ({})) {
  const graph = new Graph({ compound: true }).setGraph(settings).setDefaultEdgeLabel(label);
  for (const id of ids) graph.setNode(id, { width: 60, height: 30, mine: id });
  return graph.setPath([...ids]);
}

test("random diagrams keep the rules, in a graph of either library", () => {
  for (let seed = 1; seed <= 120; seed++) {
    const diagram = randomDiagram(seed);
    const settings = { rankdir: ["TB", "BT", "LR", "RL"][seed % 4], nodesep: 15 + (seed % 5) * 8, marginx: seed % 7 };
    const graph = layout(graphOf(diagram, settings, seed % 3 ? dagre : real));
    const routes = diagram.edges.map(({ id, source, target }) => graph.edge(source, target, id)).map((own) => ({ ...own, label: own }));
    assertSound(diagram, { ...graph.graph(), boxes: boxesOf(graph), routes }, settings.nodesep);
  }
});

test("nodes keep their gap where edges pass between them", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const diagram = randomDiagram(seed, { most: 50, hasGroups: false });
    const boxes = [...boxesOf(layout(graphOf(diagram, { nodesep: 70, ranksep: 70 }))).values()];
    assert.ok(boxes.every((one, index) => boxes.slice(0, index).every((two) => gap(one, two) > 69.9)), `seed ${seed}`);
  }
});

test("a chain gets the numbers that dagre gives it", () => {
  for (const settings of [{}, { rankdir: "LR", marginx: 7, marginy: 9 }, { rankDir: "bt", ranksep: "80" }, { rankdir: "RL" }]) {
    const [ours, theirs] = [dagre, real].map((library) => library.layout(chain("abc", { ...settings })));
    assert.deepEqual(ours.graph(), theirs.graph());
    for (const id of "abc") assert.deepEqual(ours.node(id), { width: 60, height: 30, mine: id, x: theirs.node(id).x, y: theirs.node(id).y });
    assert.deepEqual(ours.edge("a", "b"), theirs.edge("a", "b"));
  }
  assert.equal(graphlib.alg.isAcyclic(chain("ab")), true);
});

test("minlen, weight and a parent's rankdir count", () => {
  const long = layout(chain("abc").setNode("d", { width: 60, height: 30 }).setEdge("a", "d", { minlen: 2 }));
  assert.equal(long.node("d").y, long.node("c").y);
  for (const heavy of "bc") {
    const fork = layout(chain("ab").setNode("c", { width: 60, height: 30 }).setEdge("a", "c").setEdge("a", heavy, { weight: 9 }));
    assert.equal(fork.node(heavy).x, fork.node("a").x);
  }
  const turned = layout(chain("abc").setNode("p", { rankdir: "LR" }).setParent("b", "p").setParent("c", "p"));
  assert.ok(turned.node("b").y === turned.node("c").y && turned.node("b").x < turned.node("c").x);
});

test("odd graphs are drawn, and a bad value is named", () => {
  assert.deepEqual(layout(new Graph()).graph(), { width: 0, height: 0 });
  const bare = layout(new Graph().setGraph({}).setEdge("a", "b").setEdge("b", "c", {}));
  assert.equal(bare.edge("b", "c").points.length, 3);
  const twins = new Graph({ multigraph: true }).setGraph({}).setNodes(["a", "b"], { width: 40, height: 40 });
  for (let name = 0; name < 120; name++) twins.setEdge("a", "b", {}, name).setEdge("a", "a", {}, name);
  assert.ok(layout(twins).edges().every((edge) => twins.edge(edge).points.length >= 3));
  assert.throws(() => layout(chain("ab").setNode("b", { width: NaN })), /the width of node b must be a number .* not NaN/);
  assert.throws(() => layout(chain("ab", { rankdir: "down" })), /rankdir must be one of TB, BT/);
  assert.throws(() => layout(chain("ab", {}, () => ({ minlen: 1e9 }))), /fary: .*2000000|2,000,000/);
  assert.equal(layout(chain("ab")).graph().height, 110);
});

test("an option without effect is noted once", (context) => {
  const warn = context.mock.method(console, "warn", () => {});
  for (let round = 0; round < 2; round++) layout(chain("ab", { ranker: "tight-tree" }));
  assert.deepEqual(warn.mock.calls.map((call) => call.arguments), [["fary: dagre's option ranker has no effect"]]);
});

test("a graph that is laid out again stays steady, and so does a new one with `previous`", () => {
  const moves = { again: 0, previous: 0, fresh: 0 };
  for (let seed = 1; seed <= 20; seed++) {
    const diagram = randomDiagram(seed, { most: 30 });
    const edit = (graph) => graph.setNode("new", { width: 50, height: 30 }).setEdge("n0", "new", {}).setEdge("new", "n1", {});
    const graph = layout(graphOf(diagram));
    const before = boxesOf(graph);
    assert.ok(meanMove(before, boxesOf(layout(graph))) < 1, `seed ${seed}`);
    moves.previous += meanMove(before, boxesOf(layout(edit(graphOf(diagram)), { previous: graph })));
    moves.again += meanMove(before, boxesOf(layout(edit(graph))));
    moves.fresh += meanMove(before, boxesOf(layout(graph, { useDynamic: false })));
    assert.deepEqual(boxesOf(graph), boxesOf(layout(edit(graphOf(diagram)))));
  }
  assert.ok(Math.max(moves.again, moves.previous) < moves.fresh / 2, JSON.stringify(moves));
});

test("another direction or spacing gives a fresh drawing", () => {
  const graph = layout(chain("abc"));
  for (const settings of [{ ranksep: 20 }, { rankdir: "LR" }]) {
    assert.deepEqual(boxesOf(layout(graph.setGraph({ ...settings }))), boxesOf(layout(chain("abc", settings))));
  }
});
