// Draws a diagram in rows, and sets it on a page with margins.

import { type Diagram, type Drawing, isGroup, type Point, type Size } from "./diagram.js";
import { placeWithGroupEnds } from "./group-ends.js";

export function draw(diagram: Diagram): Drawing {
  const { boxes, routes, titleRoom, memory } = placeWithGroupEnds(diagram);
  const [low, high] = [{ x: Infinity, y: Infinity }, { x: -Infinity, y: -Infinity }];
  const centres: Point[] = [];
  const include = (centre: Point | undefined, { width, height }: Size = { width: 0, height: 0 }) => {
    if (!centre) return;
    centres.push(centre);
    low.x = Math.min(low.x, centre.x - width / 2);
    low.y = Math.min(low.y, centre.y - height / 2);
    high.x = Math.max(high.x, centre.x + width / 2);
    high.y = Math.max(high.y, centre.y + height / 2);
  };
  for (const [item, box] of boxes) {
    const { x = 0, y = 0 } = (!isGroup(item) && item.reach) || {};
    include(box, { width: box.width + 2 * x, height: box.height + 2 * y });
  }
  for (const [index, { points, label, endLabels }] of routes.entries()) {
    const link = diagram.links[index];
    for (const point of points) include(point);
    include(label, link?.label);
    for (const [end, centre] of endLabels.entries()) include(centre, link?.ends[end]?.label);
  }
  if (centres.length === 0) include({ x: 0, y: 0 });

  const { top, right, bottom, left } = diagram.margin;
  const shift = { x: left - low.x, y: top - low.y };
  for (const centre of centres) {
    centre.x += shift.x;
    centre.y += shift.y;
  }
  for (const [group, stretches] of titleRoom) {
    titleRoom.set(group, stretches.map(([from, to]) => [from + shift.x, to + shift.x]));
  }
  return { boxes, routes, titleRoom, memory, width: high.x + shift.x + right, height: high.y + shift.y + bottom };
}
