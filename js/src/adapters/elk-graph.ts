// An ELK graph with its ids resolved and its options read.

import type { Direction, Group, Item, Leaf, Side, Size } from "./diagram.js";
import { labelRoom } from "./elk-labels.js";
import { Options } from "./elk-options.js";
import type { ElkEdge, ElkExtendedEdge, ElkNode, ElkPort, ElkPrimitiveEdge, ElkShape } from "./elk-types.js";
import { amount } from "./values.js";

export interface Node {
  given: ElkNode;
  options: Options;
  /** The root has neither a parent nor an item. */
  parent?: Node;
  item?: Item;
  ports: Port[];
}

export interface Port extends Size {
  given: ElkPort;
  options: Options;
  /** The edges that leave it, less those that arrive. */
  outflow: number;
  /** Once it is placed: its side, and its centre as measured from its node's. */
  place?: { side: Side; x: number; y: number };
}

export interface Terminal {
  node: Node;
  item: Item;
  port?: Port;
}

export interface Edge {
  given: ElkEdge & Pick<ElkExtendedEdge, "sections">;
  ends: [Terminal, Terminal];
}

export interface Graph {
  root: Node;
  /** Without the root. Each comes after its parent. */
  nodes: Node[];
  edges: Edge[];
  defaults: Options;
}

const DIRECTIONS: Record<string, Direction> = { RIGHT: "right", DOWN: "down", LEFT: "left", UP: "up" };
const LAYER_CONSTRAINTS: Record<string, Leaf["extreme"]> = {
  NONE: undefined,
  FIRST: { isLast: false, isAlone: false },
  FIRST_SEPARATE: { isLast: false, isAlone: true },
  LAST: { isLast: true, isAlone: false },
  LAST_SEPARATE: { isLast: true, isAlone: true },
};

export const directionOf = ({ options }: Node): Direction => options.choice("direction", DIRECTIONS) ?? "right";

export function sizeOf({ id, width, height }: ElkShape): Size {
  return { width: amount(width, 0, `the width of ${id}`), height: amount(height, 0, `the height of ${id}`) };
}

export function readGraph(given: ElkNode, defaults: Options): Graph {
  const root: Node = { given, options: new Options(given, defaults), ports: [] };
  const all = [root];
  const seen = new Set([given]);
  for (const parent of all) {
    for (const child of parent.given.children ?? []) {
      if (child.id === undefined || child.id === null) throw new Error(`fary: a child of ${parent.given.id} has no id`);
      if (seen.has(child)) throw new Error(`fary: the node ${child.id} is listed twice`);
      seen.add(child);
      const ports = (child.ports ?? []).map((port) => ({ given: port, options: new Options(port, defaults), outflow: 0, ...sizeOf(port) }));
      const node: Node = { given: child, options: new Options(child, defaults), parent, ports };
      node.item = itemOf(node);
      all.push(node);
    }
  }
  const nodes = all.slice(1);
  const terminals = terminalsOf(nodes);
  const edges = all.flatMap((node) => node.given.edges ?? []).map((edge) => readEdge(edge, terminals));
  return { root, nodes, edges, defaults };
}

function itemOf(node: Node): Item {
  const common = { id: String(node.given.id), parent: node.parent?.item as Group | undefined };
  const room = labelRoom(node);
  if (!node.given.children?.length) {
    const extreme = node.options.choice("layered.layering.layerConstraint", LAYER_CONSTRAINTS);
    return { ...common, ...sizeOf(node.given), reach: room.outside, extreme };
  }
  const padding = node.options.padding();
  padding.top += room.top;
  padding.bottom += room.bottom;
  return { ...common, padding, titleWidth: room.width, direction: sharesLayout(node) ? undefined : directionOf(node) };
}

/** ELK lays out each parent by its own options, unless the one above includes its children. */
function sharesLayout(node: Node): boolean {
  if (node.options.text("hierarchyHandling") === "SEPARATE_CHILDREN") return false;
  for (let above = node.parent; above; above = above.parent) {
    const handling = above.options.text("hierarchyHandling");
    if (handling.endsWith("_CHILDREN")) return handling === "INCLUDE_CHILDREN";
  }
  return false;
}

/** A node wins over a port with the same id, which React Flow's example has. */
function terminalsOf(nodes: Node[]): Map<string, Terminal> {
  const terminals = new Map<string, Terminal>();
  for (const node of nodes) {
    for (const port of node.ports) terminals.set(String(port.given.id), { node, item: node.item as Item, port });
  }
  for (const node of nodes) terminals.set(String(node.given.id), { node, item: node.item as Item });
  return terminals;
}

function readEdge(given: ElkEdge & Partial<ElkExtendedEdge & ElkPrimitiveEdge>, terminals: Map<string, Terminal>): Edge {
  const terminal = (end: "source" | "target"): Terminal => {
    const ids = given[`${end}s`] ?? (given[end] === undefined ? [] : [given[end]]);
    if (ids.length !== 1) throw new Error(`fary: the edge ${given.id} must have one ${end}, not ${ids.length}`);
    const found = terminals.get(String(ids[0]));
    if (!found) throw new Error(`fary: the ${end} of the edge ${given.id} is ${ids[0]}, which is no node or port inside the graph`);
    const portId = given[`${end}Port`];
    if (portId === undefined || portId === null) return found;
    const port = found.node.ports.find((own) => String(own.given.id) === String(portId));
    if (!port) throw new Error(`fary: the ${end} of the edge ${given.id} has no port ${portId}`);
    return { ...found, port };
  };
  const [source, target] = [terminal("source"), terminal("target")];
  if (source.port) source.port.outflow++;
  if (target.port) target.port.outflow--;
  return { given, ends: [source, target] };
}
