// The life of a Cytoscape layout: run, stop and their events.

import type cytoscape from "cytoscape";

import type { Commands } from "./commands.js";
import { graphOf } from "./cytoscape-graph.js";
import type { LayoutOptions } from "./types.js";

/** The options that Cytoscape applies itself. All others are fary's. */
const OWN_OPTIONS = new Set([
  "name", "cy", "eles", "fit", "padding", "zoom", "pan", "spacingFactor", "transform", "ready", "stop",
  "animate", "animateFilter", "animationDuration", "animationEasing", "nodeDimensionsIncludeLabels",
]);

/** Cytoscape adds `options` and the events. */
interface Layout {
  options: LayoutOptions & { cy: cytoscape.Core; eles: cytoscape.Collection; nodeDimensionsIncludeLabels?: boolean };
  running?: AbortController;
  emit(event: string, details?: unknown[]): void;
}

export function extensionOn(layout: Commands["layout"]): cytoscape.Ext {
  async function place(self: Layout, signal: AbortSignal): Promise<void> {
    const { cy, eles, nodeDimensionsIncludeLabels = true } = self.options;
    const options = Object.fromEntries(Object.entries(self.options).filter(([name]) => !OWN_OPTIONS.has(name)));
    const { nodes } = await layout(graphOf(eles, options, nodeDimensionsIncludeLabels), { ...options, signal });
    if (signal.aborted || cy.destroyed()) return;
    self.running = undefined;
    const positions = new Map(nodes.map(({ id, x, y }) => [id, { x, y: 0 - y }]));
    const positionOf = (node: cytoscape.NodeSingular) => positions.get(node.id()) ?? node.position();
    eles.nodes().layoutPositions(self as never, { fit: true, padding: 30, ...self.options }, positionOf);
  }

  // Cytoscape calls the constructor as a function, so this cannot be a class.
  function FaryLayout(): void {}
  FaryLayout.prototype = {
    run(this: Layout) {
      this.running?.abort();
      const running = (this.running = new AbortController());
      const { signal } = this.options;
      const stop = (): void => running.abort();
      signal?.addEventListener("abort", stop);
      if (signal?.aborted) stop();
      place(this, running.signal).finally(() => signal?.removeEventListener("abort", stop)).catch((error: unknown) => {
        if (running.signal.aborted && !signal?.aborted) return;
        if (!running.signal.aborted) console.error(error);
        this.emit("layouterror", [error]);
        this.emit("layoutstop");
      });
      return this;
    },
    stop(this: Layout) {
      this.running?.abort();
      this.emit("layoutstop");
    },
  };
  return (register) => void register("layout", "fary", FaryLayout);
}
