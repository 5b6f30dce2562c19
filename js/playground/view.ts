// The picture: fary's interactive page in a frame. That is loaded once, and then handed each new drawing.
// `crates/fary-pictures/src/page/script/host.js` is the other side.

import { byId } from "./elements.js";
import type { Ends, Point } from "./work.js";

/** What the page tells and asks the playground. Vertices go by their ids. */
export interface Host {
  /** The user has picked the first end of a new edge, or let go of it. */
  begin(label: string | null): void;
  join(source: string, target: string): void;
  move(id: string, to: Point): void;
  undo(): void;
  redo(): void;
  count(text: string): void;
  /** What is proven of an inserted edge that now has so many crossings. */
  remarkOn(ends: Ends, crossings: number): string;
}

/** Whether the view is fitted to a new drawing, follows it if it outgrows the screen, or stays. */
export type Framing = "fit" | "follow" | "keep";

interface Page {
  show(graph: string, looks: string, framing: Framing): void;
  allowUndo(isAllowed: boolean): void;
  marksCrossings(): boolean;
}

const frame = byId("page", HTMLIFrameElement);
const oldMark = byId("old", HTMLElement);

export class View {
  readonly #host: Host;
  readonly #onLoad: (inner: Document) => void;
  #loading: Promise<Page> | undefined;
  #page: Page | undefined;
  #canUndo = false;

  constructor(host: Host, onLoad: (inner: Document) => void) {
    this.#host = host;
    this.#onLoad = onLoad;
  }

  get marksCrossings(): boolean {
    return this.#page?.marksCrossings() ?? false;
  }

  async show(html: string, framing: Framing): Promise<void> {
    const page = (this.#page ??= await (this.#loading ??= this.#load(html)));
    page.show(dataOf(html, "graph"), dataOf(html, "looks"), framing);
    page.allowUndo(this.#canUndo);
  }

  allowUndo(isAllowed: boolean): void {
    this.#canUndo = isAllowed;
    this.#page?.allowUndo(isAllowed);
  }

  /** Marks the picture as one of an earlier text. */
  setOld(isOld: boolean): void {
    oldMark.hidden = !isOld || !this.#page;
    frame.classList.toggle("old", isOld);
  }

  async #load(html: string): Promise<Page> {
    await new Promise((loaded) => Object.assign(frame, { onload: loaded, srcdoc: html }));
    const inner = frame.contentWindow as Window & { attachHost(host: Host): Page };
    this.#onLoad(inner.document);
    return inner.attachHost(this.#host);
  }
}

/** The page's data holds no `<`, so the next one ends it. */
function dataOf(html: string, id: string): string {
  const opening = `<script id="${id}" type="application/json">`;
  const start = html.indexOf(opening) + opening.length;
  return html.slice(start, html.indexOf("<", start));
}
