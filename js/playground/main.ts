// Joins the playground's controls and its picture to the workbench.

import { Drafts, EXAMPLES, isExample } from "./drafts.js";
import { byId } from "./elements.js";
import { Engine, mayBeStraight, type Scene } from "./engine.js";
import { acceptDrops, offerSvg, sourceOf } from "./files.js";
import { showBusy, showCounts, showOutcome, showProgress } from "./message-box.js";
import { showText, textArea } from "./text-pane.js";
import { type Host, View } from "./view.js";
import { edgeKey, isLaidOut, newWork, placeOf, withoutProofs, type Work } from "./work.js";
import { Workbench } from "./workbench.js";

const NOT_STORED = "The browser does not store this graph, so a reload will lose it.";

const graphs = byId("example", HTMLSelectElement);
const chooser = byId("file", HTMLInputElement);
const hint = byId("hint", HTMLElement);
const download = byId("download", HTMLButtonElement);
const unmark = byId("unmark", HTMLButtonElement);
const menus = {
  direction: byId("direction", HTMLSelectElement),
  edges: byId("edges", HTMLSelectElement),
  goal: byId("goal", HTMLSelectElement),
};
const usualHint = hint.textContent;

const drafts = new Drafts();
let shownName: string | undefined;
let shownScene: Scene | undefined;

const host: Host = {
  begin(label) {
    hint.textContent = label === null ? usualHint : `Now pick the vertex to join to ${label}. Esc cancels.`;
  },
  join: (source, target) => edit({ wanted: [...bench.work.wanted, [source, target]] }),
  move(id, to) {
    const { layout, drags, insertions } = bench.work;
    const from = layout && placeOf(layout.outline, id);
    const others = drags.filter((drag) => drag.id !== id);
    if (from) edit({ drags: [...others, { id, from, to: [...to] }], insertions: withoutProofs(insertions) });
  },
  undo: () => bench.undo(),
  redo: () => bench.redo(),
  count: showCounts,
  remarkOn(ends, crossings) {
    const optimum = shownScene?.insertions.find((insertion) => edgeKey(insertion.ends) === edgeKey(ends))?.optimum ?? null;
    if (optimum === null) return "no proof for this drawing";
    return optimum === crossings ? "proven optimal" : `it was proven optimal with ${optimum} when inserted`;
  },
};
const view = new View(host, (inner) => acceptDrops(inner, (file) => void open(file)));

const bench: Workbench = new Workbench(drafts.latest(), {
  onWork(work, canUndo) {
    drafts.save(work);
    showWork(work);
    view.allowUndo(canUndo);
  },
  onBusy: showBusy,
  onProgress: showProgress,
  onPicture(page, scene, isFresh) {
    const isSameLayout = shownScene?.layout === scene.layout;
    shownScene = scene;
    download.disabled = false;
    return view.show(page, isFresh ? "fit" : isSameLayout ? "keep" : "follow");
  },
  onIdle(outcome) {
    view.setOld(!isLaidOut(bench.work) || outcome.trouble?.isError === true);
    showOutcome(drafts.isStored ? outcome : { ...outcome, notes: [...outcome.notes, NOT_STORED] });
  },
});

/** A change that is worth keeping, and so makes a draft of an example. */
function edit(changes: Partial<Work>, how?: { isTyping: boolean }): void {
  if (isExample(bench.work.name)) changes.name = shownName = drafts.freeName();
  bench.change(changes, how);
}

function switchTo(work: Work): void {
  bench.change({ layout: undefined, ...work });
}

function showWork({ name, source, choices, insertions }: Work): void {
  const isEdit = name === shownName;
  if (typeof source === "string") showText(source, { isEdit });
  else showText("", { placeholder: `${name} is drawn, but is too large to show here, or is not text.` });
  shownName = name;
  menus.direction.value = choices.direction;
  menus.edges.value = choices.edges;
  menus.goal.value = choices.goal;
  menus.goal.disabled = !mayBeStraight(choices);
  unmark.hidden = insertions.length === 0;
  listGraphs(name);
}

function listGraphs(current: string): void {
  const own = [...new Set([...drafts.names(), ...isExample(current) ? [] : [current]])];
  const [listed, wanted] = [Array.from(graphs.options, ({ value }) => value), [...own, ...Object.keys(EXAMPLES)]];
  // To rebuild the list would close it under the user's hand.
  if (listed.join("\n") !== wanted.join("\n")) {
    const groups = Object.entries({ "Your drafts": own, Examples: Object.keys(EXAMPLES) }).filter(([, names]) => names.length > 0);
    graphs.replaceChildren(...groups.map(([label, names]) => {
      const group = Object.assign(document.createElement("optgroup"), { label });
      group.append(...names.map((name) => new Option(name, name)));
      return group;
    }));
  }
  graphs.value = current;
}

async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  const source = await sourceOf(file);
  chooser.value = "";
  switchTo(newWork(drafts.freeName(file.name), source));
}

async function save(): Promise<void> {
  try {
    if (bench.scene) offerSvg((await new Engine().picture(bench.scene, "svg", view.marksCrossings)).text);
  } catch (error) {
    showOutcome({ trouble: { message: String(error), isError: true }, remarks: [], notes: [] });
  }
}

function onShortcut(event: KeyboardEvent): void {
  const commands: Record<string, () => void> = {
    enter: () => bench.draw(),
    z: () => (event.shiftKey ? bench.redo() : bench.undo()),
    y: () => bench.redo(),
  };
  const command = (event.ctrlKey || event.metaKey) && !event.altKey ? commands[event.key.toLowerCase()] : undefined;
  if (!command) return;
  event.preventDefault();
  command();
}

/** The browser's own history of the text knows nothing of drags and insertions. */
function onBeforeInput(event: InputEvent): void {
  if (!event.inputType.startsWith("history")) return;
  event.preventDefault();
  if (event.inputType === "historyUndo") bench.undo();
  else bench.redo();
}

textArea.addEventListener("input", () => edit({ source: textArea.value }, { isTyping: true }));
textArea.addEventListener("beforeinput", onBeforeInput);
document.addEventListener("keydown", onShortcut);
for (const [choice, menu] of Object.entries(menus)) {
  menu.addEventListener("change", () => bench.change({ choices: { ...bench.work.choices, [choice]: menu.value } }));
}
graphs.addEventListener("change", () => switchTo(drafts.load(graphs.value)));
byId("open", HTMLButtonElement).addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => void open(chooser.files?.[0]));
byId("draw", HTMLButtonElement).addEventListener("click", () => bench.draw());
byId("afresh", HTMLButtonElement).addEventListener("click", () => bench.change({ isAfresh: true }));
byId("stop", HTMLButtonElement).addEventListener("click", () => bench.stop());
unmark.addEventListener("click", () => edit({ insertions: [] }));
download.addEventListener("click", () => void save());
acceptDrops(document, (file) => void open(file));
