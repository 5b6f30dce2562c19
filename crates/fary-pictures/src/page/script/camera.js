// Maps the file's coordinates to the screen. Between them lies the page of the still pictures.

const [LEAST_ZOOM, MOST_ZOOM] = [0.005, 1e9];
// In a frame the drawing may be edited, and a small one is left room to grow.
const MOST_FITTED_ZOOM = window.parent === window ? 3 : 1.5;

export class Camera {
  /** Screen pixels to a point of the page. */
  zoom = 1;
  /** The point of the page in the middle of the screen. */
  centre = [0, 0];
  size = [1, 1];

  constructor({ projection, bounds }) {
    this.projection = projection;
    this.bounds = bounds;
  }

  fit([left, top, right, bottom]) {
    this.centre = [(left + right) / 2, (top + bottom) / 2];
    const room = this.size.map((length) => length - Math.min(100, length / 6));
    this.zoom = Math.min(room[0] / (right - left), room[1] / (bottom - top), MOST_FITTED_ZOOM);
  }

  /** Shows each of the file's coordinates at the pixel where another camera does. */
  continueFrom(other) {
    const pointsPerUnit = ({ projection }) => projection.side / projection.reach;
    this.size = other.size;
    this.zoom = other.zoom * pointsPerUnit(other) / pointsPerUnit(this);
    this.lookAt(other.fromScreen(other.size.map((length) => length / 2)));
  }

  pan([dx, dy]) {
    this.centre = [this.centre[0] - dx / this.zoom, this.centre[1] - dy / this.zoom];
  }

  /** Zooms so that the pixel `fixed` shows the same place as before. */
  zoomBy(factor, fixed = this.size.map((length) => length / 2)) {
    const place = this.#screenToPage(fixed);
    this.zoom = Math.min(Math.max(this.zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    const [x, y] = this.pageToScreen(place);
    this.pan([fixed[0] - x, fixed[1] - y]);
  }

  lookAt(position) {
    this.centre = this.toPage(position);
  }

  toScreen(position) {
    return this.pageToScreen(this.toPage(position));
  }

  fromScreen(pixel) {
    const { centre, reach, side } = this.projection;
    const [x, y] = this.#screenToPage(pixel);
    return [centre[0] + (x * 2 / side) * reach, centre[1] - (y * 2 / side) * reach];
  }

  pageToScreen([x, y]) {
    return [(x - this.centre[0]) * this.zoom + this.size[0] / 2, (y - this.centre[1]) * this.zoom + this.size[1] / 2];
  }

  /** Whether the box between two pixels comes within `margin` of the screen. */
  sees([x1, y1], [x2, y2], margin) {
    return Math.max(x1, x2) > -margin && Math.min(x1, x2) < this.size[0] + margin
      && Math.max(y1, y2) > -margin && Math.min(y1, y2) < this.size[1] + margin;
  }

  toPage([x, y]) {
    const { centre, reach, side } = this.projection;
    return [((x - centre[0]) / reach) * side / 2, ((centre[1] - y) / reach) * side / 2];
  }

  #screenToPage([x, y]) {
    return [(x - this.size[0] / 2) / this.zoom + this.centre[0], (y - this.size[1] / 2) / this.zoom + this.centre[1]];
  }
}
