import assert from "node:assert/strict";
import { test } from "node:test";

import cytoscape from "cytoscape";
import fary from "fary/cytoscape";

import { complete, crossingsOf, grid } from "./graphs.js";

cytoscape.use(fary);

function start(context, { nodes, edges }) {
  const elements = {
    nodes: nodes.map(({ id, parent }) => ({ data: { id: `${id}`, parent } })),
    edges: edges.map(({ source, target }) => ({ data: { source: `${source}`, target: `${target}` } })),
  };
  const cy = cytoscape({ headless: true, styleEnabled: true, elements, layout: { name: "null" } });
  context.after(() => cy.destroy());
  return cy;
}

/** The events up to `layoutstop`. */
async function run(elements, options = {}) {
  const [layout, events] = [elements.layout({ name: "fary", ...options }), []];
  layout.on("layoutstart layoutready layoutstop layouterror", ({ type }) => events.push(type));
  const stopped = layout.promiseOn("layoutstop");
  layout.run();
  await stopped;
  return events;
}

function drawingOf(cy) {
  const nodes = cy.nodes().map((node) => ({ id: node.id(), ...node.position() }));
  return { nodes, edges: cy.edges().map((edge) => edge.data()) };
}

function overlap(one, two) {
  const [a, b] = [one.boundingBox(), two.boundingBox()];
  return a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2;
}

test("a planar graph gets no crossing and no overlap", async (context) => {
  const cy = start(context, grid(5));
  cy.$id("12").style({ width: 160, height: 90 });
  assert.deepEqual(await run(cy), ["layoutstart", "layoutready", "layoutstop"]);
  assert.equal(crossingsOf(drawingOf(cy)), 0);
  assert.ok(!cy.nodes().some((one) => cy.nodes().some((two) => one !== two && overlap(one, two))));
});

test("locked nodes stay, and the rest is drawn around them", async (context) => {
  const cy = start(context, grid(4));
  const places = { 0: { x: 5000, y: 7000 }, 15: { x: 5400, y: 7300 } };
  for (const [id, place] of Object.entries(places)) cy.$id(id).position({ ...place }).lock();
  await run(cy);
  for (const [id, place] of Object.entries(places)) assert.deepEqual(cy.$id(id).position(), place);
  assert.ok(cy.nodes().every((node) => Math.hypot(node.position().x - 5200, node.position().y - 7150) < 1000));
  assert.equal(crossingsOf(drawingOf(cy)), 0);
});

test("compound nodes hold only their own children", async (context) => {
  const { nodes, edges } = grid(4);
  const children = nodes.map(({ id }) => ({ id, parent: ["a", "b", "inner", undefined][id % 4] }));
  const compounds = [{ id: "a" }, { id: "b" }, { id: "inner", parent: "b" }];
  const toCompounds = [{ source: 3, target: "a" }, { source: "b", target: 2 }];
  const cy = start(context, { nodes: [...compounds, ...children], edges: [...edges, ...toCompounds] });
  cy.$id("b").style({ padding: 30 });
  assert.ok(!(await run(cy)).includes("layouterror"));
  for (const compound of cy.nodes(":parent")) {
    const strangers = cy.nodes().not(compound).not(compound.descendants()).not(compound.ancestors());
    assert.deepEqual(strangers.filter((node) => overlap(node, compound)).map((node) => node.id()), []);
  }
});

test("down is down on the screen", async (context) => {
  const cy = start(context, grid(3));
  await run(cy, { direction: "down" });
  assert.ok(cy.edges().every((edge) => edge.source().position().y < edge.target().position().y));
});

test("a part is laid out alone", async (context) => {
  const cy = start(context, grid(3));
  cy.$id("4").position({ x: -1, y: -2 });
  await run(cy.elements().not("#4"));
  assert.deepEqual(cy.$id("4").position(), { x: -1, y: -2 });
  assert.equal(new Set(cy.nodes().map((node) => JSON.stringify(node.position()))).size, 9);
});

test("an error or a stop ends the layout, and moves nothing", async (context) => {
  const cy = start(context, complete(25));
  const before = drawingOf(cy);
  const logged = context.mock.method(console, "error", () => undefined);
  assert.deepEqual(await run(cy, { rankDir: "LR" }), ["layouterror", "layoutstop"]);
  assert.match(logged.mock.calls[0].arguments[0].message, /no option `rankDir`/);
  const long = cy.layout({ name: "fary", timeLimit: 600, onProgress: () => long.stop() });
  await long.run().promiseOn("layoutstop");
  assert.deepEqual(drawingOf(cy), before);
  assert.equal(logged.mock.callCount(), 1);
});
