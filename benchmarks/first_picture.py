"""The wait for the README's first picture from an empty build folder, with and without optimisation.

The crates are downloaded before the clock starts. Cargo's `--timings` shows where the time of a build goes.
"""

import tempfile
from pathlib import Path

from common import print_table, run

PROFILES = ["quick", "release"]


def row(profile: str) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        drawing = ["draw", "examples/compiler.gv", "--to", "svg"]
        build = ["cargo", "run", "--locked", "--profile", profile, "--target-dir", folder]
        first = run([*build, "--", *drawing], timeout=3600)
        binary = Path(folder, profile, "fary")
        diagram, network = run([binary, *drawing]), run([binary, "layout", "examples/network.csv"])
    return [profile, first.seconds, first.cpu_seconds, diagram.seconds, network.seconds]


def main() -> None:
    run(["cargo", "fetch", "--locked"])
    header = ["Profile", "Seconds to the first picture", "CPU seconds", "Then a diagram", "A network"]
    print_table(header, map(row, PROFILES))


if __name__ == "__main__":
    main()
