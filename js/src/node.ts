// The package in Node.

import { Worker } from "node:worker_threads";

import { commandsOn } from "./commands.js";
import type { ModuleName } from "./messages.js";
import { Queue } from "./queue.js";

export { FaryError } from "./error.js";

function queueFor(name: ModuleName): Queue {
  return new Queue((onReply) => {
    // Some of the program's own flags, such as --input-type, would keep a worker from starting.
    const worker = new Worker(new URL("node-worker.js", import.meta.url), { workerData: name, execArgv: [] });
    worker.on("message", onReply).on("error", (error) => onReply({ kind: "crashed", message: error.message }));
    return {
      post: (request) => worker.postMessage(request),
      setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
      end: () => void worker.terminate(),
    };
  });
}

export const { layout, routeEdges, insertEdge, check, render } = commandsOn({ layout: queueFor("layout"), full: queueFor("full") });
