"""From distance matrices and edge lists to a checked graph."""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from .._complexes.cliques import Graph, require_room
from .._support.arrays import Floats, Ints, offsets
from .._support.limits import require_memory
from .._support.warn import warn
from .points import nowhere
from .rounding import DOUBLE, Name, Precision, Rounding


def require_room_to_check(count: int) -> None:
    require_memory(24 * count, f"checking {count:,} distances", "use a sparse matrix")


def check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"distances must be a square matrix, not of shape {shape}")


def graph_of_matrix(
    matrix: Floats, threshold: float, precision: Precision = DOUBLE, place: Name = nowhere
) -> Graph:
    """`place` says where a row came from, as a prefix for errors."""
    check_square(matrix.shape)
    require_room_to_check(matrix.size)
    size, rounding = len(matrix), Rounding(matrix, precision)

    def name(flat: int) -> str:
        return f"{place(flat // size)}entry {divmod(flat, size)}"

    def contrast(k: int) -> str:
        i, j = divmod(int(np.flatnonzero(unequal)[k]), size)
        return f"{name(i * size + j)} is {matrix[i, j]} but entry {(j, i)} is {matrix[j, i]}"

    rounding.check_diagonal(matrix.diagonal(), lambda i: name(i * (size + 1)))
    rounding.check_signs(matrix, name)
    unequal = np.triu(matrix != matrix.T)
    above, below = np.triu(matrix != 0, 1).any(), np.tril(matrix != 0, -1).any()
    if above != below:
        empty, used = ("below", "above") if above else ("above", "below")
        warn(f"every entry {empty} the diagonal is 0, so only those {used} it were used")
        matrix = matrix.T if above else matrix
    else:
        rule = "distances must be symmetric"
        rounding.check_equal(matrix.T[unequal], matrix[unequal], contrast, rule)
    kept = np.tril(within(matrix, threshold), -1)
    require_room(size + int(kept.sum()), 1, "at least")
    return Graph(size, np.argwhere(kept), matrix[kept].clip(0))


def triangle_size(count: int) -> int | None:
    """The number of points that have `count` distances between them, if there is one."""
    size = (1 + isqrt(1 + 8 * count)) // 2
    return size if size * (size - 1) // 2 == count else None


def graph_of_triangle(
    values: Floats, lower: bool, threshold: float, precision: Precision, place: Name = nowhere
) -> Graph:
    """The rows of half a matrix, end to end, with no diagonal. `place` locates a value."""
    Rounding(values, precision).check_signs(values, lambda k: f"{place(k)}distance {k}")
    if (size := triangle_size(len(values))) is None:
        n = (1 + isqrt(1 + 8 * len(values))) // 2
        raise ValueError(
            f"{place(len(values) - 1)}{len(values)} distances do not fill a triangle: {n} points "
            f"need {n * (n - 1) // 2}, and {n + 1} need {n * (n + 1) // 2}"
        )
    kept = np.flatnonzero(within(values, threshold))
    require_room(size + len(kept), 1, "at least")
    starts = offsets(np.arange(size)[:: 1 if lower else -1])
    rows = np.searchsorted(starts, kept, side="right") - 1
    columns = kept - starts[rows] + (0 if lower else rows + 1)
    return Graph(size, np.column_stack([rows, columns]), values[kept].clip(0))


def graph_of_list(
    size: int, ends: Ints, values: Floats, threshold: float, precision: Precision, name: Name
) -> Graph:
    """Pairs in any order, perhaps repeated. A pair (i, i) at distance 0 adds no edge."""
    require_room(size, 1, "at least")
    ends, rounding = np.sort(ends, axis=1), Rounding(values, precision)
    loops = ends[:, 0] == ends[:, 1]
    rounding.check_diagonal(np.where(loops, values, 0), name)
    rounding.check_signs(values, name)
    values = np.where(loops, 0, values.clip(0))
    keys = ends[:, 0] * size + ends[:, 1]
    _, originals, group = np.unique(keys, return_index=True, return_inverse=True)

    def contrast(k: int) -> str:
        earlier = int(originals[group[k]])
        return (
            f"the pair {tuple(ends[k].tolist())} is given twice: "
            f"{name(earlier)} is {values[earlier]} but {name(k)} is {values[k]}"
        )

    rounding.check_equal(values[originals[group]], values, contrast, "a pair has one distance")
    kept = originals[~loops[originals] & within(values[originals], threshold)]
    return Graph(size, ends[kept], values[kept])


def within(values: Floats, threshold: float) -> NDArray[np.bool_]:
    return np.isfinite(values) & (values <= threshold)
