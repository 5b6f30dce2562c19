// ELK's JSON graph, under the names that elkjs gives its parts.

/** A key may have the prefix `elk.`, `org.eclipse.elk.` or none. */
export type LayoutOptions = Record<string, string>;

export interface ElkPoint {
  x: number;
  y: number;
}

export interface ElkGraphElement {
  id?: string;
  labels?: ElkLabel[];
  layoutOptions?: LayoutOptions;
}

/** `x` and `y` are the top left corner, measured from that of what holds the shape. */
export interface ElkShape extends ElkGraphElement {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

export interface ElkLabel extends ElkShape {
  /** A label without text is not placed. */
  text?: string;
}

export interface ElkPort extends ElkShape {
  id: string;
}

export interface ElkNode extends ElkShape {
  id: string;
  children?: ElkNode[];
  ports?: ElkPort[];
  edges?: ElkExtendedEdge[];
}

export interface ElkEdge extends ElkGraphElement {
  id: string;
  /** The node from whose corner the sections and labels are measured. */
  container?: string;
  /** Never written, as edges share no stretch. */
  junctionPoints?: ElkPoint[];
}

export interface ElkPrimitiveEdge extends ElkEdge {
  source: string;
  sourcePort?: string;
  target: string;
  targetPort?: string;
  sections?: ElkEdgeSection[];
}

export interface ElkExtendedEdge extends ElkEdge {
  /** The id of one node or port. */
  sources: string[];
  /** The id of one node or port. */
  targets: string[];
  sections?: ElkEdgeSection[];
}

export interface ElkEdgeSection extends ElkGraphElement {
  id: string;
  startPoint: ElkPoint;
  /** With `SPLINES`, the control points of cubic pieces. */
  bendPoints?: ElkPoint[];
  endPoint: ElkPoint;
  incomingShape?: string;
  outgoingShape?: string;
  incomingSections?: string[];
  outgoingSections?: string[];
}

export interface ElkLayoutArguments {
  /** Defaults for every element, in the place of `defaultLayoutOptions`. */
  layoutOptions?: LayoutOptions;
  /** Has no effect. */
  logging?: boolean;
  /** Has no effect. */
  measureExecutionTime?: boolean;
}

export interface ELKConstructorArguments {
  defaultLayoutOptions?: LayoutOptions;
  /** Has no effect. */
  algorithms?: string[];
  /** Has no effect: the layout runs on the caller's thread. */
  workerUrl?: string;
  /** Has no effect: the layout runs on the caller's thread. */
  workerFactory?: (url?: string) => unknown;
}

export interface ElkCommonDescription {
  id?: string;
  name?: string;
  description?: string;
}

export interface ElkLayoutAlgorithmDescription extends ElkCommonDescription {
  category?: string;
  knownOptions?: string[];
  supportedFeatures?: string[];
}

export interface ElkLayoutOptionDescription extends ElkCommonDescription {
  group?: string;
  type?: string;
  targets?: string[];
}

export interface ElkLayoutCategoryDescription extends ElkCommonDescription {
  knownLayouters?: string[];
}
