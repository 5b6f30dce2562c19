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
  assert.deepEqual(await run(cy, { rankDir: "LR" }), ["layoutstart", "layouterror", "layoutready", "layoutstop"]);
  assert.match(logged.mock.calls[0].arguments[0].message, /no option `rankDir`/);
  const long = cy.layout({ name: "fary", timeLimit: 600, onProgress: () => long.stop() });
  await long.run().promiseOn("layoutstop");
  assert.deepEqual(drawingOf(cy), before);
  assert.equal(logged.mock.callCount(), 1);
});

test("cy.ready fires after a first layout that fails", async (context) => {
  context.mock.method(console, "error", () => undefined);
  const cy = cytoscape({ elements: [{ data: { id: "a" } }], layout: { name: "fary", rankDir: "LR" } });
  await new Promise((resolve) => cy.ready(resolve));
  assert.ok(cy.isReady());
});

const ENDINGS = {
  "a result": [{}],
  "an animation": [{ animate: true, animationDuration: 20 }],
  "an error": [{ rankDir: "LR" }],
  "an aborted signal": [{ signal: AbortSignal.abort() }],
  "stop() in the search": [{ timeLimit: 600 }, (layout) => layout.stop()],
  "stop() in the animation": [{ animate: true, animationDuration: 600_000 }, (layout) => layout.one("layoutready", () => layout.stop())],
  "a second run()": [{}, (layout) => layout.run()],
};

for (const [ending, [options, interfere]] of Object.entries(ENDINGS)) {
  test(`each event and callback comes once with ${ending}`, async (context) => {
    context.mock.method(console, "error", () => undefined);
    const [cy, heard] = [start(context, complete(5)), []];
    const layout = cy.layout({ name: "fary", ready: () => heard.push("ready"), stop: () => heard.push("stop"), ...options });
    layout.on("layoutstart layoutready layoutstop", ({ type }) => heard.push(type));
    const stopped = layout.promiseOn("layoutstop");
    layout.run();
    assert.deepEqual(heard, ["layoutstart"]);
    interfere?.(layout);
    await stopped;
    layout.stop();
    // Anything late has come by the end of another layout.
    await run(cy);
    assert.deepEqual(heard, ["layoutstart", "layoutready", "ready", "layoutstop", "stop"]);
  });
}

test("the drawing lies in the boundingBox, and shrinks only if it must", async (context) => {
  const [cy, notes] = [start(context, grid(4)), []];
  const onNote = (note) => notes.push(note);
  for (const [size, boundingBox] of [[2000, { x1: 500, y1: -900, w: 2000, h: 2000 }], [150, { x1: 500, y1: -900, x2: 650, y2: -750 }]]) {
    await run(cy, { boundingBox, onNote });
    const { x1, x2, y1, y2 } = cy.nodes().boundingBox();
    assert.ok(x1 > 499.9 && x2 < 500.1 + size && y1 > -900.1 && y2 < size - 899.9, JSON.stringify({ x1, x2, y1, y2 }));
    assert.equal(crossingsOf(drawingOf(cy)), 0);
    assert.equal(notes.filter((note) => note.includes("shrunk")).length, size === 150 ? 1 : 0);
  }
  cy.$id("0").position({ x: 0, y: 0 }).lock();
  await run(cy, { boundingBox: { x1: 500, y1: 500, w: 2000, h: 2000 }, onNote });
  assert.match(notes.at(-1), /locked nodes.*boundingBox/);
  const logged = context.mock.method(console, "error", () => undefined);
  await run(cy, { boundingBox: { w: 100, h: 100 } });
  assert.match(logged.mock.calls[0].arguments[0].message, /boundingBox needs x1 and y1/);
});

/** A grid of 3 by 3, with these nodes in the compound "inner", which lies in "outer". */
function withCompounds(context, members) {
  const { nodes, edges } = grid(3);
  const children = nodes.map(({ id }) => ({ id, parent: members.includes(id) ? "inner" : undefined }));
  return start(context, { nodes: [{ id: "outer" }, { id: "inner", parent: "outer" }, ...children], edges });
}

function intruders(cy) {
  return cy.nodes(":orphan").not("#outer").filter((node) => overlap(node, cy.$id("outer"))).map((node) => node.id());
}

for (const [state, gap] of [["apart", 90], ["close", 32], ["on one point", 0]]) {
  test(`a locked compound stays, with children ${state}`, async (context) => {
    for (const locked of ["inner", "outer"]) {
      const cy = withCompounds(context, [0, 1]);
      cy.$id("inner").style({ "min-width": 200 }).children().positions((_, at) => ({ x: 700 + at * gap, y: 400 }));
      const places = () => cy.nodes("#outer, #inner, #0, #1").map((node) => ({ ...node.position() }));
      const before = places();
      cy.$id(locked).lock();
      assert.ok(!(await run(cy)).includes("layouterror"));
      assert.deepEqual(places(), before);
      assert.deepEqual(intruders(cy), []);
      if (gap > 0) assert.equal(crossingsOf(drawingOf(cy)), 0);
    }
  });
}

test("a compound has room for its least size", async (context) => {
  const styles = [{ "min-width": 500 }, { "min-height": 400 }, { "min-width": 500, "min-width-bias-left": "100%" }];
  for (const style of styles) {
    for (const [compound, members] of [["inner", [4]], ["outer", [1, 4]]]) {
      const cy = withCompounds(context, members);
      cy.$id(compound).style(style);
      assert.ok(!(await run(cy)).includes("layouterror"));
      assert.deepEqual(intruders(cy), []);
    }
  }
});

test("hidden elements neither count nor move", async (context) => {
  const [plain, cy] = [start(context, grid(3)), start(context, grid(3))];
  const ends = [["0", "8"], ["2", "6"], ["1", "7"], ["3", "5"]];
  cy.add(ends.map(([source, target]) => ({ data: { source, target } }))).style({ display: "none" });
  cy.add([{ data: { id: "box" } }, { data: { id: "ghost", parent: "box" }, position: { x: 7, y: 9 } }]);
  cy.add(ends.flat().map((target) => ({ data: { source: "ghost", target } })));
  cy.$id("box").style({ display: "none" });
  await Promise.all([plain, cy].map((each) => run(each, { spacingFactor: 2 })));
  assert.deepEqual(drawingOf(cy).nodes.slice(0, 9), drawingOf(plain).nodes);
  assert.deepEqual(cy.$id("ghost").position(), { x: 7, y: 9 });
});

test("a compound whose children are hidden is placed as a node", async (context) => {
  const cy = withCompounds(context, [4]);
  cy.$id("4").position({ x: 9000, y: 9000 });
  cy.$id("inner").position();
  cy.$id("4").style({ display: "none" });
  assert.ok(!(await run(cy)).includes("layouterror"));
  assert.ok(cy.$id("inner").position().x < 2000);
  assert.deepEqual(intruders(cy), []);
});

test("invisible nodes and those of size 0 keep their places in the drawing", async (context) => {
  const cy = start(context, grid(3));
  cy.$id("4").style({ width: 0, height: 0 }).position({ x: 9000, y: 9000 });
  cy.$id("1").style({ visibility: "hidden" }).position({ x: 9000, y: -9000 });
  await run(cy);
  assert.ok(cy.nodes().every((node) => node.position().x < 2000));
  assert.equal(crossingsOf(drawingOf(cy)), 0);
});
