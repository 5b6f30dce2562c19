"""Which nodes an argument means."""

import difflib
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from fary._errors import FaryError, first_few, warn

_MOST_NAMES_COMPARED = 20_000


class NodeNames:
    """The index of each node. The nodes of igraph are indices themselves, and may also have names."""

    def __init__(self, nodes: Iterable[Hashable], names: Iterable[Any] | None) -> None:
        self.indices = {node: index for index, node in enumerate(nodes)}
        self._is_igraph = names is not None
        self._named: dict[Hashable, int] = {}
        self._shared: set[Hashable] = set()
        for index, name in enumerate(names or ()):
            if name is not None and isinstance(name, Hashable):
                if name in self._named:
                    self._shared.add(name)
                self._named[name] = index

    def find(self, nodes: Sequence[Any], argument: str) -> list[int | None]:
        """The index for each of an argument's nodes, or None."""
        if not self._is_igraph:
            return [self.indices.get(node) for node in nodes]
        meant = self._indices_or_names([node for node in nodes if not _is_vertex(node)], argument)
        return [node.index if _is_vertex(node) else meant.get(node) for node in nodes]

    def require(self, nodes: Iterable[Any], argument: str) -> list[int]:
        listed = list(nodes)
        indices = []
        for node, index in zip(listed, self.find(listed, argument), strict=True):
            if index is None:
                raise FaryError(f"the graph has no node {node!r}{self._hint(node)}")
            indices.append(index)
        return indices

    def _indices_or_names(self, nodes: list[Any], argument: str) -> dict[Hashable, int]:
        """An integer can be either, so an argument is read as a whole, in the way that fits all of it."""
        by_index = {node: self.indices[node] for node in nodes if node in self.indices}
        by_name = {node: self._named[node] for node in nodes if node in self._named}
        if by_name.keys() < by_index.keys():
            return by_index
        if by_index.keys() < by_name.keys():
            by_index = {}
        if doubtful := [node for node, index in by_index.items() if by_name.get(node, index) != index]:
            warn(
                f"in {argument}, {first_few(doubtful)} could be a vertex's index or another's name, and was "
                f"taken as the index; G.vs[{doubtful[0]}] or G.vs.find(name={doubtful[0]}) says which"
            )
        if shared := [node for node in by_name if node in self._shared and node not in by_index]:
            warn(f"in {argument}, {first_few(shared)} is the name of several vertices; the last was taken")
        return by_name | by_index

    def _hint(self, node: Any) -> str:
        names = [repr(known) for known in [*self._named, *self.indices][:_MOST_NAMES_COMPARED]]
        nearest = difflib.get_close_matches(repr(node), names, 1, 0.5)
        return "".join(f"; did you mean {near}?" for near in nearest)


def _is_vertex(node: Any) -> bool:
    return hasattr(node, "graph") and hasattr(node, "index")
