// The playground, used as a person would, from a file, in each browser.

import assert from "node:assert/strict";

import { check } from "../dist/node.js";
import { inEachBrowser, until } from "./browsers.js";
import { complete, crossingsOf, drawnGrid } from "./graphs.js";
import { User } from "./playground-user.js";

const INSERTED = [0xd5, 0x5e, 0x00];
const GRID = drawnGrid(5).edges.map(({ source, target }) => `${source} ${target}\n`).join("");
const FLOW = "digraph {\n  a -> {b c d}\n  b -> e\n  c -> {e f}\n  d -> f\n  {e f} -> g\n}\n";
const quietly = { onNote: () => undefined };

function movedBetween(before, after) {
  return Object.keys(before).filter((id) => Math.hypot(after[id][0] - before[id][0], after[id][1] - before[id][1]) > 0.5);
}

function crossingsOn(graph, [source, target]) {
  const others = graph.edges.filter((edge) => edge.source !== source || edge.target !== target);
  return crossingsOf(graph) - crossingsOf({ ...graph, edges: others });
}

function isOld(user) {
  return user.page.$eval("#old", (mark) => mark.checkVisibility());
}

inEachBrowser((test) => {
  test("the picture follows the typing, stays steady and leaves the focus alone", async (tab) => {
    const user = await User.at(tab, FLOW);
    await tab.press("ArrowLeft", "ArrowLeft");
    const [before, pixel] = [await user.places(), await user.pixelOf("c")];
    await tab.page.keyboard.type("  b -> s");
    await user.waits();
    await tab.page.keyboard.type("s\n");
    await user.waits();
    assert.equal(await user.text(), FLOW.replace(/}\n$/, "  b -> ss\n}\n"));
    assert.equal(await user.reads("#status"), "8 vertices, 10 edges, 0 crossings");
    assert.deepEqual(movedBetween(before, await user.places()), []);
    assert.deepEqual(await user.pixelOf("c"), pixel);

    for (const kind of ["orthogonal", "polyline", "curved", "straight"]) {
      await user.chooses("#edges", kind);
      assert.equal((await user.graph()).graph.edge_shape ?? "straight", kind);
    }
    await user.chooses("#direction", "right");
    const { a, g } = await user.places();
    assert.ok(a[0] < g[0]);

    await user.pastes(GRID);
    await user.chooses("#direction", "");
    const network = await user.places();
    await user.typesBefore("0_0 1_0", "0_0 leaf\n");
    assert.ok("leaf" in await user.places());
    assert.deepEqual(movedBetween(network, await user.places()), []);
  });

  test("two edges go into a grid, and each is marked and named with its crossings", async (tab) => {
    const user = await User.at(tab, GRID);
    const before = await user.places();
    const pairs = [["1_1", "3_2"], ["1_3", "2_1"]];
    for (const ends of pairs) await user.clicksVertices(...ends);
    const [graph, named] = [await user.graph(), await user.readsInPicture("#insertions li")];
    for (const [index, ends] of pairs.entries()) {
      assert.match(named[index], new RegExp(`^${ends.join(" – ")} crosses ${crossingsOn(graph, ends)} edges?; (it was )?proven optimal`));
      assert.ok(await user.shareOf(INSERTED, ends) > 0.7);
    }
    assert.ok(movedBetween(before, await user.places()).length <= 4);
    assert.equal(await user.text(), `${GRID}1_1 3_2\n1_3 2_1\n`);

    await user.clicks("#draw");
    assert.deepEqual(await user.readsInPicture("#insertions li"), named);
    await user.chooses("#goal", "crossings");
    assert.match(await user.reads("#status"), /42 edges/);
    assert.deepEqual((await user.readsInPicture("#insertions li")).map((line) => /no proof/.test(line)), [true, true]);
  });

  test("a diagram takes an edge with few moves, and one without a proof looks different", async (tab) => {
    const user = await User.at(tab, FLOW);
    await user.clicksVertices("b", "f");
    assert.match((await user.readsInPicture("#insertions li"))[0], /^b → f crosses \d edges?; no proof/);
    assert.match(await user.reads("#notes"), /without a proof/);
    assert.match(await user.downloadsSvg(), /stroke-dasharray/);
    await user.presses("Control+z");

    await user.chooses("#edges", "straight");
    const before = await user.places();
    await user.clicksVertices("c", "g");
    assert.deepEqual(await user.readsInPicture("#insertions li"), ["c → g crosses 0 edges; proven optimal"]);
    assert.ok(movedBetween(before, await user.places()).length <= 1);
    assert.doesNotMatch(await user.downloadsSvg(), /stroke-dasharray/);
    const solid = await user.shareOf(INSERTED, ["c", "g"]);
    await user.drags("a", [30, 0]);
    assert.match((await user.readsInPicture("#insertions li"))[0], /no proof/);
    assert.ok(await user.shareOf(INSERTED, ["c", "g"]) < 0.9 * solid);
  });

  test("drags outlast insertions and typing, and undo takes back each step", async (tab) => {
    const user = await User.at(tab);
    for (const [text, dragged, ends, typed] of [[GRID, "4_4", ["0_0", "2_1"], ["0_0 1_0", "0_0 z\n"]], [FLOW, "d", ["b", "g"], ["}", "g -> z"]]]) {
      await user.pastes(text);
      const drawn = await user.places();
      const { edges } = await user.graph();
      await user.drags(dragged, [40, 20]);
      const isElsewhere = ({ source, target }) => source !== dragged && target !== dragged;
      const paths = (edges) => edges.filter(isElsewhere).map(({ curve }) => curve);
      assert.deepEqual(paths((await user.graph()).edges), paths(edges));
      const afterDrag = await user.places();
      assert.deepEqual(movedBetween(drawn, afterDrag), [dragged]);
      await user.clicksVertices(...ends);
      await user.typesBefore(...typed);
      assert.ok(!movedBetween(afterDrag, await user.places()).includes(dragged));

      await user.presses("Control+z");
      assert.notEqual(await user.text(), text);
      await user.clicksInPicture("#undo");
      assert.equal(await user.text(), text);
      assert.deepEqual(await user.places(), afterDrag);
      await user.presses("Control+z");
      assert.deepEqual(await user.places(), drawn);
      await user.presses("Control+Shift+Z");
      assert.deepEqual(await user.places(), afterDrag);
    }
  });

  test("the text, its drags and its marks outlast an example and a reload", async (tab) => {
    const user = await User.at(tab, FLOW);
    await user.clicksVertices("b", "g");
    await user.drags("d", [40, 0]);
    const work = async () => [await user.text(), await user.places(), await user.readsInPicture("#insertions li")];
    const before = await work();
    await user.reloads();
    assert.deepEqual(await work(), before);
    await user.chooses("#example", "order.gv");
    await user.typesBefore("}", "x");
    await user.reloads();
    assert.match(await user.text(), /^\/\/ The states of an order.*x}/s);
    await user.chooses("#example", "Draft 1");
    assert.deepEqual(await work(), before);
  });

  test("Esc lets go of the first vertex, and the keyboard inserts an edge", async (tab) => {
    const user = await User.at(tab, FLOW);
    await user.clicksVertices("b");
    assert.match(await user.reads("#hint"), /join to b/);
    await user.presses("Escape");
    await user.clicksVertices("d");
    assert.equal(await user.text(), FLOW);
    await user.presses("Escape", "n", "Enter", "/", "g", "Enter", "Escape", "Enter");
    assert.equal(await user.text(), FLOW.replace(/}\n$/, "  a -> g\n}\n"));
  });

  test("an inserted edge is written in the manner of the text", async (tab) => {
    const user = await User.at(tab);
    const nodes = [1, 2, 3].map((id) => `<node id="${id}"/>`).join("");
    const cases = [
      ['graph { "a b" -- x -- "node" } // }', ["a b", "node"], '"node"; "a b" -- "node" } // }'],
      ["flowchart LR\n  p[One] --> q\n  q --> r\n", ["p", "r"], "  q --> r\n  p --> r\n"],
      ['source,target,weight\n"u, v",w,1\nw,y,2\n', ["u, v", "y"], '\n"u, v",y,\n'],
      ['{"nodes": [{"id": 7}, {"id": 8}], "links": []}', ["7", "8"], '[{"source": 7, "target": 8}]}'],
      [`<graphml><graph edgedefault="undirected">${nodes}</graph></graphml>`, ["1", "3"], '<edge source="1" target="3"/></graph></graphml>'],
      ["New York -> Rio\nRio -> Oslo\n", ["Oslo", "New York"], "\nOslo -> New York\n"],
    ];
    for (const [text, ends, ending] of cases) {
      await user.pastes(text);
      await user.clicksVertices(...ends);
      assert.equal((await user.text()).slice(-ending.length), ending);
    }
    await user.pastes("Ch\n");
    await user.clicksVertices("0", "3");
    assert.equal((await check(await user.text(), quietly)).edges, 4);
    assert.match(await user.reads("#notes"), /written anew/);
  });

  test("the SVG is what the screen shows after a drag, and all counts agree", async (tab) => {
    const user = await User.at(tab, FLOW.replace("d -> f", "d -> f; d -> f; g -> g"));
    for (const kind of ["curved", "orthogonal", "straight"]) {
      await user.chooses("#edges", kind);
      const [[x0, y0], [x1, y1]] = [await user.pixelOf("b"), await user.pixelOf("d")];
      await user.drags("b", [Math.round(x1 - x0) + 30, y1 - y0 - 90]);
      const svg = await user.downloadsSvg();
      const inSvg = (name) => svg.match(new RegExp(` x="([\\d.]+)" y="([\\d.]+)"[^>]*>${name}</text>`)).slice(1).map(Number);
      const [[ax, ay], [, gy], [bx, by]] = ["a", "g", "b"].map(inSvg);
      const [a, g, b] = await Promise.all(["a", "g", "b"].map((name) => user.pixelOf(name)));
      const scale = (g[1] - a[1]) / (gy - ay);
      assert.ok(Math.hypot(a[0] + scale * (bx - ax) - b[0], a[1] + scale * (by - ay) - b[1]) < 4, kind);

      const { crossings } = await check(await user.graph(), quietly);
      const [[size], [count]] = [await user.readsInPicture("#size"), await user.readsInPicture("#crossings")];
      assert.deepEqual([size, parseInt(count)], ["7 vertices, 11 edges", crossings]);
      assert.equal(await user.reads("#status"), `${size}, ${count}`);
      await user.presses("Control+z");
    }
  });

  test("an error names its place and jumps there, and the picture is marked as old, as after Stop", async (tab) => {
    const user = await User.at(tab, FLOW);
    assert.equal(await isOld(user), false);
    await user.pastes(`graph {\n${"  a -- b\n".repeat(98)}  é -- <img src=x> -- ]\n}`);
    assert.match(await user.reads("#status"), /^line 100, column 23/);
    assert.equal(await isOld(user), true);
    assert.equal((await user.reads("#lines")).split("\n").at(-1), "101");
    await tab.press("Control+Home");
    await user.clicks("#status button");
    const caret = await tab.page.$eval("#source", (area) => [area === document.activeElement, area.value[area.selectionStart], area.scrollTop > 0]);
    assert.deepEqual(caret, [true, "]", true]);

    await user.pastes("digraph G\n  a -> b\n  b -> c\n}");
    assert.match(await user.reads("#status"), /^line 2, column 3: .*expected "\{"/);
    await user.drops("k90.json", JSON.stringify(complete(90)));
    await until(async () => /Drawing…/.test(await user.reads("#status")));
    await user.clicks("#stop");
    assert.deepEqual([await user.reads("#status"), await isOld(user)], ["Stopped.", true]);
    await user.drops("k6.json", JSON.stringify(complete(6)));
    await user.waits();
    assert.deepEqual([await user.reads("#status"), await isOld(user)], ["6 vertices, 15 edges, 3 crossings", false]);
  });

  test("on a phone the page opens at the text, and notes are whole and advise no flag", async (tab) => {
    await tab.page.setViewport({ width: 360, height: 700 });
    const user = await User.at(tab);
    assert.equal(await tab.page.evaluate(() => scrollY), 0);
    const advice = [
      ["a -> b\nb -> c\n", /“Direction: down” makes every edge point down/],
      ['a -> b\nb -> c\nc -> a\nc -> d\n"see; --help"\n', /see; --help.* is read as a vertex/],
      ["a b c d\nb c\nc d a\nd a b c\n", /a vertex and its neighbours$/],
    ];
    for (const [text, wanted] of advice) {
      await user.pastes(text);
      const words = (await user.reads("#messages")).trim();
      assert.match(words, wanted);
      assert.doesNotMatch(words.replace("--help", ""), /--[a-z]/);
    }
    for (const width of [360, 1300]) {
      await tab.page.setViewport({ width, height: 700 });
      await user.pastes(`${"a heading with many words ".repeat(3)}:\n`.repeat(4) + "a -> b\nb -> c\nc -> d\n".repeat(6));
      const overflows = await tab.page.$$eval("html, #messages, #status, #hint, button", (elements) => elements.filter((element) =>
        element.scrollWidth > element.clientWidth + 1 || (element.tagName !== "HTML" && element.scrollHeight > element.clientHeight + 1)));
      assert.equal((await user.reads("#notes")).match(/skipped/g).length, 4);
      assert.equal(overflows.length, 0);
    }
  });
});
