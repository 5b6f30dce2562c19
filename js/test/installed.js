// Installs the packed package in an empty folder, beside the libraries that it works with.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";

export const folder = mkdtempSync(join(tmpdir(), "fary-"));
after(() => rmSync(folder, { recursive: true }));
export const run = (program, ...given) => execFileSync(program, given, { cwd: folder, encoding: "utf8", timeout: 120_000 });
export const write = (name, text) => writeFileSync(join(folder, name), text);
export const installed = (name) => readFileSync(join(folder, "node_modules/fary", name));

write("package.json", '{"type": "module"}');
run("npm", "install", "--offline", "--silent", "--legacy-peer-deps", resolve("../target/npm", ...readdirSync("../target/npm")));
for (const name of ["cytoscape", "mermaid", "react", "react-dom", "@xyflow"]) {
  symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
}
