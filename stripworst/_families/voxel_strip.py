"""The voxel strip: the tethered strip as a 3-D image, straight or folded into a cube."""

from itertools import count

import numpy as np
from numpy.typing import NDArray

from .._support import checks
from .._support.limits import require_memory

Image = NDArray[np.int32]


def voxel_strip(n: int, cube: bool = False) -> Image:
    """An image of 2n + 1 by 5 by 3 voxels with 3n + 2 bars, for :func:`cubical` or another program.

    With values on vertices, the standard algorithm, twist, compression and dual twist are cubic
    on it. The values run from 0 to 3n + 3, which is the background.

    :param cube: fold it into a near cube, whose side grows as the cube root of n. The diagram
        stays the same, in both constructions.

    >>> sw.voxel_strip(2)[:, :, 0].T
    array([[0, 0, 0, 0, 0],
           [0, 9, 0, 9, 0],
           [0, 1, 0, 1, 0],
           [2, 6, 4, 5, 3],
           [0, 0, 0, 0, 0]], dtype=int32)
    >>> sw.voxel_strip(700, cube=True).shape
    (39, 35, 35)
    """
    n = checks.integer(n, "n", 1)
    require_memory(1000 * n, f"voxel_strip({n})", "choose a smaller n")
    if 3 * n + 3 >= 2**31:
        raise ValueError(f"n must be below {2**31 // 3:,} for the values to fit 32 bits, not {n:,}")
    i, k = np.arange(1, n + 2), np.arange(1, n + 1)
    place = np.where(i % 2, -1, 1) * (i // 2)  # 0, 1, -1, 2, -2, …
    x = 2 * (place - place.min())
    image = np.full((2 * n + 1, 5, 3), 3 * n + 3, dtype=np.int32)
    image[:, 0, 0] = image[::2, 1:3, 0] = 0  # The tether, a comb.
    image[:, 4, 0] = 0  # The far rail.
    image[::2, 2, 1:] = image[::2, 4, 1:] = image[::2, 3, 2] = 0  # The frames of the fins.
    image[1::2, 2, 0] = 1  # The gaps in the near rail: the horizontal edges.
    image[x, 3, 0] = n + 3 - i  # The rungs: the vertical edges.
    image[(np.append(x[0], x[:-2]) + x[1:]) // 2, 3, 0] = n + 2 + k  # The panels.
    image[x[:-1], 3, 1] = 2 * n + 2 + k  # The fins.
    return _in_a_cube(image) if cube else image


def _in_a_cube(image: Image) -> Image:
    """Folds along z into layers, and those along y into rows, in the least cube that will do."""
    for side in count(17):
        # A turn is as deep as the strip is wide, 3 or 5, and a gap lies between neighbours.
        layers, rows, row_length = (side + 1) // 4, (side + 1) // 6, (side - 11) // 2 * 2
        layer_length = rows * row_length - 8
        if layers * layer_length > len(image):
            break
    folded = _folded(_folded(image, layer_length, axis=2), row_length, axis=1)
    used = np.argwhere(folded < image.max())
    return np.ascontiguousarray(folded[tuple(map(slice, used.min(0), used.max(0) + 1))])


def _folded(image: Image, length: int, axis: int) -> Image:
    """Cuts the first axis into pieces, and lays them side by side, each the mirror of the last.

    The length is even, and one slice is added in front, so that every cut goes through a panel.
    """
    background, strip = image.max(), np.moveaxis(image, axis, 1)
    pieces, width = len(strip) // length + 1, strip.shape[1]
    strip = np.pad(
        strip, [(1, pieces * length - len(strip)), (0, 0), (0, 0)], constant_values=background
    )
    shape = length + 1 + 2 * width, pieces * (width + 1) - 1, strip.shape[2]
    folded = np.full(shape, background)
    for k in range(pieces):
        piece, gap = strip[k * length : (k + 1) * length + 1], k * (width + 1) - 1
        folded[width:-width, gap + 1 : gap + 1 + width] = piece[::-1, ::-1] if k % 2 else piece
        if k:
            # The U-turn from the piece before: the cut slice, swept round the gap in square rings.
            end, outwards = (width + length, 1) if k % 2 else (width, -1)
            across = np.arange(-width, width + 1)
            for depth in range(1, width + 1):
                rings = np.maximum(np.abs(across), depth)
                folded[end + outwards * depth, gap + across] = folded[end, gap + rings]
    return np.moveaxis(folded, 1, axis)
