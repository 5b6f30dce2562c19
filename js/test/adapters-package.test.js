// The adapters of the packed package: required, typed, bundled, and in a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import { inEachBrowser, until } from "./browsers.js";
import { gap } from "./drawings.js";
import { folder, run, write } from "./installed.js";
import { DIAGRAMS } from "./mermaid-diagrams.js";

const tsc = (...given) => assert.equal(run(resolve("node_modules/.bin/tsc"), "--strict", "--target", "es2022", ...given), "");

/** Bundles the code as a plain script, which allows no top-level `await`, and gives the address of a page with it. */
async function pageOf(name, code, body) {
  write(`${name}.js`, code);
  await build({ entryPoints: [join(folder, `${name}.js`)], bundle: true, format: "iife", minify: true, outdir: join(folder, "site") });
  write(`site/${name}.html`, `<!doctype html><meta charset="utf-8">${body}<script src="${name}.js"></script>`);
  return pathToFileURL(join(folder, `site/${name}.html`)).href;
}

test("a bundle of fary/dagre is at most 300 KB gzipped", async () => {
  const stdin = { contents: 'export { default } from "fary/dagre";', resolveDir: folder };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", minify: true, write: false });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  assert.ok(size <= 300_000, `${size} bytes`);
});

test("CommonJS requires dagre and ELK, with their types", () => {
  write("both.cts", `import dagre from "fary/dagre";
    import ELK from "fary/elk";
    const graph = new dagre.graphlib.Graph().setGraph({}).setNode("a", { width: 8, height: 6 });
    console.log(dagre.layout(graph).node("a").x);
    void new ELK().layout({ id: "root", children: [{ id: "a" }] }).then(({ width }) => console.log(width));`);
  tsc("--module", "node16", "both.cts");
  assert.equal(run(process.execPath, "both.cjs"), "4\n24\n");
  const script = 'console.log(typeof require("fary/dagre").layout, typeof new (require("fary/elk"))().layout)';
  assert.equal(run(process.execPath, "--input-type=commonjs", "-e", script), "function function\n");
});

test("the types accept the peers' calls and refuse bad ones", () => {
  write("typed.ts", `import dagre, { type EdgeLabel, Graph, type GraphLabel, type NodeLabel } from "fary/dagre";
    import ELK, { type ElkNode } from "fary/elk";
    const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: true }).setGraph({ rankdir: "LR" });
    export const y: number | undefined = dagre.layout(graph, { useDynamic: false }).edge("a", "b").points?.[0].y;
    const elk: ELK = new ELK({ defaultLayoutOptions: { "elk.direction": "DOWN" } });
    const drawn = await elk.layout({ id: "root", children: [{ id: "a", age: 3 }] });
    export const found: [number?, number?, ElkNode?] = [drawn.children?.[0].age, drawn.children?.[0].x, drawn];
    // @ts-expect-error
    graph.setGraph({ rankdir: "down" });
    // @ts-expect-error
    await elk.layout({ children: [] });`);
  tsc("--noEmit", "--module", "nodenext", "typed.ts");
  write("plugin.ts", 'import layouts from "fary/mermaid"; import mermaid from "mermaid"; mermaid.registerLayoutLoaders(layouts);');
  tsc("--noEmit", "--skipLibCheck", "--module", "nodenext", "plugin.ts");
});

inEachBrowser((test) => {
  test("React Flow shows what dagre's and ELK's calls lay out", async ({ page }) => {
    const body = '<link rel="stylesheet" href="flow.css"><div id="flow" style="height: 700px"></div>';
    const address = await pageOf("flow", readFileSync("test/react-flow-app.js", "utf8"), body);
    await page.goto(address);
    const calls = [["withDagre", "TB", "y"], ["withDagre", "LR", "x"], ["withElk", "DOWN", "y"], ["withElk", "RIGHT", "x"], ["withHandles", "RIGHT", "x"]];
    for (const [way, direction, along] of calls) {
      const edges = await page.evaluate((given) => globalThis.show(...given), [way, direction]);
      await until(async () => (await page.$$(`#${way}-${direction} .react-flow__edge`)).length === edges.length);
      const shown = await page.$$eval(".react-flow__node", (nodes) => nodes.map((node) => [node.dataset.id, node.getBoundingClientRect().toJSON()]));
      const boxes = new Map(shown.map(([id, { x, y, width, height }]) => [id, { x: x + width / 2, y: y + height / 2, width, height }]));
      const across = (id) => boxes.get(id)[along === "x" ? "y" : "x"];
      for (const one of edges) {
        assert.ok(boxes.get(one.source)[along] < boxes.get(one.target)[along] && gap(boxes.get(one.source), boxes.get(one.target)) >= 49);
        const crosses = (two) => (across(one.source) - across(two.source)) * (across(one.target) - across(two.target)) < 0;
        assert.ok(way === "withHandles" || !edges.some(crosses), `${way} ${direction}`);
      }
      assert.ok([...boxes.values()].every((one, index, all) => all.slice(0, index).every((two) => gap(one, two) > 0)));
    }
  });

  test("Mermaid draws each kind of diagram in a page where the plug-in puts it", async ({ page }) => {
    const code = `import layouts from "fary/mermaid";
      import mermaid from "mermaid";
      globalThis.models = [];
      const overheard = ({ layout }) => (...given) => (models.push(layout(...given)), models.at(-1));
      mermaid.registerLayoutLoaders(layouts.map((entry) => ({ ...entry, loader: () => entry.loader().then(overheard) })));
      mermaid.initialize({ startOnLoad: false, layout: "fary" });
      globalThis.show = async (text) => {
        document.body.innerHTML = '<pre class="mermaid"></pre>';
        document.querySelector("pre").textContent = text;
        await mermaid.run();
        return [...models.pop().nodes.values()];
      };`;
    const address = await pageOf("mermaid", code, "<body>");
    await page.goto(address);
    for (const [kind, text] of Object.entries(DIAGRAMS)) {
      const placed = await page.evaluate((own) => globalThis.show(own), text);
      const drawn = await page.$$eval("svg g.node", (nodes) => nodes.map((node) => {
        const { x, y, width, height } = node.getBoundingClientRect();
        return new DOMPoint(x + width / 2, y + height / 2).matrixTransform(node.ownerSVGElement.getScreenCTM().inverse()).toJSON();
      }));
      assert.equal(drawn.length, placed.length, kind);
      assert.ok(placed.every(({ x, y }) => drawn.some((centre) => gap(centre, { x, y }) < 2)), kind);
    }
  });
});
