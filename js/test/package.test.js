// The packed package, installed in an empty folder.

import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import { needsChromium, withPage } from "./chromium.js";
import { complete } from "./graphs.js";
import { folder, installed, run, write } from "./installed.js";

test("a Node program gets its layout, and ends by itself", () => {
  const script = `import { layout } from "fary"; console.log((await layout(${JSON.stringify(complete(5))})).graph.crossings)`;
  assert.equal(run(process.execPath, "--input-type=module", "-e", script), "1\n");
});

test("CommonJS requires the Cytoscape layout, with its types", () => {
  write("required.cts", `import cytoscape = require("cytoscape");
    import fary = require("fary/cytoscape");
    cytoscape.use(fary);
    const options: fary.FaryLayoutOptions = { name: "fary", boundingBox: { x1: 0, y1: 0, w: 80, h: 60 } };
    const cy = cytoscape({ elements: [{ data: { id: "a" } }], layout: options });
    cy.ready(() => console.log(JSON.stringify(cy.getElementById("a").position())));`);
  assert.equal(run(resolve("node_modules/.bin/tsc"), "--strict", "--module", "node16", "required.cts"), "");
  assert.equal(run(process.execPath, "required.cjs"), '{"x":40,"y":30}\n');
});

test("the version is that of the crates", () => {
  const [, version] = readFileSync("../Cargo.toml", "utf8").match(/^version = "(.*)"/m);
  assert.equal(JSON.parse(installed("package.json")).version, version);
});

test("the layout alone is at most 800 KB gzipped", () => {
  const size = ["layout.wasm", "browser.js"].reduce((sum, name) => sum + gzipSync(installed(`dist/${name}`), { level: 9 }).length, 0);
  assert.ok(size <= 800_000, `${size} bytes`);
});

test("the types accept good calls and refuse bad ones", () => {
  write("typed.ts", `import { insertEdge, layout, render } from "fary";
    interface Person { id: string; age: number }
    const people: Person[] = [];
    const graph = { nodes: people, edges: [{ source: "a", target: "b", since: 1999 }] };
    export const x: number = (await layout(graph)).nodes[0].x;
    export const svg: string = await render(await insertEdge(graph, "a", "b"));
    export const png: Uint8Array = await render(await layout({ nodes: [{ id: 1, team: "x" }] }), { to: "png" });
    // @ts-expect-error
    await layout(graph, { goal: "pretty" });`);
  assert.equal(run(resolve("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "typed.ts"), "");
});

test("the examples of the manual run", () => {
  cpSync("../examples", join(folder, "examples"), { recursive: true });
  const pages = ["README.md", "../README.md", ...readdirSync("../docs").filter((name) => name.endsWith(".md")).map((name) => `../docs/${name}`)];
  const scripts = pages.map((page) => [...readFileSync(page, "utf8").matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code).join("\n"));
  assert.ok(scripts.filter(Boolean).length >= 2);
  for (const script of scripts.filter(Boolean)) run(process.execPath, "--input-type=module", "-e", script);
});

test("a bundle runs in a worker, with progress and a signal, and loads only the small module", needsChromium, async () => {
  write("app.js", 'import { layout } from "fary"; globalThis.layout = layout;');
  await build({ entryPoints: [join(folder, "app.js")], bundle: true, splitting: true, format: "esm", outdir: join(folder, "site") });
  write("site/index.html", '<link rel="icon" href="data:,"><script type="module" src="app.js"></script>');
  const fetched = [];
  const server = createServer(({ url }, response) => {
    fetched.push(url);
    response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html");
    response.end(readFileSync(join(folder, "site", basename(url))));
  }).listen(0, "127.0.0.1");
  after(() => server.close());
  await once(server, "listening");
  await withPage({}, async (page) => {
    await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
    const outcome = await page.evaluate(async ([large, small]) => {
      const controller = new AbortController();
      // The timer can only fire if the search leaves the page's thread free.
      const onProgress = () => setTimeout(() => controller.abort());
      const error = await globalThis.layout(large, { timeLimit: 600, signal: controller.signal, onProgress }).catch((error) => error);
      return [error.name, (await globalThis.layout(small)).graph.crossings];
    }, [complete(30), complete(5)]);
    assert.deepEqual(outcome, ["AbortError", 1]);
  });
  assert.deepEqual(fetched.map((url) => url.match(/layout|full/)?.[0]).filter(Boolean), ["layout"]);
});

test("a plain script tag gives the functions and the Cytoscape layout", needsChromium, async () => {
  write("plain.html", `<div id="cy" style="height: 500px"></div>
    <script src="${pathToFileURL("node_modules/cytoscape/dist/cytoscape.min.js")}"></script>
    <script src="node_modules/fary/dist/fary.min.js"></script>`);
  await withPage({ offline: true }, async (page) => {
    await page.goto(pathToFileURL(join(folder, "plain.html")).href);
    assert.match(await page.evaluate('fary.render("graph { tea -- milk }")'), /^<svg[^]*milk/);
    const gap = await page.evaluate(async () => {
      const elements = [{ id: "a" }, { id: "b" }, { source: "a", target: "b" }].map((data) => ({ data }));
      const cy = globalThis.cytoscape({ container: document.getElementById("cy"), elements, layout: { name: "null" } });
      await cy.layout({ name: "fary", animate: true, animationDuration: 50 }).run().promiseOn("layoutstop");
      const [a, b] = cy.nodes().map((node) => node.position());
      return Math.hypot(a.x - b.x, a.y - b.y);
    });
    assert.ok(gap > 30);
  });
});
