"""Draws a graph by inserting edge after edge into its planar subgraph. Needs NetworkX."""

from typing import Any

import networkx as nx

import fary

graph = nx.dodecahedral_graph()
graph.add_edges_from([(0, 13), (2, 16), (5, 10), (7, 18)])

kept, left_out = fary.planar_subgraph(graph)
drawn = nx.Graph(kept)
drawn.add_nodes_from(graph)
pos: Any = fary.layout(drawn, scale=None)

for s, t in left_out:
    insertion = fary.insert_edge(drawn, s, t, pos=pos, move="few")
    drawn.add_edge(s, t)
    pos = insertion.exact_pos or insertion.pos
    print(f"{s}-{t} crosses {len(insertion.crossed)}; the drawing has {insertion.crossings} crossings")

print(
    f"{fary.count_crossings(graph, pos)} crossings; no drawing has fewer than {fary.prove(graph).lower_bound}"
)
