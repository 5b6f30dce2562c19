// Edges that end at a group. Rows join only leaves, so a leaf stands in for each such end.
//
// | Edge | Its stand-in |
// |---|---|
// | From outside | A member, and the path is cut off at the frame |
// | To a member | A point in the group's first or last row, and the path goes on from there to the frame |
// | A loop | A small box in the next row, at which two paths from the frame are joined |

import {
  around, type Diagram, directionIn, type End, FLOW_SIDES, type Group, isGroup, type Item, keysOf, known, type Leaf,
  type Link, type Memory, OUTWARDS, type Point, type Route,
} from "./diagram.js";
import { type LeafLink, place, type Placed } from "./engine.js";

type KeyedLink = Link & { key: string };

const LOOP_WIDTH = 30;

const holds = (outer: Item, inner: Item) => isGroup(outer) && around(inner).includes(outer);

/** Draws a diagram whose links may end at groups. The result lies anywhere in the plane. */
export function placeWithGroupEnds(diagram: Diagram): Placed {
  const links = keysOf(diagram.links).map((key, index) => ({ ...(diagram.links[index] as Link), key }));
  const standIns = new StandIns({ ...diagram, links });
  const pieces = links.map((link) => standIns.piecesOf(link));
  const placed = place({ ...diagram, items: [...diagram.items, ...standIns.added], links: pieces.flat(), previous: standIns.previous });

  /** The points that continue a path straight from one point to another. */
  const line = (from: Point, to: Point) => (diagram.edgeShape === "bezier" ? [{ ...from }, { ...to }, to] : [to]);
  const drawn = placed.routes.values();
  const routes = diagram.links.map(({ ends }, index) => {
    const [route, wayBack] = (pieces[index] ?? []).map(() => drawn.next().value) as [Route, Route?];
    if (wayBack) {
      const [tip, ...rest] = wayBack.points.reverse() as [Point, ...Point[]];
      route.points.push(...line(route.points.at(-1) ?? tip, tip), ...rest);
      route.endLabels[1] = wayBack.endLabels[0];
    }
    for (const end of [0, 1] as const) {
      const group = ends[end].item;
      if (!isGroup(group) || !holds(group, ends[end ? 0 : 1].item)) continue;
      const [frame, out] = [known(placed.boxes, group), OUTWARDS[FLOW_SIDES[directionIn(group, diagram.direction)][end]]];
      const tip = route.points.at(-end) ?? frame;
      const onFrame = out.x ? { x: frame.x + (out.x * frame.width) / 2, y: tip.y } : { x: tip.x, y: frame.y + (out.y * frame.height) / 2 };
      if (end) route.points.push(...line(tip, onFrame));
      else route.points.unshift(...line(tip, onFrame).reverse());
    }
    return route;
  });
  for (const leaf of standIns.added) placed.boxes.delete(leaf);
  return { ...placed, routes };
}

class StandIns {
  readonly added: Leaf[] = [];
  /** A memory that was read from a finished drawing lacks the stand-ins. This one has them, as the paths show them. */
  readonly previous?: Memory;
  /** The points of the edges to members, by their gate or else their end. */
  private readonly points = new Map<object, Leaf>();
  /** For each group, the members that stand in for a tail and for a head. */
  private readonly members = new Map<Group, [Leaf, Leaf]>();

  constructor(private readonly diagram: Omit<Diagram, "links"> & { links: KeyedLink[] }) {
    const { previous } = diagram;
    this.previous = previous && { ...previous, boxes: new Map(previous.boxes), paths: previous.paths && new Map(previous.paths) };
    for (const { ends, key } of diagram.links) {
      for (const end of [0, 1] as const) {
        const { item, gate = ends[end] } = ends[end];
        if (!isGroup(item) || !holds(item, ends[end ? 0 : 1].item) || this.points.has(gate)) continue;
        const step = diagram.edgeShape === "bezier" ? 3 : 1;
        const earlier = previous?.paths?.get(key)?.at(end ? -1 - step : step);
        this.points.set(gate, this.add(key, { parent: item, extreme: { isLast: end === 1, isAlone: true } }, earlier));
      }
    }
  }

