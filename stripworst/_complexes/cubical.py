"""The cubical complex of an image.

Its cells sit on a grid twice as fine as the image: a cell extends along the axes on which its
coordinate is odd, and its facets are its two neighbours along each of those.
"""

from functools import reduce
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support import checks, intake
from .._support.arrays import BATCH, Floats, Ints, first, index_type, offsets
from .._support.limits import require_memory
from .matrix import BoundaryMatrix
from .record import Cells, wrap

#: Where each construction puts the values of the voxels.
CONSTRUCTIONS = {"V": "vertices", "T": "top cells"}


def cubical(image: Any, construction: str = "V") -> BoundaryMatrix:
    """The cubical filtration of an image with any number of axes, low values first.

    Ties are ordered by dimension, then by place, with the last axis running fastest.

    :param image: real numbers or booleans. A voxel at ``inf``, or a masked one, never enters.
    :param construction: ``"V"`` makes each voxel a vertex, and a cell enters with its last
        vertex, as in DIPHA and cripser. ``"T"`` makes it a top cell, which brings its faces, as
        in Perseus; voxels that meet only at a corner are then connected.
    :raises ValueError: naming a voxel that is NaN or ``-inf``.

    >>> ring = [[0, 0, 0], [0, 5, 0], [0, 0, 0]]
    >>> D = sw.cubical(ring)
    >>> len(D), sw.reduce(D).diagrams()[1].tolist()
    (25, [[0.0, 5.0]])
    """
    checks.one_of(construction, "construction", CONSTRUCTIONS)
    return wrap(BoundaryMatrix, cubical_cells(voxels_of(image), construction))


def voxels_of(image: Any) -> Floats:
    """Checked values, with inf for a masked voxel."""
    if hasattr(image, "tocoo"):
        raise ValueError("an image cannot be a sparse matrix; pass its .toarray()")
    image = intake.gathered(image, "the image")
    count = intake.count_numbers(image)
    require_memory(20 * count, f"an image of {count:,} voxels", "use a smaller one")
    voxels = np.atleast_1d(intake.real_array(image, "the image", masked_as=np.inf))
    if not voxels.size:
        raise ValueError(f"the image has the shape {voxels.shape}, and so no voxels")
    if (bad := first(~(voxels > -np.inf))) is not None:
        place = tuple(map(int, np.unravel_index(bad, voxels.shape)))
        fault = "NaN" if np.isnan(voxels[place]) else "-inf"
        raise ValueError(f"voxel {place} is {fault}; one that never enters is inf, or masked")
    return voxels


def peak_bytes(cells: int, axes: int) -> int:
    """Peak memory, measured and rounded up."""
    return cells * (48 + 8 * axes)


def grid_shape(shape: tuple[int, ...], construction: str) -> list[int]:
    return [2 * side + (1 if construction == "T" else -1) for side in shape]


def cubical_cells(voxels: Floats, construction: str) -> Cells:
    shape = grid_shape(voxels.shape, construction)
    work = f"a cubical complex of {prod(shape):,} cells"
    require_memory(peak_bytes(prod(shape), len(shape)), work, "use a smaller image")
    values = _on_grid(voxels, construction).ravel()
    parities = [(np.arange(side) % 2).astype(np.uint8) for side in shape]
    dimensions = reduce(np.add.outer, parities).ravel()
    order = np.lexsort((dimensions, values))[: np.count_nonzero(values < np.inf)]
    values, in_order = values[order], dimensions[order].astype(np.int64)
    starts = offsets(2 * in_order)
    return Cells(starts, _facets(order, shape, starts), in_order, values)


def _on_grid(voxels: Floats, construction: str) -> Floats:
    """The value of every cell, found one axis at a time."""
    for axis in range(voxels.ndim):
        layers = np.moveaxis(voxels, axis, 0)
        if construction == "V":
            grid = layers.repeat(2, axis=0)[:-1]
            grid[1::2] = np.maximum(layers[:-1], layers[1:])
        else:
            grid = np.concatenate([layers[:1], layers.repeat(2, axis=0)])
            grid[2:-1:2] = np.minimum(layers[:-1], layers[1:])
        voxels = np.moveaxis(grid, 0, axis)
    return voxels


def _facets(order: NDArray[np.intp], shape: list[int], starts: Ints) -> Ints:
    size = prod(shape)
    position = np.empty(size, dtype=index_type(size))
    position[order] = np.arange(len(order))
    strides = size // np.cumprod(shape)
    entries = np.empty(starts[-1], dtype=np.int64)
    for start in range(0, len(order), BATCH):
        cells = order[start : start + BATCH, None]
        steps = cells // strides % shape % 2 * strides
        steps = np.hstack([-steps, steps])
        facets = np.sort(np.where(steps, position[cells + steps], size), axis=1)
        entries[starts[start] : starts[start + len(cells)]] = facets[facets < size]
    return entries
