// Paints a sprite: shapes and lines of text about an origin, as fary laid them out.

const SMALLEST_TEXT = 3.5;

export function paintSprite(context, items, [x, y], scale, angle = 0) {
  context.save();
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  context.transform(cos, sin, -sin, cos, x, y);
  for (const item of items) {
    if (item.text === undefined) paintShape(context, item);
    else if (item.size * scale >= SMALLEST_TEXT) paintText(context, item);
  }
  context.restore();
}

export function takePen(context, { color, width, dash }, scale = 1) {
  context.strokeStyle = color;
  context.lineWidth = width * scale;
  context.setLineDash((dash ?? []).map((length) => length * scale));
}

export function setFontSize(context, size, face = "") {
  context.font = `${face} ${size}px Arial, Helvetica, Arimo, "Liberation Sans", sans-serif`;
}

function paintShape(context, shape) {
  shape.parsed ??= new Path2D(shape.path);
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill(shape.parsed);
  }
  if (shape.pen) {
    takePen(context, shape.pen);
    context.stroke(shape.parsed);
  }
}

function paintText(context, { text, origin, align, size, color, face, width }) {
  setFontSize(context, size, face);
  context.textAlign = align;
  context.fillStyle = color;
  context.fillText(text, ...origin, width ?? undefined);
}
