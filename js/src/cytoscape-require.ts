// What `require("fary/cytoscape")` gives. The package itself is an ES module, so the first layout imports it.

import { extensionOn } from "./cytoscape-layout.js";

export default extensionOn(async (graph, options) => (await import("fary")).layout(graph, options));
