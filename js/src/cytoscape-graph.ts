// Cytoscape's elements as a graph for `layout`. Its y points down, and fary's up.

import type { Collection, EdgeSingular, NodeSingular } from "cytoscape";

import { marginOf, sizeOf } from "./cytoscape-room.js";
import type { Graph, LayoutOptions, Node } from "./types.js";

/** The elements of one layout. Those with `display: none` have no part in it. */
export class Scene {
  readonly #options: LayoutOptions;
  readonly #elements: Collection;
  readonly #ids: Set<string>;
  readonly #pins: Set<string>;
  /** The nodes that have a place of their own, and are in no locked compound. */
  readonly leaves: NodeSingular[];
  /** The outermost locked compounds. A frame follows its children, so all of those stay. */
  readonly #blocks: NodeSingular[];
  /** For each other compound, a node inside it that takes its edges and brings its least size. */
  readonly #delegates = new Map<string, NodeSingular>();

  constructor(elements: Collection, options: LayoutOptions) {
    this.#options = options;
    this.#elements = elements.filter(isDisplayed);
    this.#ids = new Set(this.#elements.nodes().map((node) => node.id()));
    this.#pins = new Set(options.pin?.map(String));
    const outside = this.#elements.nodes().toArray().filter((node) => !this.#ancestorsOf(node).some(this.#isHeld));
    this.leaves = outside.filter((node) => !hasContent(node));
    this.#blocks = outside.filter((node) => hasContent(node) && this.#isHeld(node));
    // A free node goes first, as a pin may have no room to grow.
    for (const node of [...this.leaves.filter((leaf) => !this.#isHeld(leaf)), ...this.leaves, ...this.#blocks]) {
      for (const ancestor of this.#ancestorsOf(node)) {
        if (!this.#delegates.has(ancestor.id())) this.#delegates.set(ancestor.id(), node);
      }
    }
  }

  graph(includeLabels: boolean): Graph {
    const nodes = this.leaves.map((leaf) => this.#leaf(leaf, includeLabels));
    const standIns = new Map(nodes.map(({ id }) => [id, id]));
    for (const block of this.#blocks) {
      const points = new Map<string, Node>();
      for (const member of [block, ...block.descendants().toArray()]) {
        // Pins must not share a point, which nodes without a position do.
        const { x, y } = member.position();
        const place = `${Math.round(x)} ${Math.round(y)}`;
        const point = points.get(place) ?? pinIn(block, place, x, y);
        points.set(place, point);
        standIns.set(member.id(), point.id);
      }
      nodes.push(...points.values(), ...this.#cornersOf(block, includeLabels));
    }
    for (const [id, delegate] of this.#delegates) standIns.set(id, standIns.get(delegate.id()) ?? id);
    const compounds = this.#elements.nodes().toArray().filter((node) => this.#delegates.has(node.id()));
    const clusters = [...compounds, ...this.#blocks].map((node) => ({ id: node.id(), parent: this.#parentOf(node) }));
    const { direction, weight, length } = this.#options;
    const edges = this.#elements.edges().toArray().flatMap((edge) => {
      if (!this.#ids.has(edge.source().id()) || !this.#ids.has(edge.target().id())) return [];
      const [source, target] = [standIns.get(edge.source().id()), standIns.get(edge.target().id())];
      const isDrawn = source !== undefined && target !== undefined && source !== target;
      return isDrawn && !leadsInward(edge) && !this.#isInBlock(edge) ? [{ ...named(edge, [weight, length]), source, target }] : [];
    });
    return { directed: direction !== undefined, graph: { clusters }, nodes, edges };
  }

  #leaf(node: NodeSingular, includeLabels: boolean): Node {
    const [size, margin, pinned] = [sizeOf(node, includeLabels), this.#marginOf(node), this.#isHeld(node)];
    return {
      ...named(node, [this.#options.clusterBy]),
      id: node.id(),
      parent: this.#parentOf(node),
      width: size.width + 2 * margin.width,
      height: size.height + 2 * margin.height,
      ...((pinned || this.#options.start === "given") && { x: node.position().x, y: -node.position().y, pinned }),
    };
  }

  /** Two pins that stretch the cluster over the whole frame. */
  #cornersOf(block: NodeSingular, includeLabels: boolean): Node[] {
    const { x1, y1, x2, y2 } = block.union(block.descendants()).boundingBox({ includeLabels, includeOverlays: false });
    const { width, height } = this.#marginOf(block);
    return [pinIn(block, "first", x1 - width, y1 - height), pinIn(block, "last", x2 + width, y2 + height)];
  }

  #marginOf(node: NodeSingular): ReturnType<typeof marginOf> {
    return marginOf(node, (compound) => this.#delegates.get(compound.id())?.id() === node.id());
  }

  /** Such an edge cannot change, so it must not be held against the direction or the other pins. */
  #isInBlock(edge: EdgeSingular): boolean {
    return this.#blocks.some((block) => [edge.source(), edge.target()].every((end) => end.ancestors().contains(block)));
  }

  readonly #isHeld = (node: NodeSingular): boolean => node.locked() || this.#pins.has(node.id());

  #ancestorsOf(node: NodeSingular): NodeSingular[] {
    return node.ancestors().toArray().filter((ancestor) => this.#ids.has(ancestor.id()));
  }

  #parentOf(node: NodeSingular): string | undefined {
    return this.#ancestorsOf(node)[0]?.id();
  }
}

/** Cytoscape's own `takesUpSpace` would also leave out nodes of size 0, which serve as junctions. */
function isDisplayed(element: NodeSingular | EdgeSingular): boolean {
  if (element.style("display") === "none") return false;
  return !element.isNode() || element.parent().toArray().every(isDisplayed);
}

/** A compound whose children are all hidden is drawn as a plain node. */
function hasContent(node: NodeSingular): boolean {
  return node.isParent() && node.children().toArray().some(isDisplayed);
}

function pinIn(block: NodeSingular, name: string, x: number, y: number): Node {
  return { id: `${block.id()} (${name})`, parent: block.id(), x, y: -y, width: 0, height: 0, pinned: true };
}

/** Whether it joins a compound node to one inside it, which Cytoscape draws as a loop. */
function leadsInward(edge: EdgeSingular): boolean {
  return edge.source().ancestors().contains(edge.target()) || edge.target().ancestors().contains(edge.source());
}

/** Only the data that an option names is passed, as the rest may be anything. */
function named(element: NodeSingular | EdgeSingular, names: (string | undefined)[]): Record<string, unknown> {
  return Object.fromEntries(names.filter((name) => name !== undefined).map((name) => [name, element.data(name)]));
}
