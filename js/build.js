// Bundles dist/ and the playground from the WebAssembly modules in build/. scripts/build-npm runs it.

import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import * as zstd from "@bokuweb/zstd-wasm";
import { build } from "esbuild";

const EXAMPLES = ["compiler.gv", "shop.gv", "order.gv", "bread.mmd", "library.gv", "network.csv", "states.json"];
const PLAYGROUND = "../target/playground";

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @type {Record<string, string>} What `import "embedded:NAME"` gives. */
const embedded = {
  examples: JSON.stringify(Object.fromEntries(EXAMPLES.map((name) => [name, read(`../examples/${name}`)]))),
};

/** @param {import("esbuild").BuildOptions} options */
async function bundle(options) {
  /** @type {import("esbuild").Plugin} */
  const embed = {
    name: "embed",
    setup(hooks) {
      hooks.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "embedded" }));
      hooks.onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => ({ contents: embedded[path], loader: "text" }));
    },
  };
  const { outputFiles } = await build({ bundle: true, format: "esm", target: "es2022", plugins: [embed], ...options });
  return outputFiles?.[0]?.text ?? "";
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const name of ["layout.wasm", "full.wasm"]) {
  copyFileSync(`build/${name}`, `dist/${name}`);
  embedded[name] = gzipSync(readFileSync(`build/${name}`), { level: 9 }).toString("base64");
}
// The adapters bring a decompressor anyway, and Zstandard saves an eighth.
await zstd.init();
embedded["rows.wasm"] = Buffer.from(zstd.compress(readFileSync("build/rows.wasm"), 22)).toString("base64");
const inline = { minify: true, write: false };
embedded["browser-worker.js"] = await bundle({ entryPoints: ["src/browser-worker.ts"], format: "iife", ...inline });

await bundle({ entryPoints: ["src/node.ts", "src/node-worker.ts"], platform: "node", outdir: "dist" });
await bundle({ entryPoints: ["src/browser.ts"], splitting: true, outdir: "dist" });
await bundle({ entryPoints: ["src/cytoscape.ts"], external: ["fary"], outdir: "dist" });
await bundle({
  entryPoints: ["src/cytoscape-require.ts"],
  external: ["fary"],
  format: "cjs",
  // `cytoscape.use` takes the function itself.
  footer: { js: "module.exports = Object.assign(module.exports.default, module.exports);" },
  outfile: "dist/cytoscape.cjs",
});
copyFileSync("src/cytoscape.d.cts", "dist/cytoscape.d.cts");
await bundle({ entryPoints: ["src/script.ts"], format: "iife", globalName: "fary", minify: true, outfile: "dist/fary.min.js" });

const adapters = ["dagre", "elk", "mermaid"].map((name) => `src/adapters/${name}.ts`);
await bundle({ entryPoints: adapters, splitting: true, minify: true, outdir: "dist/adapters" });
await bundle({
  entryPoints: adapters.slice(0, 2),
  format: "cjs",
  // `require` gives the default export itself, as it does for dagre and elkjs.
  footer: { js: "module.exports = Object.assign(module.exports.default, module.exports);" },
  outdir: "dist/adapters-cjs",
});
writeFileSync("dist/adapters-cjs/package.json", '{ "type": "commonjs" }\n');

const script = await bundle({ entryPoints: ["playground/main.ts"], ...inline });
/** @type {Record<string, string>} */
const slots = { script: script.replaceAll("<!--", "\\x3C!--"), style: read("playground/style.css") };
mkdirSync(PLAYGROUND, { recursive: true });
writeFileSync(`${PLAYGROUND}/index.html`, read("playground/index.html").replace(/\{\{(\w+)\}\}/g, (_, name) => slots[name] ?? ""));
