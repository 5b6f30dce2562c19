// Everything a user can do, whether by pointer, key or button.

import { byId, offerDownload, showCounts, showDetails } from "./panels.js";
import { MANY_EDGES, PAUSE_MILLISECONDS } from "./screen.js";

export class Editor {
  selected = null;
  #countTimer;

  constructor(graph, screen) {
    Object.assign(this, { graph, screen, drawing: screen.drawing, camera: screen.camera });
  }

  fit() {
    this.camera.fit();
    this.screen.repaint();
  }

  pan(shift) {
    this.camera.pan(shift);
    this.screen.follow();
  }

  zoom(factor, pixel) {
    this.camera.zoomBy(factor, pixel);
    this.screen.follow();
  }

  /** Shows `{vertex}` or `{edge}`, or with null the selected vertex. */
  point(target) {
    const focus = target ?? (this.selected === null ? null : { vertex: this.selected });
    this.screen.focus = focus;
    showDetails(focus && this.graph.describe(focus, this.drawing));
    this.screen.refresh();
  }

  select(vertex) {
    this.selected = vertex;
    this.point(null);
  }

  /** Selects a vertex and brings it to the middle, close enough to read. */
  visit(vertex) {
    this.camera.lookAt(this.drawing.position(vertex));
    this.camera.zoom = Math.max(this.camera.zoom, this.drawing.looks.readingZoom);
    this.select(vertex);
    this.screen.follow();
  }

  /** Goes forward or back among the matches, or without any among all vertices. */
  step(by) {
    const { matches } = this.screen;
    const order = matches.length > 0 ? matches : [...this.drawing.looks.vertices.keys()];
    if (order.length === 0) return;
    const now = order.indexOf(this.selected);
    const next = (now < 0 ? Math.min(by, 0) + order.length : now + by + order.length) % order.length;
    if (matches.length > 0) byId("matches").value = `${next + 1} of ${matches.length}`;
    this.visit(order[next]);
  }

  search(query) {
    this.screen.matches = query ? this.graph.search(query) : [];
    byId("matches").value = query ? `${this.screen.matches.length} found` : "";
    this.select(null);
  }

  /** Only the new drawing can be edited, so this also returns the slider to it. */
  hold(vertex) {
    if (this.drawing.progress < 1) this.slide(1);
    this.drawing.hold(vertex);
    this.select(vertex);
    this.screen.repaint();
  }

  dragTo(pixel) {
    this.drawing.moveHeld(this.camera.fromScreen(pixel));
    showCounts(this.drawing);
    this.point(null);
  }

  release() {
    if (this.drawing.held === null) return;
    this.drawing.release();
    this.#changed();
  }

  /** Moves the selected vertex by some pixels, and holds it until `release`. */
  nudge([dx, dy]) {
    if (this.selected === null) return;
    if (this.drawing.held === null) this.hold(this.selected);
    const [x, y] = this.screen.frame.pixel(this.drawing.held);
    this.dragTo([x + dx, y + dy]);
  }

  undo() {
    this.release();
    if (!this.drawing.isEdited) return;
    if (this.drawing.progress < 1) this.slide(1);
    this.drawing.undo();
    this.#changed();
  }

  slide(progress) {
    this.release();
    byId("slider").value = progress;
    this.drawing.slide(progress);
    clearTimeout(this.#countTimer);
    if (this.drawing.looks.edges.length <= MANY_EDGES) return this.#recount();
    this.#countTimer = setTimeout(() => this.#recount(), PAUSE_MILLISECONDS);
    this.#changed();
  }

  markCrossings(isOn) {
    byId("highlight").checked = this.screen.showsCrossings = isOn;
    this.screen.repaint();
  }

  save() {
    const page = location.pathname.match(/([^/]+)\.html?$/)?.[1] ?? "drawing";
    offerDownload(`${decodeURIComponent(page)}.json`, this.graph.serialise(this.drawing));
  }

  #recount() {
    if (this.drawing.crossingCount === null) this.drawing.recount();
    this.#changed();
  }

  #changed() {
    showCounts(this.drawing);
    this.point(null);
    this.screen.repaint();
  }
}
