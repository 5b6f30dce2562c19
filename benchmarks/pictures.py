"""Times each picture format beside Graphviz on the same drawing, and the interactive page's frames.

Usage: pictures.py FARY [--vertices N ...]. Needs neato, chromium and the package playwright.
"""

import argparse
import json
import math
import random
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import print_table, run

# Sends one event a frame, and returns the milliseconds from each frame to the next.
FRAME_TIMES = """async (kind) => {
  const canvas = document.getElementById("drawing");
  const times = [];
  for (let step = 0, before = performance.now(); step < 60; step++) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const at = { clientX: left + width / 2 + 3 * step, clientY: top + height / 2 + step, pointerId: 1 };
    const deltaY = step < 30 ? -20 : 20;
    if (kind === "zoom") canvas.dispatchEvent(new WheelEvent("wheel", { ...at, deltaY }));
    else if (kind === "slide") {
      const slider = document.getElementById("slider");
      slider.value = Math.abs(step - 29) / 30;
      slider.dispatchEvent(new Event("input"));
    } else canvas.dispatchEvent(new PointerEvent("pointermove", at));
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - before);
    before = performance.now();
  }
  return times;
}"""


def write_mesh(vertices: int, folder: Path) -> int:
    """Writes a shaken triangular grid as mesh.json and mesh.gv, and returns its number of edges."""
    side, chance = math.isqrt(vertices), random.Random(1)
    places = [(i % side + 0.4 * chance.random(), i // side + 0.4 * chance.random()) for i in range(side**2)]
    steps = [(1, 0), (0, 1), (1, 1)]
    edges = [
        (i, i + right + up * side)
        for i in range(side**2)
        for right, up in steps
        if i % side + right < side and i // side + up < side
    ]
    nodes = [{"id": i, "x": x, "y": y} for i, (x, y) in enumerate(places)]
    links = [{"source": a, "target": b} for a, b in edges]
    (folder / "mesh.json").write_text(json.dumps({"nodes": nodes, "edges": links}))
    # The same page for Graphviz: dots, on 2,000 points, at 3,000 pixels.
    scale = 2000 / side
    lines = [f'{i} [pos="{x * scale:.2f},{y * scale:.2f}"]' for i, (x, y) in enumerate(places)]
    lines += [f"{a} -- {b}" for a, b in edges]
    (folder / "mesh.gv").write_text("graph { splines=line; node [shape=point]\n" + "\n".join(lines) + "}")
    return len(edges)


def format_rows(fary: Path, sizes: list[int], folder: Path) -> Iterator[list[object]]:
    for vertices in sizes:
        edges = write_mesh(vertices, folder)
        for extension in ["svg", "png", "pdf", "tikz", "html"]:
            ours = run([fary, "check", folder / "mesh.json", "--to", extension, "--quiet"])
            row: list[object] = [edges, extension, ours.cpu_seconds, len(ours.output) / 1e6]
            if extension in ("tikz", "html"):
                yield [*row, None, None]
                continue
            resolution = ["-Gdpi=108"] if extension == "png" else []
            theirs = run(["neato", "-n", f"-T{extension}", *resolution, folder / "mesh.gv"])
            yield [*row, theirs.cpu_seconds, len(theirs.output) / 1e6]


def page_rows(fary: Path, folder: Path) -> Iterator[list[object]]:
    from playwright.sync_api import sync_playwright

    edges = write_mesh(3500, folder)
    run([fary, "layout", folder / "mesh.json", "-o", folder / "mesh.html"])
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        session = browser.new_browser_cdp_session()

        def cpu_seconds() -> float:
            processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
            return float(sum(process["cpuTime"] for process in processes))

        for kind in ["hover", "pan", "zoom", "drag", "slide"]:
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            page.goto((folder / "mesh.html").as_uri())
            if kind == "drag":
                page.keyboard.press("n")
                for _ in range(5):
                    page.keyboard.press("-")
            if kind in ("pan", "drag"):
                box = page.locator("canvas").bounding_box()
                assert box
                page.mouse.move(box["width"] / 2 if kind == "drag" else 5, box["y"] + box["height"] / 2)
                page.mouse.down()
            page.wait_for_timeout(1000)
            before = cpu_seconds()
            times = page.evaluate(FRAME_TIMES, kind)
            work = 1000 * (cpu_seconds() - before) / len(times)
            assert page.is_enabled("#undo") == (kind == "drag")
            yield [edges, kind, work, statistics.median(times)]
            page.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fary", type=Path)
    parser.add_argument("--vertices", type=int, nargs="*", default=[1000, 100_000])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        header = ["Edges", "Format", "CPU seconds", "MB", "neato -n, CPU seconds", "neato -n, MB"]
        print_table(header, format_rows(arguments.fary, arguments.vertices, Path(name)))
        print_table(
            ["Edges", "Action", "CPU ms a frame", "Median frame, ms"], page_rows(arguments.fary, Path(name))
        )


if __name__ == "__main__":
    main()
