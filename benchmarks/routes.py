"""Routes in a fixed embedding, beside HiGHS, OGDF and a plain colour coding.

    python benchmarks/routes.py target/release/fary [--only SECTION ...] [--cases FOLDER]

proofs        the exact method and an integer program, on the node-link files in FOLDER (with `clockwise`
              lists, and `s` and `t` in `graph`) or else on generated chains and spirals; needs SciPy
cost-proofs   the same, with a random cost from 1 to 100 on each edge
outer-face    the same graphs, with each of ten faces on the best route outside
reach         the exact method on ever larger spirals, until its default effort runs out
grid          a triangulated grid, beside OGDF's FixedEmbeddingInserter; needs ogdf-wheel and 5 GB
cost-grid     that grid without costs, with whole ones and with doubles
growth        the linear-time methods on graphs of two sizes
color-coding  labellings per second, beside one plain search per labelling; needs rustc

Exits with status 1 if a peer contradicts fary.
"""

import argparse
import json
import multiprocessing
import random
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from common import print_table, run
from peers import ogdf

REPEATS = 3
OUTER_FACES = 10
PROOF_HEADER = ["Graph", "Curve", "Line", "fary, CPU s", "HiGHS, CPU s", "Ratio"]
PLAIN_LABELLINGS = 2_000_000
PLAIN_SOURCE = Path(__file__).with_name("plain_color_coding.rs")


@dataclass(frozen=True)
class Case:
    """A plane graph on the numbers from 0, and the ends of the new edge."""

    clockwise: list[list[int]]
    s: int
    t: int
    costs: dict[frozenset[int], float]

    @staticmethod
    def read(file: Path) -> "Case":
        data = json.loads(file.read_text())
        index = {node["id"]: at for at, node in enumerate(data["nodes"])}
        lists = [[index[other] for other in node["clockwise"]] for node in data["nodes"]]
        priced = (edge for edge in data["edges"] if "cost" in edge)
        costs = {frozenset((index[edge["source"]], index[edge["target"]])): edge["cost"] for edge in priced}
        return Case(lists, index[data["graph"]["s"]], index[data["graph"]["t"]], costs)

    def faces(self) -> dict[tuple[int, int], int]:
        """The face on the left of each directed edge, named by a number."""
        after = {
            (other, vertex): (vertex, around[(at + 1) % len(around)])
            for vertex, around in enumerate(self.clockwise)
            for at, other in enumerate(around)
        }
        faces: dict[tuple[int, int], int] = {}
        count = 0
        for first in after:
            dart = first
            count += dart not in faces
            while dart not in faces:
                faces[dart] = count - 1
                dart = after[dart]
        return faces


@dataclass(frozen=True)
class Answer:
    """What fary reported, without the list of crossed edges, and what its whole process took."""

    report: dict[str, Any]
    route_seconds: float
    cpu_seconds: float
    megabytes: float


@dataclass(frozen=True)
class Fary:
    binary: Path
    folder: Path

    def generate(self, family: str, size: int) -> Path:
        file = self.folder / f"{family}-{size}.json"
        if not file.exists():
            run([self.binary, "generate", family, str(size), "--seed", "1", "-o", file])
        return file

    def with_costs(self, file: Path, whole: bool = True) -> Path:
        """A copy with a seeded random cost on each edge: from 1 to 100, or a double below 1."""
        copy = self.folder / ("whole" if whole else "doubles") / file.name
        copy.parent.mkdir(exist_ok=True)
        with multiprocessing.Pool(1) as pool:
            pool.apply(write_costs, (file, copy, whole))
        return copy

    def insert(self, file: Path, *options: str, repeats: int = REPEATS) -> Answer:
        """The run with the quickest route."""
        return min((self._insert(file, options) for _ in range(repeats)), key=lambda a: a.route_seconds)

    def _insert(self, file: Path, options: tuple[str, ...]) -> Answer:
        output = self.folder / "answer.json"
        output.unlink(missing_ok=True)
        command: list[str | Path] = [self.binary, "insert", file, "--no-drawing", "--timings", "-o", output]
        done = run([*command, *options], check=False)
        if done.status not in (0, 1):
            sys.exit(f"{file.name}: {done.errors}")
        # The memory of this script would count towards that of the next run.
        with multiprocessing.Pool(1) as pool:
            report = pool.apply(read_report, (output,))
        return Answer(report, report["seconds"]["route"], done.cpu_seconds, done.megabytes)


