"""What a reader of a network looks for: its groups, and its names."""

import itertools
import math
import random
import statistics
from xml.etree import ElementTree

import networkx as nx

import fary as package


def cohesion(positions, size):
    """The mean distance within groups, over that between them."""
    distances = {True: [], False: []}
    for a, b in itertools.combinations(positions, 2):
        distances[a // size == b // size].append(math.dist(positions[a], positions[b]))
    return statistics.mean(distances[True]) / statistics.mean(distances[False])


def test_planted_groups_are_as_compact_as_at_least_stress():
    ratios = []
    for seed, (groups, size) in enumerate([(3, 12), (4, 10), (5, 9), (6, 8), (4, 15), (5, 12)]):
        graph = nx.planted_partition_graph(groups, size, 0.45, 0.03, seed=seed)
        ratios.append(cohesion(package.layout(graph), size) / cohesion(nx.kamada_kawai_layout(graph), size))
    assert statistics.mean(ratios) <= 1.05
    assert max(ratios) <= 1.3


def test_many_names_all_show_on_a_smaller_page(fary, tmp_path):
    graph, rng = nx.powerlaw_cluster_graph(180, 2, 0.6, seed=5), random.Random(5)
    names = {node: "".join(rng.choices("aeilmnorst", k=11)) for node in graph}
    table = "source,target\n" + "".join(f"{names[a]},{names[b]}\n" for a, b in graph.edges)

    def page(*options):
        fary("draw", "-", "-o", tmp_path / "names.svg", *options, stdin=table)
        root = ElementTree.parse(tmp_path / "names.svg").getroot()
        shown = {text.text for text in root.iterfind(".//{*}text")}
        return math.prod(float(root.get(side).removesuffix("pt")) for side in ("width", "height")), shown

    area, shown = page()
    assert shown == set(names.values())
    assert area < 0.8 * page("--no-boxes")[0]
