// The interactive page as a file of its own, in each browser. tests/test_page.py has more tests of it in Chromium.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { check, insertEdge, layout, render } from "../dist/node.js";
import { inEachBrowser } from "./browsers.js";
import { complete, drawnGrid } from "./graphs.js";

const quietly = { onNote: () => undefined };
const asPage = { ...quietly, to: "html" };

async function open({ page, downloads }, html) {
  const path = join(downloads, "page.html");
  writeFileSync(path, html);
  await page.evaluateOnNewDocument(watchWritings);
  await page.goto(pathToFileURL(path).href);
}

/** Runs in the browser, and notes the box of each text in the latest painting of the drawing. */
function watchWritings() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText, reset } = prototype;
  prototype.reset = function () {
    if (!this.canvas.isConnected) window.writings = {};
    reset.call(this);
  };
  prototype.fillText = function (text, x, y, ...rest) {
    const [size, transform] = [this.measureText(text), this.getTransform()];
    const from = transform.transformPoint({ x: x - size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent });
    const to = transform.transformPoint({ x: x + size.actualBoundingBoxRight, y });
    const isWhole = Math.min(from.x, from.y, this.canvas.width - to.x, this.canvas.height - to.y) >= 0;
    window.writings[text] = { x: (from.x + to.x) / 2, y: to.y, isWhole };
    fillText.call(this, text, x, y, ...rest);
  };
}

function writings({ page }) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(window.writings)))));
}

function read({ page }, selector) {
  return page.$$eval(selector, (elements) => elements.map(({ textContent }) => textContent));
}

/** How far along the way from `a` to `b` each of two labels stands. */
function shares(places) {
  const [dx, dy] = [places.b.x - places.a.x, places.b.y - places.a.y];
  return [places.tail, places.head].map(({ x, y }) => ((x - places.a.x) * dx + (y - places.a.y) * dy) / (dx * dx + dy * dy));
}

inEachBrowser((test) => {
  test("head and tail labels stand where the SVG has them, and follow their ends", async (tab) => {
    const text = 'digraph { a [pos="0,0!"]; b [pos="1100,0!"]; a -> b [taillabel=tail, headlabel=head] }';
    for (const edges of ["straight", "curved"]) {
      const svg = await render(text, { ...quietly, edges });
      const inSvg = [...svg.matchAll(/<text[^>]* x="([\d.]+)" y="([\d.]+)"[^>]*>(\w+)</g)].map(([, x, y, word]) => [word, { x: +x, y: +y }]);
      await open(tab, await render(text, { ...asPage, edges }));
      const [onPage, wanted] = [await writings(tab), Object.fromEntries(inSvg)].map(shares);
      assert.ok(onPage.every((share, side) => Math.abs(share - wanted[side]) < 0.02), `${onPage} for ${wanted}`);
      const [{ b }, canvas] = [await writings(tab), await (await tab.page.$("canvas")).boundingBox()];
      await tab.page.mouse.move(b.x, canvas.y + b.y);
      await tab.page.mouse.down();
      await tab.page.mouse.move(300, 100);
      await tab.page.mouse.up();
      const moved = await writings(tab);
      const [tail, head] = shares(moved);
      assert.ok(moved.b.y < 100 && tail < 0.4 && head > 0.6, `${tail}, ${head}`);
    }
  });

  test("Fit shows outside labels and moved vertices, and Ctrl+Z takes a move back", async (tab) => {
    const [west, east] = ["a long note on the western side", "another one far out in the east"];
    await open(tab, await layout(`graph { a [pos="0,0!", xlabel="${west}"]; b [pos="900,0!", xlabel="${east}"]; a -- b }`, asPage));
    const cutOff = async () => {
      const places = await writings(tab);
      return ["a", "b", west, east].filter((text) => !places[text]?.isWhole);
    };
    assert.deepEqual(await cutOff(), []);
    await tab.press("n", ...Array(8).fill("-"));
    await tab.page.keyboard.down("Shift");
    await tab.press(...Array(15).fill("ArrowUp"));
    await tab.page.keyboard.up("Shift");
    await tab.press("0");
    assert.deepEqual(await cutOff(), []);
    const moved = await writings(tab);
    assert.ok(moved.a.y < moved.b.y - 300);
    await tab.press("Control+z", "0");
    const undone = await writings(tab);
    assert.ok(Math.abs(undone.a.y - undone.b.y) < 1);
    await tab.page.setViewport({ width: 390, height: 700 });
    await writings(tab);
    const narrow = await writings(tab);
    assert.ok(narrow[west].isWhole && narrow[east].isWhole);
  });

  test("search passes over styling, and the saved file has the count on the screen", async (tab) => {
    const text = `graph { node [shape=box, style=filled, fillcolor=red, fontname=Helvetica]
      fred -- boxer -- c -- d -- fred -- c; boxer -- d; c [city=Redmond]; d [label=<<font color="red">D</font>>] }`;
    await open(tab, await layout(text, asPage));
    for (const [query, found] of Object.entries({ red: 2, box: 1, filled: 0, helv: 0 })) {
      await tab.press("/");
      await tab.page.keyboard.type(query);
      assert.deepEqual(await read(tab, "#matches"), [`${found} found`], query);
      await tab.press("Escape");
    }
    await tab.press("n", "Shift+ArrowLeft", "s");
    const { crossings } = await check(await tab.downloaded("page.json"), quietly);
    assert.match((await read(tab, "#crossings"))[0], new RegExp(`^${crossings} crossing`));
  });

  test("each edge of a series is named with its crossings, and one without a proof says so", async (tab) => {
    const first = await insertEdge(drawnGrid(5), "1_1", "2_3", { ...quietly, move: "few" });
    await open(tab, await insertEdge(first, "0_0", "4_1", { ...asPage, maxMove: 0 }));
    const [earlier, latest] = await read(tab, "#insertions li");
    assert.match(earlier, /^1_1 – 2_3 crosses \d+ edges?$/);
    assert.match(latest, /^0_0 – 4_1 crosses 3 edges; not proven optimal$/);
  });

  test("the toolbar cuts off no text at any width", async (tab) => {
    await open(tab, await layout(complete(24), { ...asPage, effort: 0.01 }));
    for (const width of [900, 640, 320]) {
      await tab.page.setViewport({ width, height: 700 });
      assert.deepEqual(await tab.page.$$eval("header, header *", (elements) => elements.filter((element) =>
        element.checkVisibility() && (element.scrollWidth > element.clientWidth + 1 || element.getBoundingClientRect().right > innerWidth),
      ).map(({ outerHTML }) => outerHTML)), []);
    }
  });
});
