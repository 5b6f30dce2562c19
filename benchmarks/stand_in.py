"""fary in the place of the dot on PATH, and beside it: Doxygen on a generated C++ tree, and a tiny call.

    stand_in.py BINARY [--classes 80]

Needs Doxygen.
"""

import argparse
import os
import random
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import print_table, run

FIVE_VERTICES = b"digraph { water -> kettle -> pot -> cup; leaves -> pot }"
CALLS = 200
DOXYGEN_RUNS = 3
SETTINGS = """
INPUT = {tree}
OUTPUT_DIRECTORY = {output}
DOT_PATH = {programs}
DOT_IMAGE_FORMAT = {format}
QUIET = YES
EXTRACT_ALL = YES
GENERATE_LATEX = NO
HAVE_DOT = YES
CALL_GRAPH = YES
"""


def write_tree(folder: Path, count: int) -> None:
    """Each class has a header of its own, perhaps a base, and members whose functions it calls."""
    rng = random.Random(count)
    for number in range(count):
        earlier = range(max(0, number - 20), number)
        members = rng.sample(earlier, min(len(earlier), rng.randint(0, 2)))
        bases = rng.sample(earlier, min(len(earlier), rng.randint(0, 1)))
        lines = ["#pragma once", *(f'#include "part{other}.h"' for other in sorted({*members, *bases}))]
        lines += [f"class Part{number}{''.join(f' : public Part{base}' for base in bases)} {{", "public:"]
        lines += [f"  Part{other} part{other};" for other in members]
        calls = " ".join(f"part{other}.turn{other}();" for other in members)
        lines += [f"  void turn{number}() {{ {calls} }}", "};"]
        (folder / f"part{number}.h").write_text("\n".join(lines) + "\n")


def doxygen_rows(scratch: Path, folders: dict[str, Path]) -> Iterator[list[object]]:
    for format in ("png", "svg"):
        for tool, programs in folders.items():
            output, runs = scratch / "output", []
            settings = SETTINGS.format(tree=scratch / "tree", output=output, programs=programs, format=format)
            for _ in range(DOXYGEN_RUNS):
                shutil.rmtree(output, ignore_errors=True)
                runs.append(run(["doxygen", "-"], settings.encode(), timeout=3600))
            graphs = len(list(output.glob("html/*.md5")))
            yield [format, tool, graphs, statistics.median(done.seconds for done in runs)]


def call_rows(folders: dict[str, Path]) -> Iterator[list[object]]:
    for format in ("png", "svg"):
        for tool, programs in folders.items():
            runs = [run([programs / "dot", f"-T{format}"], FIVE_VERTICES) for _ in range(CALLS)]
            yield [format, tool, 1000 * statistics.median(done.seconds for done in runs)]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary")
    parser.add_argument("--classes", type=int, default=80)
    args = parser.parse_args()
    peer = shutil.which("dot") or parser.error("Graphviz is not on PATH")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run([os.path.abspath(args.binary), "links", scratch / "links"])
        (scratch / "tree").mkdir()
        write_tree(scratch / "tree", args.classes)
        folders = {"fary": scratch / "links", "Graphviz": Path(peer).parent}
        print_table(["Format", "Tool", "Milliseconds for five vertices"], call_rows(folders))
        print_table(["Format", "Tool", "Graphs", "Seconds for Doxygen"], doxygen_rows(scratch, folders))


if __name__ == "__main__":
    main()
