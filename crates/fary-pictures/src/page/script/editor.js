// Everything a user can do, whether by pointer, key or button.

import { fitAll, showsAll } from "./fit.js";
import { byId, offerDownload, showCounts, showDetails, showInsertions } from "./panels.js";
import { MANY_EDGES, PAUSE_MILLISECONDS } from "./screen.js";

export class Editor {
  selected = null;
  /** The page that holds this one and keeps the edits, if there is one. */
  host = null;
  /** Whether the user has left the view as Fit made it. */
  isFitted = true;
  #countTimer;

  constructor(graph, screen) {
    Object.assign(this, { graph, screen, drawing: screen.drawing, camera: screen.camera });
  }

  fit() {
    fitAll(this.drawing, this.camera);
    this.isFitted = true;
    this.screen.repaint();
  }

  resize() {
    const [width, height] = this.camera.size;
    if (width === this.screen.canvas.clientWidth && height === this.screen.canvas.clientHeight) return;
    this.screen.resize();
    // The height also changes when a line of text comes or goes, and the picture should not jump then.
    const needsFit = () => this.camera.size[0] !== width || !showsAll(this.drawing, this.camera);
    if (this.isFitted && this.drawing.held === null && needsFit()) this.fit();
    this.screen.paintNow();
  }

  /** Goes on with another drawing, in which the selection and the search stay. */
  replace(graph, drawing, camera) {
    const successor = (vertex) => (vertex === null ? null : graph.find(this.#nameOf(vertex)));
    const [selected, firstEnd] = [this.selected, this.screen.firstEnd].map(successor);
    Object.assign(this, { graph, drawing, camera });
    Object.assign(this.screen, { drawing, camera });
    this.search(byId("search").value.trim());
    this.select(selected);
    this.setFirstEnd(firstEnd);
    this.#changed();
  }

  pan(shift) {
    this.isFitted = false;
    this.camera.pan(shift);
    this.screen.follow();
  }

  zoom(factor, pixel) {
    this.isFitted = false;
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

  /** Selects a vertex or none. Two vertices in a row ask the host for an edge. */
  pick(vertex) {
    this.select(vertex);
    const { firstEnd } = this.screen;
    this.setFirstEnd(firstEnd === null ? vertex : null);
    if (firstEnd === null || vertex === null || vertex === firstEnd) return;
    this.select(null);
    this.host.join(this.#nameOf(firstEnd), this.#nameOf(vertex));
  }

  setFirstEnd(vertex) {
    if (!this.host) return;
    this.screen.firstEnd = vertex;
    this.host.begin(vertex === null ? null : this.graph.data.nodes[vertex].label ?? this.#nameOf(vertex));
    this.screen.refresh();
  }

  /** Selects a vertex and brings it to the middle, close enough to read. */
  visit(vertex) {
    this.isFitted = false;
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
    this.setFirstEnd(null);
    this.drawing.hold(vertex);
    this.select(vertex);
    this.screen.repaint();
  }

  dragTo(pixel) {
    this.drawing.moveHeld(this.camera.fromScreen(pixel));
    this.report();
    this.point(null);
  }

  release() {
    const { held } = this.drawing;
    if (held === null) return;
    this.drawing.release();
    this.host?.move(this.#nameOf(held), this.drawing.position(held));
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
    if (this.host) return this.host.undo();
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

  /** Brings the words round the drawing up to date. */
  report() {
    showCounts(this.drawing);
    showInsertions(this.drawing, (names, count) => (this.host ? this.host.remarkOn(names, count) : this.#proofOf(names)));
    if (this.host) this.host.count(`${byId("size").textContent}, ${byId("crossings").textContent}`);
    else byId("undo").disabled = !this.drawing.isEdited;
  }

  /** A file tells only what is proven of its latest insertion. */
  #proofOf(names) {
    const isLatest = this.drawing.looks.route.latest?.every((end) => names.includes(this.#nameOf(end)));
    if (!isLatest || this.drawing.isEdited || this.drawing.progress < 1) return "";
    return { true: "proven optimal", false: "not proven optimal" }[this.graph.data.graph.optimal];
  }

  #nameOf(vertex) {
    return this.drawing.looks.vertices[vertex].name;
  }

  #recount() {
    if (this.drawing.crossingCount === null) this.drawing.recount();
    this.#changed();
  }

  #changed() {
    this.report();
    this.point(null);
    this.screen.repaint();
  }
}
