// `fary/mermaid` in the real Mermaid, judged by Mermaid's own checks.

import assert from "node:assert/strict";
import { test } from "node:test";

import { boxCrossings, titleCrossings, validateLayout } from "@mermaid-js/core/layout";
import loaders from "fary/mermaid";
import mermaid from "mermaid";

import { meanMove, randomDiagram } from "./drawings.js";
import { DIAGRAMS } from "./mermaid-diagrams.js";

const plugin = await loaders[0].loader();
let calls;
const overheard = (graph, context) => {
  calls.push({ graph, model: plugin.layout(graph, context) });
  return calls.at(-1).model;
};
mermaid.registerLayoutLoaders([{ ...loaders[0], loader: async () => overheard }]);

async function render(text, config = {}) {
  calls = [];
  const { svg, warnings } = await mermaid.render("chart", `---\nconfig: ${JSON.stringify({ layout: "fary", ...config })}\n---\n${text}`);
  assert.deepEqual(warnings, []);
  assert.doesNotMatch(svg, /NaN/);
  const { graph, model } = calls.at(-1);
  assert.deepEqual(validateLayout(graph, model), [], text);
  return { svg, graph, model };
}

function flowchartOf({ groups, leaves, edges }, direction) {
  const inside = (parent) => [
    ...leaves.filter((own) => own.parent === parent).map(({ id }) => id),
    ...groups.filter((own) => own.parent === parent).flatMap(({ id }) => [`subgraph ${id}`, ...inside(id), "end"]),
  ];
  const links = edges.map(({ id, source, target, label }) => `${source} -->${label ? `|${id}|` : ""} ${target}`);
  return [`flowchart ${direction}`, ...inside(undefined), ...links].join("\n");
}

for (const [kind, text] of Object.entries(DIAGRAMS)) {
  test(`${kind}: no edge meets a foreign box or a title, with any curve`, async () => {
    for (const curve of ["rounded", "basis", "linear", "step"]) {
      const { graph, model } = await render(text, { curve });
      // Mermaid also lists an edge's own ends, whose boxes it enters to reach a round outline.
      const isOwnEnd = (fault) => graph.edges.some(({ id, source, target }) => [source, target].some((end) => fault === `${id} x ${end}`));
      assert.deepEqual([...boxCrossings(graph, model).filter((fault) => !isOwnEnd(fault)), ...titleCrossings(graph, model)], [], curve);
    }
  });
}

test("random flowcharts are valid", async () => {
  for (let seed = 1; seed <= 80; seed++) {
    await render(flowchartOf(randomDiagram(seed), ["TB", "BT", "LR", "RL"][seed % 4]), { curve: ["rounded", "basis", "linear"][seed % 3] });
  }
});

test("spacing, longer links, empty subgraphs and the place of a title count", async () => {
  const text = "flowchart TB\n subgraph s[Shed]\n a --> b\n a ---> c\n end\n subgraph empty\n end\n c --> empty";
  const { model } = await render(text, { flowchart: { rankSpacing: 90 }, groupTitlePosition: "bottom-right" });
  const [a, b, c] = [..."abc"].map((id) => model.nodes.get(id));
  assert.ok(b.y - a.y - a.height >= 90 && c.y > b.y);
  const { title, x } = model.groups.get("s");
  assert.ok(title.x > x && title.y > c.y + c.height / 2);
});

test("diagrams with the same name in fary.steady follow one another", async () => {
  const moves = { steady: 0, fresh: 0 };
  for (let seed = 1; seed <= 12; seed++) {
    const text = flowchartOf(randomDiagram(seed, { most: 30 }), "TB");
    const edited = text.replace("\n", "\nlate\n").replace(/$/, "\nn0 --> late --> n1");
    const config = { fary: { steady: `editor ${seed}` } };
    const before = (await render(text, config)).model.nodes;
    moves.fresh += meanMove(before, (await render(edited)).model.nodes);
    moves.steady += meanMove(before, (await render(edited, config)).model.nodes);
  }
  assert.ok(moves.steady < moves.fresh / 2, JSON.stringify(moves));
});

test("the call of Mermaid 11 and 12 is refused with the reason", () => {
  assert.throws(plugin.render, /needs Mermaid 13/);
});
