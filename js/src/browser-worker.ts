// A web worker. Its first message brings the module, gzipped and in Base64.

import type { ModuleName, Request } from "./messages.js";
import { serve } from "./worker.js";

function unpack(packed: string): Promise<ArrayBuffer> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

onmessage = ({ data: { name, packed } }: MessageEvent<{ name: ModuleName; packed: string }>) => {
  const handle = serve(name, unpack(packed), (reply) => postMessage(reply));
  onmessage = ({ data }: MessageEvent<Request>) => handle(data);
};
