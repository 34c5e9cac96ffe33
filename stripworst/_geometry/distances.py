"""From points, distance matrices and edge lists to a checked graph."""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from .._complexes.cliques import Graph, require_room
from .._support.arrays import Floats, Ints, first, offsets
from .._support.limits import require_memory
from .._support.warn import warn
from .rounding import DOUBLE, Name, Precision, Rounding

_DISTANCES_PER_BATCH = 4_000_000
# Above this many coordinates a k-d tree no longer beats trying every pair.
_TREE_DIMENSIONS = 16


def nowhere(row: int) -> str:
    return ""


def require_room_to_check(count: int) -> None:
    require_memory(24 * count, f"checking {count:,} distances", "use a sparse matrix")


def check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"distances must be a square matrix, not of shape {shape}")


def is_negligible(values: Floats, among: Floats) -> NDArray[np.bool_]:
    """Good enough to recognize a diagonal by; `Rounding` is the judge of one."""
    return np.asarray(np.abs(values) <= 1e-6 * among.max(initial=0, where=np.isfinite(among)))


def looks_like_distances(array: Floats) -> bool:
    """Whether an array is square and not negative, with a diagonal of zeros but not only zeros."""
    if array.ndim != 2 or array.shape[0] != array.shape[1] or not array.any():
        return False
    return bool(is_negligible(np.append(array.diagonal(), array.min()), array).all())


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


def warn_if_distances(cloud: Floats, remedy: str) -> None:
    if looks_like_distances(cloud) and np.allclose(cloud, cloud.T, rtol=1e-3):
        warn(
            "the rows were taken as points, but they form a symmetric matrix with a zero diagonal; "
            f"if they are distances, {remedy}"
        )


def graph_of_points(cloud: Floats, threshold: float, place: Name = nowhere) -> Graph:
    from scipy.spatial import KDTree
    from scipy.spatial.distance import cdist

    if cloud.ndim != 2 or not cloud.shape[1]:
        raise ValueError(f"points must have one row for each point, not shape {cloud.shape}")
    if (bad := first(~(np.abs(cloud) < 1e150))) is not None:
        row = bad // cloud.shape[1]
        raise ValueError(
            f"{place(row)}point {row} has the coordinate {cloud.flat[bad]}; "
            "NaN, inf and sizes from 1e150 up are not allowed"
        )
    size = len(cloud)
    if not size:
        return Graph(0, np.empty((0, 2), dtype=np.int64), np.empty(0))
    sample = cloud[:: size // 50 + 1]
    share = np.mean([np.mean(cdist([point], cloud) <= threshold) for point in sample])
    require_room(size + round(size * (size * share - 1) / 2), 1, "at least about")

    if np.isfinite(threshold) and cloud.shape[1] <= _TREE_DIMENSIONS:
        # The tree rounds differently, so ask it for a little more and decide below.
        tree, reach = KDTree(cloud), threshold * (1 + 1e-9)
        require_room((size + int(tree.count_neighbors(tree, reach))) // 2, 1, "at least")
        ends = tree.query_pairs(reach, output_type="ndarray").astype(np.int64)
        values = np.sqrt(sum((axis[ends[:, 0]] - axis[ends[:, 1]]) ** 2 for axis in cloud.T))
        return Graph(size, ends[values <= threshold], values[values <= threshold])

    parts, total, step = [], size, _DISTANCES_PER_BATCH // size + 1
    for start in range(0, size, step):
        block = cdist(cloud[start : start + step], cloud[: start + step])
        kept = np.tril(block <= threshold, start - 1)
        total += int(kept.sum())
        require_room(total, 1, "at least")
        parts.append((np.argwhere(kept) + [start, 0], block[kept]))
    return Graph(size, *(np.concatenate(arrays) for arrays in zip(*parts)))


def within(values: Floats, threshold: float) -> NDArray[np.bool_]:
    return np.isfinite(values) & (values <= threshold)
