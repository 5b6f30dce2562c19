// Cytoscape's elements as a graph for `layout`. Its y points down, and fary's up.

import type { Collection, EdgeSingular, NodeSingular } from "cytoscape";

import type { Graph, LayoutOptions } from "./types.js";

export function graphOf(elements: Collection, options: LayoutOptions, includesLabels: boolean): Graph {
  const all = elements.nodes();
  const ids = new Set(all.map((node) => node.id()));
  const parentOf = (node: NodeSingular): string | undefined =>
    node.ancestors().toArray().find((ancestor) => ids.has(ancestor.id()))?.id();
  const leaves = all.toArray().filter((node) => !node.isParent());
  // A compound node has no place of its own, so its edges go to a node inside it.
  const standIns = new Map(leaves.map((leaf) => [leaf.id(), leaf.id()]));
  for (const leaf of leaves) {
    for (const ancestor of leaf.ancestors().toArray()) {
      if (ids.has(ancestor.id()) && !standIns.has(ancestor.id())) standIns.set(ancestor.id(), leaf.id());
    }
  }
  const needsPlace = (node: NodeSingular): boolean =>
    node.locked() || options.start === "given" || (options.pin?.includes(node.id()) ?? false);
  const nodes = leaves.map((node) => ({
    ...named(node, [options.clusterBy]),
    id: node.id(),
    parent: parentOf(node),
    ...sizeOf(node, includesLabels),
    ...(needsPlace(node) && { x: node.position().x, y: -node.position().y, pinned: node.locked() }),
  }));
  const clusters = all.toArray().filter((node) => node.isParent() && standIns.has(node.id()))
    .map((node) => ({ id: node.id(), parent: parentOf(node) }));
  const edges = elements.edges().toArray().flatMap((edge) => {
    const [source, target] = [standIns.get(edge.source().id()), standIns.get(edge.target().id())];
    const isDrawn = source !== undefined && target !== undefined && source !== target && !leadsInward(edge);
    return isDrawn ? [{ ...named(edge, [options.weight, options.length]), source, target }] : [];
  });
  return { directed: options.direction !== undefined, graph: { clusters }, nodes, edges };
}

/** Whether it joins a compound node to one inside it, which Cytoscape draws as a loop. */
function leadsInward(edge: EdgeSingular): boolean {
  return edge.source().ancestors().contains(edge.target()) || edge.target().ancestors().contains(edge.source());
}

/** Only the data that an option names is passed, as the rest may be anything. */
function named(element: NodeSingular | EdgeSingular, names: (string | undefined)[]): Record<string, unknown> {
  return Object.fromEntries(names.filter((name) => name !== undefined).map((name) => [name, element.data(name)]));
}

/** Cytoscape draws its own frames around the children, so each child brings the room for their padding. */
function sizeOf(node: NodeSingular, includeLabels: boolean): { width: number; height: number } {
  const { x, y } = node.position();
  const box = node.boundingBox({ includeLabels, includeOverlays: false });
  const margin = node.ancestors().toArray().reduce((sum, ancestor) => sum + frameOf(ancestor), 0);
  const length = (before: number, after: number): number => 2 * (Math.max(before, after) + margin);
  // A hidden node has no box.
  if (box.w === 0) return { width: 1, height: 1 };
  return { width: length(x - box.x1, box.x2 - x), height: length(y - box.y1, box.y2 - y) };
}

function frameOf(compound: NodeSingular): number {
  return Math.max((compound.outerWidth() - compound.width()) / 2, 0) || 0;
}
