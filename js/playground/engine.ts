// What the playground asks of fary.

import packed from "embedded:full.wasm";

import { queueFor } from "../src/browser-queue.js";
import type { Request } from "../src/messages.js";
import type { Watchers } from "../src/queue.js";
import { send, textOf } from "../src/request.js";
import {
  type Choices, type Drag, draggedPlaces, edgeKey, edgeKeys, type Ends, type Insertion, type Layout, type Outline, type Source,
} from "./work.js";

/** All that decides what a picture shows. */
export interface Scene {
  layout: Layout;
  drags: Drag[];
  insertions: Insertion[];
}

interface Answer {
  outputs: string[];
  summary: string;
  notes: string[];
}

const queue = queueFor("full", () => Promise.resolve({ default: packed }));
const queues = { layout: queue, full: queue };

export class Engine {
  readonly #watchers: Watchers;

  constructor(watchers: Watchers = {}) {
    this.#watchers = watchers;
  }

  async outline(source: Source): Promise<Outline> {
    return parseOutline((await this.#ask("read", source, {}, [])).outputs[0]);
  }

  /** The graph with one more edge, as fary writes it. */
  async rewritten(source: Source, join: Ends): Promise<{ text: string; notes: string[] }> {
    const { outputs: [, text = ""], notes } = await this.#ask("read", source, { join }, []);
    return { text, notes };
  }

  async layOut(source: Source, choices: Choices, previous?: string): Promise<Layout> {
    const options = {
      layout: true,
      previous,
      direction: choices.direction || undefined,
      edges: choices.edges || undefined,
      // To name a goal asks for straight edges.
      goal: choices.goal === "crossings" && mayBeStraight(choices) ? choices.goal : undefined,
    };
    const { outputs: [file = "", outline], notes } = await this.#ask("draw", source, options, ["portable", "outline"]);
    return { source, choices, file, outline: parseOutline(outline), notes };
  }

  /** Adds a straight edge to the drawing on the screen, and moves few vertices and no dragged one. */
  async insert(scene: Scene, [source, target]: Ends): Promise<Omit<Layout, "source" | "choices"> & { summary: string }> {
    const pin = draggedPlaces(scene.layout, scene.drags).map(([id]) => id);
    const options = { source, target, move: "few", pin };
    const answer = await this.#ask("insert", await this.file(scene), options, ["portable", "outline"]);
    const [file = "", outline] = answer.outputs;
    return { file, outline: parseOutline(outline), notes: answer.notes, summary: answer.summary };
  }

  /** The drawing with its drags. */
  async file(scene: Scene): Promise<string> {
    if (scene.drags.length === 0) return scene.layout.file;
    return (await this.picture(scene, "portable")).text;
  }

  async picture(scene: Scene, format: string, markCrossings = false): Promise<{ text: string; notes: string[] }> {
    const present = new Set(edgeKeys(scene.layout.outline));
    const marked = scene.insertions.filter(({ ends }) => present.has(edgeKey(ends)));
    const insertions = marked.map(({ ends, optimum }) => [ends, optimum !== null]);
    const options = { places: draggedPlaces(scene.layout, scene.drags), insertions, markCrossings };
    const { outputs: [text = ""], notes } = await this.#ask("arrange", scene.layout.file, options, [format]);
    return { text, notes };
  }

  async #ask(command: Request["command"], input: Source, options: object, formats: string[]): Promise<Answer> {
    const asked = { ...options, ...this.#watchers, onNote: () => undefined };
    const { outputs, summary, notes } = await send(queues, command, input, asked, formats);
    return { outputs: outputs.map(textOf), summary, notes };
  }
}

export function mayBeStraight({ edges }: Choices): boolean {
  return edges === "" || edges === "straight";
}

function parseOutline(text = ""): Outline {
  return JSON.parse(text) as Outline;
}
