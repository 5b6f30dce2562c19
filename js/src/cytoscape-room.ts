// The room that Cytoscape's nodes need, with the frames that it draws around them.

import type { NodeSingular } from "cytoscape";

export interface Size {
  width: number;
  height: number;
}

/** The box of a node, widened so that the node's position is its centre. */
export function sizeOf(node: NodeSingular, includeLabels: boolean): Size {
  const { x, y } = node.position();
  const box = node.boundingBox({ includeLabels, includeOverlays: false });
  // A node with `visibility: hidden` keeps its room, but may have no box.
  if (box.w === 0) return { width: node.outerWidth() || 1, height: node.outerHeight() || 1 };
  return { width: 2 * Math.max(x - box.x1, box.x2 - x), height: 2 * Math.max(y - box.y1, box.y2 - y) };
}

/**
 * What a node adds on each side for the frames around it. Each node brings their padding. One node in each compound
 * also brings its least size: wherever a frame of that size lies around the node, it stays within the margin.
 */
export function marginOf(node: NodeSingular, bringsSizeOf: (compound: NodeSingular) => boolean): Size {
  let [width, height] = [0, 0];
  for (let frame = parentOf(node); frame; frame = parentOf(frame)) {
    if (bringsSizeOf(frame)) {
      width = Math.max(width, leastOf(frame, "min-width") - node.outerWidth() || 0);
      height = Math.max(height, leastOf(frame, "min-height") - node.outerHeight() || 0);
    }
    const padding = Math.max((frame.outerWidth() - frame.width()) / 2, 0) || 0;
    [width, height] = [width + padding, height + padding];
  }
  return { width, height };
}

function parentOf(node: NodeSingular): NodeSingular | undefined {
  return node.parent().toArray()[0];
}

/** Without a renderer there may be no style. */
function leastOf(compound: NodeSingular, property: "min-width" | "min-height"): number {
  return Number(compound.numericStyle(property)) || 0;
}
