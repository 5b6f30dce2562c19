import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { check, FaryError, insertEdge, layout, render, routeEdges } from "fary";

import { complete, crossingsOf, grid } from "./graphs.js";

const BINARY = process.env.FARY ?? "../target/release/fary";
const example = (name) => readFileSync(`../examples/${name}`, "utf8");
const command = (input, ...given) => execFileSync(BINARY, [...given, "--quiet"], { input, encoding: "utf8" });

test("complete graphs get their rectilinear crossing numbers", async () => {
  const drawings = await Promise.all([4, 5, 6, 7, 8].map((count) => layout(complete(count), { goal: "crossings" })));
  assert.deepEqual(drawings.map(crossingsOf), [0, 1, 3, 9, 19]);
  assert.deepEqual(drawings.map(({ graph }) => graph.crossings), [0, 1, 3, 9, 19]);
});

test("both modules give the command's bytes", async () => {
  const network = example("network.csv");
  const graph = { ...JSON.parse(command(network, "layout", "-")), graph: {} };
  graph.nodes = graph.nodes.map(({ id }) => ({ id }));
  const json = JSON.stringify(graph);
  assert.equal(await layout(graph, { to: "json", seed: 3 }), command(json, "layout", "-", "--seed", "3"));
  assert.equal(await layout(network, { to: "dot" }), command(network, "layout", "-", "--to", "dot"));
  const states = example("states.json");
  assert.deepEqual(await insertEdge(JSON.parse(states), "CA", "KS"), JSON.parse(command(states, "insert", "-", "CA", "KS")));
});

test("an edge goes into a drawing with few moves, and another into the result", async () => {
  const states = example("states.json");
  const first = await insertEdge(JSON.parse(states), "CA", "KS", { move: "few" });
  assert.deepEqual(first, JSON.parse(command(states, "insert", "-", "CA", "KS", "--move", "few")));
  const second = await insertEdge(first, "WY", "TX", { pin: ["CO"], maxMove: 40 });
  const place = ({ nodes }, name) => nodes.filter(({ id }) => id === name).map(({ x, y }) => [x, y]);
  assert.deepEqual(place(second, "CO"), place(first, "CO"));
  assert.equal(second.graph.crossings, crossingsOf(second));
  assert.equal(second.edges.filter(({ inserted }) => inserted).length, 2);
  assert.equal(await insertEdge(states, "CA", "KS", { to: "lp" }), command(states, "insert", "-", "CA", "KS", "--to", "lp"));
  await assert.rejects(insertEdge(states, "CA", "KS", { pin: ["Utopia"] }), /no vertex "Utopia"/);
});

test("the input stays as it is, and unknown attributes pass through", async () => {
  const nodes = [{ id: "a", team: { size: 3 } }, { id: 7, x: 10, y: 20, pinned: true }];
  const graph = { nodes, links: [{ source: nodes[0], target: nodes[1], since: 1999 }] };
  const before = structuredClone(graph);
  const drawn = await layout(graph);
  assert.deepEqual(graph, before);
  assert.deepEqual(drawn.nodes[0].team, { size: 3 });
  assert.deepEqual(drawn.nodes[1], nodes[1]);
  assert.deepEqual(drawn.links, [{ source: "a", target: 7, since: 1999 }]);
});

test("an inserted edge has its proven crossings, and check agrees", async () => {
  const inserted = await insertEdge(grid(5), 6, 18);
  assert.deepEqual([inserted.graph.crossings, inserted.graph.optimal, crossingsOf(inserted)], [2, true, 2]);
  const report = await check(inserted, { listCrossings: true });
  assert.deepEqual([report.valid, report.crossings, report.crossing_points.length], [true, 2, 2]);
  assert.equal((await insertEdge(grid(5), 6, 18, { maxCrossings: 1 })).graph.outcome, "none");
  await assert.rejects(insertEdge(grid(5), 6, 18, { maxCrossings: 1, to: "svg" }), /no route/);
});

test("render takes text and bytes, and keeps users' text as text", async () => {
  const dot = 'digraph { a [label="<script>é"]; a -> b }';
  const svg = await render(dot);
  assert.match(svg, /^<svg[^]*&lt;script&gt;é/);
  assert.equal(await render(gzipSync(dot)), svg);
  assert.deepEqual([...(await render(dot, { to: "png" })).subarray(1, 4)], [...Buffer.from("PNG")]);
});

test("colorBy colours the vertices, and a picture has their legend", async () => {
  const nodes = ["tea", "milk", "tea"].map((drink, id) => ({ id, drink }));
  const graph = { nodes, edges: [{ source: 0, target: 1 }, { source: 1, target: 2 }] };
  const svg = await render(graph, { colorBy: "drink" });
  assert.match(svg, /class="legend"[^]*>tea<[^]*>milk<|class="legend"[^]*>milk<[^]*>tea</);
  assert.equal(await render(await layout(graph, { colorBy: "drink" })), svg);
  assert.doesNotMatch(await render(graph, { colorBy: "drink", legend: false }), /milk/);
  await assert.rejects(layout(graph, { colorBy: "food" }), /food/);
});

