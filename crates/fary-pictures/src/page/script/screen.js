// Keeps the canvas up to date. What stands still is painted once, on a backdrop, so that panning,
// zooming and dragging cost little however large the graph is.

import { paintCaptions } from "./captions.js";
import { Frame } from "./frame.js";
import { paintCrossings, paintCurve, paintEdges, paintLabels, paintRings, paintVertices, strokeEdges } from "./painter.js";
import { paintSprite, takePen } from "./sprite.js";

/** With more edges than this, slow work waits until the user pauses. */
export const MANY_EDGES = 1500;
export const PAUSE_MILLISECONDS = 150;
const MOST_RINGS = 2000;

export class Screen {
  showsCrossings = true;
  /** The vertex or the edge under the pointer or selected, as `{vertex}` or `{edge}`. */
  focus = null;
  matches = [];
  /** The vertex at which a new edge is to start. */
  firstEnd = null;
  #backdrop = document.createElement("canvas");
  /** The camera as it was for the backdrop, or null if that must be painted anew. */
  #painted = null;
  #isRequested = false;
  #timer;

  constructor(canvas, drawing, camera) {
    Object.assign(this, { canvas, drawing, camera });
  }

  get frame() {
    return new Frame(this.drawing, this.camera);
  }

  resize() {
    this.camera.size = [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
    for (const canvas of [this.canvas, this.#backdrop]) {
      [canvas.width, canvas.height] = this.camera.size.map((length) => Math.ceil(length * devicePixelRatio));
    }
    this.repaint();
  }

  /** A canvas that was resized is black, which must not reach the screen. */
  paintNow() {
    this.#paint();
  }

  /** After a change to what the backdrop shows. */
  repaint() {
    this.#painted = null;
    this.refresh();
  }

  /** After a move of the camera. */
  follow() {
    if (this.drawing.looks.edges.length <= MANY_EDGES) return this.repaint();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.repaint(), PAUSE_MILLISECONDS);
    this.refresh();
  }

  /** After a change to the held vertex, the focus or the matches. */
  refresh() {
    if (this.#isRequested) return;
    this.#isRequested = true;
    requestAnimationFrame(() => {
      this.#isRequested = false;
      this.#paint();
    });
  }

  #paint() {
    const { camera, drawing, frame } = this;
    if (!this.#painted) this.#paintBackdrop(frame);
    const context = this.#cleared(this.canvas);
    const [x, y] = camera.pageToScreen(this.#painted.centre);
    const [width, height] = camera.size.map((length) => length * camera.zoom / this.#painted.zoom);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.#backdrop, x - width / 2, y - height / 2, width, height);
    if (drawing.held !== null) {
      const edges = this.#edgesAt(drawing.held);
      this.#paintPart(context, frame, edges, [drawing.held], drawing.moving);
    }
    this.#paintRoute(context, frame);
    this.#paintFocus(context, frame);
    paintSprite(context, drawing.looks.legend.sprite, [12, camera.size[1] - drawing.looks.legend.height - 8], 1);
  }

  #paintBackdrop(frame) {
    const { camera, drawing } = this;
    const { edges, vertices, curves } = drawing.looks;
    const context = this.#cleared(this.#backdrop);
    const isSeen = (a, b, margin) =>
      a !== drawing.held && b !== drawing.held && camera.sees(frame.pixel(a), frame.pixel(b), margin);
    const seenEdges = edges.filter(({ ends, path }) => isSeen(ends[0], ends[1], path?.isAttached ? Infinity : 60));
    // While the slider of a large graph moves, nothing is counted and only the edges are painted.
    const settled = drawing.still ? [...vertices.keys()] : [];
    const seenVertices = settled.filter((vertex) => isSeen(vertex, vertex, Math.max(...frame.halfSize(vertex))));
    if (!drawing.isEdited && drawing.progress === 1) curves.forEach((curve) => paintCurve(context, frame, curve));
    const paintFixed = (sprite) =>
      drawing.progress === 1 && paintSprite(context, sprite, camera.pageToScreen([0, 0]), camera.zoom);
    paintFixed(drawing.looks.frames);
    this.#paintPart(context, frame, seenEdges, seenVertices, drawing.still);
    paintFixed(drawing.looks.titles);
    this.#painted = { centre: camera.centre, zoom: camera.zoom };
  }

  #paintPart(context, frame, edges, vertices, crossings) {
    paintEdges(context, frame, edges);
    if (this.showsCrossings && crossings) paintCrossings(context, frame, crossings, this.drawing.crossingCount);
    paintVertices(context, frame, vertices);
    paintLabels(context, frame, edges);
    paintCaptions(context, frame, vertices, edges);
  }

  /** The edges that the inserted edges cross now. */
  #paintRoute(context, frame) {
    const { route, edges } = this.drawing.looks;
    if (!route || !this.showsCrossings) return;
    const marked = this.drawing.insertions.map((insertion) => {
      const [from, to] = edges[insertion.edge].ends.map(frame.pixel);
      const room = Math.hypot(to[0] - from[0], to[1] - from[1]) / insertion.list.length;
      return { ...insertion, scale: Math.min(Math.max(room / 16, 0.4), Math.max(frame.scale, 1)) };
    });
    for (const { edges: crossed, scale } of marked) {
      takePen(context, route.crossedPen, scale);
      strokeEdges(context, frame, [...crossed].filter((edge) => !route.edges.includes(edge)).map((edge) => edges[edge]));
    }
    for (const { list, scale } of marked) {
      for (const ends of list) paintSprite(context, route.point, frame.meeting(ends), scale);
    }
  }

  #paintFocus(context, frame) {
    const { colors, edges } = this.drawing.looks;
    paintRings(context, frame, this.matches.slice(0, MOST_RINGS), { color: colors.match, width: 3 });
    if (this.firstEnd !== null) paintRings(context, frame, [this.firstEnd], { color: colors.crossing, width: 5 });
    if (!this.focus) return;
    const { vertex, edge } = this.focus;
    const pen = { color: colors.ink, width: 2 };
    takePen(context, pen);
    strokeEdges(context, frame, vertex === undefined ? [edges[edge]] : this.#edgesAt(vertex));
    if (vertex !== undefined) paintRings(context, frame, [vertex], pen);
  }

  #edgesAt(vertex) {
    return this.drawing.looks.edges.filter(({ ends }) => ends[0] === vertex || ends[1] === vertex);
  }

  #cleared(canvas) {
    const context = canvas.getContext("2d", { alpha: false });
    context.reset();
    context.scale(canvas.width / this.camera.size[0], canvas.height / this.camera.size[1]);
    context.lineJoin = "round";
    context.lineCap = this.drawing.looks.edges.length > MANY_EDGES ? "butt" : "round";
    context.fillStyle = this.drawing.looks.colors.background;
    context.fillRect(0, 0, ...this.camera.size);
    return context;
  }
}
