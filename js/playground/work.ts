// All that a user has made of one graph. It is never changed in place, so that undo can keep old ones.

/** The text, or the bytes of a file that a text area cannot hold. */
export type Source = string | Uint8Array;
export type Point = [x: number, y: number];
/** The ids of an edge's source and target. */
export type Ends = [string, string];

/** The values of the three menus. An empty one leaves the choice to the text. */
export interface Choices {
  direction: string;
  edges: string;
  goal: string;
}

/** The bare facts of a graph, as `crates/fary-wasm/src/full/outline.rs` writes them. */
export interface Outline {
  format: string;
  ids: string[];
  places: (Point | null)[];
  edges: [number, number][];
  isDirected: boolean;
  direction: string | null;
  edgeShape: string | null;
  /** After an insertion: how many edges the new one crosses, and whether that is proven fewest. */
  crossed: number;
  isOptimal: boolean;
}

export interface Layout {
  /** What it was made from. */
  source: Source;
  choices: Choices;
  /** The drawing, as a file that keeps its look. */
  file: string;
  outline: Outline;
  notes: string[];
}

export interface Drag {
  id: string;
  /** Where the layout had the vertex then. */
  from: Point;
  to: Point;
}

export interface Insertion {
  ends: Ends;
  /** The number of crossings that is proven fewest. Null if there was no proof, or the drawing has changed since. */
  optimum: number | null;
}

export interface Work {
  /** Of the example or the draft. */
  name: string;
  source: Source;
  choices: Choices;
  /** The last layout that succeeded. It may be of an earlier text. */
  layout?: Layout;
  drags: Drag[];
  insertions: Insertion[];
  /** Edges that are asked for, and not yet in the text. */
  wanted: Ends[];
  /** Whether the next layout is to ignore the last. */
  isAfresh: boolean;
}

export function newWork(name: string, source: Source): Work {
  const choices = { direction: "", edges: "", goal: "readable" };
  return { name, source, choices, drags: [], insertions: [], wanted: [], isAfresh: false };
}

export function hasSameInput(one: Work | Layout, other: Work | Layout): boolean {
  return one.source === other.source && JSON.stringify(one.choices) === JSON.stringify(other.choices);
}

export function isLaidOut(work: Work): boolean {
  return work.layout !== undefined && !work.isAfresh && hasSameInput(work, work.layout);
}

export function withoutProofs(insertions: Insertion[]): Insertion[] {
  return insertions.map(({ ends }) => ({ ends, optimum: null }));
}

export function hasRows({ direction, edgeShape }: Outline): boolean {
  return direction !== null && edgeShape !== null;
}

export function placeOf({ ids, places }: Outline, id: string): Point | undefined {
  return places[ids.indexOf(id)] ?? undefined;
}

/** The same text for the edges between two vertices, in the same way round if `isDirected`. */
export function edgeKey(ends: (string | undefined)[], isDirected = false): string {
  return JSON.stringify(isDirected ? ends : ends.toSorted());
}

export function edgeKeys({ ids, edges }: Outline, isDirected = false): string[] {
  return edges.map(([source, target]) => edgeKey([ids[source], ids[target]], isDirected));
}

/** Where each dragged vertex belongs. Rows shift as a whole, so there it keeps its distance from its own place. */
export function draggedPlaces({ outline }: Layout, drags: Drag[]): [string, Point][] {
  return drags.flatMap(({ id, from, to }): [string, Point][] => {
    const now = placeOf(outline, id);
    if (!now) return [];
    return [[id, hasRows(outline) ? [to[0] + (now[0] - from[0]), to[1] + (now[1] - from[1])] : to]];
  });
}
