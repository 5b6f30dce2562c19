// Holds the user's work and its history, and keeps the picture catching up with it.

import type { Progress } from "../src/types.js";
import { Engine, type Scene } from "./engine.js";
import { followText, insertEdge, type Step } from "./steps.js";
import { hasSameInput, isLaidOut, type Work } from "./work.js";

/** A pause in typing after which the text is drawn, and a longer one that ends a step of undo. */
const [TYPING_MILLISECONDS, BURST_MILLISECONDS] = [120, 1000];
/** To end a run costs a new worker, so one that is no longer wanted gets this long to finish. */
const PATIENCE_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 25;
const MOST_UNDONE = 200;

export interface Outcome {
  /** Why the picture is not of the text. */
  trouble?: { message: string; isError: boolean };
  remarks: string[];
  notes: string[];
}

export interface Listener {
  onWork(work: Work, canUndo: boolean): void;
  onBusy(): void;
  onProgress: (progress: Progress) => void;
  onPicture(page: string, scene: Scene, isFresh: boolean): Promise<void>;
  onIdle(outcome: Outcome): void;
}

export class Workbench {
  readonly #listener: Listener;
  #work: Work;
  #past: Work[] = [];
  #future: Work[] = [];
  #lastTyped = -Infinity;
  #timer: number | undefined;
  #running: { controller: AbortController; started: number } | undefined;
  #shown: { scene: Scene; name: string; notes: string[] } | undefined;
  /** Whether a drag has changed the page since it got that scene. */
  #isPageEdited = false;
  /** The last input that gave no drawing. It is tried again only on request. */
  #failed: { work: Work; trouble: Outcome["trouble"] } | undefined;

  constructor(work: Work, listener: Listener) {
    this.#work = work;
    this.#listener = listener;
    this.#set(work);
  }

  get work(): Work {
    return this.#work;
  }

  /** What the screen shows, with any drag that has not been drawn properly yet. */
  get scene(): Scene | undefined {
    const { layout, drags, insertions } = this.#work;
    return layout ? { layout, drags, insertions } : this.#shown?.scene;
  }

  change(changes: Partial<Work>, { isTyping = false } = {}): void {
    const continuesBurst = isTyping && performance.now() - this.#lastTyped < BURST_MILLISECONDS;
    if (!continuesBurst) this.#past = [...this.#past.slice(-MOST_UNDONE), this.#work];
    this.#future = [];
    this.#lastTyped = isTyping ? performance.now() : -Infinity;
    if (changes.drags) this.#isPageEdited = true;
    if (changes.isAfresh) this.#failed = undefined;
    this.#set({ ...this.#work, ...changes }, isTyping ? TYPING_MILLISECONDS : 0);
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  draw(): void {
    this.#failed = undefined;
    this.#set({ ...this.#work });
  }

  stop(): void {
    this.#running?.controller.abort();
    this.#running = undefined;
    const work = { ...this.#work, wanted: [], isAfresh: false };
    this.#failed = { work, trouble: { message: "Stopped.", isError: false } };
    this.#set(work);
  }

  #travel(from: Work[], to: Work[]): void {
    const work = from.pop();
    if (!work) return;
    to.push(this.#work);
    this.#lastTyped = -Infinity;
    this.#set(work);
  }

  #set(work: Work, delay = 0): void {
    this.#work = work;
    this.#listener.onWork(work, this.#past.length > 0);
    this.#listener.onBusy();
    this.#startAfter(delay);
  }

  #startAfter(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#run(), delay);
  }

  async #run(): Promise<void> {
    if (this.#running && performance.now() - this.#running.started < PATIENCE_MILLISECONDS) {
      return this.#startAfter(RETRY_MILLISECONDS);
    }
    this.#running?.controller.abort();
    const run = (this.#running = { controller: new AbortController(), started: performance.now() });
    const [asked, { signal }] = [this.#work, run.controller];
    const isWanted = (): boolean => this.#work === asked && !signal.aborted;
    const engine = new Engine({ signal, onProgress: this.#listener.onProgress });
    try {
      const { work, trouble, remarks, isFresh } = await this.#catchUp(engine, asked);
      const { layout, drags, insertions, name } = work;
      const scene = layout && { layout, drags, insertions };
      const page = scene && isWanted() && !this.#isShown(scene) ? await engine.picture(scene, "html") : undefined;
      if (!isWanted()) return;
      this.#work = work;
      if (trouble?.isError) this.#failed = { work, trouble };
      this.#listener.onWork(work, this.#past.length > 0);
      if (scene && page) {
        // An example that becomes a draft changes its name, but keeps its layout or follows it.
        const isOther = isFresh || (this.#shown?.name !== name && !this.#continuesShown(asked));
        this.#shown = { scene, name, notes: page.notes };
        this.#isPageEdited = false;
        await this.#listener.onPicture(page.text, scene, isOther);
      }
      const notes = trouble ? [] : [...layout?.notes ?? [], ...this.#shown?.notes ?? []];
      if (this.#work === work) this.#listener.onIdle({ trouble, remarks, notes });
    } catch (error) {
      if (isWanted()) this.#listener.onIdle({ trouble: troubleOf(error), remarks: [], notes: [] });
    } finally {
      if (this.#running === run) this.#running = undefined;
    }
  }

  /** After a failure the work keeps its old layout, in which the user may go on dragging. */
  async #catchUp(engine: Engine, asked: Work): Promise<Omit<Step, "work"> & { work: Work; trouble?: Outcome["trouble"] }> {
    const unchanged = { work: { ...asked, wanted: [], isAfresh: false }, remarks: [], isFresh: false };
    const failed = this.#failed;
    if (failed && (failed.work === asked || (!isLaidOut(asked) && hasSameInput(asked, failed.work)))) {
      return { ...unchanged, trouble: failed.trouble };
    }
    if (typeof asked.source === "string" && asked.source.trim() === "") {
      return { ...unchanged, trouble: { message: "Type or paste a graph.", isError: false } };
    }
    try {
      let step = await followText(engine, { ...asked, wanted: [] });
      for (const ends of asked.wanted) {
        const next = await insertEdge(engine, step.work, ends);
        step = { ...next, isFresh: step.isFresh || next.isFresh };
      }
      return step;
    } catch (error) {
      return { ...unchanged, trouble: troubleOf(error) };
    }
  }

  #isShown({ layout, drags, insertions }: Scene): boolean {
    const shown = this.#shown?.scene;
    return !this.#isPageEdited && shown?.layout === layout && shown.drags === drags && shown.insertions === insertions;
  }

  #continuesShown({ layout }: Work): boolean {
    return layout === this.#shown?.scene.layout;
  }
}

function troubleOf(error: unknown): Outcome["trouble"] {
  return { message: error instanceof Error ? error.message : String(error), isError: true };
}
