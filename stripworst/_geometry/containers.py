"""Distances as numpy, scipy, pandas and scikit-learn hold them."""

from typing import Any

import numpy as np

from .._complexes.cliques import Graph
from .._support import intake
from .._support.arrays import Floats, Ints, first
from .._support.limits import require_memory
from .._support.warn import warn
from . import distances as graphs
from .points import is_negligible
from .rounding import DOUBLE, Precision, precision_of


def graph_of_distances(distances: Any, threshold: float) -> Graph:
    if hasattr(distances, "tocoo"):
        graphs.check_square(distances.shape)
        return _graph_of_entries(distances.shape[0], *_stored(distances), threshold)
    distances = intake.gathered(distances, "distances")
    graphs.require_room_to_check(intake.count_numbers(distances))
    array, precision = _numbers(distances, "distances")
    if getattr(distances, "dtype", None) == np.bool_:
        warn("True was taken as distance 1 and False as 0; for a graph, use a sparse matrix")
    if array.ndim == 1:
        return graphs.graph_of_triangle(array, False, threshold, precision)
    if np.ma.is_masked(distances):
        graphs.check_square(array.shape)
        shown = ~distances.mask.T  # The lower half comes first, and so counts, as in any matrix.
        require_memory(100 * int(shown.sum()), "checking a masked matrix", "use a sparse matrix")
        ends = np.argwhere(shown)[:, ::-1]
        return _graph_of_entries(len(array), ends, distances.data.T[shown], threshold)
    if intake.is_frame(distances):
        array = _aligned(array, list(distances.index), list(distances.columns))
    return graphs.graph_of_matrix(array, threshold, precision)


def _numbers(data: Any, name: str) -> tuple[Floats, Precision]:
    array = intake.real_array(data, name, masked_as=np.inf)
    # A data frame has a type for each column, and a list for each item.
    parts = data[:1] if isinstance(data, list | tuple) else [data]
    types = (
        data.dtypes if intake.is_frame(data) else [getattr(part, "dtype", None) for part in parts]
    )
    plain = (getattr(kind, "numpy_dtype", kind) for kind in types)
    return array, max([DOUBLE, *(precision_of(k) for k in plain if isinstance(k, np.dtype))])


def _aligned(array: Floats, rows: list[Any], columns: list[Any]) -> Floats:
    """Columns in the order of the rows, where both have the same labels."""
    place = {label: k for k, label in enumerate(columns)}
    if rows == columns or not len(rows) == len(place) == len(columns) or place.keys() != set(rows):
        return array
    if is_negligible(array.diagonal(), array).all():
        warn(
            "the rows and columns have their labels in different orders; "
            "they were matched by position, which puts zeros on the diagonal"
        )
        return array
    return array[:, [place[label] for label in rows]]


def _graph_of_entries(size: int, ends: Ints, data: Any, threshold: float) -> Graph:
    values, precision = _numbers(data, "distances")
    return graphs.graph_of_list(
        size, ends, values, threshold, precision, lambda k: f"entry {tuple(ends[k].tolist())}"
    )


def _stored(matrix: Any) -> tuple[Ints, Any]:
    """The positions and values of the entries that a sparse matrix is taken to hold."""
    size, stored = matrix.shape[0], matrix.tocoo()
    ends, data = np.column_stack([stored.row, stored.col]).astype(np.int64), stored.data
    keys, loops = ends @ [size, 1], ends[:, 0] == ends[:, 1]
    if len(np.unique(keys)) < len(keys):
        _, firsts, counts = np.unique(keys, return_index=True, return_counts=True)
        if (k := first((counts > 1) & (data[firsts] != 0))) is not None:
            warn(
                f"entry {tuple(ends[firsts[k]].tolist())} is stored more than once, and was taken "
                "once; scipy would add the copies, as .sum_duplicates() does"
            )
    elif _is_connectivity(ends, data, size):
        warn(
            "every stored distance is 1; "
            "for a graph from scikit-learn, ask for mode='distance', not 'connectivity'"
        )
    # Two classes store zeros that nobody gave them: BSR to fill a block, DIA to fill a diagonal.
    kind = getattr(matrix, "format", None)
    if kind == "bsr" and matrix.blocksize != (1, 1):
        if (k := first((data == 0) & ~loops)) is not None:
            warn(
                f"zeros in the blocks of a BSR matrix, such as entry {tuple(ends[k].tolist())}, "
                "were taken as padding; for edges at distance 0, use a COO or CSR matrix"
            )
        return ends[data != 0], data[data != 0]
    if kind == "dia" and len(zeros := _zeros_of_diagonals(matrix, keys)):
        warn(
            f"zeros on the stored diagonals of a DIA matrix, such as entry "
            f"{tuple(zeros[0].tolist())}, were taken as edges; if they are padding, use .tocsr()"
        )
        return np.vstack([ends, zeros]), np.pad(data, (0, len(zeros)))
    return ends, data


def _is_connectivity(ends: Ints, data: Any, size: int) -> bool:
    """Whether each point has a 1 for each of its k neighbours, who need not return it."""
    if len(data) < max(size, 1) or np.any(data != 1) or np.ptp(np.bincount(ends[:, 0], None, size)):
        return False
    return not np.isin(ends @ [1, size], ends @ [size, 1]).all()


def _zeros_of_diagonals(matrix: Any, keys: Ints) -> Ints:
    """The stored zeros that scipy drops in converting, but for those whose mirror has a value."""
    size = matrix.shape[0]
    diagonals, columns = np.nonzero(matrix.data[:, :size] == 0)
    rows = columns - matrix.offsets[diagonals]
    kept = (rows >= 0) & (rows < size) & (rows != columns) & ~np.isin(columns * size + rows, keys)
    return np.column_stack([rows[kept], columns[kept]])
