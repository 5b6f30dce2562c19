// The words below the text: counts, errors and notes. The user's text only ever enters them as text content.

import type { Progress } from "../src/types.js";
import { inOwnTerms } from "./advice.js";
import { byId } from "./elements.js";
import { jumpTo, markLine } from "./text-pane.js";
import type { Outcome } from "./workbench.js";

/** A drawing that is quicker than this shows no sign of work, which would only flicker. */
const QUIET_MILLISECONDS = 300;
const PLACE = /^(.*?)\b(line (\d+)(?:, column (\d+))?)(.*)$/s;

const status = byId("status", HTMLElement);
const progress = byId("progress", HTMLProgressElement);
const stop = byId("stop", HTMLButtonElement);

let counts = "";
let showsCounts = false;
let busyTimer: number | undefined;

/** The numbers come from the picture itself, so the two never differ. */
export function showCounts(text: string): void {
  counts = text;
  if (showsCounts) status.textContent = counts;
}

export function showBusy(): void {
  document.body.ariaBusy = "true";
  busyTimer ??= window.setTimeout(() => {
    progress.removeAttribute("value");
    stop.disabled = progress.hidden = showsCounts = false;
    Object.assign(status, { textContent: "Drawing…", className: "" });
  }, QUIET_MILLISECONDS);
}

export function showProgress({ done, crossings }: Progress): void {
  if (progress.hidden) return;
  if (done !== undefined) progress.value = done;
  if (crossings !== undefined) status.textContent = `Drawing… crossings so far: ${crossings}`;
}

export function showOutcome({ trouble, remarks, notes }: Outcome): void {
  clearTimeout(busyTimer);
  busyTimer = undefined;
  document.body.ariaBusy = "false";
  stop.disabled = progress.hidden = true;
  showsCounts = !trouble;
  status.className = trouble?.isError ? "failed" : "";
  status.replaceChildren(...(trouble ? withJump(trouble.message) : [counts]));
  const line = trouble && PLACE.exec(trouble.message)?.[3];
  markLine(line ? Number(line) : undefined);
  byId("notes", HTMLElement).replaceChildren(...[...new Set([...remarks, ...notes])].map((note) => {
    const item = document.createElement("li");
    item.append(...withJump(note));
    return item;
  }));
}

/** The message, with a button for the place that it names. */
function withJump(message: string): (string | Node)[] {
  const text = inOwnTerms(message);
  const [, before = "", textContent, line, column = "1", after = ""] = PLACE.exec(text) ?? [];
  if (!textContent) return [text];
  const jump = Object.assign(document.createElement("button"), { type: "button", className: "place", textContent });
  jump.addEventListener("click", () => jumpTo(Number(line), Number(column)));
  return [before, jump, after];
}
