// From the caller's graph and options to a request, and from its result back.

import { FaryError } from "./error.js";
import type { ModuleName, Request, Result } from "./messages.js";
import type { Queue } from "./queue.js";
import type { CommonOptions, Input } from "./types.js";

export type Queues = Record<ModuleName, Queue>;

/** Options that only the full module knows. */
const FULL_OPTIONS = [
  "from", "encoding", "header", "sourceColumn", "targetColumn", "sheet", "graph", "math",
  "colorBy", "colorScale", "sizeBy", "widthBy", "legend", "prove", "convex", "previous",
];
const GEOMETRY = new Set(["x", "y", "width", "height"]);

/** Runs a command, and passes its notes on. */
export async function send(
  queues: Queues,
  command: Request["command"],
  input: Input,
  { signal, onProgress, onNote = warn, ...options }: CommonOptions,
  formats: string[],
): Promise<Result> {
  const isFile = typeof input === "string" || ArrayBuffer.isView(input);
  const isPlainLayout = command === "layout" && !isFile && formats.join() === "json" && isNodeLink(input)
    && !FULL_OPTIONS.some((name) => name in options) && hasStraightEdges(options);
  const request = { command, input: bytesOf(input), options: spellOptions(options), formats };
  try {
    const runOn = (module: ModuleName): Promise<Result> => queues[module].run(request, { signal, onProgress });
    // Only the reader knows whether a graph states a direction.
    const retryInFull = (error: unknown): Promise<Result> =>
      error instanceof FaryError && error.message.includes("needs the full module") ? runOn("full") : Promise.reject(error as Error);
    const result = await (isPlainLayout ? runOn("layout").catch(retryInFull) : runOn("full"));
    for (const note of new Set(result.notes)) onNote(note);
    return result;
  } catch (error) {
    if (!(error instanceof FaryError) || !/^(there is no )?option /.test(error.message)) throw error;
    throw new FaryError(error.message.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()));
  }
}

export function textOf(bytes: Uint8Array | undefined): string {
  return new TextDecoder().decode(bytes);
}

export function warn(note: string): void {
  console.warn(`fary: ${note}`);
}

function hasStraightEdges(options: object): boolean {
  return !("edges" in options) || (options.edges ?? "straight") === "straight";
}

/** Cytoscape's JSON has `nodes` too, with the fields of each under `data`. */
function isNodeLink(input: unknown): boolean {
  if (typeof input !== "object" || input === null || !("nodes" in input) || "elements" in input) return false;
  const hasData = (list: unknown): boolean => Array.isArray(list) && "data" in Object(list[0]);
  return !hasData(input.nodes) && !("edges" in input && hasData(input.edges));
}

function bytesOf(input: unknown): Uint8Array {
  // A copy, because the request may wait while the caller goes on.
  if (input instanceof ArrayBuffer) return new Uint8Array(input.slice(0));
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength).slice();
  if (typeof input === "string") return new TextEncoder().encode(input);
  if (typeof input === "object" && input !== null) return new TextEncoder().encode(JSON.stringify(input, plain));
  throw new FaryError(`a graph is an object, text or bytes, not ${input === null ? "null" : typeof input}`);
}

function plain(this: { id?: unknown }, key: string, value: unknown): unknown {
  // JSON would turn it into null, which means that there is none.
  if (typeof value === "number" && !Number.isFinite(value) && GEOMETRY.has(key)) {
    throw new FaryError(`the ${key} of ${JSON.stringify(this.id) ?? "an element"} is ${value}, not a finite number`);
  }
  // A simulation of d3 replaces the ends of a link by their nodes.
  const isEnd = (key === "source" || key === "target") && typeof value === "object" && value !== null;
  return isEnd && "id" in value ? value.id : value;
}

function spellOptions(options: object): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [name, value] of given) {
    const isNumber = typeof value === "number";
    if (isNumber ? !Number.isFinite(value) : ["function", "symbol", "bigint"].includes(typeof value)) {
      throw new FaryError(`option ${name} cannot be ${isNumber ? value : `a ${typeof value}`}`);
    }
  }
  const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return JSON.stringify(Object.fromEntries(given.map(([name, value]) => [snakeCase(name), value])));
}
