// Paints edges, vertices and marks on a canvas.

import { paintSprite, takePen } from "./sprite.js";

// Browsers rasterise many short paths far faster than one long one.
const EDGES_PER_STROKE = 32;

export function paintEdges(context, frame, edges) {
  const { pens, arrows } = frame.looks;
  const drawn = edges.filter((edge) => edge.pen !== undefined);
  for (const [pen, group] of Map.groupBy(drawn, (edge) => edge.pen)) {
    takePen(context, pens[pen], Math.max(frame.scale, 0.6));
    strokeEdges(context, frame, group);
  }
  for (const edge of drawn.filter((edge) => edge.arrows)) {
    const course = frame.course(edge);
    for (const arrow of edge.arrows) {
      const [tip] = course;
      const behind = course.find(([x, y]) => Math.hypot(x - tip[0], y - tip[1]) > 8) ?? tip;
      const [dx, dy] = [behind[0] - tip[0], behind[1] - tip[1]];
      if (arrow !== null && Math.hypot(dx, dy) > 8) {
        paintSprite(context, arrows[arrow], tip, frame.scale, Math.atan2(dy, dx));
      }
      course.reverse();
    }
  }
}

export function strokeEdges(context, frame, edges) {
  for (let first = 0; first < edges.length; first += EDGES_PER_STROKE) {
    context.beginPath();
    for (const edge of edges.slice(first, first + EDGES_PER_STROKE)) {
      const [start, ...rest] = frame.course(edge);
      context.moveTo(start[0], start[1]);
      if (!edge.path?.isCurve) for (const [x, y] of rest) context.lineTo(x, y);
      else for (let at = 0; at < rest.length; at += 3) context.bezierCurveTo(...rest.slice(at, at + 3).flat());
    }
    context.stroke();
  }
}

export function paintVertices(context, frame, vertices) {
  for (const vertex of vertices) {
    paintSprite(context, frame.body(vertex).sprite, frame.pixel(vertex), frame.vertexScale(vertex));
  }
}

export function paintLabels(context, frame, edges) {
  for (const [label, place] of edges.flatMap((edge) => frame.labels(edge))) {
    paintSprite(context, label.sprite, place, frame.scale);
  }
}

export function paintCrossings(context, frame, { list }, total) {
  const { camera, looks } = frame;
  const share = Math.sqrt(camera.size[0] * camera.size[1] / total) * camera.zoom;
  const radius = Math.min(Math.max(share / 12, 1), 3.5);
  context.fillStyle = looks.colors.crossing;
  for (const ends of list) {
    const point = frame.meeting(ends);
    if (!camera.sees(point, point, radius)) continue;
    context.beginPath();
    context.arc(point[0], point[1], radius, 0, 2 * Math.PI);
    context.fill();
  }
}

/** The curve of an explaining picture. Its line keeps its width at every zoom. */
export function paintCurve(context, { camera }, curve) {
  const path = new Path2D();
  path.addPath(new Path2D(curve.path), new DOMMatrix([camera.zoom, 0, 0, camera.zoom, ...camera.pageToScreen([0, 0])]));
  takePen(context, curve.pen);
  context.stroke(path);
}

export function paintRings(context, frame, vertices, pen) {
  takePen(context, pen);
  for (const vertex of vertices) {
    const [[x, y], [width, height]] = [frame.pixel(vertex), frame.halfSize(vertex).map((length) => length + 4)];
    context.beginPath();
    context.roundRect(x - width, y - height, 2 * width, 2 * height, frame.body(vertex).norm === "box" ? 6 : height);
    context.stroke();
  }
}
