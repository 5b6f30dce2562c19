// The playground's controls. The drawing itself is fary's interactive page, in a frame.

import examples from "embedded:examples";

import type { Input, LayoutOptions } from "../src/types.js";
import { connect, layOut, type Shown, svgOf } from "./drawings.js";

const EXAMPLES = JSON.parse(examples) as Record<string, string>;
/** A text area is slow with more, so a larger file is drawn but not shown. */
const MOST_BYTES_SHOWN = 500_000;

function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
  return element;
}

const source = byId("source", HTMLTextAreaElement);
const example = byId("example", HTMLSelectElement);
const direction = byId("direction", HTMLSelectElement);
const goal = byId("goal", HTMLSelectElement);
const chooser = byId("file", HTMLInputElement);
const stop = byId("stop", HTMLButtonElement);
const download = byId("download", HTMLButtonElement);
const progress = byId("progress", HTMLProgressElement);
const frame = byId("page", HTMLIFrameElement);

/** A file that the text area cannot hold. */
let unshownFile: Uint8Array | undefined;
let shown: Shown | undefined;
let firstEnd: number | undefined;
let running: AbortController | undefined;

function say(status: string, notes: string[] = [], hasFailed = false): void {
  Object.assign(byId("status", HTMLElement), { textContent: status, className: hasFailed ? "failed" : "" });
  const items = notes.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
  byId("notes", HTMLElement).replaceChildren(...items);
}

function setFirstEnd(vertex: number | undefined): void {
  firstEnd = vertex;
  const node = vertex === undefined ? undefined : shown?.drawing.nodes[vertex];
  byId("hint", HTMLElement).textContent = node
    ? `Now click the vertex to join to ${node.label ?? node.id}.`
    : "Click two vertices to insert an edge.";
}

async function work(task: (options: LayoutOptions) => Promise<Shown>): Promise<void> {
  running?.abort();
  const mine = (running = new AbortController());
  stop.disabled = progress.hidden = false;
  progress.removeAttribute("value");
  say("Drawing…");
  try {
    shown = await task({
      direction: (direction.value || undefined) as LayoutOptions["direction"],
      goal: goal.value as LayoutOptions["goal"],
      signal: mine.signal,
      onProgress: ({ done, crossings }) => {
        if (done !== undefined) progress.value = done;
        if (crossings !== undefined) say(`Drawing… crossings so far: ${crossings}`);
      },
    });
    frame.srcdoc = shown.page;
    download.disabled = false;
    say(shown.summary, shown.notes);
  } catch (error) {
    if (running !== mine) return;
    if (mine.signal.aborted) say("Stopped.");
    else say(error instanceof Error ? error.message : String(error), [], true);
  }
  running = undefined;
  stop.disabled = progress.hidden = true;
  setFirstEnd(undefined);
}

function draw(): void {
  const input: Input = unshownFile ?? source.value;
  void work((options) => layOut(input, options));
}

function pick(vertex: number | null): void {
  const [from, before] = [firstEnd, shown];
  if (running || !before) return;
  if (vertex === null || vertex === from) setFirstEnd(undefined);
  else if (from === undefined) setFirstEnd(vertex);
  else void work((options) => connect(before, [from, vertex], options));
}

async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = bytes.length > MOST_BYTES_SHOWN ? undefined : new TextDecoder().decode(bytes);
  const isPlainText = text !== undefined && !text.includes("\0") && !text.includes("\uFFFD");
  unshownFile = isPlainText ? undefined : bytes;
  source.value = isPlainText ? text : "";
  if (!isPlainText) source.placeholder = file.name;
  example.value = chooser.value = "";
  draw();
}

function showExample(): void {
  unshownFile = undefined;
  source.value = EXAMPLES[example.value] ?? "";
  direction.value = "";
  draw();
}

function acceptDrops(target: Document): void {
  target.addEventListener("dragover", (event) => event.preventDefault());
  target.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (file) event.preventDefault();
    void open(file);
  });
}

async function save(drawing: Shown): Promise<void> {
  const href = URL.createObjectURL(new Blob([await svgOf(drawing)], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "drawing.svg" }).click();
  // The browser reads the file after the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

byId("controls", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  draw();
});
byId("open", HTMLButtonElement).addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => void open(chooser.files?.[0]));
source.addEventListener("input", (event) => {
  unshownFile = undefined;
  example.value = "";
  if (event instanceof InputEvent && event.inputType === "insertFromPaste") draw();
});
source.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && draw());
for (const choice of [direction, goal]) choice.addEventListener("change", draw);
example.addEventListener("change", showExample);
stop.addEventListener("click", () => running?.abort());
download.addEventListener("click", () => shown && void save(shown).catch((error) => say(String(error), [], true)));
frame.addEventListener("load", () => {
  const inner = frame.contentDocument;
  if (!inner) return;
  inner.addEventListener("pick", (event) => pick((event as CustomEvent<{ vertex: number | null }>).detail.vertex));
  acceptDrops(inner);
});
acceptDrops(document);

example.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
example.selectedIndex = 1;
showExample();
