// What the playground asks of fary.

import packed from "embedded:full.wasm";

import { queueFor } from "../src/browser-queue.js";
import type { Request } from "../src/messages.js";
import { send, textOf } from "../src/request.js";
import type { CommonOptions, Drawing, Input, LayoutOptions } from "../src/types.js";

export interface Shown {
  /** The interactive page. */
  page: string;
  drawing: Drawing;
  /** The drawing as a file that keeps its look, for the next step to start from. */
  file: Uint8Array;
  summary: string;
  notes: string[];
}

const queue = queueFor("full", () => Promise.resolve({ default: packed }));
const queues = { layout: queue, full: queue };
const onNote = (): void => undefined;

async function show(command: Request["command"], input: Input, options: CommonOptions): Promise<Shown> {
  const { outputs, summary, notes } = await send(queues, command, input, { ...options, onNote }, ["html", "json", "portable"]);
  const [page, json, file = new Uint8Array()] = outputs;
  return { page: textOf(page), drawing: JSON.parse(textOf(json)) as Drawing, file, summary, notes: [...new Set(notes)] };
}

export function layOut(input: Input, options: LayoutOptions): Promise<Shown> {
  return show("layout", input, options);
}

/** Joins two vertices, given by index: with a proof where `insert` applies, else by a layout from here. */
export async function connect({ drawing, file }: Shown, ends: number[], options: LayoutOptions): Promise<Shown> {
  const { crossings, clusters = [], direction: stated = "none" } = drawing.graph;
  const direction = options.direction ?? stated;
  if (crossings === 0 && clusters.length === 0 && direction === "none") {
    const [source, target] = ends.map((end) => drawing.nodes[end]?.id);
    const asked = { signal: options.signal, onProgress: options.onProgress, source, target };
    return show("insert", file, asked);
  }
  const asked = { ...options, start: "given", ends };
  const shown = await show("connect", file, asked);
  const why = crossings > 0 ? "already has crossings" : "has a direction or clusters";
  return { ...shown, notes: [`The drawing ${why}, so the edge was placed by a search, without a proof.`, ...shown.notes] };
}

export async function svgOf({ file }: Shown): Promise<string> {
  const asked = { layout: false, onNote };
  return textOf((await send(queues, "draw", file, asked, ["svg"])).outputs[0]);
}
