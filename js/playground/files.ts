// Files that the user opens, drops and downloads.

import type { Source } from "./work.js";

/** A text area is slow with more, so a larger file is drawn but not shown. */
const MOST_BYTES_SHOWN = 500_000;

export async function sourceOf(file: File): Promise<Source> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = bytes.length > MOST_BYTES_SHOWN ? undefined : new TextDecoder().decode(bytes);
  const isPlainText = text !== undefined && !text.includes("\0") && !text.includes("\uFFFD");
  // A text area has no other ends of lines.
  return isPlainText ? text.replace(/\r\n?/g, "\n") : bytes;
}

export function acceptDrops(target: Document, open: (file: File) => void): void {
  target.addEventListener("dragover", (event) => event.preventDefault());
  target.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}

export function offerSvg(svg: string): void {
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "drawing.svg" }).click();
  // The browser reads the file after the click returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
