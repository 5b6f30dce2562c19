// Checks the values that callers give, and tells them of options that have no effect.

const LARGEST = 1e9;
const warned = new Set<string>();

/** A number or its text, which must not be negative. `what` names it in the error. */
export function amount(value: unknown, fallback: number, what: string): number {
  if (value === undefined || value === null) return fallback;
  const number = typeof value === "number" || typeof value === "string" ? Number(value) : NaN;
  if (number >= 0 && number <= LARGEST) return number;
  throw new RangeError(`fary: ${what} must be a number from 0 to ${LARGEST}, not ${shown(value)}`);
}

/** The meaning of one of the words, which may be in either case. */
export function choice<Meaning>(value: unknown, words: Record<string, Meaning>, what: string): Meaning | undefined {
  if (value === undefined || value === null) return undefined;
  const word = typeof value === "string" ? value.trim().toUpperCase() : "";
  if (Object.hasOwn(words, word)) return words[word];
  throw new RangeError(`fary: ${what} must be one of ${Object.keys(words).join(", ")}, not ${shown(value)}`);
}

/** Says so once, as an editor may lay out at every key. */
export function noteNoEffect(what: string): void {
  if (!warned.has(what)) console.warn(`fary: ${what} has no effect`);
  warned.add(what);
}

function shown(value: unknown): string {
  return typeof value === "number" ? String(value) : JSON.stringify(value);
}
