// Chromium and Firefox without a window, where they are installed. Puppeteer drives Firefox through WebDriver BiDi.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import puppeteer from "puppeteer-core";

const PATIENCE_MILLISECONDS = 60_000;
const CHROMIUM_FLAGS = [
  "--disable-gpu", "--disable-quic", "--disable-component-update", ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
];
const BROWSERS = {
  Chromium: { browser: "chrome", programs: ["chromium", "chromium-browser", "google-chrome"], args: CHROMIUM_FLAGS },
  Firefox: { browser: "firefox", programs: ["firefox-esr", "firefox"] },
};

/**
 * Runs the tests that `define` makes in each browser. Each test gets a tab with an empty storage,
 * and must raise no error in it.
 * @param {(test: (name: string, use: (tab: Tab) => Promise<void>) => void) => void} define
 */
export function inEachBrowser(define) {
  for (const [name, { programs, ...options }] of Object.entries(BROWSERS)) {
    const paths = process.env.PATH.split(delimiter).flatMap((folder) => programs.map((program) => join(folder, program)));
    const executablePath = paths.find(existsSync);
    describe(name, { skip: !executablePath && `${name} is not installed` }, () => {
      let browser;
      after(() => browser?.close());
      define((title, use) => test(title, async () => {
        browser ??= await puppeteer.launch({ executablePath, ...options });
        await withTab(browser, use);
      }));
    });
  }
}

async function withTab(browser, use) {
  const downloadPath = mkdtempSync(join(tmpdir(), "fary-"));
  const context = await browser.createBrowserContext({ downloadBehavior: { policy: "allow", downloadPath } });
  try {
    const [page, trouble] = [await context.newPage(), []];
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on("pageerror", (error) => trouble.push(error.stack));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    await page.setViewport({ width: 1300, height: 800 });
    await use(new Tab(page, downloadPath));
    assert.deepEqual(trouble, []);
  } finally {
    await context.close();
    rmSync(downloadPath, { recursive: true });
  }
}

export class Tab {
  /** @param {import("puppeteer-core").Page} page @param {string} downloads */
  constructor(page, downloads) {
    this.page = page;
    this.downloads = downloads;
  }

  /** Presses keys in turn. Each may be a chord such as "Control+z". */
  async press(...chords) {
    for (const keys of chords.map((chord) => chord.split("+"))) {
      for (const key of keys) await this.page.keyboard.down(key);
      for (const key of keys.reverse()) await this.page.keyboard.up(key);
    }
  }

  /** The text of a file once it is downloaded. The file is removed, so that the next can have its name. */
  async downloaded(name) {
    const path = join(this.downloads, name);
    const text = await until(() => existsSync(path) && readFileSync(path, "utf8"));
    rmSync(path);
    return text;
  }
}

/** The first truthy value of `probe`. */
export async function until(probe) {
  for (let waited = 0; waited < PATIENCE_MILLISECONDS; waited += 20) {
    const value = await probe();
    if (value) return value;
    await sleep(20);
  }
  assert.fail(`never true: ${probe}`);
}
