"""Times fary's readers beside NetworkX and Graphviz's gc.

    cargo build --release --example read
    python benchmarks/formats.py target/release/examples/read [--edges N]

The graph is a triangulated grid with its vertices and edges shuffled, so that lookups miss the cache.
"""

import argparse
import math
import random
import sys
import tempfile
from collections.abc import Iterator
from multiprocessing import Process
from pathlib import Path

from common import print_table, run

NETWORKX = {
    "edges": "nx.read_edgelist(path)",
    "json": "nx.node_link_graph(json.load(open(path)), edges='edges')",
    "graphml": "nx.read_graphml(path)",
}
# NetworkX is timed from inside, so that starting Python and importing do not count against it.
TIMED = """import json, sys, time, networkx as nx
path, start = sys.argv[1], time.process_time()
graph = {}
print(time.process_time() - start)"""


def shuffled_grid(edges: int, prefix: str) -> tuple[list[str], list[tuple[str, str]]]:
    side, generator = math.isqrt(edges // 3) + 2, random.Random(1)
    names = [f"{prefix}{number}" for number in range(side * side)]
    generator.shuffle(names)
    cells = (row * side + column for row in range(side - 1) for column in range(side - 1))
    pairs = [(names[cell], names[cell + step]) for cell in cells for step in (1, side, side + 1)][:edges]
    generator.shuffle(pairs)
    return names, pairs


def lines(extension: str, names: list[str], pairs: list[tuple[str, str]]) -> Iterator[str]:
    if extension == "edges":
        yield from (f"{u} {v}\n" for u, v in pairs)
    elif extension == "json":
        quote = "" if names[0].isdigit() else '"'
        yield '{"directed": false, "multigraph": false, "graph": {}, "nodes": ['
        yield ", ".join(f'{{"id": {quote}{name}{quote}}}' for name in names)
        yield '], "edges": ['
        yield ", ".join(f'{{"source": {quote}{u}{quote}, "target": {quote}{v}{quote}}}' for u, v in pairs)
        yield "]}\n"
    elif extension == "graphml":
        yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n<graph edgedefault="undirected">\n'
        yield from (f'  <node id="{name}"/>\n' for name in names)
        yield from (f'  <edge source="{u}" target="{v}"/>\n' for u, v in pairs)
        yield "</graph>\n</graphml>\n"
    else:
        yield "graph {\n"
        yield from (f"  {u} -- {v};\n" for u, v in pairs)
        yield "}\n"


def write_files(folder: Path, extensions: list[str], edges: int, prefix: str) -> None:
    for size in (edges // 4, edges):
        names, pairs = shuffled_grid(size, prefix)
        for extension in extensions:
            with (folder / f"{size}.{extension}").open("w") as file:
                file.writelines(lines(extension, names, pairs))


def measure(reader: Path, folder: Path, extension: str, edges: int) -> list[object]:
    quarter, whole = (folder / f"{size}.{extension}" for size in (edges // 4, edges))
    small, large = (
        min((run([reader, path]) for _ in range(3)), key=lambda done: done.cpu_seconds)
        for path in (quarter, whole)
    )
    if int(large.output.split()[1]) != edges:
        raise RuntimeError(f"{whole} was misread")
    if extension in NETWORKX:
        peer = run([sys.executable, "-c", TIMED.format(NETWORKX[extension]), whole])
        name, seconds = "NetworkX", float(peer.output)
    else:
        peer = run(["gc", whole])
        name, seconds = "gc", peer.cpu_seconds
    ours = [small.cpu_seconds, large.cpu_seconds, small.megabytes, large.megabytes]
    return [
        extension,
        whole.stat().st_size / 1e6,
        *ours,
        name,
        seconds,
        peer.megabytes,
        seconds / large.cpu_seconds,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reader", type=Path)
    parser.add_argument("--edges", type=int, default=1_000_000)
    parser.add_argument("--prefix", default="", help="text before each id, to make names of the numbers")
    parser.add_argument("--formats", nargs="+", default=[*NETWORKX, "dot"], choices=[*NETWORKX, "dot"])
    options = parser.parse_args()
    header = [
        "Format",
        "File MB",
        "s (¼)",
        "s",
        "MB (¼)",
        "MB",
        "Peer",
        "Peer s",
        "Peer MB",
        "Times faster",
    ]
    with tempfile.TemporaryDirectory() as name:
        # Another process builds the graph, since this one's memory counts towards its children's peaks.
        writer = Process(
            target=write_files,
            args=(Path(name), options.formats, options.edges, options.prefix),
        )
        writer.start()
        writer.join()
        rows = (
            measure(options.reader, Path(name), extension, options.edges) for extension in options.formats
        )
        print_table(header, rows)


if __name__ == "__main__":
    main()
