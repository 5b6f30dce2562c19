// The keyboard and the toolbar.

import { byId } from "./panels.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const [PAN_STEP, MOVE_STEP, ZOOM_STEP] = [60, 10, 1.3];

export function bindKeys(editor) {
  const commands = {
    "+": () => editor.zoom(ZOOM_STEP),
    "=": () => editor.zoom(ZOOM_STEP),
    "-": () => editor.zoom(1 / ZOOM_STEP),
    "0": () => editor.fit(),
    "/": () => byId("search").select(),
    n: () => editor.step(1),
    p: () => editor.step(-1),
    c: () => editor.markCrossings(!editor.screen.showsCrossings),
    u: () => editor.undo(),
    s: () => editor.save(),
    escape: () => editor.pick(null),
  };
  document.addEventListener("keydown", (event) => {
    if (event.target === byId("search")) return;
    if ((event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === "z") {
      event.preventDefault();
      return event.shiftKey ? editor.host?.redo() : editor.undo();
    }
    if (event.key === "Enter" && event.target === byId("drawing")) return editor.pick(editor.selected);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = event.target === byId("slider") ? undefined : ARROWS[event.key];
    const command = commands[event.key.toLowerCase()];
    if (direction && event.shiftKey) editor.nudge(direction.map((part) => part * MOVE_STEP));
    else if (direction) editor.pan(direction.map((part) => -part * PAN_STEP));
    else if (command) command();
    else return;
    event.preventDefault();
  });
  document.addEventListener("keyup", (event) => event.key === "Shift" && editor.release());
  window.addEventListener("blur", () => {
    editor.release();
    // Back in the host's text, the user needs neither half an edge nor a panel over the picture.
    if (editor.host) editor.pick(null);
  });
}

export function bindToolbar(editor) {
  for (const action of ["fit", "undo", "save"]) byId(action).addEventListener("click", () => editor[action]());
  byId("highlight").addEventListener("change", ({ target }) => editor.markCrossings(target.checked));
  byId("history").hidden = !editor.drawing.earlier;
  byId("slider").addEventListener("input", ({ target }) => editor.slide(target.valueAsNumber));
  byId("search").addEventListener("input", ({ target }) => editor.search(target.value.trim()));
  byId("search").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && editor.screen.matches.length > 0) editor.step(event.shiftKey ? -1 : 1);
    else if (event.key === "Escape") byId("drawing").focus();
    else return;
    event.preventDefault();
  });
}