test("math lets formulas through to TikZ", async () => {
  const dot = 'graph { a [label="$v_1$"] }';
  assert.ok((await render(dot, { to: "tikz", math: true })).includes("$v_1$"));
  assert.ok(!(await render(dot, { to: "tikz" })).includes("$v_1$"));
});

test("render leaves a result of fary where it is", async () => {
  const drawn = await layout(complete(6), { seed: 5 });
  assert.equal(await render(drawn), await render(complete(6), { seed: 5 }));
  assert.notEqual(await render(drawn, { layout: true }), await render(drawn));
});

test("errors name the cause, and leave the module usable", async () => {
  const pair = { nodes: [{ id: "alpha" }, { id: "beta" }], edges: [] };
  for (const [call, cause] of [
    [() => layout(null), /not null/],
    [() => layout({ nodes: [{ id: 1, x: NaN, y: 0 }], edges: [] }), /x of 1 is NaN/],
    [() => layout(pair, { goal: "pretty" }), /option goal: .*readable/],
    [() => layout(pair, { timelimit: 1 }), /no option `timelimit`.*`timeLimit`/],
    [() => layout(pair, { timeLimit: -1 }), /option timeLimit: .*not negative/],
    [() => layout(pair, { effort: NaN }), /effort cannot be NaN/],
    [() => layout(pair, { pin: ["beta"] }), /beta is pinned but has no position/],
    [() => insertEdge(pair, "alpha", "betta"), /did you mean "beta"/],
    [() => insertEdge(complete(6), 0, 1), /not planar/],
    [() => render("graph {\n a -- }"), /line 2/],
    [() => render(pair, { to: "docx" }), /cannot write "docx"/],
    [() => render(pair, { layout: false }), /alpha has no position/],
    [() => layout("Bw\nCF\n", { from: "graph6" }), /several graphs/],
  ]) {
    await assert.rejects(call, (error) => error instanceof FaryError && (assert.match(error.message, cause), true));
  }
  assert.equal((await layout(complete(5))).graph.crossings, 1);
  assert.equal((await layout("Bw\nCF\n", { from: "graph6", graph: 2 })).nodes.length, 4);
});

test("notes reach the caller", async () => {
  const notes = [];
  await insertEdge(grid(3), 0, 1, { onNote: (note) => notes.push(note) });
  assert.match(notes.join(), /already an edge/);
});

test("a call reports progress and can be aborted, while the next ones go on", async () => {
  const [running, waiting] = [new AbortController(), new AbortController()];
  const heard = [];
  const onProgress = (progress) => heard.push(progress) && running.abort();
  const long = layout(complete(30), { timeLimit: 600, signal: running.signal, onProgress });
  const skipped = layout(complete(30), { timeLimit: 600, signal: waiting.signal });
  const next = layout(complete(5));
  waiting.abort(new Error("not needed"));
  await assert.rejects(skipped, /not needed/);
  await assert.rejects(long, { name: "AbortError" });
  assert.equal((await next).graph.crossings, 1);
  assert.equal(heard[0].stage, "search");
  await assert.rejects(layout(complete(5), { signal: running.signal }), { name: "AbortError" });
});

test("a time limit ends a search with a valid drawing", async () => {
  const drawn = await layout(complete(12), { timeLimit: 0.2 });
  assert.equal(drawn.graph.crossings, crossingsOf(drawn));
});

test("bent edges go to the full module, which gives the command's rows", async () => {
  const graph = { directed: true, ...complete(5) };
  const drawn = await layout(graph, { direction: "down", edges: "curved" });
  assert.deepEqual(drawn, JSON.parse(command(JSON.stringify(graph), "layout", "-", "--direction", "down", "--edges", "curved")));
  assert.ok(drawn.edges.every(({ points, curve }) => points.length >= 2 && curve.length % 3 === 1));
  const { crossings, valid } = await check(drawn);
  assert.deepEqual([crossings, valid], [drawn.graph.crossings, true]);
  const straight = await layout(drawn, { edges: "straight" });
  assert.deepEqual([straight.graph.edge_shape, straight.edges[0].points, straight.edges[0].curve], [undefined, undefined, undefined]);
  await assert.rejects(layout(graph, { direction: "down", edges: "wavy" }), /not "wavy"/);
});

test("render has the defaults of the command draw", async () => {
  const dot = example("shop.gv");
  assert.equal(await render(dot), command(dot, "draw", "-"));
  assert.equal(await render(dot, { goal: "readable" }), command(dot, "layout", "-", "--to", "svg"));
});

test("routeEdges leads an edge round a node, and moves none", async () => {
  const nodes = [0, 100, 200].map((x) => ({ id: x, x, y: 0, width: 60, height: 30 }));
  for (const edges of [undefined, "orthogonal"]) {
    const routed = await routeEdges({ nodes, edges: [{ source: 0, target: 200 }] }, { edges });
    assert.deepEqual(routed.nodes.map(({ x, y }) => [x, y]), [[0, 0], [100, 0], [200, 0]]);
    assert.equal(routed.graph.edge_shape, edges ?? "curved");
    assert.ok(routed.edges[0].points.some(([, y]) => Math.abs(y) > 15));
  }
});
