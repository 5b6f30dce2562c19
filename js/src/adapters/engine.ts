// Runs the WebAssembly module of rows on the caller's thread. Every link must join two leaves.

import packed from "embedded:rows.wasm";
import { decompress } from "fzstd";

import { initSync, Request } from "../../build/glue/rows.js";
import {
  type Diagram, type Drawing, type Group, isGroup, type Item, known, type Leaf, type Link, type Memory, OUTWARDS, type Point,
} from "./diagram.js";

/** A link between leaves, with the groups round them at whose frames it is cut off. */
export interface LeafLink extends Link {
  key: string;
  frames: [Group | undefined, Group | undefined];
}

export type LeafDiagram = Omit<Diagram, "links" | "margin"> & { links: LeafLink[] };
export type Placed = Omit<Drawing, "width" | "height">;

/** The library leaves half a cluster's margin beside its title, and at least this much. */
const LEAST_TITLE_GAP = 4;

let isLoaded = false;

/** A browser's own decompression is asynchronous, and dagre's callers do not wait. */
function load(): void {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  initSync({ module: decompress(bytes) });
  isLoaded = true;
}

export function place(diagram: LeafDiagram): Placed {
  if (!isLoaded) load();
  const { direction, edgeShape, rowGap, vertexGap, effort } = diagram;
  const isBezier = edgeShape === "bezier";
  const request = new Request(direction, isBezier ? "curved" : edgeShape, rowGap, vertexGap, effort);
  try {
    describe(diagram, request);
    recall(diagram, request);
    const placed = read(diagram, request.draw(isBezier));
    return { ...placed, memory: memoryOf(diagram, placed) };
  } catch (error) {
    // Rust refuses with a string.
    throw typeof error === "string" ? new Error(`fary: ${error}`) : error;
  } finally {
    request.free();
  }
}

function describe({ items, links }: LeafDiagram, request: Request): void {
  const groups = items.filter(isGroup);
  const leaves = items.filter((item): item is Leaf => !isGroup(item));
  const numbers = new Map<Item | undefined, number>();
  for (const kind of [groups, leaves]) kind.forEach((item, index) => numbers.set(item, index));

  for (const { parent, padding, titleWidth = 0, direction } of groups) {
    // A cluster has one margin, and a title's strip makes up for what one side needs beyond that.
    const margin = Math.max(padding.left, padding.right, Math.min(padding.top, padding.bottom));
    const deepest = Math.max(padding.top, padding.bottom);
    const strip = deepest > margin || titleWidth > 0 ? Math.max(deepest - Math.max(margin / 2, LEAST_TITLE_GAP), 1) : 0;
    request.add_cluster(numbers.get(parent), margin, titleWidth, strip, padding.bottom > padding.top, direction);
  }

  const ranks = new Map<string, { members: number[]; within?: number; isLast: boolean; isAlone: boolean }>();
  for (const [index, { parent, width, height, reach, outline, extreme }] of leaves.entries()) {
    const within = numbers.get(parent);
    request.add_vertex(within, width, height, reach?.x ?? 0, reach?.y ?? 0, outline ?? "box");
    if (!extreme) continue;
    const key = [within, extreme.isLast, extreme.isAlone].join();
    if (!ranks.has(key)) ranks.set(key, { members: [], within, ...extreme });
    known(ranks, key).members.push(index);
  }
  for (const { members, within, isLast, isAlone } of ranks.values()) {
    request.add_rank(Uint32Array.from(members), within, isLast, isAlone);
  }

  for (const [index, { ends, frames, label, leastSpan = 1, weight = 1 }] of links.entries()) {
    request.add_link(known(numbers, ends[0].item), known(numbers, ends[1].item), leastSpan, weight);
    if (label) request.set_label(index, undefined, label.width, label.height);
    for (const [end, { hasArrow = end === 1, label, socket }] of ends.entries()) {
      request.set_end(index, end, numbers.get(frames[end]), hasArrow);
      if (label) request.set_label(index, end, label.width, label.height);
      if (socket) request.set_socket(index, end, socket.x, socket.y, OUTWARDS[socket.side].x, OUTWARDS[socket.side].y);
    }
  }
}

function recall(diagram: LeafDiagram, request: Request): void {
  const { previous, items, links } = diagram;
  if (!previous || Object.entries(previous.settings).some(([name, value]) => diagram[name as keyof Memory["settings"]] !== value)) return;
  for (const item of items) {
    const { x, y = 0, width = 0, height = 0 } = previous.boxes.get(item.id) ?? {};
    if (isGroup(item)) request.recall_cluster(x, y, width, height);
    else request.recall_vertex(x, y);
  }
  if (!previous.paths) return;
  for (const { key } of links) {
    const points = previous.paths.get(key);
    request.recall_link(points && Float64Array.from(points.flatMap(({ x, y }) => [x, y])));
  }
}

/** A copy, as the caller gets the drawing's own objects. */
function memoryOf({ direction, rowGap, vertexGap, links }: LeafDiagram, { boxes, routes }: Omit<Placed, "memory">): Memory {
  return {
    settings: { direction, rowGap, vertexGap },
    boxes: new Map([...boxes].map(([{ id }, box]) => [id, { ...box }])),
    paths: new Map(links.map(({ key }, index) => [key, routes[index]?.points.map(({ x, y }) => ({ x, y })) ?? []])),
  };
}

/** The numbers are in the order of crates/fary-wasm-rows/src/drawing.rs. */
function read({ items, links }: LeafDiagram, numbers: Float64Array): Omit<Placed, "memory"> {
  let at = 0;
  const next = () => numbers[at++] ?? NaN;
  const point = (): Point => ({ x: next(), y: next() });
  const label = (centre = point()) => (Number.isNaN(centre.x) ? undefined : centre);
  const list = <Entry>(entry: () => Entry) => Array.from({ length: next() }, entry);

  const placed: Omit<Placed, "memory"> = { boxes: new Map(), routes: [], titleRoom: new Map() };
  for (const item of items) {
    if (!isGroup(item)) placed.boxes.set(item, { x: next(), y: next(), width: item.width, height: item.height });
  }
  for (const group of items.filter(isGroup)) {
    placed.boxes.set(group, { x: next(), y: next(), width: next(), height: next() });
    placed.titleRoom.set(group, list(() => [next(), next()]));
  }
  placed.routes = links.map(() => {
    const [atTail, inMiddle, atHead] = [label(), label(), label()];
    return { label: inMiddle, endLabels: [atTail, atHead], points: list(point) };
  });
  return placed;
}
