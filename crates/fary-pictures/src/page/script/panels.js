// The words on the page. The user's text only ever enters it as text content.

const LONGEST_VALUE = 400;

export function byId(id) {
  return document.getElementById(id);
}

export function showCounts(drawing) {
  const { crossingCount, looks } = drawing;
  const remark = looks.isRounded && drawing.progress === 1 ? " after rounding" : "";
  byId("crossings").textContent =
    crossingCount === null ? "Counting…" : counted(crossingCount, "crossing", "crossings") + remark;
  byId("size").textContent =
    `${counted(looks.vertices.length, "vertex", "vertices")}, ${counted(looks.edges.length, "edge", "edges")}`;
}

/** Names each inserted edge with its crossings. `remarkOn` says what is proven of it, if anything is known. */
export function showInsertions({ insertions, looks }, remarkOn) {
  const items = insertions.map(({ edge, count }) => {
    const { ends, arrows } = looks.edges[edge];
    const names = ends.map((end) => looks.vertices[end].name);
    const crosses = `${names.join(arrows ? " → " : " – ")} crosses ${counted(count, "edge", "edges")}`;
    return textElement("li", [crosses, remarkOn(names, count)].filter(Boolean).join("; "));
  });
  byId("insertions").replaceChildren(...items);
  byId("insertions").hidden = items.length === 0;
}

export function showDetails(description) {
  const panel = byId("details");
  panel.hidden = !description;
  if (!description) return;
  const [heading, attributes] = description;
  const list = document.createElement("dl");
  for (const [name, value] of Object.entries(attributes)) {
    list.append(textElement("dt", name), textElement("dd", typeof value === "string" ? value : JSON.stringify(value)));
  }
  panel.replaceChildren(textElement("h1", heading), list);
}

export function offerDownload(name, text) {
  const url = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  // The browser reads the file after this call returns.
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

function textElement(tag, text) {
  const textContent = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
  return Object.assign(document.createElement(tag), { textContent });
}

function counted(count, one, many) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}
