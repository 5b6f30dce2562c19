// What passes between the caller's thread and a worker.

import type { Progress } from "./types.js";

/** The two WebAssembly modules. The small one only lays out node-link JSON. */
export type ModuleName = "layout" | "full";

export interface Request {
  command: "layout" | "insert" | "check" | "draw" | "read" | "arrange";
  input: Uint8Array;
  /** A JSON object, with the names that Rust has. */
  options: string;
  formats: string[];
}

export interface Result {
  /** One for each format of the request. */
  outputs: Uint8Array[];
  notes: string[];
  summary: string;
}

export type Reply =
  | { kind: "progress"; progress: Progress }
  | { kind: "done"; result: Result }
  | { kind: "refused"; message: string }
  /** The module's memory can no longer be trusted. */
  | { kind: "crashed"; message: string };
