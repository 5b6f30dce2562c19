// `fary/elk`: the calls of elkjs, answered by fary's rows.

import { readGraph } from "./elk-graph.js";
import { layOut } from "./elk-layout.js";
import { Options, OPTIONS, PREFIX } from "./elk-options.js";
import type {
  ELKConstructorArguments, ElkLayoutAlgorithmDescription, ElkLayoutArguments, ElkLayoutCategoryDescription,
  ElkLayoutOptionDescription, ElkNode, LayoutOptions,
} from "./elk-types.js";
import { noteNoEffect } from "./values.js";

export type * from "./elk-types.js";
export type { ELK };

/** The given graph, whose children keep the caller's own fields. */
export type LaidOut<Graph extends ElkNode> = Omit<Graph, "children"> & ElkNode & {
  children?: (NonNullable<Graph["children"]>[number] & ElkNode)[];
};

const LAYERED = `${PREFIX}layered`;

export default class ELK {
  private readonly defaultLayoutOptions?: LayoutOptions;

  constructor({ defaultLayoutOptions, algorithms, workerUrl, workerFactory }: ELKConstructorArguments = {}) {
    this.defaultLayoutOptions = defaultLayoutOptions;
    if (workerUrl ?? workerFactory) noteNoEffect("ELK's worker");
    if (algorithms) noteNoEffect("ELK's list of algorithms");
  }

  /** Fills in the places of the nodes, ports and labels and the sections of the edges, and resolves to the same object. */
  async layout<Graph extends ElkNode>(graph: Graph, given: ElkLayoutArguments = {}): Promise<LaidOut<Graph>> {
    if (typeof graph !== "object" || !graph) throw new TypeError("fary: layout needs a graph");
    if (given.logging || given.measureExecutionTime) noteNoEffect("ELK's logging");
    // As with elkjs, the call returns before the work begins.
    await Promise.resolve();
    layOut(readGraph(graph, new Options({ layoutOptions: given.layoutOptions ?? this.defaultLayoutOptions })));
    return graph;
  }

  /** The options that have an effect. */
  knownLayoutOptions(): Promise<ElkLayoutOptionDescription[]> {
    return Promise.resolve(Object.entries(OPTIONS).map(([name, [type, target]]) => ({ id: PREFIX + name, name, type, targets: [target] })));
  }

  knownLayoutAlgorithms(): Promise<ElkLayoutAlgorithmDescription[]> {
    const knownOptions = Object.keys(OPTIONS).map((name) => PREFIX + name);
    const supportedFeatures = ["SELF_LOOPS", "MULTI_EDGES", "EDGE_LABELS", "PORTS", "COMPOUND"];
    return Promise.resolve([{ id: LAYERED, name: "fary's rows", category: LAYERED, knownOptions, supportedFeatures }]);
  }

  knownLayoutCategories(): Promise<ElkLayoutCategoryDescription[]> {
    return Promise.resolve([{ id: LAYERED, name: "Layered", knownLayouters: [LAYERED] }]);
  }

  /** There is no worker to end. */
  terminateWorker(): void {}
}
