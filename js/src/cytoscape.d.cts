// The types of `require("fary/cytoscape")`.

import type { Ext } from "cytoscape";

import type { FaryLayoutOptions as Options } from "./cytoscape.js" with { "resolution-mode": "import" };

declare const extension: Ext;
declare namespace extension {
  type FaryLayoutOptions = Options;
}

export = extension;
