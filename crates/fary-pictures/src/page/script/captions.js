// Sets labels beside vertices and edges wherever the zoom leaves room.

import { setFontSize } from "./sprite.js";

const CAPTION_SIZE = 12;
const CAPTION_LINE = 14;
const CELL_BITS = 6;
// With more vertices than this on the screen, labels would hide the drawing.
const MOST_VERTICES_CAPTIONED = 600;

export function paintCaptions(context, frame, vertices, edges) {
  if (vertices.length > MOST_VERTICES_CAPTIONED) return;
  const writer = new CaptionWriter(context, frame);
  for (const vertex of vertices) writer.occupy(frame.pixel(vertex), frame.halfSize(vertex));
  for (const vertex of vertices) {
    const { caption, opening } = frame.looks.vertices[vertex];
    if (caption) writer.write(caption, frame.pixel(vertex), frame.halfSize(vertex), opening);
  }
  for (const edge of edges) {
    if (edge.caption) writer.write(edge.caption, frame.middle(edge), [0, 0], 0);
  }
}

/** The corners of each caption in the place that it likes best. */
export function captionCorners(frame) {
  const { vertices, edges } = frame.looks;
  if (vertices.length > MOST_VERTICES_CAPTIONED) return [];
  const writer = new CaptionWriter(document.createElement("canvas").getContext("2d"), frame);
  const corners = (...where) => {
    const { half, centres: [[x, y]] } = writer.places(...where);
    // No zoom brings a caption onto the screen that is about as large as that.
    const [width, height] = half.map((length, axis) => Math.min(length, frame.camera.size[axis] / 2.5));
    return [[x - width, y - height], [x + width, y + height]];
  };
  return [
    ...vertices.flatMap(({ caption, opening }, vertex) =>
      caption ? corners(caption, frame.pixel(vertex), frame.halfSize(vertex), opening) : []),
    ...edges.flatMap((edge) => (edge.caption ? corners(edge.caption, frame.middle(edge), [0, 0], 0) : [])),
  ];
}

class CaptionWriter {
  #taken = new Map();

  constructor(context, { looks: { colors }, camera }) {
    this.context = context;
    this.size = camera.size;
    setFontSize(context, CAPTION_SIZE);
    context.setLineDash([]);
    Object.assign(context, { textAlign: "center", lineWidth: 3, strokeStyle: colors.background, fillStyle: colors.ink });
  }

  occupy(centre, half) {
    for (const cell of cellsUnder(centre, half)) {
      if (!this.#taken.has(cell)) this.#taken.set(cell, []);
      this.#taken.get(cell).push([centre, half]);
    }
  }

  /** Half the size of a text, and its centre on each side of a box, those nearest the angle `opening` first. */
  places(text, [x, y], [width, height], opening) {
    const lines = text.split("\n");
    const widest = Math.max(...lines.map((line) => this.context.measureText(line).width));
    const half = [widest / 2, lines.length * CAPTION_LINE / 2];
    const [dx, dy] = [width + half[0] + 3, height + half[1] + 1];
    const liking = ([u, v]) => u * Math.cos(opening) + v * Math.sin(opening);
    const sides = [[1, 0], [-1, 0], [0, -1], [0, 1]].sort((a, b) => liking(b) - liking(a));
    const centres = sides.map(([u, v]) => [x + u * dx, y + v * dy]);
    const isTooWide = ([middle]) => middle !== x && 2 * half[0] > this.size[0] / 3;
    return { half, centres: centres.sort((a, b) => isTooWide(a) - isTooWide(b)) };
  }

  /** Writes the text on the free side of a box that is nearest the angle `opening`, if one is free. */
  write(text, ...box) {
    const lines = text.split("\n");
    const { half, centres } = this.places(text, ...box);
    const free = centres.filter((side) => this.#isFree(side, half));
    const isWhole = (side) => side.every((at, axis) => at >= half[axis] && at + half[axis] <= this.size[axis]);
    const centre = free.find(isWhole) ?? free[0];
    if (!centre) return;
    this.occupy(centre, half);
    lines.forEach((line, index) => {
      const baseline = centre[1] - half[1] + (index + 0.8) * CAPTION_LINE;
      this.context.strokeText(line, centre[0], baseline);
      this.context.fillText(line, centre[0], baseline);
    });
  }

  #isFree(centre, half) {
    const overlaps = ([other, reach]) =>
      [0, 1].every((axis) => Math.abs(other[axis] - centre[axis]) < reach[axis] + half[axis]);
    return !cellsUnder(centre, half).some((cell) => this.#taken.get(cell)?.some(overlaps));
  }
}

function cellsUnder([x, y], [width, height]) {
  const cells = [];
  for (let row = (y - height) >> CELL_BITS; row <= (y + height) >> CELL_BITS; row++) {
    for (let column = (x - width) >> CELL_BITS; column <= (x + width) >> CELL_BITS; column++) cells.push(row * 4096 + column);
  }
  return cells;
}
