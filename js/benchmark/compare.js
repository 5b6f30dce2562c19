// Compares the npm package with one thread of the command, elkjs and dagre, on crossings and time.
//
//     node js/benchmark/compare.js target/release/fary [FOLDER...]
//
// A folder holds simple graphs in node-link JSON, without clusters. Without one, sparse graphs are generated.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { layout } from "fary";

import { crossingsOf, withDagre, withElk } from "./peers.js";

/** @typedef {import("./peers.js").Case} Case */

const [binary = "fary", ...folders] = process.argv.slice(2);

/** Fifty random trees on 20 to 100 vertices, each with a third as many edges again. @returns {Case[]} */
function generated() {
  let state = 1;
  /** @param {number} bound */
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  return Array.from({ length: 50 }, () => {
    const nodes = Array.from({ length: 20 + below(81) }, (_, id) => ({ id }));
    /** @type {Map<string, import("fary").Edge>} */
    const edges = new Map();
    while (edges.size < (nodes.length * 4) / 3) {
      const target = edges.size < nodes.length - 1 ? edges.size + 1 : 1 + below(nodes.length - 1);
      const source = below(target);
      edges.set(`${source} ${target}`, { source, target });
    }
    return { nodes, edges: [...edges.values()] };
  });
}

/** @param {string} folder @returns {Case[]} */
function read(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".json")).sort();
  return names.map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")));
}

/**
 * CPU time counts every thread of this process, so it includes compiling.
 * @template Result @param {Case[]} graphs @param {(graph: Case) => Promise<Result>} draw
 */
async function timed(graphs, draw) {
  /** @type {Result[]} */
  const results = [];
  const before = process.cpuUsage();
  for (const graph of graphs) results.push(await draw(graph));
  const { user, system } = process.cpuUsage(before);
  return { results, seconds: (user + system) / 1e6 };
}

/** @param {Case[]} graphs */
function native(graphs) {
  const input = graphs.map((graph) => `${JSON.stringify(graph)}\n`).join("");
  const script = '"$0" layout - --from jsonl --threads 1 --quiet && times >&2';
  const { stdout, stderr, status } = spawnSync("bash", ["-c", script, binary], { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(stderr);
  const seconds = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 60 * Number(m) + Number(s), 0);
  /** @type {import("fary").Drawing[]} */
  const results = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  return { results, seconds };
}

/** @param {string} name @param {Case[]} graphs */
async function compare(name, graphs) {
  const command = native(graphs);
  const wasm = await timed(graphs, (graph) => layout(graph));
  const rows = Object.entries({ "fary, one native thread": command, "fary, WebAssembly": wasm }).map(
    ([tool, { results, seconds }]) => ({ tool, seconds, counts: results.map(({ graph }) => graph.crossings) }));
  for (const [tool, draw] of Object.entries({ elkjs: withElk, dagre: withDagre })) {
    const { results, seconds } = await timed(graphs, draw);
    rows.push({ tool, seconds, counts: graphs.map((graph, index) => crossingsOf(graph, results[index] ?? [])) });
  }
  console.log(`| ${name}, ${graphs.length} graphs | Crossings | CPU ms a graph | ÷ native |\n|---|---|---|---|`);
  for (const { tool, seconds, counts } of rows) {
    const cells = [counts.reduce((a, b) => a + b), ((1000 * seconds) / graphs.length).toFixed(0), (seconds / command.seconds).toFixed(2)];
    console.log(`| ${tool} | ${cells.join(" | ")} |`);
  }
  const same = wasm.results.filter(({ nodes }, index) => JSON.stringify(nodes) === JSON.stringify(command.results[index]?.nodes));
  console.log(`\nThe command's coordinates, to the last digit: ${same.length} of ${graphs.length}\n`);
}

if (folders.length === 0) await compare("Generated", generated());
for (const folder of folders) await compare(folder, read(folder));
for (const file of ["layout.wasm", "full.wasm", "fary.min.js"]) {
  const bytes = gzipSync(readFileSync(new URL(`../dist/${file}`, import.meta.url)), { level: 9 }).length;
  console.log(`${file}: ${Math.round(bytes / 1000)} KB gzipped`);
}
