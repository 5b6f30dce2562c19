// Web workers that need no file of their own, so that they start under any bundler and from any origin.

import script from "embedded:browser-worker.js";

import type { ModuleName, Reply } from "./messages.js";
import { Queue } from "./queue.js";

let address: string | undefined;

export function queueFor(name: ModuleName, load: () => Promise<{ default: string }>): Queue {
  return new Queue((onReply) => {
    const crash = (message: string): void => onReply({ kind: "crashed", message });
    const worker = new Worker((address ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }))));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
    worker.onerror = ({ message }) => crash(message || "its worker did not start; is `worker-src blob:` allowed?");
    const loaded = load().then(({ default: packed }) => worker.postMessage({ name, packed }));
    return {
      post: (request) => void loaded.then(() => worker.postMessage(request)).catch((error) => crash(String(error))),
      setBusy: () => undefined,
      end: () => worker.terminate(),
    };
  });
}
