// Lets a page that holds this one in a frame, as the playground does, replace the drawing and hear of edits.
// `js/playground/view.ts` is the other side.

import { Camera } from "./camera.js";
import { Drawing } from "./drawing.js";
import { fitAll, showsAll } from "./fit.js";
import { Graph } from "./graph.js";
import { byId } from "./panels.js";

/** @typedef {import("./editor.js").Editor} Editor */

/** A drawing that has shrunk below this share of the screen is fitted anew. */
const LEAST_SHARE = 0.5;

/** @param {Editor} editor */
export function awaitHost(editor) {
  window.attachHost = (host) => {
    editor.host = host;
    return {
      show: (graph, looks, view) => showAnother(editor, graph, JSON.parse(looks), view),
      allowUndo: (isAllowed) => (byId("undo").disabled = !isAllowed),
      marksCrossings: () => editor.screen.showsCrossings,
      pixelOf: (name) => editor.screen.frame.pixel(editor.graph.find(name)),
    };
  };
}

/**
 * @param {Editor} editor @param {string} text @param {object} looks
 * @param {"fit" | "follow" | "keep"} view With "follow", a view of the whole drawing stays one.
 */
function showAnother(editor, text, looks, view) {
  // The host hears of the move when it ends, and then shows a drawing that has it.
  if (editor.drawing.held !== null) return;
  const graph = new Graph(text, looks);
  const [drawing, camera, fitted] = [new Drawing(graph.data, looks), new Camera(looks), new Camera(looks)];
  camera.continueFrom(editor.camera);
  fitted.size = camera.size;
  fitAll(drawing, fitted);
  const hasOutgrown = () => !showsAll(drawing, camera) || camera.zoom < LEAST_SHARE * fitted.zoom;
  const follows = view === "follow" && showsAll(editor.drawing, editor.camera);
  const mustFit = view === "fit" || (follows && (editor.isFitted ? hasOutgrown() : !showsAll(drawing, camera)));
  editor.replace(graph, drawing, mustFit ? fitted : camera);
  editor.isFitted ||= mustFit;
}
