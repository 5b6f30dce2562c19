// The package in a browser. Each WebAssembly module is loaded when it is first needed.

import { queueFor } from "./browser-queue.js";
import { type Commands, commandsOn } from "./commands.js";

export { FaryError } from "./error.js";
export type * from "./types.js";

const commands = commandsOn({
  layout: queueFor("layout", () => import("embedded:layout.wasm")),
  full: queueFor("full", () => import("embedded:full.wasm")),
});

/** Draws any graph with few crossings, and a planar one with none. The input is not changed. */
export const layout: Commands["layout"] = commands.layout;
/** Leads the edges round the nodes, which stay where they are. */
export const routeEdges: Commands["routeEdges"] = commands.routeEdges;
/** Draws a planar graph so that a new straight edge from `s` to `t` crosses the fewest edges. */
export const insertEdge: Commands["insertEdge"] = commands.insertEdge;
/** Describes a graph, and checks its drawing in exact arithmetic. */
export const check: Commands["check"] = commands.check;
/** A picture of a graph, by default as SVG. */
export const render: Commands["render"] = commands.render;
