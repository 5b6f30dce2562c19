// From the options of a Cytoscape layout to the places of its nodes.

import type { Collection, Core, LayoutHandler, NodeSingular, Position } from "cytoscape";

import { type Bounds, boxOf, fitInto } from "./cytoscape-bounds.js";
import { Scene } from "./cytoscape-graph.js";
import { warn } from "./request.js";
import type { Drawing, Graph, LayoutOptions } from "./types.js";

/** The options that belong to Cytoscape. All others are fary's. */
const OWN_OPTIONS = new Set([
  "name", "cy", "eles", "fit", "padding", "zoom", "pan", "spacingFactor", "transform", "ready", "stop", "boundingBox",
  "animate", "animateFilter", "animationDuration", "animationEasing", "nodeDimensionsIncludeLabels",
]);

export interface Options extends LayoutOptions {
  cy: Core;
  eles: Collection;
  boundingBox?: Bounds;
  nodeDimensionsIncludeLabels?: boolean;
  ready?: LayoutHandler;
  stop?: LayoutHandler;
}

export type Search = (graph: Graph, options: LayoutOptions) => Promise<Drawing>;

export async function findPlaces(search: Search, given: Options, signal: AbortSignal): Promise<Map<NodeSingular, Position>> {
  const { eles, boundingBox, nodeDimensionsIncludeLabels = true, onNote = warn } = given;
  const room = boundingBox && boxOf(boundingBox);
  const scene = new Scene(eles, given);
  const options = Object.fromEntries(Object.entries(given).filter(([name]) => !OWN_OPTIONS.has(name)));
  // The graph marks the pins that are among the elements, and the search refuses the others by name.
  const pin = given.pin?.filter((id) => eles.getElementById(String(id)).empty());
  const drawing = await search(scene.graph(nodeDimensionsIncludeLabels), { ...options, pin, signal });
  const nodes = drawing.nodes.map(({ id, x, y, width = 0, height = 0, pinned }) => ({ id, x, y: 0 - y, width, height, pinned }));
  const places = new Map((room ? fitInto(room, nodes, onNote) : nodes).map(({ id, x, y }) => [id, { x, y }]));
  return new Map(scene.leaves.map((leaf) => [leaf, places.get(leaf.id()) ?? leaf.position()]));
}
