// Compares `fary/dagre`, `fary/elk` and `fary/mermaid` with the layouts that they stand in for, through the same calls.
//
//     node js/benchmark/adapters.js [FOLDER...]
//
// A folder holds diagrams in node-link JSON, whose clusters are left out. Without one, DAGs are generated.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import dagre from "@dagrejs/dagre";
import { layered } from "@mermaid-js/core/layout";
import faryDagre from "fary/dagre";
import FaryELK from "fary/elk";
import layouts from "fary/mermaid";

import { crossingsOf, elk, withDagre, withElk, withMermaid } from "./peers.js";

/**
 * @typedef {import("./peers.js").Case} Case
 * @typedef {(graph: Case) => Promise<import("./peers.js").Point[][]>} Tool
 */

/**
 * DAGs in which each vertex has one or two parents among the 20 before it.
 * @param {number} count @param {number} size @returns {Case[]}
 */
function generated(count, size) {
  let state = size;
  /** @param {number} bound */
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  return Array.from({ length: count }, () => {
    const nodes = Array.from({ length: size }, (_, id) => ({ id, width: 50 + below(70), height: 36 }));
    const edges = nodes.slice(1).flatMap(({ id: target }) => {
      const parents = Array.from({ length: 1 + below(2) }, () => target - 1 - below(Math.min(target, 20)));
      return [...new Set(parents)].map((source) => ({ source, target }));
    });
    return { nodes, edges };
  });
}

/** The first round warms up. @param {Tool} tool @param {Case[]} graphs */
async function measure(tool, graphs) {
  for (const graph of graphs) await tool(graph);
  const before = process.cpuUsage();
  const drawings = [];
  for (const graph of graphs) drawings.push(await tool(graph));
  const { user, system } = process.cpuUsage(before);
  const rows = drawings.map((lines, index) => {
    const [width = 0, height = 0] = /** @type {const} */ (["x", "y"]).map((axis) => lines.flat().reduce((most, point) => Math.max(most, point[axis]), 1));
    return { crossings: crossingsOf(/** @type {Case} */ (graphs[index]), lines) + 1, size: Math.max(width / 1.6, height) };
  });
  /** @param {"crossings" | "size"} key */
  const mean = (key) => Math.exp(rows.reduce((sum, row) => sum + Math.log(row[key]), 0) / rows.length);
  return { crossings: mean("crossings"), size: mean("size"), milliseconds: (user + system) / 1000 / graphs.length };
}

const plugin = await /** @type {(typeof layouts)[0]} */ (layouts[0]).loader();
/** @type {Record<string, [Tool, Tool]>} */
const PAIRS = {
  dagre: [(graph) => withDagre(graph, faryDagre), (graph) => withDagre(graph, dagre)],
  "elkjs, polylines": [(graph) => withElk(graph, new FaryELK()), (graph) => withElk(graph)],
  "elkjs, orthogonal": [(graph) => withElk(graph, new FaryELK(), "ORTHOGONAL"), (graph) => withElk(graph, elk, "ORTHOGONAL")],
  Mermaid: [(graph) => withMermaid(graph, plugin.layout), (graph) => withMermaid(graph, layered)],
};

/** @param {string} folder @returns {[string, Case[]]} */
const read = (folder) =>
  [folder, readdirSync(folder).filter((name) => name.endsWith(".json")).map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")))];
const folders = process.argv.slice(2);
const sets = folders.length > 0 ? folders.map(read) : Object.entries({ "30 vertices": generated(40, 30), "300 vertices": generated(4, 300) });

console.log("| Graphs | Peer | Crossings | Size | CPU ms of fary | Of the peer |\n|---|---|---|---|---|---|");
for (const [name, graphs] of sets) {
  for (const [peer, tools] of Object.entries(PAIRS)) {
    const [ours, theirs] = [await measure(tools[0], graphs), await measure(tools[1], graphs)];
    const ratios = [ours.crossings / theirs.crossings, ours.size / theirs.size].map((ratio) => ratio.toFixed(2));
    console.log(`| ${[name, peer, ...ratios, ours.milliseconds.toFixed(0), theirs.milliseconds.toFixed(0)].join(" | ")} |`);
  }
}
