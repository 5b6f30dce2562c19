// What dagre exports as `graphlib`. As there, labels have any type unless the caller names one.

/* eslint-disable @typescript-eslint/no-explicit-any */
import { Graph as Strict, type GraphOptions } from "./graphlib/index.js";

export { alg, type Edge, json } from "./graphlib/index.js";

export type Graph<OfGraph = any, OfNode = any, OfEdge = any> = Strict<OfGraph, OfNode, OfEdge>;
export const Graph: new <OfGraph = any, OfNode = any, OfEdge = any>(options?: GraphOptions) => Graph<OfGraph, OfNode, OfEdge> = Strict;
