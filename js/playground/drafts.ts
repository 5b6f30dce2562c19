// Keeps the user's graphs in the browser's storage. An example becomes a draft with its first edit.

import examples from "embedded:examples";

import { newWork, type Work } from "./work.js";

export const EXAMPLES: Record<string, string> = { ...JSON.parse(examples) as Record<string, string>, "New, empty": "" };

// Each draft has keys of its own, so that two tabs with different drafts do not overwrite each other.
const [TEXT, DRAWING, CURRENT] = ["fary:text:", "fary:drawing:", "fary:current"];

export function isExample(name: string): boolean {
  return Object.hasOwn(EXAMPLES, name);
}

export class Drafts {
  /** Those of this visit, which are here even if the browser stores nothing. */
  readonly #open = new Map<string, Work>();
  #last: Work | undefined;
  #isStored = true;

  /** Whether the text of the last `save` will outlast a reload. */
  get isStored(): boolean {
    return this.#isStored;
  }

  names(): string[] {
    const keys = withStorage((storage) => Object.keys(storage)) ?? [];
    const stored = keys.filter((key) => key.startsWith(TEXT)).map((key) => key.slice(TEXT.length));
    return [...new Set([...stored, ...this.#open.keys()])].sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  /** The name itself if it is free, or else with the first free number. */
  freeName(name?: string): string {
    const taken = new Set([...this.names(), ...Object.keys(EXAMPLES)]);
    if (name !== undefined && !taken.has(name)) return name;
    for (let number = name === undefined ? 1 : 2; ; number++) {
      const numbered = name === undefined ? `Draft ${number}` : `${name} (${number})`;
      if (!taken.has(numbered)) return numbered;
    }
  }

  /** What was open last, or else the first example. */
  latest(): Work {
    const name = withStorage((storage) => storage.getItem(CURRENT)) ?? "";
    return this.load(isExample(name) || this.names().includes(name) ? name : Object.keys(EXAMPLES)[0] ?? "");
  }

  load(name: string): Work {
    if (isExample(name)) return newWork(name, EXAMPLES[name] ?? "");
    const text = withStorage((storage) => storage.getItem(TEXT + name));
    const open = this.#open.get(name);
    // Another tab may have stored a newer text.
    if (open && (text === undefined || text === null || text === open.source)) return open;
    const drawing = withStorage((storage) => JSON.parse(storage.getItem(DRAWING + name) ?? "{}") as Partial<Work>);
    return { ...newWork(name, text ?? ""), ...drawing };
  }

  save(work: Work): void {
    const { name, source, choices, layout, drags, insertions } = work;
    const last = this.#last?.name === name ? this.#last : undefined;
    this.#last = work;
    withStorage((storage) => storage.setItem(CURRENT, name));
    if (isExample(name)) {
      this.#isStored = true;
      return;
    }
    const isEmpty = typeof source === "string" && source.trim() === "";
    if (isEmpty) this.#open.delete(name);
    else this.#open.set(name, work);
    if (source !== last?.source) this.#storeText(name, isEmpty || typeof source !== "string" ? undefined : source);
    this.#isStored ||= isEmpty;
    const isSame = last?.choices === choices && last.layout === layout && last.drags === drags && last.insertions === insertions;
    if (isSame || isEmpty || !this.#isStored) return;
    withStorage((storage) => {
      storage.removeItem(DRAWING + name);
      storage.setItem(DRAWING + name, JSON.stringify({ choices, layout, drags, insertions }));
    });
  }

  /** A text matters more than any drawing, so the drawings make room for it. */
  #storeText(name: string, text: string | undefined): void {
    const store = (storage: Storage): boolean => {
      if (text === undefined) for (const prefix of [TEXT, DRAWING]) storage.removeItem(prefix + name);
      else storage.setItem(TEXT + name, text);
      return text !== undefined;
    };
    const makeRoomAndStore = (storage: Storage): boolean => {
      for (const key of Object.keys(storage)) if (key.startsWith(DRAWING)) storage.removeItem(key);
      return store(storage);
    };
    this.#isStored = withStorage(store) ?? withStorage(makeRoomAndStore) ?? false;
  }
}

/** Undefined if the storage is forbidden, full or damaged. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
