// A worker thread of Node.

import { readFile } from "node:fs/promises";
import { parentPort, workerData } from "node:worker_threads";

import type { ModuleName, Request } from "./messages.js";
import { serve } from "./worker.js";

const name = workerData as ModuleName;
const handle = serve(name, readFile(new URL(`${name}.wasm`, import.meta.url)), (reply) => parentPort?.postMessage(reply));
parentPort?.on("message", (request: Request) => void handle(request));
