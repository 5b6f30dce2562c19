// Draws an ELK graph, and writes the result into the caller's objects.

import {
  around, type Box, type Diagram, directionIn, type Drawing, type EdgeShape, type End, isGroup, type Item, keysOf, known,
  type Link, type Memory, type Point,
} from "./diagram.js";
import { draw } from "./draw.js";
import { directionOf, type Edge, type Graph, type Node, type Port, sizeOf, type Terminal } from "./elk-graph.js";
import { edgeStacks, placeNodeLabels, placeStack } from "./elk-labels.js";
import { hasFreeOrder, makeRoomForPorts, movePortTo, placePorts, socketOf } from "./elk-ports.js";
import { noteNoEffect } from "./values.js";

const ROUTINGS: Record<string, EdgeShape> = { ORTHOGONAL: "orthogonal", POLYLINE: "polyline", SPLINES: "bezier" };
const SPACING = 20;

export function layOut(graph: Graph): void {
  const settings = settingsOf(graph.root);
  noteInnerSettings(graph, settings);
  const items = graph.nodes.map((node) => node.item as Item);
  const [direction, margin] = [directionOf(graph.root), graph.root.options.padding()];
  const diagram: Diagram = { ...settings, direction, margin, effort: 1, items, links: [] };
  if (graph.root.options.isInteractive()) diagram.previous = givenDrawing(graph);

  const placeAllPorts = (pulls?: Map<Port, Point>) => {
    for (const node of graph.nodes) {
      if (!node.item || isGroup(node.item) || node.ports.length === 0) continue;
      placePorts(node, node.item, directionIn(node.item.parent, diagram.direction), pulls);
      makeRoomForPorts(node.item, node.ports);
    }
  };
  placeAllPorts();
  // A first drawing without the ports whose order is free shows which order suits their edges.
  const free = new Set(graph.nodes.filter(hasFreeOrder));
  if (free.size > 0) {
    const trial = draw({ ...diagram, edgeShape: "polyline", links: graph.edges.map((edge) => linkOf(edge, graph, free)) });
    placeAllPorts(pullsIn(trial, graph.edges));
    diagram.previous = trial.memory;
  }
  diagram.links = graph.edges.map((edge) => linkOf(edge, graph));
  write(draw(diagram), graph, diagram);
}

function settingsOf({ options }: Node): Pick<Diagram, "edgeShape" | "rowGap" | "vertexGap"> {
  if (!/^$|(^|\.)LAYERED$/.test(options.text("algorithm"))) noteNoEffect(`ELK's algorithm ${options.text("algorithm").toLowerCase()}`);
  const spacing = options.number("layered.spacing.baseValue", SPACING);
  return {
    edgeShape: options.choice("edgeRouting", ROUTINGS) ?? "orthogonal",
    rowGap: options.number("layered.spacing.nodeNodeBetweenLayers", spacing),
    vertexGap: options.number("spacing.nodeNode", spacing),
  };
}

/** Gaps and the kind of edge are those of the root throughout. */
function noteInnerSettings({ nodes, defaults }: Graph, ofRoot: ReturnType<typeof settingsOf>): void {
  const unset = settingsOf({ given: { id: "" }, options: defaults, ports: [] });
  for (const node of nodes.filter(({ item }) => item && isGroup(item))) {
    const own = settingsOf(node);
    const keys = Object.keys(own) as (keyof typeof own)[];
    if (keys.some((key) => own[key] !== ofRoot[key] && own[key] !== unset[key])) noteNoEffect("ELK's spacing or edge routing below the root");
  }
}

/** The places and sections that the graph came with. */
function givenDrawing(graph: Graph): Memory {
  const corners = new Map<Item | undefined, Point>([[undefined, { x: 0, y: 0 }]]);
  const absolute = ({ x = 0, y = 0 }: Partial<Point>, within: Item | undefined) =>
    ({ x: known(corners, within).x + Number(x), y: known(corners, within).y + Number(y) });
  const boxes = new Map<string, Box>();
  for (const { given, item } of graph.nodes) {
    const [corner, { width, height }] = [absolute(given, item?.parent), sizeOf(given)];
    corners.set(item, corner);
    if (Number.isFinite(given.x) && Number.isFinite(given.y)) {
      boxes.set(String(given.id), { x: corner.x + width / 2, y: corner.y + height / 2, width, height });
    }
  }
  const paths = new Map<string, Point[]>();
  for (const [index, key] of keysOf(graph.edges).entries()) {
    const { given: { sections }, ends } = graph.edges[index] as Edge;
    const points = sections?.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
    const container = containerOf(ends[0].item, ends[1].item);
    if (points) paths.set(key, points.map((point) => absolute(point, container)));
  }
  return { settings: {}, boxes, paths: paths.size > 0 ? paths : undefined };
}

