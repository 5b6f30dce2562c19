// Writes a new edge into the user's text, in the manner of its format, and leaves the rest as it is.
// A spelling counts only if fary then reads the same graph with just that edge more.

import { FaryError } from "../src/error.js";
import type { Engine } from "./engine.js";
import { edgeKey, edgeKeys, type Ends, type Outline, type Source } from "./work.js";

/** A comment may hold a closing bracket too, so a few are tried, from the last one back. */
const MOST_PLACES = 4;
const DOT_KEYWORDS = /^(node|edge|graph|digraph|subgraph|strict)$/i;

type Speller = (text: string, ends: Ends, outline: Outline) => string[];

const SPELLERS: Record<string, Speller> = {
  dot: (text, ends, { isDirected }) => before(text, /\}/g, ends.map(dotId).join(isDirected ? " -> " : " -- ")),
  mermaid(text, ends, { isDirected }) {
    const link = ends.join(isDirected ? " --> " : " --- ");
    return [...before(text, /^(```|~~~|:::)\s*$/gm, link), appended(text, link)];
  },
  json(text, ends) {
    const asNumbers = ends.map((id) => (/^-?\d+$/.test(id) ? id : JSON.stringify(id)));
    const spellings = new Set([asNumbers, ends.map((id) => JSON.stringify(id))].map(([source, target]) =>
      `{"source": ${source}, "target": ${target}}`));
    return [...spellings].flatMap((edge) => inJsonList(text, edge));
  },
  graphml: (text, ends) => before(text, /<\/graph>/g, `<edge ${xmlEnds(ends)}/>`),
  gexf: (text, ends) => before(text, /<\/edges>/g, `<edge id="${escaped(ends.join("-"))}" ${xmlEnds(ends)}/>`),
  gml: (text, [source, target]) => before(text, /\]/g, `edge [ source ${source} target ${target} ]`),
  arrows: (text, ends, { isDirected }) => rows(text, ends, [isDirected ? " -> " : " -- "]),
};

export async function withEdge(engine: Engine, source: Source, ends: Ends): Promise<{ source: Source; remarks: string[] }> {
  const old = await engine.outline(source);
  for (const text of typeof source === "string" ? (SPELLERS[old.format] ?? inTable)(source, ends, old) : []) {
    try {
      if (hasJustOneMore(old, await engine.outline(text), ends)) return { source: text, remarks: [] };
    } catch (error) {
      if (!(error instanceof FaryError)) throw error;
    }
  }
  const { text, notes } = await engine.rewritten(source, ends);
  if (typeof source !== "string") return { source: new TextEncoder().encode(text), remarks: notes };
  return { source: text, remarks: ["The text was written anew to hold the edge. Undo brings the old one back.", ...notes] };
}

function hasJustOneMore(old: Outline, now: Outline, ends: Ends): boolean {
  const spelled = ({ format, ids, isDirected }: Outline, keys: string[]): string =>
    JSON.stringify([format, isDirected, ids.toSorted(), keys.sort()]);
  return spelled(old, [...edgeKeys(old, true), edgeKey(ends, true)]) === spelled(now, edgeKeys(now, true));
}

function inTable(text: string, ends: Ends): string[] {
  const lastRow = text.trimEnd().split("\n").at(-1) ?? "";
  if (lastRow.startsWith("|")) {
    return [appended(text, `| ${ends.join(" | ")} |${" |".repeat(Math.max(lastRow.split("|").length - 4, 0))}`)];
  }
  const delimiter = ["\t", ",", ";", ": "].find((sign) => lastRow.includes(sign)) ?? " ";
  const emptyFields = delimiter.includes(" ") ? 0 : Math.max(lastRow.split(delimiter).length - 2, 0);
  return [...rows(text, ends, [delimiter], delimiter.repeat(emptyFields)), ...rows(text, ends, [delimiter, " "])];
}

/** With bare names first, and then with quotes round those that are no plain words. */
function rows(text: string, ends: Ends, delimiters: string[], rest = ""): string[] {
  const spellings = [ends, ends.map((id) => (/^\w+$/.test(id) ? id : `"${id.replaceAll('"', '""')}"`))];
  return delimiters.flatMap((delimiter) => spellings.map((names) => appended(text, names.join(delimiter) + rest)));
}

function appended(text: string, line: string): string {
  const body = text.replace(/\n\s*$/, "");
  return `${body}\n${lastIndent(body)}${line}\n`;
}

/** The statement before each of the last closing marks. It gets its own line if the mark has one. */
function before(text: string, closing: RegExp, statement: string): string[] {
  return [...text.matchAll(closing)].slice(-MOST_PLACES).reverse().map(({ index }) => {
    const body = text.slice(0, index).trimEnd();
    const gap = text.slice(body.length, index);
    if (gap.includes("\n")) return `${body}\n${lastIndent(body)}${statement}${text.slice(body.length)}`;
    const separator = text[index] === "}" && !/[;{]$/.test(body) ? "; " : " ";
    return body + separator + statement + text.slice(body.length);
  });
}

function inJsonList(text: string, edge: string): string[] {
  return [...text.matchAll(/"(edges|links)"\s*:\s*\[/g)].slice(-MOST_PLACES).map(({ index, 0: opening }) => {
    const end = closingBracket(text, index + opening.length);
    const body = text.slice(0, end).trimEnd();
    const space = text.slice(body.length, end).includes("\n") ? `\n${lastIndent(body)}` : " ";
    return (body.endsWith("[") ? body + edge : `${body},${space}${edge}`) + text.slice(body.length);
  });
}

/** Where the JSON list ends whose entries begin at `start`. */
function closingBracket(text: string, start: number): number {
  let depth = 1;
  for (const { index, 0: token } of text.slice(start).matchAll(/"(?:[^"\\]|\\.)*"|[[\]]/g)) {
    if (token === "[") depth++;
    if (token === "]" && --depth === 0) return start + index;
  }
  return text.length;
}

function lastIndent(text: string): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n") + 1))?.[0] ?? "";
}

function dotId(id: string): string {
  return /^([A-Za-z_]\w*|\d+)$/.test(id) && !DOT_KEYWORDS.test(id) ? id : `"${id.replaceAll('"', '\\"')}"`;
}

function xmlEnds([source, target]: Ends): string {
  return `source="${escaped(source)}" target="${escaped(target)}"`;
}

function escaped(text: string): string {
  return text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
