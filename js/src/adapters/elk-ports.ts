// The places of ELK's ports on their nodes. A port with a size sits outside the box.

import { type Box, type Direction, type End, FLOW_SIDES, type Leaf, nearestSide, OUTWARDS, type Point, type Side, type Size } from "./diagram.js";
import type { Node, Port } from "./elk-graph.js";

const SIDES: Record<string, Side> = { NORTH: "top", EAST: "right", SOUTH: "bottom", WEST: "left" };
/** Each fixes all that the ones before it fix. */
const CONSTRAINTS = { FREE: 0, FIXED_SIDE: 1, FIXED_ORDER: 2, FIXED_RATIO: 3, FIXED_POS: 3 };

const constraintOf = (node: Node) => node.options.choice("portConstraints", CONSTRAINTS) ?? CONSTRAINTS.FREE;
/** The axis along which a side runs. */
const axisOf = (side: Side) => (OUTWARDS[side].x ? "y" : "x");

/** Whether the search may choose the order of some of the node's ports. */
export function hasFreeOrder(node: Node): boolean {
  const used = node.ports.filter((port) => port.outflow !== 0);
  return constraintOf(node) < CONSTRAINTS.FIXED_ORDER && new Set(used.map((port) => port.place?.side)).size < used.length;
}

/**
 * Gives each port of a node its side, and spreads them evenly along it. Where their order is free,
 * `pulls` tells where the edges of each port would like to be.
 */
export function placePorts(node: Node, size: Size, direction: Direction, pulls?: Map<Port, Point>): void {
  const constraint = constraintOf(node);
  const bySide: Record<Side, Port[]> = { top: [], right: [], bottom: [], left: [] };
  for (const port of node.ports) {
    const side = constraint >= CONSTRAINTS.FIXED_SIDE ? port.options.choice("port.side", SIDES) : undefined;
    if (constraint === CONSTRAINTS.FIXED_POS) {
      const x = (port.given.x ?? 0) + (port.width - size.width) / 2;
      const y = (port.given.y ?? 0) + (port.height - size.height) / 2;
      port.place = { side: side ?? nearestSide({ ...size, x: 0, y: 0 }, { x, y }), x, y };
    } else bySide[side ?? FLOW_SIDES[direction][port.outflow > 0 ? 1 : 0]].push(port);
  }
  for (const [side, ports] of Object.entries(bySide) as [Side, Port[]][]) {
    if (constraint === CONSTRAINTS.FIXED_ORDER) {
      // The order is clockwise.
      ports.sort((one, two) => one.options.number("port.index", 0) - two.options.number("port.index", 0));
      if (side === "bottom" || side === "left") ports.reverse();
    } else if (pulls) {
      const pull = (port: Port) => pulls.get(port)?.[axisOf(side)] ?? Number.MAX_SAFE_INTEGER;
      ports.sort((one, two) => pull(one) - pull(two));
    }
    for (const [index, port] of ports.entries()) {
      const share = (index + 1) / (ports.length + 1) - 0.5;
      placeOutside(port, size, side, { x: share * size.width, y: share * size.height });
    }
  }
}

/** Moves a port of a parent to where an edge meets the frame. */
export function movePortTo(port: Port, frame: Box, point: Point): void {
  placeOutside(port, frame, nearestSide(frame, point), { x: point.x - frame.x, y: point.y - frame.y });
}

function placeOutside(port: Port, size: Size, side: Side, along: Point): void {
  const { x, y } = OUTWARDS[side];
  port.place = x ? { side, x: (x * (size.width + port.width)) / 2, y: along.y } : { side, x: along.x, y: (y * (size.height + port.height)) / 2 };
}

/** The middle of a placed port's far side, where its edges end. */
export function socketOf({ place, width, height }: Port): End["socket"] {
  if (!place) return undefined;
  const { x, y } = OUTWARDS[place.side];
  return { side: place.side, x: place.x + (x * width) / 2, y: place.y + (y * height) / 2 };
}

/** Keeps other things off a leaf's placed ports. */
export function makeRoomForPorts(leaf: Leaf, ports: Port[]): void {
  let { x, y } = leaf.reach ?? { x: 0, y: 0 };
  for (const { place = { x: 0, y: 0 }, width, height } of ports) {
    x = Math.max(x, Math.abs(place.x) + (width - leaf.width) / 2);
    y = Math.max(y, Math.abs(place.y) + (height - leaf.height) / 2);
  }
  leaf.reach = { x, y };
}
