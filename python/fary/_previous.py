"""`previous`: an earlier result for a graph that has since been edited."""

import gzip
import json
import os
import zlib
from collections.abc import Hashable, Mapping
from typing import Any

from fary._errors import FaryError
from fary._graph import IndexedGraph, Point, Positions, node_items
from fary._node_link import file_ids


def known_points(graph: IndexedGraph, previous: Positions) -> list[Point | None]:
    """The earlier position of each node. Nodes that are gone since are no mistake."""
    items = node_items(getattr(previous, "pos", previous))
    if items is None:
        raise FaryError("`previous` must map nodes to positions, as the result of `layout` does")
    known = dict(items)
    return graph.partial_points([known.get(node) for node in graph.nodes])


def positions_as_text(positions: Mapping[Hashable, Any]) -> str:
    """Node-link JSON without edges."""
    nodes = []
    for node, id in file_ids(positions).items():
        try:
            x, y = map(float, positions[node])
        except (TypeError, ValueError):
            raise FaryError(f"in `previous`, node {node!r} needs two numbers") from None
        nodes.append({"id": id, "x": x, "y": y})
    return json.dumps({"nodes": nodes, "edges": []})


def file_as_text(path: str | os.PathLike[str]) -> str:
    """Empty if there is no such file yet."""
    try:
        with open(path, "rb") as file:
            return bytes_as_text(file.read())
    except FileNotFoundError:
        return ""


def bytes_as_text(content: bytes) -> str:
    try:
        return (gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content).decode()
    except (OSError, EOFError, zlib.error, UnicodeDecodeError) as error:
        raise FaryError(f"`previous` is no graph file in UTF-8: {error}") from None
