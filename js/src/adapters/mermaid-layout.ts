// Mermaid's graph of measured boxes, drawn in fary's rows.

import {
  allRound, around, type Box, type Diagram, type EdgeShape, type Group, isGroup, type Item, known, type Leaf, type Link,
  type Memory, nearestSide, type Point, RANK_DIRECTIONS, type Route, type Size,
} from "./diagram.js";
import { draw } from "./draw.js";
import { liftLoops, lowerLoops } from "./mermaid-loops.js";
import type { LayoutContext, LayoutEdge, LayoutGraph, LayoutGroup, LayoutModel, LayoutModelEdge } from "./mermaid-types.js";

const EDGE_SHAPES: Record<NonNullable<LayoutGraph["routing"]>, EdgeShape> = { curved: "curved", stepped: "orthogonal", straight: "polyline" };
/** Mermaid leads an edge from the box on to any other outline by itself. */
const OUTLINES = new Map<string | undefined, Leaf["outline"]>([
  ["start", "ellipse"], ["end", "ellipse"], ["circle", "ellipse"], ["dbl-circ", "ellipse"],
  ["choice", "diamond"], ["diam", "diamond"],
]);
/** Mermaid points a marker along the last piece of an edge, and takes the marker's length off that piece. */
const MARKER_LENGTH = 18;
const TITLE_CLEARANCE = 4;
const MOST_REMEMBERED = 100;

/** The last drawing under each name in `fary.steady`, the oldest first. */
const remembered = new Map<unknown, Memory>();

export function layout(graph: LayoutGraph, context?: LayoutContext): LayoutModel {
  const items = itemsOf(graph);
  const diagram: Diagram = {
    direction: RANK_DIRECTIONS[graph.direction],
    edgeShape: EDGE_SHAPES[graph.routing ?? "curved"],
    rowGap: graph.spacing.rank,
    vertexGap: graph.spacing.node,
    effort: 1,
    margin: allRound(graph.diagramPadding ?? 0),
    items: [...items.values()],
    links: graph.edges.map((edge) => linkOf(edge, items)),
  };
  if (graph.nodes.some(({ shape }) => shape === "classBox" || shape === "erBox")) liftLoops(diagram);
  const name = (context?.config as { fary?: { steady?: unknown } } | undefined)?.fary?.steady;
  const drawing = draw({ ...diagram, previous: remembered.get(name) });
  lowerLoops(diagram, drawing);
  if (name) {
    remembered.delete(name);
    remembered.set(name, drawing.memory);
    if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value);
  }

  const boxOf = (id: string) => known(drawing.boxes, known(items, id));
  const framed = (group: LayoutGroup) => {
    const frame = boxOf(group.id);
    return { ...frame, title: titleCentre(group, frame, known(drawing.titleRoom, known(items, group.id))) };
  };
  const routed = ({ source, target }: LayoutEdge, index: number) =>
    modelEdge(drawing.routes[index] as Route, [boxOf(source), boxOf(target)], diagram.edgeShape);
  return {
    width: drawing.width,
    height: drawing.height,
    direction: graph.direction,
    nodes: new Map(graph.nodes.map(({ id }) => [id, boxOf(id)])),
    groups: new Map(graph.groups.map((group) => [group.id, framed(group)])),
    edges: new Map(graph.edges.map((edge, index) => [edge.id, routed(edge, index)])),
  };
}

function itemsOf({ nodes, groups, edges }: LayoutGraph): Map<string, Item> {
  const items = new Map<string, Item>();
  for (const { id, width, height, shape } of nodes) items.set(id, { id, width, height, outline: OUTLINES.get(shape) });
  for (const group of groups) {
    const padding = { ...group.padding };
    padding[titleSide(group)] += group.title?.height ?? 0;
    items.set(group.id, { id: group.id, padding, titleWidth: group.title?.width, direction: group.direction && RANK_DIRECTIONS[group.direction] });
  }
  for (const { id, parent } of [...nodes, ...groups]) {
    const outer = parent === undefined ? undefined : items.get(parent);
    if (outer && isGroup(outer)) known(items, id).parent = outer;
  }
  // As in Mermaid's own layout, a group loses its direction if an edge crosses its frame.
  for (const { source, target } of edges) {
    const ends = [known(items, source), known(items, target)];
    const [roundSource = [], roundTarget = []] = ends.map(around);
    const isCrossed = (group: Group) => roundSource.includes(group) !== roundTarget.includes(group) && !ends.includes(group);
    for (const group of [...roundSource, ...roundTarget].filter(isCrossed)) group.direction = undefined;
  }
  return items;
}

function linkOf(edge: LayoutEdge, items: Map<string, Item>): Link {
  // A multiplicity must keep clear of the marker, which is wider than the line.
  const padded = (label: Size | undefined, by = 0) => label && { width: label.width + by, height: label.height + by };
  const tail = { item: known(items, edge.source), label: padded(edge.startLabel, edge.startMarker?.width), hasArrow: edge.heads?.source };
  const head = { item: known(items, edge.target), label: padded(edge.endLabel, edge.endMarker?.width), hasArrow: edge.heads?.target };
  return { ends: [tail, head], label: edge.label, leastSpan: edge.minLen };
}

function titleSide({ titlePosition }: LayoutGroup): "top" | "bottom" {
  return titlePosition?.startsWith("bottom") ? "bottom" : "top";
}

/** The place nearest to the one that was asked for which no edge crosses. */
function titleCentre(group: LayoutGroup, frame: Box, free: [number, number][]): Point {
  const { title: { width, height } = { width: 0, height: 0 }, titlePosition = "top-center", padding } = group;
  const play = Math.max((frame.width - width) / 2 - Math.max(padding.left / 2, TITLE_CLEARANCE), 0);
  const wish = frame.x + play * (Number(titlePosition.endsWith("right")) - Number(titlePosition.endsWith("left")));
  const places = free.filter(([from, to]) => to - from >= width).map(([from, to]) => {
    const reach = Math.min(width / 2 + TITLE_CLEARANCE, (to - from) / 2);
    return Math.min(Math.max(wish, from + reach), to - reach);
  });
  const [x = wish] = places.sort((one, two) => Math.abs(one - wish) - Math.abs(two - wish));
  const side = titleSide(group);
  const fromCentre = (frame.height - height - Math.min(padding[side], height)) / 2;
  return { x, y: frame.y + (side === "top" ? -fromCentre : fromCentre) };
}

function modelEdge({ points, label, endLabels }: Route, [tail, head]: [Box, Box], shape: EdgeShape): LayoutModelEdge {
  const [first, last] = [points[0], points.at(-1)] as [Point, Point];
  const isUnderMarker = (point: Point) => [first, last].some((end) => point !== first && point !== last && distance(point, end) < MARKER_LENGTH);
  const kept = shape === "curved" ? points.filter((point) => !isUnderMarker(point)) : points;
  const withAxis = (point: Point, index: number) => {
    const other = kept[index === 0 ? 1 : index - 1] ?? point;
    return { ...point, axis: Math.abs(point.x - other.x) > Math.abs(point.y - other.y) ? ("h" as const) : ("v" as const) };
  };
  return {
    points: kept.map(withAxis),
    ports: { source: nearestSide(tail, first), target: nearestSide(head, last) },
    label,
    startLabel: endLabels[0],
    endLabel: endLabels[1],
    // Mermaid would else make an S of each slanted piece.
    curve: shape === "orthogonal" ? undefined : "linear",
  };
}

function distance(one: Point, two: Point): number {
  return Math.hypot(one.x - two.x, one.y - two.y);
}
