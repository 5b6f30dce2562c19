// The part of Mermaid 13's layout contract, `@mermaid-js/core/layout`, that the plug-in uses.
// It is repeated here so that the package's types need no other package.

import type { Box, Padding, Point, Side, Size } from "./diagram.js";

export type Dir = "TB" | "BT" | "LR" | "RL";

export interface LayoutNode extends Size {
  id: string;
  parent?: string;
  shape?: string;
}

export interface LayoutGroup {
  id: string;
  parent?: string;
  direction?: Dir;
  padding: Padding;
  title?: Size;
  titlePosition?: `${"top" | "bottom"}-${"left" | "center" | "right"}`;
}

export interface LayoutEdge {
  id: string;
  source: string;
  target: string;
  minLen: number;
  label?: Size;
  startLabel?: Size;
  endLabel?: Size;
  startMarker?: { width: number };
  endMarker?: { width: number };
  heads?: { source: boolean; target: boolean };
}

export interface LayoutGraph {
  direction: Dir;
  nodes: LayoutNode[];
  groups: LayoutGroup[];
  edges: LayoutEdge[];
  spacing: { node: number; rank: number };
  diagramPadding?: number;
  routing?: "curved" | "stepped" | "straight";
}

export interface LayoutModelEdge {
  points: (Point & { axis: "v" | "h" })[];
  ports: { source: Side; target: Side };
  label?: Point;
  startLabel?: Point;
  endLabel?: Point;
  curve?: "linear";
}

export interface LayoutModel extends Size {
  direction: Dir;
  nodes: Map<string, Box>;
  groups: Map<string, Box & { title: Point }>;
  edges: Map<string, LayoutModelEdge>;
}

export interface LayoutContext {
  readonly config?: object;
}

export interface LayoutLoader {
  name: string;
  loader: () => Promise<{ layout: (graph: LayoutGraph, context?: LayoutContext) => LayoutModel; render: () => never }>;
  /** The keys that the plug-in adds to Mermaid's configuration. */
  config: { id: string; keys: { fary: { steady: 0 } } };
}
