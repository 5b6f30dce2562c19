// The labels and options of `fary/dagre`, under the names that dagre gives them.

import type { Point } from "./diagram.js";
import type { Graph } from "./dagre-graphlib.js";

export type { Point };
export type { Edge } from "./dagre-graphlib.js";

export interface GraphLabel {
  /** The way that edges run. The default is `TB`, from top to bottom. */
  rankdir?: "TB" | "BT" | "LR" | "RL";
  /** The least gap between two nodes of a rank. The default is 50. */
  nodesep?: number;
  /** The least gap between two ranks. The default is 50. */
  ranksep?: number;
  marginx?: number;
  marginy?: number;
  /** Written by `layout`, with the margins. */
  width?: number;
  /** Written by `layout`, with the margins. */
  height?: number;
  /** Has no effect. */
  edgesep?: number;
  /** Has no effect. */
  align?: "UL" | "UR" | "DL" | "DR";
  /** Has no effect. */
  rankalign?: "top" | "center" | "bottom";
  /** Has no effect. */
  acyclicer?: "greedy";
  /** Has no effect. */
  ranker?: "network-simplex" | "tight-tree" | "longest-path";
  [key: string]: unknown;
}

export interface NodeConfig {
  width?: number;
  height?: number;
}

export interface NodeLabel {
  /** For a parent, `layout` writes it. */
  width: number;
  /** For a parent, `layout` writes it. */
  height: number;
  /** The centre, written by `layout`. */
  x?: number;
  /** The centre, written by `layout`. */
  y?: number;
  /** On a parent, the way that the edges inside it run. */
  rankdir?: GraphLabel["rankdir"];
  label?: string;
  [key: string]: unknown;
}

export interface EdgeConfig {
  /** The target lies at least so many ranks beyond the source. The default is 1. */
  minlen?: number;
  /** A heavier edge is shorter and straighter. The default is 1. */
  weight?: number;
  /** The width of the edge's text. */
  width?: number;
  /** The height of the edge's text. */
  height?: number;
  /** Has no effect: the text lies beside the edge, on the side that has room. */
  labelpos?: "l" | "c" | "r";
  /** Has no effect. */
  labeloffset?: number;
}

export interface EdgeLabel extends EdgeConfig {
  /** The path from the source's border to the target's, written by `layout`. */
  points?: Point[];
  /** The centre of the text, written by `layout` if that has a size. */
  x?: number;
  /** The centre of the text, written by `layout` if that has a size. */
  y?: number;
  [key: string]: unknown;
}

export interface OrderConstraint {
  left: string;
  right: string;
}

export interface LayoutConfig {
  /** Whether a graph that was laid out before stays as it was, as far as it can. The default is `true`. */
  useDynamic?: boolean;
  /** Another graph that was laid out before, which this one is to look like. Only fary has this option. */
  previous?: Pick<Graph, "nodes" | "node" | "graph">;
  /** Has no effect. */
  constraints?: OrderConstraint[];
  /** Has no effect. */
  corePath?: string[];
  /** Has no effect. */
  customOrder?: (...given: never[]) => void;
  /** Has no effect. */
  disableOptimalOrderHeuristic?: boolean;
}

export type LayoutOptions = GraphLabel & NodeConfig & EdgeConfig & LayoutConfig;
