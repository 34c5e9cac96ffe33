"""Distances as Ripser finds them: in float32, adding one coordinate at a time."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support.arrays import Floats, Ints, first

_TERMS_PER_BATCH = 2_000_000
# The most that one float32 addition can lose while the sum is below 4.
_HALF_STEP = 2.0**-23


def misplaced_pair(points: NDArray[Any], radii: Floats, level: Ints) -> tuple[int, int] | None:
    """Two of these unit vectors whose distance is not between the radii that `level` names."""
    from scipy.sparse import csr_array

    single, thresholds = points.astype(np.float32), radii.astype(np.float32)
    pairs = _close_calls(single.astype(np.float64), radii, level)
    rows = csr_array(single)  # Adding a zero changes nothing, and most coordinates are zeros.
    step = _TERMS_PER_BATCH // int(np.diff(rows.indptr).max(initial=1)) + 1
    for start in range(0, len(pairs), step):
        i, j = pairs[start : start + step].T
        lengths, wanted = _lengths(rows[i] - rows[j]), level[i, j]
        # A radius serves exactly, to sort Ripser's bars, and rounded, as its threshold.
        wrong = (radii.searchsorted(lengths) != wanted) | (
            thresholds.searchsorted(lengths) != wanted
        )
        if (bad := first(wrong)) is not None:
            return int(j[bad]), int(i[bad])
    return None


def _lengths(rows: Any) -> Any:
    # A sparse product adds from left to right; numpy's sum adds in pairs, which loses less.
    return np.sqrt(rows.power(2).sorted_indices() @ np.ones(rows.shape[1], dtype=np.float32))


def _close_calls(points: Floats, radii: Floats, level: Ints) -> Ints:
    """The pairs that rounding could move to another level, edges first."""
    # An addition loses at most its term, and (a - b)² ≤ 2a² + 2b². The constant covers the
    # rounding of each term, of the root and of the radius.
    slack = np.minimum(2 * points**2, _HALF_STEP).sum(axis=1) + 4 * _HALF_STEP
    squares = points @ points.T
    norms = squares.diagonal().copy()
    squares *= -2
    squares += norms[:, None] + norms
    bounds = np.concatenate([[-np.inf], radii**2, [np.inf]])
    close = np.zeros(level.shape, dtype=np.bool_)
    for i, row in enumerate(squares):
        room = np.minimum(row[:i] - bounds[level[i, :i]], bounds[level[i, :i] + 1] - row[:i])
        close[i, :i] = room <= slack[i] + slack[:i]
    is_edge = level < len(radii)
    return np.vstack([np.argwhere(close & is_edge), np.argwhere(close & ~is_edge)])
