// Brings the whole drawing onto the screen, with its moved vertices and the labels that stick out.

import { captionCorners } from "./captions.js";
import { Frame } from "./frame.js";

/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./drawing.js").Drawing} Drawing */
/** @typedef {[left: number, top: number, right: number, bottom: number]} Extent */

/** The pixels that stay free beside the outermost label. */
const LEAST_MARGIN = 8;
/** Captions keep their size at every zoom, so each round only comes closer. */
const FIT_ROUNDS = 8;

/** @param {Drawing} drawing @param {Camera} camera */
export function fitAll(drawing, camera) {
  camera.fit(drawing.isEdited ? editedBounds(drawing, camera) : camera.bounds);
  const room = camera.size.map((length) => Math.max(length - 4 * LEAST_MARGIN, 1));
  for (let round = 0; round < FIT_ROUNDS; round++) {
    const extent = paintedExtent(drawing, camera);
    if (isOnScreen(extent, camera)) return;
    const [left, top, right, bottom] = extent;
    camera.pan([(camera.size[0] - left - right) / 2, (camera.size[1] - top - bottom) / 2]);
    camera.zoomBy(Math.min(room[0] / (right - left), room[1] / (bottom - top), 1));
  }
}

/** @param {Drawing} drawing @param {Camera} camera @returns {boolean} */
export function showsAll(drawing, camera) {
  return isOnScreen(paintedExtent(drawing, camera), camera);
}

/** @param {Extent} extent @param {Camera} camera @returns {boolean} */
function isOnScreen([left, top, right, bottom], { size }) {
  return Math.min(left, top, size[0] - right, size[1] - bottom) >= LEAST_MARGIN;
}

/** @param {Drawing} drawing @param {Camera} camera @returns {Extent} In points of the page. */
function editedBounds(drawing, camera) {
  const { vertices, bodies, fixtures } = drawing.looks;
  const corners = vertices.flatMap(({ body }, vertex) => boxCorners(camera.toPage(drawing.position(vertex)), bodies[body].half));
  return extentOf(fixtures ? corners.concat([fixtures.slice(0, 2), fixtures.slice(2)]) : corners);
}

/** @param {Drawing} drawing @param {Camera} camera @returns {Extent} In pixels. */
function paintedExtent(drawing, camera) {
  const frame = new Frame(drawing, camera);
  const { vertices, edges, fixtures } = drawing.looks;
  const ofLabel = ([label, place]) => boxCorners(place, label.half.map((length) => length * frame.scale));
  return extentOf([
    vertices.flatMap((_, vertex) => boxCorners(frame.pixel(vertex), frame.halfSize(vertex))),
    edges.flatMap((edge) => (edge.path ? frame.line(edge) : [])),
    edges.flatMap((edge) => frame.labels(edge).flatMap(ofLabel)),
    captionCorners(frame),
    fixtures ? [fixtures.slice(0, 2), fixtures.slice(2)].map((corner) => camera.pageToScreen(corner)) : [],
  ].flat());
}

/** @param {number[]} centre @param {number[]} half @returns {number[][]} */
function boxCorners([x, y], [width, height]) {
  return [[x - width, y - height], [x + width, y + height]];
}

/** @param {number[][]} points @returns {Extent} */
function extentOf(points) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return [left, top, right, bottom];
}
