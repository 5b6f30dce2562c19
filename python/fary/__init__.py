"""Draw graphs with as few crossings as possible.

Every function takes a NetworkX, igraph or rustworkx graph, a list of pairs or weighted triples, a dict of
lists, an adjacency matrix or a data frame of edges, and never changes it.

>>> import fary
>>> complete = [(a, b) for a in range(6) for b in range(a)]
>>> fary.count_crossings(complete, fary.layout(complete, goal="crossings"))
3
"""

from fary import _native
from fary._crossings import count_crossings
from fary._draw import Picture, draw
from fary._errors import FaryError, NotPlanarError
from fary._insert import insert_edge
from fary._insertion import Insertion
from fary._layout import layout
from fary._planarize import Planarized, PlanarSubgraph, planar_subgraph, planarize
from fary._plane import Dual, Faces, dual, faces, witness
from fary._prove import Proof, prove
from fary._route import route_edges

__all__ = [
    "Dual",
    "Faces",
    "FaryError",
    "Insertion",
    "NotPlanarError",
    "Picture",
    "PlanarSubgraph",
    "Planarized",
    "Proof",
    "count_crossings",
    "draw",
    "dual",
    "faces",
    "insert_edge",
    "layout",
    "planar_subgraph",
    "planarize",
    "prove",
    "route_edges",
    "witness",
]
__version__: str = _native.VERSION
