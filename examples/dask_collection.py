"""Count how many graphs of a graph6 file need 0, 1, 2, … crossings, on a Dask cluster.

Usage:
    geng 7 > graphs.g6
    python examples/dask_collection.py graphs.g6 [SCHEDULER_ADDRESS]
"""

import sys
from collections import Counter
from pathlib import Path

import dask.bag
import networkx as nx
from distributed import Client

import fary


def crossings(code: bytes) -> int:
    graph = nx.from_graph6_bytes(code)
    # Dask already gives each core a task.
    return fary.count_crossings(graph, fary.layout(graph, goal="crossings", threads=1))


def main(path: str, scheduler: str | None = None) -> None:
    with Client(scheduler):
        counts = dask.bag.from_sequence(Path(path).read_bytes().split()).map(crossings).compute()
    print(sorted(Counter(counts).items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
