// The labels of ELK's nodes and edges. Those that share a place are stacked.

import type { Point, Size } from "./diagram.js";
import { Options } from "./elk-options.js";
import type { ElkGraphElement, ElkLabel } from "./elk-types.js";
import { amount } from "./values.js";

/** From a node's border to its labels. */
const LABEL_GAP = 5;

export interface Stack extends Size {
  labels: (Size & { given: ElkLabel })[];
}

interface Owner {
  given: ElkGraphElement;
  options: Options;
}

/** The stacks of an element, by the place that `placeOf` names. As in ELK, a label without text is left out. */
function stacksOf(element: ElkGraphElement, placeOf: (label: ElkLabel) => string): Map<string, Stack> {
  const stacks = new Map<string, Stack>();
  for (const given of element.labels ?? []) {
    given.x ??= 0;
    given.y ??= 0;
    const place = given.text ? placeOf(given) : "";
    if (!place) continue;
    const length = (key: keyof Size) => amount(given[key], 0, `the ${key} of a label of ${element.id}`);
    const label = { given, width: length("width"), height: length("height") };
    const { labels = [], width = 0, height = 0 } = stacks.get(place) ?? {};
    stacks.set(place, { labels: [...labels, label], width: Math.max(width, label.width), height: height + label.height });
  }
  return stacks;
}

export function placeStack(stack: Stack | undefined, centre: Point | undefined): void {
  if (!stack || !centre) return;
  let top = centre.y - stack.height / 2;
  for (const { given, width, height } of stack.labels) {
    Object.assign(given, { x: centre.x - width / 2, y: top });
    top += height;
  }
}

/** The stacks at the tail, in the middle and at the head. */
export function edgeStacks(edge: ElkGraphElement, defaults: Options): (Stack | undefined)[] {
  const places = { TAIL: "tail", CENTER: "middle", HEAD: "head" };
  const stacks = stacksOf(edge, (label) => new Options(label, defaults).choice("edgeLabels.placement", places) ?? "middle");
  return Object.values(places).map((place) => stacks.get(place));
}

/** Each stack with the way from the node's centre to its place, and the axis along which it lies outside. */
function nodeStacks({ given, options }: Owner) {
  const placeOf = (label: ElkLabel) => new Options(label, options).text("nodeLabels.placement");
  return [...stacksOf(given, placeOf)].map(([place, stack]) => {
    const x = Number(place.includes("H_RIGHT")) - Number(place.includes("H_LEFT"));
    const y = Number(place.includes("V_BOTTOM")) - Number(place.includes("V_TOP"));
    const axis = y === 0 || (x !== 0 && place.includes("H_PRIORITY")) ? "x" : "y";
    return { stack, x, y, outside: place.includes("OUTSIDE") ? axis : undefined };
  });
}

/** The room that a node's labels take outside it, and inside along its top and bottom. */
export function labelRoom(node: Owner): { outside: Point; top: number; bottom: number; width: number } {
  const room = { outside: { x: 0, y: 0 }, top: 0, bottom: 0, width: 0 };
  for (const { stack, y, outside } of nodeStacks(node)) {
    if (outside === "x") room.outside.x = Math.max(room.outside.x, stack.width + LABEL_GAP);
    else if (outside === "y") room.outside.y = Math.max(room.outside.y, stack.height + LABEL_GAP);
    else if (y !== 0) {
      const side = y < 0 ? "top" : "bottom";
      room[side] = Math.max(room[side], stack.height + LABEL_GAP);
      room.width = Math.max(room.width, stack.width);
    }
  }
  return room;
}

export function placeNodeLabels(node: Owner, size: Size): void {
  for (const { stack, outside, ...way } of nodeStacks(node)) {
    const centre = (axis: keyof Point, extent: keyof Size) => {
      const gap = outside && outside !== axis ? 0 : LABEL_GAP;
      const beyondBorder = (outside === axis ? 1 : -1) * (stack[extent] / 2 + gap);
      return size[extent] / 2 + way[axis] * (size[extent] / 2 + beyondBorder);
    };
    placeStack(stack, { x: centre("x", "width"), y: centre("y", "height") });
  }
}
