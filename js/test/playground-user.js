// What a person does and sees in the playground.

import { pathToFileURL } from "node:url";

import { until } from "./browsers.js";

const ADDRESS = pathToFileURL("../target/playground/index.html").href;

export class User {
  /** @param {import("./browsers.js").Tab} tab @param {string} [text] To paste over the first example. */
  static async at(tab, text) {
    const user = Object.assign(new User(), { tab, page: tab.page });
    await tab.page.evaluateOnNewDocument(watchPicture);
    await tab.page.goto(ADDRESS);
    await (text === undefined ? user.waits() : user.pastes(text));
    return user;
  }

  /** Until the picture has caught up, and is painted. */
  async waits() {
    await until(() => this.page.evaluate(() => document.body.ariaBusy === "false"));
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  async pastes(text) {
    await this.page.$eval("#source", (area, text) => {
      area.focus();
      area.select();
      document.execCommand("insertText", false, text);
    }, text);
    await this.waits();
  }

  /** Puts the caret before the last `mark` in the text, and types there. */
  async typesBefore(mark, text) {
    await this.page.$eval("#source", (area, mark) => {
      area.focus();
      area.selectionStart = area.selectionEnd = area.value.lastIndexOf(mark);
    }, mark);
    await this.page.keyboard.type(text);
    await this.waits();
  }

  async drops(name, text) {
    await this.page.evaluate((name, text) => {
      const drop = new Event("drop", { bubbles: true, cancelable: true });
      document.body.dispatchEvent(Object.assign(drop, { dataTransfer: { files: [new File([text], name)] } }));
    }, name, text);
    await until(async () => await this.valueOf("#example") === name);
  }

  async presses(...chords) {
    await this.tab.press(...chords);
    await this.waits();
  }

  async clicks(selector) {
    await this.page.click(selector);
    await this.waits();
  }

  async chooses(selector, value) {
    await this.page.select(selector, value);
    await this.waits();
  }

  async reloads() {
    await this.page.reload();
    await this.waits();
  }

  /** Clicks a control of the picture's own toolbar. */
  async clicksInPicture(selector) {
    const middle = await this.inPicture((document, selector) => {
      const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
      const frame = document.defaultView.frameElement.getBoundingClientRect();
      return [frame.x + x + width / 2, frame.y + y + height / 2];
    }, selector);
    await this.page.mouse.click(...middle);
    await this.waits();
  }

  async clicksVertices(...names) {
    for (const name of names) await this.page.mouse.click(...await this.pixelOf(name));
    await this.waits();
  }

  async drags(name, [dx, dy]) {
    const [x, y] = await this.pixelOf(name);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + dx, y + dy, { steps: 2 });
    await this.page.mouse.up();
    await this.waits();
  }

  async downloadsSvg() {
    await this.page.click("#download");
    return this.tab.downloaded("drawing.svg");
  }

  reads(selector) {
    return this.page.$eval(selector, (element) => element.textContent);
  }

  readsInPicture(selector) {
    return this.inPicture((document, selector) => Array.from(document.querySelectorAll(selector), (own) => own.textContent), selector);
  }

  valueOf(selector) {
    return this.page.$eval(selector, (element) => element.value);
  }

  text() {
    return this.valueOf("#source");
  }

  /** The node-link JSON of the drawing on the screen. */
  async graph() {
    return JSON.parse(await this.page.evaluate(() => window.watched.graph));
  }

  async places() {
    return Object.fromEntries((await this.graph()).nodes.map(({ id, x, y }) => [id, [x, y]]));
  }

  /** Where a vertex is in the window. */
  pixelOf(name) {
    return this.inPicture((document, name) => {
      const [x, y] = window.watched.page.pixelOf(name);
      const [frame, canvas] = [document.defaultView.frameElement, document.querySelector("canvas")].map((own) => own.getBoundingClientRect());
      return [Math.round(frame.x + canvas.x + x), Math.round(frame.y + canvas.y + y)];
    }, name);
  }

  /** The share of the straight way between two vertices that has this colour. */
  async shareOf(color, names) {
    return this.inPicture((document, color, names) => {
      const [[x0, y0], [x1, y1]] = names.map((name) => window.watched.page.pixelOf(name));
      const context = document.querySelector("canvas").getContext("2d");
      const samples = Array.from({ length: 200 }, (_, step) => 0.2 + 0.003 * step).map((share) =>
        context.getImageData(x0 + share * (x1 - x0), y0 + share * (y1 - y0), 1, 1).data);
      return samples.filter((pixel) => color.every((part, at) => Math.abs(part - pixel[at]) < 40)).length / samples.length;
    }, color, names);
  }

  /** Calls `look` in the browser, with the picture's document. */
  inPicture(look, ...values) {
    return this.page.evaluate(`(${look})(document.querySelector("#page").contentDocument, ...${JSON.stringify(values)})`);
  }
}

/** Runs in the browser, and notes what the playground hands to the picture. */
function watchPicture() {
  const watched = (window.watched = {});
  document.addEventListener("load", ({ target }) => {
    const inner = target.contentWindow;
    if (!inner?.attachHost) return;
    const { attachHost } = inner;
    inner.attachHost = (host) => {
      const page = (watched.page = attachHost(host));
      return { ...page, show: (graph, ...rest) => page.show((watched.graph = graph), ...rest) };
    };
  }, true);
}
