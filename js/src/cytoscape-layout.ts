// The life of a Cytoscape layout. However a run ends, it emits layoutstart, layoutready and layoutstop once each.

import type cytoscape from "cytoscape";

import { findPlaces, type Options, type Search } from "./cytoscape-places.js";

/** Cytoscape adds `options` and the events, and its `stop` ends the `animations`. */
interface Layout {
  options: Options;
  current?: Run;
  animations?: unknown[];
  one(event: string, handler?: cytoscape.LayoutHandler): void;
  emit(event: string, details?: unknown[]): void;
}

class Run {
  readonly #layout: Layout;
  readonly #search = new AbortController();
  #readiness: "due" | "being reported" | "reported" = "due";

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  async start(search: Search): Promise<void> {
    const { options } = this.#layout;
    const { cy, signal } = options;
    const abort = (): void => this.#search.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    try {
      const places = await findPlaces(search, options, this.#search.signal);
      this.#search.signal.throwIfAborted();
      if (!cy.destroyed()) this.#move(places);
    } catch (error) {
      if (!this.#search.signal.aborted) console.error(error);
      if (this.#isCurrent()) this.#layout.emit("layouterror", [error]);
      this.end();
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  cancel(): void {
    this.#search.abort();
  }

  /** `cy.ready` waits for the first layout's `layoutready`, so that comes even if nothing has moved. */
  end(): void {
    // A listener of `layoutready` has called `stop`, and the other listeners must hear that event first.
    if (this.#readiness === "being reported") return queueMicrotask(() => this.end());
    this.#reportReady();
    if (!this.#isCurrent()) return;
    this.#layout.current = undefined;
    this.#report("layoutstop", this.#layout.options.stop);
  }

  #move(places: Map<cytoscape.NodeSingular, cytoscape.Position>): void {
    const { options } = this.#layout;
    // `layoutPositions` skips compounds, even those that show no children.
    for (const [node, place] of places) if (node.isParent()) node.position(place);
    // It would also announce the start again, so it reports to this in place of the layout.
    const relay = {
      animations: [],
      one: () => undefined,
      emit: ({ type }: { type: string }): void => {
        this.#layout.animations = relay.animations;
        if (type === "layoutready") this.#reportReady();
        if (type === "layoutstop") this.end();
      },
    };
    const placeOf = (node: cytoscape.NodeSingular): cytoscape.Position => places.get(node) ?? node.position();
    const placed = options.eles.nodes().filter((node) => places.has(node));
    placed.layoutPositions(relay as never, { fit: true, padding: 30, ...(options as cytoscape.LayoutPositionOptions) }, placeOf);
  }

  #reportReady(): void {
    if (this.#readiness !== "due" || !this.#isCurrent()) return;
    this.#readiness = "being reported";
    try {
      this.#report("layoutready", this.#layout.options.ready);
    } finally {
      this.#readiness = "reported";
    }
  }

  #report(event: string, callback?: cytoscape.LayoutHandler): void {
    this.#layout.one(event, callback);
    this.#layout.emit(event);
  }

  #isCurrent(): boolean {
    return this.#layout.current === this;
  }
}

export function extensionOn(search: Search): cytoscape.Ext {
  // Cytoscape calls the constructor as a function, so this cannot be a class.
  function FaryLayout(): void {}
  FaryLayout.prototype = {
    run(this: Layout) {
      const [earlier, run] = [this.current, new Run(this)];
      this.current = run;
      // A run that is under way starts its search anew, without a second announcement.
      if (earlier) earlier.cancel();
      else this.emit("layoutstart");
      void run.start(search);
      return this;
    },
    stop(this: Layout) {
      this.current?.cancel();
      this.current?.end();
    },
  };
  return (register) => void register("layout", "fary", FaryLayout);
}
