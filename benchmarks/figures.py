"""Measures the figures of docs/measurements.md, each beside its peers.

    python benchmarks/figures.py [SECTION...] [--cases FOLDER] [--trial]

Needs Graphviz, Doxygen, Chromium, a C++ compiler, the dependency group `benchmarks`, the installed package,
and a run of `scripts/build-npm`. Each script that it runs also works alone, and has more options.
"""

import argparse
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FARY = "target/release/fary"


@dataclass(frozen=True)
class Benchmark:
    """A script with its arguments in a full run, and in a trial if it has one.

    A word with `CASES/` in it names a folder of files that are not part of the project.
    """

    script: str
    full: str
    trial: str | None = None
    program: str = FARY


SECTIONS = {
    "first-run": [Benchmark("first_picture.py", "", program="")],
    "insertion": [
        Benchmark("routes.py", "--only proofs outer-face --cases CASES/insertion/hard"),
        Benchmark("routes.py", "--only reach grid cost-grid growth color-coding", "--only grid --side 30"),
        Benchmark("free.py", "", "--vertices 300 --graphs 1"),
        Benchmark("moves.py", "", "--sizes 100"),
    ],
    "planar": [
        Benchmark("drawing.py", "", "--sizes 100"),
        Benchmark("plane.py", "faces", "faces --vertices 1000"),
        Benchmark("plane.py", "proofs", "proofs --graphs 2 --seconds 1"),
    ],
    "diagrams": [
        Benchmark("rows.py", "CASES/pictures/tools CASES/pictures/graphviz CASES/diagrams/north"),
        Benchmark("rows.py", "CASES/diagrams/packages CASES/diagrams/modules CASES/diagrams/states"),
        Benchmark("rows.py", "CASES/pictures/random"),
        Benchmark("rows.py", "--dags 1000,2000", "--dags 50"),
        Benchmark("diagrams.py", "--elk js/node_modules CASES/diagrams/north CASES/diagrams/modules"),
        Benchmark("diagrams.py", "--elk js/node_modules CASES/diagrams/communities"),
        Benchmark("diagrams.py", "--dags 5000,50000", "--dags 500"),
        Benchmark("routing.py", "--boxes 300,1000 --timeout 60", "--boxes 20"),
    ],
    "edits": [
        Benchmark("edits.py", "CASES/layout/rome --beside-dot CASES/pictures/tools CASES/pictures/random"),
        Benchmark("edits.py", "--sizes 100,1000", "--sizes 20 --series 2 --beside-dot examples"),
    ],
    "networks": [
        Benchmark("layout.py", "CASES/layout/rome CASES/layout/north CASES/layout/real --timeout 60"),
        Benchmark("layout.py", "CASES/layout/rome --peers= -- --goal crossings"),
        Benchmark("layout.py", "CASES/layout/real --peers boxes"),
        Benchmark("layout.py", "held-out:10 --timeout 60", "held-out:1"),
        Benchmark("layout.py", "CASES/layout/mid+classics+networks:2 --peers sfdp --each"),
        Benchmark("layout.py", "road:100000 random:2000:20000 --peers sfdp", "road:200 --peers sfdp"),
    ],
    "tools": [
        Benchmark("stand_in.py", "", "--classes 3"),
        Benchmark("adapters.js", "CASES/diagrams/north", program=""),
        Benchmark("adapters.js", "", program=""),
        Benchmark("compare.js", "CASES/layout/rome"),
        Benchmark("bindings.py", "", program="target/release/examples/layout"),
    ],
    "files": [
        Benchmark("formats.py", "", "--edges 3000", program="target/release/examples/read"),
        Benchmark("pictures.py", "--vertices 100000"),
    ],
}


def command_of(benchmark: Benchmark, cases: Path | None, is_trial: bool) -> list[str] | None:
    """None if it has no trial, or needs cases that are not there."""
    arguments = benchmark.trial if is_trial else benchmark.full
    if arguments is None or ("CASES/" in arguments and cases is None):
        return None
    words = [word.replace("CASES/", f"{cases}/") for word in f"{benchmark.program} {arguments}".split()]
    if benchmark.script.endswith(".js"):
        return ["node", f"js/benchmark/{benchmark.script}", *words]
    return [sys.executable, f"benchmarks/{benchmark.script}", *words]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--cases", type=Path, metavar="FOLDER", help="without it, only generated graphs")
    parser.add_argument("--trial", action="store_true", help="tiny graphs, to see that the peers work")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(SECTIONS):
        parser.error(f"unknown sections: {', '.join(sorted(unknown))}")

    build = ["cargo", "build", "--locked", "--release", "--bin", "fary", "--example", "read"]
    subprocess.run([*build, "--example", "layout"], cwd=ROOT, check=True)
    for section in args.sections or SECTIONS:
        for benchmark in SECTIONS[section]:
            command = command_of(benchmark, args.cases and args.cases.resolve(), args.trial)
            if command is None:
                print(f"# {section}: left out {benchmark.script} {benchmark.full}\n", flush=True)
            else:
                print(f"# {section}: {shlex.join(command[1:])}\n", flush=True)
                subprocess.run(command, cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
