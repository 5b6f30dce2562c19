// The graphs, options and results of the package. Lengths are in points, and y points up.

export type Id = string | number;

/** A box by its centre. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Node extends Partial<Box> {
  id: Id;
  label?: string;
  /** The id of its innermost cluster. */
  parent?: Id;
  /** Whether `layout`, and `insertEdge` with `move: "few"`, must leave it at its `x` and `y`. */
  pinned?: boolean;
  /** Its neighbours in clockwise order. */
  clockwise?: Id[];
  /** The position as fractions, only where numbers cannot hold a valid drawing. */
  exact?: [string, string];
}

export interface Edge {
  source: Id;
  target: Id;
  label?: string;
  /** Whether `insertEdge` must not cross it. */
  uncrossable?: boolean;
  /** In a result: it is the new edge. */
  inserted?: boolean;
  /** In a result: it runs against the direction. */
  reversed?: boolean;
  /** In a result: the centre and size of its label. */
  label_box?: LabelBox;
  /** In a result with `edge_shape`: the same for its `taillabel` and `headlabel`. */
  tail_label_box?: LabelBox;
  head_label_box?: LabelBox;
}

type LabelBox = [x: number, y: number, width: number, height: number];

/** What an edge has in a result with `edge_shape`. */
interface Path {
  /** From the source's border to the target's. Empty if the edge is invisible. */
  points?: [x: number, y: number][];
  /** The 3n + 1 control points of its cubic pieces, which `points` follows. */
  curve?: [x: number, y: number][];
}

/** In a result, the box is its frame. */
export interface Cluster extends Partial<Box> {
  id: Id;
  label?: string;
  parent?: Id;
  /** In rows, the edges inside it run this way. */
  direction?: "down" | "up" | "right" | "left";
}

/** Attributes that fary does not know pass through. */
type Open<T> = T & Record<string, unknown>;
type Loose<T> = T | Open<T>;

/** Node-link JSON, as NetworkX and d3 have it. */
export interface Graph {
  directed?: boolean;
  graph?: Loose<{ clusters?: readonly Loose<Cluster>[] }>;
  nodes: readonly Loose<Node>[];
  edges?: readonly Loose<Edge>[];
  /** In place of `edges`; the result then has `links` too. */
  links?: readonly Loose<Edge>[];
}

/** A graph, or the text or bytes of a file in any format that fary reads. */
export type Input = Graph | string | Uint8Array;

/** The kinds of edge that go round boxes. */
type EdgeShape = "curved" | "polyline" | "orthogonal";

export interface Drawing {
  directed: boolean;
  graph: Open<{
    crossings: number;
    path_crossings?: number;
    /** With `previous`: how many old vertices are not where they were. */
    moved?: number;
    /** How the edges bend, unless they are straight. */
    edge_shape?: EdgeShape;
    clusters?: Open<Cluster>[];
  }>;
  nodes: Open<Node & { x: number; y: number }>[];
  edges: Open<Edge & Path>[];
}

export interface Insertion {
  directed: boolean;
  graph: Open<{
    outcome: "found" | "none" | "not-applicable";
    /** Why there is no route. */
    reason?: string;
    /** In the whole drawing. The bounds and `crossed` speak of the new edge alone. */
    crossings?: number;
    /** With `move: "few"`: how many vertices have moved. */
    moved?: number;
    /** With the option `cost`: the route's total, of which the bounds then speak. */
    cost?: number;
    cost_attribute?: string;
    /** Null, like `curved`, where uncrossable edges leave no way. */
    lower_bound: number | null;
    optimal: boolean;
    /** The fewest crossings of a curved edge. */
    curved: number | null;
    method: Method;
    /** What the proof keeps. */
    embedding: "kept" | "drawn" | "free";
    outer_face?: "kept" | "free";
    /** With the option `outerFace`: the vertices round the face that it was taken to name. */
    outer_vertices?: Id[];
    /** The crossed edges from s to t. */
    crossed?: [left: Id, right: Id][];
    /** The edges that a best curve crosses. */
    curve_crossed?: [left: Id, right: Id][];
    /** The edges that the route's partner path crosses. */
    partner?: [left: Id, right: Id][];
  }>;
  nodes: Open<Node>[];
  edges: Open<Edge>[];
}

/** The keys after `placed` are there if every vertex has a position. */
export interface Report {
  vertices: number;
  edges: number;
  planar: boolean;
  placed: number;
  crossings?: number;
  /** With bends, loops, parallel edges or ports: the crossings of the paths that a picture shows. */
  path_crossings?: number;
  valid?: boolean;
  faults?: string[];
  /** The rules of a diagram that the drawing breaks. */
  broken_rules?: string[];
  clearance?: number | null;
  stress?: number | null;
  smallest_angle?: number | null;
  smallest_crossing_angle?: number | null;
  crossing_points?: { edges: [[Id, Id], [Id, Id]]; x: number; y: number }[];
  /** With `listFaces`: the walks round the faces, or null if the graph is not planar. */
  faces?: Id[][] | null;
  outer_face?: number;
  /** For each face with several walks, their indices. */
  face_groups?: number[][];
  /** With `witness`: the paths of a subdivision of K5 or K3,3, or null if the graph is planar. */
  witness?: Id[][] | null;
}

export interface Progress {
  stage: "route" | "search" | "draw";
  /** The share of the stage that is done, from 0 to 1. */
  done?: number;
  /** The crossings of the best result so far. */
  crossings?: number;
  lowerBound?: number;
}