  /** The link between leaves, or the two for a loop on a group. */
  piecesOf(link: KeyedLink): LeafLink[] {
    const [tail, head] = link.ends;
    if (tail.item !== head.item || !isGroup(tail.item)) return [this.betweenLeaves(link)];
    const [side] = FLOW_SIDES[directionIn(tail.item.parent, this.diagram.direction)];
    const { x, y } = OUTWARDS[side];
    const earlier = this.recallLoop(link.key, { x, y });
    const item = this.add(link.key, { parent: tail.item.parent, width: LOOP_WIDTH, height: LOOP_WIDTH }, earlier);
    const corner = (aside: number): End => {
      const socket = { side, x: ((x || aside) * LOOP_WIDTH) / 2, y: ((y || aside) * LOOP_WIDTH) / 2 };
      return { item, hasArrow: false, socket };
    };
    const wayBack: KeyedLink = { key: `${link.key} back`, ends: [head, corner(1)] };
    return [this.betweenLeaves({ ...link, ends: [tail, corner(-1)] }), this.betweenLeaves(wayBack)];
  }

  /** Cuts an earlier loop into its two paths, and returns the centre of the box at which they were joined. */
  private recallLoop(key: string, upstream: Point): Point | undefined {
    const paths = this.previous?.paths;
    const points = paths?.get(key);
    if (!paths || !points || paths.has(`${key} back`)) return undefined;
    const depths = points.map(({ x, y }) => Math.round(-x * upstream.x - y * upstream.y));
    const [first, last] = [depths.indexOf(Math.max(...depths)), depths.lastIndexOf(Math.max(...depths))];
    paths.set(key, points.slice(0, first + 1)).set(`${key} back`, points.slice(last).reverse());
    const middle = (axis: keyof Point) => ((points[first]?.[axis] ?? 0) + (points[last]?.[axis] ?? 0) - upstream[axis] * LOOP_WIDTH) / 2;
    return { x: middle("x"), y: middle("y") };
  }

  private betweenLeaves(link: KeyedLink): LeafLink {
    const frames = link.ends.map(({ item }) => (isGroup(item) ? item : undefined)) as LeafLink["frames"];
    const atLeaf = (end: 0 | 1): End => {
      const [own, group] = [link.ends[end], frames[end]];
      return group ? { ...own, item: this.points.get(own.gate ?? own) ?? this.membersOf(group)[end] } : own;
    };
    return { ...link, frames, ends: [atLeaf(0), atLeaf(1)] };
  }

  /** An edge leaves from where the flow inside ends, and arrives where it begins. */
  private membersOf(group: Group): [Leaf, Leaf] {
    if (!this.members.has(group)) {
      const inside = new Set(this.diagram.items.filter((item) => holds(group, item)));
      const links = this.diagram.links.filter(({ ends }) => ends.every(({ item }) => inside.has(item)));
      const [tails, heads] = ([0, 1] as const).map((end) => new Set(links.map(({ ends }) => ends[end].item)));
      const leaves = [...inside].filter((item): item is Leaf => !isGroup(item));
      const first = leaves.find((leaf) => !heads?.has(leaf)) ?? leaves[0] ?? this.add(group.id, { parent: group });
      this.members.set(group, [leaves.findLast((leaf) => !tails?.has(leaf)) ?? leaves.at(-1) ?? first, first]);
    }
    return known(this.members, group);
  }

  private add(name: string, fields: Partial<Leaf>, earlier?: Point): Leaf {
    // No caller's id starts with a null character.
    const leaf = { id: `\0${name}`, width: 0, height: 0, ...fields };
    this.added.push(leaf);
    if (earlier && !this.previous?.boxes.has(leaf.id)) this.previous?.boxes.set(leaf.id, { ...leaf, ...earlier });
    return leaf;
  }
}
