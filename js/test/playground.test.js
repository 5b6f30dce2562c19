// The playground, used as a person would, from a file and without a network.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { needsChromium, withPage } from "./chromium.js";
import { complete } from "./graphs.js";

/** K5 without a--e, so that this edge crosses one other. */
const ALMOST_K5 = "graph { a -- {b c d}; e -- {b c d}; b -- c -- d -- b }";

test("a graph is pasted or dropped, drawn, given an edge and downloaded", needsChromium, async () => {
  await withPage({ offline: true, viewport: { width: 1300, height: 800 } }, async (page) => {
    const drawing = page.frameLocator("#page");
    const reads = (locator, text) => locator.filter({ hasText: text }).waitFor();
    const status = (text) => reads(page.locator("#status"), text);
    const draw = async (text) => {
      await page.fill("#source", text);
      await page.click("#draw");
    };
    // A search brings the vertex to the middle of the canvas.
    const clickVertex = async (name) => {
      await drawing.locator("#search").fill(name);
      await drawing.locator("#search").press("Enter");
      await drawing.locator("#drawing").click();
    };
    await page.goto(pathToFileURL("../target/playground/index.html").href);
    await status(/\d+ vertices/);

    await draw("graph {\n a -- <img src=x> -- }");
    await status(/line 2/);
    await draw(ALMOST_K5);
    await status("5 vertices, 9 edges, 0 crossings");
    await reads(drawing.locator("#size"), "9 edges");
    await clickVertex("a");
    await reads(page.locator("#hint"), "join to a");
    await clickVertex("e");
    await status("a--e crosses 1 edge; proven optimal");
    await reads(drawing.locator("#crossings"), "1 crossing");

    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    assert.equal(readFileSync(await download.path(), "utf8").match(/<ellipse|<circle/g).length >= 5, true);

    await page.fill("#source", "digraph { x -> y; x -> z }");
    await page.selectOption("#direction", "right");
    await reads(drawing.locator("#size"), "3 vertices, 2 edges");
    const { nodes: [x, y] } = JSON.parse(await drawing.locator("#graph").textContent());
    assert.ok(x.x < y.x);
    await clickVertex("y");
    await clickVertex("z");
    await status("3 vertices, 3 edges");
    await reads(page.locator("#notes"), "without a proof");

    await page.selectOption("#direction", "");
    await page.selectOption("#goal", "crossings");
    const dropped = (graph) => page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "graph.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, JSON.stringify(graph));
    await status("3 vertices, 2 edges");
    await dropped(complete(90));
    await status("Drawing…");
    await page.click("#stop");
    await status("Stopped");
    await dropped(complete(6));
    await status("6 vertices, 15 edges, 3 crossings");
  });
});
