"""Arrays, sparse matrices and data frames, which hold either edges or an adjacency matrix."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from fary._errors import FaryError, warn
from fary._parts import Data, Pair, Parts, ends, from_arcs, from_edges, is_missing

_END_COLUMNS = [("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head"), ("u", "v")]


def from_array(array: Any) -> Parts:
    rows, columns = array.shape
    # A 2 × 2 array is two pairs, unless it is of NumPy's class for matrices.
    if columns == 2 and not hasattr(array, "getA"):
        return from_edges(array)
    if columns == 3 and rows != 3:
        return from_edges((_whole(a), _whole(b), weight) for a, b, weight in array.tolist())
    return _dense_matrix(array, range(rows))


def _whole(end: Any) -> Any:
    """Fractional weights turn a whole array into floats."""
    return int(end) if isinstance(end, float) and end.is_integer() else end


def _dense_matrix(matrix: Any, nodes: Sequence[Hashable]) -> Parts:
    rows, columns = matrix.nonzero()
    return _matrix(matrix.shape, nodes, rows.tolist(), columns.tolist(), matrix[rows, columns].flat)


def from_sparse_matrix(matrix: Any) -> Parts:
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    return _matrix(entries.shape, range(entries.shape[0]), entries.row, entries.col, entries.data)


def _matrix(
    shape: tuple[int, ...],
    nodes: Sequence[Hashable],
    rows: Iterable[int],
    columns: Iterable[int],
    values: Iterable[Any],
) -> Parts:
    if shape != (len(nodes), len(nodes)):
        raise FaryError(f"an adjacency matrix must be square, but this one has the shape {shape}")
    arcs: dict[Pair, Data] = {}
    for row, column, value in zip(rows, columns, values, strict=True):
        if isinstance(value, str | None) or value != value:
            raise FaryError(f"the adjacency matrix has no number in row {row}, column {column}")
        if value:
            arcs[nodes[row], nodes[column]] = {"weight": float(value)}
    return from_arcs(nodes, arcs)


def from_frame(frame: Any) -> Parts:
    names = list(frame.columns)
    if len(index := getattr(frame, "index", ())) == len(names) and not _is_numbered_edges(frame):
        matrix = _labelled_matrix(frame, list(index))
    elif len(frame) + 1 == len(names) > 2 and isinstance(names[0], str):
        # A matrix that was read from a file has the labels of its rows in the first column.
        matrix = _labelled_matrix(frame[names[1:]], list(frame[names[0]]))
    else:
        matrix = None
    return matrix or _edge_frame(frame, names)


def _is_numbered_edges(frame: Any) -> bool:
    """Where pandas numbered a square frame itself, two columns are pairs as in an array, and text is ends."""
    has_text = any(isinstance(cell, str) for cell in frame.head(1).to_numpy().flat)
    return _has_numbered_side(frame) and (len(frame.columns) == 2 or has_text)


def _has_numbered_side(frame: Any) -> bool:
    return any(type(axis).__name__ == "RangeIndex" for axis in (frame.columns, getattr(frame, "index", None)))


def _labelled_matrix(frame: Any, row_labels: list[Hashable]) -> Parts | None:
    """The matrix, if its rows and columns have the same labels in any order."""
    column_labels = list(frame.columns)
    spellings = row_labels
    if set(row_labels) != set(column_labels):
        # A file's header stays text, while the same labels in a column become numbers.
        spellings, column_labels = list(map(str, row_labels)), list(map(str, column_labels))
    rows = {label: row for row, label in enumerate(spellings)}
    if rows.keys() != set(column_labels) or len(rows) < len(column_labels):
        return None
    order = [rows[label] for label in column_labels]
    return _dense_matrix(frame.to_numpy()[order], [row_labels[row] for row in order])


def _edge_frame(frame: Any, names: list[Hashable]) -> Parts:
    by_spelling = {str(name).lower(): name for name in names}
    named = [[by_spelling[end] for end in pair] for pair in _END_COLUMNS if set(pair) <= set(by_spelling)]
    if len(names) < 2 or len(set(names)) < len(names):
        raise FaryError(f"a data frame of edges needs two or more columns with different names, not {names}")
    source, target = named[0] if named else names[:2]
    if _resembles_a_matrix(frame, has_named_ends=bool(named)):
        warn(
            "the data frame looks like a matrix, but its rows and columns do not have the same labels; "
            f"it was read as edges from column {source!r} to column {target!r}"
        )
    pairs = list(zip(frame[source].to_list(), frame[target].to_list(), strict=True))
    for row, pair in enumerate(pairs):
        if any(map(is_missing, pair)):
            raise FaryError(f"row {row} of the data frame lacks its {source!r} or its {target!r}")

    def edge_data() -> Iterable[Data]:
        columns = {name: frame[name].to_list() for name in names if name not in (source, target)}
        return ({name: column[row] for name, column in columns.items()} for row in range(len(pairs)))

    return Parts(ends(pairs), pairs, edge_data=edge_data)


def _resembles_a_matrix(frame: Any, has_named_ends: bool) -> bool:
    """Whether it is all numbers, with nodes along both sides or with a square's empty diagonal."""
    if not hasattr(frame, "index") or any(dtype.kind not in "biuf" for dtype in frame.dtypes):
        return False
    rows, columns = frame.shape
    if not _has_numbered_side(frame) and any(label in frame.index for label in frame.columns):
        return True
    is_cross_table = frame.columns.name is not None or any(
        isinstance(label, str) for label in frame.index[:1]
    )
    is_hollow = rows == columns > 2 and not frame.to_numpy(float, na_value=0).diagonal().any()
    return not has_named_ends and (is_cross_table or is_hollow)