export type BinaryFormat = "png" | "pdf" | "planar_code";
export type TextFormat =
  | "svg" | "html" | "tikz" | "json" | "dot" | "graphml" | "gml" | "gexf" | "csv" | "positions" | "graph6" | "lp";

export interface CommonOptions {
  /** The format of text or bytes. By default the content tells it. */
  from?: string;
  /** The encoding of bytes that do not declare one. */
  encoding?: string;
  /** Whether the first row of a table names its columns. */
  header?: boolean;
  /** The columns of a table that hold the ends, by name or by number from "1". */
  sourceColumn?: string;
  targetColumn?: string;
  /** The table of a Markdown file. */
  sheet?: string;
  /** Of a collection, the graph to take, counted from 1. */
  graph?: number;
  /** In TikZ, set what stands between dollar signs as mathematics. */
  math?: boolean;
  /** Ends the call at once, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Hears what had to be guessed, skipped or changed. By default that goes to `console.warn`. */
  onNote?: (note: string) => void;
}

interface SearchOptions extends CommonOptions {
  /** The same seed gives the same result. */
  seed?: number;
  /** Search for this many seconds, instead of for a fixed amount of work. */
  timeLimit?: number;
  /** The vertices of the face of a planar graph that is to lie outside. */
  outerFace?: readonly Id[];
}

export interface RouteOptions extends SearchOptions, Pick<LayoutOptions, "direction" | "clusterBy" | "noClusters"> {
  /** By default "curved". */
  edges?: EdgeShape;
}

export interface LayoutOptions extends SearchOptions {
  /** "readable" accepts a few more crossings for a much clearer picture. */
  goal?: "readable" | "crossings";
  /** A factor on the work of the search. */
  effort?: number;
  /** Which way edges run. By default, what the input states. */
  direction?: "down" | "up" | "right" | "left" | "none";
  /**
   * All but straight edges go round the boxes. With a direction, those stand in rows. By default edges
   * are straight, but `render` gives a DOT `digraph` and a Mermaid chart rows and curves.
   */
  edges?: "straight" | EdgeShape;
  /** The vertex attribute to make clusters from. */
  clusterBy?: string;
  noClusters?: boolean;
  /** The edge attribute that holds wanted lengths. */
  length?: string;
  /** The edge attribute that holds weights; heavier edges are shorter. */
  weight?: string;
  embedding?: "keep" | "free";
  /** Start from the given positions, and never end with more crossings. */
  start?: "given";
  /**
   * An earlier result, as an object or as text in any graph format. Its drawing changes as little as
   * the edits since allow. Vertices are matched by id.
   */
  previous?: object | string;
  /** Vertices to leave in place, besides those that are `pinned`. */
  pin?: readonly Id[];
  /** Leave every vertex in place, and only route the edges. */
  pinAll?: boolean;
  /** Also give `lower_bound` and `optimal`. This package has only the cheap bounds, and no SAT solver. */
  prove?: boolean;
  /** Make every face of a 3-connected planar graph strictly convex. */
  convex?: boolean;
  /** Treat vertices as points, whatever their sizes and labels. */
  noBoxes?: boolean;
  /** The vertex attribute that gives colours, or "degree". */
  colorBy?: string;
  /** Put whole numbers on a colour scale, instead of taking them as categories. */
  colorScale?: boolean;
  /** The vertex attribute that gives sizes, or "degree". */
  sizeBy?: string;
  /** The edge attribute that gives widths. */
  widthBy?: string;
  /** Whether pictures say what those colours, sizes and widths mean. By default they do. */
  legend?: boolean;
}

export type Method = "auto" | "exact" | "bounded-degree" | "approx" | "two-sat" | "color-coding" | "derandomized";

export interface InsertOptions extends SearchOptions {
  method?: Method;
  embedding?: "keep" | "free" | "drawn";
  /** Keep the given drawing, which may have crossings, and move as few vertices as possible. */
  move?: "few";
  /** Vertices to leave in place, besides those that are `pinned`. Implies `move: "few"`. */
  pin?: readonly Id[];
  /** The furthest that a vertex may move, in the drawing's units. Implies `move: "few"`. */
  maxMove?: number;
  /** The edge attribute that holds the cost of crossing it. */
  cost?: string;
  maxCrossings?: number;
  /** The chance that "color-coding" may miss a route. */
  failureProbability?: number;
  /** Give only the route, without coordinates. */
  noDrawing?: boolean;
  /** In a picture, colour the two sides, and show a curve that would do better. */
  explain?: boolean;
  /** With `explain`: draw the extended dual too; leave out the legend, or the partner path. */
  dual?: boolean;
  noLegend?: boolean;
  noPartner?: boolean;
}

export interface CheckOptions extends CommonOptions {
  listCrossings?: boolean;
  listFaces?: boolean;
  witness?: boolean;
}

export interface RenderOptions extends LayoutOptions {
  /** Whether to lay the graph out. By default, unless it is a result of fary and no option asks for it. */
  layout?: boolean;
}

/** With `to`, a command gives a file in place of an object. */
export interface Command<Subject extends unknown[], Options, Result> {
  (...given: [...Subject, options: Options & { to: BinaryFormat }]): Promise<Uint8Array>;
  (...given: [...Subject, options: Options & { to: TextFormat }]): Promise<string>;
  (...given: [...Subject, options?: Options]): Promise<Result>;
}
