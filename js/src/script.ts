// The package as one classic script, which defines the global `fary`.

import packed from "embedded:full.wasm";

import { queueFor } from "./browser-queue.js";
import { commandsOn } from "./commands.js";
import { extensionOn } from "./cytoscape-layout.js";

export { FaryError } from "./error.js";

const queue = queueFor("full", () => Promise.resolve({ default: packed }));

export const { layout, routeEdges, insertEdge, check, render } = commandsOn({ layout: queue, full: queue });
export const cytoscape = extensionOn(layout);

const page = globalThis as { cytoscape?: { use(extension: typeof cytoscape): void } };
page.cytoscape?.use(cytoscape);
