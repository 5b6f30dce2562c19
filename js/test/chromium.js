// Headless Chromium, where it is installed.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

const OFFLINE = [
  "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
  "--disable-component-update", "--disable-sync",
];
const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

export const needsChromium = { skip: !executablePath && "Chromium is not installed" };

/** Gives `use` a page, and asserts that it raised no error. */
export async function withPage(options, use) {
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  try {
    const [page, trouble] = [await browser.newPage(options), []];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => trouble.push(error.stack));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    await use(page);
    assert.deepEqual(trouble, []);
  } finally {
    await browser.close();
  }
}
