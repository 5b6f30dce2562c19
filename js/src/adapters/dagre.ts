// `fary/dagre`: dagre's calls, answered by fary's rows.

import * as graphlib from "./dagre-graphlib.js";
import type { EdgeLabel, GraphLabel, LayoutOptions, NodeLabel } from "./dagre-types.js";
import {
  allRound, type Box, type Diagram, type Direction, type Drawing, type Group, isGroup, type Item, known, type Link, type Memory,
  type Point, RANK_DIRECTIONS,
} from "./diagram.js";
import { draw } from "./draw.js";
import { amount, choice, noteNoEffect } from "./values.js";

export type * from "./dagre-types.js";
export { Graph } from "./dagre-graphlib.js";
export { graphlib };

/** The version of dagre whose calls these are. */
export const version = "3.1.5";

/** What `layout` needs of a graph, so that one from any copy of graphlib will do. */
type Readable = Pick<graphlib.Graph, "graph" | "setGraph" | "nodes" | "node" | "parent" | "edges" | "edge">;
type Labelled = graphlib.Graph<GraphLabel | undefined, NodeLabel | undefined, EdgeLabel | undefined>;

const WITHOUT_EFFECT = {
  graph: ["edgesep", "align", "rankalign", "acyclicer", "ranker"],
  parent: ["nodesep", "ranksep", "align"],
  edge: ["labelpos", "labeloffset"],
  call: ["constraints", "corepath", "customorder", "disableoptimalorderheuristic"],
};
const MOST_PADDING = 25;
/** The search then takes no longer than dagre's. */
const EFFORT = 0.5;

/** The last drawing of each graph. */
const remembered = new WeakMap<object, Memory>();

/** Writes the place of each node and the points of each edge into their labels, and returns the graph. */
export function layout<Given extends Readable>(given: Given, options: LayoutOptions = {}): Given {
  const graph = given as unknown as Labelled;
  settingsOf(options, WITHOUT_EFFECT.call);
  const earlier = options.previous as Labelled | undefined;
  const previous = earlier ? (remembered.get(earlier) ?? drawnIn(earlier)) : remembered.get(graph);
  const drawing = draw({ ...diagramOf(graph), previous: options.useDynamic === false ? undefined : previous });
  remembered.set(graph, drawing.memory);
  write(drawing, graph);
  return given;
}

const dagre: { graphlib: typeof graphlib; Graph: typeof graphlib.Graph; layout: typeof layout; version: string } =
  { graphlib, Graph: graphlib.Graph, layout, version };
export default dagre;

/** dagre reads keys in either case, so that `rankDir` is `rankdir`. */
function settingsOf(label: unknown, withoutEffect: string[] = []): Map<string, unknown> {
  const entries = Object.entries(typeof label === "object" && label ? label : {});
  const settings = new Map(entries.map(([key, value]) => [key.toLowerCase(), value]));
  for (const key of withoutEffect) if (settings.get(key) !== undefined) noteNoEffect(`dagre's option ${key}`);
  return settings;
}

function directionOf(graph: Labelled): Direction {
  return choice<Direction>(settingsOf(graph.graph()).get("rankdir"), { ...RANK_DIRECTIONS, TD: "down" }, "rankdir") ?? "down";
}

function diagramOf(graph: Labelled): Diagram {
  const settings = settingsOf(graph.graph(), WITHOUT_EFFECT.graph);
  const length = (key: string, fallback: number) => amount(settings.get(key), fallback, key);
  const [rowGap, vertexGap, x, y] = [length("ranksep", 50), length("nodesep", 50), length("marginx", 0), length("marginy", 0)];
  const items = itemsOf(graph, Math.min(rowGap / 2, vertexGap / 2, MOST_PADDING));
  return {
    direction: directionOf(graph),
    edgeShape: "polyline",
    rowGap,
    vertexGap,
    effort: EFFORT,
    margin: { top: y, right: x, bottom: y, left: x },
    items: [...items.values()],
    links: graph.edges().map((edge) => linkOf(edge, graph.edge(edge), items)),
  };
}

function itemsOf(graph: Labelled, padding: number): Map<string, Item> {
  const parents = new Set(graph.nodes().map((id) => graph.parent(id)));
  const items = new Map<string, Item>();
  for (const id of graph.nodes()) {
    const settings = settingsOf(graph.node(id), parents.has(id) ? WITHOUT_EFFECT.parent : []);
    const length = (key: string) => amount(settings.get(key), 0, `the ${key} of node ${id}`);
    const direction = () => choice(settings.get("rankdir"), RANK_DIRECTIONS, `the rankdir of node ${id}`);
    items.set(id, parents.has(id) ? { id, padding: allRound(padding), direction: direction() } : { id, width: length("width"), height: length("height") });
  }
  for (const [id, item] of items) {
    const parent = graph.parent(id);
    if (parent !== undefined) item.parent = known(items, parent) as Group;
  }
  return items;
}

function linkOf({ v, w }: graphlib.Edge, label: unknown, items: Map<string, Item>): Link {
  const settings = settingsOf(label, WITHOUT_EFFECT.edge);
  const number = (key: string, fallback: number) => amount(settings.get(key), fallback, `the ${key} of the edge from ${v} to ${w}`);
  const [width, height] = [number("width", 0), number("height", 0)];
  return {
    ends: [{ item: known(items, v) }, { item: known(items, w) }],
    label: width && height ? { width, height } : undefined,
    leastSpan: Math.ceil(number("minlen", 1)),
    weight: number("weight", 1),
  };
}

/** For a graph that was read from a file, or that dagre itself laid out. */
function drawnIn(graph: Labelled): Memory {
  const boxes = new Map<string, Box>();
  for (const id of graph.nodes()) {
    const { x = NaN, y = NaN, width = 0, height = 0 } = graph.node(id) ?? {};
    if (Number.isFinite(x + y)) boxes.set(id, { x, y, width, height });
  }
  return { settings: { direction: directionOf(graph) }, boxes };
}

/** A node or an edge without an object as its label has no place for the result. */
function write({ boxes, routes, width, height }: Drawing, graph: Labelled): void {
  const fill = (label: unknown, fields: object) => typeof label === "object" && label && Object.assign(label, fields);
  for (const [item, box] of boxes) fill(graph.node(item.id), isGroup(item) ? box : { x: box.x, y: box.y });
  const edges = graph.edges();
  for (const [index, { points, label }] of routes.entries()) {
    fill(graph.edge(edges[index] as graphlib.Edge), { points: withInnerPoint(points), ...label });
  }
  if (!fill(graph.graph(), { width, height })) graph.setGraph({ width, height });
}

/** dagre gives three points or more, and renderers that cut off both ends rely on that. */
function withInnerPoint(points: Point[]): Point[] {
  const [from, to] = points;
  return from && to && points.length === 2 ? [from, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }, to] : points;
}
