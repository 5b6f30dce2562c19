"""Tunes constants of `crates/fary/src/layout/tuning.rs` on generated graphs.

    FARY_TUNABLE=1 cargo build --release
    python benchmarks/tune.py target/release/fary SOURCE NAME... [--steps 100] [-- FARY OPTIONS]

SOURCE is a family of `layout_graphs.py`, and a NAME is a constant or a pattern such as `level_*`. The method
is simultaneous perturbation (Spall): each step nudges all constants at once, both ways, and follows the
difference. It lowers a weighted sum of the logarithms of the figures. Copy the printed values to the source.
"""

import argparse
import fnmatch
import json
import math
import os
import random
import re
import statistics
import sys
from pathlib import Path

from common import print_table, run
from layout_graphs import Graph, graphs

CONSTANTS = Path(__file__).parent.parent / "crates/fary/src/layout/tuning.rs"
# The factor of a nudge, as a logarithm.
NUDGE = 0.25
# The exponent of each figure in the product that is lowered, unless the command line gives another.
EXPONENTS = {"crossings": 1.0, "stress": 0.6, "near_share": -0.5, "clearance": -0.1, "seconds": 0.05}


def figures(command: list[str], graph: Graph, constants: dict[str, float], seed: int) -> dict[str, float]:
    os.environ.update({f"FARY_{name}": str(value) for name, value in constants.items()})
    done = run([command[0], "layout", "-", "--threads=1", f"--seed={seed}", *command[1:]], graph.as_json())
    found = json.loads(run([command[0], "check", "-", "--to=json"], done.output).output)
    points = [(node["x"], node["y"]) for node in json.loads(done.output)["nodes"]]
    own = {"crossings": found["crossings"] + 1, "near_share": graph.near_share(points)}
    return own | {"stress": found["stress"], "clearance": found["clearance"], "seconds": done.cpu_seconds}


def main() -> None:
    words = sys.argv[1:]
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("source")
    parser.add_argument("names", nargs="+", metavar="NAME")
    parser.add_argument("--steps", type=int, default=100)
    parser.add_argument("--batch", type=int, default=2, help="graphs in each step")
    parser.add_argument("--rate", type=float, default=0.3, help="the length of the first steps")
    for figure, exponent in EXPONENTS.items():
        parser.add_argument(f"--{figure}", type=float, default=exponent, help="default: %(default)s")
    args = parser.parse_args(words[:split])
    command, cases, rng = [args.binary, *words[split + 1 :]], list(graphs(args.source)), random.Random(1)
    declared = re.findall(r"^    (\w+): f\d\d = ([\d.e]+);$", CONSTANTS.read_text(), re.MULTILINE)
    before = {
        name: float(os.environ.get(f"FARY_{name}", value))
        for name, value in declared
        if any(fnmatch.fnmatch(name, pattern) for pattern in args.names)
    }
    if not before:
        parser.error("no constant has such a name")

    def loss(constants: dict[str, float], batch: list[Graph], seed: int) -> float:
        rows = [figures(command, graph, constants, seed) for graph in batch]
        return statistics.mean(
            sum(getattr(args, name) * math.log(max(row[name], 1e-6)) for name in EXPONENTS) for row in rows
        )

    now = dict(before)
    for step in range(args.steps):
        batch, signs = rng.choices(cases, k=args.batch), {name: rng.choice((-1, 1)) for name in now}
        up, down = (
            loss(
                {name: value * math.exp(way * NUDGE * signs[name]) for name, value in now.items()},
                batch,
                step,
            )
            for way in (1, -1)
        )
        move = args.rate * (1 - step / args.steps) * max(-0.3, min(0.3, (down - up) / (2 * NUDGE)))
        now = {name: value * math.exp(move * signs[name]) for name, value in now.items()}
    print_table(["Constant", "Before", "After"], ([name, before[name], now[name]] for name in now))


if __name__ == "__main__":
    main()
