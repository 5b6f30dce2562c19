// What the WebAssembly code calls during a run, as crates/fary-wasm/src/host.rs declares it.

import type { Result } from "./messages.js";
import type { Progress } from "./types.js";

const PROGRESS_MILLISECONDS = 50;

export interface Run extends Result {
  onProgress: (progress: Progress) => void;
  panic?: string;
}

let run: Run;
let last: { stage?: string; time: number };

export function begin(onProgress: Run["onProgress"]): Run {
  last = { time: 0 };
  return (run = { outputs: [], notes: [], summary: "", onProgress });
}

export function output(bytes: Uint8Array): void {
  // The bytes are a view of the module's memory.
  run.outputs.push(bytes.slice());
}

export function note(text: string): void {
  run.notes.push(text);
}

export function summary(text: string): void {
  run.summary = text;
}

export function progress(stage: Progress["stage"], done?: number, crossings?: number, lowerBound?: number): void {
  const time = performance.now();
  if (stage === last.stage && time - last.time < PROGRESS_MILLISECONDS) return;
  last = { stage, time };
  run.onProgress({ stage, done, crossings, lowerBound });
}

export function panicked(message: string): void {
  run.panic = message;
}
