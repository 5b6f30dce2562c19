"""OGDF as a peer. Needs Linux, a C++17 compiler and `pip install ogdf-wheel`.

The first call compiles a small driver into target/peers/. Vertices are the numbers below `vertex_count`,
graphs are simple, and everything runs on one thread. OGDF is GPL; it is measured here and used nowhere else.
"""

import functools
import hashlib
import json
import os
import resource
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import metadata
from itertools import chain
from pathlib import Path
from typing import Literal, get_args

Edges = Sequence[tuple[int, int]]
PlanarLayout = Literal["fpp", "schnyder", "planar-draw", "planar-straight"]
PLANAR_LAYOUTS: tuple[PlanarLayout, ...] = get_args(PlanarLayout)

SOURCE = Path(__file__).resolve().with_name("ogdf_driver.cpp")
BUILD_FOLDER = SOURCE.parents[2] / "target" / "peers"


class PeerError(Exception):
    """OGDF is missing, refused the input, crashed or ran out of time."""


@dataclass(frozen=True)
class Result:
    """One run. `seconds` covers the algorithm alone, `peak_bytes` the whole process."""

    seconds: float
    peak_bytes: int
    crossings: int
    points: list[list[int]]
    """The grid position of each vertex, from `planar_layout` only."""


def insert_fixed(clockwise: Sequence[Sequence[int]], s: int, t: int, timeout: float = 300) -> Result:
    """FixedEmbeddingInserter alone, in the embedding given by each vertex's clockwise neighbours."""
    edges = [(v, u) for v, around in enumerate(clockwise) for u in around if v < u]
    index = {edge: at for at, edge in enumerate(edges)}
    order = (index[min(v, u), max(v, u)] for v, around in enumerate(clockwise) for u in around)
    return _run("fixed", len(clockwise), [*edges, (s, t)], timeout, order)


def insert_free(vertex_count: int, edges: Edges, s: int, t: int, timeout: float = 300) -> Result:
    """VariableEmbeddingInserter alone, on a connected planar graph that lacks the edge from s to t."""
    return _run("variable", vertex_count, [*edges, (s, t)], timeout)


def planarize(vertex_count: int, edges: Edges, timeout: float = 300) -> Result:
    """SubgraphPlanarizer: PlanarSubgraphFast, VariableEmbeddingInserter, reinsert All, 20 permutations."""
    return _run("planarizer", vertex_count, edges, timeout)


def planar_layout(vertex_count: int, edges: Edges, layout: PlanarLayout, timeout: float = 300) -> Result:
    """A straight-line grid drawing of a planar graph, in an embedding of OGDF's choice."""
    return _run(layout, vertex_count, edges, timeout)


def version() -> str:
    """The installed release of OGDF."""
    return _wheel().version


def _wheel() -> metadata.Distribution:
    try:
        return metadata.distribution("ogdf-wheel")
    except metadata.PackageNotFoundError:
        raise PeerError("OGDF is not installed: pip install ogdf-wheel") from None


def _installed(name: str) -> Path:
    for file in _wheel().files or []:
        if file.as_posix().endswith(name):
            return Path(file.locate()).resolve()
    raise PeerError(f"ogdf-wheel has no {name}")


@functools.cache
def _driver() -> Path:
    libraries = _installed("libOGDF.so").parent
    stamp = hashlib.sha256(SOURCE.read_bytes() + f"{version()} {libraries}".encode()).hexdigest()[:12]
    driver = BUILD_FOLDER / f"ogdf-driver-{stamp}"
    if driver.exists():
        return driver
    headers = _installed("ogdf/basic/Graph.h").parents[2]
    BUILD_FOLDER.mkdir(parents=True, exist_ok=True)
    unfinished = driver.with_suffix(f".{os.getpid()}")
    compiler = [os.environ.get("CXX", "c++"), "-std=c++17", "-O2", "-DNDEBUG", "-pthread"]
    includes = [f"-I{headers}", f"-I{headers / 'ogdf-release'}"]
    links = [f"-L{libraries}", f"-Wl,--disable-new-dtags,-rpath,{libraries}", "-lOGDF", "-lCOIN"]
    subprocess.run([*compiler, *includes, str(SOURCE), *links, "-o", str(unfinished)], check=True)
    return unfinished.replace(driver)


def _allow_deep_recursion() -> None:
    """Several of OGDF's searches recurse once per vertex."""
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))


def _run(task: str, vertex_count: int, edges: Edges, timeout: float, more: Iterable[int] = ()) -> Result:
    numbers = chain((vertex_count, len(edges)), chain.from_iterable(edges), more)
    try:
        done = subprocess.run(
            [_driver(), task],
            input=" ".join(map(str, numbers)),
            capture_output=True,
            text=True,
            timeout=timeout,
            preexec_fn=_allow_deep_recursion,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise PeerError(f"OGDF's {task} gave no answer in {timeout} s") from None
    if done.returncode != 0:
        raise PeerError(f"OGDF's {task} ended with status {done.returncode}: {done.stderr.strip()}")
    return Result(**json.loads(done.stdout))