function linkOf({ given, ends }: Edge, { defaults }: Graph, withoutPorts?: Set<Node>): Link {
  const [atTail, label, atHead] = edgeStacks(given, defaults);
  const end = ({ node, item, port }: Terminal): End =>
    isGroup(item) ? { item, gate: port } : { item, socket: port && !withoutPorts?.has(node) ? socketOf(port) : undefined };
  return { ends: [{ ...end(ends[0]), label: atTail }, { ...end(ends[1]), label: atHead }], label };
}

/** For each port, the mean of the points at which its edges meet its node. */
function pullsIn({ routes }: Drawing, edges: Edge[]): Map<Port, Point> {
  const pulls = new Map<Port, Point & { count: number }>();
  for (const [index, { ends }] of edges.entries()) {
    for (const [end, { port }] of ends.entries()) {
      const tip = routes[index]?.points.at(-end);
      if (!port || !tip) continue;
      const { x, y, count } = pulls.get(port) ?? { x: 0, y: 0, count: 0 };
      pulls.set(port, { x: x + (tip.x - x) / (count + 1), y: y + (tip.y - y) / (count + 1), count: count + 1 });
    }
  }
  return pulls;
}

function write(drawing: Drawing, graph: Graph, diagram: Diagram): void {
  const { root, nodes, edges, defaults } = graph;
  const cornerOf = (item: Item | undefined): Point => {
    const { x = 0, y = 0, width = 0, height = 0 } = (item && drawing.boxes.get(item)) ?? {};
    return { x: x - width / 2, y: y - height / 2 };
  };
  const within = (item: Item | undefined, { x, y }: Point, corner = cornerOf(item)) => ({ x: x - corner.x, y: y - corner.y });

  placePortsOfParents(drawing, graph, diagram);
  const { width, height } = nodes.length > 0 ? drawing : sizeOf(root.given);
  Object.assign(root.given, { x: root.given.x ?? 0, y: root.given.y ?? 0, width, height });
  const ids = new Map<Item | undefined, string>([[undefined, root.given.id]]);
  for (const node of nodes) {
    const { width, height } = known(drawing.boxes, node.item as Item);
    ids.set(node.item, node.given.id);
    Object.assign(node.given, within(node.item?.parent, cornerOf(node.item)), { width, height });
    placeNodeLabels(node, { width, height });
    for (const { given, place = { x: 0, y: 0 }, ...own } of node.ports) {
      Object.assign(given, { x: place.x + (width - own.width) / 2, y: place.y + (height - own.height) / 2, width: own.width, height: own.height });
    }
  }

  for (const [index, route] of drawing.routes.entries()) {
    const { given, ends } = edges[index] as Edge;
    const container = containerOf(ends[0].item, ends[1].item);
    const points = route.points.map((point) => within(container, point));
    const [incomingShape, outgoingShape] = ends.map(({ node, port }) => (port ?? node).given.id);
    const bends = points.length > 2 ? { bendPoints: points.slice(1, -1) } : {};
    const [startPoint, endPoint] = [points[0], points.at(-1)] as [Point, Point];
    given.sections = [{ id: `${given.id}_s0`, startPoint, endPoint, ...bends, incomingShape, outgoingShape }];
    given.container = ids.get(container);
    const centres = [route.endLabels[0], route.label, route.endLabels[1]].map((centre) => centre && within(container, centre));
    edgeStacks(given, defaults).forEach((stack, which) => placeStack(stack, centres[which]));
  }
}

/** The innermost group that holds both, or that is one and holds the other. */
function containerOf(tail: Item, head: Item): Item | undefined {
  if (tail === head) return tail.parent;
  const roundHead = [head, ...around(head)];
  return [tail, ...around(tail)].find((item) => roundHead.includes(item));
}

/** A parent's port goes where its first edge meets the frame, and its other edges are led there. */
function placePortsOfParents({ boxes, routes }: Drawing, { nodes, edges }: Graph, diagram: Diagram): void {
  for (const node of nodes) {
    if (node.item && isGroup(node.item)) placePorts(node, known(boxes, node.item), directionIn(node.item, diagram.direction));
  }
  const tips = new Map<Port, Point>();
  for (const [index, { points }] of routes.entries()) {
    for (const [end, { item, port }] of (edges[index] as Edge).ends.entries()) {
      const tip = points.at(-end);
      if (!port || !tip || !isGroup(item)) continue;
      if (!tips.has(port)) {
        tips.set(port, tip);
        movePortTo(port, known(boxes, item), tip);
      }
      const goal = known(tips, port);
      if (goal.x === tip.x && goal.y === tip.y) continue;
      const detour = detourTo(goal, tip, diagram.edgeShape);
      if (end) points.push(...detour);
      else points.unshift(...detour.reverse());
    }
  }
}

/** The points that continue a path from one point of a frame to another. */
function detourTo(goal: Point, from: Point, shape: EdgeShape): Point[] {
  if (shape === "bezier") return [from, goal, goal];
  return shape === "orthogonal" && goal.x !== from.x && goal.y !== from.y ? [{ x: goal.x, y: from.y }, goal] : [goal];
}
