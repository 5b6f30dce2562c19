// Prints the facts of the package in a folder, one on each line, for scripts/check_api.py.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import ts from "typescript";

/** How many levels of fields and arguments are listed. Some types contain themselves, so there must be an end. */
const DEPTH = 5;
/** The source of each entry point. The first three export the same functions, for bundlers, Node and a script tag. */
const SOURCES = ["browser.ts", "node.ts", "script.ts", "cytoscape.ts", "adapters/dagre.ts", "adapters/elk.ts", "adapters/mermaid.ts"];

const [folder = "."] = process.argv.slice(2);
const source = join(folder, "src");
const files = SOURCES.filter((name) => existsSync(join(source, name)));
const { config } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
const program = ts.createProgram(files.map((name) => join(source, name)), options);
const checker = program.getTypeChecker();

/** @param {ts.Symbol} symbol */
const isOwn = (symbol) => symbol.declarations?.some((at) => at.getSourceFile().fileName.startsWith(source)) ?? false;

/** @param {ts.Type} type @param {string} path @param {number} depth @returns {Generator<string>} */
function* typeFacts(type, path, depth) {
  if (depth > DEPTH) return;
  if (type.isUnion()) {
    for (const member of type.types) yield* typeFacts(member, path, depth);
  } else if (checker.isArrayType(type)) {
    for (const element of checker.getTypeArguments(/** @type {ts.TypeReference} */ (type))) yield* typeFacts(element, `${path}[]`, depth + 1);
  } else if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
    for (const field of type.getProperties().filter(isOwn)) {
      yield `${path}.${field.name}`;
      yield* typeFacts(checker.getTypeOfSymbol(field), `${path}.${field.name}`, depth + 1);
    }
    for (const signature of type.getCallSignatures()) {
      for (const [place, parameter] of signature.parameters.entries()) {
        const given = checker.getTypeOfSymbol(parameter);
        // The commands state their parameters as one tuple.
        const parts = checker.isTupleType(given) ? checker.getTypeArguments(/** @type {ts.TypeReference} */ (given)) : [given];
        for (const [offset, part] of parts.entries()) yield* typeFacts(part, `${path}(argument ${place + offset + 1})`, depth + 1);
      }
      const result = signature.getReturnType();
      yield* typeFacts(checker.getAwaitedType(result) ?? result, `${path}()`, depth + 1);
    }
  } else {
    yield `${path} may be ${checker.typeToString(type)}`;
  }
}

/** @param {string} name @returns {Generator<string>} */
function* moduleFacts(name) {
  const file = program.getSourceFile(join(source, name));
  const module = file && checker.getSymbolAtLocation(file);
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const path = `${name}: ${exported.name}`;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    yield path;
    yield* typeFacts(isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol), path, 0);
  }
}

const entryPoints = Object.keys(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).exports);
const facts = [...entryPoints.map((name) => `package.json exports ${name}`), ...files.flatMap((name) => [...moduleFacts(name)])];
console.log([...new Set(facts)].join("\n"));
