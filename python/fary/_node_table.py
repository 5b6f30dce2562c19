"""A table of the nodes' attributes, beside a graph that is only its edges."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from fary._errors import FaryError, first_few, warn
from fary._inputs import is_frame
from fary._parts import Data, is_missing

_KEY_COLUMNS = ("id", "name", "node", "vertex")


def node_rows(table: Any, nodes: Iterable[Hashable]) -> dict[Hashable, Data]:
    """Each row's attributes by its node, from a data frame, a dict of dicts or a list of dicts."""
    known = dict.fromkeys(nodes)
    if isinstance(table, Mapping):
        keys, rows = list(table), list(table.values())
    elif is_frame(table):
        columns = {name: table[name].to_list() for name in table.columns}
        rows = [{name: column[row] for name, column in columns.items()} for row in range(len(table))]
        index = getattr(table, "index", None)
        keys = _keys(rows, known, None if index is None else list(index), _is_numbering(index))
    else:
        rows = list(table)
        keys = _keys(rows, known, None, is_numbering=True) if all(map(_is_row, rows)) else []
    if not all(map(_is_row, rows)):
        raise FaryError("a table of nodes is a data frame, a dict of dicts or a list of dicts")
    by_node: dict[Hashable, Data] = {}
    for key, row in zip(keys, rows, strict=True):
        if is_missing(key) or key in by_node:
            flaw = "a row without a node" if is_missing(key) else f"two rows for {key!r}"
            raise FaryError(f"the table of nodes has {flaw}")
        by_node[key] = {name: value for name, value in row.items() if not is_missing(value)}
    if lacking := [node for node in known if node not in by_node]:
        warn(f"the table of nodes has no row for {first_few(lacking)}")
    return by_node


def _is_row(row: Any) -> bool:
    return isinstance(row, Mapping)


def _is_numbering(index: Any) -> bool:
    return index is None or (type(index).__name__ == "RangeIndex" and index.name is None)


def _keys(
    rows: list[Any], known: Mapping[Hashable, None], index: list[Any] | None, is_numbering: bool
) -> list[Any]:
    """The index or the column that names most nodes. Row numbers count only if no column like `id` does."""

    def matches(keys: list[Any]) -> int:
        return len({key for key in keys if isinstance(key, Hashable) and key in known})

    names = list(dict.fromkeys(name for row in rows for name in row))
    named = [name for name in names if str(name).lower() in _KEY_COLUMNS]
    choices: list[tuple[Any, list[Any]]] = [
        (name, [row.get(name) for row in rows]) for name in [*named, *names]
    ]
    if index is not None:
        choices.insert(len(named) if is_numbering else 0, (None, index))
    name, keys = max(choices, key=lambda choice: matches(choice[1]), default=(None, []))
    if known and not matches(keys):
        raise FaryError("neither the index nor a column of the table of nodes names a node of the graph")
    # As an attribute, a key called `name` would turn each node into a labelled box.
    if name is not None:
        rows[:] = [{other: value for other, value in row.items() if other != name} for row in rows]
    return keys
