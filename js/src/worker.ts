// The worker's side: runs each request in a WebAssembly module.

import * as full from "../build/glue/full.js";
import * as layout from "../build/glue/layout.js";
import { begin } from "./host.js";
import type { ModuleName, Reply, Request } from "./messages.js";

/** Returns the handler for requests. */
export function serve(
  name: ModuleName,
  bytes: Promise<BufferSource>,
  reply: (reply: Reply) => void,
): (request: Request) => Promise<void> {
  const glue = { layout, full }[name];
  const ready = bytes.then(async (code) => glue.initSync({ module: await WebAssembly.compile(code) }));
  // The first request reports a failure to load.
  ready.catch(() => undefined);
  return async ({ command, input, options, formats }) => {
    const run = begin((progress) => reply({ kind: "progress", progress }));
    try {
      await ready;
      glue.run(command, input, options, formats.join());
      reply({ kind: "done", result: { outputs: run.outputs, notes: run.notes, summary: run.summary } });
    } catch (error) {
      // Rust refuses with a string. Anything else is a trap, as when memory runs out.
      if (typeof error === "string") reply({ kind: "refused", message: error });
      else reply({ kind: "crashed", message: run.panic ?? String(error) });
    }
  };
}
