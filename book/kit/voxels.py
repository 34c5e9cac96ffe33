"""Pictures of the voxel strip."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

import stripworst as sw

from .complexes import sketch
from .draw import AMBER, BLUE, GREEN, GREY, RED, WIDTH, subplots

_COLOURS = {
    "first": GREEN,
    "horizontal": BLUE,
    "vertical": GREY,
    "panel": AMBER,
    "fin": RED,
}
# The corners of the three faces of a voxel that we see, and their light.
_FACES = [
    ([(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)], 0.85),
    ([(1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)], 0.7),
    ([(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)], 1.0),
]
# Where a step along y, and one along z, go on the page.
_FROM_THE_FRONT = [[0.45, 0.6], [0, 1]]
_FROM_ABOVE = [[0.2, 1], [0, 0.5]]


def _draw(
    ax: Axes, image: np.ndarray, n: int, view: list, line: float
) -> None:
    """Every voxel but the background, from the back to the front."""
    places = np.argwhere(image < 3 * n + 3)
    places = places[np.lexsort((places[:, 0], places[:, 2], -places[:, 1]))]
    parts = np.digitize(image[*places.T], [1, 2, n + 3, 2 * n + 3])
    colours = np.array([to_rgb(colour) for colour in _COLOURS.values()])
    colours[0] = 0.55 + 0.45 * colours[0]  # The many first voxels are pale.
    corners, light = map(np.array, zip(*_FACES))
    faces = (places[:, None, None] + corners) @ np.array([[1, 0], *view])
    fills = colours[parts, None] * light[:, None]
    ax.add_collection(
        PolyCollection(
            faces.reshape(-1, 4, 2),
            facecolors=fills.reshape(-1, 3),
            edgecolors="0.25",
            linewidths=line,
        )
    )
    ax.autoscale_view()
    ax.set_aspect("equal")
    ax.axis("off")


def beside_the_strip(n: int) -> None:
    """X(n); its voxels; and the values in their two layers that matter."""
    image = sw.voxel_strip(n)
    axes = plt.figure(figsize=(WIDTH, 4.9)).subplot_mosaic(
        "ab;cd", height_ratios=[5, 4]
    )
    sketch(axes["a"], sw.strip(n), title=f"X({n})")
    _draw(axes["b"], image, n, _FROM_THE_FRONT, line=0.4)
    axes["b"].set_title("its voxels")
    for z, ax in enumerate([axes["c"], axes["d"]]):
        layer = image[:, :, z].T
        parts = np.digitize(layer, [1, 2, n + 3, 2 * n + 3, 3 * n + 3])
        colours = np.array([*map(to_rgb, _COLOURS.values()), (1, 1, 1)])
        ax.imshow(0.55 + 0.45 * colours[parts], origin="lower")
        for (y, x), value in np.ndenumerate(layer):
            if value < image.max():
                ax.text(x, y, value, ha="center", va="center")
        ax.set(title=f"the values at z = {z}", xlabel="x", ylabel="y")
        ax.set(xticks=[], yticks=range(5))
    key = [Patch(color=c, label=name) for name, c in _COLOURS.items()]
    key[0].set_alpha(0.45)
    plt.gcf().legend(
        handles=key, loc="outside lower center", ncols=5, columnspacing=0.7
    )


def cube(n: int) -> None:
    """The folded image, and its lowest layer from above."""
    image = sw.voxel_strip(n, cube=True)
    whole, floor = subplots(2, height=3)
    _draw(whole, image, n, _FROM_THE_FRONT, line=0.15)
    _draw(floor, image[:, :, :1], n, _FROM_ABOVE, line=0.15)
    whole.set_title(" × ".join(map(str, image.shape)) + " voxels")
    floor.set_title("the lowest layer")
