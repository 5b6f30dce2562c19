// The two ways in which a drawing catches up with the user: it follows the text, and it takes a new edge.

import { FaryError } from "../src/error.js";
import { withEdge } from "./edge-text.js";
import type { Engine } from "./engine.js";
import {
  edgeKey, edgeKeys, type Ends, hasRows, isLaidOut, type Layout, type Outline, placeOf, withoutProofs, type Work,
} from "./work.js";

export type LaidOutWork = Work & { layout: Layout };

export interface Step {
  work: LaidOutWork;
  /** What happened, for the user. */
  remarks: string[];
  /** Whether the drawing owes nothing to the one before. */
  isFresh: boolean;
}

/** So many new vertices at once are an edit, however small the graph was. */
const FEW_VERTICES = 10;

/** Lays the text out, where it can without moving what was there before. */
export async function followText(engine: Engine, work: Work): Promise<Step> {
  const { layout: before, source, choices } = work;
  if (before && isLaidOut(work)) return { work: { ...work, layout: before }, remarks: [], isFresh: false };
  const steady = before && !work.isAfresh ? await steadyLayout(engine, { ...work, layout: before }) : undefined;
  const layout = steady ?? await engine.layOut(source, choices);
  const isSame = before !== undefined && isSameDrawing(before.outline, layout.outline);
  const [drags, insertions] = [steady ? work.drags : [], isSame ? work.insertions : withoutProofs(work.insertions)];
  return { work: { ...work, layout, drags, insertions, isAfresh: false }, remarks: [], isFresh: !steady };
}

/** Undefined if the text is another graph, or wants another kind of drawing. */
async function steadyLayout(engine: Engine, work: LaidOutWork): Promise<Layout | undefined> {
  const { layout: before, source, choices } = work;
  const hasOtherAim = choices.direction !== before.choices.direction || choices.goal !== before.choices.goal;
  if (hasOtherAim || !isEditOf(before.outline, await engine.outline(source))) return undefined;
  // A dragged vertex stands in no row, so rows go on from their own drawing.
  const previous = hasRows(before.outline) ? before.file : await engine.file(work);
  const layout = await engine.layOut(source, choices, previous).catch(ignoreRefusal);
  const isSameKind = layout?.outline.direction === before.outline.direction && hasRows(layout.outline) === hasRows(before.outline);
  return isSameKind ? layout : undefined;
}

function isEditOf(before: Outline, after: Outline): boolean {
  const [ids, edges] = [new Set(before.ids), new Set(edgeKeys(before))];
  const keptIds = after.ids.filter((id) => ids.has(id)).length;
  const keptEdges = edgeKeys(after).filter((key) => edges.has(key)).length;
  const isMostlyOld = after.ids.length - keptIds <= Math.max(keptIds, FEW_VERTICES);
  return keptIds > 0 && isMostlyOld && 2 * (keptEdges + 1) >= Math.min(edges.size, after.edges.length);
}

function isSameDrawing(one: Outline, other: Outline): boolean {
  const spelled = (outline: Outline): string => {
    const places = outline.ids.map((id, vertex) => JSON.stringify([id, outline.places[vertex]]));
    return JSON.stringify([places.sort(), edgeKeys(outline).sort(), outline.edgeShape]);
  };
  return spelled(one) === spelled(other);
}

/** Writes an edge into the text, and adds it to the drawing. */
export async function insertEdge(engine: Engine, work: LaidOutWork, ends: Ends): Promise<Step> {
  const { outline, choices, notes } = work.layout;
  const has = (isDirected: boolean): boolean => edgeKeys(outline, isDirected).includes(edgeKey(ends, isDirected));
  if (!ends.every((id) => placeOf(outline, id))) {
    return { work, remarks: [`No edge was inserted, as the text no longer has both ${ends.join(" and ")}.`], isFresh: false };
  }
  if (has(outline.isDirected)) return { work, remarks: [`${ends.join(" and ")} are already joined.`], isFresh: false };

  const { source, remarks } = await withEdge(engine, work.source, ends);
  const others = work.insertions.filter((other) => edgeKey(other.ends) !== edgeKey(ends));
  const isStraight = outline.edgeShape === null;
  const inserted = isStraight && !has(false) ? await engine.insert(work, ends).catch(ignoreRefusal) : undefined;
  if (inserted && inserted.outline.edges.length > outline.edges.length) {
    const { summary, ...drawing } = inserted;
    const insertions = [...others, { ends, optimum: drawing.outline.isOptimal ? drawing.outline.crossed : null }];
    // The page gives the count of all crossings.
    remarks.unshift(summary.replace(/; \d+ crossings? in all/, ""), ...drawing.notes);
    return { work: { ...work, source, insertions, layout: { ...drawing, source, choices, notes } }, remarks, isFresh: false };
  }
  const step = await followText(engine, { ...work, source, insertions: [...others, { ends, optimum: null }] });
  const why = isStraight ? "" : " Only straight edges get one.";
  return { ...step, remarks: [`The new edge was placed by a search, without a proof.${why}`, ...remarks] };
}

function ignoreRefusal(error: unknown): undefined {
  if (error instanceof FaryError) return undefined;
  throw error;
}
