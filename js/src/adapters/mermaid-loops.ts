// The markers of class and ER diagrams are longer than a loop is. So each loop is drawn between two
// points off its box, and straight pieces then lead from there to the box.

import { type Diagram, directionIn, type Drawing, type End, isGroup, known, type Leaf, OUTWARDS } from "./diagram.js";

const MARKER_ROOM = 22;

export function liftLoops({ links, direction }: Diagram): void {
  const loopEnds = new Map<Leaf, End[]>();
  for (const { ends } of links) {
    const { item } = ends[0];
    if (item === ends[1].item && !isGroup(item)) loopEnds.set(item, [...(loopEnds.get(item) ?? []), ...ends]);
  }
  for (const [leaf, ends] of loopEnds) {
    const isUpright = ["down", "up"].includes(directionIn(leaf.parent, direction));
    leaf.reach = isUpright ? { x: MARKER_ROOM, y: 0 } : { x: 0, y: MARKER_ROOM };
    for (const [index, end] of ends.entries()) {
      const share = (index + 0.5) / ends.length - 0.5;
      end.socket = isUpright
        ? { side: "right", x: leaf.width / 2 + MARKER_ROOM, y: share * leaf.height }
        : { side: "bottom", x: share * leaf.width, y: leaf.height / 2 + MARKER_ROOM };
    }
  }
}

export function lowerLoops({ links }: Diagram, { boxes, routes }: Drawing): void {
  for (const [index, { points }] of routes.entries()) {
    for (const [end, { item, socket }] of links[index]?.ends.entries() ?? []) {
      if (!socket) continue;
      const [box, out] = [known(boxes, item), OUTWARDS[socket.side]];
      const tip = points.at(-end) ?? box;
      const onBox = { x: tip.x - out.x * MARKER_ROOM, y: tip.y - out.y * MARKER_ROOM };
      points.splice(end * points.length, 0, onBox);
    }
  }
}
