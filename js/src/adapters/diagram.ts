// What all three adapters ask for and get. Coordinates are absolute, and y points down.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A rectangle, given by its centre. */
export type Box = Point & Size;
export type Side = "top" | "right" | "bottom" | "left";
export type Padding = Record<Side, number>;
export type Direction = "down" | "up" | "right" | "left";
/** A `curved` path is given by many points on it, and a `bezier` one by its control points. */
export type EdgeShape = "polyline" | "orthogonal" | "curved" | "bezier";

export interface Leaf extends Size {
  id: string;
  parent?: Group;
  outline?: "ellipse" | "diamond";
  /** The room that its ports and labels take beyond each side. */
  reach?: Point;
  /** Whether it stands in the first or last row of its group, and whether only its like stand there. */
  extreme?: { isLast: boolean; isAlone: boolean };
}

export interface Group {
  id: string;
  parent?: Group;
  /** The least room inside the frame. It includes that for a title. */
  padding: Padding;
  /** The width to keep free in the padding above or below, whichever is larger. */
  titleWidth?: number;
  direction?: Direction;
}

export type Item = Leaf | Group;

export interface End {
  item: Item;
  hasArrow?: boolean;
  label?: Size;
  /** On a leaf, the point to end at, measured from its centre. */
  socket?: Point & { side: Side };
  /** On a group, the edges with the same gate head for one place. */
  gate?: object;
}

export interface Link {
  ends: [End, End];
  label?: Size;
  leastSpan?: number;
  weight?: number;
}

export interface Diagram {
  direction: Direction;
  edgeShape: EdgeShape;
  rowGap: number;
  vertexGap: number;
  /** A factor on the work of the search for few crossings. */
  effort: number;
  margin: Padding;
  items: Item[];
  links: Link[];
  previous?: Memory;
}

/** An earlier drawing, which the next one is to look like. It may lie anywhere in the plane. */
export interface Memory {
  /** What it was drawn with, where that is known. With another direction or gap, the next starts afresh. */
  settings: Partial<Pick<Diagram, "direction" | "rowGap" | "vertexGap">>;
  /** By id. */
  boxes: Map<string, Box>;
  /** By `keysOf` the links. Without it, each link between two old items counts as old. */
  paths?: Map<string, Point[]>;
}

export interface Route {
  points: Point[];
  /** The centre of each label that was asked for. */
  label?: Point;
  endLabels: [Point | undefined, Point | undefined];
}

export interface Drawing extends Size {
  boxes: Map<Item, Box>;
  /** One for each link. */
  routes: Route[];
  /** For each group, the ranges of x in which no edge crosses the padding that holds its title. */
  titleRoom: Map<Item, [number, number][]>;
  memory: Memory;
}

/** The way out of a box at each side. */
export const OUTWARDS: Record<Side, Point> = {
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
};

/** The sides at which a flow enters and leaves a box. */
export const FLOW_SIDES: Record<Direction, [Side, Side]> = {
  down: ["top", "bottom"],
  up: ["bottom", "top"],
  right: ["left", "right"],
  left: ["right", "left"],
};

export const RANK_DIRECTIONS: Record<"TB" | "BT" | "LR" | "RL", Direction> = { TB: "down", BT: "up", LR: "right", RL: "left" };

export const isGroup = (item: Item): item is Group => "padding" in item;

export const allRound = (length: number): Padding => ({ top: length, right: length, bottom: length, left: length });

/** The groups round an item, innermost first. */
export function around(item: Item): Group[] {
  const groups = [];
  for (let group = item.parent; group; group = group.parent) groups.push(group);
  return groups;
}

/** The way that edges run inside a group. */
export function directionIn(group: Group | undefined, outermost: Direction): Direction {
  return (group && [group, ...around(group)].find((own) => own.direction)?.direction) ?? outermost;
}

/** The side of a box that is nearest to a point on or in it. */
export function nearestSide(box: Box, { x, y }: Point): Side {
  const isLevel = Math.abs(x - box.x) - box.width / 2 > Math.abs(y - box.y) - box.height / 2;
  if (isLevel) return x < box.x ? "left" : "right";
  return y < box.y ? "top" : "bottom";
}

/** For each link, a name by which the next drawing knows it: its ends, and its number among its twins. */
export function keysOf(links: Link[]): string[] {
  const counts = new Map<string, number>();
  return links.map(({ ends }) => {
    const key = JSON.stringify(ends.map(({ item }) => item.id));
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${key}${counts.get(key)}`;
  });
}

/** The value of a key that is known to be there. */
export function known<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  return map.get(key) as Value;
}
