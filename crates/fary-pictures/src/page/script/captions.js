// Sets labels beside vertices and edges wherever the zoom leaves room.

import { setFontSize } from "./sprite.js";

const CAPTION_SIZE = 12;
const CAPTION_LINE = 14;
const CELL_BITS = 6;
// With more vertices than this on the screen, labels would hide the drawing.
const MOST_VERTICES_CAPTIONED = 600;

export function paintCaptions(context, frame, vertices, edges) {
  if (vertices.length > MOST_VERTICES_CAPTIONED) return;
  const writer = new CaptionWriter(context, frame.looks);
  for (const vertex of vertices) writer.occupy(frame.pixel(vertex), frame.halfSize(vertex));
  for (const vertex of vertices) {
    const { caption, opening } = frame.looks.vertices[vertex];
    if (caption) writer.write(caption, frame.pixel(vertex), frame.halfSize(vertex), opening);
  }
  for (const edge of edges) {
    if (edge.caption) writer.write(edge.caption, frame.middle(edge), [0, 0], 0);
  }
}

class CaptionWriter {
  #taken = new Map();

  constructor(context, { colors }) {
    this.context = context;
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

  /** Writes the text on the free side of a box that is nearest the angle `opening`, if one is free. */
  write(text, [x, y], [width, height], opening) {
    const lines = text.split("\n");
    const widest = Math.max(...lines.map((line) => this.context.measureText(line).width));
    const half = [widest / 2, lines.length * CAPTION_LINE / 2];
    const [dx, dy] = [width + half[0] + 3, height + half[1] + 1];
    const liking = ([u, v]) => u * Math.cos(opening) + v * Math.sin(opening);
    const sides = [[1, 0], [-1, 0], [0, -1], [0, 1]].sort((a, b) => liking(b) - liking(a));
    const centre = sides.map(([u, v]) => [x + u * dx, y + v * dy]).find((side) => this.#isFree(side, half));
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
