// Starts the page.

import { Camera } from "./camera.js";
import { bindKeys, bindToolbar } from "./controls.js";
import { Drawing } from "./drawing.js";
import { Editor } from "./editor.js";
import { Graph } from "./graph.js";
import { awaitHost } from "./host.js";
import { byId } from "./panels.js";
import { bindPointer } from "./pointer.js";
import { Screen } from "./screen.js";

function start() {
  const canvas = byId("drawing");
  const looks = JSON.parse(byId("looks").textContent);
  const graph = new Graph(byId("graph").textContent, looks);
  const screen = new Screen(canvas, new Drawing(graph.data, looks), new Camera(looks));
  const editor = new Editor(graph, screen);
  bindPointer(canvas, editor);
  bindKeys(editor);
  bindToolbar(editor);
  awaitHost(editor);
  editor.report();
  screen.resize();
  editor.fit();
  new ResizeObserver(() => editor.resize()).observe(canvas);
  // In a frame, the focus is the outer page's to give.
  if (window.parent === window) canvas.focus({ focusVisible: false });
}

start();
