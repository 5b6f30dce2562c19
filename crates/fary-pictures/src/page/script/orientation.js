// The exact side of a line that a point lies on.

// Shewchuk's bound on the rounding error of the determinant, rounded up.
const RELATIVE_ERROR = 3.4e-16;
const UNDERFLOW = 1e-290;

/** 1 if a, b, c turn left, -1 if they turn right, and 0 if they are collinear. */
export function orientation(ax, ay, bx, by, cx, cy) {
  const left = (bx - ax) * (cy - ay);
  const right = (by - ay) * (cx - ax);
  const doubt = RELATIVE_ERROR * (Math.abs(left) + Math.abs(right)) + UNDERFLOW;
  if (left - right > doubt) return 1;
  if (right - left > doubt) return -1;
  if ((ax === bx || ay === cy) && (ay === by || ax === cx)) return 0;
  return exactOrientation([ax, ay, bx, by, cx, cy]);
}

function exactOrientation(coordinates) {
  const parts = coordinates.map(binaryParts);
  const least = Math.min(...parts.map(([, exponent]) => exponent));
  const [ax, ay, bx, by, cx, cy] = parts.map(([digits, exponent]) => digits << BigInt(exponent - least));
  const determinant = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  return Number(determinant > 0n) - Number(determinant < 0n);
}

/** A finite double as an integer and a power of two. */
function binaryParts(value) {
  let exponent = 0;
  for (; !Number.isInteger(value); exponent -= 32) value *= 2 ** 32;
  return [BigInt(value), exponent];
}
