// Mouse, pen and touch: hover, drag a vertex, pan, and zoom by wheel or pinch.

// A press that travels fewer pixels than this is a click.
const SLACK = 3;

export function bindPointer(canvas, editor) {
  const pressed = new Map();
  /** The press of a single pointer: its `start`, and whether it `hasMoved`. */
  let press = null;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    const start = pixelOf(event);
    pressed.set(event.pointerId, start);
    editor.release();
    press = pressed.size === 1 ? { start, hasMoved: false } : null;
  });

  canvas.addEventListener("pointermove", (event) => {
    const [pixel, before] = [pixelOf(event), pressed.get(event.pointerId)];
    if (!before) return hover(canvas, editor, pixel);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) pinch(editor, other, before, pixel);
    else if (press && !press.hasMoved && span(press.start, pixel) < SLACK) return;
    else drag(editor, press, before, pixel);
    pressed.set(event.pointerId, pixel);
  });

  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(type, (event) => {
      pressed.delete(event.pointerId);
      if (press && !press.hasMoved && type === "pointerup") editor.pick(editor.screen.frame.vertexAt(press.start));
      press = null;
      editor.release();
    });
  }

  canvas.addEventListener("pointerleave", () => editor.point(null));

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as small steps of the wheel with Ctrl held.
    editor.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 500)), pixelOf(event));
  }, { passive: false });
}

function hover(canvas, editor, pixel) {
  const { frame } = editor.screen;
  const vertex = frame.vertexAt(pixel);
  const edge = vertex === null ? frame.edgeAt(pixel) : null;
  canvas.classList.toggle("on-vertex", vertex !== null);
  const target = vertex !== null ? { vertex } : edge !== null ? { edge } : null;
  const { focus } = editor.screen;
  if (target?.vertex !== focus?.vertex || target?.edge !== focus?.edge) editor.point(target);
}

function drag(editor, press, before, [x, y]) {
  const canEdit = press && !press.hasMoved && editor.drawing.progress === 1;
  const vertex = canEdit ? editor.screen.frame.vertexAt(press.start) : null;
  if (vertex !== null) {
    const centre = editor.screen.frame.pixel(vertex);
    press.grip = [centre[0] - press.start[0], centre[1] - press.start[1]];
    editor.hold(vertex);
  }
  if (press) press.hasMoved = true;
  if (editor.drawing.held === null) editor.pan([x - before[0], y - before[1]]);
  else editor.dragTo([x + (press?.grip?.[0] ?? 0), y + (press?.grip?.[1] ?? 0)]);
}

function pinch(editor, fixed, before, now) {
  editor.zoom(span(fixed, now) / (span(fixed, before) || 1), fixed);
}

function pixelOf(event) {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function span([ax, ay], [bx, by]) {
  return Math.hypot(bx - ax, by - ay);
}
