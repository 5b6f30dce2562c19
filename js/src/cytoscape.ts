// `cytoscape.use(fary)` registers the layout "fary".

import type cytoscape from "cytoscape";
import { layout, type LayoutOptions } from "fary";

import { extensionOn } from "./cytoscape-layout.js";

/** Cytoscape's usual options, and those of `layout`. */
export interface FaryLayoutOptions extends LayoutOptions, cytoscape.AnimatedLayoutOptions, cytoscape.BaseLayoutOptions {
  name: "fary";
  fit?: boolean;
  padding?: number;
  spacingFactor?: number;
  /** The drawing is centred in it, and shrunk if it is too large. */
  boundingBox?: cytoscape.BoundingBox12 | cytoscape.BoundingBoxWH;
  /** Whether labels get room too. By default they do. */
  nodeDimensionsIncludeLabels?: boolean;
}

const extension: cytoscape.Ext = extensionOn(layout);

export default extension;
