// `fary/mermaid`: the list for `mermaid.registerLayoutLoaders`. With code splitting, the engine is fetched when first needed.

import type { LayoutLoader } from "./mermaid-types.js";

/** Older versions call this instead of `layout`, and expect it to measure and paint too. */
function render(): never {
  throw new Error("fary/mermaid needs Mermaid 13 or later");
}

const loaders: LayoutLoader[] = [
  {
    name: "fary",
    loader: async () => ({ layout: (await import("./mermaid-layout.js")).layout, render }),
    config: { id: "fary", keys: { fary: { steady: 0 } } },
  },
];

export default loaders;
