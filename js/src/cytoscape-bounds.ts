// Cytoscape's option `boundingBox`: a drawing is centred in it, and shrunk if it is too large.

import type { BoundingBox12, BoundingBoxWH } from "cytoscape";

import type { Box } from "./types.js";

export type Bounds = BoundingBox12 | BoundingBoxWH;

/** The box in either of Cytoscape's forms, by its centre. */
export function boxOf(bounds: Bounds): Box {
  const { x1, y1 } = bounds;
  const [width, height] = "x2" in bounds ? [bounds.x2 - x1, bounds.y2 - y1] : [bounds.w, bounds.h];
  if (![x1, y1, width, height].every(Number.isFinite) || width <= 0 || height <= 0) {
    throw new TypeError("option boundingBox needs x1 and y1, and a positive size as w and h or as x2 and y2");
  }
  return { x: x1 + width / 2, y: y1 + height / 2, width, height };
}

/** Both axes shrink alike, which keeps the crossings and the angles. */
export function fitInto<Node extends Box & { pinned?: boolean }>(
  room: Box,
  nodes: Node[],
  onNote: (note: string) => void,
): Node[] {
  if (nodes.length === 0) return nodes;
  const whole = hullOf(nodes);
  if (nodes.some((node) => node.pinned)) {
    const both = hullOf([whole, room]);
    if (!fits(both, room)) onNote("locked nodes hold the drawing in place, and it reaches beyond boundingBox");
    return nodes;
  }
  const moved = (from: Box, factor: number): Node[] =>
    nodes.map((node) => ({ ...node, x: room.x + (node.x - from.x) * factor, y: room.y + (node.y - from.y) * factor }));
  if (fits(whole, room)) return moved(whole, 1);
  onNote("the drawing was shrunk to fit boundingBox, so nodes may overlap");
  const centres = hullOf(nodes.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
  const factorFor = (side: "width" | "height"): number => {
    const largest = nodes.reduce((most, node) => Math.max(most, node[side]), 0);
    // If a node is itself too large, at least the centres stay inside.
    return (largest < room[side] ? room[side] - largest : room[side]) / centres[side];
  };
  return moved(centres, Math.min(1, factorFor("width"), factorFor("height")));
}

function fits(box: Box, room: Box): boolean {
  const rounding = 1e-6;
  return box.width <= room.width + rounding && box.height <= room.height + rounding;
}

function hullOf(boxes: Box[]): Box {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}
