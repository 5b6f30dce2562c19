"""The layout search through the command line, against published counts."""

import json
from collections import Counter

import networkx as nx


def node_link(graph, **nodes):
    return json.dumps(
        {
            "nodes": [{"id": vertex, **nodes.get(vertex, {})} for vertex in graph],
            "edges": [{"source": a, "target": b} for a, b in graph.edges],
        }
    )


def test_every_graph_on_seven_vertices_gets_its_fewest_crossings(fary):
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 7]
    text = "".join(nx.to_graph6_bytes(graph, header=False).decode() for graph in graphs)
    lines = fary("layout", "-", "--from", "graph6", "--goal", "crossings", stdin=text).stdout.splitlines()
    found = Counter(json.loads(line)["graph"]["crossings"] for line in lines)
    # OEIS A298445
    assert found == {0: 822, 1: 162, 2: 39, 3: 16, 4: 1, 5: 2, 6: 1, 9: 1}


def test_impossible_pins_are_named_as_in_the_file(fary):
    graph = nx.cycle_graph(["west", "east", "north", "middle", "south"])
    pins = {name: {"x": x, "y": 0, "pinned": True} for name, x in [("west", 0), ("middle", 5), ("east", 10)]}
    message = fary("layout", "-", stdin=node_link(graph, **pins), status=2).stderr
    assert all(name in message for name in pins) and "north" not in message


def test_a_finished_layout_is_no_worse_as_a_start(fary):
    best = fary("layout", "-", "--goal", "crossings", stdin=node_link(nx.heawood_graph())).stdout
    again = fary("layout", "-", "--start", "given", stdin=best).stdout
    assert json.loads(best)["graph"]["crossings"] == json.loads(again)["graph"]["crossings"] == 3
