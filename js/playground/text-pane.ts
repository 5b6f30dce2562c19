// The text area, with its line numbers.

import { byId } from "./elements.js";

export const textArea = byId("source", HTMLTextAreaElement);
const gutter = byId("lines", HTMLElement);
const band = byId("band", HTMLElement);
const USUAL_PLACEHOLDER = textArea.placeholder;

let lineCount = 0;
let markedLine: number | undefined;
let height = 0;

/** Shows another text. After an edit of the same one, the caret stays where it can, and the change comes into view. */
export function showText(text: string, { isEdit = false, placeholder = USUAL_PLACEHOLDER }): void {
  const old = textArea.value;
  textArea.placeholder = placeholder;
  if (text !== old && isEdit) {
    const shorter = Math.min(old.length, text.length);
    let [start, tail] = [0, 0];
    while (start < shorter && old[start] === text[start]) start++;
    while (start + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    textArea.setRangeText(text.slice(start, text.length - tail), start, old.length - tail, "end");
    scrollTo(text.slice(0, start).split("\n").length);
  } else if (text !== old) {
    textArea.value = text;
    textArea.setSelectionRange(0, 0);
    textArea.scrollTo(0, 0);
  }
  const count = text.split("\n").length;
  if (count !== lineCount) gutter.textContent = Array.from({ length: count }, (_, line) => line + 1).join("\n");
  lineCount = count;
  followScroll();
}

/** Puts a band behind the line of an error, or takes it away. */
export function markLine(line: number | undefined): void {
  markedLine = line;
  band.hidden = line === undefined;
  followScroll();
}

/** Both are counted from 1, and the column in characters. */
export function jumpTo(line: number, column: number): void {
  const lines = textArea.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const offset = start + [...lines[line - 1] ?? ""].slice(0, column - 1).join("").length;
  textArea.focus();
  textArea.setSelectionRange(offset, offset);
  scrollTo(line);
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 1);
  textArea.scrollLeft = (textArea.scrollWidth * column) / longest - textArea.clientWidth / 2;
}

function lineHeight(): number {
  return parseFloat(getComputedStyle(textArea).lineHeight);
}

function scrollTo(line: number): void {
  const top = (line - 1) * lineHeight() - textArea.scrollTop;
  if (top < 0 || top + 3 * lineHeight() > textArea.clientHeight) textArea.scrollTop += top - textArea.clientHeight / 2;
}

function followScroll(): void {
  gutter.style.translate = `0 ${-textArea.scrollTop}px`;
  band.style.translate = `0 ${((markedLine ?? 1) - 1) * lineHeight() - textArea.scrollTop}px`;
}

/** A message that grows takes room from the text, but must not hide the line with the caret. */
function followResize(): void {
  const bottom = textArea.value.slice(0, textArea.selectionEnd).split("\n").length * lineHeight() - textArea.scrollTop;
  if (bottom <= height) textArea.scrollTop += Math.max(bottom + lineHeight() - textArea.clientHeight, 0);
  height = textArea.clientHeight;
}

textArea.addEventListener("scroll", followScroll);
new ResizeObserver(followResize).observe(textArea);