def write_costs(file: Path, copy: Path, whole: bool) -> None:
    data, rng = json.loads(file.read_text()), random.Random(1)
    for edge in data["edges"]:
        edge["cost"] = rng.randint(1, 100) if whole else 1 - rng.random()
    copy.write_text(json.dumps(data))


def read_report(file: Path) -> dict[str, Any]:
    text = file.read_text()
    report: dict[str, Any] = json.JSONDecoder().raw_decode(text, text.index("{", text.index('"graph"')))[0]
    return report | {"crossed": None, "partner": None}


def integer_program(file: Path) -> tuple[int, float]:
    """The optimum, and the CPU seconds in HiGHS. A unit of flow passes from face to face, and may cross
    an edge only as far as the edge's tail is on the left and its head is not."""
    import numpy as np
    from scipy import optimize, sparse  # type: ignore[import-untyped, unused-ignore]

    case = Case.read(file)
    faces = case.faces()
    steps = [(left, right) for left, right in faces if faces[left, right] != faces[right, left]]
    starts, goals = (sorted({faces[end, other] for other in case.clockwise[end]}) for end in (case.s, case.t))
    first_step = len(case.clockwise)
    first_link = first_step + len(steps)
    columns = first_link + len(starts) + len(goals)
    supply = max(faces.values()) + 1

    balance, gates = [], []
    for at, (left, right) in enumerate(steps):
        flow = first_step + at
        balance += [(faces[left, right], flow, 1), (faces[right, left], flow, -1)]
        gates += [(2 * at, flow, 1), (2 * at, left, -1), (2 * at + 1, flow, 1), (2 * at + 1, right, 1)]
    for link, face in enumerate(starts, first_link):
        balance += [(face, link, 1), (supply, link, 1)]
    balance += [(face, link, -1) for link, face in enumerate(goals, first_link + len(starts))]

    def constraint(entries: list[tuple[int, int, int]], low: Any, high: list[int]) -> Any:
        rows, variables, values = zip(*entries, strict=True)
        matrix = sparse.csr_matrix((values, (rows, variables)), shape=(len(high), columns))
        return optimize.LinearConstraint(matrix, low, high)

    net = [0] * supply + [1]
    constraints = [constraint(balance, net, net), constraint(gates, -np.inf, [0, 1] * len(steps))]
    variable = np.arange(columns)
    cost = np.zeros(columns)
    cost[first_step:first_link] = [case.costs.get(frozenset(step), 1) for step in steps]
    is_integer = (variable < first_step).astype(int)
    start = time.thread_time()
    result = optimize.milp(
        cost,
        constraints=constraints,
        integrality=is_integer,
        bounds=optimize.Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    if result.fun is None:
        raise RuntimeError(f"HiGHS found no route: {result.message}")
    return round(result.fun), time.thread_time() - start


def proof_rows(fary: Fary, files: list[Path], *options: str) -> Iterator[list[object]]:
    totals = [0.0, 0.0]
    for file in files:
        answer = fary.insert(file, "--method", "exact", *options)
        with multiprocessing.Pool(1) as pool:
            optimum, theirs = pool.apply(integer_program, (file,))
        if not answer.report["optimal"] or answer.report["lower_bound"] != optimum:
            sys.exit(f"{file.name}: HiGHS finds {optimum}, fary reports {answer.report}")
        times = [answer.cpu_seconds, theirs]
        totals = [total + more for total, more in zip(totals, times, strict=True)]
        yield [file.stem, answer.report["curved"], optimum, *times, theirs / answer.cpu_seconds]
    yield ["total", None, None, *totals, totals[1] / totals[0]]


def hard_files(fary: Fary, arguments: argparse.Namespace) -> list[Path]:
    if arguments.cases:
        return sorted(arguments.cases.glob("*.json"))
    return [fary.generate(family, size) for family in ("beads", "spiral") for size in (100, 200)]


def proofs(fary: Fary, arguments: argparse.Namespace) -> None:
    print_table(PROOF_HEADER, proof_rows(fary, hard_files(fary, arguments)))


def cost_proofs(fary: Fary, arguments: argparse.Namespace) -> None:
    files = [fary.with_costs(file) for file in hard_files(fary, arguments)]
    print_table(PROOF_HEADER, proof_rows(fary, files, "--cost", "cost"))


def outer_face_rows(fary: Fary, files: list[Path]) -> Iterator[list[object]]:
    for file in files:
        free = json.loads(run([fary.binary, "insert", file, "--no-drawing"]).output)
        ids, faces = (
            [str(node["id"]) for node in json.loads(file.read_text())["nodes"]],
            Case.read(file).faces(),
        )
        crossed = free["graph"]["crossed"]
        answers = []
        for at in range(OUTER_FACES):
            left, right = (ids.index(str(end)) for end in crossed[at * len(crossed) // OUTER_FACES])
            corners = {ids[tail] for (tail, _), face in faces.items() if face == faces[left, right]}
            answers.append(fary.insert(file, "--outer-face", ",".join(sorted(corners)), repeats=1))
        counts = [answer.report["crossings"] for answer in answers]
        raised = sum(count > len(crossed) for count in counts)
        proven = sum(answer.report["optimal"] for answer in answers)
        yield [file.stem, len(crossed), raised, max(counts), proven, max(a.cpu_seconds for a in answers)]


def outer_face(fary: Fary, arguments: argparse.Namespace) -> None:
    header = ["Graph", "Any face outside", "Faces that raise it", "To at most", "Proven", "Most CPU s"]
    print_table(header, outer_face_rows(fary, hard_files(fary, arguments)))


def reach_rows(fary: Fary) -> Iterator[list[object]]:
    doors, proven = 200, True
    while proven:
        answer = fary.insert(fary.generate("spiral", doors), "--method", "exact", repeats=1)
        bounds = [answer.report[key] for key in ("curved", "lower_bound", "crossings")]
        yield [doors, *bounds, answer.cpu_seconds, answer.megabytes]
        doors, proven = 2 * doors, answer.report["optimal"]


def reach(fary: Fary, _: argparse.Namespace) -> None:
    print_table(["Doors", "Curve", "Lower bound", "Best route", "Process, CPU s", "MB"], reach_rows(fary))


def ogdf_curve(file: Path) -> ogdf.Result:
    case = Case.read(file)
    return ogdf.insert_fixed(case.clockwise, case.s, case.t)


def grid(fary: Fary, arguments: argparse.Namespace) -> None:
    file = fary.generate("triangulated-grid", arguments.side)
    ours = fary.insert(file)
    with multiprocessing.Pool(1) as pool:
        theirs = pool.apply(ogdf_curve, (file,))
    if theirs.crossings != ours.report["curved"]:
        sys.exit(f"OGDF's curve has {theirs.crossings} crossings, fary's {ours.report['curved']}")
    rows = [
        ["fary", ours.report["crossings"], ours.route_seconds, 1.0, ours.megabytes],
        [
            "OGDF",
            theirs.crossings,
            theirs.seconds,
            theirs.seconds / ours.route_seconds,
            theirs.peak_bytes / 2**20,
        ],
    ]
    print_table([f"{arguments.side} × {arguments.side} grid", "Crossings", "Route, s", "Ratio", "MB"], rows)


def cost_grid(fary: Fary, arguments: argparse.Namespace) -> None:
    file = fary.generate("triangulated-grid", arguments.side)
    answers = {"none": fary.insert(file)}
    for name, whole in [("1 to 100", True), ("doubles below 1", False)]:
        answers[name] = fary.insert(fary.with_costs(file, whole), "--cost", "cost")
    if not all(answer.report["optimal"] for answer in answers.values()):
        sys.exit("a route in the grid is not proven")
    plain = answers["none"].route_seconds
    rows = [
        [name, a.report["crossings"], a.route_seconds, a.route_seconds / plain, a.cpu_seconds, a.megabytes]
        for name, a in answers.items()
    ]
    print_table(["Costs", "Crossings", "Route, s", "Ratio", "Process, CPU s", "MB"], rows)


def growth_rows(fary: Fary, side: int) -> Iterator[list[object]]:
    beads = (side * side // 100, side * side // 10)
    for method, family, sizes in [
        ("auto", "triangulated-grid", (round(side / 10**0.5), side)),
        ("bounded-degree", "thin-beads", beads),
        ("approx", "beads", beads),
    ]:
        small, large = (fary.insert(fary.generate(family, size), "--method", method) for size in sizes)
        route = [small.route_seconds, large.route_seconds, large.route_seconds / small.route_seconds]
        process = large.cpu_seconds / small.cpu_seconds
        yield [method, f"{family} {sizes[0]:,} and {sizes[1]:,}", *route, process]


def growth(fary: Fary, arguments: argparse.Namespace) -> None:
    header = ["Method", "Graphs", "Route, s", "At 10×, s", "Growth", "Growth of the process"]
    print_table(header, growth_rows(fary, arguments.side))


def color_coding_rows(fary: Fary) -> Iterator[list[object]]:
    plain = fary.folder / "plain"
    run(["rustc", "--edition", "2021", "-C", "opt-level=3", PLAIN_SOURCE, "-o", plain])
    for family, size in [("beads", 8), ("spiral", 30), ("three-tree", 10_000)]:
        file = fary.generate(family, size)
        case, most = Case.read(file), fary.insert(file, repeats=1).report["crossings"] - 1
        lines = [[case.s, case.t, most, PLAIN_LABELLINGS], *case.clockwise]
        seconds, found = run(
            [plain], "\n".join(" ".join(map(str, line)) for line in lines).encode()
        ).output.split()
        if int(found):
            sys.exit(f"{file.name}: the plain search beats the optimum")
        rates = [PLAIN_LABELLINGS / float(seconds) / 1e6]
        for threads in (["--threads", "1"], []):
            options = [
                "--method",
                "color-coding",
                "--max-crossings",
                str(most),
                "--time-limit",
                "1",
                *threads,
            ]
            answer = fary.insert(file, *options, repeats=1)
            tried = re.search(r"(\d+) labellings", answer.report["reason"])
            if not tried:
                sys.exit(f"{file.name} needs no labellings: {answer.report['reason']}")
            rates.append(int(tried[1]) / answer.route_seconds / 1e6)
        yield [file.stem, most, *rates, rates[1] / rates[0]]


def color_coding(fary: Fary, _: argparse.Namespace) -> None:
    rates = ["Plain, M/s", "fary, 1 thread, M/s", "All threads, M/s"]
    print_table(["Graph", "Crossings", *rates, "1 thread / plain"], color_coding_rows(fary))


SECTIONS = {
    "proofs": proofs,
    "cost-proofs": cost_proofs,
    "outer-face": outer_face,
    "reach": reach,
    "grid": grid,
    "cost-grid": cost_grid,
    "growth": growth,
    "color-coding": color_coding,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS), metavar="SECTION")
    parser.add_argument("--cases", type=Path, metavar="FOLDER")
    parser.add_argument(
        "--side", type=int, default=1000, help="of the grid; it also scales the growth section"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for section in arguments.only:
            SECTIONS[section](Fary(arguments.binary, Path(folder)), arguments)


if __name__ == "__main__":
    main()
