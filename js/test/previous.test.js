import assert from "node:assert/strict";
import { test } from "node:test";

import { layout, render } from "fary";

import { grid } from "./graphs.js";

const places = ({ nodes }) => nodes.map(({ id, x, y }) => [id, x, y]);

test("a network stays where it was when it gets a leaf", async () => {
  const graph = grid(4);
  const previous = await layout(graph, { seed: 7 });
  const nodes = [...graph.nodes, { id: "leaf" }];
  const edges = [...graph.edges, { source: graph.nodes[0].id, target: "leaf" }];
  const after = await layout({ nodes, edges }, { previous });
  assert.deepEqual(places(after).slice(0, -1), places(previous));
  assert.deepEqual([after.graph.moved, after.graph.crossings], [0, 0]);
});

test("rows follow an earlier output that is text", async () => {
  const previous = await render("digraph { a -> b; a -> c }", { to: "dot" });
  const after = JSON.parse(await render("digraph { a -> c; a -> b; c -> d }", { previous, to: "json" }));
  const x = Object.fromEntries(after.nodes.map((node) => [node.id, node.x]));
  assert.ok(x.b < x.c);
  assert.equal(after.graph.moved, 0);
});

test("a damaged drawing is refused, and a foreign one gets a note", async () => {
  await assert.rejects(layout(grid(2), { previous: '{"nodes": [' }), /option previous/);
  const notes = [];
  await layout(grid(2), { previous: { nodes: [{ id: "other", x: 0, y: 0 }], edges: [] }, onNote: (note) => notes.push(note) });
  assert.match(notes.join(), /shares no vertex/);
});
